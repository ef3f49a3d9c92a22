/* gzip, bzip2 and ZIP files, unpacked against their checksums. Errors give the cause, but not the
 * file. */
#pragma once

#include <gio/gio.h>

#define POL_ARCHIVE_MAX_MB 1024
#define POL_ARCHIVE_MAX_FILES 2000

/* A temporary folder, which is removed with it. */
typedef struct {
  char *folder;
  GPtrArray *paths; /* of the files in it, in the order of their names */
} PolUnpacked;

/* Whether the file begins like one of the three. */
gboolean pol_archive_identify(const char *path);

/* Of a ZIP, only the files whose names match the regular expression @wanted are unpacked, and never
 * hidden ones. */
PolUnpacked *pol_archive_unpack(const char *path, const char *wanted, GCancellable *cancellable,
                                GError **error);
void pol_unpacked_free(PolUnpacked *unpacked);

/* Is given each wanted file of a ZIP in memory, under its name there. */
typedef gboolean (*PolZipFunc)(const char *name, GBytes *contents, gpointer data, GError **error);

/* The same for a small ZIP, of which at most @max_mb are unpacked. Nothing is written to disk. */
gboolean pol_zip_read(GBytes *zip, const char *wanted, int max_mb, PolZipFunc func, gpointer data,
                      GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolUnpacked, pol_unpacked_free)
