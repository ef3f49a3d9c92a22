#include "voyage/report/pol-report.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-position-text.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "route/pol-rating.h"
#include "route/pol-trace.h"
#include "route/timed/pol-sail.h"
#include "ship/pol-performance.h"
#include "voyage/check/pol-survey.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-solver.h"
#include "voyage/report/pol-inshore.h"
#include "voyage/report/pol-warnings.h"

/* A cell whose corner is merely brushed does not count towards a leg's worst ice. */
#define BRUSH_M 5.0

static void
note_cell(PolLeg *leg, const PolCell *cell, const PolShip *ship)
{
  double rio = cell->ground != POL_GROUND_LAND ? pol_cell_get_rio(cell, ship) : NAN;

  /* Soundings are a mile apart, and could step over a shoal. */
  if (cell->has_depth)
    leg->least_depth_m = fmin(leg->least_depth_m, cell->depth_m);
  leg->worst_ice_pct = fmax(leg->worst_ice_pct, pol_cell_get_worst_ice(cell));
  if (rio < leg->least_rio || (isnan(leg->least_rio) && !isnan(rio))) {
    leg->least_rio = rio;
    leg->rio_assumed = (cell->conditions.assumed & POL_ASSUMED_THICKNESS) != 0;
  }
}

/* The set is how far the current carries her in the leg's time. */
static double
get_steer_deg(const PolLeg *leg, double set_east_m, double set_north_m)
{
  double course = leg->course_deg * POL_DEGREE_RAD;
  double ahead_m = leg->cost.distance_m - set_east_m * sin(course) - set_north_m * cos(course);
  double abeam_m = set_north_m * sin(course) - set_east_m * cos(course);

  return fmod(leg->course_deg + atan2(abeam_m, ahead_m) / POL_DEGREE_RAD + 360, 360);
}

static void
add_step(PolPassage *passage, PolLeg *leg, GArray *steps, const PolStretch *stretch,
         const PolShip *ship)
{
  PolStep step = {stretch->from, stretch->to, leg->cost.time_s, stretch->cost};
  const PolCell *cell = stretch->cell != POL_NONE ? &stretch->conditions : NULL;

  if (stretch->closure == POL_OPEN) {
    step.cell = g_memdup2(cell, sizeof *cell);
    g_ptr_array_add(passage->work->cells, (gpointer)step.cell);
  } else {
    PolPerformance open = pol_ship_perform(ship, 0, 0, 0);

    step.cost.time_s = step.cost.distance_m / open.speed_mps;
    step.cost.fuel_kg = step.cost.time_s * open.fuel_kgps;
    if (cell != NULL && cell->ground != POL_GROUND_LAND)
      step.cost.risk_s =
          step.cost.time_s * fmax(POL_RIO_ICE_FREE - pol_cell_get_rio(cell, ship), 0);
  }
  pol_cost_add(&leg->cost, step.cost);
  g_array_append_val(steps, step);
  if (stretch->cost.distance_m > BRUSH_M && cell != NULL)
    note_cell(leg, cell, ship);
}

void
pol_report_cost_leg(PolPassage *passage, PolLeg *leg, double time, GArray *faults)
{
  const PolProblem *problem = &leg->problem;
  PolShip ship = *pol_waters_get_ship(problem->fairway->waters);
  GArray *steps = g_array_new(FALSE, FALSE, sizeof(PolStep));
  PolPoint from, to, set_m = {0};
  PolStretch stretch;
  PolTrace trace;

  *leg = (PolLeg){leg->from,
                  leg->to,
                  pol_rhumb_course_deg(leg->from, leg->to),
                  .least_rio = NAN,
                  .section = leg->section,
                  .least_depth_m = NAN,
                  .least_offing_m = NAN,
                  .weather = POL_NO_WEATHER,
                  .wait_s = leg->wait_s,
                  .wait_kg = leg->wait_kg,
                  .eased_mps = leg->eased_mps,
                  .waters = problem->fairway->waters,
                  .problem = *problem,
                  .steps = steps,
                  .wait_ice_pct = leg->wait_ice_pct,
                  .wait_risk_s = leg->wait_risk_s};
  g_ptr_array_add(passage->work->steps, steps);
  pol_rhumb_to_plane(leg->from, leg->to, &from, &to);
  pol_trace_init(&trace, problem, from, to);
  trace.time = time;
  trace.ship = leg->eased_mps != ship.eased_mps ? &ship : NULL;
  ship.eased_mps = leg->eased_mps;
  while (pol_trace_next(&trace, &stretch)) {
    if (stretch.closure != POL_OPEN || stretch.pinch != POL_NONE)
      g_array_append_val(faults, stretch);
    add_step(passage, leg, steps, &stretch, &ship);
    if (stretch.closure == POL_OPEN) {
      set_m.x += stretch.cost.time_s * stretch.conditions.conditions.current_east_mps;
      set_m.y += stretch.cost.time_s * stretch.conditions.conditions.current_north_mps;
    }
  }
  leg->steer_deg = get_steer_deg(leg, set_m.x, set_m.y);
}

gboolean
pol_report_wait(PolLeg *leg, double from, double to, PolCost *total)
{
  PolCost cost = {0};
  gboolean afloat = !(to > from) || pol_lie(&leg->problem, pol_mercator_from_position(leg->from),
                                            from, to, &cost, &leg->wait_ice_pct);

  leg->wait_s = cost.time_s;
  leg->wait_kg = cost.fuel_kg;
  leg->wait_risk_s = cost.risk_s;
  pol_cost_add(total, cost);
  return afloat;
}

void
pol_report_leg(PolPassage *passage, const PolProblem *problem, guint section, double hold,
               GArray *faults)
{
  const PolPosition *ends = &g_array_index(passage->track, PolPosition, passage->legs->len);
  PolLeg leg = {ends[0], ends[1], .section = section,
                .eased_mps = pol_waters_get_ship(problem->fairway->waters)->eased_mps,
                .problem = *problem};
  double time = (double)passage->depart + passage->total.time_s;

  if (!pol_report_wait(&leg, time, hold, &passage->total))
    g_array_append_vals(
        faults, &(PolStretch){pol_mercator_from_position(leg.from), .closure = POL_CLOSED_ICE}, 1);
  pol_report_cost_leg(passage, &leg, time + leg.wait_s, faults);
  pol_cost_add(&passage->total, leg.cost);
  g_array_append_val(passage->legs, leg);
}

static gboolean
check_faults(const GArray *faults, GError **error)
{
  for (guint i = 0; i < faults->len; i++) {
    const PolStretch *stretch = &g_array_index(faults, PolStretch, i);

    if (stretch->closure != POL_OPEN) {
      g_autofree char *where = pol_position_format(pol_mercator_to_position(stretch->from));

      g_set_error(error, POL_ERROR, POL_ERROR_FAULT,
                  _("The route failed its own check at %s (%s). This is a fault in Polynya; moving "
                    "a waypoint slightly may get round it."),
                  where, pol_closure_get_label(stretch->closure));
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
add_legs(PolPassage *passage, const PolProblem *problem, guint index, GError **error)
{
  const GArray *holds = ((const PolSection *)passage->work->sections->pdata[index])->holds;
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(PolStretch));

  for (guint i = 0; passage->legs->len + 1 < passage->track->len; i++)
    pol_report_leg(passage, problem, index,
                   holds != NULL ? g_array_index(holds, double, i) : -INFINITY, faults);
  return check_faults(faults, error);
}

/* A timed search chooses its own ends. */
static void
place_stop(PolPassage *passage, guint waypoint, const GArray *points, guint turn)
{
  PolStop *stop = &g_array_index(passage->stops, PolStop, waypoint);
  PolPosition position = pol_mercator_to_position(g_array_index(points, PolPoint, turn));
  double moved_m = pol_geodesic_distance_m(stop->asked, position);

  if (moved_m > POL_TOUCH_M) {
    stop->moved_m = moved_m;
    stop->position = position;
  }
}

void
pol_report_berths(PolPassage *passage, const PolBerth *berths, guint n)
{
  for (guint i = 0; i < n; i++) {
    PolStop *stop = &g_array_index(passage->stops, PolStop, i);

    stop->moved_m = berths[i].moved_m;
    if (stop->moved_m > 0)
      stop->position = pol_mercator_to_position(berths[i].spot.point);
  }
}

/* The track takes the waypoint's own figures, not ones that have been through the plane. */
static void
reach_stop(PolPassage *passage, guint waypoint)
{
  PolStop *stop = &g_array_index(passage->stops, PolStop, waypoint);

  stop->turn = passage->track->len - 1;
  g_array_index(passage->track, PolPosition, stop->turn) = stop->position;
}

gboolean
pol_report_sections(PolPassage *passage, const PolProblem *problem, GError **error)
{
  guint n_reached = passage->refusal != NULL ? passage->refusal->waypoint : passage->stops->len;

  if (passage->work->sections->len == 0)
    return TRUE;
  if (problem->rate_cache != NULL) {
    const GArray *points = ((const PolSection *)passage->work->sections->pdata[0])->points;

    place_stop(passage, 0, points, 0);
    place_stop(passage, 1, points, points->len - 1);
  }
  g_array_set_size(passage->track, 1);
  reach_stop(passage, 0);
  for (guint i = 0; i < passage->work->sections->len && i < n_reached; i++) {
    const PolSection *section = passage->work->sections->pdata[i];

    pol_track_append(passage->track, section->points);
    if (i + 1 < n_reached)
      reach_stop(passage, i + 1);
    if (section->mesh_optimal != NULL && passage->request->settings.with_mesh_optimal)
      pol_track_append(passage->mesh_optimal, section->mesh_optimal);
    passage->n_iterations = MAX(passage->n_iterations, section->n_iterations);
    if (!add_legs(passage, problem, i, error))
      return FALSE;
  }
  return TRUE;
}

static void
measure_sections(const GPtrArray *sections, double *least_m, double *most_m)
{
  for (guint i = 0; i < sections->len; i++) {
    const PolSection *section = sections->pdata[i];

    for (guint j = 0; section->grid_spacing > 0 && j < section->points->len; j++) {
      double y = g_array_index(section->points, PolPoint, j).y;
      double spacing_m = section->grid_spacing * pol_mercator_scale(y);

      *least_m = fmin(*least_m, spacing_m);
      *most_m = fmax(*most_m, spacing_m);
    }
  }
}

gboolean
pol_report_measure_grid(const PolPassage *passage, double *least_m, double *most_m)
{
  *least_m = INFINITY;
  *most_m = 0;
  measure_sections(passage->work->sections, least_m, most_m);
  for (guint i = 0; i < passage->work->parts->len; i++)
    measure_sections(((const PolPassage *)passage->work->parts->pdata[i])->work->sections, least_m,
                     most_m);
  return *most_m > 0;
}

void
pol_report_schedule(PolPassage *passage)
{
  const PolWaypoint *waypoints = (const PolWaypoint *)passage->request->waypoints->data;
  guint section = 0;
  double time_s = 0;

  for (guint i = 0; i < passage->legs->len; i++) {
    PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    while (section < leg->section)
      time_s = pol_waypoint_find_leave_s(&waypoints[++section], passage->depart, time_s);
    time_s += leg->wait_s;
    leg->start_s = time_s;
    leg->off_track_m = pol_request_get_off_track_m(passage->request, leg->section);
    memcpy(leg->sides_m, waypoints[leg->section].ecdis.sides_m, sizeof leg->sides_m);
    time_s += leg->cost.time_s;
  }
}

static void
note_extremes(PolPassage *passage, const GArray *soundings)
{
  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);
    PolLeg *leg = &g_array_index(passage->legs, PolLeg, sounding->leg);

    leg->weather = (PolWeather){fmax(leg->weather.wind_mps, sounding->weather.wind_mps),
                                fmax(leg->weather.wave_m, sounding->weather.wave_m),
                                fmax(leg->weather.current_mps, sounding->weather.current_mps)};
    if (!isnan(sounding->depth_m) && !(leg->least_depth_m <= sounding->depth_m)) {
      leg->least_depth_m = sounding->depth_m;
      leg->depth_is_coarse = (sounding->flags & POL_FOUND_COARSE_DEPTH) != 0;
    }
  }
}

/* Water that is only taken to be free of ice has no RIO. One below normal still stands. */
static void
doubt_ice(PolPassage *passage, const GArray *soundings)
{
  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);
    PolLeg *leg = &g_array_index(passage->legs, PolLeg, sounding->leg);

    leg->ice_is_partial |= pol_sounding_lacks_ice(sounding);
    if (leg->ice_is_partial && leg->least_rio >= 0) {
      leg->least_rio = NAN;
      leg->rio_assumed = FALSE;
    }
  }
}

void
pol_report_keep_timeline(PolPassage *passage, PolTimeline *timeline)
{
  if (passage->timeline == NULL && timeline != NULL &&
      !pol_timeline_has_ended(timeline, passage->depart))
    passage->timeline = pol_timeline_ref(timeline);
}

void
pol_report_finish(PolPassage *passage)
{
  g_autoptr(GArray) soundings = NULL;

  pol_report_schedule(passage);
  pol_inshore_measure_legs(passage);
  soundings = pol_survey_route(passage);
  note_extremes(passage, soundings);
  doubt_ice(passage, soundings);
  pol_warnings_collect(passage, soundings);
}
