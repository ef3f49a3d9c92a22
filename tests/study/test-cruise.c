/* Cruises along the equator, whose figures can be worked out by hand. */
#include "geo/pol-geodesic.h"
#include "study/cruise/pol-cruise.h"
#include "study/cruise/pol-days.h"
#include "study/pol-fleet.h"
#include "study/pol-test-series.h"

typedef struct {
  PolRequest *request;
  PolStations *stations;
  PolCruise cruise;
  PolStudy *study;
  double degree_s; /* to sail one */
} Voyage;

static PolStation *
add(Voyage *voyage, const char *name, double lon_deg, double stay_h, guint priority)
{
  GArray *list = voyage->stations->list;

  g_array_append_vals(
      list, &(PolStation){{g_strdup(name), {0, lon_deg}, .stay_s = stay_h * POL_HOUR_S}, priority},
      1);
  return pol_stations_get(voyage->stations, list->len - 1);
}

static void
set_up(Voyage *voyage, gconstpointer data)
{
  *voyage = (Voyage){pol_test_request((PolPosition){0, 0}, (PolPosition){0, 1}),
                     pol_stations_new(),
                     {POL_CRUISE_END_RETURN}};
  voyage->degree_s = pol_geodesic_distance_m((PolPosition){0, 0}, (PolPosition){0, 1}) /
                     voyage->request->ship.speed_mps;
  add(voyage, "Port", 0, 0, 1);
}

static void
tear_down(Voyage *voyage, gconstpointer data)
{
  pol_request_free(voyage->request);
  pol_stations_free(voyage->stations);
  g_clear_pointer(&voyage->study, pol_study_unref);
}

/* @wanted has the names of the rows, those that are dropped in brackets. */
static void
assert_rows(Voyage *voyage, const char *wanted)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GString) names = g_string_new(NULL);

  g_clear_pointer(&voyage->study, pol_study_unref);
  voyage->study =
      pol_study_cruise(voyage->request, voyage->stations, &voyage->cruise, NULL, &error);
  g_assert_no_error(error);
  for (guint i = 0; i < voyage->study->rows->len; i++)
    g_string_append_printf(names,
                           pol_study_get_number(voyage->study, i, "dropped") == 1 ? "(%s) " : "%s ",
                           pol_study_get_text(voyage->study, i, "name"));
  g_assert_cmpstr(g_strchomp(names->str), ==, wanted);
}

static double
get(const Voyage *voyage, guint row, const char *id)
{
  return pol_study_get_number(voyage->study, row, id);
}

static const PolStudyRow *
get_row(const Voyage *voyage, guint row)
{
  return voyage->study->rows->pdata[row];
}

static void
test_days(Voyage *voyage, gconstpointer data)
{
  double needed_s = 6 * voyage->degree_s + 10 * POL_HOUR_S;
  g_autoptr(PolStudy) days = NULL;
  double stay_s = 0;

  add(voyage, "Far", 3, 10, 1);
  add(voyage, "Near", -0.5, 2, 2);
  add(voyage, "Next", -0.6, 2, 2);
  voyage->cruise.limit_s = needed_s + POL_HOUR_S;
  assert_rows(voyage, "Port Far Port (Near) (Next)");
  pol_assert_near(get(voyage, 2, "total_time"), needed_s, 1e-4);
  pol_assert_near(get(voyage, 3, "needs_time"), voyage->degree_s + POL_HOUR_S, 1e-2);
  g_assert_cmpstr(pol_study_get_text(voyage->study, 3, "why"), ==, "days");

  days = pol_study_days(pol_study_get_cruise(voyage->study));
  g_assert_cmpuint(days->rows->len, ==, 2);
  for (guint i = 0; i < days->rows->len; i++)
    stay_s += pol_study_get_number(days, i, "stay");
  pol_assert_near(stay_s, 10.0 * POL_HOUR_S, 1e-9);
  pol_assert_near(pol_study_get_number(days, 1, "total_fuel"), get(voyage, 2, "total_fuel"), 1e-9);
  g_assert_cmpstr(pol_study_get_text(days, 0, "work"), ==, "Leave Port; Far");

  pol_stations_get(voyage->stations, 3)->is_done = TRUE;
  voyage->request->settings.allowance_pct = 10;
  assert_rows(voyage, "Port Near Port (Far)");
  pol_assert_near(get(voyage, 2, "total_time"), 1.1 * (voyage->degree_s + 2 * POL_HOUR_S), 1e-4);
}

static void
test_bunkers(Voyage *voyage, gconstpointer data)
{
  PolShip *ship = &voyage->request->ship;
  double round_kg;

  add(voyage, "Far", 4, 0, 1);
  assert_rows(voyage, "Port Far Port");
  round_kg = get(voyage, 2, "total_fuel");
  ship->bunkers_kg = round_kg;
  ship->reserve_pct = 25;
  assert_rows(voyage, "Port (Far)");
  pol_assert_near(get(voyage, 1, "needs_fuel"), round_kg / 4, 1e-2);

  add(voyage, "Depot", 4.5, 0, POL_PRIORITY_SPARE)->waypoint.refuels = TRUE;
  pol_stations_get(voyage->stations, 1)->waypoint.latest =
      voyage->request->settings.depart + llround(4.1 * voyage->degree_s);
  assert_rows(voyage, "Port Far Depot Port");
  pol_assert_near(get(voyage, 3, "fuel_left"), round_kg * (1 - 4.5 / 8), 1e-3);
}

static void
test_dates(Voyage *voyage, gconstpointer data)
{
  PolTime call = voyage->request->settings.depart + (PolTime)3 * POL_DAY_S;
  PolStation *base = add(voyage, "Base", 1, 5, 1);

  base->waypoint.earliest = base->waypoint.latest = call;
  add(voyage, "Beyond", 2, 20, 1);
  add(voyage, "Urgent", 5, 1, 1)->waypoint.latest = voyage->request->settings.depart + POL_HOUR_S;
  voyage->cruise.end = POL_CRUISE_END_FREE;
  assert_rows(voyage, "Port Beyond Base (Urgent)");
  pol_assert_near(get(voyage, 2, "start"), (double)call, 1e-9);
  pol_assert_near(get(voyage, 2, "total_time"), 77.0 * POL_HOUR_S, 1e-6);
  pol_assert_contains(get_row(voyage, 3)->reason, "after its latest time");
}

static void
test_section(Voyage *voyage, gconstpointer data)
{
  add(voyage, "A", 3, 1, 1)->section = g_strdup("Line");
  add(voyage, "B", 1, 1, 1)->section = g_strdup("Line");
  add(voyage, "Between", 2, 1, 1);
  voyage->cruise.end = POL_CRUISE_END_FREE;
  assert_rows(voyage, "Port B A Between");
}

static void
test_ice(Voyage *voyage, gconstpointer data)
{
  static const PolTestPatch first[] = {{{-1, 0.5, 1, 1.5}, 95}, {{-1, -4, 1, -3}, 95}, {{0}}};
  static const PolTestPatch later[] = {{{-1, -2.5, 1, -1.5}, 95}, {{-1, -4, 1, -3}, 95}, {{0}}};

  add(voyage, "Opens", 1, 1, 1);
  add(voyage, "Closes", -2, 1, 1);
  add(voyage, "Never", -3.5, 1, 1);
  pol_test_set_series(voyage->request, (PolBox){-3, -6, 3, 4}, 0.25, (const int[]){0, 1},
                      (const PolTestPatch *const[]){first, later}, 2);
  assert_rows(voyage, "Port Closes Opens Port (Never)");
  g_assert_cmpint(get_row(voyage, 4)->closure, ==, POL_CLOSED_ICE);
  g_assert_true(isnan(get(voyage, 2, "short")));
}

static void
test_short(Voyage *voyage, gconstpointer data)
{
  static const PolBox island = {-0.1, 0.9, 0.1, 1.1};

  add(voyage, "Ashore", 1, 1, 1);
  pol_test_set_islands(voyage->request, &island, 1);
  assert_rows(voyage, "Port Ashore Port");
  pol_assert_near(get(voyage, 1, "short"), 6 * POL_NM_M, 0.1);
  g_assert_nonnull(get_row(voyage, 1)->caution);
}

static void
test_impossible(Voyage *voyage, gconstpointer data)
{
  add(voyage, "Must", 1, 30, POL_PRIORITY_MUST);
  add(voyage, "End", 6, 0, 1);
  voyage->cruise = (PolCruise){POL_CRUISE_END_LAST, POL_DAY_S};
  assert_rows(voyage, "(End)");
  pol_assert_contains(get_row(voyage, 0)->reason,
                      "With no station at all it takes 1 d 4 h, and she has 1 d");
  voyage->cruise.limit_s *= 2;
  assert_rows(voyage, "(Must)");
  pol_assert_contains(get_row(voyage, 0)->reason, "Must has priority 0");
}

static void
test_underway(Voyage *voyage, gconstpointer data)
{
  add(voyage, "Done", 1, 1, 1)->is_done = TRUE;
  add(voyage, "Left", 3, 1, 1);
  voyage->cruise = (PolCruise){POL_CRUISE_END_RETURN, 0, TRUE, {0, 2}};
  assert_rows(voyage, "Present position Left Port");
  pol_assert_near(get(voyage, 2, "total_time"), 4 * voyage->degree_s + POL_HOUR_S, 1e-4);
}

static PolStudy *
make_cruise(const PolRequest *request, const PolStudyOptions *options, gpointer data,
            GError **error)
{
  return pol_study_cruise(request, ((Voyage *)data)->stations, &((Voyage *)data)->cruise, options,
                          error);
}

static void
test_ships(Voyage *voyage, gconstpointer data)
{
  g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(PolShip));
  PolShip slow = voyage->request->ship;

  g_strlcpy(slow.name, "Slow", sizeof slow.name);
  slow.speed_mps /= 2;
  add(voyage, "Station", 1, 0, 1);
  voyage->study = pol_study_for_fleet(voyage->request, g_array_append_val(others, slow),
                                      make_cruise, voyage, NULL, NULL);
  g_assert_cmpstr(pol_study_get_text(voyage->study, 5, "ship"), ==, "Slow");
  pol_assert_near(get(voyage, 5, "total_time"), 2 * get(voyage, 2, "total_time"), 1e-4);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add("/cruise/days", Voyage, NULL, set_up, test_days, tear_down);
  g_test_add("/cruise/bunkers", Voyage, NULL, set_up, test_bunkers, tear_down);
  g_test_add("/cruise/dates", Voyage, NULL, set_up, test_dates, tear_down);
  g_test_add("/cruise/section", Voyage, NULL, set_up, test_section, tear_down);
  g_test_add("/cruise/ice", Voyage, NULL, set_up, test_ice, tear_down);
  g_test_add("/cruise/short", Voyage, NULL, set_up, test_short, tear_down);
  g_test_add("/cruise/impossible", Voyage, NULL, set_up, test_impossible, tear_down);
  g_test_add("/cruise/underway", Voyage, NULL, set_up, test_underway, tear_down);
  g_test_add("/cruise/ships", Voyage, NULL, set_up, test_ships, tear_down);
  return g_test_run();
}
