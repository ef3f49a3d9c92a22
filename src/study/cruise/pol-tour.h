/* Which places to visit, and in what order: the orienteering problem with priorities, time windows,
 * sections and a tank, at prices that change with time. It knows nothing of ships or ice. */
#pragma once

#include <gio/gio.h>

/* Up to this many places to choose among, every choice and order is allowed for. */
#define POL_TOUR_MAX_EXACT 14

/* The end of a tour that stops at whichever place comes last. */
#define POL_TOUR_ANYWHERE G_MAXUINT

/* One more place of any priority is worth more than all those of later ones. */
enum {
  POL_PRIORITY_MUST = 0,
  POL_PRIORITY_LAST = 5,
  POL_PRIORITY_SPARE, /* worth nothing in itself, like a port that is only there for fuel */
  POL_PRIORITY_NEVER, /* not to be chosen, like the start and the end */
};

/* Of going from one place to another. All are infinite where there is no way. */
typedef struct {
  float time_s;
  float fuel_kg;
  float price;
  float distance_m;
} PolFare;

/* The fares for leaving from @from_s until the next table's, at from × n_places + to. A place's
 * fare to itself has an infinite time while it is closed, and otherwise only a price for a call. */
typedef struct {
  double from_s;
  PolFare *fares;
} PolTourTable;

/* Times are since the start. */
typedef struct {
  double stay_s;
  double stay_kg;
  double earliest_s; /* of the stay's beginning */
  double latest_s;   /* of the arrival; may be infinite */
  guint priority;
  /* Unless it is 0, the chosen places with this number follow one another, in the order of their
   * indices or in its reverse. */
  guint section;
  gboolean refuels;
} PolTourPlace;

typedef struct {
  guint n_places;
  guint start;
  guint end; /* may be the start, or POL_TOUR_ANYWHERE. There is no stay at it */
  const PolTourPlace *places;
  const PolTourTable *tables; /* by time, the first from 0 */
  guint n_tables;
  double limit_s;   /* these three may be infinite */
  double aboard_kg; /* that may be burnt, at the start */
  double full_kg;   /* likewise after refuelling */
  double wait_kgps;
  double per_s; /* the price of lying still */
  double per_kg;
} PolTour;

/* How things stand as one place is left. */
typedef struct {
  double arrive_s;
  double start_s;
  double time_s;
  double busy_s; /* without waits */
  double burnt_kg;
  double drawn_kg; /* since the tank was last full */
  double price;
  double distance_m;
} PolTourState;

PolTourState pol_tour_begin(const PolTour *tour);

/* Goes on from one place to the next, which may be the end, and stays there. Waits for a way or the
 * place to open. FALSE if neither does, or if a limit is broken. */
gboolean pol_tour_advance(const PolTour *tour, PolTourState *state, guint from, guint to);

/* The same through the @n places in @order to the end. Sets @states, unless it is NULL, for each of
 * them and for the end. The price is infinite if that cannot be done. */
PolTourState pol_tour_follow(const PolTour *tour, const guint *order, guint n,
                             PolTourState *states);

/* The table that holds at @time_s. */
guint pol_tour_find_table(const PolTour *tour, double time_s);

/* The counts of the places of each priority, in one number of which more is better. */
#define POL_TALLY_BITS 10

static inline guint64
pol_priority_get_worth(guint priority)
{
  return priority <= POL_PRIORITY_LAST
             ? (guint64)1 << POL_TALLY_BITS * (POL_PRIORITY_LAST - priority)
             : 0;
}

guint64 pol_tour_tally(const PolTour *tour, const GArray *order);

/* Whether the sections let @place be put before the element @gap of @list (of guint). */
gboolean pol_tour_admits(const PolTour *tour, const GArray *list, guint place, guint gap);

/* A GArray of guint: the places with the best tally, and of those the order with the least price.
 * NULL if the end cannot be reached at all. It is exact among few places, provided that leaving
 * later never arrives sooner. Among many it is searched for with @effort, of which 1 is usual, from
 * @guess if that is not NULL. The same @seed gives the same answer. */
GArray *pol_tour_solve(const PolTour *tour, const GArray *guess, double effort, guint32 seed,
                       GCancellable *cancellable);

/* Its two halves. The first chooses among the @n @choices, which rise. */
GArray *pol_tour_solve_exactly(const PolTour *tour, const guint *choices, guint n);
GArray *pol_tour_search(const PolTour *tour, const GArray *guess, double effort, guint32 seed,
                        GCancellable *cancellable);

/* A GArray of guint: those that may be chosen. */
GArray *pol_tour_list_choices(const PolTour *tour);
