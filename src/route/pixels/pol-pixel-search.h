/* A* over eight points on every edge of the ice's own pixels. It needs no mesh, and sees every lane
 * of light ice that a cell's mean would hide. But it knows only the ice, so its line is never
 * sailed unchecked. */
#pragma once

#include <gio/gio.h>

#include "route/pixels/pol-pixel-line.h"

/* The cheapest line from @from to @to that keeps about @margin_m from closed pixels. NULL if there
 * is none, if it is cancelled, or if the pixels cannot tell: see PolPixelMap. It also gives up if
 * the margin is wide for the pixels, or if it has spread very far. */
PolPixelLine *pol_pixel_search(const PolPixelProblem *problem, PolPosition from, PolPosition to,
                               double margin_m, GCancellable *cancellable);
