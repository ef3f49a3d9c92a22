#include "mesh/pol-split.h"

#include <math.h>

#include "field/charts/pol-enc.h"
#include "field/motion/pol-pressure.h"
#include "field/pol-thickness.h"
#include "mesh/pol-region.h"

/* An iceberg's circle that changes from day to day is followed to this size. */
#define MOVING_EDGE_M 1500.0

/* A cell may hold this much variety. These are the papers' conditions in their strictest form: any
 * share of values beyond a threshold splits it (Smith et al. 2022, section 4.2). */
#define ICE_RANGE_PCT 10
#define CURRENT_RANGE_MPS 0.25
#define THICKNESS_RANGE_M 0.3
#define RIO_RANGE 6
#define WIND_RANGE_MPS 4
#define WAVE_RANGE_M 0.5

/* Whatever its range, ice is not split while the contrast in her price, times the cell's size in
 * pixels, is under this. Polishing finds the rest. */
#define LEAST_CONTRAST 1.0

/* The smallest cells of a sketch are up to this size; in its channels, up to so many pixels. */
#define SKETCH_M 50000.0
#define SKETCH_PIXELS 2

/* The edge of closed water is followed to this share of a pixel, and in channels to the second. The
 * data has no finer detail, but cells lie askew of its pixels. */
#define EDGE_PIXELS 0.5
#define FINE_EDGE_PIXELS 0.2

/* The edge of unknown water is followed at least as closely as this pixel would be. */
#define COARSEST_PIXEL_M 25000.0

/* Near a waypoint, shore is split until it is this many of its own sizes away, or this small. */
#define WAYPOINT_GRADING 12
#define FINEST_SHORE_M 150.0

/* Land may be split further, to leave a waypoint afloat or to show a channel 300 m wide. */
#define FINEST_LAND_M 40.0

/* In the smallest cells near a waypoint, the margin is this share of the distance from it. */
#define TAPER 0.5

PolGround
pol_split_find_ground(const PolSplitRules *rules, const PolBox *box, PolGround parent)
{
  if (rules->coast == NULL)
    return POL_GROUND_WATER;
  return parent == POL_GROUND_SHORE ? pol_coast_classify(rules->coast, box) : parent;
}

static gboolean
is_near_waypoint(const PolSplitRules *rules, const PolRect *rect)
{
  double reach = WAYPOINT_GRADING * POL_STEP_RAD * (rect->east - rect->west);

  for (guint i = 0; i < rules->n_waypoints; i++) {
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

/* Whether a channel over @rect wants smaller cells than @size_m. */
static gboolean
is_wanted_finer(const PolSplitRules *rules, const PolRect *rect, double size_m)
{
  PolRect inside = pol_rect_grow(rect, -1);
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));

  pol_tiling_find(rules->channels, &inside, found);
  for (guint i = 0; i < found->len; i++)
    if (rules->channel_sizes_m == NULL ||
        size_m > rules->channel_sizes_m[g_array_index(found, guint, i)])
      return TRUE;
  return FALSE;
}

/* What a cell's survey means under the rules. */
typedef struct {
  PolSurvey survey;
  PolGround ground;
  double size_m;
  gboolean heavy_somewhere; /* by its concentration or its RIO */
  gboolean heavy_throughout;
  gboolean is_led; /* by an icebreaker or a canal, and so in no need of sea room */
} Reading;

static Reading
read_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box, PolGround ground,
          const PolWayCover *cover)
{
  Reading reading = {pol_sea_survey(rules->sea, box), ground, pol_rect_get_size_m(rect)};
  PolSurvey *survey = &reading.survey;
  double limit_pct = cover->in_track ? INFINITY : rules->ice_limit_pct;
  double least_rio = cover->in_track ? rules->least_rio_in_track : rules->least_rio;

  if (cover->in_open)
    pol_survey_clear_ice(survey);
  reading.heavy_somewhere = survey->counted_max_pct > limit_pct || survey->rio_min < least_rio;
  reading.heavy_throughout = survey->counted_min_pct > limit_pct || survey->rio_max < least_rio;
  reading.is_led = cover->in_track || cover->in_canal;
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

/* Whether it holds the edge of a hazard or a shoal that smaller cells would follow better. */
static gboolean
has_hazard_edge(const PolSplitRules *rules, const Reading *reading)
{
  const PolSurvey *survey = &reading->survey;

  return (survey->hazard != POL_HAZARD_NONE &&
          (!survey->hazard_moves || reading->size_m > MOVING_EDGE_M)) ||
         (survey->depth_min_m < rules->min_depth_m &&
          reading->size_m > FINE_EDGE_PIXELS * survey->depth_pixel_m);
}

static gboolean
has_hard_edge(const PolSplitRules *rules, const Reading *reading)
{
  return reading->ground == POL_GROUND_SHORE || has_hazard_edge(rules, reading);
}

static gboolean
may_be_sailed(const PolSplitRules *rules, const Reading *reading)
{
  return !is_closed_throughout(rules, &reading->survey) && !reading->heavy_throughout;
}

static PolRoom
measure_room(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
             const Reading *reading)
{
  gboolean has_depths = isfinite(reading->survey.depth_max_m);
  PolRoomRules own = {rules->coast,
                      has_depths ? NULL : rules->relief,
                      rules->offing_m,
                      rules->min_depth_m,
                      MAX(FINEST_LAND_M, 2 * rules->min_cell_m),
                      pol_sea_get_dataset(rules->sea)};

  if (rules->sketch || reading->is_led || !may_be_sailed(rules, reading))
    return (PolRoom){0};
  return pol_room_measure(&own, rect, box, reading->ground);
}

gboolean
pol_split_is_offshore(const PolSplitRules *rules, const PolRect *rect)
{
  PolBox box = pol_rect_to_box(rect);
  Reading reading = {pol_sea_survey(rules->sea, &box),
                     pol_split_find_ground(rules, &box, POL_GROUND_SHORE)};
  PolRoom room;

  if (reading.ground != POL_GROUND_WATER || reading.survey.hazard != POL_HAZARD_NONE ||
      reading.survey.depth_min_m < rules->min_depth_m)
    return FALSE;
  room = measure_room(rules, rect, &box, &reading);
  return room.toll == 0 && !room.rough && room.lane_deg == 0;
}

/* Whether splitting further could free water that some part of the cell now closes. */
static gboolean
is_coarse(const PolSplitRules *rules, const Reading *reading)
{
  double size_m = reading->size_m;

  if (!may_be_sailed(rules, reading) || size_m < 2 * rules->min_cell_m)
    return FALSE;
  if (reading->survey.has_unknown)
    return FALSE;
  if (size_m <= rules->fine_shore_m)
    return rules->narrows && reading->ground == POL_GROUND_SHORE && size_m > FINEST_LAND_M &&
           !reading->heavy_somewhere && !has_hazard_edge(rules, reading);
  return has_hard_edge(rules, reading) ||
         (reading->heavy_somewhere && size_m > FINE_EDGE_PIXELS * reading->survey.ice_pixel_m);
}

static gboolean
straddles(const float range[2], double limit)
{
  return limit > 0 && range[0] <= limit && range[1] > limit;
}

/* No worse than any place in the survey. The current serves only to bound her speed. */
static PolConditions
get_best_conditions(const PolSurvey *survey)
{
  return (PolConditions){
      .ice_pct = survey->has_known ? survey->ice_min_pct : NAN,
      .thickness_m = survey->thickness_min_m,
      .density_kgm3 = POL_LEAST_DENSITY_KGM3,
      .current_east_mps = hypotf(survey->current_most_mps[0], survey->current_most_mps[1]),
      .rio = survey->rio_max,
      .young_pct = survey->ice_min_pct - survey->counted_min_pct,
      .ridge_m = survey->ridges_m[0],
  };
}

static gboolean
does_ice_matter(const PolSplitRules *rules, const PolSurvey *survey, double size_m)
{
  PolCell best = {.conditions = get_best_conditions(survey)};
  PolCell worst = {.conditions = {survey->ice_max_pct, survey->thickness_max_m,
                                  POL_LEAST_DENSITY_KGM3, .rio = survey->rio_min,
                                  .young_pct = survey->ice_max_pct - survey->counted_max_pct,
                                  .ridge_m = survey->ridges_m[1]}};

  best.conditions.current_east_mps = 0;
  return rules->contrast == NULL ||
         rules->contrast(&best, &worst, rules->contrast_data) * size_m >
             LEAST_CONTRAST * MIN(survey->ice_pixel_m, survey->thickness_pixel_m);
}

static PolSplitReason
find_ice_variety(const PolSplitRules *rules, const PolSurvey *survey, double size_m)
{
  PolSplitReason reason = POL_SPLIT_NONE;

  if (survey->ice_max_pct - survey->ice_min_pct > ICE_RANGE_PCT && size_m > survey->ice_pixel_m)
    reason = POL_SPLIT_ICE;
  else if (survey->rio_max - survey->rio_min > RIO_RANGE && size_m > survey->ice_pixel_m)
    reason = POL_SPLIT_RIO;
  else if (survey->thickness_max_m - survey->thickness_min_m + survey->ridges_m[1] -
                   survey->ridges_m[0] >
               THICKNESS_RANGE_M &&
           survey->ice_max_pct > ICE_RANGE_PCT && size_m > survey->thickness_pixel_m)
    reason = POL_SPLIT_THICKNESS;
  return reason != POL_SPLIT_NONE && does_ice_matter(rules, survey, size_m) ? reason
                                                                            : POL_SPLIT_NONE;
}

static PolSplitReason
find_variety(const PolSplitRules *rules, const PolSurvey *survey, double size_m)
{
  PolSplitReason ice;

  if (straddles(survey->worst_wind_mps, rules->max_wind_mps) ||
      straddles(survey->worst_wave_m, rules->max_wave_m))
    if (size_m > FINE_EDGE_PIXELS * survey->weather_pixel_m)
      return POL_SPLIT_WEATHER_LIMIT;
  ice = find_ice_variety(rules, survey, size_m);
  if (ice != POL_SPLIT_NONE)
    return ice;
  if (survey->pressure_varies && size_m > POL_PRESSURE_PIXEL_M)
    return POL_SPLIT_RIO;
  if (survey->current_spread_mps > CURRENT_RANGE_MPS && size_m > survey->current_pixel_m)
    return POL_SPLIT_CURRENT;
  if ((survey->wind_spread_mps > WIND_RANGE_MPS || survey->wave_spread_m > WAVE_RANGE_M) &&
      size_m > survey->weather_pixel_m)
    return POL_SPLIT_WEATHER;
  return POL_SPLIT_NONE;
}

/* The size of the pixels that close something within @margin_m of @rect; infinite if none do. */
static double
find_crowding_m(const PolSplitRules *rules, const PolRect *rect, const PolCell *cell,
                double margin_m)
{
  double y = MAX(fabs((double)rect->south), fabs((double)rect->north)) * POL_STEP_RAD;
  double width = margin_m / pol_mercator_scale(y);
  PolRect area = pol_rect_grow(rect, (gint32)(MIN(width * exp(MIN(width, 1)), 1) / POL_STEP_RAD));
  /* A survey takes in a little more than a root. */
  const gint32 stride = POL_ROOT_STEPS + POL_ROOT_STEPS / 16;
  double pixel_m = INFINITY;

  for (gint32 south = area.south; south < area.north; south += stride) {
    for (gint32 west = area.west; west < area.east; west += stride) {
      PolRect part = {west, south, MIN(west + stride, area.east), MIN(south + stride, area.north)};
      PolBox box = pol_rect_to_box(&part);
      PolSurvey survey = pol_sea_survey(rules->sea, &box);

      if (survey.has_unknown ||
          (!cell->in_track &&
           (survey.counted_max_pct > rules->ice_limit_pct || survey.rio_min < rules->least_rio)))
        pixel_m = MIN(pixel_m, MIN(survey.ice_pixel_m, COARSEST_PIXEL_M));
      if (survey.hazard_moves)
        pixel_m = MIN(pixel_m, MOVING_EDGE_M / FINE_EDGE_PIXELS);
      if ((rules->max_wind_mps > 0 && survey.worst_wind_mps[1] > rules->max_wind_mps) ||
          (rules->max_wave_m > 0 && survey.worst_wave_m[1] > rules->max_wave_m))
        pixel_m = MIN(pixel_m, survey.weather_pixel_m);
    }
  }
  return pixel_m;
}

gboolean
pol_split_is_crowded(const PolSplitRules *rules, const PolRect *rect, const PolCell *cell,
                     gboolean *coarse)
{
  double size_m = pol_rect_get_size_m(rect);
  double margin_m = rules->margin_m;
  double pixel_m = margin_m > 0 && !cell->in_canal && !cell->in_open
                       ? find_crowding_m(rules, rect, cell, margin_m)
                       : INFINITY;

  if (isinf(pixel_m))
    return FALSE;
  *coarse = size_m > MAX(FINE_EDGE_PIXELS * pixel_m, rules->fine_shore_m) &&
            size_m >= 2 * rules->min_cell_m;
  for (guint i = 0; !*coarse && i < rules->n_waypoints; i++)
    margin_m = fmin(margin_m, TAPER * pol_rect_distance_m(rect, rules->waypoints[i]));
  return margin_m == rules->margin_m ||
         (margin_m > 0 && isfinite(find_crowding_m(rules, rect, cell, margin_m)));
}

/* In an envelope. Water that is unknown on one day may hold an edge on another. */
static gboolean
is_ever_coarse(const PolSplitRules *rules, const PolRect *rect, const Reading *reading)
{
  Reading known = *reading;
  gboolean coarse = FALSE;

  known.survey.has_unknown = FALSE;
  return is_coarse(rules, &known) ||
         (pol_split_is_crowded(rules, rect, &(PolCell){0}, &coarse) && coarse);
}

/* Edges in the data are split all the way at once. Land and sea room are split only as far as the
 * channel asks, since she seldom comes near enough to need more. */
static PolSplitReason
judge_in_channel(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                 const Reading *reading)
{
  Reading afloat = *reading;

  afloat.ground = POL_GROUND_WATER;
  if (rules->changing ? is_ever_coarse(rules, rect, &afloat) : is_coarse(rules, &afloat))
    return POL_SPLIT_CHANNEL;
  if ((reading->ground == POL_GROUND_WATER && rules->offing_m == 0 &&
       !pol_enc_is_open(pol_sea_get_dataset(rules->sea))) ||
      !is_wanted_finer(rules, rect, reading->size_m))
    return POL_SPLIT_NONE;
  if (reading->ground == POL_GROUND_SHORE) {
    Reading land = *reading;

    /* What the ice closes on one day is only land on another. */
    land.survey.has_unknown &= !rules->changing;
    land.heavy_somewhere &= !rules->changing;
    return is_coarse(rules, &land) ? POL_SPLIT_CHANNEL : POL_SPLIT_NONE;
  }
  return measure_room(rules, rect, box, reading).rough ? POL_SPLIT_ROOM : POL_SPLIT_NONE;
}

static PolSplitReason
judge(const PolSplitRules *rules, const PolRect *rect, const PolBox *box, const Reading *reading)
{
  const PolSurvey *survey = &reading->survey;
  double size_m = reading->size_m;
  PolSplitReason variety;

  if (is_closed_throughout(rules, survey))
    return POL_SPLIT_NONE;
  if (survey->has_unknown && size_m > EDGE_PIXELS * MIN(survey->ice_pixel_m, COARSEST_PIXEL_M))
    return POL_SPLIT_UNKNOWN;
  if (reading->heavy_throughout)
    return POL_SPLIT_NONE;
  variety = find_variety(rules, survey, size_m);
  if (variety != POL_SPLIT_NONE)
    return variety;
  if (reading->heavy_somewhere && size_m > EDGE_PIXELS * survey->ice_pixel_m)
    return POL_SPLIT_CLOSED_ICE;
  if (has_hard_edge(rules, reading) && size_m > POL_COARSE_SHORE_M)
    return POL_SPLIT_SHORE;
  if (has_hard_edge(rules, reading) &&
      size_m > (reading->ground == POL_GROUND_SHORE ? FINEST_LAND_M / 2 : FINEST_SHORE_M) &&
      is_near_waypoint(rules, rect))
    return POL_SPLIT_WAYPOINT;
  return is_in_channel(rules, rect) ? judge_in_channel(rules, rect, box, reading) : POL_SPLIT_NONE;
}

/* Whether a sketch's cell flatters so much that it would be split in a channel. */
static gboolean
is_sketchy(const PolSplitRules *rules, const Reading *reading)
{
  const PolSurvey *survey = &reading->survey;
  double size_m = reading->size_m;

  if (!may_be_sailed(rules, reading) || size_m <= POL_COARSE_SHORE_M / 2 ||
      size_m < 2 * rules->min_cell_m)
    return FALSE;
  if (size_m > POL_COARSE_SHORE_M && has_hard_edge(rules, reading))
    return TRUE;
  return size_m > SKETCH_PIXELS * MIN(survey->ice_pixel_m, COARSEST_PIXEL_M) &&
         (survey->has_unknown || reading->heavy_somewhere ||
          find_ice_variety(rules, survey, size_m) != POL_SPLIT_NONE);
}

static PolSplitReason
judge_sketch(const PolSplitRules *rules, const PolRect *rect, const Reading *reading)
{
  return (reading->size_m > SKETCH_M || is_in_channel(rules, rect)) && is_sketchy(rules, reading)
             ? POL_SPLIT_CHANNEL
             : POL_SPLIT_NONE;
}

/* In anything but ice of up to @most_pct. */
static gboolean
may_change(const PolSplitRules *rules, const PolRect *rect, const PolCell *cell,
           const PolSurvey *survey, float most_pct)
{
  return survey->ice_max_pct > most_pct || survey->has_unknown || survey->hazard_moves ||
         survey->current_spread_mps > 0 || survey->wind_spread_mps > 0 ||
         survey->wave_spread_m > 0 ||
         (rules->margin_m > 0 && isfinite(find_crowding_m(rules, rect, cell, rules->margin_m)));
}

/* Gives @cell conditions that are no worse than any in @survey. */
static void
hope_for_the_best(const PolSurvey *survey, PolCell *cell)
{
  cell->worst_ice_pct = 0;
  cell->hazard =
      survey->hazard_moves && !survey->hazard_throughout ? POL_HAZARD_NONE : cell->hazard;
  cell->worst_wind_mps = survey->worst_wind_mps[0];
  cell->worst_wave_m = survey->worst_wave_m[0];
  cell->conditions = get_best_conditions(survey);
}

static PolCell
make_sketch(const PolSplitRules *rules, const PolBox *box, const PolWayCover *cover,
            const Reading *reading)
{
  const PolSurvey *survey = &reading->survey;
  PolCell cell = {
      .depth_m = isfinite(survey->depth_max_m) ? survey->depth_max_m : 0,
      .limit_mps = cover->limit_mps,
      .in_track = cover->in_track || cover->near_track,
      .has_depth = isfinite(survey->depth_max_m),
      .hazard = survey->hazard_throughout ? survey->hazard : POL_HAZARD_NONE,
      .coarse = is_sketchy(rules, reading),
  };

  hope_for_the_best(survey, &cell);
  if (may_be_sailed(rules, reading) && !cell.in_track && !cover->near_canal && !cover->near_open &&
      !reading->survey.has_unknown)
    cell.conditions.ice_pct = pol_sea_find_lane_pct(
        rules->sea, box, survey, (float)rules->ice_limit_pct, &cell.likely_ice_pct);
  return cell;
}

static gboolean
is_uniform(const PolSurvey *survey)
{
  return !survey->has_unknown && survey->ice_min_pct == survey->ice_max_pct &&
         !(survey->rio_min < survey->rio_max) && !survey->pressure_varies &&
         survey->ridges_m[0] == survey->ridges_m[1] &&
         (survey->ice_max_pct == 0 || survey->thickness_min_m == survey->thickness_max_m) &&
         survey->current_spread_mps == 0 && survey->wind_spread_mps == 0 &&
         survey->wave_spread_m == 0 && survey->worst_wind_mps[0] == survey->worst_wind_mps[1] &&
         survey->worst_wave_m[0] == survey->worst_wave_m[1];
}

static PolCell
make_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
          const PolWayCover *cover, Reading reading, const PolRoom *room)
{
  const PolSurvey *survey = &reading.survey;
  PolCell cell;

  if (rules->sketch)
    return make_sketch(rules, box, cover, &reading);
  cell = (PolCell){
      .worst_ice_pct = survey->ice_max_pct,
      .depth_m = isfinite(survey->depth_min_m) ? survey->depth_min_m : 0,
      .worst_wind_mps = survey->worst_wind_mps[1],
      .worst_wave_m = survey->worst_wave_m[1],
      .limit_mps = cover->limit_mps,
      .room = room != NULL ? *room : measure_room(rules, rect, box, &reading),
      .in_track = cover->in_track,
      .in_canal = cover->in_canal,
      .in_open = cover->in_open,
      .has_depth = isfinite(survey->depth_min_m),
      .hazard = survey->hazard,
      .ground = reading.ground,
      .coarse = is_coarse(rules, &reading),
  };
  if (rules->changing && may_change(rules, rect, &cell, survey, 0)) {
    cell.is_mild =
        survey->ice_max_pct > 0 && !may_change(rules, rect, &cell, survey, POL_SHELTER_ICE_PCT);
    hope_for_the_best(survey, &cell);
    reading.survey.has_unknown = reading.heavy_somewhere = FALSE;
    cell.changes = TRUE;
    cell.coarse = is_coarse(rules, &reading);
    return cell;
  }
  cell.sea = is_uniform(survey) ? NULL : rules->sea;
  cell.conditions = pol_sea_mean(rules->sea, box, survey);
  /* A canal has no ice value. */
  if (cell.in_canal && isnan(cell.conditions.ice_pct))
    cell.conditions.ice_pct = survey->ice_min_pct;
  cell.worst_thickness_m = survey->thickness_max_m;
  cell.worst_current_mps[0] = survey->current_most_mps[0];
  cell.worst_current_mps[1] = survey->current_most_mps[1];
  return cell;
}

PolCell
pol_split_make_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                    PolGround ground, const PolRoom *room)
{
  PolWayCover cover = pol_ways_cover(rules->ways, rect, box);

  if (ground == POL_GROUND_LAND && !cover.in_canal)
    return (PolCell){.ground = ground};
  return make_cell(rules, rect, box, &cover, read_cell(rules, rect, box, ground, &cover), room);
}

PolSplitReason
pol_split_examine(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                  PolGround ground, PolCell *cell)
{
  PolWayCover cover = pol_ways_cover(rules->ways, rect, box);
  double size_m = pol_rect_get_size_m(rect);
  PolSplitReason reason;
  Reading reading;

  /* A way is narrow and was asked for, so neither the smallest cell nor a sketch may lose it. */
  if (size_m > cover.split_m && (ground != POL_GROUND_LAND || cover.near_canal))
    return POL_SPLIT_WAY;
  if (ground == POL_GROUND_LAND || size_m < 2 * rules->min_cell_m) {
    if (cell != NULL)
      *cell = pol_split_make_cell(rules, rect, box, ground, NULL);
    return POL_SPLIT_NONE;
  }
  reading = read_cell(rules, rect, box, ground, &cover);
  reason = rules->sketch ? judge_sketch(rules, rect, &reading) : judge(rules, rect, box, &reading);
  if (reason == POL_SPLIT_NONE && cell != NULL)
    *cell = make_cell(rules, rect, box, &cover, reading, NULL);
  return reason;
}
