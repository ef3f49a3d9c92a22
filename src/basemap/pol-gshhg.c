/* GSHHG (Wessel and Smith 1996) as GMT keeps it: each polygon is cut into segments at the borders
 * of square bins. Here they are joined up again. */
#include "basemap/pol-convert.h"

#include <math.h>

#include "base/pol-error.h"
#include "field/pol-shoreline.h"

/* Levels 2 to 4 are lakes and what lies in them. */
#define LEVEL_SHORE 1
#define LEVEL_GROUNDING_LINE 6

#define STEPS_PER_BIN 65535

/* The two bins at a border round a crossing separately. */
#define MAX_GAP_STEPS 2

typedef enum {
  BIN_MINUTES,
  BIN_FIRST_SEGMENT,
  BIN_N_SEGMENTS,
  SEGMENT_INFO, /* from the top: points, then 3 bits each of level, entry side and exit side */
  SEGMENT_FIRST_POINT,
  SEGMENT_POLYGON,
  SEGMENT_IS_ICE_FRONT,
  POINT_X,
  POINT_Y,
  N_VARIABLES,
} Variable;

static const char *const variable_names[N_VARIABLES] = {
    "Bin_size_in_minutes",
    "Id_of_first_segment_in_a_bin",
    "N_segments_in_a_bin",
    "Embedded_npts_levels_exit_entry_for_a_segment",
    "Id_of_first_point_in_a_segment",
    "Id_of_GSHHS_ID",
    "Embedded_ANT_flag",
    "Relative_longitude_from_SW_corner_of_bin",
    "Relative_latitude_from_SW_corner_of_bin",
};

typedef struct {
  GPtrArray *variables; /* of GArray */
  int step;             /* in the shoreline's units */
} Source;

typedef struct {
  int polygon;
  PolOutlineKind kind;
  PolShorePoint origin; /* its bin's south-west corner */
  PolShorePoint start;
  int first_point;
  int n_points;
} Segment;

static int
get(const Source *source, Variable variable, guint index)
{
  const GArray *values = source->variables->pdata[variable];

  g_assert(index < values->len);
  return g_array_index(values, int, index);
}

static PolShorePoint
get_point(const Source *source, const Segment *segment, int index)
{
  /* The steps are unsigned, but stored in signed shorts. */
  guint16 x = get(source, POINT_X, segment->first_point + index);
  guint16 y = get(source, POINT_Y, segment->first_point + index);

  return (PolShorePoint){segment->origin.x + x * source->step,
                         segment->origin.y + y * source->step};
}

static int
compare_polygons(gconstpointer a, gconstpointer b)
{
  return ((const Segment *)a)->polygon - ((const Segment *)b)->polygon;
}

/* The sea's shore and the grounding line, polygon by polygon. */
static GArray *
list_segments(const Source *source)
{
  GArray *segments = g_array_new(FALSE, FALSE, sizeof(Segment));
  int size = source->step * STEPS_PER_BIN, n_columns = POL_SHORE_TURN / size;

  for (int bin = 0; bin < n_columns * n_columns / 2; bin++) {
    int first = get(source, BIN_FIRST_SEGMENT, bin);

    for (int i = first; i < first + get(source, BIN_N_SEGMENTS, bin); i++) {
      int info = get(source, SEGMENT_INFO, i), level = info >> 6 & 7;
      Segment segment = {
          .polygon = get(source, SEGMENT_POLYGON, i),
          .kind = get(source, SEGMENT_IS_ICE_FRONT, i) ? POL_OUTLINE_ICE_FRONT : POL_OUTLINE_LAND,
          .origin = {bin % n_columns * size, POL_SHORE_POLE - (bin / n_columns + 1) * size},
          .first_point = get(source, SEGMENT_FIRST_POINT, i),
          .n_points = info >> 9,
      };

      if (level == LEVEL_GROUNDING_LINE)
        segment.kind = POL_OUTLINE_GROUNDED;
      else if (level != LEVEL_SHORE)
        continue;
      segment.start = get_point(source, &segment, 0);
      g_array_append_val(segments, segment);
    }
  }
  g_array_sort(segments, compare_polygons);
  return segments;
}

static int
gap_between(PolShorePoint a, PolShorePoint b)
{
  int across = ABS(a.x - b.x) % POL_SHORE_TURN;

  return MAX(MIN(across, POL_SHORE_TURN - across), ABS(a.y - b.y));
}

/* @x moved by whole turns to lie nearest to @near_x. */
static int
unwrap(int x, int near_x)
{
  return near_x + (int)remainder(x - near_x, POL_SHORE_TURN);
}

/* Appends to @ring a chain of the @n segments, which it moves to the front and counts. */
static guint
follow_chain(const Source *source, Segment *segments, guint n, GArray *ring)
{
  PolShorePoint end = segments[0].start;
  guint n_used = 0;

  for (; n_used < n; n_used++) {
    int least_gap = G_MAXINT, shift;
    guint nearest = n_used;
    Segment segment;

    for (guint i = n_used; i < n && least_gap > 0; i++) {
      int gap = gap_between(end, segments[i].start);

      if (gap < least_gap) {
        least_gap = gap;
        nearest = i;
      }
    }
    if (least_gap > MAX_GAP_STEPS * source->step)
      break;
    segment = segments[nearest];
    segments[nearest] = segments[n_used];
    segments[n_used] = segment;

    shift = unwrap(segment.start.x, end.x) - segment.start.x;
    for (int i = 0; i < segment.n_points; i++) {
      end = get_point(source, &segment, i);
      end.x += shift;
      g_array_append_val(ring, end);
    }
  }
  return n_used;
}

static gboolean
add_rings(const Source *source, PolShoreBuilder *builder, PolDetail detail, GError **error)
{
  g_autoptr(GArray) list = list_segments(source);
  g_autoptr(GArray) ring = g_array_new(FALSE, FALSE, sizeof(PolShorePoint));
  Segment *segments = &g_array_index(list, Segment, 0);

  for (guint first = 0; first < list->len;) {
    PolShorePoint start = segments[first].start, end;
    PolOutlineKind kind = segments[first].kind;
    guint n = 1, n_used;

    while (first + n < list->len && segments[first + n].polygon == segments[first].polygon)
      n++;
    n_used = follow_chain(source, &segments[first], n, g_array_set_size(ring, 0));
    end = g_array_index(ring, PolShorePoint, ring->len - 1);
    if (gap_between(start, end) > MAX_GAP_STEPS * source->step) {
      g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE, "polygon %d does not close",
                  segments[first].polygon);
      return FALSE;
    }
    /* Antarctica's islands are flagged as ice front too, but have no grounding line. */
    if (kind == POL_OUTLINE_ICE_FRONT && unwrap(start.x, end.x) == start.x)
      kind = POL_OUTLINE_LAND;
    start.x = unwrap(start.x, end.x);
    g_array_append_val(ring, start);
    pol_shore_builder_add(builder, detail, kind, &g_array_index(ring, PolShorePoint, 0), ring->len);
    first += n_used;
  }
  return TRUE;
}

static gboolean
add_file(PolShoreBuilder *builder, PolDetail detail, const char *path, GError **error)
{
  g_autoptr(GPtrArray) variables = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  Source source = {variables, 0};

  for (guint i = 0; i < N_VARIABLES; i++) {
    GArray *values = pol_convert_read(path, variable_names[i], error);

    if (values == NULL)
      return FALSE;
    g_ptr_array_add(variables, values);
  }
  source.step = get(&source, BIN_MINUTES, 0) / 60 * (POL_SHORE_DEGREE / STEPS_PER_BIN);
  if (add_rings(&source, builder, detail, error))
    return TRUE;
  g_prefix_error(error, "%s: ", path);
  return FALSE;
}

GBytes *
pol_convert_coast(char *const *paths, GError **error)
{
  g_autoptr(PolShoreBuilder) builder = pol_shore_builder_new();

  for (PolDetail detail = 0; detail < POL_N_DETAILS; detail++) {
    if (!add_file(builder, detail, paths[detail], error))
      return NULL;
  }
  return pol_shore_builder_to_bytes(builder);
}
