#include "app/plan/pol-summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "app/model/pol-preferences.h"
#include "app/plan/pol-warning-list.h"
#include "app/widgets/pol-stale.h"
#include "geo/pol-units.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-economy.h"
#include "voyage/report/pol-risk.h"
#include "workspace/pol-approval.h"

struct _PolSummary {
  GtkBox parent_instance;
  GtkWidget *hint;
  GtkWidget *cancelled;
  GtkWidget *result;
  GtkWidget *trouble;
  GtkLabel *trouble_title;
  GtkLabel *trouble_text;
  GtkWidget *accept;
  GtkWidget *remedy;
  GtkWidget *totals;
  GtkLabel *distance;
  GtkLabel *time;
  GtkLabel *fuel;
  GtkLabel *arrival;
  GtkLabel *waits;
  GtkLabel *money;
  GtkLabel *risk;
  GtkLabel *difference;
  GtkWidget *pace;
  GtkLabel *pace_text;
  GtkButton *pace_button;
  GtkWidget *check;
  PolDocument *document;
  PolScheduler *scheduler;
  PolChecker *checker;
  GSettings *preferences;
  gboolean offers_economy; /* rather than the way back from it */
};

G_DEFINE_FINAL_TYPE(PolSummary, pol_summary, GTK_TYPE_BOX)

static char *
describe_arrival(const PolPassage *passage, const PolBudget *budget)
{
  g_autofree char *moment = pol_time_format_minute(pol_passage_get_arrival(passage));
  g_autofree char *parts = pol_budget_describe(budget);
  GString *text = g_string_new(NULL);

  g_string_printf(text, _("Arrives %s UTC"), moment);
  if (parts != NULL)
    g_string_append_printf(text, "\n%s", parts);
  return g_string_free(text, FALSE);
}

static void
show_waits(PolSummary *self, const PolPassage *passage)
{
  g_autofree char *duration = pol_duration_format(pol_passage_get_wait_s(passage));
  guint n_waits = 0;

  for (guint i = 0; i < passage->legs->len; i++)
    n_waits += g_array_index(passage->legs, PolLeg, i).wait_s > 0;

  g_autofree char *text =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "The time includes %u wait of %s",
                                  "The time includes %u waits, %s in all", n_waits),
                      n_waits, duration);

  gtk_label_set_text(self->waits, text);
  gtk_widget_set_visible(GTK_WIDGET(self->waits), n_waits > 0);
}

static void
show_money(PolSummary *self, const PolPassage *passage)
{
  const PolPrices *prices = &pol_document_get_attachments(self->document)->prices;
  PolBill bill = pol_prices_bill(prices, passage);
  /* Translators: sums of money in the user's own currency. */
  g_autofree char *text = g_strdup_printf(_("Costs %.0f: fuel %.0f, days %.0f, icebreakers %.0f"),
                                          bill.total, bill.fuel, bill.days, bill.escort);

  gtk_label_set_text(self->money, text);
  gtk_widget_set_visible(GTK_WIDGET(self->money), pol_prices_are_set(prices));
}

static void
show_totals(PolSummary *self, const PolPassage *passage)
{
  PolBudget budget = pol_passage_get_budget(passage);
  g_autofree char *distance = pol_notation_format_distance(
      pol_preferences_get_notation(self->preferences), passage->total.distance_m, 0);
  g_autofree char *time = pol_duration_format(budget.elapsed_s);
  g_autofree char *fuel = g_strdup_printf(_("%.1f t"), budget.fuel_kg / POL_TONNE_KG);
  g_autofree char *arrival = describe_arrival(passage, &budget);
  g_autofree char *risk = pol_describe_co2_and_risk(passage);

  gtk_label_set_text(self->distance, distance);
  gtk_label_set_text(self->time, time);
  gtk_label_set_text(self->fuel, fuel);
  gtk_label_set_text(self->arrival, arrival);
  gtk_label_set_text(self->risk, risk);
  show_waits(self, passage);
  show_money(self, passage);
}

/* With a true minus sign, and no sign on nothing. */
static char *
format_change(double change)
{
  double tenths = round(change * 10);

  return g_strdup_printf("%s%.1f", tenths > 0 ? "+" : tenths < 0 ? "−" : "", fabs(tenths) / 10);
}

static char *
describe_difference(const PolPassage *passage, const PolPassage *alternative)
{
  if (alternative == NULL || alternative->refusal != NULL ||
      pol_request_is_all_fixed(passage->request))
    return g_strdup("");

  PolBudget own = pol_passage_get_budget(passage), other = pol_passage_get_budget(alternative);
  g_autofree char *hours = format_change((other.elapsed_s - own.elapsed_s) / POL_HOUR_S);
  g_autofree char *tonnes = format_change((other.fuel_kg - own.fuel_kg) / POL_TONNE_KG);

  /* Translators: the other route's hours and tonnes less this one's, each with its sign. */
  if (alternative->request->settings.objective == POL_OBJECTIVE_FUEL)
    return g_strdup_printf(_("Least Fuel (dashed): %s h, %s t"), hours, tonnes);
  return g_strdup_printf(_("Fastest (dashed): %s h, %s t"), hours, tonnes);
}

static char *
describe_chosen_speeds(const PolPassage *passage, PolNotation notation)
{
  double least_mps = INFINITY, most_mps = 0;

  for (guint i = 0; i < passage->legs->len; i++) {
    double speed_mps = g_array_index(passage->legs, PolLeg, i).eased_mps;

    if (speed_mps > 0) {
      least_mps = fmin(least_mps, speed_mps);
      most_mps = fmax(most_mps, speed_mps);
    }
  }
  if (most_mps == 0)
    return g_strdup(_("She keeps to her planned speed."));

  g_autofree char *least = pol_notation_format_speed(notation, least_mps);
  g_autofree char *most = pol_notation_format_speed(notation, most_mps);

  if (g_str_equal(least, most))
    return g_strdup_printf(_("Speed chosen to save fuel: %s"), least);
  return g_strdup_printf(_("Speeds chosen to save fuel: %s to %s"), least, most);
}

static char *
describe_economy(const PolPassage *passage, const PolCost *economy, PolNotation notation)
{
  g_autofree char *speed =
      pol_notation_format_speed(notation, pol_ship_get_economic_speed_mps(&passage->request->ship));
  g_autofree char *hours = format_change((economy->time_s - passage->total.time_s) / POL_HOUR_S);
  g_autofree char *tonnes =
      format_change((economy->fuel_kg - passage->total.fuel_kg) / POL_TONNE_KG);

  /* Translators: a speed, and the change in hours and tonnes, each with its sign. */
  return g_strdup_printf(_("Economic speed, %s in open water: about %s h, %s t"), speed, hours,
                         tonnes);
}

/* Until there is a new estimate the last stays, dimmed, or the waypoints would jump about. */
static void
show_pace(PolSummary *self)
{
  const PolPassage *passage = pol_checker_get_passage(self->checker);
  const PolCost *economy = pol_checker_get_economy(self->checker);
  PolNotation notation = pol_preferences_get_notation(self->preferences);
  PolPlanState state = pol_scheduler_get_state(self->scheduler);
  gboolean is_pending = state == POL_PLAN_WORKING || state == POL_PLAN_FOLLOWING ||
                        pol_checker_is_estimating(self->checker);
  g_autofree char *text = NULL;

  gtk_widget_set_sensitive(GTK_WIDGET(self->pace_text), !is_pending);
  if (is_pending)
    return;
  if (passage != NULL && pol_request_is_paced(passage->request))
    text = describe_chosen_speeds(passage, notation);
  else if (passage != NULL && economy != NULL)
    text = describe_economy(passage, economy, notation);
  gtk_widget_set_visible(self->pace, text != NULL);
  if (text == NULL)
    return;
  gtk_label_set_text(self->pace_text, text);
  gtk_button_set_label(self->pace_button, economy != NULL ? _("Slow Down") : _("Full Speed"));
  gtk_widget_set_visible(GTK_WIDGET(self->pace_button),
                         economy != NULL || passage->request->settings.economic);
  self->offers_economy = economy != NULL;
}

static void
on_pace(PolSummary *self)
{
  const PolRequest *request = pol_document_get_request(self->document);
  PolSettings settings = request->settings;

  settings.economic = self->offers_economy;
  pol_document_set_settings(self->document, &settings, &request->ship);
}

/* When she can first be at the waypoint whose deadline is missed, up to a whole minute. */
static PolTime
find_earliest(PolScheduler *scheduler)
{
  const PolPassage *passage = pol_scheduler_get_passage(scheduler);

  if (pol_scheduler_get_state(scheduler) != POL_PLAN_CURRENT || passage->refusal == NULL ||
      passage->refusal->reason != POL_CLOSED_LATE)
    return POL_TIME_NONE;

  PolTime arrival = pol_passage_get_arrival_at(passage, passage->refusal->waypoint);

  return arrival != POL_TIME_NONE ? (arrival / 60 + 1) * 60 : POL_TIME_NONE;
}

static void
on_accept(PolSummary *self)
{
  PolTime earliest = find_earliest(self->scheduler);

  if (earliest != POL_TIME_NONE)
    pol_document_set_deadline(
        self->document, pol_scheduler_get_passage(self->scheduler)->refusal->waypoint, earliest);
}

static void
on_remedy(PolSummary *self, GtkButton *button)
{
  pol_take_remedy(button, self->document);
}

static void
show_trouble(PolSummary *self, const GError *error, const PolRefusal *refusal)
{
  gtk_widget_set_visible(self->trouble, error != NULL || refusal != NULL);
  gtk_widget_set_visible(self->remedy, refusal != NULL && refusal->remedy.kind != POL_REMEDY_NONE);
  if (gtk_widget_get_visible(self->remedy))
    pol_offer_remedy(GTK_BUTTON(self->remedy), &refusal->remedy);
  gtk_widget_set_visible(self->accept, find_earliest(self->scheduler) != POL_TIME_NONE);
  if (error != NULL) {
    gtk_label_set_text(self->trouble_title, _("Cannot Plan"));
    gtk_label_set_text(self->trouble_text, error->message);
  } else if (refusal != NULL) {
    gtk_label_set_text(self->trouble_title,
                       refusal->reason == POL_CLOSED_LATE ? _("Cannot Be on Time") : _("No Route"));
    gtk_label_set_text(self->trouble_text, refusal->text);
  }
}

/* A count that is not known is never shown as none. */
static void
show_verdict(PolSummary *self)
{
  const GArray *findings = pol_checker_get_findings(self->checker);
  const PolPassage *passage = pol_scheduler_get_passage(self->scheduler);
  PolPlanState state = pol_scheduler_get_state(self->scheduler);
  guint n_dangers = findings != NULL ? pol_findings_count_dangers(findings) : 0;
  gboolean is_coming = state == POL_PLAN_WORKING || state == POL_PLAN_FOLLOWING ||
                       pol_checker_get_passage(self->checker) != NULL;
  g_autofree char *text =
      findings != NULL && passage != NULL
          ? g_strdup_printf(_("Dangers: %u · Cautions: %u"), n_dangers,
                            findings->len - n_dangers + pol_warnings_count_cautions(passage))
          : g_strdup(is_coming ? _("Checking…") : _("Not Checked"));

  gtk_button_set_label(GTK_BUTTON(self->check), text);
  gtk_widget_set_css_classes(
      self->check,
      (const char *[]){"text-button", n_dangers > 0 ? "destructive-action" : NULL, NULL});
}

static void
update(PolSummary *self)
{
  PolScheduler *scheduler = self->scheduler;
  PolPlanState state = pol_scheduler_get_state(scheduler);
  const PolPassage *passage = pol_scheduler_get_passage(scheduler);
  gboolean has_route = passage != NULL && passage->refusal == NULL;

  gtk_widget_set_visible(self->hint, state == POL_PLAN_EMPTY);
  gtk_widget_set_visible(self->cancelled, state == POL_PLAN_CANCELLED);
  pol_mark_stale(self->result, !pol_scheduler_has_answer(scheduler) && state != POL_PLAN_FAILED);
  gtk_widget_set_visible(self->totals, has_route);
  show_trouble(self, pol_scheduler_get_error(scheduler), passage != NULL ? passage->refusal : NULL);
  show_verdict(self);
  show_pace(self);
  if (has_route) {
    g_autofree char *difference =
        describe_difference(passage, pol_scheduler_get_alternative(scheduler));

    show_totals(self, passage);
    gtk_label_set_text(self->difference, difference);
    gtk_widget_set_visible(GTK_WIDGET(self->difference),
                           !pol_request_is_all_fixed(passage->request) &&
                               pol_scheduler_get_paired(scheduler) == NULL);
  }
}

static void
show_check(PolSummary *self)
{
  show_verdict(self);
  show_pace(self);
}

static void
pol_summary_class_init(PolSummaryClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-summary.ui");

  gtk_widget_class_bind_template_child(widget_class, PolSummary, hint);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, cancelled);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, result);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, trouble);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, trouble_title);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, trouble_text);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, totals);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, distance);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, time);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, fuel);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, arrival);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, risk);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, difference);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, check);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, accept);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, remedy);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, waits);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, money);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, pace);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, pace_text);
  gtk_widget_class_bind_template_child(widget_class, PolSummary, pace_button);
  gtk_widget_class_bind_template_callback(widget_class, on_accept);
  gtk_widget_class_bind_template_callback(widget_class, on_remedy);
  gtk_widget_class_bind_template_callback(widget_class, on_pace);
}

static void
pol_summary_init(PolSummary *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
pol_summary_bind(PolSummary *self, PolDocument *document, PolScheduler *scheduler,
                 PolChecker *checker)
{
  self->document = pol_keep(self, document);
  self->scheduler = pol_keep(self, scheduler);
  self->checker = pol_keep(self, checker);
  self->preferences = pol_preferences_watch(self, G_CALLBACK(update));
  g_signal_connect_object(checker, "changed", G_CALLBACK(show_check), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(scheduler, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

GtkWidget *
pol_summary_get_verdict(PolSummary *self)
{
  return self->check;
}
