/* The water that a route may use: the mesh, less the safety margin, as rectangles and the sides
 * that the open ones share. Within route/, "cell" means one of these. Immutable, reference-counted
 * and thread-safe. */
#pragma once

#include "mesh/pol-sides.h"
#include "route/pol-margin.h"

/* Open water that is all connected. */
typedef struct {
  double area_m2;
} PolBasin;

typedef struct {
  PolWaters *waters;
  PolCoast *coast; /* NULL if land is only what the mesh shows */
  PolTiling *tiling;
  const PolRect *rects;
  PolRates *rates;
  guint32 *mesh_cells; /* the cell of the mesh that each is part of */
  guint32 *basin_of;   /* POL_NONE if closed */
  GArray *basins;      /* of PolBasin */
  PolSides *sides;
  PolCost least_per_m; /* no metre anywhere costs less */
  double sides_ms;     /* how much of the time taken to make it went on finding neighbours */
} PolFairway;

/* A place in an open cell. */
typedef struct {
  PolPoint point;
  guint cell;
} PolSpot;

/* Cells of the mesh more than @max_steps across are divided, so that a route can curve in them. */
PolFairway *pol_fairway_new(PolWaters *waters, const PolMargin *margin, gint32 max_steps);

/* A cell as she finds it. */
typedef struct {
  const PolRates *rates;
  const PolCell *cell;
} PolOutlook;

/* @n of @whole's cells, in rising order, with other @rates. */
PolFairway *pol_fairway_new_part(const PolFairway *whole, const guint *cells, const PolRates *rates,
                                 guint n);

static inline PolOutlook
pol_fairway_look(const PolFairway *fairway, guint cell)
{
  return (PolOutlook){&fairway->rates[cell], pol_mesh_get_cell(pol_waters_get_mesh(fairway->waters),
                                                               fairway->mesh_cells[cell])};
}

PolFairway *pol_fairway_ref(PolFairway *fairway);
void pol_fairway_unref(PolFairway *fairway);

/* @point in an open cell that it lies in or on; the cell is POL_NONE if there is none. */
PolSpot pol_fairway_find_spot(const PolFairway *fairway, PolPoint point);

/* Whether every way costs the same in both directions. */
gboolean pol_fairway_is_reversible(const PolFairway *fairway);

/* Whether an open cell at @point, or touching it, has a toll. */
gboolean pol_fairway_has_toll_at(const PolFairway *fairway, PolPoint point);

/* A GArray of guint: the cells that may have a point within @distance_m. */
GArray *pol_fairway_find_within(const PolFairway *fairway, PolPoint point, double distance_m);

static inline const PolSide *
pol_fairway_get_side(const PolFairway *fairway, guint side)
{
  return &fairway->sides->sides[side];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolFairway, pol_fairway_unref)
