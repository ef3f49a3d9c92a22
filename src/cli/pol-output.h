/* Where results go: standard output, standard error and files. */
#pragma once

#include <glib.h>

#include "field/pol-data-kind.h"

/* Prints UTF-8 @text on standard output, in the locale's encoding. Fails if it cannot be written.
 */
gboolean pol_output_print(const char *text, GError **error);

/* A line on standard error. */
void pol_output_remark(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The index in @endings, which end with NULL, of the one that @path has in any case. */
gboolean pol_output_find_ending(const char *path, const char *const *endings, guint *index,
                                GError **error);

/* No output may replace the file at @path, or one that is read from it as a folder of @kind. */
void pol_output_spare(const char *path, PolDataKind kind);

/* Whether a file could be written at @path, as far as can be told without writing it. */
gboolean pol_output_check_path(const char *path, GError **error);

/* Gives each of @paths its bytes from @contents (of GBytes). No file is replaced
 * until all are safely on disk. Symbolic links and permissions are kept. */
gboolean pol_output_write_files(char **paths, const GPtrArray *contents, GError **error);

/* Writes to @fd the contents of file number @index. */
typedef gboolean (*PolFillFunc)(int fd, guint index, gconstpointer data, GError **error);

/* The same for contents that are too large to hold in memory. */
gboolean pol_output_fill_files(char **paths, PolFillFunc fill, gconstpointer data, GError **error);
