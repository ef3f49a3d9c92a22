/* Ready-made passages on synthetic ice, for training. */
#pragma once

#include "voyage/pol-request.h"

/* The one that the first start opens: the Falklands to the Weddell Sea. */
#define POL_FIRST_EXERCISE "weddell"

/* NULL past the last. */
const char *pol_exercise_get_name(guint index);

/* Translated; NULL if there is no such exercise. */
const char *pol_exercise_get_title(const char *name);

/* The exercise with the same ice and ship that it is to be compared with, or NULL. */
const char *pol_exercise_get_companion(const char *name);

/* Replaces only the waypoints and canals, with those of an exercise that exists. */
void pol_exercise_set_course(const char *name, PolRequest *request);

/* Replaces @request's data, waypoints, canals, departure and perhaps ship with those of the
 * exercise called @name. The error lists the names. */
gboolean pol_exercise_load(const char *name, PolRequest *request, GError **error);
