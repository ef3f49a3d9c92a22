/* A passage as plain text, for people. */
#pragma once

#include "voyage/pol-passage.h"

/* What @passage was planned from, its legs and its totals. It must have a route. */
char *pol_leg_table_format(const PolPassage *passage);
