#include "route/pol-gates.h"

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
  g_array_append_val(search->gates, gate);
  return search->gates->len - 1;
}

guint
pol_gate_add_end(PolTimedSearch *search, PolPoint point, guint cell, guint epoch)
{
  return add_gate(
      search,
      (PolGate){
          .lanes.origin = point, .side = POL_NONE, .cells = {cell, cell}, .epochs = {epoch, epoch}},
      0);
}

/* Whether she could lie at @gate between its own time and @epoch. */
static inline gboolean
extend_gate(PolTimedSearch *search, PolGate *gate, guint epoch)
{
  while (epoch < gate->epochs[0] || epoch > gate->epochs[1]) {
    gboolean later = epoch > gate->epochs[1];
    guint next = later ? gate->epochs[1] + 1 : gate->epochs[0] - 1;

    if (!pol_clockwork_is_open(&search->clock, gate->cells[0], next) &&
        !pol_clockwork_is_open(&search->clock, gate->cells[1], next))
      return FALSE;
    gate->epochs[later] = next;
  }
  return TRUE;
}

guint
pol_gate_find(PolTimedSearch *search, guint index, guint epoch)
{
  const PolSide *side = pol_fairway_get_side(search->problem->fairway, index);

  for (guint i = search->gate_of[index]; i != 0; i = pol_get_gate(search, i)->next)
    if (extend_gate(search, pol_get_gate(search, i), epoch))
      return i;
  return search->gate_of[index] =
             add_gate(search,
                      (PolGate){.lanes = {.origin = pol_side_get_point(side, -INFINITY),
                                          .northwards = side->meridian},
                                .side = index,
                                .cells = {side->cells[0], side->cells[1]},
                                .epochs = {epoch, epoch},
                                .next = search->gate_of[index]},
                      (float)pol_side_get_length(side));
}
