/* What a timed search has reached. A side has a gate for each span of time in which she could lie
 * there.
 *
 * The cheapest way to a point need not lead on to the cheapest route, since a dearer one may get
 * there on a better day. So if she may linger, a side also has gates for each stint: the day on
 * which she last set off. Within a stint only the cheapest way is kept, and so she never roams
 * about to pass the time. */
#pragma once

#include "base/pol-memory.h"
#include "route/pol-bound.h"
#include "route/pol-heap.h"
#include "route/pol-lanes.h"
#include "route/timed/pol-timed-queries.h"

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
  guint32 stint;
  guint32 next;    /* on the same side */
  guint8 fresh[2]; /* lanes that have yet to be carried into each of the cells */
} PolGate;

struct _PolTimedSearch {
  const PolProblem *problem;
  PolTerminus *goals;
  guint n_goals;
  double depart;
  float until_s;
  PolBound bound;
  float move_price;  /* of a metre */
  float s_per_price; /* turns the bound into one on time; 0 if she is to get as far as she can */

  PolTimedQueries clock;
  PolGate *gates;   /* the first is unused, so that 0 can stand for none */
  PolLabel *labels; /* likewise; the first is never reached, and its price is infinite */
  guint n_gates;
  guint n_labels;
  gsize gates_room;
  gsize labels_room;
  guint32 *gate_of;   /* for each side, the first of its gates */
  guint8 *shunned;    /* for each cell, whether she keeps out of it; may be NULL */
  guint8 *near_goal;  /* for each cell */
  guint32 *finishes;  /* for each goal, its best label; 0 for none */
  guint32 *standbys;  /* likewise at any substitute, even while the goal itself is open */
  float worst_finish; /* the dearest of them; infinite while one is missing */
  PolHeap queue;

  /* These are set up by pol_waits_init(). */
  gboolean lingers;
  GArray *stints;   /* of guint32: for each epoch from the first, the one that began its day */
  float wait_price; /* of a second */
  float halt_price; /* of a wait that nothing forces on her */
  GPtrArray *retries;
  GHashTable *retried;
};

static inline PolLabel *
pol_get_label(const PolTimedSearch *search, guint index)
{
  return &search->labels[index];
}

static inline PolGate *
pol_get_gate(const PolTimedSearch *search, guint index)
{
  return &search->gates[index];
}

static inline guint
pol_add_label(PolTimedSearch *search, PolLabel label)
{
  if (G_UNLIKELY(search->n_labels == search->labels_room))
    search->labels = pol_grow_large(search->labels, &search->labels_room, sizeof label);
  search->labels[search->n_labels] = label;
  return search->n_labels++;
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

/* Whether a way to @lane with these figures could still give a better finish in time. */
static inline gboolean
pol_gate_is_promising(const PolTimedSearch *search, const PolGate *gate, guint lane, float price,
                      float time_s)
{
  float to_go = pol_gate_get_to_go(gate, lane);

  return (price + to_go < search->worst_finish) &
         (time_s + to_go * search->s_per_price <= search->until_s);
}

static inline void
pol_gate_queue(PolTimedSearch *search, guint index, float key)
{
  if (key < pol_get_gate(search, index)->key) {
    pol_get_gate(search, index)->key = key;
    pol_heap_push(&search->queue, key, index);
  }
}

static inline guint
pol_epoch_get_stint(const PolTimedSearch *search, guint epoch)
{
  return g_array_index(search->stints, guint32, epoch - search->clock.first);
}

static inline guint
pol_label_get_stint(const PolTimedSearch *search, guint index)
{
  const PolLabel *label = pol_get_label(search, index);

  return search->lingers && label->cell == POL_NONE
             ? pol_epoch_get_stint(search, label->tally.epoch)
             : pol_get_gate(search, label->gate)->stint;
}

/* These two return a gate's index, and may move all gates. */
guint pol_gate_add_end(PolTimedSearch *search, PolPoint point, guint cell, guint epoch);

/* The gate of the side @index and @stint that holds in @epoch; a new one if there is none. */
guint pol_gate_find(PolTimedSearch *search, guint index, guint stint, guint epoch);

/* Adds @label, and has its gate carry it on if it is the cheapest in its lane: into the cell
 * beyond or, after a wait, into both. Returns its index. */
guint pol_gate_offer(PolTimedSearch *search, PolLabel label);

/* Has her set out from @point in @cell, at a cost of @price. Returns the label's index. */
guint pol_gate_start(PolTimedSearch *search, PolPoint point, guint cell, float price);

/* Adds @label, which has come to @point and goes no further. Returns its index. */
guint pol_gate_end(PolTimedSearch *search, PolLabel label, PolPoint point);

/* The same, and makes it the finish of @goal. */
void pol_gate_finish(PolTimedSearch *search, guint goal, PolLabel label, PolPoint point);
