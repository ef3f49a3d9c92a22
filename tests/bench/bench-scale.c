/* Ever finer ice all round Antarctica, and a passage half-way round through it. Each size runs in a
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

/* In degrees of latitude. They give about 100,000 cells and just over a million. */
#define SMALL_PIXEL "0.2"
#define LARGE_PIXEL "0.05"

typedef struct {
  double n_cells;
  double mesh_s;
  double plan_s;
  double memory_mb;
} Figures;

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
  request->settings.depart = pol_time_from_date(2020, 1, 1);
  pol_request_add_waypoint(request, NULL, (PolPosition){-66, -20});
  pol_request_add_waypoint(request, NULL, (PolPosition){-68, 175});
  return request;
}

static int
measure(double pixel_deg)
{
  g_autoptr(PolRequest) request = new_request(pixel_deg);
  g_autoptr(PolPassage) passage = pol_bench_plan(request, NULL);
  Figures figures = {
      pol_mesh_get_n_cells(pol_waters_get_mesh(passage->waters)),
      passage->timings.mesh_ms / 1000,
      (passage->timings.search_ms + passage->timings.smooth_ms) / 1000,
  };
  struct rusage usage;

  getrusage(RUSAGE_SELF, &usage);
  figures.memory_mb = usage.ru_maxrss * 1024.0 / 1e6;
  printf("%f %f %f %f\n", figures.n_cells, figures.mesh_s, figures.plan_s, figures.memory_mb);
  return 0;
}

/* The run of median time. */
static Figures
measure_apart(const char *program, const char *pixel_deg)
{
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  Figures runs[N_RUNS];
  guint median = 0;

  for (guint i = 0; i < N_RUNS; i++) {
    const char *command[] = {program, pixel_deg, NULL};
    g_autofree char *out = NULL;
    char *rest;
    int status = -1;

    g_spawn_sync(NULL, (char **)command, NULL, 0, NULL, NULL, &out, NULL, &status, NULL);
    g_assert_cmpint(status, ==, 0);
    runs[i].n_cells = g_ascii_strtod(out, &rest);
    runs[i].mesh_s = g_ascii_strtod(rest, &rest);
    runs[i].plan_s = g_ascii_strtod(rest, &rest);
    runs[i].memory_mb = g_ascii_strtod(rest, &rest);
    g_array_append_vals(times, &(double){runs[i].mesh_s + runs[i].plan_s}, 1);
  }
  while (runs[median].mesh_s + runs[median].plan_s != pol_bench_quantile(times, 0.5))
    median++;
  return runs[median];
}

static gboolean
report(Figures figures)
{
  gboolean held;

  g_print("%.0f cells\n", figures.n_cells);
  held = pol_bench_report("  Meshing", figures.mesh_s, "s", 3);
  held &= pol_bench_report("  Planning, with the scouting and the margin", figures.plan_s, "s", 1);
  return pol_bench_report("  Peak memory", figures.memory_mb, "MB", 1000) && held;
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
  Figures small, large;
  double tenfold;
  gboolean held;

  if (argc > 1)
    return measure(g_ascii_strtod(argv[1], NULL));
  small = measure_apart(argv[0], SMALL_PIXEL);
  large = measure_apart(argv[0], LARGE_PIXEL);
  tenfold = 1 / log10(large.n_cells / small.n_cells);
  held = report(small);
  held &= report(large);
  held &= pol_bench_report(
      "Time for ten times the cells",
      pow((large.mesh_s + large.plan_s) / (small.mesh_s + small.plan_s), tenfold), "times", 12);
  held &= pol_bench_report("Memory for ten times the cells",
                           pow(large.memory_mb / small.memory_mb, tenfold), "times", 10);
  return !(report_refusal() && held);
}
