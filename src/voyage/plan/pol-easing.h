/* Gives each leg of a planned route its own speed. */
#pragma once

#include "voyage/pol-passage.h"

/* The first waypoint whose deadline is missed, or POL_NONE. The passage must have a route. */
guint pol_passage_find_late(const PolPassage *passage);

/* Changes @passage, which must have a route and a schedule, to the speeds that burn least and keep
 * its deadlines, if there are such and the water is then still open. Raises @worths_kg, if not
 * NULL, for each section to the fuel that a second on it is worth. */
void pol_passage_ease(PolPassage *passage, double *worths_kg);

/* The same for changing conditions, where it also tries arriving earlier than she must. No route
 * takes less than @least_s. */
void pol_passage_ease_thoroughly(PolPassage *passage, double least_s, double *worths_kg);
