/* What a chart shows, and which part of it. */
#pragma once

#include "field/pol-areas.h"
#include "geo/pol-notation.h"
#include "geo/pol-projection.h"
#include "voyage/pol-passage.h"
#include "voyage/report/pol-risk.h"

/* The flag for a kind of data that has a layer on the chart. */
#define POL_SHOW_LAYER(kind) (1 << (9 + (kind)))

/* Ice, thickness, RIO, speed and fuel each colour the sea, so at most one of them is set. */
typedef enum {
  POL_SHOW_ICE = 1 << 0,
  POL_SHOW_SPEED = 1 << 1,
  POL_SHOW_FUEL = 1 << 2,
  POL_SHOW_MESH = 1 << 3,
  POL_SHOW_CLOSED = 1 << 4,
  POL_SHOW_MESH_OPTIMAL = 1 << 5,
  POL_SHOW_ROUTE = 1 << 6,
  POL_SHOW_THICKNESS = 1 << 7,
  POL_SHOW_RIO = 1 << 8,
  POL_SHOW_DEPTH = POL_SHOW_LAYER(POL_DATA_DEPTH),
  POL_SHOW_CURRENTS = POL_SHOW_LAYER(POL_DATA_CURRENT),
  POL_SHOW_WIND = POL_SHOW_LAYER(POL_DATA_WIND),
  POL_SHOW_DRIFT = POL_SHOW_LAYER(POL_DATA_DRIFT),
  POL_SHOW_POLYGONS = POL_SHOW_LAYER(POL_DATA_CHART),
  POL_SHOW_ENC = POL_SHOW_LAYER(POL_DATA_ENC),
  POL_SHOW_PICTURES = POL_SHOW_LAYER(POL_DATA_PICTURE),
  POL_SHOW_OVERLAYS = POL_SHOW_LAYER(POL_DATA_OVERLAY),
  POL_SHOW_FILLS =
      POL_SHOW_ICE | POL_SHOW_RIO | POL_SHOW_THICKNESS | POL_SHOW_SPEED | POL_SHOW_FUEL,
  POL_SHOW_DATA_LAYERS = POL_SHOW_LAYER(POL_N_DATA_KINDS) - POL_SHOW_LAYER(POL_DATA_ANY),
  POL_SHOW_DEFAULT = POL_SHOW_ICE | POL_SHOW_CLOSED | POL_SHOW_ROUTE | POL_SHOW_DATA_LAYERS,
} PolShow;

/* What is drawn over a chart besides the route, and needs a key. */
typedef enum {
  POL_LINES_FIXED = 1 << 0,
  POL_LINES_MESH_OPTIMAL = 1 << 1,
  POL_LINES_FOREIGN = 1 << 2,
  POL_LINES_REFUSED = 1 << 3,
  POL_LINES_DANGERS = 1 << 4,
  POL_LINES_FASTEST = 1 << 5, /* as an alternative, like the next */
  POL_LINES_LEAST_FUEL = 1 << 6,
} PolLines;

/* The chart under the route. Borrows its parts, any of which may be NULL. */
typedef struct {
  PolCoast *coast;
  PolRelief *relief;
  PolSea *sea;
  PolWaters *waters;
  PolShow show;

  /* If set, @waters are its and are the whole world: there is no sea or relief, and the coast is
   * only an outline. */
  PolGivenMesh *given;

  gboolean has_ice_limit; /* for want of waters, whose ship has her own */
  double ice_limit_pct;
  double min_depth_m;  /* likewise */
  const PolShip *ship; /* likewise */

  GPtrArray *ways; /* of PolWay, with the canals that are switched on */

  PolNotation notation; /* for the readout and the scale */
  PolLines lines;       /* for the legend */
  double picture_fade;  /* from 0, for opaque pictures, to 1 */
} PolScene;

/* The one whose waters these are or, failing that, will be. May be NULL. */
const PolShip *pol_scene_get_ship(const PolScene *scene);

/* For the scene's ship at @position, where there are @conditions. Polar water that is only taken
 * to be ice-free has no RIO. */
PolRisk pol_risk_at(const PolScene *scene, const PolConditions *conditions, PolPosition position);

/* The reasons for which cells of @scene are closed, as bits by PolClosure. */
guint pol_scene_list_closures(const PolScene *scene);

/* The ice concentration above which @scene's water is closed; infinite if it is not known. */
double pol_scene_get_ice_limit_pct(const PolScene *scene);

/* The depth under which it is closed; 0 if that is not known. */
double pol_scene_get_min_depth_m(const PolScene *scene);

/* All that can be shown of @data, which may be NULL. */
PolShow pol_show_get_available(const PolDataset *data);

/* What @scene is to show and has the data for. */
PolShow pol_scene_get_shown(const PolScene *scene);

/* Whether @scene has areas of @kind. */
gboolean pol_scene_has_areas(const PolScene *scene, PolDataKind kind);

/* A rectangle of the chart's plane: pixel = (point − origin) · pixels_per_unit. */
typedef struct {
  PolProjection projection;
  PolPoint origin;
  double pixels_per_unit;
  int width;
  int height;
} PolView;

/* The view of @width by @height pixels that holds @positions with room around them. */
PolView pol_view_fit(const PolProjection *projection, const PolPosition *positions, guint n,
                     int width, int height);

PolPoint pol_view_to_pixel(const PolView *view, PolPosition position);
PolPosition pol_view_to_position(const PolView *view, PolPoint pixel);

/* The leg of @track (of PolPosition) drawn nearest to @pixel, or POL_NONE if none is within
 * @reach_px. */
guint pol_view_pick_leg(const PolView *view, const GArray *track, PolPoint pixel, double reach_px);
