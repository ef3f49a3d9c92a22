/* The points of both lines are put in one order, by how far along they are. Each can be reached
 * from the last point before it on either line, and dynamic programming picks the cheapest way. */
#include "route/static/pol-splice.h"

#include "route/pol-trace.h"
#include "route/static/pol-leg-jobs.h"

typedef struct {
  PolPoint point;
  guint before[2];  /* the last of each line's points that comes before it */
  double prices[2]; /* of the legs from those */
  double paid;
  guint from;
} Stop;

/* Whether she passes @point before @next, on a leg that runs from @last to that. */
static gboolean
is_before(PolPoint point, PolPoint last, PolPoint next)
{
  return (next.x - point.x) * (next.x - last.x) + (next.y - point.y) * (next.y - last.y) > 0;
}

/* A GArray of Stop. The ends are in it once, and are on both lines. */
static GArray *
interleave(const GArray *const lines[2])
{
  const PolPoint *a = (const PolPoint *)lines[0]->data, *b = (const PolPoint *)lines[1]->data;
  GArray *stops = g_array_sized_new(FALSE, FALSE, sizeof(Stop), lines[0]->len + lines[1]->len);
  guint next[2] = {1, 1}, last[2] = {0, 0};

  g_array_append_vals(stops, &(Stop){a[0]}, 1);
  while (next[0] < lines[0]->len) {
    guint line =
        next[1] + 1 < lines[1]->len && (next[0] + 1 == lines[0]->len ||
                                        pol_point_distance(b[next[1]], a[next[0]]) >
                                            pol_point_distance(b[next[1] + 1], a[next[0]]) ||
                                        is_before(b[next[1]], a[next[0] - 1], a[next[0]]));

    g_array_append_vals(stops, &(Stop){(line ? b : a)[next[line]++], {last[0], last[1]}}, 1);
    last[line] = stops->len - 1;
  }
  return stops;
}

/* Of those that end at the stop after @index. */
static void
price_legs(const PolProblem *problem, guint index, gpointer data)
{
  Stop *stops = data, *stop = &stops[index + 1];

  for (guint line = 0; line < 2; line++)
    stop->prices[line] = pol_trace_price(problem, stops[stop->before[line]].point, stop->point);
}

double
pol_splice(const PolProblem *problem, GArray *points, const GArray *other)
{
  g_autoptr(GArray) list = interleave((const GArray *[]){points, other});
  Stop *stops = (Stop *)list->data;
  guint n = 1;

  pol_leg_jobs_run(problem, list->len - 1, price_legs, stops);
  for (guint i = 1; i < list->len; i++) {
    double paid[2];

    for (guint line = 0; line < 2; line++)
      paid[line] = stops[stops[i].before[line]].paid + stops[i].prices[line];
    stops[i].paid = MIN(paid[0], paid[1]);
    stops[i].from = stops[i].before[paid[1] < paid[0]];
  }
  if (isinf(stops[list->len - 1].paid))
    return INFINITY;
  for (guint i = list->len - 1; i > 0; i = stops[i].from)
    n++;
  g_array_set_size(points, n);
  for (guint i = list->len - 1; n-- > 0; i = stops[i].from)
    g_array_index(points, PolPoint, n) = stops[i].point;
  return stops[list->len - 1].paid;
}
