#include "app/ship/pol-ship-chooser.h"

#include <glib/gi18n-lib.h>

#include "app/ship/pol-ship-editor.h"
#include "app/ship/pol-ship-guess.h"
#include "app/ship/pol-ship-row.h"
#include "app/ship/pol-ship-store.h"
#include "app/widgets/pol-dialog.h"
#include "geo/pol-units.h"

struct _PolShipChooser {
  GtkBox parent_instance;
  GtkMenuButton *ship_menu;
  GtkLabel *ship_name;
  GtkLabel *ship_figures;
  GtkDropDown *ice_class;
  GtkListBox *ships;

  PolDocument *document;
  GPtrArray *listed;    /* of PolStoredShip, one for each row */
  PolStoredShip origin; /* the ship that was last chosen or applied, with her file */
  GtkFileChooserNative *chooser;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(PolShipChooser, pol_ship_chooser, GTK_TYPE_BOX)

static char *
describe(const PolShip *ship)
{
  return g_strdup_printf(_("%.1f kn, in ice up to %.0f %%"), ship->speed_mps / POL_KNOT_MPS,
                         ship->max_ice_pct);
}

static void
update(PolShipChooser *self)
{
  const PolRequest *request = pol_document_get_request(self->document);
  const PolShip *fixed = pol_request_get_fixed_ship(request);
  const PolShip *ship = fixed != NULL ? fixed : &request->ship;
  g_autofree char *figures = describe(ship);

  self->is_updating = TRUE;
  gtk_widget_set_sensitive(GTK_WIDGET(self), fixed == NULL);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->ship_menu),
                              fixed != NULL ? _("The open mesh fixes the ship.") : ship->name);
  gtk_label_set_text(self->ship_name, ship->name);
  gtk_label_set_text(self->ship_figures, figures);
  gtk_widget_set_visible(GTK_WIDGET(self->ice_class), ship->ice_class != POL_CLASS_UNKNOWN);
  if (ship->ice_class != POL_CLASS_UNKNOWN)
    gtk_drop_down_set_selected(self->ice_class, ship->ice_class);
  self->is_updating = FALSE;
}

static gboolean
is_current(PolShipChooser *self, const PolShip *ship)
{
  const PolShip *current = &pol_document_get_request(self->document)->ship;
  PolShip other = *ship;

  other.risk = current->risk;
  return pol_ship_equal(current, &other);
}

static void
take_ship(PolShipChooser *self, const PolShip *ship, const char *path)
{
  const PolRequest *request = pol_document_get_request(self->document);

  g_free(self->origin.path);
  self->origin = (PolStoredShip){g_strdup(path), NULL, *ship};
  self->origin.ship.risk = request->ship.risk;
  pol_document_set_settings(self->document, &request->settings, &self->origin.ship);
}

static void
on_class_chosen(PolShipChooser *self)
{
  if (self->is_updating || self->document == NULL)
    return;

  const PolRequest *request = pol_document_get_request(self->document);
  PolShip ship = request->ship;

  ship.ice_class = gtk_drop_down_get_selected(self->ice_class);
  pol_ship_vouch_for(&ship, "hull.ice_class");
  pol_document_set_settings(self->document, &request->settings, &ship);
}

static char *
dup_subtitle(const PolStoredShip *stored)
{
  const PolShipField *classes = pol_ship_get_field((guint)pol_ship_find_field("hull.ice_class"));

  if (stored->error != NULL)
    return g_strdup(stored->error->message);

  g_autofree char *figures = describe(&stored->ship);
  g_autofree char *file = stored->path != NULL ? g_filename_display_basename(stored->path) : NULL;

  return g_strjoin(" · ", _(classes->choices[stored->ship.ice_class].label), figures, file, NULL);
}

/* Takes over @stored. */
static void
append_ship(PolShipChooser *self, PolStoredShip *stored)
{
  g_autofree char *subtitle = dup_subtitle(stored);
  gboolean is_ship = stored->error == NULL;
  /* In libadwaita 1.2 a row's subtitle is markup whatever "use-markup" says. */
  g_autofree char *title_markup =
      g_markup_escape_text(is_ship ? stored->ship.name : _("Unreadable file"), -1);
  g_autofree char *subtitle_markup = g_markup_escape_text(subtitle, -1);
  GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title_markup, "subtitle",
                                subtitle_markup, "activatable", is_ship, "title-lines", 1, NULL);

  if (is_ship && is_current(self, &stored->ship))
    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              gtk_image_new_from_icon_name("object-select-symbolic"));
  g_ptr_array_add(self->listed, stored);
  gtk_list_box_append(self->ships, row);
}

/* The user's own come first. */
static void
on_listed(GObject *source, GAsyncResult *result, gpointer data)
{
  PolShipChooser *self = POL_SHIP_CHOOSER(source);
  g_autoptr(GPtrArray) saved = pol_ship_store_read_finish(result);

  for (; self->listed->len > 0; g_ptr_array_remove_index(self->listed, 0))
    gtk_list_box_remove(self->ships, GTK_WIDGET(gtk_list_box_get_row_at_index(self->ships, 0)));
  while (saved->len > 0)
    append_ship(self, g_ptr_array_steal_index(saved, 0));
  for (const char *const *name = pol_ship_list_presets(); *name != NULL; name++) {
    PolStoredShip *preset = g_new0(PolStoredShip, 1);

    pol_ship_find_preset(*name, &preset->ship, &preset->error);
    append_ship(self, preset);
  }
}

static void
list_ships(PolShipChooser *self)
{
  pol_ship_store_read_async(self, NULL, on_listed);
}

static void
on_ship_activated(PolShipChooser *self, GtkListBoxRow *row)
{
  const PolStoredShip *stored = self->listed->pdata[gtk_list_box_row_get_index(row)];

  gtk_menu_button_popdown(self->ship_menu);
  take_ship(self, &stored->ship, stored->path);
}

static void
on_read(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(GPtrArray) ships = pol_ship_store_read_finish(result);
  const PolStoredShip *stored = ships->pdata[0];

  if (gtk_widget_get_root(GTK_WIDGET(source)) == NULL)
    return;
  /* Without her path: Save is to put her among the user's ships, and spare the original. */
  if (stored->error == NULL)
    take_ship(POL_SHIP_CHOOSER(source), &stored->ship, NULL);
  else
    pol_dialog_tell(GTK_WIDGET(source), _("Cannot Open the Ship"), stored->error->message);
}

static void
on_file_chosen(PolShipChooser *self, int response, GtkFileChooser *chooser)
{
  g_autofree char *path = pol_ship_store_dup_chosen(GTK_WIDGET(self), chooser, response);

  if (path != NULL)
    pol_ship_store_read_async(self, path, on_read);
}

static void
on_open(PolShipChooser *self)
{
  gtk_menu_button_popdown(self->ship_menu);
  g_clear_object(&self->chooser);
  self->chooser = pol_ship_store_new_chooser(GTK_WIDGET(self), GTK_FILE_CHOOSER_ACTION_OPEN);
  g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_file_chosen), self);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void
on_applied(PolShipChooser *self, PolShipEditor *editor)
{
  take_ship(self, pol_ship_editor_get_ship(editor), pol_ship_editor_get_path(editor));
}

static void
edit(PolShipChooser *self, const PolShip *ship, const char *path)
{
  PolShipEditor *editor =
      pol_ship_editor_new(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), ship, path);

  gtk_menu_button_popdown(self->ship_menu);
  g_signal_connect_object(editor, "applied", G_CALLBACK(on_applied), self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(editor));
}

/* Any other ship must not be saved over that one's file. */
static void
on_edit(PolShipChooser *self)
{
  edit(self, &pol_document_get_request(self->document)->ship,
       is_current(self, &self->origin.ship) ? self->origin.path : NULL);
}

/* Her figures start as the present ship's, and each is a guess until the user gives it. */
static void
on_new(PolShipChooser *self)
{
  PolShip ship = pol_document_get_request(self->document)->ship;

  g_strlcpy(ship.name, _("New Ship"), sizeof ship.name);
  pol_ship_assume_all(&ship);
  edit(self, &ship, NULL);
}

static void
pol_ship_chooser_finalize(GObject *object)
{
  PolShipChooser *self = POL_SHIP_CHOOSER(object);

  g_clear_object(&self->chooser);
  g_ptr_array_unref(self->listed);
  g_free(self->origin.path);
  G_OBJECT_CLASS(pol_ship_chooser_parent_class)->finalize(object);
}

static void
pol_ship_chooser_class_init(PolShipChooserClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-ship-chooser.ui");

  G_OBJECT_CLASS(klass)->finalize = pol_ship_chooser_finalize;
  gtk_widget_class_bind_template_child(widget_class, PolShipChooser, ship_menu);
  gtk_widget_class_bind_template_child(widget_class, PolShipChooser, ship_name);
  gtk_widget_class_bind_template_child(widget_class, PolShipChooser, ship_figures);
  gtk_widget_class_bind_template_child(widget_class, PolShipChooser, ice_class);
  gtk_widget_class_bind_template_child(widget_class, PolShipChooser, ships);
  gtk_widget_class_bind_template_callback(widget_class, list_ships);
  gtk_widget_class_bind_template_callback(widget_class, on_class_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_ship_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_open);
  gtk_widget_class_bind_template_callback(widget_class, on_edit);
  gtk_widget_class_bind_template_callback(widget_class, on_new);
}

static void
pol_ship_chooser_init(PolShipChooser *self)
{
  g_autoptr(GListModel) classes =
      pol_ship_field_new_choices(pol_ship_get_field((guint)pol_ship_find_field("hull.ice_class")));

  self->listed = g_ptr_array_new_with_free_func((GDestroyNotify)pol_stored_ship_free);
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drop_down_set_model(self->ice_class, classes);
}

void
pol_ship_chooser_bind(PolShipChooser *self, PolDocument *document)
{
  self->document = pol_keep(self, document);
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
}

const PolShip *
pol_request_get_fixed_ship(const PolRequest *request)
{
  return request->mesh != NULL && request->mesh->waters != NULL
             ? pol_waters_get_ship(request->mesh->waters)
             : NULL;
}
