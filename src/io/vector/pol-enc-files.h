/* The files of S-57 cells: where they are, and whether they are whole. */
#pragma once

#include <glib.h>

/* A GPtrArray of the paths of the base cells at or a few levels below @path. */
GPtrArray *pol_enc_files_find(const char *path);

/* The same with their updates. */
GPtrArray *pol_enc_files_list(const char *path);

/* That the base cell at @path and its updates are unencrypted S-57 with whole records, and that
 * none has a number above @n_applied. An error gives the cause, but not the cell. */
gboolean pol_enc_files_check(const char *path, guint n_applied, GError **error);
