/* A recording of how one section of a passage was planned. The planner's own functions are run
 * again on the plan's own fairway, with their recorders switched on. Immutable, reference-counted
 * and thread-safe. */
#pragma once

#include "lesson/pol-lesson-source.h"

typedef enum {
  POL_LESSON_DATA,
  POL_LESSON_MESH,
  POL_LESSON_SEARCH,
  POL_LESSON_MESH_OPTIMAL,
  POL_LESSON_SMOOTHING,
  POL_LESSON_THINNING,
  POL_N_LESSON_STAGES,
} PolLessonStage;

/* One picture. */
typedef struct {
  PolLessonStage stage;
  guint step;       /* the level of the mesh, or the iteration of smoothing */
  guint count;      /* of cells at that level, of cells that a search has entered, or of turns */
  double price;     /* of the route, or else the search's key */
  GArray *track;    /* of PolPosition; NULL while there is no route */
  GArray *corridor; /* NULL too once the route has left the sides */
} PolLessonFrame;

/* How one of the two searches spread. */
typedef struct {
  PolProblem problem;
  guint32 *ranks; /* for each cell of its fairway: how many were entered before; else POL_NONE */
} PolLessonSearch;

typedef struct {
  PolPassage *plan;
  guint section;
  PolLessonSource source;
  gboolean is_given;  /* the mesh is from a file, and is no quadtree */
  gboolean is_narrow; /* scouting had confined the search to a band */
  gboolean is_exact;  /* the last frame is the plan's own route, point for point */
  guint depth;        /* of the smallest cell */
  PolLessonSearch search;
  PolLessonSearch dijkstra;
  GArray *frames; /* of PolLessonFrame. The first two stages always have some */
} PolLesson;

/* For @section, from 0, of a @plan that has waters. Too slow for the main thread. */
PolLesson *pol_lesson_new(PolPassage *plan, guint section, GCancellable *cancellable,
                          GError **error);
PolLesson *pol_lesson_ref(PolLesson *lesson);
void pol_lesson_unref(PolLesson *lesson);

static inline const PolLessonFrame *
pol_lesson_get_frame(const PolLesson *lesson, guint index)
{
  return &g_array_index(lesson->frames, PolLessonFrame, index);
}

/* Returns how many frames @stage has, and sets @first to where they begin or would. */
guint pol_lesson_find_stage(const PolLesson *lesson, PolLessonStage stage, guint *first);

/* How many times a root was split to give @cell of a quadtree. */
guint pol_cell_get_depth(const PolRect *cell);

/* The setting for the smallest cell that stops the splitting of @mesh's roots at @depth, or sooner
 * nearer the pole. */
double pol_mesh_get_min_cell_for_depth_m(const PolMesh *mesh, guint depth);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolLesson, pol_lesson_unref)
