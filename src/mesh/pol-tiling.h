/* Rectangles that do not overlap, indexed by place. There may be holes between them. */
#pragma once

#include "mesh/pol-rect.h"

/* No cell, side or other numbered thing. */
#define POL_NONE G_MAXUINT32

typedef struct _PolTiling PolTiling;

/* Takes over @rects. Searches are fast if rectangles that are close in the array are close on the
 * plane, as a quadtree's leaves are. */
PolTiling *pol_tiling_new(PolRect *rects, guint n_rects);
void pol_tiling_free(PolTiling *tiling);

guint pol_tiling_get_size(const PolTiling *tiling);
const PolRect *pol_tiling_get_rects(const PolTiling *tiling);

/* Appends to @found (of guint) the rectangles that meet @area, each once, across 180° too. */
void pol_tiling_find(const PolTiling *tiling, const PolRect *area, GArray *found);

/* Whether any does. */
gboolean pol_tiling_meets(const PolTiling *tiling, const PolRect *area);

/* The same among the rectangles from @first on. */
gboolean pol_tiling_meets_from(const PolTiling *tiling, guint first, const PolRect *area);

/* The rectangle at @point, or POL_NONE. A west or south side belongs to its rectangle. */
guint pol_tiling_locate(const PolTiling *tiling, PolPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTiling, pol_tiling_free)
