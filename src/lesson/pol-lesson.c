#include "lesson/pol-lesson.h"

#include "route/pol-trace.h"
#include "route/static/pol-mesh-optimal.h"
#include "voyage/plan/pol-passage-work.h"

#define SEARCH_FRAMES 24

/* In thinning a frame is kept when this share of the turns has gone, so the last go one by one. */
#define THINNING_SHARE 0.1

/* A cell is split only if its halves would be no less than the smallest, so just over half of a
 * cell's size keeps it whole. */
#define KEEPS_WHOLE 0.51

typedef struct {
  PolLesson *lesson;
  GCancellable *cancellable;
  double thinned_price;
} Recording;

guint
pol_cell_get_depth(const PolRect *cell)
{
  return POL_ROOT_BITS + 1 - g_bit_storage(cell->east - cell->west);
}

double
pol_mesh_get_min_cell_for_depth_m(const PolMesh *mesh, guint depth)
{
  const PolRect *rects = pol_tiling_get_rects(pol_mesh_get_tiling(mesh));
  gint32 least = POL_MAX_NORTHING;
  PolRect largest;

  for (guint i = 0; i < pol_mesh_get_n_cells(mesh); i++)
    least = MIN(least, MIN(ABS(rects[i].south), ABS(rects[i].north)));
  largest = (PolRect){0, least, POL_ROOT_STEPS >> depth, least + (POL_ROOT_STEPS >> depth)};
  return KEEPS_WHOLE * pol_rect_get_size_m(&largest);
}

static void
clear_frame(gpointer data)
{
  PolLessonFrame *frame = data;

  g_clear_pointer(&frame->track, g_array_unref);
  g_clear_pointer(&frame->corridor, g_array_unref);
}

static PolLessonFrame *
get_last(PolLesson *lesson)
{
  return &g_array_index(lesson->frames, PolLessonFrame, lesson->frames->len - 1);
}

static void
add_frame(PolLesson *lesson, PolLessonStage stage, guint step, guint count, double price)
{
  g_array_append_vals(lesson->frames, &(PolLessonFrame){stage, step, count, price}, 1);
}

static void
set_points(PolLessonFrame *frame, const GArray *points)
{
  frame->track = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  pol_track_append(frame->track, points);
}

static void
set_corridor(PolLessonFrame *frame, const GArray *corridor)
{
  g_autoptr(GArray) points = pol_corridor_to_points(corridor);

  set_points(frame, points);
  frame->corridor = g_array_append_vals(pol_corridor_new(), corridor->data, corridor->len);
}

/* The leaves tell the whole tree: a node is counted at the leaf in its south-west corner. */
static void
record_mesh(PolLesson *lesson)
{
  const PolMesh *mesh = pol_waters_get_mesh(lesson->source.part->work->cache->whole);
  const PolRect *rects = pol_tiling_get_rects(pol_mesh_get_tiling(mesh));
  guint n_cells = pol_mesh_get_n_cells(mesh);
  guint counts[POL_ROOT_BITS + 1] = {n_cells * lesson->is_given};

  for (guint i = 0; !lesson->is_given && i < n_cells; i++) {
    guint32 corner = (guint32)rects[i].west | (guint32)rects[i].south | POL_ROOT_STEPS;

    lesson->depth = MAX(lesson->depth, pol_cell_get_depth(&rects[i]));
    counts[POL_ROOT_BITS - g_bit_nth_lsf(corner, -1)]++;
  }
  for (guint level = 0, count = 0; level <= lesson->depth; level++)
    add_frame(lesson, POL_LESSON_MESH, level, count += counts[level], 0);
}

/* Ends with a frame for @corridor, unless that is NULL. */
static void
record_spread(PolLesson *lesson, PolLessonStage stage, PolLessonSearch *search, PolSpot start,
              GArray *steps, const GArray *corridor)
{
  guint n_cells = pol_tiling_get_size(search->problem.fairway->tiling);
  guint stride = steps->len / SEARCH_FRAMES + 1;
  guint count = 0;

  search->ranks = g_new(guint32, n_cells);
  memset(search->ranks, 0xff, n_cells * sizeof(guint32));
  search->ranks[start.cell] = count++;
  for (guint i = 0; i < steps->len; i++) {
    const PolSearchStep *step = &g_array_index(steps, PolSearchStep, i);

    if (search->ranks[step->cell] == POL_NONE)
      search->ranks[step->cell] = count++;
    if ((i + 1) % stride == 0 || i + 1 == steps->len)
      add_frame(lesson, stage, 0, count, step->key);
  }
  if (corridor != NULL) {
    add_frame(lesson, stage, 0, count,
              pol_corridor_price(&search->problem, (PolCrossing *)corridor->data, corridor->len));
    set_corridor(get_last(lesson), corridor);
  }
}

static void
record_dijkstra(Recording *recording)
{
  PolLesson *lesson = recording->lesson;
  const PolSection *section = lesson->source.section;
  const PolFairway *fairway = pol_plan_cache_get_fairway(lesson->source.part->work->cache,
                                                         POL_FAIRWAY_UNDIVIDED, &(PolTimings){0});
  PolSpot start = pol_fairway_find_spot(fairway, section->start.spot.point);
  PolSpot goal = pol_fairway_find_spot(fairway, section->goal.spot.point);
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(PolSearchStep));
  g_autoptr(GArray) path = NULL;

  lesson->dijkstra.problem = (PolProblem){fairway, lesson->search.problem.weights};
  path = pol_mesh_optimal_find_recorded(&lesson->dijkstra.problem, start, goal, steps,
                                        recording->cancellable);
  if (steps->len > 0)
    record_spread(lesson, POL_LESSON_MESH_OPTIMAL, &lesson->dijkstra, start, steps, path);
}

static gboolean
record_iteration(const GArray *corridor, guint iteration, double price, gpointer data)
{
  Recording *recording = data;

  add_frame(recording->lesson, POL_LESSON_SMOOTHING, iteration, corridor->len - 2, price);
  set_corridor(get_last(recording->lesson), corridor);
  return !g_cancellable_is_cancelled(recording->cancellable);
}

static void
add_thinned(Recording *recording, const GArray *points)
{
  add_frame(recording->lesson, POL_LESSON_THINNING, 0, MAX(points->len, 2) - 2,
            recording->thinned_price);
  set_points(get_last(recording->lesson), points);
}

static void
record_removal(const GArray *points, double price, gpointer data)
{
  Recording *recording = data;
  const PolLessonFrame *last = get_last(recording->lesson);

  /* Polishing has changed the price, which is now that of the pixels and not of the cells' means.
   */
  recording->thinned_price =
      isnan(price) ? pol_trace_price_line(&recording->lesson->search.problem, points) : price;
  if (isnan(price) || points->len - 2 <= (1 - THINNING_SHARE) * last->count)
    add_thinned(recording, points);
}

/* A section that was kept from an earlier plan may number the cells of another fairway. */
static PolSpot
check_spot(const PolFairway *fairway, PolSpot spot)
{
  if (spot.cell < pol_tiling_get_size(fairway->tiling) &&
      fairway->rates[spot.cell].closure == POL_OPEN &&
      pol_rect_distance_m(&fairway->rects[spot.cell], spot.point) < 1e-3)
    return spot;
  return pol_fairway_find_spot(fairway, spot.point);
}

/* Solves the section again, by our own method, and watches. */
static void
record_route(Recording *recording)
{
  PolLesson *lesson = recording->lesson;
  const PolPassage *part = lesson->source.part;
  const PolSection *planned = lesson->source.section;
  PolPlanCache *cache = part->work->cache;
  const PolFairway *fairway =
      part->legs->len > 0 ? g_array_index(part->legs, PolLeg, 0).problem.fairway
                          : pol_plan_cache_get_fairway(cache, POL_FAIRWAY_WHOLE, &(PolTimings){0});
  g_autoptr(PolRequest) request = pol_request_copy(part->request);
  PolSolver solver = pol_solver_make(cache, fairway, request, recording->cancellable);
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(PolSearchStep));
  PolWatcher watcher = {record_iteration, record_removal, recording, steps};
  g_autoptr(PolSection) section =
      pol_section_new((PolBerth){check_spot(fairway, planned->start.spot)},
                      (PolBerth){check_spot(fairway, planned->goal.spot)});
  const GArray *corridor, *points;

  request->settings.method = POL_METHOD_BEST;
  request->settings.with_mesh_optimal = FALSE;
  lesson->search.problem = solver.problem;
  lesson->is_narrow = fairway->waters != cache->whole;
  if (section->start.spot.cell != POL_NONE && section->goal.spot.cell != POL_NONE)
    pol_solver_search(&solver, section, &watcher);
  corridor = section->corridor;
  if (corridor == NULL)
    return;
  record_spread(lesson, POL_LESSON_SEARCH, &lesson->search, section->start.spot, steps, corridor);
  record_dijkstra(recording);
  if (corridor->len < 2)
    return;
  record_iteration(
      corridor, 0,
      pol_corridor_price(&solver.problem, (PolCrossing *)corridor->data, corridor->len), recording);
  pol_solver_finish(&solver, section, &watcher);
  points = section->points;
  if (points->len < get_last(lesson)->track->len)
    add_thinned(recording, points);
  lesson->is_exact =
      lesson->source.stand_in == 0 && points->len == planned->points->len &&
      memcmp(points->data, planned->points->data, points->len * sizeof(PolPoint)) == 0;
}

PolLesson *
pol_lesson_new(PolPassage *plan, guint section, GCancellable *cancellable, GError **error)
{
  g_autoptr(PolLesson) lesson = g_atomic_rc_box_new0(PolLesson);
  const PolPassage *part;

  lesson->plan = pol_passage_ref(plan);
  lesson->section = section;
  lesson->is_given = plan->request->mesh != NULL;
  lesson->frames = g_array_new(FALSE, FALSE, sizeof(PolLessonFrame));
  g_array_set_clear_func(lesson->frames, clear_frame);
  if (!pol_lesson_source_find(&lesson->source, plan, section, cancellable, error))
    return NULL;
  part = lesson->source.part;
  pol_plan_cache_get_whole(part->work->cache, &(PolTimings){0});
  lesson->search.problem.weights =
      pol_request_get_weights(part->request, pol_waters_get_ship(part->waters));
  add_frame(lesson, POL_LESSON_DATA, 0, 0, 0);
  record_mesh(lesson);
  if (lesson->source.section != NULL)
    record_route(&(Recording){lesson, cancellable});
  return g_cancellable_set_error_if_cancelled(cancellable, error) ? NULL : g_steal_pointer(&lesson);
}

PolLesson *
pol_lesson_ref(PolLesson *lesson)
{
  return g_atomic_rc_box_acquire(lesson);
}

static void
clear_lesson(gpointer data)
{
  PolLesson *lesson = data;

  g_array_unref(lesson->frames);
  g_free(lesson->search.ranks);
  g_free(lesson->dijkstra.ranks);
  g_clear_pointer(&lesson->source.passage, pol_passage_unref);
  pol_passage_unref(lesson->plan);
}

void
pol_lesson_unref(PolLesson *lesson)
{
  g_atomic_rc_box_release_full(lesson, clear_lesson);
}

guint
pol_lesson_find_stage(const PolLesson *lesson, PolLessonStage stage, guint *first)
{
  guint count = 0;

  *first = 0;
  for (guint i = 0; i < lesson->frames->len; i++) {
    *first += pol_lesson_get_frame(lesson, i)->stage < stage;
    count += pol_lesson_get_frame(lesson, i)->stage == stage;
  }
  return count;
}
