#include "io/grid/pol-reading.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/pol-builtin.h"
#include "io/pol-gdal.h"

/* Eight months of daily Arctic grids at 6.25 km. */
#define MAX_TOTAL_GB 2

#define N_SOUNDINGS 400

/* Few, since each may cost a large file the unpacking of a whole tile. */
#define ENOUGH_FOR_SIGN 24

void
pol_reading_clear(PolReading *reading)
{
  g_clear_pointer(&reading->question, pol_question_free);
  g_clear_pointer(&reading->coast, pol_coast_unref);
  g_clear_pointer(&reading->placement, pol_placement_unref);
  pol_georeference_clear(&reading->placed);
  g_clear_pointer(&reading->witnesses, pol_witnesses_free);
  g_clear_pointer(&reading->offshore, pol_offshore_free);
  g_clear_pointer(&reading->halves, g_array_unref);
}

PolQuestion *
pol_reading_ask(PolReading *reading, PolAnswer answer, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *unchecked = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autofree char *text = g_utf8_make_valid(unchecked, -1);

  pol_refuse(error, "%s", text);
  g_clear_pointer(&reading->question, pol_question_free);
  reading->question = pol_question_new(answer, text);
  return reading->question;
}

gboolean
pol_reading_reserve(PolReading *reading, guint64 n_values, GError **error)
{
  if (reading->n_bytes + n_values * sizeof(float) > (guint64)MAX_TOTAL_GB << 30) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("With it the data would take more than %d GB of memory. Open fewer days, or a "
                  "smaller area."),
                MAX_TOTAL_GB);
    return FALSE;
  }
  reading->n_bytes += n_values * sizeof(float);
  return TRUE;
}

PolPlacement *
pol_reading_place(PolReading *reading, const PolGeoreference *georeference, GError **error)
{
  if (reading->placement == NULL || !pol_georeference_equal(&reading->placed, georeference)) {
    g_clear_pointer(&reading->placement, pol_placement_unref);
    pol_georeference_clear(&reading->placed);
    reading->placed = *georeference;
    reading->placed.crs = g_strdup(georeference->crs);
    reading->placement = pol_georeference_place(georeference, error);
  }
  return reading->placement != NULL ? pol_placement_ref(reading->placement) : NULL;
}

PolCoast *
pol_reading_get_coast(PolReading *reading, GError **error)
{
  if (reading->coast == NULL)
    reading->coast = pol_builtin_load_coast(error);
  return reading->coast;
}

gboolean
pol_reading_check_zeros(PolReading *reading, PolPlacement *placement, const PolRawGrid *grid,
                        PolTestimony *testimony, GError **error)
{
  if (pol_reading_get_coast(reading, error) == NULL)
    return FALSE;
  if (reading->witnesses != NULL && !pol_witnesses_serve(reading->witnesses, placement))
    g_clear_pointer(&reading->witnesses, pol_witnesses_free);
  if (reading->witnesses == NULL)
    reading->witnesses = pol_witnesses_new(placement, reading->coast);
  return !pol_witnesses_examine(reading->witnesses, grid, testimony) ||
         pol_refuse(error, _("It is damaged: it has a long run of zeros where none can be, as a "
                             "broken download leaves it. Download or copy it again."));
}

static void
scatter(const PolGeoreference *georeference, PolGridPoint *points, PolPosition *positions)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();

  for (int i = 0; i < N_SOUNDINGS; i++)
    points[i] = (PolGridPoint){floor(pol_scatter(i).column * georeference->width) + 0.5,
                               floor(pol_scatter(i).row * georeference->height) + 0.5};
  pol_georeference_locate(georeference, points, positions, N_SOUNDINGS);
}

gboolean
pol_reading_sound(PolReading *reading, const PolRaster *raster, guint enough,
                  PolSoundings *soundings, GError **error)
{
  PolGridPoint points[N_SOUNDINGS];
  PolPosition positions[N_SOUNDINGS];

  *soundings = (PolSoundings){0};
  if (pol_reading_get_coast(reading, error) == NULL)
    return FALSE;
  scatter(&raster->georeference, points, positions);
  for (int i = 0; i < N_SOUNDINGS && soundings->n_sea_below + soundings->n_sea_above < enough;
       i++) {
    PolBlock pixel = {(guint)points[i].column, (guint)points[i].row, 1, 1};
    float value;

    if (!(fabs(positions[i].lat_deg) <= 90 && fabs(positions[i].lon_deg) <= 720))
      continue;
    if (g_cancellable_set_error_if_cancelled(reading->cancellable, error) ||
        !pol_raster_read(raster, 0, pixel, &value, error))
      return FALSE;
    if (pol_coast_is_land(reading->coast, positions[i])) {
      soundings->n_land++;
      soundings->n_land_blank += !(value >= 0 && value <= 100);
    } else {
      soundings->n_sea_below += value < 0;
      soundings->n_sea_above += value > 0;
      soundings->least_at_sea = fminf(soundings->least_at_sea, value);
    }
  }
  return TRUE;
}

/* 1 for depths, −1 for heights, 0 if the file does not say. */
static int
get_declared_sign(const PolRaster *raster)
{
  g_autofree char *words = g_strjoin(" ", raster->standard_name, raster->description, NULL);

  if (pol_matches(raster->metadata, "(^|\n)positive=(up|down)"))
    return pol_matches(raster->metadata, "(^|\n)positive=up") ? -1 : 1;
  if (pol_matches(words, "height|altitude|elevation|relief"))
    return -1;
  return pol_matches(raster->standard_name, "depth_below") ? 1 : 0;
}

gboolean
pol_reading_settle_sign(PolReading *reading, const PolRaster *raster, int *sign, GError **error)
{
  const char *answer = reading->source->answers[POL_ANSWER_SIGN];
  PolSoundings soundings;

  if (g_strcmp0(answer, "up") == 0 || g_strcmp0(answer, "down") == 0) {
    *sign = g_str_equal(answer, "up") ? -1 : 1;
    return TRUE;
  }
  if (!pol_reading_sound(reading, raster, ENOUGH_FOR_SIGN, &soundings, error))
    return FALSE;

  int declared = get_declared_sign(raster);
  int seen = soundings.n_sea_above > 3 * soundings.n_sea_below   ? 1
             : soundings.n_sea_below > 3 * soundings.n_sea_above ? -1
                                                                 : 0;

  *sign = declared != 0 ? declared : seen;
  if (answer == NULL && *sign != 0 && seen != -*sign) {
    if (declared == 0)
      pol_note(raster->notes, seen > 0 ? _("Its values at sea are positive, so they were taken as "
                                           "depths.")
                                       : _("Its values at sea are negative, so they were taken as "
                                           "heights."));
    return TRUE;
  }

  PolQuestion *question = pol_reading_ask(
      reading, POL_ANSWER_SIGN, error, "%s",
      _("Its description and its values at sea do not settle its sign. Which way is positive?"));

  pol_question_add_choice(question, "up", _("Up: the seabed is negative"));
  pol_question_add_choice(question, "down", _("Down: the seabed is positive"));
  return FALSE;
}

/* Products store NSIDC's grids either way up. The right way has its blanks on the land. */
static gboolean
fit_to_coast(PolReading *reading, PolRaster *raster, GError **error)
{
  double shares[2];

  for (int top_first = 0; top_first < 2; top_first++) {
    PolSoundings soundings;

    pol_georeference_assume_nsidc(&raster->georeference, top_first);
    if (!pol_reading_sound(reading, raster, G_MAXUINT, &soundings, error))
      return FALSE;
    shares[top_first] = (double)soundings.n_land_blank / MAX(soundings.n_land, 1);
  }
  if (fmax(shares[0], shares[1]) < 0.9 || fabs(shares[0] - shares[1]) < 0.1) {
    pol_georeference_clear(&raster->georeference);
    return pol_refuse(error, _("Its land does not fit the coast on that grid, either way up. It is "
                               "on another grid, or damaged."));
  }
  pol_georeference_assume_nsidc(&raster->georeference, shares[1] > shares[0]);
  return TRUE;
}

static gboolean
may_be_degrees(const PolGeoreference *georeference)
{
  const double *t = georeference->transform;

  return t[1] != 0 && !georeference->in_metres && fabs(t[0]) <= 361 && fabs(t[3]) <= 92 &&
         fabs(t[3] + georeference->height * t[5]) <= 92;
}

static gboolean
may_be_nsidc(const PolGeoreference *georeference, gboolean north)
{
  return georeference->transform[1] != 0 ? !may_be_degrees(georeference)
                                         : pol_georeference_fits_nsidc(georeference, north);
}

static gboolean
ask_for_grid(PolReading *reading, const PolGeoreference *georeference, GError **error)
{
  gboolean north = may_be_nsidc(georeference, TRUE);
  gboolean south = may_be_nsidc(georeference, FALSE);

  if (!north && !south && !may_be_degrees(georeference))
    return pol_refuse(error, _("It does not say where on the Earth it lies. Save it with its "
                               "coordinates and their system."));

  PolQuestion *question = pol_reading_ask(
      reading, POL_ANSWER_GRID, error, "%s",
      georeference->transform[1] != 0
          ? _("It does not name its coordinate system, as a .prj file does for an ASCII grid. "
              "Which is it in?")
          : _("It does not say where on the Earth it lies. Which grid is it on?"));

  if (north)
    pol_question_add_choice(question, "nsidc-north", _("NSIDC polar stereographic, Arctic"));
  if (south)
    pol_question_add_choice(question, "nsidc-south", _("NSIDC polar stereographic, Antarctic"));
  if (!north && !south)
    pol_question_add_choice(question, "lat-lon", _("Degrees of latitude and longitude"));
  return FALSE;
}

gboolean
pol_reading_settle_grid(PolReading *reading, PolRaster *raster, GError **error)
{
  PolGeoreference *georeference = &raster->georeference;
  const char *answer = reading->source->answers[POL_ANSWER_GRID];
  gboolean north = g_strcmp0(answer, "nsidc-north") == 0;
  gboolean has_corners = georeference->transform[1] != 0;

  if (pol_georeference_is_given(georeference))
    return TRUE;

  /* A file that is cut short may have lost its georeferencing with its end. */
  PolBlock last = {georeference->width - 1, georeference->height - 1, 1, 1};
  float value;

  if (!pol_raster_read(raster, 0, last, &value, error))
    return FALSE;
  if ((north || g_strcmp0(answer, "nsidc-south") == 0) && may_be_nsidc(georeference, north)) {
    if (has_corners)
      georeference->crs = g_strdup(pol_crs_get_nsidc(north));
    else if (!fit_to_coast(reading, raster, error))
      return FALSE;
  } else if (g_strcmp0(answer, "lat-lon") == 0 && may_be_degrees(georeference)) {
    georeference->crs = g_strdup(POL_CRS_LAT_LON);
  } else if (answer != NULL && has_corners && pol_matches(answer, "^EPSG:\\d+$")) {
    georeference->crs = g_strdup(answer);
  } else {
    return ask_for_grid(reading, georeference, error);
  }
  pol_note(raster->notes, _("It does not say where it lies, and was placed as “%s”."), answer);
  return TRUE;
}
