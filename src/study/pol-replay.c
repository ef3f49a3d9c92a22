#include "study/pol-replay.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

/* The disc round a point is sampled twice to a pixel, within these bounds. A pixel then counts by
 * its area in the disc, where a coarse grid might have no centre there at all. */
#define FINEST_M 500.0
#define COARSEST_M 2500.0

/* The grid that a layer has for one moment. */
typedef struct {
  const PolLayer *layer;
  const PolGrid *grid;
  double staleness_s; /* 0 if it is fresh */
  double resolution_m;
} Source;

static gboolean
is_stale(PolTime ice_time, PolTime time)
{
  return ice_time == POL_TIME_NONE || ABS(time - ice_time) / POL_DAY_S > POL_FRESH_DAYS;
}

static Source
choose_grid(const PolLayer *layer, PolTime time)
{
  Source source = {layer, pol_layer_get_grid(layer, 0), 0,
                   pol_placement_get_resolution_m(pol_layer_get_placement(layer))};

  for (guint i = 1; i < pol_layer_get_n_grids(layer); i++)
    if (pol_layer_get_grid(layer, i)->time <= time || source.grid->time == POL_TIME_NONE)
      source.grid = pol_layer_get_grid(layer, i);
  if (source.grid->time == POL_TIME_NONE)
    source.staleness_s = INFINITY;
  else if (source.grid->time > time || is_stale(source.grid->time, time))
    source.staleness_s = fabs((double)(time - source.grid->time));
  return source;
}

static int
compare_sources(gconstpointer first, gconstpointer second)
{
  const Source *a = first;
  const Source *b = second;

  if (a->staleness_s != b->staleness_s)
    return a->staleness_s < b->staleness_s ? -1 : 1;
  return (a->resolution_m > b->resolution_m) - (a->resolution_m < b->resolution_m);
}

/* Of Source: the fresher first, and then the finer. */
static GArray *
list_sources(const PolDataset *data, PolTime time)
{
  GArray *sources = g_array_new(FALSE, FALSE, sizeof(Source));

  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);

    if (pol_layer_get_quantity(layer) == POL_QUANTITY_ICE) {
      Source source = choose_grid(layer, time);

      g_array_append_val(sources, source);
    }
  }
  g_array_sort(sources, compare_sources);
  return sources;
}

/* By the plane that touches a sphere there, which is within 0.7 % and holds at the poles too. */
static PolPosition
shift(PolPosition centre, double east_m, double north_m)
{
  double lat = centre.lat_deg * POL_DEGREE_RAD;
  double out = POL_WGS84_RADIUS_M * cos(lat) - north_m * sin(lat);
  double up = POL_WGS84_RADIUS_M * sin(lat) + north_m * cos(lat);

  return (PolPosition){atan2(up, hypot(out, east_m)) / POL_DEGREE_RAD,
                       pol_wrap_lon(centre.lon_deg + atan2(east_m, out) / POL_DEGREE_RAD)};
}

/* FALSE if @source has no value in the disc. */
static gboolean
read_disc(const Source *source, PolReplayPoint *point)
{
  const PolPlacement *placement = pol_layer_get_placement(source->layer);
  double step_m = CLAMP(source->resolution_m / 2, FINEST_M, COARSEST_M);
  int reach = (int)(POL_REPLAY_RADIUS_M / step_m);
  double sum_pct = 0;
  guint n = 0;

  for (int north = -reach; north <= reach; north++) {
    for (int east = -reach; east <= reach; east++) {
      gssize pixel =
          hypot(east, north) * step_m <= POL_REPLAY_RADIUS_M
              ? pol_placement_find(placement, shift(point->position, east * step_m, north * step_m))
              : -1;

      if (pixel >= 0 && !isnan(source->grid->values[pixel])) {
        sum_pct += source->grid->values[pixel];
        point->worst_pct = fmax(point->worst_pct, source->grid->values[pixel]);
        n++;
      }
    }
  }
  if (n > 0) {
    point->mean_pct = sum_pct / n;
    point->ice_time = source->grid->time;
  }
  return n > 0;
}

/* By the planner's own rule, with no allowance by the user. */
static gboolean
is_temperate(PolPosition position)
{
  PolConditions conditions = {.ice_pct = NAN};

  pol_conditions_complete(
      &conditions,
      &(PolBox){position.lat_deg, position.lon_deg, position.lat_deg, position.lon_deg}, TRUE, 1,
      &(PolSeaOptions){.thickness_m = NAN});
  return (conditions.assumed & POL_ASSUMED_TEMPERATE) != 0;
}

/* A saved leg has no steps, and is taken to be sailed at one speed. */
static double
get_time_into_s(const PolLeg *leg, double distance_m)
{
  double left_m = distance_m;

  for (guint i = 0; leg->steps != NULL && i < leg->steps->len; i++) {
    const PolStep *step = &g_array_index(leg->steps, PolStep, i);

    if (left_m < step->cost.distance_m)
      return step->start_s + step->cost.time_s * left_m / step->cost.distance_m;
    left_m -= step->cost.distance_m;
  }
  return distance_m > 0 ? leg->cost.time_s * distance_m / leg->cost.distance_m : 0;
}

static void
add_point(PolReplay *replay, const PolPassage *passage, guint index, double start_m, double into_m)
{
  const PolLeg *leg = &g_array_index(passage->legs, PolLeg, index);
  PolReplayPoint point = {
      pol_rhumb_interpolate(leg->from, leg->to, into_m > 0 ? into_m / leg->cost.distance_m : 0),
      passage->depart + llround(leg->start_s + get_time_into_s(leg, into_m)),
      index,
      start_m + into_m,
      .mean_pct = NAN,
      .worst_pct = NAN,
      .ice_time = POL_TIME_NONE};

  point.escorted = pol_ways_cover_position(passage->request->ways, point.position).in_track;
  g_array_append_val(replay->points, point);
}

static void
lay_points(PolReplay *replay, const PolPassage *passage)
{
  double start_m = 0;

  for (guint i = 0; i < passage->legs->len; i++) {
    double length_m = g_array_index(passage->legs, PolLeg, i).cost.distance_m;

    while (replay->points->len * POL_REPLAY_STEP_M < start_m + length_m)
      add_point(replay, passage, i, start_m, replay->points->len * POL_REPLAY_STEP_M - start_m);
    if (i + 1 == passage->legs->len)
      add_point(replay, passage, i, start_m, length_m);
    start_m += length_m;
  }
}

static void
judge_point(PolReplay *replay, const PolDataset *data, PolReplayPoint *point)
{
  g_autoptr(GArray) sources = list_sources(data, point->time);
  gboolean known = FALSE;

  for (guint i = 0; !known && i < sources->len; i++)
    known = read_disc(&g_array_index(sources, Source, i), point);
  if (!known) {
    replay->n_unknown += !is_temperate(point->position);
    return;
  }
  point->over = !point->escorted && point->mean_pct > replay->limit_pct;
  replay->n_over += point->over;
  replay->n_touching += !point->escorted && point->worst_pct > replay->limit_pct;
  replay->n_stale += is_stale(point->ice_time, point->time);
}

static void
add_notes(PolReplay *replay, const PolDataset *data)
{
  guint n_escorted = 0;

  for (guint i = 0; i < replay->points->len; i++)
    n_escorted += g_array_index(replay->points, PolReplayPoint, i).escorted;
  if (pol_dataset_is_synthetic(data))
    g_ptr_array_add(replay->notes, g_strdup(_("The data is synthetic, and not for navigation.")));
  g_ptr_array_add(replay->notes,
                  g_strdup(_("She keeps to the route’s own times, whatever ice she meets. Only its "
                             "concentration is judged, and not while she waits or stays.")));
  if (n_escorted > 0)
    g_ptr_array_add(
        replay->notes,
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE,
                                    "%u point is in an icebreaker’s track, and is not counted as "
                                    "over the limit.",
                                    "%u points are in an icebreaker’s track, and are not counted "
                                    "as over the limit.",
                                    n_escorted),
                        n_escorted));
}

PolReplay *
pol_replay_new(const PolPassage *passage, PolDataset *data, GError **error)
{
  const PolDataset *ice = data != NULL ? data : passage->request->data;
  PolReplay *replay;

  if (passage->refusal != NULL || passage->legs->len == 0) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("There is no route to replay."));
    return NULL;
  }
  if (!pol_dataset_has(ice, POL_QUANTITY_ICE)) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("A replay needs ice data, and there is none."));
    return NULL;
  }
  replay = g_new0(PolReplay, 1);
  replay->points = g_array_new(FALSE, FALSE, sizeof(PolReplayPoint));
  replay->notes = g_ptr_array_new_with_free_func(g_free);
  replay->limit_pct = passage->request->ship.max_ice_pct;
  lay_points(replay, passage);
  for (guint i = 0; i < replay->points->len; i++)
    judge_point(replay, ice, &g_array_index(replay->points, PolReplayPoint, i));
  add_notes(replay, ice);
  return replay;
}

void
pol_replay_free(PolReplay *replay)
{
  g_array_unref(replay->points);
  g_ptr_array_unref(replay->notes);
  g_free(replay);
}

double
pol_replay_get_share_pct(const PolReplay *replay, guint count)
{
  return 100.0 * count / replay->points->len;
}

/* Rounded up, so that one point among thousands does not read as none. */
static double
get_shown_pct(const PolReplay *replay, guint count)
{
  return ceil(1000.0 * count / replay->points->len) / 10;
}

char *
pol_replay_describe(const PolReplay *replay)
{
  GString *text = g_string_new(NULL);

  g_string_printf(text,
                  _("Points in ice over the limit of %g %%, by the mean within %g km: %u of %u "
                    "(%.1f %%). With any such ice that near: %u (%.1f %%)."),
                  replay->limit_pct, POL_REPLAY_RADIUS_M / 1000, replay->n_over,
                  replay->points->len, get_shown_pct(replay, replay->n_over), replay->n_touching,
                  get_shown_pct(replay, replay->n_touching));
  if (replay->n_unknown > 0)
    g_string_append_printf(g_string_append_c(text, ' '),
                           _("With no ice data, and so not judged: %u (%.1f %%)."),
                           replay->n_unknown, get_shown_pct(replay, replay->n_unknown));
  if (replay->n_stale > 0)
    g_string_append_printf(
        g_string_append_c(text, ' '),
        _("Judged by ice that has no date or is over %d days from her time there: %u (%.1f %%)."),
        POL_FRESH_DAYS, replay->n_stale, get_shown_pct(replay, replay->n_stale));
  return g_string_free(text, FALSE);
}
