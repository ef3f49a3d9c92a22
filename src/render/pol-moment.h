/* A passage's cells as they are at one moment. In changing ice its own waters are a patchwork, each
 * cell as she finds it, which would contradict the ice of any one day. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-passage.h"

/* The mesh of @passage, which must have waters, rated in @sea. NULL if it is cancelled. */
PolWaters *pol_moment_new_waters(const PolPassage *passage, const PolSea *sea,
                                 GCancellable *cancellable);
