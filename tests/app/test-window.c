/* The real window, worked with real pointer and key events. */
#include <glib/gstdio.h>

#include "app/chart/pol-chart.h"
#include "app/find.h"
#include "app/launch.h"
#include "app/screen.h"
#include "app/wait.h"
#include "app/window/pol-window.h"
#include "geo/pol-rhumb.h"
#include "support/pol-test.h"

typedef struct {
  Screen *screen;
  PolWindow *window;
  PolDocument *document;
  PolScheduler *scheduler;
  GtkWidget *chart;
  char *folder;
} Bridge;

static GtkWidget *
find_field(Bridge *bridge, int row, const char *id)
{
  return find(gtk_list_box_get_row_at_index(find(bridge->window, "rows"), row), id);
}

static PolPassage *
await_passage(Bridge *bridge)
{
  wait_until(pol_scheduler_get_state(bridge->scheduler) == POL_PLAN_CURRENT &&
             !pol_scheduler_is_busy(bridge->scheduler));
  screen_await_frame(bridge->screen);
  return pol_passage_ref(pol_scheduler_get_passage(bridge->scheduler));
}

static PolPoint
to_pixel(Bridge *bridge, PolPosition position)
{
  PolView view = pol_chart_get_view(POL_CHART(bridge->chart));

  return pol_view_to_pixel(&view, position);
}

static PolPosition
get_position(Bridge *bridge, guint index)
{
  return pol_document_get_waypoint(bridge->document, index)->position;
}

static void
assert_waypoint_at(Bridge *bridge, guint index, PolPoint pixel)
{
  PolPoint at = to_pixel(bridge, get_position(bridge, index));

  g_assert_cmpfloat(hypot(at.x - pixel.x, at.y - pixel.y), <, 1.5);
}

/* Leaves the button down. */
static void
drag(Bridge *bridge, PolPoint from, PolPoint to)
{
  screen_move(bridge->screen, bridge->chart, from);
  screen_press(bridge->screen);
  for (int i = 1; i <= 4; i++)
    screen_move(bridge->screen, bridge->chart,
                (PolPoint){from.x + (to.x - from.x) * i / 4, from.y + (to.y - from.y) * i / 4});
}

static void
enter(Bridge *bridge, GtkWidget *field, const char *text)
{
  screen_click(bridge->screen, find(field, "entry"));
  screen_key(bridge->screen, "ctrl+a");
  screen_type(bridge->screen, text);
  screen_key(bridge->screen, "Return");
}

static void
set_up(Bridge *bridge, gconstpointer screen)
{
  bridge->screen = (Screen *)screen;
  bridge->window = launch_window(bridge->screen);
  bridge->document = bridge->window->host.document;
  bridge->scheduler = bridge->window->host.scheduler;
  bridge->chart = find(bridge->window, "chart");
  bridge->folder = g_dir_make_tmp("polynya-XXXXXX", NULL);
  pol_passage_unref(await_passage(bridge));
}

static void
tear_down(Bridge *bridge, gconstpointer screen)
{
  g_object_add_weak_pointer(G_OBJECT(bridge->window), (gpointer *)&bridge->window);
  g_object_add_weak_pointer(G_OBJECT(bridge->document), (gpointer *)&bridge->document);
  gtk_window_destroy(GTK_WINDOW(bridge->window));
  wait_until(bridge->window == NULL && bridge->document == NULL);
  g_assert_cmpint(g_rmdir(bridge->folder), ==, 0);
  g_free(bridge->folder);
}

static void
test_first_start(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(PolPassage) passage = await_passage(bridge);
  GtkWidget *window = GTK_WIDGET(bridge->window);
  GtkColumnView *legs = find(find(window, "legs"), "view");
  g_autofree char *distance = g_strdup_printf("%.0f NM", passage->total.distance_m / 1852);

  g_assert_null(passage->refusal);
  g_assert_cmpstr(read_label(window, "distance"), ==, distance);
  wait_until(g_list_model_get_n_items(G_LIST_MODEL(gtk_column_view_get_model(legs))) ==
             passage->legs->len);
  g_assert_true(gtk_widget_get_mapped(find(window, "banner")));
  pol_assert_contains(read_label(window, "banner_text"), "Synthetic");
  g_assert_cmpint(gtk_widget_get_width(window), <=, 1280);
  g_assert_cmpint(gtk_widget_get_height(window), <=, 800);
  for (guint i = 0; i < passage->track->len; i++) {
    PolPoint pixel = to_pixel(bridge, g_array_index(passage->track, PolPosition, i));

    g_assert_true(gtk_widget_contains(bridge->chart, pixel.x, pixel.y));
  }

  screen_move(bridge->screen, bridge->chart, to_pixel(bridge, (PolPosition){-74.5, -66.5}));
  pol_assert_contains(read_label(find(window, "status"), "position"), "74°");
  pol_assert_contains(read_label(window, "conditions"), "Land");

  g_assert_cmpuint(passage->mesh_optimal->len, ==, 0);
  gtk_widget_activate_action(window, "win.show-mesh-optimal", NULL);

  g_autoptr(PolPassage) with_layer = await_passage(bridge);

  g_assert_cmpuint(with_layer->mesh_optimal->len, >, 2);
}

static void
assert_route_follows(Bridge *bridge, PolPoint pointer)
{
  assert_waypoint_at(bridge, 0, pointer);
  wait_until(!pol_scheduler_is_busy(bridge->scheduler));

  const PolPassage *quick = pol_scheduler_get_passage(bridge->scheduler);
  PolPoint start = to_pixel(bridge, g_array_index(quick->track, PolPosition, 0));

  g_assert_true(pol_document_is_dragging(bridge->document));
  g_assert_cmpfloat(hypot(start.x - pointer.x, start.y - pointer.y), <, 1.5);
}

static void
test_drag_and_switch(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(PolPassage) first = await_passage(bridge);
  PolPosition start = get_position(bridge, 0);
  PolPoint halfway = to_pixel(bridge, (PolPosition){-54, -55});
  PolPoint target = to_pixel(bridge, (PolPosition){-56, -52});

  screen_move(bridge->screen, bridge->chart, to_pixel(bridge, start));

  g_autofree char *at_press = g_strdup(read_label(find(bridge->window, "status"), "position"));

  /* The route follows before the button is released, but is not passed off as final. */
  drag(bridge, to_pixel(bridge, start), halfway);
  assert_route_follows(bridge, halfway);
  screen_move(bridge->screen, bridge->chart, target);
  assert_route_follows(bridge, target);
  g_assert_cmpfloat(gtk_widget_get_opacity(find(bridge->window, "result")), <, 0.5);
  g_assert_cmpstr(read_label(find(bridge->window, "status"), "position"), !=, at_press);
  g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(bridge->window), "export-png"));
  screen_release(bridge->screen);

  g_autoptr(PolPassage) fastest = await_passage(bridge);

  g_assert_cmpfloat(gtk_widget_get_opacity(find(bridge->window, "result")), ==, 1);
  g_assert_cmpfloat(fastest->total.distance_m, <, first->total.distance_m - 100e3);
  pol_assert_contains(read_label(bridge->window, "difference"), "Least Fuel");

  screen_click(bridge->screen, find(bridge->window, "least_fuel"));

  g_autoptr(PolPassage) thriftiest = await_passage(bridge);

  g_assert_cmpint(thriftiest->request->settings.objective, ==, POL_OBJECTIVE_FUEL);
  g_assert_cmpfloat(thriftiest->total.fuel_kg, <, fastest->total.fuel_kg);
  g_assert_cmpfloat(thriftiest->total.time_s, >, fastest->total.time_s);
  pol_assert_contains(read_label(bridge->window, "difference"), "Fastest (dashed): −");

  screen_key(bridge->screen, "ctrl+z");
  g_assert_true(gtk_toggle_button_get_active(find(bridge->window, "fastest")));
  screen_key(bridge->screen, "ctrl+z");
  g_assert_cmpfloat(get_position(bridge, 0).lat_deg, ==, start.lat_deg);
  g_assert_false(pol_document_can_undo(bridge->document));
}

static void
test_insert_add_and_pan(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(PolPassage) passage = await_passage(bridge);
  const PolLeg *leg = &g_array_index(passage->legs, PolLeg, passage->legs->len / 4);
  PolPoint on_leg = to_pixel(bridge, pol_rhumb_interpolate(leg->from, leg->to, 0.5));
  PolPoint beside = to_pixel(bridge, (PolPosition){-54, -45});
  PolPoint sea = to_pixel(bridge, (PolPosition){-57, -18});

  drag(bridge, on_leg, beside);
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 3);
  screen_key(bridge->screen, "Escape");
  screen_release(bridge->screen);
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 2);
  pol_passage_unref(await_passage(bridge));

  drag(bridge, on_leg, beside);
  screen_release(bridge->screen);
  assert_waypoint_at(bridge, 1, beside);

  screen_move(bridge->screen, bridge->chart, sea);
  screen_press(bridge->screen);
  screen_release(bridge->screen);
  assert_waypoint_at(bridge, 3, sea);
  screen_key(bridge->screen, "shift+Right");
  assert_waypoint_at(bridge, 3, (PolPoint){sea.x + 4, sea.y});
  screen_key(bridge->screen, "Delete");
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 3);

  screen_key(bridge->screen, "Right");
  assert_waypoint_at(bridge, 1, (PolPoint){beside.x - 32, beside.y});
  drag(bridge, (PolPoint){30, 80}, (PolPoint){110, 120});
  assert_waypoint_at(bridge, 1, (PolPoint){beside.x - 32 + 80, beside.y + 40});
  screen_release(bridge->screen);
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 3);
}

static void
test_typing(Bridge *bridge, gconstpointer screen)
{
  GtkWidget *position = find_field(bridge, 1, "position");
  PolPosition before = get_position(bridge, 1);

  enter(bridge, find_field(bridge, 1, "name"), "<b>R & D");
  pol_assert_contains(gtk_window_get_title(GTK_WINDOW(bridge->window)), "<b>R & D");

  enter(bridge, position, "95 S 10 W");
  g_assert_true(gtk_widget_get_visible(find(position, "error")));
  pol_assert_contains(read_label(position, "error"), "95 S 10 W");
  g_assert_cmpfloat(get_position(bridge, 1).lat_deg, ==, before.lat_deg);

  enter(bridge, position, "80 00.0 S 000 30.0 W");
  g_assert_false(gtk_widget_get_visible(find(position, "error")));
  g_assert_cmpfloat(get_position(bridge, 1).lon_deg, ==, -0.5);

  g_autoptr(PolPassage) refused = await_passage(bridge);

  g_assert_nonnull(refused->refusal);
  g_assert_cmpstr(read_label(bridge->window, "trouble_text"), ==, refused->refusal->text);
  g_assert_false(gtk_widget_get_mapped(find(bridge->window, "totals")));

  screen_key(bridge->screen, "alt+Up");
  g_assert_cmpstr(pol_document_get_waypoint(bridge->document, 0)->name, ==, "<b>R & D");
  screen_key(bridge->screen, "alt+Delete");
  g_assert_cmpint(pol_scheduler_get_state(bridge->scheduler), ==, POL_PLAN_EMPTY);
  screen_key(bridge->screen, "alt+Delete");
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 0);

  screen_type(bridge->screen, "70 S 175 E");
  screen_key(bridge->screen, "Return");

  PolPoint pixel = to_pixel(bridge, get_position(bridge, 0));

  g_assert_cmpfloat(get_position(bridge, 0).lon_deg, ==, 175);
  g_assert_true(gtk_widget_contains(bridge->chart, pixel.x, pixel.y));
}

static void
test_settings(Bridge *bridge, gconstpointer screen)
{
  PolShip ship = pol_document_get_request(bridge->document)->ship;

  enter(bridge, find(bridge->window, "depart"), "2026-02-30");
  g_assert_false(pol_document_can_undo(bridge->document));
  enter(bridge, find(bridge->window, "depart"), "2026-01-12 06:30");
  gtk_spin_button_set_value(find(bridge->window, "margin_m"), 2);
  gtk_spin_button_set_value(find(bridge->window, "min_cell_m"), 3);
  gtk_check_button_set_active(find(bridge->window, "has_thickness"), TRUE);

  g_autoptr(PolPassage) passage = await_passage(bridge);

  g_assert_cmpint(passage->depart, ==, pol_time_from_date(2026, 1, 12) + 23400);
  g_assert_cmpfloat(passage->request->settings.margin_m, ==, 2 * 1852);
  g_assert_cmpfloat(passage->request->settings.min_cell_m, ==, 3 * 1852);
  g_assert_cmpfloat(passage->request->settings.thickness_m, ==, 1);
  g_assert_true(pol_ship_equal(&passage->request->ship, &ship));
}

static void
open_path(Bridge *bridge, const char *path)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);

  g_application_open(g_application_get_default(), &file, 1, "");
}

static void
test_bad_files(Bridge *bridge, gconstpointer screen)
{
  static const char *const files[][2] = {
      {"missing.tif", NULL}, {"cut <short> & all.tif", "II*"}, {"notes.nc", "Bring more tea."}};
  g_autoptr(PolPassage) passage = await_passage(bridge);

  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = g_build_filename(bridge->folder, files[i][0], NULL);
    AdwMessageDialog *dialog = NULL;

    if (files[i][1] != NULL)
      g_assert_true(g_file_set_contents(path, files[i][1], -1, NULL));
    open_path(bridge, path);
    wait_until((dialog = find_dialog(ADW_TYPE_MESSAGE_DIALOG)) != NULL);
    screen_await_frame(bridge->screen);
    pol_assert_contains(adw_message_dialog_get_body(dialog), files[i][0]);
    gtk_window_close(GTK_WINDOW(dialog));
    g_assert_true(pol_scheduler_get_passage(bridge->scheduler) == passage);
    g_assert_cmpint(pol_scheduler_get_state(bridge->scheduler), ==, POL_PLAN_CURRENT);
    g_assert_false(pol_document_can_undo(bridge->document));
    g_remove(path);
  }
}

static void
test_real_ice(Bridge *bridge, gconstpointer screen)
{
  g_autofree char *south = pol_test_real_file("ice/S_20130101_concentration_v3.0.tif");
  g_autofree char *north = pol_test_real_file("ice/arctic-feb-2025");

  if (south == NULL || north == NULL)
    return;
  open_path(bridge, south);
  wait_until(pol_document_can_undo(bridge->document));

  g_autoptr(PolPassage) passage = await_passage(bridge);

  g_assert_cmpint(passage->depart, ==, pol_time_from_date(2013, 1, 1));
  g_assert_cmpuint(passage->stops->len, ==, 2);
  pol_assert_contains(read_label(bridge->window, "banner_text"), "years old (2013-01-01)");
  g_assert_true(gtk_widget_get_mapped(find(bridge->window, "banner_fetch")));

  screen_key(bridge->screen, "ctrl+d");
  screen_await_frame(bridge->screen);
  screen_click(bridge->screen, find(find(bridge->window, "cards"), "remove"));
  g_assert_cmpuint(pol_dataset_get_n_layers(pol_document_get_request(bridge->document)->data), ==,
                   0);
  open_path(bridge, north);
  wait_until(gtk_widget_get_mapped(find(bridge->window, "banner_afresh")));
  g_assert_cmpint(pol_chart_get_view(POL_CHART(bridge->chart)).projection.kind, ==,
                  POL_PROJECTION_NORTH_POLAR);
  pol_passage_unref(await_passage(bridge));
  screen_click(bridge->screen, find(bridge->window, "banner_afresh"));
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 0);
  wait_until(!pol_scheduler_is_busy(bridge->scheduler));
  g_assert_true(pol_sea_get_dataset(pol_scheduler_get_scene(bridge->scheduler, 0).sea) ==
                pol_document_get_request(bridge->document)->data);
}

static void
open_and_plan(Bridge *bridge, const char *path)
{
  const PolRequest *before = pol_document_get_request(bridge->document);

  open_path(bridge, path);
  wait_until(pol_document_get_request(bridge->document) != before);
  pol_passage_unref(await_passage(bridge));
}

static void
test_route_file(Bridge *bridge, gconstpointer screen)
{
  g_autofree char *path = pol_test_real_file("polarroute/horizontal_0lat_antimeridian.json");
  GtkWidget *window = GTK_WIDGET(bridge->window);

  if (path == NULL)
    return;
  open_and_plan(bridge, path);

  g_autoptr(PolPassage) passage = await_passage(bridge);

  g_assert_null(passage->refusal);
  for (guint i = 0; i < passage->track->len; i++) {
    PolPoint pixel = to_pixel(bridge, g_array_index(passage->track, PolPosition, i));

    g_assert_true(gtk_widget_contains(bridge->chart, pixel.x, pixel.y));
  }
  pol_assert_contains(adw_window_title_get_subtitle(find(window, "title")), "antimeridian.json");
  g_assert_false(gtk_widget_get_sensitive(find(window, "speed")));
  wait_until(strstr(read_label(window, "route_costs"), " NM, ") != NULL);
  g_assert_true(gtk_widget_get_mapped(find(window, "route_costs")));

  gtk_widget_activate_action(window, "win.close-ice", NULL);
  g_assert_null(pol_document_get_request(bridge->document)->mesh);
  g_assert_null(pol_document_get_attachments(bridge->document)->routes);
  g_assert_true(gtk_widget_get_sensitive(find(window, "speed")));
  pol_document_undo(bridge->document);
  g_assert_nonnull(pol_document_get_attachments(bridge->document)->routes);
  pol_passage_unref(await_passage(bridge));
  g_assert_true(pol_scheduler_get_scene(bridge->scheduler, 0).given == passage->request->mesh);

  gtk_widget_activate_action(window, "win.open-exercise", "s", "weddell");
  wait_until(pol_document_get_request(bridge->document)->mesh == NULL);
  pol_passage_unref(await_passage(bridge));
  g_assert_null(pol_scheduler_get_scene(bridge->scheduler, 0).given);
}

static void
test_choice_of_places(Bridge *bridge, gconstpointer screen)
{
  g_autofree char *path = g_build_filename(bridge->folder, "stations.dat", NULL);
  GtkDropDown *destination = find(bridge->window, "destination");

  g_assert_true(g_file_set_contents(path,
                                    "Name,Lat,Long,Source,Destination\n"
                                    "A,-56,-50,,X\nShip,-55,-55,X,\n<b>B,-57,-52,,X\n",
                                    -1, NULL));
  open_and_plan(bridge, path);
  g_remove(path);
  g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(bridge->window)), ==, "Ship to A");
  g_assert_true(gtk_widget_get_mapped(GTK_WIDGET(destination)));
  gtk_drop_down_set_selected(destination, 2);
  g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(bridge->window)), ==, "Ship to <b>B");
  g_assert_cmpfloat(get_position(bridge, 1).lat_deg, ==, -57);
  pol_document_undo(bridge->document);
  g_assert_cmpuint(gtk_drop_down_get_selected(destination), ==, 1);
  pol_document_undo(bridge->document);
  g_assert_false(gtk_widget_get_mapped(GTK_WIDGET(destination)));
}

static void
click_chart(Bridge *bridge, PolPosition position)
{
  screen_move(bridge->screen, bridge->chart, to_pixel(bridge, position));
  screen_press(bridge->screen);
  screen_release(bridge->screen);
}

static guint
count_areas(Bridge *bridge)
{
  return pol_dataset_get_n_areas(pol_document_get_request(bridge->document)->data);
}

static void
test_area(Bridge *bridge, gconstpointer screen)
{
  static const PolPosition corners[] = {{-55, -45}, {-55, -35}, {-59, -38}, {-55, -45}};

  screen_key(bridge->screen, "ctrl+r");
  click_chart(bridge, corners[1]);
  screen_key(bridge->screen, "Escape");
  screen_key(bridge->screen, "ctrl+r");
  for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
    click_chart(bridge, corners[i]);
  g_assert_cmpuint(count_areas(bridge), ==, 1);
  pol_passage_unref(await_passage(bridge));

  click_chart(bridge, (PolPosition){-56.3, -39});
  g_assert_cmpuint(pol_document_get_n_waypoints(bridge->document), ==, 2);
  g_assert_cmpstr(read_label(bridge->chart, "title"), ==, "Area to avoid: Area 1");
  g_signal_emit_by_name(find(bridge->chart, "remove"), "clicked");
  g_assert_cmpuint(count_areas(bridge), ==, 0);
  pol_document_undo(bridge->document);
  g_assert_cmpuint(count_areas(bridge), ==, 1);
}

static void
test_ways(Bridge *bridge, gconstpointer screen)
{
  static const PolPosition corners[] = {
      {-72, -38}, {-72, -18}, {-75.5, -18}, {-75.5, -38}, {-72, -38}};
  GtkWidget *window = GTK_WIDGET(bridge->window);
  g_autoptr(PolPassage) unhindered = await_passage(bridge);

  gtk_widget_activate_action(window, "win.draw-zone", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
    click_chart(bridge, corners[i]);

  g_autoptr(PolPassage) slow = await_passage(bridge);

  g_assert_cmpfloat(slow->total.time_s, >, unhindered->total.time_s + 3600);
  g_assert_cmpstr(read_label(window, "way_title"), ==, "Zone 1");
  gtk_spin_button_set_value(find(window, "way_figure"), 2);
  g_assert_null(pol_scheduler_get_alternative(bridge->scheduler));

  g_autoptr(PolPassage) slower = await_passage(bridge);

  g_assert_cmpfloat(slower->total.time_s, >, slow->total.time_s + 3600);
  pol_document_undo(bridge->document);
  g_assert_cmpfloat_with_epsilon(gtk_spin_button_get_value(find(window, "way_figure")), 5, 1e-6);
  g_signal_emit_by_name(find(window, "way_remove"), "clicked");
  g_assert_null(find(window, "way_title"));

  gtk_widget_activate_action(window, "win.draw-track", NULL);
  click_chart(bridge, corners[1]);
  click_chart(bridge, corners[2]);
  screen_key(bridge->screen, "ctrl+Return");
  g_assert_cmpstr(read_label(window, "way_title"), ==, "Track 1");
  g_assert_cmpuint(pol_scheduler_get_scene(bridge->scheduler, 0).ways->len, ==, 1);
}

static void
test_import_track(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(GFile) file = g_file_new_build_filename(bridge->folder, "track.csv", NULL);

  g_assert_true(g_file_set_contents(g_file_peek_path(file), "Name,Lat,Long\nA,-70,-20\nB,-71,-21\n",
                                    -1, NULL));
  pol_opener_import_ways(&bridge->window->opener, file, POL_WAY_TRACK);
  wait_until(pol_document_get_request(bridge->document)->ways->len == 1);
  g_file_delete(file, NULL, NULL);
  g_assert_cmpfloat(get_position(bridge, 1).lat_deg, ==, -74.04);

  pol_opener_import_ways(&bridge->window->opener, file, POL_WAY_ZONE);
  wait_until(find_dialog(ADW_TYPE_MESSAGE_DIALOG) != NULL);
  pol_assert_contains(adw_message_dialog_get_body(find_dialog(ADW_TYPE_MESSAGE_DIALOG)),
                      "track.csv");
  gtk_window_destroy(find_dialog(ADW_TYPE_MESSAGE_DIALOG));
  g_assert_cmpuint(pol_document_get_request(bridge->document)->ways->len, ==, 1);
}

static void
test_exercise_is_undone(Bridge *bridge, gconstpointer screen)
{
  PolPosition own = {-60, 170};

  pol_document_clear_waypoints(bridge->document);
  pol_document_insert_waypoint(bridge->document, 0, own);
  gtk_widget_activate_action(GTK_WIDGET(bridge->window), "win.open-exercise", "s", "weddell");
  wait_until(pol_document_get_n_waypoints(bridge->document) == 2);
  pol_document_undo(bridge->document);
  g_assert_cmpfloat(get_position(bridge, 0).lat_deg, ==, own.lat_deg);

  PolPoint pixel = to_pixel(bridge, own);

  g_assert_true(gtk_widget_contains(bridge->chart, pixel.x, pixel.y));
}

static void
test_least_risk(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(PolPassage) fastest = await_passage(bridge);

  screen_key(bridge->screen, "ctrl+3");

  g_autoptr(PolPassage) safest = await_passage(bridge);
  const char *line = read_label(find(bridge->window, "summary"), "risk");

  g_assert_cmpfloat(safest->total.risk_s, <, fastest->total.risk_s);
  pol_assert_contains(line, "t of CO₂");
  pol_assert_contains(line, "on an assumed thickness");
}

/* What was written, or NULL. */
static char *
try_export(Bridge *bridge, const char *format, const char *name, GError **error)
{
  g_autoptr(GFile) file = g_file_new_build_filename(bridge->folder, name, NULL);
  g_autoptr(GBytes) bytes = NULL;
  g_autoptr(GPtrArray) notes = g_ptr_array_new();
  PolExport export = {format, pol_scheduler_get_passage(bridge->scheduler), notes,
                      .show = POL_SHOW_DEFAULT};
  char *contents = NULL;

  g_ptr_array_add(notes, (gpointer) "A note from a file.");
  bytes = pol_export_format(&export, name, NULL, NULL);
  pol_export_write(file, bytes, NULL, error);
  g_file_load_contents(file, NULL, &contents, NULL, NULL, NULL);
  g_file_delete(file, NULL, NULL);
  return contents;
}

static void
test_export(Bridge *bridge, gconstpointer screen)
{
  g_autoptr(GError) error = NULL;
  g_autofree char *geojson = try_export(bridge, "geojson", "a.geojson", NULL);
  g_autofree char *png = try_export(bridge, "png", "a.png", NULL);
  g_autofree char *nothing = try_export(bridge, "geojson", "absent/b.geojson", &error);

  pol_assert_contains(geojson, "LineString");
  pol_assert_contains(geojson, "A note from a file.");
  g_assert_true(g_str_has_prefix(png, "\x89PNG"));
  g_assert_null(nothing);
  pol_assert_contains(error->message, "b.geojson");
}

static void
test_help(Bridge *bridge, gconstpointer screen)
{
  gtk_widget_activate_action(GTK_WIDGET(bridge->window), "app.about", NULL);

  AdwAboutWindow *about = find_dialog(ADW_TYPE_ABOUT_WINDOW);

  pol_assert_contains(adw_about_window_get_comments(about), "no substitute for official charts");
  gtk_window_destroy(GTK_WINDOW(about));
  g_assert_nonnull(gtk_application_window_get_help_overlay(GTK_APPLICATION_WINDOW(bridge->window)));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);

  Screen *screen = screen_start();
  g_autoptr(PolApplication) application = launch_application();

  g_test_add("/window/first-start", Bridge, screen, set_up, test_first_start, tear_down);
  g_test_add("/window/drag-and-switch", Bridge, screen, set_up, test_drag_and_switch, tear_down);
  g_test_add("/window/insert-add-pan", Bridge, screen, set_up, test_insert_add_and_pan, tear_down);
  g_test_add("/window/typing", Bridge, screen, set_up, test_typing, tear_down);
  g_test_add("/window/settings", Bridge, screen, set_up, test_settings, tear_down);
  g_test_add("/window/bad-files", Bridge, screen, set_up, test_bad_files, tear_down);
  g_test_add("/window/real-ice", Bridge, screen, set_up, test_real_ice, tear_down);
  g_test_add("/window/route-file", Bridge, screen, set_up, test_route_file, tear_down);
  g_test_add("/window/places", Bridge, screen, set_up, test_choice_of_places, tear_down);
  g_test_add("/window/area", Bridge, screen, set_up, test_area, tear_down);
  g_test_add("/window/ways", Bridge, screen, set_up, test_ways, tear_down);
  g_test_add("/window/import-track", Bridge, screen, set_up, test_import_track, tear_down);
  g_test_add("/window/undo-exercise", Bridge, screen, set_up, test_exercise_is_undone, tear_down);
  g_test_add("/window/least-risk", Bridge, screen, set_up, test_least_risk, tear_down);
  g_test_add("/window/export", Bridge, screen, set_up, test_export, tear_down);
  g_test_add("/window/help", Bridge, screen, set_up, test_help, tear_down);

  int status = g_test_run();

  screen_stop(screen);
  return status;
}
