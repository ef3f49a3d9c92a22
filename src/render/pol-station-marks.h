/* A cruise's stations on a chart. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

typedef struct {
  char *name; /* may be NULL */
  PolPosition position;
  gboolean is_hollow; /* she does not call there */
} PolStationMark;

/* An empty array of PolStationMark. */
GArray *pol_station_marks_new(void);
void pol_station_marks_add(GArray *marks, const char *name, PolPosition position,
                           gboolean is_hollow);

/* Each name stands where it hides no other name and no station, with a line to its own if that is
 * not beside it. The ends of a row of stations come before those between. One that finds no place
 * is left out. @marks may be NULL. */
void pol_render_station_marks(cairo_t *cr, const PolView *view, const GArray *marks);
