#include "cli/options/pol-route-options.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/options/pol-itinerary.h"
#include "cli/options/pol-options.h"
#include "cli/pol-output.h"
#include "io/route/pol-route-columns.h"

char *
pol_routes_describe(const GPtrArray *routes)
{
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < routes->len; i++) {
    const char *name = ((const PolRouteFile *)routes->pdata[i])->name;

    g_string_append_printf(list, "%s%u", i > 0 ? ", " : "", i + 1);
    if (*name != '\0')
      g_string_append_printf(list, " (%s)", name);
  }
  return g_strdelimit(g_string_free(list, FALSE), "\t\r\n\033", ' ');
}

gboolean
pol_routes_choose(const GPtrArray *routes, const char *wanted, guint *index, GError **error)
{
  g_autofree char *list = pol_routes_describe(routes);
  guint64 number = 1;
  guint n_named = 0;

  *index = pol_routes_find_default(routes);
  if (wanted == NULL && *index != POL_NONE)
    return TRUE;
  if (wanted == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("The file holds several routes. Choose one with --route: %s."), list);
    return FALSE;
  }
  if (g_ascii_string_to_unsigned(wanted, 10, 1, routes->len, &number, NULL)) {
    *index = number - 1;
    return TRUE;
  }
  for (guint i = 0; i < routes->len; i++) {
    if (pol_names_match(wanted, ((const PolRouteFile *)routes->pdata[i])->name)) {
      *index = i;
      n_named++;
    }
  }
  if (n_named != 1)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                n_named == 0 ? _("--route: “%s” is not one of these: %s.")
                             : _("--route: Several routes are called “%s”. Give a number: %s."),
                wanted, list);
  return n_named == 1;
}

GOptionEntry
pol_columns_option(char **columns)
{
  return (GOptionEntry){
      "columns", 0,
      0,         G_OPTION_ARG_STRING,
      columns,   N_("What a table’s columns hold, in order, such as name,skip,lon,lat"),
      N_("LIST")};
}

static void
hint_at_columns(const char *path, GError **error)
{
  g_autoptr(GPtrArray) preview = g_error_matches(*error, POL_ERROR, POL_ERROR_UNKNOWN_FORMAT)
                                     ? pol_route_columns_preview(path)
                                     : NULL;
  g_autoptr(GError) cause = preview != NULL ? g_steal_pointer(error) : NULL;

  if (cause != NULL)
    g_set_error(error, cause->domain, cause->code, _("%s\nHint: %s"), cause->message,
                _("If its columns are not understood, name them in order, as in --columns "
                  "name,skip,lon,lat."));
}

GPtrArray *
pol_routes_read(const char *path, const char *columns, GError **error)
{
  GPtrArray *routes;

  if (columns != NULL && !pol_route_columns_check(columns, error)) {
    g_prefix_error(error, "--columns: ");
    return NULL;
  }
  pol_output_spare(path, POL_DATA_ANY);
  routes = columns != NULL ? pol_route_columns_read(path, columns, error)
                           : pol_route_file_read(path, NULL, error);
  if (routes == NULL && columns == NULL)
    hint_at_columns(path, error);
  return routes;
}

PolRouteFile *
pol_routes_read_one(const char *path, const char *wanted, const char *columns, GError **error)
{
  g_autoptr(GPtrArray) routes = pol_routes_read(path, columns, error);
  guint index = 0;

  return routes != NULL && pol_routes_choose(routes, wanted, &index, error)
             ? g_ptr_array_steal_index(routes, index)
             : NULL;
}

gboolean
pol_option_read_rtz_version(const char *text, const char **rtz, GError **error)
{
  static const char *const versions[] = {"1.0", "1.1", "1.2", NULL};
  guint index = 0;

  if (!pol_option_read_choice("--rtz-version", text, versions, &index, error))
    return FALSE;
  *rtz = pol_route_formats[index].id;
  return TRUE;
}
