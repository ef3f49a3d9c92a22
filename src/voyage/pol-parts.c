#include "voyage/pol-parts.h"

#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "ship/pol-performance.h"
#include "voyage/pol-check.h"

/* A great circle is sailed as rhumb lines that stay this near to it. */
#define GREAT_CIRCLE_M (0.25 * POL_NM_M)
#define MAX_HALVINGS 12

/* Ends nearer together than this meet. */
#define MEETING_M 0.01

typedef struct {
  PolPassage *whole;
  PolPlanOptions options;
  const PolPassage *earlier;
  PolPlanFunc plan;
} Joining;

static const PolWaypoint *
get_waypoint(const PolRequest *request, guint index)
{
  return &g_array_index(request->waypoints, PolWaypoint, index);
}

static PolStop *
get_stop(const PolPassage *passage, guint index)
{
  return &g_array_index(passage->stops, PolStop, index);
}

static gboolean
is_fixed(const PolRequest *request, guint section)
{
  return get_waypoint(request, section)->sailing != POL_SAILING_OPTIMISED;
}

static double
get_speed_mps(const PolRequest *request, guint section)
{
  double speed_mps = get_waypoint(request, section)->speed_mps;

  return speed_mps > 0 ? speed_mps : request->ship.speed_mps;
}

static double
get_margin_m(const PolRequest *request, guint section)
{
  return fmax(get_waypoint(request, section)->off_track_m, request->settings.margin_m);
}

double
pol_request_get_off_track_m(const PolRequest *request, guint section)
{
  double off_track_m = get_waypoint(request, section)->off_track_m;

  return off_track_m > 0 ? off_track_m : request->settings.margin_m;
}

gboolean
pol_request_is_uniform(const PolRequest *request)
{
  for (guint i = 0; i + 1 < request->waypoints->len; i++)
    if (is_fixed(request, i) || get_speed_mps(request, i) != request->ship.speed_mps ||
        get_margin_m(request, i) != request->settings.margin_m)
      return FALSE;
  return TRUE;
}

PolRequest *
pol_request_new_optimised(const PolRequest *request)
{
  PolRequest *optimised = pol_request_copy(request);
  GArray *kept = optimised->waypoints;

  g_array_set_size(kept, 0);
  for (guint i = 0; i < request->waypoints->len; i++) {
    PolWaypoint waypoint = *get_waypoint(request, i);

    waypoint.sailing = POL_SAILING_OPTIMISED;
    if (i == 0 || i + 1 == request->waypoints->len || waypoint.stay_s > 0 ||
        get_speed_mps(request, i) != get_speed_mps(request, i - 1))
      pol_request_insert_copy(optimised, kept->len, &waypoint);
    else if (pol_request_get_off_track_m(request, i) >
             pol_request_get_off_track_m(optimised, kept->len - 1))
      g_array_index(kept, PolWaypoint, kept->len - 1).off_track_m = waypoint.off_track_m;
  }
  return optimised;
}

/* The waypoint at which the run of like sections from @first ends. */
static guint
find_run_end(const PolRequest *request, guint first)
{
  guint end = first + 1;

  while (end + 1 < request->waypoints->len && is_fixed(request, end) == is_fixed(request, first) &&
         get_speed_mps(request, end) == get_speed_mps(request, first) &&
         (is_fixed(request, end) || get_margin_m(request, end) == get_margin_m(request, first)))
    end++;
  return end;
}

/* With no waypoints. */
static PolRequest *
new_part_request(const PolPassage *whole, guint section)
{
  PolRequest *part = pol_request_copy(whole->request);

  g_array_set_size(part->waypoints, 0);
  pol_ship_allow_speed(&part->ship, get_speed_mps(whole->request, section));
  part->settings.margin_m = get_margin_m(whole->request, section);
  part->settings.depart = whole->depart;
  return part;
}

/* Takes @part. */
static void
keep_part(Joining *joining, PolPassage *part)
{
  PolPassage *whole = joining->whole;

  g_ptr_array_add(whole->parts, part);
  if (whole->waters == NULL || pol_mesh_get_n_cells(pol_waters_get_mesh(part->waters)) >
                                   pol_mesh_get_n_cells(pol_waters_get_mesh(whole->waters)))
    whole->waters = part->waters;
  joining->options.sea = whole->sea = part->sea;
  whole->n_iterations = MAX(whole->n_iterations, part->n_iterations);
  whole->timings.mesh_ms += part->timings.mesh_ms;
  whole->timings.search_ms += part->timings.search_ms;
  whole->timings.smooth_ms += part->timings.smooth_ms;
}

static PolPassage *
optimise_run(Joining *joining, guint first, guint end, GError **error)
{
  PolPassage *whole = joining->whole;
  g_autoptr(PolRequest) request = new_part_request(whole, first);
  const GPtrArray *earlier = joining->earlier != NULL ? joining->earlier->parts : NULL;
  guint index = whole->parts->len;
  PolPassage *part;

  for (guint i = first; i <= end; i++)
    pol_request_add_waypoint(request, get_stop(whole, i)->name, get_stop(whole, i)->position);
  joining->options.earlier = earlier != NULL && index < earlier->len &&
                                     ((PolPassage *)earlier->pdata[index])->sections->len > 0
                                 ? earlier->pdata[index]
                                 : NULL;
  part = joining->plan(request, &joining->options, error);
  if (part == NULL)
    return NULL;
  keep_part(joining, part);
  for (guint i = first; i <= end; i++) {
    PolStop *stop = get_stop(whole, i);

    stop->position = get_stop(part, i - first)->position;
    stop->moved_m = pol_geodesic_distance_m(stop->asked, stop->position);
  }
  return part;
}

static void
add_great_circle(PolRequest *request, PolPosition from, PolPosition to)
{
  const guint all = 1 << MAX_HALVINGS;

  for (guint done = 0, step; done < all; done += step) {
    PolPosition start = pol_geodesic_interpolate(from, to, (double)done / all);
    PolPosition end;

    for (step = done > 0 ? done & -done : all;; step /= 2) {
      end = pol_geodesic_interpolate(from, to, (double)(done + step) / all);
      if (step == 1 ||
          pol_geodesic_distance_m(pol_rhumb_interpolate(start, end, 0.5),
                                  pol_geodesic_interpolate(start, end, 0.5)) <= GREAT_CIRCLE_M)
        break;
    }
    if (done + step < all)
      pol_request_add_waypoint(request, NULL, end);
  }
}

static void
append_leg(PolPassage *whole, const PolPassage *part, guint index, guint section)
{
  PolLeg leg = g_array_index(part->legs, PolLeg, index);
  PolPerformance open = pol_ship_perform(&part->request->ship, 0, 0, 0);

  for (guint i = 0; i < part->dangers->len; i++) {
    PolDanger danger = g_array_index(part->dangers, PolDanger, i);
    double time_s = danger.distance_m / open.speed_mps;

    if (danger.leg != index)
      continue;
    /* Closed water has no rates, but later times should not be as if she leapt it. */
    pol_cost_add(&leg.cost, (PolCost){0, time_s, time_s * open.fuel_kgps});
    danger.leg = whole->legs->len;
    danger.text = pol_danger_describe(&danger);
    g_array_append_val(whole->dangers, danger);
  }
  leg.section = section;
  pol_cost_add(&whole->total, leg.cost);
  g_array_append_val(whole->legs, leg);
  g_array_append_val(whole->track, leg.to);
}

static PolPassage *
check_line(Joining *joining, const PolRequest *request, GError **error)
{
  PolPassage *part =
      pol_check_line(request, joining->options.sea, joining->options.cancellable, error);

  if (part != NULL)
    keep_part(joining, part);
  return part;
}

static gboolean
append_fixed_run(Joining *joining, guint first, guint end, GError **error)
{
  PolPassage *whole = joining->whole;
  g_autoptr(PolRequest) request = new_part_request(whole, first);
  g_autofree guint *ends = g_new(guint, end - first);
  PolPassage *part;

  pol_request_add_waypoint(request, NULL,
                           g_array_index(whole->track, PolPosition, whole->track->len - 1));
  for (guint i = first; i < end; i++) {
    if (get_waypoint(whole->request, i)->sailing == POL_SAILING_GREAT_CIRCLE)
      add_great_circle(request, get_stop(whole, i)->position, get_stop(whole, i + 1)->position);
    ends[i - first] = request->waypoints->len;
    pol_request_add_waypoint(request, NULL, get_stop(whole, i + 1)->position);
  }
  part = check_line(joining, request, error);
  for (guint i = first, leg = 0; part != NULL && i < end; i++) {
    for (; leg < ends[i - first]; leg++)
      append_leg(whole, part, leg, i);
    get_stop(whole, i + 1)->turn = whole->legs->len;
  }
  return part != NULL;
}

/* A wider margin may move a waypoint on from where the run before it ended. */
static gboolean
bridge(Joining *joining, guint waypoint, GError **error)
{
  PolPassage *whole = joining->whole;
  PolPosition last = g_array_index(whole->track, PolPosition, whole->track->len - 1);
  PolStop *stop = get_stop(whole, waypoint);
  g_autoptr(PolRequest) request = NULL;
  PolPassage *part;

  if (pol_geodesic_distance_m(last, stop->position) < MEETING_M)
    return TRUE;
  request = new_part_request(whole, waypoint - 1);
  pol_request_add_waypoint(request, NULL, last);
  pol_request_add_waypoint(request, NULL, stop->position);
  part = check_line(joining, request, error);
  if (part != NULL)
    append_leg(whole, part, 0, waypoint - 1);
  stop->turn = whole->legs->len;
  return part != NULL;
}

static void
append_optimised_run(PolPassage *whole, const PolPassage *part, guint first)
{
  for (guint i = 1; i < part->stops->len; i++)
    if (get_stop(part, i)->turn != POL_NONE)
      get_stop(whole, first + i)->turn = whole->legs->len + get_stop(part, i)->turn;
  for (guint i = 0; i < part->legs->len; i++)
    append_leg(whole, part, i, first + g_array_index(part->legs, PolLeg, i).section);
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
    end = find_run_end(request, first);
    if (!is_fixed(request, first) && optimise_run(joining, first, end, error) == NULL)
      return FALSE;
  }
  return TRUE;
}

static gboolean
join_runs(Joining *joining, GError **error)
{
  PolPassage *whole = joining->whole;
  guint n_joined = 0;

  g_array_append_val(whole->track, get_stop(whole, 0)->position);
  get_stop(whole, 0)->turn = 0;
  for (guint first = 0, end; whole->refusal == NULL && first + 1 < whole->stops->len; first = end) {
    end = find_run_end(whole->request, first);
    if (is_fixed(whole->request, first)) {
      if (!append_fixed_run(joining, first, end, error))
        return FALSE;
    } else if (bridge(joining, first, error)) {
      append_optimised_run(whole, whole->parts->pdata[n_joined++], first);
    } else {
      return FALSE;
    }
  }
  return TRUE;
}

PolPassage *
pol_parts_plan(const PolRequest *request, const PolPlanOptions *options, PolPlanFunc plan,
               GError **error)
{
  g_autoptr(PolPassage) whole = pol_passage_new(request);
  Joining joining = {whole, *options, options->earlier, plan};

  /* One run's progress would show as if it were the whole route. */
  joining.options.progress = NULL;
  if (options->sea == NULL && options->earlier != NULL)
    joining.options.sea = options->earlier->sea;
  return optimise_runs(&joining, error) && join_runs(&joining, error) ? g_steal_pointer(&whole)
                                                                      : NULL;
}
