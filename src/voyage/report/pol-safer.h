/* The route that keeps out of elevated risk, as MSC.1/Circ.1519 would have a plan do. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-passage.h"

/* If an optimised section of @passage, which is being made, has elevated risk: plans that route,
 * and warns of what it would cost or that there is none. */
void pol_offer_safer_route(PolPassage *passage, GCancellable *cancellable);
