#include "app/widgets/pol-form.h"

#include <glib/gi18n-lib.h>

#include "app/widgets/pol-dialog.h"
#include "base/pol-error.h"
#include "io/text/pol-table.h"

typedef struct {
  PolForm form;
  GtkWidget *entries[POL_FORM_MAX_FIELDS];
} Asking;

static void present(GtkWindow *parent, const PolForm *form, const GError *error);

static void
free_asking(gpointer data, GClosure *closure)
{
  Asking *asking = data;

  if (asking->form.free != NULL)
    asking->form.free(asking->form.data);
  g_free(asking);
}

static void
on_accepted(GtkWindow *dialog, const char *response, Asking *asking)
{
  g_auto(GStrv) texts = g_new0(char *, POL_FORM_MAX_FIELDS + 1);
  g_autoptr(GError) error = NULL;
  PolForm form = asking->form;

  for (guint i = 0; form.fields[i].label != NULL; i++)
    form.fields[i].value = texts[i] =
        g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(asking->entries[i]))));
  if (form.func(texts, form.data, &error))
    return;
  asking->form.free = NULL;
  present(gtk_window_get_transient_for(dialog), &form, error);
}

static GtkWidget *
add_field(GtkGrid *grid, int row, const PolFormField *field)
{
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", field->value != NULL ? field->value : "",
                                  "activates-default", TRUE, "hexpand", TRUE, "width-chars", 22,
                                  "truncate-multiline", TRUE, NULL);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", field->label, "xalign", 0.0,
                                  "mnemonic-widget", entry, NULL);

  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, field->label,
                                 -1);
  gtk_grid_attach(grid, label, 0, row, 1, 1);
  gtk_grid_attach(grid, entry, 1, row, 1, 1);
  return entry;
}

static void
present(GtkWindow *parent, const PolForm *form, const GError *error)
{
  g_autofree char *body = g_utf8_make_valid(error != NULL ? error->message : form->body, -1);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, form->heading, body));
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, NULL);
  Asking *asking = g_memdup2(&(Asking){*form}, sizeof *asking);

  for (int i = 0; form->fields[i].label != NULL; i++)
    asking->entries[i] = add_field(grid, i, &form->fields[i]);
  adw_message_dialog_set_extra_child(dialog, GTK_WIDGET(grid));
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "accept", form->accept, NULL);
  adw_message_dialog_set_response_appearance(dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "accept");
  adw_message_dialog_set_close_response(dialog, "cancel");
  gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
  g_signal_connect_data(dialog, "response::accept", G_CALLBACK(on_accepted), asking, free_asking,
                        0);
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_widget_grab_focus(asking->entries[0]);
}

void
pol_form_present(GtkWidget *widget, const PolForm *form)
{
  present(GTK_WINDOW(gtk_widget_get_root(widget)), form, NULL);
}

gboolean
pol_form_read_number(const char *text, const char *label, double least, double most, double unit,
                     double *value, GError **error)
{
  double number = pol_table_parse_number(text);

  if (*text == '\0')
    return TRUE;
  if (!pol_check_range(number, least, most, label, error))
    return FALSE;
  *value = number * unit;
  return TRUE;
}
