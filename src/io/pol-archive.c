#include "io/pol-archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "base/pol-error.h"
#include "io/raster/pol-raster.h"

#define BLOCK_BYTES 65536
#define ZIP_MARK "PK\3\4"
#define GZIP_MARK "\x1f\x8b\x08"

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

typedef struct Unpacking Unpacking;

struct Unpacking {
  int max_mb;
  GCancellable *cancellable;

  /* Each file is written to a stream from @open. If there is @take, that is one in memory. */
  GOutputStream *(*open)(Unpacking *unpacking, const char *name, GError **error);
  PolZipFunc take;
  gpointer data;

  guint64 n_bytes;
};

static GBytes *
map_file(const char *path, GError **error)
{
  g_autoptr(GMappedFile) file = g_file_test(path, G_FILE_TEST_IS_REGULAR) || error != NULL
                                    ? g_mapped_file_new(path, FALSE, error)
                                    : NULL;

  return file != NULL ? g_mapped_file_get_bytes(file) : NULL;
}

gboolean
pol_archive_identify(const char *path)
{
  g_autoptr(GBytes) file = map_file(path, NULL);

  return file != NULL &&
         (pol_bytes_start_with(file, ZIP_MARK) || pol_bytes_start_with(file, GZIP_MARK) ||
          pol_bytes_start_with(file, "BZh"));
}

static gboolean
refuse_as_broken(GError **error)
{
  return pol_refuse(error, _("It is damaged or cut short, or needs a password: it does not unpack "
                             "to match its checksums. Download or copy it again."));
}

static gboolean
has_room(const Unpacking *unpacking, guint64 n_more, GError **error)
{
  if (unpacking->n_bytes + n_more <= (guint64)unpacking->max_mb << 20)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("It may have at most %d MB, once it is unpacked."), unpacking->max_mb);
  return FALSE;
}

static gboolean
put(Unpacking *unpacking, GOutputStream *output, const void *block, gsize size, GError **error)
{
  gboolean fits = has_room(unpacking, size, error);

  unpacking->n_bytes += size;
  return fits &&
         g_output_stream_write_all(output, block, size, NULL, unpacking->cancellable, error);
}

static gboolean
copy_entry(Unpacking *unpacking, Archive *archive, const char *name, GError **error)
{
  g_autoptr(GOutputStream) output = unpacking->open(unpacking, name, error);
  g_autofree guint8 *block = g_malloc(BLOCK_BYTES);
  g_autoptr(GBytes) contents = NULL;
  la_ssize_t size;

  if (output == NULL)
    return FALSE;
  while ((size = archive_read_data(archive, block, BLOCK_BYTES)) > 0)
    if (!put(unpacking, output, block, size, error))
      return FALSE;
  if (size < 0)
    return refuse_as_broken(error);
  if (!g_output_stream_close(output, NULL, error))
    return FALSE;
  if (unpacking->take == NULL)
    return TRUE;
  contents = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(output));
  return unpacking->take(name, contents, unpacking->data, error);
}

/* macOS adds a hidden shadow of each file. */
static gboolean
is_wanted(struct archive_entry *entry, const char *name, const char *wanted)
{
  return archive_entry_filetype(entry) == AE_IFREG &&
         !pol_matches(name, "(^|[/\\\\])\\.[^/\\\\]*$") && pol_matches(name, wanted);
}

static gboolean
unpack_zip(Unpacking *unpacking, GBytes *zip, const char *wanted, GError **error)
{
  g_autoptr(Archive) archive = archive_read_new();
  struct archive_entry *entry;
  int status;

  archive_read_support_format_zip_seekable(archive);
  if (archive_read_open_memory(archive, g_bytes_get_data(zip, NULL), g_bytes_get_size(zip)) !=
      ARCHIVE_OK)
    return refuse_as_broken(error);
  for (guint n = 1; (status = archive_read_next_header(archive, &entry)) != ARCHIVE_EOF; n++) {
    if (status < ARCHIVE_WARN)
      return refuse_as_broken(error);
    if (n > POL_ARCHIVE_MAX_FILES) {
      g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("A ZIP may hold at most %d files."),
                  POL_ARCHIVE_MAX_FILES);
      return FALSE;
    }

    /* A name that the locale cannot spell is lost, but its file may well be wanted. */
    const char *path = archive_entry_pathname(entry);
    g_autofree char *name = path != NULL ? g_utf8_make_valid(path, -1) : g_strdup_printf("%u", n);

    if ((path == NULL || is_wanted(entry, name, wanted)) &&
        !(has_room(unpacking, MAX(archive_entry_size(entry), 0), error) &&
          copy_entry(unpacking, archive, name, error)))
      return FALSE;
  }
  return TRUE;
}

static gboolean
unpack_bzip2(Unpacking *unpacking, GBytes *file, const char *name, GError **error)
{
  g_autoptr(Archive) archive = archive_read_new();
  struct archive_entry *entry;

  archive_read_support_filter_bzip2(archive);
  archive_read_support_format_raw(archive);
  if (archive_read_open_memory(archive, g_bytes_get_data(file, NULL), g_bytes_get_size(file)) !=
          ARCHIVE_OK ||
      archive_read_next_header(archive, &entry) != ARCHIVE_OK ||
      archive_filter_code(archive, 0) != ARCHIVE_FILTER_BZIP2)
    return refuse_as_broken(error);
  return copy_entry(unpacking, archive, name, error) &&
         ((guint64)archive_filter_bytes(archive, -1) == g_bytes_get_size(file) ||
          refuse_as_broken(error));
}

/* libarchive does not look at a gzip file's checksum. Files that were joined are one. */
static gboolean
unpack_gzip(Unpacking *unpacking, GBytes *file, const char *name, GError **error)
{
  g_autoptr(GConverter) gzip = G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP));
  g_autoptr(GOutputStream) output = unpacking->open(unpacking, name, error);
  g_autofree guint8 *block = g_malloc(BLOCK_BYTES);
  GConverterResult result = G_CONVERTER_CONVERTED;
  gsize size, n_read, n_written;
  const guint8 *bytes = g_bytes_get_data(file, &size);

  for (gsize at = 0; output != NULL && (at < size || result != G_CONVERTER_FINISHED);
       at += n_read) {
    if (result == G_CONVERTER_FINISHED)
      g_converter_reset(gzip);
    result = g_converter_convert(gzip, bytes + at, MIN(size - at, G_MAXINT), block, BLOCK_BYTES,
                                 G_CONVERTER_NO_FLAGS, &n_read, &n_written, NULL);
    if (result == G_CONVERTER_ERROR)
      return refuse_as_broken(error);
    if (!put(unpacking, output, block, n_written, error))
      return FALSE;
  }
  return output != NULL && g_output_stream_close(output, NULL, error);
}

/* Each of the archive's folders becomes one that is named by a digest, so no name leads elsewhere.
 */
static GOutputStream *
open_on_disk(Unpacking *unpacking, const char *name, GError **error)
{
  PolUnpacked *unpacked = unpacking->data;
  g_autofree char *plain = g_strdelimit(g_strdup(name), "\\", '/');
  g_autofree char *inner = g_path_get_dirname(plain);
  g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA1, inner, -1);
  g_autofree char *folder = g_build_filename(unpacked->folder, digest, NULL);
  g_autofree char *base_name = g_path_get_basename(plain);
  char *path = g_build_filename(folder, base_name, NULL);
  g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);

  g_mkdir(folder, 0700);
  g_ptr_array_add(unpacked->paths, path);
  return G_OUTPUT_STREAM(g_file_create(file, G_FILE_CREATE_PRIVATE, NULL, error));
}

static int
compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(strrchr(*(char *const *)a, '/'), strrchr(*(char *const *)b, '/'));
}

PolUnpacked *
pol_archive_unpack(const char *path, const char *wanted, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolUnpacked) unpacked = g_new0(PolUnpacked, 1);
  Unpacking unpacking = {POL_ARCHIVE_MAX_MB, cancellable, open_on_disk, .data = unpacked};
  g_autoptr(GBytes) file = map_file(path, error);
  g_autofree char *name = g_path_get_basename(path);
  gboolean is_done;

  unpacked->paths = g_ptr_array_new_with_free_func(g_free);
  unpacked->folder = file != NULL ? g_dir_make_tmp("polynya-XXXXXX", error) : NULL;
  if (unpacked->folder == NULL)
    return NULL;
  if (pol_matches(name, "[^.]\\.(gz|bz2)$"))
    *strrchr(name, '.') = '\0';
  if (pol_bytes_start_with(file, ZIP_MARK))
    is_done = unpack_zip(&unpacking, file, wanted, error);
  else
    is_done = (pol_bytes_start_with(file, GZIP_MARK) ? unpack_gzip : unpack_bzip2)(&unpacking, file,
                                                                                   name, error);
  g_ptr_array_sort(unpacked->paths, compare_names);
  return is_done ? g_steal_pointer(&unpacked) : NULL;
}

void
pol_unpacked_free(PolUnpacked *unpacked)
{
  for (guint i = 0; i < unpacked->paths->len; i++) {
    g_autofree char *folder = g_path_get_dirname(unpacked->paths->pdata[i]);

    g_unlink(unpacked->paths->pdata[i]);
    g_rmdir(folder);
  }
  if (unpacked->folder != NULL)
    g_rmdir(unpacked->folder);
  g_ptr_array_unref(unpacked->paths);
  g_free(unpacked->folder);
  g_free(unpacked);
}

static GOutputStream *
open_in_memory(Unpacking *unpacking, const char *name, GError **error)
{
  return g_memory_output_stream_new_resizable();
}

gboolean
pol_zip_read(GBytes *zip, const char *wanted, int max_mb, PolZipFunc func, gpointer data,
             GError **error)
{
  return unpack_zip(&(Unpacking){max_mb, NULL, open_in_memory, func, data}, zip, wanted, error);
}
