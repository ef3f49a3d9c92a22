#include "app/lesson/pol-lesson-runner.h"
#include "app/widgets/pol-object.h"

struct _PolLessonRunner {
  GObject parent_instance;
  PolScheduler *scheduler;
  PolPassage *plan; /* the scheduler's last that was current */
  guint section;
  double trials[POL_N_TRIALS];

  GCancellable *running; /* NULL unless a worker is */
  gboolean is_stale;     /* another must follow it */
  PolLesson *lesson;
  GError *error;
};

G_DEFINE_FINAL_TYPE(PolLessonRunner, pol_lesson_runner, G_TYPE_OBJECT)

typedef struct {
  PolPassage *plan;
  guint section;
  double trials[POL_N_TRIALS];
} Job;

static void run(PolLessonRunner *self);

static void
job_free(gpointer data)
{
  pol_passage_unref(((Job *)data)->plan);
  g_free(data);
}

static PolPassage *
plan_trials(const Job *job, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolRequest) request = pol_request_copy(job->plan->request);
  double depth = job->trials[POL_TRIAL_DEPTH];
  double ice_pct = job->trials[POL_TRIAL_ICE_PCT];
  double speed_mps = job->trials[POL_TRIAL_SPEED_MPS];

  if (isnan(depth) && isnan(ice_pct) && isnan(speed_mps))
    return pol_passage_ref(job->plan);
  if (!isnan(depth))
    request->settings.min_cell_m = pol_mesh_get_min_cell_for_depth_m(
        pol_waters_get_mesh(pol_passage_get_chart(job->plan)), (guint)depth);
  if (!isnan(ice_pct))
    request->ship.max_ice_pct = ice_pct;
  if (!isnan(speed_mps)) {
    pol_ship_allow_speed(&request->ship, speed_mps);
    for (guint i = 0; i < request->waypoints->len; i++)
      g_array_index(request->waypoints, PolWaypoint, i).speed_mps = 0;
  }
  return pol_plan(request, &(PolPlanOptions){.earlier = job->plan, .cancellable = cancellable},
                  error);
}

static void
record_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  g_autoptr(PolPassage) plan = plan_trials(job, cancellable, &error);
  PolLesson *lesson = plan != NULL ? pol_lesson_new(plan, job->section, cancellable, &error) : NULL;

  if (lesson != NULL)
    g_task_return_pointer(task, lesson, (GDestroyNotify)pol_lesson_unref);
  else
    g_task_return_error(task, error);
}

static void
forget(PolLessonRunner *self)
{
  g_clear_pointer(&self->lesson, pol_lesson_unref);
  g_clear_error(&self->error);
}

static void
on_recorded(GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr(PolLessonRunner) self = data;
  g_autoptr(GCancellable) finished = g_steal_pointer(&self->running);

  if (!g_cancellable_is_cancelled(finished)) {
    forget(self);
    self->lesson = g_task_propagate_pointer(G_TASK(result), &self->error);
  }
  if (self->is_stale)
    run(self);
  else
    g_signal_emit_by_name(self, "changed");
}

/* A worker that is running is left to finish, or a moving slider would starve them all. */
static void
run(PolLessonRunner *self)
{
  self->is_stale = self->running != NULL;
  if (self->running == NULL && self->plan != NULL) {
    g_autoptr(GTask) task = NULL;
    Job job = {pol_passage_ref(self->plan), MIN(self->section, self->plan->stops->len - 2)};

    memcpy(job.trials, self->trials, sizeof job.trials);
    self->running = g_cancellable_new();
    task = g_task_new(NULL, self->running, on_recorded, g_object_ref(self));
    g_task_set_task_data(task, g_memdup2(&job, sizeof job), job_free);
    g_task_run_in_thread(task, record_in_thread);
  }
  g_signal_emit_by_name(self, "changed");
}

static void
run_afresh(PolLessonRunner *self)
{
  g_cancellable_cancel(self->running);
  run(self);
}

static gboolean
is_planning(PolLessonRunner *self)
{
  PolPlanState state = pol_scheduler_get_state(self->scheduler);

  return state == POL_PLAN_WORKING || state == POL_PLAN_FOLLOWING;
}

static void
follow_scheduler(PolLessonRunner *self)
{
  PolPassage *plan = pol_scheduler_get_state(self->scheduler) == POL_PLAN_CURRENT
                         ? pol_scheduler_get_passage(self->scheduler)
                         : NULL;

  if (is_planning(self) || plan == self->plan) {
    g_signal_emit_by_name(self, "changed");
    return;
  }
  g_clear_pointer(&self->plan, pol_passage_unref);
  if (plan != NULL)
    self->plan = pol_passage_ref(plan);
  else
    forget(self);
  run_afresh(self);
}

static void
pol_lesson_runner_dispose(GObject *object)
{
  PolLessonRunner *self = POL_LESSON_RUNNER(object);

  if (self->scheduler != NULL)
    g_signal_handlers_disconnect_by_data(self->scheduler, self);
  g_clear_object(&self->scheduler);
  g_cancellable_cancel(self->running);
  g_clear_pointer(&self->plan, pol_passage_unref);
  forget(self);
  G_OBJECT_CLASS(pol_lesson_runner_parent_class)->dispose(object);
}

static void
pol_lesson_runner_class_init(PolLessonRunnerClass *klass)
{
  G_OBJECT_CLASS(klass)->dispose = pol_lesson_runner_dispose;
  pol_signal_new(klass, "changed");
}

static void
pol_lesson_runner_init(PolLessonRunner *self)
{
  pol_lesson_runner_reset_trials(self);
}

PolLessonRunner *
pol_lesson_runner_new(PolScheduler *scheduler)
{
  PolLessonRunner *self = g_object_new(POL_TYPE_LESSON_RUNNER, NULL);

  self->scheduler = g_object_ref(scheduler);
  g_signal_connect_swapped(scheduler, "changed", G_CALLBACK(follow_scheduler), self);
  follow_scheduler(self);
  return self;
}

void
pol_lesson_runner_set_section(PolLessonRunner *self, guint section)
{
  self->section = section;
  run_afresh(self);
}

void
pol_lesson_runner_set_trial(PolLessonRunner *self, PolLessonTrial trial, double value)
{
  self->trials[trial] = value;
  run(self);
}

double
pol_lesson_runner_get_trial(PolLessonRunner *self, PolLessonTrial trial)
{
  return self->trials[trial];
}

void
pol_lesson_runner_reset_trials(PolLessonRunner *self)
{
  for (guint i = 0; i < POL_N_TRIALS; i++)
    self->trials[i] = NAN;
  run_afresh(self);
}

gboolean
pol_lesson_runner_is_busy(PolLessonRunner *self)
{
  return self->running != NULL || is_planning(self);
}

PolLesson *
pol_lesson_runner_get_lesson(PolLessonRunner *self)
{
  return self->lesson;
}

const GError *
pol_lesson_runner_get_error(PolLessonRunner *self)
{
  return self->error;
}
