#include "voyage/plan/pol-parts.h"

#include "geo/pol-geodesic.h"
#include "voyage/check/pol-check.h"
#include "voyage/plan/pol-changing.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-refusal.h"
#include "voyage/report/pol-report.h"

/* Ends nearer together than this meet. */
#define MEETING_M 0.01

/* A waypoint that has to be moved more often than this is being chased by the ice. */
#define MAX_MOVES 2

typedef struct {
  PolPassage *whole;
  PolPlanOptions options;
  const PolPassage *earlier;
  const PolPassage *forerunner;
  PolPlanFunc plan;
  gboolean changing;
  gboolean lingers_early; /* she may linger in any section, and not only in the last */
  guint n_joined;         /* of the optimised runs */
} Joining;

static PolStop *
edit_stop(PolPassage *passage, guint index)
{
  return &g_array_index(passage->stops, PolStop, index);
}

gboolean
pol_changes_after(PolTimeline *timeline, PolTime time)
{
  guint epoch = timeline != NULL ? pol_timeline_find(timeline, time) : 0;

  return timeline != NULL && epoch < pol_timeline_find_last_in_sight(timeline, time) &&
         pol_timeline_changes_after(timeline, epoch);
}

static gboolean
is_same_pace(const PolPace *a, const PolPace *b)
{
  return a->eased_mps == b->eased_mps && pol_weights_equal(&a->weights, &b->weights) &&
         a->patient == b->patient;
}

gboolean
pol_paces_equal(const GArray *a, const GArray *b)
{
  for (guint i = 0; i < a->len; i++)
    if (!is_same_pace(&g_array_index(a, PolPace, i), &g_array_index(b, PolPace, i)))
      return FALSE;
  return TRUE;
}

static gboolean
has_same_pace(const GArray *paces, guint a, guint b)
{
  return paces == NULL ||
         is_same_pace(&g_array_index(paces, PolPace, a), &g_array_index(paces, PolPace, b));
}

static gboolean
is_alike(const Joining *joining, guint first, guint section)
{
  const PolRequest *request = joining->whole->request;
  gboolean fixed = pol_request_is_fixed(request, section);

  if (joining->changing &&
      (!fixed || pol_waypoint_has_stay(pol_request_get_waypoint(request, section))))
    return FALSE;
  return fixed == pol_request_is_fixed(request, first) &&
         pol_request_get_speed_mps(request, section) == pol_request_get_speed_mps(request, first) &&
         has_same_pace(joining->whole->work->paces, first, section) &&
         (fixed ||
          (pol_request_get_margin_m(request, section) == pol_request_get_margin_m(request, first) &&
           pol_request_get_land_margin_m(request, section) ==
               pol_request_get_land_margin_m(request, first)));
}

/* The waypoint at which the run of like sections from @first ends. */
static guint
find_run_end(const Joining *joining, guint first)
{
  guint end = first + 1;

  while (end + 1 < joining->whole->stops->len && is_alike(joining, first, end))
    end++;
  return end;
}

/* When she starts on @section, or goes on with it, after the legs so far. */
static PolTime
get_clock(const PolPassage *whole, guint section)
{
  g_autoptr(GArray) visits = pol_passage_list_visits(whole);
  const PolVisit *visit = &g_array_index(visits, PolVisit, section);
  double time_s = visit->leave_s;

  for (guint i = whole->legs->len;
       i-- > 0 && g_array_index(whole->legs, PolLeg, i).section == section;)
    time_s += g_array_index(whole->legs, PolLeg, i).wait_s +
              g_array_index(whole->legs, PolLeg, i).cost.time_s;
  return whole->depart + llround(time_s);
}

static gboolean
may_linger(const Joining *joining, guint section)
{
  const PolPassage *whole = joining->whole;

  return (whole->work->paces == NULL ||
          g_array_index(whole->work->paces, PolPace, section).patient) &&
         (joining->lingers_early || section + 2 == whole->stops->len);
}

/* The first deadline at the end of @section or after it; 0 if there is none. */
static PolTime
find_deadline(const PolRequest *request, guint section)
{
  PolTime latest = 0;

  for (guint i = section + 1; latest == 0 && i < request->waypoints->len; i++)
    latest = pol_request_get_waypoint(request, i)->latest;
  return latest;
}

/* With no waypoints. Returns in @timeline the one that it is to follow, or NULL. */
static PolRequest *
new_part_request(Joining *joining, guint section, PolTimeline **timeline)
{
  const PolPassage *whole = joining->whole;
  PolRequest *part = pol_request_copy(whole->request);
  PolTime depart = joining->changing ? get_clock(whole, section) : whole->depart;

  *timeline = pol_changes_after(whole->timeline, depart) ? whole->timeline : NULL;
  if (joining->changing && *timeline == NULL) {
    guint epoch = pol_timeline_find(whole->timeline, depart);

    /* All times in it are alike, and so can share their work. */
    depart = pol_timeline_get_start(whole->timeline, epoch);
    joining->options.sea = pol_passage_get_sea_at(whole, (double)(depart - whole->depart));
  }
  g_array_set_size(part->waypoints, 0);
  pol_ship_allow_speed(&part->ship, pol_request_get_speed_mps(whole->request, section));
  part->settings.margin_m = pol_request_get_margin_m(whole->request, section);
  part->settings.depart = depart;
  part->hints.prompt |= *timeline != NULL && !may_linger(joining, section);
  part->hints.is_rival = joining->forerunner != NULL;
  if (*timeline != NULL && (!part->hints.prompt || part->hints.is_rival))
    part->hints.due = find_deadline(whole->request, section);
  if (whole->work->paces != NULL) {
    part->ship.eased_mps = g_array_index(whole->work->paces, PolPace, section).eased_mps;
    part->settings.weights = g_array_index(whole->work->paces, PolPace, section).weights;
    part->settings.refine_for = POL_REFINE_FOR_ONE;
  }
  return part;
}

/* Takes @part. */
static void
keep_part(Joining *joining, PolPassage *part)
{
  PolPassage *whole = joining->whole;

  g_ptr_array_add(whole->work->parts, part);
  if (whole->waters == NULL || pol_mesh_get_n_cells(pol_waters_get_mesh(part->waters)) >
                                   pol_mesh_get_n_cells(pol_waters_get_mesh(whole->waters)))
    whole->waters = part->waters;
  joining->options.sea = whole->sea = part->sea;
  whole->n_iterations = MAX(whole->n_iterations, part->n_iterations);
  pol_timings_add(&whole->timings, part->timings);
}

/* And not merely checked. */
static gboolean
is_planned(const PolPassage *part)
{
  return part->work->sections->len > 0 || part->timeline != NULL;
}

/* The part @index of @whole, which may be NULL, if that was planned. */
static const PolPassage *
find_part(const PolPassage *whole, guint index)
{
  const GPtrArray *parts = whole != NULL ? whole->work->parts : NULL;

  return parts != NULL && index < parts->len && is_planned(parts->pdata[index])
             ? parts->pdata[index]
             : NULL;
}

/* The part of @whole, which may be NULL, that was planned in full for just the same. */
static PolPassage *
find_same_part(const PolPassage *whole, const PolRequest *request, gboolean is_timed)
{
  for (guint i = 0; whole != NULL && whole->work->parts != NULL && i < whole->work->parts->len;
       i++) {
    PolPassage *part = whole->work->parts->pdata[i];
    const PolSearchHints *a = &part->request->hints, *b = &request->hints;

    if (is_planned(part) && part->refusal == NULL && (part->timeline != NULL) == is_timed &&
        a->prompt == b->prompt && a->due == b->due && !a->is_rival && !b->is_rival &&
        pol_requests_equal(part->request, request) && pol_passage_get_cache(part) != NULL &&
        pol_plan_cache_serves(pol_passage_get_cache(part), request))
      return part;
  }
  return NULL;
}

static PolPassage *
optimise_run(Joining *joining, guint first, guint end, GError **error)
{
  PolPassage *whole = joining->whole;
  PolTimeline *timeline;
  g_autoptr(PolRequest) request = new_part_request(joining, first, &timeline);
  guint index = whole->work->parts->len;
  PolPassage *part;

  for (guint i = first; i <= end; i++) {
    pol_request_add_waypoint(request, pol_passage_get_stop(whole, i)->name,
                             pol_passage_get_stop(whole, i)->position);
    g_array_index(request->waypoints, PolWaypoint, i - first).off_track_m =
        pol_request_get_waypoint(whole->request, first)->off_track_m;
  }
  if (end + 1 < whole->stops->len) {
    PolWaypoint *last = &g_array_index(request->waypoints, PolWaypoint, end - first);

    last->stay_s = pol_request_get_waypoint(whole->request, end)->stay_s;
    last->earliest = pol_request_get_waypoint(whole->request, end)->earliest;
  }
  joining->options.earlier = find_part(joining->earlier, index);
  joining->options.forerunner = find_part(joining->forerunner, index);
  part = joining->changing ? find_same_part(joining->earlier, request, timeline != NULL) : NULL;
  if (part != NULL)
    pol_passage_ref(part);
  else if (timeline != NULL)
    part = pol_changing_plan(request, &joining->options, joining->plan, error);
  else
    part = joining->plan(request, &joining->options, error);
  if (part == NULL)
    return NULL;
  keep_part(joining, part);
  for (guint i = first; i <= end; i++) {
    PolStop *stop = edit_stop(whole, i);

    stop->position = pol_passage_get_stop(part, i - first)->position;
    stop->moved_m = pol_geodesic_distance_m(stop->asked, stop->position);
  }
  return part;
}

static void
append_leg(PolPassage *whole, const PolPassage *part, guint index, guint section)
{
  PolLeg leg = g_array_index(part->legs, PolLeg, index);

  for (guint i = 0; i < part->dangers->len; i++) {
    PolDanger danger = g_array_index(part->dangers, PolDanger, i);

    if (danger.leg != index)
      continue;

    danger.leg = whole->legs->len;
    danger.text = pol_danger_describe(&danger);
    g_array_append_val(whole->dangers, danger);
  }
  leg.section = section;
  g_array_append_val(whole->legs, leg);
  g_array_append_val(whole->track, leg.to);
}

static PolPassage *
check_line(Joining *joining, const PolRequest *request, PolTimeline *timeline, GError **error)
{
  PolPassage *part =
      pol_check_line(request, joining->options.sea, timeline, joining->options.cancellable, error);

  if (part != NULL) {
    keep_part(joining, part);
    pol_cost_add(&joining->whole->total, part->total);
  }
  return part;
}

static gboolean
append_fixed_run(Joining *joining, guint first, guint end, GError **error)
{
  PolPassage *whole = joining->whole;
  PolTimeline *timeline;
  g_autoptr(PolRequest) request = new_part_request(joining, first, &timeline);
  g_autofree guint *ends = g_new(guint, end - first);
  PolPassage *part;

  pol_request_add_waypoint(request, NULL,
                           g_array_index(whole->track, PolPosition, whole->track->len - 1));
  for (guint i = first; i < end; i++) {
    if (pol_request_get_waypoint(whole->request, i)->sailing == POL_SAILING_GREAT_CIRCLE)
      pol_request_add_great_circle(request, pol_passage_get_stop(whole, i)->position,
                                   pol_passage_get_stop(whole, i + 1)->position);
    ends[i - first] = request->waypoints->len;
    pol_request_add_waypoint(request, NULL, pol_passage_get_stop(whole, i + 1)->position);
  }
  part = check_line(joining, request, timeline, error);
  for (guint i = first, leg = 0; part != NULL && i < end; i++) {
    for (; leg < ends[i - first]; leg++)
      append_leg(whole, part, leg, i);
    edit_stop(whole, i + 1)->turn = whole->legs->len;
  }
  return part != NULL;
}

/* A wider margin may move a waypoint on from where the run before it ended. */
static gboolean
bridge(Joining *joining, guint waypoint, GError **error)
{
  PolPassage *whole = joining->whole;
  PolPosition last = g_array_index(whole->track, PolPosition, whole->track->len - 1);
  PolStop *stop = edit_stop(whole, waypoint);
  g_autoptr(PolRequest) request = NULL;
  PolTimeline *timeline;
  PolPassage *part;

  if (pol_geodesic_distance_m(last, stop->position) < MEETING_M)
    return TRUE;
  request = new_part_request(joining, waypoint - 1, &timeline);
  pol_request_add_waypoint(request, NULL, last);
  pol_request_add_waypoint(request, NULL, stop->position);
  part = check_line(joining, request, timeline, error);
  if (part != NULL)
    append_leg(whole, part, 0, waypoint - 1);
  stop->turn = whole->legs->len;
  return part != NULL;
}

static void
append_optimised_run(PolPassage *whole, const PolPassage *part, guint first)
{
  for (guint i = 1; i < part->stops->len; i++)
    if (pol_passage_get_stop(part, i)->turn != POL_NONE)
      edit_stop(whole, first + i)->turn = whole->legs->len + pol_passage_get_stop(part, i)->turn;
  for (guint i = 0; i < part->legs->len; i++)
    append_leg(whole, part, i, first + g_array_index(part->legs, PolLeg, i).section);
  pol_cost_add(&whole->total, part->total);
  if (part->refusal != NULL) {
    whole->refusal = g_memdup2(part->refusal, sizeof(PolRefusal));
    whole->refusal->text = g_strdup(part->refusal->text);
    whole->refusal->waypoint += first;
  }
}

/* The optimised runs come first, since they may move the waypoints that fixed ones end at. */
static gboolean
optimise_runs(Joining *joining, GError **error)
{
  const PolRequest *request = joining->whole->request;

  for (guint first = 0, end; first + 1 < request->waypoints->len; first = end) {
    end = find_run_end(joining, first);
    if (!pol_request_is_fixed(request, first) && optimise_run(joining, first, end, error) == NULL)
      return FALSE;
  }
  return TRUE;
}

/* Its time is known only now. Moving its start changes that, and so it is then planned again. */
static gboolean
append_timed_run(Joining *joining, guint first, guint n_moves, GError **error)
{
  PolPassage *whole = joining->whole;
  PolPassage *part = optimise_run(joining, first, first + 1, error);
  guint n_legs = whole->legs->len;

  if (part == NULL)
    return FALSE;
  if (first == 0)
    g_array_index(whole->track, PolPosition, 0) = pol_passage_get_stop(whole, 0)->position;
  if (!bridge(joining, first, error))
    return FALSE;
  if (whole->legs->len == n_legs) {
    append_optimised_run(whole, part, first);
    return TRUE;
  }
  if (n_moves == MAX_MOVES) {
    pol_refuse_overtaken(whole, first + 1, pol_passage_get_stop(whole, first)->position);
    return TRUE;
  }
  edit_stop(whole, first + 1)->position = pol_passage_get_stop(whole, first + 1)->asked;
  return append_timed_run(joining, first, n_moves + 1, error);
}

static gboolean
append_run(Joining *joining, guint first, guint end, GError **error)
{
  PolPassage *whole = joining->whole;

  if (pol_request_is_fixed(whole->request, first))
    return append_fixed_run(joining, first, end, error);
  if (joining->changing)
    return append_timed_run(joining, first, 0, error);
  if (!bridge(joining, first, error))
    return FALSE;
  append_optimised_run(whole, whole->work->parts->pdata[joining->n_joined++], first);
  return TRUE;
}

static gboolean
join_runs(Joining *joining, GError **error)
{
  PolPassage *whole = joining->whole;

  g_array_append_val(whole->track, pol_passage_get_stop(whole, 0)->position);
  edit_stop(whole, 0)->turn = 0;
  for (guint first = 0, end; whole->refusal == NULL && first + 1 < whole->stops->len; first = end) {
    end = find_run_end(joining, first);
    if (!append_run(joining, first, end, error))
      return FALSE;
  }
  return TRUE;
}

static PolPassage *
plan_parts(const PolRequest *request, GArray *paces, gboolean lingers_early,
           const PolPlanOptions *options, PolPlanFunc plan, GError **error)
{
  g_autoptr(PolPassage) whole = pol_passage_new(request);
  Joining joining = {whole,
                     *options,
                     options->earlier,
                     options->forerunner,
                     plan,
                     pol_changes_after(options->timeline, whole->depart),
                     lingers_early};

  whole->work->paces = paces != NULL ? g_array_ref(paces) : NULL;
  whole->timeline = joining.changing ? pol_timeline_ref(options->timeline) : NULL;
  /* One run's progress would show as if it were the whole route. */
  joining.options.progress = NULL;
  if (options->sea == NULL && options->earlier != NULL)
    joining.options.sea = options->earlier->sea;
  if ((!joining.changing && !optimise_runs(&joining, error)) || !join_runs(&joining, error))
    return NULL;
  pol_report_schedule(whole);
  return g_steal_pointer(&whole);
}

static gboolean
may_have_lingered_early(const PolPassage *passage)
{
  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    if (leg->wait_s > 0 && leg->section + 2 < passage->stops->len &&
        pol_problem_may_linger(&leg->problem))
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_better(const PolPassage *passage, const PolPassage *other)
{
  PolWeights weights = pol_request_get_weights(passage->request, &passage->request->ship);

  if (passage->refusal != NULL || other->refusal != NULL)
    return passage->refusal == NULL;
  if (passage->dangers->len != other->dangers->len)
    return passage->dangers->len < other->dangers->len;
  return pol_cost_weigh(passage->total, &weights) < pol_cost_weigh(other->total, &weights);
}

/* A section cannot see what its lingering does to the later ones, so they are tried without too. */
PolPassage *
pol_parts_plan(const PolRequest *request, GArray *paces, const PolPlanOptions *options,
               PolPlanFunc plan, GError **error)
{
  g_autoptr(PolPassage) patient = plan_parts(request, paces, TRUE, options, plan, error);
  g_autoptr(PolPassage) prompt = NULL;

  if (patient == NULL || !may_have_lingered_early(patient))
    return g_steal_pointer(&patient);
  prompt = plan_parts(request, paces, FALSE, options, plan, error);
  return prompt != NULL ? pol_passage_ref(is_better(patient, prompt) ? patient : prompt) : NULL;
}
