/* The sea is painted pixel by pixel, so the time taken hardly depends on the number of cells. Depth
 * and ice are sampled on a coarser lattice, and ice again at each pixel where its nodes disagree.
 * The lattice and the hatching are fixed to the chart's plane, so that tiles join. */
#include "render/pol-base.h"

#include <math.h>

#include "render/pol-look.h"
#include "render/pol-view.h"

#define BLOCK_PX 4

/* Shading begins below the Antarctic shelf, where ETOPO5's false land would show as blocks. */
#define SHALLOW_M 700.0
#define DEEP_M 5000.0

/* Mesh lines fade as cells shrink, or they would black out the chart. */
#define MESH_ALPHA 0.5
#define CLEAR_CELL_PX 10.0

typedef struct {
  PolLook look;
  float deepness;
} Node;

typedef struct {
  const PolView *view;
  const PolScene *scene;
  const PolPalette *palette;
  const PolTiling *tiling; /* NULL if no cell is drawn */
  guint phase_x;           /* of the view's first pixel in the pattern */
  guint phase_y;
  guint cell; /* the last one found */
  const PolRect *rects;
  guint8 *pixels;
  int stride;
} Painter;

static PolPoint
centre_of(int x, int y)
{
  return (PolPoint){x + 0.5, y + 0.5};
}

static PolLook
look_at(const PolScene *scene, PolPosition position)
{
  PolConditions conditions = {0};

  if (scene->sea != NULL) {
    conditions = pol_sea_at(scene->sea, position);
  } else if (scene->waters != NULL) {
    const PolMesh *mesh = pol_waters_get_mesh(scene->waters);
    guint cell = pol_mesh_locate(mesh, position);

    if (cell == POL_NONE)
      conditions.ice_pct = NAN;
    else if (pol_mesh_get_cell(mesh, cell)->ground == POL_GROUND_WATER)
      conditions = pol_mesh_get_cell(mesh, cell)->conditions;
  }
  return pol_look_of_conditions(scene, &conditions, position.lat_deg);
}

static Node
sample_node(const Painter *painter, int x, int y)
{
  const PolRelief *relief = painter->scene->relief;
  PolPosition position = pol_view_to_position(painter->view, centre_of(x, y));
  double deepness = relief != NULL
                        ? (pol_relief_depth_m(relief, position) - SHALLOW_M) / (DEEP_M - SHALLOW_M)
                        : 0;

  return (Node){look_at(painter->scene, position), (float)CLAMP(deepness, 0, 1)};
}

/* In lattice steps from @point to the nearest side of @rect; negative outside it. */
static double
depth_in(const PolRect *rect, PolPoint point)
{
  double x = point.x * (1 / POL_STEP_RAD), y = point.y * (1 / POL_STEP_RAD);

  return MIN(MIN(x - rect->west, rect->east - x), MIN(y - rect->south, rect->north - y));
}

static guint
find_cell(Painter *painter, PolPoint point)
{
  if (painter->cell == POL_NONE || depth_in(&painter->rects[painter->cell], point) <= 0)
    painter->cell = pol_tiling_locate(painter->tiling, point);
  return painter->cell;
}

/* The projection is conformal, so one figure turns distances from a side into pixels. */
static double
mesh_line_alpha(const PolRect *rect, PolPoint point, double step_px)
{
  double cover = 1 - depth_in(rect, point) * step_px;
  double size = ((double)rect->east - rect->west) * step_px / CLEAR_CELL_PX;

  return MESH_ALPHA * CLAMP(cover, 0, 1) * CLAMP(size, 0.3, 1);
}

static void
paint_pixel(Painter *painter, int x, int y, PolLook look, double deepness, double step_px)
{
  PolColour *pixel = (PolColour *)(painter->pixels + (gsize)y * painter->stride) + x;
  double line_alpha = 0;

  if (painter->tiling != NULL) {
    PolPoint point = pol_view_to_mercator(painter->view, centre_of(x, y));
    guint cell;

    point.x = pol_mercator_unwrap(point.x, 0);
    cell = find_cell(painter, point);
    if (cell != POL_NONE) {
      look = pol_look_in_cell(painter->scene, cell, look);
      if (painter->scene->show & POL_SHOW_MESH)
        line_alpha = mesh_line_alpha(&painter->rects[cell], point, step_px);
    }
  }
  *pixel = pol_colour_mix(
      pol_look_colour(painter->palette, look, deepness, x + painter->phase_x, y + painter->phase_y),
      painter->palette->mesh, line_alpha);
}

static gboolean
look_alike(const Node *a, const Node *b)
{
  return a->look.fill == b->look.fill && a->look.mark == b->look.mark;
}

/* @above and @below each point to two nodes, of which the first above is at @left, @top. */
static void
paint_block(Painter *painter, int left, int top, const Node *above, const Node *below)
{
  const PolView *view = painter->view;
  gboolean even =
      look_alike(above, above + 1) && look_alike(above, below) && look_alike(above, below + 1);
  double step_px = pol_view_stretch(view, centre_of(left, top)) * POL_STEP_RAD;

  for (int y = MAX(top, 0); y < MIN(top + BLOCK_PX, view->height); y++) {
    double down = (double)(y - top) / BLOCK_PX;
    double first = above[0].deepness + down * (below[0].deepness - above[0].deepness);
    double last = above[1].deepness + down * (below[1].deepness - above[1].deepness);

    for (int x = MAX(left, 0); x < MIN(left + BLOCK_PX, view->width); x++) {
      PolLook look =
          even ? above->look : look_at(painter->scene, pol_view_to_position(view, centre_of(x, y)));

      paint_pixel(painter, x, y, look, first + (last - first) * (x - left) / BLOCK_PX, step_px);
    }
  }
}

static void
paint_blocks(Painter *painter)
{
  int left = -(int)(painter->phase_x % BLOCK_PX), top = -(int)(painter->phase_y % BLOCK_PX);
  int n_nodes = painter->view->width / BLOCK_PX + 3;
  g_autofree Node *nodes = g_new(Node, 2 * n_nodes);

  for (int row = 0; top + (row - 1) * BLOCK_PX < painter->view->height; row++) {
    Node *below = &nodes[row % 2 * n_nodes], *above = &nodes[(row + 1) % 2 * n_nodes];

    for (int i = 0; i < n_nodes; i++)
      below[i] = sample_node(painter, left + i * BLOCK_PX, top + row * BLOCK_PX);
    for (int i = 0; row > 0 && i + 1 < n_nodes; i++)
      paint_block(painter, left + i * BLOCK_PX, top + (row - 1) * BLOCK_PX, above + i, below + i);
  }
}

void
pol_paint_water(cairo_t *cr, const PolView *view, const PolScene *scene)
{
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, view->width, view->height);
  Painter painter = {
      .view = view,
      .scene = scene,
      .palette = pol_palette_get(),
      .phase_x = (guint64)llround(view->origin.x * view->pixels_per_unit) % POL_PATTERN_PX,
      .phase_y = (guint64)llround(view->origin.y * view->pixels_per_unit) % POL_PATTERN_PX,
      .cell = POL_NONE,
      .pixels = cairo_image_surface_get_data(image),
      .stride = cairo_image_surface_get_stride(image),
  };

  if (scene->waters != NULL &&
      scene->show & (POL_SHOW_SPEED | POL_SHOW_FUEL | POL_SHOW_MESH | POL_SHOW_CLOSED)) {
    painter.tiling = pol_mesh_get_tiling(pol_waters_get_mesh(scene->waters));
    painter.rects = pol_tiling_get_rects(painter.tiling);
  }
  if (painter.pixels != NULL) {
    paint_blocks(&painter);
    cairo_surface_mark_dirty(image);
  }
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
  cairo_surface_destroy(image);
}
