#include <math.h>
#include <unistd.h>

#include "geo/pol-units.h"
#include "io/plan/pol-ship-file.h"
#include "io/polarroute/pol-import.h"
#include "scratch.h"
#include "ship/pol-ship-fields.h"

/* Users have files like this. It must be read for ever, so never edit it. */
static const char version_1[] =
    "{\n"
    "  \"format\": \"polynya-ship\",\n"
    "  \"version\": 1,\n"
    "  \"name\": \"Sjøfugl\",\n"
    "  \"hull\": {\"ice_class\": \"IA Super\", \"length_m\": 90, \"beam_m\": 18,\n"
    "    \"draught_m\": 6.5, \"bow_length_m\": 20, \"wind_area_m2\": 400},\n"
    "  \"limits\": {\"speed_kn\": 12, \"keel_margin_m\": 1.5, \"max_ice_pct\": 90,\n"
    "    \"max_wave_m\": 5, \"max_wind_kn\": null, \"escort_speed_kn\": 8},\n"
    "  \"engine\": {\"power_kw\": 4000, \"full_speed_kn\": 15, \"propellers\": 2,\n"
    "    \"propeller_m\": 3.2, \"specific_g_per_kwh\": 190},\n"
    "  \"ice\": {\"model\": \"table\", \"table\": {\"ice_pct\": [30, 60, 90],\n"
    "    \"thickness_m\": [0.3, 1], \"speed_kn\": [[11, 9, 6], [8, 5, 2]]},\n"
    "    \"form\": \"blunt\", \"force_limit_kilonewtons\": 120, \"floe_coefficient\": 0.14,\n"
    "    \"floe_diameter_m\": 12, \"parallel_length_m\": 40, \"stem_angle_deg\": 30,\n"
    "    \"buttock_angle_deg\": 35, \"entrance_angle_deg\": 25, \"bow_area_m2\": 200,\n"
    "    \"friction\": 0.1, \"ridge_ratio\": 0.5},\n"
    "  \"fuel\": {\"type\": \"lng\", \"model\": \"table\",\n"
    "    \"table\": {\"speed_kn\": [0, 12], \"fuel_tpd\": [2, 11]},\n"
    "    \"base_tpd\": 2, \"per_knot_tpd\": 0.1, \"per_knot_squared_tpd\": 0.05,\n"
    "    \"per_kilonewton_tpd\": 0.04, \"per_kilonewton_squared_tpd\": 0.001, \"hotel_tpd\": 2},\n"
    "  \"assumed\": [\"hull.wind_area_m2\"]\n"
    "}\n";

static PolShip
read_ship(const char *path)
{
  g_autoptr(GError) error = NULL;
  PolShip ship = {0};

  pol_ship_file_read(path, &ship, &error);
  g_assert_no_error(error);
  return ship;
}

static void
assert_round_trip(const char *path, const PolShip *ship)
{
  g_autoptr(GError) error = NULL;
  PolShip back;

  pol_ship_file_write(path, ship, &error);
  g_assert_no_error(error);
  back = read_ship(path);
  g_assert_true(pol_ship_equal(ship, &back));
}

static void
test_version_1(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_write(scratch, "ship.json", version_1, -1);
  g_autoptr(PolImport) import = pol_import_read(path, NULL, NULL);
  PolShip ship = read_ship(path);

  g_assert_cmpstr(ship.name, ==, "Sjøfugl");
  g_assert_cmpint(ship.ice_class, ==, POL_CLASS_IA_SUPER);
  g_assert_cmpint(ship.fuel_type, ==, POL_FUEL_LNG);
  g_assert_cmpfloat(pol_ship_get_min_depth_m(&ship), ==, 8);
  g_assert_cmpfloat(ship.power_w, ==, 4e6);
  g_assert_cmpfloat(ship.max_wave_m, ==, 5);
  g_assert_true(isinf(ship.max_wind_mps));
  g_assert_cmpfloat_with_epsilon(ship.speed_mps, 12 * 1852.0 / 3600, 1e-12);
  g_assert_cmpfloat_with_epsilon(ship.ice_table.speed_mps[1][0], 8 * 1852.0 / 3600, 1e-12);
  g_assert_cmpfloat_with_epsilon(ship.fuel_table.fuel_kgps[1], 11000.0 / 86400, 1e-12);
  g_assert_cmpuint(ship.assumed, ==, (guint64)1 << pol_ship_find_field("hull.wind_area_m2"));
  g_assert_true(pol_import_recognises(path));
  g_assert_true(import->has_ship && pol_ship_equal(&import->ship, &ship));

  /* Figures that her models do not use are not lost. */
  assert_round_trip(path, &ship);
  g_assert_cmpfloat_with_epsilon(read_ship(path).level.stem_angle, G_PI / 6, 1e-12);
}

static void
test_round_trips(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_path(scratch, "ship.json");
  PolShip ship;

  for (const char *const *name = pol_ship_list_presets(); *name != NULL; name++) {
    g_assert_true(pol_ship_find_preset(*name, &ship, NULL));
    assert_round_trip(path, &ship);
    ship.assumed = 0;
    assert_round_trip(path, &ship);
  }
  g_assert_true(pol_ship_find_preset("cruise", &ship, NULL));
  g_strlcpy(ship.name, "\"雪龙\" \\ <2>", sizeof ship.name);
  for (int i = 0; i < 20; i++) {
    ship.speed_mps = g_test_rand_double_range(1, 15) * POL_KNOT_MPS;
    ship.fuel_table.fuel_kgps[0] = g_test_rand_double_range(0, 7) * POL_TPD_KGPS;
    assert_round_trip(path, &ship);
  }
}

static void
test_encodings(Scratch *scratch, gconstpointer data)
{
  static const char *const charsets[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
  PolShip wanted = read_ship(scratch_write(scratch, "ship.json", version_1, -1));
  g_autoptr(GString) text = g_string_append(g_string_new("\xEF\xBB\xBF"), version_1);

  g_string_replace(text, "\n", "\r\n", 0);
  for (guint i = 0; i < G_N_ELEMENTS(charsets); i++) {
    gsize size;
    g_autofree char *bytes = g_convert(text->str, -1, charsets[i], "UTF-8", NULL, &size, NULL);
    PolShip ship = read_ship(scratch_write(scratch, "ship.json", bytes, (gssize)size));

    g_assert_true(pol_ship_equal(&ship, &wanted));
  }
}

static void
test_faults(Scratch *scratch, gconstpointer data)
{
  static const char *const faults[][3] = {
      {"\"version\": 1", "\"version\": 3, \"sails\": 3", "needs a newer Polynya"},
      {"\"version\": 1,", "", "must have \"version\": 1"},
      {"polynya-ship", "polynya-plan", "not a ship’s file"},
      {"\"Sjøfugl\"", "\"\"", "name: She needs a name"},
      {"\"draught_m\": 6.5,", "", "hull.draught_m: It is missing"},
      {"draught_m", "draft_m", "hull: “draft_m” is not one of these fields"},
      {"6.5", "6.5, \"draught_m\": 2", "Line 6: “draught_m” is given twice"},
      {"\"name\"", "\"name\": \"A\", \"name\"", "“name” is given twice"},
      {"6.5", "\"6,5\"", "hull.draught_m: A number is needed"},
      {"6.5", "null", "hull.draught_m: A number is needed"},
      {"6.5", "-1", "hull.draught_m: "},
      {"6.5", "6,5", "Line 6: "},
      {"\"max_wave_m\": 5,", "", "limits.max_wave_m: It is missing. Write null"},
      {"\"max_wave_m\": 5", "\"max_wave_m\": NaN", "Line 8: A finite number"},
      {"\"max_wave_m\": 5", "\"max_wave_m\": false", "limits.max_wave_m: A number"},
      {"\"speed_kn\": 12", "\"speed_kn\": 16", "limits.speed_kn: "},
      {"IA Super", "PC9", "hull.ice_class: "},
      {"lng", "coal", "fuel.type: It must be one of these: \"mgo\""},
      {"[8, 5, 2]", "[8, 5]", "ice.table: speed_kn needs a list for each thickness"},
      {"[8, 5, 2]", "[8, 5, 7]", "faster in heavier ice"},
      {"[2, 11]", "[2, 11, 12]", "fuel.table: fuel_tpd needs a number for each speed"},
      {"[0, 12]", "[0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16]", "from 1 to 16 numbers"},
      {"hull.wind_area_m2", "windage", "assumed: \"windage\" is not a field"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
    g_autoptr(GString) text = g_string_new(version_1);
    g_autoptr(GError) error = NULL;
    g_autoptr(GError) import_error = NULL;
    PolShip ship = pol_ship_sda(), before = ship;
    const char *path;

    g_assert_cmpuint(g_string_replace(text, faults[i][0], faults[i][1], 1), ==, 1);
    path = scratch_write(scratch, "ship.json", text->str, -1);
    g_assert_false(pol_ship_file_read(path, &ship, &error));
    pol_assert_contains(error->message, "“ship.json”");
    pol_assert_contains(error->message, faults[i][2]);
    g_assert_true(pol_ship_equal(&ship, &before));
    g_assert_null(pol_import_read(path, NULL, &import_error));
    g_assert_cmpstr(import_error->message, ==, error->message);
  }
}

static void
test_replacing(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_write(scratch, "ship.json", version_1, -1);
  const char *alias = scratch_path(scratch, "alias.json");
  PolShip ship = pol_ship_sda();

  ship.max_wave_m = NAN;
  g_assert_false(pol_ship_file_write(path, &ship, NULL));
  ship = pol_ship_sda();
  ship.ice_class = POL_CLASS_UNKNOWN;
  g_assert_false(pol_ship_file_write(path, &ship, NULL));
  g_assert_cmpfloat(read_ship(path).length_m, ==, 90);

  ship = pol_ship_sda();
  g_assert_false(pol_ship_file_write(scratch_path(scratch, "no/ship.json"), &ship, NULL));
  g_assert_no_errno(mkfifo(scratch_path(scratch, "pipe.json"), 0600));
  g_assert_false(pol_ship_file_write(scratch_path(scratch, "pipe.json"), &ship, NULL));
  g_assert_cmpint(symlink(path, alias), ==, 0);
  assert_round_trip(alias, &ship);
  g_assert_cmpfloat(read_ship(path).length_m, ==, ship.length_m);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  scratch_add_test("/ship-file/version-1", test_version_1);
  scratch_add_test("/ship-file/round-trips", test_round_trips);
  scratch_add_test("/ship-file/encodings", test_encodings);
  scratch_add_test("/ship-file/faults", test_faults);
  scratch_add_test("/ship-file/replacing", test_replacing);
  return g_test_run();
}
