/* Checks on a file's bytes that the libraries leave out. */
#pragma once

#include <glib.h>

#define POL_HDF4_SIGNATURE "\x0e\x03\x13\x01"

/* That an ESRI ASCII grid holds @n_pixels numbers and nothing else. GDAL reads any stray word as 0,
 * which would be open water, and does not notice when surplus numbers shift the rows. */
gboolean pol_check_ascii_grid(GBytes *file, gsize n_pixels, GError **error);

/* That every object of an HDF4 file lies within it. The HDF4 library never closes a file that it
 * finds cut short. */
gboolean pol_check_hdf4_is_whole(GBytes *file);
