/* Radar and optical pictures, laid over the sea. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* The newest lies on top. */
void pol_paint_pictures(cairo_t *cr, const PolView *view, const PolScene *scene);

/* The newest that @data, which may be NULL, has; or NULL. */
const PolAreas *pol_find_newest_picture(const PolDataset *data);
