#include "lesson/pol-lesson-crossing.h"

#include "route/pol-crossing.h"
#include "route/pol-leg.h"

#define N_INTERVALS 96

static const PolProblem *
get_problem(const PolLesson *lesson, const PolLessonFrame *frame)
{
  return frame->stage == POL_LESSON_MESH_OPTIMAL ? &lesson->dijkstra.problem
                                                 : &lesson->search.problem;
}

/* The mesh-optimal route names no sides. Its side is the one on which Newton's method arrives at
 * the same point. */
static guint
find_side(const PolProblem *problem, const PolCrossing *at)
{
  const PolSides *sides = problem->fairway->sides;
  PolSpot from = {at[-1].point, at[-1].cell};

  if (at->side != POL_NONE || at->cell == from.cell)
    return at->side;
  for (guint i = sides->first[from.cell]; i < sides->first[from.cell + 1]; i++) {
    guint side = sides->of_cell[i];
    PolPoint point;

    if (pol_side_get_other(&sides->sides[side], from.cell) != at->cell)
      continue;
    pol_crossing_find(problem, side, from, at[1].point, &point);
    if (point.x == at->point.x && point.y == at->point.y)
      return side;
  }
  return POL_NONE;
}

gboolean
pol_lesson_has_crossing(const PolLesson *lesson, const PolLessonFrame *frame, guint index)
{
  return frame->corridor != NULL && index > 0 && index < frame->corridor->len - 1 &&
         find_side(get_problem(lesson, frame),
                   &g_array_index(frame->corridor, PolCrossing, index)) != POL_NONE;
}

static PolCrossingTrial
try_place(const PolProblem *problem, const PolSide *side, const PolCrossing *at, double place)
{
  const PolRates *rates = problem->fairway->rates;
  PolPoint point = pol_side_get_point(side, place);
  PolCrossing moved[] = {at[-1], {point, at->side, at->cell}, at[1]};

  return (PolCrossingTrial){
      point,
      pol_leg_cost(&(PolRates){.speed_mps = 1}, pol_side_get_point(side, -INFINITY), point)
          .distance_m,
      pol_leg_cost(&rates[at[-1].cell], at[-1].point, point).time_s +
          pol_leg_cost(&rates[at->cell], point, at[1].point).time_s,
      pol_corridor_price(problem, moved, G_N_ELEMENTS(moved)),
  };
}

PolLessonCrossing *
pol_lesson_crossing_new(const PolLesson *lesson, const PolLessonFrame *frame, guint index)
{
  if (!pol_lesson_has_crossing(lesson, frame, index))
    return NULL;

  const PolProblem *problem = get_problem(lesson, frame);
  const PolCrossing *at = &g_array_index(frame->corridor, PolCrossing, index);
  guint side_index = find_side(problem, at);
  const PolSide *side = pol_fairway_get_side(problem->fairway, side_index);
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(double));
  PolLessonCrossing *crossing = g_new(PolLessonCrossing, 1);

  *crossing = (PolLessonCrossing){
      at[-1].point,
      at[1].point,
      side->meridian,
      try_place(problem, side, at, pol_side_get_place(side, at->point)),
      g_array_new(FALSE, FALSE, sizeof(PolCrossingTrial)),
      g_array_new(FALSE, FALSE, sizeof(PolCrossingTrial)),
  };
  for (guint i = 0; i <= N_INTERVALS; i++) {
    double place = side->ends[0] * POL_STEP_RAD + pol_side_get_length(side) * i / N_INTERVALS;
    PolCrossingTrial trial = try_place(problem, side, at, place);

    g_array_append_val(crossing->curve, trial);
  }
  pol_crossing_find_recorded(problem, side_index, (PolSpot){at[-1].point, at[-1].cell}, at[1].point,
                             &(PolPoint){0}, places);
  for (guint i = 0; i < places->len; i++) {
    PolCrossingTrial trial = try_place(problem, side, at, g_array_index(places, double, i));

    g_array_append_val(crossing->steps, trial);
  }
  return crossing;
}

void
pol_lesson_crossing_free(PolLessonCrossing *crossing)
{
  g_array_unref(crossing->curve);
  g_array_unref(crossing->steps);
  g_free(crossing);
}
