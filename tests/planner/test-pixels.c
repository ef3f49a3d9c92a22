/* The search through the ice's own pixels, and the plans that are made in a strip along its line.
 */
#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "planner/pol-test-passage.h"
#include "route/pixels/pol-pixel-search.h"
#include "ship/pol-performance.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-solver.h"

#define STEP_DEG 0.1

static const PolBox SEA = {-68, -70, -56, -40};
static const PolPosition WEST = {-62.03, -61.02}, EAST = {-62.47, -52.04};

static PolRequest *
request_in(PolBox box, PolPosition from, PolPosition to, PolFieldFunc func, gpointer data)
{
  PolRequest *request = pol_test_request(from, to);

  pol_test_add_field(request, POL_QUANTITY_ICE, box, STEP_DEG, func, data);
  request->settings.thickness_m = 1;
  request->settings.averaged = TRUE;
  return request;
}

static PolPixelLine *
search(const PolRequest *request, double margin_m)
{
  g_autoptr(PolSea) sea = pol_request_new_sea(request);
  g_autoptr(GPtrArray) ways = pol_request_list_ways(request);

  return pol_pixel_search(&(PolPixelProblem){sea, ways, &request->ship, {.per_s = 1}},
                          pol_request_get_position(request, 0),
                          pol_request_get_position(request, 1), margin_m, NULL);
}

static double
no_ice(PolPosition position, gpointer data)
{
  return 0;
}

/* Every pixel has its own ice, and about one in ten is over her limit. The ends are open. */
static double
broken_pack(PolPosition position, gpointer rand)
{
  double ice_pct = g_rand_double_range(rand, 0, 88);

  return fabs(position.lon_deg + 56.5) < 4 ? ice_pct : 0;
}

/* Closed pixels that meet only at their corners, from one side of the sea to the other. */
static double
diagonal_wall(PolPosition position, gpointer data)
{
  return fabs(position.lat_deg + 62 - (position.lon_deg + 56)) < STEP_DEG / 2 ? 100 : 0;
}

/* In steps of about 20 m, with nothing of the planner's but the ship. */
static double
sail_s(const PolRequest *request, const PolPixelLine *line)
{
  const PolPixelCrossing *crossings = (const PolPixelCrossing *)line->crossings->data;
  double time_s = 0;

  for (guint i = 0; i + 1 < line->crossings->len; i++) {
    PolPoint a = crossings[i].point, b = crossings[i + 1].point;
    double length_m =
        pol_rhumb_distance_m(pol_mercator_to_position(a), pol_mercator_to_position(b));
    int n = 1 + (int)(length_m / 20);

    for (int k = 0; k < n; k++) {
      PolPoint at = {a.x + (b.x - a.x) * (k + 0.5) / n, a.y + (b.y - a.y) * (k + 0.5) / n};
      double ice_pct = pol_dataset_sample(request->data, POL_QUANTITY_ICE,
                                          pol_mercator_to_position(at), request->settings.depart);

      g_assert_cmpfloat(ice_pct, <=, request->ship.max_ice_pct);
      time_s += length_m / n / pol_ship_perform(&request->ship, ice_pct, 1, 875).speed_mps;
    }
  }
  return time_s;
}

static void
test_open_water(void)
{
  static const PolPosition ends[][2] = {{{-62.03, -61.02}, {-60.11, -50.04}},
                                        {{-64.5, 176.1}, {-66.02, -173.3}},
                                        {{-2.04, 3.01}, {4.55, -1.23}},
                                        {{80.03, 10.02}, {82.51, 24.77}},
                                        {{70.01, 10.01}, {70.04, 10.06}}};

  for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
    PolPosition from = ends[i][0], to = ends[i][1];
    PolBox box = {from.lat_deg - 8, from.lon_deg - 20, from.lat_deg + 8, from.lon_deg + 20};
    g_autoptr(PolRequest) request = request_in(box, from, to, no_ice, NULL);
    g_autoptr(PolPixelLine) line = search(request, 0);
    double least_s = pol_geodesic_distance_m(from, to) / request->ship.speed_mps;

    g_assert_nonnull(line);
    pol_assert_near(line->price, least_s, 0.01);
    pol_assert_near(sail_s(request, line), least_s, 0.01);
  }
}

static void
test_price_is_the_pixels(void)
{
  for (guint seed = 0; seed < 4; seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(PolRequest) request = request_in(SEA, WEST, EAST, broken_pack, rand);
    g_autoptr(PolPixelLine) line = search(request, 0);

    g_assert_nonnull(line);
    /* The price is for passing just through corners, which the line keeps a little off. */
    pol_assert_near(sail_s(request, line), 1.0075 * line->price, 0.0075);
  }
}

static double
measure_to_edge_deg(double degrees)
{
  return fabs(remainder(degrees, STEP_DEG));
}

/* A real grid lies some tens of metres from where it is taken to. A leg along an edge would then be
 * in other ice than its time was stated for. */
static void
test_turns_keep_off_edges(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(PolRequest) request = request_in(SEA, WEST, EAST, broken_pack, rand);
  g_autoptr(PolPixelLine) line = search(request, 0);
  guint n_in_ice = 0;

  for (guint i = 0; i < line->crossings->len; i++) {
    PolPosition at =
        pol_mercator_to_position(g_array_index(line->crossings, PolPixelCrossing, i).point);

    if (fabs(at.lon_deg + 56.5) > 3.9)
      continue;
    n_in_ice++;
    g_assert_cmpfloat(measure_to_edge_deg(at.lat_deg) * 111e3, >, 60);
    g_assert_cmpfloat(measure_to_edge_deg(at.lon_deg) * 111e3 * cos(at.lat_deg * POL_DEGREE_RAD), >,
                      60);
  }
  g_assert_cmpuint(n_in_ice, >, 70);
}

static void
test_knows_what_it_cannot_tell(void)
{
  g_autoptr(PolRequest) walled = request_in(SEA, WEST, EAST, diagonal_wall, NULL);
  g_autoptr(PolRequest) drifting = request_in(SEA, WEST, EAST, no_ice, NULL);
  g_autoptr(PolRequest) finer = pol_request_copy(drifting);
  g_autoptr(PolRequest) led = pol_request_copy(drifting);
  g_autoptr(PolPixelLine) line = search(led, 0);

  g_assert_nonnull(line);
  g_assert_null(search(led, 5000));
  g_assert_null(search(walled, 0));
  pol_test_add_field(drifting, POL_QUANTITY_CURRENT_EAST, SEA, 1, no_ice, NULL);
  g_assert_null(search(drifting, 0));
  pol_test_add_field(finer, POL_QUANTITY_THICKNESS, SEA, STEP_DEG / 2, no_ice, NULL);
  g_assert_null(search(finer, 0));
  g_ptr_array_add(led->ways,
                  pol_way_new(POL_WAY_TRACK, NULL, (PolPosition[]){{-60, -56}, {-65, -56}}, 2,
                              POL_TRACK_REACH_M, 0, NULL));
  g_assert_null(search(led, 0));
}

static gboolean
was_sketched(const PolPassage *passage)
{
  return pol_band_needs_sketch(passage->work->cache->mesher.band);
}

/* Against the same passage in a sketch's band, which is many times as wide. */
static void
test_strip_loses_nothing(void)
{
  guint n_in_strips = 0;

  for (guint seed = 0; seed < 6; seed++) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(PolRequest) request = request_in(SEA, WEST, EAST, broken_pack, rand);
    g_autoptr(PolPassage) narrow = NULL;
    g_autoptr(PolPassage) wide = NULL;

    request->settings.margin_m = seed % 2 * 500.0;
    narrow = pol_test_plan(request);
    request->hints.doubts_strips = TRUE;
    wide = pol_test_plan(request);
    g_assert_true(was_sketched(wide));
    g_assert_cmpfloat(narrow->total.time_s, <, 1.005 * wide->total.time_s);
    n_in_strips += !was_sketched(narrow);
  }
  g_assert_cmpuint(n_in_strips, >=, 4);
}

/* The line knows no land. A spit across it is passed at its near end, which lies in the strip, or
 * just outside, or far outside. */
static void
test_land_across_the_line(void)
{
  static const double north_ends_deg[] = {-62.28, -62.1, -61};

  for (gsize i = 0; i < G_N_ELEMENTS(north_ends_deg); i++) {
    g_autoptr(PolRequest) request = request_in(SEA, WEST, EAST, no_ice, NULL);
    g_autoptr(PolRequest) bare = pol_test_request(WEST, EAST);
    g_autoptr(PolPassage) passage = NULL;
    g_autoptr(PolPassage) by_sketch = NULL;
    PolBox spit = {-65, -56.51, north_ends_deg[i], -56.5};

    pol_test_set_islands(request, &spit, 1);
    pol_test_set_islands(bare, &spit, 1);
    passage = pol_test_plan(request);
    by_sketch = pol_test_plan(bare);
    g_assert_cmpfloat(pol_test_get_lat_at(passage, -56.5), >, north_ends_deg[i]);
    pol_assert_near(passage->total.time_s, by_sketch->total.time_s, 0.003);
    g_assert_cmpint(was_sketched(passage), ==, i > 0);
  }
}

/* On a short passage the way round an islet fits in the strip, but costs much more than the line.
 */
static void
test_dear_strip_is_doubted(void)
{
  PolPosition from = {-62.03, -57.22}, to = {-62.03, -55.83};
  g_autoptr(PolRequest) request = request_in(SEA, from, to, no_ice, NULL);
  g_autoptr(PolPassage) passage = NULL;
  g_autoptr(PolPassage) again = NULL;

  pol_test_set_islands(request, &(PolBox){-62.07, -56.52, -62, -56.5}, 1);
  passage = pol_test_plan(request);
  g_assert_true(passage->work->cache->basis->hints.doubts_strips);
  g_assert_true(was_sketched(passage));
  again = pol_plan(passage->request, &(PolPlanOptions){.earlier = passage}, NULL);
  g_assert_cmpfloat(again->total.time_s, ==, passage->total.time_s);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pixels/open-water", test_open_water);
  g_test_add_func("/pixels/price-is-the-pixels", test_price_is_the_pixels);
  g_test_add_func("/pixels/turns-keep-off-edges", test_turns_keep_off_edges);
  g_test_add_func("/pixels/knows-what-it-cannot-tell", test_knows_what_it_cannot_tell);
  g_test_add_func("/pixels/strip-loses-nothing", test_strip_loses_nothing);
  g_test_add_func("/pixels/land-across-the-line", test_land_across_the_line);
  g_test_add_func("/pixels/dear-strip-is-doubted", test_dear_strip_is_doubted);
  return g_test_run();
}
