/* The polygons of reference layers that a route enters. */
#pragma once

#include "voyage/check/pol-findings.h"

/* Appends one, without its text, for each stretch within each polygon. */
void pol_overlays_add_findings(GArray *findings, const PolPassage *passage);
