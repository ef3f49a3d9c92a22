#include "app/plan/pol-waypoint-list.h"

#include <glib/gi18n-lib.h>

#include "app/model/pol-preferences.h"
#include "app/plan/pol-place-search.h"
#include "app/plan/pol-waypoint-row.h"
#include "app/widgets/pol-text-field.h"

struct _PolWaypointList {
  GtkBox parent_instance;
  GtkListBox *rows;
  PolTextField *addition;
  PolDocument *document;
  GSettings *preferences;
  gboolean has_new_end; /* a waypoint was typed, and its row is still to be scrolled to */
};

G_DEFINE_FINAL_TYPE(PolWaypointList, pol_waypoint_list, GTK_TYPE_BOX)

static void
remove_row(PolWaypointList *self, GtkWidget *row)
{
  if (gtk_widget_get_focus_child(GTK_WIDGET(self->rows)) == row)
    pol_waypoint_list_begin_adding(self);
  gtk_list_box_remove(self->rows, row);
}

/* Rows are kept and filled again, so that the focus and what is being typed survive. */
static void
update(PolWaypointList *self)
{
  guint n = pol_document_get_n_waypoints(self->document);
  PolNotation notation = pol_preferences_get_notation(self->preferences);
  GtkListBoxRow *row = NULL;

  for (guint i = 0; i < n; i++) {
    if (gtk_list_box_get_row_at_index(self->rows, i) == NULL)
      gtk_list_box_append(self->rows, GTK_WIDGET(pol_waypoint_row_new(self->document)));
    pol_waypoint_row_update(POL_WAYPOINT_ROW(gtk_list_box_get_row_at_index(self->rows, i)),
                            notation);
  }
  while ((row = gtk_list_box_get_row_at_index(self->rows, n)) != NULL)
    remove_row(self, GTK_WIDGET(row));
  gtk_widget_set_sensitive(GTK_WIDGET(self->rows), !pol_document_is_locked(self->document));
  gtk_widget_set_sensitive(GTK_WIDGET(self->addition), !pol_document_is_locked(self->document));
}

static void
show_times(PolWaypointList *self, PolScheduler *scheduler)
{
  const PolPassage *passage =
      pol_scheduler_has_answer(scheduler) ? pol_scheduler_get_passage(scheduler) : NULL;
  GtkListBoxRow *row = NULL;

  for (guint i = 0; (row = gtk_list_box_get_row_at_index(self->rows, (int)i)) != NULL; i++) {
    PolTime time = POL_TIME_NONE;

    if (passage != NULL && passage->refusal == NULL && i < passage->stops->len)
      time = i > 0 ? pol_passage_get_arrival_at(passage, i) : passage->depart;
    pol_waypoint_row_show_time(POL_WAYPOINT_ROW(row), time);
  }
}

static void
on_addition_committed(PolWaypointList *self)
{
  g_autofree char *text = pol_text_field_dup_text(self->addition);
  guint index = pol_document_get_n_waypoints(self->document);
  g_autoptr(GError) error = NULL;
  const char *name = NULL;
  PolPosition position;

  if (*text == '\0')
    return;
  if (!pol_place_search_parse(text, &position, &name, &error)) {
    pol_text_field_reject(self->addition, error);
    return;
  }

  g_autoptr(PolRequest) request = pol_request_copy(pol_document_get_request(self->document));

  self->has_new_end = TRUE;
  pol_request_add_waypoint(request, name, position);
  pol_document_replace(self->document, request);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.reveal", "u", index);
}

static void
scroll_to_end(gpointer data)
{
  g_autoptr(GtkAdjustment) scroll = data;

  gtk_adjustment_set_value(scroll, gtk_adjustment_get_upper(scroll));
}

/* This comes during layout, which is too late to scroll in the same frame. */
static void
on_length_changed(PolWaypointList *self, GParamSpec *spec, GtkAdjustment *scroll)
{
  if (self->has_new_end)
    g_idle_add_once(scroll_to_end, g_object_ref(scroll));
  self->has_new_end = FALSE;
}

static void
pol_waypoint_list_class_init(PolWaypointListClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-waypoint-list.ui");

  g_type_ensure(POL_TYPE_TEXT_FIELD);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointList, rows);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointList, addition);
  gtk_widget_class_bind_template_callback(widget_class, on_addition_committed);
  gtk_widget_class_bind_template_callback(widget_class, on_length_changed);
}

static void
pol_waypoint_list_init(PolWaypointList *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  pol_place_search_attach(self->addition);
  pol_text_field_set_placeholder(self->addition, _("Add a place, or 62 30.0 S 059 45.0 W"));
}

void
pol_waypoint_list_bind(PolWaypointList *self, PolDocument *document, PolScheduler *scheduler)
{
  self->document = pol_keep(self, document);
  self->preferences = pol_preferences_watch(self, G_CALLBACK(update));
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(scheduler, "changed", G_CALLBACK(show_times), self, G_CONNECT_SWAPPED);
  update(self);
}

void
pol_waypoint_list_begin_adding(PolWaypointList *self)
{
  gtk_widget_grab_focus(GTK_WIDGET(self->addition));
}
