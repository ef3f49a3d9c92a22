#include "io/plan/pol-checksum.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "io/pol-data-folder.h"
#include "io/vector/pol-enc-files.h"

#define BLOCK_BYTES 65536
#define FILE_BLOCKS 256
#define MEMBER_BLOCKS 16 /* a folder may hold years of daily files */
#define MAX_LEVELS 4
#define MAX_SEARCHED 50000

static void
add_line(GChecksum *sum, const char *text)
{
  g_checksum_update(sum, (const guchar *)text, -1);
  g_checksum_update(sum, (const guchar *)"\n", 1);
}

/* Adds the size and the sample. Returns the size, or −1. */
static gint64
add_file(GChecksum *sum, const char *path, gint64 max_blocks)
{
  GStatBuf status;
  int fd = g_stat(path, &status) == 0 && S_ISREG(status.st_mode)
               ? g_open(path, O_RDONLY | O_CLOEXEC, 0)
               : -1;

  if (fd < 0)
    return -1;

  gint64 size = status.st_size;
  gint64 n_blocks = (size + BLOCK_BYTES - 1) / BLOCK_BYTES;
  g_autofree char *digits = g_strdup_printf("%" G_GINT64_FORMAT, size);
  g_autofree guchar *block = g_malloc(BLOCK_BYTES);
  gboolean is_read = TRUE;

  add_line(sum, digits);
  for (gint64 i = 0; is_read && i < MIN(n_blocks, max_blocks); i++) {
    gint64 at = (n_blocks > max_blocks ? i * (n_blocks - 1) / (max_blocks - 1) : i) * BLOCK_BYTES;
    gssize length = MIN(BLOCK_BYTES, size - at);

    is_read = pread(fd, block, length, at) == length;
    g_checksum_update(sum, block, is_read ? length : 0);
  }
  close(fd);
  return is_read ? size : -1;
}

/* A shapefile keeps its ice codes and its projection beside it. */
static void
add_companions(GChecksum *sum, const char *path)
{
  static const char *const endings[] = {"dbf", "DBF", "prj", "PRJ"};
  g_autofree char *lower = g_ascii_strdown(path, -1);

  for (gsize i = 0; g_str_has_suffix(lower, ".shp") && i < G_N_ELEMENTS(endings); i += 2) {
    int stem = (int)strlen(path) - 3;
    g_autofree char *small = g_strdup_printf("%.*s%s", stem, path, endings[i]);
    g_autofree char *capital = g_strdup_printf("%.*s%s", stem, path, endings[i + 1]);

    if (add_file(sum, small, FILE_BLOCKS) < 0)
      add_file(sum, capital, FILE_BLOCKS);
  }
}

/* With @kind NULL, by the former recipe, which took every file but plans. */
static gint64
add_folder(GChecksum *sum, const char *folder, const PolDataKind *kind, GCancellable *cancellable)
{
  g_autoptr(GPtrArray) paths =
      kind != NULL ? pol_folder_list_used(folder, *kind) : pol_folder_list(folder, NULL);
  gint64 total = 0;

  for (guint i = 0; paths != NULL && i < paths->len && !g_cancellable_is_cancelled(cancellable);
       i++) {
    const char *path = paths->pdata[i];
    gint64 size = g_str_has_suffix(path, ".polynya") ? -1 : add_file(sum, path, MEMBER_BLOCKS);

    if (size >= 0) {
      add_line(sum, strrchr(path, '/') + 1);
      total += size;
    }
  }
  return total;
}

/* A nautical chart changes with its updates, and may lie in subfolders. Returns the size of the
 * first file, or −1. */
static gint64
add_cells(GChecksum *sum, const GPtrArray *paths)
{
  gint64 total = 0;

  for (guint i = 0; i < paths->len && total >= 0; i++) {
    gint64 size = add_file(sum, paths->pdata[i], FILE_BLOCKS);

    total = size < 0 ? -1 : i == 0 ? size : total;
  }
  return total;
}

static char *
take_checksum(const char *path, const PolDataKind *kind, GCancellable *cancellable)
{
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  g_autoptr(GPtrArray) cells =
      kind != NULL && *kind == POL_DATA_ENC ? pol_enc_files_list(path) : NULL;
  gint64 size = cells != NULL && cells->len > 0         ? add_cells(sum, cells)
                : g_file_test(path, G_FILE_TEST_IS_DIR) ? add_folder(sum, path, kind, cancellable)
                                                        : add_file(sum, path, FILE_BLOCKS);

  if (size < 0 || g_cancellable_is_cancelled(cancellable))
    return NULL;
  add_companions(sum, path);
  return g_strdup_printf("%" G_GINT64_FORMAT ":%s", size, g_checksum_get_string(sum));
}

char *
pol_checksum_path(const char *path, PolDataKind kind, GCancellable *cancellable)
{
  return take_checksum(path, &kind, cancellable);
}

gboolean
pol_checksum_holds(const char *checksum, const char *path, PolDataKind kind,
                   GCancellable *cancellable)
{
  g_autofree char *of_all = take_checksum(path, kind == POL_DATA_ENC ? &kind : NULL, cancellable);
  g_autofree char *of_used =
      g_strcmp0(of_all, checksum) != 0 && g_file_test(path, G_FILE_TEST_IS_DIR)
          ? take_checksum(path, &kind, cancellable)
          : NULL;

  return g_strcmp0(of_used != NULL ? of_used : of_all, checksum) == 0;
}

char *
pol_checksum_find(const char *checksum, const char *name, PolDataKind kind, const char *folder,
                  GCancellable *cancellable)
{
  g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
  gint64 size = g_ascii_strtoll(checksum, NULL, 10);
  guint level = 0, level_end = 1, n_searched = 0;

  if (pol_checksum_holds(checksum, folder, kind, cancellable))
    return g_strdup(folder);
  g_ptr_array_add(folders, g_strdup(folder));
  for (guint i = 0; i < folders->len && level < MAX_LEVELS; i++) {
    g_autoptr(GPtrArray) paths = pol_folder_list(folders->pdata[i], NULL);

    for (guint j = 0; paths != NULL && j < paths->len; j++) {
      g_autofree char *path = g_strdup(paths->pdata[j]);
      GStatBuf status;

      if (++n_searched > MAX_SEARCHED || g_cancellable_is_cancelled(cancellable))
        return NULL;
      if (g_stat(path, &status) != 0)
        continue;
      if ((S_ISDIR(status.st_mode) ? g_str_equal(strrchr(path, '/') + 1, name)
                                   : status.st_size == size) &&
          pol_checksum_holds(checksum, path, kind, cancellable))
        return g_steal_pointer(&path);
      if (S_ISDIR(status.st_mode))
        g_ptr_array_add(folders, g_steal_pointer(&path));
    }
    if (i + 1 == level_end) {
      level++;
      level_end = folders->len;
    }
  }
  return NULL;
}
