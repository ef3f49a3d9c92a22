#include "mesh/pol-way.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"

#define MAX_POINTS 10000

/* A line's edge is followed to this share of its reach, and a zone's to this size. */
#define LINE_EDGE_SHARE 0.35
#define OPEN_EDGE_SHARE 0.07
#define ZONE_EDGE_M 1000.0

static gboolean
check(PolWayKind kind, const PolPosition *points, guint n_points, double reach_m, double limit_mps,
      GError **error)
{
  if (!pol_check_range(n_points,
                       kind == POL_WAY_OPEN   ? 1
                       : kind == POL_WAY_ZONE ? 3
                                              : 2,
                       kind == POL_WAY_OPEN ? 1 : MAX_POINTS, _("The number of points"), error))
    return FALSE;
  for (guint i = 0; i < n_points; i++)
    if (!pol_check_range(points[i].lat_deg, -89.9, 89.9, _("A latitude"), error) ||
        !pol_check_range(points[i].lon_deg, -360, 360, _("A longitude"), error))
      return FALSE;
  return (kind == POL_WAY_ZONE ||
          pol_check_range(reach_m / POL_NM_M, 0.1, POL_MAX_REACH_NM,
                          kind == POL_WAY_OPEN ? _("The reach of open water in nautical miles")
                                               : _("The distance from the track in nautical miles"),
                          error)) &&
         (kind == POL_WAY_TRACK || kind == POL_WAY_OPEN ||
          pol_check_range(limit_mps / POL_KNOT_MPS, 0.1, 50, _("The speed limit in knots"), error));
}

static void
lay_line(PolWay *way)
{
  way->line = g_array_new(FALSE, FALSE, sizeof(PolPoint));
  way->south = G_MAXINT32;
  way->north = G_MININT32;
  for (guint i = 0; i < way->points->len; i++) {
    PolPoint point = pol_mercator_from_position(g_array_index(way->points, PolPosition, i));
    PolRect near = pol_rect_around(point, MIN(2 * way->reach_m / pol_mercator_scale(point.y), 1));

    if (i > 0)
      point.x = pol_mercator_unwrap(point.x, g_array_index(way->line, PolPoint, i - 1).x);
    g_array_append_val(way->line, point);
    way->south = MIN(way->south, near.south);
    way->north = MAX(way->north, near.north);
  }
}

PolWay *
pol_way_new(PolWayKind kind, const char *name, const PolPosition *points, guint n_points,
            double reach_m, double limit_mps, GError **error)
{
  PolWay *way;

  if (!check(kind, points, n_points, reach_m, limit_mps, error))
    return NULL;
  way = g_atomic_rc_box_new0(PolWay);
  way->kind = kind;
  way->name = g_strdup(name != NULL ? name : "");
  way->points =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(PolPosition)), points, n_points);
  way->reach_m = kind != POL_WAY_ZONE ? reach_m : 0;
  way->limit_mps = kind == POL_WAY_ZONE || kind == POL_WAY_CANAL ? limit_mps : 0;
  lay_line(way);
  if (kind == POL_WAY_ZONE)
    way->inside = pol_areas_new_drawn(way->name, &(PolRing){points, n_points}, NULL, 1);
  return way;
}

PolWay *
pol_way_ref(PolWay *way)
{
  return g_atomic_rc_box_acquire(way);
}

static void
clear_way(gpointer data)
{
  PolWay *way = data;

  g_free(way->name);
  g_array_unref(way->points);
  g_array_unref(way->line);
  g_clear_pointer(&way->inside, pol_areas_unref);
}

void
pol_way_unref(PolWay *way)
{
  g_atomic_rc_box_release_full(way, clear_way);
}

/* On the plane. */
static double
get_distance(const GArray *line, PolPoint point)
{
  const PolPoint *a = (const PolPoint *)line->data;
  double least2 = INFINITY;

  if (line->len == 1)
    return hypot(pol_mercator_unwrap(point.x - a->x, 0), point.y - a->y);
  for (guint i = 0; i + 1 < line->len; i++, a++) {
    double dx = a[1].x - a->x;
    double dy = a[1].y - a->y;
    double x = pol_mercator_unwrap(point.x, a->x + dx / 2) - a->x;
    double y = point.y - a->y;
    double share = (x * dx + y * dy) / (dx * dx + dy * dy + 1e-30);

    share = CLAMP(share, 0, 1);
    least2 =
        fmin(least2, (x - share * dx) * (x - share * dx) + (y - share * dy) * (y - share * dy));
  }
  return sqrt(least2);
}

/* As if the way were land. */
static PolGround
classify(const PolWay *way, const PolRect *rect, const PolBox *box)
{
  PolPoint centre = pol_rect_get_centre(rect);
  double to_corner, reach, distance;

  if (way->kind == POL_WAY_ZONE)
    return pol_coast_classify(pol_areas_get_closed(way->inside), box);
  if (rect->north < way->south || rect->south > way->north)
    return POL_GROUND_WATER;
  to_corner = hypot(rect->east - rect->west, rect->north - rect->south) * POL_STEP_RAD / 2;
  reach = way->reach_m / pol_mercator_scale(centre.y);
  distance = get_distance(way->line, centre);
  return distance + to_corner <= reach  ? POL_GROUND_LAND
         : distance - to_corner < reach ? POL_GROUND_SHORE
                                        : POL_GROUND_WATER;
}

PolWayCover
pol_ways_cover(const GPtrArray *ways, const PolRect *rect, const PolBox *box)
{
  PolWayCover cover = {.split_m = INFINITY};

  for (guint i = 0; ways != NULL && i < ways->len; i++) {
    const PolWay *way = ways->pdata[i];
    PolGround ground = classify(way, rect, box);

    if (ground == POL_GROUND_WATER)
      continue;
    cover.near_track |= way->kind == POL_WAY_TRACK;
    cover.near_canal |= way->kind == POL_WAY_CANAL;
    cover.near_open |= way->kind == POL_WAY_OPEN;
    cover.in_open |= way->kind == POL_WAY_OPEN && ground == POL_GROUND_LAND;
    cover.in_track |= way->kind == POL_WAY_TRACK && ground == POL_GROUND_LAND;
    cover.in_canal |= way->kind == POL_WAY_CANAL && ground == POL_GROUND_LAND;
    if (ground == POL_GROUND_SHORE)
      cover.split_m = fmin(cover.split_m,
                           way->kind == POL_WAY_ZONE
                               ? ZONE_EDGE_M
                               : (way->kind == POL_WAY_OPEN ? OPEN_EDGE_SHARE : LINE_EDGE_SHARE) *
                                     way->reach_m);
    if (way->limit_mps > 0 && (cover.limit_mps == 0 || way->limit_mps < cover.limit_mps))
      cover.limit_mps = (float)way->limit_mps;
  }
  return cover;
}

PolWayCover
pol_ways_cover_position(const GPtrArray *ways, PolPosition position)
{
  PolBox box = {position.lat_deg - 1e-6, position.lon_deg - 1e-6, position.lat_deg + 1e-6,
                position.lon_deg + 1e-6};
  PolRect rect = ways != NULL && ways->len > 0 ? pol_rect_from_box(&box) : (PolRect){0};

  return pol_ways_cover(ways, &rect, &box);
}
