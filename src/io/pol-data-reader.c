#include "io/pol-data-reader.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/pol-ice-product.h"
#include "io/pol-name-date.h"

/* Eight months of daily Arctic grids at 6.25 km. */
#define MAX_TOTAL_GB 2

/* The files read so far that share one grid. */
typedef struct {
  PolGeoreference georeference; /* of the latest, which saves placing the next */
  PolPlacement *placement;
  GArray *grids;    /* of PolGrid */
  GPtrArray *names; /* of the files and folders that they came from */
} Series;

typedef struct {
  GPtrArray *series;
  GHashTable *seen; /* canonical paths, lest a file given twice count twice */
  guint64 n_bytes;
  GCancellable *cancellable;
} Reading;

static void
grid_clear(gpointer data)
{
  g_free(((PolGrid *)data)->values);
}

static void
series_free(gpointer data)
{
  Series *series = data;

  g_free(series->georeference.crs);
  pol_placement_unref(series->placement);
  g_array_unref(series->grids);
  g_ptr_array_unref(series->names);
  g_free(series);
}

static Series *
find_series(Reading *reading, const PolGeoreference *georeference, GError **error)
{
  for (guint i = 0; i < reading->series->len; i++) {
    Series *series = reading->series->pdata[i];

    if (pol_georeference_equal(&series->georeference, georeference))
      return series;
  }

  g_autoptr(PolPlacement) placement = pol_georeference_place(georeference, error);

  if (placement == NULL)
    return NULL;
  for (guint i = 0; i < reading->series->len; i++) {
    Series *series = reading->series->pdata[i];

    if (pol_placement_matches(series->placement, placement))
      return series;
  }

  Series *series = g_new0(Series, 1);

  series->placement = g_steal_pointer(&placement);
  series->grids = g_array_new(FALSE, FALSE, sizeof(PolGrid));
  g_array_set_clear_func(series->grids, grid_clear);
  series->names = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(reading->series, series);
  return series;
}

/* @given is the file or folder that the user named. */
static gboolean
add_raster(Reading *reading, PolRaster *raster, const char *path, const char *given, GError **error)
{
  if (!pol_ice_decode(raster, error))
    return FALSE;

  Series *series = find_series(reading, &raster->georeference, error);

  if (series == NULL)
    return FALSE;
  reading->n_bytes += pol_placement_get_n_pixels(series->placement) * sizeof(float);
  if (reading->n_bytes > (guint64)MAX_TOTAL_GB << 30) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("With it the ice would take more than %d GB of memory. Open fewer days."),
                MAX_TOTAL_GB);
    return FALSE;
  }

  g_autofree char *file_name = g_path_get_basename(path);
  g_autofree char *name = g_filename_display_basename(given);
  PolGrid grid = {pol_ice_get_date(raster), g_steal_pointer(&raster->values)};

  if (grid.time == POL_TIME_NONE)
    grid.time = pol_find_date(file_name);
  g_array_append_val(series->grids, grid);
  if (!g_ptr_array_find_with_equal_func(series->names, name, g_str_equal, NULL))
    g_ptr_array_add(series->names, g_steal_pointer(&name));
  g_free(series->georeference.crs);
  series->georeference = raster->georeference;
  raster->georeference.crs = NULL;
  return TRUE;
}

static gboolean
blame(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  /* Translators: a sentence that gives the cause follows. */
  g_prefix_error(error, _("Cannot read ice from “%s”. "), name);
  return FALSE;
}

/* @folder is the one being read, or NULL. @n_found counts the files of concentration. */
static gboolean
read_file(Reading *reading, const char *path, const char *folder, guint *n_found, GError **error)
{
  if (g_cancellable_set_error_if_cancelled(reading->cancellable, error))
    return FALSE;

  g_autofree char *canonical = g_canonicalize_filename(path, NULL);

  if (!g_hash_table_contains(reading->seen, canonical)) {
    g_autoptr(PolRaster) raster = pol_raster_read(path, error);

    if (raster != NULL && folder != NULL && pol_ice_is_extent(raster))
      return TRUE;
    if (raster == NULL || !add_raster(reading, raster, path, folder ? folder : path, error))
      return blame(path, error);
    g_hash_table_add(reading->seen, g_steal_pointer(&canonical));
  }
  ++*n_found;
  return TRUE;
}

/* A file named like a grid must be read, so that a broken day is never passed over unnoticed.
 * Overviews and masks are TIFF files too, but belong to another. */
static gboolean
is_meant_as_grid(const char *name, const char *path)
{
  const GRegexCompileFlags flags = G_REGEX_CASELESS | G_REGEX_RAW;

  if (g_regex_match_simple("^\\.|\\.(ovr|msk)$", name, flags, 0) ||
      g_file_test(path, G_FILE_TEST_IS_DIR))
    return FALSE;
  return g_regex_match_simple("\\.(tiff?|nc4?|hdf|he?5|asc|bin)(\\.gz)?$", name, flags, 0) ||
         pol_raster_identify(path);
}

static int
compare_paths(gconstpointer a, gconstpointer b)
{
  return strcmp(*(char *const *)a, *(char *const *)b);
}

static gboolean
read_folder(Reading *reading, const char *folder, GError **error)
{
  g_autoptr(GDir) dir = g_dir_open(folder, 0, error);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  guint n_found = 0;

  if (dir == NULL)
    return blame(folder, error);
  for (const char *name; (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (is_meant_as_grid(name, path))
      g_ptr_array_add(paths, g_steal_pointer(&path));
  }
  g_ptr_array_sort(paths, compare_paths);
  for (guint i = 0; i < paths->len; i++) {
    if (!read_file(reading, paths->pdata[i], folder, &n_found, error))
      return FALSE;
  }
  if (n_found > 0)
    return TRUE;
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                      _("The folder holds no files of ice concentration. Folders within it are "
                        "not searched."));
  return blame(folder, error);
}

static PolLayer *
finish_series(Series *series)
{
  guint n_more = series->names->len - 1;
  const char *first = series->names->pdata[0];
  g_autofree char *name = n_more == 0
                              ? g_strdup(first)
                              : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%s and %u more",
                                                            "%s and %u more", n_more),
                                                first, n_more);
  gsize n_grids;
  g_autofree PolGrid *grids = g_array_steal(series->grids, &n_grids);

  return pol_layer_new(POL_QUANTITY_ICE, name, POL_ORIGIN_FILE, series->placement, grids, n_grids);
}

PolDataset *
pol_read_ice(const char *const *paths, GCancellable *cancellable, GError **error)
{
  g_autoptr(GPtrArray) series = g_ptr_array_new_with_free_func(series_free);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) layers = g_ptr_array_new_with_free_func((GDestroyNotify)pol_layer_unref);
  Reading reading = {series, seen, 0, cancellable};
  guint n_found = 0;

  for (; *paths != NULL; paths++) {
    if (g_file_test(*paths, G_FILE_TEST_IS_DIR)
            ? !read_folder(&reading, *paths, error)
            : !read_file(&reading, *paths, NULL, &n_found, error))
      return NULL;
  }
  for (guint i = 0; i < series->len; i++)
    g_ptr_array_add(layers, finish_series(series->pdata[i]));
  return pol_dataset_new((PolLayer *const *)layers->pdata, layers->len);
}

PolDataset *
pol_read_data(const GPtrArray *sources, const PolBox *window, PolQuestion **question,
              GCancellable *cancellable, GError **error)
{
  g_autofree const char **paths = g_new0(const char *, sources->len + 1);

  for (guint i = 0; i < sources->len; i++) {
    const PolDataSource *source = sources->pdata[i];

    if (source->kind > POL_DATA_ICE) {
      g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                          _("Only ice concentration can be read."));
      return NULL;
    }
    paths[i] = source->path;
  }
  return pol_read_ice(paths, cancellable, error);
}
