#include "base/pol-time.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"

PolTime
pol_time_from_date(int year, int month, int day)
{
  g_autoptr(GDateTime) date = g_date_time_new_utc(year, month, day, 0, 0, 0);

  return date != NULL ? g_date_time_to_unix(date) : POL_TIME_NONE;
}

int
pol_time_get_month(PolTime time)
{
  g_autoptr(GDateTime) date = g_date_time_new_from_unix_utc(time);

  return g_date_time_get_month(date);
}

/* GLib's reader insists on a time of day with seconds. */
static char *
complete_time_of_day(const char *text)
{
  g_autoptr(GString) full = g_string_new(text);
  const char *clock = strpbrk(text, "T ");
  size_t length = clock != NULL ? strspn(clock + 1, "0123456789:") : 0;

  if (clock == NULL) {
    g_string_insert(full, full->len - g_str_has_suffix(text, "Z"), "T00:00:00");
  } else if (strchr("Z+-", clock[1 + length]) != NULL) {
    gssize end = clock + 1 + length - text;

    if (length == strlen("06"))
      g_string_insert(full, end, ":00:00");
    else if (length == strlen("0630"))
      g_string_insert(full, end, "00");
    else if (length == strlen("06:30"))
      g_string_insert(full, end, ":00");
  }
  return g_strdup(full->str);
}

gboolean
pol_time_parse(const char *text, PolTime *time, GError **error)
{
  g_autofree char *upper = g_strstrip(g_ascii_strup(text, -1));
  g_autofree char *full = NULL;
  g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
  g_autoptr(GDateTime) date = NULL;

  if (g_str_has_suffix(upper, "UTC"))
    upper[strlen(upper) - strlen("UTC")] = '\0';
  full = complete_time_of_day(g_strchomp(upper));
  date = g_date_time_new_from_iso8601(full, utc);
  if (date == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” is not a time. Write it in UTC as 2026-01-05 or 2026-01-05T06:00Z."), text);
    return FALSE;
  }
  *time = g_date_time_to_unix(date);
  return TRUE;
}

static char *
format(PolTime time, const char *pattern)
{
  g_autoptr(GDateTime) date = g_date_time_new_from_unix_utc(time);

  return date != NULL ? g_date_time_format(date, pattern) : g_strdup("?");
}

char *
pol_time_format_iso(PolTime time)
{
  return format(time, "%Y-%m-%dT%H:%M:%SZ");
}

char *
pol_time_format_date(PolTime time)
{
  return format(time, "%Y-%m-%d");
}

char *
pol_time_format_minute(PolTime time)
{
  return format(time, "%Y-%m-%d %H:%M");
}

char *
pol_duration_format(double duration_s)
{
  long minutes = lround(duration_s / 60);
  long hours = lround(duration_s / POL_HOUR_S);

  if (minutes >= 24 * 60)
    return g_strdup_printf(_("%ld d %ld h"), hours / 24, hours % 24);
  if (minutes >= 60)
    return g_strdup_printf(_("%ld h %ld min"), minutes / 60, minutes % 60);
  return g_strdup_printf(_("%ld min"), minutes);
}

double
pol_elapsed_ms(gint64 since_us)
{
  return (g_get_monotonic_time() - since_us) / 1000.0;
}
