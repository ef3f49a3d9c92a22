/* The window's part in opening and exporting: dialogs, drops and messages. */
#include "app/pol-window-private.h"

#include <glib/gi18n-lib.h>

static gboolean
is_closed(PolWindow *self)
{
  return self->scheduler == NULL || gtk_window_get_application(GTK_WINDOW(self)) == NULL;
}

static void
show_error(PolWindow *self, const char *heading, const GError *error)
{
  g_autofree char *body = g_utf8_make_valid(error->message, -1);
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, body);

  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

static void
begin_reading(PolWindow *self)
{
  g_cancellable_cancel(self->reading);
  g_clear_object(&self->reading);
  self->reading = g_cancellable_new();
  /* GDAL takes itself apart when the process exits, which a reader must not live to see. */
  g_application_hold(g_application_get_default());
  pol_status_bar_set_reading(self->status, TRUE);
  pol_window_update_actions(self);
}

void
pol_window_stop_reading(PolWindow *self)
{
  g_cancellable_cancel(self->reading);
  g_clear_object(&self->reading);
  pol_status_bar_set_reading(self->status, FALSE);
  pol_window_update_actions(self);
}

/* Whether there is a result to use. Reports a failure under @heading. */
static gboolean
end_reading(PolWindow *self, const char *heading, const GError *error)
{
  g_application_release(g_application_get_default());
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED) || is_closed(self))
    return FALSE;
  pol_window_stop_reading(self);
  if (error != NULL)
    show_error(self, heading, error);
  return error == NULL;
}

static void
on_exercise_loaded(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(PolWindow) self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(PolRequest) request = pol_files_load_exercise_finish(result, &error);

  if (!end_reading(self, _("Could Not Load the Chart"), error))
    return;
  self->load_ms = 0;
  if (pol_window_is_ready(self)) {
    pol_document_replace(self->document, request);
    return;
  }
  pol_document_reset(self->document, request);
  gtk_widget_child_focus(GTK_WIDGET(self->chart), GTK_DIR_TAB_FORWARD);
  pol_window_open(self, (GFile **)self->waiting_files->pdata, self->waiting_files->len);
  g_ptr_array_set_size(self->waiting_files, 0);
}

void
pol_window_load_exercise(PolWindow *self)
{
  begin_reading(self);
  pol_files_load_exercise_async(pol_document_get_request(self->document), self->reading,
                                on_exercise_loaded, g_object_ref(self));
}

static void
on_files_read(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(PolWindow) self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(PolOpening) opening = pol_files_read_finish(result, &error);

  if (!end_reading(self, _("Could Not Open"), error))
    return;
  self->load_ms = opening->load_ms;
  pol_document_open(self->document, opening);
  pol_window_frame(self);
}

void
pol_window_open(PolWindow *self, GFile *const *files, guint n_files)
{
  if (!pol_window_is_ready(self)) {
    for (guint i = 0; i < n_files; i++)
      g_ptr_array_add(self->waiting_files, g_object_ref(files[i]));
  } else if (n_files > 0) {
    begin_reading(self);
    pol_files_read_async(files, n_files, self->reading, on_files_read, g_object_ref(self));
  }
}

static gboolean
on_drop(PolWindow *self, const GValue *value)
{
  g_autoptr(GPtrArray) files = g_ptr_array_new();

  for (GSList *link = g_value_get_boxed(value); link != NULL; link = link->next)
    g_ptr_array_add(files, link->data);
  pol_window_open(self, (GFile **)files->pdata, files->len);
  return files->len > 0;
}

static GtkFileChooser *
make_chooser(PolWindow *self, const char *title, GtkFileChooserAction action, GCallback on_response)
{
  g_clear_object(&self->chooser);
  self->chooser = gtk_file_chooser_native_new(title, GTK_WINDOW(self), action, NULL, NULL);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
  g_signal_connect_swapped(self->chooser, "response", on_response, self);
  return GTK_FILE_CHOOSER(self->chooser);
}

static void
add_ice_filters(GtkFileChooser *chooser)
{
  static const char *const suffixes[] = {"tif", "tiff", "nc",   "nc4",     "hdf", "h4",
                                         "h5",  "he5",  "json", "geojson", "gz",  "csv"};
  g_autoptr(GtkFileFilter) ice = gtk_file_filter_new();
  g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

  gtk_file_filter_set_name(ice, _("Ice, Meshes, Ships, Routes and Waypoints"));
  for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
    gtk_file_filter_add_suffix(ice, suffixes[i]);
  gtk_file_filter_set_name(all, _("All Files"));
  gtk_file_filter_add_pattern(all, "*");
  gtk_file_chooser_add_filter(chooser, ice);
  gtk_file_chooser_add_filter(chooser, all);
}

static void
on_ice_chosen(PolWindow *self, int response, GtkFileChooser *chooser)
{
  if (response != GTK_RESPONSE_ACCEPT)
    return;

  g_autoptr(GListModel) chosen = gtk_file_chooser_get_files(chooser);
  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_object_unref);

  for (guint i = 0; i < g_list_model_get_n_items(chosen); i++)
    g_ptr_array_add(files, g_list_model_get_item(chosen, i));
  pol_window_open(self, (GFile **)files->pdata, files->len);
}

void
pol_window_choose_ice(PolWindow *self, GtkFileChooserAction action)
{
  gboolean is_folder = action == GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER;
  GtkFileChooser *chooser =
      make_chooser(self, is_folder ? _("Open a Folder of Ice Files") : _("Open Files"), action,
                   G_CALLBACK(on_ice_chosen));

  if (!is_folder) {
    gtk_file_chooser_set_select_multiple(chooser, TRUE);
    add_ice_filters(chooser);
  }
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void
on_exported(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(PolWindow) self = data;
  g_autoptr(GError) error = NULL;
  g_autofree char *name = pol_files_export_finish(result, &error);

  g_application_release(g_application_get_default());
  if (is_closed(self))
    return;
  if (name == NULL) {
    show_error(self, _("Could Not Export"), error);
    return;
  }

  /* A toast's title is markup. */
  g_autofree char *title = g_markup_printf_escaped(_("Exported “%s”"), name);

  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(title));
}

static void
on_export_chosen(PolWindow *self, int response, GtkFileChooser *chooser)
{
  g_autoptr(PolPassage) passage = g_steal_pointer(&self->exported);
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;

  if (file == NULL || passage == NULL)
    return;
  /* The file is finished even if the window is closed meanwhile. */
  g_application_hold(g_application_get_default());
  pol_files_export_async(passage, self->load_ms, self->export_format, file, on_exported,
                         g_object_ref(self));
}

void
pol_window_choose_export(PolWindow *self, PolExport format)
{
  gboolean is_png = format == POL_EXPORT_PNG;
  GtkFileChooser *chooser =
      make_chooser(self, is_png ? _("Export Chart") : _("Export Route"),
                   GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK(on_export_chosen));
  /* Translators: a file's name, before its ending. */
  g_autofree char *name = g_strconcat(_("passage"), is_png ? ".png" : ".geojson", NULL);

  g_clear_pointer(&self->exported, pol_passage_unref);
  self->exported = pol_passage_ref(pol_scheduler_get_passage(self->scheduler));
  self->export_format = format;
  gtk_file_chooser_set_current_name(chooser, name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static gboolean
on_close_request(PolWindow *self)
{
  g_cancellable_cancel(self->reading);
  return GDK_EVENT_PROPAGATE;
}

void
pol_window_init_files(PolWindow *self)
{
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  self->waiting_files = g_ptr_array_new_with_free_func(g_object_unref);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(on_drop), self);
  g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

void
pol_window_dispose_files(PolWindow *self)
{
  g_cancellable_cancel(self->reading);
  g_clear_object(&self->reading);
  g_clear_object(&self->chooser);
  g_clear_pointer(&self->waiting_files, g_ptr_array_unref);
  g_clear_pointer(&self->exported, pol_passage_unref);
}
