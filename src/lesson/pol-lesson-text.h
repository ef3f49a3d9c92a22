/* A lesson in words. All text is plain and translated. */
#pragma once

#include "geo/pol-notation.h"
#include "lesson/pol-lesson-cell.h"
#include "lesson/pol-lesson-crossing.h"

const char *pol_lesson_stage_get_title(PolLessonStage stage);

/* What happens in @stage. */
const char *pol_lesson_explain(const PolLesson *lesson, PolLessonStage stage);

/* How far it has come in @frame. */
char *pol_lesson_describe_frame(const PolLesson *lesson, const PolLessonFrame *frame,
                                PolNotation notation);

/* A line for each way in which what is shown is not simply the plan's route. May be empty. */
char *pol_lesson_list_caveats(const PolLesson *lesson);

char *pol_lesson_describe_cell(const PolLesson *lesson, const PolLessonCell *cell,
                               PolNotation notation);
char *pol_lesson_describe_crossing(const PolLessonFrame *frame, const PolLessonCrossing *crossing);

/* How prices are shown. */
typedef struct {
  PolUnit unit;     /* its size is a price */
  const char *name; /* of the quantity */
  gboolean is_time;
} PolLessonMeasure;

PolLessonMeasure pol_lesson_get_measure(const PolLesson *lesson, PolNotation notation);
