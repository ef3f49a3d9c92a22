/* A file's one grid of numbers and all that it says of them, before any meaning is given. */
#pragma once

#include "io/pol-georeference.h"

#define POL_MAX_RASTER_PIXELS (64 * 1000 * 1000)

typedef enum {
  POL_RASTER_GEOTIFF,
  POL_RASTER_ASCII,
  POL_RASTER_NETCDF,
  POL_RASTER_HDF4,
} PolRasterFormat;

typedef struct {
  PolRasterFormat format;
  PolGeoreference georeference;
  float *values;   /* with the declared scale applied; NaN where the file declares no value */
  char *unit;      /* as declared; may be empty */
  char *variable;  /* its name in a NetCDF file, now or before it was converted; may be empty */
  char *metadata;  /* a line for each item */
  guint n_colours; /* of its palette; 0 if it has none */
  gboolean is_uint16;
  gboolean hides_zero; /* it holds bytes, and 0 alone stands for no value */
} PolRaster;

/* Whether the file begins like one of the formats. */
gboolean pol_raster_identify(const char *path);

/* An error gives the cause, but not the file. All text is valid UTF-8. */
PolRaster *pol_raster_read(const char *path, GError **error);
void pol_raster_free(PolRaster *raster);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolRaster, pol_raster_free)
