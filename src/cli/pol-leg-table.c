#include "cli/pol-leg-table.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "cli/pol-ship-text.h"
#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "io/pol-sources.h"

enum {
  COLUMN_LEG,
  COLUMN_TO,
  COLUMN_COURSE,
  COLUMN_STEER,
  COLUMN_DISTANCE,
  COLUMN_SPEED,
  COLUMN_HOURS,
  COLUMN_FUEL,
  COLUMN_CO2,
  COLUMN_ICE,
  COLUMN_RIO,
  COLUMN_DEPTH,
  COLUMN_OFF_TRACK,
  COLUMN_TIME,
  COLUMN_WAYPOINT,
  N_COLUMNS,
};

static const struct {
  const char *title;
  gboolean is_text; /* and so set to the left */
} columns[N_COLUMNS] = {
    {N_("Leg")},   {N_("To"), TRUE}, {N_("Course")}, {N_("Steer")},     {N_("NM")},
    {N_("Knots")}, {N_("Hours")},    {N_("Fuel t")}, {N_("CO₂ t")},     {N_("Ice %")},
    {N_("RIO")},   {N_("Depth m")},  {N_("XTD NM")}, {N_("UTC"), TRUE}, {N_("Waypoint"), TRUE},
};

/* The new row's cells, all NULL. They are valid until the next row is added. */
static char **
add_row(GPtrArray *cells)
{
  g_ptr_array_set_size(cells, cells->len + N_COLUMNS);
  return (char **)&cells->pdata[cells->len - N_COLUMNS];
}

static void
fill_cost(char **row, const PolRequest *request, PolCost cost)
{
  row[COLUMN_DISTANCE] = g_strdup_printf("%.1f", cost.distance_m / POL_NM_M);
  if (cost.time_s > 0)
    row[COLUMN_SPEED] = g_strdup_printf("%.1f", cost.distance_m / cost.time_s / POL_KNOT_MPS);
  row[COLUMN_HOURS] = g_strdup_printf("%.1f", cost.time_s / POL_HOUR_S);
  row[COLUMN_FUEL] = g_strdup_printf("%.1f", cost.fuel_kg / POL_TONNE_KG);
  row[COLUMN_CO2] =
      g_strdup_printf("%.1f", pol_request_weigh_co2_kg(request, cost.fuel_kg) / POL_TONNE_KG);
}

/* Rounded down, so that a RIO just under 0 does not pass for normal. @leg may be NULL. */
static char *
format_rio(const PolRequest *request, const PolLeg *leg)
{
  double rio = pol_sources_get_rio(request, leg);

  if (isnan(rio))
    return g_strdup("? ");
  return g_strdup_printf("%.0f%c", floor(rio + 1e-3), leg->rio_assumed ? '*' : ' ');
}

static char *
format_course(double course_deg)
{
  return g_strdup_printf("%05.1f°", fmod(round(course_deg * 10), 3600) / 10);
}

static char *
format_depth(const PolLeg *leg)
{
  if (isnan(leg->least_depth_m))
    return g_strdup("?");
  return g_strdup_printf("%s%.0f", leg->depth_is_coarse ? "~" : "", floor(leg->least_depth_m));
}

static void
fill_turn(char **row, const PolPassage *passage, guint turn, double elapsed_s)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < passage->stops->len; i++) {
    const PolStop *stop = &g_array_index(passage->stops, PolStop, i);

    if (stop->turn == turn)
      g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", stop->name);
  }
  row[COLUMN_TO] = pol_position_format(g_array_index(passage->track, PolPosition, turn));
  row[COLUMN_TIME] = pol_time_format_minute(passage->depart + 60 * llround(elapsed_s / 60));
  row[COLUMN_WAYPOINT] = g_strdelimit(g_strdup(names->str), "\t\r\n\033", ' ');
}

static GPtrArray *
collect_cells(const PolPassage *passage)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
  char **row = add_row(cells);

  for (guint i = 0; i < N_COLUMNS; i++)
    row[i] = g_strdup(_(columns[i].title));
  fill_turn(add_row(cells), passage, 0, 0);
  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    row = add_row(cells);
    row[COLUMN_LEG] = g_strdup_printf("%u", i + 1);
    if (leg->cost.distance_m > 0) {
      row[COLUMN_COURSE] = format_course(leg->course_deg);
      row[COLUMN_STEER] = format_course(leg->steer_deg);
    }
    row[COLUMN_DEPTH] = format_depth(leg);
    row[COLUMN_OFF_TRACK] = g_strdup_printf("%.2f", leg->off_track_m / POL_NM_M);
    /* An ice-free sea that is only assumed is not shown as a measured 0 %. */
    if (pol_request_has_ice(passage->request) && isfinite(leg->worst_ice_pct))
      row[COLUMN_ICE] = g_strdup_printf("%.0f", leg->worst_ice_pct);
    else
      row[COLUMN_ICE] = g_strdup("?");
    row[COLUMN_RIO] = format_rio(passage->request, leg);
    fill_cost(row, passage->request, leg->cost);
    fill_turn(row, passage, i + 1, leg->start_s + leg->cost.time_s);
  }
  row = add_row(cells);
  row[COLUMN_TO] = g_strdup(_("Total"));
  row[COLUMN_RIO] = format_rio(passage->request, pol_passage_find_riskiest_leg(passage));
  fill_cost(row, passage->request, passage->total);
  return cells;
}

/* In a terminal's character cells. */
static int
measure(const char *text)
{
  int width = 0;

  for (; text != NULL && *text != '\0'; text = g_utf8_next_char(text)) {
    gunichar letter = g_utf8_get_char(text);

    width += g_unichar_iszerowidth(letter) ? 0 : g_unichar_iswide(letter) ? 2 : 1;
  }
  return width;
}

static void
append_table(GString *text, const GPtrArray *cells)
{
  int widths[N_COLUMNS] = {0};

  for (guint i = 0; i < cells->len; i++)
    widths[i % N_COLUMNS] = MAX(widths[i % N_COLUMNS], measure(cells->pdata[i]));
  for (guint first = 0; first < cells->len; first += N_COLUMNS) {
    g_autoptr(GString) line = g_string_new(NULL);

    for (guint i = 0; i < N_COLUMNS; i++) {
      const char *cell = cells->pdata[first + i] != NULL ? cells->pdata[first + i] : "";
      int spare = widths[i] - measure(cell);
      int before = columns[i].is_text ? 0 : spare;

      g_string_append_printf(line, "%*s%s%*s  ", before, "", cell, spare - before, "");
    }
    g_string_append_printf(text, "%s\n", g_strchomp(line->str));
  }
}

static const char *
describe_aim(const PolSettings *settings)
{
  switch (settings->objective) {
  case POL_OBJECTIVE_TIME:
    return _("Fastest passage");
  case POL_OBJECTIVE_FUEL:
    return _("Passage of least fuel");
  case POL_OBJECTIVE_DISTANCE:
    return _("Shortest passage");
  case POL_OBJECTIVE_RISK:
    return _("Passage of least ice risk");
  }
  g_return_val_if_reached(NULL);
}

static void
append_risk(GString *text, const PolPassage *passage)
{
  gboolean is_assumed = FALSE;

  if (isnan(pol_sources_get_rio(passage->request, pol_passage_find_riskiest_leg(passage))))
    return;
  for (guint i = 0; i < passage->legs->len; i++)
    is_assumed |= g_array_index(passage->legs, PolLeg, i).rio_assumed;
  g_string_append_printf(text, _("\nIce risk: %.1f, in hours weighted by 30 − RIO\n"),
                         passage->total.risk_s / POL_HOUR_S);
  if (is_assumed)
    g_string_append(text, _("* This RIO rests on an assumed ice thickness.\n"));
}

static void
append_footnotes(GString *text, const PolPassage *passage)
{
  gboolean is_coarse = FALSE;

  for (guint i = 0; i < passage->legs->len; i++)
    is_coarse |= g_array_index(passage->legs, PolLeg, i).depth_is_coarse;
  if (is_coarse)
    g_string_append(text, _("~ This depth is from the coarse built-in relief.\n"));
  for (guint i = 1; i + 1 < passage->stops->len; i++) {
    double stay_s = g_array_index(passage->request->waypoints, PolWaypoint, i).stay_s;
    g_autofree char *stay = pol_duration_format(stay_s);
    g_autofree char *name = g_strdup(g_array_index(passage->stops, PolStop, i).name);

    if (stay_s > 0)
      g_string_append_printf(text, _("Stay at %s: %s\n"), g_strdelimit(name, "\t\r\n\033", ' '),
                             stay);
  }
}

static void
append_data(GString *text, const PolRequest *request)
{
  if (request->mesh != NULL)
    g_string_append_printf(text,
                           request->mesh->synthetic ? _("Data (synthetic): %s\n") : _("Data: %s\n"),
                           request->mesh->name);
  else if (!pol_request_has_ice(request))
    g_string_append(text, _("Data: no ice data; planned as ice-free\n"));
  for (guint i = 0; i < pol_dataset_get_n_layers(request->data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(request->data, i);
    g_autofree char *name = g_utf8_make_valid(pol_layer_get_name(layer), -1);

    g_string_append_printf(
        text, pol_layer_is_synthetic(layer) ? _("Data (synthetic): %s\n") : _("Data: %s\n"), name);
  }
}

/* Takes over @text. */
static char *
finish(GString *text, const PolPassage *passage, gboolean is_whole)
{
  g_autoptr(GPtrArray) cells = collect_cells(passage);

  for (guint i = N_COLUMNS; !is_whole && i < cells->len; i += N_COLUMNS) {
    g_clear_pointer(&cells->pdata[i + COLUMN_SPEED], g_free);
    g_clear_pointer(&cells->pdata[i + COLUMN_TIME], g_free);
  }
  pol_ship_text_append_ways(text, passage->request);
  append_data(text, passage->request);
  g_string_append_c(text, '\n');
  append_table(text, cells);
  append_footnotes(text, passage);
  append_risk(text, passage);
  g_string_append_printf(text, "\n%s\n",
                         _("This is a planning aid and no substitute for official charts."));
  return g_string_free(text, FALSE);
}

char *
pol_leg_table_format(const PolPassage *passage)
{
  const PolRequest *request = passage->request;
  GString *text = g_string_append_c(g_string_new(describe_aim(&request->settings)), '\n');

  if (request->settings.method == POL_METHOD_MESH_OPTIMAL)
    g_string_append(text, _("Method: mesh-optimal, through cell centres and not smoothed\n"));
  pol_ship_text_append(text, pol_request_get_ship(request));
  g_string_append_printf(text, _("Margin: %g NM\n"), request->settings.margin_m / POL_NM_M);
  if (request->settings.turn_penalty_s > 0)
    g_string_append_printf(text, _("Penalty for a course change: %g min\n"),
                           request->settings.turn_penalty_s / 60);
  return finish(text, passage, TRUE);
}

char *
pol_leg_table_format_given(const PolPassage *passage, const char *heading, gboolean is_whole)
{
  GString *text = g_string_append_c(g_string_new(heading), '\n');

  pol_ship_text_append(text, pol_request_get_ship(passage->request));
  return finish(text, passage, is_whole);
}
