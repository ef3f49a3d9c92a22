/* What the passage plan rests on: the ship, her limits and the data. */
#include "render/paper/pol-pdf-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"
#include "render/pol-age.h"
#include "render/pol-render.h"
#include "render/pol-ways.h"
#include "ship/pol-ship-fields.h"
#include "voyage/report/pol-totals.h"

#define PAIRS_IN_ROW 3

/* Takes over @value. */
static void
add_pair(GPtrArray *cells, const char *label, char *value)
{
  g_ptr_array_add(cells, g_strdup(label));
  g_ptr_array_add(cells, value);
}

static void
add_fields(GPtrArray *cells, const PolShip *ship)
{
  for (guint i = 0; i < pol_ship_get_n_fields(); i++) {
    const PolShipField *field = pol_ship_get_field(i);
    const char *mark = (ship->assumed >> i & 1) != 0 ? "*" : "";
    gboolean is_principal = g_str_equal(field->group, "hull") ||
                            g_str_equal(field->group, "limits") || field->flags & POL_FIELD_SPARE;

    /* The models' coefficients mean little on the bridge, unless they are guesses. */
    if (!pol_ship_field_applies(field, ship) || pol_ship_field_is_blank(field, ship) ||
        (!is_principal && field->kind != POL_FIELD_CHOICE && *mark == '\0'))
      continue;
    if (field->kind != POL_FIELD_NUMBER && field->kind != POL_FIELD_CHOICE) {
      add_pair(cells, _(field->label), g_strconcat(_("table"), mark, NULL));
      continue;
    }

    double value = pol_ship_field_get(field, ship);

    if (field->kind == POL_FIELD_CHOICE)
      add_pair(cells, _(field->label),
               g_strconcat(_(field->choices[(int)value].label), mark, NULL));
    else
      add_pair(cells, _(field->label),
               isinf(value) ? g_strconcat(_("no limit"), mark, NULL)
                            : g_strdup_printf("%g%s", value, mark));
  }
}

static const char *
describe_aim(const PolRequest *request)
{
  static const char *const objectives[] = {[POL_OBJECTIVE_TIME] = N_("Least time"),
                                           [POL_OBJECTIVE_FUEL] = N_("Least fuel"),
                                           [POL_OBJECTIVE_DISTANCE] = N_("Least distance"),
                                           [POL_OBJECTIVE_RISK] = N_("Least risk")};

  if (pol_request_has_deadline(request))
    return _("Least fuel that is on time");
  if (request->settings.economic)
    return _("Least fuel, at the economic speed");
  if (pol_settings_are_weighted(&request->settings))
    return _("A balance of time, fuel, distance and risk");
  return _(objectives[request->settings.objective]);
}

static void
add_rules(GPtrArray *cells, const PolShip *ship, const PolRequest *request)
{
  const PolSettings *settings = &request->settings;
  long least_rio = lround(pol_polaris_get_least_rio(ship->ice_class, ship->risk.policy));

  add_pair(cells, _("Least depth allowed (m)"),
           g_strdup_printf("%g", pol_ship_get_min_depth_m(ship)));
  add_pair(cells, _("Lowest RIO allowed"),
           g_strdup_printf("%s%ld", least_rio < 0 ? "−" : "", labs(least_rio)));
  add_pair(cells, _("Ice taken as decayed"), g_strdup(ship->risk.decayed ? _("yes") : _("no")));
  add_pair(cells, _("Escorted throughout"), g_strdup(ship->risk.escorted ? _("yes") : _("no")));
  add_pair(cells, _("Margin (NM)"), g_strdup_printf("%.2f", settings->margin_m / POL_NM_M));
  add_pair(cells, _("Offing (NM)"), g_strdup_printf("%.2f", settings->offing_m / POL_NM_M));
  add_pair(cells, _("Narrow water allowed"), g_strdup(settings->narrows ? _("yes") : _("no")));
  add_pair(cells, _("Unknown water allowed"),
           g_strdup(settings->allow_unknown ? _("yes") : _("no")));
  add_pair(cells, _("Aim of optimised sections"), g_strdup(describe_aim(request)));
}

void
pol_pdf_add_ship(PolPages *pages, const PolPassage *passage)
{
  static const PolColumn columns[2 * PAIRS_IN_ROW] = {{NULL, 3}, {NULL, 2}, {NULL, 3},
                                                      {NULL, 2}, {NULL, 3}, {NULL, 2}};
  const PolShip *ship = pol_waters_get_ship(passage->waters);
  const PolGivenMesh *given = passage->request->mesh;
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Ship and limits"));
  pol_pages_add_text(pages, POL_TYPEFACE_STRONG, ship->name);
  if ((given != NULL && given->waters != NULL) || ship->ice_class == POL_CLASS_UNKNOWN) {
    pol_pages_add_text(pages, POL_TYPEFACE_BODY,
                       _("Her speeds, fuel and limits are those built into the mesh file."));
    return;
  }
  add_fields(cells, ship);
  add_rules(cells, ship, passage->request);
  while (cells->len % G_N_ELEMENTS(columns) != 0)
    g_ptr_array_add(cells, g_strdup(""));
  pol_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
  for (guint i = 0; i < cells->len; i += G_N_ELEMENTS(columns))
    pol_pages_add_row(pages, POL_TYPEFACE_BODY, (const char *const *)&cells->pdata[i]);
  pol_pages_end_table(pages);
  if (ship->assumed != 0)
    pol_pages_add_text(pages, POL_TYPEFACE_BODY, _("* is assumed: no source gives this figure."));
}

typedef struct {
  const char *kind;
  const char *name;
  const char *product;
  const char *notes;
  PolTime first;
  PolTime last;
  gboolean is_synthetic;
} Source;

static char *
describe_dates(PolTime first, PolTime last)
{
  if (first == POL_TIME_NONE || last == POL_TIME_NONE)
    return g_strdup(_("undated"));

  g_autofree char *from = pol_time_format_date(first);
  g_autofree char *to = pol_time_format_date(last);

  /* Translators: two dates. */
  return g_str_equal(from, to) ? g_strdup(from) : g_strdup_printf(_("%s to %s"), from, to);
}

/* Of the date in the source that is nearest to @time. */
static char *
describe_age(const Source *source, PolTime time)
{
  if (source->is_synthetic)
    return g_strdup(_("synthetic"));
  if (source->first == POL_TIME_NONE || source->last == POL_TIME_NONE)
    return g_strdup(_("unknown"));
  if (time / POL_DAY_S >= source->first / POL_DAY_S && time / POL_DAY_S <= source->last / POL_DAY_S)
    return g_strdup(source->first == source->last ? _("same day") : _("within its dates"));
  return pol_age_describe(CLAMP(time, source->first, source->last), time);
}

static void
add_source(PolPages *pages, const PolPassage *passage, const Source *source)
{
  const char *more[] = {source->product, source->notes};
  g_autoptr(GString) text = g_string_new(source->name);
  g_autofree char *dates = describe_dates(source->first, source->last);
  g_autofree char *at_departure = describe_age(source, passage->depart);
  g_autofree char *when_made = describe_age(source, pol_age_get_now());

  for (guint i = 0; i < G_N_ELEMENTS(more); i++)
    if (*more[i] != '\0')
      g_string_append_printf(text, "\n%s", more[i]);
  pol_pages_add_row(
      pages, POL_TYPEFACE_BODY,
      (const char *[]){source->kind, g_strchomp(text->str), dates, at_departure, when_made});
}

static void
add_dataset(PolPages *pages, const PolPassage *passage)
{
  const PolDataset *data = passage->request->data;

  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);
    const PolProvenance *provenance = pol_layer_get_provenance(layer);
    PolQuantity quantity = pol_layer_get_quantity(layer);

    if (pol_quantity_is_first(quantity))
      add_source(pages, passage,
                 &(Source){pol_data_kind_get_label(pol_quantities[quantity].kind),
                           pol_layer_get_name(layer), provenance->product, provenance->notes,
                           pol_layer_get_first_time(layer), pol_layer_get_last_time(layer),
                           pol_layer_is_synthetic(layer)});
  }
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++) {
    const PolAreas *areas = pol_dataset_get_areas(data, i);

    add_source(pages, passage,
               &(Source){pol_data_kind_get_label(pol_areas_get_kind(areas)),
                         pol_areas_get_name(areas), pol_areas_get_product(areas),
                         pol_areas_get_notes(areas), pol_areas_get_time(areas),
                         pol_areas_get_time(areas), FALSE});
  }
}

static void
add_undated(PolPages *pages, const char *kind, const char *text)
{
  pol_pages_add_row(pages, POL_TYPEFACE_BODY, (const char *[]){kind, text, "", "", ""});
}

static void
add_world(PolPages *pages, const PolRequest *request)
{
  static const char *const kinds[] = {[POL_WAY_TRACK] = N_("Icebreaker's track"),
                                      [POL_WAY_CANAL] = N_("Canal"),
                                      [POL_WAY_ZONE] = N_("Speed zone"),
                                      [POL_WAY_OPEN] = N_("Taken as open water")};
  g_autoptr(GPtrArray) ways = pol_request_list_ways(request);

  if (!pol_dataset_has(request->data, POL_QUANTITY_ICE))
    add_undated(pages, _("Ice concentration"), _("No ice data."));
  for (guint i = 0; i < ways->len; i++) {
    const PolWay *way = ways->pdata[i];

    g_autofree char *circle = way->kind == POL_WAY_OPEN ? pol_way_describe(way) : NULL;

    add_undated(pages, _(kinds[way->kind]), circle != NULL ? circle : way->name);
  }
  add_undated(pages, _("Coast"),
              request->coast != NULL ? pol_coast_get_credit(request->coast)
                                     : _("None: land is not checked."));
  if (request->relief != NULL)
    add_undated(pages, _("Coarse depths"), _("ETOPO5 (NOAA), built in"));
}

/* From the ice at the departure to that at the arrival. */
static PolSeaDates
find_dates_used(const PolPassage *passage)
{
  PolSeaDates used = passage->sea != NULL ? pol_sea_get_dates(passage->sea) : (PolSeaDates){0};
  double arrival_s = (double)(pol_passage_get_arrival(passage) - passage->depart);

  if (passage->timeline != NULL && used.n_grids > 0)
    used.last = pol_sea_get_dates(pol_passage_get_sea_at(passage, arrival_s)).last;
  return used;
}

void
pol_pdf_add_data(PolPages *pages, const PolPassage *passage)
{
  const PolColumn columns[] = {{_("Data"), 90},
                               {_("Source"), 330},
                               {_("Date"), 120},
                               {_("Age at departure"), 90},
                               {_("Age when printed"), 90}};
  const PolGivenMesh *given = passage->request->mesh;
  PolSeaDates used = find_dates_used(passage);

  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Source and age of the data"));
  pol_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
  if (given != NULL) {
    add_source(
        pages, passage,
        &(Source){_("Mesh"), given->name, "", "", given->first, given->last, given->synthetic});
  } else {
    add_dataset(pages, passage);
    add_world(pages, passage->request);
  }
  pol_pages_end_table(pages);
  if (used.n_grids > 0) {
    g_autofree char *dates = describe_dates(used.first, used.last);

    pol_pages_add_printf(pages, POL_TYPEFACE_BODY, _("The ice that this plan uses: %s."), dates);
  }
  if (passage->timeline != NULL)
    pol_pages_add_text(pages, POL_TYPEFACE_BODY,
                       _("Each stretch is costed in the conditions when she is there."));
}
