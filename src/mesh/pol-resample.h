/* The same cells in another sea. */
#pragma once

#include "mesh/pol-split.h"

PolCell pol_resample_cell(const PolSplitRules *rules, const PolMesh *mesh, guint cell);
PolMesh *pol_resample_mesh(const PolSplitRules *rules, const PolMesh *mesh);
