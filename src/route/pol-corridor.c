#include "route/pol-corridor.h"

#include "route/pol-leg.h"
#include "ship/pol-performance.h"

double
pol_price_open_water(const PolProblem *problem, double time_s)
{
  PolPerformance open = pol_ship_perform(pol_waters_get_ship(problem->fairway->waters), 0, 0, 0);

  return pol_cost_weigh((PolCost){time_s * open.speed_mps, time_s, time_s * open.fuel_kgps},
                        &problem->weights);
}

gboolean
pol_problem_may_linger(const PolProblem *problem)
{
  return !problem->prompt && (problem->weights.per_kg > 0 || problem->weights.per_risk_s > 0);
}

GArray *
pol_corridor_new(void)
{
  return g_array_new(FALSE, FALSE, sizeof(PolCrossing));
}

double
pol_corridor_price(const PolProblem *problem, const PolCrossing *crossings, guint n)
{
  double price = 0;

  for (guint i = 0; i + 1 < n; i++)
    price += pol_leg_price(&problem->fairway->rates[crossings[i].cell], &problem->weights,
                           crossings[i].point, crossings[i + 1].point);
  return price;
}

GArray *
pol_corridor_to_points(const GArray *corridor)
{
  GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(PolPoint), corridor->len);
  double last_x = 0;

  for (guint i = 0; i < corridor->len; i++) {
    PolPoint point = g_array_index(corridor, PolCrossing, i).point;

    last_x = point.x = pol_mercator_unwrap(point.x, last_x);
    g_array_append_val(points, point);
  }
  return points;
}

void
pol_corridor_reverse(GArray *corridor)
{
  PolCrossing *crossings = (PolCrossing *)corridor->data;

  for (guint i = 0; i < corridor->len / 2; i++) {
    PolCrossing crossing = crossings[i];

    crossings[i] = crossings[corridor->len - 1 - i];
    crossings[corridor->len - 1 - i] = crossing;
  }
}

/* The open cell of @fairway, within @old, that holds the two @ends; or POL_NONE. */
static guint
find_holder(const PolFairway *fairway, const PolRect *old, const PolCrossing ends[2])
{
  PolRect inside = pol_rect_grow(old, -1);
  PolPoint middle = {(ends[0].point.x + pol_mercator_unwrap(ends[1].point.x, ends[0].point.x)) / 2,
                     (ends[0].point.y + ends[1].point.y) / 2};
  guint cell = pol_tiling_locate(fairway->tiling, pol_rect_clamp(&inside, middle));

  for (int i = 0; cell != POL_NONE && i < 2; i++) {
    PolPoint nearest = pol_rect_clamp(&fairway->rects[cell], ends[i].point);

    if (fairway->rates[cell].closure != POL_OPEN ||
        fabs(nearest.x - ends[i].point.x) + fabs(nearest.y - ends[i].point.y) > POL_STEP_RAD / 4)
      return POL_NONE;
  }
  return cell;
}

GArray *
pol_corridor_carry(const GArray *corridor, const PolFairway *source, const PolFairway *fairway)
{
  g_autoptr(GArray) carried = g_array_copy((GArray *)corridor);
  PolCrossing *crossings = (PolCrossing *)carried->data;

  for (guint i = 0; i + 1 < carried->len; i++) {
    crossings[i].cell = find_holder(fairway, &source->rects[crossings[i].cell], &crossings[i]);
    if (crossings[i].cell == POL_NONE)
      return NULL;
    if (i > 0 && (crossings[i].side = pol_sides_find_between(fairway->sides, crossings[i - 1].cell,
                                                             crossings[i].cell)) == POL_NONE)
      return NULL;
  }
  if (carried->len < 2)
    return NULL;
  crossings[carried->len - 1].cell = crossings[carried->len - 2].cell;
  return g_steal_pointer(&carried);
}
