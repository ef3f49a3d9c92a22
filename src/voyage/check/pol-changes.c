#include "voyage/check/pol-changes.h"

#include <glib/gi18n-lib.h>

#include "voyage/report/pol-leg-columns.h"

#define SAME_DEG 1e-7
#define CLOSING_HARM 1000

/* A figure has changed if it differs by @step, which counts as one unit of harm if it is for the
 * worse. */
static const struct {
  const char *key;
  double step;
} watched[] = {{"lowest_rio", -2}, {"worst_ice_pct", 5},    {"max_wave_m", 0.5},
               {"max_wind_kn", 5}, {"max_current_kn", 0.5}, {"time_h", 1}};

gboolean
pol_passages_share_track(const PolPassage *a, const PolPassage *b)
{
  if (a->refusal != NULL || b->refusal != NULL || a->track->len != b->track->len)
    return FALSE;
  for (guint i = 0; i < a->track->len; i++) {
    PolPosition p = g_array_index(a->track, PolPosition, i),
                q = g_array_index(b->track, PolPosition, i);

    if (fabs(p.lat_deg - q.lat_deg) > SAME_DEG ||
        fabs(pol_wrap_lon(p.lon_deg - q.lon_deg)) > SAME_DEG)
      return FALSE;
  }
  return TRUE;
}

static const PolLegColumn *
find_column(const char *key)
{
  const PolLegColumn *column = pol_leg_columns;

  while (g_strcmp0(column->key, key) != 0)
    column++;
  return column;
}

/* The reasons for which the leg is closed, as bits. */
static guint
list_closures(const PolPassage *passage, guint leg)
{
  guint closures = 0;

  for (guint i = 0; i < passage->dangers->len; i++)
    if (g_array_index(passage->dangers, PolDanger, i).leg == leg)
      closures |= 1U << g_array_index(passage->dangers, PolDanger, i).reason;
  return closures;
}

static void
compare_closures(guint before, guint now, PolChange *change, GPtrArray *parts)
{
  for (PolClosure reason = 0; reason < POL_N_CLOSURES; reason++)
    if ((now & ~before) >> reason & 1)
      g_ptr_array_add(parts, g_strdup_printf(_("now closed (%s)"), pol_closure_get_label(reason)));
  if (before != 0 && now == 0)
    g_ptr_array_add(parts, g_strdup(_("no longer closed")));
  change->closes = (now & ~before) != 0;
  change->harm += change->closes ? CLOSING_HARM : 0;
}

/* A figure that has become unknown is worse. */
static void
compare_figure(guint index, const PolLegRow rows[2], PolChange *change, GPtrArray *parts)
{
  const PolLegColumn *column = find_column(watched[index].key);
  double before = column->get(&rows[0]), now = column->get(&rows[1]);
  double harm = isnan(before) == isnan(now) ? (now - before) / watched[index].step
                : isnan(now)                ? 5
                                            : 1;
  g_autofree char *from = pol_leg_column_format(column, &rows[0]);
  g_autofree char *to = pol_leg_column_format(column, &rows[1]);
  const char *unit = pol_leg_column_get_unit(column, rows->notation);

  if (!(fabs(harm) >= 1))
    return;
  change->harm += harm;
  g_ptr_array_add(parts, g_strchomp(g_strdup_printf("%s %s → %s %s", _(column->title), from, to,
                                                    isnan(now) ? "" : unit)));
}

static int
compare_changes(gconstpointer a, gconstpointer b)
{
  double first = ((const PolChange *)a)->harm, second = ((const PolChange *)b)->harm;

  return (first < second) - (first > second);
}

static void
clear_change(gpointer change)
{
  g_free(((PolChange *)change)->text);
}

GArray *
pol_changes_list(const PolPassage *before, const PolPassage *now)
{
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(PolChange));

  g_array_set_clear_func(changes, clear_change);
  for (guint leg = 0; leg < now->legs->len; leg++) {
    PolLegRow rows[] = {pol_leg_row(before, leg, (PolNotation){0}),
                        pol_leg_row(now, leg, (PolNotation){0})};
    g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    guint closures[] = {list_closures(before, leg), list_closures(now, leg)};
    PolChange change = {leg};

    compare_closures(closures[0], closures[1], &change, parts);
    /* The time, which comes last, means nothing on a leg that cannot be sailed. */
    for (guint i = 0; i < G_N_ELEMENTS(watched) - ((closures[0] | closures[1]) != 0); i++)
      compare_figure(i, rows, &change, parts);
    if (parts->len > 0) {
      g_autofree char *list = g_strjoinv("; ", (char **)parts->pdata);

      change.text = g_strdup_printf(_("Leg %u: %s"), leg + 1, list);
      g_array_append_val(changes, change);
    }
  }
  g_array_sort(changes, compare_changes);
  return changes;
}
