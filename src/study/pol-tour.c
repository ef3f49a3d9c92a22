#include "study/pol-tour.h"

#include <math.h>
#include <string.h>

/* The longest run of stations that is moved elsewhere in one piece. */
#define MAX_RUN 3

/* A saving of less than this share of the dearest step is rounding. */
#define WORTHWHILE 1e-9

/* Where a time falls among the tables. */
typedef struct {
  guint before;
  guint after;
  double share;
} Moment;

typedef struct {
  double price;
  double time_s;
} Progress;

static Moment
find_moment(const PolTour *tour, double time_s)
{
  const PolTourTable *tables = tour->tables;
  guint i = 0;

  while (i + 1 < tour->n_tables && tables[i + 1].leave_s <= time_s)
    i++;
  if (i + 1 == tour->n_tables || time_s == tables[i].leave_s)
    return (Moment){i, i, 0};
  return (Moment){i, i + 1,
                  (time_s - tables[i].leave_s) / (tables[i + 1].leave_s - tables[i].leave_s)};
}

/* A way that only one of the two tables has is taken from the nearer. */
static double
blend(double before, double after, double share)
{
  if (isinf(before) || isinf(after))
    return share < 0.5 ? before : after;
  return before + share * (after - before);
}

/* Goes on from one place to the next, and stays there. */
static Progress
advance(const PolTour *tour, Progress so_far, guint from, guint to)
{
  Moment at = find_moment(tour, so_far.time_s);
  const PolTourTable *before = &tour->tables[at.before];
  const PolTourTable *after = &tour->tables[at.after];
  guint pair = from * tour->n_places + to;

  if (to == POL_TOUR_ANYWHERE || to == from)
    return so_far;
  so_far.price += blend(before->prices[pair], after->prices[pair], at.share);
  so_far.time_s += blend(before->times_s[pair], after->times_s[pair], at.share);
  if (tour->latest_s != NULL && so_far.time_s > tour->latest_s[to])
    so_far.price = INFINITY;
  so_far.time_s += tour->stays_s[to];
  return so_far;
}

double
pol_tour_sum(const PolTour *tour, const double *const *values, const guint *order, guint n)
{
  Progress so_far = {0};
  double sum = 0;

  for (guint i = 0, from = tour->start; i <= n; i++) {
    guint to = i < n ? order[i] : tour->end;
    guint pair = from * tour->n_places + to;
    Moment at = find_moment(tour, so_far.time_s);

    if (to != POL_TOUR_ANYWHERE && to != from)
      sum += blend(values[at.before][pair], values[at.after][pair], at.share);
    so_far = advance(tour, so_far, from, to);
    from = to;
  }
  return sum;
}

double
pol_tour_price(const PolTour *tour, const guint *order, guint n)
{
  Progress so_far = {0};

  for (guint i = 0; i <= n; i++)
    so_far =
        advance(tour, so_far, i > 0 ? order[i - 1] : tour->start, i < n ? order[i] : tour->end);
  return so_far.price;
}

/* The best way through a set of stations that ends at one of them. */
typedef struct {
  Progress so_far;
  guint previous;
} Best;

/* Held and Karp 1962. */
static void
solve_exactly(const PolTour *tour, guint *order, guint n)
{
  g_autofree guint *stations = g_memdup2(order, n * sizeof *order);
  g_autofree Best *bests = g_new0(Best, n << n);
  guint all = (1U << n) - 1;
  double least = INFINITY;
  guint last = 0;

  for (guint set = 1; set <= all; set++) {
    for (guint to = 0; to < n; to++) {
      guint rest = set & ~(1U << to);
      Best best = {{INFINITY, INFINITY}};

      if (rest == 0)
        best.so_far = advance(tour, (Progress){0}, tour->start, stations[to]);
      for (guint left = rest != set ? rest : 0; left != 0; left &= left - 1) {
        guint from = g_bit_nth_lsf(left, -1);
        Progress next = advance(tour, bests[rest * n + from].so_far, stations[from], stations[to]);

        if (next.price < best.so_far.price)
          best = (Best){next, from};
      }
      bests[set * n + to] = best;
    }
  }
  for (guint i = 0; i < n; i++) {
    double price = advance(tour, bests[all * n + i].so_far, stations[i], tour->end).price;

    if (price < least) {
      least = price;
      last = i;
    }
  }
  for (guint i = n, set = all; isfinite(least) && i-- > 0;) {
    guint previous = bests[set * n + last].previous;

    order[i] = stations[last];
    set &= ~(1U << last);
    last = previous;
  }
}

/* A tour under one table, with its two ends in place and a finite price for every step. */
typedef struct {
  guint size;     /* of a row of prices; the last place is a free end */
  double *prices; /* a step that has no way costs more than any tour without one */
  double least_saving;
  guint *path;
  guint length;
} Walk;

static inline double
step(const Walk *walk, guint from, guint to)
{
  return walk->prices[walk->path[from] * walk->size + walk->path[to]];
}

static double
measure(const Walk *walk)
{
  double price = 0;

  for (guint i = 1; i < walk->length; i++)
    price += step(walk, i - 1, i);
  return price;
}

static void
reverse(guint *path, guint first, guint last)
{
  for (; first < last; first++, last--) {
    guint kept = path[first];

    path[first] = path[last];
    path[last] = kept;
  }
}

/* Exchanges the run from @first up to @middle with that from @middle up to @end. */
static void
exchange(guint *path, guint first, guint middle, guint end)
{
  reverse(path, first, middle - 1);
  reverse(path, middle, end - 1);
  reverse(path, first, end - 1);
}

/* Turns round a run that starts at @first, if that pays (Croes 1958). */
static gboolean
turn_run(Walk *walk, guint first)
{
  double inside = 0;

  for (guint last = first + 1; last + 1 < walk->length; last++) {
    inside += step(walk, last - 1, last) - step(walk, last, last - 1);
    if (inside + step(walk, first - 1, first) + step(walk, last, last + 1) -
            step(walk, first - 1, last) - step(walk, first, last + 1) >
        walk->least_saving) {
      reverse(walk->path, first, last);
      return TRUE;
    }
  }
  return FALSE;
}

/* Moves a short run that starts at @first elsewhere, if that pays (Or 1976). */
static gboolean
move_run(Walk *walk, guint first)
{
  for (guint last = first; last < first + MAX_RUN && last + 1 < walk->length; last++) {
    double freed =
        step(walk, first - 1, first) + step(walk, last, last + 1) - step(walk, first - 1, last + 1);

    for (guint gap = 1; gap < walk->length; gap++) {
      if ((gap >= first && gap <= last + 1) ||
          freed + step(walk, gap - 1, gap) - step(walk, gap - 1, first) - step(walk, last, gap) <=
              walk->least_saving)
        continue;
      if (gap < first)
        exchange(walk->path, gap, first, last + 1);
      else
        exchange(walk->path, first, last + 1, gap);
      return TRUE;
    }
  }
  return FALSE;
}

static double
descend(Walk *walk)
{
  for (gboolean improved = TRUE; improved;) {
    improved = FALSE;
    for (guint first = 1; first + 1 < walk->length; first++)
      while (turn_run(walk, first) || move_run(walk, first))
        improved = TRUE;
  }
  return measure(walk);
}

/* Exchanges two long runs, which no one local move undoes. */
static void
shake(Walk *walk, GRand *rand)
{
  gint32 end = (gint32)walk->length - 1;
  gint32 middle = g_rand_int_range(rand, 2, end);
  gint32 first = g_rand_int_range(rand, 1, middle);

  exchange(walk->path, first, middle, g_rand_int_range(rand, middle, end) + 1);
}

static void
fill_prices(Walk *walk, const PolTourTable *table, guint n_places)
{
  double dearest = 1;

  for (guint i = 0; i < n_places * n_places; i++)
    if (isfinite(table->prices[i]))
      dearest = MAX(dearest, table->prices[i]);
  for (guint from = 0; from < n_places; from++)
    for (guint to = 0; to < n_places; to++)
      walk->prices[from * walk->size + to] =
          fmin(table->prices[from * n_places + to], dearest * walk->length);
  walk->least_saving = WORTHWHILE * dearest;
}

/* Iterated local search, as if @table held throughout. */
static void
improve(const PolTour *tour, const PolTourTable *table, guint *order, guint n, guint n_shakes,
        guint32 seed)
{
  guint size = tour->n_places + 1;
  g_autofree double *prices = g_new0(double, size *size);
  g_autofree guint *path = g_new(guint, n + 2);
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  Walk walk = {size, prices, .path = path, .length = n + 2};
  double least = INFINITY;

  fill_prices(&walk, table, tour->n_places);
  path[0] = tour->start;
  path[n + 1] = MIN(tour->end, tour->n_places);
  for (guint i = 0; i <= n_shakes; i++) {
    double price;

    memcpy(path + 1, order, n * sizeof *order);
    if (i > 0)
      shake(&walk, rand);
    price = descend(&walk);
    if (price < least) {
      least = price;
      memcpy(order, path + 1, n * sizeof *order);
    }
  }
}

double
pol_tour_solve(const PolTour *tour, guint *order, guint n, guint n_shakes, guint32 seed)
{
  gboolean exact = n <= POL_TOUR_MAX_EXACT;
  double least = pol_tour_price(tour, order, n);

  for (guint i = 0; n > 1 && i < (exact ? 1 : tour->n_tables); i++) {
    g_autofree guint *other = g_memdup2(order, n * sizeof *order);
    double price;

    if (exact)
      solve_exactly(tour, other, n);
    else
      improve(tour, &tour->tables[i], other, n, n_shakes, seed);
    price = pol_tour_price(tour, other, n);
    if (price < least) {
      least = price;
      memcpy(order, other, n * sizeof *order);
    }
  }
  return least;
}
