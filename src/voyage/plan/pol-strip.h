/* The water along the best line through the ice's own pixels. No route is notably cheaper than
 * that line. So if the strip holds one that costs about as much, no other water need be meshed. */
#pragma once

#include "mesh/pol-split.h"
#include "route/pixels/pol-pixel-search.h"

typedef struct {
  GArray *points; /* of PolPoint: the line, which may cross land */
  double price;
  double worth_m; /* as in PolPixelLine */
  double length_m;
  GArray *rects;      /* of PolRect */
  GArray *channels;   /* likewise: where it passes closed ice, whose edge is to be split finely */
  gboolean is_enough; /* it is likely to hold such a route, since it meets little but ice */
} PolStrip;

typedef struct {
  const PolSplitRules *rules; /* of a still sea */
  const PolShip *ship;
  PolWeights weights;
  PolPosition ends[2];
  double margin_m;
  gboolean must_be_enough;
} PolStripSpec;

/* NULL if pol_pixel_search() finds no line, or if the strip had to be enough and is not. */
PolStrip *pol_strip_new(const PolStripSpec *spec, GCancellable *cancellable);
void pol_strip_free(PolStrip *strip);

/* Whether its line begins and ends within @reach_m of @start and @goal. */
gboolean pol_strip_joins(const PolStrip *strip, PolPoint start, PolPoint goal, double reach_m);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolStrip, pol_strip_free)
