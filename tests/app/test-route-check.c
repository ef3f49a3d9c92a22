/* Sections, preferences and the route check, in the real window. */
#include "app/chart/pol-chart.h"
#include "app/find.h"
#include "app/launch.h"
#include "app/model/pol-checker.h"
#include "app/model/pol-preferences.h"
#include "app/plan/pol-profile-view.h"
#include "app/screen.h"
#include "app/wait.h"
#include "app/window/pol-preferences-window.h"
#include "app/window/pol-window.h"
#include "geo/pol-position-text.h"
#include "geo/pol-units.h"

typedef struct {
  Screen *screen;
  PolWindow *window;
  PolDocument *document;
  PolScheduler *scheduler;
} Bridge;

static gpointer
find_row(Bridge *bridge, int index)
{
  return gtk_list_box_get_row_at_index(find(bridge->window, "rows"), index);
}

static const PolPassage *
await_passage(Bridge *bridge)
{
  wait_until(pol_scheduler_get_state(bridge->scheduler) == POL_PLAN_CURRENT);
  screen_await_frame(bridge->screen);
  return pol_scheduler_get_passage(bridge->scheduler);
}

static void
set_up(Bridge *bridge, gconstpointer screen)
{
  bridge->screen = (Screen *)screen;
  bridge->window = launch_window(bridge->screen);
  bridge->document = bridge->window->host.document;
  bridge->scheduler = bridge->window->host.scheduler;
  await_passage(bridge);
}

static void
tear_down(Bridge *bridge, gconstpointer screen)
{
  g_object_add_weak_pointer(G_OBJECT(bridge->window), (gpointer *)&bridge->window);
  g_object_add_weak_pointer(G_OBJECT(bridge->document), (gpointer *)&bridge->document);
  g_object_add_weak_pointer(G_OBJECT(bridge->scheduler), (gpointer *)&bridge->scheduler);
  gtk_window_destroy(GTK_WINDOW(bridge->window));
  wait_until(bridge->window == NULL && bridge->document == NULL && bridge->scheduler == NULL);
}

static void
test_notation(void)
{
  static const struct {
    PolPositionFormat format;
    PolPosition position;
    const char *text;
  } cases[] = {
      {POL_POSITION_SECONDS, {-52.635, -59.88}, "52°38'06\"S 059°52'48\"W"},
      {POL_POSITION_SECONDS, {89.99999, -179.99999}, "90°00'00\"N 180°00'00\"E"},
      {POL_POSITION_DEGREES, {-0.00001, 181}, "00.0000°N 179.0000°W"},
      {POL_POSITION_DEGREES, {-90, 5.0625}, "90.0000°S 005.0625°E"},
  };
  g_autofree char *depth = pol_notation_format_depth((PolNotation){.depth = POL_DEPTH_FATHOMS}, 18);

  g_assert_cmpstr(depth, ==, "9 fm");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text =
        pol_notation_format_position((PolNotation){.position = cases[i].format}, cases[i].position);
    PolPosition read;

    g_assert_cmpstr(text, ==, cases[i].text);
    g_assert_true(pol_position_parse(text, &read, NULL));
    g_assert_cmpfloat_with_epsilon(read.lat_deg, cases[i].position.lat_deg, 1e-4);
    g_assert_cmpfloat_with_epsilon(pol_wrap_lon(read.lon_deg - cases[i].position.lon_deg), 0, 1e-4);
  }
}

static void
assert_legs_fit(Bridge *bridge)
{
  GtkAdjustment *across =
      gtk_scrollable_get_hadjustment(find(find(bridge->window, "legs"), "view"));

  screen_await_frame(bridge->screen);
  g_assert_cmpfloat(gtk_adjustment_get_upper(across), <=, gtk_adjustment_get_page_size(across));
}

static void
test_preferences(Bridge *bridge, gconstpointer screen)
{
  GtkWindow *dialog = g_object_new(POL_TYPE_PREFERENCES_WINDOW, NULL);
  g_autoptr(GSettings) preferences = pol_preferences_new();
  g_autofree char *total =
      g_strdup_printf("%.0f km", await_passage(bridge)->total.distance_m / 1000);
  GtkEditable *position = find(find(find_row(bridge, 0), "position"), "entry");

  assert_legs_fit(bridge);
  adw_combo_row_set_selected(find(dialog, "distance"), POL_DISTANCE_KM);
  adw_combo_row_set_selected(find(dialog, "position"), POL_POSITION_SECONDS);
  gtk_window_destroy(dialog);
  wait_until(g_str_has_suffix(gtk_editable_get_text(position), "\"W"));
  g_assert_cmpstr(read_label(find(bridge->window, "summary"), "distance"), ==, total);
  g_assert_false(pol_document_can_undo(bridge->document));
  g_settings_reset(preferences, "distance-unit");
  g_settings_reset(preferences, "position-format");
}

static gpointer
open_details(Bridge *bridge, int row)
{
  GtkMenuButton *button = find(find_row(bridge, row), "details");

  await_passage(bridge);
  gtk_menu_button_popup(button);
  wait_until(gtk_widget_get_mapped(GTK_WIDGET(gtk_menu_button_get_popover(button))));
  return gtk_menu_button_get_popover(button);
}

static void
test_stay(Bridge *bridge, gconstpointer screen)
{
  gpointer details = NULL;

  pol_document_insert_waypoint(bridge->document, 1, (PolPosition){-55, -60});
  details = open_details(bridge, 1);
  gtk_text_buffer_set_text(gtk_text_view_get_buffer(find(details, "notes")), "<b>&", -1);
  gtk_editable_set_text(find(details, "stay"), "12");
  gtk_popover_popdown(details);

  const PolPassage *passage = await_passage(bridge);
  g_autofree char *arrival =
      pol_time_format_minute(passage->depart + llround(passage->total.time_s + 12 * POL_HOUR_S));

  g_assert_cmpstr(pol_document_get_waypoint(bridge->document, 1)->notes, ==, "<b>&");
  g_assert_cmpstr(read_label(find_row(bridge, 1), "remarks"), ==, "stay 12 h · notes");
  g_assert_nonnull(strstr(read_label(bridge->window, "arrival"), arrival));
  pol_document_undo(bridge->document);
  g_assert_cmpstr(read_label(find_row(bridge, 1), "remarks"), ==, "");
}

/* The straight line crosses the Falklands. */
static void
test_check(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(PolRequest) request = pol_request_copy(pol_document_get_request(bridge->document));
  GtkWidget *page = find(find(bridge->window, "route_pages"), "check");
  GtkWidget *alarm = find(find(bridge->window, "summary"), "check");
  GtkListBox *list = find(page, "findings");
  PolChart *chart = find(bridge->window, "chart");
  gpointer details = NULL;

  g_array_set_size(request->waypoints, 0);
  pol_request_add_waypoint(request, NULL, (PolPosition){-50.8, -58.6});
  pol_request_add_waypoint(request, NULL, (PolPosition){-52.8, -58.6});
  pol_request_add_waypoint(request, NULL, (PolPosition){-53.2, -59});
  pol_document_replace(bridge->document, request);
  details = open_details(bridge, 0);
  gtk_toggle_button_set_active(find(details, "rhumb"), TRUE);
  gtk_popover_popdown(details);
  wait_until(gtk_widget_has_css_class(alarm, "destructive-action") &&
             gtk_widget_get_visible(find(page, "adopt")));
  g_assert_nonnull(strstr(read_label(page, "scope"), "No depths are open"));
  g_assert_nonnull(strstr(read_label(page, "saving"), "NM more"));
  g_assert_nonnull(strstr(read_label(page, "saving"), "leaves out 1 waypoint"));
  g_signal_emit_by_name(alarm, "clicked");
  g_assert_true(gtk_widget_get_mapped(page));
  screen_await_frame(bridge->screen);
  screen_click(bridge->screen, GTK_WIDGET(gtk_list_box_get_row_at_index(list, 0)));

  PolView view = pol_chart_get_view(chart);
  PolPosition centre = pol_view_to_position(&view, (PolPoint){view.width / 2.0, view.height / 2.0});

  /* The north shore of East Falkland. */
  g_assert_cmpfloat_with_epsilon(centre.lat_deg, -51.32, 0.15);
  gtk_widget_activate_action(page, "win.adopt-optimised", NULL);
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 2);
  g_assert_null(gtk_list_box_get_row_at_index(list, 0));
  g_assert_cmpstr(read_label(page, "scope"), ==, "");
  wait_until(*read_label(page, "scope") != '\0');
  g_assert_false(gtk_widget_has_css_class(alarm, "destructive-action"));
  pol_document_undo(bridge->document);
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 3);
  g_assert_cmpstr(read_label(find_row(bridge, 0), "remarks"), ==, "rhumb line");
  wait_until(gtk_widget_has_css_class(alarm, "destructive-action"));
}

static gboolean
is_marked_from(PolProfileView *profile, PolChart *chart)
{
  g_autofree char *figures = NULL;

  /* The profile is surveyed on a worker, and may have come since the pointer did. */
  g_signal_emit_by_name(chart, "pointer-moved");
  figures = pol_profile_view_describe(profile);
  return figures != NULL;
}

static void
test_profile(Bridge *bridge, gconstpointer screen)
{
  PolProfileView *profile = find(bridge->window, "profile");
  PolChart *chart = find(bridge->window, "chart");

  gtk_widget_activate_action(GTK_WIDGET(chart), "win.route-page", "s", "profile");

  PolPosition turn = g_array_index(await_passage(bridge)->track, PolPosition, 2);
  PolView view = pol_chart_get_view(chart);
  PolPoint pixel = pol_view_to_pixel(&view, turn);

  screen_move(bridge->screen, GTK_WIDGET(chart), pixel);
  wait_until(is_marked_from(profile, chart));
  screen_move(bridge->screen, GTK_WIDGET(chart), (PolPoint){pixel.x - 150, pixel.y});
  g_assert_false(is_marked_from(profile, chart));
}

static void
test_search(Bridge *bridge, gconstpointer screen)
{
  GtkWidget *entry = find(find(bridge->window, "addition"), "entry");

  pol_document_clear_waypoints(bridge->document);
  screen_await_frame(bridge->screen);
  screen_click(bridge->screen, entry);
  gtk_editable_set_text(GTK_EDITABLE(entry), "Atlantis");
  g_signal_emit_by_name(entry, "activate");
  g_assert_nonnull(strstr(read_label(find(bridge->window, "addition"), "error"), "known place"));
  gtk_editable_set_text(GTK_EDITABLE(entry), "ny-ales");

  GtkEntryCompletion *completion = gtk_entry_get_completion(GTK_ENTRY(entry));
  GtkTreeModel *suggestions = gtk_entry_completion_get_model(completion);
  gboolean is_handled = FALSE;
  GtkTreeIter first;

  g_assert_true(gtk_tree_model_get_iter_first(suggestions, &first));
  g_signal_emit_by_name(completion, "match-selected", suggestions, &first, &is_handled);
  g_assert_cmpstr(pol_document_get_waypoint(bridge->document, 0)->name, ==, "Ny-Ålesund");
  g_assert_cmpfloat_with_epsilon(pol_document_get_waypoint(bridge->document, 0)->position.lat_deg,
                                 78.93, 0.1);
  pol_document_undo(bridge->document);
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 0);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);

  Screen *screen = screen_start();
  g_autoptr(PolApplication) application = launch_application();

  g_test_add_func("/route-check/notation", test_notation);
  g_test_add("/route-check/stay", Bridge, screen, set_up, test_stay, tear_down);
  g_test_add("/route-check/check", Bridge, screen, set_up, test_check, tear_down);
  g_test_add("/route-check/profile", Bridge, screen, set_up, test_profile, tear_down);
  g_test_add("/route-check/search", Bridge, screen, set_up, test_search, tear_down);
  g_test_add("/route-check/preferences", Bridge, screen, set_up, test_preferences, tear_down);

  int status = g_test_run();

  screen_stop(screen);
  return status;
}
