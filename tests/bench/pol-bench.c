#include "bench/pol-bench.h"

#include <math.h>

#include "base/pol-sort.h"
#include "io/pol-builtin.h"
#include "io/polarroute/pol-import.h"
#include "support/pol-test-ice.h"

#define EXIT_SKIPPED 77

PolPassage *
pol_bench_plan(const PolRequest *request, const PolPlanOptions *options)
{
  g_autoptr(GError) error = NULL;
  PolPassage *passage = pol_plan(request, options, &error);

  g_assert_no_error(error);
  if (passage->refusal != NULL)
    g_error("%s", passage->refusal->text);
  return passage;
}

char *
pol_bench_real_file(const char *relative_path)
{
  const char *folder = g_getenv("POLYNYA_TEST_DATA");
  char *path = g_build_filename(folder != NULL ? folder : "", relative_path, NULL);

  if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
    g_print("The real file %s is absent.\n", relative_path);
    exit(EXIT_SKIPPED);
  }
  return path;
}

PolRequest *
pol_bench_request_on(const char *name)
{
  g_autofree char *relative = g_build_filename("polarroute", name, NULL);
  g_autofree char *path = pol_bench_real_file(relative);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolImport) import = pol_import_read(path, NULL, &error);
  PolRequest *request = pol_request_new();

  g_assert_no_error(error);
  pol_request_set_mesh(request, import->mesh);
  return request;
}

PolRequest *
pol_bench_request_in(const char *folder)
{
  g_autofree char *path = pol_bench_real_file(folder);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolDataset) data = pol_test_read_ice((const char *[]){path, NULL}, NULL, &error);
  PolRequest *request = pol_request_new();

  g_assert_no_error(error);
  pol_builtin_load_world(request, &error);
  g_assert_no_error(error);
  pol_request_set_data(request, data);
  request->settings.averaged = FALSE;
  return request;
}

void
pol_bench_note(GArray *values, double value)
{
  g_array_append_val(values, value);
}

double
pol_bench_mean(const GArray *values)
{
  double sum = 0;

  for (guint i = 0; i < values->len; i++)
    sum += g_array_index(values, double, i);
  return sum / values->len;
}

double
pol_bench_quantile(GArray *values, double share)
{
  g_array_sort(values, pol_compare_doubles);
  return g_array_index(values, double, lround(share * (values->len - 1)));
}

gboolean
pol_bench_report(const char *what, double value, const char *unit, double target)
{
  g_print("%-52s %10.4g %s", what, value, unit);
  if (isfinite(target))
    g_print("  (at most %g)%s", target, value <= target ? "" : "  MISSED");
  g_print("\n");
  return value <= target;
}
