/* Builds the non-uniform mesh of Smith et al. 2022, section 4. */
#pragma once

#include <gio/gio.h>

#include "mesh/pol-mesh.h"
#include "mesh/pol-region.h"
#include "mesh/pol-split.h"

/* The tree is kept, so that a mesh can be extended and refined for little more than the cost of
 * what is new. */
typedef struct _PolQuadtree PolQuadtree;

PolQuadtree *pol_quadtree_new(void);

/* The copy shares its roots until it changes them, so @quadtree must not be built again. */
PolQuadtree *pol_quadtree_copy(const PolQuadtree *quadtree);
void pol_quadtree_free(PolQuadtree *quadtree);

/* Splits each root of @region by @rules, then until neighbours are within a factor of two in size.
 * In a later call the region and the rules' band, channels and waypoints may differ, but nothing
 * else. Except in a sketch or a new copy, any channels must begin with the earlier ones. Fails if
 * it is cancelled or too large, after which the tree can only be freed. */
PolMesh *pol_quadtree_build(PolQuadtree *quadtree, const PolRegion *region,
                            const PolSplitRules *rules, GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolQuadtree, pol_quadtree_free)
