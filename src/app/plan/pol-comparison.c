#include "app/plan/pol-comparison.h"

#include <glib/gi18n-lib.h>

#include "app/model/pol-paired-exercise.h"
#include "app/model/pol-preferences.h"
#include "geo/pol-units.h"
#include "voyage/pol-exercise.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-risk.h"

#define N_FIGURES 5

static const char *const captions[N_FIGURES] = {N_("Distance"), N_("Time"), N_("Fuel"), N_("CO₂"),
                                                N_("Lowest RIO")};

struct _PolComparison {
  GtkGrid parent_instance;
  PolDocument *document;
  PolScheduler *scheduler;
  GSettings *preferences;
  GtkWidget *heads[2];
  GtkLabel *figures[2][N_FIGURES];
};

G_DEFINE_FINAL_TYPE(PolComparison, pol_comparison, GTK_TYPE_GRID)

/* Without a route, @absence stands for the figures. */
static void
show_column(PolComparison *self, int column, const PolPassage *passage, const char *absence)
{
  if (passage == NULL || passage->refusal != NULL) {
    for (int i = 0; i < N_FIGURES; i++)
      gtk_label_set_text(self->figures[column][i], i > 0             ? ""
                                                   : passage != NULL ? _("No route")
                                                                     : absence);
    return;
  }

  PolBudget budget = pol_passage_get_budget(passage);
  char *texts[N_FIGURES] = {
      pol_notation_format_distance(pol_preferences_get_notation(self->preferences),
                                   passage->total.distance_m, 0),
      pol_duration_format(budget.elapsed_s),
      g_strdup_printf(_("%.1f t"), budget.fuel_kg / POL_TONNE_KG),
      g_strdup_printf(_("%.1f t"), pol_passage_weigh_co2_kg(passage) / POL_TONNE_KG),
      pol_risk_format(pol_risk_of_passage(passage)),
  };

  for (int i = 0; i < N_FIGURES; i++) {
    gtk_label_set_text(self->figures[column][i], texts[i]);
    g_free(texts[i]);
  }
}

static void
show_head(PolComparison *self, int column, const char *exercise, gboolean is_own)
{
  GtkWidget *head = self->heads[column];

  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(head))),
                     pol_exercise_get_title(exercise));
  gtk_widget_set_tooltip_text(head, is_own ? _("The route that is shown in full")
                                           : _("Switch to this route, dashed on the chart"));
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(head), is_own);
}

static void
update(PolComparison *self)
{
  PolScheduler *scheduler = self->scheduler;
  const char *own = pol_paired_exercise_recognise(pol_document_get_request(self->document));
  gboolean is_current = pol_scheduler_get_state(scheduler) == POL_PLAN_CURRENT;
  const char *absence = pol_scheduler_is_busy(scheduler) ? _("Planning…") : _("Not planned");

  gtk_widget_set_visible(GTK_WIDGET(self), own != NULL);
  if (own == NULL)
    return;

  /* Each keeps its column when the user switches. */
  const char *other = pol_exercise_get_pair(own);
  int column = strcmp(own, other) > 0;

  show_head(self, column, own, TRUE);
  show_head(self, !column, other, FALSE);
  show_column(self, column, is_current ? pol_scheduler_get_passage(scheduler) : NULL, absence);
  show_column(self, !column, pol_scheduler_get_paired(scheduler), absence);
}

static void
on_head_clicked(PolComparison *self, GtkWidget *head)
{
  const PolRequest *request = pol_document_get_request(self->document);
  const char *own = pol_paired_exercise_recognise(request);
  g_autoptr(PolRequest) other = pol_paired_exercise_new_request(request);

  if (other != NULL && head != self->heads[strcmp(own, pol_exercise_get_pair(own)) > 0])
    pol_document_replace(self->document, other);
}

static void
pol_comparison_class_init(PolComparisonClass *klass)
{
}

static void
add_column(PolComparison *self, int column)
{
  GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                  "width-chars", 12, "max-width-chars", 12, NULL);

  self->heads[column] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", title, "hexpand", TRUE,
                                     "group", column > 0 ? self->heads[0] : NULL, NULL);
  gtk_widget_add_css_class(title, "caption");
  g_signal_connect_swapped(self->heads[column], "clicked", G_CALLBACK(on_head_clicked), self);
  gtk_grid_attach(GTK_GRID(self), self->heads[column], column + 1, 0, 1, 1);
  for (int i = 0; i < N_FIGURES; i++) {
    GtkWidget *figure = gtk_label_new(NULL);

    gtk_widget_add_css_class(figure, "numeric");
    gtk_grid_attach(GTK_GRID(self), figure, column + 1, i + 1, 1, 1);
    self->figures[column][i] = GTK_LABEL(figure);
  }
}

static void
pol_comparison_init(PolComparison *self)
{
  for (int i = 0; i < N_FIGURES; i++) {
    GtkWidget *caption =
        g_object_new(GTK_TYPE_LABEL, "label", _(captions[i]), "xalign", 0.0F, NULL);

    gtk_widget_add_css_class(caption, "dim-label");
    gtk_grid_attach(GTK_GRID(self), caption, 0, i + 1, 1, 1);
  }
  add_column(self, 0);
  add_column(self, 1);
}

void
pol_comparison_bind(PolComparison *self, PolDocument *document, PolScheduler *scheduler)
{
  self->document = pol_keep(self, document);
  self->scheduler = pol_keep(self, scheduler);
  self->preferences = pol_preferences_watch(self, G_CALLBACK(update));
  g_signal_connect_object(scheduler, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}
