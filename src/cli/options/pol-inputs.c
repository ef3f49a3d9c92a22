#include "cli/options/pol-inputs.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/pol-output.h"
#include "io/pol-builtin.h"
#include "workspace/pol-plan-bundle.h"
#include "workspace/pol-source-list.h"

void
pol_input_options_add_groups(PolInputOptions *options, GOptionContext *context)
{
  GOptionGroup *data = pol_data_options_get_group(&options->data);
  const GOptionEntry entries[] = {
      {"mesh", 0, 0, G_OPTION_ARG_FILENAME, &options->data.mesh,
       N_("A PolarRoute mesh or route file, which is then the whole world"), N_("FILE")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_group_add_entries(data, entries);
  pol_setting_options_add(&options->settings, data, TRUE);
  g_option_context_add_group(context, data);
  g_option_context_add_group(
      context,
      pol_ship_options_get_group(&options->ship, POL_SHIP_OPTIONS_NAME | POL_SHIP_OPTIONS_SAILING));
  g_option_context_add_group(context, pol_way_options_get_group(&options->ways));
}

void
pol_input_options_clear(PolInputOptions *options)
{
  pol_data_options_clear(&options->data);
  pol_ship_options_clear(&options->ship);
  pol_way_options_clear(&options->ways);
  g_free(options->plan);
  pol_setting_options_clear(&options->settings);
}

void
pol_inputs_hint_at_size(GError **error)
{
  if (error != NULL && g_error_matches(*error, POL_ERROR, POL_ERROR_TOO_LARGE)) {
    g_autoptr(GError) cause = g_steal_pointer(error);

    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("%s\nHint: A larger --min-cell makes fewer cells."), cause->message);
  }
}

void
pol_inputs_clear(PolInputs *inputs)
{
  g_clear_pointer(&inputs->stations, pol_stations_free);
  g_clear_pointer(&inputs->request, pol_request_free);
  pol_attachments_clear(&inputs->attachments);
  g_clear_pointer(&inputs->mesh_file, pol_import_free);
  g_clear_pointer(&inputs->table, pol_import_free);
  g_clear_pointer(&inputs->notes, g_ptr_array_unref);
}

PolImport *
pol_inputs_import(PolInputs *inputs, const char *path, GError **error)
{
  PolImport *import = pol_import_read(path, NULL, error);

  pol_output_spare(path, POL_DATA_ANY);
  for (guint i = 0; import != NULL && i < import->notes->len; i++)
    g_ptr_array_add(inputs->notes, g_strdup(import->notes->pdata[i]));
  return import;
}

/* A file that is missing or has changed is an error. */
static gboolean
load_plan(PolInputs *inputs, const PolInputOptions *options, GError **error)
{
  g_autoptr(PolPlanFile) plan = pol_plan_file_read(options->plan, NULL, error);
  g_autoptr(PolPlanBundle) bundle = NULL;
  g_autoptr(GPtrArray) losses = NULL;
  PolBox window;

  if (plan == NULL || !pol_request_validate(plan->request, error))
    return FALSE;
  window = options->find_extent != NULL ? options->find_extent(plan->request, options->extent_data)
                                        : pol_extent_of_passage(plan->request);
  bundle = pol_plan_bundle_unpack(plan, inputs->request, &(PolPlanBundleOptions){.window = &window},
                                  NULL);
  losses = pol_attachments_list_losses(&bundle->attachments);
  if (losses->len > 0) {
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("The plan’s data is not as it was. %s The window can show the saved route, look "
                  "for the file, or plan again."),
                (const char *)losses->pdata[0]);
    return FALSE;
  }
  pol_request_free(inputs->request);
  inputs->request = pol_request_copy(bundle->request);
  inputs->request->settings.refine_for = plan->request->settings.refine_for;
  pol_attachments_clear(&inputs->attachments);
  inputs->attachments = pol_attachments_copy(&bundle->attachments);
  g_ptr_array_extend_and_steal(inputs->notes, pol_attachments_list_notes(&bundle->attachments));
  return inputs->is_saved_plan = TRUE;
}

static gboolean
load_exercise(PolInputs *inputs, const PolDataOptions *data, GError **error)
{
  if (!pol_data_options_load_exercise(data, inputs->request, error))
    return FALSE;
  if (data->exercise != NULL)
    g_ptr_array_add(inputs->attachments.sources, pol_source_new_made(inputs->request->data));
  return TRUE;
}

static gboolean
load_mesh(PolInputs *inputs, const PolInputOptions *options, GError **error)
{
  g_autofree char *given = pol_ship_options_list(&options->ship);
  const PolImport *file = inputs->mesh_file = pol_inputs_import(inputs, options->data.mesh, error);

  if (file == NULL)
    return FALSE;
  if (file->mesh == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("“%s” is not a mesh: it has no cellboxes."),
                file->name);
    return FALSE;
  }
  pol_request_set_mesh(inputs->request, file->mesh);
  inputs->attachments.mesh_file = pol_source_new_reference(options->data.mesh);
  if (pol_setting_options_get(&options->settings, "min-cell") != NULL)
    g_ptr_array_add(
        inputs->notes,
        g_strdup_printf(_("--min-cell is not applied: the cells are those in %s."), file->name));
  if (file->mesh->waters == NULL)
    return TRUE;
  inputs->request->ship = file->ship;
  if (pol_setting_options_get(&options->settings, "thickness-m") != NULL ||
      pol_setting_options_get(&options->settings, "allow-unknown") != NULL)
    g_ptr_array_add(
        inputs->notes,
        g_strdup_printf(
            _("--thickness-m and --allow-unknown are not applied, because %s has its own speeds."),
            file->name));
  if (given != NULL)
    g_ptr_array_add(inputs->notes,
                    g_strdup_printf(_("These options are not applied, because %s has its own "
                                      "speeds: %s. They need an environment mesh."),
                                    file->name, given));
  return TRUE;
}

static gboolean
has_own_speeds(const PolRequest *request)
{
  return request->mesh != NULL && request->mesh->waters != NULL;
}

static gboolean
has_ice(const PolInputs *inputs, const PolDataOptions *data)
{
  return pol_request_has_ice(inputs->request) || pol_data_options_have(data, POL_DATA_ICE) ||
         pol_data_options_have(data, POL_DATA_CHART);
}

static void
note_idle_options(PolInputs *inputs, const PolInputOptions *options)
{
  const PolShipOptions *given = &options->ship;
  const PolShip *ship = &inputs->request->ship;
  const struct {
    gboolean holds;
    const char *text;
  } notes[] = {
      {given->max_wave != NULL && isfinite(ship->max_wave_m) &&
           !pol_data_options_have(&options->data, POL_DATA_WAVES),
       _("--max-wave closes no water without --waves.")},
      {given->max_wind != NULL && isfinite(ship->max_wind_mps) &&
           !pol_data_options_have(&options->data, POL_DATA_WIND),
       _("--max-wind closes no water without --wind.")},
      {given->reserve != NULL && ship->bunkers_kg == 0,
       _("--reserve is not applied without --bunkers.")},
      {given->escort_speed != NULL && !pol_way_options_have_track(&options->ways),
       _("--escort-speed is not applied without --icebreaker.")},
      {(given->polaris != NULL || given->decayed || given->escort) &&
           (!has_ice(inputs, &options->data) || ship->ice_class == POL_CLASS_UNKNOWN),
       _("--polaris, --decayed-ice and --escort change nothing without ice data and an ice "
         "class.")},
  };

  for (guint i = 0; !has_own_speeds(inputs->request) && i < G_N_ELEMENTS(notes); i++)
    if (notes[i].holds)
      g_ptr_array_add(inputs->notes, g_strdup(notes[i].text));
}

gboolean
pol_inputs_set_objective(PolInputs *inputs, const PolInputOptions *options, const char *text,
                         GError **error)
{
  PolRequest *request = inputs->request;
  gboolean has_rio = has_ice(inputs, &options->data) && !has_own_speeds(request) &&
                     request->ship.ice_class != POL_CLASS_UNKNOWN;

  if (!pol_option_read_choice("--objective", text, pol_objective_ids, &request->settings.objective,
                              error))
    return FALSE;
  if (text == NULL || request->settings.objective != POL_OBJECTIVE_RISK || has_rio)
    return TRUE;
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                      _("--objective risk needs ice data and an ice class, and cannot be used on a "
                        "mesh that has its own speeds."));
  return FALSE;
}

/* Those that a saved plan has brought. */
static void
spare_files(const PolAttachments *attachments)
{
  g_autoptr(GPtrArray) files = pol_attachments_list_files(attachments);

  for (guint i = 0; i < files->len; i++)
    pol_output_spare(((const PolDataSource *)files->pdata[i])->path,
                     ((const PolDataSource *)files->pdata[i])->kind);
}

gboolean
pol_inputs_load(PolInputs *inputs, const PolInputOptions *options, GError **error)
{
  const PolDataOptions *data = &options->data;

  inputs->request = pol_request_new();
  inputs->attachments.sources = pol_source_list_new();
  inputs->notes = g_ptr_array_new_with_free_func(g_free);
  if (data->mesh != NULL && (data->sources != NULL || data->exercise != NULL)) {
    g_set_error_literal(
        error, POL_ERROR, POL_ERROR_INVALID,
        _("A mesh is the whole world. Give --mesh without --ice, other data or --exercise."));
    return FALSE;
  }
  /* A plan or an exercise comes first, since the options override its ship and its settings. */
  if ((options->plan != NULL && !load_plan(inputs, options, error)) ||
      !load_exercise(inputs, data, error) ||
      !pol_ship_options_apply(&options->ship, &inputs->request->ship, inputs->notes, error) ||
      !(data->mesh != NULL ? load_mesh(inputs, options, error)
                           : pol_builtin_load_world(inputs->request, error)) ||
      !pol_way_options_load(&options->ways, inputs->request, inputs->notes, error))
    return FALSE;
  spare_files(&inputs->attachments);
  note_idle_options(inputs, options);
  inputs->request->settings.averaged |= options->is_frozen;
  return pol_setting_options_apply(&options->settings, &inputs->request->settings, error);
}
