/* The window's part in exporting. */
#include "app/pol-window-private.h"

#include <glib/gi18n-lib.h>

static void
on_exported(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(PolWindow) self = data;
  g_autoptr(GError) error = NULL;
  g_autofree char *name = pol_files_export_finish(result, &error);

  g_application_release(g_application_get_default());
  if (pol_window_is_closed(self))
    return;
  if (name == NULL) {
    pol_window_show_error(self, _("Could Not Export"), error);
    return;
  }

  /* A toast's title is markup. */
  g_autofree char *title = g_markup_printf_escaped(_("Exported “%s”"), name);

  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(title));
}

static void
on_export_chosen(PolWindow *self, int response, GtkFileChooser *chooser)
{
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;

  if (file != NULL && self->export.passage != NULL) {
    /* The file is finished even if the window is closed meanwhile. */
    g_application_hold(g_application_get_default());
    pol_files_export_async(&self->export, file, on_exported, g_object_ref(self));
  }
  pol_export_clear(&self->export);
}

void
pol_window_choose_export(PolWindow *self, PolExportFormat format)
{
  gboolean is_png = format == POL_EXPORT_PNG;
  GtkFileChooser *chooser =
      pol_window_make_chooser(self, is_png ? _("Export Chart") : _("Export Route"),
                              GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK(on_export_chosen));
  /* Translators: a file's name, before its ending. */
  g_autofree char *name = g_strconcat(_("passage"), is_png ? ".png" : ".geojson", NULL);

  pol_export_clear(&self->export);
  self->export = (PolExport){format, pol_passage_ref(pol_scheduler_get_passage(self->scheduler)),
                             pol_papers_list_notes(pol_document_get_papers(self->document)),
                             pol_chart_get_show(self->chart), self->load_ms};
  gtk_file_chooser_set_current_name(chooser, name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
