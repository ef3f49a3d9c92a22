/* What the user prefers, kept from one run to the next. The keys are in the schema. */
#pragma once

#include <gio/gio.h>

#include "geo/pol-notation.h"

/* Every such object sees the changes made through the others. */
GSettings *pol_preferences_new(void);

PolNotation pol_preferences_get_notation(GSettings *preferences);

/* New preferences that call @changed with @owner, for as long as both live. */
GSettings *pol_preferences_watch(gpointer owner, GCallback changed);
