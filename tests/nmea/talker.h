/* A ship's NMEA server, on loopback. */
#pragma once

#include <gio/gio.h>

#include "nmea/pol-nmea.h"

/* @body with its $, checksum and line end. */
char *talker_wrap(const char *body);

/* An RMC of @fix, and an HDT if it has a heading. */
char *talker_describe(const PolFix *fix);

/* Bound to a free port, and listening if it is a stream. Sets @address to HOST:PORT. */
GSocket *talker_open(GSocketType type, char **address);

/* Runs the main loop until someone connects. */
GSocket *talker_accept(GSocket *server);

void talker_say(GSocket *link, const char *text);
