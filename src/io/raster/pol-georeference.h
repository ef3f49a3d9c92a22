/* From what a file says of its grid to a placement. */
#pragma once

#include "field/pol-placement.h"

#define POL_CRS_LAT_LON "EPSG:4326"
#define POL_MAX_CENTRES G_GUINT64_CONSTANT(20000000)

/* A rectangle of pixels. */
typedef struct {
  guint column;
  guint row;
  guint width;
  guint height;
} PolBlock;

/* A grid is placed by @crs and @transform, or else by @centres, or not at all. */
typedef struct {
  guint width;
  guint height;
  char *crs;            /* WKT, a PROJ string or EPSG:n; may be NULL */
  double transform[6];  /* from column and row to x and y, in GDAL's order; zeros if unknown */
  gboolean in_metres;   /* x and y are, whatever the system's own unit */
  PolPosition *centres; /* of each pixel, row after row; may be NULL */
} PolGeoreference;

void pol_georeference_clear(PolGeoreference *georeference);
gboolean pol_georeference_is_given(const PolGeoreference *georeference);

/* Whether x and y are longitude and latitude. */
gboolean pol_georeference_is_in_degrees(const PolGeoreference *georeference);

/* Whether the two say the same, word for word. */
gboolean pol_georeference_equal(const PolGeoreference *a, const PolGeoreference *b);

/* That of @block, divided into @width × @height pixels. A grid of centres keeps its pixels. */
PolGeoreference pol_georeference_crop(const PolGeoreference *georeference, PolBlock block,
                                      guint width, guint height);

const char *pol_crs_get_nsidc(gboolean north);

/* Whether it has the size of a hemisphere's NSIDC polar grid, at any resolution. */
gboolean pol_georeference_fits_nsidc(const PolGeoreference *georeference, gboolean north);

/* Sets @georeference to the NSIDC polar grid of its size. Returns FALSE if there is none. */
gboolean pol_georeference_assume_nsidc(PolGeoreference *georeference, gboolean top_row_first);

/* Whether it is an NSIDC polar grid, of any resolution, or a part cut from one. */
gboolean pol_georeference_is_nsidc_crop(const PolGeoreference *georeference);

/* For a grid with a @crs. An error gives the cause, but not the file. */
PolPlacement *pol_georeference_place(const PolGeoreference *georeference, GError **error);

/* Appends " +key=value" to a PROJ string, unless @value is NaN. */
void pol_crs_append(GString *crs, const char *key, double value);

/* Makes x and y the longitude and latitude about a north pole at @pole, from which the Earth's own
 * is at @north_lon_deg. */
void pol_georeference_rotate(PolGeoreference *georeference, PolPosition pole, double north_lon_deg);

/* Call the rest with GDAL held. */

gboolean pol_crs_project(const char *crs, PolPosition position, double *x, double *y);

/* Whether @text names a coordinate system, and no file. */
gboolean pol_crs_is_known(const char *text);

/* The places of @points on the Earth; NaN where there is none. */
void pol_georeference_locate(const PolGeoreference *georeference, const PolGridPoint *points,
                             PolPosition *positions, gsize n);

/* The same for the centre of each pixel, row after row. */
PolPosition *pol_georeference_locate_all(const PolGeoreference *georeference);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolGeoreference, pol_georeference_clear)
