/* Damage to a TIFF that GDAL would read as zeros. Call these with GDAL held. */
#pragma once

#include <gdal.h>

#include "io/raster/pol-raster.h"

/* That its place on the Earth is not wiped, and that the tiles which @dataset does not list were
 * left out on purpose, as in a sparse file. */
gboolean pol_check_tiff_index(GDALDatasetH dataset, GBytes *file, GError **error);

/* Whether the compression could have made the bytes of the tiles that hold @block. */
gboolean pol_check_tiff_tiles(GDALRasterBandH band, GBytes *file, PolBlock block);
