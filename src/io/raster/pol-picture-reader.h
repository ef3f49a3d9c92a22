/* Radar and optical pictures in GeoTIFF. */
#pragma once

#include <gio/gio.h>

#include "field/pol-areas.h"

/* Whether it holds colours, or is named as a radar scene is. */
gboolean pol_picture_reader_recognise(const char *path);

/* Areas with its outline and a PolImage. An error gives the cause, but not the file. */
PolAreas *pol_picture_reader_read(const char *path, GCancellable *cancellable, GError **error);
