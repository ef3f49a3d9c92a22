#include "io/pol-replace.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/pol-error.h"

gboolean
pol_replace_file(const char *path, const void *data, gsize size, GError **error)
{
  g_autofree char *linked = realpath(path, NULL);
  GStatBuf old;
  gboolean exists = g_stat(path, &old) == 0;

  /* Renaming would get round the old file's permissions. */
  if (exists && (!S_ISREG(old.st_mode) || g_access(path, W_OK) != 0)) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("It may not be overwritten."));
    return FALSE;
  }
  return g_file_set_contents_full(linked != NULL ? linked : path, data, (gssize)size,
                                  G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                  exists ? (int)(old.st_mode & 0777) : 0666, error);
}
