#include "voyage/pol-planner.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-parallel.h"
#include "voyage/plan/pol-berth.h"
#include "voyage/plan/pol-easing.h"
#include "voyage/plan/pol-pace.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-sea-way.h"
#include "voyage/plan/pol-solver.h"
#include "voyage/report/pol-detours.h"
#include "voyage/report/pol-refusal.h"
#include "voyage/report/pol-report.h"
#include "voyage/report/pol-safer.h"

typedef struct {
  PolPassage *passage;
  const PolPlanOptions *options;
  PolSolver solver;
  GMutex lock;       /* over what follows, and the progress function */
  GPtrArray *drafts; /* for each section, its points as last reported */
  guint iteration;
} Planning;

typedef struct {
  Planning *planning;
  guint section;
} Smoothing;

static void
announce(const Planning *planning, PolStage stage, GArray *track)
{
  const PolPlanOptions *options = planning->options;

  if (options->progress != NULL)
    options->progress(&(PolProgress){stage, planning->iteration, track}, options->progress_data);
}

static gboolean
fill_plan_cache(Planning *planning, GError **error)
{
  PolPassage *passage = planning->passage;
  const PolPlanOptions *options = planning->options;
  PolPlanCache *earlier = options->earlier != NULL ? options->earlier->work->cache : NULL;
  PolSea *sea = options->sea == NULL && earlier != NULL && earlier->rate_cache == NULL
                    ? earlier->sea
                    : options->sea;
  PolPlanCache **cache = &passage->work->cache;
  GError *failure = NULL;

  if (earlier != NULL && earlier->rate_cache == NULL && options->quick)
    *cache = pol_plan_cache_follow(earlier, passage->request, &passage->timings,
                                   options->cancellable, &failure);
  else if (earlier != NULL && earlier->rate_cache == NULL &&
           pol_plan_cache_serves(earlier, passage->request))
    *cache = pol_plan_cache_ref(earlier);
  if (*cache == NULL && failure == NULL) {
    announce(planning, POL_STAGE_MESH, NULL);
    *cache =
        pol_plan_cache_new(passage->request, sea, NULL, pol_passage_get_cache(options->forerunner),
                           &passage->timings, options->cancellable, &failure);
  }
  if (*cache == NULL) {
    g_propagate_error(error, failure);
    return FALSE;
  }
  passage->sea = (*cache)->sea;
  return TRUE;
}

static void
choose_fairway(Planning *planning, PolFairwayKind kind)
{
  PolPassage *passage = planning->passage;
  PolPlanCache *cache = passage->work->cache;

  planning->solver =
      pol_solver_make(cache, pol_plan_cache_get_fairway(cache, kind, &passage->timings),
                      passage->request, planning->options->cancellable);
  passage->waters = planning->solver.problem.fairway->waters;
}

/* Returns how many are connected. The reason for a refusal is looked for in the whole mesh. */
static guint
find_berths(Planning *planning, PolBerth *berths)
{
  const PolPassage *passage = planning->passage;
  guint n = passage->stops->len;

  if (passage->request->settings.method == POL_METHOD_BEST &&
      pol_plan_cache_is_near(passage->work->cache, passage->request)) {
    choose_fairway(planning, POL_FAIRWAY_NEAR);
    if (pol_berths_find(planning->solver.problem.fairway, passage->request, berths) == n)
      return n;
  }
  choose_fairway(planning, POL_FAIRWAY_WHOLE);
  return pol_berths_find(planning->solver.problem.fairway, passage->request, berths);
}

static gboolean
can_reuse_sections(const PolPassage *passage, const PolPassage *earlier)
{
  const PolSettings *a = &passage->request->settings;
  const PolSettings *b = &earlier->request->settings;

  return earlier->work->cache == passage->work->cache &&
         !(pol_settings_compare(a, b) & POL_REDO_ROUTE) &&
         a->with_mesh_optimal <= b->with_mesh_optimal;
}

static void
add_section(Planning *planning, PolBerth start, PolBerth goal)
{
  PolSection *section = pol_section_new(start, goal);
  const PolPassage *earlier = planning->options->earlier;

  if (earlier != NULL && can_reuse_sections(planning->passage, earlier))
    pol_section_reuse(section, earlier->work->sections);
  g_ptr_array_add(planning->passage->work->sections, section);
}

/* Shore that no route has needed is left coarse, and so looks like a barrier of land. The way by
 * sea shows whether it is one. Sets @has_sea_way if one is found. */
static PolBarrier
find_barrier(const Planning *planning, PolSpot start, PolPoint goal, gboolean *has_sea_way)
{
  const PolRequest *request = planning->passage->request;
  PolBarrier barrier = pol_barrier_find(planning->solver.problem.fairway, start, goal, NULL);
  g_autoptr(PolRequest) pair = NULL;
  g_autoptr(PolPassage) sea_way = NULL;

  *has_sea_way = FALSE;
  if (!pol_barrier_may_be_shore(&barrier) || planning->options->quick || request->mesh != NULL ||
      pol_request_is_sea_way(request))
    return barrier;
  pair = pol_request_copy(request);
  g_array_set_size(pair->waypoints, 0);
  pol_request_add_waypoint(pair, NULL, pol_mercator_to_position(start.point));
  pol_request_add_waypoint(pair, NULL, pol_mercator_to_position(goal));
  sea_way = pol_sea_way_plan(pair, planning->options->cancellable);
  *has_sea_way = sea_way != NULL && sea_way->refusal == NULL;
  return *has_sea_way
             ? pol_barrier_find(planning->solver.problem.fairway, start, goal, sea_way->track)
             : barrier;
}

/* Refuses the passage, and adds a section to show how far she can get towards @waypoint. */
static void
stop_short(Planning *planning, const PolBerth *berths, guint waypoint)
{
  PolPassage *passage = planning->passage;
  gboolean stranded = berths[waypoint].spot.cell == POL_NONE;
  PolPoint goal =
      stranded ? pol_mercator_from_position(g_array_index(passage->stops, PolStop, waypoint).asked)
               : berths[waypoint].spot.point;
  gboolean has_sea_way = FALSE;
  PolBarrier barrier;

  if (stranded)
    pol_refuse_stranded(passage, waypoint, planning->solver.problem.fairway);
  if (stranded && planning->options->quick)
    return;
  if (waypoint == 0) {
    /* What shuts her in is what lies between her and the next waypoint's water. */
    if (berths[1].spot.cell != POL_NONE && passage->refusal->reason != POL_CLOSED_LAND) {
      barrier = find_barrier(planning, berths[1].spot, goal, &has_sea_way);
      pol_refusal_add_remedy(passage, &barrier, has_sea_way);
    }
    return;
  }
  barrier = stranded && passage->refusal->reason == POL_CLOSED_LAND
                ? pol_barrier_find(planning->solver.problem.fairway, berths[waypoint - 1].spot,
                                   goal, NULL)
                : find_barrier(planning, berths[waypoint - 1].spot, goal, &has_sea_way);
  if (!stranded)
    pol_refuse_cut_off(passage, waypoint, &barrier);
  pol_refusal_add_remedy(passage, &barrier, has_sea_way);
  add_section(planning, berths[waypoint - 1], (PolBerth){barrier.edge});
}

static void
list_sections(Planning *planning)
{
  PolPassage *passage = planning->passage;
  g_autofree PolBerth *berths = g_new(PolBerth, passage->stops->len);
  guint n_connected = find_berths(planning, berths);

  pol_report_berths(passage, berths, n_connected);
  for (guint i = 1; i < n_connected; i++)
    add_section(planning, berths[i - 1], berths[i]);
  if (n_connected < passage->stops->len)
    stop_short(planning, berths, n_connected);
}

static void
search_section(guint index, gpointer data)
{
  Planning *planning = data;

  pol_solver_search(&planning->solver, planning->passage->work->sections->pdata[index], NULL);
}

static gboolean
report_iteration(const GArray *corridor, guint iteration, double price, gpointer data)
{
  const Smoothing *smoothing = data;
  Planning *planning = smoothing->planning;

  if (planning->options->progress != NULL) {
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&planning->lock);
    g_autoptr(GArray) track = g_array_new(FALSE, FALSE, sizeof(PolPosition));

    g_array_unref(planning->drafts->pdata[smoothing->section]);
    planning->drafts->pdata[smoothing->section] = pol_corridor_to_points(corridor);
    for (guint i = 0; i < planning->drafts->len; i++)
      pol_track_append(track, planning->drafts->pdata[i]);
    planning->iteration = MAX(planning->iteration, iteration);
    announce(planning, POL_STAGE_SMOOTH, track);
  }
  return !g_cancellable_is_cancelled(planning->options->cancellable);
}

static void
finish_section(guint index, gpointer data)
{
  Planning *planning = data;

  pol_solver_finish(&planning->solver, planning->passage->work->sections->pdata[index],
                    &(PolWatcher){report_iteration, .data = &(Smoothing){planning, index}});
}

static void
finish_sections(Planning *planning)
{
  GPtrArray *sections = planning->passage->work->sections;
  g_autoptr(GPtrArray) drafts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

  for (guint i = 0; i < sections->len; i++) {
    const PolSection *section = sections->pdata[i];

    g_ptr_array_add(drafts, section->points != NULL ? g_array_ref(section->points)
                                                    : pol_corridor_to_points(section->corridor));
  }
  planning->drafts = drafts;
  g_mutex_init(&planning->lock);
  pol_parallel_for(sections->len, finish_section, planning);
  g_mutex_clear(&planning->lock);
}

/* A current that stops her before the waypoint that was refused is the reason to give. */
static void
check_arrivals(PolPassage *passage)
{
  guint n_reached = passage->refusal != NULL ? passage->refusal->waypoint : passage->stops->len;

  for (guint i = 0; i + 1 < n_reached; i++) {
    const PolSection *section = passage->work->sections->pdata[i];
    const GArray *points = section->points;

    if (!section->arrived) {
      pol_refuse_current(
          passage, i + 1,
          pol_mercator_to_position(g_array_index(points, PolPoint, points->len - 1)));
      return;
    }
  }
}

/* This is no refusal, since there is a route. A section that only shows how far she can get under
 * one does not count. */
static gboolean
check_rivals(const PolPassage *passage, GError **error)
{
  const PolStop *stops = (const PolStop *)passage->stops->data;

  for (guint i = 0; passage->refusal == NULL && i < passage->work->sections->len; i++) {
    if (((const PolSection *)passage->work->sections->pdata[i])->defeats_rival) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                  _("The way from %s to %s is too narrow or too winding for this method. Polynya’s "
                    "own method finds a route."),
                  stops[i].name, stops[i + 1].name);
      return FALSE;
    }
  }
  return TRUE;
}

static PolPassage *
plan_once(const PolRequest *request, const PolPlanOptions *options, GError **error)
{
  gint64 began_us = g_get_monotonic_time();
  g_autoptr(PolPassage) passage = NULL;
  Planning planning = {.options = options};
  GCancellable *cancellable = planning.options->cancellable;

  planning.passage = passage = pol_passage_new(request);
  if (!fill_plan_cache(&planning, error))
    return NULL;
  announce(&planning, POL_STAGE_SEARCH, NULL);
  list_sections(&planning);
  pol_parallel_for(passage->work->sections->len, search_section, &planning);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  passage->timings.search_ms = pol_elapsed_ms(began_us) - passage->timings.mesh_ms;

  began_us = g_get_monotonic_time();
  finish_sections(&planning);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  check_arrivals(passage);
  if (!check_rivals(passage, error) ||
      !pol_report_sections(passage, &planning.solver.problem, error))
    return NULL;
  passage->timings.smooth_ms = pol_elapsed_ms(began_us);
  return g_steal_pointer(&passage);
}

static gboolean
doubts_strips(const PolPassage *passage)
{
  for (guint i = 0; i < passage->work->sections->len; i++)
    if (((const PolSection *)passage->work->sections->pdata[i])->doubts_strip)
      return TRUE;
  return FALSE;
}

/* The second plan's mesh takes in the strips of the first, so it supersedes that plan. */
static PolPassage *
plan_uniform(const PolRequest *request, const PolPlanOptions *options, GError **error)
{
  g_autoptr(PolPassage) first = plan_once(request, options, error);
  g_autoptr(PolRequest) doubting = NULL;
  PolPlanOptions afresh = *options;
  PolPassage *second;

  if (first == NULL || options->quick || !doubts_strips(first))
    return g_steal_pointer(&first);
  doubting = pol_request_copy(request);
  doubting->hints.doubts_strips = TRUE;
  afresh.sea = first->sea;
  afresh.earlier = NULL;
  second = plan_once(doubting, &afresh, error);
  if (second != NULL) {
    second->request->hints.doubts_strips = FALSE;
    pol_timings_add(&second->timings, first->timings);
  }
  return second;
}

static void
finish(PolPassage *passage, const PolPlanOptions *options)
{
  gint64 began_us = g_get_monotonic_time();

  if (passage->timeline != NULL)
    passage->sea = pol_passage_get_sea_at(passage, 0);
  if (options->earlier != NULL)
    pol_passage_share_chart(passage, options->earlier, options->quick);
  pol_report_keep_timeline(passage, options->timeline);
  if (options->explains && !options->quick)
    pol_detours_find(passage, options->cancellable);
  pol_report_finish(passage);
  if (options->explains && !options->quick)
    pol_offer_safer_route(passage, options->cancellable);
  passage->timings.smooth_ms += pol_elapsed_ms(began_us);
}

PolPassage *
pol_plan(const PolRequest *request, const PolPlanOptions *options, GError **error)
{
  PolPlanOptions own = options != NULL ? *options : (PolPlanOptions){0};
  g_autoptr(PolTimeline) timeline = NULL;
  g_autoptr(PolRequest) fresh =
      pol_request_coast_is_stale(request) ? pol_request_copy(request) : NULL;
  PolPassage *passage;

  if (!pol_request_validate(request, error))
    return NULL;
  if (fresh != NULL)
    request = fresh;
  own.timeline = timeline = pol_request_get_timeline(
      request, own.timeline == NULL && own.earlier != NULL ? own.earlier->timeline : own.timeline);
  if (pol_request_is_paced(request))
    passage = pol_pace_plan(request, &own, plan_uniform, error);
  else if (pol_request_is_uniform(request) &&
           !pol_changes_after(timeline, pol_request_get_departure(request)))
    passage = plan_uniform(request, &own, error);
  else
    passage = pol_parts_plan(request, NULL, &own, plan_uniform, error);
  if (passage == NULL)
    return NULL;
  pol_report_schedule(passage);
  if (passage->refusal == NULL && !pol_request_is_paced(request) &&
      pol_passage_find_late(passage) != POL_NONE)
    pol_refuse_late(passage, pol_passage_find_late(passage));
  finish(passage, &own);
  if (own.explains && g_cancellable_set_error_if_cancelled(own.cancellable, error))
    g_clear_pointer(&passage, pol_passage_unref);
  return passage;
}
