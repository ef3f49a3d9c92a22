#include "io/grid/pol-ice-product.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "io/grid/pol-data-units.h"
#include "io/grid/pol-variables.h"
#include "io/pol-name-date.h"

/* What resampling and single precision leave on a value. */
#define NOISE 1e-3F

/* The share of full cover by which a model's packing may pass either end of its scale. */
#define OVERSHOOT 0.02F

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
take_census(const float *values, gsize n)
{
  Census census = {INFINITY, -INFINITY};
  float previous = NAN;

  for (gsize i = 0; i < n; i++) {
    float value = values[i];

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

/* Of no values if the raster is too large to be a product that we know, or cannot be read. */
static Census
take_whole_census(const PolRaster *raster)
{
  PolBlock whole = {0, 0, raster->georeference.width, raster->georeference.height};
  gsize n = (gsize)whole.width * whole.height;
  g_autofree float *values = n <= POL_MAX_CENTRES ? g_new(float, n) : NULL;

  return take_census(values, values && pol_raster_read(raster, 0, whole, values, NULL) ? n : 0);
}

gboolean
pol_ice_is_bremen(const PolRaster *raster)
{
  return pol_matches(raster->metadata,
                     "\\bASI ice concentration|ice concentration .*\\bASI algorithm");
}

static gboolean
is_on_nsidc_grid(const PolRaster *raster)
{
  const PolGeoreference *georeference = &raster->georeference;

  return georeference->crs != NULL &&
         pol_matches(georeference->crs, "polar.stereographic|proj=stere") &&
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

static gboolean
has_bremen_land(const Census *census)
{
  return census->n_flags == 1 && census->flags[0] == BREMEN_LAND && census->max_to_100 > 10;
}

gboolean
pol_ice_is_extent(const PolRaster *raster)
{
  if (raster->n_colours == 0 || !is_on_nsidc_grid(raster) || pol_ice_is_bremen(raster))
    return FALSE;

  Census census = take_whole_census(raster);

  return is_extent(&census) && census.n_flags > 0;
}

gboolean
pol_ice_is_evident(const PolRaster *raster)
{
  if (pol_ice_is_bremen(raster) || raster->n_colours > 0)
    return TRUE;
  if (*raster->unit != '\0')
    return pol_data_unit_find(POL_DATA_ICE, raster->unit) != NULL;

  Census census = take_whole_census(raster);

  /* Nothing else stops at just 1 or 100. */
  return census.min >= -NOISE && census.min <= NOISE &&
         (is_nsidc(raster, &census) || has_bremen_land(&census) || is_extent(&census) ||
          fabsf(census.max - 1) <= NOISE || fabsf(census.max - 100) <= NOISE);
}

gboolean
pol_ice_marks_land(const PolRaster *raster)
{
  return pol_ice_is_bremen(raster) || raster->format == POL_RASTER_NSIDC ||
         (is_on_nsidc_grid(raster) && raster->n_colours > 0);
}

static void
name_product(PolRaster *raster, const char *product)
{
  g_free(raster->product);
  raster->product = g_strdup(product);
}

void
pol_ice_complete(PolRaster *raster)
{
  if (!pol_ice_is_bremen(raster))
    return;
  name_product(raster, _("University of Bremen ASI"));
  if (raster->format == POL_RASTER_HDF4 && raster->georeference.crs == NULL)
    pol_georeference_assume_nsidc(&raster->georeference, FALSE);
}

static gboolean
refuse_range(const Census *census, GError **error)
{
  return pol_refuse(error,
                    _("Its values run from %g to %g, which is no known scale of ice "
                      "concentration."),
                    census->min, census->max);
}

static gboolean
use_unit(const PolDataUnit *unit, PolIceScale *scale)
{
  if (unit != NULL)
    *scale = (PolIceScale){(float)(100 / unit->factor), unit->label};
  return unit != NULL;
}

/* For a grid that names no unit and is no product that we know. */
static gboolean
infer_scale(PolReading *reading, PolRaster *raster, const Census *census, PolIceScale *scale,
            GError **error)
{
  gboolean named = pol_variable_is(raster, POL_DATA_ICE);
  gboolean in_fraction = census->max <= 1 + (named ? OVERSHOOT : NOISE);

  if (is_extent(census) && (!named || census->n_flags > 0))
    return pol_refuse(error, _("It shows the ice’s extent, only where there is ice and where none. "
                               "Open the concentration file instead."));
  if (has_bremen_land(census))
    return use_unit(pol_data_unit_find(POL_DATA_ICE, "percent"), scale);
  if (census->n_flags > 0)
    return refuse_range(census, error);
  if (raster->n_colours > 0)
    return pol_refuse(error, _("It is a picture: it holds colours, not values."));

  /* Tenths and metres of thickness look like a little ice in per cent, and so does a crop of
   * NSIDC's thousandths. */
  if (!in_fraction && (census->max <= 10 || (raster->is_uint16 && is_on_nsidc_grid(raster)))) {
    g_autofree char *doubt = g_strdup_printf(
        _("Its values reach only %g and it names no unit, so they may not be per cent."),
        census->max);

    return use_unit(pol_data_unit_ask(reading, POL_DATA_ICE, doubt, error), scale);
  }
  pol_note(raster->notes, _("It names no unit, which was told from the range of its values."));
  return use_unit(pol_data_unit_find(POL_DATA_ICE, in_fraction ? "fraction" : "percent"), scale);
}

/* Some products label a fraction as per cent, which would make solid ice all but open water. */
static gboolean
doubt_per_cent(PolReading *reading, PolRaster *raster, const PolDataUnit *given, PolIceScale *scale,
               GError **error)
{
  if (given == NULL && pol_ice_blanks_open_sea(raster))
    return use_unit(pol_data_unit_find(POL_DATA_ICE, "fraction"), scale);
  if (given != NULL)
    pol_note(raster->notes, _("Its unit was given, not read from the file."));
  else
    given = pol_data_unit_ask(reading, POL_DATA_ICE,
                              _("It says that it is in per cent, but its values stop at about 1."),
                              error);
  return use_unit(given, scale);
}

static gboolean
find_scale(PolReading *reading, PolRaster *raster, const Census *census, gboolean partial,
           PolIceScale *scale, GError **error)
{
  const char *answer = reading->source->answers[POL_ANSWER_UNIT];
  const PolDataUnit *given = pol_data_unit_find(POL_DATA_ICE, answer);
  const PolDataUnit *declared =
      pol_data_unit_find(POL_DATA_ICE, pol_ice_is_bremen(raster) ? "percent" : raster->unit);

  if (declared == NULL && !pol_matches(raster->unit, "^(|-|none|unitless|dimensionless|n/a)$"))
    return pol_refuse(error, _("Its values are in “%s”, so they are not ice concentration."),
                      raster->unit);
  if (pol_variable_is_plain(raster) &&
      pol_matches(raster->metadata, "thickness|depth|bathymetry|elevation") &&
      !pol_matches(raster->metadata, "concentration|area.fraction"))
    return pol_refuse(
        error, _("It describes itself as a thickness or a depth, not as ice concentration."));
  if (declared != NULL && declared->factor == 1 && fabsf(census->max - 0.95F) <= 0.05F + NOISE &&
      !pol_ice_is_bremen(raster))
    return doubt_per_cent(reading, raster, given, scale, error);
  if (declared != NULL)
    return use_unit(declared, scale);
  if (is_nsidc(raster, census)) {
    name_product(raster, _("NSIDC Sea Ice Index"));
    *scale = (PolIceScale){NSIDC_FULL, N_("tenths of a per cent")};
    return TRUE;
  }
  if (given != NULL && !(is_extent(census) && census->n_flags > 0)) {
    pol_note(raster->notes, _("Its unit was given, not read from the file."));
    return use_unit(given, scale);
  }
  if (partial)
    return use_unit(pol_data_unit_ask(reading, POL_DATA_ICE, _("It names no unit."), error), scale);
  return infer_scale(reading, raster, census, scale, error);
}

/* A few values above 100 are flags, but many different ones are another scale. */
static gboolean
fits_scale(const Census *census, float full, float slack)
{
  if (census->min < -slack)
    return FALSE;
  if (full == NSIDC_FULL)
    return TRUE;
  return full == 100 ? census->n_flags < MAX_FLAGS || census->max <= full + slack
                     : census->max <= full + slack;
}

/* Bremen's GeoTIFF declares NaN as the missing value of its bytes. Cropping it with GDAL rounds
 * that to 0, and so hides all open water. After reprojection 0 is also the blank in the corners,
 * and must stay unknown. */
static void
restore_bremen_water(const PolRaster *raster, float *values, gsize n)
{
  if (!raster->hides_zero || !pol_ice_is_bremen(raster) ||
      !pol_matches(raster->metadata, "_FillValue=nan") ||
      !pol_georeference_is_nsidc_crop(&raster->georeference))
    return;
  for (gsize i = 0; i < n; i++)
    values[i] = isnan(values[i]) ? 0 : values[i];
}

gboolean
pol_ice_decode(PolReading *reading, PolRaster *raster, float *values, gsize n, gboolean partial,
               PolIceScale *scale, GError **error)
{
  restore_bremen_water(raster, values, n);

  Census census = take_census(values, n);

  if (census.min > census.max)
    return TRUE;
  if (scale->full == 0 && !find_scale(reading, raster, &census, partial, scale, error))
    return FALSE;

  /* In whole numbers, 101 is a flag. */
  gboolean overshoots = pol_variable_is(raster, POL_DATA_ICE) && census.has_fractions;
  float slack = overshoots ? OVERSHOOT * scale->full : NOISE;

  if (!fits_scale(&census, scale->full, slack))
    return refuse_range(&census, error);

  double factor = 100.0 / scale->full;

  for (gsize i = 0; i < n; i++) {
    float ice_pct = (float)(values[i] * factor);

    ice_pct = ice_pct < NOISE ? 0 : MIN(ice_pct, 100);
    values[i] = values[i] <= scale->full + slack ? ice_pct : NAN;
  }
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
