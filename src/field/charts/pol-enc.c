#include "field/charts/pol-enc.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "field/charts/pol-merge.h"
#include "geo/pol-geodesic.h"

static void
enc_free(gpointer data)
{
  PolEnc *enc = data;

  for (PolChartedRole role = 0; role < POL_N_CHARTED; role++) {
    g_ptr_array_unref(enc->features[role]);
    g_clear_pointer(&enc->merged[role], pol_coast_unref);
  }
  g_array_unref(enc->spot_depths);
  g_clear_pointer(&enc->unsafe, pol_coast_unref);
  g_mutex_clear(&enc->mutex);
  g_free(enc);
}

static int
compare_depths(gconstpointer a, gconstpointer b)
{
  float first = ((const PolSpotDepth *)a)->depth_m, second = ((const PolSpotDepth *)b)->depth_m;

  return (first > second) - (first < second);
}

void
pol_enc_attach(PolAreas *areas, guint scale, GArray *spot_depths)
{
  static const PolChartedRole merged[] = {POL_CHARTED_COVERAGE, POL_CHARTED_LAND,
                                          POL_CHARTED_POOR_SURVEY, POL_CHARTED_UNSURVEYED,
                                          POL_CHARTED_SEPARATION};
  PolEnc *enc = g_new0(PolEnc, 1);

  enc->scale = scale;
  enc->spot_depths = spot_depths;
  g_array_sort(spot_depths, compare_depths);
  g_mutex_init(&enc->mutex);
  for (PolChartedRole role = 0; role < POL_N_CHARTED; role++)
    enc->features[role] = g_ptr_array_new();
  for (guint i = 0; i < pol_areas_get_n_features(areas); i++) {
    const PolFeature *feature = pol_areas_get_feature(areas, i);

    g_ptr_array_add(enc->features[feature->charted.role], (gpointer)feature);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(merged); i++)
    enc->merged[merged[i]] = pol_features_merge(enc->features[merged[i]]);
  pol_areas_attach(areas, enc, enc_free);
}

static PolEnc *
get_cell(const PolDataset *data, guint index)
{
  return pol_areas_get_attached(pol_dataset_get_areas(data, index), POL_DATA_ENC);
}

static int
compare_scales(gconstpointer a, gconstpointer b)
{
  guint first = (*(PolEnc *const *)a)->scale, second = (*(PolEnc *const *)b)->scale;

  return (first < second) - (first > second);
}

GPtrArray *
pol_enc_list(const PolDataset *data)
{
  GPtrArray *cells = g_ptr_array_new();

  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++)
    if (get_cell(data, i) != NULL)
      g_ptr_array_add(cells, get_cell(data, i));
  g_ptr_array_sort(cells, compare_scales);
  return cells;
}

gboolean
pol_enc_is_open(const PolDataset *data)
{
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++)
    if (get_cell(data, i) != NULL)
      return TRUE;
  return FALSE;
}

const PolEnc *
pol_enc_find(const PolDataset *data, PolPosition position)
{
  const PolEnc *best = NULL;

  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++) {
    const PolEnc *enc = get_cell(data, i);

    if (enc != NULL && (best == NULL || enc->scale <= best->scale) &&
        pol_coast_is_land(enc->merged[POL_CHARTED_COVERAGE], position))
      best = enc;
  }
  return best;
}

gboolean
pol_charted_is_unsafe(const PolCharted *charted, double min_depth_m)
{
  return charted->role == POL_CHARTED_LAND ||
         ((charted->role == POL_CHARTED_DEPTH || charted->role == POL_CHARTED_DANGER) &&
          !(charted->least_m >= min_depth_m));
}

PolCoast *
pol_enc_dup_unsafe(PolEnc *enc, double min_depth_m)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&enc->mutex);
  g_autoptr(GPtrArray) unsafe = g_ptr_array_new();

  if (enc->unsafe != NULL && enc->unsafe_depth_m == min_depth_m)
    return pol_coast_ref(enc->unsafe);
  for (PolChartedRole role = 0; role < POL_N_CHARTED; role++)
    for (guint i = 0; i < enc->features[role]->len; i++)
      if (pol_charted_is_unsafe(&((PolFeature *)enc->features[role]->pdata[i])->charted,
                                min_depth_m))
        g_ptr_array_add(unsafe, enc->features[role]->pdata[i]);
  g_clear_pointer(&enc->unsafe, pol_coast_unref);
  enc->unsafe = pol_features_merge(unsafe);
  enc->unsafe_depth_m = min_depth_m;
  return pol_coast_ref(enc->unsafe);
}

const PolFeature *
pol_enc_find_feature(const PolEnc *enc, PolChartedRole role, PolPosition position)
{
  const PolFeature *found = NULL;

  for (guint i = 0; i < enc->features[role]->len; i++) {
    const PolFeature *feature = enc->features[role]->pdata[i];

    if ((found == NULL || !(feature->charted.least_m >= found->charted.least_m)) &&
        pol_feature_contains(feature, position))
      found = feature;
  }
  return found;
}

double
pol_enc_get_depth_m(const PolEnc *enc, PolPosition position)
{
  const PolFeature *area = pol_enc_find_feature(enc, POL_CHARTED_DEPTH, position);
  const PolFeature *danger = pol_enc_find_feature(enc, POL_CHARTED_DANGER, position);
  double depth_m = area != NULL ? area->charted.least_m : NAN;

  if (pol_coast_is_land(enc->merged[POL_CHARTED_LAND], position))
    return 0;
  if (danger != NULL && isnan(danger->charted.least_m))
    return NAN;
  return danger != NULL ? fmin(depth_m, danger->charted.least_m) : depth_m;
}

static const PolFeature *
find_point_near(const GPtrArray *features, PolPosition position, double reach_m)
{
  const PolFeature *nearest = NULL;

  for (guint i = 0; i < features->len; i++) {
    const PolFeature *feature = features->pdata[i];
    double distance_m =
        feature->charted.is_point
            ? pol_geodesic_distance_m(position, pol_box_get_centre(&feature->outlines->bounds))
            : INFINITY;

    if (distance_m <= reach_m) {
      nearest = feature;
      reach_m = distance_m;
    }
  }
  return nearest;
}

char *
pol_enc_describe(const PolDataset *data, PolPosition position, double reach_m)
{
  const PolEnc *enc = pol_enc_find(data, position);
  GString *text = enc != NULL ? g_string_new(NULL) : NULL;

  if (enc == NULL)
    return NULL;
  for (PolChartedRole role = POL_N_CHARTED; role-- > 0;) {
    const PolFeature *feature = find_point_near(enc->features[role], position, reach_m);

    if (feature != NULL || (feature = pol_enc_find_feature(enc, role, position)) != NULL)
      g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", feature->name);
  }
  return g_string_free(text, FALSE);
}
