#include "route/timed/pol-gates.h"

static guint
add_gate(PolTimedSearch *search, PolGate gate, float length)
{
  PolParallel at = pol_mercator_parallel(gate.lanes.origin.y);

  for (int i = 0; i < POL_N_LANES; i++) {
    gate.paid[i] = INFINITY;
    gate.lanes.along[i] = length * (float)i / (POL_N_LANES - 1);
  }
  pol_lanes_measure(&gate.lanes, (float)at.scale_m, (float)at.sin_lat);
  gate.to_go = pol_bound_along(&search->bound, gate.lanes.origin, at, gate.lanes.northwards, length,
                               &gate.to_go_slope);
  gate.key = INFINITY;
  if (search->n_gates == search->gates_room)
    search->gates = pol_grow_large(search->gates, &search->gates_room, sizeof gate);
  search->gates[search->n_gates] = gate;
  return search->n_gates++;
}

guint
pol_gate_add_end(PolTimedSearch *search, PolPoint point, guint cell, guint epoch)
{
  return add_gate(search,
                  (PolGate){.lanes.origin = point,
                            .side = POL_NONE,
                            .cells = {cell, cell},
                            .epochs = {epoch, epoch},
                            .stint = epoch},
                  0);
}

/* Whether she could lie at @gate between its own time and @epoch. */
static inline gboolean
extend_gate(PolTimedSearch *search, PolGate *gate, guint epoch)
{
  while (epoch < gate->epochs[0] || epoch > gate->epochs[1]) {
    gboolean later = epoch > gate->epochs[1];
    guint next = later ? gate->epochs[1] + 1 : gate->epochs[0] - 1;

    if (!pol_timed_queries_is_open(&search->clock, gate->cells[0], next) &&
        !pol_timed_queries_is_open(&search->clock, gate->cells[1], next))
      return FALSE;
    gate->epochs[later] = next;
  }
  return TRUE;
}

guint
pol_gate_find(PolTimedSearch *search, guint index, guint stint, guint epoch)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, index);

  for (guint i = search->gate_of[index]; i != 0; i = pol_get_gate(search, i)->next)
    if (pol_get_gate(search, i)->stint == stint &&
        extend_gate(search, pol_get_gate(search, i), epoch))
      return i;
  return search->gate_of[index] =
             add_gate(search,
                      (PolGate){.lanes = {.origin = pol_side_get_point(side, -INFINITY),
                                          .northwards = side->meridian},
                                .side = index,
                                .cells = {side->cells[0], side->cells[1]},
                                .epochs = {epoch, epoch},
                                .stint = stint,
                                .next = search->gate_of[index]},
                      (float)pol_side_get_length(side));
}

guint
pol_gate_offer(PolTimedSearch *search, PolLabel label)
{
  PolGate *gate = pol_get_gate(search, label.gate);
  guint index = pol_add_label(search, label);

  if (label.tally.price < gate->paid[label.lane]) {
    gate->paid[label.lane] = label.tally.price;
    gate->labels[label.lane] = index;
    for (guint bank = 0; bank < 2; bank++) {
      gboolean onwards = gate->side != POL_NONE ? gate->cells[bank] != label.cell : bank == 0;

      gate->fresh[bank] = (gate->fresh[bank] & ~(1 << label.lane)) | onwards << label.lane;
    }
    pol_gate_queue(search, label.gate, label.tally.price + pol_gate_get_to_go(gate, label.lane));
  }
  return index;
}

guint
pol_gate_start(PolTimedSearch *search, PolPoint point, guint cell, float price)
{
  guint first = search->clock.first;

  return pol_gate_offer(
      search, (PolLabel){{price, 0, first}, 0, pol_gate_add_end(search, point, cell, first), cell});
}

guint
pol_gate_end(PolTimedSearch *search, PolLabel label, PolPoint point)
{
  label.gate = pol_gate_add_end(search, point, label.cell, label.tally.epoch);
  return pol_add_label(search, label);
}

void
pol_gate_finish(PolTimedSearch *search, guint goal, PolLabel label, PolPoint point)
{
  search->finishes[goal] = pol_gate_end(search, label, point);
  search->worst_finish = 0;
  for (guint i = 0; i < search->n_goals; i++) {
    float price = search->finishes[i] != 0 ? pol_get_label(search, search->finishes[i])->tally.price
                                           : INFINITY;

    search->worst_finish = MAX(search->worst_finish, price);
  }
}
