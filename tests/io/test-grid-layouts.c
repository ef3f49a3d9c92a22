/* The ways in which products lay out and pack their grids, in files made for the purpose. */
#include <archive.h>
#include <archive_entry.h>
#include <proj.h>

#include "io/grids.h"
#include "io/pol-recipe.h"

#define WAVES "att h standard_name sea_surface_wave_significant_height\natt h units m\n"
#define METRES                                                                                     \
  "dim y 20\ndim x 20\nvar y y = 100000 10000\nvar x x = 300000 10000\n"                           \
  "att y standard_name projection_y_coordinate\natt y units m\n"                                   \
  "att x standard_name projection_x_coordinate\natt x units m\nvar h y x = 1 0.01 0.2\n" WAVES
#define DEGREES                                                                                    \
  "dim lat 8\ndim lon 8\nvar lat lat = -60 0.5\nvar lon lon = -130 0.5\n"                          \
  "att lat units degrees_north\natt lon units degrees_east\n"
#define TIFF_DEGREES "crs EPSG:4326\ntransform -130 0.5 0 -56 0 -0.5\n"

static const char *
write_netcdf(Scratch *scratch, const char *recipe)
{
  const char *path = scratch_path(scratch, "grid.nc");

  pol_recipe_write_netcdf(path, recipe);
  return path;
}

static void
assert_value(const char *path, PolDataKind kind, PolPosition at, double wanted)
{
  g_autoptr(PolDataset) data = read_within(path, kind, NULL);

  g_assert_cmpfloat_with_epsilon(
      value_at(data, pol_data_kinds[kind].quantity, at.lat_deg, at.lon_deg), wanted, 1e-4);
}

static PolPosition
unproject(const char *crs, double x, double y)
{
  PJ *projection = proj_create(NULL, crs);
  PJ_COORD at = proj_trans(projection, PJ_INV, proj_coord(x, y, 0, 0));

  proj_destroy(projection);
  return (PolPosition){proj_todeg(at.lp.phi), proj_todeg(at.lp.lam)};
}

/* Each on a variable of its own, and as ERDDAP puts it on the file. */
static void
test_mappings(Scratch *scratch, gconstpointer unused)
{
#define ORIGIN "@longitude_of_projection_origin -140\n@latitude_of_projection_origin -50\n"
#define MERIDIAN "@longitude_of_central_meridian -140\n@latitude_of_projection_origin -50\n"
  static const char *const cases[][3] = {
      {"albers_conical_equal_area", MERIDIAN "@standard_parallel -40 -60",
       "aea +lat_0=-50 +lat_1=-40 +lat_2=-60"},
      {"azimuthal_equidistant", ORIGIN "@false_easting 70000", "aeqd +lat_0=-50 +x_0=70000"},
      {"geostationary", ORIGIN "@perspective_point_height 35786023\n@sweep_angle_axis x",
       "geos +h=35786023 +sweep=x"},
      {"lambert_azimuthal_equal_area", ORIGIN, "laea +lat_0=-50"},
      {"lambert_conformal_conic", MERIDIAN "@standard_parallel -30", "lcc +lat_0=-50 +lat_1=-30"},
      {"lambert_cylindrical_equal_area", MERIDIAN "@standard_parallel 30", "cea +lat_ts=30"},
      {"mercator", ORIGIN "@standard_parallel 45", "merc +lat_ts=45"},
      {"oblique_mercator", ORIGIN "@azimuth_of_central_line 30",
       "omerc +lat_0=-50 +lonc=-140 +alpha=30"},
      {"orthographic", ORIGIN, "ortho +lat_0=-50"},
      {"polar_stereographic",
       "@straight_vertical_longitude_from_pole -140\n@latitude_of_projection_origin "
       "90\n@standard_parallel 60",
       "stere +lat_0=90 +lat_ts=60"},
      {"sinusoidal", ORIGIN, "sinu"},
      {"stereographic", ORIGIN "@scale_factor_at_projection_origin 0.9",
       "stere +lat_0=-50 +k_0=0.9"},
      {"transverse_mercator", MERIDIAN "@scale_factor_at_central_meridian 0.9",
       "tmerc +lat_0=-50 +k_0=0.9"},
      {"vertical_perspective", ORIGIN "@perspective_point_height 3000000",
       "nsper +lat_0=-50 +h=3000000"},
  };

  for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
    const char *const *each = cases[i / 2];
    g_autofree char *crs = g_strdup_printf("+proj=%s +lon_0=-140 +R=6371000", each[2]);
    g_autoptr(GString) recipe = g_string_new(METRES);

    g_string_append_printf(
        recipe,
        i % 2 == 0 ? "var crs = 0\natt h grid_mapping crs\n@grid_mapping_name %s\n" : "@name %s\n",
        each[0]);
    g_string_append_printf(recipe, "@earth_radius 6371000\n%s", each[1]);
    g_string_replace(recipe, "@", i % 2 == 0 ? "att crs " : "att - grid_mapping_", 0);
    g_test_message("%s", crs);
    assert_value(write_netcdf(scratch, recipe->str), POL_DATA_WAVES, unproject(crs, 470000, 130000),
                 1.77);
  }
}

/* With the pole at 10°N on 180°, the grid's own origin is at 80°N on Greenwich. */
static void
test_rotated_pole(Scratch *scratch, gconstpointer unused)
{
  const char *path = write_netcdf(
      scratch, "dim rlat 9\ndim rlon 9\nvar rlat rlat = -2 0.5\nvar rlon rlon = -2 0.5\n"
               "att rlat standard_name grid_latitude\natt rlon standard_name grid_longitude\n"
               "var pole = 0\natt pole grid_mapping_name rotated_latitude_longitude\n"
               "att pole grid_north_pole_latitude 10\natt pole grid_north_pole_longitude 180\n"
               "var h rlat rlon = 1 0.01 0.1\natt h grid_mapping pole\n" WAVES);

  assert_value(path, POL_DATA_WAVES, (PolPosition){80, 0}, 1.44);
  assert_value(path, POL_DATA_WAVES, (PolPosition){78.5, 0}, 1.14);
  assert_value(path, POL_DATA_WAVES, (PolPosition){79.95, 5.73}, 1.46);
}

/* Its x axis points north, so its U10 blows that way. */
static void
test_wrf(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(PolDataset) data = read_within(
      write_netcdf(
          scratch,
          "att - TITLE OUTPUT FROM WRF V4\natt - MAP_PROJ 2\ndim Time 1\ndim DateStrLen 19\n"
          "dim south_north 6\ndim west_east 6\ntext Times Time DateStrLen = 2025-02-10_06:00:00\n"
          "var XLAT Time south_north west_east = -60 0.1\natt XLAT units degree_north\n"
          "var XLONG Time south_north west_east = -130 0 -0.2\natt XLONG units degree_east\n"
          "var U10 Time south_north west_east = 5\natt U10 units m s-1\natt U10 coordinates XLONG "
          "XLAT\n"
          "var V10 Time south_north west_east = 2\natt V10 units m s-1\natt V10 coordinates XLONG "
          "XLAT"),
      POL_DATA_WIND, NULL);

  g_assert_cmpfloat_with_epsilon(value_at(data, POL_QUANTITY_WIND_NORTH, -59.8, -130.4), 5, 0.02);
  g_assert_cmpfloat_with_epsilon(value_at(data, POL_QUANTITY_WIND_EAST, -59.8, -130.4), -2, 0.02);
  g_assert_cmpint(pol_dataset_get_first_time(data), ==,
                  pol_time_from_date(2025, 2, 10) + 6 * POL_HOUR_S);
}

/* In a group. Each day is in only one of ERA5's two versions, and the control is the last member.
 */
static void
test_slices(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(PolDataset) data = read_within(
      write_netcdf(scratch,
                   "group inner\ndim date 2\ndim expver 2\ndim number 2\ndim lat 2\ndim lon 2\n"
                   "list date date = 20250210 20250211\nlist number number = 1 0\n"
                   "var lat lat = -60 1\nvar lon lon = -130 1\natt lat units degrees_north\natt "
                   "lon units degrees_east\n"
                   "list h number date expver lat lon = 2 2 2 2 9 9 9 9 9 9 9 9 3 3 3 3\natt h "
                   "missing_value 9\n" WAVES),
      POL_DATA_WAVES, NULL);

  for (int day = 0; day < 2; day++)
    g_assert_cmpfloat(pol_dataset_sample(data, POL_QUANTITY_WAVE_HEIGHT, (PolPosition){-60, -130},
                                         pol_time_from_date(2025, 2, 10 + day)),
                      ==, 2 + day);
  assert_value(
      write_netcdf(
          scratch,
          DEGREES "dim number 2\nlist number number = 1 0\nvar h number lat lon = 1 0 0 4\n" WAVES),
      POL_DATA_WAVES, (PolPosition){-59, -129}, 5);
}

static void
test_blank_as_open_sea(Scratch *scratch, gconstpointer unused)
{
#define HALF_BLANK                                                                                 \
  DEGREES "list ice lat lon = 0.8 0.7 0.6 0.5 -9 -9 -9 -9\natt ice missing_value -9\natt ice "     \
          "standard_name sea_ice_area_fraction\natt ice units 1\n"
  g_autoptr(PolDataset) other = read_ice(write_netcdf(scratch, HALF_BLANK));
  g_autoptr(PolDataset) giops =
      read_ice(write_netcdf(scratch, HALF_BLANK "att - title GIOPS analysis"));
  g_autoptr(PolDataset) oisst = read_ice(write_netcdf(
      scratch, HALF_BLANK
      "att - title NOAA OISST\nlist sst lat lon = 1 1 1 1 1 1 -9 -9\natt sst missing_value -9"));

  g_assert_true(isnan(ice_at(other, -59, -127.5)));
  g_assert_cmpfloat(ice_at(giops, -59, -127.5), ==, 0);
  g_assert_cmpfloat(ice_at(oisst, -59, -127.5), ==, 0);
  g_assert_true(isnan(ice_at(oisst, -59, -126.5)));
  pol_assert_near(ice_at(oisst, -59, -130), 80.0, 1e-6);
}

static void
test_bands(Scratch *scratch, gconstpointer unused)
{
  const char *path = scratch_path(scratch, "bands.tif");
  g_autoptr(PolDataset) asked = NULL;

  pol_recipe_write_geotiff(path,
                           TIFF_DEGREES "band 7\nname uncertainty\nband -400\nname elevation");
  assert_value(path, POL_DATA_DEPTH, (PolPosition){-58, -128}, 400);
  pol_recipe_write_geotiff(path, TIFF_DEGREES "band -7\nband -400");
  asked = read_answering(path, POL_DATA_DEPTH, POL_ANSWER_VARIABLE, "band2");
  g_assert_cmpfloat(value_at(asked, POL_QUANTITY_DEPTH, -58, -128), ==, 400);
}

static const char *
pack(Scratch *scratch, const char *path, const char *name, int format, int filter)
{
  const char *packed = scratch_path(scratch, name);
  struct archive *archive = archive_write_new();
  struct archive_entry *entry = archive_entry_new();
  g_autofree char *contents = NULL;
  gsize size;

  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  archive_write_set_format(archive, format);
  archive_write_add_filter(archive, filter);
  g_assert_cmpint(archive_write_open_filename(archive, packed), ==, ARCHIVE_OK);
  archive_entry_set_pathname(entry, "../folder/grid.nc");
  archive_entry_set_filetype(entry, AE_IFREG);
  archive_write_header(archive, entry);
  g_assert_cmpint(archive_write_data(archive, contents, size), ==, size);
  archive_entry_free(entry);
  archive_write_free(archive);
  return packed;
}

static void
test_archives(Scratch *scratch, gconstpointer unused)
{
  const char *path = write_netcdf(scratch, DEGREES "var h lat lon = 1 0.01 0.1\n" WAVES);
  const char *packed[] = {
      pack(scratch, path, "grid.nc.gz", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_GZIP),
      pack(scratch, path, "grid.nc.bz2", ARCHIVE_FORMAT_RAW, ARCHIVE_FILTER_BZIP2),
      pack(scratch, path, "download.nc", ARCHIVE_FORMAT_ZIP, ARCHIVE_FILTER_NONE),
  };

  for (gsize i = 0; i < G_N_ELEMENTS(packed); i++) {
    g_autofree char *contents = NULL;
    gsize size;

    assert_value(packed[i], POL_DATA_WAVES, (PolPosition){-59, -128}, 1.24);
    assert_refused_when_cut(scratch, packed[i]);
    g_assert_true(g_file_get_contents(packed[i], &contents, &size, NULL));
    contents[size / 2] ^= 1;
    assert_refused_as(scratch_write(scratch, "flipped", contents, (gssize)size), POL_DATA_WAVES,
                      "checksums");
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  scratch_add_test("/layouts/mappings", test_mappings);
  scratch_add_test("/layouts/rotated-pole", test_rotated_pole);
  scratch_add_test("/layouts/wrf", test_wrf);
  scratch_add_test("/layouts/slices", test_slices);
  scratch_add_test("/layouts/blank-as-open-sea", test_blank_as_open_sea);
  scratch_add_test("/layouts/bands", test_bands);
  scratch_add_test("/layouts/archives", test_archives);
  return g_test_run();
}
