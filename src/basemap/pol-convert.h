/* The converter that makes the built-in chart while Polynya is built. Only builders see its
 * messages, so they are not translated. */
#pragma once

#include <glib.h>

/* A whole variable of a NetCDF file, as an array of int. */
GArray *pol_convert_read(const char *path, const char *variable, GError **error);

/* @paths are GSHHG's binned shorelines, one for each PolDetail. */
GBytes *pol_convert_coast(char *const *paths, GError **error);

GBytes *pol_convert_relief(const char *path, GError **error);
