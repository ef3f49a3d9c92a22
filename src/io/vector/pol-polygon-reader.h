/* Ice charts, areas to avoid and land, from a file of polygons; and reference layers, with their
 * lines and points. */
#pragma once

#include <gio/gio.h>

#include "field/pol-areas.h"

/* Sets @crs to the file's coordinate system, as WKT. An error gives the cause, but not the file. */
PolAreas *pol_polygon_reader_read(const char *path, PolDataKind kind, char **crs,
                                  GCancellable *cancellable, GError **error);

/* Whether it holds polygons. They are a chart if they have a total concentration. */
gboolean pol_polygon_reader_recognise(const char *path, PolDataKind *kind);
