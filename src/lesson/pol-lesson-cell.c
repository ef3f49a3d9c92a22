#include "lesson/pol-lesson-cell.h"

#include "voyage/plan/pol-passage-work.h"

static PolRect
get_ancestor(const PolRect *leaf, guint level)
{
  gint32 size = POL_ROOT_STEPS >> level;
  gint32 west = leaf->west - (gint32)((guint32)leaf->west % size);
  gint32 south = leaf->south - (gint32)((guint32)leaf->south % size);

  return (PolRect){west, south, west + size, south + size};
}

/* Whether a cell along one of its sides is under half its size. */
static gboolean
has_small_neighbour(const PolTiling *tiling, const PolRect *rect)
{
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
  const PolRect beside[] = {
      {rect->west - 1, rect->south + 1, rect->west - 1, rect->north - 1},
      {rect->east + 1, rect->south + 1, rect->east + 1, rect->north - 1},
      {rect->west + 1, rect->south - 1, rect->east - 1, rect->south - 1},
      {rect->west + 1, rect->north + 1, rect->east - 1, rect->north + 1},
  };

  for (guint i = 0; i < G_N_ELEMENTS(beside); i++)
    pol_tiling_find(tiling, &beside[i], found);
  for (guint i = 0; i < found->len; i++)
    if (pol_cell_get_depth(&pol_tiling_get_rects(tiling)[g_array_index(found, guint, i)]) >
        pol_cell_get_depth(rect) + 1)
      return TRUE;
  return FALSE;
}

/* Asks the rules that built the mesh. Scouting's channels are not kept, but a cell that was split
 * for no other reason lay in one. */
static PolSplitReason
find_reason(const PolPlanCache *cache, const PolRect *rect)
{
  g_autoptr(PolTiling) channels = pol_tiling_new(g_memdup2(rect, sizeof *rect), 1);
  PolSplitRules rules = pol_request_get_split_rules(cache->basis, cache->sea, cache->ways);
  PolGround ground = POL_GROUND_SHORE;
  PolSplitReason reason;
  PolBox box = {0};

  rules.waypoints = (const PolPoint *)cache->tapers->data;
  rules.n_waypoints = cache->tapers->len;
  rules.channels = channels;
  rules.contrast = pol_band_measure_contrast;
  rules.contrast_data = cache->mesher.band;
  for (guint level = 0; level <= pol_cell_get_depth(rect); level++) {
    PolRect ancestor = get_ancestor(rect, level);

    box = pol_rect_to_box(&ancestor);
    ground = pol_split_find_ground(&rules, &box, ground);
  }
  reason = pol_split_examine(&rules, rect, &box, ground, NULL);
  if ((reason == POL_SPLIT_NONE || reason == POL_SPLIT_CHANNEL || reason == POL_SPLIT_ROOM) &&
      has_small_neighbour(pol_mesh_get_tiling(pol_waters_get_mesh(cache->whole)), rect))
    return POL_SPLIT_NEIGHBOUR;
  return reason;
}

gboolean
pol_lesson_find_cell(const PolLesson *lesson, PolPosition position, guint level,
                     PolLessonCell *cell)
{
  const PolPlanCache *cache = lesson->source.part->work->cache;
  const PolMesh *mesh = pol_waters_get_mesh(cache->whole);
  guint leaf = pol_mesh_locate(mesh, position);
  PolRect rect;

  if (leaf == POL_NONE)
    return FALSE;
  rect = pol_tiling_get_rects(pol_mesh_get_tiling(mesh))[leaf];
  *cell = (PolLessonCell){rect, lesson->is_given ? 0 : pol_cell_get_depth(&rect), leaf};
  if (cell->level == 0)
    return TRUE;
  cell->split = get_ancestor(&rect, MIN(level, cell->level - 1));
  if (level < cell->level)
    *cell = (PolLessonCell){cell->split, level, POL_NONE, .split = cell->split};
  cell->reason = find_reason(cache, &cell->split);
  return TRUE;
}
