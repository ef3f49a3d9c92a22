/* A mesh that was made elsewhere, such as PolarRoute's. Immutable once filled in, reference-counted
 * and thread-safe. */
#pragma once

#include "field/pol-sea.h"
#include "route/pol-waters.h"

typedef struct {
  char *name; /* of the file, for people */

  /* Ice, thickness and density are NaN where the file has none, and a current is 0. Their owner
   * sets no assumptions. */
  PolMesh *mesh;
  gboolean has_ice; /* the file has ice concentration at all */
  gboolean synthetic;

  PolWaters *waters; /* the file's own speeds and fuel rates, with its ship; NULL if it has none */

  PolTime first; /* the dates of its data, or POL_TIME_NONE */
  PolTime last;
} PolGivenMesh;

/* Takes a reference to @mesh. The rest is empty, for the caller to fill in. */
PolGivenMesh *pol_given_mesh_new(const char *name, PolMesh *mesh);
PolGivenMesh *pol_given_mesh_ref(PolGivenMesh *given);
void pol_given_mesh_unref(PolGivenMesh *given);

/* The file's own waters if it has them, or else @ship's. What the file lacks is assumed or closed
 * as in any other sea. */
PolWaters *pol_given_mesh_new_waters(const PolGivenMesh *given, const PolShip *ship,
                                     const PolSeaOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolGivenMesh, pol_given_mesh_unref)
