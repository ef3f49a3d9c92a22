/* A route as the planner holds it: the cells that it passes, and where it crosses their sides. A
 * corridor is a GArray of PolCrossing, whose first and last elements are its fixed ends. */
#pragma once

#include "route/pol-rating.h"
#include "route/timed/pol-rate-cache.h"

typedef struct {
  PolPoint point;
  guint32 side; /* POL_NONE at the ends */
  guint32 cell; /* that of the leg which starts here */
} PolCrossing;

/* What a route is planned in, and for. */
typedef struct {
  const PolFairway *fairway;
  PolWeights weights;
  /* Set if the conditions change. Only pol_trace_next() and the timed functions can use it. */
  PolRateCache *rate_cache;
  gboolean prompt; /* with that, she waits only where the way is closed */
  /* For a line that is given: pol_trace_next() opens any pixel of a closed cell that is itself
   * open. */
  gboolean lenient;

  /* These may be set, in a copy that one thread has to itself. */
  PolRateMemo *memo;
  guint *last_start; /* the cell in which the last line began, or POL_NONE */

  /* With a rate cache. */
  double time;    /* at which a line that is priced begins, as a PolTime */
  double spare_s; /* its water must stay open for this long after her */
  double doubt;   /* the search allows for her being this share later than it reckons */
} PolProblem;

/* Of sailing for @time_s in calm open water. */
double pol_price_open_water(const PolProblem *problem, double time_s);

/* Whether she may wait for cheaper conditions. That never saves time, nor distance. */
gboolean pol_problem_may_linger(const PolProblem *problem);

GArray *pol_corridor_new(void);

/* Of the @n − 1 legs between @n crossings. */
double pol_corridor_price(const PolProblem *problem, const PolCrossing *crossings, guint n);

/* A GArray of PolPoint, in which each is within half a turn of the one before. */
GArray *pol_corridor_to_points(const GArray *corridor);

/* The same crossings in @fairway, which is cut from the same mesh as @source, the corridor's own.
 * NULL unless each leg lies in one open cell of it. */
GArray *pol_corridor_carry(const GArray *corridor, const PolFairway *source,
                           const PolFairway *fairway);

/* Turns a corridor that was listed from its end the right way round. */
void pol_corridor_reverse(GArray *corridor);

/* The coordinate of @point along @side. */
static inline double
pol_side_get_place(const PolSide *side, PolPoint point)
{
  return side->meridian ? point.y : point.x;
}

/* The point of @side nearest to the coordinate @place. */
static inline PolPoint
pol_side_get_point(const PolSide *side, double place)
{
  place = CLAMP(place, side->ends[0] * POL_STEP_RAD, side->ends[1] * POL_STEP_RAD);
  return side->meridian ? (PolPoint){side->at * POL_STEP_RAD, place}
                        : (PolPoint){place, side->at * POL_STEP_RAD};
}

static inline double
pol_side_get_length(const PolSide *side)
{
  return ((double)side->ends[1] - side->ends[0]) * POL_STEP_RAD;
}
