/* What the parts of the GRIB reader share. Each is called with GDAL held. */
#pragma once

#include <eccodes.h>

#include "io/raster/pol-raster.h"

typedef codes_handle PolGribField;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolGribField, codes_handle_delete)

/* −1, NaN or empty if the key is missing. */
long pol_grib_get_long(const PolGribField *field, const char *key);
double pol_grib_get_double(const PolGribField *field, const char *key);
char *pol_grib_get_text(const PolGribField *field, const char *key);
gboolean pol_grib_key_matches(const PolGribField *field, const char *key, const char *pattern);

/* Sets @raster's georeference. Its first pixel is the field's first point. */
gboolean pol_grib_place(const PolGribField *field, PolRaster *raster, GError **error);

/* Fills @values with @block of that grid, from the field's @n @points in the order of scanning. */
gboolean pol_grib_arrange(const PolGribField *field, const PolGeoreference *georeference,
                          const double *points, gsize n, PolBlock block, float *values);
