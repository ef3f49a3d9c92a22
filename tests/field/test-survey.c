/* Bounds and means over boxes, against brute force. */
#include "field/pol-sea.h"
#include "field/polar-grid.h"
#include "support/pol-test.h"

static PolSea *
sea_new(PolLayer *const *layers, guint n_layers)
{
  g_autoptr(PolDataset) dataset = pol_dataset_new(layers, n_layers);

  for (guint i = 0; i < n_layers; i++)
    pol_layer_unref(layers[i]);
  return pol_sea_new(dataset, &(PolSeaOptions){0, 7, FALSE, NAN});
}

/* Swells with lone peaks, and holes too wide to be filled. */
static double
rough(double x, double y)
{
  if (sin(x / 9) * sin(y / 7) > 0.6)
    return NAN;
  return sin(x * 71.3 + y * y * 13.7) > 0.999 ? 100 : 45 + 20 * sin(x / 5) + 20 * cos(y / 3);
}

static double
rough_field(PolPosition position, gpointer data)
{
  return rough(position.lon_deg * 4, position.lat_deg * 4);
}

static PolLayer *
rough_layer_new(PolBox box, double step_deg)
{
  return pol_layer_new_synthetic(POL_QUANTITY_ICE, "rough", &box, step_deg, POL_TIME_NONE,
                                 rough_field, NULL);
}

static PolBox
random_box(GRand *dice, PolPosition near)
{
  double high_deg = 3 * pow(g_rand_double(dice), 3) + 1e-4;
  double wide_deg = 3 * pow(g_rand_double(dice), 2) + 1e-4;
  double south_deg = near.lat_deg + g_rand_double_range(dice, -5, 3);
  double west_deg =
      near.lon_deg + g_rand_double_range(dice, -5, 3) + 360 * g_rand_int_range(dice, -2, 3);

  south_deg = CLAMP(south_deg, -90, 90 - high_deg);
  return (PolBox){south_deg, west_deg, south_deg + high_deg, west_deg + wide_deg};
}

static PolConditions
get_mean(const PolSea *sea, const PolBox *box)
{
  PolSurvey survey = pol_sea_survey(sea, box);

  return pol_sea_mean(sea, box, &survey);
}

static void
check_box(const PolSea *sea, const PolBox *box)
{
  const int n = 12;
  PolSurvey survey = pol_sea_survey(sea, box);
  PolConditions mean = pol_sea_mean(sea, box, &survey);

  g_assert_cmpint(isnan(mean.ice_pct) != 0, ==, survey.has_unknown);
  g_assert_false(mean.ice_pct < survey.ice_min_pct || mean.ice_pct > survey.ice_max_pct);
  for (int j = 0; j <= n; j++) {
    for (int i = 0; i <= n; i++) {
      PolConditions at = pol_sea_at(
          sea,
          (PolPosition){box->south_deg + 1e-7 + (box->north_deg - box->south_deg - 2e-7) * j / n,
                        box->west_deg + 1e-7 + (box->east_deg - box->west_deg - 2e-7) * i / n});
      guint32 gaps = POL_ASSUMED_NEARBY_ICE | POL_ASSUMED_POLE_ICE | POL_ASSUMED_TEMPERATE;

      g_assert_true(isnan(at.ice_pct) ? survey.has_unknown : survey.has_known);
      g_assert_false(at.ice_pct < survey.ice_min_pct || at.ice_pct > survey.ice_max_pct);
      g_assert_cmphex(at.assumed & gaps & ~mean.assumed, ==, 0);
    }
  }
}

static void
test_never_narrower(void)
{
  static const PolPosition places[] = {{90, 0},    {-90, 180}, {75, 180}, {-65, 0}, {-55, 45},
                                       {-55, 170}, {40, -170}, {0, 180},  {0, 0},   {-70, 178}};
  PolLayer *layers[] = {
      polar_layer_new(TRUE, rough),
      polar_layer_new(FALSE, rough),
      rough_layer_new((PolBox){-3, 0, 3, 360}, 0.25),
      rough_layer_new((PolBox){-58, 170, 42, 190}, 0.5),
      rough_layer_new((PolBox){-72, 177, -68, 183}, 0.02),
  };
  g_autoptr(PolSea) sea = sea_new(layers, G_N_ELEMENTS(layers));
  g_autoptr(GRand) dice = g_rand_new_with_seed(1);

  for (guint i = 0; i < 6000; i++) {
    PolBox box = random_box(dice, places[i % G_N_ELEMENTS(places)]);

    check_box(sea, &box);
  }
}

/* One pixel of ice, far out along 45°E, where boxes lie diagonally on the grid. */
static double
speck(double x, double y)
{
  return x == 56.5 && y == 56.5 ? 100 : 0;
}

static void
test_tight(void)
{
  g_autoptr(PolSea) sea = sea_new((PolLayer *[]){polar_layer_new(FALSE, speck)}, 1);
  guint n_reported = 0, n_true = 0;

  for (int j = 0; j < 40; j++) {
    for (int i = 0; i < 40; i++) {
      PolBox box = {-70.6 + j * 0.025, 43 + i * 0.08, -70.35 + j * 0.025, 43.73 + i * 0.08};
      gboolean found = FALSE;

      for (int k = 0; k <= 20 && !found; k++) {
        for (int m = 0; m <= 20 && !found; m++) {
          PolGridPoint point = polar_point(
              (PolPosition){box.south_deg + 0.25 * k / 20, box.west_deg + 0.73 * m / 20});

          found = floor(point.column) == 156 && floor(point.row) == 156;
        }
      }
      n_true += found;
      n_reported += pol_sea_survey(sea, &box).ice_max_pct == 100;
    }
  }
  g_assert_cmpuint(n_true, >, 100);
  g_assert_cmpuint(n_reported, >=, n_true);
  g_assert_cmpfloat(n_reported, <=, 1.05 * n_true);
  pol_assert_near(pol_sea_survey(sea, &(PolBox){-89, 0, -88, 1}).ice_pixel_m, 27.8e3, 0.01);
}

static double
halves(PolPosition position, gpointer data)
{
  return position.lon_deg > 0 ? 80 : 20;
}

static void
test_aligned(void)
{
  g_autoptr(PolSea) sea = sea_new((PolLayer *[]){pol_layer_new_synthetic(
                                      POL_QUANTITY_ICE, "ice", &(PolBox){-70, -180, -55, 180}, 0.5,
                                      POL_TIME_NONE, halves, NULL)},
                                  1);
  PolSurvey west = pol_sea_survey(sea, &(PolBox){-70, 179, -69, 180});
  PolConditions astride = get_mean(sea, &(PolBox){-56, 179, -54, 181});

  g_assert_false(west.has_unknown);
  g_assert_cmpfloat(west.ice_min_pct, ==, 80);
  g_assert_cmpfloat(get_mean(sea, &(PolBox){-61, -180.5, -59, -178.5}).ice_pct, ==, 35);
  g_assert_cmpfloat(astride.ice_pct, ==, 25);
  g_assert_cmphex(astride.assumed, ==, POL_ASSUMED_TEMPERATE | POL_ASSUMED_TABLE_ICE);
  g_assert_true(isnan(get_mean(sea, &(PolBox){-70.001, 10, -69, 11}).ice_pct));
  g_assert_true(isinf(pol_sea_survey(sea, &(PolBox){0, 0, 1, 1}).ice_pixel_m));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/survey/never-narrower", test_never_narrower);
  g_test_add_func("/survey/tight", test_tight);
  g_test_add_func("/survey/aligned", test_aligned);
  return g_test_run();
}
