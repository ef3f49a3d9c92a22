#include "nmea/pol-nmea.h"

#include <math.h>
#include <string.h>

#include "geo/pol-units.h"

#define MAX_FIELDS 16
#define MAX_SPEED_KN 200
#define DIGITS "0123456789"

typedef struct {
  const char *fields[MAX_FIELDS]; /* the address first; empty where the sentence has none */
  gint64 now_us;
  PolTime today;
} Sentence;

/* NaN unless @text is a plain decimal of at most @most. */
static double
read_number(const char *text, double most)
{
  char *end;
  double value = g_ascii_strtod(text, &end);

  if (end == text || *end != '\0' || text[strspn(text, DIGITS ".")] != '\0' || value > most)
    return NAN;
  return value;
}

static gboolean
is_one_of(const char *field, const char *letters)
{
  return strlen(field) == 1 && strchr(letters, field[0]) != NULL;
}

/* Void, dead-reckoned, typed in and simulated positions are no fix. Old talkers give no mode. */
static gboolean
is_measured(const char *mode)
{
  return *mode == '\0' || is_one_of(mode, "ADFPR");
}

/* From degrees and minutes run together, and the first of @sides for the positive one. */
static double
read_angle_deg(const char *text, const char *side, const char *sides, double most_deg)
{
  double value = read_number(text, most_deg * 100);
  double minutes = fmod(value, 100);

  if (isnan(value) || minutes >= 60 || !is_one_of(side, sides))
    return NAN;
  return (floor(value / 100) + minutes / 60) * (side[0] == sides[0] ? 1 : -1);
}

static int
read_pair(const char *digits)
{
  return (digits[0] - '0') * 10 + digits[1] - '0';
}

/* From hhmmss, whose decimals are dropped; negative if it is no time. */
static int
read_time_of_day_s(const char *text)
{
  if (strspn(text, DIGITS) != 6 || read_pair(text) > 23 || read_pair(text + 2) > 59 ||
      read_pair(text + 4) > 60)
    return -1;
  return read_pair(text) * POL_HOUR_S + read_pair(text + 2) * 60 + read_pair(text + 4);
}

/* From ddmmyy. Satellite time began in 1980. */
static PolTime
read_date(const char *text)
{
  if (strspn(text, DIGITS) != 6 || text[6] != '\0')
    return POL_TIME_NONE;

  int year = read_pair(text + 4);

  return pol_time_from_date(year + (year < 80 ? 2000 : 1900), read_pair(text + 2), read_pair(text));
}

/* A time of day without a date lies within half a day of what is expected. */
static PolTime
date_fix(const PolNmea *nmea, const Sentence *sentence, int time_of_day_s, PolTime day)
{
  PolTime expected = nmea->is_dated
                         ? nmea->fix.time + (sentence->now_us - nmea->position_us) / G_USEC_PER_SEC
                         : sentence->today;

  if (time_of_day_s < 0)
    return expected;
  if (day != POL_TIME_NONE)
    return day + time_of_day_s;
  return llround((double)(expected - time_of_day_s) / POL_DAY_S) * POL_DAY_S + time_of_day_s;
}

/* The position is in the four fields from @first. Returns whether it is one. */
static gboolean
take_position(PolNmea *nmea, const Sentence *sentence, guint first, const char *clock,
              const char *date)
{
  const char *const *fields = sentence->fields + first;
  double lat_deg = read_angle_deg(fields[0], fields[1], "NS", 90);
  double lon_deg = read_angle_deg(fields[2], fields[3], "EW", 180);
  int time_of_day_s = read_time_of_day_s(clock);
  PolTime day = time_of_day_s >= 0 ? read_date(date) : POL_TIME_NONE;

  if (isnan(lat_deg) || isnan(lon_deg) || (time_of_day_s < 0 && *clock != '\0'))
    return FALSE;

  PolTime time = date_fix(nmea, sentence, time_of_day_s, day);

  /* A multiplexer may go on repeating the last words of a dead receiver. */
  if (time != nmea->fix.time)
    nmea->position_us = sentence->now_us;
  nmea->fix.position = (PolPosition){lat_deg, pol_wrap_lon(lon_deg)};
  nmea->fix.time = time;
  nmea->is_dated |= day != POL_TIME_NONE;
  return TRUE;
}

static void
take_motion(PolNmea *nmea, const Sentence *sentence, const char *course, const char *knots)
{
  double speed_mps = read_number(knots, MAX_SPEED_KN) * POL_KNOT_MPS;

  if (isnan(speed_mps))
    return;
  nmea->fix.course_deg = fmod(read_number(course, 360), 360);
  nmea->fix.speed_mps = speed_mps;
  nmea->motion_us = sentence->now_us;
}

static void
take_sentence(PolNmea *nmea, const Sentence *sentence)
{
  const char *const *field = sentence->fields;

  /* P marks a maker's own sentence, such as PGRMC, which is no RMC. */
  if (strlen(field[0]) != 5 || field[0][0] == 'P')
    return;

  const char *type = field[0] + 2;

  if (g_str_equal(type, "RMC") && is_one_of(field[2], "A") && is_measured(field[12])) {
    if (take_position(nmea, sentence, 3, field[1], field[9]))
      take_motion(nmea, sentence, field[8], field[7]);
  } else if (g_str_equal(type, "GGA") && is_one_of(field[6], "12345")) {
    take_position(nmea, sentence, 2, field[1], "");
  } else if (g_str_equal(type, "GLL") && is_one_of(field[6], "A") && is_measured(field[7])) {
    take_position(nmea, sentence, 1, field[5], "");
  } else if (g_str_equal(type, "VTG") && is_one_of(field[6], "N") && is_measured(field[9])) {
    take_motion(nmea, sentence, field[1], field[5]);
  } else if (g_str_equal(type, "HDT") && !isnan(read_number(field[1], 360))) {
    nmea->fix.heading_deg = fmod(read_number(field[1], 360), 360);
    nmea->heading_us = sentence->now_us;
  }
}

/* Ends @text at its checksum, and returns what follows that; NULL if it is missing or wrong. */
static char *
cut_checksum(char *text)
{
  char *star = strchr(text, '*');
  int sum = 0;

  if (star == NULL || !g_ascii_isxdigit(star[1]) || !g_ascii_isxdigit(star[2]))
    return NULL;
  for (const char *c = text; c < star; c++)
    sum ^= (guchar)*c;
  *star = '\0';
  return sum == g_ascii_xdigit_value(star[1]) * 16 + g_ascii_xdigit_value(star[2]) ? star + 3
                                                                                   : NULL;
}

/* What lies between the $ and the checksum, past any tag blocks; NULL if the line is damaged. */
static char *
unwrap(char *line)
{
  while (*line == '\\') {
    line = cut_checksum(line + 1);
    if (line == NULL || *line != '\\')
      return NULL;
    line++;
  }
  if (*line != '$' && *line != '!')
    return NULL;

  const char *rest = cut_checksum(line + 1);

  return rest != NULL && *rest == '\0' ? line + 1 : NULL;
}

static void
end_line(PolNmea *nmea, gint64 now_us, PolTime today)
{
  Sentence sentence = {.now_us = now_us, .today = today};
  gsize length = nmea->length;

  nmea->length = 0;
  /* gpsd greets in JSON. */
  if (length == 0 || nmea->line[0] == '{')
    return;
  nmea->line[MIN(length, POL_NMEA_MAX_LINE)] = '\0';

  char *body = length <= POL_NMEA_MAX_LINE ? unwrap(g_strstrip(nmea->line)) : NULL;

  if (body == NULL) {
    nmea->n_rejected++;
    return;
  }
  for (guint i = 0; i < MAX_FIELDS; i++)
    sentence.fields[i] = body != NULL ? strsep(&body, ",") : "";
  nmea->n_sentences++;
  take_sentence(nmea, &sentence);
}

void
pol_nmea_init(PolNmea *nmea)
{
  *nmea = (PolNmea){.fix = {{NAN, NAN}, POL_TIME_NONE, NAN, NAN, NAN}};
}

void
pol_nmea_feed(PolNmea *nmea, const char *bytes, gsize size, gint64 now_us, PolTime today)
{
  for (gsize i = 0; i < size; i++) {
    if (bytes[i] == '\r' || bytes[i] == '\n')
      end_line(nmea, now_us, today);
    else if (bytes[i] == '\0') /* ends the header of an IEC 61162-450 datagram */
      nmea->length = 0;
    else if (nmea->length <= POL_NMEA_MAX_LINE)
      nmea->line[nmea->length++] = bytes[i];
  }
}

PolFixState
pol_nmea_get_fix(const PolNmea *nmea, gint64 now_us, gint64 life_us, PolFix *fix)
{
  gboolean is_lost = now_us - nmea->position_us > life_us;

  *fix = nmea->fix;
  if (is_lost || now_us - nmea->motion_us > life_us)
    fix->course_deg = fix->speed_mps = NAN;
  if (is_lost || now_us - nmea->heading_us > life_us)
    fix->heading_deg = NAN;
  if (fix->time == POL_TIME_NONE)
    return POL_FIX_NONE;
  return is_lost ? POL_FIX_LOST : POL_FIX_CURRENT;
}
