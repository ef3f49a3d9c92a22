#include "field/pol-sea.h"

#include "field/pol-stack.h"
#include "field/pol-thickness.h"
#include "geo/pol-units.h"

/* Between these, water without an ice value is taken as ice-free. */
#define TEMPERATE_SOUTH_DEG (-55.0)
#define TEMPERATE_NORTH_DEG 40.0

struct _PolSea {
  PolDataset *dataset;
  PolSeaOptions options;
  int month;
  PolStack stacks[POL_N_QUANTITIES];
};

gboolean
pol_sea_options_equal(const PolSeaOptions *a, const PolSeaOptions *b)
{
  return a->start == b->start && a->average_days == b->average_days &&
         a->allow_unknown == b->allow_unknown &&
         (a->thickness_m == b->thickness_m || (isnan(a->thickness_m) && isnan(b->thickness_m)));
}

/* A day's grid is dated at its midnight, and must count for a ship that sails at noon. */
static PolTime
get_window_start(const PolDataset *dataset, PolTime start)
{
  if (start == POL_TIME_NONE)
    start = pol_dataset_get_first_time(dataset);
  if (start == POL_TIME_NONE)
    start = g_get_real_time() / G_USEC_PER_SEC;
  return start - (start % POL_DAY_S + POL_DAY_S) % POL_DAY_S;
}

PolSea *
pol_sea_new(PolDataset *dataset, const PolSeaOptions *options)
{
  PolSea *sea = g_atomic_rc_box_new0(PolSea);
  PolTime start = get_window_start(dataset, options->start);

  sea->dataset = pol_dataset_ref(dataset);
  sea->options = *options;
  sea->month = pol_time_get_month(start);
  for (guint i = 0; i < pol_dataset_get_n_layers(dataset); i++) {
    const PolLayer *layer = pol_dataset_get_layer(dataset, i);

    pol_stack_add(&sea->stacks[pol_layer_get_quantity(layer)], layer, start, options->average_days);
  }
  return sea;
}

PolSea *
pol_sea_ref(PolSea *sea)
{
  return g_atomic_rc_box_acquire(sea);
}

static void
sea_clear(gpointer data)
{
  PolSea *sea = data;

  for (int quantity = 0; quantity < POL_N_QUANTITIES; quantity++)
    pol_stack_clear(&sea->stacks[quantity]);
  pol_dataset_unref(sea->dataset);
}

void
pol_sea_unref(PolSea *sea)
{
  g_atomic_rc_box_release_full(sea, sea_clear);
}

PolDataset *
pol_sea_get_dataset(const PolSea *sea)
{
  return sea->dataset;
}

const PolSeaOptions *
pol_sea_get_options(const PolSea *sea)
{
  return &sea->options;
}

PolSeaDates
pol_sea_get_dates(const PolSea *sea)
{
  const PolStack *ice = &sea->stacks[POL_QUANTITY_ICE];
  PolSeaDates dates = {0, 0, POL_TIME_NONE, POL_TIME_NONE};

  for (guint i = 0; i < ice->n; i++)
    pol_sea_dates_merge(&dates, ice->averages[i].dates);
  return dates;
}

PolSeaDates
pol_sea_get_dates_at(const PolSea *sea, PolQuantity quantity, PolPosition position)
{
  gssize pixel;
  const PolAverage *average = pol_stack_find(&sea->stacks[quantity], position, &pixel);

  return average != NULL ? average->dates : (PolSeaDates){0, 0, POL_TIME_NONE, POL_TIME_NONE};
}

double
pol_sea_sample(const PolSea *sea, PolQuantity quantity, PolPosition position)
{
  guint32 assumed = 0;

  return pol_stack_look_up(&sea->stacks[quantity], position, &assumed);
}

static PolHazard
get_hazard_kind(const PolAreas *areas)
{
  return pol_areas_get_kind(areas) == POL_AREAS_ICEBERGS ? POL_HAZARD_ICEBERG : POL_HAZARD_AVOID;
}

PolHazard
pol_sea_get_hazard(const PolSea *sea, PolPosition position)
{
  for (guint i = 0; i < pol_dataset_get_n_areas(sea->dataset); i++) {
    const PolAreas *areas = pol_dataset_get_areas(sea->dataset, i);

    if (pol_areas_get_closed(areas) != NULL &&
        pol_coast_is_land(pol_areas_get_closed(areas), position))
      return get_hazard_kind(areas);
  }
  return POL_HAZARD_NONE;
}

/* Why water without an ice value is taken as ice-free at @lat_deg; 0 if it is not. */
static PolAssumed
find_excuse(const PolSeaOptions *options, gboolean has_ice, double lat_deg)
{
  if (!has_ice)
    return POL_ASSUMED_NO_ICE_LAYER;
  if (lat_deg >= TEMPERATE_SOUTH_DEG && lat_deg <= TEMPERATE_NORTH_DEG)
    return POL_ASSUMED_TEMPERATE;
  return options->allow_unknown ? POL_ASSUMED_ALLOWED : 0;
}

static PolAssumed
excuse_gap(const PolSea *sea, double lat_deg)
{
  return find_excuse(&sea->options, sea->stacks[POL_QUANTITY_ICE].n > 0, lat_deg);
}

static inline float
ice_at(const PolSea *sea, PolPosition position, guint32 *assumed)
{
  float ice_pct = pol_stack_look_up(&sea->stacks[POL_QUANTITY_ICE], position, assumed);

  if (!isnan(ice_pct))
    return ice_pct;

  PolAssumed excuse = excuse_gap(sea, position.lat_deg);

  *assumed |= excuse;
  return excuse ? 0 : NAN;
}

static inline float
current_at(const PolSea *sea, PolQuantity quantity, PolPosition position, guint32 *assumed)
{
  float current_mps = pol_stack_look_up(&sea->stacks[quantity], position, assumed);

  if (!isnan(current_mps))
    return current_mps;
  *assumed |= sea->stacks[quantity].n > 0 ? POL_ASSUMED_SLACK : 0;
  return 0;
}

static void
assume_thickness(const PolSeaOptions *options, int month, PolPosition position,
                 PolConditions *conditions)
{
  gboolean given = !isnan(options->thickness_m);
  PolAssumed regional = position.lat_deg < 0 ? POL_ASSUMED_TABLE_ICE : POL_ASSUMED_ARCTIC_ICE;

  conditions->thickness_m =
      given ? (float)options->thickness_m : pol_regional_thickness_m(position, month);
  if (conditions->ice_pct > 0)
    conditions->assumed |= given ? POL_ASSUMED_GIVEN_THICKNESS : regional;
}

void
pol_conditions_complete(PolConditions *conditions, const PolBox *box, gboolean has_ice, int month,
                        const PolSeaOptions *options)
{
  PolPosition centre = pol_box_get_centre(box);

  if (isnan(conditions->ice_pct)) {
    PolAssumed south = find_excuse(options, has_ice, box->south_deg);
    PolAssumed north = find_excuse(options, has_ice, box->north_deg);

    conditions->ice_pct = south && north ? 0 : NAN;
    conditions->assumed |= south && north ? south | north : 0;
  }
  /* Ice of no thickness would be as good as open water. */
  if (!(conditions->thickness_m > 0) || !isnan(options->thickness_m))
    assume_thickness(options, month, centre, conditions);
  if (!(conditions->density_kgm3 > 0))
    conditions->density_kgm3 = pol_seasonal_density_kgm3(centre, month);
}

PolConditions
pol_sea_at(const PolSea *sea, PolPosition position)
{
  PolConditions conditions = {0};
  guint32 *assumed = &conditions.assumed;

  conditions.ice_pct = ice_at(sea, position, assumed);
  conditions.current_east_mps = current_at(sea, POL_QUANTITY_CURRENT_EAST, position, assumed);
  conditions.current_north_mps = current_at(sea, POL_QUANTITY_CURRENT_NORTH, position, assumed);
  conditions.thickness_m =
      pol_stack_look_up(&sea->stacks[POL_QUANTITY_THICKNESS], position, assumed);
  conditions.density_kgm3 = pol_seasonal_density_kgm3(position, sea->month);
  /* Another product may see ice where this one gives it no thickness. */
  if (!(conditions.thickness_m > 0))
    assume_thickness(&sea->options, sea->month, position, &conditions);
  if (sea->stacks[POL_QUANTITY_DEPTH].n > 0 &&
      isnan(pol_sea_sample(sea, POL_QUANTITY_DEPTH, position)))
    *assumed |= POL_ASSUMED_DEEP;
  return conditions;
}

/* Drawn in by a millimetre, so that a box which follows the pixels' edges sees only its own. */
static PolBox
get_interior(const PolBox *box)
{
  double lat_deg = MIN(1e-8, (box->north_deg - box->south_deg) / 4);
  double lon_deg = MIN(1e-8, (box->east_deg - box->west_deg) / 4);

  return (PolBox){box->south_deg + lat_deg, box->west_deg + lon_deg, box->north_deg - lat_deg,
                  box->east_deg - lon_deg};
}

/* A gap means one thing in the temperate belt and another beyond it, so each has its own look. */
static PolRange
get_ice_range(const PolSea *sea, const PolBox *box, double *pixel_m)
{
  static const double belts_deg[][2] = {{-INFINITY, TEMPERATE_SOUTH_DEG - 1e-12},
                                        {TEMPERATE_SOUTH_DEG, TEMPERATE_NORTH_DEG},
                                        {TEMPERATE_NORTH_DEG + 1e-12, INFINITY}};
  PolRange range = POL_RANGE_EMPTY;

  for (guint i = 0; i < G_N_ELEMENTS(belts_deg); i++) {
    PolBox part = {MAX(box->south_deg, belts_deg[i][0]), box->west_deg,
                   MIN(box->north_deg, belts_deg[i][1]), box->east_deg};

    if (part.south_deg > part.north_deg)
      continue;

    PolRange own = pol_stack_get_range(&sea->stacks[POL_QUANTITY_ICE], &part, pixel_m);
    PolAssumed excuse = own.has_gap ? excuse_gap(sea, part.south_deg) : 0;

    if (excuse) {
      pol_range_merge(&own, (PolRange){0, 0, excuse, FALSE});
      own.has_gap = FALSE;
    }
    pol_range_merge(&range, own);
  }
  return range;
}

static PolRange
get_current_range(const PolSea *sea, PolQuantity quantity, const PolBox *box, double *pixel_m)
{
  PolRange range = pol_stack_get_range(&sea->stacks[quantity], box, pixel_m);

  if (range.has_gap)
    pol_range_merge(&range, (PolRange){0});
  return range;
}

static void
survey_hazards(const PolSea *sea, const PolBox *box, PolSurvey *survey)
{
  for (guint i = 0; i < pol_dataset_get_n_areas(sea->dataset) && !survey->hazard_throughout; i++) {
    const PolAreas *areas = pol_dataset_get_areas(sea->dataset, i);
    const PolCoast *closed = pol_areas_get_closed(areas);
    PolGround ground = closed != NULL ? pol_coast_classify(closed, box) : POL_GROUND_WATER;

    if (ground != POL_GROUND_WATER) {
      survey->hazard = get_hazard_kind(areas);
      survey->hazard_throughout = ground == POL_GROUND_LAND;
    }
  }
}

PolSurvey
pol_sea_survey(const PolSea *sea, const PolBox *box)
{
  PolSurvey survey = {.ice_pixel_m = INFINITY,
                      .current_pixel_m = INFINITY,
                      .thickness_pixel_m = INFINITY,
                      .depth_pixel_m = INFINITY};
  PolBox interior = get_interior(box);
  PolRange ice = get_ice_range(sea, &interior, &survey.ice_pixel_m);
  PolRange east =
      get_current_range(sea, POL_QUANTITY_CURRENT_EAST, &interior, &survey.current_pixel_m);
  PolRange north =
      get_current_range(sea, POL_QUANTITY_CURRENT_NORTH, &interior, &survey.current_pixel_m);
  PolRange thickness = pol_stack_get_range(&sea->stacks[POL_QUANTITY_THICKNESS], &interior,
                                           &survey.thickness_pixel_m);
  PolRange depth =
      pol_stack_get_range(&sea->stacks[POL_QUANTITY_DEPTH], &interior, &survey.depth_pixel_m);

  survey_hazards(sea, &interior, &survey);
  /* Where it ends, the assumed thickness may be anything. */
  if (thickness.min <= thickness.max)
    survey.thickness_spread_m = thickness.has_gap ? INFINITY : thickness.max - thickness.min;
  survey.depth_min_m = depth.min;
  survey.depth_max_m = depth.has_gap ? INFINITY : depth.max;
  survey.has_known = ice.min <= ice.max;
  survey.has_unknown = ice.has_gap;
  survey.ice_min_pct = survey.has_known ? ice.min : 0;
  survey.ice_max_pct = survey.has_known ? ice.max : 0;
  survey.current_spread_mps = MAX(east.max - east.min, north.max - north.min);
  return survey;
}

/* The mean of a lattice of values, for a box whose @range has no gap. Any quantity but ice is 0
 * where it has none. */
static float
sample_mean(const PolSea *sea, PolQuantity quantity, const PolBox *box, PolRange range,
            double pixel_m)
{
  if (range.min == range.max)
    return range.min;

  double high_deg = box->north_deg - box->south_deg;
  double wide_deg = box->east_deg - box->west_deg;
  int n = high_deg * POL_DEGREE_RAD * POL_WGS84_RADIUS_M <= 3 * pixel_m ? 4 : 8;
  guint32 assumed = 0;
  double sum = 0;

  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      PolPosition position = {box->south_deg + (j + 0.5) / n * high_deg,
                              box->west_deg + (i + 0.5) / n * wide_deg};

      sum += quantity == POL_QUANTITY_ICE ? ice_at(sea, position, &assumed)
                                          : current_at(sea, quantity, position, &assumed);
    }
  }
  return (float)(sum / (n * n));
}

static float
mean_current(const PolSea *sea, PolQuantity quantity, const PolBox *box)
{
  double pixel_m = INFINITY;
  PolRange range = get_current_range(sea, quantity, box, &pixel_m);

  return sample_mean(sea, quantity, box, range, pixel_m);
}

/* Where some of it has to be assumed, the thickest counts. */
static void
add_mean_thickness(const PolSea *sea, const PolBox *box, PolConditions *mean)
{
  double lat_deg = (box->south_deg + box->north_deg) / 2;
  double pixel_m = INFINITY;
  PolRange range = pol_stack_get_range(&sea->stacks[POL_QUANTITY_THICKNESS], box, &pixel_m);

  if (!range.has_gap && range.min > 0) {
    mean->thickness_m = sample_mean(sea, POL_QUANTITY_THICKNESS, box, range, pixel_m);
    return;
  }
  assume_thickness(&sea->options, sea->month, (PolPosition){lat_deg, box->west_deg}, mean);
  range.max = MAX(range.max, mean->thickness_m);
  assume_thickness(&sea->options, sea->month, (PolPosition){lat_deg, box->east_deg}, mean);
  mean->thickness_m = MAX(range.max, mean->thickness_m);
}

PolConditions
pol_sea_mean(const PolSea *sea, const PolBox *box)
{
  PolBox interior = get_interior(box);
  PolPosition centre = pol_box_get_centre(box);
  double pixel_m = INFINITY;
  PolRange ice = get_ice_range(sea, &interior, &pixel_m);
  PolConditions mean = {
      .ice_pct = ice.has_gap ? NAN : sample_mean(sea, POL_QUANTITY_ICE, &interior, ice, pixel_m),
      .current_east_mps = mean_current(sea, POL_QUANTITY_CURRENT_EAST, &interior),
      .current_north_mps = mean_current(sea, POL_QUANTITY_CURRENT_NORTH, &interior),
      .density_kgm3 = pol_seasonal_density_kgm3(centre, sea->month),
      .assumed = ice.assumed,
  };

  add_mean_thickness(sea, &interior, &mean);
  return mean;
}
