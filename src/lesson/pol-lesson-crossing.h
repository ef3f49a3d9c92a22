/* What it costs to cross one side at each place along it, between the points before and after. */
#pragma once

#include "lesson/pol-lesson.h"

typedef struct {
  PolPoint point;
  double along_m; /* from the side's south or west end */
  double time_s;  /* of the two legs; infinite if she cannot hold their courses */
  double price;
} PolCrossingTrial;

typedef struct {
  PolPoint before;
  PolPoint after;
  gboolean is_meridian;
  PolCrossingTrial taken; /* where the frame's route crosses */
  GArray *curve;          /* of PolCrossingTrial, from one end of the side to the other */
  GArray *steps;          /* likewise: Newton's first guess, and each step that was kept */
} PolLessonCrossing;

/* Whether point @index of @frame's corridor, which may be NULL, was free to slide along a side. The
 * ends are not, nor the centres and corners of the mesh-optimal route. */
gboolean pol_lesson_has_crossing(const PolLesson *lesson, const PolLessonFrame *frame, guint index);

/* NULL if it was not. */
PolLessonCrossing *pol_lesson_crossing_new(const PolLesson *lesson, const PolLessonFrame *frame,
                                           guint index);
void pol_lesson_crossing_free(PolLessonCrossing *crossing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolLessonCrossing, pol_lesson_crossing_free)
