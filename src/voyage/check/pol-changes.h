/* What new data changes on a route that stays as it is. */
#pragma once

#include "voyage/pol-passage.h"

typedef struct {
  guint leg;       /* from 0, in both passages */
  double harm;     /* how much worse it is, for sorting; below 0 if it is better */
  gboolean closes; /* it has a danger that it did not have */
  char *text;      /* names the leg and what differs */
} PolChange;

/* Whether the two have routes through the same points. */
gboolean pol_passages_share_track(const PolPassage *a, const PolPassage *b);

/* A GArray of PolChange that frees their texts, the worst first, for two that do. */
GArray *pol_changes_list(const PolPassage *before, const PolPassage *now);
