#include "study/pol-test-tour.h"

#include <math.h>

#include "base/pol-time.h"
#include "geo/pol-mercator.h"

/* The plane is measured in the hours that it takes to cross. */
#define SIDE_H 40.0
#define SAILING_KGPS 0.3
#define LYING_KGPS 0.07

static PolPoint *
scatter(PolTourPlace *places, guint n, double limit_s, GRand *rand)
{
  PolPoint *points = g_new0(PolPoint, n + 1);
  guint in_section = MAX(n / 4, 2);

  for (guint i = 0; i <= n; i++) {
    double stay_s = g_rand_double_range(rand, 2, 16) * POL_HOUR_S;
    double opens_s = g_rand_double_range(rand, 0.1, 0.8) * limit_s;
    guint section = i > 0 && i <= 2 * in_section ? 1 + (i - 1) / in_section : 0;

    places[i] = (PolTourPlace){stay_s,   stay_s * LYING_KGPS,          0,
                               INFINITY, g_rand_int_range(rand, 1, 4), section};
    points[i].x = g_rand_double_range(rand, 0, SIDE_H);
    points[i].y = g_rand_double_range(rand, 0, SIDE_H);
    if (section != 0 && places[i - 1].section == section)
      points[i] = (PolPoint){points[i - 1].x + (section == 1 ? 9.0 : -6.0) / in_section,
                             points[i - 1].y + 6.0 / in_section};
    if (i > 0 && section == 0 && g_rand_int_range(rand, 0, 3) == 0) {
      places[i].earliest_s = opens_s;
      places[i].latest_s = opens_s + g_rand_int_range(rand, 0, 3) * 0.1 * limit_s;
    }
  }
  places[0].priority = POL_PRIORITY_NEVER;
  return points;
}

static PolFare *
list_fares(const PolPoint *points, guint n_places, gboolean for_fuel, guint closed)
{
  PolFare *fares = g_new(PolFare, n_places * n_places);

  for (guint i = 0; i < n_places * n_places; i++) {
    guint to = i % n_places;
    float time_s = (float)(POL_HOUR_S * pol_point_distance(points[i / n_places], points[to]));

    if (closed > 0 && to % closed == closed - 1)
      time_s = INFINITY;
    fares[i] = (PolFare){time_s, time_s * (float)SAILING_KGPS,
                         time_s * (for_fuel ? (float)SAILING_KGPS : 1), time_s};
  }
  return fares;
}

PolTestTour *
pol_test_tour_new(guint n, guint32 seed)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  PolTestTour *problem = g_new0(PolTestTour, 1);
  double limit_s = g_rand_double_range(rand, 0.6, 1.3) * (9 * n + SIDE_H * sqrt(n)) * POL_HOUR_S;
  double tank_kg = seed % 5 == 0 ? 0.1 * limit_s : INFINITY;
  gboolean for_fuel = seed % 4 == 0, thaws = seed % 3 == 0;
  g_autofree PolPoint *points = NULL;

  problem->places = g_new(PolTourPlace, n + 1);
  points = scatter(problem->places, n, limit_s, rand);
  if (isfinite(tank_kg))
    problem->places[n] = (PolTourPlace){POL_HOUR_S, 0, 0, INFINITY, POL_PRIORITY_SPARE, 0, TRUE};
  problem->tables[0] = (PolTourTable){0, list_fares(points, n + 1, for_fuel, thaws ? 5 : 0)};
  problem->tables[1] = (PolTourTable){limit_s / 2, list_fares(points, n + 1, for_fuel, 0)};
  problem->tour = (PolTour){n + 1,
                            0,
                            seed % 7 == 0 ? POL_TOUR_ANYWHERE : 0,
                            problem->places,
                            problem->tables,
                            1 + thaws,
                            limit_s,
                            tank_kg,
                            tank_kg,
                            LYING_KGPS,
                            !for_fuel,
                            for_fuel};
  return problem;
}

void
pol_test_tour_free(PolTestTour *problem)
{
  g_free(problem->tables[0].fares);
  g_free(problem->tables[1].fares);
  g_free(problem->places);
  g_free(problem);
}
