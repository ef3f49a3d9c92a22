#include "voyage/pol-request.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"

/* Finely split shore stands out from the true coast by up to a cell, so that cell is kept below the
 * margin, within these bounds. */
#define FINE_SHORE_SHARE 0.4
#define LEAST_FINE_SHORE_M 200.0
#define MOST_FINE_SHORE_M 1000.0

const char *
pol_objective_get_id(PolObjective objective)
{
  static const char *const ids[] = {"time", "fuel", "distance"};

  return ids[objective];
}

const char *
pol_method_get_id(PolMethod method)
{
  static const char *const ids[] = {"best", "mesh-optimal"};

  return ids[method];
}

PolWeights
pol_objective_get_weights(PolObjective objective)
{
  return (PolWeights){
      .per_m = objective == POL_OBJECTIVE_DISTANCE,
      .per_s = objective == POL_OBJECTIVE_TIME,
      .per_kg = objective == POL_OBJECTIVE_FUEL,
  };
}

static void
clear_waypoint(gpointer waypoint)
{
  g_free(((PolWaypoint *)waypoint)->name);
}

PolRequest *
pol_request_new(void)
{
  PolRequest *request = g_new0(PolRequest, 1);

  request->data = pol_dataset_new(NULL, 0);
  request->ship = pol_ship_sda();
  request->settings = (PolSettings){
      .objective = POL_OBJECTIVE_TIME,
      .method = POL_METHOD_BEST,
      .depart = POL_TIME_NONE,
      .average_days = 14, /* Smith et al. 2022, section 6.1.2 */
      .thickness_m = NAN,
      .margin_m = 0.5 * POL_NM_M,
      .thin_pct = 0.2,
      .max_iterations = 200,
  };
  request->waypoints = g_array_new(FALSE, FALSE, sizeof(PolWaypoint));
  g_array_set_clear_func(request->waypoints, clear_waypoint);
  return request;
}

PolRequest *
pol_request_copy(const PolRequest *request)
{
  PolRequest *copy = pol_request_new();

  pol_request_set_data(copy, request->data);
  pol_request_set_world(copy, request->coast, request->relief);
  pol_request_set_mesh(copy, request->mesh);
  copy->ship = request->ship;
  copy->settings = request->settings;
  for (guint i = 0; i < request->waypoints->len; i++) {
    const PolWaypoint *waypoint = &g_array_index(request->waypoints, PolWaypoint, i);

    pol_request_add_waypoint(copy, waypoint->name, waypoint->position);
  }
  return copy;
}

void
pol_request_free(PolRequest *request)
{
  pol_request_set_world(request, NULL, NULL);
  pol_request_set_mesh(request, NULL);
  pol_dataset_unref(request->data);
  g_array_unref(request->waypoints);
  g_free(request);
}

void
pol_request_set_data(PolRequest *request, PolDataset *data)
{
  g_autoptr(PolDataset) old = request->data;

  request->data = pol_dataset_ref(data);
}

void
pol_request_set_mesh(PolRequest *request, PolGivenMesh *mesh)
{
  g_autoptr(PolGivenMesh) old = request->mesh;

  request->mesh = mesh != NULL ? pol_given_mesh_ref(mesh) : NULL;
}

void
pol_request_set_world(PolRequest *request, PolCoast *coast, PolRelief *relief)
{
  g_autoptr(PolCoast) old_coast = request->coast;
  g_autoptr(PolRelief) old_relief = request->relief;

  request->coast = coast != NULL ? pol_coast_ref(coast) : NULL;
  request->relief = relief != NULL ? pol_relief_ref(relief) : NULL;
}

void
pol_request_insert_waypoint(PolRequest *request, guint index, const char *name,
                            PolPosition position)
{
  PolWaypoint waypoint = {g_strdup(name), position};

  g_array_insert_val(request->waypoints, index, waypoint);
}

void
pol_request_add_waypoint(PolRequest *request, const char *name, PolPosition position)
{
  pol_request_insert_waypoint(request, request->waypoints->len, name, position);
}

guint
pol_request_get_objectives(const PolRequest *request)
{
  guint rivals = 1U << POL_OBJECTIVE_TIME | 1U << POL_OBJECTIVE_FUEL;

  return 1U << request->settings.objective | (request->settings.with_rival ? rivals : 0);
}

gboolean
pol_request_is_synthetic(const PolRequest *request)
{
  return request->mesh != NULL ? request->mesh->synthetic : pol_dataset_is_synthetic(request->data);
}

PolTime
pol_request_get_departure(const PolRequest *request)
{
  PolTime first =
      request->mesh != NULL ? request->mesh->first : pol_dataset_get_first_time(request->data);

  if (request->settings.depart != POL_TIME_NONE)
    return request->settings.depart;
  /* On the hour, so that one plan after another can share its work. */
  return first != POL_TIME_NONE ? first : g_get_real_time() / G_TIME_SPAN_HOUR * POL_HOUR_S;
}

PolSeaOptions
pol_request_get_sea_options(const PolRequest *request)
{
  const PolSettings *settings = &request->settings;

  return (PolSeaOptions){pol_request_get_departure(request), settings->average_days,
                         settings->allow_unknown, settings->thickness_m};
}

PolSea *
pol_request_new_sea(const PolRequest *request)
{
  PolSeaOptions options = pol_request_get_sea_options(request);

  return pol_sea_new(request->data, &options);
}

gboolean
pol_request_has_sea(const PolRequest *request, const PolSea *sea)
{
  PolSeaOptions options = pol_request_get_sea_options(request);

  return pol_sea_get_dataset(sea) == request->data &&
         pol_sea_options_equal(pol_sea_get_options(sea), &options);
}

PolSplitRules
pol_request_get_split_rules(const PolRequest *request, const PolSea *sea)
{
  return (PolSplitRules){
      .sea = sea,
      .coast = request->coast,
      .ice_limit_pct = request->ship.max_ice_pct,
      .min_depth_m = request->ship.min_depth_m,
      .min_cell_m = request->settings.min_cell_m,
      .fine_shore_m = CLAMP(FINE_SHORE_SHARE * request->settings.margin_m, LEAST_FINE_SHORE_M,
                            MOST_FINE_SHORE_M),
  };
}

gboolean
pol_request_validate_settings(const PolRequest *request, GError **error)
{
  const PolSettings *settings = &request->settings;

  return pol_ship_validate(&request->ship, error) &&
         pol_check_range(settings->min_cell_m / POL_NM_M, 0, 200,
                         _("The smallest cell in nautical miles"), error) &&
         pol_check_range(settings->margin_m / POL_NM_M, 0, 50, _("The margin in nautical miles"),
                         error) &&
         pol_check_range(settings->thin_pct, 0, 50, _("The thinning in per cent"), error) &&
         pol_check_range(settings->average_days, 0, 366, _("The number of days averaged"), error) &&
         (isnan(settings->thickness_m) || pol_check_range(settings->thickness_m, 0.01, 20,
                                                          _("The ice thickness in metres"), error));
}

gboolean
pol_request_validate(const PolRequest *request, GError **error)
{
  if (request->waypoints->len < 2) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("A passage needs at least two waypoints."));
    return FALSE;
  }
  for (guint i = 0; i < request->waypoints->len; i++) {
    PolPosition position = pol_request_get_position(request, i);

    if (!(fabs(position.lat_deg) <= 90) || !isfinite(position.lon_deg)) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("Waypoint %u is not on the Earth."),
                  i + 1);
      return FALSE;
    }
  }
  return pol_request_validate_settings(request, error);
}
