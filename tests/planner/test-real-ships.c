/* Ice classes on a real chart, an icebreaker in a real Baltic winter, and a race with real ice. */
#include "io/pol-builtin.h"
#include "io/pol-data-reader.h"
#include "planner/pol-test-passage.h"

/* NULL if the file is absent. */
static PolRequest *
request_on(const char *file, PolPosition from, PolPosition to)
{
  g_autofree char *path = pol_test_real_file(file);
  g_autoptr(GPtrArray) sources = NULL;
  g_autoptr(PolDataset) data = NULL;
  PolRequest *request;

  if (path == NULL)
    return NULL;
  sources = g_ptr_array_new_with_free_func((GDestroyNotify)pol_data_source_free);
  g_ptr_array_add(sources, pol_data_source_new(path, POL_DATA_ANY));
  data = pol_read_data(sources, NULL, NULL, NULL, NULL);
  g_assert_nonnull(data);
  request = pol_test_request(from, to);
  request->settings.depart = POL_TIME_NONE;
  pol_request_set_data(request, data);
  g_assert_true(pol_builtin_load_world(request, NULL));
  return request;
}

/* Up Kennedy Channel, into nine tenths of multi-year ice. */
static void
test_classes_on_a_chart(void)
{
  g_autoptr(PolRequest) request = request_on(
      "chart/cis_SGRDREA_20201102T.gpkg", (PolPosition){80.6, -67.5}, (PolPosition){82.26, -57.72});
  g_autoptr(PolPassage) strong = NULL;
  g_autoptr(PolPassage) weak = NULL;
  const PolLeg *last;

  if (request == NULL)
    return;
  request->ship.max_ice_pct = 100;
  request->ship.ice_class = POL_CLASS_PC3;
  strong = pol_test_plan(request);
  last = &g_array_index(strong->legs, PolLeg, strong->legs->len - 1);
  g_assert_cmpfloat(last->least_rio, <, POL_RIO_ICE_FREE);
  g_assert_false(last->rio_assumed);
  request->ship.ice_class = POL_CLASS_IA;
  weak = pol_test_refuse(request, POL_CLOSED_POLARIS);
  pol_assert_contains(weak->refusal->text, "IA");
}

/* The track lies well east of her own way north. */
static void
test_joining_an_icebreaker(void)
{
  static const PolPosition track[] = {{64.0, 22.6}, {64.7, 23.7}, {65.3, 24.2}};
  g_autoptr(PolRequest) request =
      request_on("ice/asi-AMSR2-n6250-20160417-v5.4.nc", (PolPosition){62, 19.5}, track[2]);
  g_autoptr(PolPassage) alone = NULL;
  g_autoptr(PolPassage) helped = NULL;
  g_autofree char *reliance = NULL;

  if (request == NULL)
    return;
  g_assert_true(pol_ship_find_preset("baltic", &request->ship, NULL));
  request->settings.thickness_m = 0.3;
  alone = pol_test_plan(request);
  g_ptr_array_add(request->ways, pol_way_new(POL_WAY_TRACK, "", track, G_N_ELEMENTS(track),
                                             POL_TRACK_REACH_M, 0, NULL));
  helped = pol_test_plan(request);
  g_assert_cmpfloat(helped->total.time_s, <, 0.99 * alone->total.time_s);
  g_assert_cmpfloat(helped->total.distance_m, >, alone->total.distance_m);
  reliance = pol_test_get_warnings(helped, POL_WARNING_WAY);
  pol_assert_contains(reliance, "icebreaker");
}

/* North of Svalbard the ice closes just behind her, so that a few minutes decide. */
static void
test_a_race(void)
{
  g_autoptr(PolRequest) request = request_on("ice/arctic-feb-2025", (PolPosition){76.204, 41.747},
                                             (PolPosition){80.751, 3.026});
  PolCost totals[POL_OBJECTIVE_RISK + 1];

  if (request == NULL)
    return;
  request->settings.averaged = FALSE;
  request->settings.depart = pol_dataset_get_first_time(request->data) + 2 * POL_DAY_S;
  /* The race is for a lead along the shore. */
  request->settings.offing_m = 0;
  request->settings.narrows = FALSE;
  for (PolObjective objective = 0; objective <= POL_OBJECTIVE_RISK; objective++) {
    request->settings.objective = objective;

    g_autoptr(PolPassage) passage = pol_plan(request, NULL, NULL);

    g_assert_null(passage->refusal);
    g_assert_cmpuint(passage->legs->len, <, 30);
    totals[objective] = passage->total;
  }
  for (PolObjective own = 0; own <= POL_OBJECTIVE_RISK; own++) {
    PolWeights weights = pol_objective_get_weights(own, &request->ship);

    for (PolObjective other = 0; other <= POL_OBJECTIVE_RISK; other++)
      g_assert_cmpfloat(pol_cost_weigh(totals[own], &weights), <,
                        1.003 * pol_cost_weigh(totals[other], &weights));
  }
  g_assert_cmpfloat(totals[POL_OBJECTIVE_RISK].risk_s, <, 0.97 * totals[POL_OBJECTIVE_TIME].risk_s);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/real-ships/classes-on-a-chart", test_classes_on_a_chart);
  g_test_add_func("/real-ships/joining-an-icebreaker", test_joining_an_icebreaker);
  g_test_add_func("/real-ships/a-race", test_a_race);
  return g_test_run();
}
