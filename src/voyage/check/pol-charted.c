#include "voyage/check/pol-charted.h"

#include "field/charts/pol-enc.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

/* On a chart of 1:80,000 or more. */
#define STEP_M 20.0

/* Outside all cells. */
#define STRIDE_M 500.0

/* She follows a lane, or crosses it squarely, to within this. */
#define LANE_SLACK_DEG 25

/* So much of a lane or zone may be clipped in turning. */
#define LEAST_WRONG_M 300.0

static const struct {
  PolChartedRole role;
  PolFindingKind kind;
} sought[] = {
    {POL_CHARTED_LANE, POL_FINDING_WRONG_WAY},
    {POL_CHARTED_SEPARATION, POL_FINDING_WRONG_WAY},
    {POL_CHARTED_UNSURVEYED, POL_FINDING_UNSURVEYED},
    {POL_CHARTED_POOR_SURVEY, POL_FINDING_POOR_SURVEY},
    {POL_CHARTED_RESTRICTED, POL_FINDING_RESTRICTED},
    {POL_CHARTED_BRIDGE, POL_FINDING_BRIDGE},
};

/* Of the nearest lane, or NaN. A separation zone has no course of its own. */
static double
find_traffic_deg(const PolEnc *enc, const PolFeature *feature, PolPosition position)
{
  const GPtrArray *lanes = enc->features[POL_CHARTED_LANE];
  double least_m = INFINITY, course_deg = feature->charted.course_deg;

  for (guint i = 0; feature->charted.role != POL_CHARTED_LANE && i < lanes->len; i++) {
    const PolFeature *lane = lanes->pdata[i];
    double distance_m = pol_rhumb_distance_m(position, pol_box_get_centre(&lane->outlines->bounds));

    course_deg = distance_m < least_m ? lane->charted.course_deg : course_deg;
    least_m = fmin(least_m, distance_m);
  }
  return course_deg;
}

static const PolFeature *
find_fault(const PolEnc *enc, guint index, PolPosition position, double course_deg)
{
  const PolFeature *feature = pol_enc_find_feature(enc, sought[index].role, position);
  double angle_deg;

  if (feature == NULL || sought[index].kind != POL_FINDING_WRONG_WAY)
    return feature;
  angle_deg = fabs(pol_wrap_lon(course_deg - find_traffic_deg(enc, feature, position)));
  return fabs(angle_deg - 90) <= LANE_SLACK_DEG ||
                 (angle_deg <= LANE_SLACK_DEG && feature->charted.role == POL_CHARTED_LANE)
             ? NULL
             : feature;
}

/* Ends the finding that is @open, if one is. */
static void
close_finding(GArray *findings, PolFinding *open)
{
  if (open->name != NULL &&
      (open->kind != POL_FINDING_WRONG_WAY || open->distance_m >= LEAST_WRONG_M))
    g_array_append_vals(findings, open, 1);
  open->name = NULL;
}

void
pol_charted_add_findings(GArray *findings, const PolPassage *passage)
{
  const PolDataset *data = passage->request->data;
  PolFinding open[G_N_ELEMENTS(sought)] = {0};
  double start_m = 0;

  for (guint index = 0; pol_enc_is_open(data) && index < passage->legs->len; index++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, index);
    double along_m = 0;

    while (along_m < leg->cost.distance_m) {
      PolPosition at = pol_rhumb_interpolate(leg->from, leg->to, along_m / leg->cost.distance_m);
      const PolEnc *enc = pol_enc_find(data, at);
      double step_m = enc != NULL ? STEP_M * fmax(enc->scale / 80000.0, 1) : STRIDE_M;

      for (guint i = 0; i < G_N_ELEMENTS(sought); i++) {
        const PolFeature *feature = enc != NULL ? find_fault(enc, i, at, leg->course_deg) : NULL;

        if (feature == NULL || g_strcmp0(feature->name, open[i].name) != 0)
          close_finding(findings, &open[i]);
        if (feature != NULL && open[i].name == NULL)
          open[i] = (PolFinding){sought[i].kind,       POL_OPEN, index, at, at, start_m + along_m,
                                 .name = feature->name};
        open[i].to = at;
        open[i].distance_m += step_m;
      }
      along_m += step_m;
    }
    start_m += leg->cost.distance_m;
  }
  for (guint i = 0; i < G_N_ELEMENTS(sought); i++)
    close_finding(findings, &open[i]);
}
