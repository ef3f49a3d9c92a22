#include "base/pol-parallel.h"

#define MAX_THREADS 16

typedef struct {
  guint n_jobs;
  gint next; /* atomic */
  PolJobFunc job;
  gpointer data;
} Queue;

static gpointer
work(gpointer data)
{
  Queue *queue = data;
  guint index;

  while ((index = g_atomic_int_add(&queue->next, 1)) < queue->n_jobs)
    queue->job(index, queue->data);
  return NULL;
}

static guint
count_threads(void)
{
  const char *text = g_getenv("POLYNYA_THREADS");
  guint64 asked;

  if (text != NULL && g_ascii_string_to_unsigned(text, 10, 1, MAX_THREADS, &asked, NULL))
    return asked;
  return MIN(g_get_num_processors(), MAX_THREADS);
}

void
pol_parallel_for(guint n_jobs, PolJobFunc job, gpointer data)
{
  Queue queue = {.n_jobs = n_jobs, .job = job, .data = data};
  guint n_threads = n_jobs > 1 ? MIN(count_threads(), n_jobs) : 1;
  GThread *threads[MAX_THREADS];

  for (guint i = 1; i < n_threads; i++)
    threads[i] = g_thread_new("pol-worker", work, &queue);
  work(&queue);
  for (guint i = 1; i < n_threads; i++)
    g_thread_join(threads[i]);
}
