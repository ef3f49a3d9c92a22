#include "field/pol-placement.h"

#include <math.h>

#include "geo/pol-units.h"

/* Over half a degree, a parallel 4,000 km from the pole strays 38 m from its chord. */
#define MAX_STEP_DEG 0.5
#define MIN_STEPS 64

/* NSIDC's grids are declared on either of two ellipsoids, up to 150 m or 1/21 of 3.125 km apart. */
#define MATCH_PIXELS 0.05

/* From within this many pixels, one more step of Newton's method is good to a hundredth of one. */
#define NEAR_PIXELS 0.5
#define MAX_NEWTON_STEPS 6

#define DEGREE_M (POL_WGS84_RADIUS_M * POL_DEGREE_RAD)

struct _PolPlacement {
  guint width;
  guint height;
  PolBox coverage;
  gboolean wraps;
  double resolution_m; /* 0 if it is the spacing */
  int n_east;          /* the table's steps */
  int n_north;
  double east_per_deg;
  double north_per_deg;
  PolGridPoint *nodes; /* (n_north + 1) × (n_east + 1), from the south-west */
};

/* In the table's steps from its south-western corner. */
typedef struct {
  double east;
  double north;
} TablePoint;

PolGridPoint
pol_scatter(guint index)
{
  PolGridPoint point = {0.5 + index * 0.7548776662, 0.5 + index * 0.5698402910};

  return (PolGridPoint){point.column - floor(point.column), point.row - floor(point.row)};
}

static PolPlacement *
placement_new(guint width, guint height, const PolBox *coverage, int n_east, int n_north)
{
  PolPlacement *placement = g_atomic_rc_box_new0(PolPlacement);

  placement->width = width;
  placement->height = height;
  placement->coverage = *coverage;
  placement->n_east = n_east;
  placement->n_north = n_north;
  placement->east_per_deg = n_east / (coverage->east_deg - coverage->west_deg);
  placement->north_per_deg = n_north / (coverage->north_deg - coverage->south_deg);
  placement->nodes = g_new(PolGridPoint, (gsize)(n_east + 1) * (n_north + 1));
  return placement;
}

PolPlacement *
pol_placement_new_geographic(guint width, guint height, PolPosition origin, double row_step_deg,
                             double column_step_deg)
{
  /* A step written as 0.0833333 must not leave a slit down one meridian. */
  gboolean wraps = fabs(width - 360 / fabs(column_step_deg)) < 0.1;
  if (wraps)
    column_step_deg = copysign(360.0 / width, column_step_deg);

  double far_lat_deg = origin.lat_deg + height * row_step_deg;
  double west_deg = fmin(origin.lon_deg, origin.lon_deg + width * column_step_deg);
  PolBox box = {fmax(fmin(origin.lat_deg, far_lat_deg), -90), west_deg,
                fmin(fmax(origin.lat_deg, far_lat_deg), 90),
                west_deg + (wraps ? 360 : fmin(width * fabs(column_step_deg), 360))};
  PolPlacement *placement = placement_new(width, height, &box, 1, 1);

  placement->wraps = wraps;
  for (int i = 0; i < 4; i++) {
    double column = ((i % 2 ? box.east_deg : box.west_deg) - origin.lon_deg) / column_step_deg;
    double row = ((i / 2 ? box.north_deg : box.south_deg) - origin.lat_deg) / row_step_deg;

    placement->nodes[i] = (PolGridPoint){CLAMP(column, 0, width), CLAMP(row, 0, height)};
  }
  return placement;
}

/* Interpolating across a projection's cut would sweep over the whole grid. */
static void
blank_cuts(PolPlacement *placement, PolGridPoint *nodes)
{
  for (int i = 0; i < placement->n_east; i++) {
    double jump = fabs(nodes[i + 1].column - nodes[i].column);

    if (jump > placement->width / 2.0 + 1 && jump > fabs(nodes[i + 1].row - nodes[i].row) * 100)
      nodes[i] = (PolGridPoint){NAN, NAN};
  }
}

PolPlacement *
pol_placement_new_projected(guint width, guint height, const PolBox *coverage,
                            PolProjectFunc project, gpointer data)
{
  double wide_deg = coverage->east_deg - coverage->west_deg;
  double high_deg = coverage->north_deg - coverage->south_deg;
  int n_east = MAX((int)ceil(wide_deg / MAX_STEP_DEG), MIN_STEPS);
  int n_north = MAX((int)ceil(high_deg / MAX_STEP_DEG), MIN_STEPS);
  PolPlacement *placement = placement_new(width, height, coverage, n_east, n_north);
  g_autofree PolPosition *positions = g_new(PolPosition, n_east + 1);

  for (int j = 0; j <= n_north; j++) {
    PolGridPoint *nodes = placement->nodes + (gsize)j * (n_east + 1);
    double lat_deg = fmin(coverage->south_deg + high_deg * j / n_north, coverage->north_deg);

    for (int i = 0; i <= n_east; i++)
      positions[i] = (PolPosition){lat_deg, coverage->west_deg + wide_deg * i / n_east};
    project(positions, nodes, n_east + 1, data);
    for (int i = 0; i <= n_east; i++) {
      if (!isfinite(nodes[i].column + nodes[i].row))
        nodes[i] = (PolGridPoint){NAN, NAN};
    }
    blank_cuts(placement, nodes);
  }
  return placement;
}

PolPlacement *
pol_placement_ref(PolPlacement *placement)
{
  return g_atomic_rc_box_acquire(placement);
}

static void
placement_clear(gpointer data)
{
  g_free(((PolPlacement *)data)->nodes);
}

void
pol_placement_unref(PolPlacement *placement)
{
  g_atomic_rc_box_release_full(placement, placement_clear);
}

guint
pol_placement_get_width(const PolPlacement *placement)
{
  return placement->width;
}

guint
pol_placement_get_height(const PolPlacement *placement)
{
  return placement->height;
}

gsize
pol_placement_get_n_pixels(const PolPlacement *placement)
{
  return (gsize)placement->width * placement->height;
}

PolBox
pol_placement_get_coverage(const PolPlacement *placement)
{
  return placement->coverage;
}

gboolean
pol_placement_wraps(const PolPlacement *placement)
{
  return placement->wraps;
}

static inline TablePoint
to_table(const PolPlacement *placement, PolPosition position)
{
  double east_deg = position.lon_deg - placement->coverage.west_deg;

  if (east_deg < 0 || east_deg >= 360)
    east_deg -= 360 * floor(east_deg / 360);
  return (TablePoint){east_deg * placement->east_per_deg,
                      (position.lat_deg - placement->coverage.south_deg) *
                          placement->north_per_deg};
}

static inline PolGridPoint
blend(PolGridPoint a, PolGridPoint b, double share)
{
  return (PolGridPoint){a.column + (b.column - a.column) * share, a.row + (b.row - a.row) * share};
}

static inline PolGridPoint
interpolate(const PolPlacement *placement, double east, double north)
{
  int i = MIN((int)east, placement->n_east - 1);
  int j = MIN((int)north, placement->n_north - 1);
  const PolGridPoint *below = placement->nodes + (gsize)j * (placement->n_east + 1) + i;
  const PolGridPoint *above = below + placement->n_east + 1;

  return blend(blend(below[0], below[1], east - i), blend(above[0], above[1], east - i), north - j);
}

/* How far one moves in the grid for a step of the table to the east, and to the north. */
static inline void
get_slopes(const PolPlacement *placement, TablePoint at, PolGridPoint *east, PolGridPoint *north)
{
  double x = CLAMP(at.east, 0, placement->n_east);
  double y = CLAMP(at.north, 0, placement->n_north);
  int i = MIN((int)x, placement->n_east - 1);
  int j = MIN((int)y, placement->n_north - 1);
  const PolGridPoint *below = placement->nodes + (gsize)j * (placement->n_east + 1) + i;
  const PolGridPoint *above = below + placement->n_east + 1;
  PolGridPoint w = blend(below[0], above[0], y - j), e = blend(below[1], above[1], y - j);
  PolGridPoint s = blend(below[0], below[1], x - i), n = blend(above[0], above[1], x - i);

  *east = (PolGridPoint){e.column - w.column, e.row - w.row};
  *north = (PolGridPoint){n.column - s.column, n.row - s.row};
}

static inline double
dot(PolGridPoint a, PolGridPoint b)
{
  return a.column * b.column + a.row * b.row;
}

double
pol_placement_get_spacing_m(const PolPlacement *placement)
{
  PolGridPoint east, north;

  get_slopes(placement, (TablePoint){placement->n_east / 2.0, placement->n_north / 2.0}, &east,
             &north);
  return DEGREE_M / (sqrt(dot(north, north)) * placement->north_per_deg);
}

double
pol_placement_get_resolution_m(const PolPlacement *placement)
{
  return placement->resolution_m > 0 ? placement->resolution_m
                                     : pol_placement_get_spacing_m(placement);
}

void
pol_placement_set_resolution_m(PolPlacement *placement, double resolution_m)
{
  placement->resolution_m = resolution_m;
}

double
pol_placement_pixel_m(const PolPlacement *placement, PolPosition position)
{
  PolGridPoint east, north;

  get_slopes(placement, to_table(placement, position), &east, &north);
  double high_m = DEGREE_M / (sqrt(dot(north, north)) * placement->north_per_deg);
  double wide_m = DEGREE_M * cos(position.lat_deg * POL_DEGREE_RAD) /
                  (sqrt(dot(east, east)) * placement->east_per_deg);

  return wide_m < high_m ? MAX(wide_m, high_m / 4) : high_m;
}

PolGridPoint
pol_placement_project(const PolPlacement *placement, PolPosition position)
{
  TablePoint at = to_table(placement, position);
  const double rounding = 1e-12;

  if (!(at.north >= 0 && at.north <= placement->n_north + rounding &&
        at.east <= placement->n_east + rounding))
    return (PolGridPoint){NAN, NAN};
  return interpolate(placement, at.east, at.north);
}

gboolean
pol_placement_unproject(const PolPlacement *placement, PolGridPoint point, PolPosition *position,
                        PolPosition steps[2])
{
  for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
    PolGridPoint at = pol_placement_project(placement, *position);
    PolGridPoint off = {point.column - at.column, point.row - at.row};
    PolGridPoint east, north;
    double area, lat_deg, lon_deg;

    if (isnan(at.column))
      return FALSE;
    get_slopes(placement, to_table(placement, *position), &east, &north);
    area = east.column * north.row - east.row * north.column;
    lat_deg = 1 / (area * placement->north_per_deg);
    lon_deg = 1 / (area * placement->east_per_deg);
    steps[0] = (PolPosition){-east.row * lat_deg, north.row * lon_deg};
    steps[1] = (PolPosition){east.column * lat_deg, -north.column * lon_deg};
    position->lat_deg += off.column * steps[0].lat_deg + off.row * steps[1].lat_deg;
    position->lon_deg += off.column * steps[0].lon_deg + off.row * steps[1].lon_deg;
    if (dot(off, off) < NEAR_PIXELS * NEAR_PIXELS)
      return fabs(position->lat_deg) < 90;
  }
  return FALSE;
}

static inline gboolean
is_on_grid(const PolPlacement *placement, PolGridPoint point)
{
  const double rounding = 1e-9;

  return point.column >= -rounding && point.column <= placement->width + rounding &&
         point.row >= -rounding && point.row <= placement->height + rounding;
}

gboolean
pol_placement_find_pixel(const PolPlacement *placement, PolPosition position, PolPixel *pixel)
{
  PolGridPoint point = pol_placement_project(placement, position);

  if (!is_on_grid(placement, point))
    return FALSE;
  *pixel = (PolPixel){MIN((int)point.column, (int)placement->width - 1),
                      MIN((int)point.row, (int)placement->height - 1)};
  return TRUE;
}

gssize
pol_placement_find(const PolPlacement *placement, PolPosition position)
{
  PolPixel pixel;

  return pol_placement_find_pixel(placement, position, &pixel)
             ? (gssize)pixel.row * placement->width + pixel.column
             : -1;
}

gboolean
pol_placement_matches(const PolPlacement *a, const PolPlacement *b)
{
  const int n = 8;
  guint n_compared = 0;

  if (a->width != b->width || a->height != b->height)
    return FALSE;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      PolPosition position = {a->coverage.south_deg + (j + 0.5) / n * a->n_north / a->north_per_deg,
                              a->coverage.west_deg + (i + 0.5) / n * a->n_east / a->east_per_deg};
      PolGridPoint in_a = pol_placement_project(a, position);
      PolGridPoint in_b = pol_placement_project(b, position);

      if (!is_on_grid(a, in_a))
        continue;
      if (!(hypot(in_a.column - in_b.column, in_a.row - in_b.row) <= MATCH_PIXELS))
        return FALSE;
      n_compared++;
    }
  }
  return n_compared > 0;
}

/* Returns whether the point has a place in the grid's plane. */
static inline gboolean
take_in(PolFootprint *footprint, PolGridPoint point)
{
  for (int i = 0; i < POL_N_SLABS; i++) {
    PolSlab *slab = &footprint->slabs[i];
    double along = dot(slab->axis, point);

    slab->low = along < slab->low ? along : slab->low;
    slab->high = along > slab->high ? along : slab->high;
  }
  return !isnan(point.column);
}

/* The interpolation is straight between the table's lines, so the image of a box is a polygon
 * whose corners are where its sides meet those lines. Returns whether it is all on the grid. */
static gboolean
outline_part(const PolPlacement *placement, TablePoint from, TablePoint to, PolFootprint *footprint)
{
  PolGridPoint east, north;
  gboolean whole = TRUE;

  get_slopes(placement, (TablePoint){(from.east + to.east) / 2, (from.north + to.north) / 2}, &east,
             &north);
  *footprint = (PolFootprint){{{{1, 0}, INFINITY, -INFINITY},
                               {{0, 1}, INFINITY, -INFINITY},
                               {{-east.row, east.column}, INFINITY, -INFINITY},
                               {{-north.row, north.column}, INFINITY, -INFINITY}}};
  for (int i = (int)from.east; i <= (int)to.east + 1; i++) {
    double x = CLAMP(i, from.east, to.east);

    whole &= take_in(footprint, interpolate(placement, x, from.north));
    whole &= take_in(footprint, interpolate(placement, x, to.north));
  }
  for (int j = (int)from.north + 1; j < to.north; j++) {
    whole &= take_in(footprint, interpolate(placement, from.east, j));
    whole &= take_in(footprint, interpolate(placement, to.east, j));
  }
  if (!whole || isnan(east.column + north.column)) {
    *footprint = (PolFootprint){{{{1, 0}, 0, placement->width}, {{0, 1}, 0, placement->height}}};
    return FALSE;
  }
  return is_on_grid(placement, (PolGridPoint){footprint->slabs[0].low, footprint->slabs[1].low}) &&
         is_on_grid(placement, (PolGridPoint){footprint->slabs[0].high, footprint->slabs[1].high});
}

guint
pol_placement_outline(const PolPlacement *placement, const PolBox *box, PolFootprint footprints[2],
                      gboolean *overhangs)
{
  const PolBox *coverage = &placement->coverage;
  guint n_parts = 0;

  *overhangs = TRUE;
  if (!(box->north_deg >= coverage->south_deg && box->south_deg <= coverage->north_deg))
    return 0;

  TablePoint corner = to_table(placement, (PolPosition){box->south_deg, box->west_deg});
  double wide = (box->east_deg - box->west_deg) * placement->east_per_deg;
  double top = (box->north_deg - coverage->south_deg) * placement->north_per_deg;
  gboolean circles = coverage->east_deg - coverage->west_deg > 360 - 1e-9;

  *overhangs = box->south_deg < coverage->south_deg || box->north_deg > coverage->north_deg ||
               (!circles && corner.east + wide > placement->n_east);
  for (int turn = 0; turn < 2; turn++) {
    double west = corner.east - turn * 360 * placement->east_per_deg;
    TablePoint from = {MAX(west, 0), MAX(corner.north, 0)};
    TablePoint to = {MIN(west + wide, placement->n_east), MIN(top, placement->n_north)};

    if (from.east <= to.east && !outline_part(placement, from, to, &footprints[n_parts++]))
      *overhangs = TRUE;
  }
  return n_parts;
}
