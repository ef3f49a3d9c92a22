/* The same cells in another sea. */
#pragma once

#include "mesh/pol-split.h"

PolCell pol_resample_cell(const PolSplitRules *rules, const PolMesh *mesh, guint cell);
PolMesh *pol_resample_mesh(const PolSplitRules *rules, const PolMesh *mesh);

/* @cell, which lies at @rect and has a sea, as the data is at the point of it nearest to @point. */
PolCell pol_resample_point(const PolCell *cell, const PolRect *rect, PolPoint point);
