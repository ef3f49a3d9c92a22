#include "voyage/check/pol-check.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-position-text.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "route/pol-trace.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/report/pol-report.h"

/* Findings nearer together than this are one. */
#define SAME_PLACE_M 10.0

/* Ice seldom makes a line take more than this many times as long. */
#define SLOWEST 8

/* The last danger, if it ends at @position. */
static PolDanger *
find_adjoining(const GArray *dangers, PolPosition position)
{
  guint n = dangers->len;
  PolDanger *last = n > 0 ? &g_array_index(dangers, PolDanger, n - 1) : NULL;

  return last != NULL && pol_rhumb_distance_m(last->to, position) < SAME_PLACE_M ? last : NULL;
}

static void
note_fault(GArray *dangers, const PolFairway *fairway, const PolStretch *stretch, guint leg)
{
  PolDanger danger = {stretch->closure,
                      FALSE,
                      leg,
                      pol_mercator_to_position(stretch->from),
                      pol_mercator_to_position(stretch->to),
                      stretch->cost.distance_m};
  PolDanger *last;

  if (stretch->closure == POL_OPEN) {
    PolClosure beside = fairway->rates[stretch->pinch].closure;

    danger = (PolDanger){beside != POL_OPEN ? beside : POL_CLOSED_NO_DATA, TRUE, leg, danger.to,
                         danger.to};
  }
  danger.reason = pol_closure_tell_shoal(danger.reason, fairway->coast, danger.from);
  last = find_adjoining(dangers, danger.from);
  if (last != NULL && danger.corner)
    return;
  if (last != NULL && !last->corner && last->leg == leg && last->reason == danger.reason) {
    last->to = danger.to;
    last->distance_m += danger.distance_m;
  } else {
    g_array_append_val(dangers, danger);
  }
}

char *
pol_danger_describe(const PolDanger *danger)
{
  const char *reason = pol_closure_get_label(danger->reason);
  g_autofree char *from = pol_position_format(danger->from);
  g_autofree char *to = pol_position_format(danger->to);
  double miles = danger->distance_m / POL_NM_M;

  if (danger->corner)
    return g_strdup_printf(
        _("Leg %u slips through a corner at %s, where closed water (%s) leaves no gap."),
        danger->leg + 1, from, reason);
  if (danger->reason == POL_CLOSED_CURRENT)
    return g_strdup_printf(
        _("Leg %u cannot be held against the current for %.2f NM, from %s to %s."), danger->leg + 1,
        miles, from, to);
  return g_strdup_printf(_("Leg %u enters closed water (%s) for %.2f NM, from %s to %s."),
                         danger->leg + 1, reason, MAX(miles, 0.01), from, to);
}

static void
sail(PolPassage *passage, const PolProblem *problem)
{
  GArray *dangers = passage->dangers;
  g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(PolStretch));

  for (guint i = 0; i < passage->stops->len; i++) {
    PolStop *stop = &g_array_index(passage->stops, PolStop, i);

    stop->turn = i;
    g_array_append_val(passage->track, stop->position);
  }
  for (guint leg = 0; leg + 1 < passage->stops->len; leg++) {
    g_array_set_size(faults, 0);
    pol_report_leg(passage, problem, leg, -INFINITY, faults);
    for (guint i = 0; i < faults->len; i++)
      note_fault(dangers, problem->fairway, &g_array_index(faults, PolStretch, i), leg);
  }
  for (guint i = 0; i < dangers->len; i++)
    g_array_index(dangers, PolDanger, i).text =
        pol_danger_describe(&g_array_index(dangers, PolDanger, i));
}

/* Long enough for all but the heaviest ice. Later days are still costed truly, in coarser cells. */
static double
guess_span_s(const PolRequest *request)
{
  double length_m = 0;

  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    length_m += pol_rhumb_distance_m(pol_request_get_position(request, i),
                                     pol_request_get_position(request, i + 1));
  return SLOWEST * length_m / request->ship.speed_mps;
}

PolPassage *
pol_check_line(const PolRequest *request, PolSea *sea, PolTimeline *timeline,
               GCancellable *cancellable, GError **error)
{
  g_autoptr(PolPassage) passage = pol_passage_new(request);
  PolHorizon horizon = {0};
  PolPlanCache *cache;

  if (timeline != NULL)
    horizon = pol_horizon_make(timeline, passage->depart, guess_span_s(request));
  passage->work->cache = cache = pol_plan_cache_new_along(
      request, sea, timeline != NULL ? &horizon : NULL, &passage->timings, cancellable, error);
  if (cache == NULL)
    return NULL;
  passage->sea = cache->sea;
  passage->waters = cache->whole;
  sail(passage,
       &(PolProblem){pol_plan_cache_get_fairway(cache, POL_FAIRWAY_WHOLE, &passage->timings),
                     pol_request_get_weights(request, pol_waters_get_ship(passage->waters)),
                     cache->rate_cache, .lenient = TRUE});
  return g_steal_pointer(&passage);
}
