#include "voyage/pol-easing.h"

#include "route/pol-trace.h"
#include "voyage/pol-parts.h"
#include "voyage/pol-report.h"
#include "voyage/pol-speeds.h"

/* Other speeds bring her to other ice, so they are chosen again in what she then meets. */
#define MAX_ROUNDS 6

/* She aims to be this early, for rounding. */
#define SPARE_S 2.0

/* A round that saves less than this share is the last. */
#define IDLE 1e-4

/* A turning point's times, since the departure. */
typedef struct {
  double stay_s;
  double latest_s;  /* for a deadline, or so as to miss no opening */
  double hold_s;    /* she waits there until this */
  gboolean binding; /* it is a deadline */
  double early_s;   /* what she aims to be, by what earlier rounds have shown */
} Mark;

static const PolWaypoint *
get_waypoint(const PolPassage *passage, guint index)
{
  return &g_array_index(passage->request->waypoints, PolWaypoint, index);
}

guint
pol_passage_find_late(const PolPassage *passage)
{
  for (guint i = 1; i < passage->stops->len; i++)
    if (get_waypoint(passage, i)->latest != 0 &&
        pol_passage_get_arrival_at(passage, i) > get_waypoint(passage, i)->latest)
      return i;
  return POL_NONE;
}

static Mark *
list_marks(const PolPassage *passage)
{
  Mark *marks = g_new(Mark, passage->legs->len + 1);

  for (guint i = 0; i <= passage->legs->len; i++)
    marks[i] = (Mark){0, INFINITY, -INFINITY, FALSE, SPARE_S};
  for (guint i = 1; i < passage->stops->len; i++) {
    Mark *mark = &marks[g_array_index(passage->stops, PolStop, i).turn];

    if (get_waypoint(passage, i)->latest != 0) {
      mark->latest_s =
          fmin(mark->latest_s,
               (double)(get_waypoint(passage, i)->latest - passage->depart) - mark->stay_s);
      mark->binding = TRUE;
    }
    mark->stay_s += i + 1 < passage->stops->len ? get_waypoint(passage, i)->stay_s : 0;
  }
  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    if (leg->wait_s > 0) {
      marks[i].hold_s = leg->start_s;
      marks[i].latest_s = MIN(marks[i].latest_s, leg->start_s - marks[i].stay_s);
    }
  }
  return marks;
}

/* The deadlines are met in turn, which is best since each one's legs include the earlier ones'.
 * Nothing before a wait can help after it. @worths_kg may be NULL. */
static void
keep_times(PolSpeedTable *table, const GArray *legs, const Mark *marks, double *worths_kg)
{
  guint first = 0;
  double idle_s = MAX(marks[0].hold_s, 0);

  for (guint end = 1; end <= legs->len; end++) {
    const Mark *mark = &marks[end];
    double worth_kg =
        pol_speed_table_hurry(table, first, end, mark->latest_s - mark->early_s - idle_s);

    for (guint i = first; worths_kg != NULL && mark->binding && i < end; i++) {
      guint section = g_array_index(legs, PolLeg, i).section;

      worths_kg[section] = MAX(worths_kg[section], worth_kg);
    }
    idle_s += mark->stay_s;
    if (isfinite(mark->hold_s)) {
      first = end;
      idle_s = mark->hold_s;
    }
  }
}

static gboolean
is_clear(const GArray *faults, const PolLeg *leg)
{
  for (guint i = 0; i < faults->len; i++)
    if (g_array_index(faults, PolStretch, i).closure != POL_OPEN)
      return FALSE;
  /* A pinch on a route that has been smoothed for other times may be real. */
  return faults->len == 0 || leg->problem.forecast == NULL ||
         g_array_index(faults, PolStretch, 0).to.y ==
             g_array_index(leg->steps, PolStep, leg->steps->len - 1).to.y;
}

/* A leg that was planned after the last change is right only from then on. */
static gboolean
is_in_its_time(const PolPassage *passage, const PolLeg *leg, double start_s)
{
  return leg->problem.forecast != NULL ||
         !pol_changes_after(passage->timeline, passage->depart + llround(start_s));
}

/* Sails @legs at the table's speeds. Returns the leg that meets closed water, or POL_NONE; and then
 * sets @late to whether she misses a deadline. */
static guint
sail(PolPassage *passage, GArray *legs, const PolSpeedTable *table, Mark *marks, PolCost *total,
     gboolean *late)
{
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(PolStretch));
  double depart = (double)passage->depart;
  double time_s = 0;

  for (guint i = 0; i < legs->len; i++) {
    PolLeg *leg = &g_array_index(legs, PolLeg, i);
    PolCost in_port = {0};

    if (leg->problem.forecast != NULL &&
        !pol_report_wait(leg, depart + time_s, depart + time_s + marks[i].stay_s, &in_port))
      return i;
    time_s += marks[i].stay_s;
    if (!pol_report_wait(leg, depart + time_s, depart + marks[i].hold_s, total))
      return i;
    leg->eased_mps = pol_speed_table_get_speed_mps(table, i);
    g_array_set_size(faults, 0);
    pol_report_cost_leg(passage, leg, depart + time_s + leg->wait_s, faults);
    time_s += leg->wait_s + leg->cost.time_s;
    if (!is_clear(faults, leg) || !is_in_its_time(passage, leg, time_s - leg->cost.time_s))
      return i;
    pol_cost_add(total, leg->cost);
    if (marks[i + 1].binding && time_s > marks[i + 1].latest_s) {
      marks[i + 1].early_s += time_s - marks[i + 1].latest_s;
      *late = TRUE;
    }
  }
  return POL_NONE;
}

void
pol_passage_ease(PolPassage *passage, double *worths_kg)
{
  g_autofree Mark *marks = list_marks(passage);
  g_autoptr(GArray) planned = g_array_copy(passage->legs);
  g_autoptr(GArray) met = g_array_ref(planned);
  double least_kg = pol_passage_find_late(passage) == POL_NONE ? passage->total.fuel_kg : INFINITY;
  guint n_pinned = 0;

  for (guint round = 0; round < MAX_ROUNDS; round++) {
    g_autoptr(PolSpeedTable) table = pol_speed_table_new(met, n_pinned);
    g_autoptr(GArray) legs = g_array_copy(planned);
    PolCost total = {0};
    gboolean late = FALSE;
    gboolean settled;
    guint closed;

    keep_times(table, met, marks, round == 0 ? worths_kg : NULL);
    closed =
        passage->dangers->len == 0 ? sail(passage, legs, table, marks, &total, &late) : POL_NONE;
    if (passage->dangers->len > 0 || (closed != POL_NONE && closed < n_pinned))
      return;
    g_array_unref(met);
    met = g_array_ref(closed == POL_NONE ? legs : planned);
    n_pinned = closed == POL_NONE ? n_pinned : closed + 1;
    if (closed != POL_NONE || late)
      continue;
    settled = passage->timeline == NULL || total.fuel_kg > (1 - IDLE) * least_kg;
    if (total.fuel_kg <= least_kg) {
      least_kg = total.fuel_kg;
      passage->total = total;
      memcpy(passage->legs->data, legs->data, legs->len * sizeof(PolLeg));
      pol_report_schedule(passage);
    }
    if (settled)
      return;
  }
}
