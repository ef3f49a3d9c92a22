/* The whole program, from its start and a 6.25 km Arctic file to a written route of 3,800 NM. */
#include <sys/resource.h>

#include "base/pol-time.h"
#include "bench/pol-bench.h"

#define N_RUNS 7

int
main(void)
{
  g_autofree char *ice = pol_bench_real_file("ice/asi-AMSR2-n6250-20200923-v5.4.nc");
  const char *command[] = {g_getenv("POLYNYA_CLI"), "plan",          "--ice", ice,
                           "--via=51.95,1.7",       "--via=68,-170", NULL};
  g_autoptr(GArray) seconds = g_array_new(FALSE, FALSE, sizeof(double));
  struct rusage usage;
  gboolean held;

  for (int run = 0; run < N_RUNS; run++) {
    gint64 began_us = g_get_monotonic_time();
    int status = -1;
    double taken_s;

    g_spawn_sync(NULL, (char **)command, NULL,
                 G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL, NULL,
                 &status, NULL);
    g_assert_cmpint(status, ==, 0);
    taken_s = pol_elapsed_ms(began_us) / 1000;
    g_array_append_val(seconds, taken_s);
  }
  getrusage(RUSAGE_CHILDREN, &usage);
  held = pol_bench_report("Harwich to the Chukchi Sea, median", pol_bench_quantile(seconds, 0.5),
                          "s", 2);
  held &= pol_bench_report("Peak memory", usage.ru_maxrss * 1024.0 / 1e6, "MB", 400);
  return !held;
}
