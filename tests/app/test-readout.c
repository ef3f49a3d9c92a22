#include "app/pol-readout.h"
#include "support/pol-test.h"

/* Open water, then ice of 40 % east of 180°, then of 95 %. */
static double
bands(PolPosition position, gpointer data)
{
  double lon_deg = pol_wrap_lon(position.lon_deg);

  return lon_deg > 0 ? 0 : lon_deg < -175 ? 40 : 95;
}

static void
assert_reads(gboolean allow_unknown, PolPosition position, const char *first, const char *second)
{
  PolTime time = pol_time_from_date(2026, 1, 1);
  g_autoptr(PolLayer) ice = pol_layer_new_synthetic(
      POL_QUANTITY_ICE, "bands", &(PolBox){-70, 170, -60, 190}, 0.5, time, bands, NULL);
  g_autoptr(PolDataset) data = pol_dataset_new(&ice, 1);
  g_autoptr(PolSea) sea = pol_sea_new(data, &(PolSeaOptions){time, 1, allow_unknown, 1.5});
  PolShip ship = pol_ship_sda();
  g_autofree char *text = pol_readout_describe(&(PolScene){.sea = sea}, &ship, position);

  pol_assert_contains(text, first);
  pol_assert_contains(text, second);
}

static void
test_known(void)
{
  assert_reads(FALSE, (PolPosition){-65, 175}, "Ice 0 %", " kn");
  assert_reads(FALSE, (PolPosition){-65, -178}, "Ice 40 %, 1.5 m", "as you have given");
  assert_reads(FALSE, (PolPosition){-65, -172}, "Ice 95 %", "over the limit of 80 %");
}

static void
test_unknown_is_never_zero(void)
{
  assert_reads(FALSE, (PolPosition){90, 0}, "Ice unknown", "Closed");
  assert_reads(FALSE, (PolPosition){-90, 0}, "Ice unknown", "Closed");
  assert_reads(TRUE, (PolPosition){90, 0}, "Ice unknown", "as you have allowed");
  assert_reads(FALSE, (PolPosition){0, 0}, "Ice unknown", "in these latitudes");
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/readout/known", test_known);
  g_test_add_func("/readout/unknown-is-never-zero", test_unknown_is_never_zero);
  return g_test_run();
}
