#include "study/pol-testbed.h"

#include "geo/pol-rhumb.h"
#include "route/pol-trace.h"
#include "route/timed/pol-sail.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/pol-sailing.h"

/* Sea room is in no objective, so a child may pay only this much more in tolls than a seed does. */
#define MORE_TOLL 1.1

typedef struct {
  const PolPassage *part; /* that planned it; NULL if it is fixed, or has no length */
  PolCost cost;           /* to the seed */
} Section;

struct _PolTestbed {
  PolPassage *seed;
  Section *sections;
  double toll_m; /* the seed's miles, weighted by their tolls */
};

static const PolPassage *
find_part(const PolPassage *seed, const PolLeg *leg)
{
  for (guint i = 0; i < seed->work->parts->len; i++) {
    const PolPassage *part = seed->work->parts->pdata[i];

    if (part->legs->len > 0 &&
        g_array_index(part->legs, PolLeg, 0).problem.fairway == leg->problem.fairway)
      return part;
  }
  return seed;
}

PolTestbed *
pol_testbed_new(PolPassage *seed)
{
  PolTestbed *testbed = g_new0(PolTestbed, 1);

  testbed->seed = pol_passage_ref(seed);
  testbed->sections = g_new0(Section, seed->stops->len);
  for (guint i = 0; i < seed->legs->len; i++) {
    const PolLeg *leg = &g_array_index(seed->legs, PolLeg, i);
    Section *section = &testbed->sections[leg->section];

    pol_cost_add(&section->cost, leg->cost);
    for (guint k = 0; k < leg->steps->len; k++) {
      const PolStep *step = &g_array_index(leg->steps, PolStep, k);

      testbed->toll_m += step->cell != NULL ? step->cell->room.toll * step->cost.distance_m : 0;
    }
    if (section->part == NULL &&
        pol_request_get_waypoint(testbed->seed->request, leg->section)->sailing ==
            POL_SAILING_OPTIMISED)
      section->part = find_part(seed, leg);
  }
  return testbed;
}

void
pol_testbed_free(PolTestbed *testbed)
{
  pol_passage_unref(testbed->seed);
  g_free(testbed->sections);
  g_free(testbed);
}

/* One leg of a child. */
typedef struct {
  guint section;
  const PolGene *ends;
  double start; /* a PolTime */
  PolStay stay; /* at its end, where the water must stay open throughout */
} Trial;

static gboolean
sail_in(const PolTestbed *testbed, const Trial *trial, PolCost *cost, double *toll_m)
{
  const PolPassage *part = testbed->sections[trial->section].part;
  PolProblem problem;
  PolPoint from, to;
  PolStretch stretch;
  PolTrace trace;
  PolCost lying;
  double ice_pct;

  /* A part that begins after the data's last change knows nothing of the ice before. */
  if (part == NULL ||
      (part->work->cache->rate_cache == NULL && trial->start < (double)part->depart))
    return FALSE;
  problem = g_array_index(part->legs, PolLeg, 0).problem;
  problem.fairway =
      pol_plan_cache_get_fairway(part->work->cache, POL_FAIRWAY_WHOLE, &(PolTimings){0});
  *cost = (PolCost){0};
  *toll_m = 0;
  pol_rhumb_to_plane(trial->ends[0].position, trial->ends[1].position, &from, &to);
  pol_trace_init(&trace, &problem, from, to);
  trace.time = trial->start;
  while (pol_trace_next(&trace, &stretch)) {
    if (stretch.closure != POL_OPEN || (stretch.pinch != POL_NONE && trace.done < 1))
      return FALSE;
    pol_cost_add(cost, stretch.cost);
    *toll_m += stretch.toll * stretch.cost.distance_m;
  }
  return problem.rate_cache == NULL || pol_stay_get_end(trial->stay, trace.time) == trace.time ||
         pol_lie(&problem, to, trace.time, pol_stay_get_end(trial->stay, trace.time), &lying,
                 &ice_pct);
}

/* A mesh is coarse away from its own route, and closes more than it need. So a leg that is clear in
 * the mesh of either end is clear. */
static gboolean
sail_leg(const GPtrArray *testbeds, const Trial *trial, PolCost *cost, double *toll_m)
{
  const PolGene *ends = trial->ends;

  return sail_in(testbeds->pdata[ends[0].home], trial, cost, toll_m) ||
         (ends[1].home != ends[0].home &&
          sail_in(testbeds->pdata[ends[1].home], trial, cost, toll_m));
}

gboolean
pol_testbeds_sail(const GPtrArray *testbeds, const GPtrArray *genome, PolCost *cost)
{
  double stays_s = 0, spare_toll_m = 0;

  *cost = (PolCost){0};
  for (guint i = 0; i < testbeds->len; i++)
    spare_toll_m = MAX(spare_toll_m, MORE_TOLL * ((const PolTestbed *)testbeds->pdata[i])->toll_m);
  for (guint i = 0; i < genome->len; i++) {
    const GArray *section = genome->pdata[i];
    const PolGene *genes = (const PolGene *)section->data;
    const PolTestbed *home = testbeds->pdata[genes->home];
    PolStay stay = i + 1 < genome->len
                       ? pol_waypoint_get_stay(pol_request_get_waypoint(home->seed->request, i + 1))
                       : (PolStay){0};
    double arrive;
    gboolean is_given =
        pol_request_get_waypoint(home->seed->request, i)->sailing != POL_SAILING_OPTIMISED ||
        (home->sections[i].part == NULL && section->len == 2);

    if (is_given)
      pol_cost_add(cost, home->sections[i].cost);
    for (guint k = 0; !is_given && k + 1 < section->len; k++) {
      Trial trial = {i, &genes[k], (double)home->seed->depart + stays_s + cost->time_s,
                     k + 2 == section->len ? stay : (PolStay){0}};
      PolCost leg;
      double toll_m;

      if (!sail_leg(testbeds, &trial, &leg, &toll_m) || toll_m > spare_toll_m)
        return FALSE;
      spare_toll_m -= toll_m;
      pol_cost_add(cost, leg);
    }
    arrive = (double)home->seed->depart + stays_s + cost->time_s;
    stays_s += pol_stay_get_end(stay, arrive) - arrive;
  }
  return TRUE;
}
