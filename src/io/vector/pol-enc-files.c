#include "io/vector/pol-enc-files.h"

#include <glib/gi18n-lib.h>

#include "io/pol-data-folder.h"
#include "io/raster/pol-raster-checks.h"
#include "io/raster/pol-raster.h"

/* An exchange set has ENC_ROOT, a producer, a cell, an edition and an update. */
#define MAX_LEVELS 5
#define MAX_UPDATE 999

/* Of ISO 8211. */
#define LEADER_BYTES 24

static void
gather(const char *path, const char *pattern, int n_levels, GPtrArray *found)
{
  g_autoptr(GPtrArray) members = n_levels > 0 ? pol_folder_list(path, NULL) : NULL;

  for (guint i = 0; members != NULL && i < members->len; i++)
    gather(members->pdata[i], pattern, n_levels - 1, found);
  if (members == NULL && pol_matches(path, pattern))
    g_ptr_array_add(found, g_strdup(path));
}

GPtrArray *
pol_enc_files_find(const char *path)
{
  GPtrArray *found = g_ptr_array_new_with_free_func(g_free);

  gather(path, "\\.000$", MAX_LEVELS, found);
  return found;
}

static char *
name_update(const char *base, guint number)
{
  return g_strdup_printf("%.*s%03u", (int)strlen(base) - 3, base, number);
}

GPtrArray *
pol_enc_files_list(const char *path)
{
  GPtrArray *found = pol_enc_files_find(path);

  for (guint i = 0, n = found->len; i < n; i++) {
    for (guint number = 1; number <= MAX_UPDATE; number++) {
      g_autofree char *update = name_update(found->pdata[i], number);

      if (g_file_test(update, G_FILE_TEST_IS_REGULAR))
        g_ptr_array_add(found, g_steal_pointer(&update));
    }
  }
  return found;
}

/* −1 unless they are all digits. */
static gssize
read_digits(const char *text, int n)
{
  gssize number = 0;

  for (int i = 0; i < n; i++) {
    if (!g_ascii_isdigit(text[i]))
      return -1;
    number = 10 * number + text[i] - '0';
  }
  return number;
}

/* A record's length is 0 if it has too many digits, and is then its last field's end. */
static gssize
measure_record(const char *record, gsize room)
{
  gssize length = read_digits(record, 5), fields = read_digits(record + 12, 5);
  int n_length = record[20] - '0', n_place = record[21] - '0';

  if (length != 0)
    return length;
  if (fields < LEADER_BYTES + n_length + n_place || (gsize)fields > room || n_length < 1 ||
      n_length > 9 || n_place < 1 || n_place > 9)
    return -1;
  return fields + read_digits(record + fields - 1 - n_place, n_place) +
         read_digits(record + fields - 1 - n_place - n_length, n_length);
}

static gboolean
check_file(const char *path, GError **error)
{
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
  const char *bytes = file != NULL ? g_mapped_file_get_contents(file) : NULL;
  gsize size = file != NULL ? g_mapped_file_get_length(file) : 0;
  gssize length;

  if (file == NULL)
    return FALSE;
  /* Blowfish leaves whole blocks, and no leader. */
  if (size >= LEADER_BYTES && read_digits(bytes, 5) < 0 &&
      !pol_has_zero_run((const guint8 *)bytes, LEADER_BYTES, 8))
    return pol_refuse(error, "%s",
                      size % 8 == 0 ? _("It is encrypted, as S-63 cells are, or is no cell at all. "
                                        "Only unencrypted S-57 can be read.")
                                    : _("It is not an S-57 cell."));
  for (gsize at = 0; at < size || at == 0; at += length) {
    length = size - at >= LEADER_BYTES ? measure_record(bytes + at, size - at) : -1;
    if (length < LEADER_BYTES || (gsize)length > size - at ||
        pol_has_zero_run((const guint8 *)bytes + at, length, 64))
      return pol_refuse_as_damaged(error);
    if (at == 0 && g_strstr_len(bytes, length, "ATCS") != NULL)
      return pol_refuse(error, _("It is an S-101 cell. Only S-57 can be read."));
  }
  return TRUE;
}

gboolean
pol_enc_files_check(const char *path, guint n_applied, GError **error)
{
  g_autoptr(GPtrArray) paths = pol_enc_files_list(path);

  for (guint i = 0; i < paths->len; i++) {
    const char *ending = strrchr(paths->pdata[i], '.');

    if (!check_file(paths->pdata[i], error)) {
      if (i > 0)
        g_prefix_error(error, _("In “%s”: "), ending);
      return FALSE;
    }
    if ((guint)read_digits(ending + 1, 3) > n_applied)
      return pol_refuse(error,
                        _("Its update %s cannot be applied. An earlier one is missing, or it "
                          "belongs to another edition."),
                        ending);
  }
  return TRUE;
}
