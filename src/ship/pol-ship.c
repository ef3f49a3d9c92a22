#include "ship/pol-ship.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"

#define GRAVITY_MPS2 9.81
#define KILONEWTON_N 1000.0

PolShip
pol_ship_sda(void)
{
  return (PolShip){
      .name = "RRS Sir David Attenborough",
      .ice_class = "PC5",
      .speed_mps = 13 * POL_KNOT_MPS,
      .beam_m = 24,
      .force_limit_n = 96634.5,
      .max_ice_pct = 80,
      .min_depth_m = 10,
      .hull = {.k = 4.4, .b = -0.8267, .n = 2},
      /* Smith et al. 2022, eq. 69, which is in tonnes a day, knots and kilonewtons. */
      .fuel =
          {
              .base = 6.0 * POL_TPD_KGPS,
              .per_speed = -0.132 * POL_TPD_KGPS / POL_KNOT_MPS,
              .per_speed2 = 0.113 * POL_TPD_KGPS / (POL_KNOT_MPS * POL_KNOT_MPS),
              .per_force = 0.042 * POL_TPD_KGPS / KILONEWTON_N,
              .per_force2 = 0.003 * POL_TPD_KGPS / (KILONEWTON_N * KILONEWTON_N),
          },
  };
}

gboolean
pol_ship_find_preset(const char *name, PolShip *ship, GError **error)
{
  if (g_ascii_strcasecmp(name, "sda") == 0) {
    *ship = pol_ship_sda();
    return TRUE;
  }
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("There is no ship called “%s”. The built-in ships are: %s."), name, "sda");
  return FALSE;
}

gboolean
pol_ship_validate(const PolShip *ship, GError **error)
{
  return pol_check_range(ship->speed_mps / POL_KNOT_MPS, 0.1, 50, _("The speed in knots"), error) &&
         pol_check_range(ship->max_ice_pct, 0, 100, _("The ice limit in per cent"), error) &&
         pol_check_range(ship->beam_m, 0.1, 100, _("The beam in metres"), error) &&
         pol_check_range(ship->force_limit_n, 1, 1e9, _("The force limit in newtons"), error) &&
         pol_check_range(ship->min_depth_m, 0, 11000, _("The least depth in metres"), error);
}

gboolean
pol_ship_equal(const PolShip *a, const PolShip *b)
{
  return g_str_equal(a->name, b->name) && g_str_equal(a->ice_class, b->ice_class) &&
         a->speed_mps == b->speed_mps && a->beam_m == b->beam_m &&
         a->force_limit_n == b->force_limit_n && a->max_ice_pct == b->max_ice_pct &&
         a->min_depth_m == b->min_depth_m && a->hull.k == b->hull.k && a->hull.b == b->hull.b &&
         a->hull.n == b->hull.n && a->fuel.base == b->fuel.base &&
         a->fuel.per_speed == b->fuel.per_speed && a->fuel.per_speed2 == b->fuel.per_speed2 &&
         a->fuel.per_force == b->fuel.per_force && a->fuel.per_force2 == b->fuel.per_force2;
}

/* Colbourne's formula: Smith et al. 2022, eq. 1 to 3. */
static double
pack_resistance_n(const PolShip *ship, double share, double thickness_m, double density_kgm3)
{
  double speed_mps = ship->speed_mps;
  double froude = speed_mps / sqrt(GRAVITY_MPS2 * thickness_m * share);
  double coefficient = ship->hull.k * pow(froude, ship->hull.b);

  return 0.5 * coefficient * density_kgm3 * ship->beam_m * thickness_m * speed_mps * speed_mps *
         pow(share, ship->hull.n);
}

static double
fuel_kgps(const PolFuelCurve *curve, double speed_mps, double resistance_n)
{
  return curve->base + speed_mps * (curve->per_speed + speed_mps * curve->per_speed2) +
         resistance_n * (curve->per_force + resistance_n * curve->per_force2);
}

PolPerformance
pol_ship_perform(const PolShip *ship, double ice_pct, double thickness_m, double density_kgm3)
{
  PolPerformance result = {.speed_mps = ship->speed_mps};

  if (ice_pct > 0 && thickness_m > 0)
    result.resistance_n = pack_resistance_n(ship, ice_pct / 100, thickness_m, density_kgm3);
  /* Resistance grows as speed to the power 2 + b, which is eq. 4. */
  if (result.resistance_n > ship->force_limit_n) {
    result.speed_mps *= pow(ship->force_limit_n / result.resistance_n, 1 / (2 + ship->hull.b));
    result.resistance_n = ship->force_limit_n;
  }
  result.fuel_kgps = fuel_kgps(&ship->fuel, result.speed_mps, result.resistance_n);
  return result;
}
