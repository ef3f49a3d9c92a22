#include "field/pol-average.h"

#include "field/pol-gaps.h"

void
pol_sea_dates_merge(PolSeaDates *dates, PolSeaDates other)
{
  dates->n_grids += other.n_grids;
  dates->n_undated += other.n_undated;
  if (dates->first == POL_TIME_NONE || (other.first != POL_TIME_NONE && other.first < dates->first))
    dates->first = other.first;
  dates->last = MAX(dates->last, other.last);
}

static float *
take_mean(const GArray *grids, gsize n_pixels)
{
  if (grids->len == 1)
    return g_memdup2(g_array_index(grids, PolGrid, 0).values, n_pixels * sizeof(float));

  enum {
    CHUNK = 1024
  };
  float *means = g_new(float, n_pixels);

  for (gsize first = 0; first < n_pixels; first += CHUNK) {
    gsize n = MIN(CHUNK, n_pixels - first);
    double sums[CHUNK] = {0};
    float counts[CHUNK] = {0};

    for (guint k = 0; k < grids->len; k++) {
      const float *values = g_array_index(grids, PolGrid, k).values + first;

      for (gsize i = 0; i < n; i++) {
        sums[i] += isnan(values[i]) ? 0 : values[i];
        counts[i] += isnan(values[i]) ? 0.0F : 1.0F;
      }
    }
    for (gsize i = 0; i < n; i++)
      means[first + i] = counts[i] > 0 ? (float)(sums[i] / counts[i]) : NAN;
  }
  return means;
}

static float *
take_highest(const GArray *grids, gsize n_pixels)
{
  float *highest = g_memdup2(g_array_index(grids, PolGrid, 0).values, n_pixels * sizeof(float));

  for (guint k = 1; k < grids->len; k++)
    for (gsize i = 0; i < n_pixels; i++)
      highest[i] = fmaxf(highest[i], g_array_index(grids, PolGrid, k).values[i]);
  return highest;
}

static PolPyramid *
new_pyramid(const PolAverage *average, const float *values)
{
  return pol_pyramid_new(pol_placement_get_width(average->placement),
                         pol_placement_get_height(average->placement), values, average->assumed);
}

static PolAverage *
new_blank(const PolPlacement *placement)
{
  PolAverage *average = g_atomic_rc_box_new0(PolAverage);

  average->placement = placement;
  average->assumed = g_new0(guint8, pol_placement_get_n_pixels(placement));
  average->dates = (PolSeaDates){0, 0, POL_TIME_NONE, POL_TIME_NONE};
  return average;
}

PolAverage *
pol_average_new(const PolLayer *layer, const GArray *grids, PolTake take)
{
  const PolPlacement *placement = pol_layer_get_placement(layer);
  PolAverage *average = new_blank(placement);

  for (guint i = 0; i < grids->len; i++) {
    PolTime time = g_array_index(grids, PolGrid, i).time;

    pol_sea_dates_merge(&average->dates, (PolSeaDates){1, time == POL_TIME_NONE, time, time});
  }
  average->values = (take == POL_TAKE_MEAN ? take_mean : take_highest)(
      grids, pol_placement_get_n_pixels(placement));
  if (pol_layer_get_quantity(layer) == POL_QUANTITY_ICE && !pol_layer_is_painted(layer))
    pol_fill_ice_gaps(placement, average->values, average->assumed);
  average->pyramid = new_pyramid(average, average->values);
  return average;
}

/* The lower bound has a gap only where all have one, and the upper wherever any has. */
static void
widen(float **lows, float **highs, const float *values, gsize n_pixels)
{
  float *low = *lows;
  float *high = *highs;

  if (low == NULL) {
    *lows = g_memdup2(values, n_pixels * sizeof(float));
    *highs = g_memdup2(values, n_pixels * sizeof(float));
    return;
  }
#pragma omp simd
  for (gsize i = 0; i < n_pixels; i++) {
    low[i] = (values[i] < low[i]) | isnan(low[i]) ? values[i] : low[i];
    high[i] = (values[i] > high[i]) | isnan(values[i]) ? values[i] : high[i];
  }
}

PolAverage *
pol_average_new_envelope(const GPtrArray *parts)
{
  const PolPlacement *placement = ((const PolAverage *)parts->pdata[0])->placement;
  gsize n_pixels = pol_placement_get_n_pixels(placement);
  PolAverage *lower = new_blank(placement);
  PolAverage *upper = lower->upper = new_blank(placement);
  gboolean all_charted = TRUE;

  for (guint i = 0; i < parts->len; i++)
    all_charted &= ((const PolAverage *)parts->pdata[i])->rios != NULL;
  for (guint i = 0; i < parts->len; i++) {
    const PolAverage *part = parts->pdata[i];

    pol_sea_dates_merge(&lower->dates, part->dates);
    widen(&lower->values, &upper->values, part->values, n_pixels);
    if (all_charted)
      widen(&lower->rios, &upper->rios, part->rios, n_pixels);
  }
  for (PolAverage *bound = lower; bound != NULL; bound = bound->upper) {
    bound->pyramid = new_pyramid(bound, bound->values);
    bound->rio_pyramid = all_charted ? new_pyramid(bound, bound->rios) : NULL;
  }
  return lower;
}

PolAverage *
pol_average_ref(PolAverage *average)
{
  return g_atomic_rc_box_acquire(average);
}

static void
clear_average(gpointer data)
{
  PolAverage *average = data;

  pol_pyramid_free(average->pyramid);
  g_clear_pointer(&average->rio_pyramid, pol_pyramid_free);
  g_clear_pointer(&average->upper, pol_average_unref);
  g_free(average->rios);
  g_free(average->assumed);
  g_free(average->values);
}

void
pol_average_unref(PolAverage *average)
{
  g_atomic_rc_box_release_full(average, clear_average);
}

static PolRange
get_range(const PolAverage *average, gboolean of_rios, const PolBox *box)
{
  PolFootprint footprints[2];
  gboolean overhangs;
  guint n_parts = pol_placement_outline(average->placement, box, footprints, &overhangs);
  PolRange range = POL_RANGE_EMPTY;

  for (const PolAverage *bound = average; bound != NULL; bound = bound->upper)
    for (guint i = 0; i < n_parts; i++)
      pol_range_merge(&range, pol_pyramid_get_range(of_rios ? bound->rio_pyramid : bound->pyramid,
                                                    &footprints[i]));
  range.has_gap |= overhangs || range.min > range.max;
  return range;
}

PolRange
pol_average_get_range(const PolAverage *average, const PolBox *box)
{
  return get_range(average, FALSE, box);
}

PolRange
pol_average_get_rio_range(const PolAverage *average, const PolBox *box)
{
  return get_range(average, TRUE, box);
}
