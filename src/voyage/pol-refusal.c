#include "voyage/pol-refusal.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "route/pol-rating.h"
#include "voyage/pol-planner.h"

#define FALSE_ICE_PIXELS 3
#define FINEST_MICROWAVE_M 3000.0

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
get_remedy(const PolPassage *passage, PolClosure reason, PolPosition place)
{
  const PolGivenMesh *given = passage->request->mesh;

  if (reason == POL_CLOSED_LATE)
    return _("Allow more time, leave earlier, or raise her planned speed.");
  if (given != NULL && reason != POL_CLOSED_MARGIN &&
      (given->waters != NULL || reason == POL_CLOSED_NO_DATA))
    return _("Move the waypoint, or open another mesh.");
  switch (reason) {
  case POL_CLOSED_ICE:
    return _("Move the waypoint, choose another date, or raise the ice limit if the ship allows.");
  case POL_CLOSED_NO_DATA:
    if (!is_wrong_hemisphere(passage->request->data, place))
      return _("Open ice data that covers it, or allow unknown water.");
    return place.lat_deg > 0 ? _("The ice data is for the Antarctic. Open an Arctic file.")
                             : _("The ice data is for the Arctic. Open an Antarctic file.");
  case POL_CLOSED_POLARIS:
    return _("A higher ice class, an icebreaker’s escort, or a truer ice thickness if it is only "
             "assumed, may open a route.");
  case POL_CLOSED_BESET:
    return _(
        "An icebreaker’s track, or a truer ice thickness if it is only assumed, may open a route.");
  case POL_CLOSED_WAVES:
  case POL_CLOSED_WIND:
    return _("Choose another departure, or raise the limit if the ship "
             "allows.");
  case POL_CLOSED_SHOAL:
    return _("Move the waypoint to deeper water, or open finer depths.");
  case POL_CLOSED_ICEBERG:
    return _("Move the waypoint, or keep a smaller stand-off.");
  case POL_CLOSED_AVOID:
    return _("Move the waypoint, or remove the area.");
  case POL_CLOSED_MARGIN:
    return _("A smaller margin may open a route.");
  case POL_CLOSED_CURRENT:
    return _("A higher speed may open a route.");
  default:
    return _("Move the waypoint to the open sea.");
  }
}

static void
refuse(PolPassage *passage, PolRefusal refusal, const char *cause)
{
  refusal.text = g_strjoin(" ", cause, get_remedy(passage, refusal.reason, refusal.place), NULL);
  g_clear_pointer(&passage->refusal, pol_refusal_free);
  passage->refusal = g_memdup2(&refusal, sizeof refusal);
}

static PolClosure
find_closure(const PolPassage *passage, PolPosition place, double *ice_pct, double *rio)
{
  const PolMesh *mesh = pol_waters_get_mesh(passage->waters);
  guint cell = pol_mesh_locate(mesh, place);
  PolClosure closure;

  if (passage->sea != NULL && passage->request->coast != NULL &&
      pol_coast_is_land(passage->request->coast, place))
    return POL_CLOSED_LAND;
  if (cell == POL_NONE)
    cell = pol_mesh_locate(mesh, (PolPosition){CLAMP(place.lat_deg, -89.89, 89.89), place.lon_deg});
  if (cell == POL_NONE)
    return POL_CLOSED_NO_DATA;
  *ice_pct = pol_cell_get_worst_ice(pol_mesh_get_cell(mesh, cell));
  *rio = pol_cell_get_rio(pol_mesh_get_cell(mesh, cell), &passage->request->ship);
  closure = pol_waters_get_rates(passage->waters, cell)->closure;
  return closure == POL_OPEN ? POL_CLOSED_MARGIN : closure;
}

void
pol_refuse_stranded(PolPassage *passage, guint waypoint)
{
  const PolStop *stop = pol_passage_get_stop(passage, waypoint);
  double ice_pct = NAN;
  double rio = NAN;
  PolClosure reason = find_closure(passage, stop->asked, &ice_pct, &rio);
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

/* Microwave products show false ice in the pixel or two beside a coast. */
static gboolean
may_be_false_ice(const PolPassage *passage, const PolBarrier *barrier)
{
  PolPosition place = pol_mercator_to_position(barrier->place);
  PolBox spot = {place.lat_deg - 0.01, place.lon_deg - 0.01, place.lat_deg + 0.01,
                 place.lon_deg + 0.01};
  double pixel_m;
  PolRect near;
  PolBox box;

  if (barrier->reason != POL_CLOSED_ICE || passage->sea == NULL || passage->request->coast == NULL)
    return FALSE;
  pixel_m = pol_sea_survey(passage->sea, &spot).ice_pixel_m;
  if (pixel_m < FINEST_MICROWAVE_M || barrier->ice_m > FALSE_ICE_PIXELS * pixel_m || isinf(pixel_m))
    return FALSE;
  near = pol_rect_around(
      barrier->place,
      MIN(FALSE_ICE_PIXELS * pixel_m / pol_mercator_parallel(barrier->place.y).scale_m, 0.1));
  box = pol_rect_to_box(&near);
  return pol_coast_classify(passage->request->coast, &box) != POL_GROUND_WATER;
}

void
pol_refusal_doubt_ice(PolPassage *passage, const PolBarrier *barrier)
{
  g_autofree char *text = passage->refusal->text;

  passage->refusal->text =
      g_strjoin(" ", text,
                passage->refusal->reason == POL_CLOSED_ICE && may_be_false_ice(passage, barrier)
                    ? _("Only pixels beside the coast are in the way, and there satellites often "
                        "show ice that is not real.")
                    : NULL,
                NULL);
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

  if (barrier->reason == POL_CLOSED_LAND)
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
