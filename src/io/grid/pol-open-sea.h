/* The few ice products that give no value where there is no ice. In any other, a blank is unknown.
 */
#pragma once

#include "field/pol-coast.h"
#include "io/raster/pol-raster.h"

gboolean pol_ice_blanks_open_sea(const PolRaster *raster);

/* The raster among @rasters that has values at sea and none on land, or NULL. */
PolRaster *pol_find_sea_temperature(const GPtrArray *rasters);

/* The pixels of one grid that are too far from any shore for a product to take them for land. */
typedef struct {
  PolGeoreference georeference;
  guint8 *is_offshore; /* for each */
} PolOffshore;

PolOffshore *pol_offshore_new(const PolGeoreference *georeference, const PolCoast *coast,
                              double pixel_m);
void pol_offshore_free(PolOffshore *offshore);

/* Whether @n values of such a product are as it writes them: mostly ice, and seldom 0. A day that
 * it lacks is blank throughout. */
gboolean pol_ice_has_only_ice(const float *ice_pct, gsize n);
