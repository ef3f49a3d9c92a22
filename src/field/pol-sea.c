#include "field/motion/pol-pressure.h"
#include "field/pol-sea-private.h"
#include "field/pol-thickness.h"

gboolean
pol_sea_options_equal(const PolSeaOptions *a, const PolSeaOptions *b)
{
  return a->start == b->start && a->average_days == b->average_days &&
         a->allow_unknown == b->allow_unknown && a->ice_class == b->ice_class &&
         a->decayed == b->decayed && a->instant == b->instant &&
         a->thickness_factor == b->thickness_factor && a->iceberg_growth_m == b->iceberg_growth_m &&
         a->spares_young == b->spares_young &&
         (a->thickness_m == b->thickness_m || (isnan(a->thickness_m) && isnan(b->thickness_m)));
}

PolSea *
pol_sea_new_empty(PolDataset *dataset, const PolSeaOptions *options)
{
  PolSea *sea = g_atomic_rc_box_new0(PolSea);

  sea->dataset = pol_dataset_ref(dataset);
  sea->options = *options;
  sea->placements = g_ptr_array_new();
  sea->areas = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);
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

  for (int stack = 0; stack < POL_N_STACKS; stack++)
    pol_stack_clear(&sea->stacks[stack]);
  g_ptr_array_unref(sea->placements);
  g_ptr_array_unref(sea->areas);
  g_clear_pointer(&sea->pressure, pol_average_unref);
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
    pol_sea_dates_merge(&dates, ice->tiers[i].average->dates);
  return dates;
}

PolSeaDates
pol_sea_get_leading_dates(const PolSea *sea)
{
  const PolStack *ice = &sea->stacks[POL_QUANTITY_ICE];

  return ice->n > 0 ? ice->tiers[0].average->dates : pol_sea_get_dates(sea);
}

const PolAreas *
pol_sea_get_areas(const PolSea *sea, guint index)
{
  return sea->areas->pdata[index];
}

PolSeaDates
pol_sea_get_dates_at(const PolSea *sea, PolQuantity quantity, PolPosition position)
{
  const PolAverage *average = pol_stack_find(&sea->stacks[quantity], position).average;

  return average != NULL ? average->dates : (PolSeaDates){0, 0, POL_TIME_NONE, POL_TIME_NONE};
}

double
pol_sea_sample(const PolSea *sea, PolQuantity quantity, PolPosition position)
{
  guint32 assumed = 0;

  return pol_stack_look_up(&sea->stacks[quantity], position, &assumed);
}

/* Why water without an ice value is taken as ice-free at @lat_deg; 0 if it is not. */
static PolAssumed
find_excuse(const PolSeaOptions *options, gboolean has_ice, double lat_deg)
{
  if (!has_ice)
    return POL_ASSUMED_NO_ICE_LAYER;
  if (lat_deg >= POL_TEMPERATE_SOUTH_DEG && lat_deg <= POL_TEMPERATE_NORTH_DEG)
    return POL_ASSUMED_TEMPERATE;
  return options->allow_unknown ? POL_ASSUMED_ALLOWED : 0;
}

PolAssumed
pol_sea_excuse_gap(const PolSea *sea, double lat_deg)
{
  return find_excuse(&sea->options, sea->stacks[POL_QUANTITY_ICE].n > 0, lat_deg);
}

void
pol_assume_thickness(const PolSeaOptions *options, int month, PolPosition position,
                     PolConditions *conditions)
{
  gboolean given = !isnan(options->thickness_m);
  PolAssumed regional = position.lat_deg < 0 ? POL_ASSUMED_TABLE_ICE : POL_ASSUMED_ARCTIC_ICE;

  conditions->thickness_m = pol_sea_scale_thickness(
      options, given ? (float)options->thickness_m : pol_regional_thickness_m(position, month));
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
    pol_assume_thickness(options, month, centre, conditions);
  if (!(conditions->density_kgm3 > 0))
    conditions->density_kgm3 = pol_seasonal_density_kgm3(centre, month);
  conditions->rio = (float)pol_polaris_get_rio(options->ice_class, options->decayed,
                                               conditions->ice_pct, conditions->thickness_m);
}

/* NaN unless a chart gives the ice at @position, and tells this of it. */
static float
find_charted(const PolSea *sea, PolFacet facet, PolPosition position)
{
  PolStackValue ice = {0};

  if (pol_dataset_get_n_areas(sea->dataset) > 0)
    ice = pol_stack_find(&sea->stacks[POL_QUANTITY_ICE], position);
  return ice.average != NULL && ice.average->facets[facet] != NULL
             ? pol_pyramid_get_value(ice.average->facets[facet], ice.pixel, &ice.assumed)
             : NAN;
}

static float
find_facet(const PolSea *sea, PolFacet facet, PolPosition position, const PolConditions *at)
{
  float charted = at->ice_pct > 0 ? find_charted(sea, facet, position) : NAN;

  return !isnan(charted) ? charted
                         : pol_sea_work_out(&sea->options, facet, at->ice_pct, at->thickness_m);
}

PolConditions
pol_sea_at(const PolSea *sea, PolPosition position)
{
  PolConditions at = {0};

  at.ice_pct = pol_sea_look_up(sea, POL_QUANTITY_ICE, position, &at.assumed);
  at.current_east_mps = pol_sea_look_up(sea, POL_QUANTITY_CURRENT_EAST, position, &at.assumed);
  at.current_north_mps = pol_sea_look_up(sea, POL_QUANTITY_CURRENT_NORTH, position, &at.assumed);
  at.wind_east_mps = pol_sea_look_up(sea, POL_QUANTITY_WIND_EAST, position, &at.assumed);
  at.wind_north_mps = pol_sea_look_up(sea, POL_QUANTITY_WIND_NORTH, position, &at.assumed);
  at.wave_m = pol_sea_look_up(sea, POL_QUANTITY_WAVE_HEIGHT, position, &at.assumed);
  at.thickness_m = pol_sea_look_up(sea, POL_QUANTITY_THICKNESS, position, &at.assumed);
  at.density_kgm3 = pol_seasonal_density_kgm3(position, sea->month);
  pol_sea_look_up(sea, POL_QUANTITY_DEPTH, position, &at.assumed);
  /* Another product may see ice where this one gives it no thickness. */
  if (!(at.thickness_m > 0))
    pol_assume_thickness(&sea->options, sea->month, position, &at);
  at.rio = find_facet(sea, POL_FACET_RIO, position, &at);
  if (sea->options.spares_young && at.ice_pct > 0) {
    float counted_pct = find_facet(sea, POL_FACET_COUNTED, position, &at);

    at.young_pct = MAX(at.ice_pct - counted_pct, 0);
  }
  if (sea->stacks[POL_QUANTITY_RIDGES].n > 0) {
    float ridge_m = pol_stack_find(&sea->stacks[POL_QUANTITY_RIDGES], position).value;

    at.ridge_m = isnan(ridge_m) ? 0 : MAX(ridge_m, POL_NO_RIDGES_M);
  }
  if (sea->pressure != NULL && at.ice_pct >= POL_CLOSE_ICE_PCT &&
      pol_pressure_is_at(sea->pressure, position))
    at.assumed |= POL_ASSUMED_PRESSURE;
  return at;
}

void
pol_sea_get_worst_weather(const PolSea *sea, PolPosition position, float *wind_mps, float *wave_m)
{
  float wind = pol_stack_find(&sea->stacks[POL_STACK_WORST_WIND], position).value;
  float wave = pol_stack_find(&sea->stacks[POL_STACK_WORST_WAVES], position).value;

  *wind_mps = isnan(wind) ? 0 : wind;
  *wave_m = isnan(wave) ? 0 : wave;
}

/* Lowers @share to where a figure that runs from @from to @to is first a whole number, after
 * @least_share. */
static inline void
find_whole(double from, double to, double least_share, double *share)
{
  double start = from + least_share * (to - from);
  double own = ((to > from ? floor(start) + 1 : ceil(start) - 1) - from) / (to - from);

  if (own > least_share && own < *share)
    *share = own;
}

/* The way is halved until it is all on @placement's table or all off it, and does not leap a seam.
 */
static double
find_pixel_edge(const PolPlacement *placement, PolPosition from, PolPosition to, double least_share)
{
  PolGridPoint a = pol_placement_project(placement, from);
  PolGridPoint b = pol_placement_project(placement, to);
  double share = 1;

  while (share > 2 * least_share &&
         (!isnan(a.column) != !isnan(b.column) ||
          (pol_placement_wraps(placement) &&
           2 * fabs(b.column - a.column) > pol_placement_get_width(placement)))) {
    to = (PolPosition){(from.lat_deg + to.lat_deg) / 2, (from.lon_deg + to.lon_deg) / 2};
    b = pol_placement_project(placement, to);
    share /= 2;
  }

  double part = 1;

  find_whole(a.column, b.column, least_share / share, &part);
  find_whole(a.row, b.row, least_share / share, &part);
  return part * share;
}

double
pol_sea_find_edge(const PolSea *sea, PolPosition from, PolPosition to, double least_share)
{
  double share = 1;

  for (guint i = 0; i < sea->placements->len; i++) {
    double own = find_pixel_edge(sea->placements->pdata[i], from, to, least_share);

    share = MIN(share, own);
  }
  if (isnan(sea->options.thickness_m))
    find_whole(from.lon_deg / POL_SECTOR_STEP_DEG, to.lon_deg / POL_SECTOR_STEP_DEG, least_share,
               &share);
  if (isnan(sea->options.thickness_m) && from.lat_deg > 0)
    find_whole(from.lat_deg, to.lat_deg, least_share, &share);
  return share;
}

double
pol_sea_get_pixel_m(const PolSea *sea, PolPosition position)
{
  double pixel_m = INFINITY;

  for (guint i = 0; i < sea->placements->len; i++)
    if (pol_placement_find(sea->placements->pdata[i], position) >= 0)
      pixel_m = fmin(pixel_m, pol_placement_pixel_m(sea->placements->pdata[i], position));
  return pixel_m;
}

const PolPlacement *
pol_sea_get_plain_grid(const PolSea *sea)
{
  const PolStack *ice = &sea->stacks[POL_QUANTITY_ICE];
  const PolPlacement *grid = ice->n > 0 ? ice->tiers[0].average->placement : NULL;

  if (grid == NULL || sea->stacks[POL_QUANTITY_CURRENT_EAST].n > 0 ||
      sea->stacks[POL_QUANTITY_WIND_EAST].n > 0)
    return NULL;
  for (guint i = 0; i < sea->placements->len; i++) {
    const PolPlacement *other = sea->placements->pdata[i];

    if (other != grid && !pol_placement_matches(grid, other) &&
        pol_placement_get_spacing_m(other) < 1.9 * pol_placement_get_spacing_m(grid))
      return NULL;
  }
  return grid;
}
