#include "field/pol-timeline.h"

#include <string.h>

#include "base/pol-parallel.h"
#include "field/pol-sea-private.h"

struct _PolTimeline {
  PolDataset *dataset;
  PolSeaOptions options;
  GArray *starts; /* of PolTime, one for each epoch */
  PolSea **seas;
  gsize n_distinct; /* the epochs up to the last that brings a change; 0 until it is asked for */
};

static int
compare_times(gconstpointer first, gconstpointer second)
{
  PolTime a = *(const PolTime *)first;
  PolTime b = *(const PolTime *)second;

  return (a > b) - (a < b);
}

static GArray *
list_starts(const PolDataset *dataset)
{
  GArray *starts = g_array_new(FALSE, FALSE, sizeof(PolTime));
  PolTime *times;
  guint n = 0;

  for (guint i = 0; i < pol_dataset_get_n_layers(dataset); i++) {
    const PolLayer *layer = pol_dataset_get_layer(dataset, i);

    for (guint k = 0; k < pol_layer_get_n_grids(layer); k++)
      if (pol_layer_get_grid(layer, k)->time != POL_TIME_NONE)
        g_array_append_vals(starts, &pol_layer_get_grid(layer, k)->time, 1);
  }
  if (starts->len == 0)
    g_array_append_vals(starts, &(PolTime){POL_TIME_NONE}, 1);
  g_array_sort(starts, compare_times);
  times = (PolTime *)starts->data;
  for (guint i = 0; i < starts->len; i++)
    if (n == 0 || times[i] != times[n - 1])
      times[n++] = times[i];
  return g_array_set_size(starts, n);
}

static PolSeaOptions
strip_options(const PolSeaOptions *options)
{
  PolSeaOptions stripped = *options;

  stripped.start = POL_TIME_NONE;
  stripped.average_days = 0;
  stripped.instant = TRUE;
  return stripped;
}

PolTimeline *
pol_timeline_new(PolDataset *dataset, const PolSeaOptions *options)
{
  PolTimeline *timeline = g_atomic_rc_box_new0(PolTimeline);

  timeline->dataset = pol_dataset_ref(dataset);
  timeline->options = strip_options(options);
  timeline->starts = list_starts(dataset);
  timeline->seas = g_new0(PolSea *, timeline->starts->len);
  return timeline;
}

PolTimeline *
pol_timeline_ref(PolTimeline *timeline)
{
  return g_atomic_rc_box_acquire(timeline);
}

static void
clear_timeline(gpointer data)
{
  PolTimeline *timeline = data;

  for (guint epoch = 0; epoch < timeline->starts->len; epoch++)
    g_clear_pointer(&timeline->seas[epoch], pol_sea_unref);
  g_free(timeline->seas);
  g_array_unref(timeline->starts);
  pol_dataset_unref(timeline->dataset);
}

void
pol_timeline_unref(PolTimeline *timeline)
{
  g_atomic_rc_box_release_full(timeline, clear_timeline);
}

gboolean
pol_timeline_matches(const PolTimeline *timeline, const PolDataset *dataset,
                     const PolSeaOptions *options)
{
  PolSeaOptions stripped = strip_options(options);

  return timeline->dataset == dataset && pol_sea_options_equal(&timeline->options, &stripped);
}

guint
pol_timeline_get_n_epochs(const PolTimeline *timeline)
{
  return timeline->starts->len;
}

PolTime
pol_timeline_get_start(const PolTimeline *timeline, guint epoch)
{
  return g_array_index(timeline->starts, PolTime, epoch);
}

PolTime
pol_timeline_get_last_date(const PolTimeline *timeline)
{
  return pol_timeline_get_start(timeline, pol_timeline_get_n_epochs(timeline) - 1);
}

guint
pol_timeline_find(const PolTimeline *timeline, PolTime time)
{
  guint low = 0;

  for (guint high = timeline->starts->len; high - low > 1;) {
    guint middle = (low + high) / 2;

    *(pol_timeline_get_start(timeline, middle) <= time ? &low : &high) = middle;
  }
  return low;
}

gboolean
pol_timeline_has_ended(const PolTimeline *timeline, PolTime time)
{
  return pol_timeline_find(timeline, time) + 1 == pol_timeline_get_n_epochs(timeline);
}

/* The date of the last grid that differs from the one before it, or POL_TIME_NONE. */
static PolTime
find_last_change(const PolLayer *layer)
{
  gsize size = pol_placement_get_n_pixels(pol_layer_get_placement(layer)) * sizeof(float);

  for (guint k = pol_layer_get_n_grids(layer) - 1; k > 0; k--)
    if (memcmp(pol_layer_get_grid(layer, k)->values, pol_layer_get_grid(layer, k - 1)->values,
               size) != 0)
      return pol_layer_get_grid(layer, k)->time;
  return POL_TIME_NONE;
}

/* Such a layer may give way to the other as time passes, although no grid of its own changes. */
static gboolean
has_dated_rival(const PolDataset *dataset, const PolLayer *layer)
{
  for (guint i = 0; i < pol_dataset_get_n_layers(dataset); i++) {
    const PolLayer *other = pol_dataset_get_layer(dataset, i);

    if (other != layer && pol_layer_get_quantity(other) == pol_layer_get_quantity(layer) &&
        MAX(pol_layer_get_last_time(other), pol_layer_get_last_time(layer)) != POL_TIME_NONE)
      return TRUE;
  }
  return FALSE;
}

static guint
count_distinct(const PolTimeline *timeline)
{
  const PolDataset *dataset = timeline->dataset;
  PolTime last = POL_TIME_NONE;

  for (guint i = 0; i < pol_dataset_get_n_layers(dataset); i++) {
    const PolLayer *layer = pol_dataset_get_layer(dataset, i);
    PolTime own = find_last_change(layer);

    if (has_dated_rival(dataset, layer))
      return timeline->starts->len;
    last = MAX(last, own);
  }
  /* Two charts may differ in their stages of development alone. */
  for (guint i = 0; i < pol_dataset_get_n_areas(dataset); i++) {
    const PolAreas *areas = pol_dataset_get_areas(dataset, i);

    last = pol_areas_get_placement(areas) != NULL ? MAX(last, pol_areas_get_time(areas)) : last;
  }
  return pol_timeline_find(timeline, last) + 1;
}

gboolean
pol_timeline_changes_after(PolTimeline *timeline, guint epoch)
{
  if (g_once_init_enter(&timeline->n_distinct))
    g_once_init_leave(&timeline->n_distinct, count_distinct(timeline));
  return epoch + 1 < timeline->n_distinct;
}

/* The nearest sea that has been made, or NULL. */
static const PolSea *
find_kin(PolTimeline *timeline, guint epoch)
{
  const PolSea *kin = NULL;

  for (guint apart = 1; kin == NULL && apart < timeline->starts->len; apart++) {
    if (apart <= epoch)
      kin = g_atomic_pointer_get(&timeline->seas[epoch - apart]);
    if (kin == NULL && epoch + apart < timeline->starts->len)
      kin = g_atomic_pointer_get(&timeline->seas[epoch + apart]);
  }
  return kin;
}

PolSea *
pol_timeline_get_sea(PolTimeline *timeline, guint epoch)
{
  if (g_once_init_enter(&timeline->seas[epoch])) {
    PolSeaOptions options = timeline->options;

    options.start = pol_timeline_get_start(timeline, epoch);
    g_once_init_leave(&timeline->seas[epoch],
                      pol_sea_new_beside(timeline->dataset, &options, find_kin(timeline, epoch)));
  }
  return timeline->seas[epoch];
}

typedef struct {
  PolTimeline *timeline;
  guint first;
  guint last;
} Span;

static void
make_sea(guint index, gpointer data)
{
  const Span *span = data;

  pol_timeline_get_sea(span->timeline, span->first + 1 + index);
}

static PolAverage *
envelop(const Span *span, guint stack, const PolLayer *layer)
{
  g_autoptr(GPtrArray) parts = g_ptr_array_new();

  for (guint epoch = span->first; epoch <= span->last; epoch++) {
    PolAverage *part = pol_sea_find_average(span->timeline->seas[epoch], stack, layer);

    if (parts->len == 0 ||
        part->dates.first != ((const PolAverage *)parts->pdata[parts->len - 1])->dates.first)
      g_ptr_array_add(parts, part);
  }
  return parts->len > 1 ? pol_average_new_envelope(parts) : pol_average_ref(parts->pdata[0]);
}

static gboolean
is_reordered(const Span *span, guint stack)
{
  const PolStack *first = &span->timeline->seas[span->first]->stacks[stack];

  for (guint epoch = span->first + 1; epoch <= span->last; epoch++)
    for (guint i = 0; i < first->n; i++)
      if (span->timeline->seas[epoch]->stacks[stack].tiers[i].layer != first->tiers[i].layer)
        return TRUE;
  return FALSE;
}

PolSea *
pol_timeline_new_envelope(PolTimeline *timeline, guint first, guint last)
{
  const PolSea *model = pol_timeline_get_sea(timeline, first);
  PolSea *envelope = pol_sea_new_empty(timeline->dataset, &timeline->options);
  Span span = {timeline, first, last};

  pol_parallel_for(last - first, make_sea, &span);
  envelope->month = model->month;
  for (guint stack = 0; stack < POL_N_STACKS; stack++) {
    for (guint i = 0; i < model->stacks[stack].n; i++) {
      PolTier tier = model->stacks[stack].tiers[i];

      tier.average = envelop(&span, stack, tier.layer);
      pol_stack_add(&envelope->stacks[stack], tier);
    }
    envelope->stacks[stack].unordered = is_reordered(&span, stack);
  }
  return envelope;
}
