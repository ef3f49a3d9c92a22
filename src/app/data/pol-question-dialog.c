#include "app/data/pol-question-dialog.h"

#include <glib/gi18n-lib.h>

#include "app/data/pol-column-form.h"
#include "io/route/pol-route-columns.h"

#define MAX_CHOICES_PX 280

typedef struct {
  PolOpening *opening;
  GPtrArray *choices; /* of GtkCheckButton, in the question's order */
  GtkWidget *for_all;
  GtkWidget *columns; /* NULL unless the question is about those */
} Form;

static void
form_free(gpointer data, GClosure *closure)
{
  g_ptr_array_unref(((Form *)data)->choices);
  g_free(data);
}

static void
on_open(AdwMessageDialog *dialog, const char *response, Form *form)
{
  g_autofree char *columns =
      form->columns != NULL ? pol_column_form_dup_answer(form->columns) : NULL;

  if (columns != NULL)
    pol_opening_answer(form->opening, columns, FALSE);
  for (guint i = 0; i < form->choices->len; i++) {
    if (gtk_check_button_get_active(form->choices->pdata[i])) {
      g_autofree char *id = g_strdup(form->opening->question->ids->pdata[i]);

      pol_opening_answer(form->opening, id,
                         gtk_check_button_get_active(GTK_CHECK_BUTTON(form->for_all)));
    }
  }
}

static void
on_chosen(AdwMessageDialog *dialog, GtkCheckButton *choice)
{
  adw_message_dialog_set_response_enabled(dialog, "open", gtk_check_button_get_active(choice));
}

static void
on_assigned(GtkWidget *columns, gpointer dialog)
{
  g_autofree char *answer = pol_column_form_dup_answer(columns);

  adw_message_dialog_set_response_enabled(dialog, "open", pol_route_columns_check(answer, NULL));
}

static GtkWidget *
list_choices(AdwMessageDialog *dialog, Form *form)
{
  const GPtrArray *labels = form->opening->question->labels;
  GtkWidget *list = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

  for (guint i = 0; i < labels->len; i++) {
    g_autofree char *text = g_utf8_make_valid(labels->pdata[i], -1);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "margin-start", 6, NULL);
    GtkWidget *choice = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, "group",
                                     i > 0 ? form->choices->pdata[0] : NULL, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(choice), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    g_signal_connect_swapped(choice, "toggled", G_CALLBACK(on_chosen), dialog);
    gtk_box_append(GTK_BOX(list), choice);
    g_ptr_array_add(form->choices, choice);
  }
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                      GTK_POLICY_NEVER, "propagate-natural-height", TRUE, "max-content-height",
                      MAX_CHOICES_PX, NULL);
}

AdwMessageDialog *
pol_question_dialog_new(GtkWindow *parent, PolOpening *opening)
{
  const PolDataSource *source = opening->unread->pdata[opening->question->source];
  g_autofree char *name = g_filename_display_basename(source->path);
  g_autofree char *heading = g_strdup_printf(_("A Question About “%s”"), name);
  g_autofree char *body = g_utf8_make_valid(opening->question->text, -1);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, body));
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
  Form *form = g_new(Form, 1);

  *form = (Form){opening, g_ptr_array_new(),
                 gtk_check_button_new_with_mnemonic(_("Give this answer for _all the files"))};
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "open", _("_Open"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "open", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_response_enabled(dialog, "open", FALSE);
  adw_message_dialog_set_close_response(dialog, "cancel");
  if (opening->question->preview != NULL)
    form->columns = pol_column_form_new(opening->question, on_assigned, dialog);
  gtk_box_append(GTK_BOX(box), form->columns != NULL ? form->columns : list_choices(dialog, form));
  gtk_box_append(GTK_BOX(box), form->for_all);
  gtk_widget_set_visible(form->for_all, opening->unread->len > 1 && form->columns == NULL);
  adw_message_dialog_set_extra_child(dialog, box);
  gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
  g_signal_connect_data(dialog, "response::open", G_CALLBACK(on_open), form, form_free, 0);
  return dialog;
}
