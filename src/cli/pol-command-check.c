#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/pol-commands.h"
#include "cli/pol-extent.h"
#include "cli/pol-inputs.h"
#include "cli/pol-itinerary.h"
#include "cli/pol-leg-table.h"
#include "cli/pol-output.h"
#include "io/pol-geojson.h"

typedef struct {
  PolInputOptions input;
  char **files;
  char *route;
  char *objective;
  gboolean json;
} Options;

static void
clear_options(Options *options)
{
  pol_input_options_clear(&options->input);
  g_strfreev(options->files);
  g_free(options->route);
  g_free(options->objective);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static PolParsed
parse_options(char **arguments, Options *options, GError **error)
{
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  const GOptionEntry entries[] = {
      {"route", 0, 0, G_OPTION_ARG_STRING, &options->route,
       N_("Which of the file’s routes to check (default: 1)"), N_("NUMBER|NAME")},
      {"objective", 0, 0, G_OPTION_ARG_STRING, &options->objective,
       N_("Chooses the cell where a leg runs between two: time, fuel, distance or risk"),
       N_("NAME")},
      {"json", 0, 0, G_OPTION_ARG_NONE, &options->json, N_("Print one JSON object")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->files, NULL, N_("ROUTE")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_set_summary(context, _("Costs a GeoJSON or PolarRoute route, and lists where it "
                                          "enters closed water."));
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  pol_input_options_add_groups(&options->input, context);
  return pol_options_parse(context, arguments, error);
}

static char *
list_routes(const GArray *routes)
{
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < routes->len; i++) {
    const char *name = g_array_index(routes, PolGivenRoute, i).name;

    g_string_append_printf(list, "%s%u", i > 0 ? ", " : "", i + 1);
    if (*name != '\0')
      g_string_append_printf(list, " (%s)", name);
  }
  return g_string_free(list, FALSE);
}

static gboolean
choose_route(const PolImport *file, const char *wanted, guint *index, GError **error)
{
  g_autofree char *list = list_routes(file->routes);
  guint64 number = 1;

  if (file->routes->len == 0) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” holds no route. A route is a LineString or a MultiLineString."),
                file->name);
    return FALSE;
  }
  if (wanted == NULL ||
      g_ascii_string_to_unsigned(wanted, 10, 1, file->routes->len, &number, NULL)) {
    *index = number - 1;
    return TRUE;
  }
  for (*index = 0; *index < file->routes->len; ++*index)
    if (pol_names_match(wanted, g_array_index(file->routes, PolGivenRoute, *index).name))
      return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("--route: “%s” is not one of these: %s."),
              wanted, list);
  return FALSE;
}

/* A route file is checked on its own mesh, unless other data is given. */
static gboolean
load(const Options *options, const PolImport *file, guint index, PolInputs *inputs, GError **error)
{
  const PolGivenRoute *route = &g_array_index(file->routes, PolGivenRoute, index);
  g_autofree char *list = list_routes(file->routes);
  PolInputOptions input = options->input;
  PolBox window;

  if (file->mesh != NULL && !input.data.mesh && !input.data.sources && !input.data.exercise)
    input.data.mesh = options->files[0];
  if (!pol_inputs_load(inputs, &input, error))
    return FALSE;
  if (file->routes->len > 1 && options->route == NULL)
    g_ptr_array_add(inputs->notes,
                    g_strdup_printf(_("Only the first route in %s is checked. --route chooses "
                                      "among these: %s."),
                                    file->name, list));
  g_array_set_size(inputs->request->waypoints, 0);
  for (guint i = 0; i < route->track->len; i++)
    pol_request_add_waypoint(inputs->request, NULL, g_array_index(route->track, PolPosition, i));
  inputs->request->settings.objective = route->objective;
  window = pol_extent_of_route(inputs->request);
  return pol_inputs_set_objective(inputs, &input, options->objective, error) &&
         pol_data_options_load_files(&input.data, &window, inputs->request, error);
}

static char *
format_text(const PolCheck *check, const PolImport *file, guint index)
{
  const char *name = g_array_index(file->routes, PolGivenRoute, index).name;
  g_autofree char *heading =
      g_strdup_printf(_("Check of route %u of %u in %s%s%s"), index + 1, file->routes->len,
                      file->name, *name != '\0' ? ": " : "", name);
  g_autofree char *table =
      pol_leg_table_format_given(check->passage, heading, check->dangers->len == 0);
  GString *text = g_string_append_c(g_string_new(table), '\n');

  for (guint i = 0; i < check->dangers->len; i++)
    g_string_append_printf(text, _("Danger: %s\n"),
                           g_array_index(check->dangers, PolDanger, i).text);
  if (check->dangers->len == 0)
    g_string_append(text, _("The route enters no water that this data closes.\n"));
  return g_string_free(text, FALSE);
}

static PolExit
check_file(const Options *options, GError **error)
{
  g_autoptr(PolImport) file = pol_import_read(options->files[0], NULL, error);
  g_auto(PolInputs) inputs = {0};
  g_autoptr(PolCheck) check = NULL;
  g_autofree char *text = NULL;
  guint index;

  if (file == NULL || !choose_route(file, options->route, &index, error) ||
      !load(options, file, index, &inputs, error))
    return POL_EXIT_BAD_INPUT;
  check = pol_check_route(inputs.request, NULL, error);
  if (check == NULL) {
    pol_inputs_hint_at_size(error);
    return POL_EXIT_BAD_INPUT;
  }
  if (check->dangers->len > 0)
    g_ptr_array_add(inputs.notes, g_strdup(_("Time and fuel leave out the closed stretches.")));
  pol_inputs_add_warnings(&inputs, check->passage);
  text = options->json ? pol_geojson_format_check(check, index + 1, file->routes->len)
                       : format_text(check, file, index);
  if (!pol_output_print(text, error))
    return POL_EXIT_BAD_INPUT;
  for (guint i = 0; i < check->passage->warnings->len; i++)
    pol_output_remark(_("Warning: %s"),
                      g_array_index(check->passage->warnings, PolWarning, i).text);
  return check->dangers->len > 0 ? POL_EXIT_DANGER : POL_EXIT_DONE;
}

PolExit
pol_command_check(char **arguments, GError **error)
{
  g_auto(Options) options = {0};
  PolParsed parsed = parse_options(arguments, &options, error);

  if (parsed != POL_PARSED_RUN)
    return parsed == POL_PARSED_HELP ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
  if (options.files == NULL || options.files[1] != NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Give one route file, as in: polynya-cli check route.geojson"));
    return POL_EXIT_BAD_INPUT;
  }
  return check_file(&options, error);
}
