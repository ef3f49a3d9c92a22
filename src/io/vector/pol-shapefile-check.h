/* OGR reads a shapefile's wiped records as empty ones, which would close no water. */
#pragma once

#include <glib.h>

/* That the .shp at @path, its .shx and its .dbf have the same whole records. A part that is missing
 * is left for OGR to report. An error gives the cause, but not the file. */
gboolean pol_check_shapefile(const char *path, GError **error);
