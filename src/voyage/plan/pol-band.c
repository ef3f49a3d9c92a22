#include "voyage/plan/pol-band.h"

#include "base/pol-parallel.h"
#include "geo/pol-units.h"
#include "route/pol-leg.h"
#include "route/pol-rating.h"
#include "route/static/pol-spread.h"
#include "voyage/pol-planner.h"

/* The true price is guessed to be over the sketch's by this share of it, and by this share of what
 * its route would cost more in the cells' mean ice. */
#define GUESS 0.004
#define GUESS_OF_MEAN 0.65
#define GUESS_IF_ROUGH 0.3

/* The search itself may be this much out, so a band is not drawn again for less. A ceiling that is
 * raised has as much to spare, or this share of its height over the bound. */
#define TOLERANCE 1.005
#define SPARE_GAP 0.3

/* The band is drawn again if more than a few of its cells flatter, and more than these shares of
 * them: the first if the sketch's own route crosses one. */
#define FEW_ROUGH 4
#define ROUGH_ON_ROUTE 0.1
#define ROUGH_BESIDE_ROUTE 0.3

/* With no route, the ceiling's height over the bound grows by this factor, at most so often. */
#define GROWTH 4
#define MAX_WIDENINGS 2

/* What lies outside the band is closed, and has a margin of up to this many times the one asked. */
#define MARGINS 2

static void
clear_route(gpointer route)
{
  g_clear_pointer(&((PolBandRoute *)route)->corridor, g_array_unref);
  g_clear_pointer(&((PolBandRoute *)route)->strip, pol_strip_free);
}

PolBand *
pol_band_new(const PolRequest *request, const GArray *aims)
{
  PolBand *band = g_new(PolBand, 1);

  *band = (PolBand){request, g_array_new(FALSE, FALSE, sizeof(PolBandRoute)),
                    g_array_new(FALSE, FALSE, sizeof(PolRect)),
                    g_array_new(FALSE, FALSE, sizeof(PolRect))};
  g_array_set_clear_func(band->routes, clear_route);
  for (guint section = 0; section + 1 < request->waypoints->len; section++)
    for (guint i = 0; i < aims->len; i++)
      g_array_append_vals(band->routes,
                          &(PolBandRoute){section, g_array_index(aims, PolWeights, i)}, 1);
  return band;
}

void
pol_band_free(PolBand *band)
{
  g_array_unref(band->routes);
  g_clear_pointer(&band->rects, g_array_unref);
  g_array_unref(band->rough);
  g_free(band);
}

PolBandRoute *
pol_band_get_route(const PolBand *band, guint section, const PolWeights *weights)
{
  for (guint i = 0; i < band->routes->len; i++) {
    PolBandRoute *route = &g_array_index(band->routes, PolBandRoute, i);

    if (route->section == section && pol_weights_equal(&route->weights, weights))
      return route;
  }
  return NULL;
}

void
pol_band_learn(PolBand *band, const PolBand *earlier)
{
  for (guint i = 0; i < band->routes->len; i++) {
    PolBandRoute *route = &g_array_index(band->routes, PolBandRoute, i);
    const PolBandRoute *known = pol_band_get_route(earlier, route->section, &route->weights);

    route->gap = known != NULL ? known->gap : 0;
  }
}

typedef struct {
  PolBand *band;
  const PolFairway *sketch;
  const PolBerth *berths;
  guint8 **marks; /* for each route, over the cells */
  GCancellable *cancellable;
} Drawing;

/* What the true route may cost, by the sketch's @corridor. */
static double
guess_price(const PolProblem *problem, const GArray *corridor, double bound)
{
  const PolCrossing *crossings = (const PolCrossing *)corridor->data;
  double price = (1 + GUESS) * bound;

  for (guint i = 0; i + 1 < corridor->len; i++) {
    PolOutlook best = pol_fairway_look(problem->fairway, crossings[i].cell);
    PolCell likely = *best.cell;
    PolCourseRates by_course;
    PolRates rates;

    if (!(likely.likely_ice_pct > likely.conditions.ice_pct))
      continue;
    likely.conditions.ice_pct = likely.likely_ice_pct;
    likely.conditions.current_east_mps = 0;
    rates = pol_rate_cell(pol_waters_get_ship(problem->fairway->waters), &likely, POL_NO_HOPE,
                          &by_course);
    if (rates.closure == POL_OPEN)
      price += (best.cell->coarse ? GUESS_IF_ROUGH : GUESS_OF_MEAN) *
               fmax(pol_leg_price(&rates, &problem->weights, crossings[i].point,
                                  crossings[i + 1].point) -
                        pol_leg_price(best.rates, &problem->weights, crossings[i].point,
                                      crossings[i + 1].point),
                    0);
  }
  return price;
}

static void
draw_route(guint index, gpointer data)
{
  const Drawing *drawing = data;
  PolBandRoute *route = &g_array_index(drawing->band->routes, PolBandRoute, index);
  const PolBerth *ends = &drawing->berths[route->section];
  PolProblem problem = {drawing->sketch, route->weights};
  g_autoptr(PolSpread) back = NULL;

  drawing->marks[index] = g_new0(guint8, pol_tiling_get_size(drawing->sketch->tiling));
  if (!pol_band_route_needs_sketch(route))
    return;
  g_clear_pointer(&route->corridor, g_array_unref);
  back = pol_spread_new_back(&problem, ends[0].spot, ends[1].spot, drawing->cancellable);
  route->corridor = back != NULL ? pol_spread_trace(back, ends[0].spot) : NULL;
  if (route->corridor == NULL)
    return;
  route->bound =
      pol_corridor_price(&problem, (PolCrossing *)route->corridor->data, route->corridor->len);
  if (route->ceiling > 0)
    route->height = MAX(route->ceiling, (1 + GUESS) * route->bound);
  else
    route->height =
        MAX(guess_price(&problem, route->corridor, route->bound), route->gap * route->bound);
  pol_spread_mark_band(back, route->height, drawing->marks[index], drawing->cancellable);
}

static gboolean
is_rough(const PolFairway *sketch, guint cell)
{
  return pol_fairway_look(sketch, cell).cell->coarse;
}

static gboolean
crosses_rough(const PolFairway *sketch, const GArray *corridor)
{
  for (guint i = 0; i + 1 < corridor->len; i++)
    if (is_rough(sketch, g_array_index(corridor, PolCrossing, i).cell))
      return TRUE;
  return FALSE;
}

static void
add_rect(PolBand *band, PolRect rect, double reach_m)
{
  double y = MAX(fabs((double)rect.south), fabs((double)rect.north)) * POL_STEP_RAD;
  double reach = (reach_m + MARGINS * pol_settings_get_widest_margin_m(&band->request->settings)) /
                 pol_mercator_scale(y);

  rect = pol_rect_grow(&rect, (gint32)(MIN(reach * exp(MIN(reach, 1)), 2) / POL_STEP_RAD));
  g_array_append_val(band->rects, rect);
  /* The index of these finds a cell only in its own turn of the globe. */
  if (rect.west < -POL_HALF_TURN || rect.east > POL_HALF_TURN) {
    gint32 shift = rect.west < -POL_HALF_TURN ? POL_TURN : -POL_TURN;

    g_array_append_vals(
        band->rects, &(PolRect){rect.west + shift, rect.south, rect.east + shift, rect.north}, 1);
  }
}

/* Adds the water that needs no sketch. */
static void
add_strips_and_berths(PolBand *band)
{
  for (guint i = 0; i < band->routes->len; i++) {
    const PolStrip *strip = g_array_index(band->routes, PolBandRoute, i).strip;

    for (guint k = 0; strip != NULL && k < strip->rects->len; k++)
      add_rect(band, g_array_index(strip->rects, PolRect, k), 0);
  }
  for (guint i = 0; band->has_berths && i < band->request->waypoints->len; i++) {
    PolPoint point = pol_mercator_from_position(pol_request_get_position(band->request, i));

    add_rect(band, pol_rect_around((PolPoint){pol_mercator_unwrap(point.x, 0), point.y}, 0),
             POL_MAX_MOVE_NM * POL_NM_M);
  }
}

typedef struct {
  PolBand *band;
  const PolSplitRules *rules;
  gboolean is_quick;
  GCancellable *cancellable;
} Finding;

static void
find_strip(guint index, gpointer data)
{
  const Finding *finding = data;
  const PolRequest *request = finding->band->request;
  PolBandRoute *route = &g_array_index(finding->band->routes, PolBandRoute, index);
  PolStripSpec spec = {finding->rules,
                       &request->ship,
                       route->weights,
                       {pol_request_get_position(request, route->section),
                        pol_request_get_position(request, route->section + 1)},
                       pol_settings_get_widest_margin_m(&request->settings),
                       finding->is_quick};

  route->strip = pol_strip_new(&spec, finding->cancellable);
  if (route->strip != NULL && request->hints.doubts_strips)
    route->strip->is_enough = FALSE;
}

void
pol_band_find_strips(PolBand *band, const PolSplitRules *rules, gboolean is_quick,
                     GCancellable *cancellable)
{
  pol_parallel_for(band->routes->len, find_strip, &(Finding){band, rules, is_quick, cancellable});
  if (!pol_band_needs_sketch(band))
    add_strips_and_berths(band);
}

gboolean
pol_band_needs_sketch(const PolBand *band)
{
  for (guint i = 0; i < band->routes->len; i++)
    if (pol_band_route_needs_sketch(&g_array_index(band->routes, PolBandRoute, i)))
      return TRUE;
  return FALSE;
}

const PolStrip *
pol_band_get_strip(const PolBand *band, guint section, const PolWeights *weights)
{
  const PolBandRoute *route = pol_band_get_route(band, section, weights);

  return route != NULL ? route->strip : NULL;
}

/* Returns how many cells are rough. */
static guint
list_rects(const Drawing *drawing)
{
  PolBand *band = drawing->band;
  const PolFairway *sketch = drawing->sketch;
  guint n_rough = 0;

  g_array_set_size(band->rects, 0);
  g_array_set_size(band->rough, 0);
  for (guint cell = 0; cell < pol_tiling_get_size(sketch->tiling); cell++) {
    gboolean is_marked = FALSE;

    for (guint i = 0; i < band->routes->len; i++)
      is_marked |= drawing->marks[i][cell];
    if (is_marked)
      add_rect(band, sketch->rects[cell], 0);
    if (is_marked && is_rough(sketch, cell)) {
      PolRect inside = pol_rect_grow(&sketch->rects[cell], -1);

      g_array_append_val(band->rough, inside);
      n_rough++;
    }
  }
  add_strips_and_berths(band);
  return n_rough;
}

gboolean
pol_band_draw(PolBand *band, const PolFairway *sketch, const PolBerth *berths,
              GCancellable *cancellable)
{
  guint n = band->routes->len;
  g_autofree guint8 **marks = g_new(guint8 *, n);
  Drawing drawing = {band, sketch, berths, marks, cancellable};
  gboolean all_arrived = TRUE, is_hopeful = FALSE;
  guint n_rough;

  pol_parallel_for(n, draw_route, &drawing);
  n_rough = list_rects(&drawing);
  for (guint i = 0; i < n; i++) {
    const PolBandRoute *route = &g_array_index(band->routes, PolBandRoute, i);

    all_arrived &= route->corridor != NULL || !pol_band_route_needs_sketch(route);
    is_hopeful |= route->corridor != NULL && crosses_rough(sketch, route->corridor);
    g_free(marks[i]);
  }
  g_debug("Sketch of %u cells: %u in the band, %u of them rough",
          pol_tiling_get_size(sketch->tiling), band->rects->len, n_rough);
  if (!all_arrived)
    pol_band_give_up(band);
  return all_arrived && n_rough > FEW_ROUGH &&
         n_rough > (is_hopeful ? ROUGH_ON_ROUTE : ROUGH_BESIDE_ROUTE) * band->rects->len;
}

double
pol_band_get_limit(const PolBand *band, const PolBandRoute *route)
{
  return band->rects != NULL ? TOLERANCE * route->height : 0;
}

gboolean
pol_band_hold(PolBand *band, guint section, const PolWeights *weights, double price)
{
  PolBandRoute *route = pol_band_get_route(band, section, weights);

  if (band->rects == NULL || !pol_band_route_needs_sketch(route))
    return FALSE;
  route->gap = route->bound > 0 ? price / route->bound : 0;
  if (price <= pol_band_get_limit(band, route))
    return FALSE;
  route->ceiling = price + MAX((TOLERANCE - 1) * price, SPARE_GAP * (price - route->bound));
  return TRUE;
}

gboolean
pol_band_add_berths(PolBand *band)
{
  gboolean is_new = band->rects != NULL && !band->has_berths;

  band->has_berths = TRUE;
  return is_new;
}

gboolean
pol_band_widen(PolBand *band)
{
  gboolean is_sketched = TRUE;

  if (band->rects == NULL)
    return FALSE;
  pol_band_add_berths(band);
  for (guint i = 0; i < band->routes->len; i++) {
    PolBandRoute *route = &g_array_index(band->routes, PolBandRoute, i);

    route->ceiling = route->bound + GROWTH * (route->height - route->bound);
    is_sketched &= pol_band_route_needs_sketch(route);
    if (route->strip != NULL)
      route->strip->is_enough = FALSE;
  }
  if (is_sketched && band->n_widenings++ == MAX_WIDENINGS)
    pol_band_give_up(band);
  return TRUE;
}

void
pol_band_give_up(PolBand *band)
{
  g_clear_pointer(&band->rects, g_array_unref);
}

double
pol_band_measure_contrast(const PolCell *best, const PolCell *worst, gconstpointer data)
{
  const PolBand *band = data;
  PolCourseRates by_course;
  PolRates rates[] = {pol_rate_cell(&band->request->ship, best, POL_NO_HOPE, &by_course),
                      pol_rate_cell(&band->request->ship, worst, POL_NO_HOPE, &by_course)};
  double most = 0;

  if (rates[0].closure != POL_OPEN || rates[1].closure != POL_OPEN)
    return INFINITY;
  for (guint i = 0;
       i < band->routes->len && g_array_index(band->routes, PolBandRoute, i).section == 0; i++) {
    const PolWeights *weights = &g_array_index(band->routes, PolBandRoute, i).weights;
    double least = pol_cost_weigh(pol_rates_get_least_per_m(&rates[0]), weights);
    double more = fabs(pol_cost_weigh(pol_rates_get_least_per_m(&rates[1]), weights) - least);

    most = more > 0 ? MAX(most, more / least) : most;
  }
  return most;
}
