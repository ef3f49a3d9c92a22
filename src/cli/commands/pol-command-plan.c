#include <glib/gi18n-lib.h>

#include "cli/commands/pol-commands.h"
#include "cli/options/pol-passage-files.h"
#include "cli/options/pol-passage-options.h"
#include "cli/pol-leg-table.h"
#include "cli/pol-output.h"
#include "voyage/pol-planner.h"
#include "workspace/pol-approval.h"

/* As typed; NULL where an option was not given. */
typedef struct {
  PolPassageOptions passage;
  PolFormatOptions formats;
  char **outputs;
  gboolean replay;
  gboolean fix;
} Options;

static void
clear_options(Options *options)
{
  pol_passage_options_clear(&options->passage);
  pol_format_options_clear(&options->formats);
  g_strfreev(options->outputs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static PolParsed
parse_options(char **arguments, Options *options, GError **error)
{
  g_autoptr(GOptionContext) context = g_option_context_new(_("[PLAN.polynya]"));
  g_autofree char *endings = pol_passage_files_list_endings();
  g_autofree char *help = g_strdup_printf(_("Write one of %s; repeatable"), endings);
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->outputs, help, N_("FILE")},
      {"fix", 0, 0, G_OPTION_ARG_NONE, &options->fix,
       N_("Make every turning point a waypoint, so that the route stays as it is")},
      {"replay", 0, 0, G_OPTION_ARG_NONE, &options->replay,
       N_("Then sail the route through the dated ice, and count the points over her limit")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_set_summary(
      context, _("Plans a passage through the waypoints and prints a table of its legs."));
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  pol_format_options_add(&options->formats, context);
  return pol_passage_options_parse(&options->passage, context, arguments, error);
}

static gboolean
check_outputs(const Options *options, PolPassageFiles *files, GError **error)
{
  for (char **path = options->outputs; path != NULL && *path != NULL; path++)
    if (!pol_passage_files_check(*path, error))
      return FALSE;
  return pol_format_options_apply(&options->formats, files, error);
}

static gboolean
write_outputs(char **paths, const PolPassageFiles *files, GError **error)
{
  g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

  for (guint i = 0; paths != NULL && paths[i] != NULL; i++) {
    GBytes *bytes = pol_passage_files_format(files, paths[i], error);

    if (bytes == NULL)
      return FALSE;
    g_ptr_array_add(contents, bytes);
  }
  return pol_output_write_files(paths, contents, error);
}

/* NULL where the reason's usual hint could not help. */
static const char *
find_hint(const PolPassage *passage)
{
  const PolRequest *request = passage->request;
  PolClosure reason = passage->refusal->reason;

  if (request->mesh != NULL && reason != POL_CLOSED_MARGIN && reason != POL_CLOSED_LATE &&
      (request->mesh->waters != NULL || reason == POL_CLOSED_NO_DATA || reason == POL_CLOSED_SHOAL))
    return NULL;
  if ((reason == POL_CLOSED_ICE && request->ship.max_ice_pct >= 100) ||
      (reason == POL_CLOSED_NO_DATA && request->settings.allow_unknown))
    return NULL;
  if (reason == POL_CLOSED_POLARIS && request->ship.risk.policy == POL_RISK_NORMAL &&
      request->ship.ice_class <= POL_CLASS_PC7)
    return _("--polaris standard allows elevated risk, at a reduced speed.");
  return pol_closures[reason].hint != NULL ? _(pol_closures[reason].hint) : NULL;
}

static void
offer_remedy(const PolRemedy *remedy)
{
  g_autofree char *option = remedy->kind != POL_REMEDY_NONE ? pol_remedy_dup_option(remedy) : NULL;

  if (option != NULL)
    pol_output_remark(_("Hint: for that, add %s"), option);
}

static void
report_remarks(const PolPassage *passage)
{
  for (guint i = 0; i < passage->warnings->len; i++) {
    const PolWarning *warning = &g_array_index(passage->warnings, PolWarning, i);

    pol_output_remark(_("Warning: %s"), warning->text);
    offer_remedy(&warning->remedy);
  }
  if (passage->refusal != NULL) {
    const char *hint = find_hint(passage);

    /* Translators: the reason's untranslated name, for scripts, and then its explanation. */
    pol_output_remark(_("No route (%s): %s"), pol_closures[passage->refusal->reason].id,
                      passage->refusal->text);
    if (hint != NULL)
      pol_output_remark(_("Hint: %s"), hint);
    if (passage->refusal->reason != POL_CLOSED_NO_DATA)
      offer_remedy(&passage->refusal->remedy);
  }
}

/* Takes over @passage. */
static PolPassage *
fix(PolPassage *passage, GError **error)
{
  g_autoptr(PolPassage) optimised = passage;
  g_autoptr(PolRequest) request = pol_request_copy(passage->request);

  pol_request_fix(request, optimised);
  return pol_plan(request, &(PolPlanOptions){.timeline = optimised->timeline}, error);
}

static gboolean
plan_all(const GPtrArray *requests, gboolean fixes, const PolInputs *inputs, GPtrArray *found,
         GPtrArray *refused, GError **error)
{
  for (guint i = 0; i < requests->len; i++) {
    PolPassage *passage = pol_plan(requests->pdata[i], &(PolPlanOptions){.explains = TRUE}, error);

    if (fixes && passage != NULL && passage->refusal == NULL)
      passage = fix(passage, error);
    if (passage == NULL) {
      pol_inputs_hint_at_size(error);
      return FALSE;
    }
    pol_passage_add_notes(passage, inputs->notes);
    g_ptr_array_add(passage->refusal == NULL ? found : refused, passage);
  }
  return TRUE;
}

static gboolean
replay_all(const GPtrArray *found, GPtrArray *replays, GError **error)
{
  for (guint i = 0; i < found->len; i++) {
    PolReplay *replay = pol_replay_new(found->pdata[i], NULL, error);

    if (replay == NULL) {
      g_prefix_error(error, "--replay: ");
      return FALSE;
    }
    g_ptr_array_add(replays, replay);
  }
  return TRUE;
}

/* Warnings follow the table, so that it cannot scroll them away. */
static gboolean
report(const GPtrArray *passages, const PolPlanReport *all, GError **error)
{
  gboolean are_several = all->found->len + all->refused->len > 1;

  for (guint i = 0; i < passages->len; i++) {
    const PolPassage *passage = passages->pdata[i];
    const PolStop *stops = &g_array_index(passage->stops, PolStop, 0);
    g_autofree char *title =
        are_several ? g_strdup_printf(_("\nFrom %s to %s\n"), stops[0].name, stops[1].name)
                    : g_strdup("");

    if (passage->refusal == NULL) {
      g_autofree char *table = pol_leg_table_format(
          passage, &all->prices, all->replays != NULL ? all->replays->pdata[i] : NULL);

      if (!pol_output_print(title, error) || !pol_output_print(table, error))
        return FALSE;
    } else if (are_several) {
      pol_output_remark("%s", g_strchomp(title));
    }
    report_remarks(passage);
  }
  return TRUE;
}

static gboolean
is_fixed(const PolPassage *passage, guint section)
{
  return g_array_index(passage->request->waypoints, PolWaypoint, section).sailing !=
         POL_SAILING_OPTIMISED;
}

/* Counts those on fixed sections, by the mesh and by the data itself. */
static guint
report_dangers(const GPtrArray *passages)
{
  guint n_dangers = 0;

  for (guint i = 0; i < passages->len; i++) {
    const PolPassage *passage = passages->pdata[i];
    g_autoptr(GArray) findings = NULL;

    for (guint j = 0; findings == NULL && j + 1 < passage->stops->len; j++)
      if (is_fixed(passage, j))
        findings = pol_findings_list(passage, NULL);
    for (guint j = 0; findings != NULL && j < findings->len; j++) {
      const PolFinding *finding = &g_array_index(findings, PolFinding, j);

      if (finding->kind == POL_FINDING_CLOSED &&
          is_fixed(passage, g_array_index(passage->legs, PolLeg, finding->leg).section)) {
        pol_output_remark(_("Danger: %s"), finding->text);
        n_dangers++;
      }
    }
    n_dangers += passage->dangers->len;
  }
  if (n_dangers > 0)
    pol_output_remark("%s", _("A fixed section enters closed water, so no file is written."));
  return n_dangers;
}

static PolExit
plan(const Options *options, GError **error)
{
  gint64 start_us = g_get_monotonic_time();
  g_auto(PolInputs) inputs = {0};
  g_autoptr(GPtrArray) requests = NULL;
  g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)pol_passage_unref);
  g_autoptr(GPtrArray) refused = g_ptr_array_new_with_free_func((GDestroyNotify)pol_passage_unref);
  g_autoptr(GPtrArray) replays = g_ptr_array_new_with_free_func((GDestroyNotify)pol_replay_free);
  PolPassageFiles files = {{found, refused, options->replay ? replays : NULL}, &inputs};

  if (!check_outputs(options, &files, error))
    return POL_EXIT_BAD_INPUT;
  requests = pol_passage_options_load(&options->passage, POL_WAYPOINTS_PASSAGES, &inputs, error);
  if (requests == NULL)
    return POL_EXIT_BAD_INPUT;
  files.report.prices = inputs.attachments.prices;
  files.report.load_ms = pol_elapsed_ms(start_us);
  if (!plan_all(requests, options->fix, &inputs, found, refused, error) ||
      (options->replay && !replay_all(found, replays, error)) ||
      !report(found, &files.report, error) || !report(refused, &files.report, error))
    return POL_EXIT_BAD_INPUT;
  if (found->len == 0)
    return POL_EXIT_NO_ROUTE;
  if (report_dangers(found) > 0)
    return POL_EXIT_DANGER;
  if (refused->len > 0)
    pol_output_remark(_("Warning: Passages without a route: %u of %u."), refused->len,
                      requests->len);
  /* Files come last, so that nothing can fail once they are replaced. */
  return write_outputs(options->outputs, &files, error) ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
}

PolExit
pol_command_plan(char **arguments, GError **error)
{
  g_auto(Options) options = {0};
  PolParsed parsed = parse_options(arguments, &options, error);

  if (parsed != POL_PARSED_RUN)
    return parsed == POL_PARSED_HELP ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
  return plan(&options, error);
}
