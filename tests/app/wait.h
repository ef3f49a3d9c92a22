#pragma once

#include <glib.h>

/* Only there to turn a hang into a failure that names its line. */
#define PATIENCE_US (120 * G_TIME_SPAN_SECOND)

static inline void
run_main_loop_once(gint64 deadline_us, const char *place, const char *condition)
{
  if (g_get_monotonic_time() > deadline_us)
    g_error("%s: waited in vain for %s", place, condition);
  if (!g_main_context_iteration(NULL, FALSE))
    g_usleep(2 * G_TIME_SPAN_MILLISECOND);
}

/* Runs the main loop until @condition holds. */
#define wait_until(condition)                                                                      \
  for (gint64 deadline_us = g_get_monotonic_time() + PATIENCE_US; !(condition);)                   \
  run_main_loop_once(deadline_us, G_STRLOC, #condition)
