/* Data files to layers. */
#pragma once

#include <gio/gio.h>

#include "field/pol-dataset.h"

/* Reads ice concentration from @paths (NULL-terminated), each a file or a folder of dated files.
 * Files on the same grid become one series. An error names the file and the cause. May be called
 * from any thread. */
PolDataset *pol_read_ice(const char *const *paths, GCancellable *cancellable, GError **error);
