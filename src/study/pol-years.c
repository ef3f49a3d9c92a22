#include "study/pol-years.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"

#define N_YEARS 10000

static gboolean
mark_range(const char *word, guint8 *is_meant)
{
  if (!g_regex_match_simple("^[1-9][0-9]{3}(-[1-9][0-9]{3})?$", word, 0, 0))
    return FALSE;

  gint64 first = g_ascii_strtoll(word, NULL, 10);
  gint64 last = g_ascii_strtoll(word + strlen(word) - 4, NULL, 10);

  for (gint64 year = first; year <= last; year++)
    is_meant[year] = TRUE;
  return first <= last;
}

GArray *
pol_years_parse(const char *text, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *plain = g_utf8_normalize(valid, -1, G_NORMALIZE_ALL);
  g_autoptr(GRegex) dash = g_regex_new("\\s*[\\p{Pd}−]\\s*", 0, 0, NULL);
  g_autofree char *joined = g_regex_replace_literal(dash, plain, -1, 0, "-", 0, NULL);
  g_auto(GStrv) words = g_strsplit_set(joined, ",; \t\r\n", -1);
  g_autofree guint8 *is_meant = g_new0(guint8, N_YEARS);
  g_autoptr(GArray) years = g_array_new(FALSE, FALSE, sizeof(int));

  for (char **word = words; *word != NULL; word++) {
    if (**word != '\0' && !mark_range(*word, is_meant)) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                  _("“%s” is neither a year like 2013 nor a range like 2017-2020."), *word);
      return NULL;
    }
  }
  for (int year = 0; year < N_YEARS; year++)
    if (is_meant[year])
      g_array_append_val(years, year);
  if (years->len > 0)
    return g_steal_pointer(&years);
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("No year is given."));
  return NULL;
}
