#include "cli/pol-cli-run.h"

#include <gdal.h>
#include <glib/gstdio.h>
#include <ogr_srs_api.h>
#include <sys/wait.h>

#include "support/pol-test.h"

#define STEP_DEG 0.25
#define N_COLUMNS 160
#define N_ROWS 40
#define NO_VALUE (-999)

static void
run_test(gconstpointer func)
{
  g_autofree char *start = g_get_current_dir();
  PolCli cli = {g_dir_make_tmp("polynya-cli-XXXXXX", NULL), g_get_environ()};

  g_assert_no_errno(g_chdir(cli.folder));
  cli.environment = g_environ_unsetenv(cli.environment, "DISPLAY");
  cli.environment = g_environ_unsetenv(cli.environment, "LANGUAGE");
  ((PolCliTestFunc)func)(&cli);
  g_assert_no_errno(g_chdir(start));
  pol_test_remove_tree(cli.folder);
  g_free(cli.folder);
  g_strfreev(cli.environment);
  g_free(cli.out);
  g_free(cli.err);
  g_clear_pointer(&cli.json, json_node_unref);
}

void
pol_cli_add_test(const char *path, PolCliTestFunc func)
{
  g_test_add_data_func(path, func, run_test);
}

void
pol_cli_run(PolCli *cli, int status, const char *format, ...)
{
  g_autofree char *program = g_shell_quote(g_getenv("POLYNYA_CLI"));
  g_autoptr(GString) command = g_string_new(program);
  g_autoptr(GError) error = NULL;
  g_auto(GStrv) argv = NULL;
  va_list arguments;
  int ending;

  va_start(arguments, format);
  g_string_append_vprintf(g_string_append_c(command, ' '), format, arguments);
  va_end(arguments);
  g_assert_true(g_shell_parse_argv(command->str, NULL, &argv, NULL));
  g_clear_pointer(&cli->out, g_free);
  g_clear_pointer(&cli->err, g_free);
  g_spawn_sync(NULL, argv, cli->environment, G_SPAWN_DEFAULT, NULL, NULL, &cli->out, &cli->err,
               &ending, &error);
  g_assert_no_error(error);
  if (!WIFEXITED(ending) || WEXITSTATUS(ending) != status)
    g_error("%s\nended with wait status %#x, not with exit status %d:\n%s%s", command->str, ending,
            status, cli->out, cli->err);
}

JsonObject *
pol_cli_parse(PolCli *cli, const char *text)
{
  g_autoptr(GError) error = NULL;

  g_clear_pointer(&cli->json, json_node_unref);
  cli->json = json_from_string(text, &error);
  g_assert_no_error(error);
  return json_node_get_object(cli->json);
}

void
pol_cli_write_ice(const char *path, double wall_pct, double wall_top_deg)
{
  double transform[] = {-140, STEP_DEG, 0, -56, 0, -STEP_DEG};
  float values[N_ROWS][N_COLUMNS] = {{0}};
  GDALRasterBandH band;
  GDALDatasetH file;

  for (int row = 0; row < N_ROWS; row++)
    for (int column = 0; column < N_COLUMNS; column++)
      if (-56 - (row + 0.5) * STEP_DEG < wall_top_deg && fabs((column + 0.5) * STEP_DEG - 20) < 1)
        values[row][column] = isnan(wall_pct) ? NO_VALUE : (float)wall_pct;

  GDALAllRegister();
  file = GDALCreate(GDALGetDriverByName("GTiff"), path, N_COLUMNS, N_ROWS, 1, GDT_Float32, NULL);
  g_assert_nonnull(file);
  GDALSetGeoTransform(file, transform);
  GDALSetProjection(file, SRS_WKT_WGS84_LAT_LONG);
  band = GDALGetRasterBand(file, 1);
  GDALSetRasterNoDataValue(band, NO_VALUE);
  GDALSetRasterUnitType(band, "%");
  g_assert_cmpint(GDALRasterIO(band, GF_Write, 0, 0, N_COLUMNS, N_ROWS, values, N_COLUMNS, N_ROWS,
                               GDT_Float32, 0, 0),
                  ==, CE_None);
  GDALClose(file);
}

char *
pol_cli_read_file(const char *path, gsize *size)
{
  g_autoptr(GError) error = NULL;
  char *contents;

  g_file_get_contents(path, &contents, size, &error);
  g_assert_no_error(error);
  return contents;
}

void
pol_cli_write_file(const char *path, const char *text)
{
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

char *
pol_cli_real_file(const char *relative_path)
{
  g_autofree char *path = pol_test_real_file(relative_path);

  return path != NULL ? g_shell_quote(path) : NULL;
}
