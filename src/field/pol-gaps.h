/* The cautious filling of small gaps in a grid of ice. */
#pragma once

#include "field/pol-placement.h"

/* Fills the satellite's hole at the North Pole with the worst value on its rim, and any other NaN
 * with the worst measured value within 3 columns and rows, if there is one. @assumed, zero on
 * entry, gets the PolAssumed of each pixel filled. */
void pol_fill_ice_gaps(const PolPlacement *placement, float *ice_pct, guint8 *assumed);
