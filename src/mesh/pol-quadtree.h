/* Builds the non-uniform mesh of Smith et al. 2022, section 4. */
#pragma once

#include <gio/gio.h>

#include "mesh/pol-mesh.h"
#include "mesh/pol-region.h"
#include "mesh/pol-split.h"

/* A larger mesh is refused. */
#define POL_MAX_CELLS 4000000

/* Splits each root of @region by @rules, then until neighbours are within a factor of two in size.
 * Fails if it is cancelled or too large. */
PolMesh *pol_quadtree_build(const PolRegion *region, const PolSplitRules *rules,
                            GCancellable *cancellable, GError **error);
