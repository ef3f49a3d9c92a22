#include "geo/pol-position.h"

#include <math.h>

#include "geo/pol-units.h"

double
pol_wrap_lon(double lon_deg)
{
  if (lon_deg >= -180 && lon_deg < 180)
    return lon_deg;
  lon_deg = remainder(lon_deg, 360);
  return lon_deg == 180 ? -180 : lon_deg;
}

gboolean
pol_box_contains(const PolBox *box, PolPosition position)
{
  return position.lat_deg >= box->south_deg && position.lat_deg <= box->north_deg &&
         fabs(pol_wrap_lon(position.lon_deg - (box->west_deg + box->east_deg) / 2)) <=
             (box->east_deg - box->west_deg) / 2;
}

PolPosition
pol_box_get_centre(const PolBox *box)
{
  return (PolPosition){(box->south_deg + box->north_deg) / 2,
                       pol_wrap_lon((box->west_deg + box->east_deg) / 2)};
}

PolBox
pol_box_join(PolBox a, PolBox b)
{
  double shift_deg = 360 * round((a.west_deg + a.east_deg - b.west_deg - b.east_deg) / 720);
  double west_deg = fmin(a.west_deg, b.west_deg + shift_deg);
  double width_deg = fmin(fmax(a.east_deg, b.east_deg + shift_deg) - west_deg, 360);

  west_deg = width_deg < 360 ? pol_wrap_lon(west_deg) : -180;
  return (PolBox){fmin(a.south_deg, b.south_deg), west_deg, fmax(a.north_deg, b.north_deg),
                  west_deg + width_deg};
}

PolBox
pol_box_around(PolPosition centre, double radius_m)
{
  double high_deg = radius_m / POL_WGS84_RADIUS_M / POL_DEGREE_RAD;
  double wide_deg =
      fmin(high_deg / cos(fmin(fabs(centre.lat_deg) + high_deg, 90) * POL_DEGREE_RAD), 180);

  return (PolBox){fmax(centre.lat_deg - high_deg, -90), centre.lon_deg - wide_deg,
                  fmin(centre.lat_deg + high_deg, 90), centre.lon_deg + wide_deg};
}
