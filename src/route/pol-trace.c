#include "route/pol-trace.h"

#include "geo/pol-units.h"
#include "mesh/pol-resample.h"
#include "route/pol-leg.h"
#include "route/pol-rating.h"

/* Shorter steps than this along the plane (1 mm at the equator) are not told apart. */
#define TINY 1.5e-10

/* Outside the mesh, the next cell is looked for this far ahead at a time. */
#define LOOK_AHEAD 0.02

/* Over this much of the plane, a line is straight among the pixels to a few metres. */
#define CHORD 0.003

/* An edge that is nearer than this along the line is the one that it has just crossed. */
#define LEAST_PIECE_M 5.0

/* In touches: a line that comes this near to a corner passes through it. */
#define CORNER_REACH 6

void
pol_trace_init(PolTrace *trace, const PolProblem *problem, PolPoint from, PolPoint to)
{
  *trace = (PolTrace){
      .problem = problem,
      .start = from,
      .span = {pol_mercator_unwrap(to.x - from.x, 0), to.y - from.y},
      .cell = POL_NONE,
      .time = problem->time,
      .rated_edge = NAN,
  };
  if (fabs(trace->span.x) + fabs(trace->span.y) < TINY)
    trace->done = 1;
}

static inline PolPoint
get_point(const PolTrace *trace, double share)
{
  return (PolPoint){trace->start.x + share * trace->span.x, trace->start.y + share * trace->span.y};
}

/* A rectangle's sides as distances from a point: west, south, east and north, positive if the
 * point is inside. */
typedef struct {
  double to[4];
} Room;

static inline Room
get_room(const PolRect *rect, PolPoint point)
{
  double west = point.x - rect->west * POL_STEP_RAD;

  if (fabs(west) > G_PI)
    west = pol_mercator_unwrap(west, 0);
  return (Room){{west, point.y - rect->south * POL_STEP_RAD,
                 (rect->east - rect->west) * POL_STEP_RAD - west,
                 rect->north * POL_STEP_RAD - point.y}};
}

/* How far inside the point is; negative outside. */
static inline double
get_depth(const PolRect *rect, PolPoint point)
{
  Room room = get_room(rect, point);

  return MIN(MIN(room.to[0], room.to[1]), MIN(room.to[2], room.to[3]));
}

/* The cell of @point, which is likely to be @least_depth inside @cell or a neighbour of it. */
static inline guint
find_near(const PolFairway *fairway, guint cell, PolPoint point, double least_depth)
{
  const PolSides *sides = fairway->sides;

  if (get_depth(&fairway->rects[cell], point) >= TINY)
    return cell;
  for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
    guint other = pol_side_get_other(&sides->sides[sides->of_cell[i]], cell);

    if (get_depth(&fairway->rects[other], point) >= least_depth)
      return other;
  }
  return pol_tiling_locate(fairway->tiling, point);
}

static guint
find_next_cell(const PolTrace *trace, PolPoint point)
{
  const PolFairway *fairway = trace->problem->fairway;
  guint *last = trace->done == 0 ? trace->problem->last_start : NULL;
  guint cell;

  if (trace->cell != POL_NONE)
    cell = find_near(fairway, trace->cell, point, 0);
  else if (last != NULL && *last != POL_NONE)
    cell = find_near(fairway, *last, point, TINY);
  else
    cell = pol_tiling_locate(fairway->tiling, point);
  if (last != NULL)
    *last = cell;
  return cell;
}

/* The first share after @after at which the line meets one of the four lines of @rect's sides. */
static inline double
find_cut(const PolTrace *trace, const PolRect *rect, double after)
{
  Room room = get_room(rect, get_point(trace, after));
  double ahead[4] = {-room.to[0] / trace->span.x, -room.to[1] / trace->span.y,
                     room.to[2] / trace->span.x, room.to[3] / trace->span.y};
  double least = INFINITY;

  for (int i = 0; i < 4; i++)
    least = ahead[i] > 0 && ahead[i] < least ? ahead[i] : least;
  return after + least;
}

static inline PolOutlook
get_outlook(const PolTrace *trace, guint cell)
{
  return cell != POL_NONE ? pol_rate_cache_look(trace->problem->rate_cache, trace->problem->fairway,
                                                cell, trace->epoch)
                          : (PolOutlook){0};
}

static inline gboolean
has_pixels(const PolTrace *trace, PolOutlook outlook)
{
  const PolProblem *problem = trace->problem;

  if (outlook.cell == NULL || outlook.cell->sea == NULL)
    return FALSE;
  if (outlook.rates->closure != POL_OPEN)
    return problem->lenient;
  return !(trace->only_price && outlook.rates->is_steady && problem->weights.per_kg == 0 &&
           problem->weights.per_risk_s == 0);
}

static inline PolPosition
get_position(const PolTrace *trace, double share)
{
  PolPoint point = get_point(trace, share);

  return (PolPosition){pol_mercator_look_up_lat(point.y), point.x / POL_DEGREE_RAD};
}

/* @end, or where the line leaves its pixels in @cell if that is sooner. */
static double
cut_at_edge(PolTrace *trace, guint cell, double end)
{
  PolOutlook outlook = get_outlook(trace, cell);

  if (!has_pixels(trace, outlook))
    return end;
  if (trace->edge <= trace->done) {
    double length = sqrt(trace->span.x * trace->span.x + trace->span.y * trace->span.y);
    double chord = MIN(CHORD / length, 1 - trace->done);
    double least = LEAST_PIECE_M / POL_TOUCH_M * trace->touch / length;
    double share = pol_sea_find_edge(outlook.cell->sea, get_position(trace, trace->done),
                                     get_position(trace, trace->done + chord), least / chord);

    trace->edge = trace->done + share * chord;
    trace->edge = trace->edge + least < 1 ? trace->edge : 1;
  }
  return MIN(end, trace->edge);
}

/* Whether her rates in it depend on nothing but the pixels, and not on her course. */
static inline gboolean
is_plain(PolOutlook outlook)
{
  const PolCell *cell = outlook.cell;

  return !(cell->in_track | cell->in_canal | cell->in_open) && cell->limit_mps == 0 &&
         cell->room.lane_deg == 0 && cell->worst_wind_mps == 0 && cell->worst_wave_m == 0;
}

/* Of the pixels under @stretch, which is in @cell and may be @on_side of it. */
static const PolRates *
rate_pixels(PolTrace *trace, guint cell, PolOutlook outlook, PolStretch *stretch, gboolean on_side,
            PolCourseRates *by_course)
{
  const PolFairway *fairway = trace->problem->fairway;
  PolPoint middle = {(stretch->from.x + stretch->to.x) / 2, (stretch->from.y + stretch->to.y) / 2};
  gboolean may_share = trace->only_price && !on_side && is_plain(outlook);

  /* Cells are mostly smaller than pixels. */
  if (may_share && trace->rated_edge == trace->edge && trace->rated_epoch == trace->epoch) {
    trace->rates.toll = outlook.cell->room.toll;
    return &trace->rates;
  }
  stretch->conditions = pol_resample_point(outlook.cell, &fairway->rects[cell], middle);
  trace->rates = trace->ship != NULL
                     ? pol_rate_cell(trace->ship, &stretch->conditions, POL_NO_HOPE, by_course)
                     : pol_rate_pixel(trace->problem->memo, pol_waters_get_ship(fairway->waters),
                                      &stretch->conditions, by_course);
  /* A short stretch may be the last of the pixels before. */
  may_share &= trace->rates.by_course == NULL && pol_point_distance(stretch->from, stretch->to) >
                                                     4 * LEAST_PIECE_M / POL_TOUCH_M * trace->touch;
  trace->rated_edge = may_share ? trace->edge : NAN;
  trace->rated_epoch = trace->epoch;
  return &trace->rates;
}

static void
sail_in(PolTrace *trace, guint cell, gboolean on_side, PolStretch *stretch)
{
  PolOutlook outlook = get_outlook(trace, cell);
  const PolRates *rates = outlook.rates;
  PolCourseRates by_course;
  PolRates own;

  if (has_pixels(trace, outlook)) {
    rates = rate_pixels(trace, cell, outlook, stretch, on_side, &by_course);
  } else if (rates != NULL && !trace->only_price) {
    stretch->conditions = *outlook.cell;
    if (trace->ship != NULL && rates->closure == POL_OPEN) {
      own = pol_rate_cell(trace->ship, outlook.cell, POL_NO_HOPE, &by_course);
      rates = &own;
    }
  }
  stretch->cell = cell;
  stretch->toll = rates != NULL ? pol_rates_get_toll(rates, &trace->problem->weights) : 0;
  if (rates != NULL && rates->by_course != NULL)
    stretch->toll +=
        (1 + stretch->toll) * (float)(pol_rates_get_lane_factor(rates, &trace->problem->weights,
                                                                stretch->to.x - stretch->from.x,
                                                                stretch->to.y - stretch->from.y) -
                                      1);
  stretch->closure = rates != NULL ? rates->closure : POL_CLOSED_NO_DATA;
  if (stretch->closure == POL_OPEN) {
    stretch->cost = pol_leg_cost(rates, stretch->from, stretch->to);
    if (isfinite(stretch->cost.time_s))
      return;
    stretch->closure = POL_CLOSED_CURRENT;
  }
  stretch->cost =
      (PolCost){hypot(stretch->to.x - stretch->from.x, stretch->to.y - stretch->from.y) *
                pol_mercator_mean_scale(stretch->from.y, stretch->to.y)};
}

/* By distance two cells tie, and rounding must not decide how long she takes. */
static gboolean
is_better(const PolStretch *stretch, const PolStretch *other, const PolWeights *weights)
{
  double extra = pol_cost_weigh(stretch->cost, weights) * (1 + stretch->toll) -
                 pol_cost_weigh(other->cost, weights) * (1 + other->toll);

  return extra < 0 || (extra == 0 && stretch->cost.time_s < other->cost.time_s);
}

/* Along a side, or outside the mesh, several cells have a say. Shortens the stretch to where none
 * of them begins or ends, sails it in the best, and returns its end. */
static double
sail_beside(PolTrace *trace, double after, double end, PolStretch *stretch)
{
  const PolFairway *fairway = trace->problem->fairway;
  const PolWeights *weights = &trace->problem->weights;
  PolRect area = pol_rect_spanning(stretch->from, get_point(trace, end), trace->touch);
  g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(guint));
  PolPoint middle;

  pol_tiling_find(fairway->tiling, &area, near);
  for (guint i = 0; i < near->len; i++) {
    guint cell = g_array_index(near, guint, i);

    end = cut_at_edge(trace, cell, fmin(end, find_cut(trace, &fairway->rects[cell], after)));
  }
  middle = get_point(trace, (trace->done + end) / 2);
  stretch->to = get_point(trace, end);
  sail_in(trace, trace->cell, TRUE, stretch);
  for (guint i = 0; i < near->len; i++) {
    guint cell = g_array_index(near, guint, i);
    PolStretch other = *stretch;

    if (get_depth(&fairway->rects[cell], middle) < -trace->touch)
      continue;
    sail_in(trace, cell, TRUE, &other);
    if (other.closure == POL_OPEN &&
        (stretch->closure != POL_OPEN || is_better(&other, stretch, weights)))
      *stretch = other;
  }
  return end;
}

static guint
find_pinch(const PolTrace *trace, PolPoint point)
{
  const PolFairway *fairway = trace->problem->fairway;
  const PolRect *rect = &fairway->rects[trace->cell];
  Room room = get_room(rect, point);
  double reach = CORNER_REACH * trace->touch;
  guint cells[4];
  gboolean open[4];

  if (MIN(room.to[0], room.to[2]) > reach || MIN(room.to[1], room.to[3]) > reach)
    return POL_NONE;
  for (int i = 0; i < 4; i++) {
    double x = (room.to[0] < room.to[2] ? rect->west : rect->east) + (i & 1 ? 0.5 : -0.5);
    double y = (room.to[1] < room.to[3] ? rect->south : rect->north) + (i & 2 ? 0.5 : -0.5);
    PolOutlook outlook;

    cells[i] = find_near(fairway, trace->cell, (PolPoint){x * POL_STEP_RAD, y * POL_STEP_RAD}, 0);
    outlook = get_outlook(trace, cells[i]);
    open[i] = outlook.rates != NULL &&
              (outlook.rates->closure == POL_OPEN ||
               (has_pixels(trace, outlook) && outlook.cell->ground == POL_GROUND_WATER));
  }
  if (open[0] != open[3] || open[1] != open[2] || open[0] == open[1])
    return POL_NONE;
  /* Both may be holes in the mesh, and then the corner's own cell has to stand for them. */
  return MIN(cells[open[0]], cells[3 - open[0]]) != POL_NONE
             ? MIN(cells[open[0]], cells[3 - open[0]])
             : trace->cell;
}

/* Moves the clock on, and cuts the stretch short if its epoch ends first. Returns its end. */
static double
keep_time(PolTrace *trace, double end, PolStretch *stretch)
{
  const PolProblem *problem = trace->problem;
  double left_s = pol_rate_cache_get_end(problem->rate_cache, trace->epoch) - trace->time;

  if (stretch->closure != POL_OPEN) {
    trace->time +=
        stretch->cost.distance_m / pol_waters_get_ship(problem->fairway->waters)->speed_mps;
    return end;
  }
  /* The scale changes along the stretch, so one cut may leave it a little long. */
  while (stretch->cost.time_s > left_s + POL_MOMENT_S) {
    end = trace->done + (end - trace->done) * left_s / stretch->cost.time_s;
    stretch->to = get_point(trace, end);
    sail_in(trace, stretch->cell, TRUE, stretch);
  }
  trace->time += stretch->cost.time_s;
  return end;
}

gboolean
pol_trace_next(PolTrace *trace, PolStretch *stretch)
{
  const PolRect *rects = trace->problem->fairway->rects;
  double reach = MAX(fabs(trace->span.x), fabs(trace->span.y));
  double after = trace->done + TINY / reach;
  double end;

  if (trace->done >= 1)
    return FALSE;
  stretch->from = get_point(trace, trace->done);
  if (trace->problem->rate_cache != NULL)
    trace->epoch = pol_rate_cache_find_epoch(trace->problem->rate_cache, trace->time);
  if (trace->touch == 0 || fabs(trace->span.y) > CHORD)
    trace->touch = POL_TOUCH_M / pol_mercator_scale(stretch->from.y);
  trace->cell = find_next_cell(trace, get_point(trace, after));
  end = trace->cell != POL_NONE ? find_cut(trace, &rects[trace->cell], after)
                                : after + LOOK_AHEAD / reach;
  end = MIN(end, 1);
  if (trace->cell != POL_NONE &&
      get_depth(&rects[trace->cell], get_point(trace, (trace->done + end) / 2)) > trace->touch) {
    end = cut_at_edge(trace, trace->cell, end);
    stretch->to = get_point(trace, end);
    sail_in(trace, trace->cell, FALSE, stretch);
  } else {
    end = sail_beside(trace, after, end, stretch);
  }
  if (trace->problem->rate_cache != NULL)
    end = keep_time(trace, end, stretch);
  stretch->pinch = trace->cell != POL_NONE ? find_pinch(trace, stretch->to) : POL_NONE;
  trace->done = end;
  return TRUE;
}

static gboolean
closes_behind_her(const PolTrace *trace, guint cell)
{
  const PolProblem *problem = trace->problem;

  return problem->spare_s > 0 &&
         trace->time + problem->spare_s >=
             pol_rate_cache_get_end(problem->rate_cache, trace->epoch) &&
         pol_rate_cache_find_closure(problem->rate_cache, problem->fairway, cell, trace->time,
                                     trace->time + problem->spare_s) != POL_NONE;
}

double
pol_trace_price_at(const PolProblem *problem, PolPoint from, PolPoint to, double *time,
                   double *toll)
{
  double price = 0;
  PolStretch stretch;
  PolTrace trace;

  pol_trace_init(&trace, problem, from, to);
  trace.time = *time;
  trace.only_price = TRUE;
  while (pol_trace_next(&trace, &stretch)) {
    if (stretch.closure != POL_OPEN || (stretch.pinch != POL_NONE && trace.done < 1) ||
        closes_behind_her(&trace, stretch.cell))
      return INFINITY;
    price += pol_cost_weigh(stretch.cost, &problem->weights) * (1 + stretch.toll);
    *toll += pol_cost_weigh(stretch.cost, &problem->weights) * stretch.toll;
  }
  *time = trace.time;
  return price;
}

double
pol_trace_price(const PolProblem *problem, PolPoint from, PolPoint to)
{
  return pol_trace_price_at(problem, from, to, &(double){problem->time}, &(double){0});
}

double
pol_trace_price_line(const PolProblem *problem, const GArray *points)
{
  const PolPoint *p = (const PolPoint *)points->data;
  double price = 0, time = problem->time, toll = 0;

  for (guint i = 0; i + 1 < points->len; i++)
    price += pol_trace_price_at(problem, p[i], p[i + 1], &time, &toll);
  return price;
}

GArray *
pol_trace_list_times(const PolProblem *problem, const GArray *points)
{
  const PolPoint *p = (const PolPoint *)points->data;
  GArray *times = g_array_sized_new(FALSE, FALSE, sizeof(double), points->len);
  PolStretch stretch;
  PolTrace trace = {.time = problem->time};

  for (guint i = 0; i < points->len; i++) {
    double time = trace.time;

    g_array_append_val(times, time);
    if (problem->rate_cache == NULL || i + 1 == points->len)
      continue;
    pol_trace_init(&trace, problem, p[i], p[i + 1]);
    trace.time = time;
    while (pol_trace_next(&trace, &stretch))
      continue;
  }
  return times;
}
