/* What a waypoint holds besides its name and position, as text for files and options. */
#pragma once

#include "voyage/pol-request.h"

typedef enum {
  POL_DETAIL_NOTES,
  POL_DETAIL_SAILING,
  POL_DETAIL_STAY, /* this and the next two are numbers */
  POL_DETAIL_SPEED,
  POL_DETAIL_OFF_TRACK,
  POL_DETAIL_LATEST,
  POL_DETAIL_EARLIEST,
  POL_DETAIL_STAY_FUEL, /* a number */
  POL_DETAIL_REFUELS,
  POL_DETAIL_TURN_RADIUS, /* this and the rest are an ECDIS's numbers */
  POL_DETAIL_PORT,
  POL_DETAIL_STARBOARD,
  POL_DETAIL_SAFETY_CONTOUR,
  POL_DETAIL_SAFETY_DEPTH,
  POL_N_DETAILS,
} PolDetail;

/* Those that a user sets. */
#define POL_N_OWN_DETAILS POL_DETAIL_TURN_RADIUS

gboolean pol_detail_is_number(PolDetail detail);

/* Never translated: "notes", "stay_h", "off_track_nm" and so on. */
const char *pol_detail_get_key(PolDetail detail);

/* NULL if @waypoint has none. */
char *pol_detail_format(PolDetail detail, const PolWaypoint *waypoint);

/* A @text that is NULL or empty changes nothing. */
gboolean pol_detail_parse(PolDetail detail, const char *text, PolWaypoint *waypoint,
                          GError **error);

/* The same for a number in a unit of @unit metres, seconds or metres a second. */
gboolean pol_detail_parse_in(PolDetail detail, const char *text, double unit, PolWaypoint *waypoint,
                             GError **error);

/* "yes", "x", "1" and the like, or their opposites. An empty @text is no. */
gboolean pol_flag_parse(const char *text, gboolean *flag, GError **error);

/* With a point in every locale, and no zeros at the end of its decimals. Empty for NaN. */
char *pol_decimal_format(double value, int decimals);
