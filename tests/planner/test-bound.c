/* What guides the search must never overstate what is left to pay. */
#include "geo/pol-geodesic.h"
#include "route/pol-bound.h"

static void
test_great_circle_bound(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  PolFairway fairway = {.least_per_m = {1}};

  for (int i = 0; i < 20000; i++) {
    double spread = i % 2 ? 0.1 : 3;
    PolPoint goal = {g_rand_double_range(rand, -G_PI, G_PI), g_rand_double_range(rand, -4, 4)};
    PolPoint origin = {goal.x + g_rand_double_range(rand, -spread, spread),
                       goal.y + g_rand_double_range(rand, -spread, spread)};
    PolBound bound = pol_bound_make(&(PolProblem){&fairway, {.per_m = 1}}, goal);
    gboolean northwards = g_rand_boolean(rand);
    float length = (float)g_rand_double_range(rand, 0, 0.049);
    double along = g_rand_double_range(rand, 0, length);
    PolPoint point = {origin.x + along * !northwards, origin.y + along * northwards};
    double true_m =
        pol_geodesic_distance_m(pol_mercator_to_position(point), pol_mercator_to_position(goal));
    float slope;
    double bound_m = pol_bound_along(&bound, origin, pol_mercator_parallel(origin.y), northwards,
                                     length, &slope);

    bound_m += slope * along;
    g_assert_cmpfloat(bound_m, <=, true_m + 10);
    if (true_m > 1e6 && true_m < 7e6)
      g_assert_cmpfloat(bound_m, >, 0.97 * true_m);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/bound/great-circle-bound", test_great_circle_bound);
  return g_test_run();
}
