#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/pol-commands.h"
#include "cli/pol-extent.h"
#include "cli/pol-inputs.h"
#include "cli/pol-itinerary.h"
#include "cli/pol-leg-table.h"
#include "cli/pol-output.h"
#include "cli/pol-route-options.h"
#include "cli/pol-saved-plan.h"
#include "cli/pol-section-options.h"
#include "geo/pol-units.h"
#include "io/pol-geojson.h"
#include "render/pol-pdf.h"
#include "render/pol-render.h"
#include "voyage/pol-planner.h"

#define PNG_WIDTH 1600
#define PNG_HEIGHT 1200

/* As typed; NULL where an option was not given. */
typedef struct {
  PolInputOptions input;
  PolSectionOptions sections;
  char *waypoints;
  char *route;
  char *rtz_version;
  char *paper;
  char **via;
  char **outputs;
  char *objective;
  char *method;
  char *margin;
  char *thin;
  char *turn_penalty;
  char *max_iterations;
} Options;

static void
clear_options(Options *options)
{
  pol_input_options_clear(&options->input);
  pol_section_options_clear(&options->sections);
  g_free(options->waypoints);
  g_free(options->route);
  g_free(options->rtz_version);
  g_free(options->paper);
  g_strfreev(options->via);
  g_strfreev(options->outputs);
  g_free(options->objective);
  g_free(options->method);
  g_free(options->margin);
  g_free(options->thin);
  g_free(options->turn_penalty);
  g_free(options->max_iterations);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static PolParsed
parse_options(char **arguments, Options *options, GError **error)
{
  g_autoptr(GOptionContext) context = g_option_context_new(_("[PLAN.polynya]"));
  const GOptionEntry entries[] = {
      {"via", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->via,
       N_("A waypoint, or the name of one in a file; give two or more, in order"),
       N_("[NAME=]POS")},
      {"waypoints", 0, 0, G_OPTION_ARG_FILENAME, &options->waypoints,
       N_("A route or a list of waypoints; Source and Destination columns pair them"), N_("FILE")},
      {"route", 0, 0, G_OPTION_ARG_STRING, &options->route,
       N_("Which route, if that file holds several"), N_("NUMBER|NAME")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->outputs,
       N_("Write .rtz, .gpx, .kml, .csv, .geojson, .pdf, .png or .polynya; repeatable"),
       N_("FILE")},
      {"rtz-version", 0, 0, G_OPTION_ARG_STRING, &options->rtz_version,
       N_("1.0 (default), 1.1 or 1.2"), N_("VERSION")},
      {"paper", 0, 0, G_OPTION_ARG_STRING, &options->paper,
       N_("Of the PDF: a4 (default) or letter"), N_("SIZE")},
      {"objective", 0, 0, G_OPTION_ARG_STRING, &options->objective,
       N_("What to minimise: time (default), fuel, distance or risk"), N_("NAME")},
      {"method", 0, 0, G_OPTION_ARG_STRING, &options->method,
       N_("best (default), or mesh-optimal: through cell centres, unsmoothed"), N_("NAME")},
      {"margin", 0, 0, G_OPTION_ARG_STRING, &options->margin,
       N_("Distance kept from land and closed water (default: 0.5)"), N_("NM")},
      {"thin", 0, 0, G_OPTION_ARG_STRING, &options->thin,
       N_("Cost that may be given up for fewer legs (default: 0.2)"), N_("PCT")},
      {"turn-penalty", 0, 0, G_OPTION_ARG_STRING, &options->turn_penalty,
       N_("What each course change is counted to cost (default: 0)"), N_("MINUTES")},
      {"max-iterations", 0, 0, G_OPTION_ARG_STRING, &options->max_iterations,
       N_("Stop smoothing after this many iterations (default: 200)"), N_("COUNT")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_set_summary(
      context, _("Plans a passage through the waypoints and prints a table of its legs."));
  g_option_context_set_description(
      context,
      _("POS is -52.63,-59.88 or \"52 38.1 S 059 52.8 W\", latitude first, or a place’s name.\n"
        "WAYPOINT is a waypoint’s number, from 1, or its name.\n"
        "TIME is 2026-01-05 or 2026-01-05T06:00Z."));
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  pol_section_options_add(&options->sections, context);
  pol_input_options_add_groups(&options->input, context);
  return pol_options_parse(context, arguments, error);
}

typedef struct {
  GPtrArray *found;   /* of PolPassage */
  GPtrArray *refused; /* the same */
  const PolInputs *inputs;
  const PolDataOptions *data;
  double load_ms;
  PolRouteFormat rtz;
  guint paper; /* a PolPaperSize */
} Results;

static GBytes *
write_geojson(const Results *results, const char *path, GError **error)
{
  return pol_geojson_write_several(results->found, results->refused, results->load_ms);
}

static GBytes *
write_png(const Results *results, const char *path, GError **error)
{
  return pol_render_png(results->found->pdata[0], PNG_WIDTH, PNG_HEIGHT, error);
}

static GBytes *
write_pdf(const Results *results, const char *path, GError **error)
{
  return pol_pdf_render(results->found->pdata[0], &(PolPdfOptions){.paper = results->paper}, NULL,
                        error);
}

static GBytes *
write_route(const Results *results, const char *path, GError **error)
{
  g_autoptr(PolRoute) route = pol_route_new_from_passage(results->found->pdata[0], NULL);

  return pol_routes_format(route, path, results->rtz, error);
}

static GBytes *
write_plan(const Results *results, const char *path, GError **error)
{
  return pol_saved_plan_format(results->found->pdata[0], results->inputs, results->data, path,
                               error);
}

typedef GBytes *(*WriteFunc)(const Results *results, const char *path, GError **error);

static WriteFunc
find_writer(const char *path, GError **error)
{
  static const struct {
    const char *ending;
    WriteFunc write;
  } formats[] = {{".geojson", write_geojson},
                 {".pdf", write_pdf},
                 {".png", write_png},
                 {POL_PLAN_SUFFIX, write_plan}};
  g_autofree char *lower = g_ascii_strdown(path, -1);
  g_autofree char *name = g_filename_display_name(path);
  PolRouteFormat format;

  for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_str_has_suffix(lower, formats[i].ending))
      return formats[i].write;
  if (pol_route_format_from_path(path, &format))
    return write_route;
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("The ending of “%s” names no format. Use .rtz, .gpx, .kml, .csv, .geojson, .pdf, "
                ".png or .polynya."),
              name);
  return NULL;
}

static gboolean
check_outputs(const Options *options, Results *results, GError **error)
{
  static const char *const papers[] = {[POL_PAPER_A4] = "a4", [POL_PAPER_LETTER] = "letter", NULL};

  for (char **path = options->outputs; path != NULL && *path != NULL; path++)
    if (find_writer(*path, error) == NULL || !pol_output_check_path(*path, error))
      return FALSE;
  return pol_option_read_rtz_version(options->rtz_version, &results->rtz, error) &&
         pol_option_read_choice("--paper", options->paper, papers, &results->paper, error);
}

static gboolean
write_outputs(char **paths, const Results *results, GError **error)
{
  g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

  for (guint i = 0; paths != NULL && paths[i] != NULL; i++) {
    WriteFunc write = find_writer(paths[i], NULL);
    GBytes *bytes;

    if (write != write_geojson && results->found->len + results->refused->len > 1) {
      g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                          _("Only GeoJSON holds more than one passage, and the waypoints ask for "
                            "several. Choose one with --via NAME --via NAME."));
      return FALSE;
    }
    bytes = write != NULL ? write(results, paths[i], error) : NULL;
    if (bytes == NULL)
      return FALSE;
    g_ptr_array_add(contents, bytes);
  }
  return pol_output_write_files(paths, contents, error);
}

static gboolean
apply_settings(const Options *options, PolInputs *inputs, GError **error)
{
  PolSettings *settings = &inputs->request->settings;
  const char *const methods[] = {pol_method_get_id(POL_METHOD_BEST),
                                 pol_method_get_id(POL_METHOD_MESH_OPTIMAL), NULL};
  guint method = settings->method;

  if (!pol_inputs_set_objective(inputs, &options->input, options->objective, error) ||
      !pol_option_read_choice("--method", options->method, methods, &method, error))
    return FALSE;
  settings->method = method;
  if (options->turn_penalty != NULL && method == POL_METHOD_MESH_OPTIMAL)
    g_ptr_array_add(inputs->notes,
                    g_strdup(_("--turn-penalty is not applied to the method mesh-optimal.")));
  return pol_option_read_number("--margin", options->margin, POL_NM_M, &settings->margin_m,
                                error) &&
         pol_option_read_number("--thin", options->thin, 1, &settings->thin_pct, error) &&
         pol_option_read_number("--turn-penalty", options->turn_penalty, 60,
                                &settings->turn_penalty_s, error) &&
         pol_option_read_count("--max-iterations", options->max_iterations,
                               &settings->max_iterations, error);
}

/* One PolRequest for each passage. Any waypoints that are given replace an exercise's. */
static GPtrArray *
list_requests(const Options *options, PolInputs *inputs, GError **error)
{
  g_autoptr(PolImport) file = NULL;
  g_autoptr(PolRoute) route = NULL;

  if (inputs->plan != NULL) {
    GPtrArray *requests = g_ptr_array_new_with_free_func((GDestroyNotify)pol_request_free);

    g_ptr_array_add(requests, pol_request_copy(inputs->request));
    return requests;
  }
  if (options->waypoints == NULL)
    return pol_itinerary_list(inputs->request, options->via, inputs->mesh_file, error);
  if (pol_itinerary_has_marks(options->waypoints)) {
    file = pol_inputs_import(inputs, options->waypoints, error);
    if (file != NULL && file->places->len == 0) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("“%s” holds no waypoints."), file->name);
      return NULL;
    }
    return file != NULL ? pol_itinerary_list(inputs->request, options->via, file, error) : NULL;
  }
  route = pol_routes_read_one(options->waypoints, options->route, error);
  if (route == NULL)
    return NULL;
  for (guint i = 0; i < route->notes->len; i++)
    g_ptr_array_add(inputs->notes, g_strdup(route->notes->pdata[i]));
  if (options->input.depart != NULL)
    route->depart = POL_TIME_NONE;
  return pol_itinerary_follow(inputs->request, options->via, route, options->waypoints, error);
}

static gboolean
load_files(const Options *options, PolInputs *inputs, const GPtrArray *requests, GError **error)
{
  PolBox window;

  for (guint i = 0; i < requests->len; i++)
    if (!pol_section_options_apply(&options->sections, requests->pdata[i], error) ||
        !pol_request_validate(requests->pdata[i], error))
      return FALSE;
  window = pol_extent_of_passages(requests);
  if (!pol_data_options_load_files(&options->input.data, &window, inputs->request, error))
    return FALSE;
  for (guint i = 0; i < requests->len; i++)
    pol_request_set_data(requests->pdata[i], inputs->request->data);
  return TRUE;
}

static const char *
find_hint(const PolPassage *passage)
{
  const PolRequest *request = passage->request;
  PolClosure reason = passage->refusal->reason;

  if (request->mesh != NULL && reason != POL_CLOSED_MARGIN &&
      (request->mesh->waters != NULL || reason == POL_CLOSED_NO_DATA))
    return NULL;
  if (reason == POL_CLOSED_ICE && request->ship.max_ice_pct < 100)
    return _("--max-ice sets the highest concentration that the ship may enter.");
  if (reason == POL_CLOSED_MARGIN)
    return _("--margin sets the distance kept from land and closed water.");
  if (reason == POL_CLOSED_SHOAL && request->mesh == NULL)
    return _("A coarse grid closes channels that a finer --depth file may show open. The depth "
             "that she needs is set in a --ship file: draught_m and keel_margin_m, or min_depth.");
  if (reason == POL_CLOSED_POLARIS)
    return request->ship.risk.policy == POL_RISK_NORMAL && request->ship.ice_class <= POL_CLASS_PC7
               ? _("--polaris standard allows elevated risk, at a reduced speed.")
               : _("--ice-class sets her class, and --icebreaker or --escort adds an icebreaker’s "
                   "help. If the thickness is assumed, --thickness or --chart gives a real one.");
  if (reason == POL_CLOSED_WAVES)
    return _("--max-wave sets her limit, and --depart another time.");
  if (reason == POL_CLOSED_WIND)
    return _("--max-wind sets her limit, and --depart another time.");
  if (reason == POL_CLOSED_BESET)
    return _("--icebreaker gives a track in which the ice does not hinder her. polynya-cli ship "
             "shows what she can do in given conditions.");
  if (reason == POL_CLOSED_ICEBERG)
    return _("--stand-off, after --icebergs FILE, sets the distance kept from icebergs.");
  if (reason == POL_CLOSED_AVOID)
    return _("Move the waypoint, or leave out the --avoid file that closes this water.");
  if (reason == POL_CLOSED_NO_DATA && !request->settings.allow_unknown)
    return _("Add a file that covers this water with --ice, or take it as ice-free with "
             "--allow-unknown.");
  return NULL;
}

static void
report_remarks(const PolPassage *passage)
{
  for (guint i = 0; i < passage->warnings->len; i++)
    pol_output_remark(_("Warning: %s"), g_array_index(passage->warnings, PolWarning, i).text);
  if (passage->refusal != NULL) {
    const char *hint = find_hint(passage);

    /* Translators: the reason's untranslated name, for scripts, and then its explanation. */
    pol_output_remark(_("No route (%s): %s"), pol_closure_get_id(passage->refusal->reason),
                      passage->refusal->text);
    if (hint != NULL)
      pol_output_remark(_("Hint: %s"), hint);
  }
}

static gboolean
plan_all(const GPtrArray *requests, const PolInputs *inputs, Results *results, GError **error)
{
  for (guint i = 0; i < requests->len; i++) {
    PolPassage *passage = pol_plan(requests->pdata[i], NULL, error);

    if (passage == NULL) {
      pol_inputs_hint_at_size(error);
      return FALSE;
    }
    pol_inputs_add_warnings(inputs, passage);
    g_ptr_array_add(passage->refusal == NULL ? results->found : results->refused, passage);
  }
  return TRUE;
}

/* Warnings follow the table, so that it cannot scroll them away. */
static gboolean
report(const GPtrArray *passages, gboolean are_several, GError **error)
{
  for (guint i = 0; i < passages->len; i++) {
    const PolPassage *passage = passages->pdata[i];
    const PolStop *stops = &g_array_index(passage->stops, PolStop, 0);
    g_autofree char *title =
        are_several ? g_strdup_printf(_("\nFrom %s to %s\n"), stops[0].name, stops[1].name)
                    : g_strdup("");

    if (passage->refusal == NULL) {
      g_autofree char *table = pol_leg_table_format(passage);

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
  Results results = {found, refused, &inputs, &options->input.data};

  if (!check_outputs(options, &results, error) ||
      !pol_inputs_load(&inputs, &options->input, error) || !apply_settings(options, &inputs, error))
    return POL_EXIT_BAD_INPUT;
  requests = list_requests(options, &inputs, error);
  if (requests == NULL || !load_files(options, &inputs, requests, error))
    return POL_EXIT_BAD_INPUT;
  results.load_ms = pol_elapsed_ms(start_us);
  if (!plan_all(requests, &inputs, &results, error) || !report(found, requests->len > 1, error) ||
      !report(refused, requests->len > 1, error))
    return POL_EXIT_BAD_INPUT;
  if (found->len == 0)
    return POL_EXIT_NO_ROUTE;
  if (report_dangers(found) > 0)
    return POL_EXIT_DANGER;
  if (refused->len > 0)
    pol_output_remark(_("Warning: Passages without a route: %u of %u."), refused->len,
                      requests->len);
  /* Files come last, so that nothing can fail once they are replaced. */
  return write_outputs(options->outputs, &results, error) ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
}

static gboolean
check_plan_stands_alone(const Options *options, GError **error)
{
  const PolDataOptions *data = &options->input.data;

  if (options->input.plan == NULL ||
      (data->sources == NULL && data->exercise == NULL && data->mesh == NULL &&
       options->via == NULL && options->waypoints == NULL))
    return TRUE;
  g_set_error_literal(
      error, POL_ERROR, POL_ERROR_INVALID,
      _("A saved plan brings its own data and waypoints. Give it without data files, "
        "--exercise, --mesh, --via or --waypoints."));
  return FALSE;
}

PolExit
pol_command_plan(char **arguments, GError **error)
{
  g_auto(Options) options = {0};
  g_autofree char **rest = g_memdup2(arguments, (g_strv_length(arguments) + 1) * sizeof(char *));
  gboolean has_plan =
      rest[1] != NULL && *rest[1] != '-' && g_str_has_suffix(rest[1], POL_PLAN_SUFFIX);
  PolParsed parsed;

  if (has_plan) {
    options.input.plan = g_strdup(rest[1]);
    rest[1] = rest[0];
  }
  parsed = parse_options(rest + has_plan, &options, error);
  if (parsed != POL_PARSED_RUN)
    return parsed == POL_PARSED_HELP ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
  return check_plan_stands_alone(&options, error) ? plan(&options, error) : POL_EXIT_BAD_INPUT;
}
