#include "fuzz/pol-fuzz-targets.h"

#include <glib/gstdio.h>
#include <unistd.h>

#include "fetch/pol-feed.h"
#include "field/pol-egg.h"
#include "geo/pol-position-text.h"
#include "io/plan/pol-plan-file.h"
#include "io/plan/pol-ship-file.h"
#include "io/pol-archive.h"
#include "io/pol-data-reader.h"
#include "io/pol-gazetteer.h"
#include "io/pol-name-date.h"
#include "io/pol-recipe.h"
#include "io/polarroute/pol-import.h"
#include "io/raster/pol-cf-time.h"
#include "io/raster/pol-grib-fields.h"
#include "io/raster/pol-raster-formats.h"
#include "io/route/pol-route-columns.h"
#include "io/route/pol-route-formats.h"
#include "io/vector/pol-iceberg-reader.h"
#include "io/vector/pol-shapefile-check.h"
#include "nmea/pol-nmea.h"

/* The path of a file that is removed with it. */
typedef char Scratch;

static void
scratch_free(Scratch *path)
{
  g_unlink(path);
  g_free(path);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scratch, scratch_free)

static Scratch *
scratch_new(GBytes *bytes)
{
  char *path = NULL;
  int file = g_file_open_tmp("polynya-fuzz-XXXXXX", &path, NULL);
  gsize size;
  const void *data = g_bytes_get_data(bytes, &size);

  g_assert_cmpint(write(file, data, size), ==, size);
  close(file);
  return path;
}

/* What a user types is always UTF-8. */
static char *
get_text(GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data(bytes, &size);

  return g_utf8_make_valid(size > 0 ? data : "", (gssize)size);
}

/* A reader gives a result or says why not. */
static void
assert_answered(gboolean has_result, const GError *error)
{
  g_assert_cmpint(has_result, ==, error == NULL);
}

static void
parse_position(GBytes *bytes)
{
  g_autofree char *text = get_text(bytes);
  g_autoptr(GError) error = NULL;
  PolPosition position = {0};
  gboolean is_read = pol_position_parse(text, &position, &error);

  assert_answered(is_read, error);
  g_assert_true(!is_read || (fabs(position.lat_deg) <= 90 && fabs(position.lon_deg) <= 360));
}

static void
parse_times(GBytes *bytes)
{
  g_autofree char *text = get_text(bytes);
  PolTime times[] = {POL_TIME_NONE, pol_find_date(text), pol_cf_time(1e4, text, "standard"),
                     pol_cf_time(-3, text, "noleap")};

  pol_time_parse(text, &times[0], NULL);
  for (guint i = 0; i < G_N_ELEMENTS(times); i++)
    if (times[i] != POL_TIME_NONE)
      g_free(pol_time_format_iso(times[i]));
}

/* PolarRoute's meshes, vessels, routes and waypoints, and GeoJSON. */
static void
parse_import(GBytes *bytes)
{
  g_autoptr(Scratch) path = scratch_new(bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolImport) import = pol_import_read(path, NULL, &error);

  assert_answered(import != NULL, error);
}

static void
parse_ship(GBytes *bytes)
{
  g_autoptr(Scratch) path = scratch_new(bytes);
  g_autoptr(GError) error = NULL;
  PolShip ship;
  gboolean is_read = pol_ship_file_read(path, &ship, &error);

  assert_answered(is_read, error);
  g_assert_true(!is_read || pol_ship_validate(&ship, NULL));
}

static void
parse_icebergs(GBytes *bytes)
{
  g_autoptr(Scratch) path = scratch_new(bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolAreas) areas = pol_iceberg_reader_read(path, 9000, NULL, &error);

  assert_answered(areas != NULL, error);
}

static void
parse_feeds(GBytes *bytes)
{
  g_autoptr(Scratch) path = scratch_new(bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) feeds = pol_feeds_load(path, &error);

  assert_answered(feeds != NULL, error);
}

/* Only our own part: cutting a file into fields. */
static void
parse_grib(GBytes *bytes)
{
  g_autoptr(GPtrArray) fields = pol_grib_split(bytes);
  PolGribCode code;

  for (guint i = 0; fields != NULL && i < fields->len; i++)
    if (pol_grib_get_code(fields->pdata[i], &code))
      pol_grib_data_is_sound(fields->pdata[i]);
}

/* The input is the header, and the grid is as large as the Antarctic's. */
static void
parse_nsidc(GBytes *bytes)
{
  const gsize header = 300, size = header + 316 * 332;
  guint8 *data = g_malloc0(size);
  g_autoptr(GBytes) file = g_bytes_new_take(data, size);

  if (g_bytes_get_size(bytes) > 0)
    memcpy(data, g_bytes_get_data(bytes, NULL), MIN(g_bytes_get_size(bytes), header));
  if (pol_nsidc_binary_identify(file)) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) rasters = pol_nsidc_binary_open(file, &error);

    assert_answered(rasters != NULL, error);
  }
}

static void
parse_egg(GBytes *bytes)
{
  gsize size;
  const gint8 *data = g_bytes_get_data(bytes, &size);
  int codes[POL_N_EGG_FIELDS];
  PolEgg egg;

  for (guint i = 0; i < POL_N_EGG_FIELDS; i++)
    codes[i] = i + 1 < size ? data[i + 1] : POL_EGG_UNUSED;
  egg = pol_egg_decode(size > 0 ? (char)data[0] : 'I', codes);
  g_assert_cmpint(egg.tenths, <=, 10);
  for (PolEggField field = 0; field < POL_N_EGG_FIELDS; field++)
    g_free(pol_egg_describe(&egg, field));
}

static void
parse_nmea(GBytes *bytes)
{
  gsize size;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autoptr(GString) sealed = g_string_new("$");
  guint8 sum = 0;
  PolNmea nmea;
  PolFix fix;

  /* Chance would seldom get a checksum right, so each line is also given with one. */
  for (gsize i = 0; i < size; i++) {
    if (data[i] == '\n')
      g_string_append_printf(sealed, "*%02X\r\n$", sum);
    else
      g_string_append_c(sealed, data[i]);
    sum = data[i] == '\n' ? 0 : sum ^ (guint8)data[i];
  }
  pol_nmea_init(&nmea);
  pol_nmea_feed(&nmea, data, size, 1, 0);
  pol_nmea_feed(&nmea, sealed->str, sealed->len, 1, 0);
  if (pol_nmea_get_fix(&nmea, 1, 10, &fix) != POL_FIX_NONE)
    g_assert_true(fabs(fix.position.lat_deg) <= 90 && fabs(fix.position.lon_deg) <= 180);
}

/* Every format of routes, lists and spreadsheets. Whatever is read must be fit to write. */
static void
parse_routes(GBytes *bytes)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) routes = pol_route_file_parse(bytes, NULL, &error);

  assert_answered(routes != NULL, error);
  for (const PolRouteFormat *format = pol_route_formats; routes != NULL && format->id != NULL;
       format++)
    g_bytes_unref(pol_route_file_format(routes->pdata[0], format, NULL, NULL, NULL));
}

/* A plan that opens can be saved, and opens again. */
static void
parse_plan(GBytes *bytes)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PolPlanFile) plan = pol_plan_file_parse(bytes, "/plans", &error);

  assert_answered(plan != NULL, error);
  if (plan != NULL) {
    g_autoptr(GBytes) saved = pol_plan_file_format(plan, "/plans");
    g_autoptr(PolPlanFile) again = pol_plan_file_parse(saved, "/plans", &error);

    g_assert_no_error(error);
    g_assert_nonnull(again);
  }
}

static void
parse_place(GBytes *bytes)
{
  g_autofree char *text = get_text(bytes);
  const PolKnownPlace *place = pol_gazetteer_find(text, NULL);

  g_assert_true(place == NULL || *text != '\0');
}

/* The first line assigns the columns of the table below it. */
static void
parse_columns(GBytes *bytes)
{
  g_autofree char *text = get_text(bytes);
  g_auto(GStrv) parts = g_strsplit(text, "\n", 2);
  g_autoptr(PolRouteFile) route = pol_route_file_new(NULL);
  g_autoptr(GError) error = NULL;

  if (g_strv_length(parts) == 2) {
    gboolean is_read = pol_route_columns_parse(parts[1], parts[0], route, &error);

    assert_answered(is_read, error);
  }
}

static void
parse_archive(GBytes *bytes)
{
  g_autoptr(Scratch) path = scratch_new(bytes);
  g_autoptr(GError) error = NULL;
  g_autoptr(PolUnpacked) unpacked = pol_archive_unpack(path, ".", NULL, &error);

  assert_answered(unpacked != NULL, error);
  for (guint i = 0; unpacked != NULL && i < unpacked->paths->len; i++)
    g_assert_true(g_str_has_prefix(unpacked->paths->pdata[i], unpacked->folder));
}

/* Thirds of the input are the .shp, the .shx and the .dbf, each without the tildes that end it. */
static void
parse_shapefile(GBytes *bytes)
{
  static const char *const endings[] = {".shp", ".shx", ".dbf"};
  g_autoptr(Scratch) stem = scratch_new(bytes);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func((GDestroyNotify)scratch_free);
  g_autoptr(GError) error = NULL;
  gsize third = g_bytes_get_size(bytes) / 3;
  gboolean is_whole;

  for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
    const char *part = third > 0 ? (const char *)g_bytes_get_data(bytes, NULL) + i * third : "";
    gssize size = (gssize)third;

    while (size > 0 && part[size - 1] == '~')
      size--;
    g_ptr_array_add(paths, g_strconcat(stem, endings[i], NULL));
    g_file_set_contents_full(paths->pdata[i], part, size, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
  }
  is_whole = pol_check_shapefile(paths->pdata[0], &error);
  assert_answered(is_whole, error);
}

/* The input is a recipe, so the file is sound and what it says of its grids is not. */
static void
parse_grid(GBytes *bytes, void (*write_file)(const char *path, const char *recipe))
{
  g_autoptr(Scratch) path = scratch_new(bytes);
  g_autofree char *recipe = get_text(bytes);
  g_autoptr(GPtrArray) sources =
      g_ptr_array_new_with_free_func((GDestroyNotify)pol_data_source_free);
  g_autoptr(PolQuestion) question = NULL;
  g_autoptr(PolDataset) data = NULL;
  g_autoptr(GError) error = NULL;

  write_file(path, recipe);
  g_ptr_array_add(sources, pol_data_source_new(path, POL_DATA_ANY));
  for (int i = 0; i < 4; i++) {
    data = pol_read_data(sources, NULL, &question, NULL, &error);
    assert_answered(data != NULL, error);
    if (question == NULL || question->ids->len == 0)
      break;
    pol_data_source_answer(sources->pdata[0], question->answer, question->ids->pdata[0]);
    g_clear_pointer(&question, pol_question_free);
    g_clear_error(&error);
  }
}

static void
parse_netcdf(GBytes *bytes)
{
  parse_grid(bytes, pol_recipe_write_netcdf);
}

static void
parse_geotiff(GBytes *bytes)
{
  parse_grid(bytes, pol_recipe_write_geotiff);
}

static void
parse_grib_grid(GBytes *bytes)
{
  parse_grid(bytes, pol_recipe_write_grib);
}

const PolFuzzTarget *
pol_fuzz_get_target(guint index)
{
  static const PolFuzzTarget targets[] = {
      {"egg", parse_egg},
      {"feeds", parse_feeds},
      {"grib", parse_grib},
      {"icebergs", parse_icebergs},
      {"import", parse_import},
      {"nmea", parse_nmea},
      {"nsidc", parse_nsidc},
      {"place", parse_place},
      {"plan", parse_plan},
      {"position", parse_position},
      {"routes", parse_routes},
      {"ship", parse_ship},
      {"times", parse_times},
      {"archive", parse_archive},
      {"columns", parse_columns},
      {"geotiff", parse_geotiff},
      {"grib-grid", parse_grib_grid},
      {"netcdf", parse_netcdf},
      {"shapefile", parse_shapefile},
  };

  return index < G_N_ELEMENTS(targets) ? &targets[index] : NULL;
}
