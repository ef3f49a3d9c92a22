/* Telling the products of ice concentration apart by their content, and decoding them. Rasters are
 * prepared. */
#pragma once

#include "io/grid/pol-reading.h"

typedef struct {
  float full;        /* the value that stands for 100 %; 0 until it is known */
  const char *label; /* to be translated */
} PolIceScale;

gboolean pol_ice_is_bremen(const PolRaster *raster);

/* Whether a grid with no name is surely meant as ice, by its product, unit or full cover. */
gboolean pol_ice_is_evident(const PolRaster *raster);

/* Whether it is NSIDC's map of where there is any ice, published beside each concentration file. */
gboolean pol_ice_is_extent(const PolRaster *raster);

/* Whether it is of a product that never has 0 on land. */
gboolean pol_ice_marks_land(const PolRaster *raster);

/* Gives @raster the name and the grid that its product leaves unsaid. */
void pol_ice_complete(PolRaster *raster);

/* Turns @n of @raster's values into per cent, NaN for land and gaps. The first call settles @scale,
 * but never from values that are only @partial. Fails where the quantity or its unit is in doubt.
 */
gboolean pol_ice_decode(PolReading *reading, PolRaster *raster, float *values, gsize n,
                        gboolean partial, PolIceScale *scale, GError **error);

/* The day that the product states within the file, or POL_TIME_NONE. */
PolTime pol_ice_get_date(const PolRaster *raster);
