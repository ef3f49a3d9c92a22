#include "geo/pol-units.h"
#include "planner/pol-test-world.h"
#include "route/pol-crossing.h"
#include "route/pol-lanes.h"
#include "support/pol-test.h"

#define QUARTER_MERIDIAN_M 10001965.729

static PolCost
cost(PolRates rates, double lat0, double lon0, double lat1, double lon1)
{
  return pol_leg_cost(&rates, pol_mercator_from_position((PolPosition){lat0, lon0}),
                      pol_mercator_from_position((PolPosition){lat1, lon1}));
}

static void
test_lengths(void)
{
  PolRates still = {.speed_mps = 5, .fuel_kgps = 0.25F};
  double degree_m = POL_WGS84_RADIUS_M * POL_DEGREE_RAD;
  double e2 = POL_WGS84_FLATTENING * (2 - POL_WGS84_FLATTENING);

  pol_assert_near(cost(still, 0, 179, 0, -179).distance_m, 2 * degree_m, 1e-12);
  pol_assert_near(cost(still, 0, 179, 0, -179).time_s, 2 * degree_m / 5, 1e-12);
  pol_assert_near(cost(still, 0, 179, 0, -179).fuel_kg, 2 * degree_m / 20, 1e-12);
  pol_assert_near(cost(still, -60, 10, -60, 9).distance_m, degree_m / 2 / sqrt(1 - e2 * 0.75),
                  1e-9);
  pol_assert_near(cost(still, -90, 7, 90, 7).distance_m, 2 * QUARTER_MERIDIAN_M, 1e-7);
  g_assert_cmpfloat(cost(still, 12, 34, 12, 34).time_s, ==, 0);
}

static void
test_currents(void)
{
  PolRates setting_east = {.speed_mps = 5, .fuel_kgps = 1, .current_east_mps = 3};
  PolRates as_fast = {.speed_mps = 3, .current_east_mps = 3};
  PolRates faster = {.speed_mps = 1, .current_east_mps = 3};
  double east_m = cost(setting_east, 50, 0, 50, 1).distance_m;
  double north_m = cost(setting_east, 50, 0, 51, 0).distance_m;

  pol_assert_near(cost(setting_east, 50, 0, 50, 1).time_s, east_m / 8, 1e-12);
  pol_assert_near(cost(setting_east, 50, 1, 50, 0).time_s, east_m / 2, 1e-12);
  pol_assert_near(cost(setting_east, 50, 0, 51, 0).time_s, north_m / 4, 1e-12);
  pol_assert_near(cost(as_fast, 50, 0, 50, 1).time_s, east_m / 6, 1e-12);
  pol_assert_near(cost(faster, 50, 0, 50, 1).time_s, east_m / 4, 1e-12);
  g_assert_true(isinf(cost(as_fast, 50, 0, 51, 0).time_s));
  g_assert_true(isinf(cost(faster, 50, 1, 50, 0).time_s));
  g_assert_true(isinf(cost(faster, 50, 0, 51, 1).fuel_kg));
}

typedef struct {
  PolRates rates;
  PolWeights weights;
  PolLanes ends[2];
} Leg;

static double
pick(double size)
{
  return g_random_double_range(-size, size);
}

static Leg
pick_leg(void)
{
  PolPoint start = {G_PI + pick(0.02), pick(6)};
  Leg leg = {
      .rates = {(float)(5 + pick(2)), (float)(0.3 + pick(0.1)), (float)pick(1.5), (float)pick(1.5)},
      .weights = {0.1 + pick(0.1), 0.5 + pick(0.5), 1 + pick(1)},
      .ends = {{.origin = start},
               {.origin = {start.x - 2 * G_PI + 0.02 + pick(0.015), start.y + pick(0.03)}}},
  };

  for (int end = 0; end < 2; end++) {
    PolParallel at = pol_mercator_parallel(leg.ends[end].origin.y);

    leg.ends[end].northwards = g_random_boolean();
    for (int lane = 0; lane < POL_N_LANES; lane++)
      leg.ends[end].along[lane] = (float)pick(0.002);
    pol_lanes_measure(&leg.ends[end], (float)at.scale_m, (float)at.sin_lat);
  }
  return leg;
}

static double
price_slid(const Leg *leg, double by0, double by1)
{
  PolPoint a = leg->ends[0].origin;
  PolPoint b = leg->ends[1].origin;

  *(leg->ends[0].northwards ? &a.y : &a.x) += by0;
  *(leg->ends[1].northwards ? &b.y : &b.x) += by1;
  return pol_leg_price(&leg->rates, &leg->weights, a, b);
}

static void
test_slopes_against_differences(void)
{
  const double h = 2e-5;

  for (int i = 0; i < 500; i++) {
    Leg leg = pick_leg();
    double price = price_slid(&leg, 0, 0);
    double unit = price / 0.01;
    PolLegSlopes got =
        pol_leg_slopes(&leg.rates, &leg.weights, leg.ends[0].origin, leg.ends[0].northwards,
                       leg.ends[1].origin, leg.ends[1].northwards);
    double corners = price_slid(&leg, h, h) - price_slid(&leg, h, -h) - price_slid(&leg, -h, h) +
                     price_slid(&leg, -h, -h);

    for (int end = 0; end < 2; end++) {
      double up = price_slid(&leg, end ? 0 : h, end ? h : 0);
      double down = price_slid(&leg, end ? 0 : -h, end ? -h : 0);

      g_assert_cmpfloat_with_epsilon(got.slope[end], (up - down) / (2 * h), 3e-4 * unit);
      g_assert_cmpfloat_with_epsilon(got.curvature[end], (up - 2 * price + down) / (h * h),
                                     0.1 * unit);
    }
    g_assert_cmpfloat_with_epsilon(got.coupling, corners / (4 * h * h), 0.1 * unit);
  }
}

/* Rates that change smoothly round the compass, as in a wind. */
static void
add_wind(Leg *leg, PolCourseRates *by_course)
{
  double from_rad = pick(G_PI);

  for (int i = 0; i < POL_N_COURSES; i++) {
    by_course->speed_mps[i] =
        (float)(leg->rates.speed_mps * (1 - 0.1 * cos(from_rad + i * G_PI / 4)));
    by_course->fuel_kgps[i] =
        (float)(leg->rates.fuel_kgps * (1 + 0.3 * cos(from_rad + i * G_PI / 4)));
  }
  leg->rates.by_course = by_course;
}

static void
test_rates_by_course(void)
{
  PolCourseRates by_course = {{4, 6, 8, 1, 1, 1, 2, 3}, {1, 1, 1, 1, 1, 1, 2, 4}};
  PolRates rates = {8, 1, .by_course = &by_course};
  PolCost east = pol_leg_cost(&rates, (PolPoint){0, 0}, (PolPoint){0.01, 0});
  PolCost between =
      pol_leg_cost(&rates, (PolPoint){0, 0}, (PolPoint){-0.01 * tan(G_PI / 16), 0.01});

  pol_assert_near(east.distance_m / east.time_s, 8.0, 1e-12);
  pol_assert_near(between.distance_m / between.time_s, 3.75, 1e-12);
  pol_assert_near(between.fuel_kg / between.time_s, 1.75, 1e-12);
}

static void
check_lanes(const Leg *leg)
{
  static const float paid[] = {3, 1, INFINITY, 1, 5, 9, INFINITY, 6};
  PolDepartures departures;
  PolArrivals got;

  pol_departures_init(&departures, &leg->rates, &leg->weights, &leg->ends[0], paid);
  pol_departures_price(&departures, &leg->ends[1], &got);
  for (int to = 0; to < POL_N_LANES; to++) {
    double prices[POL_N_LANES];
    double least = INFINITY;

    for (int from = 0; from < POL_N_LANES; from++) {
      prices[from] = paid[from] + price_slid(leg, leg->ends[0].along[from], leg->ends[1].along[to]);
      least = fmin(least, prices[from]);
    }
    g_assert_cmpint(isinf(got.price[to]), ==, isinf(least));
    if (isfinite(least)) {
      pol_assert_near(got.price[to], least, 3e-4);
      pol_assert_near(prices[got.via[to]], least, 1e-4);
    }
  }
}

static void
test_lanes_agree(void)
{
  for (int i = 0; i < 1200; i++) {
    Leg leg = pick_leg();
    PolCourseRates by_course = {0};

    leg.weights.per_m *= i % 3 != 0;
    if (i % 3 == 1)
      leg.weights.per_s = leg.weights.per_kg = 0;
    if (i % 4 == 1)
      add_wind(&leg, &by_course);
    if (i % 4 == 2)
      leg.rates.speed_mps = 1;
    check_lanes(&leg);
  }
}

static void
vary_cell(PolPosition centre, PolCell *cell, gpointer data)
{
  cell->conditions.ice_pct = (float)g_random_double_range(0, 70);
  cell->conditions.current_east_mps = (float)pick(1.2);
  cell->conditions.current_north_mps = (float)pick(1.2);
}

static void
test_newton_against_brute_force(void)
{
  guint n_possible = 0;

  for (int i = 0; i < 300; i++) {
    double lat_deg = pick(88);
    gboolean eastwards = i % 2;
    PolBox box = {lat_deg, 179.9, lat_deg + 0.1, 180.1};
    g_autoptr(PolMesh) mesh =
        pol_test_mesh_grid(eastwards ? &box : &(PolBox){lat_deg, 0, lat_deg + 0.1, 0.2},
                           1 + eastwards, 2 - eastwards, vary_cell, NULL);
    g_autoptr(PolFairway) fairway = pol_test_fairway(mesh, 0);
    PolProblem problem = {fairway, {.per_s = i % 3 == 0, .per_kg = i % 3 != 0}};
    const PolSide *side = pol_fairway_get_side(fairway, 0);
    PolSpot from = {pol_rect_get_centre(&fairway->rects[0]), 0};
    PolPoint to = pol_rect_get_centre(&fairway->rects[1]);
    double least = INFINITY;
    PolPoint crossing;
    double price = pol_crossing_find(&problem, 0, from, to, &crossing);

    for (int k = 0; k <= 2000; k++) {
      PolPoint at = pol_side_get_point(side, side->ends[0] * POL_STEP_RAD +
                                                 pol_side_get_length(side) * k / 2000);

      least = fmin(least, pol_leg_price(&fairway->rates[0], &problem.weights, from.point, at) +
                              pol_leg_price(&fairway->rates[1], &problem.weights, at, to));
    }
    if (isfinite(least)) {
      g_assert_cmpfloat(price, <=, least * (1 + 1e-7));
      g_assert_cmpfloat(price, >=, least * (1 - 1e-3));
      n_possible++;
    }
  }
  g_assert_cmpuint(n_possible, >, 250);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_random_set_seed(1);
  g_test_add_func("/leg/lengths", test_lengths);
  g_test_add_func("/leg/currents", test_currents);
  g_test_add_func("/leg/slopes-against-differences", test_slopes_against_differences);
  g_test_add_func("/leg/rates-by-course", test_rates_by_course);
  g_test_add_func("/leg/lanes-agree", test_lanes_agree);
  g_test_add_func("/leg/newton-against-brute-force", test_newton_against_brute_force);
  return g_test_run();
}
