/* Reading grids from NetCDF files made for the purpose. */
#include <hdf5.h>
#include <netcdf.h>

#include "field/pol-sea.h"
#include "geo/pol-units.h"
#include "io/grids.h"
#include "io/raster/pol-cf-time.h"

#define SIDE 41
#define EARTH_KM 6371.0

#define assert_nc(call) g_assert_cmpint(call, ==, NC_NOERR)

typedef struct {
  const char *path;
  int id;
  int dims[2]; /* y and x */
} File;

static File
create(Scratch *scratch, const char *name)
{
  File file = {scratch_path(scratch, name)};

  assert_nc(nc_create(file.path, NC_NETCDF4, &file.id));
  return file;
}

/* @attributes is like "units=m;positive=up". */
static int
define(const File *file, const char *name, const int *dims, int n_dims, const char *attributes)
{
  g_auto(GStrv) words = g_strsplit_set(attributes, ";=", -1);
  int id;

  assert_nc(nc_def_var(file->id, name, NC_DOUBLE, n_dims, dims, &id));
  for (char **word = words; *word != NULL; word += 2)
    assert_nc(nc_put_att_text(file->id, id, word[0], strlen(word[1]), word[1]));
  return id;
}

/* Returns its dimension. */
static int
add_axis(const File *file, const char *name, const char *attributes, guint n, double first,
         double step)
{
  g_autofree double *values = g_new(double, n);
  int dim;

  for (guint i = 0; i < n; i++)
    values[i] = first + i * step;
  assert_nc(nc_def_dim(file->id, name, n, &dim));
  assert_nc(nc_put_var_double(file->id, define(file, name, &dim, 1, attributes), values));
  return dim;
}

/* Degree squares about the equator and 180°. */
static File
create_pacific(Scratch *scratch, const char *name)
{
  File file = create(scratch, name);

  file.dims[0] = add_axis(&file, "lat", "units=degrees_north", SIDE, -20, 1);
  file.dims[1] = add_axis(&file, "lon", "units=degrees_east", SIDE, 160, 1);
  return file;
}

/* Its values start at @first and rise by @step in the order that they are stored. */
static void
add_ramp(const File *file, const char *name, const char *attributes, double first, double step)
{
  double values[SIDE * SIDE];

  for (int i = 0; i < SIDE * SIDE; i++)
    values[i] = first + i * step;
  assert_nc(nc_put_var_double(file->id, define(file, name, file->dims, 2, attributes), values));
}

static const char *
finish(const File *file)
{
  assert_nc(nc_close(file->id));
  return file->path;
}

static const char *
write_pacific(Scratch *scratch, const char *name, const char *attributes, double value)
{
  File file = create_pacific(scratch, "grid.nc");

  add_ramp(&file, name, attributes, value, 0);
  return finish(&file);
}

static void
test_units(Scratch *scratch, gconstpointer unused)
{
  g_autoptr(PolDataset) asked =
      read_answering(write_pacific(scratch, "sit", "", 150), POL_DATA_ANY, POL_ANSWER_UNIT, "cm");
  g_autoptr(PolDataset) told =
      read_within(write_pacific(scratch, "sit", "units=centimeters", 80), POL_DATA_ANY, NULL);
  g_autoptr(PolDataset) unnamed = read_answering(write_pacific(scratch, "z", "units=m", 2),
                                                 POL_DATA_ANY, POL_ANSWER_KIND, "waves");
  g_autoptr(PolDataset) tenths =
      read_answering(write_pacific(scratch, "z", "", 7), POL_DATA_ICE, POL_ANSWER_UNIT, "tenths");

  pol_assert_near(value_at(asked, POL_QUANTITY_THICKNESS, 0, 180), 1.5, 1e-6);
  pol_assert_near(value_at(told, POL_QUANTITY_THICKNESS, 0, -170), 0.8, 1e-6);
  pol_assert_near(value_at(unnamed, POL_QUANTITY_WAVE_HEIGHT, 0, 170), 2.0, 1e-6);
  pol_assert_near(ice_at(tenths, 0, 170), 70.0, 1e-4);
  assert_refused_as(write_pacific(scratch, "sit", "units=m", 150), POL_DATA_ANY, "no sea has");
}

static void
test_signs(Scratch *scratch, gconstpointer unused)
{
  for (int sign = -1; sign <= 1; sign += 2) {
    g_autoptr(PolDataset) data =
        read_within(write_pacific(scratch, "z", "", sign * 400), POL_DATA_DEPTH, NULL);

    g_assert_cmpfloat(value_at(data, POL_QUANTITY_DEPTH, 0, 180), ==, 400);
  }

  g_autoptr(PolDataset) belied = read_answering(write_pacific(scratch, "z", "positive=up", 400),
                                                POL_DATA_DEPTH, POL_ANSWER_SIGN, "down");

  g_assert_cmpfloat(value_at(belied, POL_QUANTITY_DEPTH, 0, 180), ==, 400);
}

static void
test_variables(Scratch *scratch, gconstpointer unused)
{
  File file = create_pacific(scratch, "two.nc");

  add_ramp(&file, "analysis", "standard_name=sea_ice_area_fraction;units=1", 0.25, 0);
  add_ramp(&file, "forecast", "standard_name=sea_ice_area_fraction;units=%", 60, 0);

  g_autoptr(PolDataset) chosen =
      read_answering(finish(&file), POL_DATA_ANY, POL_ANSWER_VARIABLE, "forecast");

  g_assert_cmpfloat(ice_at(chosen, 0, 180), ==, 60);

  file = create_pacific(scratch, "model.nc");
  add_ramp(&file, "aice", "units=1", 0.25, 0);
  add_ramp(&file, "hi", "long_name=grid cell mean ice thickness;units=m", 0.5, 0);
  add_ramp(&file, "tmask", "", -1, 1); /* land in the second pixel alone */

  g_autoptr(PolDataset) model = read_within(finish(&file), POL_DATA_ANY, NULL);

  pol_assert_near(value_at(model, POL_QUANTITY_THICKNESS, 0, 180), 2.0, 1e-6);
  g_assert_true(isnan(ice_at(model, -20, 161)));
}

static void
test_transposed(Scratch *scratch, gconstpointer unused)
{
  File file = create_pacific(scratch, "turned.nc");
  File swapped = {file.path, file.id, {file.dims[1], file.dims[0]}};

  add_ramp(&swapped, "depth", "units=m", 100, 1);

  g_autoptr(PolDataset) data = read_within(finish(&file), POL_DATA_ANY, NULL);

  g_assert_cmpfloat(value_at(data, POL_QUANTITY_DEPTH, -18, -170), ==, 100 + 30 * SIDE + 2);
}

/* The levels are listed from the bottom, and the components lie half a cell apart. */
static void
test_staggered_levels(Scratch *scratch, gconstpointer unused)
{
  File file = create_pacific(scratch, "levels.nc");
  int time = add_axis(&file, "t", "units=hours since 2026-01-01", 2, 0, 6);
  int level = add_axis(&file, "depth", "units=m", 2, 100, -99.5);
  int u_dims[] = {time, level, file.dims[0],
                  add_axis(&file, "lon_u", "units=degrees_east", SIDE, 160.5, 1)};
  int v_dims[] = {time, level, file.dims[0], file.dims[1]};
  double values[4 * SIDE * SIDE];

  for (int grid = 0; grid < 4; grid++) {
    for (int i = 0; i < SIDE * SIDE; i++)
      values[grid * SIDE * SIDE + i] = 10 * grid;
  }
  assert_nc(nc_put_var_double(file.id, define(&file, "uo", u_dims, 4, "units=cm s-1"), values));
  assert_nc(nc_put_var_double(file.id, define(&file, "vo", v_dims, 4, "units=cm/s"), values));

  g_autoptr(PolDataset) data = read_within(finish(&file), POL_DATA_CURRENT, NULL);
  PolTime later = pol_time_from_date(2026, 1, 1) + (PolTime)6 * POL_HOUR_S;

  pol_assert_near(value_at(data, POL_QUANTITY_CURRENT_EAST, 0, 180), 0.1, 1e-6);
  pol_assert_near(
      pol_dataset_sample(data, POL_QUANTITY_CURRENT_NORTH, (PolPosition){0, 180}, later), 0.3,
      1e-6);
}

/* Cells of 50 km about a pole, whose x runs out along 90°E. It is placed by its projection's
 * parameters, or by the place of each cell. */
static File
create_polar(Scratch *scratch, int hemisphere, gboolean curvilinear)
{
  File file = create(scratch, "polar.nc");
  double lats[SIDE * SIDE], lons[SIDE * SIDE];
  double parameters[] = {90.0 * hemisphere, 0, EARTH_KM * 1000};

  file.dims[0] = add_axis(&file, curvilinear ? "j" : "y", "units=km", SIDE, -1000, 50);
  file.dims[1] = add_axis(&file, curvilinear ? "i" : "x", "units=km", SIDE, -1000, 50);
  for (int row = 0; row < SIDE; row++) {
    for (int column = 0; column < SIDE; column++) {
      double x = -1000 + 50 * column, y = -1000 + 50 * row;

      lats[row * SIDE + column] =
          hemisphere * (90 - 2 * atan(hypot(x, y) / 2 / EARTH_KM) / POL_DEGREE_RAD);
      lons[row * SIDE + column] = atan2(x, -hemisphere * y) / POL_DEGREE_RAD;
    }
  }
  if (curvilinear) {
    assert_nc(nc_put_var_double(file.id, define(&file, "lat", file.dims, 2, ""), lats));
    assert_nc(nc_put_var_double(file.id, define(&file, "lon", file.dims, 2, ""), lons));
    return file;
  }

  const char *names[] = {"latitude_of_projection_origin", "straight_vertical_longitude_from_pole",
                         "earth_radius"};
  int mapping = define(&file, "map", NULL, 0, "grid_mapping_name=polar_stereographic");

  for (int i = 0; i < 3; i++)
    assert_nc(nc_put_att_double(file.id, mapping, names[i], NC_DOUBLE, 1, &parameters[i]));
  return file;
}

static void
test_poles(Scratch *scratch, gconstpointer unused)
{
  for (int i = 0; i < 4; i++) {
    int hemisphere = i % 2 ? -1 : 1;
    File file = create_polar(scratch, hemisphere, i >= 2);

    add_ramp(&file, "u", "standard_name=sea_water_x_velocity;units=m/s;grid_mapping=map", 1, 0);
    add_ramp(&file, "v", "standard_name=sea_water_y_velocity;units=m/s;grid_mapping=map", 2, 0);
    add_ramp(&file, "depth", "units=m;grid_mapping=map;positive=down", 100, 1);

    g_autoptr(PolDataset) data = read_within(finish(&file), POL_DATA_ANY, NULL);

    g_assert_cmpfloat(value_at(data, POL_QUANTITY_DEPTH, 90 * hemisphere, 0), ==,
                      100 + 20 * SIDE + 20);
    g_assert_cmpfloat(value_at(data, POL_QUANTITY_DEPTH, 85.5 * hemisphere, 90), ==,
                      100 + 20 * SIDE + 30);
    g_assert_true(isnan(value_at(data, POL_QUANTITY_DEPTH, 80 * hemisphere, 180)));
    for (int lon_deg = -180; lon_deg < 180; lon_deg += 15) {
      double turn = hemisphere * lon_deg * POL_DEGREE_RAD;

      g_assert_cmpfloat_with_epsilon(
          value_at(data, POL_QUANTITY_CURRENT_EAST, 82 * hemisphere, lon_deg),
          cos(turn) + 2 * sin(turn), 0.1);
      g_assert_cmpfloat_with_epsilon(
          value_at(data, POL_QUANTITY_CURRENT_NORTH, 82 * hemisphere, lon_deg),
          2 * cos(turn) - sin(turn), 0.1);
    }
  }
}

static void
test_curvilinear_pole_hole(Scratch *scratch, gconstpointer unused)
{
  File file = create_polar(scratch, 1, TRUE);
  int id;

  add_ramp(&file, "aice", "units=%", 90, 0);
  assert_nc(nc_inq_varid(file.id, "aice", &id));
  for (size_t row = 17; row <= 23; row++) {
    for (size_t column = 17; column <= 23; column++) {
      if (hypot((double)row - 20, (double)column - 20) < 3.5)
        assert_nc(nc_put_var1_double(file.id, id, (size_t[]){row, column}, &(double){NAN}));
    }
  }

  g_autoptr(PolDataset) data = read_ice(finish(&file));
  g_autoptr(PolSea) sea = pol_sea_new(data, &(PolSeaOptions){POL_TIME_NONE, 14, FALSE, NAN});

  g_assert_true(isnan(ice_at(data, 90, 0)));
  for (int step = 0; step < 40; step++)
    g_assert_cmpfloat(pol_sea_at(sea, (PolPosition){90 - 0.05 * step, 37.0 * step}).ice_pct, ==,
                      90);
}

/* As large as GEBCO. It is 1 m deep at two pixels beside 180°, and 4,000 m where unwritten. */
static const char *
write_globe(Scratch *scratch)
{
  File file = create(scratch, "globe.nc");
  const double step_deg = 1.0 / 240;
  const signed char shoal = 1;
  const double scale = 3999.0 / (shoal - NC_FILL_BYTE);
  const double offset = -1 - scale;
  int id;

  file.dims[0] = add_axis(&file, "lat", "", 43200, -90 + step_deg / 2, step_deg);
  file.dims[1] = add_axis(&file, "lon", "", 86400, -180 + step_deg / 2, step_deg);
  assert_nc(nc_def_var(file.id, "elevation", NC_BYTE, 2, file.dims, &id));
  assert_nc(nc_def_var_chunking(file.id, id, NC_CHUNKED, (size_t[]){256, 256}));
  assert_nc(nc_put_att_double(file.id, id, "scale_factor", NC_DOUBLE, 1, &scale));
  assert_nc(nc_put_att_double(file.id, id, "add_offset", NC_DOUBLE, 1, &offset));
  assert_nc(nc_put_var1_schar(file.id, id, (size_t[]){21600, 0}, &shoal));
  assert_nc(nc_put_var1_schar(file.id, id, (size_t[]){21600 - 241, 86400 - 241}, &shoal));
  return finish(&file);
}

static void
test_windows(Scratch *scratch, gconstpointer unused)
{
  static const struct {
    PolBox window;
    guint coarsening;
  } cases[] = {{{-2, 178, 2, 182}, 1}, {{-9, -189, 9, -171}, 2}};
  const char *path = write_globe(scratch);

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PolDataset) data = read_within(path, POL_DATA_ANY, &cases[i].window);
    const PolProvenance *provenance = pol_layer_get_provenance(pol_dataset_get_layer(data, 0));

    g_assert_true(provenance->windowed);
    g_assert_cmpuint(provenance->coarsening, ==, cases[i].coarsening);
    for (int corner = 0; corner < 2; corner++) {
      double in_deg = corner ? 0.004 : 0.0001;

      pol_assert_near(value_at(data, POL_QUANTITY_DEPTH, in_deg, -180 + in_deg), 1.0, 1e-3);
      pol_assert_near(value_at(data, POL_QUANTITY_DEPTH, -1 - in_deg, 179 - in_deg), 1.0, 1e-3);
    }
    pol_assert_near(value_at(data, POL_QUANTITY_DEPTH, 0.002, 179.98), 4000.0, 1e-6);
    g_assert_true(isnan(value_at(data, POL_QUANTITY_DEPTH, 0, 170)));
  }
  for (int lat_deg = -90; lat_deg <= 90; lat_deg += 180) {
    g_autoptr(PolDataset) data =
        read_within(path, POL_DATA_DEPTH, &(PolBox){lat_deg, 0, lat_deg, 0});

    pol_assert_near(value_at(data, POL_QUANTITY_DEPTH, lat_deg, 0), 4000.0, 1e-6);
  }

  g_autoptr(PolDataset) unread = read_within(path, POL_DATA_DEPTH, NULL);

  g_assert_true(pol_layer_get_provenance(pol_dataset_get_layer(unread, 0))->windowed);
  g_assert_true(isnan(value_at(unread, POL_QUANTITY_DEPTH, 0, 0)));
}

static void
test_absurd_sizes(Scratch *scratch, gconstpointer unused)
{
  File file = create(scratch, "wide.nc");

  assert_nc(nc_def_dim(file.id, "y", 2000000000, &file.dims[0]));
  assert_nc(nc_def_dim(file.id, "x", 2000000, &file.dims[1]));
  define(&file, "depth", file.dims, 2, "");
  assert_refused_as(finish(&file), POL_DATA_ANY, "2000000 × 2000000000");

  file = create(scratch, "long.nc");

  int dims[] = {add_axis(&file, "time", "units=hours since 2020-01-01", 50000, 0, 1),
                add_axis(&file, "lat", "", 1000, -50, 0.1),
                add_axis(&file, "lon", "", 1000, 0, 0.1)};

  define(&file, "swh", dims, 3, "units=m");
  assert_refused_as(finish(&file), POL_DATA_WAVES, "GB of memory");
}

static void
test_other_files(Scratch *scratch, gconstpointer unused)
{
  const char *other = write_pacific(scratch, "depth", "", 50);
  File file = create_pacific(scratch, "linked.nc");
  hid_t hdf5 = H5Fopen(finish(&file), H5F_ACC_RDWR, H5P_DEFAULT);

  g_assert_cmpint(H5Lcreate_external(other, "depth", hdf5, "depth", H5P_DEFAULT, H5P_DEFAULT), ==,
                  0);
  H5Fclose(hdf5);
  assert_refused_as(file.path, POL_DATA_ANY, "refers to other files");

  /* The same grid is placed by a plain PROJ string, but not by one that names a file. */
  for (int names_file = 0; names_file < 2; names_file++) {
    g_autofree char *crs = g_strconcat("+proj=stere +lat_0=90 +ellps=WGS84",
                                       names_file ? " +nadgrids=@" : NULL, other, NULL);
    int mapping;

    file = create_polar(scratch, 1, FALSE);
    assert_nc(nc_inq_varid(file.id, "map", &mapping));
    assert_nc(nc_del_att(file.id, mapping, "grid_mapping_name"));
    assert_nc(nc_put_att_text(file.id, NC_GLOBAL, "proj4", strlen(crs), crs));
    add_ramp(&file, "aice", "units=%", 90, 0);
    if (names_file)
      assert_refused(finish(&file), "does not name its coordinate system");
    else
      pol_dataset_unref(read_ice(finish(&file)));
  }
}

static void
test_calendars(void)
{
  static const struct {
    double count;
    const char *units, *calendar, *time;
  } cases[] = {
      {1.5, "days since 2024-02-28", "", "2024-02-29 12:00"},
      {1.5, "days since 2024-02-28", "noleap", "2024-03-01 12:00"},
      {390, "days since 2020-1-1 0:0:0", "360_day", "2021-02-01 00:00"},
      {30, "minutes since 2020-01-01T06:00:00-03:30", "gregorian", "2020-01-01 10:00"},
      {0, "seconds since 1978-01-01 00:00:00.0 UTC", "standard", "1978-01-01 00:00"},
      /* The first time of NCEP's reanalysis. */
      {17067072, "hours since 1-1-1 00:00:0.0", "", "1948-01-01 00:00"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *time =
        pol_time_format_minute(pol_cf_time(cases[i].count, cases[i].units, cases[i].calendar));

    g_assert_cmpstr(time, ==, cases[i].time);
  }
  g_assert_cmpint(pol_cf_time(1, "months since 2020-01-01", ""), ==, POL_TIME_NONE);
  g_assert_cmpint(pol_cf_time(NAN, "days since 2020-01-01", ""), ==, POL_TIME_NONE);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  scratch_add_test("/netcdf-files/units", test_units);
  scratch_add_test("/netcdf-files/signs", test_signs);
  scratch_add_test("/netcdf-files/variables", test_variables);
  scratch_add_test("/netcdf-files/transposed", test_transposed);
  scratch_add_test("/netcdf-files/staggered-levels", test_staggered_levels);
  scratch_add_test("/netcdf-files/poles", test_poles);
  scratch_add_test("/netcdf-files/curvilinear-pole-hole", test_curvilinear_pole_hole);
  scratch_add_test("/netcdf-files/windows", test_windows);
  scratch_add_test("/netcdf-files/absurd-sizes", test_absurd_sizes);
  scratch_add_test("/netcdf-files/other-files", test_other_files);
  g_test_add_func("/netcdf-files/calendars", test_calendars);
  return g_test_run();
}
