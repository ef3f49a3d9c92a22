#include "voyage/pol-area.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "mesh/pol-quadtree.h"

/* A piece thinner than this is only the rounding of the area's side. */
#define SLIVER_STEPS 4

/* Returns the parts of @mesh in @area, and appends to @origins the cell that each came from. */
static PolMesh *
cut_mesh(const PolMesh *mesh, const PolRect *area, GArray *origins)
{
  const PolRect *all = pol_tiling_get_rects(pol_mesh_get_tiling(mesh));
  GArray *rects = g_array_new(FALSE, FALSE, sizeof(PolRect));
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(PolCell));

  for (guint cell = 0; cell < pol_mesh_get_n_cells(mesh); cell++) {
    for (gint32 shift = -POL_TURN; shift <= POL_TURN; shift += POL_TURN) {
      PolRect window = {area->west + shift, area->south, area->east + shift, area->north};
      PolRect part = pol_rect_intersect(&all[cell], &window);

      if ((gint64)part.east - part.west < SLIVER_STEPS ||
          (gint64)part.north - part.south < SLIVER_STEPS)
        continue;
      g_array_append_val(rects, part);
      g_array_append_vals(cells, pol_mesh_get_cell(mesh, cell), 1);
      g_array_append_val(origins, cell);
    }
  }
  /* As in a mesh file, the means are all that there is. */
  for (guint i = 0; i < cells->len; i++)
    g_array_index(cells, PolCell, i).sea = NULL;
  return pol_mesh_new(pol_tiling_new((PolRect *)g_array_free(rects, FALSE), origins->len),
                      (PolCell *)g_array_free(cells, FALSE));
}

static PolWaters *
build_waters(const PolRequest *request, const PolRect *area, GCancellable *cancellable,
             GError **error)
{
  g_autoptr(PolSea) sea = pol_request_new_sea(request);
  g_autoptr(PolQuadtree) quadtree = pol_quadtree_new();
  g_autoptr(PolTiling) everywhere = pol_tiling_new(g_memdup2(area, sizeof *area), 1);
  g_autofree PolRegion *region = g_new0(PolRegion, 1);
  g_autoptr(PolMesh) mesh = NULL;
  g_autoptr(GPtrArray) ways = pol_request_list_ways(request);
  PolSplitRules rules = pol_request_get_split_rules(request, sea, ways);

  rules.channels = everywhere;
  rules.offing_m = 0;
  rules.narrows = FALSE;
  rules.fine_shore_m = rules.min_cell_m > 0 ? rules.min_cell_m : POL_AREA_SHORE_M;
  pol_region_add_rect(region, area);
  mesh = pol_quadtree_build(quadtree, region, &rules, cancellable, error);
  return mesh != NULL ? pol_waters_new(mesh, &request->ship) : NULL;
}

PolWaters *
pol_area_new_waters(const PolRequest *request, const PolBox *area, GCancellable *cancellable,
                    GError **error)
{
  PolSeaOptions options = pol_request_get_sea_options(request);
  g_autoptr(GArray) origins = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(PolWaters) waters = NULL;
  g_autoptr(PolMesh) part = NULL;
  PolRect rect;

  g_return_val_if_fail(area != NULL || request->mesh != NULL, NULL);
  if (!pol_request_validate_settings(request, error))
    return NULL;
  if (request->mesh != NULL)
    waters = pol_given_mesh_new_waters(request->mesh, &request->ship, &options);
  if (area == NULL)
    return g_steal_pointer(&waters);
  rect = pol_rect_from_box(area);
  if (rect.east - rect.west >= POL_TURN)
    rect = (PolRect){-POL_HALF_TURN, rect.south, POL_HALF_TURN, rect.north};
  if (waters == NULL && (waters = build_waters(request, &rect, cancellable, error)) == NULL)
    return NULL;
  part = cut_mesh(pol_waters_get_mesh(waters), &rect, origins);
  if (origins->len == 0) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("The region holds no part of the mesh."));
    return NULL;
  }
  return pol_waters_new_part(waters, part, (const guint *)origins->data);
}
