/* Turns the pointer and the keys on the chart into edits of the document. Emits "sketch-changed"
 * when a sketch begins, ends, or gains or loses a corner. */
#pragma once

#include "app/chart/pol-feature-popover.h"
#include "app/chart/pol-overlay.h"
#include "app/chart/pol-sketch.h"

#define POL_TYPE_CHART_EDITOR (pol_chart_editor_get_type())
G_DECLARE_FINAL_TYPE(PolChartEditor, pol_chart_editor, POL, CHART_EDITOR, GObject)

/* Listens to @map, of which @overlay is a layer, and must not outlive it. */
PolChartEditor *pol_chart_editor_new(ShumateMap *map, PolOverlay *overlay,
                                     PolFeaturePopover *popover, PolDocument *document);

/* From now on clicks place the points of a @sketch. */
void pol_chart_editor_begin_sketch(PolChartEditor *self, PolSketch sketch);

/* Adds it to the document if @keep and it has points enough. */
void pol_chart_editor_end_sketch(PolChartEditor *self, gboolean keep);

gboolean pol_chart_editor_is_sketching(PolChartEditor *self);
gboolean pol_chart_editor_can_finish(PolChartEditor *self);
char *pol_chart_editor_dup_prompt(PolChartEditor *self);
