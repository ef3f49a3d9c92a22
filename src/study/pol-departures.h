/* When to leave: the same passage, planned for each of several departures. */
#pragma once

#include "study/pol-study.h"

#define POL_MAX_DEPARTURES 1000

/* A GArray of PolTime: @first, and every @step_s up to @last. */
GArray *pol_departures_list_range(PolTime first, PolTime last, double step_s, GError **error);

/* A GArray of PolTime: the month, day and time of @date in each of @years, in order. 29 February
 * is the 28th in a year that has none. */
GArray *pol_departures_list_years(PolTime date, const int *years, guint n_years, GError **error);

/* A GArray of int: the years in which @data has ice within POL_FRESH_DAYS of that day. */
GArray *pol_departures_find_years(const PolDataset *data, PolTime date);

/* A GArray of PolTime: those of @times for which @data has such ice. */
GArray *pol_departures_list_with_ice(const PolDataset *data, const GArray *times);

/* A copy that leaves at @depart, with its waypoints' dates moved by as many years. */
PolRequest *pol_departures_move_to_year(const PolRequest *request, PolTime depart);

/* Whether the ice all the way, and at any obstacle, is within POL_FRESH_DAYS of her being there. */
gboolean pol_departures_is_covered(const PolPassage *passage);

/* A row for each of @times, which is of PolTime. The columns are "depart", "arrive", the cost
 * columns, "wait", "worst_ice", "data_age" (the furthest that the ice on the way is in time from
 * her being there) and "covered" (that is at most POL_FRESH_DAYS). A row that is not covered has a
 * caution. Deadlines stay as they are in a range; a departure after one is a row without a route.
 */
PolStudy *pol_study_departures(const PolRequest *request, const GArray *times,
                               const PolStudyOptions *options, GError **error);
