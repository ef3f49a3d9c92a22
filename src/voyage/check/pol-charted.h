/* What a route meets on nautical charts, besides their land and shoals. */
#pragma once

#include "voyage/check/pol-findings.h"

/* Appends to @findings, without their texts. */
void pol_charted_add_findings(GArray *findings, const PolPassage *passage);
