/* Takes the best parts of two lines that run close together between the same ends. */
#pragma once

#include "route/pol-corridor.h"

/* Replaces stretches of @points with those of @other (both of PolPoint) wherever that is cheaper by
 * the pixels. @other need not be clear: a leg of it that is not is never taken. For still water.
 * Returns the new price. */
double pol_splice(const PolProblem *problem, GArray *points, const GArray *other);
