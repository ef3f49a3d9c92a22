/* Lines on the chart that are not the plan's route: other routes, and contours. */
#pragma once

#include <cairo.h>

#include "render/pol-scene.h"

/* In the order in which they are drawn. */
typedef enum {
  POL_EXTRA_CONTOUR,
  POL_EXTRA_PINNED,
  POL_EXTRA_CHOSEN,
} PolExtraKind;

typedef struct {
  PolExtraKind kind;
  GArray *line; /* of PolPosition, joined by rhumb lines */
  char *label;  /* plain text, or NULL */
} PolExtra;

/* An empty array of PolExtra. */
GArray *pol_extras_new(void);

/* Keeps a reference to @line, and copies @label. */
void pol_extras_add(GArray *extras, PolExtraKind kind, GArray *line, const char *label);

/* Each label stands on the part of its line that shows, if there is room. @extras may be NULL. */
void pol_render_extras(cairo_t *cr, const PolView *view, const GArray *extras);
