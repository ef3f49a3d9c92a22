#include "study/pol-reach.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "mesh/pol-region.h"
#include "route/pol-trace.h"
#include "route/static/pol-spread.h"
#include "route/timed/pol-timed-spread.h"
#include "ship/pol-performance.h"
#include "study/pol-isolines.h"
#include "study/pol-pairs.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/plan/pol-plan-cache.h"
#include "voyage/report/pol-refusal.h"

/* The mesh is scouted for the routes to this many places, evenly spread. */
#define N_TARGETS 300

/* The routes to this many of them are asked for their warnings. */
#define N_SAMPLES 12

/* The mesh reaches this much further than she sails in open water, or with a current; and grows by
 * the latter if that is not enough. */
#define SPARE_RADIUS 1.05
#define GROWTH 1.3
#define MAX_RADIUS_M 20e6

/* The search goes this far beyond the last contour, so that it has a slope on both sides. */
#define SPARE_PRICE 1.04

/* In changing conditions, fuel is taken to last at most this many times as long as in open water.
 */
#define SLOWEST_BURN 2

/* A price between two of the search's points on a side is too high, so cells are kept small. */
#define CELLS_PER_RADIUS 40

/* No point of a contour is further from its level than this share of the last level. */
#define TOLERANCE 0.002

typedef struct {
  PolReach *reach;
  PolStudy *notes;
  PolStudyOptions options;
  double top; /* the last level */
  double radius_m;
  PolRequest *places; /* the origin, then the targets */
  PolPlanCache *cache;
  PolFairway *fairway;
  PolProblem problem;
  PolSpread *spread;     /* in frozen conditions */
  PolTimedSpread *timed; /* in changing ones */
} Reaching;

static void
clear_search(Reaching *reaching)
{
  g_clear_pointer(&reaching->timed, pol_timed_spread_free);
  g_clear_pointer(&reaching->spread, pol_spread_free);
  g_clear_pointer(&reaching->fairway, pol_fairway_unref);
  g_clear_pointer(&reaching->cache, pol_plan_cache_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reaching, clear_search)

G_DEFINE_QUARK(pol_stranded_error, pol_stranded_error)

static gboolean
validate(const PolRequest *request, const PolReachSpec *spec, GError **error)
{
  g_return_val_if_fail(spec->measure == POL_MEASURE_TIME || spec->measure == POL_MEASURE_FUEL,
                       FALSE);
  if (spec->waypoint >= request->waypoints->len)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("There is no waypoint %u."),
                spec->waypoint + 1);
  else if (!(spec->step >= 1 && spec->step <= 1e9))
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("The step between contours must be more than 0, and of a size that a ship could "
                  "sail."));
  else if (spec->n_contours < 1 || spec->n_contours > POL_MAX_CONTOURS)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("There may be from 1 to %d contours."),
                POL_MAX_CONTOURS);
  else if (spec->measure == POL_MEASURE_FUEL && request->ship.fuel_type == POL_FUEL_BATTERY)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("This ship runs on a battery and burns no fuel. Ask for contours of time."));
  else
    return TRUE;
  return FALSE;
}

static gboolean
is_by_fuel(const Reaching *reaching)
{
  return reaching->reach->spec.measure == POL_MEASURE_FUEL;
}

/* To the last contour, in open water. */
static double
get_duration_s(const Reaching *reaching)
{
  return reaching->top /
         (is_by_fuel(reaching) ? pol_ship_perform(&reaching->places->ship, 0, 0, 0).fuel_kgps : 1);
}

static double
get_span_s(const Reaching *reaching)
{
  return get_duration_s(reaching) * (is_by_fuel(reaching) ? SLOWEST_BURN : SPARE_PRICE);
}

static double
guess_radius_m(const Reaching *reaching)
{
  const PolRequest *request = reaching->places;
  double spare = pol_dataset_has(request->data, POL_QUANTITY_CURRENT_EAST) ? GROWTH : SPARE_RADIUS;

  return fmin(spare * get_duration_s(reaching) * request->ship.speed_mps, MAX_RADIUS_M);
}

/* Like the seeds of a sunflower, from the middle outwards. */
static void
place_targets(Reaching *reaching)
{
  const double golden_deg = 180 * (3 - sqrt(5));
  PolPosition origin = pol_request_get_position(reaching->places, 0);

  g_array_set_size(reaching->places->waypoints, 1);
  for (guint i = 1; i <= N_TARGETS; i++)
    pol_request_add_waypoint(reaching->places, NULL,
                             pol_geodesic_travel(origin, i * golden_deg,
                                                 reaching->radius_m * sqrt((double)i / N_TARGETS)));
}

static double
get_basin_m2(const PolFairway *fairway, const PolBerth *berth)
{
  return g_array_index(fairway->basins, PolBasin, fairway->basin_of[berth->spot.cell]).area_m2;
}

/* Where a passage to a target would start; of several places, that on the widest water. */
static PolBerth
find_berth(const Reaching *reaching)
{
  PolBerth best = {.spot.cell = POL_NONE};

  for (guint target = 0; target <= N_TARGETS; target++) {
    g_autoptr(PolRequest) pair = pol_link_new_request((PolLink){0, target}, reaching->places);
    PolBerth berths[2];

    if (pol_berths_find(reaching->fairway, pair, berths) == 2 &&
        (best.spot.cell == POL_NONE ||
         get_basin_m2(reaching->fairway, berths) > get_basin_m2(reaching->fairway, &best)))
      best = berths[0];
  }
  return best;
}

static gboolean
refuse(const Reaching *reaching, GError **error)
{
  g_autoptr(PolPassage) passage = pol_passage_new(reaching->places);
  g_autoptr(PolWaters) waters = NULL;
  g_autoptr(PolFairway) fairway = NULL;
  PolMargin margin = pol_plan_cache_get_margin(reaching->cache);

  passage->waters = reaching->cache->whole;
  passage->sea = reaching->cache->sea;
  if (reaching->cache->rate_cache != NULL) {
    passage->timeline = pol_timeline_ref(reaching->options.timeline);
    passage->sea = pol_passage_get_sea_at(passage, 0);
    waters = pol_passage_new_waters_at(passage, 0);
    passage->waters = waters;
  }
  fairway = pol_fairway_new(passage->waters, &margin, POL_ROOT_STEPS);
  pol_refuse_stranded(passage, 0, fairway);
  g_set_error_literal(error, POL_STRANDED_ERROR, (int)passage->refusal->reason,
                      passage->refusal->text);
  return FALSE;
}

/* Of the largest cell, judged half way to the edge on the side of the equator. */
static gint32
get_max_steps(const Reaching *reaching)
{
  double radius_rad = reaching->radius_m / POL_WGS84_RADIUS_M;
  double lat_rad = fabs(pol_request_get_position(reaching->places, 0).lat_deg) * POL_DEGREE_RAD;
  double steps =
      radius_rad / CELLS_PER_RADIUS / cos(fmax(lat_rad - radius_rad / 2, 0)) / POL_STEP_RAD;

  return (gint32)CLAMP(steps, POL_ROOT_STEPS / 64.0, POL_ROOT_STEPS);
}

static gboolean
lay_fairway(Reaching *reaching, GError **error)
{
  g_autoptr(PolRequest) origin = pol_link_new_request((PolLink){0, 0}, reaching->places);
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(PolLink));
  g_autoptr(PolRequest) scouted = pol_request_copy(reaching->places);
  g_autoptr(PolScout) scout = NULL;
  PolTimeline *timeline = reaching->options.timeline;
  PolHorizon horizon = {0};
  PolMargin margin;

  if (pol_changes_after(timeline, origin->settings.depart))
    horizon = pol_horizon_make(timeline, origin->settings.depart, get_span_s(reaching));
  for (guint target = 1; target <= N_TARGETS; target++)
    g_array_append_vals(links, &(PolLink){0, target}, 1);
  /* So that only the narrow water that a plan would use is opened. */
  scouted->settings.weights.waives_tolls = FALSE;
  scout = pol_scout_new_for_links(scouted, links, reaching->radius_m);
  scout->max_price = SPARE_PRICE * reaching->top;
  reaching->cache = pol_plan_cache_new_scouted(origin, horizon.timeline != NULL ? &horizon : NULL,
                                               scout, reaching->options.cancellable, error);
  if (reaching->cache == NULL)
    return FALSE;
  margin = pol_plan_cache_get_margin(reaching->cache);
  reaching->fairway = pol_fairway_new(reaching->cache->whole, &margin, get_max_steps(reaching));
  return TRUE;
}

/* Returns whether she can set out, and sets @start to where. */
static gboolean
spread_by_clock(Reaching *reaching, const PolBerth *berth, PolPoint *start)
{
  PolTerminus terminus = pol_berth_get_terminus(berth, reaching->places, 0);

  reaching->timed = pol_timed_spread_new(
      &reaching->problem, &terminus, (double)reaching->reach->depart,
      reaching->cache->horizon.until, SPARE_PRICE * reaching->top, reaching->options.cancellable);
  if (reaching->timed != NULL)
    *start = pol_timed_spread_get_start(reaching->timed);
  return reaching->timed != NULL;
}

static gboolean
search(Reaching *reaching, GError **error)
{
  GCancellable *cancellable = reaching->options.cancellable;
  gboolean afloat;
  PolBerth berth;
  PolPoint start;

  clear_search(reaching);
  place_targets(reaching);
  if (!lay_fairway(reaching, error))
    return FALSE;
  berth = find_berth(reaching);
  afloat = berth.spot.cell != POL_NONE;
  start = berth.spot.point;
  reaching->problem = (PolProblem){reaching->fairway, reaching->places->settings.weights,
                                   reaching->cache->rate_cache, reaching->places->hints.prompt};
  if (afloat && reaching->problem.rate_cache != NULL)
    afloat = spread_by_clock(reaching, &berth, &start);
  else if (afloat)
    reaching->spread = pol_spread_new(&reaching->problem, berth.spot, NULL, 0,
                                      SPARE_PRICE * reaching->top, cancellable);
  reaching->reach->origin = pol_mercator_to_position(start);
  return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
         (afloat || refuse(reaching, error));
}

static double
get_price(PolPosition position, gconstpointer data)
{
  const Reaching *reaching = data;
  PolSpot spot = {pol_mercator_from_position(position)};

  spot.point.x = pol_mercator_unwrap(spot.point.x, 0);
  spot.cell = pol_tiling_locate(reaching->fairway->tiling, spot.point);
  if (spot.cell == POL_NONE || reaching->fairway->rates[spot.cell].closure != POL_OPEN)
    return NAN;
  if (reaching->spread != NULL)
    return pol_spread_get_price(reaching->spread, spot);
  return pol_timed_spread_get_price(reaching->timed, spot);
}

static gboolean
overflows(const Reaching *reaching)
{
  for (int course_deg = 0; reaching->radius_m < MAX_RADIUS_M && course_deg < 360; course_deg++)
    if (get_price(pol_geodesic_travel(pol_request_get_position(reaching->places, 0), course_deg,
                                      0.99 * reaching->radius_m),
                  reaching) < reaching->top)
      return TRUE;
  return FALSE;
}

static gboolean
search_far_enough(Reaching *reaching, GError **error)
{
  reaching->radius_m = guess_radius_m(reaching);
  while (search(reaching, error)) {
    if (!overflows(reaching))
      return TRUE;
    reaching->radius_m = fmin(GROWTH * reaching->radius_m, MAX_RADIUS_M);
  }
  return FALSE;
}

static void
draw_contours(Reaching *reaching)
{
  PolReach *reach = reaching->reach;
  GCancellable *cancellable = reaching->options.cancellable;
  g_autoptr(PolIsolines) isolines =
      pol_isolines_new(pol_request_get_position(reaching->places, 0), reaching->radius_m, get_price,
                       reaching, cancellable);

  for (guint i = 1; i <= reach->spec.n_contours && !g_cancellable_is_cancelled(cancellable); i++) {
    double level = i * reach->spec.step;
    g_autoptr(GPtrArray) lines = pol_isolines_trace(isolines, level, TOLERANCE * reaching->top);

    for (guint k = 0; k < lines->len; k++)
      g_array_append_vals(reach->contours, &(PolContour){level, g_array_ref(lines->pdata[k])}, 1);
  }
}

static void
keep_sample(guint index, PolPassage *passage, gpointer data)
{
  g_ptr_array_index((GPtrArray *)data, index) = pol_passage_ref(passage);
}

/* One warning of each kind will do, apart from those that hold everywhere. @kinds is a set of bits.
 */
static void
note_sample(PolStudy *notes, const PolPassage *sample, guint *kinds)
{
  guint known = *kinds;

  for (guint i = 0; i < sample->warnings->len; i++) {
    const PolWarning *warning = &g_array_index(sample->warnings, PolWarning, i);
    PolWarningKind kind = warning->kind;

    if (kind == POL_WARNING_SYNTHETIC || kind == POL_WARNING_NO_ICE_DATA ||
        kind == POL_WARNING_GIVEN_MESH || kind == POL_WARNING_SHIP)
      pol_study_note(notes, "%s", warning->text);
    else if (kind != POL_WARNING_MOVED && (known >> kind & 1) == 0)
      pol_study_note(notes, _("On the way to a far point, for example: %s"), warning->text);
    *kinds |= 1U << kind;
  }
}

/* What is assumed is learnt from passages to the furthest targets within reach. */
static gboolean
take_notes(Reaching *reaching, GError **error)
{
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(PolLink));
  g_autoptr(GPtrArray) samples = g_ptr_array_new();
  PolPairsOptions options = {FALSE,
                             reaching->options.timeline,
                             reaching->options.cancellable,
                             keep_sample,
                             samples,
                             reaching->cache};
  gboolean planned;
  guint kinds = 0;

  for (guint target = N_TARGETS; target > 0 && links->len < N_SAMPLES; target--)
    if (get_price(pol_request_get_position(reaching->places, target), reaching) <= reaching->top)
      g_array_append_vals(links, &(PolLink){0, target}, 1);
  if (links->len == 0)
    g_array_append_vals(links, &(PolLink){0, 0}, 1);
  g_ptr_array_set_size(samples, (int)links->len);
  planned = pol_pairs_plan(reaching->places, links, &options, error);
  for (guint i = 0; i < samples->len; i++) {
    g_autoptr(PolPassage) sample = samples->pdata[i];

    if (sample != NULL)
      note_sample(reaching->notes, sample, &kinds);
  }
  return planned;
}

static void
note_method(const Reaching *reaching)
{
  const PolWaypoint *origin = (const PolWaypoint *)reaching->places->waypoints->data;
  double moved_m = pol_geodesic_distance_m(origin->position, reaching->reach->origin);

  if (reaching->reach->contours->len == 0)
    pol_study_note(reaching->notes, "%s",
                   _("There are no contours: all the water that she can reach is nearer than the "
                     "first."));
  if (moved_m > POL_TOUCH_M)
    pol_study_note(reaching->notes, _("%s was moved %.1f NM to open water."), origin->name,
                   MAX(moved_m / POL_NM_M, 0.1));
  pol_study_note(
      reaching->notes, "%s",
      _("Contours are for one way at the ship’s speed, with nothing kept for the return. "
        "They stop at closed or unknown water, and may miss a narrow inlet or lead."));
  pol_study_note_basis(reaching->notes, reaching->places);
}

PolReach *
pol_reach_new(const PolRequest *request, const PolReachSpec *spec, const PolStudyOptions *options,
              GError **error)
{
  g_autoptr(PolReach) reach = g_atomic_rc_box_new0(PolReach);
  g_autoptr(PolStudy) notes = pol_study_new("reach", NULL);
  g_autoptr(PolRequest) plain = pol_pairs_new_request(request);
  g_autoptr(PolRequest) places = NULL;
  g_autoptr(PolTimeline) timeline = NULL;
  g_auto(Reaching) reaching = {reach, notes, .top = spec->step * spec->n_contours};

  *reach = (PolReach){*spec, .depart = plain->settings.depart, .contours = pol_contours_new(),
                      .notes = g_ptr_array_ref(notes->notes)};
  if (!validate(request, spec, error))
    return NULL;
  reaching.places = places = pol_link_new_request((PolLink){spec->waypoint, spec->waypoint}, plain);
  places->settings.method = POL_METHOD_BEST;
  places->settings.weights = (PolWeights){.waives_tolls = TRUE,
                                          .per_s = spec->measure == POL_MEASURE_TIME,
                                          .per_kg = spec->measure == POL_MEASURE_FUEL};
  places->settings.economic = FALSE;
  places->hints.prompt = TRUE;
  if (!pol_request_validate(places, error))
    return NULL;
  if (options != NULL)
    reaching.options = *options;
  timeline = pol_request_get_timeline(places, reaching.options.timeline);
  reaching.options.timeline = timeline;
  if (!search_far_enough(&reaching, error))
    return NULL;
  draw_contours(&reaching);
  note_method(&reaching);
  if (g_cancellable_set_error_if_cancelled(reaching.options.cancellable, error) ||
      !take_notes(&reaching, error))
    return NULL;
  return g_steal_pointer(&reach);
}

PolReach *
pol_reach_ref(PolReach *reach)
{
  return g_atomic_rc_box_acquire(reach);
}

static void
clear_reach(gpointer data)
{
  PolReach *reach = data;

  g_array_unref(reach->contours);
  g_ptr_array_unref(reach->notes);
}

void
pol_reach_unref(PolReach *reach)
{
  g_atomic_rc_box_release_full(reach, clear_reach);
}
