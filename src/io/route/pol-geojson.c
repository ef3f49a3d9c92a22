#include "io/route/pol-geojson.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-units.h"
#include "io/route/pol-geojson-geometry.h"
#include "io/route/pol-passage-json.h"
#include "io/route/pol-plan-basis.h"
#include "io/route/pol-waypoint-details.h"
#include "voyage/check/pol-changes.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-leg-columns.h"

#define COST_DECIMALS 6
#define DECIMALS 3

/* Those that have all of @flags. */
static void
add_columns(PolJsonWriter *json, PolLegRow row, PolColumnFlags flags)
{
  for (guint i = 0; i < pol_n_leg_columns; i++) {
    const PolLegColumn *column = &pol_leg_columns[i];

    if (column->key == NULL || (column->flags & (flags | POL_COLUMN_NOT_IN_JSON)) != flags)
      continue;
    if (column->kind == POL_COLUMN_FLAG)
      pol_json_add_boolean(json, column->key, column->get(&row) > 0);
    else if (column->kind == POL_COLUMN_TIME)
      pol_json_add_time(json, column->key, (PolTime)column->get(&row));
    else
      pol_json_add_number(json, column->key, pol_leg_column_get(column, &row),
                          column->json_decimals);
  }
}

static void
add_totals(PolJsonWriter *json, const PolPassage *passage)
{
  PolBudget budget = pol_passage_get_budget(passage);

  add_columns(json, pol_leg_row_of_total(passage, (PolNotation){0}), POL_COLUMN_SUMMED);
  pol_json_add_number(json, "elapsed_h", budget.elapsed_s / POL_HOUR_S, COST_DECIMALS);
  pol_json_add_number(json, "stay_fuel_t", budget.stay_kg / POL_TONNE_KG, COST_DECIMALS);
  pol_json_add_number(json, "total_fuel_t", budget.fuel_kg / POL_TONNE_KG, COST_DECIMALS);
  pol_json_add_number(json, "allowance_h", budget.allowance_s / POL_HOUR_S, COST_DECIMALS);
  pol_json_add_number(json, "allowance_fuel_t", budget.allowance_kg / POL_TONNE_KG, COST_DECIMALS);
  pol_json_add_number(json, "fuel_left_t", budget.left_kg / POL_TONNE_KG, COST_DECIMALS);
}

static void
add_legs(PolJsonWriter *json, const PolPassage *passage)
{
  pol_json_open_array(json, "legs");
  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    pol_json_open_object(json, NULL);
    pol_geojson_add_position(json, "from", leg->from);
    pol_geojson_add_position(json, "to", leg->to);
    add_columns(json, pol_leg_row(passage, i, (PolNotation){0}), 0);
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
add_remedy(PolJsonWriter *json, const PolRemedy *remedy)
{
  g_autofree char *option = remedy->kind != POL_REMEDY_NONE ? pol_remedy_dup_option(remedy) : NULL;

  pol_json_add_string(json, "remedy", option);
}

static void
add_detours(PolJsonWriter *json, const GArray *detours)
{
  pol_json_open_array(json, "detours");
  for (guint i = 0; i < detours->len; i++) {
    const PolDetour *detour = &g_array_index(detours, PolDetour, i);

    pol_json_open_object(json, NULL);
    pol_json_add_string(json, "reason", detour->reason);
    pol_json_add_number(json, "extra_nm", detour->extra_m / POL_NM_M, 1);
    pol_json_add_string(json, "text", detour->text);
    add_remedy(json, &detour->remedy);
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
add_refusal(PolJsonWriter *json, const PolRefusal *refusal)
{
  pol_json_open_object(json, "refusal");
  pol_json_add_string(json, "reason", pol_closures[refusal->reason].id);
  pol_json_add_string(json, "text", refusal->text);
  pol_geojson_add_position(json, "place", refusal->place);
  add_remedy(json, &refusal->remedy);
  pol_json_close(json);
}

static void
add_warnings(PolJsonWriter *json, const GArray *warnings)
{
  pol_json_open_array(json, "warnings");
  for (guint i = 0; i < warnings->len; i++)
    pol_json_add_string(json, NULL, g_array_index(warnings, PolWarning, i).text);
  pol_json_close(json);
}

static void
add_timings(PolJsonWriter *json, const PolTimings *timings, double load_ms)
{
  pol_json_open_object(json, "timings_ms");
  pol_json_add_number(json, "load", load_ms, DECIMALS);
  pol_json_add_number(json, "mesh", timings->mesh_ms, DECIMALS);
  pol_json_add_number(json, "search", timings->search_ms, DECIMALS);
  pol_json_add_number(json, "smooth", timings->smooth_ms, DECIMALS);
  pol_json_close(json);
}

static void
add_ends(PolJsonWriter *json, const PolPassage *passage)
{
  if (passage->stops->len == 0)
    return;
  pol_json_add_string(json, "from", pol_passage_get_stop(passage, 0)->name);
  pol_json_add_string(json, "to", pol_passage_get_stop(passage, passage->stops->len - 1)->name);
}

/* What her speeds were chosen for, if they were. */
static const char *
name_speeds(const PolRequest *request)
{
  if (pol_request_has_deadline(request))
    return "deadline";
  return request->settings.economic ? "economic" : NULL;
}

static void
add_route(PolJsonWriter *json, const PolPlanReport *report, guint index)
{
  const PolPassage *passage = report->found->pdata[index];
  const PolRequest *request = passage->request;

  pol_geojson_open_feature(json, "route");
  pol_json_add_number(json, "route", index + 1, 0);
  add_ends(json, passage);
  pol_json_add_string(json, "notice",
                      _("This is a planning aid and no substitute for official charts."));
  pol_json_add_boolean(json, "synthetic", pol_request_is_synthetic(request));
  pol_json_add_string(json, "objective", pol_objective_ids[request->settings.objective]);
  pol_json_add_string(json, "method", pol_method_ids[request->settings.method]);
  pol_json_add_string(json, "speeds", name_speeds(request));
  pol_json_add_time(json, "depart", passage->depart);
  if (passage->refusal == NULL) {
    pol_json_add_time(json, "arrive", pol_passage_get_arrival(passage));
    add_totals(json, passage);
    pol_passage_json_add_money(json, passage, &report->prices);
    pol_passage_json_add_economy(json, passage);
    if (report->replays != NULL)
      pol_passage_json_add_replay(json, report->replays->pdata[index]);
  } else {
    add_refusal(json, passage->refusal);
  }
  add_detours(json, passage->detours);
  add_warnings(json, passage->warnings);
  pol_passage_json_add_inputs(json, request);
  pol_passage_json_add_assumptions(json, request);
  pol_json_add_number(json, "iterations", passage->n_iterations, 0);
  add_timings(json, &passage->timings, report->load_ms);
  if (passage->refusal == NULL)
    add_legs(json, passage);
  pol_json_close(json);

  if (passage->refusal == NULL)
    pol_geojson_add_line(json, passage->track);
  else
    pol_json_add_null(json, "geometry");
  pol_json_close(json);
}

static void
add_times(PolJsonWriter *json, const PolPassage *passage, const GArray *visits, guint index)
{
  const PolVisit *visit = &g_array_index(visits, PolVisit, index);
  gboolean arrives = passage->refusal == NULL && index > 0;
  gboolean goes_on = passage->refusal == NULL && index + 1 < visits->len;

  pol_json_add_time(json, "arrive",
                    arrives ? passage->depart + llround(visit->arrive_s) : POL_TIME_NONE);
  pol_json_add_time(json, "start",
                    arrives && goes_on ? passage->depart + llround(visit->start_s) : POL_TIME_NONE);
  pol_json_add_time(json, "depart",
                    goes_on ? passage->depart + llround(visit->leave_s) : POL_TIME_NONE);
}

/* @passage and its @visits are NULL unless it was planned. */
static void
add_waypoint(PolJsonWriter *json, const PolWaypoint *waypoint, const PolPassage *passage,
             const GArray *visits, guint route, guint number)
{
  const PolStop *stop = passage != NULL ? pol_passage_get_stop(passage, number - 1) : NULL;

  pol_geojson_open_feature(json, "waypoint");
  pol_json_add_number(json, "route", route, 0);
  pol_json_add_number(json, "number", number, 0);
  pol_json_add_string(json, "name", stop != NULL ? stop->name : waypoint->name);
  if (stop != NULL) {
    pol_geojson_add_position(json, "asked", stop->asked);
    pol_json_add_number(json, "moved_nm", stop->moved_m / POL_NM_M, COST_DECIMALS);
    add_times(json, passage, visits, number - 1);
  }
  for (PolDetail detail = 0; detail < POL_N_DETAILS; detail++) {
    g_autofree char *text = pol_detail_format(detail, waypoint);

    if (text != NULL && pol_detail_is_number(detail))
      pol_json_add_exact(json, pol_detail_get_key(detail), g_ascii_strtod(text, NULL), 1);
    else if (text != NULL)
      pol_json_add_string(json, pol_detail_get_key(detail), text);
  }
  pol_json_close(json);
  pol_geojson_add_point(json, stop != NULL ? stop->position : waypoint->position);
  pol_json_close(json);
}

GBytes *
pol_geojson_write_route(const PolRouteFile *route)
{
  g_autoptr(GArray) line = pol_route_file_trace(route, POL_SAILING_RHUMB, NULL);
  PolJsonWriter *json = pol_json_writer_new();
  char *text;

  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "type", "FeatureCollection");
  pol_json_open_array(json, "features");
  pol_geojson_open_feature(json, "route");
  pol_json_add_string(json, "name", route->name);
  pol_json_add_time(json, "depart", route->depart);
  pol_json_close(json);
  pol_geojson_add_line(json, line);
  pol_json_close(json);
  for (guint i = 0; i < route->waypoints->len; i++)
    add_waypoint(json, pol_route_file_get(route, i), NULL, NULL, 1, i + 1);
  pol_json_close(json);
  pol_json_close(json);
  text = pol_json_writer_finish(json);
  return g_bytes_new_take(text, strlen(text));
}

static void
add_unreached(PolJsonWriter *json, const GPtrArray *refused)
{
  pol_json_open_array(json, "unreached");
  for (guint i = 0; i < refused->len; i++) {
    const PolPassage *passage = refused->pdata[i];

    pol_json_open_object(json, NULL);
    add_ends(json, passage);
    add_refusal(json, passage->refusal);
    pol_json_close(json);
  }
  pol_json_close(json);
}

GBytes *
pol_geojson_write_several(const PolPlanReport *report)
{
  const PolPassage *const *passages = (const PolPassage *const *)report->found->pdata;
  guint n_passages = report->found->len;
  PolJsonWriter *json = pol_json_writer_new();
  char *text;

  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "type", "FeatureCollection");
  pol_json_open_array(json, "features");
  for (guint i = 0; i < n_passages; i++)
    add_route(json, report, i);
  for (guint i = 0; i < n_passages; i++) {
    g_autoptr(GArray) visits = pol_passage_list_visits(passages[i]);

    for (guint j = 0; j < passages[i]->stops->len; j++)
      add_waypoint(json, &g_array_index(passages[i]->request->waypoints, PolWaypoint, j),
                   passages[i], visits, i + 1, j + 1);
  }
  pol_json_close(json);
  if (report->refused != NULL && report->refused->len > 0)
    add_unreached(json, report->refused);
  pol_json_close(json);
  text = pol_json_writer_finish(json);
  return g_bytes_new_take(text, strlen(text));
}

GBytes *
pol_geojson_write(const PolPassage *passage, double load_ms)
{
  g_autoptr(GPtrArray) found = g_ptr_array_new();

  g_ptr_array_add(found, (gpointer)passage);
  return pol_geojson_write_several(&(PolPlanReport){found, .load_ms = load_ms});
}

static void
add_danger(PolJsonWriter *json, const PolDanger *danger)
{
  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "reason", pol_closures[danger->reason].id);
  pol_json_add_boolean(json, "corner", danger->corner);
  pol_json_add_number(json, "leg", danger->leg + 1, 0);
  pol_geojson_add_position(json, "from", danger->from);
  pol_geojson_add_position(json, "to", danger->to);
  pol_json_add_number(json, "distance_nm", danger->distance_m / POL_NM_M, COST_DECIMALS);
  pol_json_add_string(json, "text", danger->text);
  pol_json_close(json);
}

static void
add_finding(PolJsonWriter *json, const PolFinding *finding)
{
  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "kind", pol_finding_kind_get_id(finding->kind));
  pol_json_add_string(json, "reason",
                      finding->reason != POL_OPEN ? pol_closures[finding->reason].id : NULL);
  pol_json_add_number(json, "leg", finding->leg + 1, 0);
  pol_geojson_add_position(json, "from", finding->from);
  pol_geojson_add_position(json, "to", finding->to);
  pol_json_add_number(json, "start_nm", finding->start_m / POL_NM_M, COST_DECIMALS);
  pol_json_add_number(json, "distance_nm", finding->distance_m / POL_NM_M, COST_DECIMALS);
  pol_json_add_string(json, "text", finding->text);
  pol_json_close(json);
}

static void
add_optimised(PolJsonWriter *json, const PolPassage *optimised, PolCost given)
{
  PolCost best = optimised->total;

  pol_json_open_object(json, "optimised");
  if (optimised->refusal != NULL) {
    add_refusal(json, optimised->refusal);
  } else {
    add_totals(json, optimised);
    pol_json_add_number(json, "saved_nm", (given.distance_m - best.distance_m) / POL_NM_M,
                        COST_DECIMALS);
    pol_json_add_number(json, "saved_h", (given.time_s - best.time_s) / POL_HOUR_S, COST_DECIMALS);
    pol_json_add_number(json, "saved_fuel_t", (given.fuel_kg - best.fuel_kg) / POL_TONNE_KG,
                        COST_DECIMALS);
  }
  add_warnings(json, optimised->warnings);
  pol_json_close(json);
}

static void
add_changes(PolJsonWriter *json, const PolPassage *before, const PolPassage *now)
{
  g_autoptr(GArray) changes = pol_changes_list(before, now);

  pol_json_open_array(json, "changes");
  for (guint i = 0; i < changes->len; i++) {
    const PolChange *change = &g_array_index(changes, PolChange, i);

    pol_json_open_object(json, NULL);
    pol_json_add_number(json, "leg", change->leg + 1, 0);
    pol_json_add_string(json, "text", change->text);
    for (int is_now = 0; is_now < 2; is_now++) {
      pol_json_open_object(json, is_now ? "now" : "before");
      add_columns(json, pol_leg_row(is_now ? now : before, change->leg, (PolNotation){0}), 0);
      pol_json_close(json);
    }
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
add_sailed(PolJsonWriter *json, const PolSailed *sailed)
{
  g_autofree char *first = pol_time_format_iso(sailed->first);
  g_autofree char *last = pol_time_format_iso(sailed->last);

  pol_json_open_object(json, "sailed");
  pol_json_add_string(json, "from", first);
  pol_json_add_string(json, "until", last);
  pol_json_add_number(json, "time_h", (double)(sailed->last - sailed->first) / POL_HOUR_S, 4);
  pol_json_add_number(json, "stopped_h", sailed->stopped_s / POL_HOUR_S, 4);
  pol_json_add_number(json, "distance_nm", sailed->distance_m / POL_NM_M, 3);
  pol_json_add_number(json, "fixes", sailed->n_fixes, 0);
  pol_json_close(json);
}

char *
pol_geojson_format_check(const PolCheckReport *check)
{
  const PolRequest *request = check->passage->request;
  PolJsonWriter *json = pol_json_writer_new();

  pol_json_open_object(json, NULL);
  pol_json_add_number(json, "route", check->number, 0);
  pol_json_add_number(json, "routes_in_file", check->n_routes, 0);
  pol_json_add_boolean(json, "synthetic", pol_request_is_synthetic(request));
  pol_json_add_string(json, "objective", pol_objective_ids[request->settings.objective]);
  add_totals(json, check->passage);
  pol_passage_json_add_money(json, check->passage, &check->prices);
  if (check->sailed != NULL)
    add_sailed(json, check->sailed);
  if (check->replay != NULL)
    pol_passage_json_add_replay(json, check->replay);
  pol_json_open_array(json, "dangers");
  for (guint i = 0; i < check->passage->dangers->len; i++)
    add_danger(json, &g_array_index(check->passage->dangers, PolDanger, i));
  pol_json_close(json);
  pol_json_open_array(json, "findings");
  for (guint i = 0; i < check->findings->len; i++)
    add_finding(json, &g_array_index(check->findings, PolFinding, i));
  pol_json_close(json);
  if (check->before != NULL)
    add_changes(json, check->before, check->passage);
  if (check->optimised != NULL)
    add_optimised(json, check->optimised, check->passage->total);
  add_warnings(json, check->passage->warnings);
  pol_passage_json_add_inputs(json, request);
  add_legs(json, check->passage);
  pol_json_close(json);
  return pol_json_writer_finish(json);
}
