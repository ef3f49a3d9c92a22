/* A passage's profile as strips against distance, for the window and for paper. */
#pragma once

#include <cairo.h>

#include "geo/pol-notation.h"
#include "render/pol-palette.h"
#include "voyage/report/pol-profile.h"

typedef enum {
  POL_STRIP_ICE,
  POL_STRIP_SPEED,
  POL_STRIP_FUEL,
  POL_STRIP_RIO,
  POL_STRIP_DEPTH,

  /* Only where there is data of them. */
  POL_STRIP_WIND,
  POL_STRIP_WAVES,
  POL_STRIP_CURRENT,
} PolStrip;

#define POL_N_STRIPS (POL_STRIP_CURRENT + 1)

typedef struct {
  PolPassage *passage;
  GArray *points; /* of PolProfilePoint. Polar water only taken as ice-free has no ice or RIO */
  PolNotation notation;
} PolStrips;

/* Takes a reference. Too slow for the main thread. */
PolStrips *pol_strips_new(PolPassage *passage, PolNotation notation);
void pol_strips_free(PolStrips *strips);

gboolean pol_strips_have(const PolStrips *strips, PolStrip strip);
PolUnit pol_strips_get_unit(const PolStrips *strips, PolStrip strip);

/* What the points in one column of pixels come to. */
typedef struct {
  double worst; /* in the strip's unit; NaN if none is known */
  gboolean has_gap;
  gboolean is_coarse;
} PolStripColumn;

/* The route in @n_columns equal lengths, to be freed with g_free(). */
PolStripColumn *pol_strips_gather(const PolStrips *strips, PolStrip strip, guint n_columns);

/* The point within @reach_m that is nearest to @position, or POL_NONE. */
guint pol_strips_find_nearest(const PolStrips *strips, PolPosition position, double reach_m);

/* The figures at @point, in a line. */
char *pol_strips_describe(const PolStrips *strips, guint point);

typedef struct {
  int width;
  int height;
  PolColour ink;
  PolColour danger;
} PolStripsLook;

/* Paints no background, and nothing if there is no route. */
void pol_strips_draw(cairo_t *cr, const PolStrips *strips, const PolStripsLook *look);

/* A line through all the strips at @point. */
void pol_strips_draw_mark(cairo_t *cr, const PolStrips *strips, const PolStripsLook *look,
                          guint point);

/* The point nearest to @x in a drawing @width wide, or POL_NONE if @x is beside the strips. */
guint pol_strips_pick(const PolStrips *strips, int width, double x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolStrips, pol_strips_free)
