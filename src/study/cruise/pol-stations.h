/* A science planner's stations, as they are read from a table. */
#pragma once

#include "study/cruise/pol-tour.h"
#include "voyage/pol-request.h"

/* With the two ports. */
#define POL_MAX_CRUISE_ROWS 500

#define POL_PRIORITY_USUAL 1

typedef struct {
  PolWaypoint waypoint;
  guint priority; /* from POL_PRIORITY_MUST to POL_PRIORITY_SPARE */
  char *section;  /* its name, or NULL */
  gboolean is_done;
  char **own; /* a cell under each of the own headings; may be NULL */
} PolStation;

typedef struct {
  GArray *list;        /* of PolStation, which it frees. The first is where she starts */
  char **own_headings; /* of the columns that steer nothing; may be NULL */
  PolTime depart;      /* or POL_TIME_NONE */
  GPtrArray *notes;    /* sentences on what was assumed in reading */
} PolStations;

PolStations *pol_stations_new(void);

/* Its waypoints, all of one priority. */
PolStations *pol_stations_new_from_request(const PolRequest *request);
void pol_stations_free(PolStations *stations);

static inline PolStation *
pol_stations_get(const PolStations *stations, guint index)
{
  return &g_array_index(stations->list, PolStation, index);
}

/* Replaces @request's waypoints with all of them. */
void pol_stations_apply(const PolStations *stations, PolRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolStations, pol_stations_free)
