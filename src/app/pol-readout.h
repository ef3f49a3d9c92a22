/* The conditions at one place, in a line of plain text. */
#pragma once

#include "render/pol-scene.h"

/* The ice, how @ship sails there or why she cannot, and what is assumed. */
char *pol_readout_describe(const PolScene *scene, const PolShip *ship, PolPosition position);
