/* Tells the formats of grids apart, and hands a file to its reader. */
#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "io/raster/pol-raster-checks.h"
#include "io/raster/pol-raster-formats.h"

/* A larger file is not searched for zeros, and is taken to have them. */
#define MAX_SEARCHED_BYTES (64 << 20)

/* The libraries read some names as addresses or commands, but none that begins with a slash and
 * has no two together. Links are kept, so that a .prj is sought beside the name that was given. */
char *
pol_raster_resolve(const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *real_folder = realpath(folder, NULL);
  GStatBuf status;

  if (real_folder == NULL || g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
    int code = errno;

    pol_refuse(error, _("It cannot be opened: %s."), g_strerror(code));
  } else if (!S_ISREG(status.st_mode)) {
    pol_refuse(error, _("It is not an ordinary file."));
  } else if (status.st_size == 0) {
    pol_refuse(error, _("It is empty."));
  } else {
    return g_build_filename(real_folder, name, NULL);
  }
  return NULL;
}

static GBytes *
map_file(const char *path, GError **error)
{
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);

  return file != NULL ? g_mapped_file_get_bytes(file) : NULL;
}

gboolean
pol_raster_identify(const char *path)
{
  g_autofree char *safe_path = pol_raster_resolve(path, NULL);
  g_autoptr(GBytes) file = safe_path != NULL ? map_file(safe_path, NULL) : NULL;

  return file != NULL && (pol_netcdf_identify(file) || pol_grib_identify(file) ||
                          pol_nsidc_binary_identify(file) || pol_gdal_raster_identify(safe_path));
}

static GPtrArray *
open_format(const char *path, GBytes *file, GError **error)
{
  if (pol_netcdf_identify(file))
    return pol_netcdf_open(path, file, error);
  if (pol_nsidc_binary_identify(file))
    return pol_nsidc_binary_open(file, error);
  if (pol_grib_identify(file) && !pol_gdal_raster_identify(path))
    return pol_grib_open(file, error);
  return pol_gdal_raster_open(path, file, error);
}

GPtrArray *
pol_raster_open_here(const char *path, GError **error)
{
  g_autoptr(GBytes) file = map_file(path, error);
  GPtrArray *rasters = file != NULL ? open_format(path, file, error) : NULL;
  gboolean has_zero_run =
      rasters != NULL &&
      (g_bytes_get_size(file) > MAX_SEARCHED_BYTES ||
       pol_has_zero_run(g_bytes_get_data(file, NULL), g_bytes_get_size(file), POL_LONG_RUN_BYTES));

  for (guint i = 0; has_zero_run && i < rasters->len; i++)
    ((PolRaster *)rasters->pdata[i])->has_zero_run = TRUE;
  return rasters;
}
