#include "render/pol-look.h"

#include <math.h>

#include "geo/pol-units.h"

/* Less than this would be read out as 0 %. */
#define LEAST_ICE_PCT 0.5

/* Where the want of an ice layer matters; see PolAssumed. */
#define POLAR_SOUTH_DEG (-55)
#define POLAR_NORTH_DEG 40

static int
band_of(double share)
{
  return share > 0 ? (int)MIN(share * POL_N_BANDS, POL_N_BANDS - 1) : 0;
}

double
pol_scene_get_ice_limit_pct(const PolScene *scene)
{
  if (scene->waters != NULL)
    return pol_waters_get_ship(scene->waters)->max_ice_pct;
  return scene->has_ice_limit ? scene->ice_limit_pct : INFINITY;
}

PolLook
pol_look_of_conditions(const PolScene *scene, const PolConditions *conditions, double lat_deg)
{
  gboolean polar = lat_deg < POLAR_SOUTH_DEG || lat_deg > POLAR_NORTH_DEG;
  gboolean show_closed = scene->show & POL_SHOW_CLOSED;
  PolLook look = {POL_FILL_SEA, POL_MARK_NONE};

  /* Whatever is switched off, unknown water never looks like open water. */
  if (isnan(conditions->ice_pct))
    return (PolLook){POL_FILL_UNKNOWN, show_closed ? POL_MARK_CLOSED_UNKNOWN : POL_MARK_NONE};
  if (polar && conditions->assumed & (POL_ASSUMED_ALLOWED | POL_ASSUMED_NO_ICE_LAYER))
    return (PolLook){POL_FILL_UNKNOWN, POL_MARK_NONE};

  /* Where there is no speed or fuel to show, the ice tells why. */
  if (scene->show & (POL_SHOW_ICE | POL_SHOW_SPEED | POL_SHOW_FUEL) &&
      conditions->ice_pct >= LEAST_ICE_PCT)
    look.fill = POL_FILL_ICE + band_of(conditions->ice_pct / 100.0);
  if (scene->show & POL_SHOW_ICE &&
      conditions->assumed & (POL_ASSUMED_NEARBY_ICE | POL_ASSUMED_POLE_ICE))
    look.mark = POL_MARK_ASSUMED;
  if (show_closed && conditions->ice_pct > pol_scene_get_ice_limit_pct(scene))
    look.mark = POL_MARK_CLOSED_ICE;
  return look;
}

double
pol_look_most_fuel_kgps(const PolShip *ship)
{
  const PolFuelCurve *fuel = &ship->fuel;
  double speed_mps = ship->speed_mps, force_n = ship->force_limit_n;
  double most_kgps = fuel->base + (fuel->per_speed + fuel->per_speed2 * speed_mps) * speed_mps +
                     (fuel->per_force + fuel->per_force2 * force_n) * force_n;
  double step_kgps = POL_N_BANDS * POL_TPD_KGPS;

  return ceil(most_kgps / step_kgps) * step_kgps;
}

static PolMark
mark_of_closure(PolClosure closure)
{
  if (closure == POL_CLOSED_ICE)
    return POL_MARK_CLOSED_ICE;
  if (closure == POL_CLOSED_NO_DATA)
    return POL_MARK_CLOSED_UNKNOWN;
  return closure == POL_CLOSED_LAND ? POL_MARK_SHORE : POL_MARK_CLOSED_OTHER;
}

PolLook
pol_look_in_cell(const PolScene *scene, guint cell, PolLook look)
{
  const PolRates *rates = pol_waters_get_rates(scene->waters, cell);
  const PolShip *ship = pol_waters_get_ship(scene->waters);

  if (scene->given != NULL && rates->closure == POL_CLOSED_LAND)
    return (PolLook){POL_FILL_LAND, POL_MARK_NONE};
  if (rates->closure != POL_OPEN) {
    if (rates->closure == POL_CLOSED_NO_DATA)
      look.fill = POL_FILL_UNKNOWN;
    /* Heavy or unknown ice says more than that the shore is near. */
    if (scene->show & POL_SHOW_CLOSED &&
        (rates->closure != POL_CLOSED_LAND || look.mark <= POL_MARK_ASSUMED))
      look.mark = mark_of_closure(rates->closure);
    return look;
  }
  if (scene->given != NULL && look.fill == POL_FILL_UNKNOWN)
    look = (PolLook){POL_FILL_UNSEEN, POL_MARK_ASSUMED};
  if (look.mark == POL_MARK_CLOSED_ICE)
    look.mark = POL_MARK_NONE;
  if (scene->show & (POL_SHOW_SPEED | POL_SHOW_FUEL) && look.fill == POL_FILL_UNKNOWN)
    look.mark = POL_MARK_ASSUMED;
  if (scene->show & POL_SHOW_SPEED)
    look.fill = POL_FILL_EFFORT + band_of(1 - rates->speed_mps / ship->speed_mps);
  else if (scene->show & POL_SHOW_FUEL)
    look.fill = POL_FILL_EFFORT + band_of(rates->fuel_kgps / pol_look_most_fuel_kgps(ship));
  return look;
}

static PolColour
fill_colour(const PolPalette *palette, int fill, double deepness)
{
  if (fill == POL_FILL_SEA)
    return pol_colour_mix(palette->shallow_sea, palette->deep_sea, deepness);
  if (fill == POL_FILL_UNKNOWN)
    return palette->unknown_sea;
  if (fill == POL_FILL_UNSEEN)
    return pol_colour_mix(palette->unknown_sea, palette->shallow_sea, 0.3);
  if (fill == POL_FILL_LAND)
    return palette->land;
  return fill < POL_FILL_EFFORT ? palette->ice[fill - POL_FILL_ICE]
                                : palette->effort[fill - POL_FILL_EFFORT];
}

PolColour
pol_look_colour(const PolPalette *palette, PolLook look, double deepness, guint x, guint y)
{
  static const double hatch[POL_PATTERN_PX] = {0.14, 0.5, 0.14};
  PolColour colour = fill_colour(palette, look.fill, deepness);

  switch (look.mark) {
  case POL_MARK_ASSUMED:
    return y % 4 == 0 && (x + y / 2) % 4 == 0 ? pol_colour_mix(colour, palette->ink, 0.35) : colour;
  case POL_MARK_CLOSED_ICE:
    /* Lines alone would be lost on the sea's blue. */
    if (look.fill == POL_FILL_SEA)
      colour = pol_colour_mix(colour, palette->paper, 0.6);
    return pol_colour_mix(colour, palette->closed_ice, hatch[(x + y) % POL_PATTERN_PX]);
  case POL_MARK_CLOSED_UNKNOWN:
    return (x + y) % POL_PATTERN_PX == 0 || (x - y) % POL_PATTERN_PX == 0
               ? pol_colour_mix(colour, palette->closed_unknown, 0.35)
               : colour;
  case POL_MARK_SHORE:
    return pol_colour_mix(colour, palette->land, (x - y) % 4 == 0 ? 0.4 : 0.1);
  case POL_MARK_CLOSED_OTHER:
    return pol_colour_mix(pol_colour_mix(colour, palette->paper, 0.45), palette->ink,
                          hatch[(x - y) % POL_PATTERN_PX]);
  default:
    return colour;
  }
}
