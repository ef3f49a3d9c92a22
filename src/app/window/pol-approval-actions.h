/* Keeping a route as it is. Actions: fix-route, lock, edit-orders. */
#pragma once

#include "app/window/pol-host.h"

void pol_approval_actions_add(PolHost *self);

/* Makes @passage, which has a route, the document's, and locks it. */
void pol_approval_lock(PolHost *self, PolPassage *passage);
