#include "io/cruise/pol-station-cells.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/route/pol-route-headings.h"
#include "io/text/pol-table.h"
#include "study/cruise/pol-tour.h"

#define MAX_STAY_S (1000.0 * POL_DAY_S)
#define NUMBER "(\\d+(?:[.,]\\d+)?)"
#define CLOCK "(?:[ T,]+(\\d\\d?)[:.]?(\\d\\d.*))?$"

/* The groups of @pattern, each perhaps empty, after one element that is of no use. NULL if it does
 * not match. */
static char **
capture(const char *pattern, const char *text, guint n_groups)
{
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  char **groups;

  if (!g_regex_match(regex, text, 0, &match))
    return NULL;
  groups = g_new0(char *, n_groups + 2);
  for (guint i = 0; i <= n_groups; i++) {
    groups[i] = g_match_info_fetch(match, (int)i);
    groups[i] = groups[i] != NULL ? groups[i] : g_strdup("");
  }
  return groups;
}

static double
add_parts(char **groups, const double *units_s)
{
  double sum_s = 0;

  for (guint i = 0; i < 3; i++)
    sum_s += *groups[i + 1] != '\0' ? units_s[i] * pol_table_parse_number(groups[i + 1]) : 0;
  return sum_s;
}

gboolean
pol_cell_parse_stay(const char *cell, const char *heading, double *stay_s, GError **error)
{
  g_autofree char *words = pol_heading_simplify(heading);
  g_auto(GStrv) clock = capture("^(\\d+):([0-5]\\d)(?::([0-5]\\d))?$", cell, 3);
  g_auto(GStrv) parts = capture("^(?:" NUMBER " *d(?:ays?)? *)?(?:" NUMBER
                                " *h(?:rs?|ours?)? *)?(?:" NUMBER " *min(?:s|utes?)?)?$",
                                cell, 3);
  double unit_s = g_regex_match_simple("\\b(d|days)\\b", words, 0, 0)          ? POL_DAY_S
                  : g_regex_match_simple("\\b(mins?|minutes)\\b", words, 0, 0) ? 60
                                                                               : POL_HOUR_S;

  if (clock != NULL)
    *stay_s = add_parts(clock, (const double[]){POL_HOUR_S, 60, 1});
  else if (parts != NULL)
    *stay_s = add_parts(parts, (const double[]){POL_DAY_S, POL_HOUR_S, 60});
  else
    *stay_s = unit_s * pol_table_parse_number(cell);
  if (*stay_s >= 0 && *stay_s <= MAX_STAY_S)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("“%s” is not a length of time. Write it as 12.5, 2:30 or 1 d 6 h."), cell);
  return FALSE;
}

gboolean
pol_cell_parse_priority(const char *cell, guint *priority, GError **error)
{
  static const char *const words[] = {
      "must|required|essential|mandatory", "a|high", "b|med(ium)?", "c|low", "d", "e"};

  for (*priority = POL_PRIORITY_MUST; *priority <= POL_PRIORITY_LAST; ++*priority) {
    g_autofree char *pattern =
        g_strdup_printf("^(p? ?%u([.,]0+)?|%s)$", *priority, words[*priority]);

    if (g_regex_match_simple(pattern, cell, G_REGEX_CASELESS, 0))
      return TRUE;
  }
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("“%s” is not a priority. Write 1 for the first, up to %d, or 0 for a must."), cell,
              POL_PRIORITY_LAST);
  return FALSE;
}

static char **
capture_numbers(const char *cell)
{
  return capture("^(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4})" CLOCK, cell, 6);
}

static int
to_int(const char *digits)
{
  return (int)g_ascii_strtoll(digits, NULL, 10);
}

PolDateOrder
pol_cell_find_date_order(const char *cell)
{
  g_auto(GStrv) date = *cell != '\0' ? capture_numbers(cell) : NULL;

  if (date == NULL)
    return 0;
  return (to_int(date[1]) > 12 || *date[2] == '.' ? POL_DAY_FIRST : 0) |
         (to_int(date[3]) > 12 ? POL_MONTH_FIRST : 0);
}

static char *
format_iso(const char *year, int month, int day, char **clock)
{
  return *clock[0] != '\0'
             ? g_strdup_printf("%s-%02d-%02d %02d:%s", year, month, day, to_int(clock[0]), clock[1])
             : g_strdup_printf("%s-%02d-%02d", year, month, day);
}

char *
pol_cell_rewrite_date(const char *cell, PolDateOrder order, GError **error)
{
  static const char months[] = "janfebmaraprmayjunjulaugsepoctnovdec";
  g_auto(GStrv) date = capture_numbers(cell);
  g_auto(GStrv) named = capture("^(\\d\\d?)[-. ]*([a-z]{3})[a-z]*[-., ]*(\\d{4})" CLOCK, cell, 5);
  g_auto(GStrv) iso = capture("^(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)" CLOCK, cell, 5);

  if (iso != NULL)
    return format_iso(iso[1], to_int(iso[2]), to_int(iso[3]), iso + 4);
  for (gsize month = 0; named != NULL && month < 12; month++)
    if (g_ascii_strncasecmp(named[2], months + 3 * month, 3) == 0)
      return format_iso(named[3], (int)month + 1, to_int(named[1]), named + 4);
  if (date == NULL)
    return g_strdup(cell);
  if (order == POL_DAY_FIRST || to_int(date[1]) == to_int(date[3]))
    return format_iso(date[4], to_int(date[3]), to_int(date[1]), date + 5);
  if (order == POL_MONTH_FIRST)
    return format_iso(date[4], to_int(date[1]), to_int(date[3]), date + 5);
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("In “%s” the day cannot be told from the month. Write it as 2026-01-05."), cell);
  return NULL;
}
