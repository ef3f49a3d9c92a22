/* A picture of the sea, in its own projection. It belongs to its PolAreas, and is as immutable. */
#pragma once

#include "field/pol-areas.h"

typedef struct _PolImage PolImage;

/* Makes finished @areas a picture. Takes over @pixels, which are 0xAARRGGBB row after row and
 * either opaque or 0. */
void pol_image_attach(PolAreas *areas, PolPlacement *placement, guint32 *pixels);

const PolPlacement *pol_image_get_placement(const PolImage *image);

/* The mean of about @span pixels' width at @point, in the same form; 0 outside it. */
guint32 pol_image_sample(const PolImage *image, PolGridPoint point, double span);
