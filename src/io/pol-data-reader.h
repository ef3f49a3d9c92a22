/* Data files to layers. */
#pragma once

#include <gio/gio.h>

#include "field/pol-dataset.h"
#include "io/pol-data-source.h"

/* Reads @sources (of PolDataSource) into one dataset. May be called from any thread.
 *
 * @window, which may be NULL and may cross 180°, matters only to files too large to read whole.
 * Those are cut to it, and coarsened if they are still too large.
 *
 * An error names the file and the cause. If an answer would mend it, @question (which may be NULL)
 * is set as well: record the answer in the source and read again. */
PolDataset *pol_read_data(const GPtrArray *sources, const PolBox *window, PolQuestion **question,
                          GCancellable *cancellable, GError **error);

/* Reads ice concentration from @paths (NULL-terminated), each a file or a folder of dated files.
 * Files on the same grid become one series. An error names the file and the cause. May be called
 * from any thread. */
PolDataset *pol_read_ice(const char *const *paths, GCancellable *cancellable, GError **error);
