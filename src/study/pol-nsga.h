/* The selection of NSGA-III (Deb and Jain 2014), for four objectives. Knows nothing of routes. */
#pragma once

#include <glib.h>

#define POL_N_SCORES 4

/* Less is better in each. */
typedef struct {
  double of[POL_N_SCORES];
} PolScores;

/* Whether @a is no worse than @b in any objective. */
gboolean pol_scores_cover(const PolScores *a, const PolScores *b);

/* Whether it is also better in one. */
gboolean pol_scores_dominate(const PolScores *a, const PolScores *b);

/* A GArray of PolScores: the points whose coordinates are multiples of 1 / @divisions and add up to
 * 1. */
GArray *pol_nsga_list_references(guint divisions);

/* A GArray of guint, rising: the indices of @n_wanted of the @n @scores, or of all if they are
 * fewer. Whole fronts are taken while they fit, and the rest so that the reference points have
 * members evenly. The first @n_pinned are taken whatever their front. */
GArray *pol_nsga_select(const PolScores *scores, guint n, guint n_pinned, guint n_wanted,
                        GRand *rand);
