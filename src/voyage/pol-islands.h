/* Islands that the built-in coast is known to lack. Without their outlines they close no water. */
#pragma once

#include "voyage/pol-passage.h"

/* Warns of each that the route comes near, if it was planned on that coast. */
void pol_warn_of_islands(PolPassage *passage);
