/* Shared by the files that write the passage plan. */
#pragma once

#include "render/paper/pol-pages.h"
#include "render/paper/pol-strips.h"

void pol_pdf_add_legs(PolPages *pages, const PolStrips *strips, const GArray *findings);
void pol_pdf_add_ship(PolPages *pages, const PolPassage *passage);

void pol_pdf_add_data(PolPages *pages, const PolPassage *passage);

/* Nothing, unless she stays somewhere or her bunkers are known. */
void pol_pdf_add_schedule(PolPages *pages, const PolPassage *passage, PolNotation notation);
