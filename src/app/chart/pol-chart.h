/* The chart: a map of locally painted tiles, on which waypoints are edited. Emits "pointer-moved"
 * when the place under the pointer changes. */
#pragma once

#include <adwaita.h>

#include "app/chart/pol-sketch.h"
#include "app/chart/pol-time-bar.h"
#include "app/model/pol-document.h"
#include "app/model/pol-scheduler.h"
#include "nmea/pol-nmea.h"
#include "render/pol-palette.h"

#define POL_TYPE_CHART (pol_chart_get_type())
G_DECLARE_FINAL_TYPE(PolChart, pol_chart, POL, CHART, AdwBin)

/* Once, before any other call. */
void pol_chart_bind(PolChart *self, PolDocument *document, PolScheduler *scheduler,
                    PolTimeBar *time_bar);

void pol_chart_set_show(PolChart *self, PolShow show);
PolShow pol_chart_get_show(PolChart *self);
void pol_chart_fade_pictures(PolChart *self, double fade); /* from 0, for opaque, to 1 */
void pol_chart_open_legend(PolChart *self, gboolean is_open);

/* No tile of the old palette is shown again, not even until the new ones are painted. */
void pol_chart_set_palette(PolChart *self, const PolPalette *palette);

/* With POL_FIX_NONE she is not drawn. */
void pol_chart_set_own_ship(PolChart *self, PolFixState state, const PolFix *fix);

/* Fixes the projection's kind, or with NULL lets it suit what is shown, and fits the passage. */
void pol_chart_set_projection(PolChart *self, const PolProjectionKind *kind);

void pol_chart_fit_passage(PolChart *self);
void pol_chart_fit_ice(PolChart *self);
void pol_chart_fit_box(PolChart *self, const PolBox *box);

/* Lets the user draw an area, a track or a zone. */
void pol_chart_begin_sketch(PolChart *self, PolSketch sketch);

/* Lets the user paint ice, until they say that they are done. */
void pol_chart_begin_painting(PolChart *self);

/* Fits the passage if @position is out of sight. */
void pol_chart_reveal(PolChart *self, PolPosition position);

/* Marks the dangers among @findings, of PolFinding, which may be NULL. Keeps a reference. */
void pol_chart_set_findings(PolChart *self, GArray *findings);

/* Draws @extras, of PolExtra, under the route. May be NULL. Keeps a reference. */
void pol_chart_set_extras(PolChart *self, GArray *extras);

/* Puts a ring round one place, or with NULL round none. */
void pol_chart_mark(PolChart *self, const PolPosition *position);

/* Each of @levels doubles the scale. */
void pol_chart_zoom(PolChart *self, double levels);

/* What is shown, in the chart's own pixels. */
PolView pol_chart_get_view(PolChart *self);

/* The place under the pointer, or at the centre while the keyboard is in use. FALSE if none. */
gboolean pol_chart_get_pointer(PolChart *self, PolPosition *position);
