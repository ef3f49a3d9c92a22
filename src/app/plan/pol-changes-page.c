#include "app/plan/pol-changes-page.h"

#include "app/model/pol-preferences.h"
#include "app/plan/pol-saving.h"
#include "app/plan/pol-warning-list.h"
#include "voyage/check/pol-changes.h"

struct _PolChangesPage {
  GtkBox parent_instance;
  GtkWidget *nothing;
  GtkListBox *legs_changed;
  GtkLabel *offer;
  PolChecker *checker;
  GSettings *preferences;
};

G_DEFINE_FINAL_TYPE(PolChangesPage, pol_changes_page, GTK_TYPE_BOX)

static guint chosen_signal;

static void
update(PolChangesPage *self)
{
  const GArray *changes = pol_checker_get_changes(self->checker);
  g_autofree char *offer =
      pol_saving_describe(self->checker, pol_preferences_get_notation(self->preferences));
  GtkWidget *row = NULL;

  gtk_label_set_text(self->offer, offer);
  gtk_widget_set_visible(self->nothing, changes != NULL && changes->len == 0);
  while ((row = gtk_widget_get_last_child(GTK_WIDGET(self->legs_changed))) != NULL)
    gtk_list_box_remove(self->legs_changed, row);
  for (guint i = 0; changes != NULL && i < changes->len; i++) {
    const PolChange *change = &g_array_index(changes, PolChange, i);
    PolGravity gravity = change->harm > 0 ? POL_GRAVITY_CAUTION : POL_GRAVITY_NOTE;

    gtk_list_box_append(
        self->legs_changed,
        pol_notice_new(change->closes ? POL_GRAVITY_DANGER : gravity, change->text));
  }
}

static void
on_activated(PolChangesPage *self, GtkListBoxRow *row)
{
  const GArray *changes = pol_checker_get_changes(self->checker);

  g_signal_emit(self, chosen_signal, 0,
                g_array_index(changes, PolChange, gtk_list_box_row_get_index(row)).leg);
}

static void
pol_changes_page_class_init(PolChangesPageClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-changes-page.ui");

  chosen_signal = g_signal_new("chosen", POL_TYPE_CHANGES_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  gtk_widget_class_bind_template_child(widget_class, PolChangesPage, nothing);
  gtk_widget_class_bind_template_child(widget_class, PolChangesPage, legs_changed);
  gtk_widget_class_bind_template_child(widget_class, PolChangesPage, offer);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void
pol_changes_page_init(PolChangesPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
pol_changes_page_bind(PolChangesPage *self, PolChecker *checker)
{
  self->checker = pol_keep(self, checker);
  self->preferences = pol_preferences_watch(self, G_CALLBACK(update));
  g_signal_connect_object(checker, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}
