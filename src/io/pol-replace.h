/* Saving over what a user has saved before: whole or not at all, even if the power fails. A
 * symbolic link stays one, and the file keeps its permissions. Errors give the cause, but not the
 * file. */
#pragma once

#include <glib.h>

/* A file's new contents. Where the file system allows, they have no name until they are complete,
 * so nothing is left behind if the program is killed. Elsewhere it is a visible one, ending in
 * .part. */
typedef struct _PolReplacement PolReplacement;

/* Whether a file could be written at @path, as far as can be told without writing it. */
gboolean pol_replace_check(const char *path, GError **error);

PolReplacement *pol_replacement_new(const char *path, GError **error);

/* To write the contents to. */
int pol_replacement_get_fd(const PolReplacement *replacement);
gboolean pol_write_all(int fd, const void *data, gsize size, GError **error);

/* The first puts the contents safely on disk, and the second then in the old file's place. */
gboolean pol_replacement_sync(PolReplacement *replacement, GError **error);
gboolean pol_replacement_commit(PolReplacement *replacement, GError **error);
void pol_replacement_free(PolReplacement *replacement);

/* All of that. */
gboolean pol_replace_file(const char *path, const void *data, gsize size, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolReplacement, pol_replacement_free)
