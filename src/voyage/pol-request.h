/* Everything that a passage is planned from. A worker is given a copy of its own. */
#pragma once

#include "field/pol-coast.h"
#include "field/pol-relief.h"
#include "field/pol-timeline.h"
#include "geo/pol-units.h"
#include "mesh/pol-split.h"
#include "route/timed/pol-stay.h"
#include "ship/pol-ship.h"
#include "voyage/pol-given-mesh.h"
#include "voyage/pol-settings.h"

PolWeights pol_objective_get_weights(PolObjective objective, const PolShip *ship);

typedef enum {
  POL_SAILING_OPTIMISED,
  POL_SAILING_RHUMB, /* fixed by hand: checked, and never moved */
  POL_SAILING_GREAT_CIRCLE,
} PolSailing;

/* For files, never translated: "optimised", "rhumb" or "great-circle". */
const char *pol_sailing_get_id(PolSailing sailing);

/* What an ECDIS keeps with a waypoint, and gets back. None of it steers the planner. Each is 0 or
 * NULL where there is none. */
typedef struct {
  const char *route_name; /* interned; of the route that the waypoint came in */
  double turn_radius_m;

  /* Of the section that begins here. */
  double sides_m[2]; /* see pol_get_side_limit_m() */
  double safety_contour_m;
  double safety_depth_m;
} PolEcdis;

/* The off-track limit to one side. @sides_m, to port and to starboard, hold only while the wider is
 * @off_track_m, so a new limit is one for both sides. */
static inline double
pol_get_side_limit_m(double off_track_m, const double sides_m[2], gboolean starboard)
{
  return MAX(sides_m[0], sides_m[1]) == off_track_m ? sides_m[starboard != FALSE] : off_track_m;
}

typedef struct {
  char *name; /* the user's text; NULL or empty if it has none */
  PolPosition position;
  char *notes;   /* likewise */
  double stay_s; /* not counted at the first waypoint or the last */

  /* Of the section that begins here. */
  PolSailing sailing;
  double speed_mps;   /* planned; 0 for the ship's */
  double off_track_m; /* the limit to the wider side; 0 for the margin, which grows to hold it */

  PolTime latest; /* she must be here by then; 0 for no deadline. Not counted at the first */
  PolEcdis ecdis;

  /* Like the stay, these are not counted at the first waypoint or the last. */
  PolTime earliest; /* she waits here until then before the stay begins; 0 for no such time */
  double stay_kgps; /* burnt during the stay; 0 for the ship's own rate */
  gboolean refuels; /* her bunkers are filled during the stay */
} PolWaypoint;

static inline PolStay
pol_waypoint_get_stay(const PolWaypoint *waypoint)
{
  return (PolStay){waypoint->stay_s, (double)waypoint->earliest};
}

/* Whether she may be kept there. */
static inline gboolean
pol_waypoint_has_stay(const PolWaypoint *waypoint)
{
  return waypoint->stay_s > 0 || waypoint->earliest != 0;
}

/* When she leaves it if she comes at @arrive_s. Both are counted from @depart. */
static inline double
pol_waypoint_find_leave_s(const PolWaypoint *waypoint, PolTime depart, double arrive_s)
{
  return (waypoint->earliest != 0 ? MAX(arrive_s, (double)(waypoint->earliest - depart))
                                  : arrive_s) +
         waypoint->stay_s;
}

/* Frees its texts. */
void pol_waypoint_clear(PolWaypoint *waypoint);
gboolean pol_waypoint_equal(const PolWaypoint *a, const PolWaypoint *b);

/* Gives the section that begins at @waypoint the speed and the limits of that at @model. */
void pol_waypoint_copy_section(PolWaypoint *waypoint, const PolWaypoint *model);

/* What the planner tells itself when it plans a part of a passage. Users set none of it. */
typedef struct {
  /* For a part whose lateness would have a cost that the part cannot see. */
  gboolean prompt;   /* she waits only where the way is closed */
  PolTime due;       /* unless 0, she saves nothing by arriving later than this */
  double doubt;      /* see PolProblem */
  gboolean is_rival; /* a route that is on time is known, so one that is not is of no use */

  /* Unless it is 0, each section is known to have a way that is at most this much longer than its
   * great circle, and no longer one is looked for. */
  double known_detour_m;

  /* Unless it is 0, the allowance for old ice grows from nothing at the first waypoint to its whole
   * width this far from it. Only in still water. */
  double allowance_ramp_m;
  gboolean doubts_strips; /* a route in a strip has proved too dear: see voyage/plan/pol-strip.h */
} PolSearchHints;

typedef struct {
  PolDataset *data;     /* never NULL; may be empty */
  PolCoast *base_coast; /* NULL for a world without land */
  PolCoast *coast;      /* that, with any land in the data. The setters keep it so */
  double coast_depth_m; /* what she needed when charted shoals were made part of it */
  PolRelief *relief;    /* NULL for no shoal warnings */
  PolGivenMesh *mesh;   /* if set it is the whole world, and those above are not used */
  PolShip ship;
  PolSettings settings;
  PolSearchHints hints;
  GArray *waypoints; /* of PolWaypoint; frees their texts */
  GPtrArray *ways;   /* of PolWay, each with a reference: icebreakers' tracks and zones */
} PolRequest;

/* The SDA, the default settings, no data and no waypoints. */
PolRequest *pol_request_new(void);
PolRequest *pol_request_copy(const PolRequest *request);
void pol_request_free(PolRequest *request);

/* Whether the ship has changed so that other charted water is unsafe. A copy is never stale. */
gboolean pol_request_coast_is_stale(const PolRequest *request);

/* Each takes a reference. */
void pol_request_set_data(PolRequest *request, PolDataset *data);
void pol_request_set_mesh(PolRequest *request, PolGivenMesh *mesh);
void pol_request_set_world(PolRequest *request, PolCoast *coast, PolRelief *relief);

void pol_request_insert_waypoint(PolRequest *request, guint index, const char *name,
                                 PolPosition position);
void pol_request_add_waypoint(PolRequest *request, const char *name, PolPosition position);

/* Copies all of @waypoint. */
void pol_request_insert_copy(PolRequest *request, guint index, const PolWaypoint *waypoint);

static inline PolPosition
pol_request_get_position(const PolRequest *request, guint waypoint)
{
  return g_array_index(request->waypoints, PolWaypoint, waypoint).position;
}

/* A GArray of PolWeights: those that the mesh is fitted to. */
GArray *pol_request_list_aims(const PolRequest *request);

/* Whether a route that is later than its hints allow is of no use. */
static inline gboolean
pol_request_is_bounded(const PolRequest *request)
{
  return request->hints.is_rival && request->hints.due != 0;
}

/* Unless they are there already. */
void pol_aims_add(GArray *aims, const PolWeights *weights);
gboolean pol_request_has_aims_of(const PolRequest *request, const PolRequest *other);

/* @until, or the time when she is due if that is sooner and she may linger. */
double pol_request_limit_time(const PolRequest *request, double until);

/* The distance from land within which there is a toll: the offing, or a margin that is preferred.
 */
double pol_settings_get_room_m(const PolSettings *settings);

/* What is minimised. */
PolWeights pol_request_get_weights(const PolRequest *request, const PolShip *ship);

/* Whether the planner chooses her speeds: for economy, or to meet a deadline. */
gboolean pol_request_is_paced(const PolRequest *request);

/* The first section whose speeds are not chosen, since they no longer matter to a deadline; or the
 * number of sections. */
guint pol_request_find_unpaced(const PolRequest *request);

/* Whether its objective counts: no deadline, economy or weights take its place. */
gboolean pol_request_follows_objective(const PolRequest *request);

/* What would have to be done again to go from one to the other, leaving their waypoints aside. */
PolRedo pol_requests_compare(const PolRequest *a, const PolRequest *b);

/* Whether they have the same tracks, zones and canals. */
gboolean pol_requests_have_same_ways(const PolRequest *a, const PolRequest *b);

/* Whether they ask for the same passage. */
gboolean pol_requests_equal(const PolRequest *a, const PolRequest *b);

gboolean pol_request_is_synthetic(const PolRequest *request);

/* The departure that the settings give or imply. */
PolTime pol_request_get_departure(const PolRequest *request);

/* By the setting, or because the method is one of the papers', which know no time. */
gboolean pol_request_is_averaged(const PolRequest *request);

/* The conditions at the departure, or their mean, and whether @sea is those already. */
PolSeaOptions pol_request_get_sea_options(const PolRequest *request);
PolSea *pol_request_new_sea(const PolRequest *request);
gboolean pol_request_has_sea(const PolRequest *request, const PolSea *sea);

/* The conditions through time: @known, which may be NULL, if it is the request's, or else new. NULL
 * if they are averaged or come from a mesh file. It does not depend on the departure. */
PolTimeline *pol_request_get_timeline(const PolRequest *request, PolTimeline *known);

/* A GPtrArray of PolWay: its own, and the canals that are switched on and admit the ship. */
GPtrArray *pol_request_list_ways(const PolRequest *request);

/* With no channels and no waypoints. Borrows @sea and @ways. */
PolSplitRules pol_request_get_split_rules(const PolRequest *request, const PolSea *sea,
                                          const GPtrArray *ways);

/* Names the first setting or figure of the ship that makes no sense. */
gboolean pol_request_validate_settings(const PolRequest *request, GError **error);

/* The same, and there must be two or more waypoints, all on the Earth. */
gboolean pol_request_validate(const PolRequest *request, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolRequest, pol_request_free)
