/* What a passage costs in money. */
#pragma once

#include "voyage/pol-passage.h"

/* All in one currency of the user's, which is never converted. 0 is no charge. */
typedef struct {
  double fuel_per_t;
  double per_day;         /* from departure to arrival, with stays and waits */
  double escort_per_h;    /* while she is escorted */
  double escort_per_nm;   /* likewise */
  double escort_per_call; /* for each icebreaker that she uses */
} PolPrices;

gboolean pol_prices_are_set(const PolPrices *prices); /* any is */
gboolean pol_prices_equal(const PolPrices *a, const PolPrices *b);

/* Names the first that is negative or not a number. */
gboolean pol_prices_validate(const PolPrices *prices, GError **error);

/* The fuel and time of @cost alone. */
double pol_prices_weigh(const PolPrices *prices, PolCost cost);

typedef struct {
  double fuel;
  double days;
  double escort;
  double total;

  /* What the icebreakers charge for. */
  double escort_s;
  double escort_m;
  guint n_calls;
} PolBill;

/* She is escorted on legs that have ice: all along them if the ship is set to be, and otherwise
 * where they lie in an icebreaker's track. Each track is one call. Needs only the legs and the
 * request, so a saved route has a bill too. */
PolBill pol_prices_bill(const PolPrices *prices, const PolPassage *passage);
