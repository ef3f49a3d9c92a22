/* The coast and relief that come with the program, found in the build tree or where installed.
 * Both are mapped, not read, so loading takes no time. */
#pragma once

#include "voyage/pol-request.h"

PolCoast *pol_builtin_load_coast(GError **error);
PolRelief *pol_builtin_load_relief(GError **error);

/* Gives @request both. */
gboolean pol_builtin_load_world(PolRequest *request, GError **error);
