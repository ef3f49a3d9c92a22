#include "route/timed/pol-sail.h"

#include "mesh/pol-resample.h"
#include "route/pol-rating.h"
#include "route/pol-trace.h"
#include "ship/pol-performance.h"

/* A line that was made for other times is not mended with longer waits than this. */
#define LONGEST_HOLD_S (12.0 * POL_HOUR_S)

/* Water must be open for this long before she enters it and after she leaves. Otherwise rounding
 * could decide whether a line is clear. */
#define SPARE_S (POL_PATIENCE_S / 2)

double
pol_wait_price(const PolProblem *problem, double wait_s)
{
  const PolShip *ship = pol_waters_get_ship(problem->fairway->waters);

  return wait_s * pol_cost_weigh((PolCost){POL_WAIT_SHARE * ship->speed_mps, 1,
                                           pol_ship_get_idle_fuel_kgps(ship)},
                                 &problem->weights);
}

/* Sets @best to what she lies in at @point, in the open one of @cells that has least ice there. */
static gboolean
find_best(const PolProblem *problem, const GArray *cells, PolPoint point, guint epoch,
          PolCell *best)
{
  gboolean found = FALSE;

  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    PolOutlook outlook = pol_rate_cache_look(problem->rate_cache, problem->fairway, cell, epoch);

    if (outlook.rates->closure != POL_OPEN)
      continue;

    PolCell own = outlook.cell->sea != NULL
                      ? pol_resample_point(outlook.cell, &problem->fairway->rects[cell], point)
                      : *outlook.cell;

    if (!found || pol_cell_get_worst_ice(&own) < pol_cell_get_worst_ice(best))
      *best = own;
    found = TRUE;
  }
  return found;
}

gboolean
pol_lie(const PolProblem *problem, PolPoint point, double from, double to, PolCost *cost,
        double *ice_pct)
{
  const PolShip *ship = pol_waters_get_ship(problem->fairway->waters);
  PolRect spot = pol_rect_around(point, POL_STEP_RAD);
  g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(guint));

  *cost = (PolCost){0, to - from, (to - from) * pol_ship_get_idle_fuel_kgps(ship)};
  *ice_pct = 0;
  pol_tiling_find(problem->fairway->tiling, &spot, cells);
  for (guint epoch = pol_rate_cache_find_epoch(problem->rate_cache, from); from < to; epoch++) {
    double end = MIN(pol_rate_cache_get_end(problem->rate_cache, epoch), to);
    PolCell best;

    if (!find_best(problem, cells, point, epoch, &best))
      return FALSE;
    cost->risk_s += (end - from) * fmax(POL_RIO_ICE_FREE - pol_cell_get_rio(&best, ship), 0);
    *ice_pct = MAX(*ice_pct, pol_cell_get_worst_ice(&best));
    from = end;
  }
  return TRUE;
}

typedef struct {
  const PolProblem *problem;
  GArray *line;
  double time;
  PolSailed result;
} Sailing;

static gboolean
hold_at(Sailing *sailing, const PolTurn *turn)
{
  PolCost cost;
  double ice_pct;

  if (!(turn->hold > sailing->time))
    return TRUE;
  if (!pol_lie(sailing->problem, turn->point, sailing->time, turn->hold, &cost, &ice_pct))
    return FALSE;
  pol_cost_add(&sailing->result.cost, cost);
  sailing->result.price += pol_wait_price(sailing->problem, cost.time_s) +
                           sailing->problem->weights.per_risk_s * cost.risk_s;
  sailing->time = turn->hold;
  return TRUE;
}

/* When she could go on into @cell, which is closed now; infinite if not soon. */
static double
find_opening(const Sailing *sailing, guint cell)
{
  PolRateCache *rate_cache = sailing->problem->rate_cache;

  for (guint epoch = pol_rate_cache_find_epoch(rate_cache, sailing->time); cell != POL_NONE;
       epoch++) {
    double end = pol_rate_cache_get_end(rate_cache, epoch);

    if (end - sailing->time > LONGEST_HOLD_S)
      break;
    if (pol_rate_cache_look(rate_cache, sailing->problem->fairway, cell, epoch + 1)
            .rates->closure == POL_OPEN)
      return end + POL_PATIENCE_S;
  }
  return INFINITY;
}

/* Whether she sails @stretch, from now until @time, only just after it opens or before it closes.
 * Along a side, the other cell may be open meanwhile. */
static gboolean
cuts_it_fine(const Sailing *sailing, const PolStretch *stretch, double time)
{
  const PolProblem *problem = sailing->problem;
  PolPoint middle = {(stretch->from.x + stretch->to.x) / 2, (stretch->from.y + stretch->to.y) / 2};
  double from = MAX(sailing->time - SPARE_S, g_array_index(sailing->line, PolTurn, 0).arrive);
  PolCost cost;
  double ice_pct;

  return pol_rate_cache_find_closure(problem->rate_cache, problem->fairway, stretch->cell, from,
                                     time + SPARE_S) != POL_NONE &&
         !pol_lie(problem, middle, from, time + SPARE_S, &cost, &ice_pct);
}

/* Sails from the turn @index to the next, which may be one that it has added. */
static gboolean
sail_leg(Sailing *sailing, guint index)
{
  const PolTurn *turn = &g_array_index(sailing->line, PolTurn, index);
  PolStretch stretch;
  PolTrace trace;

  pol_trace_init(&trace, sailing->problem, turn[0].point, turn[1].point);
  trace.time = sailing->time;
  while (pol_trace_next(&trace, &stretch)) {
    PolTurn halt = {stretch.from};

    if (stretch.closure == POL_OPEN) {
      if (cuts_it_fine(sailing, &stretch, trace.time)) {
        sailing->result.fault = stretch.cell;
        return FALSE;
      }
      pol_cost_add(&sailing->result.cost, stretch.cost);
      double price = pol_cost_weigh(stretch.cost, &sailing->problem->weights);

      sailing->result.price += price * (1 + stretch.toll);
      sailing->result.toll += price * stretch.toll;
      sailing->time = trace.time;
      if (stretch.pinch == POL_NONE || trace.done >= 1)
        continue;
      halt.point = stretch.to;
    }
    sailing->result.fault = stretch.closure == POL_OPEN ? stretch.pinch : stretch.cell;
    halt.hold = find_opening(sailing, sailing->result.fault);
    if (isinf(halt.hold))
      return FALSE;
    g_array_insert_val(sailing->line, index + 1, halt);
    break;
  }
  return TRUE;
}

PolSailed
pol_sail(const PolProblem *problem, GArray *line, double depart, PolStay stay)
{
  Sailing sailing = {problem, line, depart, {.fault = POL_NONE}};
  gboolean clear = TRUE;
  PolCost cost;
  double ice_pct;

  for (guint i = 0; clear && i < line->len; i++) {
    PolTurn *turn = &g_array_index(line, PolTurn, i);

    turn->arrive = sailing.time;
    if (i + 1 < line->len)
      clear = hold_at(&sailing, turn) && sail_leg(&sailing, i);
    else
      clear = pol_lie(problem, turn->point, sailing.time, pol_stay_get_end(stay, sailing.time),
                      &cost, &ice_pct);
  }
  if (clear)
    sailing.result.fault = POL_NONE;
  else
    sailing.result.price = INFINITY;
  return sailing.result;
}
