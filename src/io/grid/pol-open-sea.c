#include "io/grid/pol-open-sea.h"

#include <math.h>

#include "geo/pol-geodesic.h"
#include "io/pol-gdal.h"

/* Squares of so many pixels are tried whole. */
#define SIDE 8

gboolean
pol_ice_blanks_open_sea(const PolRaster *raster)
{
  return pol_matches(raster->variable, "^iiceconc$") ||
         pol_matches(
             raster->metadata,
             "(^|\n)(title|id|source|product\\w*|dataset_title|history)=.*(\\bGIOPS|_giops|OISST|"
             "\\bOI.?SST|Daily-OI|Optimum Interpolation Sea Surface)");
}

PolRaster *
pol_find_sea_temperature(const GPtrArray *rasters)
{
  for (guint i = 0; i < rasters->len; i++)
    if (pol_matches(((const PolRaster *)rasters->pdata[i])->variable, "^(sst|votemper)$"))
      return rasters->pdata[i];
  return NULL;
}

static PolGround
classify(const PolCoast *coast, PolPosition centre, double radius_m)
{
  PolBox box = pol_box_around(centre, radius_m);

  return isnan(centre.lat_deg + radius_m) ? POL_GROUND_SHORE : pol_coast_classify(coast, &box);
}

static void
mark_square(PolOffshore *offshore, const PolPosition *centres, const PolCoast *coast,
            double pixel_m, PolBlock square)
{
  gsize width = offshore->georeference.width, first = square.row * width + square.column;
  PolPosition middle = centres[first + square.height / 2 * width + square.width / 2];
  double radius_m = 0;
  PolGround whole;

  for (gsize i = 0; i < 4; i++)
    radius_m = fmax(
        radius_m,
        pol_geodesic_distance_m(
            middle,
            centres[first + i / 2 * (square.height - 1) * width + i % 2 * (square.width - 1)]));
  whole = classify(coast, middle, radius_m + pixel_m);
  for (gsize row = 0; row < square.height; row++)
    for (gsize i = first + row * width; i < first + row * width + square.width; i++)
      offshore->is_offshore[i] =
          (whole != POL_GROUND_SHORE ? whole : classify(coast, centres[i], pixel_m)) ==
          POL_GROUND_WATER;
}

PolOffshore *
pol_offshore_new(const PolGeoreference *georeference, const PolCoast *coast, double pixel_m)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  g_autofree PolPosition *centres = pol_georeference_locate_all(georeference);
  guint width = georeference->width, height = georeference->height;
  PolOffshore *offshore = g_new(PolOffshore, 1);

  *offshore = (PolOffshore){
      pol_georeference_crop(georeference, (PolBlock){0, 0, width, height}, width, height),
      g_new(guint8, (gsize)width * height)};
  for (guint row = 0; row < height; row += SIDE)
    for (guint column = 0; column < width; column += SIDE)
      mark_square(offshore, centres, coast, pixel_m,
                  (PolBlock){column, row, MIN(SIDE, width - column), MIN(SIDE, height - row)});
  return offshore;
}

void
pol_offshore_free(PolOffshore *offshore)
{
  pol_georeference_clear(&offshore->georeference);
  g_free(offshore->is_offshore);
  g_free(offshore);
}

gboolean
pol_ice_has_only_ice(const float *ice_pct, gsize n)
{
  gsize n_ice = 0, n_zero = 0;

  for (gsize i = 0; i < n; i++) {
    n_ice += ice_pct[i] > 0;
    n_zero += ice_pct[i] == 0;
  }
  /* The faintest ice may have been rounded to 0. */
  return n_ice > n_zero;
}
