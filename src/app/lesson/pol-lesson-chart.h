/* The chart of one frame of a lesson, on which a cell or a crossing can be asked about. Emits
 * "asked" when the answer may have changed. */
#pragma once

#include <gtk/gtk.h>

#include "render/figures/pol-lesson-picture.h"

#define POL_TYPE_LESSON_CHART (pol_lesson_chart_get_type())
G_DECLARE_FINAL_TYPE(PolLessonChart, pol_lesson_chart, POL, LESSON_CHART, GtkDrawingArea)

/* @lesson may be NULL. The view and the question stay, unless the section's ends have moved. */
void pol_lesson_chart_show(PolLessonChart *self, PolLesson *lesson, guint frame);
void pol_lesson_chart_set_style(PolLessonChart *self, const PolPalette *palette,
                                PolNotation notation);

/* Valid until the next "asked". */
PolLessonMarks pol_lesson_chart_get_marks(PolLessonChart *self);

const PolView *pol_lesson_chart_get_view(PolLessonChart *self);

/* Whether the picture is that of the present lesson and view. */
gboolean pol_lesson_chart_is_painted(PolLessonChart *self);
