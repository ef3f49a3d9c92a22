/* The whole cost of a passage: with its stays, its allowance for weather, and the fuel that is
 * left. It follows from the legs, and so holds for a saved route too. */
#pragma once

#include "voyage/pol-passage.h"

/* Her call at a waypoint. Times are since the departure, and all is without the allowance. */
typedef struct {
  double arrive_s;
  double start_s; /* of the stay, after any wait for the earliest time */
  double leave_s;
  double stay_kg;  /* burnt between arriving and leaving */
  double burnt_kg; /* from the departure until she leaves */
  PolCost way;     /* from the waypoint before, with any waits */
} PolVisit;

/* One PolVisit for each waypoint. Those beyond the last leg are as if they lay at its end. */
GArray *pol_passage_list_visits(const PolPassage *passage);

/* A corner of the curve of her fuel. The allowance is taken off as she goes. */
typedef struct {
  double time_s;
  double burnt_kg; /* with the allowance */
  double left_kg;  /* NaN unless it is known what she carries */
  double distance_m;
  guint waypoint; /* that she is at, or is bound for */
} PolGauge;

/* In order of time, from the departure to the arrival. Between two of them fuel burns evenly. */
GArray *pol_passage_list_gauges(const PolPassage *passage);

/* Between two of those; the first or the last outside them. */
PolGauge pol_gauges_read(const GArray *gauges, double time_s);

/* The last at @waypoint: as she leaves it. */
PolGauge pol_gauges_find_leaving(const GArray *gauges, guint waypoint);

/* What she sets out with; NaN if that is not known. */
double pol_request_get_aboard_kg(const PolRequest *request);

/* 1, and the allowance. */
double pol_request_get_allowance_factor(const PolRequest *request);

typedef struct {
  double elapsed_s; /* these two are everything */
  double fuel_kg;
  double stay_s; /* with waits for earliest times */
  double stay_kg;
  double allowance_s;
  double allowance_kg;
  double left_kg;       /* at the end; NaN if that is not known */
  double least_left_kg; /* likewise, anywhere */
  guint short_at;       /* the first waypoint by which she is into her reserve, or POL_NONE */
} PolBudget;

PolBudget pol_passage_get_budget(const PolPassage *passage);

/* Whether it differs from the time and fuel under way. */
static inline gboolean
pol_budget_has_more(const PolBudget *budget)
{
  return budget->stay_s > 0 || budget->allowance_s > 0;
}

/* Such as "Under way 9 d 2 h, 212.0 t · Stays 24 d, 144.0 t · 94.0 t left"; NULL if there is no
 * more to it than the time and fuel under way. */
char *pol_budget_describe(const PolBudget *budget);

/* A sentence, for a budget that is short. */
char *pol_budget_describe_shortage(const PolBudget *budget, const PolPassage *passage);
