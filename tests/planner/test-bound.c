/* What guides the search must never promise less than is possible. */
#include "geo/pol-geodesic.h"
#include "planner/pol-test-world.h"
#include "route/pol-bound.h"
#include "route/pol-outlook.h"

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

static void
bands(PolPosition centre, PolCell *cell, gpointer data)
{
  double wave = sin(centre.lon_deg * *(const double *)data) * sin(centre.lat_deg * 0.9);

  cell->conditions.ice_pct = (float)CLAMP(40 + 70 * wave, 0, 100);
}

static void
test_outlook(void)
{
  static const PolBox boxes[] = {
      {-70, 160, -55, 200}, {-8, -10, 8, 10}, {74, -180, 89, 180}, {-60, 20, -59, 40}};
  guint n_tight = 0;

  for (guint32 seed = 0; seed < (g_test_thorough() ? 400 : 12); seed++) {
    const PolBox *box = &boxes[seed % G_N_ELEMENTS(boxes)];
    double waviness = 10 / (box->east_deg - box->west_deg);
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(PolMesh) mesh = pol_test_mesh_grid(box, 160, 60, bands, &waviness);
    g_autoptr(PolFairway) fairway = pol_test_fairway(mesh, 0);
    PolProblem problem = {fairway, {.per_s = 1}};
    g_autoptr(PolOutlook) outlook = NULL;
    g_autoptr(GArray) corridor = NULL;
    PolSpot start, goal;
    PolVertex corner;
    double price;

    pol_test_pick_ends(fairway, rand, &start, &goal);
    corner = (PolVertex){fairway->rects[start.cell].west, fairway->rects[start.cell].south};
    start.point = pol_vertex_to_point(corner);
    outlook = pol_outlook_new(&problem, goal.point);
    corridor = pol_test_solve(&problem, start, goal);
    price = pol_test_price(&problem, corridor);
    g_assert_cmpfloat(pol_outlook_get_price(outlook, corner), <=, price);
    n_tight += pol_outlook_get_price(outlook, corner) > 0.5 * price;
  }
  g_assert_cmpuint(n_tight, >=, 4);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/bound/great-circle-bound", test_great_circle_bound);
  g_test_add_func("/bound/outlook", test_outlook);
  return g_test_run();
}
