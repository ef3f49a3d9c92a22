/* One ring of a polygon on the Earth, laid flat in latitude and longitude. */
#pragma once

#include "field/pol-coast.h"

typedef struct {
  /* Longitude runs on without wrapping. To draw it, fill all the points and stroke the border. */
  PolPosition *points;
  guint n_points;
  guint n_border; /* the border ends where it began, or a turn from there if it circles a pole */
  int pole; /* 1 if it circles the North Pole, −1 the South: two more points lie at that pole */
  gboolean is_hole;
  PolBox bounds;
  PolBox *run_bounds; /* private */
} PolOutline;

/* The sides of @ring go the short way round. One that circles the globe holds the nearer pole. */
PolOutline pol_outline_make(const PolRing *ring, gboolean is_hole);
void pol_outline_clear(PolOutline *outline);

/* Whether the ring, hole or not, surrounds @position. */
gboolean pol_outline_surrounds(const PolOutline *outline, PolPosition position);

/* A coast whose land is what @outlines surround, less their holes. */
PolCoast *pol_outlines_to_coast(const PolOutline *outlines, guint n_outlines);

/* The least box that holds them all. There is at least one. */
PolBox pol_outlines_get_bounds(const PolOutline *outlines, guint n_outlines);
