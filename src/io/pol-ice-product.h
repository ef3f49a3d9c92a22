/* Telling the products of ice concentration apart by their content, and decoding them. */
#pragma once

#include "base/pol-time.h"
#include "io/pol-raster.h"

/* Turns @raster's values into per cent, NaN for land and gaps, and gives it the grid that its
 * product leaves unsaid. Fails where the quantity or its unit is in doubt; the error gives the
 * cause, but not the file. */
gboolean pol_ice_decode(PolRaster *raster, GError **error);

/* Whether it is NSIDC's map of where there is any ice, published beside each concentration file. */
gboolean pol_ice_is_extent(const PolRaster *raster);

/* The day that the product states within the file, or POL_TIME_NONE. */
PolTime pol_ice_get_date(const PolRaster *raster);
