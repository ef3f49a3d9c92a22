/* Figures for ice whose concentration alone is known. */
#pragma once

#include "geo/pol-position.h"

/* The Antarctic table's sectors meet at multiples of this longitude. */
#define POL_SECTOR_STEP_DEG 5

/* That of summer. */
#define POL_LEAST_DENSITY_KGM3 875

/* In the south, the mean for the sector and season (Worby et al. 2008, as PolarRoute tabulates it).
 * In the north, POL_BALTIC_THICKNESS_M or POL_ARCTIC_THICKNESS_M. @month is 1 to 12. */
float pol_regional_thickness_m(PolPosition position, int month);

/* By the season in that hemisphere. */
float pol_seasonal_density_kgm3(PolPosition position, int month);
