/* Speed as a choice. In open water the SDA's fuel is a polynomial, so the answers are known. */
#include "geo/pol-rhumb.h"
#include "study/pol-test-series.h"
#include "voyage/check/pol-findings.h"
#include "voyage/report/pol-economy.h"

static const PolBox AREA = {-70, 165, -52, 195};
static const PolPosition SOUTH = {-68, 180};
static const PolPosition MIDDLE = {-62, 180};
static const PolPosition NORTH = {-56, 180};

static double
get_fuel_kg(const PolShip *ship, double distance_m, double time_s)
{
  double speed_mps = distance_m / time_s;

  return time_s *
         (ship->fuel.base + speed_mps * (ship->fuel.per_speed + speed_mps * ship->fuel.per_speed2));
}

static void
set_deadline(PolRequest *request, guint waypoint, double hours)
{
  g_array_index(request->waypoints, PolWaypoint, waypoint).latest =
      request->settings.depart + llround(hours * POL_HOUR_S);
}

static PolPassage *
plan(const PolRequest *request, const PolPlanOptions *options)
{
  PolPassage *passage = pol_plan(request, options, NULL);
  g_autoptr(GArray) findings = pol_findings_list(passage, NULL);

  g_assert_null(passage->refusal);
  g_assert_cmpuint(pol_findings_count_dangers(findings), ==, 0);
  for (guint i = 1; i < request->waypoints->len; i++) {
    PolTime latest = g_array_index(request->waypoints, PolWaypoint, i).latest;

    g_assert_cmpint(pol_passage_get_arrival_at(passage, i), <=, latest != 0 ? latest : G_MAXINT64);
  }
  return passage;
}

static void
test_one_even_speed(void)
{
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, NORTH);
  const PolShip *ship = &request->ship;
  double distance_m = pol_rhumb_distance_m(SOUTH, NORTH);
  double economic_mps = sqrt(ship->fuel.base / ship->fuel.per_speed2);
  double least_kg = get_fuel_kg(ship, distance_m, distance_m / economic_mps);
  g_autoptr(PolPassage) fastest = plan(request, NULL);
  PolCost estimate;

  pol_assert_near(pol_ship_get_economic_speed_mps(ship), economic_mps, 0.01);
  g_assert_true(pol_passage_estimate_economy(fastest, &estimate));
  pol_assert_near(estimate.fuel_kg, least_kg, 1e-3);
  for (int hours = 56; hours < 200; hours += 28) {
    g_autoptr(PolPassage) passage = NULL;
    double time_s = MIN(hours * POL_HOUR_S, distance_m / economic_mps);

    set_deadline(request, 1, hours);
    passage = plan(request, NULL);
    pol_assert_near(passage->total.fuel_kg, get_fuel_kg(ship, distance_m, time_s), 1e-3);
    pol_assert_near(g_array_index(passage->legs, PolLeg, 0).eased_mps, distance_m / time_s, 0.01);
  }
}

static void
test_too_soon(void)
{
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, NORTH);
  double hours = pol_rhumb_distance_m(SOUTH, NORTH) / request->ship.speed_mps / POL_HOUR_S;
  g_autofree char *earliest =
      pol_time_format_minute(request->settings.depart + (PolTime)ceil(hours * 60) * 60);
  g_autoptr(PolPassage) refused = NULL;

  set_deadline(request, 1, hours - 0.1);
  refused = pol_test_refuse(request, POL_CLOSED_LATE);
  pol_assert_contains(refused->refusal->text, earliest);
}

static void
test_a_deadline_on_the_way(void)
{
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, NORTH);
  const PolShip *ship = &request->ship;
  double first_m = pol_rhumb_distance_m(SOUTH, MIDDLE);
  double second_m = pol_rhumb_distance_m(MIDDLE, NORTH);
  g_autoptr(PolPassage) tight = NULL;
  g_autoptr(PolPassage) slack = NULL;
  g_autoptr(PolPassage) dragged = NULL;

  pol_request_insert_waypoint(request, 1, NULL, MIDDLE);
  g_array_index(request->waypoints, PolWaypoint, 1).stay_s = 10 * POL_HOUR_S;
  set_deadline(request, 1, 30);
  set_deadline(request, 2, 80);
  tight = plan(request, NULL);
  pol_assert_near(tight->total.fuel_kg,
                  get_fuel_kg(ship, first_m, 30 * POL_HOUR_S) +
                      get_fuel_kg(ship, second_m, 40 * POL_HOUR_S),
                  1e-3);
  set_deadline(request, 1, 50);
  slack = plan(request, NULL);
  pol_assert_near(slack->total.fuel_kg, get_fuel_kg(ship, first_m + second_m, 70 * POL_HOUR_S),
                  1e-3);

  g_array_index(request->waypoints, PolWaypoint, 1).position.lon_deg += 1;
  dragged = plan(request, &(PolPlanOptions){.earlier = slack, .quick = TRUE});
  g_assert_cmpfloat(dragged->total.fuel_kg, >, slack->total.fuel_kg);
}

/* No plan at one speed, by either objective, is on time for less. */
static void
test_route_and_speeds_together(void)
{
  static const PolTestPatch floe[] = {{{-65, 176, -59, 184}, 38}, {}};
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, NORTH);

  pol_test_add_patches(request, POL_QUANTITY_ICE, AREA, 0.5, floe);
  request->settings.thickness_m = 1;
  for (int knots = 8; knots <= 13; knots += 2) {
    for (PolObjective objective = 0; objective <= POL_OBJECTIVE_FUEL; objective++) {
      g_autoptr(PolRequest) even = pol_request_copy(request);
      g_autoptr(PolPassage) rival = NULL;
      g_autoptr(PolPassage) passage = NULL;

      even->ship.speed_mps = knots * POL_KNOT_MPS;
      even->settings.objective = objective;
      rival = plan(even, NULL);
      even->ship = request->ship;
      set_deadline(even, 1, rival->total.time_s / POL_HOUR_S);
      passage = plan(even, NULL);
      g_assert_cmpfloat(passage->total.fuel_kg, <, 1.002 * rival->total.fuel_kg);
    }
  }
}

/* She must hurry to pass before the wall closes, and can then take her time. */
static void
test_hurry_only_as_far_as_the_gate(void)
{
  static const PolTestPatch clear[] = {{}};
  static const PolTestPatch wall[] = {{{-60, 165, -59, 195}, 100}, {}};
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, (PolPosition){-53, 180});
  g_autoptr(PolPassage) passage = NULL;
  const PolShip *ship = &request->ship;
  double before_m = pol_rhumb_distance_m(SOUTH, (PolPosition){-59, 180});
  double after_m = pol_rhumb_distance_m((PolPosition){-59, 180}, (PolPosition){-53, 180});

  pol_test_set_series(request, AREA, 0.5, (int[]){0, 2}, (const PolTestPatch *[]){clear, wall}, 2);
  set_deadline(request, 1, 90);
  passage = plan(request, NULL);
  pol_assert_near(passage->total.fuel_kg,
                  get_fuel_kg(ship, before_m, 48 * POL_HOUR_S) +
                      get_fuel_kg(ship, after_m, 42 * POL_HOUR_S),
                  0.02);
}

/* The wall is gone on the third day alone. At full speed she would go round before then, and at her
 * economic speed she would come two hours late. */
static void
test_gate_between_the_speeds(void)
{
  static const PolTestPatch clear[] = {{}};
  static const PolTestPatch wall[] = {{{-60, 165, -59, 186}, 100}, {}};
  const PolPosition gate = {-59, 180}, goal = {-53, 180};
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, goal);
  const PolShip *ship = &request->ship;
  double after_m = pol_rhumb_distance_m(gate, goal);

  pol_test_set_series(request, AREA, 0.5, (int[]){0, 2, 3},
                      (const PolTestPatch *[]){wall, clear, wall}, 3);
  request->settings.economic = TRUE;

  g_autoptr(PolPassage) passage = plan(request, NULL);

  pol_assert_near(passage->total.fuel_kg,
                  get_fuel_kg(ship, pol_rhumb_distance_m(SOUTH, gate), 72 * POL_HOUR_S) +
                      get_fuel_kg(ship, after_m, after_m / pol_ship_get_economic_speed_mps(ship)),
                  0.005);
}

/* Even at her economic speed she would be through the heavy ice before it goes. She waits up to
 * a cell short of it. */
static void
test_slack_is_spent_waiting(void)
{
  static const PolTestPatch clear[] = {{}};
  static const PolTestPatch band[] = {{{-67.5, 165, -65.5, 195}, 70}, {}};
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, NORTH);
  const PolShip *ship = &request->ship;
  double after_m = pol_rhumb_distance_m((PolPosition){-67.5, 180}, NORTH);
  double before_m = pol_rhumb_distance_m(SOUTH, NORTH) - after_m;
  double before_s = before_m / pol_ship_get_economic_speed_mps(ship);

  pol_test_set_series(request, AREA, 0.5, (int[]){0, 2}, (const PolTestPatch *[]){band, clear}, 2);
  request->settings.thickness_m = 1;
  set_deadline(request, 1, 130);

  g_autoptr(PolPassage) passage = plan(request, NULL);

  g_assert_cmpfloat(passage->total.fuel_kg, <,
                    1.01 * (get_fuel_kg(ship, before_m, before_s) +
                            ship->fuel.base * (48 * POL_HOUR_S - before_s) +
                            get_fuel_kg(ship, after_m, 82 * POL_HOUR_S)));
}

/* The ice thins on the third day and is gone on the fifth, which is too late for the deadline. */
static void
test_she_waits_only_as_long_as_she_can(void)
{
  static const PolTestPatch clear[] = {{}};
  static const PolTestPatch light[] = {{{-67.5, 165, -63, 195}, 45}, {}};
  static const PolTestPatch heavy[] = {{{-67.5, 165, -63, 195}, 75}, {}};
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, NORTH);

  pol_test_set_series(request, AREA, 0.5, (int[]){0, 2, 4},
                      (const PolTestPatch *[]){heavy, light, clear}, 3);
  request->settings.thickness_m = 1;
  request->settings.objective = POL_OBJECTIVE_FUEL;

  g_autoptr(PolPassage) unhurried = plan(request, NULL);

  g_assert_cmpfloat(pol_passage_get_wait_s(unhurried), >, 3 * POL_DAY_S);
  set_deadline(request, 1, 135);

  g_autoptr(PolPassage) passage = plan(request, NULL);

  g_assert_cmpfloat(pol_passage_locate(passage, 47 * POL_HOUR_S).position.lat_deg, <, -67.49);
}

/* Ice covers the goal from the third day on. To come later, and stop at its edge, would burn less.
 */
static void
test_stopping_short_is_no_saving(void)
{
  static const PolTestPatch clear[] = {{}};
  static const PolTestPatch floe[] = {{{-60.5, 165, -57, 195}, 100}, {}};
  g_autoptr(PolRequest) request = pol_test_request(SOUTH, (PolPosition){-60.4, 180});

  pol_test_set_series(request, AREA, 0.5, (int[]){0, 2}, (const PolTestPatch *[]){clear, floe}, 2);
  set_deadline(request, 1, 120);

  g_autoptr(PolPassage) passage = plan(request, NULL);

  g_assert_cmpfloat(pol_passage_get_stop(passage, 1)->moved_m, ==, 0);
  pol_assert_near(passage->total.time_s, 48.0 * POL_HOUR_S, 0.01);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pace/one-even-speed", test_one_even_speed);
  g_test_add_func("/pace/too-soon", test_too_soon);
  g_test_add_func("/pace/a-deadline-on-the-way", test_a_deadline_on_the_way);
  g_test_add_func("/pace/route-and-speeds-together", test_route_and_speeds_together);
  g_test_add_func("/pace/hurry-only-as-far-as-the-gate", test_hurry_only_as_far_as_the_gate);
  g_test_add_func("/pace/gate-between-the-speeds", test_gate_between_the_speeds);
  g_test_add_func("/pace/slack-is-spent-waiting", test_slack_is_spent_waiting);
  g_test_add_func("/pace/only-as-long-as-she-can", test_she_waits_only_as_long_as_she_can);
  g_test_add_func("/pace/stopping-short-is-no-saving", test_stopping_short_is_no_saving);
  return g_test_run();
}
