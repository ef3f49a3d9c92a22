/* Shares the height between the chart and the pages under it. They all have one height,
 * which the user may drag, and the property "open" folds them all down to their tabs. */
#pragma once

#include <gtk/gtk.h>

#define POL_TYPE_DIVIDER (pol_divider_get_type())
G_DECLARE_FINAL_TYPE(PolDivider, pol_divider, POL, DIVIDER, GObject)

/* @pages lie in the end child of @panes, and both must outlive the divider. */
PolDivider *pol_divider_new(GtkPaned *panes, GtkStack *pages);

/* The height that the user has chosen, as a floating a{si} of pixels. That of "legs" counts. */
GVariant *pol_divider_list_heights(PolDivider *self);
void pol_divider_set_heights(PolDivider *self, GVariant *heights);

void pol_divider_open(PolDivider *self);
