/* What a timed search has reached. A side has a gate for each span of time in which she could lie
 * there. */
#pragma once

#include "route/pol-bound.h"
#include "route/pol-clockwork.h"
#include "route/pol-heap.h"
#include "route/pol-lanes.h"

/* One way of reaching a lane. It never changes, so the way back from it is always true. */
typedef struct {
  PolTally tally;
  guint32 parent; /* 0 at the start */
  guint32 gate;
  guint32 cell; /* that she came through; POL_NONE if she has waited here since the parent */
  guint32 lane;
} PolLabel;

/* At an end of the route it has no side and no length. */
typedef struct {
  float paid[POL_N_LANES];
  guint32 labels[POL_N_LANES];
  PolLanes lanes;
  float to_go; /* a lower bound: at the origin, and its slope along the side */
  float to_go_slope;
  float key; /* of its entry in the queue; infinite if it has none */
  guint32 side;
  guint32 cells[2];
  guint32 epochs[2]; /* between these she is known to be safe here */
  guint32 next;      /* on the same side */
  guint8 fresh[2];   /* lanes that have yet to be carried into each of the cells */
} PolGate;

struct _PolTimedSearch {
  const PolProblem *problem;
  const PolTerminus *goals;
  guint n_goals;
  double depart;
  float until_s;
  PolBound bound;
  float wait_price; /* of a second */
  float move_price; /* of a metre */

  PolClockwork clock;
  GArray *gates; /* the first of these two is unused */
  GArray *labels;
  guint32 *gate_of;   /* for each side, the first of its gates */
  guint8 *near_goal;  /* for each cell */
  guint32 *finishes;  /* for each goal, its best label; 0 for none */
  float worst_finish; /* the dearest of them; infinite while one is missing */
  GPtrArray *retries;
  GHashTable *retried;
  PolHeap queue;
};

static inline PolLabel *
pol_get_label(const PolTimedSearch *search, guint index)
{
  return &g_array_index(search->labels, PolLabel, index);
}

static inline PolGate *
pol_get_gate(const PolTimedSearch *search, guint index)
{
  return &g_array_index(search->gates, PolGate, index);
}

static inline guint
pol_add_label(PolTimedSearch *search, PolLabel label)
{
  g_array_append_val(search->labels, label);
  return search->labels->len - 1;
}

static inline PolPoint
pol_gate_get_point(const PolGate *gate, guint lane)
{
  PolPoint point = gate->lanes.origin;

  *(gate->lanes.northwards ? &point.y : &point.x) += gate->lanes.along[lane];
  return point;
}

static inline float
pol_gate_get_to_go(const PolGate *gate, guint lane)
{
  return MAX(gate->to_go + gate->to_go_slope * gate->lanes.along[lane], 0);
}

/* These two return a gate's index, and may move all gates. */
guint pol_gate_add_end(PolTimedSearch *search, PolPoint point, guint cell, guint epoch);

/* The gate of the side @index that holds in @epoch; a new one if there is none. */
guint pol_gate_find(PolTimedSearch *search, guint index, guint epoch);
