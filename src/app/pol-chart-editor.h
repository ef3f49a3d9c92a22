/* Turns the pointer and the keys on the chart into edits of the document. */
#pragma once

#include "app/pol-overlay.h"

#define POL_TYPE_CHART_EDITOR (pol_chart_editor_get_type())
G_DECLARE_FINAL_TYPE(PolChartEditor, pol_chart_editor, POL, CHART_EDITOR, GObject)

/* Listens to @map, of which @overlay is a layer, and must not outlive it. */
PolChartEditor *pol_chart_editor_new(ShumateMap *map, PolOverlay *overlay, PolDocument *document);
