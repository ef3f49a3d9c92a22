#include "cli/pol-output.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#include "base/pol-error.h"
#include "io/pol-data-folder.h"
#include "io/pol-replace.h"

/* Of PolDataSource: what this run reads. NULL until there is any. */
static GPtrArray *inputs;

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

void
pol_output_spare(const char *path, PolDataKind kind)
{
  if (inputs == NULL)
    inputs = g_ptr_array_new();
  g_ptr_array_add(inputs, pol_data_source_new(path, kind));
}

static gboolean
blame(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  /* Translators: the cause follows. */
  g_prefix_error(error, _("“%s” cannot be written: "), name);
  return FALSE;
}

gboolean
pol_output_check_path(const char *path, GError **error)
{
  return (pol_replace_check(path, error) && pol_check_not_input(inputs, path, error)) ||
         blame(path, error);
}

static gboolean
fill_with_bytes(int fd, guint index, gconstpointer contents, GError **error)
{
  GBytes *bytes = ((const GPtrArray *)contents)->pdata[index];

  return pol_write_all(fd, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

gboolean
pol_output_fill_files(char **paths, PolFillFunc fill, gconstpointer data, GError **error)
{
  g_autoptr(GPtrArray) drafts =
      g_ptr_array_new_with_free_func((GDestroyNotify)pol_replacement_free);

  for (guint i = 0; paths != NULL && paths[i] != NULL; i++) {
    g_autoptr(PolReplacement) draft = NULL;

    if (!pol_output_check_path(paths[i], error))
      return FALSE;
    draft = pol_replacement_new(paths[i], error);
    if (draft == NULL || !fill(pol_replacement_get_fd(draft), i, data, error) ||
        !pol_replacement_sync(draft, error))
      return blame(paths[i], error);
    g_ptr_array_add(drafts, g_steal_pointer(&draft));
  }
  for (guint i = 0; paths != NULL && i < drafts->len; i++)
    if (!pol_replacement_commit(drafts->pdata[i], error))
      return blame(paths[i], error);
  return TRUE;
}

gboolean
pol_output_write_files(char **paths, const GPtrArray *contents, GError **error)
{
  return pol_output_fill_files(paths, fill_with_bytes, contents, error);
}
