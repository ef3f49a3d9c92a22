#include "voyage/pol-given-mesh.h"

PolGivenMesh *
pol_given_mesh_new(const char *name, PolMesh *mesh)
{
  PolGivenMesh *given = g_atomic_rc_box_new0(PolGivenMesh);

  given->name = g_strdup(name);
  given->mesh = pol_mesh_ref(mesh);
  given->first = given->last = POL_TIME_NONE;
  return given;
}

PolGivenMesh *
pol_given_mesh_ref(PolGivenMesh *given)
{
  return g_atomic_rc_box_acquire(given);
}

static void
clear_given(gpointer data)
{
  PolGivenMesh *given = data;

  g_free(given->name);
  pol_mesh_unref(given->mesh);
  g_clear_pointer(&given->waters, pol_waters_unref);
}

void
pol_given_mesh_unref(PolGivenMesh *given)
{
  g_atomic_rc_box_release_full(given, clear_given);
}

static PolMesh *
complete_mesh(const PolGivenMesh *given, const PolSeaOptions *options)
{
  const PolRect *rects = pol_tiling_get_rects(pol_mesh_get_tiling(given->mesh));
  guint n_cells = pol_mesh_get_n_cells(given->mesh);
  PolCell *cells = g_new(PolCell, n_cells);
  int month = pol_time_get_month(options->start);

  for (guint i = 0; i < n_cells; i++) {
    PolBox box = pol_rect_to_box(&rects[i]);

    cells[i] = *pol_mesh_get_cell(given->mesh, i);
    pol_conditions_complete(&cells[i].conditions, &box, given->has_ice, month, options);
  }
  return pol_mesh_new(pol_tiling_new(g_memdup2(rects, n_cells * sizeof(PolRect)), n_cells), cells);
}

PolWaters *
pol_given_mesh_new_waters(const PolGivenMesh *given, const PolShip *ship,
                          const PolSeaOptions *options)
{
  g_autoptr(PolMesh) mesh = given->waters == NULL ? complete_mesh(given, options) : NULL;

  return mesh != NULL ? pol_waters_new(mesh, ship) : pol_waters_ref(given->waters);
}
