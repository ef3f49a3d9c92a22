#include "study/pol-testbed.h"

#include "geo/pol-rhumb.h"
#include "route/pol-trace.h"
#include "voyage/pol-groundwork.h"

typedef struct {
  const PolPassage *part; /* that planned it; NULL if it is fixed */
  PolCost cost;           /* to the seed */
} Section;

struct _PolTestbed {
  PolPassage *seed;
  Section *sections;
};

static const PolWaypoint *
get_waypoint(const PolTestbed *testbed, guint index)
{
  return &g_array_index(testbed->seed->request->waypoints, PolWaypoint, index);
}

/* Gives @part the optimised sections from @section on, and returns the next. */
static guint
assign_part(PolTestbed *testbed, const PolPassage *part, guint section)
{
  guint next = section;

  for (guint left = part->sections->len; left > 0; next++) {
    if (get_waypoint(testbed, next)->sailing == POL_SAILING_OPTIMISED) {
      testbed->sections[next].part = part;
      left--;
    }
  }
  return next;
}

PolTestbed *
pol_testbed_new(PolPassage *seed)
{
  PolTestbed *testbed = g_new(PolTestbed, 1);
  guint next = 0;

  testbed->seed = pol_passage_ref(seed);
  testbed->sections = g_new0(Section, seed->stops->len);
  if (seed->parts->len == 0)
    assign_part(testbed, seed, 0);
  for (guint i = 0; i < seed->parts->len; i++)
    next = assign_part(testbed, seed->parts->pdata[i], next);
  for (guint i = 0; i < seed->legs->len; i++) {
    const PolLeg *leg = &g_array_index(seed->legs, PolLeg, i);

    pol_cost_add(&testbed->sections[leg->section].cost, leg->cost);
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

static gboolean
sail_in(const PolTestbed *testbed, guint section, const PolGene *ends, PolTime start, PolCost *cost)
{
  const PolPassage *part = testbed->sections[section].part;
  PolProblem problem = {
      pol_groundwork_get_fairway(part->groundwork, POL_FAIRWAY_WHOLE, &(PolTimings){0}),
      pol_request_get_weights(part->request, pol_waters_get_ship(part->waters))};
  PolPoint from, to;
  PolStretch stretch;
  PolTrace trace;

  *cost = (PolCost){0};
  pol_rhumb_to_plane(ends[0].position, ends[1].position, &from, &to);
  pol_trace_init(&trace, &problem, from, to);
  while (pol_trace_next(&trace, &stretch)) {
    if (stretch.closure != POL_OPEN || (stretch.pinch != POL_NONE && trace.done < 1))
      return FALSE;
    pol_cost_add(cost, stretch.cost);
  }
  return TRUE;
}

/* A mesh is coarse away from its own route, and closes more than it need. So a leg that is clear in
 * the mesh of either end is clear. */
static gboolean
sail_leg(const GPtrArray *testbeds, guint section, const PolGene *ends, PolTime start,
         PolCost *cost)
{
  return sail_in(testbeds->pdata[ends[0].home], section, ends, start, cost) ||
         (ends[1].home != ends[0].home &&
          sail_in(testbeds->pdata[ends[1].home], section, ends, start, cost));
}

gboolean
pol_testbeds_sail(const GPtrArray *testbeds, const GPtrArray *genome, PolCost *cost)
{
  double stays_s = 0;

  *cost = (PolCost){0};
  for (guint i = 0; i < genome->len; i++) {
    const GArray *section = genome->pdata[i];
    const PolGene *genes = (const PolGene *)section->data;
    const PolTestbed *home = testbeds->pdata[genes->home];

    stays_s += i > 0 ? get_waypoint(home, i)->stay_s : 0;
    if (home->sections[i].part == NULL) {
      pol_cost_add(cost, home->sections[i].cost);
      continue;
    }
    for (guint k = 0; k + 1 < section->len; k++) {
      PolCost leg;

      if (!sail_leg(testbeds, i, &genes[k], home->seed->depart + llround(stays_s + cost->time_s),
                    &leg))
        return FALSE;
      pol_cost_add(cost, leg);
    }
  }
  return TRUE;
}
