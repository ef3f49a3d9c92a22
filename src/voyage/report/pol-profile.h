/* The conditions along a passage, for plotting. */
#pragma once

#include "voyage/pol-passage.h"

/* A figure that is not known is NaN. */
typedef struct {
  PolPosition position;
  guint leg;
  double distance_m; /* from the start */
  double ice_pct;    /* in the data's own pixel */
  double rio;        /* likewise, with any escort */
  double speed_mps;  /* over the ground, as it was costed; NaN in closed water */
  double fuel_kgps;
  double depth_m;
  gboolean depth_is_coarse; /* it is from the built-in relief */
  double time_s;            /* since the departure */
  PolWeather weather;
} PolProfilePoint;

/* A GArray of PolProfilePoint, about a nautical mile apart. Empty if there is no route. */
GArray *pol_profile_new(const PolPassage *passage);
