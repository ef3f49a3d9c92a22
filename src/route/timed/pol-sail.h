/* Sails a line through changing conditions by the clock. This is what finally judges a route. The
 * problem must have a rate cache. */
#pragma once

#include "route/pol-corridor.h"
#include "route/timed/pol-stay.h"

/* After a wait she leaves this long after the way has opened. */
#define POL_PATIENCE_S 60.0

/* A turning point. A line is a GArray of them, each within half a turn of the one before. */
typedef struct {
  PolPoint point;
  double hold;   /* she does not leave it before this time; −infinity for none */
  double arrive; /* set by pol_sail() */
} PolTurn;

/* By distance, a wait counts as this share of the miles that she loses, or she would wait weeks to
 * save a cable. */
#define POL_WAIT_SHARE 0.002

/* What is minimised for a wait in open water. */
double pol_wait_price(const PolProblem *problem, double wait_s);

/* What it costs to lie at @point between two times, and the worst ice there meanwhile. FALSE if it
 * does not stay open. */
gboolean pol_lie(const PolProblem *problem, PolPoint point, double from, double to, PolCost *cost,
                 double *ice_pct);

typedef struct {
  double price; /* infinite if she meets closed water */
  PolCost cost; /* with the waits */
  guint fault;  /* the cell that stopped her, or POL_NONE */
  double toll;  /* the part of the price that is tolls */
} PolSailed;

/* Where she comes to a cell before it has opened, and can lie there until it does, a hold is added
 * to @line. At its end the water must stay open for @stay. */
PolSailed pol_sail(const PolProblem *problem, GArray *line, double depart, PolStay stay);
