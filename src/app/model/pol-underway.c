#include "app/model/pol-underway.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-rhumb.h"
#include "voyage/check/pol-findings.h"

#define SEPARATOR " · "

/* Her speed changes from step to step. */
double
pol_leg_find_time_s(const PolLeg *leg, PolPosition place)
{
  double left_m = pol_rhumb_distance_m(leg->from, place);

  for (guint i = 0; leg->steps != NULL && i < leg->steps->len; i++) {
    const PolStep *step = &g_array_index(leg->steps, PolStep, i);

    if (left_m < step->cost.distance_m)
      return leg->start_s + step->start_s + step->cost.time_s * left_m / step->cost.distance_m;
    left_m -= step->cost.distance_m;
  }
  return leg->start_s + leg->cost.time_s;
}

char *
pol_describe_range(PolPosition from, PolPosition to, PolNotation notation)
{
  g_autofree char *range =
      pol_notation_format_distance(notation, pol_rhumb_distance_m(from, to), 1);

  return g_strdup_printf("%03.0f°" SEPARATOR "%s", fmod(round(pol_rhumb_course_deg(from, to)), 360),
                         range);
}

/* From the passage's start, like @done_m. Infinite if there is none. */
static double
find_ice_m(const GArray *legs, double done_m)
{
  double start_m = 0;

  for (guint i = 0; i < legs->len; i++) {
    const PolLeg *leg = &g_array_index(legs, PolLeg, i);
    double at_m = start_m;

    for (guint k = 0; leg->steps != NULL && k < leg->steps->len; k++) {
      const PolStep *step = &g_array_index(leg->steps, PolStep, k);

      if (at_m + step->cost.distance_m > done_m && step->cell != NULL &&
          step->cell->conditions.ice_pct > 0)
        return at_m;
      at_m += step->cost.distance_m;
    }
    start_m += leg->cost.distance_m;
  }
  return INFINITY;
}

static void
add_danger(GString *text, const GArray *findings, double done_m, PolNotation notation)
{
  for (guint i = 0; findings != NULL && i < findings->len; i++) {
    const PolFinding *finding = &g_array_index(findings, PolFinding, i);

    if (finding->kind != POL_FINDING_CLOSED || finding->start_m + finding->distance_m < done_m)
      continue;

    g_autofree char *title = pol_finding_dup_title(finding);
    g_autofree char *range =
        pol_notation_format_distance(notation, fmax(finding->start_m - done_m, 0), 1);

    g_string_append_printf(g_string_append(text, SEPARATOR), _("Danger in %s: %s"), range, title);
    return;
  }
}

char *
pol_underway_describe(const PolPassage *passage, const GArray *findings, const PolFix *fix,
                      const PolCrossTrack *place, PolNotation notation)
{
  const PolLeg *leg = &g_array_index(passage->legs, PolLeg, place->leg);
  PolPosition abeam = pol_rhumb_interpolate(leg->from, leg->to, place->fraction);
  double late_s = (double)(fix->time - passage->depart) - pol_leg_find_time_s(leg, abeam);
  double done_m = place->fraction * leg->cost.distance_m;

  for (guint i = 0; i < place->leg; i++)
    done_m += g_array_index(passage->legs, PolLeg, i).cost.distance_m;

  g_autofree char *next = pol_describe_range(fix->position, leg->to, notation);
  g_autofree char *left =
      pol_notation_format_distance(notation, fmax(passage->total.distance_m - done_m, 0), 1);
  g_autofree char *arrival =
      pol_time_format_minute(pol_passage_get_arrival(passage) + llround(late_s));
  g_autofree char *lead = pol_duration_format(fabs(late_s));
  double ice_m = find_ice_m(passage->legs, done_m);
  GString *text = g_string_new(NULL);

  g_string_printf(text, _("Next waypoint %s · %s to go · Arrives %s UTC"), next, left, arrival);
  g_string_append_printf(g_string_append(text, SEPARATOR),
                         late_s > 0 ? _("%s behind") : _("%s ahead"), lead);
  if (isfinite(ice_m)) {
    g_autofree char *range = pol_notation_format_distance(notation, fmax(ice_m - done_m, 0), 1);

    g_string_append_printf(g_string_append(text, SEPARATOR), _("Ice in %s"), range);
  }
  add_danger(text, findings, done_m, notation);
  return g_string_free(text, FALSE);
}

char *
pol_underway_question_date(const PolFix *fix, PolTime now)
{
  if (ABS(fix->time - now) <= POL_DAY_S)
    return NULL;

  g_autofree char *given = pol_time_format_date(fix->time);
  g_autofree char *own = pol_time_format_date(now);

  return g_strdup_printf(_("Check the date: the receiver says %s, and this computer %s."), given,
                         own);
}
