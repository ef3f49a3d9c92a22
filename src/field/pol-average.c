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

static GPtrArray *
choose_grids(const PolLayer *layer, PolTime start, double days, gint64 *staleness_s)
{
  GPtrArray *chosen = g_ptr_array_new();
  const PolGrid *nearest = NULL;
  gboolean any_in_window = FALSE;

  for (guint i = 0; i < pol_layer_get_n_grids(layer); i++) {
    const PolGrid *grid = pol_layer_get_grid(layer, i);

    if (grid->time == POL_TIME_NONE) {
      g_ptr_array_add(chosen, (gpointer)grid);
    } else if (grid->time >= start && grid->time - start < days * POL_DAY_S) {
      g_ptr_array_add(chosen, (gpointer)grid);
      any_in_window = TRUE;
    } else if (nearest == NULL || ABS(grid->time - start) < ABS(nearest->time - start)) {
      nearest = grid;
    }
  }
  *staleness_s = 0;
  if (!any_in_window && nearest != NULL) {
    g_ptr_array_add(chosen, (gpointer)nearest);
    *staleness_s = ABS(nearest->time - start);
  }
  return chosen;
}

static float *
take_mean(const GPtrArray *grids, gsize n_pixels)
{
  if (grids->len == 1)
    return g_memdup2(((const PolGrid *)grids->pdata[0])->values, n_pixels * sizeof(float));

  enum {
    CHUNK = 1024
  };
  float *means = g_new(float, n_pixels);

  for (gsize first = 0; first < n_pixels; first += CHUNK) {
    gsize n = MIN(CHUNK, n_pixels - first);
    double sums[CHUNK] = {0};
    float counts[CHUNK] = {0};

    for (guint k = 0; k < grids->len; k++) {
      const float *values = ((const PolGrid *)grids->pdata[k])->values + first;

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
take_highest(const GPtrArray *grids, gsize n_pixels)
{
  float *highest = g_memdup2(((const PolGrid *)grids->pdata[0])->values, n_pixels * sizeof(float));

  for (guint k = 1; k < grids->len; k++)
    for (gsize i = 0; i < n_pixels; i++)
      highest[i] = fmaxf(highest[i], ((const PolGrid *)grids->pdata[k])->values[i]);
  return highest;
}

void
pol_average_init(PolAverage *average, const PolLayer *layer, PolTime start, double days,
                 PolTake take)
{
  const PolPlacement *placement = pol_layer_get_placement(layer);
  gsize n_pixels = pol_placement_get_n_pixels(placement);
  g_autoptr(GPtrArray) grids = choose_grids(layer, start, days, &average->staleness_s);

  average->dates = (PolSeaDates){0, 0, POL_TIME_NONE, POL_TIME_NONE};
  for (guint i = 0; i < grids->len; i++) {
    PolTime time = ((const PolGrid *)grids->pdata[i])->time;

    pol_sea_dates_merge(&average->dates, (PolSeaDates){1, time == POL_TIME_NONE, time, time});
  }
  average->placement = placement;
  average->values = (take == POL_TAKE_MEAN ? take_mean : take_highest)(grids, n_pixels);
  average->rios = NULL;
  average->rio_pyramid = NULL;
  average->assumed = g_new0(guint8, n_pixels);
  if (pol_layer_get_quantity(layer) == POL_QUANTITY_ICE)
    pol_fill_ice_gaps(placement, average->values, average->assumed);
  average->pyramid =
      pol_pyramid_new(pol_placement_get_width(placement), pol_placement_get_height(placement),
                      average->values, average->assumed);
}

void
pol_average_clear(PolAverage *average)
{
  pol_pyramid_free(average->pyramid);
  g_clear_pointer(&average->rio_pyramid, pol_pyramid_free);
  g_free(average->rios);
  g_free(average->assumed);
  g_free(average->values);
}

static PolRange
get_range(const PolAverage *average, const PolPyramid *pyramid, const PolBox *box)
{
  PolFootprint footprints[2];
  gboolean overhangs;
  guint n_parts = pol_placement_outline(average->placement, box, footprints, &overhangs);
  PolRange range = POL_RANGE_EMPTY;

  for (guint i = 0; i < n_parts; i++)
    pol_range_merge(&range, pol_pyramid_get_range(pyramid, &footprints[i]));
  range.has_gap |= overhangs || range.min > range.max;
  return range;
}

PolRange
pol_average_get_range(const PolAverage *average, const PolBox *box)
{
  return get_range(average, average->pyramid, box);
}

PolRange
pol_average_get_rio_range(const PolAverage *average, const PolBox *box)
{
  return get_range(average, average->rio_pyramid, box);
}
