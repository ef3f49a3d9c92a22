#include "render/pol-moment.h"

#include "base/pol-parallel.h"

#define CELLS_PER_JOB 1024

typedef struct {
  const PolMesh *mesh;
  const PolRect *rects;
  PolSplitRules rules;
  GCancellable *cancellable;
  PolCell *cells;
} Work;

static void
fill_cells(guint job, gpointer data)
{
  const Work *work = data;
  guint end = MIN((job + 1) * CELLS_PER_JOB, pol_mesh_get_n_cells(work->mesh));

  if (g_cancellable_is_cancelled(work->cancellable))
    return;
  for (guint i = job * CELLS_PER_JOB; i < end; i++) {
    PolBox box = pol_mesh_get_box(work->mesh, i);

    work->cells[i] = pol_split_make_cell(&work->rules, &work->rects[i], &box,
                                         pol_mesh_get_cell(work->mesh, i)->ground);
  }
}

PolWaters *
pol_moment_new_waters(const PolPassage *passage, const PolSea *sea, GCancellable *cancellable)
{
  const PolMesh *mesh = pol_waters_get_mesh(passage->waters);
  guint n_cells = pol_mesh_get_n_cells(mesh);
  g_autoptr(GPtrArray) ways = pol_request_list_ways(passage->request);
  g_autofree PolCell *cells = g_new(PolCell, n_cells);
  Work work = {mesh, pol_tiling_get_rects(pol_mesh_get_tiling(mesh)),
               pol_request_get_split_rules(passage->request, sea, ways), cancellable, cells};

  pol_parallel_for((n_cells + CELLS_PER_JOB - 1) / CELLS_PER_JOB, fill_cells, &work);
  if (g_cancellable_is_cancelled(cancellable))
    return NULL;

  g_autoptr(PolMesh) then =
      pol_mesh_new(pol_tiling_new(g_memdup2(work.rects, n_cells * sizeof(PolRect)), n_cells),
                   g_steal_pointer(&cells));

  return pol_waters_new(then, pol_waters_get_ship(passage->waters));
}
