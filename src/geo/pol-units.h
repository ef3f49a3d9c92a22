/* SI inside; these convert at the edges. Multiply to get SI: 13 * POL_KNOT_MPS. */
#pragma once

#include <glib.h>

#define POL_DEGREE_RAD (G_PI / 180)
#define POL_NM_M 1852.0
#define POL_KNOT_MPS (POL_NM_M / 3600)
#define POL_KMH_MPS (1000.0 / 3600)
#define POL_TONNE_KG 1000.0
#define POL_TPD_KGPS (POL_TONNE_KG / 86400) /* a tonne a day */

#define POL_WGS84_RADIUS_M 6378137.0
#define POL_WGS84_FLATTENING (1 / 298.257223563)
