#include "cli/pol-output.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/pol-error.h"

/* A file's new contents, waiting beside it. */
typedef struct {
  char *target;
  char *temporary; /* NULL unless it exists */
} Draft;

gboolean
pol_output_print(const char *text, GError **error)
{
  g_print("%s", text);
  if (fflush(stdout) == 0 && !ferror(stdout))
    return TRUE;
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                      _("Standard output cannot be written to."));
  return FALSE;
}

void
pol_output_remark(const char *format, ...)
{
  g_autofree char *line = NULL;
  g_autofree char *valid = NULL;
  va_list arguments;

  va_start(arguments, format);
  line = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  valid = g_utf8_make_valid(line, -1);
  g_printerr("%s\n", valid);
}

gboolean
pol_output_find_ending(const char *path, const char *const *endings, guint *index, GError **error)
{
  g_autofree char *lower = g_ascii_strdown(path, -1);
  g_autofree char *name = g_filename_display_name(path);
  g_autofree char *list = g_strjoinv(", ", (char **)endings);

  for (guint i = 0; endings[i] != NULL; i++) {
    if (g_str_has_suffix(lower, endings[i])) {
      *index = i;
      return TRUE;
    }
  }
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("The ending of “%s” is not one of these: %s."),
              name, list);
  return FALSE;
}

static gboolean
fail_because(const char *path, GFileError code, const char *reason, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, G_FILE_ERROR, code, _("“%s” cannot be written: %s."), name, reason);
  return FALSE;
}

static gboolean
fail(const char *path, int code, GError **error)
{
  return fail_because(path, g_file_error_from_errno(code), g_strerror(code), error);
}

static char *
follow_links(const char *path)
{
  char *real = realpath(path, NULL);

  return real != NULL ? real : g_strdup(path);
}

gboolean
pol_output_check_path(const char *path, GError **error)
{
  g_autofree char *target = follow_links(path);
  g_autofree char *folder = g_path_get_dirname(target);
  GStatBuf status;

  if (g_stat(target, &status) != 0) {
    if (errno != ENOENT)
      return fail(path, errno, error);
  } else if (!S_ISREG(status.st_mode)) {
    return fail(path, S_ISDIR(status.st_mode) ? EISDIR : ENOTSUP, error);
  } else if (g_access(target, W_OK) != 0) {
    return fail(path, errno, error);
  }
  return g_access(folder, W_OK | X_OK) == 0 || fail(path, errno, error);
}

static void
clear_draft(gpointer data)
{
  Draft *draft = data;

  if (draft->temporary != NULL)
    g_unlink(draft->temporary);
  g_free(draft->temporary);
  g_free(draft->target);
}

static gboolean
fill_with_bytes(int fd, guint index, gconstpointer contents, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data(((const GPtrArray *)contents)->pdata[index], &size);

  for (gsize done = 0; done < size;) {
    gssize written = write(fd, data + done, size - done);
    int code = errno;

    if (written < 0 && code != EINTR) {
      g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(code), g_strerror(code));
      return FALSE;
    }
    done += MAX(written, 0);
  }
  return TRUE;
}

static gboolean
write_draft(const char *path, guint index, PolFillFunc fill, gconstpointer data, Draft *draft,
            GError **error)
{
  g_autofree char *folder = NULL;
  g_autofree char *temporary = NULL;
  g_autoptr(GError) cause = NULL;
  GStatBuf status;
  int fd, code;

  draft->target = follow_links(path);
  folder = g_path_get_dirname(draft->target);
  temporary = g_build_filename(folder, ".polynya-XXXXXX", NULL);
  fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (fd < 0)
    return fail(path, errno, error);
  draft->temporary = g_steal_pointer(&temporary);
  /* A memory stick has no permissions to keep, so this may fail. */
  if (g_stat(draft->target, &status) == 0)
    fchmod(fd, status.st_mode & ACCESSPERMS);
  if (!fill(fd, index, data, &cause)) {
    close(fd);
    return fail_because(path, G_FILE_ERROR_FAILED, cause->message, error);
  }
  code = g_fsync(fd) == 0 ? 0 : errno;
  if (close(fd) != 0 && code == 0)
    code = errno;
  return code == 0 || fail(path, code, error);
}

gboolean
pol_output_fill_files(char **paths, PolFillFunc fill, gconstpointer data, GError **error)
{
  g_autoptr(GArray) drafts = g_array_new(FALSE, TRUE, sizeof(Draft));

  if (paths == NULL)
    return TRUE;
  g_array_set_clear_func(drafts, clear_draft);
  g_array_set_size(drafts, g_strv_length(paths));
  for (guint i = 0; i < drafts->len; i++) {
    if (!pol_output_check_path(paths[i], error) ||
        !write_draft(paths[i], i, fill, data, &g_array_index(drafts, Draft, i), error))
      return FALSE;
  }
  for (guint i = 0; i < drafts->len; i++) {
    Draft *draft = &g_array_index(drafts, Draft, i);

    if (g_rename(draft->temporary, draft->target) != 0)
      return fail(paths[i], errno, error);
    g_clear_pointer(&draft->temporary, g_free);
  }
  return TRUE;
}

gboolean
pol_output_write_files(char **paths, const GPtrArray *contents, GError **error)
{
  return pol_output_fill_files(paths, fill_with_bytes, contents, error);
}
