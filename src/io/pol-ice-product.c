#include "io/pol-ice-product.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/pol-name-date.h"

/* What resampling and single precision leave on a value. */
#define NOISE 1e-3F

#define MAX_FLAGS 8
#define BREMEN_LAND 120
#define NSIDC_FULL 1000

/* The values in a raster. Those above 100 are told apart, as they may be flags. */
typedef struct {
  float min; /* above @max if there is no value */
  float max;
  float max_to_100;
  float max_to_1000;
  gboolean has_fractions;
  gboolean has_foreign_to_nsidc; /* above 1000, and not one of its flags */
  float flags[MAX_FLAGS];
  guint n_flags; /* MAX_FLAGS stands for any more */
} Census;

static gsize
count_pixels(const PolRaster *raster)
{
  return (gsize)raster->georeference.width * raster->georeference.height;
}

/* The pole hole, coast, land and missing. */
static gboolean
is_nsidc_flag(float value)
{
  float whole = roundf(value);

  return whole == 2510 || whole == 2530 || whole == 2540 || whole == 2550;
}

static void
count_high_value(Census *census, float value)
{
  if (value <= NSIDC_FULL + NOISE)
    census->max_to_1000 = MAX(census->max_to_1000, value);
  else if (!is_nsidc_flag(value))
    census->has_foreign_to_nsidc = TRUE;
  for (guint i = 0; i < census->n_flags; i++) {
    if (census->flags[i] == value)
      return;
  }
  if (census->n_flags < MAX_FLAGS)
    census->flags[census->n_flags++] = value;
}

static Census
take_census(const PolRaster *raster)
{
  Census census = {INFINITY, -INFINITY};
  float previous = NAN;

  for (gsize i = 0, n = count_pixels(raster); i < n; i++) {
    float value = raster->values[i];

    if (isnan(value) || value == previous)
      continue;
    previous = value;
    census.min = MIN(census.min, value);
    census.max = MAX(census.max, value);
    if (value > 100 + NOISE) {
      count_high_value(&census, value);
    } else {
      census.max_to_100 = MAX(census.max_to_100, value);
      census.has_fractions = census.has_fractions || fabsf(value - roundf(value)) > NOISE;
    }
  }
  return census;
}

static gboolean
matches(const char *text, const char *pattern)
{
  return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

static gboolean
is_bremen(const PolRaster *raster)
{
  return matches(raster->metadata, "\\bASI ice concentration|ice concentration .*\\bASI algorithm");
}

static gboolean
is_on_nsidc_grid(const PolRaster *raster)
{
  const PolGeoreference *georeference = &raster->georeference;

  return georeference->crs != NULL && matches(georeference->crs, "polar.stereographic") &&
         fabs(georeference->transform[1] - 25e3) < 1;
}

/* Its flags give it away; in a crop without any, its long palette or its grid does. */
static gboolean
is_nsidc(const PolRaster *raster, const Census *census)
{
  if (census->has_foreign_to_nsidc)
    return FALSE;
  return census->max > NSIDC_FULL + NOISE ||
         (is_on_nsidc_grid(raster) &&
          (raster->n_colours > NSIDC_FULL || census->max_to_1000 > 255));
}

static gboolean
is_extent(const Census *census)
{
  for (guint i = 0; i < census->n_flags; i++) {
    if (census->flags[i] < 251 || census->flags[i] > 255)
      return FALSE;
  }
  return census->min >= 0 && census->max > 0 && census->max_to_100 <= 1 && !census->has_fractions;
}

gboolean
pol_ice_is_extent(const PolRaster *raster)
{
  Census census = take_census(raster);

  return is_extent(&census) && census.n_flags > 0 && raster->n_colours > 0 &&
         is_on_nsidc_grid(raster) && !is_bremen(raster);
}

/* Returns 0, which is no full cover. */
G_GNUC_PRINTF(2, 3)
static float
refuse(GError **error, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(POL_ERROR, POL_ERROR_UNREADABLE, format, arguments));
  va_end(arguments);
  return 0;
}

static float
refuse_range(const Census *census, GError **error)
{
  return refuse(error,
                _("Its values run from %g to %g, which is no known scale of ice concentration."),
                census->min, census->max);
}

/* For a grid that does not say what it is. */
static float
infer_full_cover(const PolRaster *raster, const Census *census, GError **error)
{
  gboolean has_bremen_land = census->n_flags == 1 && census->flags[0] == BREMEN_LAND;

  if (is_extent(census))
    return refuse(error, _("It shows the ice’s extent, only where there is ice and where none. "
                           "Open the concentration file instead."));
  if (has_bremen_land && census->max_to_100 > 10)
    return 100;
  if (census->n_flags > 0)
    return refuse_range(census, error);
  if (raster->n_colours > 0)
    return refuse(error, _("It is a picture: it holds colours, not values."));
  if (census->max <= 1 + NOISE)
    return 1;

  /* Tenths and metres of thickness look like a little ice in per cent, and so does a crop of
   * NSIDC's thousandths. */
  if (census->max <= 10 || (raster->is_uint16 && is_on_nsidc_grid(raster)))
    return refuse(error,
                  _("Its values reach only %g and it names no unit, so they may not be per cent. "
                    "If they are, save it as a GeoTIFF with the unit “%%”."),
                  census->max);
  return 100;
}

/* The value that stands for 100 %, or 0 with an error. */
static float
find_full_cover(const PolRaster *raster, GError **error)
{
  Census census = take_census(raster);
  gboolean in_percent = matches(raster->unit, "^(%|per ?cent(age)?)$");
  gboolean in_fraction = matches(raster->unit, "^(1|fraction)$");

  if (*raster->unit != '\0' && !in_percent && !in_fraction)
    return refuse(error, _("Its values are in “%s”, so they are not ice concentration."),
                  raster->unit);
  if (!matches(raster->variable, "^(|z|band1|aice|sic|ci)$|conc|ice.*frac") ||
      matches(raster->variable, "raw|stdev|uncert|error|flag"))
    return refuse(error, _("It holds “%s”, which is not ice concentration."), raster->variable);
  if (matches(raster->metadata, "thickness|depth|bathymetry|elevation") &&
      !matches(raster->metadata, "concentration|area.fraction"))
    return refuse(error,
                  _("It describes itself as a thickness or a depth, not as ice concentration."));
  if (census.min > census.max)
    return refuse(error, _("It holds no values: every pixel is marked as missing."));
  if (census.min < -NOISE)
    return refuse_range(&census, error);

  /* Many different values above 100 are another scale, not flags. */
  if (is_bremen(raster) || in_percent)
    return census.n_flags < MAX_FLAGS ? 100 : refuse_range(&census, error);
  if (in_fraction)
    return census.max <= 1 + NOISE ? 1 : refuse_range(&census, error);
  return is_nsidc(raster, &census) ? NSIDC_FULL : infer_full_cover(raster, &census, error);
}

/* Bremen's GeoTIFF declares NaN as the missing value of its bytes. Cropping it with GDAL rounds
 * that to 0, and so hides all open water. After reprojection 0 is also the blank in the corners,
 * and must stay unknown. */
static void
restore_bremen_water(PolRaster *raster)
{
  if (!raster->hides_zero || !is_bremen(raster) || !matches(raster->metadata, "_FillValue=nan") ||
      !pol_georeference_is_nsidc_crop(&raster->georeference))
    return;
  for (gsize i = 0, n = count_pixels(raster); i < n; i++)
    raster->values[i] = isnan(raster->values[i]) ? 0 : raster->values[i];
}

gboolean
pol_ice_decode(PolRaster *raster, GError **error)
{
  restore_bremen_water(raster);

  float full = find_full_cover(raster, error);

  if (full == 0)
    return FALSE;

  double scale = 100.0 / full;

  for (gsize i = 0, n = count_pixels(raster); i < n; i++) {
    float ice_pct = (float)(raster->values[i] * scale);

    ice_pct = ice_pct < NOISE ? 0 : MIN(ice_pct, 100);
    raster->values[i] = raster->values[i] <= full + NOISE ? ice_pct : NAN;
  }
  if (raster->format == POL_RASTER_HDF4 && raster->georeference.crs == NULL && is_bremen(raster))
    pol_georeference_assume_nsidc(&raster->georeference);
  return TRUE;
}

PolTime
pol_ice_get_date(const PolRaster *raster)
{
  /* Bremen's HDF4 title; the product's own file name, kept in a history or a band's name. */
  g_autoptr(GRegex) regex = g_regex_new(
      "(?:ASI Ice Concentration, Version: [^,]*, |\\basi-[\\w-]*[ns]\\d+-|^[NS]_)(\\d{8})", 0, 0,
      NULL);
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_regex_match(regex, raster->metadata, 0, &match))
    return POL_TIME_NONE;

  g_autofree char *digits = g_match_info_fetch(match, 1);

  return pol_find_date(digits);
}
