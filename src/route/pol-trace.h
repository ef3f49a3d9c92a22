/* Follows any straight line through the fairway, cell by cell, and costs it pixel by pixel. Every
 * figure that is shown for a route comes from here, so none depends on the mesh. */
#pragma once

#include "route/pol-corridor.h"

/* A line within this of a cell's side is sailed in the better of the cells beside it. */
#define POL_TOUCH_M 0.25

/* The part of a line that lies in one cell, and in one pixel of every layer. */
typedef struct {
  PolPoint from;
  PolPoint to;
  guint cell; /* POL_NONE outside the mesh */
  PolClosure closure;
  PolCost cost; /* in closed water, only the distance */
  float toll;
  guint pinch;        /* a closed cell, if it ends where two meet at a corner; else POL_NONE */
  PolCell conditions; /* as the data is there and then. Not set outside the mesh, nor for only a
                         price */
} PolStretch;

typedef struct {
  const PolProblem *problem;
  PolPoint start;
  PolPoint span;
  double done; /* the share of the line that has been followed */
  double touch;
  guint cell;

  /* These may be set before the first stretch. */
  double time; /* as a PolTime. With a rate cache it must be, and no stretch spans two epochs */
  gboolean only_price; /* pixels that cannot change that are not looked at */
  const PolShip *ship; /* to sail in place of the fairway's, where it is open to both */

  guint epoch;
  double edge; /* the share at which it leaves its pixels */

  /* For only the price: her rates in the pixels that end at a share, in one epoch. */
  PolRates rates;
  double rated_edge;
  guint rated_epoch;
} PolTrace;

/* @to is taken within half a turn of @from. */
void pol_trace_init(PolTrace *trace, const PolProblem *problem, PolPoint from, PolPoint to);

/* FALSE at the line's end. */
gboolean pol_trace_next(PolTrace *trace, PolStretch *stretch);

/* The whole line's price at the problem's time, or infinity if it enters closed water or slips
 * through a corner. */
double pol_trace_price(const PolProblem *problem, PolPoint from, PolPoint to);

/* The same from @time, which it moves on to the end of a line that is clear. Adds to @toll the part
 * that is tolls. */
double pol_trace_price_at(const PolProblem *problem, PolPoint from, PolPoint to, double *time,
                          double *toll);

/* Of the legs between @points (of PolPoint). */
double pol_trace_price_line(const PolProblem *problem, const GArray *points);

/* A GArray of double: when she is at each of @points. */
GArray *pol_trace_list_times(const PolProblem *problem, const GArray *points);
