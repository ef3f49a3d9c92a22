#include "lesson/pol-lesson-text.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-units.h"
#include "voyage/plan/pol-passage-work.h"

static const struct {
  const char *title;
  const char *sentence;
} stages[] = {
    [POL_LESSON_DATA] = {N_("Data"), N_("The planner starts from the coast and the data, pixel by "
                                        "pixel. Water that is unknown is closed.")},
    [POL_LESSON_MESH] = {N_("Mesh"),
                         N_("A cell is split in four while it holds a shore or its conditions vary "
                            "too much, so cells are small only where that matters.")},
    [POL_LESSON_SEARCH] = {N_("Search"),
                           N_("A* spreads from the start over eight points on each side of a cell, "
                              "always going on from where the whole route could be cheapest.")},
    [POL_LESSON_MESH_OPTIMAL] =
        {N_("Mesh-Optimal"),
         N_("For comparison, the papers’ route: Dijkstra’s algorithm spreads from centre to "
            "centre, and Newton’s method finds where to cross each side.")},
    [POL_LESSON_SMOOTHING] =
        {N_("Smoothing"),
         N_("Each iteration slides all the crossings of the search’s route along their sides, and "
            "tries the other way round corners. Only savings are kept.")},
    [POL_LESSON_THINNING] = {N_("Thinning"),
                             N_("Turns are dropped or merged, the cheapest first, while every leg "
                                "stays clear and the cost stays within the tolerance.")},
};

/* Each follows a sentence that names a cell. */
static const char *const reasons[] = {
    [POL_SPLIT_WAY] = N_("It holds the edge of a track, a canal or a speed zone."),
    [POL_SPLIT_UNKNOWN] = N_("It holds the edge of water that has no data."),
    [POL_SPLIT_WEATHER_LIMIT] = N_("Part of it is beyond her limit of wind or waves."),
    [POL_SPLIT_RIO] = N_("The POLARIS risk varies too much in it."),
    [POL_SPLIT_CURRENT] = N_("The current varies too much in it."),
    [POL_SPLIT_THICKNESS] = N_("The thickness of the ice varies too much in it."),
    [POL_SPLIT_WEATHER] = N_("The wind or the waves vary too much in it."),
    [POL_SPLIT_CLOSED_ICE] = N_("It holds the edge of ice that is closed to her."),
    [POL_SPLIT_SHORE] = N_("It holds a shore, or the edge of a shoal or a closed area."),
    [POL_SPLIT_WAYPOINT] = N_("It holds a shore or a like edge, near a waypoint."),
    [POL_SPLIT_CHANNEL] = N_("It is partly closed, and a trial route passed this way."),
    [POL_SPLIT_ROOM] = N_("It lies near land or a shoal, and a trial route passed this way."),
    [POL_SPLIT_NEIGHBOUR] = N_("No cell may be more than twice as wide as its neighbour."),
};

const char *
pol_lesson_stage_get_title(PolLessonStage stage)
{
  return _(stages[stage].title);
}

const char *
pol_lesson_explain(const PolLesson *lesson, PolLessonStage stage)
{
  if (lesson->is_given && stage == POL_LESSON_DATA)
    return _("This plan uses a mesh from a file. Its cells are all the data there is.");
  if (lesson->is_given && stage == POL_LESSON_MESH)
    return _("The mesh is used as the file gives it. Its splitting was done elsewhere, and cannot "
             "be shown.");
  if (lesson->is_narrow && stage == POL_LESSON_SEARCH)
    return _("A* spreads over eight points on each side of a cell, always going on from where the "
             "whole route could be cheapest. Trial runs have already narrowed it to a band.");
  return _(stages[stage].sentence);
}

/* With tolls for sea room, its price is no true time or fuel. */
static gboolean
pays_tolls(const PolLesson *lesson)
{
  const GArray *legs = lesson->source.part->legs;

  for (guint i = 0; i < legs->len; i++) {
    const PolLeg *leg = &g_array_index(legs, PolLeg, i);

    for (guint k = 0; leg->section == lesson->source.index && k < leg->steps->len; k++) {
      const PolStep *step = &g_array_index(leg->steps, PolStep, k);

      if (step->cell != NULL && step->cell->room.toll > 0)
        return TRUE;
    }
  }
  return FALSE;
}

PolLessonMeasure
pol_lesson_get_measure(const PolLesson *lesson, PolNotation notation)
{
  const PolProblem *problem = &lesson->search.problem;
  PolWeights weights = problem->weights;
  PolUnit distance = pol_notation_get_distance_unit(notation);

  if (problem->fairway != NULL && pays_tolls(lesson))
    return (PolLessonMeasure){{pol_price_open_water(problem, POL_HOUR_S), _("h")},
                              _("Cost with sea room")};
  if (pol_weights_equal(&weights, &(PolWeights){.per_s = weights.per_s}))
    return (PolLessonMeasure){{weights.per_s * POL_HOUR_S, _("h")}, _("Time"), TRUE};
  if (pol_weights_equal(&weights, &(PolWeights){.per_kg = weights.per_kg}))
    return (PolLessonMeasure){{weights.per_kg * POL_TONNE_KG, _("t")}, _("Fuel")};
  if (pol_weights_equal(&weights, &(PolWeights){.per_m = weights.per_m}))
    return (PolLessonMeasure){{weights.per_m * distance.size, distance.symbol}, _("Distance")};
  /* A mixture is told as the hours in open water that would cost the same. */
  return (PolLessonMeasure){
      {problem->fairway != NULL ? pol_price_open_water(problem, POL_HOUR_S) : 1, _("h")},
      _("Weighted cost")};
}

static char *
describe_spread(const PolLessonFrame *frame, const char *price)
{
  guint n = frame->count;

  if (frame->track != NULL)
    return g_strdup_printf(g_dngettext(NULL, "After %u cell, the route costs %s.",
                                       "After %u cells, the route costs %s.", n),
                           n, price);
  if (frame->stage == POL_LESSON_SEARCH)
    return g_strdup_printf(g_dngettext(NULL, "%u cell entered. Its route will cost at least %s.",
                                       "%u cells entered. Its route will cost at least %s.", n),
                           n, price);
  return g_strdup_printf(g_dngettext(NULL, "%u cell lies within %s of the start.",
                                     "%u cells lie within %s of the start.", n),
                         n, price);
}

char *
pol_lesson_describe_frame(const PolLesson *lesson, const PolLessonFrame *frame,
                          PolNotation notation)
{
  PolUnit unit = pol_lesson_get_measure(lesson, notation).unit;
  g_autofree char *price = g_strdup_printf("%.3f\u00a0%s", frame->price / unit.size, unit.symbol);
  const GArray *stops = lesson->plan->stops;
  guint n = frame->count;

  switch (frame->stage) {
  case POL_LESSON_DATA:
    return g_strdup_printf(_("%s to %s"), g_array_index(stops, PolStop, lesson->section).name,
                           g_array_index(stops, PolStop, lesson->section + 1).name);
  case POL_LESSON_MESH:
    if (lesson->is_given)
      return g_strdup_printf(g_dngettext(NULL, "%u cell", "%u cells", n), n);
    return g_strdup_printf(
        g_dngettext(NULL, "Level %u of %u: %u cell", "Level %u of %u: %u cells", n), frame->step,
        lesson->depth, n);
  case POL_LESSON_SMOOTHING:
    if (frame->step == 0)
      return g_strdup_printf(_("As the search found it: %s"), price);
    return g_strdup_printf(_("Iteration %u: %s"), frame->step, price);
  case POL_LESSON_THINNING:
    return g_strdup_printf(g_dngettext(NULL, "%u turn: %s", "%u turns: %s", n), n, price);
  default:
    return describe_spread(frame, price);
  }
}

static void G_GNUC_PRINTF(3, 4) add_text(GString *text, char separator, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c(text, separator);
  va_start(arguments, format);
  g_string_append_vprintf(text, format, arguments);
  va_end(arguments);
}

static void
explain_stand_in(GString *text, const PolLessonSource *source)
{
  g_autofree char *date = pol_time_format_date(source->passage->depart);

  if (source->stand_in & POL_STAND_IN_CHANGING)
    add_text(text, '\n',
             _("The plan follows conditions that change. Here they are held as on %s, so the route "
               "may differ."),
             date);
  if (source->stand_in & POL_STAND_IN_FIXED)
    add_text(text, '\n', _("This section is fixed by hand. Here it is optimised instead."));
  if (source->stand_in & POL_STAND_IN_METHOD)
    add_text(text, '\n', _("The plan uses another method. This is the default one."));
  if (source->stand_in & POL_STAND_IN_UNREACHED)
    add_text(text, '\n', _("The plan stops short of this section. Here it is planned alone."));
}

char *
pol_lesson_list_caveats(const PolLesson *lesson)
{
  const PolLessonSource *source = &lesson->source;
  const PolRefusal *refusal = source->part->refusal;
  GString *text = g_string_new(NULL);

  explain_stand_in(text, source);
  if (refusal != NULL && refusal->waypoint <= source->index + 1) {
    add_text(text, '\n', "%s", refusal->text);
    add_text(text, ' ', "%s",
             source->section != NULL ? _("The route shown goes only as far as she can get.")
                                     : _("So there is no search to show."));
  } else if (lesson->plan->refusal != NULL) {
    add_text(text, '\n', _("The plan as a whole has no route."));
  }
  if (source->passage->work->paces != NULL)
    add_text(text, '\n',
             _("Her speeds are chosen after these stages, so the plan’s time and fuel differ."));
  if (source->stand_in == 0 && source->section != NULL && refusal == NULL && !lesson->is_exact)
    add_text(text, '\n',
             _("The plan kept this section from an earlier one, and may differ a little."));
  return g_string_free(text, FALSE);
}

static void
explain_split(GString *text, const PolLesson *lesson, const PolLessonCell *cell)
{
  if (cell->reason == POL_SPLIT_ICE) {
    PolBox box = pol_rect_to_box(&cell->split);
    PolSurvey survey = pol_sea_survey(lesson->source.part->work->cache->sea, &box);

    add_text(text, ' ',
             _("Its ice ranges from %.0f to %.0f\u00a0%%, which is too much for one cell."),
             survey.ice_min_pct, survey.ice_max_pct);
  } else if (cell->reason != POL_SPLIT_NONE) {
    add_text(text, ' ', "%s", _(reasons[cell->reason]));
  }
}

static void
describe_leaf(GString *text, const PolWaters *waters, guint leaf, PolNotation notation)
{
  const PolRates *rates = pol_waters_get_rates(waters, leaf);
  const PolCell *cell = pol_mesh_get_cell(pol_waters_get_mesh(waters), leaf);
  g_autofree char *speed = pol_notation_format_speed(notation, rates->speed_mps);

  if (rates->closure != POL_OPEN)
    add_text(text, '\n', _("Closed: %s."), pol_closure_get_label(rates->closure));
  else if (rates->by_course != NULL)
    add_text(text, '\n', _("At best she makes %s here, and burns %.1f\u00a0t a day."), speed,
             rates->fuel_kgps / POL_TPD_KGPS);
  else
    add_text(text, '\n', _("She makes %s here, and burns %.1f\u00a0t a day."), speed,
             rates->fuel_kgps / POL_TPD_KGPS);
  if (cell->ground == POL_GROUND_WATER && cell->conditions.ice_pct > 0)
    add_text(text, ' ', _("The mean ice is %.0f\u00a0%%, and the worst %.0f\u00a0%%."),
             cell->conditions.ice_pct, pol_cell_get_worst_ice(cell));
}

char *
pol_lesson_describe_cell(const PolLesson *lesson, const PolLessonCell *cell, PolNotation notation)
{
  double size_m = pol_rect_get_size_m(&cell->rect);
  g_autofree char *size = pol_notation_format_distance(notation, size_m, size_m < 5000 ? 2 : 1);
  GString *text = g_string_new(NULL);

  if (cell->leaf == POL_NONE) {
    add_text(text, '\n', _("This cell is %s across, and will be split."), size);
    explain_split(text, lesson, cell);
    add_text(text, '\n', _("Only the cells that are left whole get a speed and a fuel rate."));
    return g_string_free(text, FALSE);
  }
  if (lesson->is_given)
    add_text(text, '\n', _("This cell of the file is %s across."), size);
  else if (cell->level == 0)
    add_text(text, '\n', _("This cell is %s across, and was never split."), size);
  else
    add_text(text, '\n', _("This cell is %s across, at level %u."), size, cell->level);
  describe_leaf(text, lesson->source.part->work->cache->whole, cell->leaf, notation);
  if (cell->level > 0)
    add_text(text, '\n', _("The dashed cell was split to make it."));
  explain_split(text, lesson, cell);
  return g_string_free(text, FALSE);
}

char *
pol_lesson_describe_crossing(const PolLessonFrame *frame, const PolLessonCrossing *crossing)
{
  guint n = crossing->steps->len - 1;
  GString *text = g_string_new(NULL);

  if (n == 0)
    add_text(text, ' ', _("Newton’s method cannot better its first guess, 0."));
  else
    add_text(text, ' ',
             g_dngettext(NULL, "From its first guess, 0, Newton’s method takes %u step.",
                         "From its first guess, 0, Newton’s method takes %u steps.", n),
             n);
  add_text(text, ' ', _("The ring is where the route crosses."));
  if (frame->stage != POL_LESSON_MESH_OPTIMAL)
    add_text(text, ' ', _("Here its neighbours are held still; smoothing moves them all at once."));
  return g_string_free(text, FALSE);
}
