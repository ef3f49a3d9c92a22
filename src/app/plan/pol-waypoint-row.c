#include "app/plan/pol-waypoint-row.h"

#include <glib/gi18n-lib.h>

#include "app/plan/pol-place-search.h"
#include "app/plan/pol-waypoint-details.h"
#include "app/widgets/pol-text-field.h"
#include "geo/pol-geodesic.h"

struct _PolWaypointRow {
  GtkListBoxRow parent_instance;
  GtkLabel *number;
  PolTextField *name;
  PolTextField *position;
  GtkLabel *time;
  GtkLabel *remarks;
  GtkMenuButton *details;
  GtkMenuButton *more;
  PolDocument *document;
  PolNotation notation;
};

G_DEFINE_FINAL_TYPE(PolWaypointRow, pol_waypoint_row, GTK_TYPE_LIST_BOX_ROW)

static guint
get_index(PolWaypointRow *self)
{
  return gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(self));
}

/* A row that is being removed loses the focus after it has lost its waypoint. */
static gboolean
has_waypoint(PolWaypointRow *self)
{
  return get_index(self) < pol_document_get_n_waypoints(self->document);
}

static void
focus_row(PolWaypointRow *self, guint index)
{
  GtkListBox *list = GTK_LIST_BOX(gtk_widget_get_parent(GTK_WIDGET(self)));
  PolWaypointRow *row = POL_WAYPOINT_ROW(gtk_list_box_get_row_at_index(list, index));

  gtk_widget_grab_focus(GTK_WIDGET(row->position));
}

static void
on_name_committed(PolWaypointRow *self)
{
  g_autofree char *name = pol_text_field_dup_text(self->name);

  if (has_waypoint(self))
    pol_document_rename_waypoint(self->document, get_index(self), name);
}

static void
on_position_committed(PolWaypointRow *self)
{
  g_autofree char *text = pol_text_field_dup_text(self->position);
  g_autoptr(GError) error = NULL;
  const char *name = NULL;
  PolPosition position;

  if (!has_waypoint(self))
    return;
  if (!pol_place_search_parse(text, &position, &name, &error)) {
    pol_text_field_reject(self->position, error);
    return;
  }

  PolWaypoint waypoint = *pol_document_get_waypoint(self->document, get_index(self));
  g_autofree char *new_name = g_strdup(name != NULL ? name : waypoint.name);

  waypoint.name = new_name;
  waypoint.position = position;
  pol_document_set_waypoint(self->document, get_index(self), &waypoint);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.reveal", "u", get_index(self));
}

static void
reorder(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PolWaypointRow *self = POL_WAYPOINT_ROW(widget);
  guint from = get_index(self);
  guint to = g_str_equal(action, "waypoint.earlier") ? from - 1 : from + 1;

  /* First, so that what is being typed goes to the waypoint that it was meant for. */
  focus_row(self, to);
  pol_document_reorder_waypoint(self->document, from, to);
}

static void
insert_after(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PolWaypointRow *self = POL_WAYPOINT_ROW(widget);
  guint index = get_index(self);

  focus_row(self, index + 1);

  PolPosition from = pol_document_get_waypoint(self->document, index)->position;
  PolPosition to = pol_document_get_waypoint(self->document, index + 1)->position;

  pol_document_insert_waypoint(self->document, index + 1, pol_geodesic_interpolate(from, to, 0.5));
  focus_row(self, index + 1);
}

static void
remove_waypoint(GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr(PolWaypointRow) self = g_object_ref(POL_WAYPOINT_ROW(widget));

  pol_document_remove_waypoint(self->document, get_index(self));
}

/* Only when it is first wanted: an imported route may have hundreds of rows. */
static void
make_details(GtkMenuButton *button, gpointer data)
{
  PolWaypointRow *self = data;

  if (gtk_menu_button_get_popover(button) == NULL)
    gtk_menu_button_set_popover(button, pol_waypoint_details_new(self->document));
  pol_waypoint_details_show(POL_WAYPOINT_DETAILS(gtk_menu_button_get_popover(button)),
                            get_index(self), self->notation);
}

/* Only when it is wanted, since rows come and go, and GTK 4.8 never frees all of a menu. */
static void
make_menu(GtkMenuButton *button, gpointer data)
{
  if (gtk_menu_button_get_popover(button) != NULL)
    return;

  g_autoptr(GMenu) menu = g_menu_new();
  g_autoptr(GMenu) moves = g_menu_new();
  g_autoptr(GMenu) edits = g_menu_new();

  g_menu_append(moves, _("Move _Up"), "waypoint.earlier");
  g_menu_append(moves, _("Move _Down"), "waypoint.later");
  g_menu_append(edits, _("_Insert After"), "waypoint.insert");
  g_menu_append(edits, _("_Remove"), "waypoint.remove");
  g_menu_append_section(menu, NULL, G_MENU_MODEL(moves));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(edits));
  gtk_menu_button_set_popover(button, gtk_popover_menu_new_from_model(G_MENU_MODEL(menu)));
}

static void
pol_waypoint_row_class_init(PolWaypointRowClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-waypoint-row.ui");

  gtk_widget_class_install_action(widget_class, "waypoint.earlier", NULL, reorder);
  gtk_widget_class_install_action(widget_class, "waypoint.later", NULL, reorder);
  gtk_widget_class_install_action(widget_class, "waypoint.insert", NULL, insert_after);
  gtk_widget_class_install_action(widget_class, "waypoint.remove", NULL, remove_waypoint);
  g_type_ensure(POL_TYPE_TEXT_FIELD);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, number);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, name);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, position);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, remarks);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, time);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, details);
  gtk_widget_class_bind_template_child(widget_class, PolWaypointRow, more);
  gtk_widget_class_bind_template_callback(widget_class, on_name_committed);
  gtk_widget_class_bind_template_callback(widget_class, on_position_committed);
}

static void
pol_waypoint_row_init(PolWaypointRow *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  pol_place_search_attach(self->position);
  gtk_menu_button_set_create_popup_func(self->details, make_details, self, NULL);
  gtk_menu_button_set_create_popup_func(self->more, make_menu, NULL, NULL);
}

PolWaypointRow *
pol_waypoint_row_new(PolDocument *document)
{
  PolWaypointRow *self = g_object_new(POL_TYPE_WAYPOINT_ROW, NULL);

  self->document = pol_keep(self, document);
  return self;
}

void
pol_waypoint_row_update(PolWaypointRow *self, PolNotation notation)
{
  guint index = get_index(self);
  const PolWaypoint *waypoint = pol_document_get_waypoint(self->document, index);
  gboolean has_next = index + 1 < pol_document_get_n_waypoints(self->document);
  g_autofree char *number = g_strdup_printf("%u", index + 1);
  g_autofree char *placeholder = g_strdup_printf(_("Waypoint %u"), index + 1);
  g_autofree char *position = pol_notation_format_position(notation, waypoint->position);
  g_autofree char *remarks =
      pol_waypoint_details_describe(pol_document_get_request(self->document), index, notation);

  self->notation = notation;
  if (gtk_menu_button_get_popover(self->details) != NULL)
    make_details(self->details, self);
  gtk_label_set_text(self->remarks, remarks);
  gtk_widget_set_visible(GTK_WIDGET(self->remarks), *remarks != '\0');
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->remarks), waypoint->notes);
  gtk_label_set_text(self->number, number);
  pol_text_field_set_placeholder(self->name, placeholder);
  pol_text_field_set_value(self->name, waypoint->name != NULL ? waypoint->name : "");
  pol_text_field_set_value(self->position, position);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "waypoint.earlier", index > 0);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "waypoint.later", has_next);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "waypoint.insert", has_next);
}

void
pol_waypoint_row_show_time(PolWaypointRow *self, PolTime time)
{
  g_autofree char *text = time != POL_TIME_NONE ? pol_time_format_minute(time) : NULL;

  gtk_label_set_text(self->time, text != NULL ? text + strlen("2026-") : "");
}
