#include "voyage/plan/pol-strip.h"

#include "mesh/pol-region.h"

/* The strip reaches so many pixels from the line, and a channel so many. */
#define STRIP_PIXELS 0.4
#define CHANNEL_PIXELS 0.3

/* In even pixels the best course may differ from the line's by this many radians. Cells are large
 * there, so the room to find it costs little. */
#define SPREAD 0.08

/* In even pixels, so many crossings share a rectangle. */
#define EVEN_RUN 6

/* A line with no more than so many legs inshore may only be passing an islet. There the strip
 * reaches this much further. */
#define MAX_INSHORE_LEGS 10
#define ROUND_ISLET_M 15000.0

/* Holds all within @reach_m of the crossings from @first to @last. */
static PolRect
cover(const PolPixelCrossing *first, const PolPixelCrossing *last, double reach_m)
{
  PolPoint low = first->point, high = first->point;

  for (const PolPixelCrossing *each = first + 1; each <= last; each++) {
    low = (PolPoint){MIN(low.x, each->point.x), MIN(low.y, each->point.y)};
    high = (PolPoint){MAX(high.x, each->point.x), MAX(high.y, each->point.y)};
  }
  return pol_rect_spanning(low, high,
                           MIN(reach_m / pol_mercator_scale(MAX(fabs(low.y), fabs(high.y))), 1));
}

static gboolean
is_offshore(const PolStripSpec *spec, const PolPixelCrossing *first, const PolPixelCrossing *last)
{
  PolRect rect = cover(first, last, spec->margin_m + 1);

  return MAX(rect.east - rect.west, rect.north - rect.south) <= POL_ROOT_STEPS &&
         pol_split_is_offshore(spec->rules, &rect);
}

/* Marks the start of each of @n legs that may lie inshore, and returns how many do. A stretch in
 * doubt is halved, down to single legs. */
static guint
mark_inshore(const PolStripSpec *spec, const PolPixelCrossing *crossings, guint n, guint8 *inshore)
{
  if (is_offshore(spec, crossings, crossings + n))
    return 0;
  if (n == 1)
    return *inshore = TRUE;
  return mark_inshore(spec, crossings, n / 2, inshore) +
         mark_inshore(spec, crossings + n / 2, n - n / 2, inshore + n / 2);
}

static double
measure_leg_m(const PolPixelCrossing *start)
{
  return pol_point_distance(start[0].point, start[1].point) * pol_mercator_scale(start->point.y);
}

/* For each crossing, how far it is along the line from an end or from pixels that are not even. */
static double *
measure_freedom_m(const PolPixelCrossing *crossings, guint n)
{
  double *freedom_m = g_new0(double, n);

  for (guint i = 1; i + 1 < n; i++)
    if (crossings[i].going == POL_PIXELS_EVEN)
      freedom_m[i] = freedom_m[i - 1] + measure_leg_m(&crossings[i - 1]);
  for (guint i = n - 1; i-- > 0;)
    freedom_m[i] = MIN(freedom_m[i], freedom_m[i + 1] + measure_leg_m(&crossings[i]));
  return freedom_m;
}

static void
add_rect(GArray *rects, PolRect rect)
{
  g_array_append_val(rects, rect);
}

static void
cover_line(PolStrip *strip, const PolStripSpec *spec, const PolPixelLine *line,
           const guint8 *inshore)
{
  const PolPixelCrossing *crossings = (const PolPixelCrossing *)line->crossings->data;
  g_autofree double *freedom_m = measure_freedom_m(crossings, line->crossings->len);

  for (guint first = 0, last = 1; last < line->crossings->len; last++) {
    const PolPixelCrossing *leg = &crossings[last - 1];

    g_array_append_vals(strip->points, &leg[1].point, 1);
    strip->length_m += measure_leg_m(leg);
    if (inshore[last - 1] && strip->is_enough)
      add_rect(strip->rects, cover(leg, leg + 1, ROUND_ISLET_M + spec->rules->offing_m));
    if (!inshore[last - 1] && MAX(leg[0].going, leg[1].going) == POL_PIXELS_CLOSED)
      add_rect(strip->channels,
               cover(leg, leg + 1, CHANNEL_PIXELS * leg->pixel_m + spec->margin_m));
    if (freedom_m[first] > 0 && freedom_m[last] > 0 && last < first + EVEN_RUN)
      continue;
    add_rect(strip->rects,
             cover(&crossings[first], leg + 1,
                   STRIP_PIXELS * leg->pixel_m + SPREAD * MAX(freedom_m[first], freedom_m[last])));
    first = last;
  }
}

static gboolean
has_ends_offshore(const PolStripSpec *spec)
{
  PolPixelCrossing ends[] = {{pol_mercator_from_position(spec->ends[0])},
                             {pol_mercator_from_position(spec->ends[1])}};

  return is_offshore(spec, &ends[0], &ends[0]) && is_offshore(spec, &ends[1], &ends[1]);
}

PolStrip *
pol_strip_new(const PolStripSpec *spec, GCancellable *cancellable)
{
  PolPixelProblem problem = {spec->rules->sea, spec->rules->ways, spec->ship, spec->weights};
  gboolean is_enough = pol_sea_get_plain_grid(problem.sea) != NULL && has_ends_offshore(spec);
  g_autoptr(PolPixelLine) line = NULL;
  g_autofree guint8 *inshore = NULL;
  const PolPixelCrossing *crossings;
  PolStrip *strip;

  if (is_enough || !spec->must_be_enough)
    line = pol_pixel_search(&problem, spec->ends[0], spec->ends[1], spec->margin_m, cancellable);
  if (line == NULL)
    return NULL;
  crossings = (const PolPixelCrossing *)line->crossings->data;
  inshore = g_new0(guint8, line->crossings->len);
  is_enough &= mark_inshore(spec, crossings, line->crossings->len - 1, inshore) <= MAX_INSHORE_LEGS;
  if (!is_enough && spec->must_be_enough)
    return NULL;
  strip = g_new(PolStrip, 1);
  *strip = (PolStrip){g_array_new(FALSE, FALSE, sizeof(PolPoint)),
                      line->price,
                      line->worth_m,
                      .rects = g_array_new(FALSE, FALSE, sizeof(PolRect)),
                      .channels = g_array_new(FALSE, FALSE, sizeof(PolRect)),
                      .is_enough = is_enough};
  g_array_append_vals(strip->points, &crossings->point, 1);
  cover_line(strip, spec, line, inshore);
  return strip;
}

void
pol_strip_free(PolStrip *strip)
{
  g_array_unref(strip->points);
  g_array_unref(strip->rects);
  g_array_unref(strip->channels);
  g_free(strip);
}

static double
measure_apart_m(const PolStrip *strip, guint index, PolPoint point)
{
  PolPoint own = g_array_index(strip->points, PolPoint, index);

  return hypot(pol_mercator_unwrap(own.x - point.x, 0), own.y - point.y) *
         pol_mercator_mean_scale(own.y, point.y);
}

gboolean
pol_strip_joins(const PolStrip *strip, PolPoint start, PolPoint goal, double reach_m)
{
  return measure_apart_m(strip, 0, start) <= reach_m &&
         measure_apart_m(strip, strip->points->len - 1, goal) <= reach_m;
}
