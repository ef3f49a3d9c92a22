/* A plan's file: what it keeps, what it refuses, and what a failed save leaves. */
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/plan/pol-checksum.h"
#include "io/plan/pol-plan-file.h"
#include "io/scratch.h"

/* This file stands for all that users have saved. It must never be edited. */
static const char *
get_sample_path(void)
{
  return g_test_get_filename(G_TEST_DIST, "io", "version-1.polynya", NULL);
}

static char *
read_text(const char *path)
{
  char *text = NULL;

  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

static PolPlanFile *
read_plan(const char *path)
{
  g_autoptr(GError) error = NULL;
  PolPlanFile *plan = pol_plan_file_read(path, NULL, &error);

  g_assert_no_error(error);
  return plan;
}

static void
assert_is_sample(const PolPlanFile *plan)
{
  const PolRequest *request = plan->request;
  const PolPlanData *files = plan->data->pdata[0], *drawn = plan->data->pdata[1];
  const PolDataSource *source = files->sources->pdata[0];
  g_autofree char *ice =
      g_canonicalize_filename(g_test_get_filename(G_TEST_DIST, "ice", "50% \xff.nc", NULL), NULL);
  PolWaypoint first = {(char *)"=cmd|<b>&\"",
                       {-60.1, 179.5},
                       (char *)"Ny-Ålesund\nby day",
                       3600,
                       POL_SAILING_RHUMB,
                       5,
                       926};

  g_assert_true(pol_waypoint_equal(&g_array_index(request->waypoints, PolWaypoint, 0), &first));
  g_assert_cmpfloat(pol_request_get_position(request, 1).lon_deg, ==, -179.5);
  g_assert_cmpint(request->ship.ice_class, ==, POL_CLASS_PC5);
  g_assert_cmpint(request->ship.risk.policy, ==, POL_RISK_NORMAL);
  g_assert_true(request->ship.risk.escorted);
  g_assert_cmpint(request->settings.objective, ==, POL_OBJECTIVE_FUEL);
  g_assert_cmpint(request->settings.depart, ==, pol_time_from_date(2026, 1, 10));
  g_assert_true(request->settings.averaged);
  g_assert_false(pol_request_is_paced(request));
  g_assert_cmpuint(request->settings.canals, ==, 4);
  g_assert_true(isnan(request->settings.thickness_m));
  g_assert_cmpfloat(((PolWay *)request->ways->pdata[0])->reach_m, ==, 1500);
  g_assert_cmpstr(source->path, ==, ice);
  g_assert_cmpstr(source->answers[POL_ANSWER_UNIT], ==, "tenths");
  g_assert_cmpstr(files->checksums->pdata[0], ==, "3:abc");
  g_assert_cmpuint(files->left_out, ==, 1U << POL_DATA_WIND);
  g_assert_nonnull(pol_areas_find(drawn->drawn, (PolPosition){-62.5, 180}));
  g_assert_null(pol_areas_find(drawn->drawn, (PolPosition){-62.5, 0}));
  g_assert_cmpfloat(g_array_index(plan->places, PolPlace, 0).position.lat_deg, ==, 90);
  g_assert_cmpuint(g_array_index(plan->routes, PolGivenRoute, 0).track->len, ==, 2);
  g_assert_cmpstr(plan->ship_notes->pdata[0], ==, "Her beam is assumed.");
  g_assert_cmpfloat(plan->route->total.distance_m, ==, 55631.5);
  g_assert_cmpfloat(g_array_index(plan->route->legs, PolLeg, 0).to.lon_deg, ==, -179.5);
  g_assert_cmpint(g_array_index(plan->route->dangers, PolDanger, 0).reason, ==, POL_CLOSED_ICE);
  g_assert_cmpint(g_array_index(plan->route->warnings, PolWarning, 0).kind, ==,
                  POL_WARNING_OLD_DATA);
}

static void
test_version_1(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_path(scratch, "elsewhere.polynya");
  g_autoptr(PolPlanFile) plan = read_plan(get_sample_path());

  assert_is_sample(plan);
  g_assert_false(plan->request->settings.narrows);
  g_assert_true(isnan(g_array_index(plan->route->legs, PolLeg, 0).least_offing_m));
  g_assert_true(pol_plan_file_write(plan, path, NULL));

  g_autoptr(PolPlanFile) again = read_plan(path);

  assert_is_sample(again);
  g_assert_true(pol_ship_equal(&plan->request->ship, &again->request->ship));
}

static void
test_schedule_and_prices(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_path(scratch, "timed.polynya");
  g_autoptr(PolPlanFile) plan = read_plan(get_sample_path());
  g_autoptr(PolPlanFile) again = NULL;
  PolLeg *leg = &g_array_index(plan->route->legs, PolLeg, 0);
  PolTime latest = pol_time_from_date(2026, 1, 12);

  plan->request->settings.averaged = FALSE;
  plan->request->settings.economic = TRUE;
  plan->request->settings.weights.per_kg = 1e-7;
  g_array_index(plan->request->waypoints, PolWaypoint, 1).latest = latest;
  plan->prices = (PolPrices){650.5, 4e11, 3, 4, 5};
  leg->start_s = leg->wait_s = 7200;
  leg->wait_kg = 300;
  leg->eased_mps = 4.25;
  pol_passage_warn(plan->route, POL_WARNING_WAIT, "She waits.");
  pol_passage_warn(plan->route, POL_WARNING_SPEED, "She goes slowly.");
  g_assert_true(pol_plan_file_write(plan, path, NULL));
  again = read_plan(path);
  g_assert_false(again->request->settings.averaged);
  g_assert_true(again->request->settings.economic);
  g_assert_cmpfloat(again->request->settings.weights.per_kg, ==, 1e-7);
  g_assert_cmpint(g_array_index(again->request->waypoints, PolWaypoint, 0).latest, ==, 0);
  g_assert_cmpint(g_array_index(again->request->waypoints, PolWaypoint, 1).latest, ==, latest);
  g_assert_true(pol_prices_equal(&again->prices, &plan->prices));
  g_assert_cmpfloat(again->route->total.time_s, ==, leg->cost.time_s + 7200);
  g_assert_cmpfloat(again->route->total.fuel_kg, ==, leg->cost.fuel_kg + 300);
  g_assert_cmpfloat(g_array_index(again->route->legs, PolLeg, 0).eased_mps, ==, 4.25);
  g_assert_true(pol_passage_has_warning(again->route, POL_WARNING_SPEED));
}

static void
assert_text_refused(Scratch *scratch, const char *text, const char *cause)
{
  const char *path = scratch_write(scratch, "bad.polynya", text, -1);
  g_autoptr(GError) error = NULL;

  g_assert_null(pol_plan_file_read(path, NULL, &error));
  pol_assert_contains(error->message, "bad.polynya");
  pol_assert_contains(error->message, cause);
}

static void
test_refusals(Scratch *scratch, gconstpointer data)
{
  static const char *const changes[][3] = {
      {"\"version\": 1", "\"version\": 3", "newer"},
      {"polynya-plan", "polynya-ship", "not a Polynya plan"},
      {"by day", "by d\xe6y", "UTF-8"},
      {"-60.1", "-91", "position"},
      {"\"rhumb\"", "\"zigzag\"", "sailing"},
      {"\"turn\": 1", "\"turn\": 2", "turn"},
      {"\"section\": 0", "\"section\": 1", "legs"},
      {"\"leg\": 0", "\"leg\": 1", "dangers"},
      {"\"data\"", "\"date\"", "data"},
  };
  g_autofree char *sample = read_text(get_sample_path());
  g_autofree char *deep = g_strnfill(1000, '[');
  g_autofree char *large = g_strnfill((32 << 20) + 1, ' ');

  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(sample);

    g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 1), ==, 1);
    assert_text_refused(scratch, text->str, changes[i][2]);
  }
  assert_text_refused(scratch, deep, "deep");
  assert_text_refused(scratch, large, "32 MB");
  for (gsize length = 0; length < strlen(sample) - 2; length += 97) {
    g_autoptr(GBytes) cut = g_bytes_new_static(sample, length);

    g_assert_null(pol_plan_file_parse(cut, "/", NULL));
  }
}

static void
die(int number)
{
  kill(getpid(), SIGKILL);
}

/* The child's disk takes 1000 bytes, and then fails the write or kills it. Returns its status. */
static int
save_in_child(const PolPlanFile *plan, const char *path, gboolean is_killed)
{
  pid_t child = fork();
  int status = 0;

  if (child == 0) {
    (void)signal(SIGXFSZ, is_killed ? die : SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
    _exit(pol_plan_file_write(plan, path, NULL) ? 0 : 3);
  }
  g_assert_cmpint(waitpid(child, &status, 0), ==, child);
  return status;
}

static void
test_failed_save(Scratch *scratch, gconstpointer is_killed)
{
  g_autofree char *old = read_text(get_sample_path());
  const char *path = scratch_write(scratch, "plan.polynya", old, -1);
  g_autoptr(PolPlanFile) plan = read_plan(path);

  plan->request->settings.margin_m = 77;

  int status = save_in_child(plan, path, is_killed != NULL);
  g_autofree char *left = read_text(path);

  /* Tearing down shows that nothing else is left. */
  g_assert_cmpint(is_killed ? WTERMSIG(status) : WEXITSTATUS(status), ==, is_killed ? SIGKILL : 3);
  g_assert_cmpstr(left, ==, old);
}

static void
test_checksums(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_write(scratch, "ice.shp", "abc", -1);
  g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, "3\nabc", -1);
  g_autofree char *wanted = g_strconcat("3:", digest, NULL);
  g_autofree char *folder = pol_checksum_path(scratch->folder, POL_DATA_CHART, NULL);
  g_autofree char *found =
      pol_checksum_find(wanted, "renamed.shp", POL_DATA_CHART, scratch->folder, NULL);

  g_assert_cmpstr(found, ==, path);
  scratch_write(scratch, "plan.polynya", "{}", -1);

  g_autofree char *with_plan = pol_checksum_path(scratch->folder, POL_DATA_CHART, NULL);

  g_assert_cmpstr(with_plan, ==, folder);
  scratch_write(scratch, "ice.dbf", "92", -1);

  g_autofree char *with_codes = pol_checksum_path(scratch->folder, POL_DATA_CHART, NULL);

  g_assert_cmpstr(with_codes, !=, folder);
  g_assert_null(pol_checksum_find(wanted, "ice.shp", POL_DATA_CHART, scratch->folder, NULL));
}

/* Plans were saved with a checksum of every file in a folder. */
static void
test_former_checksum(Scratch *scratch, gconstpointer data)
{
  g_autofree char *digest =
      g_compute_checksum_for_string(G_CHECKSUM_SHA256, "3\nabcThumbs.db\n", -1);
  g_autofree char *former = g_strconcat("3:", digest, NULL);

  scratch_write(scratch, "Thumbs.db", "abc", -1);
  g_assert_true(pol_checksum_holds(former, scratch->folder, POL_DATA_ICE, NULL));
  scratch_write(scratch, "Thumbs.db", "abd", -1);
  g_assert_false(pol_checksum_holds(former, scratch->folder, POL_DATA_ICE, NULL));
}

static void
test_large_checksum(Scratch *scratch, gconstpointer data)
{
  const char *path = scratch_write(scratch, "depths.nc", "", -1);

  g_assert_cmpint(truncate(path, (off_t)5 << 30), ==, 0);

  g_autofree char *before = pol_checksum_path(path, POL_DATA_CHART, NULL);
  FILE *file = fopen(path, "r+");

  g_assert_nonnull(file);
  g_assert_cmpint(fseek(file, -1, SEEK_END), ==, 0);
  g_assert_cmpint(fputc('x', file), ==, 'x');
  g_assert_cmpint(fclose(file), ==, 0);

  g_autofree char *after = pol_checksum_path(path, POL_DATA_CHART, NULL);

  g_assert_true(g_str_has_prefix(after, "5368709120:"));
  g_assert_cmpstr(before, !=, after);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  scratch_add_test("/plan-file/version-1", test_version_1);
  scratch_add_test("/plan-file/schedule-and-prices", test_schedule_and_prices);
  scratch_add_test("/plan-file/former-checksum", test_former_checksum);
  scratch_add_test("/plan-file/refusals", test_refusals);
  scratch_add_test("/plan-file/full-disk", test_failed_save);
  g_test_add("/plan-file/killed", Scratch, "killed", scratch_set_up, test_failed_save,
             scratch_tear_down);
  scratch_add_test("/plan-file/checksums", test_checksums);
  scratch_add_test("/plan-file/large-checksum", test_large_checksum);
  return g_test_run();
}
