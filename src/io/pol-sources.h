/* What a request is planned from, as output files state it. */
#pragma once

#include "io/pol-json-writer.h"
#include "voyage/pol-request.h"

/* Whether its mesh or its grids give any ice concentration. */
gboolean pol_sources_have_ice(const PolRequest *request);

/* A vessel mesh's own ship, or else the request's. */
const PolShip *pol_sources_get_ship(const PolRequest *request);

/* The name of its field in JSON: "ice_pct", "depth_m". */
const char *pol_sources_name_quantity(PolQuantity quantity);

/* Adds the member "sources": its mesh, or each of its layers and areas. */
void pol_sources_add_to_json(PolJsonWriter *json, const PolRequest *request);
