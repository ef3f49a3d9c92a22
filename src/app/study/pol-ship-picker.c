#include "app/study/pol-ship-picker.h"

#include <glib/gi18n-lib.h>

#include "app/ship/pol-ship-store.h"

#define MAX_LIST_PX 300

struct _PolShipPicker {
  AdwBin parent_instance;
  GtkMenuButton *button;
  GtkWidget *list; /* of GtkCheckButton, each with its "ship" */
};

G_DEFINE_FINAL_TYPE(PolShipPicker, pol_ship_picker, ADW_TYPE_BIN)

GArray *
pol_ship_picker_list(PolShipPicker *self)
{
  GArray *ships = g_array_new(FALSE, FALSE, sizeof(PolShip));

  for (GtkWidget *tick = gtk_widget_get_first_child(self->list); tick != NULL;
       tick = gtk_widget_get_next_sibling(tick))
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(tick)))
      g_array_append_vals(ships, g_object_get_data(G_OBJECT(tick), "ship"), 1);
  return ships;
}

static void
show_count(PolShipPicker *self)
{
  g_autoptr(GArray) ships = pol_ship_picker_list(self);
  g_autofree char *label = g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "%u Ship", "%u Ships", ships->len + 1), ships->len + 1);

  gtk_menu_button_set_label(self->button, label);
}

/* One of the same name keeps her tick. */
static void
add_ship(PolShipPicker *self, const PolShip *ship)
{
  GtkWidget *tick = gtk_widget_get_first_child(self->list);

  while (tick != NULL &&
         !g_str_equal(gtk_check_button_get_label(GTK_CHECK_BUTTON(tick)), ship->name))
    tick = gtk_widget_get_next_sibling(tick);
  if (tick == NULL) {
    tick = gtk_check_button_new_with_label(ship->name);
    g_signal_connect_swapped(tick, "toggled", G_CALLBACK(show_count), self);
    gtk_box_append(GTK_BOX(self->list), tick);
  }
  g_object_set_data_full(G_OBJECT(tick), "ship", g_memdup2(ship, sizeof *ship), g_free);
}

static void
on_read(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(GPtrArray) stored = pol_ship_store_read_finish(result);

  for (guint i = 0; gtk_widget_get_mapped(GTK_WIDGET(source)) && i < stored->len; i++)
    if (((PolStoredShip *)stored->pdata[i])->error == NULL)
      add_ship(POL_SHIP_PICKER(source), &((PolStoredShip *)stored->pdata[i])->ship);
}

static void
on_opened(PolShipPicker *self)
{
  pol_ship_store_read_async(self, NULL, on_read);
}

static void
pol_ship_picker_class_init(PolShipPickerClass *klass)
{
}

static void
pol_ship_picker_init(PolShipPicker *self)
{
  GtkWidget *popover;

  self->list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  popover =
      g_object_new(GTK_TYPE_POPOVER, "child",
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                                GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                                "max-content-height", MAX_LIST_PX, NULL),
                   NULL);
  self->button = g_object_new(GTK_TYPE_MENU_BUTTON, "popover", popover, "tooltip-text",
                              _("Other ships to compare with the plan’s"), NULL);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->button));
  for (const char *const *name = pol_ship_list_presets(); *name != NULL; name++) {
    PolShip ship;

    pol_ship_find_preset(*name, &ship, NULL);
    add_ship(self, &ship);
  }
  show_count(self);
  g_signal_connect_swapped(popover, "show", G_CALLBACK(on_opened), self);
}
