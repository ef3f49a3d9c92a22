/* From what a file says of its grid to a placement. */
#pragma once

#include "field/pol-placement.h"

typedef struct {
  guint width;
  guint height;
  char *crs;           /* WKT or a PROJ string; NULL if the file does not place its grid */
  double transform[6]; /* from column and row to the system's x and y, in GDAL's order */
} PolGeoreference;

/* Whether the two say the same, word for word. */
gboolean pol_georeference_equal(const PolGeoreference *a, const PolGeoreference *b);

/* Sets @georeference to the NSIDC polar grid of its size, with the bottom row first. Returns FALSE
 * if there is none. */
gboolean pol_georeference_assume_nsidc(PolGeoreference *georeference);

/* Whether it is an NSIDC polar grid, of any resolution, or a part cut from one. */
gboolean pol_georeference_is_nsidc_crop(const PolGeoreference *georeference);

/* An error gives the cause, but not the file. */
PolPlacement *pol_georeference_place(const PolGeoreference *georeference, GError **error);
