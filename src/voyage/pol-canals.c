#include "voyage/pol-canals.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-units.h"

#define REACH_M 400.0

static const PolPosition suez[] = {
    {31.42, 32.42}, {31.25, 32.36}, {31.10, 32.31}, {30.81, 32.32}, {30.70, 32.34}, {30.57, 32.31},
    {30.44, 32.36}, {30.26, 32.45}, {30.19, 32.57}, {29.98, 32.59}, {29.93, 32.56}, {29.78, 32.54},
};
static const PolPosition panama[] = {
    {9.46, -79.92}, {9.31, -79.92}, {9.21, -79.92}, {9.18, -79.85}, {9.12, -79.80},
    {9.11, -79.70}, {9.02, -79.61}, {8.95, -79.57}, {8.89, -79.52}, {8.83, -79.48},
};
static const PolPosition kiel[] = {
    {53.99, 8.25}, {53.96, 8.62},  {53.86, 8.75},  {53.84, 8.92},  {53.88, 9.13},
    {53.98, 9.29}, {54.12, 9.33},  {54.21, 9.56},  {54.29, 9.67},  {54.36, 9.80},
    {54.34, 9.97}, {54.37, 10.05}, {54.36, 10.16}, {54.44, 10.23}, {54.50, 10.30},
};

/* The speeds are over the whole transit, locks included but not the wait for a turn. */
static const struct {
  const char *id;
  const char *label;
  const PolPosition *points;
  guint n_points;
  double speed_kn;
  double length_m;
  double beam_m;
  double draught_m;
} canals[] = {
    {"suez", N_("Suez Canal"), suez, G_N_ELEMENTS(suez), 8, 400, 77.5, 20.1},
    {"panama", N_("Panama Canal"), panama, G_N_ELEMENTS(panama), 5, 366, 51.25, 15.2},
    {"kiel", N_("Kiel Canal"), kiel, G_N_ELEMENTS(kiel), 8, 235, 32.5, 9.5},
};

const char *
pol_canal_get_id(PolCanal canal)
{
  return canals[canal].id;
}

const char *
pol_canal_get_label(PolCanal canal)
{
  return _(canals[canal].label);
}

PolWay *
pol_canal_new_way(PolCanal canal)
{
  return pol_way_new(POL_WAY_CANAL, pol_canal_get_label(canal), canals[canal].points,
                     canals[canal].n_points, REACH_M, canals[canal].speed_kn * POL_KNOT_MPS, NULL);
}

gboolean
pol_canal_admits(PolCanal canal, const PolShip *ship)
{
  return ship->length_m <= canals[canal].length_m && ship->beam_m <= canals[canal].beam_m &&
         ship->draught_m <= canals[canal].draught_m;
}
