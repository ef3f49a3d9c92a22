#include "route/timed/pol-waits.h"

#include "route/timed/pol-sail.h"

/* She lingers only to save more than sailing for this long costs. */
#define HALT_S 600.0

/* A gate is to try one of its cells again, when an epoch is over. */
typedef struct {
  guint32 gate;
  guint32 cell;
  guint32 epoch;
} Retry;

static guint
hash_retry(gconstpointer data)
{
  const Retry *retry = data;

  return (retry->gate * 61 + retry->epoch) * 31 + retry->cell;
}

static gboolean
are_equal_retries(gconstpointer a, gconstpointer b)
{
  return memcmp(a, b, sizeof(Retry)) == 0;
}

/* A forecast of weather has many epochs in a day, and a stint for each would take too long. */
static GArray *
list_stints(const PolTimedSearch *search)
{
  GArray *stints = g_array_new(FALSE, FALSE, sizeof(guint32));
  guint32 stint = search->clock.first;
  double day = -INFINITY;

  for (guint epoch = stint; TRUE; epoch++) {
    double next_day =
        floor((search->depart + pol_timed_queries_get_end_s(&search->clock, epoch)) / POL_DAY_S);

    g_array_append_val(stints, stint);
    if (isinf(next_day))
      return stints;
    stint = next_day > day ? epoch + 1 : stint;
    day = next_day;
  }
}

void
pol_waits_init(PolTimedSearch *search)
{
  const PolProblem *problem = search->problem;

  search->lingers = pol_problem_may_linger(problem);
  search->stints = list_stints(search);
  search->wait_price = (float)pol_wait_price(problem, 1);
  search->halt_price = (float)pol_price_open_water(problem, HALT_S);
  search->retries = g_ptr_array_new_with_free_func(g_free);
  search->retried = g_hash_table_new(hash_retry, are_equal_retries);
}

void
pol_waits_clear(PolTimedSearch *search)
{
  g_array_unref(search->stints);
  g_hash_table_unref(search->retried);
  g_ptr_array_unref(search->retries);
}

static float
get_leave_s(const PolTimedSearch *search, guint epoch)
{
  return (float)(pol_timed_queries_get_end_s(&search->clock, epoch) + POL_PATIENCE_S);
}

/* The lane that promises most after a wait until @leave_s. Sets @key to that. */
static guint
find_best_lane(const PolTimedSearch *search, const PolGate *gate, float leave_s, float *key)
{
  guint best = 0;

  *key = INFINITY;
  for (guint i = 0; i < POL_N_LANES; i++) {
    float wait_s =
        gate->labels[i] != 0 ? leave_s - pol_get_label(search, gate->labels[i])->tally.time_s : 0;
    float own = gate->paid[i] + search->wait_price * MAX(wait_s, 0) + pol_gate_get_to_go(gate, i);

    best = own < *key ? i : best;
    *key = MIN(own, *key);
  }
  return best;
}

void
pol_waits_await(PolTimedSearch *search, guint gate, guint cell, guint epoch)
{
  Retry retry = {gate, cell, epoch};
  float key;

  if (!(get_leave_s(search, epoch) < search->until_s) ||
      g_hash_table_contains(search->retried, &retry))
    return;
  find_best_lane(search, pol_get_gate(search, gate), get_leave_s(search, epoch), &key);
  pol_heap_push(&search->queue, key, POL_RETRY | search->retries->len);
  g_ptr_array_add(search->retries, g_memdup2(&retry, sizeof retry));
  g_hash_table_add(search->retried, search->retries->pdata[search->retries->len - 1]);
}

/* She cannot wait at @gate, since it closes in @epoch. */
static void
fall_back(PolTimedSearch *search, const PolGate *gate, guint lane, guint epoch)
{
  const PolLabel *label = pol_get_label(search, gate->labels[lane]);

  if (label->parent != 0 && label->cell != POL_NONE)
    pol_waits_await(search, pol_get_label(search, label->parent)->gate, label->cell, epoch);
}

/* Of lying at @gate, in the safer of its cells, from @tally until @leave_s. */
static float
price_wait(PolTimedSearch *search, const PolGate *gate, PolTally tally, float leave_s)
{
  double per_risk_s = search->problem->weights.per_risk_s;
  double price = search->wait_price * (leave_s - tally.time_s), from_s = tally.time_s;

  for (guint epoch = tally.epoch; per_risk_s > 0 && from_s < leave_s; epoch++) {
    double to_s = MIN(pol_timed_queries_get_end_s(&search->clock, epoch), leave_s);
    float risk = INFINITY;

    for (guint bank = 0; bank < 2; bank++) {
      const PolRates *rates = pol_timed_queries_get_rates(&search->clock, gate->cells[bank], epoch);

      risk = rates->closure == POL_OPEN ? MIN(risk, rates->risk) : risk;
    }
    price += isfinite(risk) ? per_risk_s * risk * (to_s - from_s) : 0;
    from_s = to_s;
  }
  return (float)price;
}

/* The label @index after a wait until @leave_s. Two waits in a row are one. */
static PolLabel
wait_until(PolTimedSearch *search, guint index, float leave_s)
{
  const PolLabel *label = pol_get_label(search, index);
  float price = price_wait(search, pol_get_gate(search, label->gate), label->tally, leave_s);

  return (PolLabel){{label->tally.price + price, leave_s,
                     pol_timed_queries_advance(&search->clock, label->tally.epoch, leave_s)},
                    label->cell == POL_NONE ? label->parent : index,
                    label->gate,
                    POL_NONE,
                    label->lane};
}

guint
pol_waits_hold(PolTimedSearch *search, guint label, float leave_s)
{
  return pol_add_label(search, wait_until(search, label, leave_s));
}

gboolean
pol_waits_resume(PolTimedSearch *search, guint index, PolResumption *resumption)
{
  Retry retry = *(const Retry *)search->retries->pdata[index];
  const PolGate *gate = pol_get_gate(search, retry.gate);
  float leave_s = get_leave_s(search, retry.epoch);
  guint epoch = pol_timed_queries_advance(&search->clock, retry.epoch, leave_s);
  guint overtaken =
      pol_timed_queries_find_closure(&search->clock, gate->cells, gate->epochs[1], leave_s);
  float key;

  if (overtaken != POL_NONE) {
    fall_back(search, gate, find_best_lane(search, gate, leave_s, &key), overtaken);
    return FALSE;
  }
  if (!pol_timed_queries_is_open(&search->clock, retry.cell, epoch)) {
    pol_waits_await(search, retry.gate, retry.cell, epoch);
    return FALSE;
  }
  *resumption = (PolResumption){retry.gate, retry.cell};
  for (guint i = 0; i < POL_N_LANES; i++)
    if (gate->labels[i] != 0 && leave_s > pol_get_label(search, gate->labels[i])->tally.time_s)
      resumption->labels[i] = pol_waits_hold(search, gate->labels[i], leave_s);
  return TRUE;
}

static gboolean
is_shelter(PolTimedSearch *search, const PolGate *gate, guint first, guint last)
{
  for (guint epoch = first; epoch <= last; epoch++)
    if (!pol_timed_queries_is_shelter(&search->clock, gate->cells[0], epoch) &&
        !pol_timed_queries_is_shelter(&search->clock, gate->cells[1], epoch))
      return FALSE;
  return TRUE;
}

/* The gate at the same place as @index, for the stint that @epoch is in. */
static guint
find_later_gate(PolTimedSearch *search, guint index, guint epoch)
{
  const PolGate *gate = pol_get_gate(search, index);

  return gate->side != POL_NONE
             ? pol_gate_find(search, gate->side, pol_epoch_get_stint(search, epoch), epoch)
             : pol_gate_add_end(search, gate->lanes.origin, gate->cells[0], epoch);
}

/* The last epoch of the stint that @epoch is in. */
static guint
find_stint_end(const PolTimedSearch *search, guint epoch)
{
  while (isfinite(pol_timed_queries_get_end_s(&search->clock, epoch)) &&
         pol_epoch_get_stint(search, epoch + 1) <= epoch)
    epoch++;
  return epoch;
}

static void
linger_in_lane(PolTimedSearch *search, guint index, guint lane)
{
  const PolGate *gate = pol_get_gate(search, index);
  const PolLabel *from = pol_get_label(search, gate->labels[lane]);
  guint last = find_stint_end(search, from->tally.epoch);
  float leave_s = get_leave_s(search, last);
  PolLabel label;

  if (!(leave_s < search->until_s) ||
      !is_shelter(search, gate, from->tally.epoch,
                  pol_timed_queries_advance(&search->clock, last, leave_s)))
    return;
  label = wait_until(search, gate->labels[lane], leave_s);
  label.tally.price += from->cell != POL_NONE ? search->halt_price : 0;
  if (!pol_gate_is_promising(search, gate, lane, label.tally.price, leave_s))
    return;
  label.gate = find_later_gate(search, index, label.tally.epoch);
  if (label.tally.price < pol_get_gate(search, label.gate)->paid[lane])
    pol_gate_offer(search, label);
}

/* In open water that hardly changes, a wait can as well be put off to its edge. */
static gboolean
is_steady(const PolTimedSearch *search, const guint32 cells[2])
{
  const PolFairway *fairway = search->problem->fairway;
  const PolMesh *mesh = pol_waters_get_mesh(fairway->waters);

  for (guint bank = 0; bank < 2; bank++) {
    const PolCell *cell = pol_mesh_get_cell(mesh, fairway->mesh_cells[cells[bank]]);

    if (cell->changes && (!cell->is_mild || search->problem->weights.per_risk_s > 0))
      return FALSE;
  }
  return TRUE;
}

/* Whether a label of an earlier stint, waiting where the gate's @lane is, would do as well. */
static gboolean
is_outdone(const PolTimedSearch *search, const PolGate *gate, guint lane)
{
  PolTally own = pol_get_label(search, gate->labels[lane])->tally;

  for (guint i = search->gate_of[gate->side]; i != 0; i = pol_get_gate(search, i)->next) {
    const PolGate *other = pol_get_gate(search, i);

    if (other->stint < gate->stint && other->paid[lane] < own.price) {
      float wait_s = own.time_s - pol_get_label(search, other->labels[lane])->tally.time_s;

      if (wait_s >= 0 && other->paid[lane] + search->wait_price * wait_s <= own.price)
        return TRUE;
    }
  }
  return FALSE;
}

void
pol_waits_linger(PolTimedSearch *search, guint index)
{
  PolGate *gate = pol_get_gate(search, index);
  guint fresh = gate->fresh[0] | gate->fresh[1];
  gboolean steady = is_steady(search, gate->cells);

  for (guint lane = 0; lane < POL_N_LANES; lane++) {
    if (!(fresh >> lane & 1))
      continue;
    if (!steady) {
      linger_in_lane(search, index, lane);
    } else if (gate->side != POL_NONE && is_outdone(search, gate, lane)) {
      gate->fresh[0] &= ~(1 << lane);
      gate->fresh[1] &= ~(1 << lane);
    }
  }
}
