#include "app/model/pol-job.h"

#include <math.h>

#include "app/model/pol-paired-exercise.h"

/* About a metre: enough for a waypoint to count as moved. */
#define NUDGE_DEG 1e-5

/* Progress on its way to the main thread. */
typedef struct {
  GTask *task;
  PolProgress progress;
} Report;

static void
job_free(PolJob *job)
{
  pol_request_free(job->request);
  g_clear_pointer(&job->earlier, pol_passage_unref);
  g_clear_pointer(&job->sea, pol_sea_unref);
  g_clear_pointer(&job->timeline, pol_timeline_unref);
  g_free(job);
}

static void
report_free(Report *report)
{
  g_object_unref(report->task);
  g_clear_pointer(&report->progress.track, g_array_unref);
  g_free(report);
}

static gboolean
deliver_report(gpointer data)
{
  const Report *report = data;

  pol_job_of(report->task)->progress(report->task, &report->progress);
  return G_SOURCE_REMOVE;
}

static void
send_report(const PolProgress *progress, gpointer task)
{
  Report *report = g_new(Report, 1);

  *report = (Report){g_object_ref(task), *progress};
  if (progress->track != NULL)
    g_array_ref(progress->track);
  g_idle_add_full(G_PRIORITY_DEFAULT, deliver_report, report, (GDestroyNotify)report_free);
}

static void
plan(GTask *task, const PolJob *job)
{
  PolPlanOptions options = {
      .earlier = job->earlier,
      .sea = job->sea,
      .timeline = job->timeline,
      .quick = job->kind == POL_JOB_QUICK || job->kind == POL_JOB_WARM,
      .explains = job->kind == POL_JOB_FULL || job->kind == POL_JOB_ALTERNATIVE,
      .cancellable = g_task_get_cancellable(task),
      .progress = job->kind == POL_JOB_FULL ? send_report : NULL,
      .progress_data = task,
  };
  GError *error = NULL;
  PolPassage *passage = pol_plan(job->request, &options, &error);

  /* Here, so that the main thread never waits for it. */
  if (passage != NULL && (job->kind == POL_JOB_FULL || job->kind == POL_JOB_QUICK))
    pol_passage_get_chart(passage);
  if (passage != NULL)
    g_task_return_pointer(task, passage, (GDestroyNotify)pol_passage_unref);
  else
    g_task_return_error(task, error);
}

static PolWaters *
make_waters(const PolRequest *request)
{
  PolSeaOptions options = pol_request_get_sea_options(request);

  return pol_given_mesh_new_waters(request->mesh, &request->ship, &options);
}

static void
run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const PolJob *job = data;

  if (g_task_return_error_if_cancelled(task))
    return;
  if (job->kind == POL_JOB_SEA)
    g_task_return_pointer(task, pol_request_new_sea(job->request), (GDestroyNotify)pol_sea_unref);
  else if (job->kind == POL_JOB_WATERS)
    g_task_return_pointer(task, make_waters(job->request), (GDestroyNotify)pol_waters_unref);
  else
    plan(task, job);
}

/* Least fuel beside the fastest; beside anything else the fastest, whatever the deadlines. */
static void
make_alternative(PolRequest *request, PolTime depart)
{
  PolSettings *settings = &request->settings;
  gboolean is_fastest =
      settings->objective == POL_OBJECTIVE_TIME && pol_request_follows_objective(request);

  settings->objective = is_fastest ? POL_OBJECTIVE_FUEL : POL_OBJECTIVE_TIME;
  settings->depart = depart;
  settings->with_mesh_optimal = FALSE;
  settings->economic = FALSE;
  settings->weights = (PolWeights){0};
  for (guint i = 0; i < request->waypoints->len; i++)
    g_array_index(request->waypoints, PolWaypoint, i).latest = 0;
}

static PolRequest *
make_request(const PolJob *job)
{
  if (job->kind == POL_JOB_PAIRED)
    return pol_paired_exercise_new_request(job->request);

  PolRequest *request = pol_request_copy(job->request);

  if (job->kind == POL_JOB_ALTERNATIVE) {
    make_alternative(request, job->earlier->depart);
  } else if (job->kind == POL_JOB_WARM) {
    PolPosition *first = &g_array_index(request->waypoints, PolWaypoint, 0).position;

    first->lat_deg -= copysign(NUDGE_DEG, first->lat_deg);
    request->settings.with_mesh_optimal = FALSE;
  }
  return request;
}

GTask *
pol_job_start(const PolJob *job, gpointer source, GAsyncReadyCallback on_done)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  GTask *task = g_task_new(source, cancellable, on_done, NULL);
  PolJob *copy = g_new(PolJob, 1);

  *copy = (PolJob){job->kind,
                   make_request(job),
                   job->earlier != NULL ? pol_passage_ref(job->earlier) : NULL,
                   job->sea != NULL ? pol_sea_ref(job->sea) : NULL,
                   job->timeline != NULL ? pol_timeline_ref(job->timeline) : NULL,
                   job->progress};
  g_task_set_task_data(task, copy, (GDestroyNotify)job_free);
  g_task_run_in_thread(task, run_in_thread);
  return task;
}

const PolJob *
pol_job_of(GTask *task)
{
  return g_task_get_task_data(task);
}
