#include "io/route/pol-geojson-geometry.h"

#include <math.h>

#include "geo/pol-units.h"

#define POSITION_DECIMALS 9
#define POSITION_STEPS_PER_DEG 1e9

/* Rounded as it will be written, so that a rounding error beside 180° is not a crossing. */
static double
written_lon(double lon_deg)
{
  return pol_wrap_lon(round(lon_deg * POSITION_STEPS_PER_DEG) / POSITION_STEPS_PER_DEG);
}

static GArray *
start_part(GPtrArray *parts, PolPosition start)
{
  GArray *part = g_array_new(FALSE, FALSE, sizeof(PolPosition));

  g_ptr_array_add(parts, part);
  return g_array_append_val(part, start);
}

/* Where the rhumb line meets a meridian. The longitudes are taken as they are, not wrapped. */
static double
crossing_lat(PolPosition from, PolPosition to, double lon_deg)
{
  double from_y = pol_mercator_y(from.lat_deg);
  double share = (lon_deg - from.lon_deg) / (to.lon_deg - from.lon_deg);

  return pol_mercator_lat(from_y + share * (pol_mercator_y(to.lat_deg) - from_y));
}

GPtrArray *
pol_track_cut_at_antimeridian(const GArray *track)
{
  const PolPosition *points = &g_array_index(track, PolPosition, 0);
  GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  PolPosition from = {points[0].lat_deg, written_lon(points[0].lon_deg)};
  GArray *part = start_part(parts, from);

  for (guint i = 1; i < track->len; i++) {
    PolPosition to = {points[i].lat_deg, written_lon(points[i].lon_deg)};
    PolPoint a, b;

    pol_rhumb_to_plane(points[i - 1], points[i], &a, &b);
    to.lon_deg += 360 * round((from.lon_deg + (b.x - a.x) / POL_DEGREE_RAD - to.lon_deg) / 360);
    if (fabs(to.lon_deg) > 180) {
      PolPosition cut = {from.lat_deg, copysign(180, to.lon_deg)};

      if (from.lon_deg != cut.lon_deg) {
        cut.lat_deg = crossing_lat(from, to, cut.lon_deg);
        g_array_append_val(part, cut);
      }
      if (part->len == 1)
        g_ptr_array_set_size(parts, parts->len - 1);
      part = start_part(parts, (PolPosition){cut.lat_deg, -cut.lon_deg});
      to.lon_deg -= 2 * cut.lon_deg;
    }
    g_array_append_val(part, to);
    from = to;
  }
  if (part->len == 1)
    g_array_append_val(part, from);
  return parts;
}

static void
add_position(PolJsonWriter *json, const char *key, PolPosition position)
{
  pol_json_add_pair(json, key, position.lon_deg, position.lat_deg, POSITION_DECIMALS);
}

void
pol_geojson_add_position(PolJsonWriter *json, const char *key, PolPosition position)
{
  add_position(json, key, (PolPosition){position.lat_deg, written_lon(position.lon_deg)});
}

void
pol_geojson_add_line(PolJsonWriter *json, const GArray *track)
{
  g_autoptr(GPtrArray) parts = pol_track_cut_at_antimeridian(track);
  gboolean is_cut = parts->len > 1;

  pol_json_open_object(json, "geometry");
  pol_json_add_string(json, "type", is_cut ? "MultiLineString" : "LineString");
  if (is_cut)
    pol_json_open_array(json, "coordinates");
  for (guint i = 0; i < parts->len; i++) {
    const GArray *part = g_ptr_array_index(parts, i);

    pol_json_open_array(json, is_cut ? NULL : "coordinates");
    for (guint j = 0; j < part->len; j++)
      add_position(json, NULL, g_array_index(part, PolPosition, j));
    pol_json_close(json);
  }
  if (is_cut)
    pol_json_close(json);
  pol_json_close(json);
}

void
pol_geojson_add_point(PolJsonWriter *json, PolPosition position)
{
  pol_json_open_object(json, "geometry");
  pol_json_add_string(json, "type", "Point");
  pol_geojson_add_position(json, "coordinates", position);
  pol_json_close(json);
}

void
pol_geojson_open_feature(PolJsonWriter *json, const char *kind)
{
  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "type", "Feature");
  pol_json_open_object(json, "properties");
  pol_json_add_string(json, "kind", kind);
}
