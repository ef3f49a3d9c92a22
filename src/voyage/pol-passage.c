#include "voyage/pol-passage.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-rhumb.h"
#include "mesh/pol-resample.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-solver.h"
#include "voyage/report/pol-refusal.h"

static void
clear_stop(gpointer stop)
{
  g_free(((PolStop *)stop)->name);
}

static void
clear_warning(gpointer warning)
{
  g_free(((PolWarning *)warning)->text);
}

static void
clear_detour(gpointer detour)
{
  g_free(((PolDetour *)detour)->text);
}

static void
clear_danger(gpointer danger)
{
  g_free(((PolDanger *)danger)->text);
}

static void
add_stop(PolPassage *passage, const PolWaypoint *waypoint)
{
  PolPosition position = {waypoint->position.lat_deg, pol_wrap_lon(waypoint->position.lon_deg)};
  PolStop stop = {.asked = position, .position = position, .turn = POL_NONE};

  if (waypoint->name != NULL && *waypoint->name != '\0')
    stop.name = g_strdup(waypoint->name);
  else
    stop.name = g_strdup_printf(_("Waypoint %u"), passage->stops->len + 1);
  g_array_append_val(passage->stops, stop);
}

PolPassage *
pol_passage_new(const PolRequest *request)
{
  PolPassage *passage = g_atomic_rc_box_new0(PolPassage);

  passage->work = g_new0(PolPassageWork, 1);
  passage->request = pol_request_copy(request);
  passage->depart = pol_request_get_departure(request);
  passage->stops = g_array_new(FALSE, FALSE, sizeof(PolStop));
  passage->track = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  passage->legs = g_array_new(FALSE, FALSE, sizeof(PolLeg));
  passage->mesh_optimal = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  passage->warnings = g_array_new(FALSE, FALSE, sizeof(PolWarning));
  passage->work->sections = g_ptr_array_new_with_free_func((GDestroyNotify)pol_section_free);
  passage->work->steps = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  passage->work->cells = g_ptr_array_new_with_free_func(g_free);
  passage->dangers = g_array_new(FALSE, FALSE, sizeof(PolDanger));
  passage->work->parts = g_ptr_array_new_with_free_func((GDestroyNotify)pol_passage_unref);
  passage->detours = g_array_new(FALSE, FALSE, sizeof(PolDetour));
  g_array_set_clear_func(passage->detours, clear_detour);
  g_array_set_clear_func(passage->dangers, clear_danger);
  g_array_set_clear_func(passage->stops, clear_stop);
  g_array_set_clear_func(passage->warnings, clear_warning);
  for (guint i = 0; i < request->waypoints->len; i++)
    add_stop(passage, &g_array_index(request->waypoints, PolWaypoint, i));
  return passage;
}

const PolStop *
pol_passage_get_stop(const PolPassage *passage, guint waypoint)
{
  return &g_array_index(passage->stops, PolStop, waypoint);
}

char *
pol_passage_dup_title(const PolPassage *passage)
{
  /* Translators: the first and last waypoints of a passage. */
  return g_strdup_printf(_("%s to %s"), pol_passage_get_stop(passage, 0)->name,
                         pol_passage_get_stop(passage, passage->stops->len - 1)->name);
}

PolTime
pol_passage_get_arrival(const PolPassage *passage)
{
  const PolLeg *last =
      passage->legs->len > 0 ? &g_array_index(passage->legs, PolLeg, passage->legs->len - 1) : NULL;

  return passage->depart + (last != NULL ? llround(last->start_s + last->cost.time_s) : 0);
}

PolTime
pol_passage_get_arrival_at(const PolPassage *passage, guint waypoint)
{
  guint turn = pol_passage_get_stop(passage, waypoint)->turn;
  const PolLeg *leg;

  if (turn == POL_NONE)
    return POL_TIME_NONE;
  if (turn == 0)
    return passage->depart;
  leg = &g_array_index(passage->legs, PolLeg, turn - 1);
  return passage->depart + llround(leg->start_s + leg->cost.time_s);
}

double
pol_passage_get_wait_s(const PolPassage *passage)
{
  double wait_s = 0;

  for (guint i = 0; i < passage->legs->len; i++)
    wait_s += g_array_index(passage->legs, PolLeg, i).wait_s;
  return wait_s;
}

/* @time_s is since the leg's start. Without steps her speed is taken as even. */
static PolPosition
locate_on_leg(const PolLeg *leg, double time_s)
{
  for (guint i = 0; leg->steps != NULL && i < leg->steps->len; i++) {
    const PolStep *step = &g_array_index(leg->steps, PolStep, i);

    if (time_s < step->start_s + step->cost.time_s)
      return pol_rhumb_interpolate(pol_mercator_to_position(step->from),
                                   pol_mercator_to_position(step->to),
                                   (time_s - step->start_s) / step->cost.time_s);
  }
  return pol_rhumb_interpolate(leg->from, leg->to, time_s / leg->cost.time_s);
}

PolWhereabouts
pol_passage_locate(const PolPassage *passage, double time_s)
{
  const PolLeg *legs = (const PolLeg *)passage->legs->data;
  guint last = passage->legs->len - 1;

  for (guint i = 0; i <= last; i++) {
    if (time_s < legs[i].start_s)
      return (PolWhereabouts){legs[i].from, i, FALSE};
    if (time_s < legs[i].start_s + legs[i].cost.time_s)
      return (PolWhereabouts){locate_on_leg(&legs[i], time_s - legs[i].start_s), i, TRUE};
  }
  return (PolWhereabouts){legs[last].to, last, FALSE};
}

PolSea *
pol_passage_get_sea_at(const PolPassage *passage, double time_s)
{
  PolTimeline *timeline = passage->timeline;

  if (timeline == NULL)
    return passage->sea;
  if (g_once_init_enter(&passage->work->seas))
    g_once_init_leave(&passage->work->seas, pol_held_seas_new(timeline));
  return pol_held_seas_get(passage->work->seas,
                           pol_timeline_find(timeline, passage->depart + (PolTime)floor(time_s)));
}

/* That of the part with the largest mesh. */
static PolPlanCache *
find_cache(const PolPassage *passage)
{
  for (guint i = 0; passage->work->cache == NULL && i < passage->work->parts->len; i++)
    if (((const PolPassage *)passage->work->parts->pdata[i])->waters == passage->waters)
      return find_cache(passage->work->parts->pdata[i]);
  return passage->work->cache;
}

PolWaters *
pol_passage_new_waters_at(const PolPassage *passage, double time_s)
{
  PolPlanCache *cache = find_cache(passage);
  PolWaters *whole =
      cache != NULL ? pol_plan_cache_get_whole(cache, &(PolTimings){0}) : passage->waters;
  g_autoptr(GPtrArray) ways = NULL;
  g_autoptr(PolMesh) mesh = NULL;
  PolSplitRules rules;

  if (passage->timeline == NULL)
    return pol_waters_ref(whole);
  ways = pol_request_list_ways(passage->request);
  rules =
      pol_request_get_split_rules(passage->request, pol_passage_get_sea_at(passage, time_s), ways);
  mesh = pol_resample_mesh(&rules, pol_waters_get_mesh(whole));
  return pol_waters_new(mesh, pol_waters_get_ship(whole));
}

PolWaters *
pol_passage_get_chart(const PolPassage *passage)
{
  if (passage->waters != NULL && g_once_init_enter(&passage->work->chart))
    g_once_init_leave(&passage->work->chart, pol_passage_new_waters_at(passage, 0));
  return passage->work->chart;
}

void
pol_passage_share_chart(PolPassage *passage, const PolPassage *earlier, gboolean roughly)
{
  PolWaters *chart = g_atomic_pointer_get(&earlier->work->chart);

  if (chart != NULL && earlier->sea == passage->sea &&
      (roughly ? !(pol_requests_compare(earlier->request, passage->request) & POL_REDO_MESH)
               : find_cache(earlier) == find_cache(passage)))
    passage->work->chart = pol_waters_ref(chart);
}

gboolean
pol_passage_has_warning(const PolPassage *passage, PolWarningKind kind)
{
  for (guint i = 0; i < passage->warnings->len; i++)
    if (g_array_index(passage->warnings, PolWarning, i).kind == kind)
      return TRUE;
  return FALSE;
}

void
pol_passage_warn(PolPassage *passage, PolWarningKind kind, const char *format, ...)
{
  PolWarning warning = {kind};
  va_list arguments;

  va_start(arguments, format);
  warning.text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_array_append_val(passage->warnings, warning);
}

PolPassage *
pol_passage_ref(PolPassage *passage)
{
  return g_atomic_rc_box_acquire(passage);
}

static void
clear_passage(gpointer data)
{
  PolPassage *passage = data;

  g_clear_pointer(&passage->refusal, pol_refusal_free);
  pol_request_free(passage->request);
  g_array_unref(passage->stops);
  g_array_unref(passage->track);
  g_array_unref(passage->legs);
  g_array_unref(passage->mesh_optimal);
  g_array_unref(passage->warnings);
  g_array_unref(passage->dangers);
  g_array_unref(passage->detours);
  g_ptr_array_unref(passage->work->sections);
  g_ptr_array_unref(passage->work->steps);
  g_ptr_array_unref(passage->work->cells);
  g_clear_pointer(&passage->work->chart, pol_waters_unref);
  g_clear_pointer(&passage->work->paces, g_array_unref);
  g_ptr_array_unref(passage->work->parts);
  g_clear_pointer(&passage->timeline, pol_timeline_unref);
  /* The sea and the waters belong to it. */
  g_clear_pointer(&passage->work->cache, pol_plan_cache_unref);
  g_clear_pointer(&passage->work->seas, pol_held_seas_free);
  g_free(passage->work);
}

void
pol_passage_unref(PolPassage *passage)
{
  g_atomic_rc_box_release_full(passage, clear_passage);
}
