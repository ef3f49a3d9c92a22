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
