#include "geo/pol-mercator.h"

#include <math.h>

#include "geo/pol-units.h"

#define ECCENTRICITY_2 (POL_WGS84_FLATTENING * (2 - POL_WGS84_FLATTENING))
#define N (POL_WGS84_FLATTENING / (2 - POL_WGS84_FLATTENING)) /* the third flattening */
#define POLE_DEG 89.999999

/* The table of parallels reaches y = 7.25, which is 89.92°. */
#define ROWS_PER_UNIT 256
#define N_ROWS 1857 /* 7.25 · ROWS_PER_UNIT + 1 */
#define BLOCK_ROWS 64

/* Between closer northings than this, the scale and its curvature give the mean to 1 part in 10⁹.
 */
#define CLOSE_Y 1.5e-3

double
pol_mercator_y(double lat_deg)
{
  double lat = CLAMP(lat_deg, -POLE_DEG, POLE_DEG) * POL_DEGREE_RAD;
  double e = sqrt(ECCENTRICITY_2);

  return asinh(tan(lat)) - e * atanh(e * sin(lat));
}

/* Sums c[0] sin 2a + c[1] sin 4a + … by Clenshaw's recurrence. */
static double
sum_sines(const double *c, int n, double angle)
{
  double twice_cos = 2 * cos(2 * angle);
  double next = 0;
  double sum = 0;

  while (n-- > 0) {
    double previous = sum;

    sum = c[n] + twice_cos * sum - next;
    next = previous;
  }
  return sum * sin(2 * angle);
}

/* From the conformal latitude, by its series in the third flattening. */
static double
latitude_rad(double y)
{
  static const double c[] = {
      N * (2 + N * (-2.0 / 3 + N * (-2 + N * (116.0 / 45 + N * 26.0 / 45)))),
      N * N * (7.0 / 3 + N * (-8.0 / 5 + N * (-227.0 / 45 + N * 2704.0 / 315))),
      N * N * N * (56.0 / 15 + N * (-136.0 / 35 - N * 1262.0 / 105)),
      N * N * N * N * (4279.0 / 630 - N * 332.0 / 35),
      N * N * N * N * N * 4174.0 / 315,
  };
  double conformal = atan(sinh(y));

  return conformal + sum_sines(c, G_N_ELEMENTS(c), conformal);
}

double
pol_mercator_lat(double y)
{
  return latitude_rad(y) / POL_DEGREE_RAD;
}

PolPoint
pol_mercator_from_position(PolPosition position)
{
  return (PolPoint){position.lon_deg * POL_DEGREE_RAD, pol_mercator_y(position.lat_deg)};
}

PolPosition
pol_mercator_to_position(PolPoint point)
{
  return (PolPosition){pol_mercator_lat(point.y), pol_wrap_lon(point.x / POL_DEGREE_RAD)};
}

/* The arc is Helmert's series. */
static PolParallel
compute_parallel(double y)
{
  static const double c[] = {
      -3.0 / 2 * (N - N * N * N / 8),
      15.0 / 16 * (N * N - N * N * N * N / 4),
      -35.0 / 48 * N * N * N,
      315.0 / 512 * N * N * N * N,
  };
  double lat = latitude_rad(y);
  double sin_lat = sin(lat);
  double secular = (1 + N * N / 4 + N * N * N * N / 64) * lat;

  return (PolParallel){
      .arc_m = POL_WGS84_RADIUS_M / (1 + N) * (secular + sum_sines(c, G_N_ELEMENTS(c), lat)),
      .scale_m = POL_WGS84_RADIUS_M * cos(lat) / sqrt(1 - ECCENTRICITY_2 * sin_lat * sin_lat),
      .sin_lat = sin_lat,
  };
}

typedef struct {
  PolParallel parallel;
  double lat_deg;
  double lat_slope;
} Row;

static Row
compute_row(double y)
{
  PolParallel at = compute_parallel(y);
  double w2 = 1 - ECCENTRICITY_2 * at.sin_lat * at.sin_lat;
  double meridian_radius_m = POL_WGS84_RADIUS_M * (1 - ECCENTRICITY_2) / (w2 * sqrt(w2));

  return (Row){at, pol_mercator_lat(y), at.scale_m / meridian_radius_m / POL_DEGREE_RAD};
}

/* The row @index, which the next follows. They are worked out a block at a time, when first needed.
 */
static inline const Row *
get_rows(int index)
{
  static Row blocks[N_ROWS / BLOCK_ROWS + 1][BLOCK_ROWS + 1];
  static gsize filled[G_N_ELEMENTS(blocks)];
  int block = index / BLOCK_ROWS;

  if (g_once_init_enter(&filled[block])) {
    for (int row = 0; row <= BLOCK_ROWS; row++)
      blocks[block][row] = compute_row((double)(block * BLOCK_ROWS + row) / ROWS_PER_UNIT);
    g_once_init_leave(&filled[block], TRUE);
  }
  return &blocks[block][index % BLOCK_ROWS];
}

/* The cubic through two rows' values and slopes, at @t from 0 to 1. */
static inline double
hermite(double value0, double slope0, double value1, double slope1, double t)
{
  double rise = value1 - value0;
  double bend0 = slope0 / ROWS_PER_UNIT - rise;
  double bend1 = slope1 / ROWS_PER_UNIT - rise;

  return value0 + t * (rise + (1 - t) * ((1 - t) * bend0 - t * bend1));
}

/* Inline, so that a caller pays only for the members that it reads. */
static inline __attribute__((always_inline)) PolParallel
look_up_parallel(double y)
{
  double place = fabs(y) * ROWS_PER_UNIT;
  const Row *rows;
  const PolParallel *a;
  const PolParallel *b;
  double t;

  if (!(place < N_ROWS - 1))
    return compute_parallel(y);
  rows = get_rows((int)place);
  a = &rows[0].parallel;
  b = &rows[1].parallel;
  t = place - (int)place;
  return (PolParallel){
      .arc_m = copysign(hermite(a->arc_m, a->scale_m, b->arc_m, b->scale_m, t), y),
      .scale_m =
          hermite(a->scale_m, -a->scale_m * a->sin_lat, b->scale_m, -b->scale_m * b->sin_lat, t),
      .sin_lat = copysign(a->sin_lat + t * (b->sin_lat - a->sin_lat), y),
  };
}

PolParallel
pol_mercator_parallel(double y)
{
  return look_up_parallel(y);
}

double
pol_mercator_scale(double y)
{
  return look_up_parallel(y).scale_m;
}

double
pol_mercator_look_up_lat(double y)
{
  double place = fabs(y) * ROWS_PER_UNIT;
  const Row *row;

  if (!(place < N_ROWS - 1))
    return pol_mercator_lat(y);
  row = get_rows((int)place);
  return copysign(hermite(row[0].lat_deg, row[0].lat_slope, row[1].lat_deg, row[1].lat_slope,
                          place - (int)place),
                  y);
}

double
pol_mercator_mean_scale(double y0, double y1)
{
  if (fabs(y1 - y0) < CLOSE_Y) {
    PolParallel middle = look_up_parallel((y0 + y1) / 2);

    return middle.scale_m *
           (1 + (2 * middle.sin_lat * middle.sin_lat - 1) * (y1 - y0) * (y1 - y0) / 24);
  }
  return (look_up_parallel(y1).arc_m - look_up_parallel(y0).arc_m) / (y1 - y0);
}
