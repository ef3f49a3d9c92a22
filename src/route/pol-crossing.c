#include "route/pol-crossing.h"

#include "route/pol-leg.h"

#define MAX_STEPS 40
#define CLOSE_ENOUGH 1e-5 /* of the side's length */

/* In a strong current only part of the side can be used, and it is looked for at this many points.
 */
#define N_SOUNDINGS 32

typedef struct {
  const PolSide *side;
  const PolWeights *weights;
  const PolRates *rates[2];
  PolPoint ends[2];
} Pair;

static double
get_price(const Pair *pair, double place)
{
  PolPoint point = pol_side_get_point(pair->side, place);

  return pol_leg_price(pair->rates[0], pair->weights, pair->ends[0], point) +
         pol_leg_price(pair->rates[1], pair->weights, point, pair->ends[1]);
}

/* Where the straight line crosses, or any place that the ship can use. */
static double
guess_place(const Pair *pair, double low, double high, double *price)
{
  PolPoint middle = pol_side_get_point(pair->side, (low + high) / 2);
  double along[2], off[2];
  double place;

  for (int end = 0; end < 2; end++) {
    PolPoint point = {pol_mercator_unwrap(pair->ends[end].x, middle.x), pair->ends[end].y};

    along[end] = pol_side_get_place(pair->side, point);
    off[end] = fabs(pair->side->meridian ? point.x - middle.x : point.y - middle.y) + POL_NO_LENGTH;
  }
  place = (along[0] * off[1] + along[1] * off[0]) / (off[0] + off[1]);
  place = CLAMP(place, low, high);
  *price = get_price(pair, place);
  for (int i = 0; isinf(*price) && i <= N_SOUNDINGS; i++) {
    place = low + (high - low) * i / N_SOUNDINGS;
    *price = get_price(pair, place);
  }
  return place;
}

double
pol_crossing_find(const PolProblem *problem, guint side_index, PolSpot from, PolPoint to,
                  PolPoint *crossing)
{
  return pol_crossing_find_recorded(problem, side_index, from, to, crossing, NULL);
}

double
pol_crossing_find_recorded(const PolProblem *problem, guint side_index, PolSpot from, PolPoint to,
                           PolPoint *crossing, GArray *places)
{
  const PolSide *side = pol_fairway_get_side(problem->fairway, side_index);
  const PolRates *rates = problem->fairway->rates;
  Pair pair = {side,
               &problem->weights,
               {&rates[from.cell], &rates[pol_side_get_other(side, from.cell)]},
               {from.point, to}};
  double low = side->ends[0] * POL_STEP_RAD;
  double high = side->ends[1] * POL_STEP_RAD;
  double price;
  double place = guess_place(&pair, low, high, &price);
  double damping = 1;

  if (places != NULL)
    g_array_append_val(places, place);
  for (int n = 0; n < MAX_STEPS && isfinite(price); n++) {
    PolPoint at = pol_side_get_point(side, place);
    PolLegSlopes in =
        pol_leg_slopes(pair.rates[0], pair.weights, from.point, 0, at, side->meridian);
    PolLegSlopes out = pol_leg_slopes(pair.rates[1], pair.weights, at, side->meridian, to, 0);
    double step = -(in.slope[1] + out.slope[0]) / fabs(in.curvature[1] + out.curvature[0]);
    double next = place + damping * (CLAMP(place + step, low, high) - place);
    double next_price;

    if (!(fabs(next - place) > CLOSE_ENOUGH * (high - low)))
      break;
    next_price = get_price(&pair, next);
    damping = next_price < price ? 1 : damping / 3;
    if (next_price < price) {
      place = next;
      price = next_price;
      if (places != NULL)
        g_array_append_val(places, place);
    }
  }
  *crossing = pol_side_get_point(side, place);
  return price;
}
