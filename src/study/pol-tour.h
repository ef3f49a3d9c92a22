/* The travelling salesman's problem, with prices that may differ by direction and change with time.
 * It knows nothing of ships. */
#pragma once

#include <glib.h>

/* Up to this many stations, every order is allowed for. */
#define POL_TOUR_MAX_EXACT 12

/* The end of a tour that stops at whichever station comes last. */
#define POL_TOUR_ANYWHERE G_MAXUINT

/* Going from each place to each other, for one time of leaving. Both tables are indexed by
 * from × n_places + to, and are infinite where there is no way. */
typedef struct {
  double leave_s;
  const double *prices;
  const double *times_s;
} PolTourTable;

typedef struct {
  guint n_places;
  guint start;
  guint end; /* may be the start, or POL_TOUR_ANYWHERE */
  const double *stays_s;
  const double *latest_s;     /* NULL, or for each place; to arrive later costs infinitely much */
  const PolTourTable *tables; /* by time, the first for 0; figures are linear in between */
  guint n_tables;
} PolTour;

/* The part of a sum of @values, one table like the prices for each of the tour's, that is met on
 * the way through the @n stations in @order. Infinite if there is no way. */
double pol_tour_sum(const PolTour *tour, const double *const *values, const guint *order, guint n);

/* The same for the prices. */
double pol_tour_price(const PolTour *tour, const guint *order, guint n);

/* Rearranges the @n stations in @order for the least price, and returns that. With few stations it
 * is the least there is, unless the clock matters; and even then if the price is the time, and
 * leaving later never arrives sooner. With many stations the order is improved by local moves, and
 * shaken @n_shakes times as @seed decides. It never gets dearer. */
double pol_tour_solve(const PolTour *tour, guint *order, guint n, guint n_shakes, guint32 seed);
