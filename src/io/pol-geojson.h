/* Passages as GeoJSON (RFC 7946). docs/command-line.md lists the properties. */
#pragma once

#include "voyage/pol-passage.h"

/* The UTF-8 text of a FeatureCollection: the route, cut where it crosses 180°, then a point for
 * each waypoint. @load_ms is the time that reading the data took. Under a refusal the route has
 * neither geometry nor totals, so that part of a passage is never taken for the whole. */
GBytes *pol_geojson_write(const PolPassage *passage, double load_ms);
