#include "io/pol-passage-json.h"

#include <math.h>

#include "geo/pol-units.h"
#include "io/pol-sources.h"

#define DECIMALS 3

void
pol_passage_json_add_inputs(PolJsonWriter *json, const PolRequest *request)
{
  pol_sources_add_ship_to_json(json, pol_request_get_ship(request));
  pol_sources_add_ways_to_json(json, request);
  pol_sources_add_to_json(json, request);
}

void
pol_passage_json_add_assumptions(PolJsonWriter *json, const PolRequest *request)
{
  const PolSettings *settings = &request->settings;

  pol_json_open_object(json, "assumptions");
  pol_json_add_number(json, "margin_nm", settings->margin_m / POL_NM_M, DECIMALS);
  pol_json_add_number(json, "min_cell_nm", settings->min_cell_m / POL_NM_M, DECIMALS);
  pol_json_add_number(json, "thin_pct", settings->thin_pct, DECIMALS);
  pol_json_add_number(json, "turn_penalty_min", settings->turn_penalty_s / 60, DECIMALS);
  pol_json_add_number(json, "average_days", settings->average_days, DECIMALS);
  pol_json_add_number(json, "thickness_m", settings->thickness_m, DECIMALS);
  pol_json_add_boolean(json, "allow_unknown", settings->allow_unknown);
  pol_json_add_number(json, "max_iterations", settings->max_iterations, 0);
  pol_json_close(json);
}

void
pol_passage_json_add_prices(PolJsonWriter *json, const PolPrices *prices)
{
  if (!pol_prices_are_set(prices))
    return;
  pol_json_open_object(json, "prices");
  pol_json_add_exact(json, "fuel_per_t", prices->fuel_per_t, 1);
  pol_json_add_exact(json, "per_day", prices->per_day, 1);
  pol_json_add_exact(json, "escort_per_h", prices->escort_per_h, 1);
  pol_json_add_exact(json, "escort_per_nm", prices->escort_per_nm, 1);
  pol_json_add_exact(json, "escort_per_call", prices->escort_per_call, 1);
  pol_json_close(json);
}
