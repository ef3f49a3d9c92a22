/* The positions, lines and features of GeoJSON (RFC 7946). */
#pragma once

#include "geo/pol-rhumb.h"
#include "io/text/pol-json-writer.h"

/* [longitude, latitude], with the longitude from −180 up to 180. */
void pol_geojson_add_position(PolJsonWriter *json, const char *key, PolPosition position);

/* Opens a feature, and in it the properties, which begin with its @kind. */
void pol_geojson_open_feature(PolJsonWriter *json, const char *kind);

/* The member "geometry". @track is of PolPosition, joined by rhumb lines, and is cut at 180°. */
void pol_geojson_add_line(PolJsonWriter *json, const GArray *track);
void pol_geojson_add_point(PolJsonWriter *json, PolPosition position);

/* Arrays of at least two positions, of which none crosses 180° (RFC 7946, section 3.1.9). A point
 * on that meridian takes the sign of the side that its part lies on. */
GPtrArray *pol_track_cut_at_antimeridian(const GArray *track);
