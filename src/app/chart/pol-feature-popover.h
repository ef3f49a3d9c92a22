/* What a chart polygon, an iceberg or an area to avoid has to say, and what can be done there. */
#pragma once

#include <gtk/gtk.h>

#include "app/chart/pol-readout.h"
#include "app/model/pol-document.h"

#define POL_TYPE_FEATURE_POPOVER (pol_feature_popover_get_type())
G_DECLARE_FINAL_TYPE(PolFeaturePopover, pol_feature_popover, POL, FEATURE_POPOVER, GtkPopover)

/* Once, before any other call. */
void pol_feature_popover_bind(PolFeaturePopover *self, PolDocument *document);

/* Points at @pixel, which shows @position. Keeps nothing of @found. */
void pol_feature_popover_show(PolFeaturePopover *self, const PolScene *scene, PolFound found,
                              PolPosition position, PolPoint pixel);

/* The same with what a nautical chart says there. */
void pol_feature_popover_show_charted(PolFeaturePopover *self, const char *words,
                                      PolPosition position, PolPoint pixel);
