#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "ship/pol-ship.h"
#include "support/pol-test.h"

/* Worked separately from Smith et al. 2022, eq. 1 to 4 and 69. */
static void
test_sda_in_ice(void)
{
  static const double rows[][6] = {
      {0, 1, 900, 13, 0, 23.38},
      {30, 0.8, 900, 13, 45.31, 31.44},
      {55, 0.89, 900, 6.267, 96.63, 41.68},
      {75, 1.2, 875, 2.366, 96.63, 38.39},
  };
  PolShip ship = pol_ship_sda();

  for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
    PolPerformance got = pol_ship_perform(&ship, rows[i][0], rows[i][1], rows[i][2]);

    pol_assert_near(got.speed_mps / POL_KNOT_MPS, rows[i][3], 3e-4);
    pol_assert_near(got.resistance_n / 1000, rows[i][4], 3e-4);
    pol_assert_near(got.fuel_kgps / POL_TPD_KGPS, rows[i][5], 3e-4);
  }
}

static void
test_more_ice_is_never_faster(void)
{
  PolShip ship = pol_ship_sda();

  for (int pct = 0; pct < 100; pct++)
    g_assert_cmpfloat(pol_ship_perform(&ship, pct + 1, 2, 900).speed_mps, <=,
                      pol_ship_perform(&ship, pct, 2, 900).speed_mps);
}

static void
test_nonsense_is_named(void)
{
  g_autoptr(GError) unknown = NULL;
  g_autoptr(GError) invalid = NULL;
  PolShip ship;

  g_assert_false(pol_ship_find_preset("ark", &ship, &unknown));
  pol_assert_contains(unknown->message, "sda");
  g_assert_true(pol_ship_find_preset("SDA", &ship, NULL));
  ship.speed_mps = NAN;
  g_assert_false(pol_ship_validate(&ship, &invalid));
  g_assert_error(invalid, POL_ERROR, POL_ERROR_INVALID);
  pol_assert_contains(invalid->message, "speed");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ship/sda-in-ice", test_sda_in_ice);
  g_test_add_func("/ship/more-ice-is-never-faster", test_more_ice_is_never_faster);
  g_test_add_func("/ship/nonsense-is-named", test_nonsense_is_named);
  return g_test_run();
}
