#include "workspace/pol-plan-bundle.h"

#include <glib/gi18n-lib.h>

#include "io/plan/pol-checksum.h"
#include "io/plan/pol-plan-exercise.h"
#include "workspace/pol-extent.h"
#include "workspace/pol-source-list.h"

gboolean
pol_plan_bundle_route_answers(const PolAttachments *attachments, const PolRequest *request)
{
  if (attachments->saved_route == NULL)
    return FALSE;

  g_autoptr(PolRequest) asked = pol_request_copy(attachments->saved_route->request);

  pol_request_set_data(asked, request->data);
  pol_request_set_mesh(asked, request->mesh);
  pol_request_set_world(asked, request->base_coast, request->relief);
  asked->settings.with_mesh_optimal = request->settings.with_mesh_optimal;
  return pol_requests_equal(asked, request);
}

static void
pack_files(PolPlanFile *plan, PolPlanDataKind kind, const PolSource *source)
{
  PolPlanData *data = pol_plan_file_add_data(plan, kind);

  data->left_out = source->left_out;
  for (guint i = 0; i < source->files->len; i++) {
    PolDataSource *file = pol_data_source_copy(source->files->pdata[i]);
    g_autofree char *given = file->path;

    file->path = g_canonicalize_filename(given, NULL);
    g_ptr_array_add(data->sources, file);
    g_ptr_array_add(data->checksums, g_strdup(source->checksums->pdata[i]));
  }
}

/* What comes from no file is an exercise's data, paint or a drawing. */
static void
pack_made(PolPlanFile *plan, const PolDataset *made)
{
  pol_plan_file_add_exercise(plan, made);
  for (guint i = 0; i < pol_dataset_get_n_areas(made); i++)
    pol_plan_file_add_data(plan, POL_PLAN_DATA_DRAWN)->drawn =
        pol_areas_ref(pol_dataset_get_areas(made, i));
}

static GArray *
share_list(GArray *list)
{
  return list != NULL ? g_array_ref(list) : NULL;
}

static GPtrArray *
share_notes(GPtrArray *notes)
{
  return notes != NULL ? g_ptr_array_ref(notes) : NULL;
}

PolPlanFile *
pol_plan_bundle_pack(const PolRequest *request, const PolAttachments *attachments,
                     PolPassage *route)
{
  PolPlanFile *plan = pol_plan_file_new(request);

  if (pol_attachments_have_lost_data(attachments)) {
    route = attachments->saved_route;
    plan->route_is_earlier = !pol_plan_bundle_route_answers(attachments, request);
  }
  plan->route = route != NULL && route->refusal == NULL ? pol_passage_ref(route) : NULL;
  if (route != NULL)
    plan->request->settings.refine_for = route->request->settings.refine_for;
  if (attachments->mesh_file != NULL)
    pack_files(plan, POL_PLAN_DATA_MESH, attachments->mesh_file);
  for (guint i = 0; attachments->sources != NULL && i < attachments->sources->len; i++) {
    const PolSource *source = attachments->sources->pdata[i];

    if (source->files->len > 0)
      pack_files(plan, POL_PLAN_DATA_FILES, source);
    else
      pack_made(plan, source->data);
  }
  plan->prices = attachments->prices;
  plan->orders = attachments->orders;
  pol_cruise_orders_assign(&plan->cruise, &attachments->cruise);
  plan->results = attachments->results != NULL ? pol_results_ref(attachments->results) : NULL;
  plan->places = share_list(attachments->places);
  plan->routes = share_list(attachments->routes);
  plan->ship_notes = share_notes(attachments->ship_notes);
  plan->place_notes = share_notes(attachments->place_notes);
  return plan;
}

/* Points source @index at its file if the search finds it. Returns what is wrong, or NULL. */
static char *
locate(PolPlanData *data, guint index, const PolPlanBundleOptions *options,
       GCancellable *cancellable)
{
  PolDataSource *source = data->sources->pdata[index];
  const char *wanted = data->checksums->pdata[index];
  gboolean exists = g_file_test(source->path, G_FILE_TEST_IS_REGULAR | G_FILE_TEST_IS_DIR);
  g_autofree char *name = g_path_get_basename(source->path);
  g_autofree char *shown = g_filename_display_name(source->path);

  if ((exists && options->as_it_is) ||
      pol_checksum_holds(wanted, source->path, source->kind, cancellable))
    return NULL;

  char *found = options->search != NULL
                    ? pol_checksum_find(wanted, name, source->kind, options->search, cancellable)
                    : NULL;

  if (found != NULL) {
    g_free(source->path);
    source->path = found;
    return NULL;
  }
  if (exists)
    return g_strdup_printf(_("“%s” has changed since the plan was saved."), shown);
  return g_strdup_printf(_("“%s” is missing."), shown);
}

static PolSource *
read_mesh(PolPlanBundle *bundle, const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolImport) import = pol_import_read(path, cancellable, error);

  if (import == NULL || import->mesh == NULL)
    return NULL;
  pol_request_set_mesh(bundle->request, import->mesh);
  bundle->attachments.mesh_notes = g_ptr_array_ref(import->notes);
  return pol_source_new_reference(path);
}

static PolSource *
unpack_files(PolPlanBundle *bundle, PolPlanData *data, const PolPlanBundleOptions *options,
             GCancellable *cancellable)
{
  g_autofree char *loss = NULL;
  g_autoptr(GError) error = NULL;

  for (guint i = 0; i < data->sources->len;) {
    g_autofree char *trouble = locate(data, i, options, cancellable);

    if (trouble != NULL && options->as_it_is) {
      g_ptr_array_remove_index(data->sources, i);
      g_ptr_array_remove_index(data->checksums, i);
      continue;
    }
    if (loss == NULL)
      loss = g_steal_pointer(&trouble);
    i++;
  }
  if (data->sources->len == 0)
    return NULL;
  if (loss == NULL) {
    PolBox window =
        options->window != NULL ? *options->window : pol_extent_of_passage(bundle->request);
    const PolDataSource *first = data->sources->pdata[0];
    PolSource *source =
        data->kind == POL_PLAN_DATA_MESH
            ? read_mesh(bundle, first->path, cancellable, &error)
            : pol_source_read(data->sources, data->left_out, &window, NULL, cancellable, &error);

    for (guint i = 0; source != NULL && !options->as_it_is && i < source->files->len; i++)
      g_ptr_array_add(source->checksums, g_strdup(data->checksums->pdata[i]));
    if (source != NULL)
      pol_source_take_checksums(source, cancellable);
    if (source != NULL || options->as_it_is)
      return source;
    loss = g_strdup(error != NULL ? error->message : _("The mesh’s file holds no mesh."));
  }
  return pol_source_new_lost(data->sources, data->checksums, data->left_out, loss);
}

static PolSource *
unpack_made(PolPlanData *data)
{
  g_autoptr(PolDataset) made = pol_plan_data_make(data);

  return pol_source_new_made(made);
}

PolPlanBundle *
pol_plan_bundle_unpack(PolPlanFile *plan, const PolRequest *world,
                       const PolPlanBundleOptions *options, GCancellable *cancellable)
{
  g_autoptr(PolPlanBundle) bundle = g_new0(PolPlanBundle, 1);
  g_autoptr(PolDataset) nothing = pol_dataset_new(NULL, 0);

  bundle->request = pol_request_copy(plan->request);
  /* That belongs to the saved route, and not to what is made of the plan from here on. */
  bundle->request->settings.refine_for = POL_REFINE_FOR_ANY;
  bundle->origin = g_strdup(plan->origin);
  bundle->attachments = pol_attachments_copy(&(PolAttachments){.places = plan->places,
                                                               .routes = plan->routes,
                                                               .ship_notes = plan->ship_notes,
                                                               .place_notes = plan->place_notes,
                                                               .saved_route = plan->route,
                                                               .prices = plan->prices,
                                                               .orders = plan->orders,
                                                               .cruise = plan->cruise,
                                                               .results = plan->results});
  bundle->attachments.sources = pol_source_list_new();
  pol_request_set_data(bundle->request, nothing);
  pol_request_set_mesh(bundle->request, NULL);
  pol_request_set_world(bundle->request, world->base_coast, world->relief);
  for (guint i = 0; i < plan->data->len && !g_cancellable_is_cancelled(cancellable); i++) {
    PolPlanData *data = plan->data->pdata[i];
    PolSource *source = data->sources->len > 0 ? unpack_files(bundle, data, options, cancellable)
                                               : unpack_made(data);

    if (data->kind == POL_PLAN_DATA_MESH)
      bundle->attachments.mesh_file = source;
    else if (source != NULL)
      pol_source_list_append(bundle->attachments.sources, bundle->request, source);
  }
  if (plan->results != NULL)
    pol_results_settle(plan->results, options->as_it_is ? NULL : bundle->request);
  return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&bundle);
}

void
pol_plan_bundle_free(PolPlanBundle *bundle)
{
  pol_request_free(bundle->request);
  pol_attachments_clear(&bundle->attachments);
  g_free(bundle->origin);
  g_free(bundle);
}
