/* DATA, SHIP and what is assumed of them: the world that a command works in. */
#pragma once

#include "cli/options/pol-data-options.h"
#include "cli/options/pol-options.h"
#include "cli/options/pol-setting-options.h"
#include "cli/options/pol-ship-options.h"
#include "cli/options/pol-way-options.h"
#include "workspace/pol-export.h"
#include "workspace/pol-extent.h"
#include "workspace/pol-plan-bundle.h"

/* As typed; NULL where an option was not given. */
typedef struct {
  PolDataOptions data;
  PolShipOptions ship;
  PolWayOptions ways;
  char *plan; /* a .polynya file, which only plan and study take */
  PolSettingOptions settings;

  /* Set by the command: what to read of a very large grid. NULL is for the passage's own needs. */
  PolExtentFunc find_extent;
  gconstpointer extent_data;
  gboolean is_frozen; /* it has no clock to follow, so dated data is averaged by default */
} PolInputOptions;

void pol_input_options_add_groups(PolInputOptions *options, GOptionContext *context);
void pol_input_options_clear(PolInputOptions *options);

typedef struct {
  PolRequest *request;
  PolAttachments attachments;
  gboolean is_saved_plan;
  PolImport *mesh_file;  /* NULL without --mesh */
  PolImport *table;      /* NULL unless the waypoints are from a table with marks */
  PolStations *stations; /* NULL unless they are from a table of stations */
  GPtrArray *notes;      /* sentences: what the files leave assumed or unapplied */
} PolInputs;

/* Fills in zeroed @inputs, which must be cleared whether or not this fails. The data files are left
 * for pol_data_options_load_files(), once the window is known. */
gboolean pol_inputs_load(PolInputs *inputs, const PolInputOptions *options, GError **error);
void pol_inputs_clear(PolInputs *inputs);

/* Sets the objective from @text, which may be NULL. Refuses one that the world cannot serve. */
gboolean pol_inputs_set_objective(PolInputs *inputs, const PolInputOptions *options,
                                  const char *text, GError **error);

/* Reads another file, and keeps its notes. */
PolImport *pol_inputs_import(PolInputs *inputs, const char *path, GError **error);

/* If @error says that a mesh would be too large, adds the option that helps. */
void pol_inputs_hint_at_size(GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolInputs, pol_inputs_clear)
