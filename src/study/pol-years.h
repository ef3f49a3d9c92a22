/* Years as people type them. */
#pragma once

#include <glib.h>

/* Reads such as "2013, 2017-2020" into a GArray of int, rising and without repeats. Each year has
 * four digits. Commas, semicolons or spaces separate them, and any dash makes a range. */
GArray *pol_years_parse(const char *text, GError **error);
