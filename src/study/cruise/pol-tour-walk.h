/* A tour that is being changed, with what is needed to judge an insertion at once. */
#pragma once

#include "study/cruise/pol-tour.h"

/* How much more delay a call can take. */
typedef struct {
  double most_s; /* before it or a later one is late */
  double free_s; /* before the tour ends later, since she would wait after it anyway */
} PolSlack;

typedef struct {
  const PolTour *tour;
  GArray *order;        /* of guint */
  guint *positions;     /* of each place in that; G_MAXUINT if it is not there */
  PolTourState *states; /* at the start, after each call, and at the end */
  PolSlack *slacks;     /* for each call, and the end */
} PolWalk;

/* What an insertion is judged by. */
typedef struct {
  double per_s;
  double per_busy_s;
  double per_kg;
  double per_price;
} PolStrain;

static inline double
pol_strain_weigh(const PolStrain *strain, const PolTourState *state)
{
  return strain->per_s * state->time_s + strain->per_busy_s * state->busy_s +
         strain->per_kg * state->burnt_kg + strain->per_price * state->price;
}

/* With no calls, and not yet settled. */
void pol_walk_init(PolWalk *walk, const PolTour *tour);
void pol_walk_clear(PolWalk *walk);
void pol_walk_assign(PolWalk *walk, const PolWalk *other);

static inline const PolTourState *
pol_walk_get_end(const PolWalk *walk)
{
  return &walk->states[walk->order->len + 1];
}

/* After any change of its order. Drops the calls that cannot be made, and appends them to @dropped.
 * FALSE if the end cannot be reached even so. */
gboolean pol_walk_settle(PolWalk *walk, GArray *dropped);

/* Whether the gap before the call @gap lies within a section. */
gboolean pol_walk_is_in_section(const PolWalk *walk, guint gap);

/* The gap in which @place adds the least strain, or G_MAXUINT if it seems to fit in none. With
 * @neighbours, which are @n places, only the gaps beside those and at the ends are tried. */
guint pol_walk_find_gap(const PolWalk *walk, guint place, const PolStrain *strain,
                        const guint *neighbours, guint n, double *added);

/* Does nothing, and returns FALSE, if a limit would be broken. */
gboolean pol_walk_insert(PolWalk *walk, guint place, guint gap);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolWalk, pol_walk_clear)
