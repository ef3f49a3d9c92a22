/* Finds out what a passage needs of its mesh: how far it must reach, and which shores and ice edges
 * must be split finely. Splitting them all finely would take millions of cells, and splitting them
 * all coarsely would shut straits and leads. So the passage is searched as if coarse cells were
 * open, and those that it then crosses are split, until it crosses none. Most rounds of this look
 * only near the routes of the last full one, and another full one follows only if those prove
 * dearer than they seemed. */
#pragma once

#include <gio/gio.h>

#include "mesh/pol-region.h"
#include "route/timed/pol-rate-cache.h"
#include "voyage/plan/pol-band.h"
#include "voyage/plan/pol-links.h"

/* A route that is this much dearer than it seemed sends the scout to look for others. */
#define POL_DISAPPOINTING 1.002

/* A reach that takes in the whole globe. */
#define POL_ROUND_THE_WORLD_M 41e6

/* Where a link is to be searched next. */
typedef enum {
  POL_SCOUTING_WIDE,
  POL_SCOUTING_NEAR,
  POL_SCOUTING_DONE,
} PolScouting;

typedef struct {
  const PolRequest *request;
  PolRateCache *rate_cache; /* may be set, for routes to be searched by the clock */
  double until;             /* and not beyond this time */
  /* It may end its work as soon as a route seems to need a later time than that, and then says so.
   */
  gboolean may_give_up;
  gboolean gave_up;
  GArray *links;       /* of PolLink */
  PolScouting *stages; /* for each link; NULL if they are the sections of one passage */
  GArray *settled;     /* of PolRect: where the routes of the links that are done went */
  PolRegion region;
  PolBand *band;         /* may be set, for the sections of one passage */
  gboolean wants_sketch; /* before the next round */
  gboolean bounded;      /* the region never grows */
  double max_price; /* if it is bounded, the rest of a route that costs more is of no account */
  GArray *channels; /* of PolRect: where cells are to be split finely */
  GArray *channel_sizes_m; /* of float: how finely each splits land and sea room */
  double *reach_m;         /* for each link, the longest route that is sure to fit in the region */
  GArray *trials;          /* of PolTrial: a passage's in the last round */
  guint n_rounds;
  gboolean rehearses; /* the next round only tries a forerunner's water, to learn what a route may
                         cost */
  gboolean focused;   /* only the focus need be looked at */
  GArray *focus;      /* of PolRect: where the last full round's routes went */
  GArray *prices;     /* of double: what they cost */
} PolScout;

/* For the sections of @request, which it borrows. */
PolScout *pol_scout_new(const PolRequest *request);

/* For @links (of PolLink) among its waypoints. Unless @radius_m is 0, the region is all within that
 * of the first waypoint, and no more. */
PolScout *pol_scout_new_for_links(const PolRequest *request, const GArray *links, double radius_m);
void pol_scout_free(PolScout *scout);

/* Before any sketch, for a scout with a band: see pol_band_find_strips(). Adds what the strips need
 * to the region and the channels. */
void pol_scout_find_strips(PolScout *scout, const PolSplitRules *rules, gboolean is_quick,
                           GCancellable *cancellable);

/* Searches @rough, a sketch of the scout's region. Adds to the region and draws the band, and
 * returns whether that needs another sketch. */
gboolean pol_scout_sketch(PolScout *scout, const PolFairway *rough, GCancellable *cancellable);

/* Whether the next round needs no water but its focus. */
gboolean pol_scout_has_focus(const PolScout *scout);

/* The part of @mesh, which was made from the scout's region and channels, to be explored next. */
PolMesh *pol_scout_select(const PolScout *scout, PolMesh *mesh);

/* Searches @hopeful, which was made from that part, and adds to the region and the channels.
 * Returns whether another round is needed. */
gboolean pol_scout_explore(PolScout *scout, const PolFairway *hopeful, GCancellable *cancellable);

/* The rest is shared with pol-link-scout.c. */

typedef struct {
  guint link;
  PolProblem problem;
  GArray *corridor; /* empty if she cannot set out */
  GArray *passings; /* with a rate cache */
  gboolean arrived;
  double price;
  gboolean is_seed; /* the fastest, for no aim but to start the others from: any good one will do */
  PolPoint ends[2]; /* of its berths */
} PolTrial;

/* For each basin, whether its water may go on outside the region. */
guint8 *pol_scout_find_borders(const PolScout *scout, const PolFairway *fairway);

/* Extend a link's reach: because it has no route, or to hold any cheaper one than the trial's. Each
 * returns whether the region grew. */
gboolean pol_scout_widen(PolScout *scout, guint link);
gboolean pol_scout_make_room(PolScout *scout, const PolTrial *trial);

/* Adds the coarse cells that the trial crosses, or whose margin it would cross, unless they are in
 * the set @added. Returns whether there are any, new or not. */
gboolean pol_scout_add_channels(PolScout *scout, const PolTrial *trial, GHashTable *added);

/* Appends to @rects (of PolRect) what a focus on @corridor takes in. */
void pol_scout_cover_route(const PolScout *scout, const GArray *corridor, GArray *rects);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolScout, pol_scout_free)
