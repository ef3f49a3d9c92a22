#include "base/pol-error.h"
#include "geo/pol-position-text.h"
#include "support/pol-test.h"

static void
assert_reads(const char *text, double lat_deg, double lon_deg)
{
  g_autoptr(GError) error = NULL;
  PolPosition position;

  pol_position_parse(text, &position, &error);
  g_assert_no_error(error);
  if (fabs(position.lat_deg - lat_deg) > 1e-12 || fabs(position.lon_deg - lon_deg) > 1e-12)
    g_error("“%s” was read as %.9f, %.9f", text, position.lat_deg, position.lon_deg);
}

static void
assert_refused(const char *text, const char *cause)
{
  g_autoptr(GError) error = NULL;
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  PolPosition position = {1, 2};

  if (pol_position_parse(text, &position, &error))
    g_error("“%s” was read as %.9f, %.9f", valid, position.lat_deg, position.lon_deg);
  g_assert_error(error, POL_ERROR, POL_ERROR_INVALID);
  pol_assert_contains(error->message, valid);
  pol_assert_contains(error->message, cause);
  g_assert_true(position.lat_deg == 1 && position.lon_deg == 2);
}

static void
test_spellings(void)
{
  static const char *const spellings[] = {
      "-52.635,-59.88",
      " -52.635 ,\t-59.88\r\n",
      "-52.635 -59.88",
      "(-52.635, -59.88)",
      "−52.635°, –59.88°",
      "-52,635 -59,88",
      "-52,635;-59,88",
      "-52,635, -59,88",
      "52.635S 59.88W",
      "52,635°S, 59,88°W",
      "S52.635 W59.88",
      "52.635 south, 59.88 West",
      "59.88W 52.635S",
      "52°38.1'S 059°52.8'W",
      "52°38.1'S059°52.8'W",
      "52°38.1'S / 059°52.8'W",
      "52°\u00a038,1′\u00a0S 059°\u202f52,8′\u00a0W",
      "52º38.1’s 59º52.8’w",
      "52°38'.1S 059°52'·8W",
      "S 52° 38.1' W 059° 52.8'",
      "52 38.1 S 059 52.8 W",
      "52 38,1 S, 059 52,8 W",
      "-52 38.1, -59 52.8",
      "-52 38.1 -59 52.8",
      "52-38.1S 059-52.8W",
      "5238.1S 05952.8W",
      "523806S 0595248W",
      "52°38'06\"S 59°52'48\"W",
      "52°38′06″S, 59°52′48″W",
      "52°38'06''S 59°52'48.0''W",
      "52 38 06 S 59 52 48 W",
      "-52:38:06 -59:52:48",
      "52 deg 38' 6.00\" S, 59 deg 52' 48.00\" W",
      "52d38.1'S 59d52.8'W",
      "Lat: 52°38.1'S Long: 059°52.8'W",
      "lon -59.88 lat -52.635",
  };

  for (guint i = 0; i < G_N_ELEMENTS(spellings); i++)
    assert_reads(spellings[i], -52.635, -59.88);
}

static void
test_edges(void)
{
  assert_reads("00 30.0 S 000 30.0 W", -0.5, -0.5);
  assert_reads("-0 30, -0 30", -0.5, -0.5);
  assert_reads("-.5,+.5", -0.5, 0.5);
  assert_reads("0,0", 0, 0);
  assert_reads("-52,-59", -52, -59);
  assert_reads("68,170", 68, 170);
  assert_reads("51.95,1.7", 51.95, 1.7);
  assert_reads("52,5 10", 52.5, 10);
  assert_reads("60N 5E", 60, 5);
  assert_reads("90N 180E", 90, -180);
  assert_reads("-90,-180", -90, -180);
}

static void
test_refusals(void)
{
  static const char *const nonsense[] = {
      "",
      "Rothera",
      "52.6",
      "52°38.1",
      "52°38.1'S",
      "52:38",
      "52-59",
      "52,63,10",
      "52.6,10.1,5",
      "52.63.10",
      "52 38 59",
      "52S 59",
      "52S 59N",
      "52E 59W",
      "-52S 59W",
      "nan,nan",
      "inf,0",
      "1e1,2",
      "0x10,2",
      "52.5 30 S 59 W",
      "52,,59",
      "52'30°S 59°W",
      "52,59 east!",
      "lat 5E 6N",
      "52\xb0S 59\xb0W",
      "52S 59O",
      "1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7 8 9",
  };

  for (guint i = 0; i < G_N_ELEMENTS(nonsense); i++)
    assert_refused(nonsense[i], "not a position");
  assert_refused("S 52 38 59 52 W", "more than one way");
  assert_refused("52 60.0 S 059 00.0 W", "less than 60");
  assert_refused("52 00 00 S 059 00 60 W", "less than 60");
  assert_refused("-120,-60", "latitude");
  assert_refused("90 00.1 N 000 00.0 E", "latitude");
  assert_refused("60N 203E", "longitude");
}

static void
assert_writes(double lat_deg, double lon_deg, const char *wanted)
{
  g_autofree char *text = pol_position_format((PolPosition){lat_deg, lon_deg});

  g_assert_cmpstr(text, ==, wanted);
}

static void
test_format(void)
{
  assert_writes(-52.635, -59.88, "52°38.1'S 059°52.8'W");
  assert_writes(5 + 59.96 / 60, -(9 + 59.96 / 60), "06°00.0'N 010°00.0'W");
  assert_writes(-0.5, -0.5, "00°30.0'S 000°30.0'W");
  assert_writes(-1e-9, -1e-9, "00°00.0'N 000°00.0'E");
  assert_writes(90, 203, "90°00.0'N 157°00.0'W");
  assert_writes(-90, 180, "90°00.0'S 180°00.0'E");
}

static void
test_round_trip(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);

  for (int i = 0; i < 2000; i++) {
    PolPosition given = {g_rand_double_range(rand, -90, 90), g_rand_double_range(rand, -540, 540)};
    g_autofree char *text = pol_position_format(given);
    PolPosition read;

    g_assert_true(pol_position_parse(text, &read, NULL));
    g_assert_cmpfloat(fabs(read.lat_deg - given.lat_deg), <=, 0.05 / 60);
    g_assert_cmpfloat(fabs(remainder(read.lon_deg - given.lon_deg, 360)), <=, 0.05 / 60);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/position-text/spellings", test_spellings);
  g_test_add_func("/position-text/edges", test_edges);
  g_test_add_func("/position-text/refusals", test_refusals);
  g_test_add_func("/position-text/format", test_format);
  g_test_add_func("/position-text/round-trip", test_round_trip);
  return g_test_run();
}
