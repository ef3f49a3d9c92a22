/* What a search of still water has reached. Searches and spreads are both made of this.
 *
 * The queue holds whole sides, here called gates, rather than their points, so that all legs from
 * one gate to the next are priced in a few vector instructions. A gate is queued again whenever one
 * of its lanes gets cheaper, which keeps the result exact for the points. */
#pragma once

#include "route/pol-bound.h"
#include "route/pol-heap.h"
#include "route/pol-lanes.h"
#include "route/static/pol-search.h"

#define POL_START_GATE 0
#define POL_GOAL_GATE 1

/* Two cache lines, since a large search is bound by memory. */
typedef struct {
  float paid[POL_N_LANES];
  guint32 from[POL_N_LANES]; /* see pol_frontier_pack_origin() */
  PolPoint origin;
  const float *shares; /* of its length, at which the lanes lie */
  float length;
  float scale_m; /* at the origin */
  float sin_lat;
  float to_go; /* a lower bound: at the origin, and its slope along the side */
  float to_go_slope;
  float key; /* of its entry in the queue; infinite if it has none */
  guint32 side;
  guint32 cells[2];
  guint8 northwards;
  guint8 fresh[2]; /* lanes that have yet to be carried into each of the side's cells */
} PolStillGate;

typedef struct _PolFrontier {
  const PolProblem *problem;
  PolSpot start;
  PolSpot goal;       /* in a spread it has no cell */
  float limit;        /* no way is followed beyond this price */
  gboolean goes_on;   /* it may later be run past its goal, so it keeps dearer ways too */
  gboolean has_means; /* and not the true rates of a given mesh */
  const struct _PolFrontier
      *guide; /* a search from the goal, to use in place of the bound; or NULL */
  PolBound bound;
  float slack; /* comes off the bound, which in a spread is to the midst of the goals */
  PolStillGate *gates;
  guint n_gates;
  guint32 *gate_of; /* for each side; 0 until it is reached */
  GPtrArray *aimed; /* the shares of the gates whose lanes are not even */
  PolHeap queue;
  const PolSpot *awaited; /* the goals of a spread whose prices may still fall; else NULL */
  guint n_awaited;
  GArray *steps; /* of PolSearchStep; NULL unless it is being recorded */
} PolFrontier;

/* A way in: through which of its side's two cells it left which lane of which gate. */
static inline guint32
pol_frontier_pack_origin(guint gate, guint bank, guint lane)
{
  return (gate * 2 + bank) * POL_N_LANES + lane;
}

/* Borrows @problem. */
PolFrontier *pol_frontier_new(const PolProblem *problem, PolSpot start, PolSpot goal,
                              PolBound bound);
void pol_frontier_free(PolFrontier *search);

/* Before it sets out: moves lanes round @goal to lie abreast of it. */
void pol_frontier_aim_at(PolFrontier *search, PolSpot goal);

void pol_frontier_set_out(PolFrontier *search);

/* Goes on until nothing that is queued is under the price at @stop. FALSE if cancelled. */
gboolean pol_frontier_run_until(PolFrontier *search, const float *stop, GCancellable *cancellable);

/* Both, as far as its limit. */
gboolean pol_frontier_run(PolFrontier *search, GCancellable *cancellable);

/* The price of @spot from the lanes round its cell. Sets @origin to the best of them. */
double pol_frontier_price_spot(const PolFrontier *search, PolSpot spot, guint32 *origin);

/* Completes @corridor, which is listed from its end, with the way to @origin. */
GArray *pol_frontier_trace_back(const PolFrontier *search, GArray *corridor, guint32 origin);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolFrontier, pol_frontier_free)
