/* Ready-made passages on synthetic ice, for training. */
#pragma once

#include "voyage/pol-request.h"

/* The one that the first start opens: the Falklands to the Weddell Sea. */
#define POL_FIRST_EXERCISE "weddell"

/* Replaces @request's data, waypoints and departure with those of the exercise called @name. The
 * error lists the names. */
gboolean pol_exercise_load(const char *name, PolRequest *request, GError **error);
