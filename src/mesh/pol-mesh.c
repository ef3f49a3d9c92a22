#include "mesh/pol-mesh.h"

struct _PolMesh {
  PolTiling *tiling;
  PolCell *cells;
  PolSea *sea; /* a reference to the one that they point to, if any does */
};

PolMesh *
pol_mesh_new(PolTiling *tiling, PolCell *cells)
{
  PolMesh *mesh = g_atomic_rc_box_new0(PolMesh);

  mesh->tiling = tiling;
  mesh->cells = cells;
  for (guint cell = 0; mesh->sea == NULL && cell < pol_tiling_get_size(tiling); cell++)
    mesh->sea = cells[cell].sea != NULL ? pol_sea_ref((PolSea *)cells[cell].sea) : NULL;
  return mesh;
}

PolMesh *
pol_mesh_ref(PolMesh *mesh)
{
  return g_atomic_rc_box_acquire(mesh);
}

static void
clear_mesh(gpointer data)
{
  PolMesh *mesh = data;

  pol_tiling_free(mesh->tiling);
  g_clear_pointer(&mesh->sea, pol_sea_unref);
  g_free(mesh->cells);
}

void
pol_mesh_unref(PolMesh *mesh)
{
  g_atomic_rc_box_release_full(mesh, clear_mesh);
}

guint
pol_mesh_get_n_cells(const PolMesh *mesh)
{
  return pol_tiling_get_size(mesh->tiling);
}

const PolCell *
pol_mesh_get_cell(const PolMesh *mesh, guint cell)
{
  return &mesh->cells[cell];
}

const PolTiling *
pol_mesh_get_tiling(const PolMesh *mesh)
{
  return mesh->tiling;
}

PolBox
pol_mesh_get_box(const PolMesh *mesh, guint cell)
{
  return pol_rect_to_box(&pol_tiling_get_rects(mesh->tiling)[cell]);
}

guint
pol_mesh_locate(const PolMesh *mesh, PolPosition position)
{
  return pol_tiling_locate(mesh->tiling, pol_mercator_from_position(position));
}

PolMesh *
pol_mesh_extract(const PolMesh *mesh, const GArray *areas)
{
  guint n_all = pol_mesh_get_n_cells(mesh);
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint8 *wanted = g_new0(guint8, n_all + 1);
  PolRect *rects;
  PolCell *cells;
  guint n = 0;

  for (guint i = 0; i < areas->len; i++)
    pol_tiling_find(mesh->tiling, &g_array_index(areas, PolRect, i), found);
  for (guint i = 0; i < found->len; i++)
    wanted[g_array_index(found, guint, i)] = TRUE;
  rects = g_new(PolRect, MIN(found->len, n_all) + 1);
  cells = g_new0(PolCell, MIN(found->len, n_all) + 1);
  for (guint cell = 0; cell < n_all; cell++) {
    if (wanted[cell]) {
      rects[n] = pol_tiling_get_rects(mesh->tiling)[cell];
      cells[n++] = mesh->cells[cell];
    }
  }
  return pol_mesh_new(pol_tiling_new(rects, n), cells);
}
