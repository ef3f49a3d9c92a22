/* Where the files of one series are kept, and the one door by which they come in. */
#pragma once

#include <gio/gio.h>

#include "fetch/pol-order.h"

typedef struct _PolStore PolStore;

/* Creates the folders, and keeps other downloads of the same series out until it is freed. The
 * order's feed must outlast it. */
PolStore *pol_store_open(const PolOrder *order, GError **error);
void pol_store_free(PolStore *store);

/* Where the file for @blanks belongs. */
char *pol_store_get_path(const PolStore *store, const PolFeedBlanks *blanks);

/* Where a file bound for @path is put together: out of sight of those who read the series, but
 * under the same name, which may carry its date. */
char *pol_store_get_draft_path(const PolStore *store, const char *path);

/* Whether @path exists and can be read. */
gboolean pol_store_has(const PolStore *store, const char *path, GCancellable *cancellable);

/* Moves @draft_path to @path if it can be read, and otherwise deletes it. A page of text in the
 * place of data is POL_LINK_ERROR_ABSENT. */
gboolean pol_store_admit(const PolStore *store, const char *draft_path, const char *path,
                         GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolStore, pol_store_free)
