/* The search may have her wait at the very edge of closed water, which may be deep in the pack. */
#pragma once

#include "route/timed/pol-sail.h"

/* Moves each such wait back along @line to the last open water, timed so that she reaches the edge
 * as it opens, unless that closes the way or costs much more. @line has been sailed, with the
 * result @sailed; returns the new one. */
PolSailed pol_shelter(const PolProblem *problem, GArray *line, PolSailed sailed, PolStay stay);
