/* The parts of a passage that its printed plan shows on a larger scale. */
#pragma once

#include "render/paper/pol-strips.h"

typedef struct {
  char *title;
  GArray *places; /* of PolPosition, which it must show */
} PolCloseUp;

/* A GArray of PolCloseUp that frees their parts: the approaches that are near land, the narrowest
 * water and the worst ice, in the order of sailing. */
GArray *pol_close_ups_choose(const PolStrips *strips);
