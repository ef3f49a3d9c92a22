/* Sails a finished route through the dated ice, as Smith et al. 2022 do in section 6.1.2. */
#pragma once

#include "voyage/pol-passage.h"

#define POL_REPLAY_STEP_M 10e3
#define POL_REPLAY_RADIUS_M 15e3

typedef struct {
  PolPosition position;
  PolTime time; /* when she is there */
  guint leg;
  double distance_m; /* from the start */
  double mean_pct;   /* of the pixels within the radius that have a value; NaN if none has */
  double worst_pct;  /* the highest of them */
  PolTime ice_time;  /* the date of that ice; POL_TIME_NONE if it has none */
  gboolean escorted; /* in an icebreaker's track, where the limit does not hold */
  gboolean over;     /* the mean is over her limit, and she is not escorted */
} PolReplayPoint;

typedef struct {
  GArray *points; /* of PolReplayPoint, from the first waypoint to the last */
  double limit_pct;
  guint n_over;     /* the paper's violations */
  guint n_touching; /* some pixel within the radius is over the limit; these include the above */
  guint n_unknown;  /* no ice value within the radius, outside temperate water */
  guint n_stale;    /* the ice is undated, or more than POL_FRESH_DAYS from her time there */
  GPtrArray *notes; /* of translated text: what was assumed */
} PolReplay;

/* Follows the legs of @passage by their own clock, so it may be saved, fixed by hand, or planned on
 * other data. The ice is that of @data, or if that is NULL the request's. Fails if there is no
 * route or no ice data. */
PolReplay *pol_replay_new(const PolPassage *passage, PolDataset *data, GError **error);
void pol_replay_free(PolReplay *replay);

/* @count as a share of all the points. */
double pol_replay_get_share_pct(const PolReplay *replay, guint count);

/* The result in a few translated sentences, without the notes. */
char *pol_replay_describe(const PolReplay *replay);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolReplay, pol_replay_free)
