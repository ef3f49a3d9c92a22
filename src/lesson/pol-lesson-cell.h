/* What can be told of one cell of a lesson's mesh. */
#pragma once

#include "lesson/pol-lesson.h"

typedef struct {
  PolRect rect;
  guint level;
  guint leaf; /* its number in the mesh; POL_NONE if it is split at a later level */
  /* Why it is split or, if it is a leaf, why its parent was; and the cell that this speaks of.
   * POL_SPLIT_NONE for a root that is whole, and on a mesh from a file. */
  PolSplitReason reason;
  PolRect split;
} PolLessonCell;

/* The cell at @position when the mesh has been split down to @level. FALSE outside the mesh. */
gboolean pol_lesson_find_cell(const PolLesson *lesson, PolPosition position, guint level,
                              PolLessonCell *cell);
