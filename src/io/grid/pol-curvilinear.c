#include "io/grid/pol-curvilinear.h"

#include <math.h>
#include <stdlib.h>

#include "base/pol-sort.h"
#include "geo/pol-units.h"

#define MAX_COVER_PIXELS 16e6
#define MAX_SAMPLED_CELLS 20000

/* A cell claims a little more than its half of the way to the next, lest curves leave cracks. */
#define REACH 0.6

/* Neighbours farther apart lie on two sides of a seam. */
#define MAX_CELL_RAD (12 * POL_DEGREE_RAD)

typedef struct {
  double x, y, z;
} Vector;

/* On the unit sphere: a cell's centre, and the steps to the next column and row. */
typedef struct {
  Vector centre;
  Vector across;
  Vector down;
} Frame;

static inline double
dot(Vector a, Vector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector
subtract(Vector a, Vector b)
{
  return (Vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline double
length(Vector a)
{
  return sqrt(dot(a, a));
}

static Vector *
put_on_sphere(const PolCells *cells)
{
  gsize n = (gsize)cells->width * cells->height;
  Vector *points = g_new0(Vector, n);

  for (gsize i = 0; i < n; i++) {
    PolPosition at = cells->centres[i];
    double lat =
        fabs(at.lat_deg) <= 90 && fabs(at.lon_deg) <= 720 ? at.lat_deg * POL_DEGREE_RAD : NAN;
    double lon = at.lon_deg * POL_DEGREE_RAD;

    points[i] = (Vector){cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)};
  }
  return points;
}

/* The mean of the steps to both neighbours, or the shorter if the other jumps. */
static Vector
find_step(const Vector *here, gssize stride, guint index, guint count)
{
  const Vector none = {NAN, NAN, NAN};
  Vector before = index > 0 ? subtract(*here, here[-stride]) : none;
  Vector after = index + 1 < count ? subtract(here[stride], *here) : none;
  double a = length(before), b = length(after);

  if (a < 2 * b && b < 2 * a)
    return (Vector){(before.x + after.x) / 2, (before.y + after.y) / 2, (before.z + after.z) / 2};
  return a > 0 && !(b > 0 && b < a) ? before : after;
}

static gboolean
find_frame(const PolCells *cells, const Vector *points, gsize cell, Frame *frame)
{
  *frame = (Frame){points[cell], find_step(points + cell, 1, cell % cells->width, cells->width),
                   find_step(points + cell, cells->width, cell / cells->width, cells->height)};

  double wide = length(frame->across), high = length(frame->down);

  return wide > 1e-9 && high > 1e-9 && wide < MAX_CELL_RAD && high < MAX_CELL_RAD &&
         fabs(dot(frame->across, frame->down)) < 0.95 * wide * high;
}

/* Leaves out the widest span of longitude without a cell. */
static void
find_longitudes(const PolCells *cells, const Vector *points, double margin_deg, PolBox *box)
{
  gboolean used[360] = {FALSE};
  int widest = 0, start = 0;
  double least_deg = 360, most_deg = 0;
  gsize n = (gsize)cells->width * cells->height;

  for (gsize i = 0; i < n; i++) {
    if (!isnan(points[i].z))
      used[(int)(pol_wrap_lon(cells->centres[i].lon_deg) + 180) % 360] = TRUE;
  }
  for (int i = 0, gap = 0; i < 2 * 360; i++) {
    gap = used[i % 360] ? 0 : gap + 1;
    if (gap > widest) {
      widest = gap;
      start = (i + 1) % 360 - 180;
    }
  }
  for (gsize i = 0; i < n; i++) {
    double east_deg = pol_wrap_lon(cells->centres[i].lon_deg - start - 180) + 180;

    if (!isnan(points[i].z)) {
      least_deg = fmin(least_deg, east_deg);
      most_deg = fmax(most_deg, east_deg);
    }
  }

  gboolean circles = widest == 0 || most_deg - least_deg + 2 * margin_deg >= 360;

  box->west_deg = circles ? -180 : start + least_deg - margin_deg;
  box->east_deg = circles ? 180 : start + most_deg + margin_deg;
}

PolPlacement *
pol_cells_cover(const PolCells *cells)
{
  gsize n = (gsize)cells->width * cells->height;
  g_autofree Vector *points = put_on_sphere(cells);
  g_autoptr(GArray) sides_deg = g_array_new(FALSE, FALSE, sizeof(double));
  PolBox box = {90, 0, -90, 0};
  double margin_deg = 0;

  for (gsize i = 0; i < n; i++) {
    Frame frame;

    if (!find_frame(cells, points, i, &frame))
      continue;

    double wide_deg = length(frame.across) / POL_DEGREE_RAD;
    double high_deg = length(frame.down) / POL_DEGREE_RAD;
    double side_deg = fmin(wide_deg, high_deg);

    box.south_deg = fmin(box.south_deg, cells->centres[i].lat_deg);
    box.north_deg = fmax(box.north_deg, cells->centres[i].lat_deg);
    margin_deg = fmax(margin_deg, fmax(wide_deg, high_deg));
    if (sides_deg->len == 0 || i % (n / MAX_SAMPLED_CELLS + 1) == 0)
      g_array_append_val(sides_deg, side_deg);
  }
  if (sides_deg->len == 0)
    return NULL;
  g_array_sort(sides_deg, pol_compare_doubles);
  box.south_deg = fmax(box.south_deg - margin_deg, -90);
  box.north_deg = fmin(box.north_deg + margin_deg, 90);
  find_longitudes(cells, points,
                  margin_deg / cos(fmax(-box.south_deg, box.north_deg) * POL_DEGREE_RAD), &box);

  double step_deg = g_array_index(sides_deg, double, sides_deg->len / 4) / 2;
  double widest = cos(CLAMP(0, box.south_deg, box.north_deg) * POL_DEGREE_RAD);
  double rows = (box.north_deg - box.south_deg) / step_deg;
  double columns = (box.east_deg - box.west_deg) * widest / step_deg;
  double shrink = fmax(sqrt(rows * columns / MAX_COVER_PIXELS), 1);
  guint height = (guint)CLAMP(ceil(rows / shrink), 1, 100000);
  guint width = (guint)CLAMP(ceil(columns / shrink), 1, 100000);
  PolPlacement *cover = pol_placement_new_geographic(
      width, height, (PolPosition){box.south_deg, box.west_deg},
      (box.north_deg - box.south_deg) / height, (box.east_deg - box.west_deg) / width);

  pol_placement_set_resolution_m(
      cover, fmax(g_array_index(sides_deg, double, sides_deg->len / 2), step_deg * shrink) *
                 POL_DEGREE_RAD * POL_WGS84_RADIUS_M);
  return cover;
}

typedef struct {
  int width;
  int height;
  PolBox box;
  double row_deg;
  double column_deg;
  Vector *meridians; /* where each column's meets the equator */
  gint32 *cells;
  float *distances; /* from each pixel to its cell's centre, in cells and squared */
} Map;

static void
claim_pixels(Map *map, gint32 cell, PolPosition centre, const Frame *frame)
{
  double aa = dot(frame->across, frame->across), dd = dot(frame->down, frame->down);
  double ad = dot(frame->across, frame->down);
  double radius_deg = REACH * sqrt(aa + dd + 2 * fabs(ad)) / POL_DEGREE_RAD;
  double wide_deg =
      fmin(radius_deg / cos(fmin(fabs(centre.lat_deg) + radius_deg, 90) * POL_DEGREE_RAD), 180);
  double north_deg = centre.lat_deg - map->box.south_deg;
  double middle_deg = (map->box.west_deg + map->box.east_deg) / 2;
  double east_deg = pol_wrap_lon(centre.lon_deg - middle_deg) + middle_deg - map->box.west_deg;
  int first = (int)floor((east_deg - wide_deg) / map->column_deg);
  int last = (int)floor((east_deg + wide_deg) / map->column_deg);
  int last_row = MIN((int)floor((north_deg + radius_deg) / map->row_deg), map->height - 1);

  for (int row = MAX((int)((north_deg - radius_deg) / map->row_deg), 0); row <= last_row; row++) {
    double lat = (map->box.south_deg + (row + 0.5) * map->row_deg) * POL_DEGREE_RAD;
    double cos_lat = cos(lat), sin_lat = sin(lat);

    for (int i = first; i <= MIN(last, first + map->width - 1); i++) {
      int column = (i % map->width + map->width) % map->width;
      gsize pixel = (gsize)row * map->width + column;
      Vector at = {map->meridians[column].x * cos_lat, map->meridians[column].y * cos_lat, sin_lat};
      Vector away = subtract(at, frame->centre);
      double p = dot(away, frame->across), q = dot(away, frame->down);
      double a = (p * dd - q * ad) / (aa * dd - ad * ad),
             d = (q * aa - p * ad) / (aa * dd - ad * ad);

      if (fabs(a) <= REACH && fabs(d) <= REACH && dot(at, frame->centre) > 0 &&
          (map->cells[pixel] < 0 || a * a + d * d < map->distances[pixel])) {
        map->cells[pixel] = cell;
        map->distances[pixel] = (float)(a * a + d * d);
      }
    }
  }
}

gint32 *
pol_cells_map(const PolCells *cells, const PolPlacement *cover)
{
  int width = (int)pol_placement_get_width(cover);
  int height = (int)pol_placement_get_height(cover);
  gsize n_pixels = pol_placement_get_n_pixels(cover);
  PolBox box = pol_placement_get_coverage(cover);
  g_autofree Vector *points = put_on_sphere(cells);
  g_autofree Vector *meridians = g_new0(Vector, width);
  g_autofree float *distances = g_new0(float, n_pixels);
  Map map = {width,
             height,
             box,
             (box.north_deg - box.south_deg) / height,
             (box.east_deg - box.west_deg) / width,
             meridians,
             g_new(gint32, n_pixels),
             distances};

  memset(map.cells, -1, n_pixels * sizeof(gint32));
  for (int i = 0; i < width; i++) {
    double lon = (box.west_deg + (i + 0.5) * map.column_deg) * POL_DEGREE_RAD;

    meridians[i] = (Vector){cos(lon), sin(lon), 0};
  }
  for (gsize i = 0; i < (gsize)cells->width * cells->height; i++) {
    Frame frame;

    if (find_frame(cells, points, i, &frame))
      claim_pixels(&map, (gint32)i, cells->centres[i], &frame);
  }
  return map.cells;
}

static void
set_heading(float *heading, Vector step, PolPosition at, double sense)
{
  double lat = at.lat_deg * POL_DEGREE_RAD, lon = at.lon_deg * POL_DEGREE_RAD;
  double east = dot(step, (Vector){-sin(lon), cos(lon), 0});
  double north = dot(step, (Vector){-sin(lat) * cos(lon), -sin(lat) * sin(lon), cos(lat)});

  heading[0] = (float)(sense * east / hypot(east, north));
  heading[1] = (float)(sense * north / hypot(east, north));
}

PolAxes *
pol_cells_find_axes(const PolCells *cells, gboolean x_reversed)
{
  gsize n = (gsize)cells->width * cells->height;
  g_autofree Vector *points = put_on_sphere(cells);
  PolAxes *all = g_new(PolAxes, n);

  for (gsize i = 0; i < n; i++) {
    PolAxes *axes = &all[i];
    Frame frame;
    double sense = find_frame(cells, points, i, &frame) ? 1 : NAN;

    set_heading(axes->x, frame.across, cells->centres[i], x_reversed ? -sense : sense);
    set_heading(axes->y, frame.down, cells->centres[i], sense);
    if (axes->x[0] * axes->y[1] < axes->x[1] * axes->y[0])
      set_heading(axes->y, frame.down, cells->centres[i], -sense);
  }
  return all;
}
