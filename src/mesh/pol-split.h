/* When a cell of the quadtree is split, and what it holds if it is not. */
#pragma once

#include "field/pol-coast.h"
#include "field/pol-sea.h"
#include "mesh/pol-mesh.h"
#include "mesh/pol-way.h"

/* Shore is split to this size everywhere, and further only where a route may need it. */
#define POL_COARSE_SHORE_M 12000.0

/* By what share the price of a mile may differ between water like @best and water like @worst. */
typedef double (*PolContrastFunc)(const PolCell *best, const PolCell *worst, gconstpointer data);

typedef struct {
  const PolSea *sea;
  const PolCoast *coast; /* may be NULL */
  double ice_limit_pct;  /* the edge of ice over this is followed closely, and its inside is not */
  double min_depth_m;    /* the edge of less water than this, or of a hazard, is treated as shore */
  double least_rio;      /* likewise the edge of ice whose RIO, without an escort, is below this */
  double least_rio_in_track;
  double max_wind_mps; /* 0 for no limit */
  double max_wave_m;
  const GPtrArray *ways; /* of PolWay; may be NULL */
  double min_cell_m;     /* nothing is split into smaller cells than this */
  /* For a rough mesh that is never sailed, and whose cells hold the best that is anywhere in them.
   * It is less rough in the channels. */
  gboolean sketch;
  PolContrastFunc contrast; /* unless it is NULL, ice that hardly changes her cost is not split */
  gconstpointer contrast_data;
  const PolTiling *band;        /* unless it is NULL, cells that do not meet it are unknown water */
  double fine_shore_m;          /* shore is split to this size in the channels */
  const PolTiling *channels;    /* where routes need fine edges; may be NULL, and may overlap */
  const float *channel_sizes_m; /* how far each splits land and rough cells; NULL for all the way */
  const PolPoint *waypoints;    /* shore is split ever finer towards these */
  guint n_waypoints;

  double offing_m;         /* see PolRoomRules */
  const PolRelief *relief; /* likewise */
  gboolean narrows;        /* land is split finely enough to show the narrowest usable channel */
  /* The sea is an envelope. Cells are split to suit every epoch, and are closed only if they always
   * are. */
  gboolean changing;
  double margin_m; /* from closed water that comes and goes */
} PolSplitRules;

/* What lies in @box, which is within a cell of @parent's ground. */
PolGround pol_split_find_ground(const PolSplitRules *rules, const PolBox *box, PolGround parent);

/* The first rule that splits a cell. */
typedef enum {
  POL_SPLIT_NONE,
  POL_SPLIT_WAY,     /* the edge of a track, a canal or a zone */
  POL_SPLIT_UNKNOWN, /* the edge of unknown water */
  POL_SPLIT_WEATHER_LIMIT,
  POL_SPLIT_ICE, /* these five vary too much */
  POL_SPLIT_RIO,
  POL_SPLIT_CURRENT,
  POL_SPLIT_THICKNESS,
  POL_SPLIT_WEATHER,
  POL_SPLIT_CLOSED_ICE, /* the edge of it */
  POL_SPLIT_SHORE,      /* or the edge of a shoal or a hazard */
  POL_SPLIT_WAYPOINT,   /* the same, near a waypoint */
  POL_SPLIT_CHANNEL,
  POL_SPLIT_ROOM,      /* in a channel, near land or a shoal */
  POL_SPLIT_NEIGHBOUR, /* no rule's: the quadtree keeps neighbours within a factor of two */
} PolSplitReason;

/* @rect and @box are the same cell. If it is not to be split, sets @cell unless that is NULL. */
PolSplitReason pol_split_examine(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                                 PolGround ground, PolCell *cell);

/* @room is the cell's, if that is known from another sea; otherwise NULL. */
PolCell pol_split_make_cell(const PolSplitRules *rules, const PolRect *rect, const PolBox *box,
                            PolGround ground, const PolRoom *room);

/* Whether nothing but ice and weather could close or toll any of @rect, which is no larger than a
 * root. */
gboolean pol_split_is_offshore(const PolSplitRules *rules, const PolRect *rect);

/* Whether ice, weather or unknown water closes anything within the rules' margin of @cell, which
 * lies at @rect. If so, sets @coarse to whether some part of it might be clear. */
gboolean pol_split_is_crowded(const PolSplitRules *rules, const PolRect *rect, const PolCell *cell,
                              gboolean *coarse);
