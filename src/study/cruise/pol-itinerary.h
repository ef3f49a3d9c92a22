/* The table of an order. */
#pragma once

#include "study/pol-study.h"

/* A waypoint's part in the cruise. */
typedef struct {
  guint waypoint;
  gboolean optional;
  double stay_s;
  PolCost added; /* these two have the stay in their time, and are NaN unless it is optional */
  PolCost alone;
} PolCall;

/* With the columns that pol_study_order() promises. */
PolStudy *pol_itinerary_new(const PolStudyOptions *options);

/* Adds a row for each of @calls (of PolCall), which are the waypoints of @cruise. */
void pol_itinerary_add_calls(PolStudy *study, const GArray *calls, PolPassage *cruise);

/* The money that is spent until she leaves the waypoint @call; NaN without prices. @visits are
 * those of @cruise. */
double pol_itinerary_bill(const PolPrices *prices, const PolPassage *cruise, const GArray *visits,
                          guint call);

/* Adds a row without figures, for the next call of an order that may yet change. */
void pol_itinerary_add_draft(PolStudy *study, const PolCall *call, const char *name);

/* Adds a row for a station that is left out. */
void pol_itinerary_add_missed(PolStudy *study, const PolCall *call, const char *name,
                              const PolRefusal *refusal);
