/* DATA and SHIP together: the world that a command works in. */
#pragma once

#include "cli/pol-options.h"
#include "voyage/pol-passage.h"

typedef struct {
  PolRequest *request;
  PolImport *mesh_file; /* NULL without --mesh */
  GPtrArray *notes;     /* sentences: what the files leave assumed or unapplied */
} PolInputs;

/* Fills in zeroed @inputs, which must be cleared whether or not this fails. */
gboolean pol_inputs_load(PolInputs *inputs, const PolDataOptions *data, const PolShipOptions *ship,
                         GError **error);
void pol_inputs_clear(PolInputs *inputs);

/* Reads another file, and keeps its notes. */
PolImport *pol_inputs_import(PolInputs *inputs, const char *path, GError **error);

/* Adds the notes to the warnings of @passage, which nothing else may hold yet. */
void pol_inputs_add_warnings(const PolInputs *inputs, PolPassage *passage);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolInputs, pol_inputs_clear)
