/* The neighbour graph: every stretch of boundary that two rectangles share. Rectangles that meet
 * only at a corner share none. */
#pragma once

#include "mesh/pol-tiling.h"

typedef struct {
  guint32 cells[2]; /* west then east, or south then north */
  gint32 at;        /* x if it runs along a meridian, otherwise y */
  gint32 ends[2];   /* the other coordinate, the lesser first */
  gboolean meridian;
} PolSide;

/* A point of the lattice, with its longitude wrapped. */
typedef struct {
  gint32 x;
  gint32 y;
} PolVertex;

typedef struct {
  PolSide *sides;
  guint n_sides;
  guint32 *first; /* cell c has the sides of_cell[first[c]] up to of_cell[first[c + 1]] */
  guint32 *of_cell;
} PolSides;

/* Among the rectangles whose byte in @wanted is set, or among all if it is NULL. */
PolSides *pol_sides_new(const PolTiling *tiling, const guint8 *wanted);
void pol_sides_free(PolSides *sides);

/* The side of @cell, other than @side, that ends at @vertex, or POL_NONE. Crossing it continues
 * round the vertex. */
guint pol_sides_find_round(const PolSides *sides, guint cell, guint side, PolVertex vertex);

/* The side that two cells share, or POL_NONE. */
guint pol_sides_find_between(const PolSides *sides, guint cell, guint other);

static inline guint
pol_side_get_other(const PolSide *side, guint cell)
{
  return side->cells[side->cells[0] == cell];
}

static inline PolVertex
pol_side_get_end(const PolSide *side, guint end)
{
  return side->meridian ? (PolVertex){side->at, side->ends[end]}
                        : (PolVertex){pol_wrap_steps(side->ends[end]), side->at};
}

/* Which end is at @vertex: 0, 1, or −1 for neither. */
static inline int
pol_side_find_end(const PolSide *side, PolVertex vertex)
{
  for (int end = 0; end < 2; end++) {
    PolVertex candidate = pol_side_get_end(side, end);

    if (candidate.x == vertex.x && candidate.y == vertex.y)
      return end;
  }
  return -1;
}

static inline PolPoint
pol_vertex_to_point(PolVertex vertex)
{
  return (PolPoint){vertex.x * POL_STEP_RAD, vertex.y * POL_STEP_RAD};
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolSides, pol_sides_free)
