#include "io/vector/pol-areas-reader.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/pol-data-folder.h"
#include "io/raster/pol-picture-reader.h"
#include "io/route/pol-route-formats.h"
#include "io/vector/pol-chart-layers.h"
#include "io/vector/pol-enc-reader.h"
#include "io/vector/pol-iceberg-reader.h"
#include "io/vector/pol-land-check.h"
#include "io/vector/pol-polygon-reader.h"
#include "io/vector/pol-vector-file.h"

/* By name, so that a damaged file is reported and not passed over. */
static GPtrArray *
list_files(const char *path, gboolean tables, gboolean vectors, GError **error)
{
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) all = NULL;

  if (!g_file_test(path, G_FILE_TEST_IS_DIR)) {
    g_ptr_array_add(paths, g_strdup(path));
    return g_steal_pointer(&paths);
  }
  all = pol_folder_list(path, NULL);
  for (guint i = 0; all != NULL && i < all->len; i++) {
    PolDataKind unused;

    if ((tables &&
         pol_folder_classify(all->pdata[i], POL_DATA_ICEBERGS, &unused) == POL_FOLDER_AREAS) ||
        (vectors &&
         pol_folder_classify(all->pdata[i], POL_DATA_CHART, &unused) == POL_FOLDER_AREAS))
      g_ptr_array_add(paths, g_strdup(all->pdata[i]));
  }
  if (paths->len == 0) {
    g_set_error_literal(
        error, POL_ERROR, POL_ERROR_UNREADABLE,
        vectors
            ? _("No shapefile, ZIP, GeoPackage, GeoJSON or KML file can be found in this folder.")
            : _("No CSV file can be found in this folder."));
    return NULL;
  }
  return g_steal_pointer(&paths);
}

static PolDataset *
blame(const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name(path);

  g_prefix_error(error, _("Cannot read “%s”. "), name);
  return NULL;
}

/* A berg is in one place, so a later list replaces an earlier one. */
static void
keep_latest(GPtrArray *lists)
{
  PolAreas *latest = lists->pdata[0];
  guint n_lists = lists->len;

  for (guint i = 1; i < lists->len; i++) {
    if (pol_areas_get_time(lists->pdata[i]) > pol_areas_get_time(latest))
      latest = lists->pdata[i];
  }
  for (guint i = lists->len; i-- > 0;) {
    PolTime time = pol_areas_get_time(lists->pdata[i]);

    if (time != POL_TIME_NONE && time < pol_areas_get_time(latest))
      g_ptr_array_remove_index(lists, i);
  }
  if (lists->len < n_lists)
    pol_areas_add_note(latest, _("Earlier lists of icebergs in its folder are left out."));
}

static PolDataset *
read_charts_or_picture(const char *path, PolDataKind kind, GCancellable *cancellable,
                       GError **error)
{
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);
  PolAreas *picture =
      kind == POL_DATA_PICTURE ? pol_picture_reader_read(path, cancellable, error) : NULL;

  if (picture != NULL)
    g_ptr_array_add(all, picture);
  else if (kind == POL_DATA_PICTURE || !pol_enc_reader_read(path, all, cancellable, error))
    return blame(path, error);
  return pol_dataset_new_with_areas(NULL, 0, (PolAreas **)all->pdata, all->len);
}

static void
add_route(PolAreas *areas, const PolRouteFile *route)
{
  g_autoptr(GArray) line = pol_route_file_trace(route, POL_SAILING_RHUMB, NULL);

  for (guint i = 0; route->is_list && i < route->waypoints->len; i++) {
    const PolWaypoint *waypoint = pol_route_file_get(route, i);

    pol_areas_add_feature(areas, waypoint->name != NULL ? waypoint->name : "", NULL);
    pol_areas_add_trace(areas, &waypoint->position, 1);
  }
  if (route->is_list || route->is_joined)
    return;
  pol_areas_add_feature(areas, route->name, NULL);
  pol_areas_add_trace(areas, (const PolPosition *)line->data, line->len);
}

/* A track, a route or a list of places, in a format that is no GIS's. */
static PolDataset *
read_routes_as_overlay(const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr(GPtrArray) routes = pol_route_file_read(path, cancellable, error);
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(PolAreas) areas = pol_areas_new(POL_DATA_OVERLAY, name, path);

  if (routes == NULL)
    return NULL;
  for (guint i = 0; i < routes->len; i++)
    add_route(areas, routes->pdata[i]);
  pol_areas_finish(areas, POL_TIME_NONE);
  return pol_dataset_new_with_areas(NULL, 0, &areas, 1);
}

static PolDataset *
read_polygons(const char *path, PolDataKind kind, double stand_off_m, GCancellable *cancellable,
              GError **error)
{
  gboolean are_icebergs = kind == POL_DATA_ICEBERGS;
  g_autoptr(GPtrArray) paths = list_files(path, are_icebergs, !are_icebergs, error);
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);
  g_autoptr(GPtrArray) systems = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GPtrArray) layers = g_ptr_array_new_with_free_func((GDestroyNotify)pol_layer_unref);

  if (paths == NULL)
    return blame(path, error);
  if (isnan(stand_off_m))
    stand_off_m = POL_DEFAULT_STAND_OFF_M;
  for (guint i = 0; i < paths->len; i++) {
    char *crs = NULL;
    PolAreas *areas =
        are_icebergs ? pol_iceberg_reader_read(paths->pdata[i], stand_off_m, cancellable, error)
                     : pol_polygon_reader_read(paths->pdata[i], kind, &crs, cancellable, error);

    if (areas == NULL)
      return blame(paths->pdata[i], error);
    g_ptr_array_add(all, areas);
    g_ptr_array_add(systems, crs);
    if (pol_areas_kind_is_land(kind) && !pol_land_check(areas, error))
      return blame(paths->pdata[i], error);
  }
  if (are_icebergs)
    keep_latest(all);
  if (kind == POL_DATA_CHART &&
      !pol_chart_layers_make(path, all, systems, layers, cancellable, error))
    return blame(path, error);
  return pol_dataset_new_with_areas((PolLayer **)layers->pdata, layers->len,
                                    (PolAreas **)all->pdata, all->len);
}

PolDataset *
pol_areas_read(const char *path, PolDataKind kind, double stand_off_m, GCancellable *cancellable,
               GError **error)
{
  if (kind == POL_DATA_OVERLAY && !g_file_test(path, G_FILE_TEST_IS_DIR) &&
      !pol_vector_file_has_ending(path) && pol_route_file_recognises(path) &&
      !pol_areas_recognise(path, &(PolDataKind){0}))
    return read_routes_as_overlay(path, cancellable, error);
  return kind == POL_DATA_ENC || kind == POL_DATA_PICTURE
             ? read_charts_or_picture(path, kind, cancellable, error)
             : read_polygons(path, kind, stand_off_m, cancellable, error);
}

gboolean
pol_areas_recognise(const char *path, PolDataKind *kind)
{
  g_autoptr(GPtrArray) paths = list_files(path, TRUE, TRUE, NULL);

  for (guint i = 0; paths != NULL && i < paths->len; i++) {
    if (pol_polygon_reader_recognise(paths->pdata[i], kind))
      return TRUE;
    if (pol_iceberg_reader_recognise(paths->pdata[i])) {
      *kind = POL_DATA_ICEBERGS;
      return TRUE;
    }
  }
  return FALSE;
}
