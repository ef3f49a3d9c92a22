#include "mesh/pol-split.h"

#include <math.h>

/* A cell may hold this much variety. These are the papers' conditions in their strictest form: any
 * share of values beyond a threshold splits it (Smith et al. 2022, section 4.2). */
#define ICE_RANGE_PCT 10
#define CURRENT_RANGE_MPS 0.25
#define THICKNESS_RANGE_M 0.3
#define RIO_RANGE 6
#define WIND_RANGE_MPS 4
#define WAVE_RANGE_M 0.5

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

/* What a cell's survey means under the rules. */
typedef struct {
  PolSurvey survey;
  PolGround ground;
  double size_m;
  gboolean heavy_somewhere; /* by its concentration or its RIO */
  gboolean heavy_throughout;
} Reading;

static Reading
read_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box, PolGround ground,
          const PolWayCover *cover)
{
  Reading reading = {pol_sea_survey(rules->sea, box), ground, pol_rect_get_size_m(rect)};
  PolSurvey *survey = &reading.survey;
  double limit_pct = cover->in_track ? INFINITY : rules->ice_limit_pct;
  double least_rio = cover->in_track ? rules->least_rio_in_track : rules->least_rio;

  reading.heavy_somewhere = survey->ice_max_pct > limit_pct || survey->rio_min < least_rio;
  reading.heavy_throughout = survey->ice_min_pct > limit_pct || survey->rio_max < least_rio;
  if (cover->in_canal) {
    reading.ground = POL_GROUND_WATER;
    survey->has_known = TRUE;
    survey->has_unknown = FALSE;
    survey->depth_min_m = survey->depth_max_m = INFINITY;
  }
  return reading;
}

static gboolean
is_closed_throughout(const PolSplitRules *rules, const PolSurvey *survey)
{
  return !survey->has_known || survey->hazard_throughout ||
         survey->depth_max_m < rules->min_depth_m;
}

/* Whether it holds the edge of land, a hazard or a shoal that smaller cells would follow better. */
static gboolean
has_hard_edge(const PolSplitRules *rules, const Reading *reading)
{
  const PolSurvey *survey = &reading->survey;

  return reading->ground == POL_GROUND_SHORE || survey->hazard != POL_HAZARD_NONE ||
         (survey->depth_min_m < rules->min_depth_m &&
          reading->size_m > FINE_EDGE_PIXELS * survey->depth_pixel_m);
}

/* Whether splitting further could free water that some part of the cell now closes. */
static gboolean
is_coarse(const PolSplitRules *rules, const Reading *reading)
{
  if (is_closed_throughout(rules, &reading->survey) || reading->heavy_throughout ||
      reading->size_m <= rules->fine_shore_m || reading->size_m < 2 * rules->min_cell_m)
    return FALSE;
  if (reading->survey.has_unknown)
    return rules->sketch_m > 0;
  return has_hard_edge(rules, reading) ||
         (reading->heavy_somewhere &&
          reading->size_m > FINE_EDGE_PIXELS * reading->survey.ice_pixel_m);
}

static gboolean
straddles(const float range[2], double limit)
{
  return limit > 0 && range[0] <= limit && range[1] > limit;
}

static gboolean
is_too_varied(const PolSplitRules *rules, const PolSurvey *survey, double size_m)
{
  gboolean has_ice = survey->ice_max_pct > ICE_RANGE_PCT;

  if (straddles(survey->worst_wind_mps, rules->max_wind_mps) ||
      straddles(survey->worst_wave_m, rules->max_wave_m))
    if (size_m > FINE_EDGE_PIXELS * survey->weather_pixel_m)
      return TRUE;
  return ((survey->ice_max_pct - survey->ice_min_pct > ICE_RANGE_PCT ||
           survey->rio_max - survey->rio_min > RIO_RANGE) &&
          size_m > survey->ice_pixel_m) ||
         (survey->current_spread_mps > CURRENT_RANGE_MPS && size_m > survey->current_pixel_m) ||
         (survey->thickness_spread_m > THICKNESS_RANGE_M && has_ice &&
          size_m > survey->thickness_pixel_m) ||
         ((survey->wind_spread_mps > WIND_RANGE_MPS || survey->wave_spread_m > WAVE_RANGE_M) &&
          size_m > survey->weather_pixel_m);
}

static gboolean
needs_split(const PolSplitRules *rules, const PolRect *rect, const Reading *reading)
{
  const PolSurvey *survey = &reading->survey;
  double size_m = reading->size_m;

  if (is_closed_throughout(rules, survey))
    return FALSE;
  if (survey->has_unknown && size_m > EDGE_PIXELS * MIN(survey->ice_pixel_m, COARSEST_PIXEL_M))
    return TRUE;
  if (reading->heavy_throughout)
    return FALSE;
  if (is_too_varied(rules, survey, size_m) ||
      (reading->heavy_somewhere && size_m > EDGE_PIXELS * survey->ice_pixel_m))
    return TRUE;
  if (has_hard_edge(rules, reading) &&
      (size_m > POL_COARSE_SHORE_M || is_near_waypoint(rules, rect, size_m)))
    return TRUE;
  return is_coarse(rules, reading) && is_in_channel(rules, rect);
}

gboolean
pol_split_is_needed(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                    PolGround ground)
{
  PolWayCover cover = pol_ways_cover(rules->ways, rect, box);
  double size_m = pol_rect_get_size_m(rect);
  Reading reading;

  /* A way is narrow and was asked for, so neither the smallest cell nor a sketch may lose it. */
  if (size_m > cover.split_m && (ground != POL_GROUND_LAND || cover.near_canal))
    return TRUE;
  if (ground == POL_GROUND_LAND || size_m < 2 * rules->min_cell_m || size_m <= rules->sketch_m)
    return FALSE;
  reading = read_cell(rules, rect, box, ground, &cover);
  return needs_split(rules, rect, &reading);
}

PolCell
pol_split_make_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                    PolGround ground)
{
  PolWayCover cover = pol_ways_cover(rules->ways, rect, box);
  const PolSurvey *survey;
  Reading reading;
  PolCell cell;

  if (ground == POL_GROUND_LAND && !cover.in_canal)
    return (PolCell){.ground = ground};
  reading = read_cell(rules, rect, box, ground, &cover);
  survey = &reading.survey;
  cell = (PolCell){
      .conditions = pol_sea_mean(rules->sea, box),
      .worst_ice_pct = survey->ice_max_pct,
      .depth_m = isfinite(survey->depth_min_m) ? survey->depth_min_m : 0,
      .worst_wind_mps = survey->worst_wind_mps[1],
      .worst_wave_m = survey->worst_wave_m[1],
      .limit_mps = cover.limit_mps,
      .in_track = cover.in_track,
      .in_canal = cover.in_canal,
      .has_depth = isfinite(survey->depth_min_m),
      .hazard = survey->hazard,
      .ground = reading.ground,
      .coarse = is_coarse(rules, &reading),
  };
  /* A canal has no ice value, and a sketch must shut nothing that a finer mesh would leave open. */
  if (isnan(cell.conditions.ice_pct) && (cell.coarse || cell.in_canal)) {
    cell.conditions.ice_pct = survey->ice_min_pct;
    cell.conditions.rio = survey->rio_max;
  }
  return cell;
}
