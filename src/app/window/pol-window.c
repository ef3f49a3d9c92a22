#include "app/window/pol-window.h"

#include <glib/gi18n-lib.h>

#include "app/chart/pol-framing.h"
#include "app/chart/pol-ship-bar.h"
#include "app/data/pol-data-page.h"
#include "app/lesson/pol-lesson-window.h"
#include "app/model/pol-preferences.h"
#include "app/plan/pol-attachments-panel.h"
#include "app/plan/pol-changes-page.h"
#include "app/plan/pol-check-page.h"
#include "app/plan/pol-comparison.h"
#include "app/plan/pol-dates-panel.h"
#include "app/plan/pol-legs-table.h"
#include "app/plan/pol-settings-panel.h"
#include "app/plan/pol-summary.h"
#include "app/plan/pol-waypoint-list.h"
#include "app/widgets/pol-theme.h"
#include "app/window/pol-approval-actions.h"
#include "app/window/pol-chart-actions.h"
#include "app/window/pol-cruise-actions.h"
#include "app/window/pol-heading.h"
#include "app/window/pol-preferences-window.h"
#include "app/window/pol-side-pages.h"
#include "app/window/pol-status-bar.h"
#include "render/pol-ways.h"
#include "voyage/pol-exercise.h"

G_DEFINE_FINAL_TYPE(PolWindow, pol_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_heading(PolWindow *self)
{
  pol_heading_update(&self->host, self->saver);
}

/* Its reach or limit is only a first guess, and is set on another page. */
static void
announce_way(PolWindow *self, const PolWay *way)
{
  g_autofree char *words = pol_way_describe(way);
  g_autofree char *text = g_strdup_printf(_("Added: %s"), words);

  if (gtk_stack_get_visible_child(pol_host_find(&self->host, "pages")) ==
      pol_host_find(&self->host, "passage_page"))
    pol_host_offer(&self->host, text, _("_Edit"), "win.edit-ways");
}

static gboolean
starts_elsewhere(const PolRequest *request, const PolRequest *before)
{
  return request->waypoints->len > 0 && before->waypoints->len > 0 &&
         pol_request_get_position(request, 0).lat_deg !=
             pol_request_get_position(before, 0).lat_deg;
}

/* Whether all that has changed is the cruise or the results of studies, on which no route rests. */
static gboolean
leaves_plan_alone(const PolWindow *self, const PolRequest *before)
{
  const PolAttachments *now = pol_document_get_attachments(self->host.document);
  PolAttachments rest = self->seen;

  rest.cruise = now->cruise;
  rest.results = now->results;
  return before != NULL && pol_requests_equal(before, self->framed) &&
         pol_attachments_equal(&rest, now) && !pol_attachments_equal(&self->seen, now);
}

static void
on_document_changed(PolWindow *self)
{
  const PolRequest *request = pol_document_get_request(self->host.document);
  g_autoptr(PolRequest) before = self->framed;

  self->framed = pol_request_copy(request);

  gboolean is_aside = leaves_plan_alone(self, before);

  pol_attachments_clear(&self->seen);
  self->seen = pol_attachments_copy(pol_document_get_attachments(self->host.document));
  if (is_aside)
    return;
  pol_toast_withdraw_offer(self->host.toast);
  gtk_widget_set_sensitive(pol_host_find(&self->host, "content"), pol_host_is_ready(&self->host));
  pol_host_plan(&self->host);
  /* Data that comes and goes round the passage leaves the chart where it is. */
  if (before != NULL && (request->mesh != before->mesh ||
                         (request->data != before->data &&
                          pol_framing_misses_ice(request) != pol_framing_misses_ice(before))))
    pol_host_frame(&self->host);
  /* Undoing an exercise may go back to the other side of the world. */
  else if (before != NULL && request->data != before->data && starts_elsewhere(request, before))
    pol_chart_reveal(self->host.chart, pol_request_get_position(request, 0));
  if (before != NULL && request->ways->len > before->ways->len &&
      pol_document_can_undo(self->host.document) && !pol_document_can_redo(self->host.document))
    announce_way(self, request->ways->pdata[request->ways->len - 1]);
}

/* The action has its own state, since the settings may not be able to store one. */
static void
change_palette(GSimpleAction *action, GVariant *id, gpointer data)
{
  PolWindow *self = data;
  PolLight light = pol_preferences_parse_light(g_variant_get_string(id, NULL));
  g_autoptr(GSettings) preferences = pol_preferences_new();
  g_autoptr(GVariant) stored = g_settings_get_value(preferences, "palette");

  g_simple_action_set_state(action, id);
  pol_theme_set(gtk_widget_get_display(GTK_WIDGET(self)), light);
  pol_chart_set_palette(self->host.chart, pol_palette_for(light));
  if (!g_variant_equal(id, stored))
    g_settings_set_value(preferences, "palette", id);
}

static void
on_own_ship(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  pol_ship_bar_present(pol_host_find(&POL_WINDOW(data)->host, "ship_bar"));
}

static void
on_show_method(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pol_lesson_window_present(self, POL_WINDOW(self)->host.scheduler);
}

static void
on_preferences(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GtkWindow *dialog = g_object_new(POL_TYPE_PREFERENCES_WINDOW, NULL);

  pol_dialog_attach(dialog, data);
  gtk_window_present(dialog);
}

static void
on_focus_chart(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_widget_grab_focus(GTK_WIDGET(POL_WINDOW(self)->host.chart));
  gtk_window_set_focus_visible(self, TRUE);
}

static void
on_fullscreen(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_object_set(self, "fullscreened", !gtk_window_is_fullscreen(self), NULL);
}

static void
save_layout(PolWindow *self)
{
  g_autoptr(GSettings) memory = pol_preferences_new();
  int width, height;

  g_settings_delay(memory);
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(memory, "window-size", "(ii)", width, height);
  g_settings_set_boolean(memory, "window-maximised", gtk_window_is_maximized(GTK_WINDOW(self)));
  pol_route_pages_save(&self->pages, memory);
  pol_chart_actions_save(&self->host, memory);
  g_settings_apply(memory);
}

void
pol_window_remember_layout(PolWindow *self)
{
  g_autoptr(GSettings) memory = pol_preferences_new();
  int width, height;

  g_settings_get(memory, "window-size", "(ii)", &width, &height);
  if (width > 0 && height > 0)
    gtk_window_set_default_size(GTK_WINDOW(self), width, height);
  if (g_settings_get_boolean(memory, "window-maximised"))
    gtk_window_maximize(GTK_WINDOW(self));
  pol_route_pages_restore(&self->pages, memory);
  pol_chart_actions_restore(&self->host, memory);
  g_signal_connect(self, "unmap", G_CALLBACK(save_layout), NULL);
}

static void
add_actions(PolWindow *self)
{
  static const GActionEntry entries[] = {{"own-ship", on_own_ship},
                                         {"show-method", on_show_method},
                                         {"preferences", on_preferences},
                                         {"focus-chart", on_focus_chart},
                                         {"fullscreen", on_fullscreen},
                                         {"palette", NULL, "s", "'day'", change_palette},
                                         {NULL}};
  g_autoptr(GSettings) preferences = pol_preferences_new();
  g_autoptr(GVariant) palette = g_settings_get_value(preferences, "palette");
  GMenu *exercises = pol_host_find(&self->host, "exercises");
  const char *name;

  pol_host_add_actions(&self->host, entries, self);
  g_action_group_change_action_state(G_ACTION_GROUP(self), "palette", palette);
  g_menu_append(exercises, _("_Welcome Page"), "win.welcome");
  for (guint i = 0; (name = pol_exercise_get_name(i)) != NULL; i++) {
    g_autofree char *action = g_strconcat("win.open-exercise::", name, NULL);

    g_menu_append(exercises, pol_exercise_get_title(name), action);
  }
}

/* A worker may keep the window for longer than its widgets. */
static void
close_parts(PolWindow *self)
{
  if (self->host.is_closed)
    return;
  self->host.is_closed = TRUE;
  pol_reader_stop(self->reader);
  g_object_run_dispose(G_OBJECT(self->saver));
  g_action_map_remove_action(G_ACTION_MAP(self), "show-sidebar");
  pol_route_pages_stop(&self->pages);
  g_object_run_dispose(G_OBJECT(self->host.scheduler));
  g_object_run_dispose(G_OBJECT(self->host.document));
  g_clear_object(&self->host.chooser);
}

static void
pol_window_unrealize(GtkWidget *widget)
{
  GTK_WIDGET_CLASS(pol_window_parent_class)->unrealize(widget);
  close_parts(POL_WINDOW(widget));
}

static void
pol_window_dispose(GObject *object)
{
  close_parts(POL_WINDOW(object));
  G_OBJECT_CLASS(pol_window_parent_class)->dispose(object);
}

static void
pol_window_finalize(GObject *object)
{
  PolWindow *self = POL_WINDOW(object);

  pol_export_clear(&self->exporter.chosen);
  g_free(self->plans.orphan);
  g_object_unref(self->saver);
  g_object_unref(self->reader);
  g_object_unref(self->host.scheduler);
  g_object_unref(self->host.document);
  g_clear_pointer(&self->framed, pol_request_free);
  pol_attachments_clear(&self->seen);
  G_OBJECT_CLASS(pol_window_parent_class)->finalize(object);
}

static void
pol_window_class_init(PolWindowClass *klass)
{
  static const char *const ids[] = {
      "attachments",  "banner",        "banner_afresh", "banner_fetch",     "banner_find",
      "changes",      "dates",         "export",        "other_objectives", "banner_text",
      "chart",        "check",         "comparison",    "content",          "data_page",
      "exercises",    "fold",          "legs",          "sidebar",          "time_bar",
      "verdict_copy", "pages",         "panes",         "passage_page",     "profile",
      "recent",       "route_formats", "route_pages",   "settings",         "ship_bar",
      "status",       "study_page",    "summary",       "tab_click",        "title",
      "toast",        "waypoints"};
  const GType types[] = {POL_TYPE_ATTACHMENTS_PANEL,
                         POL_TYPE_CHANGES_PAGE,
                         POL_TYPE_CHART,
                         POL_TYPE_DATES_PANEL,
                         POL_TYPE_TIME_BAR,
                         POL_TYPE_CHECK_PAGE,
                         POL_TYPE_COMPARISON,
                         POL_TYPE_DATA_PAGE,
                         POL_TYPE_LEGS_TABLE,
                         POL_TYPE_PROFILE_VIEW,
                         POL_TYPE_SETTINGS_PANEL,
                         POL_TYPE_SHIP_BAR,
                         POL_TYPE_STATUS_BAR,
                         POL_TYPE_STUDY_PAGE,
                         POL_TYPE_SUMMARY,
                         POL_TYPE_TOAST,
                         POL_TYPE_WAYPOINT_LIST};
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-window.ui");

  G_OBJECT_CLASS(klass)->dispose = pol_window_dispose;
  G_OBJECT_CLASS(klass)->finalize = pol_window_finalize;
  widget_class->unrealize = pol_window_unrealize;
  for (gsize i = 0; i < G_N_ELEMENTS(types); i++)
    g_type_ensure(types[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(ids); i++)
    gtk_widget_class_bind_template_child_full(widget_class, ids[i], FALSE, 0);
}

static void
pol_window_init(PolWindow *self)
{
  PolHost *host = &self->host;

  gtk_widget_init_template(GTK_WIDGET(self));
  *host = (PolHost){GTK_WINDOW(self), pol_document_new(), pol_scheduler_new()};
  host->chart = pol_host_find(host, "chart");
  host->toast = pol_host_find(host, "toast");
  pol_chart_bind(host->chart, host->document, host->scheduler, pol_host_find(host, "time_bar"));
  pol_route_pages_start(&self->pages, host);
  pol_side_pages_start(host, self->pages.checker);
  pol_status_bar_bind(pol_host_find(host, "status"), host->document, host->scheduler, host->chart);
  g_signal_connect_swapped(host->document, "changed", G_CALLBACK(on_document_changed), self);
  pol_ship_bar_bind(pol_host_find(host, "ship_bar"), host->document, host->scheduler,
                    self->pages.checker, host->chart);
  pol_chart_actions_add(host);
  pol_approval_actions_add(host);
  pol_cruise_actions_add(&self->pages);
  add_actions(self);

  self->reader = pol_reader_new(host);
  self->saver = pol_saver_new(host, self->reader);
  self->plans = (PolPlanLoader){host, self->reader, self->saver};
  self->opener = (PolOpener){host, self->reader, &self->plans};
  self->exporter = (PolExporter){host, self->reader, self->saver, self->pages.studies};
  pol_plan_loader_start(&self->plans);
  pol_opener_start(&self->opener);
  pol_exporter_start(&self->exporter);
  g_object_bind_property(self->reader, "busy", pol_host_find(host, "status"), "reading", 0);
  g_signal_connect_swapped(host->scheduler, "changed", G_CALLBACK(update_heading), self);
  g_signal_connect_swapped(self->saver, "notify::path", G_CALLBACK(update_heading), self);
  pol_reader_load_exercise(self->reader, POL_FIRST_EXERCISE);
}

PolWindow *
pol_window_new(GtkApplication *application)
{
  return g_object_new(POL_TYPE_WINDOW, "application", application, NULL);
}
