#include "study/pol-batch.h"

#include "base/pol-parallel.h"
#include "study/pol-divides.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-solver.h"
#include "voyage/report/pol-refusal.h"
#include "voyage/report/pol-report.h"

/* The work in one of the plan cache's fairways. */
typedef struct {
  const PolBatch *batch;
  PolPlanCache *cache;
  PolSolver solver;
  gboolean is_whole;
  guint8 *answered; /* for each link of the batch */

  /* These are by route. */
  const guint *links;
  PolLinkRoute *routes;
  const guint *twins; /* the one that it stands for too, or POL_NONE */
  const PolBarrier *barriers;
} Pass;

static PolPassage *
new_passage(const Pass *pass, guint index)
{
  g_autoptr(PolRequest) request =
      pol_link_new_request(pass->routes[index].link, pass->batch->request);
  PolPassage *passage = pol_passage_new(request);

  passage->work->cache = pol_plan_cache_ref(pass->cache);
  passage->sea = pass->cache->sea;
  passage->waters = pass->cache->whole;
  return passage;
}

static void
answer(const Pass *pass, guint index, PolPassage *passage)
{
  pass->answered[pass->links[index]] = TRUE;
  pass->batch->func(pass->links[index], passage, pass->batch->data);
}

/* Takes over @section, which is finished, or NULL if the berths are not connected. */
static void
report(const Pass *pass, guint index, PolSection *section)
{
  const PolLinkRoute *route = &pass->routes[index];
  g_autoptr(PolPassage) passage = new_passage(pass, index);

  pol_report_berths(passage, route->berths, route->n_connected);
  if (pol_link_route_is_cut_off(route)) {
    /* Coarse shore looks like land. A plan of its own will tell what really blocks the way. */
    if (pol_barrier_may_be_shore(&pass->barriers[index]) &&
        pass->solver.problem.fairway->coast != NULL)
      return;
    pol_refuse_cut_off(passage, 1, &pass->barriers[index]);
    pol_refusal_add_remedy(passage, &pass->barriers[index], FALSE);
  } else if (section == NULL) {
    pol_refuse_stranded(passage, route->n_connected, pass->solver.problem.fairway);
  } else if (!section->arrived) {
    pol_refuse_current(passage, 1,
                       pol_mercator_to_position(
                           g_array_index(section->points, PolPoint, section->points->len - 1)));
  }
  if (section != NULL)
    g_ptr_array_add(passage->work->sections, section);
  if (pol_report_sections(passage, &pass->solver.problem, NULL))
    answer(pass, index, passage);
}

static PolSection *
new_reverse(const PolSection *section)
{
  PolSection *reverse = pol_section_new(section->goal, section->start);

  reverse->arrived = section->arrived;
  reverse->n_iterations = section->n_iterations;
  reverse->points = g_array_new(FALSE, FALSE, sizeof(PolPoint));
  for (guint i = section->points->len; i-- > 0;)
    g_array_append_val(reverse->points, g_array_index(section->points, PolPoint, i));
  return reverse;
}

static void
finish_frozen(guint index, gpointer data)
{
  const Pass *pass = data;
  const PolLinkRoute *route = &pass->routes[index];
  PolSection *section = NULL;

  if (route->twin != POL_NONE || (route->arrived ? pass->batch->only_refusals : !pass->is_whole) ||
      g_cancellable_is_cancelled(pass->batch->cancellable))
    return;
  if (route->corridor != NULL) {
    section = pol_section_new(route->berths[0], route->berths[1]);
    section->corridor = g_array_ref(route->corridor);
    section->arrived = route->arrived;
    pol_solver_finish(&pass->solver, section, NULL);
    if (pass->twins[index] != POL_NONE)
      report(pass, pass->twins[index], new_reverse(section));
  }
  report(pass, index, section);
}

static void
finish_timed(guint index, gpointer data)
{
  const Pass *pass = data;
  PolLinkRoute *route = &pass->routes[index];
  g_autoptr(PolPassage) passage = NULL;
  PolSolver solver = pass->solver;
  PolSection *section;

  if (!route->arrived || g_cancellable_is_cancelled(pass->batch->cancellable))
    return;
  passage = new_passage(pass, index);
  passage->timeline = pol_timeline_ref(pass->cache->horizon.timeline);
  solver.request = passage->request;
  section = pol_section_new(route->berths[0], route->berths[1]);
  section->timed = g_steal_pointer(&route->timed);
  pol_solver_finish(&solver, section, NULL);
  g_ptr_array_add(passage->work->sections, section);
  if (pol_report_sections(passage, &solver.problem, NULL))
    answer(pass, index, passage);
}

static void
plan_frozen(Pass *pass, const GArray *routes)
{
  g_autofree guint *twins = g_new(guint, routes->len);
  g_autofree PolBarrier *barriers = NULL;

  for (guint i = 0; i < routes->len; i++)
    twins[i] = POL_NONE;
  for (guint i = 0; i < routes->len; i++)
    if (pass->routes[i].twin != POL_NONE)
      twins[pass->routes[i].twin] = i;
  if (pass->is_whole)
    barriers = pol_divides_find(pass->solver.problem.fairway, routes, pass->batch->cancellable);
  pass->twins = twins;
  pass->barriers = barriers;
  pol_parallel_for(routes->len, finish_frozen, pass);
}

/* Plans the links that have no answer yet. */
static void
plan_in(Pass pass, PolFairwayKind kind)
{
  const PolBatch *batch = pass.batch;
  g_autofree guint *indexes = g_new(guint, batch->links->len);
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(PolLink));
  g_autoptr(GArray) routes = NULL;

  for (guint i = 0; i < batch->links->len; i++) {
    if (!pass.answered[i]) {
      indexes[links->len] = i;
      g_array_append_val(links, g_array_index(batch->links, PolLink, i));
    }
  }
  if (links->len == 0 || g_cancellable_is_cancelled(batch->cancellable))
    return;
  pass.solver =
      pol_solver_make(pass.cache, pol_plan_cache_get_fairway(pass.cache, kind, &(PolTimings){0}),
                      batch->request, batch->cancellable);
  routes = pol_links_search(&pass.solver.problem, batch->request, links, pass.cache->horizon.until,
                            POL_RACE_UNKNOWN, batch->cancellable);
  if (routes == NULL)
    return;
  pass.routes = (PolLinkRoute *)routes->data;
  pass.is_whole = kind == POL_FAIRWAY_WHOLE;
  pass.links = indexes;
  if (pass.solver.problem.rate_cache != NULL)
    pol_parallel_for(routes->len, finish_timed, &pass);
  else
    plan_frozen(&pass, routes);
}

static PolPlanCache *
get_plan_cache(const PolBatch *batch, GError **error)
{
  g_autoptr(PolScout) scout = NULL;

  if (batch->cache != NULL)
    return pol_plan_cache_ref(batch->cache);
  scout = pol_scout_new_for_links(batch->request, batch->links, 0);
  return pol_plan_cache_new_scouted(batch->request, batch->horizon, scout, batch->cancellable,
                                    error);
}

gboolean
pol_batch_plan(const PolBatch *batch, GError **error)
{
  g_autofree guint8 *answered = g_new0(guint8, batch->links->len);
  g_autoptr(PolPlanCache) cache = NULL;
  Pass pass = {batch, .answered = answered};

  if (batch->links->len == 0)
    return TRUE;
  pass.cache = cache = get_plan_cache(batch, error);
  if (cache == NULL)
    return FALSE;
  if (cache->near_mesh != NULL && !batch->only_refusals)
    plan_in(pass, POL_FAIRWAY_NEAR);
  plan_in(pass, POL_FAIRWAY_WHOLE);
  return !g_cancellable_set_error_if_cancelled(batch->cancellable, error);
}
