#include "cli/pol-inputs.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "io/pol-builtin.h"

void
pol_inputs_clear(PolInputs *inputs)
{
  g_clear_pointer(&inputs->request, pol_request_free);
  g_clear_pointer(&inputs->mesh_file, pol_import_free);
  g_clear_pointer(&inputs->notes, g_ptr_array_unref);
}

PolImport *
pol_inputs_import(PolInputs *inputs, const char *path, GError **error)
{
  PolImport *import = pol_import_read(path, NULL, error);

  for (guint i = 0; import != NULL && i < import->notes->len; i++)
    g_ptr_array_add(inputs->notes, g_strdup(import->notes->pdata[i]));
  return import;
}

void
pol_inputs_add_warnings(const PolInputs *inputs, PolPassage *passage)
{
  for (guint i = 0; i < inputs->notes->len; i++) {
    PolWarning warning = {POL_WARNING_GIVEN_MESH, g_strdup(inputs->notes->pdata[i])};

    g_array_append_val(passage->warnings, warning);
  }
}

static gboolean
find_ship(PolInputs *inputs, const char *name, GError **error)
{
  PolShip *ship = &inputs->request->ship;
  g_autoptr(PolImport) file = NULL;

  if (pol_ship_find_preset(name, ship, NULL))
    return TRUE;
  if (strpbrk(name, "./") == NULL && !g_file_test(name, G_FILE_TEST_EXISTS))
    return pol_ship_find_preset(name, ship, error);
  file = pol_inputs_import(inputs, name, error);
  if (file == NULL)
    return FALSE;
  if (!file->has_ship || file->mesh != NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("“%s” is not a vessel configuration."),
                file->name);
    return FALSE;
  }
  *ship = file->ship;
  return TRUE;
}

static gboolean
load_ship(PolInputs *inputs, const PolShipOptions *options, GError **error)
{
  PolShip *ship = &inputs->request->ship;

  if (options->name != NULL && !find_ship(inputs, options->name, error)) {
    g_prefix_error(error, "--ship: ");
    return FALSE;
  }
  return pol_option_read_number("--speed", options->speed, POL_KNOT_MPS, &ship->speed_mps, error) &&
         pol_option_read_number("--max-ice", options->max_ice, 1, &ship->max_ice_pct, error) &&
         pol_ship_validate(ship, error);
}

static gboolean
load_mesh(PolInputs *inputs, const char *path, const PolShipOptions *ship, GError **error)
{
  const PolImport *file = inputs->mesh_file = pol_inputs_import(inputs, path, error);

  if (file == NULL)
    return FALSE;
  if (file->mesh == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("“%s” is not a mesh: it has no cellboxes."),
                file->name);
    return FALSE;
  }
  pol_request_set_mesh(inputs->request, file->mesh);
  if (file->mesh->waters == NULL)
    return TRUE;
  inputs->request->ship = file->ship;
  if (ship->name != NULL || ship->speed != NULL || ship->max_ice != NULL)
    g_ptr_array_add(inputs->notes,
                    g_strdup_printf(_("--ship, --speed and --max-ice are not applied, because %s "
                                      "has its own speeds. They need an environment mesh."),
                                    file->name));
  return TRUE;
}

gboolean
pol_inputs_load(PolInputs *inputs, const PolDataOptions *data, const PolShipOptions *ship,
                GError **error)
{
  inputs->request = pol_request_new();
  inputs->notes = g_ptr_array_new_with_free_func(g_free);
  if (data->mesh != NULL && (data->ice != NULL || data->exercise != NULL)) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("A mesh is the whole world. Give --mesh without --ice or --exercise."));
    return FALSE;
  }
  if (!load_ship(inputs, ship, error))
    return FALSE;
  if (data->mesh != NULL)
    return load_mesh(inputs, data->mesh, ship, error);
  return pol_data_options_load(data, inputs->request, error) &&
         pol_builtin_load_world(inputs->request, error);
}
