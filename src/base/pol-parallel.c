#include "base/pol-parallel.h"

#define MAX_THREADS 16

/* Waking a thread takes a tenth of a millisecond, and a quick plan has dozens of batches that are
 * not much longer. So up to this many workers watch for the next one for a while before they sleep,
 * and a caller does so for its last jobs. */
#define MAX_WATCHERS 3
#define WATCH_US 1500

/* One call's jobs. A worker may come to it after the call has returned, and finds none left. */
typedef struct {
  guint n_jobs;
  PolJobFunc job;
  gpointer data;
  gint next;   /* atomic */
  gint n_done; /* likewise */
} Batch;

static GMutex lock; /* over the pool, and for waiting */
static GCond some_done;
static GThreadPool *pool;
static gint n_queued; /* these two are atomic */
static gint n_watchers;

static void
work(Batch *batch)
{
  guint index, n_done = 0;

  for (; (index = g_atomic_int_add(&batch->next, 1)) < batch->n_jobs; n_done++)
    batch->job(index, batch->data);
  g_mutex_lock(&lock);
  g_atomic_int_add(&batch->n_done, n_done);
  g_cond_broadcast(&some_done);
  g_mutex_unlock(&lock);
}

/* Until @count is at least @least, or for a while. */
static void
watch(const gint *count, guint least)
{
  gint64 until_us = g_get_monotonic_time() + WATCH_US;

  while (g_atomic_int_get(count) < (gint)least && g_get_monotonic_time() < until_us) {
#if defined(__x86_64__)
    /* Two threads may share one core's units, and this leaves them to the other. */
    for (int i = 0; i < 64; i++)
      __builtin_ia32_pause();
#endif
    g_thread_yield();
  }
}

static void
help(gpointer batch, gpointer unused)
{
  g_atomic_int_add(&n_queued, -1);
  work(batch);
  g_atomic_rc_box_release(batch);
  if (g_atomic_int_add(&n_watchers, 1) < MAX_WATCHERS)
    watch(&n_queued, 1);
  g_atomic_int_add(&n_watchers, -1);
}

static guint
count_threads(void)
{
  const char *text = g_getenv("POLYNYA_THREADS");
  static gsize n_processors;
  guint64 asked;

  if (text != NULL && g_ascii_string_to_unsigned(text, 10, 1, MAX_THREADS, &asked, NULL))
    return asked;
  if (g_once_init_enter(&n_processors))
    g_once_init_leave(&n_processors, g_get_num_processors());
  return MIN(n_processors, MAX_THREADS);
}

/* Under the lock. Returns how many there are. */
static guint
hire_workers(void)
{
  guint n_workers = count_threads() - 1;

  if (n_workers > 0 && pool == NULL)
    pool = g_thread_pool_new(help, NULL, (int)n_workers, TRUE, NULL);
  else if (n_workers > 0 && g_thread_pool_get_max_threads(pool) != (int)n_workers)
    g_thread_pool_set_max_threads(pool, (int)n_workers, NULL);
  return n_workers;
}

void
pol_parallel_start(void)
{
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

  hire_workers();
}

static void
ask_for_help(Batch *batch)
{
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
  guint n_workers = hire_workers();

  for (guint i = 0; i < MIN(n_workers, batch->n_jobs - 1); i++) {
    g_thread_pool_push(pool, g_atomic_rc_box_acquire(batch), NULL);
    g_atomic_int_inc(&n_queued);
  }
}

/* The caller works too, and waits only for jobs that are running, so calls can be nested. */
void
pol_parallel_for(guint n_jobs, PolJobFunc job, gpointer data)
{
  Batch *batch = g_atomic_rc_box_new(Batch);

  *batch = (Batch){n_jobs, job, data};
  if (n_jobs > 1)
    ask_for_help(batch);
  work(batch);
  watch(&batch->n_done, n_jobs);
  g_mutex_lock(&lock);
  while (g_atomic_int_get(&batch->n_done) < (gint)n_jobs)
    g_cond_wait(&some_done, &lock);
  g_mutex_unlock(&lock);
  g_atomic_rc_box_release(batch);
}
