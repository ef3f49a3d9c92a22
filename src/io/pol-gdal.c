#include "io/pol-gdal.h"

#include <cpl_conv.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>

/* These have C linkage, but GDAL declares them only in a C++ header. */
/* NOLINTBEGIN(readability-identifier-naming) */
void RegisterOGRShape(void);
void RegisterOGRGeoPackage(void);
void RegisterOGRGeoJSON(void);
void RegisterOGRKML(void);
void RegisterOGRS57(void);
void RegisterOGRXLSX(void);
void RegisterOGRODS(void);
/* NOLINTEND(readability-identifier-naming) */

/* Static because the state that it guards is the process's. */
struct _PolGdal {
  GMutex mutex;
  gboolean registered;
};

static const char *const options[][2] = {
    {"GDAL_PAM_ENABLED", "NO"},
    /* Otherwise a grid of whole numbers reads "nan" as 0. */
    {"AAIGRID_DATATYPE", "Float64"},
    /* A spreadsheet's headings and numbers are understood as those of any other table are. */
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_ODS_HEADERS", "DISABLE"},
    {"OGR_ODS_FIELD_TYPES", "STRING"},
};

PolGdal *
pol_gdal_acquire(void)
{
  static PolGdal gdal;

  g_mutex_lock(&gdal.mutex);
  CPLPushErrorHandler(CPLQuietErrorHandler);
  CPLErrorReset();
  for (guint i = 0; i < G_N_ELEMENTS(options); i++)
    CPLSetThreadLocalConfigOption(options[i][0], options[i][1]);
  if (!gdal.registered) {
    GDALRegister_GTiff();
    GDALRegister_AAIGrid();
    GDALRegister_HDF4();
    GDALRegister_HDF4Image();
    GDALRegister_MEM();
    RegisterOGRShape();
    RegisterOGRGeoPackage();
    RegisterOGRGeoJSON();
    RegisterOGRKML();
    RegisterOGRS57();
    RegisterOGRXLSX();
    RegisterOGRODS();
    OSRSetPROJEnableNetwork(FALSE);
    gdal.registered = TRUE;
  }
  return &gdal;
}

void
pol_gdal_release(PolGdal *gdal)
{
  for (guint i = 0; i < G_N_ELEMENTS(options); i++)
    CPLSetThreadLocalConfigOption(options[i][0], NULL);
  CPLPopErrorHandler();
  g_mutex_unlock(&gdal->mutex);
}
