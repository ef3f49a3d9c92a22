#include "app/model/pol-checker.h"

#include "app/widgets/pol-object.h"
#include "voyage/check/pol-changes.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/report/pol-economy.h"
#include "workspace/pol-approval.h"

struct _PolChecker {
  GObject parent_instance;
  PolPassage *passage;
  GCancellable *cancellable; /* of the work on it */
  GArray *findings;
  PolPassage *optimised;
  GError *error;
  gboolean is_optimising;
  PolReplay *replay;
  PolCost *economy;
  gboolean is_estimating;
  PolPassage *approved; /* the fixed route, in the data that the user last accepted */
  GArray *changes;
};

G_DEFINE_FINAL_TYPE(PolChecker, pol_checker, G_TYPE_OBJECT)

static guint changed_signal;

static gboolean
has_fixed_section(const PolRequest *request)
{
  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    if (g_array_index(request->waypoints, PolWaypoint, i).sailing != POL_SAILING_OPTIMISED)
      return TRUE;
  return FALSE;
}

static void
check_in_thread(GTask *task, gpointer source, gpointer passage, GCancellable *cancellable)
{
  GArray *findings = pol_findings_list(passage, cancellable);

  g_task_return_pointer(task, findings, findings != NULL ? (GDestroyNotify)g_array_unref : NULL);
}

static void
optimise_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const PolPassage *fixed = data;
  g_autoptr(PolRequest) request = pol_request_new_optimised(fixed->request);
  GError *error = NULL;

  request->settings.with_mesh_optimal = FALSE;

  PolPassage *passage = pol_plan(
      request,
      &(PolPlanOptions){.sea = fixed->sea, .timeline = fixed->timeline, .cancellable = cancellable},
      &error);

  if (passage != NULL)
    g_task_return_pointer(task, passage, (GDestroyNotify)pol_passage_unref);
  else
    g_task_return_error(task, error);
}

static void
estimate_in_thread(GTask *task, gpointer source, gpointer passage, GCancellable *cancellable)
{
  PolCost cost;

  g_task_return_pointer(
      task, pol_passage_estimate_economy(passage, &cost) ? g_memdup2(&cost, sizeof cost) : NULL,
      g_free);
}

/* It fails only for want of ice data, which the check reports already. */
static void
replay_in_thread(GTask *task, gpointer source, gpointer passage, GCancellable *cancellable)
{
  PolReplay *replay = pol_replay_new(passage, NULL, NULL);

  g_task_return_pointer(task, replay, replay != NULL ? (GDestroyNotify)pol_replay_free : NULL);
}

static gboolean
is_stale(GAsyncResult *result)
{
  return g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result)));
}

static void
on_checked(GObject *source, GAsyncResult *result, gpointer data)
{
  if (is_stale(result))
    return;
  POL_CHECKER(source)->findings = g_task_propagate_pointer(G_TASK(result), NULL);
  g_signal_emit(source, changed_signal, 0);
}

static void
on_optimised(GObject *source, GAsyncResult *result, gpointer data)
{
  PolChecker *self = POL_CHECKER(source);

  if (is_stale(result))
    return;
  self->optimised = g_task_propagate_pointer(G_TASK(result), &self->error);
  self->is_optimising = FALSE;
  g_signal_emit(self, changed_signal, 0);
}

static void
on_estimated(GObject *source, GAsyncResult *result, gpointer data)
{
  PolChecker *self = POL_CHECKER(source);

  if (is_stale(result))
    return;
  self->economy = g_task_propagate_pointer(G_TASK(result), NULL);
  self->is_estimating = FALSE;
  g_signal_emit(self, changed_signal, 0);
}

static void
on_replayed(GObject *source, GAsyncResult *result, gpointer data)
{
  if (is_stale(result))
    return;
  POL_CHECKER(source)->replay = g_task_propagate_pointer(G_TASK(result), NULL);
  g_signal_emit(source, changed_signal, 0);
}

static void
start(PolChecker *self, GTaskThreadFunc work, GAsyncReadyCallback done)
{
  g_autoptr(GTask) task = g_task_new(self, self->cancellable, done, NULL);

  g_task_set_task_data(task, pol_passage_ref(self->passage), (GDestroyNotify)pol_passage_unref);
  g_task_run_in_thread(task, work);
}

static void
forget(PolChecker *self)
{
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->passage, pol_passage_unref);
  g_clear_pointer(&self->findings, g_array_unref);
  g_clear_pointer(&self->optimised, pol_passage_unref);
  g_clear_pointer(&self->replay, pol_replay_free);
  g_clear_pointer(&self->economy, g_free);
  g_clear_pointer(&self->changes, g_array_unref);
  g_clear_error(&self->error);
  self->is_estimating = FALSE;
  self->is_optimising = FALSE;
}

static void
approve(PolChecker *self)
{
  g_clear_pointer(&self->changes, g_array_unref);
  g_clear_pointer(&self->approved, pol_passage_unref);
  if (self->passage != NULL && pol_request_is_all_fixed(self->passage->request))
    self->approved = pol_passage_ref(self->passage);
}

static void
compare_with_approved(PolChecker *self)
{
  if (self->approved != NULL && self->approved->request->data != self->passage->request->data &&
      pol_passages_share_track(self->approved, self->passage))
    self->changes = pol_changes_list(self->approved, self->passage);
  else
    approve(self);
}

static void
on_plan_changed(PolChecker *self, PolScheduler *scheduler)
{
  PolPassage *passage = pol_scheduler_get_passage(scheduler);

  if (pol_scheduler_get_state(scheduler) != POL_PLAN_CURRENT || passage->refusal != NULL)
    passage = NULL;
  if (passage == self->passage)
    return;
  forget(self);
  if (passage != NULL) {
    self->passage = pol_passage_ref(passage);
    compare_with_approved(self);
    self->cancellable = g_cancellable_new();
    self->is_optimising = has_fixed_section(passage->request);
    self->is_estimating = !pol_request_is_paced(passage->request);
    if (self->is_estimating)
      start(self, estimate_in_thread, on_estimated);
    start(self, check_in_thread, on_checked);
    if (passage->request->mesh == NULL)
      start(self, replay_in_thread, on_replayed);
    if (self->is_optimising)
      start(self, optimise_in_thread, on_optimised);
  }
  g_signal_emit(self, changed_signal, 0);
}

static void
pol_checker_dispose(GObject *object)
{
  forget(POL_CHECKER(object));
  g_clear_pointer(&POL_CHECKER(object)->approved, pol_passage_unref);
  G_OBJECT_CLASS(pol_checker_parent_class)->dispose(object);
}

static void
pol_checker_class_init(PolCheckerClass *klass)
{
  G_OBJECT_CLASS(klass)->dispose = pol_checker_dispose;
  changed_signal = pol_signal_new(klass, "changed");
}

static void
pol_checker_init(PolChecker *self)
{
}

PolChecker *
pol_checker_new(PolScheduler *scheduler)
{
  PolChecker *self = g_object_new(POL_TYPE_CHECKER, NULL);

  g_signal_connect_object(scheduler, "changed", G_CALLBACK(on_plan_changed), self,
                          G_CONNECT_SWAPPED);
  return self;
}

PolPassage *
pol_checker_get_passage(PolChecker *self)
{
  return self->passage;
}

GArray *
pol_checker_get_findings(PolChecker *self)
{
  return self->findings;
}

PolPassage *
pol_checker_get_optimised(PolChecker *self)
{
  return self->optimised;
}

const GError *
pol_checker_get_error(PolChecker *self)
{
  return self->error;
}

gboolean
pol_checker_is_optimising(PolChecker *self)
{
  return self->is_optimising;
}

const PolReplay *
pol_checker_get_replay(PolChecker *self)
{
  return self->replay;
}

const PolCost *
pol_checker_get_economy(PolChecker *self)
{
  return self->economy;
}

gboolean
pol_checker_is_estimating(PolChecker *self)
{
  return self->is_estimating;
}

GArray *
pol_checker_get_changes(PolChecker *self)
{
  return self->changes;
}

void
pol_checker_accept_changes(PolChecker *self)
{
  approve(self);
  g_signal_emit(self, changed_signal, 0);
}
