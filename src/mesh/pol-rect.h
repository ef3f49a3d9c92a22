/* Rectangles on a lattice over the Mercator plane. Whole numbers make "shares a side" exact. */
#pragma once

#include "geo/pol-mercator.h"

/* Lattice steps round the globe; one step is 7.5 cm at the equator. */
#define POL_TURN (1 << 29)
#define POL_HALF_TURN (POL_TURN / 2)
#define POL_STEP_RAD (2 * G_PI / POL_TURN)

/* The same meridian, from −POL_HALF_TURN up to but not including POL_HALF_TURN. */
static inline gint32
pol_wrap_steps(gint32 x)
{
  return (gint32)(((guint32)x + POL_HALF_TURN) % POL_TURN) - POL_HALF_TURN;
}

/* West is less than east, and south than north. A cell lies within ±POL_HALF_TURN; a rectangle
 * that is only searched with may reach up to a turn beyond. */
typedef struct {
  gint32 west;
  gint32 south;
  gint32 east;
  gint32 north;
} PolRect;

/* Sides and corners count. Longitude is not wrapped. */
static inline gboolean
pol_rect_meets(const PolRect *a, const PolRect *b)
{
  return (a->west <= b->east) & (b->west <= a->east) & (a->south <= b->north) &
         (b->south <= a->north);
}

/* Some area is shared. Longitude is not wrapped. */
static inline gboolean
pol_rect_overlaps(const PolRect *a, const PolRect *b)
{
  return (a->west < b->east) & (b->west < a->east) & (a->south < b->north) & (b->south < a->north);
}

/* @rect moved by a whole turn, if that brings it nearer to @other. */
static inline PolRect
pol_rect_unwrap(const PolRect *rect, const PolRect *other)
{
  gint64 twice_apart = (gint64)other->west + other->east - rect->west - rect->east;
  gint32 shift = twice_apart > POL_TURN ? POL_TURN : twice_apart < -POL_TURN ? -POL_TURN : 0;

  return (PolRect){rect->west + shift, rect->south, rect->east + shift, rect->north};
}

/* The least rectangle that holds both. */
static inline PolRect
pol_rect_join(const PolRect *a, const PolRect *b)
{
  return (PolRect){MIN(a->west, b->west), MIN(a->south, b->south), MAX(a->east, b->east),
                   MAX(a->north, b->north)};
}

/* Of two that overlap. */
static inline PolRect
pol_rect_intersect(const PolRect *a, const PolRect *b)
{
  return (PolRect){MAX(a->west, b->west), MAX(a->south, b->south), MIN(a->east, b->east),
                   MIN(a->north, b->north)};
}

static inline PolRect
pol_rect_grow(const PolRect *rect, gint32 steps)
{
  return (PolRect){rect->west - steps, rect->south - steps, rect->east + steps,
                   rect->north + steps};
}

static inline PolPoint
pol_rect_get_centre(const PolRect *rect)
{
  return (PolPoint){((double)rect->west + rect->east) * (POL_STEP_RAD / 2),
                    ((double)rect->south + rect->north) * (POL_STEP_RAD / 2)};
}

/* The least rectangle that holds @box. */
PolRect pol_rect_from_box(const PolBox *box);
PolBox pol_rect_to_box(const PolRect *rect);

/* The least rectangle that holds all within @reach of @point, on the plane. */
PolRect pol_rect_around(PolPoint point, double reach);

/* The same for the line from @a to @b. */
PolRect pol_rect_spanning(PolPoint a, PolPoint b, double reach);

/* Appends to @rects (of PolRect) ones that hold all within @reach_m of the line from @a to @b, each
 * round a stretch of it of about @step_m. */
void pol_rects_cover_line(GArray *rects, PolPoint a, PolPoint b, double step_m, double reach_m);

/* The point of @rect nearest to @point on the plane, in @point's turn of the globe. */
PolPoint pol_rect_clamp(const PolRect *rect, PolPoint point);

/* From @point to pol_rect_clamp() on the ground: the least distance, for near rectangles. */
double pol_rect_distance_m(const PolRect *rect, PolPoint point);

/* The longer side, on the ground. */
double pol_rect_get_size_m(const PolRect *rect);

/* 0 is the south-west quarter, 1 south-east, 2 north-west and 3 north-east. */
PolRect pol_rect_get_quarter(const PolRect *rect, guint quarter);
