/* The bar over the chart where the ship's own position is connected to and read. */
#pragma once

#include "app/chart/pol-chart.h"
#include "app/model/pol-checker.h"

#define POL_TYPE_SHIP_BAR (pol_ship_bar_get_type())
G_DECLARE_FINAL_TYPE(PolShipBar, pol_ship_bar, POL, SHIP_BAR, GtkBox)

/* Once, before any other call. */
void pol_ship_bar_bind(PolShipBar *self, PolDocument *document, PolScheduler *scheduler,
                       PolChecker *checker, PolChart *chart);

/* Shows it, ready for an address. Nothing connects until the user says so. */
void pol_ship_bar_present(PolShipBar *self);

PolFixState pol_ship_bar_get_fix(PolShipBar *self, PolFix *fix);
