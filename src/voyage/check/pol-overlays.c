#include "voyage/check/pol-overlays.h"

#include "geo/pol-rhumb.h"

/* A polygon is tried at steps of this share of its height, within these bounds. */
#define STEP_SHARE 0.02
#define LEAST_STEP_M 20.0
#define MOST_STEP_M 1000.0
#define DEGREE_M 111000.0

/* Of the sum by which its area is found, what rounding may leave. */
#define NO_AREA 1e-9

/* A line's ring goes out and back. */
static gboolean
has_area(const PolOutline *outline)
{
  double sum = 0;

  for (guint i = 0; i + 1 < outline->n_points; i++)
    sum += (outline->points[i + 1].lon_deg - outline->points[i].lon_deg) *
           (outline->points[i + 1].lat_deg + outline->points[i].lat_deg -
            2 * outline->points[0].lat_deg);
  return fabs(sum) > NO_AREA;
}

static gboolean
may_meet(const PolFeature *feature, const PolLeg *leg)
{
  for (guint i = 0; i < feature->n_outlines; i++)
    if (fmax(leg->from.lat_deg, leg->to.lat_deg) >= feature->outlines[i].bounds.south_deg &&
        fmin(leg->from.lat_deg, leg->to.lat_deg) <= feature->outlines[i].bounds.north_deg)
      return TRUE;
  return FALSE;
}

static void
add_stretches(GArray *findings, const PolPassage *passage, const PolFeature *feature,
              const char *name)
{
  const PolBox *bounds = &feature->outlines->bounds;
  double most_m = CLAMP(STEP_SHARE * DEGREE_M * (bounds->north_deg - bounds->south_deg),
                        LEAST_STEP_M, MOST_STEP_M);
  gboolean was_within = FALSE;
  double start_m = 0;

  for (guint index = 0; index < passage->legs->len; index++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, index);
    guint n = may_meet(feature, leg) ? 1 + (guint)(leg->cost.distance_m / most_m) : 0;

    was_within &= n > 0;
    for (guint i = 0; n > 0 && i <= n; i++) {
      PolPosition at = pol_rhumb_interpolate(leg->from, leg->to, (double)i / n);
      double along_m = start_m + leg->cost.distance_m * i / n;
      gboolean is_within = pol_feature_contains(feature, at);

      if (is_within && !was_within)
        g_array_append_vals(
            findings,
            &(PolFinding){POL_FINDING_OVERLAY, POL_OPEN, index, at, at, along_m, .name = name}, 1);
      if (is_within) {
        PolFinding *open = &g_array_index(findings, PolFinding, findings->len - 1);

        open->to = at;
        open->distance_m = along_m - open->start_m;
      }
      was_within = is_within;
    }
    start_m += leg->cost.distance_m;
  }
}

void
pol_overlays_add_findings(GArray *findings, const PolPassage *passage)
{
  const PolDataset *data = passage->request->data;

  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++) {
    const PolAreas *areas = pol_dataset_get_areas(data, i);

    for (guint j = 0;
         pol_areas_get_kind(areas) == POL_DATA_OVERLAY && j < pol_areas_get_n_features(areas);
         j++) {
      const PolFeature *feature = pol_areas_get_feature(areas, j);

      if (has_area(feature->outlines))
        add_stretches(findings, passage, feature,
                      *feature->name != '\0' ? feature->name : pol_areas_get_name(areas));
    }
  }
}
