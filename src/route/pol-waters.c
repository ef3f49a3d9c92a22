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
  PolCourseRates *by_course; /* what those point into, or NULL */
};

/* Shore in closed ice counts as ice, since it is not split to tell which part is land. */
static PolClosure
find_closure(const PolWaters *waters, const PolCell *cell)
{
  if (cell->ground == POL_GROUND_LAND)
    return POL_CLOSED_LAND;
  if (waters->hopeful && cell->coarse)
    return POL_OPEN;
  if (cell->hazard != POL_HAZARD_NONE)
    return cell->hazard == POL_HAZARD_ICEBERG ? POL_CLOSED_ICEBERG : POL_CLOSED_AVOID;
  if (cell->has_depth && cell->depth_m < waters->ship.min_depth_m)
    return cell->ground == POL_GROUND_SHORE ? POL_CLOSED_LAND : POL_CLOSED_SHOAL;
  if (isnan(cell->conditions.ice_pct))
    return POL_CLOSED_NO_DATA;
  if (pol_cell_get_worst_ice(cell) > waters->ship.max_ice_pct)
    return POL_CLOSED_ICE;
  return cell->ground == POL_GROUND_SHORE ? POL_CLOSED_LAND : POL_OPEN;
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
new_unrated(PolMesh *mesh, const PolShip *ship)
{
  PolWaters *waters = g_atomic_rc_box_new0(PolWaters);

  waters->mesh = pol_mesh_ref(mesh);
  waters->ship = *ship;
  waters->rates = g_new(PolRates, pol_mesh_get_n_cells(mesh));
  return waters;
}

static PolWaters *
new_waters(PolMesh *mesh, const PolShip *ship, gboolean hopeful)
{
  PolWaters *waters = new_unrated(mesh, ship);

  waters->hopeful = hopeful;
  pol_parallel_for((pol_mesh_get_n_cells(mesh) + CELLS_PER_JOB - 1) / CELLS_PER_JOB, rate_cells,
                   waters);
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

/* Returns whether they depend on the course. */
static gboolean
take_best_course(PolRates *rates, const PolCourseRates *by_course)
{
  gboolean varies = FALSE;

  rates->speed_mps = by_course->speed_mps[0];
  rates->fuel_kgps = by_course->fuel_kgps[0];
  for (int i = 1; i < POL_N_COURSES; i++) {
    varies |=
        by_course->speed_mps[i] != rates->speed_mps || by_course->fuel_kgps[i] != rates->fuel_kgps;
    rates->speed_mps = MAX(rates->speed_mps, by_course->speed_mps[i]);
    rates->fuel_kgps = MIN(rates->fuel_kgps, by_course->fuel_kgps[i]);
  }
  return varies;
}

PolWaters *
pol_waters_new_given(PolMesh *mesh, const PolShip *ship, const PolClosure *closures,
                     const PolCourseRates *rates)
{
  PolWaters *waters = new_unrated(mesh, ship);
  guint n_cells = pol_mesh_get_n_cells(mesh);

  waters->by_course = g_atomic_rc_box_alloc((n_cells + 1) * sizeof(PolCourseRates));
  for (guint cell = 0, n_varying = 0; cell < n_cells; cell++) {
    const PolConditions *at = &pol_mesh_get_cell(mesh, cell)->conditions;
    PolRates *result = &waters->rates[cell];

    *result = (PolRates){0, 0, at->current_east_mps, at->current_north_mps, closures[cell]};
    if (closures[cell] == POL_OPEN && take_best_course(result, &rates[cell])) {
      waters->by_course[n_varying] = rates[cell];
      result->by_course = &waters->by_course[n_varying++];
    }
  }
  return waters;
}

PolWaters *
pol_waters_new_part(PolWaters *whole, PolMesh *part, const guint *origins)
{
  PolWaters *waters = new_unrated(part, &whole->ship);

  waters->by_course = whole->by_course != NULL ? g_atomic_rc_box_acquire(whole->by_course) : NULL;
  for (guint cell = 0; cell < pol_mesh_get_n_cells(part); cell++)
    waters->rates[cell] = whole->rates[origins[cell]];
  return waters;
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
  g_clear_pointer(&waters->by_course, g_atomic_rc_box_release);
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
