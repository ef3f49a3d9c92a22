#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/pol-commands.h"
#include "cli/pol-inputs.h"
#include "cli/pol-leg-table.h"
#include "cli/pol-options.h"
#include "cli/pol-output.h"
#include "geo/pol-units.h"
#include "io/pol-geojson.h"
#include "render/pol-render.h"
#include "voyage/pol-planner.h"

#define PNG_WIDTH 1600
#define PNG_HEIGHT 1200

/* As typed; NULL where an option was not given. */
typedef struct {
  PolDataOptions data;
  PolShipOptions ship;
  char **via;
  char **outputs;
  char *objective;
  char *method;
  char *depart;
  char *margin;
  char *thin;
  char *average;
  char *thickness;
  char *max_iterations;
  gboolean allow_unknown;
} Options;

static void
clear_options(Options *options)
{
  pol_data_options_clear(&options->data);
  pol_ship_options_clear(&options->ship);
  g_strfreev(options->via);
  g_strfreev(options->outputs);
  g_free(options->objective);
  g_free(options->method);
  g_free(options->depart);
  g_free(options->margin);
  g_free(options->thin);
  g_free(options->average);
  g_free(options->thickness);
  g_free(options->max_iterations);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static PolParsed
parse_options(char **arguments, Options *options, GError **error)
{
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  const GOptionEntry entries[] = {
      {"via", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->via,
       N_("A waypoint; give two or more, in order"), N_("[NAME=]POS")},
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &options->outputs,
       N_("Write a .geojson or .png file; repeatable"), N_("FILE")},
      {"objective", 0, 0, G_OPTION_ARG_STRING, &options->objective,
       N_("What to minimise: time (default), fuel or distance"), N_("NAME")},
      {"method", 0, 0, G_OPTION_ARG_STRING, &options->method,
       N_("best (default), or mesh-optimal: through cell centres, unsmoothed"), N_("NAME")},
      {"depart", 0, 0, G_OPTION_ARG_STRING, &options->depart,
       N_("Departure, in UTC (default: the data's first date)"), N_("TIME")},
      {"margin", 0, 0, G_OPTION_ARG_STRING, &options->margin,
       N_("Distance kept from land and closed water (default: 0.5)"), N_("NM")},
      {"thin", 0, 0, G_OPTION_ARG_STRING, &options->thin,
       N_("Cost that may be given up for fewer legs (default: 0.2)"), N_("PCT")},
      {"average", 0, 0, G_OPTION_ARG_STRING, &options->average,
       N_("Average dated ice over this long from the departure (default: 14)"), N_("DAYS")},
      {"thickness-m", 0, 0, G_OPTION_ARG_STRING, &options->thickness,
       N_("The thickness of all ice (default: regional figures)"), N_("METRES")},
      {"allow-unknown", 0, 0, G_OPTION_ARG_NONE, &options->allow_unknown,
       N_("Sail polar water that has no ice value as if it were ice-free")},
      {"max-iterations", 0, 0, G_OPTION_ARG_STRING, &options->max_iterations,
       N_("Stop smoothing after this many iterations (default: 200)"), N_("COUNT")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_set_summary(
      context, _("Plans a passage through the waypoints and prints a table of its legs."));
  g_option_context_set_description(
      context, _("POS is -52.63,-59.88 or \"52 38.1 S 059 52.8 W\", latitude first.\n"
                 "TIME is 2026-01-05 or 2026-01-05T06:00Z."));
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  g_option_context_add_group(context, pol_data_options_get_group_with_mesh(&options->data));
  g_option_context_add_group(context, pol_ship_options_get_group(&options->ship));
  return pol_options_parse(context, arguments, error);
}

static GBytes *
write_geojson(const PolPassage *passage, double load_ms, GError **error)
{
  return pol_geojson_write(passage, load_ms);
}

static GBytes *
write_png(const PolPassage *passage, double load_ms, GError **error)
{
  return pol_render_png(passage, PNG_WIDTH, PNG_HEIGHT, error);
}

typedef GBytes *(*WriteFunc)(const PolPassage *passage, double load_ms, GError **error);

static WriteFunc
find_writer(const char *path, GError **error)
{
  static const struct {
    const char *ending;
    WriteFunc write;
  } formats[] = {{".geojson", write_geojson}, {".png", write_png}};
  g_autofree char *lower = g_ascii_strdown(path, -1);
  g_autofree char *name = g_filename_display_name(path);

  for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_str_has_suffix(lower, formats[i].ending))
      return formats[i].write;
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("The ending of “%s” names no format. Use .geojson or .png."), name);
  return NULL;
}

static gboolean
check_outputs(char **paths, GError **error)
{
  for (guint i = 0; paths != NULL && paths[i] != NULL; i++)
    if (find_writer(paths[i], error) == NULL || !pol_output_check_path(paths[i], error))
      return FALSE;
  return TRUE;
}

static gboolean
write_outputs(char **paths, const PolPassage *passage, double load_ms, GError **error)
{
  g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

  for (guint i = 0; paths != NULL && paths[i] != NULL; i++) {
    WriteFunc write = find_writer(paths[i], error);
    GBytes *bytes = write != NULL ? write(passage, load_ms, error) : NULL;

    if (bytes == NULL)
      return FALSE;
    g_ptr_array_add(contents, bytes);
  }
  return pol_output_write_files(paths, contents, error);
}

static gboolean
apply_settings(const Options *options, PolSettings *settings, GError **error)
{
  const char *const objectives[] = {pol_objective_get_id(POL_OBJECTIVE_TIME),
                                    pol_objective_get_id(POL_OBJECTIVE_FUEL),
                                    pol_objective_get_id(POL_OBJECTIVE_DISTANCE), NULL};
  const char *const methods[] = {pol_method_get_id(POL_METHOD_BEST),
                                 pol_method_get_id(POL_METHOD_MESH_OPTIMAL), NULL};
  guint objective = settings->objective;
  guint method = settings->method;

  if (!pol_option_read_choice("--objective", options->objective, objectives, &objective, error) ||
      !pol_option_read_choice("--method", options->method, methods, &method, error))
    return FALSE;
  settings->objective = objective;
  settings->method = method;
  settings->allow_unknown = options->allow_unknown;
  return pol_option_read_time("--depart", options->depart, &settings->depart, error) &&
         pol_option_read_number("--margin", options->margin, POL_NM_M, &settings->margin_m,
                                error) &&
         pol_option_read_number("--thin", options->thin, 1, &settings->thin_pct, error) &&
         pol_option_read_number("--average", options->average, 1, &settings->average_days, error) &&
         pol_option_read_number("--thickness-m", options->thickness, 1, &settings->thickness_m,
                                error) &&
         pol_option_read_count("--max-iterations", options->max_iterations,
                               &settings->max_iterations, error);
}

/* Any that are given replace an exercise's. */
static gboolean
apply_waypoints(char **via, PolRequest *request, GError **error)
{
  if (via != NULL)
    g_array_set_size(request->waypoints, 0);
  for (guint i = 0; via != NULL && via[i] != NULL; i++) {
    const char *equals = strrchr(via[i], '=');
    g_autofree char *name = equals != NULL ? g_strndup(via[i], equals - via[i]) : NULL;
    PolPosition position;

    if (!pol_option_read_position("--via", equals != NULL ? equals + 1 : via[i], &position, error))
      return FALSE;
    pol_request_add_waypoint(request, name != NULL ? g_strstrip(name) : NULL, position);
  }
  if (request->waypoints->len < 2) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("A passage needs at least two waypoints. Give each with --via."));
    return FALSE;
  }
  return TRUE;
}

static const char *
find_hint(const PolPassage *passage)
{
  const PolRequest *request = passage->request;
  PolClosure reason = passage->refusal->reason;

  if (reason == POL_CLOSED_ICE && request->ship.max_ice_pct < 100)
    return _("--max-ice sets the highest concentration that the ship may enter.");
  if (reason == POL_CLOSED_MARGIN)
    return _("--margin sets the distance kept from land and closed water.");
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

static PolExit
plan(const Options *options, GError **error)
{
  gint64 start_us = g_get_monotonic_time();
  g_auto(PolInputs) inputs = {0};
  g_autoptr(PolPassage) passage = NULL;
  g_autofree char *table = NULL;
  double load_ms;

  /* The data comes before the settings, which override an exercise's. */
  if (!check_outputs(options->outputs, error) ||
      !pol_inputs_load(&inputs, &options->data, &options->ship, error) ||
      !apply_settings(options, &inputs.request->settings, error) ||
      !apply_waypoints(options->via, inputs.request, error))
    return POL_EXIT_BAD_INPUT;
  load_ms = pol_elapsed_ms(start_us);

  passage = pol_plan(inputs.request, NULL, error);
  if (passage == NULL)
    return POL_EXIT_BAD_INPUT;
  pol_inputs_add_warnings(&inputs, passage);
  if (passage->refusal != NULL) {
    report_remarks(passage);
    return POL_EXIT_NO_ROUTE;
  }
  /* Warnings follow the table, so that it cannot scroll them away. Files come last, so that
   * nothing can fail once they are replaced. */
  table = pol_leg_table_format(passage);
  if (!pol_output_print(table, error))
    return POL_EXIT_BAD_INPUT;
  report_remarks(passage);
  return write_outputs(options->outputs, passage, load_ms, error) ? POL_EXIT_DONE
                                                                  : POL_EXIT_BAD_INPUT;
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
