/* Every colour on the chart. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* 0xRRGGBB in sRGB, as in cairo's RGB24 images. */
typedef guint32 PolColour;

#define POL_N_BANDS 10
#define POL_N_RIO_BANDS 5

typedef struct {
  PolColour shallow_sea;
  PolColour deep_sea;
  PolColour unknown_sea;
  PolColour ice[POL_N_BANDS];    /* by tenths */
  PolColour effort[POL_N_BANDS]; /* speed, fuel and thickness, from easy going to hard */
  PolColour waves[POL_N_BANDS];
  PolColour depth[POL_N_BANDS];   /* all darker than any ice */
  PolColour rio[POL_N_RIO_BANDS]; /* by PolRioBand */
  PolColour track;                /* of an icebreaker */
  PolColour canal;
  PolColour zone;
  PolColour shoal;
  PolColour shoal_dots;
  PolColour safe_water; /* on a nautical chart */
  PolColour unsafe_water;
  PolColour picture_shade; /* the share of black, of 255, that is laid over pictures */
  PolColour current;
  PolColour avoid; /* and icebergs */
  PolColour overlay;
  PolColour closed_ice;
  PolColour closed_unknown;
  PolColour land;
  PolColour ice_shelf;
  PolColour shoreline;
  PolColour mesh;
  PolColour graticule;
  PolColour route;
  PolColour alternative;
  PolColour mesh_optimal;
  PolColour danger;
  PolColour ink;
  PolColour faint_ink;
  PolColour paper;
  PolColour own_ship;
  PolColour padding; /* beyond the chart: grey, so that it cannot be taken for sea */
} PolPalette;

typedef enum {
  POL_LIGHT_DAY,
  POL_LIGHT_DUSK,
  POL_LIGHT_NIGHT,
  POL_N_LIGHTS,
} PolLight;

/* The day's, which is also that of all that is exported or printed. */
const PolPalette *pol_palette_get(void);
const PolPalette *pol_palette_for(PolLight light);

/* Whatever is drawn on @cr from now on takes its colours from @palette, which must outlive it. */
void pol_palette_attach(const PolPalette *palette, cairo_t *cr);

/* The one attached to @cr, or else the day's. */
const PolPalette *pol_palette_of(cairo_t *cr);

void pol_set_colour(cairo_t *cr, PolColour colour, double alpha);

/* @share, from 0 to 1, of @over on top of @under. */
static inline PolColour
pol_colour_mix(PolColour under, PolColour over, double share)
{
  guint32 some = (guint32)(share * 256), rest = 256 - some;

  return (((under & 0xff00ff) * rest + (over & 0xff00ff) * some) >> 8 & 0xff00ff) |
         (((under & 0x00ff00) * rest + (over & 0x00ff00) * some) >> 8 & 0x00ff00);
}
