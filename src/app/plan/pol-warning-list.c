#include "app/plan/pol-warning-list.h"

#include <glib/gi18n-lib.h>

#include "app/widgets/pol-stale.h"

struct _PolWarningList {
  GtkBox parent_instance;
  PolDocument *document;
};

G_DEFINE_FINAL_TYPE(PolWarningList, pol_warning_list, GTK_TYPE_BOX)

static PolGravity
get_gravity(const PolWarning *warning)
{
  if (warning->kind == POL_WARNING_DANGER)
    return POL_GRAVITY_DANGER;
  return warning->kind == POL_WARNING_THICKNESS || warning->kind == POL_WARNING_SHIP
             ? POL_GRAVITY_NOTE
             : POL_GRAVITY_CAUTION;
}

guint
pol_warnings_count_cautions(const PolPassage *passage)
{
  guint n = 0;

  for (guint i = 0; i < passage->warnings->len; i++)
    n += get_gravity(&g_array_index(passage->warnings, PolWarning, i)) == POL_GRAVITY_CAUTION;
  return n;
}

GtkWidget *
pol_notice_new(PolGravity gravity, const char *text)
{
  static const char *const icons[] = {"dialog-error-symbolic", "dialog-warning-symbolic",
                                      "dialog-information-symbolic"};
  static const char *const styles[] = {"error", "warning", "dim-label"};
  GtkWidget *row = g_object_new(GTK_TYPE_BOX, "spacing", 8, "margin-start", 8, "margin-end", 14,
                                "margin-top", 2, "margin-bottom", 2, NULL);
  GtkWidget *icon = gtk_image_new_from_icon_name(icons[gravity]);

  gtk_widget_set_valign(icon, GTK_ALIGN_START);
  gtk_widget_add_css_class(icon, styles[gravity]);
  gtk_box_append(GTK_BOX(row), icon);
  gtk_box_append(GTK_BOX(row),
                 g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, "hexpand", TRUE, NULL));
  return row;
}

void
pol_offer_remedy(GtkButton *button, const PolRemedy *remedy)
{
  gtk_button_set_label(button, pol_remedy_get_label(remedy));
  gtk_label_set_wrap(GTK_LABEL(gtk_button_get_child(button)), TRUE);
  g_object_set_data_full(G_OBJECT(button), "remedy", g_memdup2(remedy, sizeof *remedy), g_free);
}

void
pol_take_remedy(GtkButton *button, PolDocument *document)
{
  g_autoptr(PolRequest) request = pol_request_copy(pol_document_get_request(document));

  pol_remedy_apply(g_object_get_data(G_OBJECT(button), "remedy"), request);
  pol_document_replace(document, request);
}

static void
append(PolWarningList *self, const PolWarning *warning)
{
  gtk_box_append(GTK_BOX(self), pol_notice_new(get_gravity(warning), warning->text));
  if (warning->remedy.kind == POL_REMEDY_NONE)
    return;

  GtkButton *button =
      g_object_new(GTK_TYPE_BUTTON, "halign", GTK_ALIGN_START, "margin-start", 32, NULL);

  pol_offer_remedy(button, &warning->remedy);
  g_signal_connect_object(button, "clicked", G_CALLBACK(pol_take_remedy), self->document, 0);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(button));
}

static void
update(PolWarningList *self, PolScheduler *scheduler)
{
  const PolPassage *passage = pol_scheduler_get_passage(scheduler);
  GtkWidget *row = NULL;

  pol_mark_stale(GTK_WIDGET(self), !pol_scheduler_has_answer(scheduler));
  /* Laying out wrapped text takes longer than a quick plan, so in a drag it only dims. */
  if (pol_scheduler_get_state(scheduler) == POL_PLAN_FOLLOWING)
    return;
  while ((row = gtk_widget_get_first_child(GTK_WIDGET(self))) != NULL)
    gtk_box_remove(GTK_BOX(self), row);
  if (passage == NULL)
    return;
  if (passage->timeline != NULL && passage->request->settings.with_mesh_optimal)
    append(self, &(PolWarning){POL_WARNING_OTHER_DATA,
                               _("The mesh-optimal route needs conditions that stand "
                                 "still. To see it, average the ice under Settings.")});
  for (PolGravity gravity = POL_GRAVITY_DANGER; gravity <= POL_GRAVITY_NOTE; gravity++)
    for (guint i = 0; i < passage->warnings->len; i++)
      if (get_gravity(&g_array_index(passage->warnings, PolWarning, i)) == gravity)
        append(self, &g_array_index(passage->warnings, PolWarning, i));
}

static void
pol_warning_list_class_init(PolWarningListClass *klass)
{
}

static void
pol_warning_list_init(PolWarningList *self)
{
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}

void
pol_warning_list_bind(PolWarningList *self, PolDocument *document, PolScheduler *scheduler)
{
  self->document = pol_keep(self, document);
  g_signal_connect_object(scheduler, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}
