#include "io/grid/pol-data-units.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define METRES "m(et(er|re)s?)?"
#define PER_SECOND "( ?(/|per) ?s(ec(ond)?)?|[ .*]?s(ec(ond)?)?(\\^|\\*\\*)?-1)"

static const PolDataUnit units[] = {
    {"percent", N_("per cent"), 1, "^(%|per ?cent(age)?)$"},
    {"fraction", N_("fraction"), 100, "^(1(\\.0?)?|\\(?0 ?- ?1\\)?|fraction\\b.*)$"},
    {"tenths", N_("tenths"), 10, "^tenths$"},
    {"m", N_("metres"), 1, "^" METRES "$"},
    {"cm", N_("centimetres"), 0.01, "^(c|centi)" METRES "$"},
    {"ft", N_("feet"), 0.3048, "^(ft|foot|feet)$"},
    {"fathoms", N_("fathoms"), 1.8288, "^fathoms?$"},
    {"m/s", N_("metres a second"), 1, "^" METRES PER_SECOND "$"},
    {"cm/s", N_("centimetres a second"), 0.01, "^(c|centi)" METRES PER_SECOND "$"},
    {"knots", N_("knots"), 1852.0 / 3600, "^(kn|kts?|knots?)$"},
};

static gboolean
suits(const PolDataUnit *unit, PolDataKind kind)
{
  g_auto(GStrv) ids =
      g_strsplit(pol_data_kinds[kind].units != NULL ? pol_data_kinds[kind].units : "", " ", -1);

  return g_strv_contains((const char *const *)ids, unit->id);
}

const PolDataUnit *
pol_data_unit_find(PolDataKind kind, const char *text)
{
  for (guint i = 0; text != NULL && i < G_N_ELEMENTS(units); i++) {
    if (suits(&units[i], kind) && pol_matches(text, units[i].spellings))
      return &units[i];
  }
  return NULL;
}

const PolDataUnit *
pol_data_unit_ask(PolReading *reading, PolDataKind kind, const char *doubt, GError **error)
{
  PolQuestion *question = pol_reading_ask(reading, POL_ANSWER_UNIT, error, "%s %s", doubt,
                                          _("Which unit are its values in?"));

  for (guint i = 0; i < G_N_ELEMENTS(units); i++) {
    if (suits(&units[i], kind))
      pol_question_add_choice(question, units[i].id, _(units[i].label));
  }
  return NULL;
}

const PolDataUnit *
pol_data_unit_settle(PolReading *reading, const PolRaster *raster, PolDataKind kind, GError **error)
{
  const char *answer = reading->source->answers[POL_ANSWER_UNIT];
  const PolDataUnit *declared = pol_data_unit_find(kind, raster->unit);
  const PolDataUnit *given = pol_data_unit_find(kind, answer);

  if (declared != NULL) {
    if (given != NULL && given != declared)
      pol_note(raster->notes, _("It names its own unit, so the one given was not used."));
    return declared;
  }
  if (given != NULL) {
    pol_note(raster->notes, _("Its unit was given, not read from the file."));
    return given;
  }
  if (*raster->unit != '\0') {
    g_autofree char *doubt = g_strdup_printf(
        _("Its values are in “%s”, which is not known as a unit of this quantity."), raster->unit);

    return pol_data_unit_ask(reading, kind, doubt, error);
  }
  if (kind != POL_DATA_DEPTH || answer != NULL)
    return pol_data_unit_ask(reading, kind, _("It names no unit."), error);
  pol_note(raster->notes, _("It names no unit, so metres were assumed."));
  return pol_data_unit_find(kind, "m");
}

static gboolean
find_time(const PolRaster *raster, const char *key, PolTime *time)
{
  g_autofree char *pattern = g_strdup_printf("\\b%s\\W+(\\d[-\\d]+[ T][\\d:]+)", key);
  g_auto(GStrv) parts = g_regex_split_simple(pattern, raster->metadata, 0, 0);

  return g_strv_length(parts) > 1 && pol_time_parse(parts[1], time, NULL);
}

gboolean
pol_data_unit_of_displacement(const PolRaster *raster, PolDataUnit *unit, GError **error)
{
  PolTime start, stop;

  if (!pol_matches(raster->unit, "^(k|kilo)" METRES "$") ||
      !find_time(raster, "start_date", &start) || !find_time(raster, "stop_date", &stop) ||
      stop <= start)
    return pol_refuse(error, _("It gives how far the ice moved, but not in kilometres from a "
                               "start_date to a stop_date."));
  if (pol_matches(raster->metadata, "product_version\\W+1\\.[0-3]\\b"))
    return pol_refuse(
        error, _("Before version 1.4 this product’s y axis may be reversed. Fetch a newer file."));
  *unit = (PolDataUnit){.factor = 1000 / (double)(stop - start)};
  pol_note(
      raster->notes,
      _("It gives how far the ice moved in %.0f hours, which was turned into a mean velocity."),
      (double)(stop - start) / POL_HOUR_S);
  return TRUE;
}

const PolDataUnit *
pol_data_unit_of_angle(const PolRaster *raster, GError **error)
{
  static const PolDataUnit angles[] = {{.factor = 1, "^(|°|deg(rees?)?([ _](true|t))?)$"},
                                       {.factor = 180 / G_PI, "^rad(ians?)?$"}};

  for (gsize i = 0; i < G_N_ELEMENTS(angles); i++)
    if (pol_matches(raster->unit, angles[i].spellings))
      return &angles[i];
  pol_refuse(error, _("Its directions are in “%s”, and not in degrees from true north."),
             raster->unit);
  return NULL;
}

gboolean
pol_check_values(PolDataKind kind, float *values, gsize n, GString *notes, GError **error)
{
  const float limits[] = {pol_data_kinds[kind].least, pol_data_kinds[kind].most};
  float floor = pol_data_kinds[kind].is_unsigned ? 0 : -INFINITY;
  float least = INFINITY, most = -INFINITY; /* of the impossible */
  gsize n_possible = 0, n_impossible = 0;
  gboolean various = FALSE;

  for (gsize i = 0; i < n; i++) {
    float value = values[i];

    if (value >= limits[0] && value <= limits[1]) {
      values[i] = MAX(value, floor) + 0.0F; /* never −0 */
      n_possible++;
    } else if (!isnan(value)) {
      various |= value > least && value < most;
      least = MIN(least, value);
      most = MAX(most, value);
      values[i] = NAN;
      n_impossible++;
    }
  }
  if (n_impossible > 0 && (n_possible == 0 || (various && n_impossible > n_possible / 100)))
    return pol_refuse(error,
                      _("In metres, or metres a second, it has values from %g to %g, which no sea "
                        "has. It holds something else, or its unit is wrong."),
                      least, most);
  if (n_impossible > 0)
    pol_note(notes, _("Values that no sea has were taken as missing."));
  return TRUE;
}
