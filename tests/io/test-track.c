/* Timed tracks. */
#include "geo/pol-units.h"
#include "io/route/pol-track.h"
#include "support/pol-test.h"

/* A tenth of a degree of the equator. */
#define STEP_M 11131.949

static PolRouteFile *
cut(const char *text, PolTime first, PolSailed *sailed, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "log.txt", NULL);
  g_autoptr(GArray) fixes = NULL;

  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  fixes = pol_track_read(path, error);
  pol_test_remove_tree(folder);
  return fixes != NULL ? pol_track_cut(fixes, first, POL_TIME_NONE, sailed, error) : NULL;
}

/* She crosses 180° in an hour from 23:00, and lies still for another. */
static void
assert_sailed(const char *text, guint n_strays)
{
  g_autoptr(GError) error = NULL;
  PolSailed sailed = {0};
  g_autoptr(PolRouteFile) route = cut(text, POL_TIME_NONE, &sailed, &error);

  g_assert_no_error(error);
  g_assert_cmpint(route->depart, ==, pol_time_from_date(2020, 9, 24) - POL_HOUR_S);
  g_assert_cmpuint(route->waypoints->len, ==, 2);
  g_assert_cmpint(sailed.last - sailed.first, ==, 7200);
  g_assert_cmpfloat_with_epsilon(sailed.distance_m, 2 * STEP_M, 0.1);
  g_assert_cmpfloat(sailed.stopped_s, ==, POL_HOUR_S);
  g_assert_cmpuint(sailed.n_strays, ==, n_strays);
  g_assert_cmpuint(route->notes->len, ==, n_strays);
}

static void
test_tables(void)
{
  assert_sailed("Date/Time\tLatitude\tLongitude\n2020-09-23T23:00\t0\t179.9\n"
                "2020-09-24T00:00\t0\t-179.9\n2020-09-24T01:00\t0\t-179.9\n",
                0);
  assert_sailed("Lat;Lon;Date;Time (UTC-3)\r\n0;-179,9;2020-09-23;22:00\r\n"
                "0;-179,9;2020-09-23;21:00\r\n0;0;2020-09-23;20:30\r\n0;179,9;2020-09-23;20:00\r\n",
                1);
}

static void
test_gpx(void)
{
  assert_sailed("<gpx><trk><trkseg>"
                "<trkpt lat='0' lon='179.9'><time>2020-09-23T23:00:00.000Z</time></trkpt>"
                "<trkpt lat='0' lon='-179.9'><time>2020-09-24T00:00:00Z</time></trkpt>"
                "</trkseg><trkseg>"
                "<trkpt lat='0' lon='-179.9'><time>2020-09-24T03:00:00+02:00</time></trkpt>"
                "</trkseg></trk></gpx>",
                0);
}

static void
test_nmea(void)
{
  static const char *const sentences[] = {
      "GPGGA,220000,0000.000,N,17950.000,E,1,08,1.0,0,M,0,M,,", /* before any date */
      "GPRMC,230000,A,0000.000,N,17954.000,E,12.0,90.0,230920,,",
      "GPGGA,000000,0000.000,N,17954.000,W,1,08,1.0,0,M,0,M,,",
      "GPRMC,010000,A,0000.000,N,17954.000,W,0.0,90.0,240920,,",
  };
  g_autoptr(GString) text = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(sentences); i++) {
    guint sum = 0;

    for (const char *letter = sentences[i]; *letter != '\0'; letter++)
      sum ^= (guchar)*letter;
    g_string_append_printf(text, "$%s*%02X\r\n", sentences[i], sum);
  }
  assert_sailed(text->str, 0);
}

static void
test_refused(void)
{
  static const struct {
    const char *text;
    const char *cause;
    int from_year;
  } cases[] = {
      {"lat,lon\n0,0\n0,1\n", "no times"},
      {"<gpx><trk><trkseg>\n<trkpt lat='0' lon='1'/></trkseg></trk></gpx>", "Line 2: This point"},
      {"time,lat,lon\n2020-01-01 00:00,0,0\n,0,1\n", "Line 3: This point has no time"},
      {"time,lat,lon\n2020-01-01 00:00,0,0\n2020-01-01 00:10,0,5\n2020-01-01 00:20,0,5\n",
       "jumps 300.5 NM"},
      {"time,lat,lon\n2020-01-01 00:00,0,0\n2020-01-01 09:00,0,1\n", "runs from 2020-01-01", 2021},
      {"time,lat,lon\n2020-01-01 00:00,0,0\n2020-01-01 09:00,0,0\n", "does not move"},
      {"Dear Sir\n", "no timed track"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    PolTime first =
        cases[i].from_year > 0 ? pol_time_from_date(cases[i].from_year, 1, 1) : POL_TIME_NONE;
    g_autoptr(PolRouteFile) route = cut(cases[i].text, first, &(PolSailed){0}, &error);

    g_assert_null(route);
    pol_assert_contains(error->message, cases[i].cause);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/track/tables", test_tables);
  g_test_add_func("/track/gpx", test_gpx);
  g_test_add_func("/track/nmea", test_nmea);
  g_test_add_func("/track/refused", test_refused);
  return g_test_run();
}
