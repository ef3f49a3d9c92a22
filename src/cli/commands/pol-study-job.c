#include "cli/commands/pol-study-job.h"

#include <glib-unix.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

#include "cli/pol-output.h"
#include "cli/pol-study-text.h"
#include "study/pol-fleet.h"

/* A terminal's line is overwritten, while a log keeps every one. */
#define TERMINAL_PAUSE_MS 100
#define LOG_PAUSE_MS 2000

#define CLEAR_LINE "\r\033[K"

typedef struct {
  const PolStudyKind *kind;
  const PolStudyInput *input;
  const GArray *other_ships;
  PolStudyOptions options;
  gboolean is_terminal;
  int signal;       /* that stopped it, or 0 */
  gint is_finished; /* atomic */

  /* The worker's, until it is joined. */
  gint64 shown_us; /* 0 before the first report */
  PolStudy *so_far;
  GError *error;
} Job;

static void
show_progress(PolStudy *so_far, guint done, guint total, gpointer data)
{
  Job *job = data;
  g_autofree char *line = NULL;

  g_clear_pointer(&job->so_far, pol_study_unref);
  job->so_far = pol_study_ref(so_far);
  if (job->shown_us != 0 && done < total &&
      pol_elapsed_ms(job->shown_us) < (job->is_terminal ? TERMINAL_PAUSE_MS : LOG_PAUSE_MS))
    return;
  job->shown_us = g_get_monotonic_time();
  line = g_strdup_printf(_("Progress: %u of %u. Rows so far: %u."), done, total, so_far->rows->len);
  g_printerr(job->is_terminal ? CLEAR_LINE "%s" : "%s\n", line);
}

static PolStudy *
study_ship(const PolRequest *request, const PolStudyOptions *options, gpointer data, GError **error)
{
  const Job *job = data;
  PolStudyInput input = *job->input;
  PolStudyOptions own = *options;

  input.request = request;
  return job->kind->run(&input, &own, error);
}

static gpointer
work(gpointer data)
{
  Job *job = data;
  PolStudy *study = pol_study_for_fleet(job->input->request, job->other_ships, study_ship, job,
                                        &job->options, &job->error);

  g_atomic_int_set(&job->is_finished, TRUE);
  g_main_context_wakeup(NULL);
  return study;
}

static gboolean
stop(Job *job, int number)
{
  job->signal = number;
  g_cancellable_cancel(job->options.cancellable);
  return G_SOURCE_CONTINUE;
}

static gboolean
on_interrupt(gpointer job)
{
  return stop(job, SIGINT);
}

static gboolean
on_terminate(gpointer job)
{
  return stop(job, SIGTERM);
}

/* A shell's loop stops only if the program dies of the signal. */
static void
die(const Job *job)
{
  if (job->so_far != NULL && job->so_far->rows->len > 0) {
    g_autofree char *table = pol_study_text_format_rows(job->so_far);

    pol_output_remark("%s", table);
  }
  pol_output_remark("%s", _("The study was stopped before its end, and no file is written."));
  (void)signal(job->signal, SIG_DFL);
  (void)raise(job->signal);
}

PolStudy *
pol_study_job_run(const PolStudyKind *kind, const PolStudyInput *input, const GArray *other_ships,
                  const PolPrices *prices, GError **error)
{
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Job job = {kind,
             input,
             other_ships,
             {*prices, .cancellable = cancellable, show_progress, &job},
             isatty(STDERR_FILENO)};
  guint watches[] = {g_unix_signal_add(SIGINT, on_interrupt, &job),
                     g_unix_signal_add(SIGTERM, on_terminate, &job)};
  GThread *worker = g_thread_new("study", work, &job);
  PolStudy *study;

  while (!g_atomic_int_get(&job.is_finished))
    g_main_context_iteration(NULL, TRUE);
  study = g_thread_join(worker);
  for (guint i = 0; i < G_N_ELEMENTS(watches); i++)
    g_source_remove(watches[i]);
  if (job.is_terminal && job.shown_us != 0)
    g_printerr(CLEAR_LINE);
  if (job.signal != 0)
    die(&job);
  g_clear_pointer(&job.so_far, pol_study_unref);
  if (job.error != NULL)
    g_propagate_error(error, job.error);
  return study;
}
