/* Planning again after a change, with progress and cancellation. */
#include "planner/pol-test-passage.h"

static double
floes(PolPosition position, gpointer data)
{
  return MAX(0, 95 * sin(position.lat_deg * 2.1) * sin(position.lon_deg * 1.1));
}

static PolRequest *
request_through_floes(void)
{
  PolRequest *request = pol_test_request((PolPosition){-59.8, -57}, (PolPosition){-62.8, -51.4});

  pol_request_add_waypoint(request, NULL, (PolPosition){-61.3, -45.7});
  pol_test_add_field(request, POL_QUANTITY_ICE, (PolBox){-68, -65, -55, -35}, 0.25, floes, NULL);
  request->settings.refine_for = POL_REFINE_FOR_BOTH;
  /* As the mesh-optimal method does. */
  request->settings.averaged = TRUE;
  pol_test_set_islands(request, &(PolBox){-62.3, -49, -61.9, -48}, 1);
  return request;
}

static void
assert_same_track(const PolPassage *a, const PolPassage *b)
{
  g_assert_cmpmem(a->track->data, a->track->len * sizeof(PolPosition), b->track->data,
                  b->track->len * sizeof(PolPosition));
}

static void
test_reuse_changes_nothing(void)
{
  g_autoptr(PolRequest) request = request_through_floes();
  g_autoptr(PolPassage) earlier = pol_test_plan(request);

  for (int change = 0; change < 7; change++) {
    g_autoptr(PolRequest) changed = pol_request_copy(request);
    g_autoptr(PolPassage) afresh = NULL;
    g_autoptr(PolPassage) again = NULL;

    changed->settings.objective = change == 0 ? POL_OBJECTIVE_FUEL : POL_OBJECTIVE_TIME;
    changed->settings.thin_pct += change == 1;
    changed->settings.method = change == 2 ? POL_METHOD_MESH_OPTIMAL : POL_METHOD_BEST;
    changed->settings.margin_m += change == 3 ? 5000 : 0;
    changed->settings.thickness_m = change == 4 ? 3 : NAN;
    changed->ship.max_ice_pct -= change == 5 ? 50 : 0;
    g_array_index(changed->waypoints, PolWaypoint, 2).position.lat_deg += change == 6;
    afresh = pol_test_plan(changed);
    again = pol_plan(changed, &(PolPlanOptions){.earlier = earlier}, NULL);
    assert_same_track(afresh, again);
    g_assert_cmpint(pol_passage_get_chart(again) == pol_passage_get_chart(earlier), ==, change < 3);
  }
}

static void
test_quick_keeps_the_mesh(void)
{
  g_autoptr(PolRequest) request = request_through_floes();
  g_autoptr(PolPassage) earlier = pol_test_plan(request);
  PolPosition *last = &g_array_index(request->waypoints, PolWaypoint, 2).position;
  PolPlanOptions options = {.earlier = earlier, .quick = TRUE};
  g_autoptr(PolPassage) quick = NULL;
  g_autoptr(PolPassage) full = NULL;
  g_autoptr(PolPassage) far = NULL;
  const PolWaters *chart;

  chart = pol_passage_get_chart(earlier);
  last->lat_deg += 1.4;
  quick = pol_plan(request, &options, NULL);
  full = pol_test_plan(request);
  g_assert_true(quick->waters == chart);
  pol_assert_near(quick->total.time_s, full->total.time_s, 0.005);
  *last = (PolPosition){-40, -45};
  far = pol_plan(request, &options, NULL);
  g_assert_null(far->refusal);
  g_assert_true(far->waters != chart);
}

static void
test_threads_change_nothing(void)
{
  g_autoptr(PolRequest) request = request_through_floes();
  g_autoptr(PolPassage) alone = NULL;
  g_autoptr(PolPassage) shared = NULL;

  g_setenv("POLYNYA_THREADS", "1", TRUE);
  alone = pol_test_plan(request);
  g_setenv("POLYNYA_THREADS", "5", TRUE);
  shared = pol_test_plan(request);
  g_unsetenv("POLYNYA_THREADS");
  assert_same_track(alone, shared);
}

typedef struct {
  GCancellable *cancellable;
  PolStage cancel_at;
  guint n_tracks;
} Watch;

static void
watch_progress(const PolProgress *progress, gpointer data)
{
  Watch *watch = data;

  if (progress->track != NULL) {
    g_assert_cmpfloat_with_epsilon(g_array_index(progress->track, PolPosition, 0).lon_deg, -57,
                                   1e-6);
    g_assert_cmpfloat_with_epsilon(
        g_array_index(progress->track, PolPosition, progress->track->len - 1).lon_deg, -45.7, 1e-6);
    watch->n_tracks++;
  }
  if (progress->stage == watch->cancel_at)
    g_cancellable_cancel(watch->cancellable);
}

static void
test_progress_and_cancelling(void)
{
  g_autoptr(PolRequest) request = request_through_floes();

  for (PolStage stage = POL_STAGE_MESH; stage <= POL_STAGE_SMOOTH; stage++) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    Watch watch = {cancellable, stage};
    PolPlanOptions options = {
        .cancellable = cancellable, .progress = watch_progress, .progress_data = &watch};

    g_assert_null(pol_plan(request, &options, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpint(watch.n_tracks > 0, ==, stage == POL_STAGE_SMOOTH);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/replan/reuse-changes-nothing", test_reuse_changes_nothing);
  g_test_add_func("/replan/quick-keeps-the-mesh", test_quick_keeps_the_mesh);
  g_test_add_func("/replan/threads-change-nothing", test_threads_change_nothing);
  g_test_add_func("/replan/progress-and-cancelling", test_progress_and_cancelling);
  return g_test_run();
}
