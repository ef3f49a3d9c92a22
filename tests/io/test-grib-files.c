/* GRIB files made for the purpose, against where PROJ puts their points. */
#include <proj.h>

#include "geo/pol-units.h"
#include "io/grids.h"
#include "io/pol-recipe.h"

#define WIDTH 40
#define HEIGHT 30
#define STEP_M 25000.0

#define WEST_FLAG 128
#define NORTH_FLAG 64
#define COLUMNS_FLAG 32
#define TURNING_FLAG 16

#define WAVES_1 "table2Version 2\nindicatorOfParameter 100\n"
#define WAVES_2 "discipline 10\nparameterCategory 0\nparameterNumber 3\n"
#define WIND(number) "discipline 0\nparameterCategory 2\nparameterNumber " #number "\n"
#define CURRENT(number, depth)                                                                     \
  "discipline 10\nparameterCategory 1\nparameterNumber " #number "\ntypeOfFirstFixedSurface 160\n" \
  "scaleFactorOfFirstFixedSurface 0\nscaledValueOfFirstFixedSurface " #depth "\n"

typedef struct {
  int edition;
  const char *keys;
  const char *crs;
  PolPosition first;
} Grid;

static const Grid grids[] = {
    {2,
     "LaDInDegrees 60.0\norientationOfTheGridInDegrees 249.0\nshapeOfTheEarth 6",
     "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=249 +R=6371229",
     {72, 2}},
    {2,
     "LaDInDegrees 70.0\norientationOfTheGridInDegrees 315.0\nshapeOfTheEarth 5",
     "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-45 +ellps=WGS84",
     {78, 178}},
    {2,
     "LaDInDegrees -70.0\norientationOfTheGridInDegrees 0.0\nprojectionCentreFlag "
     "128\nshapeOfTheEarth 5",
     "+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=0 +ellps=WGS84",
     {-58, 230}},
    {2,
     "gridDefinitionTemplateNumber 30\nLatin1InDegrees 60.0\nLatin2InDegrees 75.0\nLoVInDegrees "
     "340.0\nshapeOfTheEarth 6",
     "+proj=lcc +lat_1=60 +lat_2=75 +lon_0=-20 +R=6371229",
     {70, 3}},
    {1,
     "orientationOfTheGridInDegrees 280.0",
     "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=280 +R=6367470",
     {72, 2}},
    {1,
     "orientationOfTheGridInDegrees 100.0\nprojectionCentreFlag 128",
     "+proj=stere +lat_0=-90 +lat_ts=-60 +lon_0=100 +R=6367470",
     {-58, 230}},
};

static char *
spell_field(const Grid *grid, const char *what, int scanning, double first, double step)
{
  return g_strdup_printf(
      "sample polar_stereographic_sfc_grib%d\n%s%s\nNx %d\nNy %d\nnumberOfDataPoints %d\n"
      "DxInMetres %.1f\nDyInMetres %.1f\nlatitudeOfFirstGridPointInDegrees %.1f\n"
      "longitudeOfFirstGridPointInDegrees %.1f\nscanningMode %d\nresolutionAndComponentFlags 8\n"
      "values %d %g %g\n",
      grid->edition, what, grid->keys, WIDTH, HEIGHT, WIDTH * HEIGHT, STEP_M, STEP_M,
      grid->first.lat_deg, grid->first.lon_deg, scanning, WIDTH * HEIGHT, first, step);
}

static const char *
write_grib(Scratch *scratch, const char *name, const char *recipe)
{
  const char *path = scratch_path(scratch, name);

  pol_recipe_write_grib(path, recipe);
  return path;
}

/* The place so far along the grid's axes from its first point. */
static PolPosition
locate(const Grid *grid, double x_m, double y_m)
{
  PJ *projection = proj_create(NULL, grid->crs);
  PJ_COORD at = proj_trans(
      projection, PJ_FWD,
      proj_coord(proj_torad(grid->first.lon_deg), proj_torad(grid->first.lat_deg), 0, 0));

  at = proj_trans(projection, PJ_INV, proj_coord(at.xy.x + x_m, at.xy.y + y_m, 0, 0));
  proj_destroy(projection);
  return (PolPosition){proj_todeg(at.lp.phi), proj_todeg(at.lp.lam)};
}

/* Each value is a hundredth of its place in the file. It is looked for towards its pixel's edges,
 * so a grid on the wrong Earth fails. */
static void
assert_placed(const PolDataset *data, const Grid *grid, int scanning)
{
  int length = scanning & COLUMNS_FLAG ? HEIGHT : WIDTH;

  for (int i = 0; i < WIDTH * HEIGHT; i += 109) {
    int line = i / length;
    int along = scanning & TURNING_FLAG && line % 2 == 1 ? length - 1 - i % length : i % length;
    double aside = i % 2 == 0 ? 0.47 : -0.47;
    double column = aside + (scanning & COLUMNS_FLAG ? line : along);
    double row = aside + (scanning & COLUMNS_FLAG ? along : line);
    PolPosition at = locate(grid, column * (scanning & WEST_FLAG ? -STEP_M : STEP_M),
                            row * (scanning & NORTH_FLAG ? STEP_M : -STEP_M));

    g_assert_cmpfloat_with_epsilon(value_at(data, POL_QUANTITY_WAVE_HEIGHT, at.lat_deg, at.lon_deg),
                                   1 + i * 0.01, 0.002);
  }
}

static void
test_scanning(Scratch *scratch, gconstpointer unused)
{
  for (const Grid *grid = grids; grid < grids + G_N_ELEMENTS(grids); grid++) {
    for (int scanning = 0; scanning < 256;
         scanning += grid->edition == 1 ? COLUMNS_FLAG : TURNING_FLAG) {
      g_autofree char *recipe =
          spell_field(grid, grid->edition == 1 ? WAVES_1 : WAVES_2, scanning, 1, 0.01);
      g_autoptr(PolDataset) data =
          read_within(write_grib(scratch, "h.grb", recipe), POL_DATA_WAVES, NULL);

      assert_placed(data, grid, scanning);
    }
  }
}

/* A wind of 10 m/s along the grid's x axis, in whichever order the points come. */
static void
test_turning(Scratch *scratch, gconstpointer unused)
{
  for (const Grid *grid = grids; grid < grids + G_N_ELEMENTS(grids); grid++) {
    for (int scanning = 0; scanning < 256; scanning += NORTH_FLAG) {
      g_autofree char *u = spell_field(
          grid, grid->edition == 1 ? "table2Version 2\nindicatorOfParameter 33\n" : WIND(2),
          scanning, 10, 0);
      g_autofree char *v = spell_field(
          grid, grid->edition == 1 ? "table2Version 2\nindicatorOfParameter 34\n" : WIND(3),
          scanning, 0, 0);
      g_autofree char *recipe = g_strconcat(u, v, NULL);
      g_autoptr(PolDataset) data =
          read_within(write_grib(scratch, "w.grb", recipe), POL_DATA_WIND, NULL);
      double x_m = 3 * (scanning & WEST_FLAG ? -STEP_M : STEP_M),
             y_m = 3 * (scanning & NORTH_FLAG ? STEP_M : -STEP_M);
      PolPosition at = locate(grid, x_m, y_m), next = locate(grid, x_m + 10, y_m);
      double towards = atan2((next.lon_deg - at.lon_deg) * cos(at.lat_deg * POL_DEGREE_RAD),
                             next.lat_deg - at.lat_deg);

      g_assert_cmpfloat_with_epsilon(value_at(data, POL_QUANTITY_WIND_EAST, at.lat_deg, at.lon_deg),
                                     10 * sin(towards), 0.05);
      g_assert_cmpfloat_with_epsilon(
          value_at(data, POL_QUANTITY_WIND_NORTH, at.lat_deg, at.lon_deg), 10 * cos(towards), 0.05);
    }
  }
}

/* ecCodes' plain sample covers 0° to 60°N and 0° to 30°E. */
#define FIELD(what, value) "sample GRIB2\n" what "values 496 " #value " 0\n"
#define MEMBER(type, number)                                                                       \
  "productDefinitionTemplateNumber 1\ntypeOfEnsembleForecast " #type                               \
  "\nperturbationNumber " #number "\n"

static void
assert_vector(const char *path, PolDataKind kind, double east, double north)
{
  g_autoptr(PolDataset) data = read_within(path, kind, NULL);

  g_assert_cmpfloat_with_epsilon(value_at(data, pol_data_kinds[kind].quantity, 56, 2), east, 1e-4);
  g_assert_cmpfloat_with_epsilon(value_at(data, pol_data_kinds[kind].quantity + 1, 56, 2), north,
                                 1e-4);
}

static void
test_choices(Scratch *scratch, gconstpointer unused)
{
  assert_vector(write_grib(scratch, "from-east.grb", FIELD(WIND(1), 8) FIELD(WIND(0), 90)),
                POL_DATA_WIND, -8, 0);
  assert_vector(
      write_grib(scratch, "to-east.grb", FIELD(CURRENT(1, 0), 0.5) FIELD(CURRENT(0, 0), 90)),
      POL_DATA_CURRENT, 0.5, 0);
  assert_vector(write_grib(scratch, "depths.grb",
                           FIELD(CURRENT(2, 0), 0.5) FIELD(CURRENT(3, 0), 0.25)
                               FIELD(CURRENT(2, 1), 0.1) FIELD(CURRENT(3, 50), 0.1)),
                POL_DATA_CURRENT, 0.5, 0.25);
  assert_vector(write_grib(scratch, "ensemble.grb",
                           FIELD(MEMBER(3, 1) WIND(2), 1) FIELD(MEMBER(1, 0) WIND(2), 5)
                               FIELD(MEMBER(1, 0) WIND(3), 6) FIELD(MEMBER(3, 2) WIND(2), 2)
                                   FIELD(MEMBER(3, 2) WIND(3), 2)),
                POL_DATA_WIND, 5, 6);
}

static void
test_two_files(Scratch *scratch, gconstpointer unused)
{
  assert_refused_as(write_grib(scratch, "UGRD.grb", FIELD(WIND(2), 3)), POL_DATA_WIND, "two parts");
  write_grib(scratch, "VGRD.grb", FIELD(WIND(3), 4));
  assert_vector(scratch->folder, POL_DATA_WIND, 3, 4);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  scratch_add_test("/grib/scanning", test_scanning);
  scratch_add_test("/grib/turning", test_turning);
  scratch_add_test("/grib/choices", test_choices);
  scratch_add_test("/grib/two-files", test_two_files);
  return g_test_run();
}
