#include "route/pol-waters.h"

#include <math.h>

#include "base/pol-parallel.h"

#define CELLS_PER_JOB 16384

/* Hopeful cells are slow, so that they are tried only where they would save a good deal. */
#define HOPEFUL_SPEED_SHARE 0.75F

struct _PolWaters {
  PolMesh *mesh;
  PolShip ship;
  gboolean hopeful;
  PolRates *rates;
};

/* Shore in closed ice counts as ice, since it is not split to tell which part is land. */
static PolClosure
find_closure(const PolWaters *waters, const PolCell *cell)
{
  if (cell->ground == POL_GROUND_LAND)
    return POL_CLOSED_LAND;
  if (isnan(cell->conditions.ice_pct))
    return POL_CLOSED_NO_DATA;
  if (waters->hopeful && cell->coarse)
    return POL_OPEN;
  if (pol_cell_get_worst_ice(cell) > waters->ship.max_ice_pct)
    return POL_CLOSED_ICE;
  if (cell->ground == POL_GROUND_SHORE)
    return POL_CLOSED_LAND;
  return POL_OPEN;
}

static PolRates
find_rates(const PolWaters *waters, const PolCell *cell)
{
  const PolConditions *at = &cell->conditions;
  PolRates rates = {.closure = find_closure(waters, cell)};
  PolPerformance performance;

  if (rates.closure != POL_OPEN)
    return rates;
  performance = pol_ship_perform(&waters->ship, MIN(at->ice_pct, waters->ship.max_ice_pct),
                                 at->thickness_m, at->density_kgm3);
  rates.speed_mps = (float)performance.speed_mps;
  rates.fuel_kgps = (float)performance.fuel_kgps;
  rates.current_east_mps = at->current_east_mps;
  rates.current_north_mps = at->current_north_mps;
  if (cell->coarse)
    rates.speed_mps *= HOPEFUL_SPEED_SHARE;
  return rates;
}

static void
rate_cells(guint job, gpointer data)
{
  PolWaters *waters = data;
  guint end = MIN((job + 1) * CELLS_PER_JOB, pol_mesh_get_n_cells(waters->mesh));

  for (guint cell = job * CELLS_PER_JOB; cell < end; cell++)
    waters->rates[cell] = find_rates(waters, pol_mesh_get_cell(waters->mesh, cell));
}

static PolWaters *
new_waters(PolMesh *mesh, const PolShip *ship, gboolean hopeful)
{
  PolWaters *waters = g_atomic_rc_box_new0(PolWaters);
  guint n_cells = pol_mesh_get_n_cells(mesh);

  waters->mesh = pol_mesh_ref(mesh);
  waters->ship = *ship;
  waters->hopeful = hopeful;
  waters->rates = g_new(PolRates, n_cells);
  pol_parallel_for((n_cells + CELLS_PER_JOB - 1) / CELLS_PER_JOB, rate_cells, waters);
  return waters;
}

PolWaters *
pol_waters_new(PolMesh *mesh, const PolShip *ship)
{
  return new_waters(mesh, ship, FALSE);
}

PolWaters *
pol_waters_new_hopeful(PolMesh *mesh, const PolShip *ship)
{
  return new_waters(mesh, ship, TRUE);
}

PolWaters *
pol_waters_ref(PolWaters *waters)
{
  return g_atomic_rc_box_acquire(waters);
}

static void
clear_waters(gpointer data)
{
  PolWaters *waters = data;

  pol_mesh_unref(waters->mesh);
  g_free(waters->rates);
}

void
pol_waters_unref(PolWaters *waters)
{
  g_atomic_rc_box_release_full(waters, clear_waters);
}

PolMesh *
pol_waters_get_mesh(const PolWaters *waters)
{
  return waters->mesh;
}

const PolShip *
pol_waters_get_ship(const PolWaters *waters)
{
  return &waters->ship;
}

const PolRates *
pol_waters_get_rates(const PolWaters *waters, guint cell)
{
  return &waters->rates[cell];
}
