#include "route/pol-waters.h"

#include <math.h>

#include "base/pol-parallel.h"
#include "route/pol-rating.h"

/* Hopeful cells are slow, so that they are tried only where they would save a good deal. */
#define HOPE 0.75

#define CELLS_PER_JOB 256

struct _PolWaters {
  PolMesh *mesh;
  PolShip ship;
  gboolean hopeful;
  PolRates *rates;
  PolCourseRates *by_course; /* what those point into */
};

static void
rate_cells(guint job, gpointer data)
{
  PolWaters *waters = data;
  guint end = MIN((job + 1) * CELLS_PER_JOB, pol_mesh_get_n_cells(waters->mesh));

  for (guint cell = job * CELLS_PER_JOB; cell < end; cell++)
    waters->rates[cell] =
        pol_rate_cell(&waters->ship, pol_mesh_get_cell(waters->mesh, cell),
                      waters->hopeful ? HOPE : POL_NO_HOPE, &waters->by_course[cell]);
}

static PolWaters *
new_unrated(PolMesh *mesh, const PolShip *ship, const PolWaters *whole)
{
  PolWaters *waters = g_atomic_rc_box_new0(PolWaters);

  waters->mesh = pol_mesh_ref(mesh);
  waters->ship = *ship;
  waters->rates = g_new(PolRates, pol_mesh_get_n_cells(mesh));
  /* Without wind this is never touched, and so takes no memory. */
  waters->by_course =
      whole != NULL
          ? g_atomic_rc_box_acquire(whole->by_course)
          : g_atomic_rc_box_alloc((pol_mesh_get_n_cells(mesh) + 1) * sizeof(PolCourseRates));
  return waters;
}

static PolWaters *
new_waters(PolMesh *mesh, const PolShip *ship, gboolean hopeful)
{
  PolWaters *waters = new_unrated(mesh, ship, NULL);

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

PolWaters *
pol_waters_new_sketch(PolMesh *mesh, const PolShip *ship)
{
  PolWaters *waters = pol_waters_new(mesh, ship);

  for (guint cell = 0; cell < pol_mesh_get_n_cells(mesh); cell++) {
    PolRates *rates = &waters->rates[cell];

    rates->speed_mps += hypotf(rates->current_east_mps, rates->current_north_mps);
    rates->current_east_mps = rates->current_north_mps = 0;
  }
  return waters;
}

PolWaters *
pol_waters_new_given(PolMesh *mesh, const PolShip *ship, const PolClosure *closures,
                     const PolCourseRates *rates)
{
  PolWaters *waters = new_unrated(mesh, ship, NULL);
  guint n_cells = pol_mesh_get_n_cells(mesh);

  for (guint cell = 0; cell < n_cells; cell++) {
    const PolConditions *at = &pol_mesh_get_cell(mesh, cell)->conditions;
    PolRates *result = &waters->rates[cell];
    double rio = pol_polaris_get_rio(ship->ice_class, FALSE, at->ice_pct, at->thickness_m);

    *result = (PolRates){0,
                         0,
                         at->current_east_mps,
                         at->current_north_mps,
                         closures[cell],
                         (float)fmax(POL_RIO_ICE_FREE - rio, 0)};
    if (closures[cell] == POL_OPEN)
      pol_rates_set_by_course(result, &rates[cell], &waters->by_course[cell]);
  }
  return waters;
}

PolWaters *
pol_waters_new_part(PolWaters *whole, PolMesh *part, const guint *origins)
{
  PolWaters *waters = new_unrated(part, &whole->ship, whole);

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
  g_atomic_rc_box_release(waters->by_course);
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

gboolean
pol_waters_is_hopeful(const PolWaters *waters)
{
  return waters->hopeful;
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
