/* Route files on the command line: choosing a route from one, and writing one. */
#pragma once

#include "io/route/pol-route-formats.h"

/* "1 (name), 2 (name)" for @routes (of PolRouteFile). */
char *pol_routes_describe(const GPtrArray *routes);

/* The index of the route that --route names or numbers. If @wanted is NULL there must be just one.
 */
gboolean pol_routes_choose(const GPtrArray *routes, const char *wanted, guint *index,
                           GError **error);

/* --columns. */
GOptionEntry pol_columns_option(char **columns);

/* The routes at @path, by @columns unless that is NULL. */
GPtrArray *pol_routes_read(const char *path, const char *columns, GError **error);

/* The same, and then chooses. */
PolRouteFile *pol_routes_read_one(const char *path, const char *wanted, const char *columns,
                                  GError **error);

/* The id of the format that --rtz-version names; that of 1.0 for NULL. */
gboolean pol_option_read_rtz_version(const char *text, const char **rtz, GError **error);
