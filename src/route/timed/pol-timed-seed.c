#include "route/timed/pol-timed-seed.h"

#include "route/timed/pol-waits.h"

static guint
find_lane(const PolGate *gate, PolPoint point)
{
  double along = gate->lanes.northwards ? point.y - gate->lanes.origin.y
                                        : pol_mercator_unwrap(point.x - gate->lanes.origin.x, 0);
  long lane = lround(along / gate->lanes.along[1]);

  return CLAMP(lane, 0, POL_N_LANES - 1);
}

/* Sails on from the label @from through @cell to @point. FALSE if that is barred, which only
 * rounding can cause. */
static gboolean
sail_on(PolTimedSearch *search, guint from, guint cell, PolPoint point, PolLabel *label)
{
  const PolLabel *last = pol_get_label(search, from);
  PolPoint start = pol_gate_get_point(pol_get_gate(search, last->gate), last->lane);
  double scale_m = (pol_mercator_scale(start.y) + pol_mercator_scale(point.y)) / 2;

  *label = (PolLabel){last->tally, from, .cell = cell};
  return pol_timed_queries_sail(&search->clock, cell, pol_mercator_unwrap(point.x - start.x, 0),
                                point.y - start.y, scale_m, &label->tally) == POL_NONE;
}

/* Puts @label, which has come to @crossing, in its gate there. Returns its index. */
static guint
settle(PolTimedSearch *search, PolLabel label, const PolCrossing *crossing, guint stint)
{
  label.gate = pol_gate_find(search, crossing->side, stint, label.tally.epoch);
  label.lane = find_lane(pol_get_gate(search, label.gate), crossing->point);
  return pol_gate_offer(search, label);
}

void
pol_timed_seed(PolTimedSearch *search, const PolTimedRoute *route, guint goal)
{
  const PolCrossing *crossings = (const PolCrossing *)route->corridor->data;
  const PolPassing *passings = (const PolPassing *)route->passings->data;
  guint last = route->corridor->len - 1;
  guint index = pol_gate_start(search, crossings[0].point, crossings[0].cell, 0);
  PolLabel label;

  for (guint i = 1; i <= last; i++) {
    float leave_s = (float)(passings[i - 1].leave - search->depart);

    /* She may turn back after a wait, so rounding must not do away with one. */
    if (passings[i - 1].leave > passings[i - 1].arrive)
      index = pol_waits_hold(search, index,
                             MAX(leave_s, pol_get_label(search, index)->tally.time_s + 1));
    if (!sail_on(search, index, crossings[i - 1].cell, crossings[i].point, &label))
      return;
    if (i < last)
      index = settle(search, label, &crossings[i], pol_label_get_stint(search, index));
    else
      pol_gate_finish(search, goal, label, crossings[i].point);
  }
}
