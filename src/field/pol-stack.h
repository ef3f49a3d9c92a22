/* The layers of one quantity in a PolSea. The first that has a value at a place gives it. */
#pragma once

#include "field/pol-average.h"

typedef struct {
  PolAverage *average;
  const PolLayer *layer;
  gint64 staleness_s; /* how far its grids are from the time that is wanted; 0 if near enough */
} PolTier;

/* Starts empty when zeroed. */
typedef struct {
  PolTier *tiers;
  guint n;
  gboolean unordered; /* in an envelope any layer may be the first at some time */
} PolStack;

/* Takes over the average. Paint comes first, then the less stale, and then the finer. */
void pol_stack_add(PolStack *stack, PolTier tier);
void pol_stack_clear(PolStack *stack);

/* The layer that gives the value at @position, or NULL; sets @pixel. */
static inline const PolAverage *
pol_stack_find(const PolStack *stack, PolPosition position, gssize *pixel)
{
  for (guint i = 0; i < stack->n; i++) {
    const PolAverage *average = stack->tiers[i].average;

    *pixel = pol_placement_find(average->placement, position);
    if (*pixel >= 0 && !isnan(average->values[*pixel]))
      return average;
  }
  return NULL;
}

/* NaN if there is no value. Adds what was assumed for it to @assumed. */
static inline float
pol_stack_look_up(const PolStack *stack, PolPosition position, guint32 *assumed)
{
  gssize pixel = -1;
  const PolAverage *average = pol_stack_find(stack, position, &pixel);

  if (average == NULL)
    return NAN;
  *assumed |= average->assumed[pixel];
  return average->values[pixel];
}

/* Lowers @pixel_m to that of the finest layer that has a value in @box. */
PolRange pol_stack_get_range(const PolStack *stack, const PolBox *box, double *pixel_m);
