/* Tables of waypoints whose columns the user assigns. Any thread may call. */
#pragma once

#include "io/route/pol-route-file.h"

/* What a column may be said to hold. */
typedef struct {
  const char *id;    /* never translated */
  const char *label; /* not yet translated */
  guint role;
} PolColumnUse;

/* The first is that of a column that is not read. Ends with a NULL id. */
extern const PolColumnUse pol_column_uses[];

/* The first rows (each a GPtrArray of text) of the table or spreadsheet at @path. NULL unless it
 * has two columns or more, and numbers in them. */
GPtrArray *pol_route_columns_preview(const char *path);

/* Fails unless @columns, which is the ids of the columns in order with commas between, gives a
 * position. */
gboolean pol_route_columns_check(const char *columns, GError **error);

/* As pol_route_file_read(), by @columns and not by any headings. */
GPtrArray *pol_route_columns_read(const char *path, const char *columns, GError **error);

/* The same for text from pol_table_read_text(). The error gives only the cause. */
gboolean pol_route_columns_parse(const char *text, const char *columns, PolRouteFile *route,
                                 GError **error);
