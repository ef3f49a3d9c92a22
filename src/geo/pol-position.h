/* Places and areas on the Earth (WGS 84). */
#pragma once

#include <glib.h>

typedef struct {
  double lat_deg; /* −90 to 90 */
  double lon_deg; /* −180 up to 180 in results; any value is accepted */
} PolPosition;

/* Between two parallels and two meridians. West is at most east, and at most 360° from it, so a
 * box across 180° has a side outside ±180. */
typedef struct {
  double south_deg;
  double west_deg;
  double north_deg;
  double east_deg;
} PolBox;

/* The same meridian, from −180 up to but not including 180. */
double pol_wrap_lon(double lon_deg);

/* Sides included, whichever turn of the globe the longitude is given in. */
gboolean pol_box_contains(const PolBox *box, PolPosition position);

PolPosition pol_box_get_centre(const PolBox *box);

/* The least box that holds both. Its west is from −180 up to 180. */
PolBox pol_box_join(PolBox a, PolBox b);

/* Holds all that is within about @radius_m of @centre. */
PolBox pol_box_around(PolPosition centre, double radius_m);
