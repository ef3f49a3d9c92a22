/* Saving over what a user has saved before. */
#pragma once

#include <glib.h>

/* Writes @path whole or not at all, even if the power fails. A symbolic link stays one, and the
 * file keeps its permissions. Fails if those forbid writing, or if it is no regular file. */
gboolean pol_replace_file(const char *path, const void *data, gsize size, GError **error);
