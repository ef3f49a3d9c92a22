#include "field/pol-coast-distance.h"

#include <math.h>

#include "field/pol-shoreline.h"
#include "geo/pol-mercator.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

#define UNIT_RAD (POL_DEGREE_RAD / POL_SHORE_DEGREE)

/* The search looks this far at first, and four times as far each time that it finds nothing. */
#define FIRST_REACH_M 8000.0
#define HALF_GLOBE_M 2.1e7

/* The Earth is taken as flat over this length. */
#define STRAIGHT_M 100000.0
#define OFFING_SHARE 0.005
#define OFFING_STEP_M 1.0

/* A circle that the shore enters by less than this share of its radius is clear. */
#define CLEAR_SHARE 0.03
#define MAX_SHRINKINGS 6

/* A place off the shore lies this far from it, and is looked for on so many bearings. */
#define AFLOAT_M 5.0
#define N_BEARINGS 16

/* The ellipsoid's radii of curvature at one latitude. */
typedef struct {
  double sin_lat;
  double cos_lat;
  double meridian_m;
  double normal_m;
} Radii;

static Radii
get_radii(double lat_deg)
{
  const double e2 = POL_WGS84_FLATTENING * (2 - POL_WGS84_FLATTENING);
  double sin_lat = sin(lat_deg * POL_DEGREE_RAD);
  double w2 = 1 - e2 * sin_lat * sin_lat;
  double normal_m = POL_WGS84_RADIUS_M / sqrt(w2);

  return (Radii){sin_lat, sqrt(fmax(1 - sin_lat * sin_lat, 1e-18)), normal_m * (1 - e2) / w2,
                 normal_m};
}

/* For short distances only. */
static PolPosition
move(PolPosition position, double east_m, double north_m)
{
  Radii at = get_radii(position.lat_deg);
  double lat_deg = position.lat_deg + north_m / at.meridian_m / POL_DEGREE_RAD;

  return (PolPosition){CLAMP(lat_deg, -90, 90),
                       position.lon_deg + east_m / (at.normal_m * at.cos_lat) / POL_DEGREE_RAD};
}

typedef struct {
  const PolCoast *top; /* of the coasts that lie over one another */
  const PolCoast *coast;
  gboolean in_extent; /* the edges are those of the coast's extent, and not of its land */
  const PolShoreline *shoreline;
  double x;
  double y;
  Radii at;
  double least2;  /* the square of the distance to beat */
  double reach_x; /* in the shoreline's units, that distance or more */
  double reach_y;
  PolShoreOffset best;
} Search;

/* The series of the sine, which is close enough up to a quarter turn. */
static inline double
get_chord(double angle)
{
  double a2 = angle * angle;

  return angle * (1 - a2 * (1.0 / 24 - a2 / 1920));
}

/* The cosine of the latitude that is @north_rad from the search's. */
static inline double
get_cos_lat(const Search *search, double north_rad)
{
  double a2 = north_rad * north_rad;
  double cosine = search->at.cos_lat * (1 - a2 * (0.5 - a2 / 24)) -
                  search->at.sin_lat * north_rad * (1 - a2 / 6);

  return MAX(cosine, 0);
}

/* Onto a plane round the search's place, on which distances from there obey the haversine formula.
 */
static inline PolPoint
project(const Search *search, PolShorePoint point, double x)
{
  double north_rad = (point.y - search->y) * UNIT_RAD;

  return (PolPoint){search->at.normal_m * get_chord((point.x - x) * UNIT_RAD) *
                        sqrt(search->at.cos_lat * get_cos_lat(search, north_rad)),
                    search->at.meridian_m * north_rad};
}

/* The square of a distance that no point within @bounds is under. */
static inline double
bound_distance2(const Search *search, const PolShoreBounds *bounds, double x)
{
  double south_rad = (bounds->south - search->y) * UNIT_RAD;
  double north_rad = (bounds->north - search->y) * UNIT_RAD;
  double across = MAX(MAX(bounds->west - x, x - bounds->east), 0) * UNIT_RAD;
  double east_m = search->at.normal_m * get_chord(across);
  double north_m = search->at.meridian_m * MAX(MAX(south_rad, -north_rad), 0);

  return north_m * north_m +
         east_m * east_m * search->at.cos_lat *
             MIN(get_cos_lat(search, south_rad), get_cos_lat(search, north_rad));
}

/* Whether a point of the edges that are being searched is on the shore of the whole coast. */
static gboolean
is_shore(const Search *search, const PolShorePoint *edge, double share)
{
  PolPosition position = {(edge[0].y + share * (edge[1].y - edge[0].y)) / POL_SHORE_DEGREE,
                          (edge[0].x + share * (edge[1].x - edge[0].x)) / POL_SHORE_DEGREE};

  for (const PolCoast *over = search->top; over != search->coast; over = over->under)
    if (over->extent != NULL && pol_coast_is_land(over->extent, position))
      return FALSE;
  return !search->in_extent || pol_coast_is_land(search->coast->under, position);
}

static void
search_run(Search *search, const PolShoreRun *run)
{
  const PolShorePoint *edge = &search->shoreline->points[run->first_point];
  PolPoint a, b;
  double x;

  if (run->bounds.south - search->y > search->reach_y ||
      search->y - run->bounds.north > search->reach_y)
    return;
  x = search->x + pol_shore_shift_to_run(run, search->x);
  if (run->bounds.west - x > search->reach_x || x - run->bounds.east > search->reach_x ||
      bound_distance2(search, &run->bounds, x) >= search->least2)
    return;
  b = project(search, edge[0], x);
  for (guint i = 0; i < run->n_edges; i++, edge++) {
    PolPoint span, foot;
    double share, distance2;

    a = b;
    b = project(search, edge[1], x);
    span = (PolPoint){b.x - a.x, b.y - a.y};
    share = -(a.x * span.x + a.y * span.y) / (span.x * span.x + span.y * span.y + 1e-12);
    share = CLAMP(share, 0, 1);
    foot = (PolPoint){a.x + share * span.x, a.y + share * span.y};
    distance2 = foot.x * foot.x + foot.y * foot.y;
    if (distance2 < search->least2 && is_shore(search, edge, share)) {
      search->least2 = distance2;
      search->best = (PolShoreOffset){sqrt(distance2), foot.x, foot.y};
    }
  }
}

static void
search_bin(Search *search, int column, int row)
{
  const PolShoreline *shoreline = search->shoreline;
  guint bin = pol_shore_bin(column, row);
  PolShoreBounds bounds = {column * POL_SHORE_BIN, row * POL_SHORE_BIN - POL_SHORE_POLE,
                           (column + 1) * POL_SHORE_BIN,
                           (row + 1) * POL_SHORE_BIN - POL_SHORE_POLE};

  if (bound_distance2(search, &bounds, search->x) >= search->least2)
    return;
  for (guint i = shoreline->bin_starts[bin]; i < shoreline->bin_starts[bin + 1]; i++)
    search_run(search, &shoreline->runs[shoreline->entries[i]]);
}

/* Halves the columns from @west to @east, and takes the nearer half first. Most spans are empty,
 * which their two ends show unless they pass Greenwich. */
static void
search_span(Search *search, int west, int east, int row)
{
  const guint32 *starts = search->shoreline->bin_starts;
  guint first = pol_shore_bin(west, row), last = pol_shore_bin(east, row);
  int middle = west + (east - west) / 2;
  gboolean is_west = search->x < (middle + 1.0) * POL_SHORE_BIN;

  if (((int)(last - first) == east - west && starts[first] == starts[last + 1]) ||
      (double)west * POL_SHORE_BIN - search->x > search->reach_x ||
      search->x - (east + 1.0) * POL_SHORE_BIN > search->reach_x)
    return;
  if (west == east) {
    search_bin(search, west, row);
    return;
  }
  search_span(search, is_west ? west : middle + 1, is_west ? middle : east, row);
  search_span(search, is_west ? middle + 1 : west, is_west ? east : middle, row);
}

static void
fit_reach(Search *search)
{
  double reach_rad = sqrt(search->least2) / search->at.meridian_m;

  search->reach_x =
      (reach_rad < search->at.cos_lat ? 1.01 * asin(reach_rad / search->at.cos_lat) : G_PI) /
      UNIT_RAD;
  search->reach_y = reach_rad / UNIT_RAD;
}

static void
search_row(Search *search, int row)
{
  double before2 = search->least2;

  search_span(search, pol_shore_column(search->x - search->reach_x),
              pol_shore_column(search->x + search->reach_x), row);
  if (search->least2 < before2)
    fit_reach(search);
}

/* The nearest rows come first, so that what they find spares the others. */
static void
search_shoreline(Search *search, const PolShoreline *shoreline)
{
  int own = pol_shore_row(search->y);

  search->shoreline = shoreline;
  fit_reach(search);
  for (int apart = 0;; apart++) {
    gboolean has_north = own + apart <= pol_shore_row(search->y + search->reach_y);
    gboolean has_south = own - apart >= pol_shore_row(search->y - search->reach_y);

    if (!has_north && !has_south)
      return;
    if (has_north)
      search_row(search, own + apart);
    if (has_south && apart > 0)
      search_row(search, own - apart);
  }
}

PolShoreOffset
pol_coast_find_shore(const PolCoast *coast, PolPosition position, double limit_m)
{
  Search search = {coast, .x = pol_wrap_lon(position.lon_deg) * POL_SHORE_DEGREE,
                   .y = position.lat_deg * POL_SHORE_DEGREE, .at = get_radii(position.lat_deg),
                   .best.distance_m = INFINITY};
  double reach_m = FIRST_REACH_M / 4;

  do {
    reach_m = MIN(4 * reach_m, limit_m);
    search.least2 = reach_m * reach_m;
    for (search.coast = coast; search.coast != NULL; search.coast = search.coast->under) {
      search.in_extent = FALSE;
      search_shoreline(&search, &search.coast->shoreline);
      search.in_extent = TRUE;
      if (search.coast->extent != NULL)
        search_shoreline(&search, &search.coast->extent->shoreline);
    }
  } while (isinf(search.best.distance_m) && reach_m < MIN(limit_m, HALF_GLOBE_M));
  return search.best;
}

/* A stretch of a line, with distances at its ends that the shore is not within. */
typedef struct {
  PolPosition ends[2];
  double clear_m[2];
  double length_m;
} Stretch;

/* Along a straight line, the square of the distance from any point is a parabola of one shape. So
 * no shore is nearer to the stretch than the lowest such parabola through its ends. */
static double
bound_stretch_m(const Stretch *stretch)
{
  double a = stretch->clear_m[0], b = stretch->clear_m[1], length = stretch->length_m;
  double along = (a * a - b * b + length * length) / (2 * length);

  /* How far a rhumb line may bow out from the straight one. */
  double bow_m =
      length * length / (8 * POL_WGS84_RADIUS_M) *
      tan(fmin(fmax(fabs(stretch->ends[0].lat_deg), fabs(stretch->ends[1].lat_deg)), 89.9) *
          POL_DEGREE_RAD);

  if (length > STRAIGHT_M)
    return (a + b - length) / 2;
  return (along > 0 && along < length ? sqrt(fmax(a * a - along * along, 0)) : MIN(a, b)) - bow_m;
}

/* Lowers @least_m if the shore is nearer than that to @position. Returns a distance that it is not
 * within, which is of use up to @spare_m more. */
static double
probe(const PolCoast *coast, PolPosition position, double spare_m, double *least_m)
{
  double limit_m = *least_m + spare_m;
  double distance_m = pol_coast_find_shore(coast, position, limit_m).distance_m;

  *least_m = MIN(*least_m, distance_m);
  return MIN(distance_m, limit_m);
}

static void
search_stretch(const PolCoast *coast, Stretch stretch, double *least_m)
{
  Stretch halves[2] = {stretch, stretch};
  guint nearer = stretch.clear_m[1] < stretch.clear_m[0];

  if (*least_m < OFFING_STEP_M || stretch.length_m < OFFING_STEP_M ||
      bound_stretch_m(&stretch) >= (1 - OFFING_SHARE) * *least_m)
    return;
  halves[0].length_m = halves[1].length_m = stretch.length_m / 2;
  halves[0].ends[1] = halves[1].ends[0] =
      pol_rhumb_interpolate(stretch.ends[0], stretch.ends[1], 0.5);
  halves[0].clear_m[1] = halves[1].clear_m[0] =
      probe(coast, halves[0].ends[1], stretch.length_m / 4, least_m);
  search_stretch(coast, halves[nearer], least_m);
  search_stretch(coast, halves[!nearer], least_m);
}

double
pol_coast_measure_offing_m(const PolCoast *coast, PolPosition from, PolPosition to, double limit_m)
{
  Stretch line = {{from, to}, .length_m = pol_rhumb_distance_m(from, to)};
  double least_m = limit_m;

  if (pol_coast_is_land(coast, from))
    return 0;
  for (guint end = 0; end < 2; end++)
    line.clear_m[end] = probe(coast, line.ends[end], line.length_m / 2, &least_m);
  if (isfinite(least_m))
    search_stretch(coast, line, &least_m);
  return least_m < OFFING_STEP_M ? 0 : least_m < limit_m ? least_m : INFINITY;
}

/* The shrinking ball of Ma, Bae and Choi 2012. */
double
pol_coast_measure_room_m(const PolCoast *coast, PolPosition position, PolShoreOffset shore,
                         double limit_m)
{
  PolPoint out = {-shore.east_m / shore.distance_m, -shore.north_m / shore.distance_m};
  double radius_m = limit_m;

  if (!(shore.distance_m > 0 && shore.distance_m < limit_m))
    return limit_m;
  for (int i = 0; i < MAX_SHRINKINGS && radius_m > shore.distance_m; i++) {
    double ahead_m = radius_m - shore.distance_m;
    PolShoreOffset other = pol_coast_find_shore(
        coast, move(position, ahead_m * out.x, ahead_m * out.y), (1 - CLEAR_SHARE) * radius_m);
    PolPoint chord = {radius_m * out.x + other.east_m, radius_m * out.y + other.north_m};

    if (isinf(other.distance_m))
      break;
    radius_m = (chord.x * chord.x + chord.y * chord.y) / (2 * (chord.x * out.x + chord.y * out.y));
  }
  return MAX(radius_m, shore.distance_m);
}

/* Sets @water to the place on a circle that is afloat and farthest from the shore, if any is. */
static gboolean
find_water_round(const PolCoast *coast, PolPosition centre, double radius_m, PolPosition *water)
{
  double most_m = 0;

  for (int i = 0; i < N_BEARINGS; i++) {
    double bearing = 2 * G_PI * i / N_BEARINGS;
    PolPosition place = move(centre, radius_m * sin(bearing), radius_m * cos(bearing));
    double distance_m = pol_coast_find_shore(coast, place, 2 * radius_m).distance_m;

    if (distance_m > most_m && !pol_coast_is_land(coast, place)) {
      most_m = distance_m;
      *water = place;
    }
  }
  return most_m > 0;
}

gboolean
pol_coast_find_water(const PolCoast *coast, PolPosition position, double limit_m,
                     PolPosition *water)
{
  PolShoreOffset shore;

  *water = position;
  if (!pol_coast_is_land(coast, position))
    return TRUE;
  /* The second look is from near by, and so exact. */
  for (int look = 0; look < 2; look++) {
    shore = pol_coast_find_shore(coast, position, limit_m);
    if (isinf(shore.distance_m))
      return FALSE;
    position = move(position, shore.east_m, shore.north_m);
  }
  /* Where land lies over land the nearest shore may be buried, so the circle widens. */
  for (int circle = 0; ldexp(AFLOAT_M, circle) < limit_m; circle++)
    if (find_water_round(coast, position, ldexp(AFLOAT_M, circle), water))
      return TRUE;
  return FALSE;
}
