#include "app/model/pol-document.h"

#include <glib/gi18n-lib.h>

#include "field/synthetic/pol-synthetic-paint.h"
#include "voyage/report/pol-totals.h"
#include "workspace/pol-approval.h"

/* A step shares its data with its neighbours, but keeps ice that was replaced in memory. */
#define MAX_STEPS 200

typedef struct {
  PolRequest *request;
  PolAttachments attachments;
  guint revision;
} Step;

struct _PolDocument {
  GObject parent_instance;
  PolRequest *request;
  PolAttachments attachments;
  PolRequest *before_drag; /* NULL outside a drag */
  GQueue past;             /* of Step, the nearest first */
  GQueue future;
  guint revision; /* a drag has none of its own until it ends */
  guint n_revisions;
};

G_DEFINE_FINAL_TYPE(PolDocument, pol_document, G_TYPE_OBJECT)

static guint changed_signal;

static PolWaypoint *
waypoint_at(const PolRequest *request, guint index)
{
  return &g_array_index(request->waypoints, PolWaypoint, index);
}

/* Takes over @request. */
static Step *
step_new(PolRequest *request, const PolAttachments *attachments, guint revision)
{
  Step step = {request, pol_attachments_copy(attachments), revision};

  return g_memdup2(&step, sizeof step);
}

static void
step_free(Step *step)
{
  pol_request_free(step->request);
  pol_attachments_clear(&step->attachments);
  g_free(step);
}

static void
forget(GQueue *steps)
{
  g_queue_clear_full(steps, (GDestroyNotify)step_free);
}

/* Takes over @earlier. */
static void
remember(PolDocument *self, PolRequest *earlier)
{
  forget(&self->future);
  g_queue_push_head(&self->past, step_new(earlier, &self->attachments, self->revision));
  self->revision = ++self->n_revisions;
  if (self->past.length > MAX_STEPS)
    step_free(g_queue_pop_tail(&self->past));
}

/* Takes over @edited and @attachments. */
static void
commit_with_attachments(PolDocument *self, PolRequest *edited, PolAttachments attachments)
{
  if (pol_requests_equal(self->request, edited) &&
      pol_attachments_equal(&self->attachments, &attachments)) {
    pol_request_free(edited);
    pol_attachments_clear(&attachments);
    return;
  }
  if (pol_request_coast_is_stale(edited)) {
    g_autoptr(PolRequest) stale = edited;

    edited = pol_request_copy(stale);
  }
  if (self->before_drag == NULL)
    remember(self, self->request);
  else
    pol_request_free(self->request);
  pol_attachments_clear(&self->attachments);
  self->request = edited;
  self->attachments = attachments;
  g_signal_emit(self, changed_signal, 0);
}

/* One date in the middle of a cruise should not slow her all the way home. */
static void
greet_first_deadline(PolDocument *self, PolRequest *edited)
{
  if (!pol_request_has_deadline(self->request) && pol_request_has_deadline(edited))
    edited->settings.after_deadline = POL_AFTER_DEADLINE_PLANNED;
}

/* Takes over @edited. */
static void
commit(PolDocument *self, PolRequest *edited)
{
  PolAttachments attachments = pol_attachments_copy(&self->attachments);

  greet_first_deadline(self, edited);
  if (edited->data != self->request->data || edited->mesh != self->request->mesh) {
    pol_attachments_leave_world(&attachments);
    g_clear_pointer(&attachments.sources, g_ptr_array_unref);
    attachments.sources = pol_source_list_new_made(edited->data);
  }
  commit_with_attachments(self, edited, attachments);
}

static void
step(PolDocument *self, GQueue *from, GQueue *to)
{
  Step *nearest = g_queue_pop_head(from);
  Step present = {self->request, self->attachments, self->revision};

  self->request = nearest->request;
  self->attachments = nearest->attachments;
  self->revision = nearest->revision;
  *nearest = present;
  g_queue_push_head(to, nearest);
  g_signal_emit(self, changed_signal, 0);
}

static void
pol_document_finalize(GObject *object)
{
  PolDocument *self = POL_DOCUMENT(object);

  forget(&self->past);
  forget(&self->future);
  g_clear_pointer(&self->before_drag, pol_request_free);
  pol_request_free(self->request);
  pol_attachments_clear(&self->attachments);
  G_OBJECT_CLASS(pol_document_parent_class)->finalize(object);
}

static void
pol_document_class_init(PolDocumentClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = pol_document_finalize;
  changed_signal = pol_signal_new(klass, "changed");
}

static void
pol_document_init(PolDocument *self)
{
  self->request = pol_request_new();
  self->revision = ++self->n_revisions;
}

PolDocument *
pol_document_new(void)
{
  return g_object_new(POL_TYPE_DOCUMENT, NULL);
}

const PolRequest *
pol_document_get_request(PolDocument *self)
{
  return self->request;
}

const PolAttachments *
pol_document_get_attachments(PolDocument *self)
{
  return &self->attachments;
}

const PolWaypoint *
pol_document_get_waypoint(PolDocument *self, guint index)
{
  g_assert(index < self->request->waypoints->len);
  return waypoint_at(self->request, index);
}

guint
pol_document_get_n_waypoints(PolDocument *self)
{
  return self->request->waypoints->len;
}

void
pol_document_reset(PolDocument *self, const PolRequest *request)
{
  g_auto(PolAttachments) attachments = {.sources = pol_source_list_new_made(request->data)};

  pol_document_reset_with_attachments(self, request, &attachments);
}

void
pol_document_reset_with_attachments(PolDocument *self, const PolRequest *request,
                                    const PolAttachments *attachments)
{
  g_autoptr(PolRequest) earlier = self->request;

  self->request = pol_request_copy(request);
  pol_attachments_clear(&self->attachments);
  self->attachments = pol_attachments_copy(attachments);
  self->revision = ++self->n_revisions;
  forget(&self->past);
  forget(&self->future);
  g_clear_pointer(&self->before_drag, pol_request_free);
  g_signal_emit(self, changed_signal, 0);
}

guint
pol_document_get_revision(PolDocument *self)
{
  return self->revision;
}

void
pol_document_restore(PolDocument *self, const PolRequest *request,
                     const PolAttachments *attachments)
{
  pol_document_end_drag(self);
  commit_with_attachments(self, pol_request_copy(request), pol_attachments_copy(attachments));
}

void
pol_document_replace(PolDocument *self, const PolRequest *request)
{
  commit(self, pol_request_copy(request));
}

gboolean
pol_document_open(PolDocument *self, const PolOpening *opening)
{
  /* Cancelling a drag must not take the files back with it. */
  pol_document_end_drag(self);

  PolRequest *edited = pol_request_copy(self->request);
  PolAttachments attachments = pol_attachments_copy(&self->attachments);
  gboolean has_superseded = pol_opening_apply(opening, edited, &attachments);

  greet_first_deadline(self, edited);
  /* A fixed route keeps its departure, even one that came with an exercise. */
  if (opening->route == NULL && pol_request_is_all_fixed(edited))
    edited->settings.depart = self->request->settings.depart;
  commit_with_attachments(self, edited, attachments);
  return has_superseded;
}

void
pol_document_remove_data(PolDocument *self, const PolSource *source, PolDataKind kind)
{
  pol_document_end_drag(self);

  PolRequest *edited = pol_request_copy(self->request);
  PolAttachments attachments = pol_attachments_copy(&self->attachments);
  g_autoptr(PolSource) rest = pol_source_new_without(source, 1U << kind);

  pol_source_list_replace(&attachments.sources, edited, source, rest);
  /* Unlike an exercise's ice, paint brought no departure with it. */
  if (pol_dataset_find_paint(source->data) != NULL)
    edited->settings.depart = self->request->settings.depart;
  commit_with_attachments(self, edited, attachments);
}

/* The first of "Area 1", "Area 2" and so on that is free. */
static char *
name_area(const PolDataset *data)
{
  for (guint number = 1;; number++) {
    g_autofree char *name = g_strdup_printf(_("Area %u"), number);
    gboolean is_taken = FALSE;

    for (guint i = 0; i < pol_dataset_get_n_areas(data); i++)
      is_taken |= g_str_equal(pol_areas_get_name(pol_dataset_get_areas(data, i)), name);
    if (!is_taken)
      return g_steal_pointer(&name);
  }
}

void
pol_document_add_area(PolDocument *self, const PolRing *ring)
{
  g_return_if_fail(ring->n_points >= 3 && self->request->mesh == NULL);
  pol_document_end_drag(self);

  PolRequest *edited = pol_request_copy(self->request);
  PolAttachments attachments = pol_attachments_copy(&self->attachments);
  g_autofree char *name = name_area(edited->data);
  g_autoptr(PolAreas) areas = pol_areas_new_drawn(name, ring, (const char *[]){name}, 1);
  g_autoptr(PolDataset) data = pol_dataset_new_with_areas(NULL, 0, &areas, 1);
  g_autoptr(GPtrArray) drawn = pol_source_list_new_made(data);

  pol_source_list_add(&attachments.sources, edited, drawn);
  commit_with_attachments(self, edited, attachments);
}

void
pol_document_add_ways(PolDocument *self, const GPtrArray *ways)
{
  pol_document_end_drag(self);

  PolRequest *edited = pol_request_copy(self->request);

  for (guint i = 0; i < ways->len; i++)
    g_ptr_array_add(edited->ways, pol_way_ref(ways->pdata[i]));
  commit(self, edited);
}

void
pol_document_replace_way(PolDocument *self, guint index, PolWay *way)
{
  g_return_if_fail(index < self->request->ways->len);

  PolRequest *edited = pol_request_copy(self->request);

  g_ptr_array_remove_index(edited->ways, index);
  if (way != NULL)
    g_ptr_array_insert(edited->ways, (int)index, pol_way_ref(way));
  commit(self, edited);
}

void
pol_document_refresh_data(PolDocument *self, const PolSource *stale, PolSource *fresh)
{
  if (self->before_drag == NULL &&
      pol_source_list_replace(&self->attachments.sources, self->request, stale, fresh))
    g_signal_emit(self, changed_signal, 0);
}

void
pol_document_insert_waypoint(PolDocument *self, guint index, PolPosition position)
{
  g_return_if_fail(index <= self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);
  PolWaypoint waypoint = {.position = position};

  /* Both halves of a section that is cut in two are sailed as the whole was. */
  if (index > 0 && index < edited->waypoints->len) {
    const PolWaypoint *before = waypoint_at(edited, index - 1);

    waypoint.sailing = before->sailing;
    pol_waypoint_copy_section(&waypoint, before);
  }
  pol_request_insert_copy(edited, index, &waypoint);
  commit(self, edited);
}

void
pol_document_set_waypoint(PolDocument *self, guint index, const PolWaypoint *waypoint)
{
  g_return_if_fail(index < self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);

  g_array_remove_index(edited->waypoints, index);
  pol_request_insert_copy(edited, index, waypoint);
  commit(self, edited);
}

void
pol_document_move_waypoint(PolDocument *self, guint index, PolPosition position)
{
  g_return_if_fail(index < self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);

  waypoint_at(edited, index)->position = position;
  commit(self, edited);
}

void
pol_document_rename_waypoint(PolDocument *self, guint index, const char *name)
{
  g_return_if_fail(index < self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);
  PolWaypoint *waypoint = waypoint_at(edited, index);

  g_free(waypoint->name);
  waypoint->name = g_strdup(name);
  commit(self, edited);
}

void
pol_document_set_deadline(PolDocument *self, guint index, PolTime latest)
{
  g_return_if_fail(index < self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);

  waypoint_at(edited, index)->latest = latest;
  commit(self, edited);
}

void
pol_document_reorder_waypoint(PolDocument *self, guint from, guint to)
{
  g_return_if_fail(MAX(from, to) < self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);
  const PolWaypoint *waypoint = waypoint_at(self->request, from);

  g_array_remove_index(edited->waypoints, from);
  pol_request_insert_copy(edited, to, waypoint);
  commit(self, edited);
}

void
pol_document_remove_waypoint(PolDocument *self, guint index)
{
  g_return_if_fail(index < self->request->waypoints->len);

  PolRequest *edited = pol_request_copy(self->request);

  g_array_remove_index(edited->waypoints, index);
  commit(self, edited);
}

void
pol_document_clear_waypoints(PolDocument *self)
{
  PolRequest *edited = pol_request_copy(self->request);

  g_array_set_size(edited->waypoints, 0);
  commit(self, edited);
}

void
pol_document_set_settings(PolDocument *self, const PolSettings *settings, const PolShip *ship)
{
  PolRequest *edited = pol_request_copy(self->request);

  edited->settings = *settings;
  edited->ship = *ship;
  commit(self, edited);
}

void
pol_document_set_data(PolDocument *self, PolDataset *data)
{
  PolRequest *edited = pol_request_copy(self->request);

  if (pol_dataset_is_synthetic(edited->data))
    edited->settings.depart = POL_TIME_NONE;
  pol_request_set_data(edited, data);
  pol_request_set_mesh(edited, NULL);
  commit(self, edited);
}

void
pol_document_begin_drag(PolDocument *self)
{
  if (self->before_drag == NULL)
    self->before_drag = pol_request_copy(self->request);
}

void
pol_document_end_drag(PolDocument *self)
{
  g_autoptr(PolRequest) before = g_steal_pointer(&self->before_drag);

  if (before == NULL)
    return;
  if (!pol_requests_equal(before, self->request))
    remember(self, g_steal_pointer(&before));
  g_signal_emit(self, changed_signal, 0);
}

void
pol_document_cancel_drag(PolDocument *self)
{
  if (self->before_drag == NULL)
    return;
  pol_request_free(self->request);
  self->request = g_steal_pointer(&self->before_drag);
  g_signal_emit(self, changed_signal, 0);
}

gboolean
pol_document_is_dragging(PolDocument *self)
{
  return self->before_drag != NULL;
}

gboolean
pol_document_can_undo(PolDocument *self)
{
  return self->before_drag == NULL && self->past.length > 0;
}

gboolean
pol_document_can_redo(PolDocument *self)
{
  return self->before_drag == NULL && self->future.length > 0;
}

void
pol_document_undo(PolDocument *self)
{
  if (pol_document_can_undo(self))
    step(self, &self->past, &self->future);
}

void
pol_document_redo(PolDocument *self)
{
  if (pol_document_can_redo(self))
    step(self, &self->future, &self->past);
}

void
pol_document_set_prices(PolDocument *self, const PolPrices *prices)
{
  PolAttachments attachments = pol_attachments_copy(&self->attachments);

  attachments.prices = *prices;
  commit_with_attachments(self, pol_request_copy(self->request), attachments);
}

void
pol_document_set_cruise(PolDocument *self, const PolCruiseOrders *cruise)
{
  PolAttachments attachments = pol_attachments_copy(&self->attachments);

  pol_cruise_orders_assign(&attachments.cruise, cruise);
  commit_with_attachments(self, pol_request_copy(self->request), attachments);
}

static void
set_results(PolDocument *self, PolAttachments *attachments, guint *revision, PolResults *results)
{
  g_clear_pointer(&attachments->results, pol_results_unref);
  attachments->results = results != NULL ? pol_results_ref(results) : NULL;
  *revision = ++self->n_revisions;
}

void
pol_document_keep_results(PolDocument *self, PolResults *results)
{
  GQueue *queues[] = {&self->past, &self->future};

  for (gsize i = 0; i < G_N_ELEMENTS(queues); i++)
    for (GList *link = queues[i]->head; link != NULL; link = link->next)
      if (((Step *)link->data)->attachments.results == self->attachments.results)
        set_results(self, &((Step *)link->data)->attachments, &((Step *)link->data)->revision,
                    results);
  set_results(self, &self->attachments, &self->revision, results);
  g_signal_emit(self, changed_signal, 0);
}

void
pol_document_set_orders(PolDocument *self, const PolRequest *request, PolOrders orders)
{
  PolAttachments attachments = pol_attachments_copy(&self->attachments);

  attachments.orders = orders;
  commit_with_attachments(self, pol_request_copy(request), attachments);
}

gboolean
pol_document_is_locked(PolDocument *self)
{
  return self->attachments.orders.is_locked && pol_request_is_all_fixed(self->request);
}
