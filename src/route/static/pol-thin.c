#include "route/static/pol-thin.h"

#include "route/pol-heap.h"
#include "route/pol-leg.h"
#include "route/pol-trace.h"
#include "route/static/pol-pilot.h"

/* A point less than this off the line through its neighbours (3 mm at the equator) is no turn. */
#define STRAIGHT 5e-10

/* A rhumb line is given by its ends alone only while they are well under half a turn apart. */
#define MAX_SPAN (0.9 * G_PI)

/* Sea room is not for sale: tolls may grow only by this share of what a turn is worth. */
#define TOLL_SHARE 0.25

typedef struct {
  double whole;
  double toll; /* the part of it that is tolls */
} Price;

typedef struct {
  PolPoint point;
  double time; /* when she was there before any thinning */
  guint previous;
  guint next;
  Price price; /* of the leg to the next */

  /* The best way to be rid of it. */
  float extra;         /* infinite if there is none */
  Price new_prices[2]; /* of the legs that result */
  gboolean merges;     /* with the next turn, at merged; otherwise it is dropped */
  PolPoint merged;
  gboolean is_stale; /* a neighbour has gone since */
} Turn;

typedef struct {
  const PolProblem *problem;
  Turn *turns;
  guint last;
  PolHeap queue;
} Thinning;

static double
cross(PolPoint a0, PolPoint a1, PolPoint b0, PolPoint b1)
{
  return (a1.x - a0.x) * (b1.y - b0.y) - (a1.y - a0.y) * (b1.x - b0.x);
}

/* Whether all of @points from @first to @last lie on the line between those two. */
static gboolean
is_straight(const PolPoint *points, guint first, guint last)
{
  PolPoint a = points[first];
  PolPoint b = points[last];
  double length = pol_point_distance(a, b);

  for (guint i = last - 1; i > first; i--) {
    double to_a = pol_point_distance(a, points[i]);
    double to_b = pol_point_distance(points[i], b);

    if (MIN(to_a, to_b) >= POL_NO_LENGTH &&
        (fabs(cross(a, points[i], a, b)) > STRAIGHT * length || MAX(to_a, to_b) > length))
      return FALSE;
  }
  return fabs(b.x - a.x) < MAX_SPAN;
}

void
pol_thin_straights(GArray *points)
{
  PolPoint *p = (PolPoint *)points->data;
  guint anchor = 0;
  guint n = 1;

  if (points->len < 3)
    return;
  for (guint i = 1; i + 1 < points->len; i++) {
    if (!is_straight(p, anchor, i + 1))
      p[n++] = p[anchor = i];
  }
  p[n++] = p[points->len - 1];
  g_array_set_size(points, n);
}

/* Whether it is cheaper to sail from the first of three @points straight to the last. */
static gboolean
is_kink(const PolProblem *problem, const PolPoint points[3])
{
  return fabs(points[2].x - points[0].x) < MAX_SPAN &&
         pol_trace_price(problem, points[0], points[2]) <
             pol_trace_price(problem, points[0], points[1]) +
                 pol_trace_price(problem, points[1], points[2]);
}

void
pol_thin_kinks(const PolProblem *problem, GArray *points)
{
  PolPoint *p = (PolPoint *)points->data;
  guint n = 0;

  for (guint i = 0; i < points->len; i++) {
    p[n++] = p[i];
    for (; n >= 3 && is_kink(problem, &p[n - 3]); n--)
      p[n - 2] = p[n - 1];
  }
  g_array_set_size(points, n);
}

/* @sum, and the price of a leg that begins at about @near's time. */
static Price
add_leg(const Thinning *thinning, Price sum, const Turn *near, PolPoint from, PolPoint to)
{
  double price =
      fabs(to.x - from.x) < MAX_SPAN
          ? pol_trace_price_at(thinning->problem, from, to, &(double){near->time}, &sum.toll)
          : INFINITY;

  return (Price){sum.whole + price, sum.toll};
}

static Price
add(Price a, Price b)
{
  return (Price){a.whole + b.whole, a.toll + b.toll};
}

/* What it costs to have @after in place of @before, at @turn. */
static double
get_extra(const Thinning *thinning, const Turn *turn, Price before, Price after)
{
  double extra = after.whole - before.whole;
  double more_toll = MIN(after.toll - before.toll, extra);

  return more_toll > 0 && isfinite(extra) &&
                 more_toll > TOLL_SHARE * pol_pilot_get_turn_worth(thinning->problem, turn->point)
             ? INFINITY
             : extra;
}

/* Round a headland no turn can be dropped, but two can become one, further out, where the legs
 * before and after them meet. */
static double
weigh_merge(const Thinning *thinning, Turn *turn)
{
  const Turn *before = &thinning->turns[turn->previous];
  const Turn *next = &thinning->turns[turn->next];
  PolPoint a = before->point;
  PolPoint d = thinning->turns[next->next].point;
  double angle = cross(a, turn->point, next->point, d);
  double out = cross(a, d, next->point, d) / angle;
  double back = cross(a, turn->point, a, d) / angle;

  turn->merged = (PolPoint){a.x + out * (turn->point.x - a.x), a.y + out * (turn->point.y - a.y)};
  if (!(out >= 1 && back >= 1) || !(pol_point_distance(turn->merged, turn->point) <
                                    2 * pol_point_distance(turn->point, next->point)))
    return INFINITY;
  turn->new_prices[0] = add_leg(thinning, before->price, turn, turn->point, turn->merged);
  turn->new_prices[1] = add_leg(thinning, next->price, next, turn->merged, next->point);
  return get_extra(thinning, turn, add(add(before->price, turn->price), next->price),
                   add(turn->new_prices[0], turn->new_prices[1]));
}

static void
weigh(Thinning *thinning, guint index)
{
  Turn *turn = &thinning->turns[index];
  const Turn *before = &thinning->turns[turn->previous];
  double extra, merged_extra;
  Price dropped;

  if (index == 0 || index == thinning->last)
    return;
  dropped = add_leg(thinning, (Price){0}, before, before->point, thinning->turns[turn->next].point);
  extra = get_extra(thinning, turn, add(before->price, turn->price), dropped);
  merged_extra = turn->next != thinning->last ? weigh_merge(thinning, turn) : INFINITY;
  turn->merges = merged_extra < extra;
  turn->is_stale = FALSE;
  if (!turn->merges)
    turn->new_prices[0] = dropped;
  extra = turn->merges ? merged_extra : extra;
  turn->extra = extra > 0 ? (float)extra : extra <= 0 ? 0 : INFINITY;
  if (isfinite(turn->extra))
    pol_heap_push(&thinning->queue, turn->extra, index);
}

/* Losing a neighbour seldom makes a turn cheaper to be rid of, so it can wait in the queue. */
static void
weigh_later(Thinning *thinning, guint index)
{
  if (isfinite(thinning->turns[index].extra))
    thinning->turns[index].is_stale = TRUE;
  else
    weigh(thinning, index);
}

static void
remove_turn(Thinning *thinning, guint index)
{
  Turn *turn = &thinning->turns[index];
  Turn *before = &thinning->turns[turn->previous];
  Turn *next = &thinning->turns[turn->next];

  before->next = turn->next;
  before->price = turn->new_prices[0];
  next->previous = turn->previous;
  turn->extra = INFINITY;
  if (turn->merges) {
    next->point = turn->merged;
    next->price = turn->new_prices[1];
    weigh_later(thinning, next->next);
  }
  weigh_later(thinning, before->previous);
  weigh_later(thinning, turn->previous);
  weigh_later(thinning, turn->next);
}

/* Writes the turns that are left over @points, and returns their price. */
static double
list_turns(const Thinning *thinning, GArray *points)
{
  const Turn *turns = thinning->turns;
  double price = 0;
  guint n = 0;

  for (guint i = 0; i != thinning->last; i = turns[i].next) {
    g_array_index(points, PolPoint, n++) = turns[i].point;
    price += turns[i].price.whole;
  }
  g_array_index(points, PolPoint, n++) = turns[thinning->last].point;
  g_array_set_size(points, n);
  return price;
}

void
pol_thin(const PolProblem *problem, GArray *points, double share, double penalty, PolThinFunc func,
         gpointer data)
{
  PolPoint *p = (PolPoint *)points->data;
  g_autofree Turn *turns = g_new0(Turn, points->len);
  g_autoptr(GArray) times = pol_trace_list_times(problem, points);
  Thinning thinning = {problem, turns, points->len - 1};
  double allowance = 0;
  guint32 index;
  float extra;

  if (points->len < 3)
    return;
  for (guint i = 0; i < points->len; i++) {
    turns[i] =
        (Turn){p[i], g_array_index(times, double, i), MAX(i, 1) - 1, MIN(i + 1, thinning.last)};
    turns[i].price = add_leg(&thinning, (Price){0}, &turns[i], p[i], p[turns[i].next]);
    allowance +=
        isfinite(turns[i].price.whole) ? share * (turns[i].price.whole - turns[i].price.toll) : 0;
  }
  for (guint i = 1; i < thinning.last; i++)
    weigh(&thinning, i);
  while (pol_heap_pop(&thinning.queue, &extra, &index)) {
    if (extra != turns[index].extra)
      continue;
    if (turns[index].is_stale) {
      weigh(&thinning, index);
    } else if (extra > allowance + penalty) {
      turns[index].extra = INFINITY;
    } else {
      allowance -= MAX(extra - penalty, 0);
      remove_turn(&thinning, index);
      if (func != NULL)
        func(points, list_turns(&thinning, points), data);
    }
  }
  pol_heap_clear(&thinning.queue);
  list_turns(&thinning, points);
  pol_pilot(problem, points, func, data);
}
