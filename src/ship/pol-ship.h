/* A ship: conditions in, speed and fuel out. A plain value, to be copied freely. */
#pragma once

#include <glib.h>

/* Constants of Colbourne's pack-ice resistance (Smith et al. 2022, table 1). */
typedef struct {
  double k;
  double b;
  double n;
} PolHull;

/* Fuel in kg/s: base + per_speed·v + per_speed2·v² + per_force·R + per_force2·R², for a speed v in
 * m/s and an ice resistance R in newtons. */
typedef struct {
  double base;
  double per_speed;
  double per_speed2;
  double per_force;
  double per_force2;
} PolFuelCurve;

typedef struct {
  char name[64];
  char ice_class[16];
  double speed_mps; /* planned, through the water */
  double beam_m;
  double force_limit_n; /* she slows down rather than meet more resistance than this */
  double max_ice_pct;
  double min_depth_m;
  PolHull hull;
  PolFuelCurve fuel;
} PolShip;

typedef struct {
  double speed_mps; /* through the water */
  double resistance_n;
  double fuel_kgps;
} PolPerformance;

/* RRS Sir David Attenborough, as in Smith et al. 2022. */
PolShip pol_ship_sda(void);

/* The built-in ship called @name; the error lists the names. */
gboolean pol_ship_find_preset(const char *name, PolShip *ship, GError **error);

/* Names the first figure that makes no sense. */
gboolean pol_ship_validate(const PolShip *ship, GError **error);

gboolean pol_ship_equal(const PolShip *a, const PolShip *b);

/* At her planned speed, or as fast as the ice allows. Does not apply max_ice_pct. */
PolPerformance pol_ship_perform(const PolShip *ship, double ice_pct, double thickness_m,
                                double density_kgm3);
