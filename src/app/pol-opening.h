/* Files that are opened together, and what they change. */
#pragma once

#include "app/pol-papers.h"

typedef struct {
  PolDataset *ice;    /* or NULL */
  GPtrArray *imports; /* of PolImport; one with a mesh comes first */
  double load_ms;
} PolOpening;

/* Tells the files apart by what they hold. Fails if any cannot be read, or if two give a mesh, or
 * one a mesh and one ice. Any thread may call. */
PolOpening *pol_opening_read(const char *const *paths, GCancellable *cancellable, GError **error);
void pol_opening_free(PolOpening *opening);

/* Changes only what the files give. Of several sources and destinations, it takes the first. */
void pol_opening_apply(const PolOpening *opening, PolRequest *request, PolPapers *papers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolOpening, pol_opening_free)
