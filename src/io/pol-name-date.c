#include "io/pol-name-date.h"

static int
fetch_number(const GMatchInfo *match, int group)
{
  g_autofree char *digits = g_match_info_fetch(match, group);

  return (int)g_ascii_strtoll(digits, NULL, 10);
}

PolTime
pol_find_date(const char *text)
{
  /* Raw, because a file's name need not be UTF-8. */
  g_autoptr(GRegex) regex =
      g_regex_new("(?<!\\d)(19[7-9]\\d|20\\d\\d)([-_.]?)(\\d\\d)\\2(\\d\\d)(?:\\d\\d){0,3}(?!\\d)",
                  G_REGEX_RAW, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
       g_match_info_next(match, NULL)) {
    PolTime time =
        pol_time_from_date(fetch_number(match, 1), fetch_number(match, 3), fetch_number(match, 4));

    if (time != POL_TIME_NONE)
      return time;
  }
  return POL_TIME_NONE;
}
