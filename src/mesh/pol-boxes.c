/* Puts boxes from a file on the lattice. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "mesh/pol-mesh.h"
#include "mesh/pol-region.h"

/* Sides closer than this (0.2 m) are one line, which a centre ± a half-width has missed by
 * rounding. */
#define SAME_LINE_DEG 2e-6

typedef struct {
  double deg;
  guint32 index; /* twice the box's, and one more for its east or north side */
} Line;

typedef struct {
  PolRect rect;
  guint32 origin;
  guint64 order;
} Placed;

static int
compare_lines(const void *a, const void *b)
{
  return (((const Line *)a)->deg > ((const Line *)b)->deg) -
         (((const Line *)a)->deg < ((const Line *)b)->deg);
}

static int
compare_placed(const void *a, const void *b)
{
  return (((const Placed *)a)->order > ((const Placed *)b)->order) -
         (((const Placed *)a)->order < ((const Placed *)b)->order);
}

static double
get_line_deg(const PolBox *box, gboolean meridian, gboolean upper)
{
  double lon_deg = pol_wrap_lon(upper ? box->east_deg : box->west_deg);

  if (!meridian)
    return upper ? box->north_deg : box->south_deg;
  return 180 - fabs(lon_deg) < SAME_LINE_DEG ? -180 : lon_deg;
}

/* The lattice coordinate of both sides of each box, on one axis. */
static gint32 *
snap_lines(const PolBox *boxes, guint n_boxes, gboolean meridian)
{
  const gint32 furthest = POL_MAX_NORTHING;

  g_autofree Line *lines = g_new(Line, 2 * n_boxes);
  gint32 *steps = g_new(gint32, 2 * n_boxes);

  for (guint i = 0; i < 2 * n_boxes; i++)
    lines[i] = (Line){get_line_deg(&boxes[i / 2], meridian, i % 2), i};
  qsort(lines, 2 * n_boxes, sizeof(Line), compare_lines);
  for (guint i = 0; i < 2 * n_boxes; i++) {
    double deg = lines[i].deg;
    double exact;

    if (i > 0 && deg - lines[i - 1].deg < SAME_LINE_DEG) {
      steps[lines[i].index] = steps[lines[i - 1].index];
      continue;
    }
    exact = (meridian ? deg * POL_DEGREE_RAD : pol_mercator_y(deg)) / POL_STEP_RAD;
    steps[lines[i].index] = (gint32)round(CLAMP(exact, -furthest, furthest));
  }
  return steps;
}

static guint64
spread_bits(guint64 bits)
{
  bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
  bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
  bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

/* In Z-order, which the tiling's index needs. */
static void
place(GArray *placed, PolRect rect, guint origin)
{
  Placed entry = {rect, origin,
                  spread_bits((gint64)rect.west - G_MININT32) |
                      spread_bits((gint64)rect.south - G_MININT32) << 1};

  if (rect.west < rect.east && rect.south < rect.north)
    g_array_append_val(placed, entry);
}

static GArray *
place_boxes(const PolBox *boxes, guint n_boxes)
{
  g_autofree gint32 *xs = snap_lines(boxes, n_boxes, TRUE);
  g_autofree gint32 *ys = snap_lines(boxes, n_boxes, FALSE);
  GArray *placed = g_array_sized_new(FALSE, FALSE, sizeof(Placed), n_boxes);

  for (guint i = 0; i < n_boxes; i++) {
    PolRect rect = {xs[2 * i], ys[2 * i], xs[2 * i + 1], ys[2 * i + 1]};

    if (rect.east < rect.west ||
        (rect.east == rect.west && boxes[i].east_deg - boxes[i].west_deg > 180)) {
      place(placed, (PolRect){-POL_HALF_TURN, rect.south, rect.east, rect.north}, i);
      rect.east = POL_HALF_TURN;
    }
    place(placed, rect, i);
  }
  g_array_sort(placed, compare_placed);
  return placed;
}

static gboolean
check_boxes(const PolBox *boxes, guint n_boxes, GError **error)
{
  for (guint i = 0; i < n_boxes; i++) {
    const PolBox *box = &boxes[i];
    double width_deg = box->east_deg - box->west_deg;

    if (!(box->south_deg < box->north_deg &&
          MAX(-box->south_deg, box->north_deg) <= 90 + SAME_LINE_DEG && width_deg > 0 &&
          width_deg <= 360 + SAME_LINE_DEG && fabs(box->west_deg) <= 720)) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                  _("Cell number %u has no size, or is not on the Earth."), i + 1);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
check_overlaps(const PolTiling *tiling, const guint32 *origins, GError **error)
{
  const PolRect *rects = pol_tiling_get_rects(tiling);
  g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint cell = 0; cell < pol_tiling_get_size(tiling); cell++) {
    PolRect inside = pol_rect_grow(&rects[cell], -1);

    g_array_set_size(near, 0);
    pol_tiling_find(tiling, &inside, near);
    for (guint i = 0; i < near->len; i++) {
      guint other = g_array_index(near, guint, i);

      if (other != cell && pol_rect_overlaps(&rects[cell], &rects[other])) {
        g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("Cells number %u and %u overlap."),
                    origins[cell] + 1, origins[other] + 1);
        return FALSE;
      }
    }
  }
  return TRUE;
}

PolMesh *
pol_mesh_new_from_boxes(const PolBox *boxes, const PolCell *cells, guint n_cells, guint32 **origins,
                        GError **error)
{
  g_autoptr(GArray) placed = NULL;
  g_autoptr(PolMesh) mesh = NULL;
  g_autofree guint32 *sources = NULL;
  PolRect *rects;
  PolCell *copies;

  if (n_cells == 0 || n_cells > POL_MAX_CELLS) {
    g_set_error(error, POL_ERROR, n_cells == 0 ? POL_ERROR_INVALID : POL_ERROR_TOO_LARGE,
                _("A mesh must have from 1 to %u cells, not %u."), POL_MAX_CELLS, n_cells);
    return NULL;
  }
  if (!check_boxes(boxes, n_cells, error))
    return NULL;
  placed = place_boxes(boxes, n_cells);
  rects = g_new(PolRect, placed->len);
  copies = g_new(PolCell, placed->len);
  sources = g_new(guint32, placed->len + 1);
  for (guint i = 0; i < placed->len; i++) {
    rects[i] = g_array_index(placed, Placed, i).rect;
    sources[i] = g_array_index(placed, Placed, i).origin;
    copies[i] = cells[sources[i]];
  }
  mesh = pol_mesh_new(pol_tiling_new(rects, placed->len), copies);
  if (!check_overlaps(pol_mesh_get_tiling(mesh), sources, error))
    return NULL;
  *origins = g_steal_pointer(&sources);
  return g_steal_pointer(&mesh);
}
