/* Working out what one file of grids holds, and reading it. */
#pragma once

#include "io/grid/pol-field-reader.h"

/* The PolField of each quantity that the reading's source asks for. A file @in_folder may give
 * none, if it is sound but holds something else, and so does one that is added to the reading's
 * halves. An error gives the cause, but not the file. */
GPtrArray *pol_read_grid_file(PolReading *reading, const char *path, gboolean in_folder,
                              GError **error);

/* The same for a vector of @kind whose parts are in two files. */
GPtrArray *pol_read_grid_pair(PolReading *reading, PolDataKind kind, const char *path,
                              const char *other_path, GError **error);

/* Whether a file in a folder of @kind is sound, and holds something else. */
gboolean pol_grid_file_is_passed_over(const char *path, PolDataKind kind);
