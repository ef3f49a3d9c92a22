/* Land, ice shelves and the shoreline. */
#include "render/pol-base.h"

#include <math.h>

#include "render/pol-palette.h"
#include "render/pol-view.h"

#define MARGIN_PX 3
#define TOLERANCE_PX 0.15

/* A shorter side is not worth drawing, and one under the second length not worth bending. */
#define LEAST_SIDE_PX 0.8
#define STRAIGHT_SIDE_PX 6
#define MAX_HALVINGS 16

/* From afar, a strong line would turn fjords and skerries black. */
#define FAINT_SHORE_FROM_M 2500

#define N_KINDS (POL_OUTLINE_GROUNDED + 1)

typedef enum {
  STEP_START,
  STEP_SHORE,
  STEP_BORDER, /* along the box that the outline was cut to */
} Step;

typedef struct {
  PolPoint pixel;
  Step step; /* that leads here */
} Vertex;

typedef struct {
  const PolView *view;
  PolBox box;
  GArray *outlines[N_KINDS]; /* of Vertex */
} Land;

typedef struct {
  PolPosition position;
  PolPoint pixel;
} Place;

static Place
place_at(const PolView *view, PolPosition position)
{
  return (Place){position, pol_view_from_mercator(view, pol_mercator_from_position(position))};
}

static double
apart_px(PolPoint a, PolPoint b)
{
  return MAX(fabs(a.x - b.x), fabs(a.y - b.y));
}

/* Sides are straight in latitude and longitude, and so curved on the chart. */
static void
add_side(const PolView *view, GArray *outline, Place from, Place to, Step step, int n_halvings)
{
  gboolean wide = fabs(to.position.lon_deg - from.position.lon_deg) > 45;

  if (n_halvings < MAX_HALVINGS && (wide || apart_px(from.pixel, to.pixel) > STRAIGHT_SIDE_PX)) {
    Place middle = place_at(view, (PolPosition){(from.position.lat_deg + to.position.lat_deg) / 2,
                                                (from.position.lon_deg + to.position.lon_deg) / 2});
    PolPoint halfway = {(from.pixel.x + to.pixel.x) / 2, (from.pixel.y + to.pixel.y) / 2};

    if (wide || apart_px(middle.pixel, halfway) > TOLERANCE_PX) {
      add_side(view, outline, from, middle, step, n_halvings + 1);
      add_side(view, outline, middle, to, step, n_halvings + 1);
      return;
    }
  }
  g_array_append_vals(outline, &(Vertex){to.pixel, step}, 1);
}

/* A bit for each side of @box that @position lies on. */
static guint
borders_at(const PolBox *box, PolPosition position)
{
  return (position.lat_deg == box->south_deg) | (position.lat_deg == box->north_deg) << 1 |
         (position.lon_deg == box->west_deg) << 2 | (position.lon_deg == box->east_deg) << 3;
}

static void
add_outline(PolOutlineKind kind, const PolPosition *points, guint n_points, gpointer data)
{
  Land *land = data;
  GArray *outline = land->outlines[kind];
  Place from = place_at(land->view, points[n_points - 1]);

  g_array_append_vals(outline, &(Vertex){from.pixel, STEP_START}, 1);
  for (guint i = 0; i < n_points; i++) {
    Place to = place_at(land->view, points[i]);
    guint borders = borders_at(&land->box, to.position);

    if (borders == 0 && i + 1 < n_points && apart_px(from.pixel, to.pixel) < LEAST_SIDE_PX)
      continue;
    add_side(land->view, outline, from, to,
             borders & borders_at(&land->box, from.position) ? STEP_BORDER : STEP_SHORE, 0);
    from = to;
  }
}

static void
add_path(cairo_t *cr, const GArray *outlines, gboolean shore_only)
{
  for (guint i = 0; i < outlines->len; i++) {
    Vertex vertex = g_array_index(outlines, Vertex, i);

    if (vertex.step == STEP_START || (shore_only && vertex.step == STEP_BORDER))
      cairo_move_to(cr, vertex.pixel.x, vertex.pixel.y);
    else
      cairo_line_to(cr, vertex.pixel.x, vertex.pixel.y);
  }
}

static void
fill_outlines(cairo_t *cr, const GArray *outlines, PolColour colour)
{
  add_path(cr, outlines, FALSE);
  pol_set_colour(cr, colour, 1);
  cairo_fill(cr);
}

/* One figure for a whole zoom level, so that neighbouring tiles draw the same shoreline. */
static double
typical_pixel_m(const PolView *view)
{
  double lat_deg = view->projection.kind == POL_PROJECTION_SOUTH_POLAR ? -60 : 60;

  return pol_projection_scale_m(&view->projection, (PolPosition){lat_deg, 0}) /
         view->pixels_per_unit;
}

static void
paint_own_land(cairo_t *cr, const PolView *view, const PolCoast *coast, gboolean outline_only)
{
  const PolPalette *palette = pol_palette_of(cr);
  g_autoptr(GArray) plain = g_array_new(FALSE, FALSE, sizeof(Vertex));
  g_autoptr(GArray) fronts = g_array_new(FALSE, FALSE, sizeof(Vertex));
  g_autoptr(GArray) grounded = g_array_new(FALSE, FALSE, sizeof(Vertex));
  double pixel_m = typical_pixel_m(view);
  Land land = {view, pol_view_get_box(view, MARGIN_PX), {plain, fronts, grounded}};

  pol_coast_trace(coast, &land.box, pixel_m, add_outline, &land);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
  if (!outline_only && fronts->len > 0) {
    /* Only the ice front closes water, so nothing beyond it may look like land. */
    cairo_push_group(cr);
    fill_outlines(cr, fronts, palette->ice_shelf);
    cairo_set_operator(cr, CAIRO_OPERATOR_ATOP);
    fill_outlines(cr, grounded, palette->land);
    cairo_pop_group_to_source(cr);
    cairo_paint(cr);
  }
  if (!outline_only)
    fill_outlines(cr, plain, palette->land);

  add_path(cr, plain, TRUE);
  add_path(cr, fronts, TRUE);
  pol_set_colour(cr, palette->shoreline, outline_only || pixel_m > FAINT_SHORE_FROM_M ? 0.6 : 0.9);
  cairo_set_line_width(cr, 0.8);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  /* An islet smaller than a pixel still shows, as a dot. */
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke(cr);
}

static void
clip_outside(cairo_t *cr, const PolView *view, const PolCoast *extent)
{
  g_autoptr(GArray) outlines = g_array_new(FALSE, FALSE, sizeof(Vertex));
  Land land = {view, pol_view_get_box(view, MARGIN_PX), {outlines, outlines, outlines}};

  pol_coast_trace(extent, &land.box, 0, add_outline, &land);
  cairo_rectangle(cr, 0, 0, view->width, view->height);
  add_path(cr, outlines, FALSE);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_clip(cr);
}

void
pol_paint_land(cairo_t *cr, const PolView *view, const PolCoast *coast, gboolean outline_only)
{
  coast = pol_coast_get_dry(coast);
  if (pol_coast_get_under(coast) != NULL) {
    cairo_save(cr);
    if (pol_coast_get_extent(coast) != NULL)
      clip_outside(cr, view, pol_coast_get_extent(coast));
    pol_paint_land(cr, view, pol_coast_get_under(coast), outline_only);
    cairo_restore(cr);
  }
  paint_own_land(cr, view, coast, outline_only);
}
