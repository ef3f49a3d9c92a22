/* A region of a large GeoTIFF on a server. Its header and the tiles needed are fetched by range
 * into a local copy with holes, and only that copy is shown to GDAL. */
#pragma once

#include "fetch/pol-draft.h"
#include "geo/pol-position.h"

typedef struct _PolCutout PolCutout;

/* Fetches the header, unless @copy has it. @copy and @link must outlast the result. */
PolCutout *pol_cutout_new(PolDraft *copy, PolLink *link, const PolBox *region, GError **error);
void pol_cutout_free(PolCutout *cutout);

/* What is still to be downloaded. */
goffset pol_cutout_count_bytes(const PolCutout *cutout);

/* Fetches the tiles, and writes the region's heights to @path as a GeoTIFF. After
 * POL_LINK_ERROR_CHANGED the copy is empty, and a new cutout may succeed. */
gboolean pol_cutout_write(PolCutout *cutout, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolCutout, pol_cutout_free)
