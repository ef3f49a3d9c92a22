/* A restless user at the real window. */
#pragma once

#include "app/soak-hands.h"

/* Does one thing, chosen by the dice, and mostly does not wait for what follows from it. */
void soak_act(Soak *soak);

/* Opens the dated ice in the folder's "ice". */
void soak_open_series(Soak *soak);

/* Ends whatever the actions have left going, and undoes their choices of what is shown. */
void soak_tidy(Soak *soak);
