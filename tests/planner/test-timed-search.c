/* The timed search against brute force, on small random worlds; and what a timeline keeps. */
#include "field/pol-thickness.h"
#include "geo/pol-rhumb.h"
#include "ship/pol-performance.h"
#include "study/pol-test-series.h"

#define N_DAYS 4
#define N_PATCHES 7
#define PIXEL_DEG 0.25

/* Brute force goes between the points of a lattice, by up to REACH steps each way. */
#define SIDE 65
#define STEP_DEG 0.0625
#define REACH 3
#define N_SAMPLES 24

typedef struct {
  PolBox box;
  PolTestPatch patches[N_DAYS][N_PATCHES + 1];
  double speeds_mps[N_DAYS][N_PATCHES + 1]; /* in each patch, and then outside them all */
} World;

/* Slow ice lies elsewhere each day. Closed ice only melts, so to be early is never worse. */
static void
make_world(World *world, const PolShip *ship, GRand *rand)
{
  double density_kgm3 = pol_seasonal_density_kgm3(pol_box_get_centre(&world->box), 1);

  for (int day = 0; day < N_DAYS; day++) {
    for (int i = 0; i < N_PATCHES; i++) {
      gboolean is_wall = i >= N_PATCHES - 2;
      double south = world->box.south_deg + PIXEL_DEG * g_rand_int_range(rand, 3, 11);
      double west = world->box.west_deg + PIXEL_DEG * g_rand_int_range(rand, -4, 6);
      PolTestPatch patch = {{south, west, south + (is_wall ? 1 : 3) * PIXEL_DEG,
                             west + PIXEL_DEG * g_rand_int_range(rand, 10, 18)},
                            is_wall ? 100 : 10 * g_rand_int_range(rand, 5, 8)};

      if (is_wall && day > 0)
        patch = (PolTestPatch){world->patches[0][i].box, day < N_PATCHES - i ? 100 : 30};
      world->patches[day][i] = patch;
      world->speeds_mps[day][i] =
          patch.value == 100 ? 0 : pol_ship_perform(ship, patch.value, 2, density_kgm3).speed_mps;
    }
    world->speeds_mps[day][N_PATCHES] = ship->speed_mps;
  }
}

static double
get_pixel_speed_mps(const World *world, PolPosition place, double time_s)
{
  int day = (int)MIN(time_s / POL_DAY_S, N_DAYS - 1);

  if (!pol_box_contains(&world->box, place))
    return 0;
  for (int i = N_PATCHES; i-- > 0;)
    if (pol_box_contains(&world->patches[day][i].box, place))
      return world->speeds_mps[day][i];
  return world->speeds_mps[day][N_PATCHES];
}

/* Along the edge of two pixels she has the better. */
static double
get_speed_mps(const World *world, PolPosition place, double time_s)
{
  return fmax(
      get_pixel_speed_mps(world, (PolPosition){place.lat_deg - 1e-7, place.lon_deg - 1e-7}, time_s),
      get_pixel_speed_mps(world, (PolPosition){place.lat_deg + 1e-7, place.lon_deg + 1e-7},
                          time_s));
}

static PolPosition
get_place(const World *world, double column, double row)
{
  return (PolPosition){world->box.south_deg + row * STEP_DEG,
                       pol_wrap_lon(world->box.west_deg + column * STEP_DEG)};
}

/* When she ends the step. If it is closed, she waits at its start for the next day. */
static double
sail(const World *world, int column, int row, int east, int north, double start_s)
{
  double piece_m = pol_rhumb_distance_m(get_place(world, column, row),
                                        get_place(world, column + east, row + north)) /
                   N_SAMPLES;
  double time_s = start_s;

  for (int i = 0; i < N_SAMPLES && isfinite(time_s); i++) {
    double share = (i + 0.5) / N_SAMPLES;

    time_s +=
        piece_m /
        get_speed_mps(world, get_place(world, column + share * east, row + share * north), time_s);
  }
  if (isfinite(time_s) || start_s >= (N_DAYS - 1) * POL_DAY_S)
    return time_s;
  return sail(world, column, row, east, north, (floor(start_s / POL_DAY_S) + 1) * POL_DAY_S);
}

/* Dijkstra's algorithm by the clock, with no queue and no estimate. */
static double
find_earliest_s(const World *world, int start, int goal)
{
  g_autofree double *times_s = g_new(double, (gsize)SIDE *SIDE);
  g_autofree guint8 *done = g_new0(guint8, (gsize)SIDE * SIDE);

  for (int i = 0; i < SIDE * SIDE; i++)
    times_s[i] = i == start ? 0 : INFINITY;
  for (int at = start; at != goal;) {
    int column = at % SIDE, row = at / SIDE, next = goal;

    done[at] = TRUE;
    for (int r = MAX(row - REACH, 0); r <= MIN(row + REACH, SIDE - 1); r++)
      for (int c = MAX(column - 2 * REACH, 0); c <= MIN(column + 2 * REACH, SIDE - 1); c++)
        if (!done[r * SIDE + c])
          times_s[r * SIDE + c] = fmin(times_s[r * SIDE + c],
                                       sail(world, column, row, c - column, r - row, times_s[at]));
    for (int i = 0; i < SIDE * SIDE; i++)
      next = !done[i] && times_s[i] < times_s[next] ? i : next;
    at = next;
  }
  return times_s[goal];
}

static void
test_brute_force(gconstpointer seed)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
  double south_deg = GPOINTER_TO_UINT(seed) % 2 == 0 ? -66 : 60;
  World world = {{south_deg, 178, south_deg + 4, 182}};
  int start = g_rand_int_range(rand, 16, 48) + 4 * SIDE,
      goal = g_rand_int_range(rand, 16, 48) + 60 * SIDE;
  g_autoptr(PolRequest) request =
      pol_test_request(get_place(&world, start % SIDE, 4), get_place(&world, goal % SIDE, 60));
  g_autoptr(PolPassage) passage = NULL;
  double earliest_s;

  request->settings.thickness_m = 2;
  request->ship.ice_class = POL_CLASS_PC1;
  request->settings.margin_m = request->settings.thin_pct = 0;
  request->ship.speed_mps = 4 * POL_KNOT_MPS;
  make_world(&world, &request->ship, rand);
  pol_test_set_series(request, world.box, PIXEL_DEG, (int[]){0, 1, 2, 3},
                      (const PolTestPatch *[]){world.patches[0], world.patches[1], world.patches[2],
                                               world.patches[3]},
                      N_DAYS);
  passage = pol_plan(request, NULL, NULL);
  earliest_s = find_earliest_s(&world, start, goal);
  g_test_message("%.2f h, against %.2f h", passage->total.time_s / POL_HOUR_S,
                 earliest_s / POL_HOUR_S);
  g_assert_null(passage->refusal);
  g_assert_cmpfloat(earliest_s, >,
                    1.2 *
                        pol_rhumb_distance_m(pol_request_get_position(request, 0),
                                             pol_request_get_position(request, 1)) /
                        request->ship.speed_mps);
  /* The lattice's few courses cost it a little. But it lies on the edges of these huge pixels, may
   * graze a corner that she must clear, and is never misled by a cell's mean. */
  g_assert_cmpfloat(passage->total.time_s, <, 1.02 * earliest_s);
  g_assert_cmpfloat(passage->total.time_s, >, 0.98 * earliest_s);
}

static void
test_seas_are_let_go(void)
{
  enum {
    N_GRIDS = 300
  };
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){-61, 0}, (PolPosition){-61, 1});
  g_autoptr(PolTimeline) timeline = NULL;
  g_autoptr(PolHeldSeas) held = NULL;
  const PolTestPatch *patches[N_GRIDS];
  const PolTestPatch ice[] = {{{-62, 0, -60, 2}, 30}, {}};
  int days[N_GRIDS];
  const PolSea *first;

  for (int i = 0; i < N_GRIDS; i++) {
    days[i] = i;
    patches[i] = ice;
  }
  pol_test_set_series(request, ice[0].box, 0.5, days, patches, N_GRIDS);
  timeline = pol_request_get_timeline(request, NULL);
  held = pol_held_seas_new(timeline);
  first = pol_held_seas_get(held, 0);
  for (guint i = 0; i < 2 * N_GRIDS; i++) {
    g_autoptr(PolHeldSeas) passing = pol_held_seas_new(timeline);
    const PolSea *sea = pol_held_seas_get(passing, i % N_GRIDS);

    g_assert_cmpint(pol_sea_get_dates(sea).first, ==,
                    pol_timeline_get_start(timeline, i % N_GRIDS));
    g_assert_true((sea == first) == (i % N_GRIDS == 0));
  }
  g_assert_cmpuint(pol_timeline_count_seas(timeline), ==, 1 + 128);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  for (guint seed = 1; seed <= 8; seed++) {
    g_autofree char *path = g_strdup_printf("/timed-search/brute-force/%u", seed);

    g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_brute_force);
  }
  g_test_add_func("/timeline/seas-are-let-go", test_seas_are_let_go);
  return g_test_run();
}
