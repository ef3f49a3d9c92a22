/* Goes along a finished route and notes what the data says there, pixel by pixel rather than by the
 * means of cells. */
#pragma once

#include "voyage/pol-passage.h"

/* Findings beyond the flags of PolAssumed, with which they share a word. */
enum {
  POL_FOUND_HEAVY_ICE = 1 << 16, /* a pixel over the ship's limit */
  POL_FOUND_SHOAL = 1 << 17,     /* less than her least depth, by the built-in relief */
};

typedef struct {
  PolPosition position;
  double distance_m; /* from the start */
  double time_s;
  guint32 flags;
  float ice_pct;
  float thickness_m;
} PolSounding;

/* A GArray of PolSounding, about a nautical mile apart. */
GArray *pol_survey_route(const PolPassage *passage);

/* Lists the stretches of @soundings that have @flag, for people. NULL if there are none. */
char *pol_survey_describe(const GArray *soundings, guint32 flag);
