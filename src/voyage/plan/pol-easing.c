#include "voyage/plan/pol-easing.h"

#include "route/pol-trace.h"
#include "route/timed/pol-sail.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/plan/pol-speeds.h"
#include "voyage/report/pol-report.h"
#include "voyage/report/pol-totals.h"

/* Other speeds bring her to other ice, so they are chosen again in what she then meets. */
#define MAX_ROUNDS 16

/* She aims to be this early, for rounding. */
#define SPARE_S 2.0

/* She aims to be clear of closing water this long before. */
#define CLEAR_S 600.0

/* A round that saves less than this share is the last. */
#define IDLE 1e-4

/* In changing ice it may pay to be early, and so meet another day's. The arrivals that are tried
 * are round times, up to this share of the passage apart, and do not depend on any deadline. They
 * end where being earlier burns this many times the least. */
#define ARRIVALS_APART 0.1
#define HOPELESS 1.15

/* A turning point's times, since the departure. */
typedef struct {
  double stay_s;
  double latest_s;  /* for a deadline, or so as to miss no opening */
  double hold_s;    /* she waits there until this */
  gboolean binding; /* it is a deadline */
  double early_s;   /* what she aims to be, by what earlier rounds have shown */
  double free_s;    /* an earliest time keeps her there until this at least */
} Mark;

typedef struct {
  PolPassage *passage;
  GArray *planned; /* of PolLeg: at the speeds that are known to be clear */
  GArray *marks;   /* one more than those */
  guint n_pinned;  /* so many keep those speeds */
} Easing;

/* How sailing at other speeds went. */
typedef struct {
  PolCost total;
  double end_s; /* since the departure */
  gboolean late;
  guint closed; /* the leg that met closed water, or POL_NONE */
} Trial;

guint
pol_passage_find_late(const PolPassage *passage)
{
  for (guint i = 1; i < passage->stops->len; i++)
    if (pol_request_get_waypoint(passage->request, i)->latest != 0 &&
        pol_passage_get_arrival_at(passage, i) >
            pol_request_get_waypoint(passage->request, i)->latest)
      return i;
  return POL_NONE;
}

static const Mark PLAIN = {0, INFINITY, -INFINITY, FALSE, SPARE_S, -INFINITY};

static GArray *
list_marks(const PolPassage *passage)
{
  GArray *list = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(Mark)), passage->legs->len + 1);
  Mark *marks = (Mark *)list->data;

  for (guint i = 0; i <= passage->legs->len; i++)
    marks[i] = PLAIN;
  for (guint i = 1; i < passage->stops->len; i++) {
    const PolWaypoint *waypoint = pol_request_get_waypoint(passage->request, i);
    Mark *mark = &marks[g_array_index(passage->stops, PolStop, i).turn];

    if (waypoint->latest != 0) {
      mark->latest_s =
          fmin(mark->latest_s, (double)(waypoint->latest - passage->depart) - mark->stay_s);
      mark->binding = TRUE;
    }
    if (i + 1 < passage->stops->len) {
      mark->stay_s += waypoint->stay_s;
      mark->free_s = pol_waypoint_find_leave_s(waypoint, passage->depart, mark->free_s);
    }
  }
  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    if (leg->wait_s > 0) {
      marks[i].hold_s = leg->start_s;
      marks[i].latest_s = MIN(marks[i].latest_s, leg->start_s - marks[i].stay_s);
    }
  }
  return list;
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
    if (isfinite(mark->hold_s) ||
        idle_s + pol_speed_table_get_cost(table, first, end).time_s < mark->free_s) {
      first = end;
      idle_s = MAX(mark->hold_s, mark->free_s);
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
  return faults->len == 0 || leg->problem.rate_cache == NULL ||
         g_array_index(faults, PolStretch, 0).to.y ==
             g_array_index(leg->steps, PolStep, leg->steps->len - 1).to.y;
}

/* A leg that was planned after the last change is right only from then on. */
static gboolean
is_in_its_time(const PolPassage *passage, const PolLeg *leg, double start_s)
{
  return leg->problem.rate_cache != NULL ||
         !pol_changes_after(passage->timeline, passage->depart + llround(start_s));
}

/* Hurrying for a deadline may bring her somewhere before its earliest time, which gains nothing.
 * Each such time up to the leg @last is then one to be just met. Returns whether any is new. */
static gboolean
pin_to_earliest_times(const GArray *legs, Mark *marks, guint last)
{
  gboolean is_new = FALSE;

  for (guint i = 1; i <= last; i++) {
    if (g_array_index(legs, PolLeg, i).start_s <= marks[i].free_s &&
        marks[i].hold_s < marks[i].free_s) {
      marks[i].hold_s = marks[i].free_s;
      marks[i].latest_s = MIN(marks[i].latest_s, marks[i].free_s - marks[i].stay_s);
      is_new = TRUE;
    }
  }
  return is_new;
}

/* Sails @legs at the table's speeds. */
static Trial
sail(PolPassage *passage, GArray *legs, const PolSpeedTable *table, Mark *marks)
{
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(PolStretch));
  double depart = (double)passage->depart;
  double time_s = 0;
  Trial trial = {0};

  for (guint i = 0; i < legs->len; trial.closed = ++i) {
    PolLeg *leg = &g_array_index(legs, PolLeg, i);
    double leave_s = MAX(time_s + marks[i].stay_s, marks[i].free_s);
    PolCost in_port = {0};

    if (leg->problem.rate_cache != NULL &&
        !pol_report_wait(leg, depart + time_s, depart + leave_s, &in_port))
      return trial;
    time_s = leave_s;
    if (!pol_report_wait(leg, depart + time_s, depart + marks[i].hold_s, &trial.total))
      return trial;
    time_s += leg->wait_s;
    leg->eased_mps = pol_speed_table_get_speed_mps(table, i);
    g_array_set_size(faults, 0);
    pol_report_cost_leg(passage, leg, depart + time_s, faults);
    leg->start_s = time_s;
    if (!is_clear(faults, leg) || !is_in_its_time(passage, leg, time_s))
      return trial;
    time_s += leg->cost.time_s;
    pol_cost_add(&trial.total, leg->cost);
    if (marks[i + 1].binding && time_s > marks[i + 1].latest_s) {
      if (!pin_to_earliest_times(legs, marks, i))
        marks[i + 1].early_s += time_s - marks[i + 1].latest_s;
      trial.late = TRUE;
    }
  }
  trial.closed = POL_NONE;
  trial.end_s = time_s;
  return trial;
}

/* When the water of @step first closes after she has passed, since the departure; infinite if not
 * before @until_s. */
static double
find_closing_s(const PolPassage *passage, const PolLeg *leg, const PolStep *step, double until_s)
{
  PolRateCache *rate_cache = leg->problem.rate_cache;
  PolPoint middle = {(step->from.x + step->to.x) / 2, (step->from.y + step->to.y) / 2};
  double depart = (double)passage->depart;
  guint epoch = pol_rate_cache_find_epoch(rate_cache, depart + leg->start_s + step->start_s);

  for (; pol_rate_cache_get_end(rate_cache, epoch) < depart + until_s; epoch++) {
    double end = pol_rate_cache_get_end(rate_cache, epoch);
    PolCost cost;
    double ice_pct;

    if (!pol_lie(&leg->problem, middle, end, end + 1, &cost, &ice_pct))
      return end - depart;
  }
  return INFINITY;
}

/* Puts a turning point after one step of a planned leg. */
static void
split_leg(Easing *easing, guint index, const PolStep *step)
{
  PolLeg *first = &g_array_index(easing->planned, PolLeg, index);
  PolLeg second = *first;
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(PolStretch));
  double start_s = first->start_s;

  first->to = second.from = pol_mercator_to_position(step->to);
  second.wait_s = second.wait_kg = second.wait_risk_s = 0;
  for (int i = 0; i < 2; i++) {
    PolLeg *leg = i == 0 ? first : &second;

    pol_report_cost_leg(easing->passage, leg, (double)easing->passage->depart + start_s, faults);
    leg->start_s = start_s;
    start_s += leg->cost.time_s;
  }
  g_array_insert_val(easing->planned, index + 1, second);
  g_array_insert_vals(easing->marks, index + 1, &PLAIN, 1);
}

/* The leg @index met closed water when sailed as @tried. Has her leave the part of it that closes
 * first in time. FALSE if that was not the trouble. */
static gboolean
beat_the_ice(Easing *easing, guint index, const PolLeg *tried)
{
  const PolLeg *leg = &g_array_index(easing->planned, PolLeg, index);
  double closing_s = INFINITY;
  const PolStep *last = NULL;
  Mark *mark;

  for (guint i = 0; leg->problem.rate_cache != NULL && i < leg->steps->len; i++) {
    const PolStep *step = &g_array_index(leg->steps, PolStep, i);
    double own_s = find_closing_s(easing->passage, leg, step, tried->start_s + tried->cost.time_s);

    if (isfinite(own_s) && own_s <= closing_s) {
      closing_s = own_s;
      last = step;
    }
  }
  if (last == NULL)
    return FALSE;
  if (last->start_s + last->cost.time_s < leg->cost.time_s - CLEAR_S)
    split_leg(easing, index, last);
  mark = &g_array_index(easing->marks, Mark, index + 1);
  /* In other ice than was reckoned with, she may have been a little slow. */
  mark->early_s = mark->latest_s <= closing_s ? 3 * MAX(mark->early_s, CLEAR_S) : CLEAR_S;
  mark->latest_s = MIN(mark->latest_s, closing_s);
  return mark->early_s < 10 * CLEAR_S;
}

/* A route at the speeds that were found for it. */
typedef struct {
  GArray *legs; /* NULL if none were, and then its fuel and its end are infinite */
  Trial trial;
} Eased;

static void
eased_clear(Eased *eased)
{
  g_clear_pointer(&eased->legs, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Eased, eased_clear)

/* Does so only if that saves fuel, or brings her on time. */
static void
adopt(PolPassage *passage, const Eased *eased)
{
  const GArray *legs = eased->legs;

  if (legs == NULL || (eased->trial.total.fuel_kg > passage->total.fuel_kg &&
                       pol_passage_find_late(passage) == POL_NONE))
    return;
  passage->total = eased->trial.total;
  g_array_set_size(passage->legs, 0);
  g_array_append_vals(passage->legs, legs->data, legs->len);
  g_array_set_size(passage->track, 1);
  for (guint i = 0; i < legs->len; i++) {
    const PolLeg *leg = &g_array_index(legs, PolLeg, i);

    g_array_append_val(passage->track, leg->to);
    /* A section of no length has no leg. */
    for (guint stop = leg->section + 1; stop < passage->stops->len; stop++)
      g_array_index(passage->stops, PolStop, stop).turn = i + 1;
  }
  pol_report_schedule(passage);
}

static double
get_deadline_s(const Easing *easing)
{
  return g_array_index(easing->marks, Mark, easing->marks->len - 1).latest_s;
}

/* Eases @basis as if the last deadline were at @aim_s. */
static Eased
ease(const Easing *basis, double aim_s, double *worths_kg)
{
  PolPassage *passage = basis->passage;
  g_autoptr(GArray) marks = g_array_copy(basis->marks);
  g_autoptr(GArray) planned = g_array_copy(basis->planned);
  g_autoptr(GArray) met = g_array_ref(planned);
  Easing easing = {passage, planned, marks};
  Eased best = {NULL, {{.fuel_kg = INFINITY}, INFINITY}};
  gboolean settled = FALSE;

  g_array_index(marks, Mark, marks->len - 1).latest_s = aim_s;
  g_array_index(marks, Mark, marks->len - 1).binding = isfinite(aim_s);
  for (guint round = 0; round < MAX_ROUNDS && !settled; round++) {
    g_autoptr(PolSpeedTable) table =
        pol_speed_table_new(met, easing.n_pinned, pol_request_find_unpaced(passage->request));
    g_autoptr(GArray) legs = g_array_copy(planned);
    Trial trial;

    keep_times(table, met, (Mark *)marks->data, round == 0 ? worths_kg : NULL);
    if (passage->dangers->len > 0)
      break;
    trial = sail(passage, legs, table, (Mark *)marks->data);
    g_array_unref(met);
    met = g_array_ref(trial.closed == POL_NONE ? legs : planned);
    if (trial.closed != POL_NONE) {
      settled = trial.closed < easing.n_pinned;
      if (!settled &&
          !beat_the_ice(&easing, trial.closed, &g_array_index(legs, PolLeg, trial.closed)))
        easing.n_pinned = trial.closed + 1;
    } else if (!trial.late) {
      settled =
          passage->timeline == NULL || trial.total.fuel_kg > (1 - IDLE) * best.trial.total.fuel_kg;
      if (trial.total.fuel_kg <= best.trial.total.fuel_kg) {
        eased_clear(&best);
        best = (Eased){g_steal_pointer(&legs), trial};
      }
    }
  }
  return best;
}

void
pol_passage_ease(PolPassage *passage, double *worths_kg)
{
  g_autoptr(GArray) marks = list_marks(passage);
  Easing basis = {passage, passage->legs, marks};
  g_auto(Eased) eased = ease(&basis, get_deadline_s(&basis), worths_kg);

  adopt(passage, &eased);
}

/* The last round time before @time_s, or the first from it on. All are since the departure. */
static double
find_round_time_s(const PolPassage *passage, double time_s, gboolean before)
{
  double apart_s = POL_DAY_S * exp2(floor(log2(ARRIVALS_APART * time_s / POL_DAY_S)));
  double depart = (double)passage->depart;

  return (ceil((depart + time_s) / apart_s) - before) * apart_s - depart;
}

/* The speeds that just meet the deadline may happen on lighter ice than those for the next round
 * time. They are then not taken, or a later deadline would cost more. */
static void
ease_to_deadline(const Easing *basis, const Eased *leisurely, double *worths_kg)
{
  double next_s = find_round_time_s(basis->passage, get_deadline_s(basis), FALSE);
  g_auto(Eased) eased = ease(basis, get_deadline_s(basis), worths_kg);
  g_auto(Eased) next = next_s < leisurely->trial.end_s ? ease(basis, next_s, NULL) : (Eased){0};
  const Eased *later = next.legs != NULL ? &next : leisurely;

  if (later->legs == NULL || eased.trial.total.fuel_kg >= (1 - IDLE) * later->trial.total.fuel_kg)
    adopt(basis->passage, &eased);
}

void
pol_passage_ease_thoroughly(PolPassage *passage, double least_s, double *worths_kg)
{
  g_autoptr(GArray) marks = list_marks(passage);
  g_autoptr(GArray) planned = g_array_copy(passage->legs);
  Easing basis = {passage, planned, marks};
  g_auto(Eased) leisurely = ease(&basis, INFINITY, worths_kg);
  double aim_s = MIN(leisurely.trial.end_s, get_deadline_s(&basis));

  if (leisurely.trial.end_s <= get_deadline_s(&basis))
    adopt(passage, &leisurely);
  else
    ease_to_deadline(&basis, &leisurely, worths_kg);
  while (isfinite(aim_s) && aim_s > POL_HOUR_S &&
         (aim_s = find_round_time_s(passage, aim_s, TRUE)) > least_s) {
    g_auto(Eased) early = ease(&basis, aim_s, NULL);

    adopt(passage, &early);
    if (early.legs != NULL && early.trial.total.fuel_kg > HOPELESS * passage->total.fuel_kg)
      break;
  }
}
