/* A lesson must be the plan's own computation, or say that it is not. */
#include "lesson/pol-lesson-text.h"
#include "planner/pol-test-world.h"
#include "study/pol-test-series.h"

static const PolTestPatch floe[] = {
    {{-63, 178, -61, 182}, 50}, {{-62.5, 179, -61.5, 181}, 100}, {{0}}};
static const PolBox around = {-68, 165, -56, 195};

/* Across 180°, round a floe that has loose ice about it. */
static PolRequest *
new_request(void)
{
  PolRequest *request = pol_test_request((PolPosition){-62.1, 176}, (PolPosition){-61.8, -176});

  pol_test_add_patches(request, POL_QUANTITY_ICE, around, 0.25, floe);
  return request;
}

static PolLesson *
record(const PolRequest *request, guint section)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PolPassage) plan = pol_plan(request, NULL, &error);
  PolLesson *lesson = plan != NULL ? pol_lesson_new(plan, section, NULL, &error) : NULL;

  g_assert_no_error(error);
  return lesson;
}

static const PolLessonFrame *
get_outcome(const PolLesson *lesson, PolLessonStage stage)
{
  guint first;
  guint n = pol_lesson_find_stage(lesson, stage, &first);

  g_assert_cmpuint(n, >, 0);
  return pol_lesson_get_frame(lesson, first + n - 1);
}

static void
assert_caveat(const PolLesson *lesson, const char *part)
{
  g_autofree char *text = pol_lesson_list_caveats(lesson);

  pol_assert_contains(text, part);
}

static void
assert_is_plans_own(const PolLesson *lesson)
{
  g_autofree char *caveats = pol_lesson_list_caveats(lesson);
  const PolLessonFrame *last = get_outcome(lesson, POL_LESSON_THINNING);
  const GArray *legs = lesson->plan->legs;
  double price = 0;
  guint n_legs = 0;

  for (guint i = 0; i < legs->len; i++) {
    const PolLeg *leg = &g_array_index(legs, PolLeg, i);

    if (leg->section == lesson->section) {
      price += pol_cost_weigh(leg->cost, &leg->problem.weights);
      n_legs++;
    }
  }
  g_assert_true(lesson->is_exact);
  g_assert_cmpstr(caveats, ==, "");
  g_assert_cmpuint(last->count + 1, ==, n_legs);
  pol_assert_near(last->price, price, 1e-4);
}

static void
assert_in_order(const PolLesson *lesson)
{
  for (guint i = 1; i < lesson->frames->len; i++) {
    const PolLessonFrame *frame = pol_lesson_get_frame(lesson, i);

    g_assert_cmpint(frame->stage, >=, frame[-1].stage);
    if (frame->stage != frame[-1].stage)
      continue;
    if (frame->stage == POL_LESSON_SMOOTHING)
      g_assert_cmpfloat(frame->price, <=, frame[-1].price);
    else if (frame->stage == POL_LESSON_THINNING)
      g_assert_cmpuint(frame->count, <, frame[-1].count);
    else
      g_assert_cmpuint(frame->count, >=, frame[-1].count);
    /* The caption promises that the route costs at least the key. */
    if (frame->stage == POL_LESSON_SEARCH)
      g_assert_cmpfloat(frame->price, <=, 1.0005 * get_outcome(lesson, frame->stage)->price);
  }
}

static void
test_places(void)
{
  static const PolPosition ends[][2] = {
      {{-2, 177}, {3, -176}}, {{86, -60}, {86, 40}}, {{-86, 140}, {-86, -130}}};

  for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
    g_autoptr(PolRequest) request = pol_test_request(ends[i][0], ends[i][1]);
    g_autoptr(PolLesson) lesson = record(request, 0);

    assert_is_plans_own(lesson);
    assert_in_order(lesson);
  }
}

static void
test_stages(void)
{
  g_autoptr(PolRequest) request = new_request();
  g_autoptr(PolLesson) lesson = NULL;

  request->settings.objective = POL_OBJECTIVE_FUEL;
  request->settings.with_mesh_optimal = TRUE;
  lesson = record(request, 0);
  assert_is_plans_own(lesson);
  assert_in_order(lesson);
  g_assert_cmpuint(get_outcome(lesson, POL_LESSON_MESH)->count, ==,
                   pol_mesh_get_n_cells(pol_waters_get_mesh(pol_passage_get_chart(lesson->plan))));
  g_assert_cmpuint(get_outcome(lesson, POL_LESSON_SMOOTHING)->step, ==, lesson->plan->n_iterations);
  g_assert_cmpfloat(get_outcome(lesson, POL_LESSON_MESH_OPTIMAL)->price, >,
                    get_outcome(lesson, POL_LESSON_SMOOTHING)->price);
  g_assert_cmpstr(pol_lesson_get_measure(lesson, (PolNotation){0}).name, ==, "Fuel");
}

static void
test_cells(void)
{
  g_autoptr(PolRequest) request = new_request();
  g_autoptr(PolLesson) lesson = NULL;
  g_autofree char *text = NULL;
  const PolMesh *mesh;
  PolLessonCell cell;
  guint seen = 0;

  pol_test_set_islands(request, &(PolBox){-62.3, 176.3, -62, 176.8}, 1);
  lesson = record(request, 0);
  mesh = pol_waters_get_mesh(pol_passage_get_chart(lesson->plan));
  for (guint i = 0; i < pol_mesh_get_n_cells(mesh); i++) {
    PolPoint centre = pol_rect_get_centre(&pol_tiling_get_rects(pol_mesh_get_tiling(mesh))[i]);

    g_assert_true(
        pol_lesson_find_cell(lesson, pol_mercator_to_position(centre), lesson->depth, &cell));
    g_assert_cmpuint(cell.leaf, ==, i);
    g_assert_cmpint(cell.reason == POL_SPLIT_NONE, ==, cell.level == 0);
    seen |= 1U << cell.reason;
  }
  g_assert_true(seen & 1U << POL_SPLIT_NEIGHBOUR && seen & 1U << POL_SPLIT_WAYPOINT);
  g_assert_false(seen & (1U << POL_SPLIT_CURRENT | 1U << POL_SPLIT_WAY));

  g_assert_true(pol_lesson_find_cell(lesson, (PolPosition){-62, -179.5}, 0, &cell));
  text = pol_lesson_describe_cell(lesson, &cell, (PolNotation){0});
  pol_assert_contains(text, "will be split. Its ice ranges from 0 to 100");
  g_assert_false(pol_lesson_find_cell(lesson, (PolPosition){10, 10}, 0, &cell));

  for (guint depth = 0; depth < 4; depth += 3) {
    g_autoptr(PolLesson) coarse = NULL;

    request->settings.min_cell_m = pol_mesh_get_min_cell_for_depth_m(mesh, depth);
    coarse = record(request, 0);
    g_assert_cmpuint(coarse->depth, ==, depth);
  }
}

/* Newton's last step must be as good as the best point of the curve. */
static void
test_crossings(void)
{
  g_autoptr(PolRequest) request = new_request();
  g_autoptr(PolLesson) lesson = record(request, 0);
  const PolLessonFrame *frame = get_outcome(lesson, POL_LESSON_MESH_OPTIMAL);
  guint n_steps = 0;

  g_assert_null(pol_lesson_crossing_new(lesson, frame, 2));
  for (guint i = 0; i < frame->corridor->len; i++) {
    g_autoptr(PolLessonCrossing) crossing = pol_lesson_crossing_new(lesson, frame, i);
    const PolCrossingTrial *last;

    if (crossing == NULL)
      continue;
    last = &g_array_index(crossing->steps, PolCrossingTrial, crossing->steps->len - 1);
    n_steps += crossing->steps->len - 1;
    g_assert_cmpfloat(last->along_m, ==, crossing->taken.along_m);
    for (guint k = 0; k < crossing->curve->len; k++)
      g_assert_cmpfloat(last->time_s, <=,
                        1.00001 * g_array_index(crossing->curve, PolCrossingTrial, k).time_s);
  }
  g_assert_cmpuint(n_steps, >, 0);
}

static void
test_sections(void)
{
  g_autoptr(PolRequest) request = new_request();

  pol_request_add_waypoint(request, NULL, (PolPosition){-60, -177});
  pol_request_add_waypoint(request, NULL, (PolPosition){-60, 177});
  pol_request_add_waypoint(request, NULL, (PolPosition){-59, 174});
  g_array_index(request->waypoints, PolWaypoint, 0).speed_mps = 4;
  g_array_index(request->waypoints, PolWaypoint, 1).sailing = POL_SAILING_RHUMB;

  g_autoptr(PolPassage) plan = pol_plan(request, NULL, NULL);

  for (guint section = 0; section < 4; section++) {
    g_autoptr(PolLesson) lesson = pol_lesson_new(plan, section, NULL, NULL);

    if (section == 1)
      assert_caveat(lesson, "fixed by hand");
    else
      assert_is_plans_own(lesson);
  }
}

static void
test_other_ways(void)
{
  g_autoptr(PolRequest) request = new_request();
  g_autoptr(PolLesson) eased = NULL, other = NULL;

  request->settings.economic = TRUE;
  eased = record(request, 0);
  assert_caveat(eased, "speeds are chosen after");
  g_assert_true(eased->is_exact);

  request->settings.economic = FALSE;
  request->settings.method = POL_METHOD_MESH_OPTIMAL;
  other = record(request, 0);
  assert_caveat(other, "another method");
  /* That method knows only the cells' means, and the plan is costed by the pixels. */
  pol_assert_near(get_outcome(other, POL_LESSON_MESH_OPTIMAL)->price, other->plan->total.time_s,
                  0.05);
}

/* The floe has melted by the time that she comes back. */
static void
test_changing(void)
{
  static const PolTestPatch none[] = {{{0}}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-62, 177}, (PolPosition){-62, -177});

  pol_test_set_series(request, around, 0.5, (int[]){0, 3}, (const PolTestPatch *[]){floe, none}, 2);
  pol_request_add_waypoint(request, NULL, (PolPosition){-62, 177});
  g_array_index(request->waypoints, PolWaypoint, 1).stay_s = 3 * POL_DAY_S;

  g_autoptr(PolPassage) plan = pol_plan(request, NULL, NULL);
  g_autoptr(PolLesson) out = pol_lesson_new(plan, 0, NULL, NULL);
  g_autoptr(PolLesson) back = pol_lesson_new(plan, 1, NULL, NULL);

  assert_caveat(out, "held as on 2020-01-01");
  assert_caveat(back, "held as on 2020-01-04");
  g_assert_cmpfloat(get_outcome(out, POL_LESSON_THINNING)->price, >,
                    1.05 * get_outcome(back, POL_LESSON_THINNING)->price);
}

static void
test_refusals(void)
{
  static const PolTestPatch ring[] = {
      {{-64, 178, -60, 186}, 100}, {{-63, 181, -61, 185}, 0}, {{0}}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-62, 175}, (PolPosition){-62, -177});
  g_autoptr(PolLesson) cut_off = NULL, beyond = NULL, stranded = NULL;
  guint first;

  pol_test_add_patches(request, POL_QUANTITY_ICE, around, 0.5, ring);
  pol_request_add_waypoint(request, NULL, (PolPosition){-62, -176});
  cut_off = record(request, 0);
  assert_caveat(cut_off, cut_off->plan->refusal->text);
  assert_caveat(cut_off, "as far as she can get");
  g_assert_true(cut_off->is_exact);
  beyond = pol_lesson_new(cut_off->plan, 1, NULL, NULL);
  assert_caveat(beyond, "planned alone");

  pol_request_insert_waypoint(request, 0, NULL, (PolPosition){-62, 179.5});
  stranded = record(request, 0);
  assert_caveat(stranded, "no search to show");
  g_assert_cmpuint(pol_lesson_find_stage(stranded, POL_LESSON_SEARCH, &first), ==, 0);
}

static void
test_given_mesh(void)
{
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){-4, 171}, (PolPosition){3, -172});
  g_autoptr(PolMesh) mesh = pol_test_mesh_grid(&(PolBox){-5, 170, 5, 190}, 4, 3, NULL, NULL);
  g_autoptr(PolGivenMesh) given = pol_given_mesh_new("grid", mesh);
  g_autoptr(PolLesson) lesson = NULL;
  PolLessonCell cell;

  pol_request_set_mesh(request, given);
  lesson = record(request, 0);
  assert_is_plans_own(lesson);
  g_assert_cmpuint(get_outcome(lesson, POL_LESSON_MESH)->count, ==, pol_mesh_get_n_cells(mesh));
  pol_assert_contains(pol_lesson_explain(lesson, POL_LESSON_MESH), "cannot be shown");
  g_assert_true(pol_lesson_find_cell(lesson, (PolPosition){0, 175}, 0, &cell));
  g_assert_cmpint(cell.reason, ==, POL_SPLIT_NONE);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/lesson/places", test_places);
  g_test_add_func("/lesson/stages", test_stages);
  g_test_add_func("/lesson/cells", test_cells);
  g_test_add_func("/lesson/crossings", test_crossings);
  g_test_add_func("/lesson/sections", test_sections);
  g_test_add_func("/lesson/other-ways", test_other_ways);
  g_test_add_func("/lesson/changing", test_changing);
  g_test_add_func("/lesson/refusals", test_refusals);
  g_test_add_func("/lesson/given-mesh", test_given_mesh);
  return g_test_run();
}
