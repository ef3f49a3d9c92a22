/* Positions as people write them. */
#pragma once

#include "geo/pol-position.h"

/* Reads "-52.63,-59.88", "52°38.1'S 059°52.8'W" and their usual spellings, in any locale. What is
 * ambiguous or out of range is an error that quotes the text. */
gboolean pol_position_parse(const char *text, PolPosition *position, GError **error);

char *pol_position_format(PolPosition position); /* 52°38.1'S 059°52.8'W */
char *pol_latitude_format(double lat_deg);       /* 52°38.1'S */
char *pol_longitude_format(double lon_deg);      /* 059°52.8'W, wrapped first */
