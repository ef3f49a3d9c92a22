/* The whole program, from its start and an Arctic file to a written route: on the file's own 6.25
 * km grid, and on the same ice spread over 8,000 × 8,000 pixels. */
#include <gdal.h>
#include <gdal_utils.h>
#include <glib/gstdio.h>
#include <sys/resource.h>

#include "base/pol-time.h"
#include "bench/pol-bench.h"

#define N_RUNS 7

/* The peak is that of all runs so far, so the smaller case must come first. */
static gboolean
run(const char *title, const char *ice, const char *from, const char *to, double most_s,
    double most_mb)
{
  const char *command[] = {g_getenv("POLYNYA_CLI"), "plan", "--ice", ice, from, to, NULL};
  g_autoptr(GArray) seconds = g_array_new(FALSE, FALSE, sizeof(double));
  struct rusage usage;
  gboolean held;

  for (int i = 0; i < N_RUNS; i++) {
    gint64 began_us = g_get_monotonic_time();
    int status = -1;

    g_spawn_sync(NULL, (char **)command, NULL,
                 G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL, NULL,
                 &status, NULL);
    g_assert_cmpint(status, ==, 0);
    pol_bench_note(seconds, pol_elapsed_ms(began_us) / 1000);
  }
  getrusage(RUSAGE_CHILDREN, &usage);
  g_print("%s\n", title);
  held = pol_bench_report("  Median", pol_bench_quantile(seconds, 0.5), "s", most_s);
  return pol_bench_report("  Peak memory", usage.ru_maxrss * 1024.0 / 1e6, "MB", most_mb) && held;
}

static void
write_large(const char *ice, const char *path)
{
  const char *arguments[] = {"-outsize", "8000",   "8000",      "-r",
                             "bilinear", "-a_srs", "EPSG:3411", NULL};
  GDALTranslateOptions *options = GDALTranslateOptionsNew((char **)arguments, NULL);
  GDALDatasetH small, large;

  GDALAllRegister();
  GDALSetCacheMax(16 << 20);
  small = GDALOpen(ice, GA_ReadOnly);
  g_assert_nonnull(small);
  large = GDALTranslate(path, small, options, NULL);
  g_assert_nonnull(large);
  GDALClose(large);
  GDALClose(small);
  GDALTranslateOptionsFree(options);
}

int
main(void)
{
  g_autofree char *ice = pol_bench_real_file("ice/asi-AMSR2-n6250-20200923-v5.4.nc");
  g_autofree char *folder = g_dir_make_tmp("polynya-XXXXXX", NULL);
  g_autofree char *large = g_build_filename(folder, "ice_20200923.tif", NULL);
  gboolean held =
      run("Harwich to the Chukchi Sea", ice, "--via=51.95,1.7", "--via=68,-170", 0.5, 200);

  write_large(ice, large);
  held &= run("Davis Strait to the Barents Sea, on 8,000 by 8,000 pixels", large, "--via=66,-58",
              "--via=74,35", 3, 700);
  g_remove(large);
  g_rmdir(folder);
  return !held;
}
