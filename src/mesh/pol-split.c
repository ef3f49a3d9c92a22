#include "mesh/pol-split.h"

#include <math.h>

/* A cell may hold this much variety. These are the papers' conditions in their strictest form: any
 * share of values beyond a threshold splits it (Smith et al. 2022, section 4.2). */
#define ICE_RANGE_PCT 10
#define CURRENT_RANGE_MPS 0.25
#define THICKNESS_RANGE_M 0.3

/* The edge of closed water is followed to this share of a pixel, and in channels to the second. The
 * data has no finer detail, but cells lie askew of its pixels. */
#define EDGE_PIXELS 0.5
#define FINE_EDGE_PIXELS 0.2

/* The edge of unknown water is followed at least as closely as this pixel would be. */
#define COARSEST_PIXEL_M 25000.0

/* Near a waypoint, shore is split until it is this many of its own sizes away, but no finer than
 * the coastline is true. */
#define WAYPOINT_GRADING 12
#define FINEST_SHORE_M 150.0

PolGround
pol_split_find_ground(const PolSplitRules *rules, const PolBox *box, PolGround parent)
{
  if (rules->coast == NULL)
    return POL_GROUND_WATER;
  return parent == POL_GROUND_SHORE ? pol_coast_classify(rules->coast, box) : parent;
}

static gboolean
is_near_waypoint(const PolSplitRules *rules, const PolRect *rect, double size_m)
{
  double reach = WAYPOINT_GRADING * POL_STEP_RAD * (rect->east - rect->west);

  for (guint i = 0; size_m > FINEST_SHORE_M && i < rules->n_waypoints; i++) {
    PolPoint waypoint = rules->waypoints[i];
    PolPoint nearest = pol_rect_clamp(rect, waypoint);

    if (fabs(nearest.y - waypoint.y) < reach && fabs(nearest.x - waypoint.x) < reach)
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_in_channel(const PolSplitRules *rules, const PolRect *rect)
{
  PolRect inside = pol_rect_grow(rect, -1);

  return rules->channels != NULL && pol_tiling_meets(rules->channels, &inside);
}

static gboolean
is_closed_throughout(const PolSplitRules *rules, const PolSurvey *survey)
{
  return !survey->has_known || survey->hazard_throughout ||
         survey->depth_max_m < rules->min_depth_m;
}

/* Whether it holds the edge of land, a hazard or a shoal that smaller cells would follow better. */
static gboolean
has_hard_edge(const PolSplitRules *rules, const PolSurvey *survey, PolGround ground, double size_m)
{
  return ground == POL_GROUND_SHORE || survey->hazard != POL_HAZARD_NONE ||
         (survey->depth_min_m < rules->min_depth_m &&
          size_m > FINE_EDGE_PIXELS * survey->depth_pixel_m);
}

/* Whether splitting further could free water that some part of the cell now closes. */
static gboolean
is_coarse(const PolSplitRules *rules, const PolSurvey *survey, PolGround ground, double size_m)
{
  if (is_closed_throughout(rules, survey) || survey->ice_min_pct > rules->ice_limit_pct ||
      size_m <= rules->fine_shore_m || size_m < 2 * rules->min_cell_m)
    return FALSE;
  if (survey->has_unknown)
    return rules->sketch_m > 0;
  return has_hard_edge(rules, survey, ground, size_m) ||
         (survey->ice_max_pct > rules->ice_limit_pct &&
          size_m > FINE_EDGE_PIXELS * survey->ice_pixel_m);
}

static gboolean
is_too_varied(const PolSurvey *survey, double size_m)
{
  return (survey->ice_max_pct - survey->ice_min_pct > ICE_RANGE_PCT &&
          size_m > survey->ice_pixel_m) ||
         (survey->current_spread_mps > CURRENT_RANGE_MPS && size_m > survey->current_pixel_m) ||
         (survey->thickness_spread_m > THICKNESS_RANGE_M && survey->ice_max_pct > ICE_RANGE_PCT &&
          size_m > survey->thickness_pixel_m);
}

gboolean
pol_split_is_needed(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                    PolGround ground)
{
  double size_m = pol_rect_get_size_m(rect);
  PolSurvey survey;

  if (ground == POL_GROUND_LAND || size_m < 2 * rules->min_cell_m || size_m <= rules->sketch_m)
    return FALSE;
  survey = pol_sea_survey(rules->sea, box);
  if (is_closed_throughout(rules, &survey))
    return FALSE;
  if (survey.has_unknown && size_m > EDGE_PIXELS * MIN(survey.ice_pixel_m, COARSEST_PIXEL_M))
    return TRUE;
  if (survey.ice_min_pct > rules->ice_limit_pct)
    return FALSE;
  if (is_too_varied(&survey, size_m) ||
      (survey.ice_max_pct > rules->ice_limit_pct && size_m > EDGE_PIXELS * survey.ice_pixel_m))
    return TRUE;
  if (has_hard_edge(rules, &survey, ground, size_m) &&
      (size_m > POL_COARSE_SHORE_M || is_near_waypoint(rules, rect, size_m)))
    return TRUE;
  return is_coarse(rules, &survey, ground, size_m) && is_in_channel(rules, rect);
}

PolCell
pol_split_make_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                    PolGround ground)
{
  PolCell cell = {.ground = ground};
  PolSurvey survey;

  if (ground == POL_GROUND_LAND)
    return cell;
  survey = pol_sea_survey(rules->sea, box);
  cell.conditions = pol_sea_mean(rules->sea, box);
  cell.worst_ice_pct = survey.ice_max_pct;
  cell.has_depth = isfinite(survey.depth_min_m);
  cell.depth_m = cell.has_depth ? survey.depth_min_m : 0;
  cell.hazard = survey.hazard;
  cell.coarse = is_coarse(rules, &survey, ground, pol_rect_get_size_m(rect));
  /* A sketch must shut nothing that a finer mesh would leave open. */
  if (cell.coarse && survey.has_unknown)
    cell.conditions.ice_pct = survey.ice_min_pct;
  return cell;
}
