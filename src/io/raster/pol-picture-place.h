/* Where a picture lies. */
#pragma once

#include <gdal.h>

#include "field/pol-areas.h"

/* By its coordinate system and corners, or else by its control points, once it is divided into
 * @width by @height pixels. Finishes @areas with its outline and @time. GDAL is held. An error
 * gives the cause. */
PolPlacement *pol_picture_place(GDALDatasetH picture, guint width, guint height, PolAreas *areas,
                                PolTime time, GError **error);
