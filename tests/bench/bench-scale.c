/* Ever finer ice all round Antarctica, meshed whole, and passages through it. Each size runs in a
 * process of its own, so that its peak memory can be read. */
#include <math.h>
#include <stdio.h>
#include <sys/resource.h>

#include "base/pol-error.h"
#include "bench/pol-bench.h"
#include "geo/pol-units.h"
#include "io/pol-builtin.h"
#include "voyage/pol-area.h"

#define N_RUNS 3
#define N_PASSAGES 11

/* In degrees. They give about 100,000 cells and a million. */
#define SMALL_PIXEL "0.33"
#define LARGE_PIXEL "0.09"

enum {
  CELLS,
  MESH_S,
  MEDIAN_S,
  HARDEST_S,
  MEMORY_MB,
  N_FIGURES
};

/* A belt of drift, rough at every scale down to the pixel, so that a finer grid has more to show.
 */
static double
rough_ice(PolPosition position, gpointer data)
{
  double pixel_deg = *(const double *)data;
  double belt = sin(G_PI * CLAMP((-57 - position.lat_deg) / 22, 0, 1));
  double lon = position.lon_deg * POL_DEGREE_RAD;
  double swell = sin(23 * lon + position.lat_deg) * sin(0.9 * position.lat_deg + 7 * lon);
  double grain = sin(1.3 * position.lat_deg / pixel_deg) * sin(0.7 * position.lon_deg / pixel_deg);

  return CLAMP(belt * (42 + 40 * swell + 14 * grain), 0, 100);
}

static PolRequest *
new_request(double pixel_deg)
{
  g_autoptr(PolCoast) coast = pol_builtin_load_coast(NULL);
  g_autoptr(PolLayer) ice =
      pol_layer_new_synthetic(POL_QUANTITY_ICE, "rough", &(PolBox){-80, -180, -54, 180}, pixel_deg,
                              POL_TIME_NONE, rough_ice, &pixel_deg);
  g_autoptr(PolDataset) data = pol_dataset_new(&ice, 1);
  PolRequest *request = pol_request_new();

  pol_request_set_world(request, coast, NULL);
  pol_request_set_data(request, data);
  /* Shore is split in step with the ice. */
  request->settings.min_cell_m = pixel_deg * 12 * POL_NM_M;
  request->settings.depart = pol_time_from_date(2020, 1, 1);
  return request;
}

/* With the default margin, which is cut afresh each time. Finding neighbours counts as meshing. */
static double
time_passage(PolRequest *request, PolPosition from, PolPosition to, double *neighbours_s)
{
  g_autoptr(PolPassage) passage = NULL;

  g_array_set_size(request->waypoints, 0);
  pol_request_add_waypoint(request, NULL, from);
  pol_request_add_waypoint(request, NULL, to);
  passage = pol_bench_plan(request, NULL);
  *neighbours_s = passage->timings.mesh_ms / 1000;
  return (passage->timings.search_ms + passage->timings.smooth_ms) / 1000;
}

static PolPosition
pick(GRand *rand)
{
  double lat_deg = g_rand_double_range(rand, -63, -56);

  return (PolPosition){lat_deg, g_rand_double_range(rand, -180, 180)};
}

static int
measure(double pixel_deg)
{
  g_autoptr(PolRequest) request = new_request(pixel_deg);
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  gint64 began_us = g_get_monotonic_time();
  PolWaters *waters = pol_area_new_waters(request, &(PolBox){-80, -180, -54, 180}, NULL, NULL);
  double mesh_s = pol_elapsed_ms(began_us) / 1000;
  g_autoptr(PolGivenMesh) given = pol_given_mesh_new("rough", pol_waters_get_mesh(waters));
  double neighbours_s, hardest_s;
  struct rusage usage;

  given->waters = waters;
  pol_request_set_mesh(request, given);
  for (int i = 0; i < N_PASSAGES; i++) {
    PolPosition from = pick(rand);

    pol_bench_note(times, time_passage(request, from, pick(rand), &neighbours_s));
  }
  /* From deep in the ice to the same on the far side: the search must visit nearly every cell. */
  hardest_s =
      time_passage(request, (PolPosition){-66, -20}, (PolPosition){-68, 175}, &neighbours_s);
  getrusage(RUSAGE_SELF, &usage);
  printf("%u %f %f %f %f\n", pol_mesh_get_n_cells(given->mesh), mesh_s + neighbours_s,
         pol_bench_quantile(times, 0.5), hardest_s, usage.ru_maxrss * 1024.0 / 1e6);
  return 0;
}

/* Each figure is the median of several runs. */
static void
measure_apart(const char *program, const char *pixel_deg, double figures[N_FIGURES])
{
  const char *command[] = {program, pixel_deg, NULL};
  double runs[N_FIGURES][N_RUNS];

  for (guint run = 0; run < N_RUNS; run++) {
    g_autofree char *out = NULL;
    char *rest;
    int status = -1;

    g_spawn_sync(NULL, (char **)command, NULL, 0, NULL, NULL, &out, NULL, &status, NULL);
    g_assert_cmpint(status, ==, 0);
    rest = out;
    for (guint i = 0; i < N_FIGURES; i++)
      runs[i][run] = g_ascii_strtod(rest, &rest);
  }
  for (guint i = 0; i < N_FIGURES; i++) {
    g_autoptr(GArray) values =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), runs[i], N_RUNS);

    figures[i] = pol_bench_quantile(values, 0.5);
  }
}

static gboolean
report(const double figures[N_FIGURES])
{
  gboolean held;

  g_print("%.0f cells\n", figures[CELLS]);
  held = pol_bench_report("  Meshing", figures[MESH_S], "s", 3);
  held &= pol_bench_report("  Planning, median passage", figures[MEDIAN_S], "s", 1);
  held &= pol_bench_report("  Planning, hardest passage", figures[HARDEST_S], "s", 1);
  return pol_bench_report("  Peak memory", figures[MEMORY_MB], "MB", 1000) && held;
}

/* Every shore of the world in cells of 100 m. */
static gboolean
report_refusal(void)
{
  g_autoptr(PolRequest) request = new_request(1);
  g_autoptr(GError) error = NULL;
  gint64 began_us = g_get_monotonic_time();

  request->settings.allow_unknown = TRUE;
  request->settings.min_cell_m = 100;
  g_assert_null(pol_area_new_waters(request, &(PolBox){-80, -180, 80, 180}, NULL, &error));
  g_assert_error(error, POL_ERROR, POL_ERROR_TOO_LARGE);
  return pol_bench_report("Refusing a mesh that is too large", pol_elapsed_ms(began_us), "ms", 200);
}

int
main(int argc, char **argv)
{
  double small[N_FIGURES], large[N_FIGURES];
  double tenfold, slower;
  gboolean held;

  if (argc > 1)
    return measure(g_ascii_strtod(argv[1], NULL));
  measure_apart(argv[0], SMALL_PIXEL, small);
  measure_apart(argv[0], LARGE_PIXEL, large);
  tenfold = 1 / log10(large[CELLS] / small[CELLS]);
  slower = (large[MESH_S] + large[HARDEST_S]) / (small[MESH_S] + small[HARDEST_S]);
  held = report(small);
  held &= report(large);
  held &= pol_bench_report("Time for ten times the cells", pow(slower, tenfold), "times", 12);
  held &= pol_bench_report("Memory for ten times the cells",
                           pow(large[MEMORY_MB] / small[MEMORY_MB], tenfold), "times", 10);
  return !(report_refusal() && held);
}
