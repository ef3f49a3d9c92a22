/* The readers and writers behind pol-route-formats.h. Each reader appends to @routes, which owns
 * them even if it then fails. */
#pragma once

#include "io/route/pol-route-formats.h"
#include "io/route/pol-route-headings.h"
#include "io/route/pol-waypoint-details.h"
#include "io/text/pol-table.h"
#include "io/text/pol-xml.h"

#define POL_ROUTE_POSITION_DECIMALS 8

gboolean pol_rtz_read(const xmlNode *root, GPtrArray *routes, GError **error);
gboolean pol_rt3_read(const xmlNode *root, GPtrArray *routes, GError **error);
gboolean pol_eglobe_read(const xmlNode *root, GPtrArray *routes, GError **error);
gboolean pol_data_set_read(const xmlNode *root, GPtrArray *routes, GError **error);
gboolean pol_gpx_read(const xmlNode *root, GPtrArray *routes, GError **error);
gboolean pol_kml_read(const xmlNode *root, GPtrArray *routes, GError **error);
gboolean pol_route_json_read(GInputStream *stream, GPtrArray *routes, GCancellable *cancellable,
                             GError **error);

/* From here on @text is from pol_table_read_text(). */
gboolean pol_jrc_read(const char *text, GPtrArray *routes, GError **error);
gboolean pol_ptlk_read(const char *text, GPtrArray *routes, GError **error);
gboolean pol_rou_read(const char *text, GPtrArray *routes, GError **error);

gboolean pol_route_table_has_header(const char *text);

/* Leaves @cursor after it. NULL if there is none. */
GPtrArray *pol_route_table_find_header(const char *text, PolCursor *cursor, PolLayout *layout);

/* The rest of a table, whose columns are known. */
gboolean pol_route_table_read_rows(PolCursor *cursor, const GPtrArray *header,
                                   const PolLayout *layout, PolRouteFile *route, GError **error);

/* The whole of a file, unless it is larger than a route's may be; UTF-8 if it was UTF-16. */
GBytes *pol_route_file_load(const char *path, GError **error);

/* The first reads a table with a header, and hands anything else to the second. */
gboolean pol_route_table_read(const char *text, PolRouteFile *route, GError **error);
gboolean pol_route_lines_read(const char *text, PolRouteFile *route, GError **error);

/* @version is "1.0", "1.1" or "1.2". */
GString *pol_rtz_write(const PolRouteFile *route, const char *name, const char *version,
                       GPtrArray *warnings);
GString *pol_gpx_write(const PolRouteFile *route);
GString *pol_kml_write(const PolRouteFile *route, const PolRouteTarget *target);
GString *pol_route_table_write(const PolRouteFile *route, const PolRouteTarget *target);

/* A new route that @routes owns. */
PolRouteFile *pol_routes_add(GPtrArray *routes, const char *name);

/* As pol_route_file_add(), but fails if @position is not on the Earth or the route is full. */
PolWaypoint *pol_route_file_add_checked(PolRouteFile *route, const char *name, PolPosition position,
                                        GError **error);

/* The same from attributes of @node, of which @per_deg make a degree. */
PolWaypoint *pol_route_file_add_element(PolRouteFile *route, const char *name, const xmlNode *node,
                                        double per_deg, GError **error);

/* Gives the points of @line the names and details of those @marks that they meet in order. */
void pol_route_file_take_marks(PolRouteFile *line, const PolRouteFile *marks);

/* Sets the departure from @text, which may be NULL, or else notes that it could not. */
void pol_route_file_take_departure(PolRouteFile *route, const char *text);

/* What a file must say of a planned route; NULL for any other. */
const char *pol_route_file_get_notice(const PolRouteFile *route);

/* As it is written: from −180 up to but not including 180. */
char *pol_route_format_lon(double lon_deg);

/* Appends the attributes lat and lon. */
void pol_route_append_position(GString *xml, PolPosition position);

/* Fails if @n_routes are too many for one file. */
gboolean pol_routes_check_count(guint n_routes, GError **error);

/* Notes that bare numbers were read with the latitude first. */
void pol_route_file_note_order(PolRouteFile *route);

/* Each sets something of the leg that begins at @from. Any text may be NULL or empty, and one
 * side's limit then serves for both. */
gboolean pol_route_read_sides(PolWaypoint *from, const char *port, const char *starboard,
                              double unit_m, GError **error);
gboolean pol_route_read_sailing(PolWaypoint *from, const char *text, const char *rhumb,
                                const char *great_circle, GError **error);

/* @names are the file's own, with commas between. */
void pol_route_file_note_unkept(PolRouteFile *route, const char *names);

/* For a format of which it is only believed which leg a waypoint describes. */
void pol_route_file_doubt_legs(PolRouteFile *route);

/* Returns FALSE. */
gboolean pol_route_refuse_format(GError **error);
