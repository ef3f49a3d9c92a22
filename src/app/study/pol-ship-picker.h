/* A button that opens a list of the built-in ships and the user's own, to tick those that a study
 * is to compare with the plan's. */
#pragma once

#include <adwaita.h>

#define POL_TYPE_SHIP_PICKER (pol_ship_picker_get_type())
G_DECLARE_FINAL_TYPE(PolShipPicker, pol_ship_picker, POL, SHIP_PICKER, AdwBin)

/* A new array of PolShip. */
GArray *pol_ship_picker_list(PolShipPicker *self);
