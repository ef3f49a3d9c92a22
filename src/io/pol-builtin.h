/* The files that come with the program, found in the build tree or where it is installed. */
#pragma once

#include "voyage/pol-request.h"

/* The path of a file that is @installed under share/ and @built under the build folder. If it is
 * not near the program, the place where it was configured to go, whether or not it is there. */
char *pol_builtin_find(const char *installed, const char *built);

/* Makes gettext use our translations, in UTF-8. Call it once, after setlocale(). */
void pol_builtin_bind_translations(void);

/* Both are mapped, not read, so loading takes no time. */
PolCoast *pol_builtin_load_coast(GError **error);
PolRelief *pol_builtin_load_relief(GError **error);

/* Gives @request both. */
gboolean pol_builtin_load_world(PolRequest *request, GError **error);
