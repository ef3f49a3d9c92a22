#include "io/vector/pol-way-reader.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/route/pol-route-formats.h"
#include "io/vector/pol-areas-reader.h"

/* A way cannot reach a pole, as a polygon drawn on a world map may. */
#define MAX_LAT_DEG 89.9

typedef struct {
  GPtrArray *ways;
  const char *file; /* for people */
  PolWayKind kind;
  double reach_m;
  double limit_mps;
} Reader;

static gboolean
add_way(const Reader *reader, const char *name, const PolPosition *points, guint n_points,
        GError **error)
{
  g_autofree char *label = g_strdup(*name != '\0' ? name : reader->file);
  PolWay *way = pol_way_new(reader->kind, g_strdelimit(label, "\t\r\n\033", ' '), points, n_points,
                            reader->reach_m, reader->limit_mps, error);

  if (way == NULL) {
    /* Translators: a sentence that gives the cause follows. */
    g_prefix_error(error, _("Cannot use “%s”. "), reader->file);
    return FALSE;
  }
  g_ptr_array_add(reader->ways, way);
  return TRUE;
}

GPtrArray *
pol_tracks_read(const char *path, double reach_m, GPtrArray *notes, GCancellable *cancellable,
                GError **error)
{
  g_autoptr(GPtrArray) routes = pol_route_file_read(path, cancellable, error);
  g_autoptr(GPtrArray) ways = g_ptr_array_new_with_free_func((GDestroyNotify)pol_way_unref);
  g_autofree char *file = g_filename_display_basename(path);
  Reader reader = {ways, file, POL_WAY_TRACK, reach_m};

  if (routes == NULL)
    return NULL;
  for (guint i = 0; i < routes->len; i++) {
    const PolRouteFile *route = routes->pdata[i];
    g_autoptr(GArray) line = pol_route_file_trace(route, POL_SAILING_RHUMB, NULL);

    /* No icebreaker is known to have passed between a track's parts. */
    if (route->is_joined)
      continue;
    if (line->len < 2) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                  _("“%s” holds no track. A track is a line, or a table of two or more waypoints."),
                  file);
      return NULL;
    }
    if (!add_way(&reader, route->name, &g_array_index(line, PolPosition, 0), line->len, error))
      return NULL;
    for (guint j = 0; notes != NULL && j < route->notes->len; j++)
      g_ptr_array_add(notes, g_strdup(route->notes->pdata[j]));
  }
  return g_steal_pointer(&ways);
}

/* Whether @point adds nothing to a side along a parallel or a meridian. A side is kept well short
 * of half the globe, so that it cannot be taken the other way round. */
static gboolean
is_in_line(PolPosition before, PolPosition point, PolPosition after)
{
  return (before.lon_deg == point.lon_deg && point.lon_deg == after.lon_deg) ||
         (before.lat_deg == point.lat_deg && point.lat_deg == after.lat_deg &&
          fabs(after.lon_deg - before.lon_deg) < 90);
}

static gboolean
add_outline(const Reader *reader, const char *name, const PolOutline *outline, GError **error)
{
  g_autofree PolPosition *corners = g_new(PolPosition, outline->n_border);
  const PolPosition *points = outline->points;
  guint n_corners = 0, last = 0;

  for (guint i = 0; i + 1 < outline->n_border; i++) {
    if (i > 0 && is_in_line(points[last], points[i], points[i + 1]))
      continue;
    corners[n_corners++] = (PolPosition){CLAMP(points[i].lat_deg, -MAX_LAT_DEG, MAX_LAT_DEG),
                                         pol_wrap_lon(points[i].lon_deg)};
    last = i;
  }
  return add_way(reader, name, corners, n_corners, error);
}

static gboolean
add_areas(Reader reader, const PolAreas *areas, GPtrArray *notes, GError **error)
{
  g_auto(GStrv) lines = g_strsplit(pol_areas_get_notes(areas), "\n", -1);
  gboolean has_holes = FALSE;

  reader.file = pol_areas_get_name(areas);
  for (guint i = 0; i < pol_areas_get_n_features(areas); i++) {
    const PolFeature *feature = pol_areas_get_feature(areas, i);

    for (guint j = 0; j < feature->n_outlines; j++) {
      if (feature->outlines[j].is_hole)
        has_holes = TRUE;
      else if (!add_outline(&reader, feature->name, &feature->outlines[j], error))
        return FALSE;
    }
  }
  for (guint i = 0; notes != NULL && lines[i] != NULL; i++)
    if (*lines[i] != '\0')
      g_ptr_array_add(notes, g_strdup_printf("%s: %s", reader.file, lines[i]));
  if (notes != NULL && has_holes)
    g_ptr_array_add(
        notes, g_strdup_printf(_("The speed limit holds in the holes of the polygons in %s too."),
                               reader.file));
  return TRUE;
}

GPtrArray *
pol_zones_read(const char *path, double limit_mps, GPtrArray *notes, GCancellable *cancellable,
               GError **error)
{
  g_autoptr(PolDataset) data = pol_areas_read(path, POL_DATA_AVOID, NAN, cancellable, error);
  g_autoptr(GPtrArray) ways = g_ptr_array_new_with_free_func((GDestroyNotify)pol_way_unref);
  Reader reader = {ways, .kind = POL_WAY_ZONE, .limit_mps = limit_mps};

  if (data == NULL)
    return NULL;
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++)
    if (!add_areas(reader, pol_dataset_get_areas(data, i), notes, error))
      return NULL;
  return g_steal_pointer(&ways);
}
