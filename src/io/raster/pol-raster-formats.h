/* The readers behind pol_raster_open(). @path is one that no library takes for an address, and
 * @file its mapped contents. Each returns an array of PolRaster. */
#pragma once

#include "io/raster/pol-raster.h"

/* Such a path for @path, if that is a file that can be read. */
char *pol_raster_resolve(const char *path, GError **error);

/* Hands the file to its reader, in this process. */
GPtrArray *pol_raster_open_here(const char *path, GError **error);

/* GeoTIFF, ESRI ASCII and HDF4. Its error also explains a file that is no grid at all. */
gboolean pol_gdal_raster_identify(const char *path);
GPtrArray *pol_gdal_raster_open(const char *path, GBytes *file, GError **error);

gboolean pol_netcdf_identify(GBytes *file);
GPtrArray *pol_netcdf_open(const char *path, GBytes *file, GError **error);

/* Only the quantities that we use are listed. */
gboolean pol_grib_identify(GBytes *file);
GPtrArray *pol_grib_open(GBytes *file, GError **error);

/* NSIDC's flat binary files of one byte a pixel. */
gboolean pol_nsidc_binary_identify(GBytes *file);
GPtrArray *pol_nsidc_binary_open(GBytes *file, GError **error);
