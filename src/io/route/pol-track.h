/* Where a ship has been, and when. */
#pragma once

#include "io/route/pol-route-file.h"

/* No ship is faster, so two fixes that need more cannot both be right. */
#define POL_TRACK_JUMP_KN 60

/* Slower than this she is stopped, or drifts. */
#define POL_TRACK_STOPPED_KN 1

typedef struct {
  PolTime time;
  PolPosition position;
} PolTrackFix;

typedef struct {
  PolTime first;
  PolTime last;
  double distance_m; /* from fix to fix */
  double stopped_s;
  double longest_gap_s; /* between two fixes */
  guint n_fixes;
  guint n_strays; /* lone fixes far off the track, which are left out of all these */
} PolSailed;

/* A GArray of PolTrackFix, from GPX, a table or NMEA 0183, in the file's order. Never empty. */
GArray *pol_track_read(const char *path, GError **error);

/* The part of @fixes from @first to @last as a route that leaves at its first fix, with what she
 * did in @sailed. Either time may be POL_TIME_NONE, for no bound. Sorts @fixes. */
PolRouteFile *pol_track_cut(GArray *fixes, PolTime first, PolTime last, PolSailed *sailed,
                            GError **error);
