/* Checks on a file's bytes that the libraries leave out. */
#pragma once

#include <glib.h>

#define POL_HDF4_SIGNATURE "\x0e\x03\x13\x01"

/* That an ESRI ASCII grid holds @n_pixels numbers and nothing else. GDAL reads any stray word as 0,
 * which would be open water, and does not notice when surplus numbers shift the rows. */
gboolean pol_check_ascii_grid(GBytes *file, gsize n_pixels, GError **error);

/* That every object of an HDF4 file lies within it. The HDF4 library never closes a file that it
 * finds cut short, and would follow a reference to any other file. */
gboolean pol_check_hdf4(GBytes *file, GError **error);

/* That an HDF5 file opens and refers to no other file. Call it with GDAL held. */
gboolean pol_check_hdf5(const char *path, GError **error);

/* That a classic NetCDF file is as long as its header says. The library pads one that is cut short
 * with zeros, which would be open water. */
gboolean pol_check_classic_netcdf(GBytes *file, GError **error);

/* A broken download leaves at least so many zeros together. */
#define POL_LONG_RUN_BYTES 256

gboolean pol_has_zero_run(const guint8 *bytes, gsize size, gsize length);
guint64 pol_read_big_endian(const guint8 *bytes, int n_bytes);
