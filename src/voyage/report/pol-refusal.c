#include "voyage/report/pol-refusal.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-geodesic.h"
#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "route/pol-beside.h"
#include "route/pol-rating.h"
#include "voyage/pol-planner.h"
#include "voyage/pol-sailing.h"
#include "voyage/report/pol-inshore.h"

void
pol_refusal_free(PolRefusal *refusal)
{
  g_free(refusal->text);
  g_free(refusal);
}

static const char *
get_class(const PolPassage *passage)
{
  return pol_ice_class_get_id(passage->request->ship.ice_class);
}

static double
get_least_rio(const PolPassage *passage)
{
  const PolShip *ship = &passage->request->ship;

  /* Adding 0 makes −0 plain. */
  return round(pol_polaris_get_least_rio(ship->ice_class, ship->risk.policy)) + 0.0;
}

/* Whether there is ice data, and all of it is on the other side of the equator. */
static gboolean
is_wrong_hemisphere(const PolDataset *data, PolPosition place)
{
  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);
    PolBox box = pol_layer_get_coverage(layer);

    if (pol_layer_get_quantity(layer) == POL_QUANTITY_ICE &&
        (place.lat_deg > 0 ? box.north_deg > 0 : box.south_deg < 0))
      return FALSE;
  }
  return pol_dataset_has(data, POL_QUANTITY_ICE);
}

static const char *
get_advice(const PolPassage *passage, PolClosure reason, PolPosition place)
{
  const PolGivenMesh *given = passage->request->mesh;

  if (given != NULL && reason != POL_CLOSED_MARGIN && reason != POL_CLOSED_LATE &&
      (given->waters != NULL || reason == POL_CLOSED_NO_DATA))
    return _("Move the waypoint, or open another mesh.");
  if (reason == POL_CLOSED_NO_DATA && is_wrong_hemisphere(passage->request->data, place))
    return place.lat_deg > 0 ? _("The ice data is for the Antarctic. Open an Arctic file.")
                             : _("The ice data is for the Arctic. Open an Antarctic file.");
  return pol_closure_get_advice(reason);
}

static void
refuse(PolPassage *passage, PolRefusal refusal, const char *cause)
{
  refusal.text = g_strjoin(" ", cause, get_advice(passage, refusal.reason, refusal.place), NULL);
  if (refusal.reason == POL_CLOSED_NO_DATA && passage->request->mesh == NULL &&
      !passage->request->settings.allow_unknown &&
      !is_wrong_hemisphere(passage->request->data, refusal.place))
    refusal.remedy.kind = POL_REMEDY_ALLOW_UNKNOWN;
  g_clear_pointer(&passage->refusal, pol_refusal_free);
  passage->refusal = g_memdup2(&refusal, sizeof refusal);
}

/* Of the cells beside @place, the nearest that is closed by more than land and its margin; else one
 * of margin; else POL_NONE. */
static guint
find_closed_beside(const PolFairway *fairway, PolPosition place)
{
  PolPoint point = pol_mercator_from_position(place);
  g_autoptr(GArray) cells = pol_fairway_find_beside(fairway, point, POL_MAX_MOVE_NM * POL_NM_M);
  double least_m = INFINITY;
  guint nearest = POL_NONE;

  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    PolClosure closure = fairway->rates[cell].closure;
    double distance_m = pol_rect_distance_m(&fairway->rects[cell], point) +
                        (closure == POL_CLOSED_MARGIN ? 2 * POL_MAX_MOVE_NM * POL_NM_M : 0);

    if (closure != POL_OPEN && closure != POL_CLOSED_LAND && distance_m < least_m) {
      least_m = distance_m;
      nearest = cell;
    }
  }
  return nearest;
}

/* A place ashore is shut in by whatever closes the water beside it. */
static PolClosure
find_closure(const PolPassage *passage, const PolFairway *fairway, PolPosition place,
             double *ice_pct, double *rio)
{
  const PolMesh *mesh = pol_waters_get_mesh(fairway->waters);
  guint cell =
      pol_tiling_locate(fairway->tiling, pol_mercator_from_position((PolPosition){
                                             CLAMP(place.lat_deg, -89.89, 89.89), place.lon_deg}));

  if (fairway->coast != NULL &&
      (pol_coast_is_land(fairway->coast, place) ||
       (cell != POL_NONE && fairway->rates[cell].closure == POL_CLOSED_LAND))) {
    cell = find_closed_beside(fairway, place);
    if (cell == POL_NONE)
      return pol_coast_is_land(fairway->coast, place) ? POL_CLOSED_LAND : POL_CLOSED_MARGIN;
  }
  if (cell == POL_NONE)
    return POL_CLOSED_NO_DATA;
  *ice_pct = pol_cell_get_worst_ice(pol_mesh_get_cell(mesh, fairway->mesh_cells[cell]));
  *rio =
      pol_cell_get_rio(pol_mesh_get_cell(mesh, fairway->mesh_cells[cell]), &passage->request->ship);
  return fairway->rates[cell].closure == POL_OPEN ? POL_CLOSED_MARGIN
                                                  : fairway->rates[cell].closure;
}

void
pol_refuse_stranded(PolPassage *passage, guint waypoint, const PolFairway *fairway)
{
  const PolStop *stop = pol_passage_get_stop(passage, waypoint);
  double ice_pct = NAN;
  double rio = NAN;
  PolClosure reason = pol_closure_tell_shoal(
      find_closure(passage, fairway, stop->asked, &ice_pct, &rio), fairway->coast, stop->asked);
  g_autofree char *where = pol_position_format(stop->asked);
  g_autofree char *cause = NULL;

  if (reason == POL_CLOSED_LAND)
    cause = g_strdup_printf(
        _("%s (%s) is on land, an ice shelf or a lake, with no open water within %d NM."),
        stop->name, where, POL_MAX_MOVE_NM);
  else if (reason == POL_CLOSED_ICE)
    cause =
        g_strdup_printf(_("%s (%s) is in ice of %.0f %%, over the ship’s limit of %g %%, with no "
                          "open water within %d NM."),
                        stop->name, where, ceil(ice_pct),
                        pol_waters_get_ship(passage->waters)->max_ice_pct, POL_MAX_MOVE_NM);
  else if (reason == POL_CLOSED_NO_DATA)
    cause = g_strdup_printf(_("There is no data at %s (%s), and no open water within %d NM."),
                            stop->name, where, POL_MAX_MOVE_NM);
  else if (reason == POL_CLOSED_POLARIS)
    cause = g_strdup_printf(_("%s (%s) is in ice with an RIO of %.0f for ice class %s, below the "
                              "least allowed of %.0f, with no open water within %d NM."),
                            stop->name, where, floor(rio + 1e-3), get_class(passage),
                            get_least_rio(passage), POL_MAX_MOVE_NM);
  else if (reason != POL_CLOSED_MARGIN)
    cause = g_strdup_printf(_("%s (%s) is in closed water (%s), with no open water within %d NM."),
                            stop->name, where, pol_closure_get_label(reason), POL_MAX_MOVE_NM);
  else
    cause = g_strdup_printf(_("No water within %d NM of %s (%s) is clear of the safety margin."),
                            POL_MAX_MOVE_NM, stop->name, where);
  refuse(passage, (PolRefusal){reason, waypoint, stop->asked}, cause);
}

void
pol_refusal_add_remedy(PolPassage *passage, const PolBarrier *barrier, gboolean has_sea_way)
{
  const PolRequest *request = passage->request;
  PolRefusal *refusal = passage->refusal;
  PolPosition edge = pol_mercator_to_position(barrier->edge.point);
  PolPosition beyond = pol_mercator_to_position(barrier->beyond);
  double across_m = pol_geodesic_distance_m(edge, beyond);
  double pixel_m;

  if (refusal->reason == POL_CLOSED_MARGIN && has_sea_way && !request->settings.narrows)
    refusal->remedy.kind = POL_REMEDY_NARROWS;
  if (pol_closure_is_ice(refusal->reason) && pol_closure_is_ice(barrier->reason) &&
      pol_may_be_false_ice(passage->sea, request->coast, pol_mercator_to_position(barrier->place),
                           MAX(barrier->ice_m, across_m / 2), &pixel_m)) {
    g_autofree char *text = refusal->text;

    refusal->text = g_strjoin(" ", text, pol_false_ice_get_advice(), NULL);
    refusal->remedy =
        pol_remedy_make_open_water(pol_geodesic_interpolate(edge, beyond, 0.5),
                                   (across_m + pixel_m) / 2 + 2 * request->settings.margin_m);
  }
}

void
pol_refuse_cut_off(PolPassage *passage, guint waypoint, const PolBarrier *barrier)
{
  const PolRequest *request = passage->request;
  const char *name = pol_passage_get_stop(passage, waypoint)->name;
  const char *before = pol_passage_get_stop(passage, waypoint - 1)->name;
  PolPosition place = pol_mercator_to_position(barrier->place);
  g_autofree char *where = pol_position_format(place);
  g_autofree char *cause = NULL;

  if (pol_closure_tell_shoal(barrier->reason, passage->request->coast, place) != barrier->reason)
    cause = g_strdup_printf(_("%s is cut off from %s by charted shoals or dangers at %s."), name,
                            before, where);
  else if (barrier->reason == POL_CLOSED_LAND)
    cause = g_strdup_printf(_("%s is cut off from %s by land at %s."), name, before, where);
  else if (barrier->reason == POL_CLOSED_ICE)
    cause = g_strdup_printf(_("%s is cut off from %s by ice at %s: up to %.0f %%, over the ship’s "
                              "limit of %g %%."),
                            name, before, where, ceil(barrier->worst_ice_pct),
                            pol_waters_get_ship(passage->waters)->max_ice_pct);
  else if (barrier->reason == POL_CLOSED_NO_DATA)
    cause = g_strdup_printf(_("%s is cut off from %s by water with no data at %s."), name, before,
                            where);
  else if (barrier->reason == POL_CLOSED_POLARIS)
    cause = g_strdup_printf(_("%s is cut off from %s at %s by ice with an RIO down to %.0f for ice "
                              "class %s, below the least allowed of %.0f."),
                            name, before, where, floor(barrier->least_rio + 1e-3),
                            get_class(passage), get_least_rio(passage));
  else if (barrier->reason != POL_CLOSED_MARGIN)
    cause = g_strdup_printf(_("%s is cut off from %s by closed water (%s) at %s."), name, before,
                            pol_closure_get_label(barrier->reason), where);
  else if (pol_request_get_land_margin_m(request, 0) < request->settings.margin_m)
    cause =
        g_strdup_printf(_("%s is cut off from %s at %s, where the way has less than about 150 m "
                          "on either side to land, or less than the margin of %g NM to closed "
                          "water."),
                        name, before, where, request->settings.margin_m / POL_NM_M);
  else
    cause =
        g_strdup_printf(_("%s is cut off from %s at %s, where the way between land or ice is too "
                          "narrow for a margin of %g NM."),
                        name, before, where, request->settings.margin_m / POL_NM_M);
  refuse(passage, (PolRefusal){barrier->reason, waypoint, place}, cause);
}

void
pol_refuse_current(PolPassage *passage, guint waypoint, PolPosition place)
{
  g_autofree char *where = pol_position_format(place);
  g_autofree char *cause =
      g_strdup_printf(_("%s cannot be reached: beyond %s the current is too strong for the ship."),
                      pol_passage_get_stop(passage, waypoint)->name, where);

  refuse(passage, (PolRefusal){POL_CLOSED_CURRENT, waypoint, place}, cause);
}

void
pol_refuse_overtaken(PolPassage *passage, guint waypoint, PolPosition place)
{
  g_autofree char *where = pol_position_format(place);
  g_autofree char *cause = g_strdup_printf(
      _("%s cannot be reached: near %s the water closes on her, and she has nowhere to wait."),
      pol_passage_get_stop(passage, waypoint)->name, where);

  refuse(passage, (PolRefusal){POL_CLOSED_ICE, waypoint, place}, cause);
}

void
pol_refusal_add_dates(PolPassage *passage, PolTime time, PolTime last)
{
  g_autofree char *text = passage->refusal->text;
  g_autofree char *date = pol_time_format_date(time);
  g_autofree char *last_date = pol_time_format_date(last);

  if (passage->refusal->reason == POL_CLOSED_LAND)
    passage->refusal->text = g_steal_pointer(&text);
  else
    passage->refusal->text = g_strdup_printf(
        _("%s That is on %s. No route was found by waiting either, in the data up to %s."), text,
        date, last_date);
}

void
pol_refuse_late(PolPassage *passage, guint waypoint)
{
  PolTime latest = g_array_index(passage->request->waypoints, PolWaypoint, waypoint).latest;
  /* Rounded up, so that it can be given as the deadline. */
  PolTime earliest = pol_passage_get_arrival_at(passage, waypoint) + 59;
  g_autofree char *asked = pol_time_format_minute(latest);
  g_autofree char *possible = pol_time_format_minute(earliest - earliest % 60);
  g_autofree char *cause =
      g_strdup_printf(_("%s cannot be reached by %s UTC. The earliest arrival is %s UTC."),
                      pol_passage_get_stop(passage, waypoint)->name, asked, possible);

  refuse(passage,
         (PolRefusal){POL_CLOSED_LATE, waypoint, pol_passage_get_stop(passage, waypoint)->position},
         cause);
}
