/* For O_TMPFILE. */
#define _GNU_SOURCE 1

#include "io/pol-replace.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

struct _PolReplacement {
  char *target;
  char *draft; /* its name while it has one, and is not yet the target */
  int fd;
};

static gboolean
fail(int code, GError **error)
{
  g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code), "%s.", g_strerror(code));
  return FALSE;
}

static char *
follow_links(const char *path)
{
  char *real = realpath(path, NULL);

  return real != NULL ? real : g_strdup(path);
}

gboolean
pol_replace_check(const char *path, GError **error)
{
  g_autofree char *target = follow_links(path);
  g_autofree char *folder = g_path_get_dirname(target);
  GStatBuf status;

  if (g_stat(target, &status) != 0) {
    if (errno != ENOENT)
      return fail(errno, error);
  } else if (!S_ISREG(status.st_mode)) {
    return fail(S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP, error);
  } else if (g_access(target, W_OK) != 0) {
    /* Renaming would get round the old file's permissions. */
    return fail(errno, error);
  }
  return g_access(folder, W_OK | X_OK) == 0 || fail(errno, error);
}

/* Short, since the target's own name may be as long as a name can be. */
static char *
make_up_name(const PolReplacement *replacement)
{
  g_autofree char *folder = g_path_get_dirname(replacement->target);

  return g_strdup_printf("%s/polynya-%08x.part", folder, g_random_int());
}

PolReplacement *
pol_replacement_new(const char *path, GError **error)
{
  g_autoptr(PolReplacement) replacement =
      g_memdup2(&(PolReplacement){follow_links(path), NULL, -1}, sizeof(PolReplacement));
  g_autofree char *folder = g_path_get_dirname(replacement->target);
  g_autofree char *name = make_up_name(replacement);
  GStatBuf status;

  if (!pol_replace_check(path, error))
    return NULL;
  if (g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR))
    replacement->fd = g_open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (replacement->fd < 0) {
    replacement->fd = g_open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (replacement->fd < 0) {
      fail(errno, error);
      return NULL;
    }
    replacement->draft = g_steal_pointer(&name);
  }
  /* A memory stick has no permissions to keep, so this may fail. */
  if (g_stat(replacement->target, &status) == 0)
    fchmod(replacement->fd, status.st_mode & ACCESSPERMS);
  return g_steal_pointer(&replacement);
}

int
pol_replacement_get_fd(const PolReplacement *replacement)
{
  return replacement->fd;
}

gboolean
pol_write_all(int fd, const void *data, gsize size, GError **error)
{
  for (gsize done = 0; done < size;) {
    gssize written = write(fd, (const char *)data + done, size - done);

    if (written < 0 && errno != EINTR)
      return fail(errno, error);
    done += MAX(written, 0);
  }
  return TRUE;
}

gboolean
pol_replacement_sync(PolReplacement *replacement, GError **error)
{
  return g_fsync(replacement->fd) == 0 || fail(errno, error);
}

gboolean
pol_replacement_commit(PolReplacement *replacement, GError **error)
{
  g_autofree char *own = g_strdup_printf("/proc/self/fd/%d", replacement->fd);
  g_autofree char *name = make_up_name(replacement);

  if (replacement->draft == NULL) {
    if (linkat(AT_FDCWD, own, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
      return fail(errno, error);
    replacement->draft = g_steal_pointer(&name);
  }
  if (g_rename(replacement->draft, replacement->target) != 0)
    return fail(errno, error);
  g_clear_pointer(&replacement->draft, g_free);
  return TRUE;
}

void
pol_replacement_free(PolReplacement *replacement)
{
  if (replacement->fd >= 0)
    close(replacement->fd);
  if (replacement->draft != NULL)
    g_unlink(replacement->draft);
  g_free(replacement->draft);
  g_free(replacement->target);
  g_free(replacement);
}

gboolean
pol_replace_file(const char *path, const void *data, gsize size, GError **error)
{
  g_autoptr(PolReplacement) replacement = pol_replacement_new(path, error);

  return replacement != NULL && pol_write_all(replacement->fd, data, size, error) &&
         pol_replacement_sync(replacement, error) && pol_replacement_commit(replacement, error);
}
