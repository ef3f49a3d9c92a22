#include "app/plan/pol-check-page.h"

#include <glib/gi18n-lib.h>

#include "app/model/pol-preferences.h"
#include "app/plan/pol-saving.h"
#include "app/plan/pol-warning-list.h"
#include "field/charts/pol-enc.h"

struct _PolCheckPage {
  GtkBox parent_instance;
  GtkLabel *verdict;
  GtkListBox *findings;
  PolWarningList *warnings;
  GtkLabel *saving;
  GtkWidget *adopt;
  GtkLabel *scope;
  GtkWidget *replay;
  GtkLabel *replay_text;
  GtkWidget *next_violation;
  GtkLabel *replay_notes;
  guint next_point; /* of the replay, where the search for a violation goes on */
  PolChecker *checker;
  GSettings *preferences;
  GArray *shown; /* of PolFinding, or NULL */
};

G_DEFINE_FINAL_TYPE(PolCheckPage, pol_check_page, GTK_TYPE_BOX)

static guint chosen_signal;
static guint violation_chosen_signal;

static gboolean
has_icebergs(const PolDataset *data)
{
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++)
    if (pol_areas_get_kind(pol_dataset_get_areas(data, i)) == POL_DATA_ICEBERGS)
      return TRUE;
  return FALSE;
}

static char *
describe_scope(const PolRequest *request)
{
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_auto(GStrv) lines = NULL;

  if (request->mesh != NULL)
    return g_strdup(
        _("Checked only against the cells of the mesh file, not the coast or any data."));
  g_strv_builder_add(builder,
                     _("Checked against the coast and all open data, at full resolution."));
  g_strv_builder_add(builder, pol_findings_get_proviso(request));
  if (!pol_dataset_has(request->data, POL_QUANTITY_ICE))
    g_strv_builder_add(builder, _("Ice is not checked: no ice data is open."));
  else if (pol_request_is_synthetic(request))
    g_strv_builder_add(builder, _("The ice is synthetic."));
  if (request->ship.ice_class == POL_CLASS_UNKNOWN)
    g_strv_builder_add(builder, _("POLARIS is not checked: her ice class is not known."));
  if (!pol_dataset_has(request->data, POL_QUANTITY_DEPTH) && !pol_enc_is_open(request->data))
    g_strv_builder_add(builder, _("No depths are open, and the built-in ones miss shoals."));
  if (!has_icebergs(request->data))
    g_strv_builder_add(builder, _("Icebergs are not checked: no list is open."));
  lines = g_strv_builder_end(builder);
  return g_strjoinv(" ", lines);
}

static void
show_findings(PolCheckPage *self, GArray *findings)
{
  GtkListBoxRow *row = NULL;

  while ((row = gtk_list_box_get_row_at_index(self->findings, 0)) != NULL)
    gtk_list_box_remove(self->findings, GTK_WIDGET(row));
  g_clear_pointer(&self->shown, g_array_unref);
  self->shown = findings != NULL ? g_array_ref(findings) : NULL;
  for (guint i = 0; findings != NULL && i < findings->len; i++) {
    const PolFinding *finding = &g_array_index(findings, PolFinding, i);
    g_autofree char *title = pol_finding_dup_title(finding);
    g_autofree char *line = g_strdup_printf(_("Leg %u: %s"), finding->leg + 1, title);
    GtkWidget *notice = pol_notice_new(
        finding->kind == POL_FINDING_CLOSED ? POL_GRAVITY_DANGER : POL_GRAVITY_CAUTION, line);

    gtk_widget_set_tooltip_text(notice, finding->text);
    gtk_list_box_append(self->findings, notice);
  }
}

static void
show_replay(PolCheckPage *self, const PolReplay *replay)
{
  gtk_widget_set_visible(self->replay, replay != NULL);
  if (replay == NULL) {
    self->next_point = 0;
    return;
  }

  g_autofree char *text = pol_replay_describe(replay);
  g_autoptr(GString) notes = g_string_new(NULL);

  for (guint i = 0; i < replay->notes->len; i++)
    g_string_append_printf(notes, "%s%s", i > 0 ? " " : "", (char *)replay->notes->pdata[i]);
  gtk_label_set_text(self->replay_text, text);
  gtk_label_set_text(self->replay_notes, notes->str);
  gtk_widget_set_visible(self->next_violation, replay->n_over > 0);
  /* Bad news must not need scrolling to. */
  gtk_box_reorder_child_after(GTK_BOX(gtk_widget_get_parent(self->replay)), self->replay,
                              replay->n_over > 0 ? NULL : GTK_WIDGET(self->scope));
}

/* To the first point of each run of them in turn, and round again. */
static void
on_next_violation(PolCheckPage *self)
{
  const PolReplay *replay = pol_checker_get_replay(self->checker);

  for (guint n = 0; replay != NULL && n < replay->points->len; n++) {
    const PolReplayPoint *points = (const PolReplayPoint *)replay->points->data;
    guint i = (self->next_point + n) % replay->points->len;

    if (points[i].over && (i == 0 || !points[i - 1].over)) {
      self->next_point = i + 1;
      g_signal_emit(self, violation_chosen_signal, 0, &points[i]);
      return;
    }
  }
}

/* In place of a list of findings. */
static const char *
get_verdict(PolChecker *checker)
{
  const PolReplay *replay = pol_checker_get_replay(checker);

  if (pol_checker_get_passage(checker) == NULL)
    return _("There is no current route to check.");
  if (pol_checker_get_findings(checker) == NULL)
    return _("Checking…");
  if (replay != NULL && replay->n_over > 0)
    return _("The replay meets ice over her limit.");
  return _("No findings in what was checked.");
}

static void
update(PolCheckPage *self)
{
  const PolPassage *passage = pol_checker_get_passage(self->checker);
  const PolPassage *best = pol_checker_get_optimised(self->checker);
  GArray *findings = pol_checker_get_findings(self->checker);
  gboolean has_findings = findings != NULL && findings->len > 0;
  g_autofree char *scope = findings != NULL ? describe_scope(passage->request) : g_strdup("");
  g_autofree char *saving =
      pol_saving_describe(self->checker, pol_preferences_get_notation(self->preferences));

  if (findings != self->shown)
    show_findings(self, findings);
  gtk_label_set_text(self->verdict, has_findings ? "" : get_verdict(self->checker));
  gtk_widget_set_visible(GTK_WIDGET(self->verdict), !has_findings);
  gtk_label_set_text(self->scope, scope);
  show_replay(self, pol_checker_get_replay(self->checker));
  gtk_label_set_text(self->saving, saving);
  gtk_widget_set_visible(GTK_WIDGET(self->saving), *saving != '\0');
  gtk_widget_set_visible(self->adopt, best != NULL && best->refusal == NULL);
}

static void
on_activated(PolCheckPage *self, GtkListBoxRow *row)
{
  g_signal_emit(self, chosen_signal, 0,
                &g_array_index(self->shown, PolFinding, gtk_list_box_row_get_index(row)));
}

static void
pol_check_page_finalize(GObject *object)
{
  PolCheckPage *self = POL_CHECK_PAGE(object);

  g_clear_pointer(&self->shown, g_array_unref);
  G_OBJECT_CLASS(pol_check_page_parent_class)->finalize(object);
}

static void
pol_check_page_class_init(PolCheckPageClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-check-page.ui");

  g_type_ensure(POL_TYPE_WARNING_LIST);
  G_OBJECT_CLASS(klass)->finalize = pol_check_page_finalize;
  chosen_signal = g_signal_new("chosen", POL_TYPE_CHECK_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  violation_chosen_signal = g_signal_new("violation-chosen", POL_TYPE_CHECK_PAGE, G_SIGNAL_RUN_LAST,
                                         0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, verdict);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, warnings);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, findings);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, saving);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, adopt);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, scope);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, replay);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, replay_text);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, next_violation);
  gtk_widget_class_bind_template_child(widget_class, PolCheckPage, replay_notes);
  gtk_widget_class_bind_template_callback(widget_class, on_next_violation);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void
pol_check_page_init(PolCheckPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
pol_check_page_bind(PolCheckPage *self, PolDocument *document, PolScheduler *scheduler,
                    PolChecker *checker)
{
  pol_warning_list_bind(self->warnings, document, scheduler);
  self->checker = pol_keep(self, checker);
  self->preferences = pol_preferences_watch(self, G_CALLBACK(update));
  g_signal_connect_object(checker, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
}
