/* The passage plan's table of legs. */
#include "render/paper/pol-pdf-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"
#include "voyage/check/pol-findings.h"
#include "voyage/report/pol-leg-columns.h"

/* A waypoint's line and the first leg from it. */
#define KEPT_WITH_WAYPOINT_PT 28.0

static gboolean
has_danger(const GArray *findings, guint leg)
{
  for (guint i = 0; i < findings->len; i++) {
    const PolFinding *finding = &g_array_index(findings, PolFinding, i);

    if (finding->kind == POL_FINDING_CLOSED && finding->leg == leg)
      return TRUE;
  }
  return FALSE;
}

static void
add_leg(PolPages *pages, PolLegRow row, gboolean is_dangerous)
{
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

  g_ptr_array_add(
      cells, g_strdup_printf("%u–%u%s", row.index + 1, row.index + 2, is_dangerous ? " !" : ""));
  for (guint i = POL_COLUMN_TO; i < pol_n_leg_columns; i++)
    if (pol_leg_columns[i].pdf_title != NULL &&
        pol_leg_column_suits(&pol_leg_columns[i], row.passage))
      g_ptr_array_add(cells, pol_leg_column_format(&pol_leg_columns[i], &row));
  pol_pages_add_row(pages, is_dangerous ? POL_TYPEFACE_STRONG : POL_TYPEFACE_BODY,
                    (const char *const *)cells->pdata);
}

static void
add_stop(PolPages *pages, const PolPassage *passage, guint index, PolNotation notation)
{
  const PolStop *stop = pol_passage_get_stop(passage, index);
  const PolWaypoint *waypoint = &g_array_index(passage->request->waypoints, PolWaypoint, index);
  g_autofree char *position = pol_notation_format_position(notation, stop->position);
  g_autoptr(GString) line = g_string_new(NULL);
  gboolean stays = index > 0 && index + 1 < passage->stops->len && pol_waypoint_has_stay(waypoint);
  gboolean is_named = waypoint->name != NULL && *waypoint->name != '\0';
  gboolean has_notes = waypoint->notes != NULL && *waypoint->notes != '\0';
  gboolean has_deadline = index > 0 && waypoint->latest != 0;

  /* The end of the leg before says all that there is to say. */
  if (index > 0 && stop->turn == index && !is_named && !has_notes && !stays && !has_deadline)
    return;
  /* Translators: a waypoint's number and name. The marks keep a name that is written from right to
   * left apart from the figures. */
  if (is_named)
    g_string_printf(line, _("Waypoint %u: \u2068%s\u2069"), stop->turn + 1, stop->name);
  else
    g_string_printf(line, _("Waypoint %u"), stop->turn + 1);
  g_string_append_printf(line, " · %s", position);
  if (has_deadline) {
    g_autofree char *latest = pol_time_format_minute(waypoint->latest);

    g_string_append(line, " · ");
    g_string_append_printf(line, _("Arrive by %s UTC"), latest);
  }
  if (stays && waypoint->earliest != 0) {
    g_autofree char *earliest = pol_time_format_minute(waypoint->earliest);

    g_string_append(line, " · ");
    g_string_append_printf(line, _("Not before %s UTC"), earliest);
  }
  if (stays) {
    g_autofree char *stay = pol_duration_format(waypoint->stay_s);

    g_string_append(line, " · ");
    g_string_append_printf(line, _("Stay %s"), stay);
  }
  if ((stays || index == 0) && stop->turn < passage->legs->len) {
    g_autofree char *time = pol_time_format_minute(
        passage->depart + llround(g_array_index(passage->legs, PolLeg, stop->turn).start_s));

    g_string_append(line, " · ");
    g_string_append_printf(line, _("Depart %s UTC"), time);
  }
  pol_pages_need(pages, KEPT_WITH_WAYPOINT_PT);
  pol_pages_add_text(pages, POL_TYPEFACE_STRONG, line->str);
  if (has_notes)
    pol_pages_add_text(pages, POL_TYPEFACE_BODY, waypoint->notes);
}

/* What the officer must do differently from the start of this leg. */
static void
add_orders(PolPages *pages, const PolPassage *passage, guint index, PolNotation notation)
{
  const PolLeg *leg = &g_array_index(passage->legs, PolLeg, index);
  double unit_mps = pol_notation_get_speed_unit(notation).size;
  double tenths = round(10 * leg->eased_mps / unit_mps);
  double tenths_before = index > 0 ? round(10 * leg[-1].eased_mps / unit_mps) : 0;

  if (leg->wait_s > 0 || tenths != tenths_before)
    pol_pages_need(pages, KEPT_WITH_WAYPOINT_PT);
  if (leg->wait_s > 0) {
    g_autofree char *wait = pol_duration_format(leg->wait_s);
    g_autofree char *until = pol_time_format_minute(passage->depart + llround(leg->start_s));

    pol_pages_add_printf(pages, POL_TYPEFACE_STRONG,
                         _("Wait here %s, until %s UTC, for better conditions · %.1f t of fuel"),
                         wait, until, leg->wait_kg / POL_TONNE_KG);
  }
  if (tenths != tenths_before && tenths > 0)
    /* Translators: a speed and its unit. */
    pol_pages_add_printf(pages, POL_TYPEFACE_BODY, _("Set %.1f %s through the water"), tenths / 10,
                         pol_notation_get_speed_unit(notation).symbol);
  else if (tenths != tenths_before)
    pol_pages_add_text(pages, POL_TYPEFACE_BODY, _("Resume the planned speed"));
}

void
pol_pdf_add_legs(PolPages *pages, const PolStrips *strips, const GArray *findings)
{
  const PolPassage *passage = strips->passage;
  const GArray *stops = passage->stops;
  g_autoptr(GPtrArray) titles = g_ptr_array_new_with_free_func(g_free);
  g_autofree PolColumn *columns = g_new(PolColumn, pol_n_leg_columns);

  for (guint i = 0; i < pol_n_leg_columns; i++) {
    const PolLegColumn *column = &pol_leg_columns[i];
    const char *unit = pol_leg_column_get_unit(column, strips->notation);
    char *title;

    if (column->pdf_title == NULL || !pol_leg_column_suits(column, passage))
      continue;
    title = *unit != '\0' ? g_strdup_printf("%s (%s)", _(column->pdf_title), unit)
                          : g_strdup(_(column->pdf_title));
    columns[titles->len] = (PolColumn){title, column->pdf_width_pt, column->get != NULL};
    g_ptr_array_add(titles, title);
  }
  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Legs"));
  pol_pages_add_text(
      pages, POL_TYPEFACE_BODY,
      _("Each leg is a rhumb line between two waypoints, which are numbered as in the RTZ file. "
        "Courses are true, and speed is the mean over the ground. Weather is the worst on the "
        "leg.\n"
        "! has a danger, timed as if it were open water · * rests on an assumed thickness · ≥ "
        "partly unknown · ≈ from the coarse "
        "built-in depths, which miss shoals"));
  pol_pages_begin_table(pages, columns, titles->len);
  for (guint turn = 0, stop = 0; turn <= passage->legs->len; turn++) {
    for (; stop < stops->len && g_array_index(stops, PolStop, stop).turn <= turn; stop++)
      add_stop(pages, passage, stop, strips->notation);
    if (turn < passage->legs->len) {
      add_orders(pages, passage, turn, strips->notation);
      add_leg(pages, pol_leg_row(passage, turn, strips->notation), has_danger(findings, turn));
    }
  }
  pol_pages_end_table(pages);
}
