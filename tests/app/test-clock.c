/* Changing ice, deadlines and chosen speeds, in the real window. */
#include <math.h>

#include "app/find.h"
#include "app/launch.h"
#include "app/screen.h"
#include "app/wait.h"
#include "app/window/pol-window.h"
#include "workspace/pol-plan-bundle.h"

#define N_DAYS 4

/* The middle of the passage, which runs along 62°S. */
static const PolPosition gate = {-62, 179.9};

typedef struct {
  Screen *screen;
  PolWindow *window;
  PolDocument *document;
  PolScheduler *scheduler;
  PolClock *clock;
  PolTime depart;
} Bridge;

/* A wall from north to south across 180°, on the days that are bits of @closed_days. */
static PolDataset *
make_wall(PolTime first, guint closed_days)
{
  const guint columns = 48, rows = 16;
  g_autoptr(PolPlacement) placement =
      pol_placement_new_geographic(columns, rows, (PolPosition){-64, 174}, 0.25, 0.25);
  PolGrid grids[N_DAYS];

  for (guint day = 0; day < N_DAYS; day++) {
    grids[day] = (PolGrid){first + (PolTime)day * POL_DAY_S, g_new0(float, columns *rows)};
    for (guint i = 0; closed_days & 1U << day && i < columns * rows; i++)
      grids[day].values[i] = i % columns >= 22 && i % columns < 26 ? 100 : 0;
  }

  g_autoptr(PolLayer) ice =
      pol_layer_new(POL_QUANTITY_ICE, "wall", POL_ORIGIN_FILE, placement, grids, N_DAYS);

  return pol_dataset_new(&ice, 1);
}

static const PolPassage *
await_passage(const Bridge *bridge)
{
  wait_until(pol_scheduler_get_state(bridge->scheduler) == POL_PLAN_CURRENT &&
             !pol_clock_is_busy(bridge->clock));
  return pol_scheduler_get_passage(bridge->scheduler);
}

static const PolPassage *
sail_through_wall(const Bridge *bridge, guint closed_days)
{
  g_autoptr(PolRequest) request = pol_request_new();
  g_autoptr(PolDataset) data = make_wall(bridge->depart, closed_days);

  pol_request_set_world(request, pol_document_get_request(bridge->document)->coast, NULL);
  pol_request_set_data(request, data);
  pol_request_add_waypoint(request, NULL, (PolPosition){-62, 176});
  pol_request_add_waypoint(request, NULL, (PolPosition){-62, -176});
  pol_document_reset(bridge->document, request);
  return await_passage(bridge);
}

static gboolean
says(const Bridge *bridge, const char *id, const char *words)
{
  gpointer widget = find(bridge->window, id);
  const char *text =
      GTK_IS_LABEL(widget) ? gtk_label_get_text(widget) : gtk_inscription_get_text(widget);

  return gtk_widget_is_visible(widget) && strstr(text, words) != NULL;
}

static void
click(const Bridge *bridge, const char *id)
{
  g_assert_true(gtk_widget_is_visible(find(bridge->window, id)));
  g_signal_emit_by_name(find(bridge->window, id), "clicked");
}

static void
enter(gpointer field, const char *text)
{
  gtk_editable_set_text(find(field, "entry"), text);
  g_signal_emit_by_name(find(field, "entry"), "activate");
}

/* The pixels, the cells and the words must all be of one day. */
static void
assert_gate(const Bridge *bridge, gboolean is_closed, const char *date)
{
  await_passage(bridge);

  PolScene scene = pol_scheduler_get_scene(bridge->scheduler, 0);
  guint cell = pol_mesh_locate(pol_waters_get_mesh(scene.waters), gate);

  g_assert_cmpfloat(pol_sea_at(scene.sea, gate).ice_pct, ==, is_closed ? 100 : 0);
  g_assert_cmpint(pol_waters_get_rates(scene.waters, cell)->closure, ==,
                  is_closed ? POL_CLOSED_ICE : POL_OPEN);
  g_assert_true(says(bridge, "doing", date));
  g_assert_true(says(bridge, "banner_text", date));
}

static void
test_slider(gconstpointer data)
{
  const Bridge *bridge = data;
  const PolPassage *passage = sail_through_wall(bridge, 0x3);
  GListModel *rows =
      G_LIST_MODEL(gtk_column_view_get_model(find(find(bridge->window, "legs"), "view")));

  g_assert_null(passage->refusal);
  g_assert_true(says(bridge, "waits", "wait"));
  wait_until(g_list_model_get_n_items(rows) > passage->legs->len);
  assert_gate(bridge, TRUE, "2020-01-05");

  screen_await_frame(bridge->screen);
  gtk_widget_grab_focus(find(bridge->window, "slider"));
  screen_key(bridge->screen, "Right");
  g_assert_true(says(bridge, "moment", "2020-01-05 01:00"));
  click(bridge, "later");
  assert_gate(bridge, TRUE, "2020-01-06");
  g_assert_true(says(bridge, "doing", "Waiting"));
  screen_key(bridge->screen, "F4");
  wait_until(says(bridge, "moment", "2020-01-07 00:00"));
  assert_gate(bridge, FALSE, "2020-01-07");
  g_assert_false(pol_document_can_undo(bridge->document));

  /* A drag leaves the ice alone. */
  const PolWaters *waters = pol_scheduler_get_scene(bridge->scheduler, 0).waters;

  pol_document_begin_drag(bridge->document);
  pol_document_move_waypoint(bridge->document, 1, (PolPosition){-62.2, -176});
  wait_until(!pol_scheduler_is_busy(bridge->scheduler));
  g_assert_true(pol_scheduler_get_scene(bridge->scheduler, 0).waters == waters);
  pol_document_end_drag(bridge->document);
  assert_gate(bridge, FALSE, "2020-01-07");

  pol_clock_set_time_s(bridge->clock, 0.98 * pol_clock_get_span_s(bridge->clock));
  screen_key(bridge->screen, "F3");
  wait_until(says(bridge, "doing", "Arrived"));
  wait_until(!gtk_toggle_button_get_active(find(bridge->window, "play")));

  /* A study's route brings its own days, though nothing changes after them. */
  g_autoptr(PolRequest) request = pol_request_copy(pol_document_get_request(bridge->document));

  request->settings.depart = bridge->depart + (PolTime)(N_DAYS - 1) * POL_DAY_S;

  g_autoptr(PolPassage) guest = pol_plan(request, NULL, NULL);

  pol_clock_set_time_s(bridge->clock, 0);
  pol_clock_set_guest(bridge->clock, guest);
  assert_gate(bridge, FALSE, "2020-01-08");
  pol_clock_set_guest(bridge->clock, NULL);
  assert_gate(bridge, TRUE, "2020-01-05");

  /* The ice can be looked through without a route. */
  pol_document_clear_waypoints(bridge->document);
  g_assert_cmpfloat(pol_clock_get_span_s(bridge->clock), ==, (N_DAYS - 1) * POL_DAY_S);
  click(bridge, "later");
  wait_until(says(bridge, "doing", "2020-01-06"));
}

/* The mean of one closed day in four is open, so the plan runs into the wall. */
static void
test_replay(gconstpointer data)
{
  const Bridge *bridge = data;

  sail_through_wall(bridge, 0x1);
  gtk_check_button_set_active(find(bridge->window, "averaged"), TRUE);
  g_assert_cmpfloat(pol_passage_get_wait_s(await_passage(bridge)), ==, 0);
  g_assert_true(says(bridge, "doing", "Mean ice"));
  gtk_widget_activate_action(GTK_WIDGET(bridge->window), "win.route-page", "s", "check");
  wait_until(gtk_widget_is_visible(find(bridge->window, "next_violation")));
  wait_until(strstr(gtk_label_get_text(find(find(bridge->window, "PolCheckPage"), "verdict")),
                    "replay meets") != NULL);
  click(bridge, "next_violation");
  pol_document_undo(bridge->document);
  g_assert_cmpfloat(pol_passage_get_wait_s(await_passage(bridge)), >, 0);
  wait_until(gtk_widget_is_visible(find(bridge->window, "replay")));
  g_assert_false(gtk_widget_is_visible(find(bridge->window, "next_violation")));
}

static void
test_deadline(gconstpointer data)
{
  const Bridge *bridge = data;
  const PolPassage *passage = sail_through_wall(bridge, 0);
  PolTime earliest = pol_passage_get_arrival(passage);
  double fuel_kg = passage->total.fuel_kg;
  gpointer field = find(bridge->window, "arrive_by");

  enter(field, "soon");
  g_assert_true(gtk_widget_is_visible(find(field, "error")));
  g_assert_false(pol_document_can_undo(bridge->document));

  enter(field, "2020-01-05 06:00");
  g_assert_cmpint(await_passage(bridge)->refusal->reason, ==, POL_CLOSED_LATE);
  g_assert_true(says(bridge, "trouble_title", "on Time"));
  click(bridge, "accept");
  g_assert_null(await_passage(bridge)->refusal);
  g_assert_cmpint(llabs(pol_document_get_waypoint(bridge->document, 1)->latest - earliest), <=,
                  120);

  /* What is typed in the details counts without Enter. */
  GtkMenuButton *details =
      find(gtk_list_box_get_row_at_index(find(bridge->window, "rows"), 1), "details");

  screen_await_frame(bridge->screen);
  gtk_menu_button_popup(details);
  gtk_editable_set_text(find(find(details, "latest"), "entry"), "2020-01-06T00:00");
  gtk_menu_button_popdown(details);
  g_assert_cmpstr(gtk_editable_get_text(find(field, "entry")), ==, "2020-01-06 00:00");
  passage = await_passage(bridge);
  g_assert_cmpint(pol_passage_get_arrival(passage), <=, bridge->depart + POL_DAY_S);
  g_assert_cmpfloat(passage->total.fuel_kg, <, 0.95 * fuel_kg);
  wait_until(says(bridge, "difference", "Fastest (dashed): −"));
  click(bridge, "more_figures");
  screen_await_frame(bridge->screen);
  g_assert_true(says(bridge, "pace_text", "chosen"));

  enter(field, "");
  wait_until(says(bridge, "pace_text", "Economic speed"));
  click(bridge, "pace_button");
  g_assert_cmpfloat(await_passage(bridge)->total.fuel_kg, <, 0.95 * fuel_kg);
  pol_document_undo(bridge->document);
  g_assert_cmpfloat(await_passage(bridge)->total.fuel_kg, ==, fuel_kg);
}

static void
test_prices(gconstpointer data)
{
  const Bridge *bridge = data;
  g_autoptr(PolRequest) request = pol_request_new();
  g_auto(PolAttachments) attachments = {.prices = {.fuel_per_t = 1000}};
  g_autofree char *cost =
      g_strdup_printf("Costs %.0f:", sail_through_wall(bridge, 0)->total.fuel_kg);
  g_autoptr(PolPlanFile) plan = pol_plan_bundle_pack(request, &attachments, NULL);
  g_autoptr(PolPlanBundle) opened =
      pol_plan_bundle_unpack(plan, request, &(PolPlanBundleOptions){0}, NULL);

  g_assert_false(says(bridge, "money", ""));
  pol_document_set_prices(bridge->document, &opened->attachments.prices);
  g_assert_true(says(bridge, "money", cost));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);

  Bridge bridge = {screen_start(), .depart = pol_time_from_date(2020, 1, 5)};
  g_autoptr(PolApplication) application = launch_application();

  bridge.window = launch_window(bridge.screen);
  bridge.document = bridge.window->host.document;
  bridge.scheduler = bridge.window->host.scheduler;
  bridge.clock = pol_scheduler_get_clock(bridge.scheduler);
  wait_until(pol_document_get_request(bridge.document)->coast != NULL);
  g_test_add_data_func("/clock/slider", &bridge, test_slider);
  g_test_add_data_func("/clock/replay", &bridge, test_replay);
  g_test_add_data_func("/clock/deadline", &bridge, test_deadline);
  g_test_add_data_func("/clock/prices", &bridge, test_prices);

  int status = g_test_run();

  g_object_add_weak_pointer(G_OBJECT(bridge.clock), (gpointer *)&bridge.clock);
  gtk_window_destroy(GTK_WINDOW(bridge.window));
  wait_until(bridge.clock == NULL);
  screen_stop(bridge.screen);
  return status;
}
