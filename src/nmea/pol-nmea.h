/* The ship's own position, from a stream of NMEA 0183: RMC, GGA, GLL, VTG and HDT of any talker. */
#pragma once

#include "base/pol-time.h"
#include "geo/pol-position.h"

/* In bytes, with any tag block. A longer line is rejected. */
#define POL_NMEA_MAX_LINE 512

typedef struct {
  PolPosition position;
  PolTime time;
  double course_deg;  /* true, over the ground; NaN if it is not known */
  double speed_mps;   /* over the ground; likewise */
  double heading_deg; /* true; likewise */
} PolFix;

typedef enum {
  POL_FIX_NONE, /* there has never been one */
  POL_FIX_CURRENT,
  POL_FIX_LOST,
} PolFixState;

/* Holds nothing that must be freed. Only the counts are for others to read. */
typedef struct {
  guint64 n_sentences; /* with a right checksum, of any type */
  guint64 n_rejected;  /* lines without one, or too long */

  char line[POL_NMEA_MAX_LINE + 1];
  gsize length; /* one more than the limit, once it is passed */
  PolFix fix;
  gboolean is_dated; /* the fix's day goes back to a sentence, not to the computer's clock */
  gint64 position_us;
  gint64 motion_us;
  gint64 heading_us;
} PolNmea;

void pol_nmea_init(PolNmea *nmea);

/* Takes any bytes, cut anywhere. They came at @now_us by the monotonic clock. @today, by the
 * calendar, dates the fixes until a sentence does. */
void pol_nmea_feed(PolNmea *nmea, const char *bytes, gsize size, gint64 now_us, PolTime today);

/* The last fix, which is lost if it has not been renewed within @life_us. Course, speed and
 * heading lapse in the same time, each without the position. */
PolFixState pol_nmea_get_fix(const PolNmea *nmea, gint64 now_us, gint64 life_us, PolFix *fix);
