#include "route/static/pol-leg-jobs.h"

#include "base/pol-parallel.h"

#define N_JOBS 4

typedef struct {
  const PolProblem *problem;
  guint n_legs;
  PolLegJobFunc func;
  gpointer data;
} Jobs;

static void
run_job(guint job, gpointer data)
{
  const Jobs *jobs = data;
  g_autofree PolRateMemo *memo = pol_rate_memo_new();
  PolProblem problem = *jobs->problem;

  problem.memo = memo;
  problem.last_start = &(guint){POL_NONE};
  for (guint i = job * jobs->n_legs / N_JOBS; i < (job + 1) * jobs->n_legs / N_JOBS; i++)
    jobs->func(&problem, i, jobs->data);
}

void
pol_leg_jobs_run(const PolProblem *problem, guint n_legs, PolLegJobFunc func, gpointer data)
{
  pol_parallel_for(N_JOBS, run_job, &(Jobs){problem, n_legs, func, data});
}
