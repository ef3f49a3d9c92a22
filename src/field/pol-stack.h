/* The layers of one quantity in a PolSea. The first that has a value at a place gives it. */
#pragma once

#include "field/pol-average.h"

/* Starts empty when zeroed. */
typedef struct {
  PolAverage *averages;
  guint n;
} PolStack;

/* A layer with grids in the window comes before one without, and then the finer first. */
void pol_stack_add(PolStack *stack, const PolLayer *layer, PolTime start, double days,
                   PolTake take);
void pol_stack_clear(PolStack *stack);

/* The layer that gives the value at @position, or NULL; sets @pixel. */
static inline const PolAverage *
pol_stack_find(const PolStack *stack, PolPosition position, gssize *pixel)
{
  for (guint i = 0; i < stack->n; i++) {
    const PolAverage *average = &stack->averages[i];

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
