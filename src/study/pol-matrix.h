/* Every source to every destination, on one mesh and with one search for each source. */
#pragma once

#include "study/pol-study.h"

/* Of a matrix, or of an order with its start and end. */
#define POL_MAX_PLACES 102

/* Each is a GArray of guint: waypoints of the request, from 0. NULL is for all of them. */
typedef struct {
  const GArray *sources;
  const GArray *destinations;
} PolMatrixPlaces;

/* A row for each source and each destination other than itself, by source and then destination.
 * The columns are "from" and "to" (names), "from_index" and "to_index" (waypoints, from 1), the
 * cost columns, "wait" and "worst_ice". A pair without a route has a row that says why. All leave
 * at the request's departure. The waypoints are only places: their stays, deadlines and sections
 * play no part. @places may be NULL. */
PolStudy *pol_study_matrix(const PolRequest *request, const PolMatrixPlaces *places,
                           const PolStudyOptions *options, GError **error);
