#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/commands/pol-commands.h"
#include "cli/options/pol-options.h"
#include "cli/options/pol-route-options.h"
#include "cli/pol-output.h"

static gboolean
convert(char **files, const char *wanted, const char *columns, const char *version, GError **error)
{
  g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  g_autofree char *name = g_filename_display_name(files[1]);
  g_autoptr(PolRouteFile) route = NULL;
  const PolRouteFormat *format = pol_route_format_from_path(files[1]);
  g_autofree char *endings = pol_route_formats_list_endings();
  const char *rtz;
  GBytes *bytes;

  if (format == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("The ending of “%s” names no format. Use one of these: %s."), name, endings);
    return FALSE;
  }
  if (!pol_option_read_rtz_version(version, &rtz, error))
    return FALSE;
  route = pol_routes_read_one(files[0], wanted, columns, error);
  if (format->version != NULL)
    format = pol_route_format_find(rtz);
  bytes =
      route != NULL ? pol_route_file_format(route, format, files[1], route->notes, error) : NULL;
  if (bytes == NULL)
    return FALSE;
  g_ptr_array_add(contents, bytes);
  for (guint i = 0; i < route->notes->len; i++)
    pol_output_remark(_("Warning: %s"), (char *)route->notes->pdata[i]);
  return pol_output_write_files(files + 1, contents, error);
}

PolExit
pol_command_convert(char **arguments, GError **error)
{
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_auto(GStrv) files = NULL;
  g_autofree char *route = NULL;
  g_autofree char *columns = NULL;
  g_autofree char *version = NULL;
  const GOptionEntry entries[] = {
      {"route", 0, 0, G_OPTION_ARG_STRING, &route, N_("Which route, if IN holds several"),
       N_("NUMBER|NAME")},
      pol_columns_option(&columns),
      {"rtz-version", 0, 0, G_OPTION_ARG_STRING, &version, N_("1.0 (default), 1.1 or 1.2"),
       N_("VERSION")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files, NULL, N_("IN OUT")},
      G_OPTION_ENTRY_NULL,
  };
  g_autofree char *endings = pol_route_formats_list_endings();
  g_autofree char *summary =
      g_strdup_printf(_("Writes a route or a list of waypoints as one of these: %s."), endings);
  PolParsed parsed;

  g_option_context_set_summary(context, summary);
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  parsed = pol_options_parse(context, arguments, error);
  if (parsed != POL_PARSED_RUN)
    return parsed == POL_PARSED_HELP ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
  if (files == NULL || g_strv_length(files) != 2) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Give two files, as in: polynya-cli convert route.gpx route.rtz"));
    return POL_EXIT_BAD_INPUT;
  }
  return convert(files, route, columns, version, error) ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
}
