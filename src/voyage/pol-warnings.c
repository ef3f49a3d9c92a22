#include "voyage/pol-warnings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "voyage/pol-survey.h"

G_GNUC_PRINTF(3, 4)
static void
warn(PolPassage *passage, PolWarningKind kind, const char *format, ...)
{
  PolWarning warning = {kind};
  va_list arguments;

  va_start(arguments, format);
  warning.text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_array_append_val(passage->warnings, warning);
}

static void
warn_of_source(PolPassage *passage, const GArray *soundings)
{
  const PolGivenMesh *given = passage->request->mesh;
  g_autofree char *unseen = pol_survey_describe(soundings, POL_FOUND_NO_ICE_VALUE);

  if (pol_request_is_synthetic(passage->request))
    warn(passage, POL_WARNING_SYNTHETIC, "%s", _("The ice is synthetic, for training only."));
  if (given != NULL && given->waters != NULL && !given->has_ice)
    warn(passage, POL_WARNING_NO_ICE_DATA, "%s", _("The mesh has no ice data."));
  else if (given != NULL ? !given->has_ice
                         : !pol_dataset_has(passage->request->data, POL_QUANTITY_ICE))
    warn(passage, POL_WARNING_NO_ICE_DATA, "%s",
         _("There is no ice data. The passage is planned as if the whole sea were free of ice."));
  if (given != NULL && given->waters != NULL)
    warn(passage, POL_WARNING_GIVEN_MESH,
         _("Speeds, fuel rates and closed water are those in %s. The ship’s settings and the "
           "built-in coast are not applied."),
         given->name);
  else if (given != NULL)
    warn(passage, POL_WARNING_GIVEN_MESH,
         _("Land is only what %s shows. The built-in coast is not applied."), given->name);
  if (unseen != NULL)
    warn(passage, POL_WARNING_ASSUMED_ICE,
         _("The mesh gives speeds where it has no ice value, and they are trusted: %s."), unseen);
}

static PolSeaDates
get_dates(const PolPassage *passage)
{
  const PolGivenMesh *given = passage->request->mesh;

  if (given == NULL)
    return pol_sea_get_dates(passage->sea);
  if (!given->has_ice)
    return (PolSeaDates){0, 0, POL_TIME_NONE, POL_TIME_NONE};
  return (PolSeaDates){1, given->first == POL_TIME_NONE, given->first, given->last};
}

static void
warn_of_running_out(PolPassage *passage, const GArray *soundings, PolTime last)
{
  g_autofree char *date = pol_time_format_date(last);
  PolTime end = last + POL_DAY_S;

  if (passage->depart >= end) {
    gulong days = (passage->depart - last) / POL_DAY_S;

    warn(passage, POL_WARNING_OLD_DATA,
         g_dngettext(GETTEXT_PACKAGE, "The ice is of %s, %lu day before the departure.",
                     "The ice is of %s, %lu days before the departure.", days),
         date, days);
    return;
  }
  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);

    if (passage->depart + sounding->time_s > end) {
      g_autofree char *where = pol_position_format(pol_mercator_to_position(sounding->point));

      warn(passage, POL_WARNING_OLD_DATA,
           _("The ice data ends on %s. From about %s on, the ice is assumed not to have changed."),
           date, where);
      return;
    }
  }
}

static void
warn_of_dates(PolPassage *passage, const GArray *soundings)
{
  PolSeaDates dates = get_dates(passage);
  g_autofree char *first = NULL;
  g_autofree char *last = NULL;

  if (pol_request_is_synthetic(passage->request))
    return;
  if (dates.n_undated > 0)
    warn(passage, POL_WARNING_OLD_DATA, "%s", _("An ice file has no date, so its age is unknown."));
  if (dates.first == POL_TIME_NONE)
    return;
  first = pol_time_format_date(dates.first);
  last = pol_time_format_date(dates.last);
  if (dates.first >= passage->depart + POL_DAY_S)
    warn(passage, POL_WARNING_OLD_DATA, _("The ice data begins on %s, after the departure."),
         first);
  if (dates.last > dates.first)
    warn(passage, POL_WARNING_OLD_DATA,
         _("The ice is the mean from %s to %s. On any one day it may be worse."), first, last);
  warn_of_running_out(passage, soundings, dates.last);
}

static void
warn_of_gaps(PolPassage *passage, const GArray *soundings)
{
  g_autofree char *allowed = pol_survey_describe(soundings, POL_ASSUMED_ALLOWED);
  g_autofree char *pole = pol_survey_describe(soundings, POL_ASSUMED_POLE_ICE);
  g_autofree char *nearby = pol_survey_describe(soundings, POL_ASSUMED_NEARBY_ICE);
  g_autofree char *temperate = pol_survey_describe(soundings, POL_ASSUMED_TEMPERATE);

  if (allowed != NULL)
    warn(passage, POL_WARNING_ASSUMED_ICE,
         _("Polar water with no ice data is taken as free of ice, as you allowed: %s."), allowed);
  if (pole != NULL)
    warn(passage, POL_WARNING_ASSUMED_ICE,
         _("The satellite does not see the pole, so the worst ice round the hole is assumed: %s."),
         pole);
  if (nearby != NULL)
    warn(passage, POL_WARNING_ASSUMED_ICE,
         _("Where the data has a gap, the worst ice nearby is assumed: %s."), nearby);
  if (temperate != NULL)
    warn(passage, POL_WARNING_ASSUMED_ICE,
         _("Water with no ice data between 55°S and 40°N is taken as free of ice: %s."), temperate);
}

static void
warn_of_thickness(PolPassage *passage, const GArray *soundings)
{
  guint32 flags = 0;
  double least_m = INFINITY;
  double most_m = 0;

  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);

    flags |= sounding->flags;
    if (sounding->flags & POL_ASSUMED_TABLE_ICE) {
      least_m = MIN(least_m, sounding->thickness_m);
      most_m = MAX(most_m, sounding->thickness_m);
    }
  }
  if (least_m == most_m)
    warn(passage, POL_WARNING_THICKNESS,
         _("Ice thickness is assumed: %.2f m, the regional mean of Worby et al. 2008."), most_m);
  else if (least_m < most_m)
    warn(passage, POL_WARNING_THICKNESS,
         _("Ice thickness is assumed: %.2f to %.2f m, the regional means of Worby et al. 2008."),
         least_m, most_m);
  if (flags & POL_ASSUMED_ARCTIC_ICE)
    warn(
        passage, POL_WARNING_THICKNESS,
        _("Ice thickness is assumed: a cautious %g m for all northern ice. Give a better figure if "
          "you have one."),
        POL_ARCTIC_THICKNESS_M);
  if (flags & POL_ASSUMED_GIVEN_THICKNESS)
    warn(passage, POL_WARNING_THICKNESS, _("Ice thickness is your figure of %g m throughout."),
         passage->request->settings.thickness_m);
}

static void
warn_of_moves(PolPassage *passage)
{
  for (guint i = 0; i < passage->stops->len; i++) {
    const PolStop *stop = &g_array_index(passage->stops, PolStop, i);
    g_autofree char *where = stop->moved_m > 0 ? pol_position_format(stop->position) : NULL;

    if (where != NULL)
      warn(passage, POL_WARNING_MOVED,
           _("%s was moved %.1f NM to the nearest open water that connects, at %s."), stop->name,
           MAX(stop->moved_m / POL_NM_M, 0.1), where);
  }
}

static void
warn_of_shoals(PolPassage *passage, const GArray *soundings)
{
  g_autofree char *where = pol_survey_describe(soundings, POL_FOUND_SHOAL);

  if (where != NULL)
    warn(passage, POL_WARNING_SHOAL,
         _("The built-in depths, which are coarse and close no water, show less than %g m: %s. "
           "Check "
           "an official chart."),
         passage->request->ship.min_depth_m, where);
}

void
pol_warnings_collect(PolPassage *passage)
{
  g_autoptr(GArray) soundings = pol_survey_route(passage);

  warn_of_source(passage, soundings);
  warn_of_dates(passage, soundings);
  warn_of_gaps(passage, soundings);
  warn_of_thickness(passage, soundings);
  warn_of_moves(passage);
  warn_of_shoals(passage, soundings);
}
