/* The cautious filling of small gaps in a grid of ice. */
#pragma once

#include "field/pol-pyramid.h"

/* Writes the measured values in @box, with rows @stride apart. */
typedef void (*PolReadFunc)(const PolPixelBox *box, float *values, int stride, gpointer data);

/* A grid with gaps. Thread-safe. What is not set here must start as zero. */
typedef struct {
  const PolPlacement *placement;
  PolReadFunc read;
  gpointer data;

  GHashTable *hole; /* the indexes of the pixels round the pole; NULL until a gap is met */
  float rim_pct;
} PolGaps;

void pol_gaps_clear(PolGaps *gaps);

/* Writes a tile as a PolTileFunc does. The satellite's hole at the North Pole is filled with the
 * worst value on its rim, and any other NaN with the worst measured value within 3 columns and
 * rows, if there is one. */
void pol_gaps_fill_tile(PolGaps *gaps, const PolPixelBox *box, float *ice_pct, guint8 *assumed);
