/* A lesson's frames as charts. */
#pragma once

#include "lesson/pol-lesson-cell.h"
#include "lesson/pol-lesson-crossing.h"
#include "render/pol-palette.h"
#include "render/pol-scene.h"

/* What all frames share in one view: the chart, and for each pixel when a line of the mesh or a
 * search gets there. A frame then costs the same however many cells there are. */
typedef struct _PolLessonBackdrop PolLessonBackdrop;

/* Too slow for the main thread. @view must not be empty. */
PolLessonBackdrop *pol_lesson_backdrop_new(const PolLesson *lesson, const PolView *view,
                                           const PolPalette *palette);
void pol_lesson_backdrop_free(PolLessonBackdrop *backdrop);

/* The sea, the mesh and the search. If @view has moved since, the picture is stretched to suit. */
void pol_render_lesson_ground(cairo_t *cr, const PolView *view, const PolLessonBackdrop *backdrop,
                              const PolLessonFrame *frame);

/* What has been asked about. Any may be NULL. */
typedef struct {
  const PolLessonCell *cell;
  const PolLessonCrossing *crossing;
  const PolPosition *pointer;
} PolLessonMarks;

/* Routes, waypoints and marks, larger than on the chart so that a class can see them. */
void pol_render_lesson_lines(cairo_t *cr, const PolView *view, const PolLesson *lesson,
                             const PolLessonFrame *frame, const PolLessonMarks *marks,
                             PolNotation notation);
