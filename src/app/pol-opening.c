#include "app/pol-opening.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/pol-data-reader.h"

static const PolImport *
find_mesh(const PolOpening *opening)
{
  const PolImport *first = opening->imports->len > 0 ? opening->imports->pdata[0] : NULL;

  return first != NULL && first->mesh != NULL ? first : NULL;
}

static gboolean
add_import(PolOpening *opening, const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolImport) import = pol_import_read(path, cancellable, error);

  if (import == NULL)
    return FALSE;
  if (import->mesh != NULL && find_mesh(opening) != NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” and “%s” each hold a mesh. Open one of them."), find_mesh(opening)->name,
                import->name);
    return FALSE;
  }

  int index = import->mesh != NULL ? 0 : -1;

  g_ptr_array_insert(opening->imports, index, g_steal_pointer(&import));
  return TRUE;
}

PolOpening *
pol_opening_read(const char *const *paths, GCancellable *cancellable, GError **error)
{
  gint64 start_us = g_get_monotonic_time();
  g_autoptr(PolOpening) opening = g_new0(PolOpening, 1);
  g_autoptr(GPtrArray) grids = g_ptr_array_new_null_terminated(0, NULL, TRUE);

  opening->imports = g_ptr_array_new_with_free_func((GDestroyNotify)pol_import_free);
  for (; *paths != NULL; paths++) {
    if (!pol_import_recognises(*paths))
      g_ptr_array_add(grids, (gpointer)*paths);
    else if (!add_import(opening, *paths, cancellable, error))
      return NULL;
  }
  if (grids->len > 0) {
    opening->ice = pol_read_ice((const char *const *)grids->pdata, cancellable, error);
    if (opening->ice == NULL)
      return NULL;
  }
  if (opening->ice != NULL && find_mesh(opening) != NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” holds a mesh, to which no ice can be added. Open the mesh or the ice."),
                find_mesh(opening)->name);
    return NULL;
  }
  opening->load_ms = pol_elapsed_ms(start_us);
  return g_steal_pointer(&opening);
}

void
pol_opening_free(PolOpening *opening)
{
  g_clear_pointer(&opening->ice, pol_dataset_unref);
  g_ptr_array_unref(opening->imports);
  g_free(opening);
}

/* A table that marks no source and destination is a passage through all its places. */
static void
take_places(PolRequest *request, const GArray *places)
{
  const PolPlace *all = (const PolPlace *)places->data;
  const PolPlace *source = NULL, *destination = NULL;

  for (guint i = 0; source == NULL && i < places->len; i++)
    source = all[i].is_source ? &all[i] : NULL;
  for (guint i = 0; destination == NULL && i < places->len; i++)
    destination = all[i].is_destination && &all[i] != source ? &all[i] : NULL;
  g_array_set_size(request->waypoints, 0);
  if (source != NULL && destination != NULL) {
    pol_request_add_waypoint(request, source->name, source->position);
    pol_request_add_waypoint(request, destination->name, destination->position);
    return;
  }
  for (guint i = 0; i < places->len; i++)
    pol_request_add_waypoint(request, all[i].name, all[i].position);
}

static void
take_ends(PolRequest *request, const GArray *track)
{
  g_array_set_size(request->waypoints, 0);
  pol_request_add_waypoint(request, NULL, g_array_index(track, PolPosition, 0));
  pol_request_add_waypoint(request, NULL, g_array_index(track, PolPosition, track->len - 1));
}

void
pol_opening_apply(const PolOpening *opening, PolRequest *request, PolPapers *papers)
{
  const PolImport *meshed = find_mesh(opening);

  if (opening->ice != NULL || meshed != NULL) {
    g_autoptr(PolDataset) nothing = pol_dataset_new(NULL, 0);

    /* An exercise's departure goes with its ice. */
    if (pol_dataset_is_synthetic(request->data))
      request->settings.depart = POL_TIME_NONE;
    pol_request_set_data(request, meshed != NULL ? nothing : opening->ice);
    pol_request_set_mesh(request, meshed != NULL ? meshed->mesh : NULL);
    pol_papers_leave_world(papers);
  }
  for (guint i = 0; i < opening->imports->len; i++) {
    const PolImport *import = opening->imports->pdata[i];

    /* A vessel mesh's ship stays with her mesh. */
    if (import->has_ship && (import->mesh == NULL || import->mesh->waters == NULL))
      request->ship = import->ship;
    if (import->places->len > 0)
      take_places(request, import->places);
    else if (import->routes->len > 0)
      take_ends(request, g_array_index(import->routes, PolGivenRoute, 0).track);
    pol_papers_take(papers, import);
  }
}
