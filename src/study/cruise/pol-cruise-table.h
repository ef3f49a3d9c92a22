/* The rows of a cruise. */
#pragma once

#include "study/cruise/pol-campaign.h"
#include "study/cruise/pol-stations.h"

typedef struct {
  const PolCampaign *campaign;
  const PolStations *stations;
  const GArray *rows; /* of guint: each place's index among those, or POL_NONE */
} PolCruiseTable;

/* With its columns. */
PolStudy *pol_cruise_table_new_study(const PolStations *stations, const PolStudyOptions *options);

/* NULL for her present position. */
const PolStation *pol_cruise_table_get_station(const PolCruiseTable *table, guint place);

/* The calls of the campaign's order, by the estimates. */
void pol_cruise_table_add_draft(const PolCruiseTable *table);

/* Those of its passage and then the stations that are dropped, or else why it cannot be done. */
void pol_cruise_table_add_result(const PolCruiseTable *table);
