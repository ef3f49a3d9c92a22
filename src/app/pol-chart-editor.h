/* Turns the pointer and the keys on the chart into edits of the document. Emits "sketch-changed"
 * when the drawing of an area begins, ends, or gains or loses a corner. */
#pragma once

#include "app/pol-feature-popover.h"
#include "app/pol-overlay.h"

#define POL_TYPE_CHART_EDITOR (pol_chart_editor_get_type())
G_DECLARE_FINAL_TYPE(PolChartEditor, pol_chart_editor, POL, CHART_EDITOR, GObject)

/* Listens to @map, of which @overlay is a layer, and must not outlive it. */
PolChartEditor *pol_chart_editor_new(ShumateMap *map, PolOverlay *overlay,
                                     PolFeaturePopover *popover, PolDocument *document);

/* From now on clicks place the corners of an area to avoid. */
void pol_chart_editor_begin_area(PolChartEditor *self);

/* Adds the area to the document if @keep and it has three corners. */
void pol_chart_editor_end_area(PolChartEditor *self, gboolean keep);

/* Those placed so far, or −1 if no area is being drawn. */
int pol_chart_editor_get_n_corners(PolChartEditor *self);
