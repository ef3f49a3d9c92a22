#include "app/soak.h"

#include <math.h>

#include "app/find.h"
#include "app/pol-text-field.h"
#include "app/wait.h"
#include "geo/pol-position-text.h"
#include "geo/pol-rhumb.h"
#include "voyage/pol-exercise.h"

#define MAX_WAYPOINTS 6
#define PATIENCE_MS 1000

/* Keeps the pointer off the banner, whose buttons download and open file choosers. */
#define INSET_PX 70

#define pick(soak, array) ((array)[roll(soak, G_N_ELEMENTS(array))])

static guint
roll(Soak *soak, guint n)
{
  return n > 0 ? g_rand_int(soak->dice) % n : 0;
}

static gboolean
one_in(Soak *soak, guint n)
{
  return roll(soak, n) == 0;
}

void
soak_pause(guint duration_ms)
{
  gint64 end_us = g_get_monotonic_time() + duration_ms * G_TIME_SPAN_MILLISECOND;

  wait_until(g_get_monotonic_time() >= end_us);
}

/* What is folded away in a popover or an expander counts, since one click would show it. */
void
soak_list_usable(gpointer parent, GType type, GPtrArray *widgets)
{
  if (GTK_IS_EXPANDER(parent))
    gtk_expander_set_expanded(parent, TRUE);
  for (GtkWidget *child = gtk_widget_get_first_child(parent); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    if (!gtk_widget_is_sensitive(child) ||
        !(gtk_widget_get_visible(child) || GTK_IS_POPOVER(child)))
      continue;
    if (G_TYPE_CHECK_INSTANCE_TYPE(child, type))
      g_ptr_array_add(widgets, child);
    else
      soak_list_usable(child, type, widgets);
  }
}

static gpointer
pick_usable(Soak *soak, gpointer parent, GType type)
{
  g_autoptr(GPtrArray) widgets = g_ptr_array_new();

  if (parent != NULL)
    soak_list_usable(parent, type, widgets);
  return widgets->len > 0 ? widgets->pdata[roll(soak, widgets->len)] : NULL;
}

/* @detailed is as in a menu: "fill::speed". */
static void
activate(Soak *soak, const char *detailed)
{
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;

  g_assert_true(g_action_parse_detailed_name(detailed, &name, &target, NULL));
  g_assert_true(g_action_group_has_action(G_ACTION_GROUP(soak->window), name));
  g_action_group_activate_action(G_ACTION_GROUP(soak->window), name, target);
}

static void
press(gpointer button)
{
  if (button != NULL && gtk_widget_is_visible(button) && gtk_widget_is_sensitive(button))
    g_signal_emit_by_name(button, "clicked");
}

static void
enter(PolTextField *field, const char *text)
{
  if (field == NULL || !gtk_widget_is_sensitive(GTK_WIDGET(field)))
    return;
  gtk_editable_set_text(GTK_EDITABLE(pol_text_field_get_entry(field)), text);
  pol_text_field_commit(field);
}

/* Changes one of the controls under @parent. Numbers mostly move a few steps. */
static void
fiddle(Soak *soak, gpointer parent)
{
  const GType types[] = {GTK_TYPE_SPIN_BUTTON, GTK_TYPE_SPIN_BUTTON, GTK_TYPE_CHECK_BUTTON,
                         GTK_TYPE_DROP_DOWN};
  gpointer control = pick_usable(soak, parent, pick(soak, types));

  if (GTK_IS_CHECK_BUTTON(control)) {
    gtk_widget_activate(control);
  } else if (GTK_IS_DROP_DOWN(control) && gtk_drop_down_get_model(control) != NULL) {
    gtk_drop_down_set_selected(
        control, roll(soak, g_list_model_get_n_items(gtk_drop_down_get_model(control))));
  } else if (GTK_IS_SPIN_BUTTON(control) && one_in(soak, 8)) {
    gtk_spin_button_spin(control, one_in(soak, 2) ? GTK_SPIN_HOME : GTK_SPIN_END, 0);
  } else if (GTK_IS_SPIN_BUTTON(control)) {
    double step;

    gtk_spin_button_get_increments(control, &step, NULL);
    gtk_spin_button_spin(control, GTK_SPIN_USER_DEFINED, step * (roll(soak, 9) - 4.0));
  }
}

static AdwMessageDialog *
find_dialog(void)
{
  g_autoptr(GList) windows = gtk_window_list_toplevels();

  for (GList *link = windows; link != NULL; link = link->next)
    if (ADW_IS_MESSAGE_DIALOG(link->data) && gtk_widget_get_visible(link->data))
      return link->data;
  return NULL;
}

void
soak_dismiss(Soak *soak)
{
  static const char *const responses[] = {"discard", "replan"};
  g_autoptr(GPtrArray) popovers = g_ptr_array_new();

  while (find_dialog() != NULL) {
    g_autoptr(AdwMessageDialog) dialog = g_object_ref(find_dialog());
    const char *response = adw_message_dialog_get_close_response(dialog);

    for (gsize i = 0; i < G_N_ELEMENTS(responses); i++)
      if (adw_message_dialog_has_response(dialog, responses[i]) && !one_in(soak, 4))
        response = responses[i];
    gtk_widget_hide(GTK_WIDGET(dialog));
    adw_message_dialog_response(dialog, response);
    gtk_window_destroy(GTK_WINDOW(dialog));
  }
  soak_list_usable(soak->window->chart, GTK_TYPE_POPOVER, popovers);
  for (guint i = 0; i < popovers->len; i++)
    gtk_popover_popdown(popovers->pdata[i]);
}

static const PolRequest *
get_request(Soak *soak)
{
  return pol_document_get_request(soak->window->document);
}

static guint
count_waypoints(Soak *soak)
{
  return get_request(soak)->waypoints->len;
}

/* The chart */

static PolPoint
clamp_pixel(Soak *soak, PolPoint pixel)
{
  GtkWidget *map = find(soak->window->chart, "map");

  return (PolPoint){fmax(fmin(pixel.x, gtk_widget_get_width(map) - INSET_PX), INSET_PX),
                    fmax(fmin(pixel.y, gtk_widget_get_height(map) - INSET_PX), INSET_PX)};
}

static PolPoint
pick_pixel(Soak *soak)
{
  GtkWidget *map = find(soak->window->chart, "map");
  double x = g_rand_double_range(soak->dice, 0.25, 0.75);
  double y = g_rand_double_range(soak->dice, 0.2, 0.8);

  return (PolPoint){x * gtk_widget_get_width(map), y * gtk_widget_get_height(map)};
}

static PolPoint
to_pixel(Soak *soak, PolPosition position)
{
  PolView view = pol_chart_get_view(soak->window->chart);

  return pol_view_to_pixel(&view, position);
}

static void
point_at(Soak *soak, PolPoint pixel)
{
  screen_move(soak->screen, GTK_WIDGET(soak->window->chart), clamp_pixel(soak, pixel));
}

static void
click_chart(Soak *soak)
{
  soak_dismiss(soak);
  point_at(soak, pick_pixel(soak));
  screen_press(soak->screen);
  screen_release(soak->screen);
}

/* With the button down a user still has a hand for the keys. */
static void
drag_from(Soak *soak, PolPoint pixel)
{
  static const char *const keys[] = {"Escape", "Escape", "ctrl+z", "Delete", "ctrl+2"};

  point_at(soak, pixel);
  screen_press(soak->screen);
  for (guint n = 1 + roll(soak, 4); n > 0; n--) {
    pixel.x += g_rand_double_range(soak->dice, -40, 40);
    pixel.y += g_rand_double_range(soak->dice, -40, 40);
    point_at(soak, pixel);
    soak_pause(roll(soak, 30));
  }
  if (one_in(soak, 4))
    screen_key(soak->screen, pick(soak, keys));
  screen_release(soak->screen);
  g_assert_false(pol_document_is_dragging(soak->window->document));
}

static void
pan(Soak *soak)
{
  drag_from(soak, pick_pixel(soak));
}

static void
drag_waypoint(Soak *soak)
{
  guint index = roll(soak, count_waypoints(soak));

  if (count_waypoints(soak) == 0) {
    click_chart(soak);
    return;
  }

  PolPosition position = pol_request_get_position(get_request(soak), index);

  pol_chart_reveal(soak->window->chart, position);
  drag_from(soak, to_pixel(soak, position));
}

static void
drag_leg(Soak *soak)
{
  const PolPassage *passage = pol_scheduler_get_passage(soak->window->scheduler);

  if (passage == NULL || passage->legs->len == 0) {
    drag_waypoint(soak);
    return;
  }

  const PolLeg *leg = &g_array_index(passage->legs, PolLeg, roll(soak, passage->legs->len));

  drag_from(soak, to_pixel(soak, pol_rhumb_interpolate(leg->from, leg->to, 0.5)));
}

static void
type_on_chart(Soak *soak)
{
  static const char *const keys[] = {"shift+Left", "shift+Up", "shift+Right", "shift+Down",
                                     "Left",       "Down",     "Delete",      "Escape"};

  point_at(soak, pick_pixel(soak));
  gtk_widget_grab_focus(find(soak->window->chart, "map"));
  screen_key(soak->screen, "space");
  screen_key(soak->screen, pick(soak, keys));
}

static void
sketch(Soak *soak)
{
  static const char *const tools[] = {"draw-area", "draw-track", "draw-zone"};

  activate(soak, pick(soak, tools));
  for (guint n = 2 + roll(soak, 2); n > 0; n--)
    click_chart(soak);
  if (!one_in(soak, 4))
    press(find(soak->window->chart, "finish"));
  soak_dismiss(soak);
  screen_key(soak->screen, "Escape");
}

/* The list of waypoints */

static gpointer
pick_row(Soak *soak)
{
  return pick_usable(soak, find(soak->window->waypoints, "rows"), GTK_TYPE_LIST_BOX_ROW);
}

static char *
pick_position(Soak *soak)
{
  static const char *const awkward[] = {"90 S 0 E", "90 N 0 E", "0 N 180 E", "70 S 180 W", "95 S"};
  PolPosition near = count_waypoints(soak) > 0 ? pol_request_get_position(get_request(soak), 0)
                                               : (PolPosition){-68, 180};

  if (one_in(soak, 16))
    return g_strdup(pick(soak, awkward));
  near.lat_deg = fmax(fmin(near.lat_deg + g_rand_double_range(soak->dice, -2, 2), 90), -90);
  near.lon_deg = pol_wrap_lon(near.lon_deg + g_rand_double_range(soak->dice, -6, 6));
  return pol_position_format(near);
}

static void
delete_waypoint(Soak *soak)
{
  gpointer row = pick_row(soak);

  if (row != NULL)
    gtk_widget_activate_action(find(row, "name"), "waypoint.remove", NULL);
}

static void
add_waypoint(Soak *soak)
{
  g_autofree char *position = pick_position(soak);

  if (count_waypoints(soak) >= MAX_WAYPOINTS)
    delete_waypoint(soak);
  else if (one_in(soak, 2))
    click_chart(soak);
  else
    enter(find(soak->window->waypoints, "addition"), position);
}

static void
edit_waypoint(Soak *soak)
{
  static const char *const actions[] = {"waypoint.earlier", "waypoint.later", "waypoint.insert"};
  static const char *const names[] = {"", "Ny-Ålesund", "<b>R & D", "100 %s"};
  static const char *const sailings[] = {"optimised", "rhumb", "great_circle"};
  gpointer row = pick_row(soak);
  g_autofree char *position = pick_position(soak);
  guint choice = roll(soak, 6);

  if (row == NULL)
    return;
  if (choice == 0)
    enter(find(row, "name"), pick(soak, names));
  else if (choice == 1)
    press(find(row, pick(soak, sailings)));
  else if (choice == 2)
    fiddle(soak, row);
  else if (choice == 3)
    enter(find(row, "position"), position);
  else
    gtk_widget_activate_action(find(row, "name"), pick(soak, actions), NULL);
}

/* The rest of the plan */

static void
set_time(Soak *soak)
{
  gboolean is_deadline = !one_in(soak, 3);
  PolTime hours = is_deadline ? roll(soak, 200) : (PolTime)roll(soak, 72) - 24;
  g_autofree char *time =
      pol_time_format_minute(pol_request_get_departure(get_request(soak)) + hours * POL_HOUR_S);

  enter(find(soak->window->settings, is_deadline ? "arrive_by" : "depart"),
        is_deadline && one_in(soak, 3) ? "" : time);
}

static void
change_objective(Soak *soak)
{
  static const char *const actions[] = {"objective::time", "objective::fuel", "objective::risk",
                                        "objective::distance"};

  activate(soak, pick(soak, actions));
}

static void
change_ship(Soak *soak)
{
  gpointer row = pick_usable(soak, find(soak->window->settings, "ships"), GTK_TYPE_LIST_BOX_ROW);

  if (row != NULL)
    g_signal_emit_by_name(gtk_widget_get_parent(row), "row-activated", row);
}

static void
change_setting(Soak *soak)
{
  fiddle(soak, one_in(soak, 5) ? (gpointer)soak->window->data_page : soak->window->settings);
}

static void
take_advice(Soak *soak)
{
  static const char *const buttons[] = {"accept", "pace_button", "adopt", "next_violation"};

  press(find(soak->window, pick(soak, buttons)));
}

static void
undo(Soak *soak)
{
  for (guint n = 1 + roll(soak, 3); n > 0; n--)
    activate(soak, "undo");
}

static void
redo(Soak *soak)
{
  activate(soak, "redo");
}

static void
cancel(Soak *soak)
{
  if (one_in(soak, 2))
    activate(soak, "plan");
  soak_pause(roll(soak, 40));
  activate(soak, "cancel");
}

static void
await_plan(Soak *soak)
{
  gint64 end_us = g_get_monotonic_time() + PATIENCE_MS * G_TIME_SPAN_MILLISECOND;

  if (pol_scheduler_get_state(soak->window->scheduler) == POL_PLAN_CANCELLED)
    activate(soak, "plan");
  wait_until(pol_scheduler_get_state(soak->window->scheduler) != POL_PLAN_WORKING ||
             g_get_monotonic_time() > end_us);
}

/* What is shown */

static void
change_view(Soak *soak)
{
  static const char *const actions[] = {"show-mesh",
                                        "show-closed",
                                        "show-mesh-optimal",
                                        "show-route",
                                        "show-polygons",
                                        "fill::ice",
                                        "fill::rio",
                                        "fill::speed",
                                        "fill::fuel",
                                        "projection::auto",
                                        "projection::north",
                                        "projection::south",
                                        "projection::mercator",
                                        "zoom-in",
                                        "zoom-out",
                                        "fit-passage",
                                        "fit-ice"};

  activate(soak, pick(soak, actions));
}

static void
change_page(Soak *soak)
{
  static const char *const actions[] = {"show-data", "route-page::legs", "route-page::profile",
                                        "route-page::check", "route-page::studies"};

  activate(soak, pick(soak, actions));
}

static const char *const preferences[][3] = {
    {"palette", "dusk", "night"},
    {"palette", "day", "day"},
    {"distance-unit", "nautical-miles", "kilometres"},
    {"position-format", "minutes", "degrees"},
};

static void
change_preference(Soak *soak)
{
  const char *const *preference = pick(soak, preferences);

  g_settings_set_string(soak->preferences, preference[0], preference[1 + roll(soak, 2)]);
}

static void
move_clock(Soak *soak)
{
  static const char *const buttons[] = {"earlier", "later", "play"};
  gpointer bar = find(soak->window->chart, "time_bar");
  GtkRange *slider = find(bar, "slider");
  double end = gtk_adjustment_get_upper(gtk_range_get_adjustment(slider));

  if (one_in(soak, 3))
    press(find(bar, pick(soak, buttons)));
  else if (gtk_widget_is_visible(GTK_WIDGET(slider)))
    gtk_range_set_value(slider, end * g_rand_double(soak->dice));
}

/* Studies */

static void
start_study(Soak *soak)
{
  gpointer page = soak->window->study_page;
  GtkDropDown *kind = find(page, "kind");

  activate(soak, "route-page::studies");
  gtk_drop_down_set_selected(kind,
                             roll(soak, g_list_model_get_n_items(gtk_drop_down_get_model(kind))));
  fiddle(soak, find(page, "form"));
  press(find(page, "start"));
  soak_pause(roll(soak, 400));
  if (!one_in(soak, 3))
    press(find(page, "cancel"));
}

static void
use_study(Soak *soak)
{
  static const char *const buttons[] = {"adopt_row", "adopt_row", "pin", "unpin", "clear"};
  gpointer page = soak->window->study_page;
  GtkSelectionModel *rows = gtk_column_view_get_model(find(page, "view"));
  guint n_rows = rows != NULL ? g_list_model_get_n_items(G_LIST_MODEL(rows)) : 0;

  if (n_rows == 0) {
    activate(soak, "pin");
    return;
  }
  gtk_selection_model_select_item(rows, roll(soak, n_rows), TRUE);
  soak_pause(roll(soak, 100));
  press(find(page, pick(soak, buttons)));
}

/* Files */

static GFile *
pick_plan_file(Soak *soak)
{
  static const char *const names[] = {"one.polynya", "two.polynya"};

  return g_file_new_build_filename(soak->folder, pick(soak, names), NULL);
}

static void
save(Soak *soak)
{
  g_autoptr(GFile) file = pick_plan_file(soak);

  pol_window_save_as(soak->window, g_file_peek_path(file));
}

static void
open_plan(Soak *soak)
{
  g_autoptr(GFile) file = pick_plan_file(soak);

  pol_window_open(soak->window, &file, 1);
  soak_dismiss(soak);
  if (!one_in(soak, 3))
    wait_until(soak->window->reading == NULL);
}

void
soak_open_series(Soak *soak)
{
  g_autoptr(GFile) folder = g_file_new_build_filename(soak->folder, "ice", NULL);

  pol_window_open(soak->window, &folder, 1);
}

static void
open_exercise(Soak *soak)
{
  guint n = 0;

  while (pol_exercise_get_name(n) != NULL)
    n++;

  g_autofree char *action =
      g_strconcat("open-exercise::", pol_exercise_get_name(roll(soak, n)), NULL);

  activate(soak, action);
}

static void
clear(Soak *soak)
{
  static const char *const actions[] = {"new", "new-passage", "close-ice"};

  activate(soak, pick(soak, actions));
}

#define DEED(function, weight)                                                                     \
  {                                                                                                \
#function, function, weight                                                                    \
  }

static const struct {
  const char *name;
  void (*run)(Soak *soak);
  guint weight;
} deeds[] = {
    DEED(drag_waypoint, 20),
    DEED(drag_leg, 6),
    DEED(pan, 2),
    DEED(type_on_chart, 4),
    DEED(sketch, 2),
    DEED(add_waypoint, 12),
    DEED(edit_waypoint, 14),
    DEED(delete_waypoint, 7),
    DEED(set_time, 7),
    DEED(change_objective, 8),
    DEED(change_ship, 4),
    DEED(change_setting, 12),
    DEED(take_advice, 4),
    DEED(undo, 18),
    DEED(redo, 8),
    DEED(cancel, 10),
    DEED(await_plan, 16),
    DEED(change_view, 10),
    DEED(change_page, 6),
    DEED(change_preference, 2),
    DEED(move_clock, 8),
    DEED(start_study, 4),
    DEED(use_study, 5),
    DEED(save, 3),
    DEED(open_plan, 3),
    DEED(soak_open_series, 1),
    DEED(open_exercise, 2),
    DEED(clear, 1),
};

void
soak_act(Soak *soak)
{
  guint total = 0, i = 0;

  for (gsize each = 0; each < G_N_ELEMENTS(deeds); each++)
    total += deeds[each].weight;
  for (guint ticket = roll(soak, total); ticket >= deeds[i].weight; i++)
    ticket -= deeds[i].weight;
  g_test_message("%s", deeds[i].name);
  soak_dismiss(soak);
  deeds[i].run(soak);
  soak_pause(one_in(soak, 2) ? 1 : roll(soak, 60));
}

static void
set_state(Soak *soak, const char *action, gboolean is_on)
{
  g_action_group_change_action_state(G_ACTION_GROUP(soak->window), action,
                                     g_variant_new_boolean(is_on));
}

void
soak_tidy(Soak *soak)
{
  PolStudies *studies = soak->window->studies;
  GtkDropDown *kind = find(soak->window->study_page, "kind");

  activate(soak, "cancel");
  wait_until(soak->window->keeping.save_to == NULL && !soak->window->keeping.is_saving);
  soak_dismiss(soak);
  pol_window_stop_reading(soak->window);
  for (guint i = g_list_model_get_n_items(gtk_drop_down_get_model(kind)); i > 0; i--) {
    gtk_drop_down_set_selected(kind, i - 1);
    pol_studies_clear(studies);
  }
  gtk_toggle_button_set_active(find(soak->window->chart, "play"), FALSE);
  for (gsize i = 0; i < G_N_ELEMENTS(preferences); i++)
    g_settings_reset(soak->preferences, preferences[i][0]);
  set_state(soak, "show-data", FALSE);
  set_state(soak, "show-mesh", FALSE);
  set_state(soak, "show-mesh-optimal", FALSE);
  activate(soak, "fill::ice");
  activate(soak, "projection::auto");
  activate(soak, "route-page::legs");
}
