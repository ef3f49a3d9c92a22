/* The planner's answer: a route, or the reason why there is none. Immutable once returned,
 * reference-counted and thread-safe. All text is plain and translated. */
#pragma once

#include "field/pol-sea.h"
#include "route/pol-corridor.h"
#include "voyage/pol-remedy.h"

/* A waypoint as it is sailed. */
typedef struct {
  char *name; /* the user's, or "Waypoint 2" */
  PolPosition asked;
  PolPosition position; /* differs if it was moved out of closed water */
  double moved_m;
  guint turn; /* its index in the track; POL_NONE if it is not reached */
} PolStop;

/* The part of a leg that lies in one cell and one pixel, in one state of the data. */
typedef struct {
  PolPoint from;
  PolPoint to;
  double start_s; /* since the leg's start */
  PolCost cost;
  const PolCell *cell; /* as the data is there and then; NULL in closed water */
} PolStep;

/* Each is NaN where no data gives it. */
typedef struct {
  double wind_mps;
  double wave_m;
  double current_mps;
} PolWeather;

#define POL_NO_WEATHER ((PolWeather){NAN, NAN, NAN})

/* One rhumb line. Leg i runs from point i of the track to point i + 1. */
typedef struct {
  PolPosition from;
  PolPosition to;
  double course_deg; /* true, over the ground */
  double steer_deg;  /* true, through the water: the mean that makes good the course */
  PolCost cost;
  double start_s;          /* since the departure, with the stays and waits so far, its own too */
  double worst_ice_pct;    /* the highest on it */
  gboolean ice_is_partial; /* some of it has no ice value, so there may be worse */
  double least_rio; /* likewise the lowest, with any escort; NaN if she has no class, if it has no
                       length, or if it is normal where known but part has no ice value */
  gboolean rio_assumed;     /* that one rests on an assumed thickness */
  guint section;            /* it lies between this waypoint and the next */
  double least_depth_m;     /* NaN if there are no depths */
  gboolean depth_is_coarse; /* that is from the built-in relief */
  double least_offing_m;    /* from land; NaN if there is no coast */
  double off_track_m;       /* the limit to the wider side */
  double wait_s;            /* she lies at its start this long for better conditions */
  double wait_kg;           /* and burns this; neither is part of the cost */
  double eased_mps;         /* the speed through the water that was chosen for it; 0 if none was */
  PolWeather weather;       /* the worst of each on it */

  /* The planner's own. A saved route has none. */
  const PolWaters *waters;
  PolProblem problem;  /* that it was costed in. It lasts as long as the passage */
  const GArray *steps; /* of PolStep */
  double wait_ice_pct; /* the worst where she waits */
  double wait_risk_s;
  double sides_m[2]; /* see pol_get_side_limit_m() */
} PolLeg;

/* Where a leg that was not optimised cannot be sailed, by the mesh. */
typedef struct {
  PolClosure reason;
  gboolean corner; /* it slips between two closed cells where they meet, and has no length */
  guint leg;       /* from 0 */
  PolPosition from;
  PolPosition to;
  double distance_m;
  char *text; /* names the leg, the place and the reason */
} PolDanger;

typedef enum {
  POL_WARNING_DANGER,      /* a fixed section enters closed water */
  POL_WARNING_SYNTHETIC,   /* the ice is not real */
  POL_WARNING_NO_ICE_DATA, /* planned as ice-free */
  POL_WARNING_GIVEN_MESH,  /* what a mesh file decides in place of the settings */
  POL_WARNING_RISK,        /* elevated risk, glacier ice, or a choice that lowers POLARIS's guard */
  POL_WARNING_OLD_DATA,    /* the data's dates do not cover the passage */
  POL_WARNING_ASSUMED_ICE, /* a stretch without an ice value of its own */
  POL_WARNING_OTHER_DATA,  /* what is missing from, or not applied of, data other than ice */
  POL_WARNING_THICKNESS,   /* where the thickness came from */
  POL_WARNING_WAY,         /* an icebreaker or a canal is relied on, or cannot be */
  POL_WARNING_SHIP,        /* some of her figures are assumed */
  POL_WARNING_MOVED,       /* a waypoint was moved */
  POL_WARNING_SHOAL,       /* the built-in relief shows too little water */
  POL_WARNING_WAIT,        /* she waits on the way */
  POL_WARNING_SPEED,       /* how her speeds were chosen, or why they could not be */
  POL_WARNING_COAST,       /* it is not the usual one */
  POL_WARNING_INSHORE,     /* narrow or uncharted water */
  POL_WARNING_DETOUR,
  POL_WARNING_FUEL,  /* she carries too little, or what a stay burns is assumed */
  POL_WARNING_RANGE, /* one of her models or limits does not hold */
} PolWarningKind;

typedef struct {
  PolWarningKind kind;
  char *text;
  PolRemedy remedy; /* none in a saved route */
} PolWarning;

/* Why the route is much longer than it might be. */
typedef struct {
  const char *reason; /* for scripts: a closure's id, "offing" or "cost" */
  double extra_m;
  char *text;
  PolRemedy remedy;
} PolDetour;

/* Why there is no route. */
typedef struct {
  PolClosure reason;
  guint waypoint;    /* the one that cannot be reached, or left */
  PolPosition place; /* of the obstacle */
  char *text;        /* why, where, and what would open a route */
  PolRemedy remedy;
} PolRefusal;

typedef struct {
  double mesh_ms;   /* cells, their conditions, speeds and neighbours */
  double search_ms; /* with all that is prepared for it */
  double smooth_ms; /* with thinning and the report */
} PolTimings;

static inline void
pol_timings_add(PolTimings *sum, PolTimings timings)
{
  sum->mesh_ms += timings.mesh_ms;
  sum->search_ms += timings.search_ms;
  sum->smooth_ms += timings.smooth_ms;
}

typedef struct _PolPassageWork PolPassageWork;

typedef struct {
  PolRequest *request; /* a copy of what was asked */
  PolTime depart;      /* never POL_TIME_NONE */
  PolRefusal *refusal; /* NULL if there is a route */
  GArray *stops;       /* of PolStop, one for each waypoint */

  /* Under a refusal these show how far the ship can get, and may be empty. */
  GArray *track;   /* of PolPosition: the turning points */
  GArray *legs;    /* of PolLeg */
  PolCost total;   /* under way and waiting, without the stays */
  GArray *dangers; /* of PolDanger, as they are met. Only fixed sections have any */

  GArray *detours;      /* of PolDetour, if they were asked for. Each is a warning too */
  GArray *mesh_optimal; /* of PolPosition; empty unless the settings ask for it */
  GArray *warnings;     /* of PolWarning, the gravest first */
  guint n_iterations;   /* of smoothing, in the section that took most */
  PolTimings timings;

  PolSea *sea;           /* at the departure; NULL on a given mesh */
  PolTimeline *timeline; /* NULL unless there is data after the departure, and it is followed */
  PolWaters *
      waters; /* that it was planned in, and its ship's. To show any, see pol_passage_get_chart() */

  PolPassageWork *work; /* the planner's own: see plan/pol-passage-work.h */
} PolPassage;

/* With stops where they were asked for, and nothing else. */
PolPassage *pol_passage_new(const PolRequest *request);

/* What became of one of the request's waypoints. */
const PolStop *pol_passage_get_stop(const PolPassage *passage, guint waypoint);

/* Such as "Stanley to Rothera". */
char *pol_passage_dup_title(const PolPassage *passage);

/* At the end of the last leg, with all stays. */
PolTime pol_passage_get_arrival(const PolPassage *passage);

/* When she reaches a waypoint, before any stay; POL_TIME_NONE if she does not. */
PolTime pol_passage_get_arrival_at(const PolPassage *passage, guint waypoint);

/* The sum of the legs' waits. */
double pol_passage_get_wait_s(const PolPassage *passage);

/* Where she is at a moment. */
typedef struct {
  PolPosition position;
  guint leg;          /* that she is on, or sails next; the last once she has arrived */
  gboolean under_way; /* not before the departure, in a stay or a wait, or after the arrival */
} PolWhereabouts;

/* @time_s is since the departure, and may be any. The passage must have a leg. */
PolWhereabouts pol_passage_locate(const PolPassage *passage, double time_s);

/* The conditions that she was planned to meet @time_s after the departure; NULL on a given mesh.
 * They last as long as the passage. */
PolSea *pol_passage_get_sea_at(const PolPassage *passage, double time_s);

/* The mesh of all its region, in those conditions. Too slow for the main thread. */
PolWaters *pol_passage_new_waters_at(const PolPassage *passage, double time_s);

/* The same at the departure, and slow only the first time. NULL for a saved route. */
PolWaters *pol_passage_get_chart(const PolPassage *passage);

/* A saved route has no data, so only its warnings tell what it was planned on. */
gboolean pol_passage_has_warning(const PolPassage *passage, PolWarningKind kind);

/* Only while the passage is being made. */
void pol_passage_warn(PolPassage *passage, PolWarningKind kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

PolPassage *pol_passage_ref(PolPassage *passage);
void pol_passage_unref(PolPassage *passage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolPassage, pol_passage_unref)
