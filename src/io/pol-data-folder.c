#include "io/pol-data-folder.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "base/pol-error.h"
#include "io/grid/pol-grid-reader.h"
#include "io/vector/pol-areas-reader.h"
#include "io/vector/pol-vector-file.h"

static int
compare_paths(gconstpointer a, gconstpointer b)
{
  return strcmp(*(char *const *)a, *(char *const *)b);
}

GPtrArray *
pol_folder_list(const char *folder, GError **error)
{
  g_autoptr(GDir) dir = g_dir_open(folder, 0, error);
  GPtrArray *paths = dir != NULL ? g_ptr_array_new_with_free_func(g_free) : NULL;

  if (dir == NULL)
    return NULL;
  for (const char *name; (name = g_dir_read_name(dir)) != NULL;)
    if (*name != '.')
      g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  g_ptr_array_sort(paths, compare_paths);
  return paths;
}

PolFolderMember
pol_folder_classify(const char *path, PolDataKind kind, PolDataKind *areas_kind)
{
  *areas_kind = kind;
  /* Overviews and masks are TIFF files too, but belong to another. */
  if (pol_matches(path, "\\.(ovr|msk|part)$") || g_file_test(path, G_FILE_TEST_IS_DIR))
    return POL_FOLDER_IGNORED;
  if (kind >= POL_DATA_CHART)
    return (kind == POL_DATA_ICEBERGS ? pol_matches(path, "\\.[ct]sv$")
                                      : pol_vector_file_has_ending(path))
               ? POL_FOLDER_AREAS
               : POL_FOLDER_IGNORED;
  if (pol_matches(path, POL_GRID_NAMES) || pol_raster_identify(path))
    return POL_FOLDER_GRIDS;
  if (kind == POL_DATA_ANY && pol_matches(path, "\\.(shp|zip|gpkg|csv)$") &&
      pol_areas_recognise(path, areas_kind))
    return *areas_kind != POL_DATA_AVOID ? POL_FOLDER_AREAS : POL_FOLDER_IGNORED;
  return pol_matches(path, "\\.zip$") ? POL_FOLDER_ZIPPED_GRIDS : POL_FOLDER_IGNORED;
}

/* In lower case, without its ending. */
static char *
get_stem(const char *path)
{
  const char *dot = strrchr(path, '.');

  return g_ascii_strdown(path, dot != NULL && strchr(dot, '/') == NULL ? dot - path : -1);
}

/* Adds to @used each path that is read, with its stem. */
static void
find_used(const GPtrArray *paths, const PolFolderMember *members, PolDataKind kind, gboolean zipped,
          GHashTable *used)
{
  for (guint i = 0; i < paths->len; i++)
    if (zipped ? members[i] == POL_FOLDER_ZIPPED_GRIDS
               : members[i] == POL_FOLDER_AREAS ||
                     (members[i] == POL_FOLDER_GRIDS &&
                      !pol_grid_file_is_passed_over(paths->pdata[i], kind)))
      g_hash_table_insert(used, g_strdup(paths->pdata[i]), get_stem(paths->pdata[i]));
}

static gboolean
has_stem(gpointer path, gpointer stem, gpointer wanted)
{
  return g_str_equal(stem, wanted);
}

GPtrArray *
pol_folder_list_used(const char *folder, PolDataKind kind)
{
  GPtrArray *paths = pol_folder_list(folder, NULL);
  g_autofree PolFolderMember *members = g_new0(PolFolderMember, paths != NULL ? paths->len : 0);
  g_autoptr(GHashTable) used = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  if (paths == NULL)
    return g_ptr_array_new();
  for (guint i = 0; i < paths->len; i++)
    members[i] = pol_folder_classify(paths->pdata[i], kind, &(PolDataKind){0});
  for (int zipped = 0; zipped < 2 && g_hash_table_size(used) == 0; zipped++)
    find_used(paths, members, kind, zipped, used);
  for (guint i = paths->len; i-- > 0;) {
    g_autofree char *stem = get_stem(paths->pdata[i]);
    gboolean is_beside = pol_matches(paths->pdata[i], "\\.(prj|dbf|shx|cpg|tfw)$") &&
                         g_hash_table_find(used, has_stem, stem) != NULL;

    if (!is_beside && !g_hash_table_contains(used, paths->pdata[i]))
      g_ptr_array_remove_index(paths, i);
  }
  return paths;
}

static gboolean
is_same_file(const char *path, const GStatBuf *file)
{
  GStatBuf status;

  return g_stat(path, &status) == 0 && status.st_dev == file->st_dev &&
         status.st_ino == file->st_ino;
}

static gboolean
reads(const PolDataSource *source, const GStatBuf *file)
{
  g_autoptr(GPtrArray) members = pol_folder_list(source->path, NULL);

  for (guint i = 0; members != NULL && i < members->len; i++)
    if (is_same_file(members->pdata[i], file))
      return pol_folder_classify(members->pdata[i], source->kind, &(PolDataKind){0}) !=
             POL_FOLDER_IGNORED;
  return is_same_file(source->path, file);
}

gboolean
pol_check_not_input(const GPtrArray *sources, const char *path, GError **error)
{
  GStatBuf file;

  for (guint i = 0; sources != NULL && i < sources->len && g_stat(path, &file) == 0; i++) {
    if (reads(sources->pdata[i], &file)) {
      g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                          _("It is one of the files that are being read. Choose another name."));
      return FALSE;
    }
  }
  return TRUE;
}
