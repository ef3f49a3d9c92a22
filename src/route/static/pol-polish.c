/* The price has a crease at every pixel's edge, so there are no slopes to follow. The line is
 * therefore laid out in stations less than a pixel apart. Each is offered places to either side,
 * and dynamic programming picks the best of all their combinations. */
#include "route/static/pol-polish.h"

#include "route/pol-leg.h"
#include "route/pol-trace.h"
#include "route/static/pol-leg-jobs.h"

/* A leg is rough if the price of a metre on it differs by more than this share from its cell's. */
#define ROUGH 0.04

/* There are stations up to so many pixels from a rough leg. */
#define NEAR 2

/* They are up to a pixel apart. A pixel counts for more on a short line, so there they are closer:
 * up to this share of the line, but no less than this share of a pixel. */
#define LINE_SHARE (1.0 / 80)
#define LEAST_APART 0.33

/* The first step, in pixels, from one place at a station to the next. Later ones are this many
 * times shorter, down to the last. A finer one would only have her hug the edges of pixels. */
#define FIRST_STEP 0.3
#define REFINEMENT 3
#define LAST_STEP 0.01

/* A pass that saves more than the first share of the price is run again, up to so often. One that
 * saves less than the second is the last. */
#define AGAIN 0.01
#define MAX_REPEATS 3
#define IDLE 0.001
#define MAX_REFINEMENTS 6

/* There are up to so many places to either side of a station. */
#define MAX_REACH 3
#define MAX_PLACES (2 * MAX_REACH + 1)

typedef struct {
  PolPoint point;
  double time;  /* when she was there before any polishing */
  double pixel; /* its size on the plane; 0 if the station is fixed */
} Station;

typedef struct {
  PolPoint shift; /* from one place to the next */
  int reach;
  double paid[MAX_PLACES]; /* these are by the place's number, plus MAX_REACH */
  double time[MAX_PLACES];
  gint8 from[MAX_PLACES];
  double prices[MAX_PLACES]
               [MAX_PLACES]; /* in still water, of the legs to each place from each before */
} Row;

/* The size of the pixels that make a leg rough, on the plane; 0 if it is not. */
static double
measure_roughness(const PolProblem *problem, PolPoint from, PolPoint to, double time)
{
  PolStretch stretch;
  PolTrace trace;

  pol_trace_init(&trace, problem, from, to);
  trace.time = time;
  trace.only_price = TRUE;
  while (pol_trace_next(&trace, &stretch)) {
    PolOutlook mean =
        stretch.cell != POL_NONE
            ? pol_rate_cache_look(problem->rate_cache, problem->fairway, stretch.cell, trace.epoch)
            : (PolOutlook){0};

    if (mean.cell == NULL || mean.cell->sea == NULL)
      continue;

    double by_mean =
        mean.rates->closure == POL_OPEN
            ? pol_cost_weigh(pol_leg_cost(mean.rates, stretch.from, stretch.to), &problem->weights)
            : 0;

    if (stretch.closure != POL_OPEN ||
        fabs(pol_cost_weigh(stretch.cost, &problem->weights) - by_mean) > ROUGH * by_mean) {
      double pixel_m = pol_sea_get_pixel_m(mean.cell->sea, pol_mercator_to_position(stretch.from));

      return isfinite(pixel_m) ? pixel_m / pol_mercator_scale(stretch.from.y) : 0;
    }
  }
  return 0;
}

/* Frees the stations near free ones, in the direction @way. */
static void
spread_freedom(const Station *before, Station *after, guint n, int way)
{
  double pixel = 0, left = 0;

  for (guint k = 0; k < n; k++) {
    guint i = way > 0 ? k : n - 1 - k;

    left -= k > 0 ? pol_point_distance(before[i].point, before[(int)i - way].point) : 0;
    if (before[i].pixel > 0) {
      pixel = before[i].pixel;
      left = NEAR * pixel;
    }
    after[i].pixel = left > 0 && after[i].pixel == 0 ? pixel : after[i].pixel;
  }
}

/* A station for each of @points; NULL if none is near a rough leg. */
static Station *
mark_rough(const PolProblem *problem, const GArray *points)
{
  const PolPoint *p = (const PolPoint *)points->data;
  g_autofree Station *rough = g_new0(Station, points->len);
  g_autoptr(GArray) times = pol_trace_list_times(problem, points);
  gboolean has_any = FALSE;
  Station *near;

  for (guint i = 0; i < points->len; i++) {
    double time = g_array_index(times, double, i);
    double pixel = i + 1 < points->len ? measure_roughness(problem, p[i], p[i + 1], time) : 0;

    rough[i].point = p[i];
    rough[i].time = time;
    if (pixel > 0)
      rough[i].pixel = rough[i + 1].pixel = pixel;
    has_any |= pixel > 0;
  }
  if (!has_any)
    return NULL;
  near = g_memdup2(rough, points->len * sizeof(Station));
  spread_freedom(rough, near, points->len, 1);
  spread_freedom(rough, near, points->len, -1);
  return near;
}

/* Whether the line can go straight from @from to @to, past a turn that is too near to be of use. */
static gboolean
can_skip(const PolProblem *problem, const Station *from, const Station *turn, PolPoint to,
         double apart)
{
  double toll = 0;

  return pol_point_distance(from->point, turn->point) < apart / 2 &&
         isfinite(pol_trace_price_at(problem, from->point, to, &(double){from->time}, &toll)) &&
         toll == 0;
}

static GArray *
space_evenly(const PolProblem *problem, const Station *turns, guint n_turns)
{
  GArray *stations = g_array_new(FALSE, FALSE, sizeof(Station));
  Station last = turns[0];
  double length = 0;

  for (guint i = 1; i < n_turns; i++)
    length += pol_point_distance(turns[i - 1].point, turns[i].point);
  g_array_append_val(stations, last);
  for (guint i = 1; i < n_turns; i++) {
    PolPoint from = last.point, to = turns[i].point;
    double pixel = MIN(last.pixel, turns[i].pixel);
    double apart = CLAMP(LINE_SHARE * length, LEAST_APART * turns[i].pixel, turns[i].pixel);
    guint n = pixel > 0 ? 1 + (guint)(pol_point_distance(from, to) / apart) : 1;

    if (i + 1 < n_turns && can_skip(problem, &last, &turns[i], turns[i + 1].point, apart))
      continue;
    for (guint k = 1; k < n; k++)
      g_array_append_vals(
          stations,
          &(Station){{from.x + (to.x - from.x) * k / n, from.y + (to.y - from.y) * k / n},
                     .pixel = pixel},
          1);
    last = turns[i];
    g_array_append_val(stations, last);
  }
  g_array_index(stations, Station, 0).pixel =
      g_array_index(stations, Station, stations->len - 1).pixel = 0;
  return stations;
}

typedef enum {
  ACROSS,
  ALONG,
} Way;

static Row
make_row(const Station *stations, guint n, guint index, Way way, double step, int reach)
{
  PolPoint a = stations[MAX(index, 1) - 1].point, b = stations[MIN(index + 1, n - 1)].point;
  double share = step * stations[index].pixel / (pol_point_distance(a, b) + POL_NO_LENGTH);
  PolPoint along = {share * (b.x - a.x), share * (b.y - a.y)};
  Row row = {way == ALONG ? along : (PolPoint){-along.y, along.x},
             stations[index].pixel > 0 ? reach : 0};

  for (int i = 0; i < MAX_PLACES; i++)
    row.paid[i] = INFINITY;
  return row;
}

static PolPoint
get_place(const Station *station, const Row *row, int place)
{
  return (PolPoint){station->point.x + place * row->shift.x,
                    station->point.y + place * row->shift.y};
}

/* Whether a leg may run between two places in neighbouring @rows. */
static gboolean
is_leg(const Row rows[2], int from, int to)
{
  return ABS(from) <= rows[0].reach && ABS(to) <= rows[1].reach &&
         (ABS(to - from) <= 1 || MIN(rows[0].reach, rows[1].reach) == 0);
}

static double
price_leg(const PolProblem *problem, const Station stations[2], const Row rows[2], int from, int to,
          double *time)
{
  return pol_trace_price_at(problem, get_place(&stations[0], &rows[0], from),
                            get_place(&stations[1], &rows[1], to), time, &(double){0});
}

typedef struct {
  const Station *stations;
  Row *rows;
} Pricing;

static void
price_row(const PolProblem *problem, guint index, gpointer data)
{
  const Pricing *pricing = data;
  Row *rows = &pricing->rows[index];

  for (int to = -MAX_REACH; to <= MAX_REACH; to++)
    for (int from = -MAX_REACH; from <= MAX_REACH; from++)
      if (is_leg(rows, from, to))
        rows[1].prices[to + MAX_REACH][from + MAX_REACH] =
            price_leg(problem, &pricing->stations[index], rows, from, to, &(double){0});
}

/* From the first of two @stations and their @rows to the second. */
static void
advance(const PolProblem *problem, const Station stations[2], Row rows[2])
{
  for (int to = -rows[1].reach; to <= rows[1].reach; to++) {
    double *least = &rows[1].paid[to + MAX_REACH];

    /* Straight on first, so that it wins a tie. */
    for (int k = 0; k <= 2 * MAX_REACH; k++) {
      int from = to + (k % 2 ? -(k + 1) / 2 : k / 2);

      if (!is_leg(rows, from, to) || rows[0].paid[from + MAX_REACH] >= *least)
        continue;

      double time = rows[0].time[from + MAX_REACH];
      double paid =
          rows[0].paid[from + MAX_REACH] +
          (problem->rate_cache != NULL ? price_leg(problem, stations, rows, from, to, &time)
                                       : rows[1].prices[to + MAX_REACH][from + MAX_REACH]);

      if (paid < *least) {
        *least = paid;
        rows[1].time[to + MAX_REACH] = time;
        rows[1].from[to + MAX_REACH] = (gint8)from;
      }
    }
  }
}

/* Moves the stations if that lowers @price, and returns the share that it has saved. */
static double
run_pass(const PolProblem *problem, GArray *list, Way way, double step, int reach, double *price)
{
  Station *stations = (Station *)list->data;
  g_autofree Row *rows = g_new(Row, list->len);
  double before = *price;

  rows[0] = (Row){.time[MAX_REACH] = problem->time};
  for (guint i = 1; i < list->len; i++)
    rows[i] = make_row(stations, list->len, i, way, step, reach);
  if (problem->rate_cache == NULL)
    pol_leg_jobs_run(problem, list->len - 1, price_row, &(Pricing){stations, rows});
  for (guint i = 1; i < list->len; i++)
    advance(problem, &stations[i - 1], &rows[i - 1]);
  if (!(rows[list->len - 1].paid[MAX_REACH] < before))
    return 0;
  *price = rows[list->len - 1].paid[MAX_REACH];
  for (int i = (int)list->len - 1, place = 0; i > 0; i--) {
    stations[i].point = get_place(&stations[i], &rows[i], place);
    place = (int)rows[i].from[place + MAX_REACH];
  }
  return 1 - *price / before;
}

/* The largest pixel, as a share of the line. A step may save about its own share. */
static double
measure_pixel_share(const GArray *list)
{
  const Station *stations = (const Station *)list->data;
  double pixel = 0, length = 0;

  for (guint i = 1; i < list->len; i++) {
    pixel = MAX(pixel, stations[i].pixel);
    length += pol_point_distance(stations[i - 1].point, stations[i].point);
  }
  return pixel / length;
}

/* Returns the price that they come to; infinite if none is clear. */
static double
run_passes(const PolProblem *problem, GArray *stations, double unpolished)
{
  double price = INFINITY, step = FIRST_STEP / REFINEMENT, saved;
  double pixel_share = measure_pixel_share(stations);

  run_pass(problem, stations, ACROSS, FIRST_STEP, MAX_REACH, &price);
  saved = 1 - price / unpolished;
  for (int i = 0; i < MAX_REPEATS && saved > AGAIN; i++)
    saved = run_pass(problem, stations, ACROSS, FIRST_STEP, MAX_REACH, &price);
  for (int i = 0; i < MAX_REFINEMENTS && step >= LAST_STEP; i++) {
    saved = run_pass(problem, stations, ACROSS, step, 1, &price);
    if (saved < IDLE && step * pixel_share < IDLE)
      break;
    /* This brings turns to the edges and corners of pixels. */
    saved += run_pass(problem, stations, ALONG, step, 1, &price);
    step /= saved < 3 * IDLE ? REFINEMENT : 1;
  }
  return price;
}

void
pol_polish(const PolProblem *problem, GArray *points)
{
  g_autofree Station *turns = mark_rough(problem, points);
  g_autoptr(GArray) stations = turns != NULL ? space_evenly(problem, turns, points->len) : NULL;
  double unpolished = turns != NULL ? pol_trace_price_line(problem, points) : 0;

  if (turns == NULL || !(run_passes(problem, stations, unpolished) < unpolished))
    return;
  g_array_set_size(points, 0);
  for (guint i = 0; i < stations->len; i++)
    g_array_append_val(points, g_array_index(stations, Station, i).point);
}
