#include "app/plan/pol-saving.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"

static gboolean
loses_speeds(const PolPassage *fixed, const PolPassage *optimised)
{
  const PolWaypoint *before = (const PolWaypoint *)fixed->request->waypoints->data;
  const PolWaypoint *after = (const PolWaypoint *)optimised->request->waypoints->data;

  for (guint i = 0, section = 0; i + 1 < fixed->request->waypoints->len; i++) {
    section += i > 0 && pol_waypoint_has_stay(&before[i]);
    if (before[i].speed_mps != after[section].speed_mps)
      return TRUE;
  }
  return FALSE;
}

static void
append_change(GString *text, double change, const char *unit)
{
  g_autofree char *amount = g_strdup_printf("%.1f %s", fabs(change), unit);

  g_string_append(text, text->len > 0 ? ", " : "");
  /* Translators: an amount with its unit, in a list of three. */
  g_string_append_printf(text, change < 0.05 ? _("%s less") : _("%s more"), amount);
}

char *
pol_saving_describe(PolChecker *checker, PolNotation notation)
{
  const PolPassage *fixed = pol_checker_get_passage(checker);
  const PolPassage *best = pol_checker_get_optimised(checker);
  const GError *error = pol_checker_get_error(checker);

  if (pol_checker_is_optimising(checker))
    return g_strdup(_("Planning the optimised route to compare…"));
  if (error != NULL || (best != NULL && best->refusal != NULL))
    return g_strdup_printf(_("There is no optimised route to compare. %s"),
                           error != NULL ? error->message : best->refusal->text);
  if (best == NULL)
    return g_strdup("");

  PolUnit unit = pol_notation_get_distance_unit(notation);
  guint n_dropped = fixed->stops->len - best->stops->len;
  g_autoptr(GString) changes = g_string_new(NULL);
  GString *text = g_string_new(NULL);

  append_change(changes, (best->total.time_s - fixed->total.time_s) / POL_HOUR_S, _("h"));
  append_change(changes, (best->total.distance_m - fixed->total.distance_m) / unit.size,
                unit.symbol);
  append_change(changes, (best->total.fuel_kg - fixed->total.fuel_kg) / POL_TONNE_KG,
                _("t of fuel"));
  g_string_printf(text, _("The optimised route takes %s."), changes->str);
  if (n_dropped > 0)
    g_string_append_printf(g_string_append_c(text, ' '),
                           g_dngettext(GETTEXT_PACKAGE,
                                       "It leaves out %u waypoint that has no stay.",
                                       "It leaves out %u waypoints that have no stay.", n_dropped),
                           n_dropped);
  if (loses_speeds(fixed, best))
    g_string_append_printf(text, " %s", _("It drops planned speeds that differ along the way."));
  if (fixed->dangers->len > 0)
    g_string_append_printf(
        text, " %s", _("This route meets closed water, so its own figures are only notional."));
  return g_string_free(text, FALSE);
}
