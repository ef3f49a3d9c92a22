#include "io/raster/pol-cf-time.h"

#include <math.h>

#include "io/raster/pol-raster.h"

#define FIRST_YEAR 1800
#define LAST_YEAR 2500

typedef struct {
  int year, month, day;
} Date;

static double
fetch_number(const GMatchInfo *match, int group)
{
  g_autofree char *text = g_match_info_fetch(match, group);

  return text != NULL ? g_ascii_strtod(text, NULL) : 0;
}

/* Since 1970. The standard calendar is the Julian one until its reform. */
static double
count_real_days(Date date, gboolean proleptic)
{
  int year = date.year + 4800 - (date.month < 3);
  int days = date.day + (153 * ((date.month + 9) % 12) + 2) / 5 + 365 * year + year / 4;
  gboolean julian = !proleptic && date.year * 10000 + date.month * 100 + date.day < 15821015;
  int julian_day = julian ? days - 32083 : days - year / 100 + year / 400 - 32045;

  return julian_day - 2440588;
}

/* For the models' calendars, whose years are all @year_days long. */
static double
add_model_days(Date date, double days, int year_days)
{
  int lengths[] = {31, year_days - 337, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  int month = 0;

  for (int i = 0; year_days == 360 && i < 12; i++)
    lengths[i] = 30;
  days += date.day - 1;
  for (int i = 0; i < date.month - 1; i++)
    days += lengths[i];

  double years = floor(days / year_days);

  for (days -= years * year_days; month < 11 && days >= lengths[month]; month++)
    days -= lengths[month];
  return count_real_days((Date){date.year + (int)years, month + 1, 1}, TRUE) + days;
}

static double
get_unit_s(char initial)
{
  switch (g_ascii_tolower(initial)) {
  case 'd':
    return POL_DAY_S;
  case 'h':
    return POL_HOUR_S;
  case 'm':
    return 60;
  default:
    return 1;
  }
}

PolTime
pol_cf_time(double count, const char *units, const char *calendar)
{
  g_autoptr(GRegex) regex = g_regex_new(
      "^(?:d|day|h|hr|hour|min|minute|s|sec|second)s? +since +(\\d{1,4})-(\\d\\d?)-(\\d\\d?)"
      "(?:[ T]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?"
      " *(?:Z|UTC|GMT)? *(?:([-+]?\\d\\d?)(?::?(\\d\\d))?)?$",
      G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  if (!g_regex_match(regex, units, 0, &match))
    return POL_TIME_NONE;

  Date date = {(int)fetch_number(match, 1), (int)fetch_number(match, 2),
               (int)fetch_number(match, 3)};
  double zone_h = fetch_number(match, 7);
  double days = (count * get_unit_s(units[0]) + (fetch_number(match, 4) - zone_h) * POL_HOUR_S +
                 (fetch_number(match, 5) - copysign(fetch_number(match, 8), zone_h)) * 60 +
                 fetch_number(match, 6)) /
                POL_DAY_S;

  if (date.month < 1 || date.month > 12 || date.day < 1 || date.day > 31 || !(fabs(days) < 1e6))
    return POL_TIME_NONE;
  if (pol_matches(calendar, "^(|standard|(proleptic_)?gregorian)$"))
    days += count_real_days(date, pol_matches(calendar, "proleptic"));
  else if (pol_matches(calendar, "^(no_?leap|365_day)$"))
    days = add_model_days(date, days, 365);
  else if (pol_matches(calendar, "^360_day$"))
    days = add_model_days(date, days, 360);
  else
    return POL_TIME_NONE;

  PolTime time = llround(days * POL_DAY_S);

  if (time < pol_time_from_date(FIRST_YEAR, 1, 1) || time > pol_time_from_date(LAST_YEAR, 12, 31))
    return POL_TIME_NONE;
  return time;
}
