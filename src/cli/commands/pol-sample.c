#include "cli/commands/pol-sample.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "field/charts/pol-enc.h"
#include "field/pol-chart-risk.h"
#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "io/route/pol-plan-basis.h"

static void
find_features(PolSample *sample, const PolDataset *data, PolTime time)
{
  sample->found[POL_DATA_CHART].feature = pol_dataset_find_chart_polygon(
      data, sample->position, time, &sample->found[POL_DATA_CHART].areas);
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++) {
    const PolAreas *areas = pol_dataset_get_areas(data, i);
    PolDataKind kind = pol_areas_get_kind(areas);

    if (pol_areas_kind_is_land(kind))
      continue;
    if (kind >= G_N_ELEMENTS(sample->found))
      continue;
    sample->found[kind].is_asked = TRUE;
    if (kind != POL_DATA_CHART && sample->found[kind].feature == NULL) {
      sample->found[kind].feature = pol_areas_find(areas, sample->position);
      sample->found[kind].areas = sample->found[kind].feature != NULL ? areas : NULL;
    }
  }
}

/* A chart's own value is its polygon's, not that of the worst one in the same pixel. */
static void
take_from_chart(PolSample *sample)
{
  const PolFeature *polygon = sample->found[POL_DATA_CHART].feature;

  sample->is_from_chart = polygon != NULL && !sample->is_asked[POL_QUANTITY_ICE] &&
                          !sample->is_asked[POL_QUANTITY_THICKNESS];
  if (!sample->is_asked[POL_QUANTITY_ICE])
    sample->values[POL_QUANTITY_ICE] =
        polygon != NULL && polygon->egg.tenths >= 0 ? 10.0 * polygon->egg.tenths : NAN;
  if (!sample->is_asked[POL_QUANTITY_THICKNESS])
    sample->values[POL_QUANTITY_THICKNESS] =
        polygon != NULL ? pol_egg_get_thickness_m(&polygon->egg) : NAN;
  sample->is_asked[POL_QUANTITY_ICE] = sample->is_asked[POL_QUANTITY_THICKNESS] = TRUE;
}

PolSample
pol_sample_take(const PolDataset *data, const PolDataOptions *options, PolPosition position,
                PolTime time)
{
  PolSample sample = {position, pol_dataset_is_synthetic(data)};

  for (PolQuantity quantity = 0; quantity < POL_N_QUANTITIES; quantity++) {
    sample.is_asked[quantity] = pol_data_options_have(options, pol_quantities[quantity].kind);
    sample.values[quantity] = pol_dataset_sample(data, quantity, position, time);
  }
  sample.is_asked[POL_QUANTITY_ICE] |= options->exercise != NULL;
  find_features(&sample, data, time);
  sample.charts = pol_enc_is_open(data) ? data : NULL;
  sample.is_asked[POL_QUANTITY_DEPTH] |= sample.charts != NULL;
  if (pol_enc_find(data, position) != NULL)
    sample.values[POL_QUANTITY_DEPTH] = pol_enc_get_depth_m(pol_enc_find(data, position), position);
  if (sample.found[POL_DATA_CHART].is_asked)
    take_from_chart(&sample);
  return sample;
}

void
pol_sample_add_rio(PolSample *sample, const PolShip *ship)
{
  double ice_pct = sample->values[POL_QUANTITY_ICE];
  double thickness_m = ice_pct == 0 ? 0 : sample->values[POL_QUANTITY_THICKNESS];

  sample->ship = ship;
  sample->rio = NAN;
  if (ship->ice_class == POL_CLASS_UNKNOWN)
    return;
  if (sample->is_from_chart)
    sample->rio = pol_egg_get_rio(&sample->found[POL_DATA_CHART].feature->egg, ship->ice_class,
                                  ship->risk.decayed);
  else if (ice_pct == 0 || (ice_pct > 0 && thickness_m > 0))
    sample->rio = pol_polaris_get_rio(ship->ice_class, ship->risk.decayed, ice_pct, thickness_m);
}

static const char *
name_operation(const PolSample *sample)
{
  return isnan(sample->rio) ? NULL
                            : pol_operation_get_id(pol_polaris_get_operation(
                                  sample->ship->ice_class, POL_RISK_STANDARD, sample->rio));
}

static void
add_egg(PolJsonWriter *json, const PolEgg *egg)
{
  pol_json_add_string(json, "POLY_TYPE", (const char[]){egg->poly_type, '\0'});
  for (PolEggField field = 0; field < POL_N_EGG_FIELDS; field++) {
    g_autofree char *code =
        egg->codes[field] >= 0 ? g_strdup_printf("%02d", egg->codes[field]) : NULL;

    pol_json_add_string(json, pol_egg_field_get_name(field), code);
  }
  pol_json_add_boolean(json, "glacier_ice", egg->has_glacier_ice);
  pol_json_open_array(json, "partials");
  for (guint i = 0; i < egg->n_partials; i++) {
    pol_json_open_object(json, NULL);
    pol_json_add_number(json, "tenths", egg->partials[i].tenths, 0);
    pol_json_add_string(json, "ice_type", pol_ice_type_get_id(egg->partials[i].type));
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
add_feature(PolJsonWriter *json, const char *key, const PolAreas *areas, const PolFeature *feature)
{
  if (feature == NULL) {
    pol_json_add_null(json, key);
    return;
  }
  pol_json_open_object(json, key);
  pol_json_add_string(json, "source", pol_areas_get_name(areas));
  if (pol_areas_get_kind(areas) == POL_DATA_CHART) {
    pol_json_add_time(json, "time", pol_areas_get_time(areas));
    add_egg(json, &feature->egg);
  } else {
    pol_json_add_string(json, "name", feature->name);
  }
  if (pol_areas_get_kind(areas) == POL_DATA_ICEBERGS) {
    pol_json_add_time(json, "time", feature->iceberg.time);
    pol_json_add_pair(json, "position", feature->iceberg.centre.lon_deg,
                      feature->iceberg.centre.lat_deg, 7);
    pol_json_add_number(json, "radius_nm", feature->iceberg.radius_m / POL_NM_M, 3);
  }
  pol_json_close(json);
}

char *
pol_sample_format_json(const PolSample *sample)
{
  static const char *const keys[] = {
      [POL_DATA_CHART] = "egg", [POL_DATA_ICEBERGS] = "iceberg", [POL_DATA_AVOID] = "avoid"};
  PolJsonWriter *json = pol_json_writer_new();

  pol_json_open_object(json, NULL);
  for (PolQuantity quantity = 0; quantity < POL_N_QUANTITIES; quantity++) {
    if (sample->is_asked[quantity])
      pol_json_add_number(json, pol_quantities[quantity].key, sample->values[quantity],
                          pol_quantities[quantity].decimals + 2);
  }
  for (guint kind = POL_DATA_CHART; kind < G_N_ELEMENTS(keys); kind++) {
    if (sample->found[kind].is_asked)
      add_feature(json, keys[kind], sample->found[kind].areas, sample->found[kind].feature);
  }
  if (sample->charts != NULL) {
    g_autofree char *charted = pol_enc_describe(sample->charts, sample->position, 0);

    pol_json_add_string(json, "enc", charted);
  }
  if (sample->ship != NULL) {
    pol_json_add_string(json, "ice_class", pol_ice_class_get_id(sample->ship->ice_class));
    pol_json_add_number(json, "rio", sample->rio, 3);
    pol_json_add_string(json, "operation", name_operation(sample));
  }
  if (sample->is_synthetic)
    pol_json_add_boolean(json, "synthetic", TRUE);
  pol_json_close(json);
  return pol_json_writer_finish(json);
}

static void
append_egg(GString *text, const PolEgg *egg)
{
  g_string_append_printf(text, _("Chart polygon: %s\n"), pol_egg_describe_poly_type(egg));
  for (PolEggField field = 0; field < POL_N_EGG_FIELDS; field++) {
    g_autofree char *words = pol_egg_describe(egg, field);

    if (words != NULL)
      g_string_append_printf(text, "  %s %02d  %s\n", pol_egg_field_get_name(field),
                             egg->codes[field], words);
  }
  if (egg->has_glacier_ice)
    g_string_append(text, _("There is glacier ice here.\n"));
}

static void
append_feature(GString *text, PolDataKind kind, const PolAreas *areas, const PolFeature *feature)
{
  static const char *const outside[] = {
      [POL_DATA_CHART] = N_("No chart has a polygon here.\n"),
      [POL_DATA_ICEBERGS] = N_("No listed iceberg closes this water.\n"),
      [POL_DATA_AVOID] = N_("This is in no area to avoid.\n"),
  };

  if (feature == NULL)
    g_string_append(text, _(outside[kind]));
  else if (kind == POL_DATA_CHART)
    append_egg(text, &feature->egg);
  else
    g_string_append_printf(
        text, kind == POL_DATA_ICEBERGS ? _("Iceberg: %s\n") : _("Area to avoid: %s\n"),
        *feature->name != '\0' ? feature->name : pol_areas_get_name(areas));
}

char *
pol_sample_format_text(const PolSample *sample)
{
  g_autofree char *place = pol_position_format(sample->position);
  GString *text = g_string_new(NULL);

  for (PolQuantity quantity = 0; quantity < POL_N_QUANTITIES; quantity++) {
    const char *label = quantity == POL_QUANTITY_ICE && sample->is_synthetic
                            ? _("Synthetic ice")
                            : _(pol_quantities[quantity].label);

    if (!sample->is_asked[quantity])
      continue;
    if (isnan(sample->values[quantity]))
      /* Translators: a quantity such as "Depth", and a position. */
      g_string_append_printf(text, _("%s at %s: no value\n"), label, place);
    else
      /* Translators: a quantity such as "Depth", a position, a number and its unit. */
      g_string_append_printf(text, _("%s at %s: %.*f %s\n"), label, place,
                             pol_quantities[quantity].decimals, sample->values[quantity],
                             pol_quantities[quantity].unit);
  }
  for (PolDataKind kind = POL_DATA_CHART; kind < G_N_ELEMENTS(sample->found); kind++) {
    if (sample->found[kind].is_asked)
      append_feature(text, kind, sample->found[kind].areas, sample->found[kind].feature);
  }
  if (sample->charts != NULL) {
    g_autofree char *charted = pol_enc_describe(sample->charts, sample->position, 0);

    g_string_append_printf(text, "%s\n",
                           charted != NULL ? charted : _("No nautical chart covers this place."));
  }
  if (sample->ship != NULL && isnan(sample->rio))
    g_string_append(text, _("RIO: no value; it needs the ice’s concentration and thickness\n"));
  else if (sample->ship != NULL)
    g_string_append_printf(text, _("RIO for ice class %s: %.4g (%s)\n"),
                           pol_ice_class_get_id(sample->ship->ice_class), sample->rio,
                           name_operation(sample));
  return g_string_free(text, FALSE);
}
