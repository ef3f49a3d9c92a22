/* Takes NMEA 0183 from one address, on the main loop, and tries again whenever the link fails.
 * Emits "changed" each second, and at once when the link or the fix comes or goes. */
#pragma once

#include <gio/gio.h>

#include "nmea/pol-nmea.h"

/* A position is lost when it has not been renewed for this long. */
#define POL_FIX_LIFE_US (10 * G_TIME_SPAN_SECOND)

typedef enum {
  POL_PROTOCOL_TCP,
  POL_PROTOCOL_UDP, /* the address is this computer's own, and is listened on */
  POL_PROTOCOL_GPSD,
} PolProtocol;

#define POL_TYPE_RECEIVER (pol_receiver_get_type())
G_DECLARE_FINAL_TYPE(PolReceiver, pol_receiver, POL, RECEIVER, GObject)

/* Starts at once, and stops with the last reference. @address is HOST:PORT, and neither part has a
 * default. The only error is an address that cannot be understood. */
PolReceiver *pol_receiver_new(PolProtocol protocol, const char *address, gint64 life_us,
                              GError **error);

PolFixState pol_receiver_get_fix(PolReceiver *self, PolFix *fix);

/* For its counts. */
const PolNmea *pol_receiver_get_nmea(PolReceiver *self);

gboolean pol_receiver_is_linked(PolReceiver *self);

/* Why the link last failed; NULL while it holds, and during the first try. */
const char *pol_receiver_get_trouble(PolReceiver *self);
