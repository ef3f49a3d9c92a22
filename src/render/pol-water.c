/* The sea is painted pixel by pixel, so the time taken hardly depends on the number of cells.
 * Depth, ice and cells are sampled at the nodes of a coarser grid, and again at each pixel where
 * those disagree. The grid and the hatching are fixed to the chart's plane, so that tiles join. */
#include "render/pol-base.h"

#include <math.h>

#include "geo/pol-units.h"
#include "render/pol-look.h"
#include "render/pol-view.h"

#define BLOCK_PX 4

/* This far from a pole, interpolating across a block errs by under 0.05 px. */
#define FLAT_FROM_PX 48

/* Shading begins below the Antarctic shelf, where ETOPO5's false land would show as blocks. */
#define SHALLOW_M 700.0
#define DEEP_M 5000.0

/* Mesh lines fade as cells shrink, or they would black out the chart. */
#define MESH_ALPHA 0.5
#define CLEAR_CELL_PX 10.0

typedef struct {
  PolPoint point; /* on the Mercator plane */
  double lat_deg;
  double deepness;
  guint cell;
  PolLook look;
} Node;

/* The pixels to the right of and below a node. */
typedef struct {
  int left;
  int top;
  const Node *above; /* that node and the next */
  const Node *below;
  double step_px; /* of the cells' lattice */
  gboolean flat;  /* places may be interpolated between the nodes */
  gboolean one_look;
  gboolean one_cell;
} Block;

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

  if (scene->sea != NULL)
    return pol_look_of_sea(scene, position);
  if (scene->waters != NULL) {
    const PolMesh *mesh = pol_waters_get_mesh(scene->waters);
    guint cell = pol_mesh_locate(mesh, position);

    if (cell == POL_NONE)
      conditions.ice_pct = NAN;
    else if (pol_mesh_get_cell(mesh, cell)->ground == POL_GROUND_WATER)
      conditions = pol_mesh_get_cell(mesh, cell)->conditions;
  }
  return pol_look_of_conditions(scene, &conditions, position);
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
  if (painter->tiling == NULL)
    return POL_NONE;
  if (painter->cell == POL_NONE || depth_in(&painter->rects[painter->cell], point) <= 0)
    painter->cell = pol_tiling_locate(painter->tiling, point);
  return painter->cell;
}

static Node
locate_node(const PolView *view, int x, int y)
{
  PolPoint point = pol_view_to_mercator(view, centre_of(x, y));

  return (Node){{pol_mercator_unwrap(point.x, 0), point.y}, pol_mercator_lat(point.y)};
}

static PolPosition
position_of(const Node *node)
{
  return (PolPosition){node->lat_deg, node->point.x / POL_DEGREE_RAD};
}

static Node
sample_node(Painter *painter, int x, int y)
{
  const PolRelief *relief = painter->scene->relief;
  Node node = locate_node(painter->view, x, y);
  double depth_m = relief != NULL ? pol_relief_depth_m(relief, position_of(&node)) : 0;

  node.deepness = CLAMP((depth_m - SHALLOW_M) / (DEEP_M - SHALLOW_M), 0, 1);
  node.cell = find_cell(painter, node.point);
  node.look = look_at(painter->scene, position_of(&node));
  return node;
}

/* With the look and cell of @a. */
static inline Node
interpolate(const Node *a, const Node *b, double t)
{
  return (Node){
      {a->point.x + t * (b->point.x - a->point.x), a->point.y + t * (b->point.y - a->point.y)},
      a->lat_deg + t * (b->lat_deg - a->lat_deg),
      a->deepness + t * (b->deepness - a->deepness),
      a->cell,
      a->look,
  };
}

/* The projection is conformal, so one figure turns distances from a side into pixels. */
static double
mesh_line_alpha(const PolRect *rect, PolPoint point, double step_px)
{
  double cover = 1 - depth_in(rect, point) * step_px;
  double size = ((double)rect->east - rect->west) * step_px / CLEAR_CELL_PX;

  return MESH_ALPHA * CLAMP(cover, 0, 1) * CLAMP(size, 0.3, 1);
}

static PolColour
find_colour(Painter *painter, const Block *block, Node node, int x, int y)
{
  const PolScene *scene = painter->scene;
  double deepness = node.deepness;
  PolLook look = node.look;
  guint cell = node.cell;
  PolColour colour;

  if (!block->flat)
    node = locate_node(painter->view, x, y);
  if (!block->one_look || (scene->given != NULL && !block->one_cell))
    look = look_at(scene, position_of(&node));
  if (!block->one_cell)
    cell = find_cell(painter, node.point);
  if (cell != POL_NONE)
    look = pol_look_in_cell(scene, cell, look);
  colour =
      pol_look_colour(painter->palette, look, deepness, x + painter->phase_x, y + painter->phase_y);
  if (cell == POL_NONE || !(scene->show & POL_SHOW_MESH))
    return colour;
  return pol_colour_mix(colour, painter->palette->mesh,
                        mesh_line_alpha(&painter->rects[cell], node.point, block->step_px));
}

static Block
survey_block(const PolView *view, int left, int top, const Node *above, const Node *below)
{
  const Node *others[] = {above + 1, below, below + 1};
  double stretch = pol_view_stretch(view, centre_of(left, top));
  Block block = {left, top, above, below, stretch * POL_STEP_RAD, stretch > FLAT_FROM_PX,
                 TRUE, TRUE};

  for (guint i = 0; i < G_N_ELEMENTS(others); i++) {
    block.flat &= fabs(others[i]->point.x - above->point.x) < G_PI;
    block.one_look &=
        others[i]->look.fill == above->look.fill && others[i]->look.mark == above->look.mark;
    block.one_cell &= others[i]->cell == above->cell;
  }
  return block;
}

static void
paint_block(Painter *painter, Block block)
{
  int right = MIN(block.left + BLOCK_PX, painter->view->width);
  int bottom = MIN(block.top + BLOCK_PX, painter->view->height);

  for (int y = MAX(block.top, 0); y < bottom; y++) {
    PolColour *row = (PolColour *)(painter->pixels + (gsize)y * painter->stride);
    double down = (double)(y - block.top) / BLOCK_PX;
    Node first = interpolate(block.above, block.below, down);
    Node last = interpolate(block.above + 1, block.below + 1, down);

    for (int x = MAX(block.left, 0); x < right; x++) {
      Node node = interpolate(&first, &last, (double)(x - block.left) / BLOCK_PX);

      row[x] = find_colour(painter, &block, node, x, y);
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
      paint_block(painter, survey_block(painter->view, left + i * BLOCK_PX,
                                        top + (row - 1) * BLOCK_PX, above + i, below + i));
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
      .palette = pol_palette_of(cr),
      .phase_x = (guint64)llround(view->origin.x * view->pixels_per_unit) % POL_PATTERN_PX,
      .phase_y = (guint64)llround(view->origin.y * view->pixels_per_unit) % POL_PATTERN_PX,
      .cell = POL_NONE,
      .pixels = cairo_image_surface_get_data(image),
      .stride = cairo_image_surface_get_stride(image),
  };

  if (scene->waters != NULL &&
      (scene->given != NULL ||
       scene->show & (POL_SHOW_SPEED | POL_SHOW_FUEL | POL_SHOW_MESH | POL_SHOW_CLOSED))) {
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
