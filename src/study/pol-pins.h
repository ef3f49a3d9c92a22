/* Routes that are kept to be compared with others. */
#pragma once

#include "study/pol-study.h"

typedef struct {
  char *name;
  PolPassage *passage;
} PolPin;

/* An empty array of PolPin. */
GArray *pol_pins_new(void);
void pol_pins_append(GArray *pins, const GArray *others);

/* The pin that answers the same request as @passage, or POL_NONE. */
guint pol_pins_find(const GArray *pins, const PolPassage *passage);

/* @passage must have a route. With no @name it is named after its objective. A name that is taken
 * gets a number. Returns FALSE, and does nothing, if it is pinned already. */
gboolean pol_pins_add(GArray *pins, const char *name, PolPassage *passage);

/* A row for each pin, in order, and then one for @plan unless that is NULL or pinned. Each keeps
 * its passage. Differences are from the first row. */
PolStudy *pol_pins_compare(const GArray *pins, PolPassage *plan, const PolPrices *prices);
