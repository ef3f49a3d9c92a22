#include "app/plan/pol-waypoint-details.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "app/plan/pol-deadline.h"
#include "io/route/pol-waypoint-details.h"

struct _PolWaypointDetails {
  GtkPopover parent_instance;
  GtkWidget *deadline;
  PolTextField *latest;
  GtkWidget *call;
  GtkSpinButton *stay;
  PolTextField *earliest;
  GtkCheckButton *refuels;
  GtkTextView *notes;
  GtkWidget *section;
  GtkToggleButton *optimised;
  GtkToggleButton *rhumb;
  GtkToggleButton *great_circle;
  GtkSpinButton *speed;
  GtkLabel *speed_unit;
  GtkSpinButton *off_track;
  GtkLabel *off_track_unit;

  PolDocument *document;
  guint index;
  PolNotation notation;
  gboolean has_new_notes;
  gboolean is_showing; /* so the widgets' changes are not the user's */
};

G_DEFINE_FINAL_TYPE(PolWaypointDetails, pol_waypoint_details, GTK_TYPE_POPOVER)

/* A figure from a file may have more decimals than are shown, and keeps them until it is edited. */
static void
read_figure(GtkSpinButton *spin, double unit, double *figure)
{
  double shown = gtk_spin_button_get_value(spin);

  if (fabs(shown - *figure / unit) > 0.501 * pow(0.1, gtk_spin_button_get_digits(spin)))
    *figure = shown * unit;
}

static void
commit(PolWaypointDetails *self)
{
  if (self->is_showing || self->index >= pol_document_get_n_waypoints(self->document))
    return;

  PolWaypoint waypoint = *pol_document_get_waypoint(self->document, self->index);
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->notes);
  g_autofree char *notes = NULL;

  if (self->has_new_notes) {
    g_object_get(buffer, "text", &notes, NULL);
    waypoint.notes = notes;
    self->has_new_notes = FALSE;
  }
  waypoint.sailing = gtk_toggle_button_get_active(self->rhumb)          ? POL_SAILING_RHUMB
                     : gtk_toggle_button_get_active(self->great_circle) ? POL_SAILING_GREAT_CIRCLE
                                                                        : POL_SAILING_OPTIMISED;
  waypoint.refuels = gtk_check_button_get_active(self->refuels);
  read_figure(self->stay, POL_HOUR_S, &waypoint.stay_s);
  read_figure(self->speed, pol_notation_get_speed_unit(self->notation).size, &waypoint.speed_mps);
  read_figure(self->off_track, pol_notation_get_distance_unit(self->notation).size,
              &waypoint.off_track_m);
  pol_document_set_waypoint(self->document, self->index, &waypoint);
}

static void
on_edited(PolWaypointDetails *self, GtkWidget *widget)
{
  /* One button of a group goes out before the next comes in. */
  if (!GTK_IS_TOGGLE_BUTTON(widget) || gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(widget)))
    commit(self);
}

static void
on_latest_committed(PolWaypointDetails *self)
{
  pol_deadline_commit(self->latest, self->document, self->index);
}

static void
on_earliest_committed(PolWaypointDetails *self)
{
  g_autofree char *text = pol_text_field_dup_text(self->earliest);
  g_autoptr(GError) error = NULL;

  if (self->index >= pol_document_get_n_waypoints(self->document))
    return;

  PolWaypoint waypoint = *pol_document_get_waypoint(self->document, self->index);

  waypoint.earliest = 0;
  if (pol_detail_parse(POL_DETAIL_EARLIEST, text, &waypoint, &error))
    pol_document_set_waypoint(self->document, self->index, &waypoint);
  else
    pol_text_field_reject(self->earliest, error);
}

/* Notes wait for the popover to close, or each letter would be a step to undo. */
static void
on_notes_typed(PolWaypointDetails *self)
{
  self->has_new_notes |= !self->is_showing;
}

/* Takes in what has been typed and not yet entered. */
static void
on_closed(PolWaypointDetails *self)
{
  self->is_showing = TRUE;
  gtk_spin_button_update(self->stay);
  gtk_spin_button_update(self->speed);
  gtk_spin_button_update(self->off_track);
  self->is_showing = FALSE;
  commit(self);
  pol_text_field_commit(self->latest);
  pol_text_field_commit(self->earliest);
}

static void
pol_waypoint_details_class_init(PolWaypointDetailsClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-waypoint-details.ui");

  g_type_ensure(POL_TYPE_TEXT_FIELD);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, call);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, stay);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, notes);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, section);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, optimised);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, rhumb);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, great_circle);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, speed);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, speed_unit);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, off_track);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, off_track_unit);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, deadline);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, latest);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, earliest);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointDetails, refuels);
  gtk_widget_class_bind_template_callback(widget_class, on_earliest_committed);
  gtk_widget_class_bind_template_callback(widget_class, on_latest_committed);
  gtk_widget_class_bind_template_callback(widget_class, on_edited);
  gtk_widget_class_bind_template_callback(widget_class, on_closed);
}

static void
pol_waypoint_details_init(PolWaypointDetails *self)
{
  self->is_showing = TRUE;
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_object(gtk_text_view_get_buffer(self->notes), "changed",
                          G_CALLBACK(on_notes_typed), self, G_CONNECT_SWAPPED);
}

GtkWidget *
pol_waypoint_details_new(PolDocument *document)
{
  PolWaypointDetails *self = g_object_new(POL_TYPE_WAYPOINT_DETAILS, NULL);

  self->document = pol_keep(self, document);
  return GTK_WIDGET(self);
}

void
pol_waypoint_details_show(PolWaypointDetails *self, guint index, PolNotation notation)
{
  const PolWaypoint *waypoint = pol_document_get_waypoint(self->document, index);
  gboolean has_next = index + 1 < pol_document_get_n_waypoints(self->document);
  GtkToggleButton *sailings[] = {self->optimised, self->rhumb, self->great_circle};
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->notes);
  PolUnit speed = pol_notation_get_speed_unit(notation);
  PolUnit distance = pol_notation_get_distance_unit(notation);
  g_autofree char *earliest =
      waypoint->earliest != 0 ? pol_time_format_minute(waypoint->earliest) : NULL;

  self->index = index;
  self->notation = notation;
  self->is_showing = TRUE;
  gtk_widget_set_visible(self->deadline, index > 0);
  pol_deadline_show(self->latest, self->document, index);
  gtk_widget_set_visible(self->call, index > 0 && has_next);
  gtk_widget_set_visible(self->section, has_next);
  gtk_spin_button_set_value(self->stay, waypoint->stay_s / POL_HOUR_S);
  pol_text_field_set_value(self->earliest, earliest != NULL ? earliest : "");
  gtk_check_button_set_active(self->refuels, waypoint->refuels);
  gtk_toggle_button_set_active(sailings[waypoint->sailing], TRUE);
  gtk_spin_button_set_value(self->speed, waypoint->speed_mps / speed.size);
  gtk_label_set_text(self->speed_unit, speed.symbol);
  gtk_spin_button_set_value(self->off_track, waypoint->off_track_m / distance.size);
  gtk_label_set_text(self->off_track_unit, distance.symbol);
  if (!self->has_new_notes)
    gtk_text_buffer_set_text(buffer, waypoint->notes != NULL ? waypoint->notes : "", -1);
  self->is_showing = FALSE;
}

char *
pol_waypoint_details_describe(const PolRequest *request, guint index, PolNotation notation)
{
  const PolWaypoint *waypoint = &g_array_index(request->waypoints, PolWaypoint, index);
  gboolean has_next = index + 1 < request->waypoints->len;
  PolUnit distance = pol_notation_get_distance_unit(notation);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(1, g_free, TRUE);
  double port_m = pol_get_side_limit_m(waypoint->off_track_m, waypoint->ecdis.sides_m, FALSE);
  double starboard_m = pol_get_side_limit_m(waypoint->off_track_m, waypoint->ecdis.sides_m, TRUE);

  if (index > 0 && waypoint->latest != 0) {
    g_autofree char *latest = pol_time_format_minute(waypoint->latest);

    g_ptr_array_add(parts, g_strdup_printf(_("by %s"), latest));
  }
  if (index > 0 && has_next && waypoint->earliest != 0) {
    g_autofree char *earliest = pol_time_format_minute(waypoint->earliest);

    g_ptr_array_add(parts, g_strdup_printf(_("not before %s"), earliest));
  }
  if (index > 0 && has_next && waypoint->refuels)
    g_ptr_array_add(parts, g_strdup(_("refuels")));
  if (index > 0 && has_next && waypoint->stay_s > 0)
    g_ptr_array_add(parts, g_strdup_printf(_("stay %.4g h"), waypoint->stay_s / POL_HOUR_S));
  if (has_next && waypoint->sailing != POL_SAILING_OPTIMISED)
    g_ptr_array_add(parts, g_strdup(waypoint->sailing == POL_SAILING_RHUMB ? _("rhumb line")
                                                                           : _("great circle")));
  if (has_next && waypoint->speed_mps > 0)
    g_ptr_array_add(parts, pol_notation_format_speed(notation, waypoint->speed_mps));
  if (has_next && port_m != starboard_m)
    /* Translators: the off-track limits to port and to starboard, and their unit. */
    g_ptr_array_add(parts,
                    g_strdup_printf(_("XTL port %.2f, starboard %.2f %s"), port_m / distance.size,
                                    starboard_m / distance.size, distance.symbol));
  else if (has_next && waypoint->off_track_m > 0)
    g_ptr_array_add(parts, g_strdup_printf(_("XTL %.2f %s"), waypoint->off_track_m / distance.size,
                                           distance.symbol));
  if (waypoint->notes != NULL && *waypoint->notes != '\0')
    g_ptr_array_add(parts, g_strdup(_("notes")));
  return parts->len > 0 ? g_strjoinv(" · ", (char **)parts->pdata) : g_strdup("");
}
