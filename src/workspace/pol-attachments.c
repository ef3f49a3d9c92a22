#include "workspace/pol-attachments.h"

static void
set_list(GArray **place, GArray *list)
{
  g_clear_pointer(place, g_array_unref);
  *place = list != NULL ? g_array_ref(list) : NULL;
}

static void
set_array(GPtrArray **place, GPtrArray *array)
{
  g_clear_pointer(place, g_ptr_array_unref);
  *place = array != NULL ? g_ptr_array_ref(array) : NULL;
}

static void
assign(PolAttachments *to, const PolAttachments *from)
{
  to->prices = from->prices;
  to->orders = from->orders;
  pol_cruise_orders_assign(&to->cruise, &from->cruise);
  g_clear_pointer(&to->results, pol_results_unref);
  to->results = from->results != NULL ? pol_results_ref(from->results) : NULL;
  set_array(&to->sources, from->sources);
  set_list(&to->places, from->places);
  set_list(&to->routes, from->routes);
  set_array(&to->mesh_notes, from->mesh_notes);
  set_array(&to->ship_notes, from->ship_notes);
  set_array(&to->place_notes, from->place_notes);
  g_clear_pointer(&to->mesh_file, pol_source_unref);
  g_clear_pointer(&to->saved_route, pol_passage_unref);
  to->mesh_file = from->mesh_file != NULL ? pol_source_ref(from->mesh_file) : NULL;
  to->saved_route = from->saved_route != NULL ? pol_passage_ref(from->saved_route) : NULL;
}

PolAttachments
pol_attachments_copy(const PolAttachments *attachments)
{
  PolAttachments copy = {0};

  assign(&copy, attachments);
  return copy;
}

void
pol_attachments_clear(PolAttachments *attachments)
{
  assign(attachments, &(PolAttachments){0});
}

gboolean
pol_attachments_equal(const PolAttachments *a, const PolAttachments *b)
{
  return a->sources == b->sources && a->places == b->places && a->routes == b->routes &&
         a->mesh_notes == b->mesh_notes && a->ship_notes == b->ship_notes &&
         a->place_notes == b->place_notes && a->mesh_file == b->mesh_file &&
         a->saved_route == b->saved_route && pol_prices_equal(&a->prices, &b->prices) &&
         pol_orders_equal(&a->orders, &b->orders) &&
         pol_cruise_orders_equal(&a->cruise, &b->cruise) && a->results == b->results;
}

void
pol_attachments_leave_world(PolAttachments *attachments)
{
  set_list(&attachments->routes, NULL);
  set_array(&attachments->mesh_notes, NULL);
  g_clear_pointer(&attachments->mesh_file, pol_source_unref);
}

GPtrArray *
pol_attachments_list_losses(const PolAttachments *attachments)
{
  GPtrArray *losses = g_ptr_array_new();

  if (attachments->mesh_file != NULL && attachments->mesh_file->loss != NULL)
    g_ptr_array_add(losses, attachments->mesh_file->loss);
  for (guint i = 0; attachments->sources != NULL && i < attachments->sources->len; i++)
    if (((PolSource *)attachments->sources->pdata[i])->loss != NULL)
      g_ptr_array_add(losses, ((PolSource *)attachments->sources->pdata[i])->loss);
  return losses;
}

gboolean
pol_attachments_have_lost_data(const PolAttachments *attachments)
{
  g_autoptr(GPtrArray) losses = pol_attachments_list_losses(attachments);

  return losses->len > 0;
}

GPtrArray *
pol_attachments_list_notes(const PolAttachments *attachments)
{
  const GPtrArray *lists[] = {attachments->mesh_notes, attachments->ship_notes,
                              attachments->place_notes};
  GPtrArray *notes = g_ptr_array_new_with_free_func(g_free);

  for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
    for (guint j = 0; lists[i] != NULL && j < lists[i]->len; j++)
      g_ptr_array_add(notes, g_strdup(lists[i]->pdata[j]));
  return notes;
}

void
pol_attachments_take(PolAttachments *attachments, const PolImport *import)
{
  if (import->places->len > 0 || import->routes->len > 0) {
    set_list(&attachments->places, import->places->len > 0 ? import->places : NULL);
    set_array(&attachments->place_notes, NULL);
  }
  if (import->routes->len > 0)
    set_list(&attachments->routes, import->routes);
  if (import->mesh != NULL)
    set_array(&attachments->mesh_notes, import->notes);
  else
    set_array(import->has_ship ? &attachments->ship_notes : &attachments->place_notes,
              import->notes);
}

GPtrArray *
pol_attachments_list_files(const PolAttachments *attachments)
{
  GPtrArray *files = g_ptr_array_new_with_free_func((GDestroyNotify)pol_data_source_free);
  guint n = attachments->sources != NULL ? attachments->sources->len : 0;

  for (guint i = 0; i <= n; i++) {
    const PolSource *source = i < n ? attachments->sources->pdata[i] : attachments->mesh_file;

    for (guint k = 0; source != NULL && k < source->files->len; k++)
      g_ptr_array_add(files, pol_data_source_copy(source->files->pdata[k]));
  }
  return files;
}
