/* The date in a file's name, where most ice products keep it. */
#pragma once

#include "base/pol-time.h"

/* Midnight on the first date from 1970 to 2099 in @text that is written 20250211, 2025-02-11,
 * 2025_02_11 or 2025.02.11, perhaps with the hour straight after it. Otherwise POL_TIME_NONE. */
PolTime pol_find_date(const char *text);
