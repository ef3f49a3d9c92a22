/* Parallels and meridians, labelled where they leave the view. */
#include "render/pol-render.h"

#include <math.h>

#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "render/pol-label.h"
#include "render/pol-view.h"

#define LEAST_SPACING_PX 110
#define INSET_PX 6

/* Lines are counted in tenths of a minute, so that their labels are exact. */
#define TENTHS_PER_DEGREE 600
#define POLE_TENTHS (90 * TENTHS_PER_DEGREE)

/* Mercator's lines crowd towards the equator and never reach the poles. */
#define MERCATOR_LIMIT_DEG 89.9

typedef enum {
  SIDE_TOP,
  SIDE_COVER,
  SIDE_BOTTOM,
  SIDE_LEFT,
  SIDE_RIGHT,
  N_SIDES,
} Side;

typedef struct {
  cairo_t *cr;
  const PolView *view;
  PolPoint covered_px;
  GArray *taken; /* of cairo_rectangle_t: where no label may go */
  GArray *lines; /* of Line */
} Graticule;

typedef struct {
  gboolean is_parallel;
  int tenths;
  gboolean shows;
  gboolean leaves[N_SIDES];
  PolPoint exits[N_SIDES];
} Line;

static int
choose_step(double degree_px)
{
  static const int steps[] = {1, 2, 5, 10, 20, 50, 100, 200, 300, 600, 1200, 3000, 6000, 9000};

  for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
    if (steps[i] * degree_px / TENTHS_PER_DEGREE >= LEAST_SPACING_PX)
      return steps[i];
  }
  return 30 * TENTHS_PER_DEGREE;
}

static void
note_exit(const PolView *view, Line *line, PolPoint pixel)
{
  const double gaps[N_SIDES] = {pixel.y, INFINITY, view->height - pixel.y, pixel.x,
                                view->width - pixel.x};

  for (Side side = 0; side < N_SIDES; side++) {
    if (gaps[side] < 0.01 && !line->leaves[side]) {
      line->leaves[side] = TRUE;
      line->exits[side] = pixel;
    }
  }
}

/* A line that goes under the covered corner has left the view there. */
static void
note_covering(const Graticule *graticule, Line *line, PolPoint from, PolPoint to)
{
  double y = graticule->covered_px.y + 2 * INSET_PX + 1;

  if (line->is_parallel || (from.y < y) == (to.y < y))
    return;

  double x = from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);

  if (x > graticule->view->width - graticule->covered_px.x) {
    line->leaves[SIDE_COVER] = TRUE;
    line->exits[SIDE_COVER] = (PolPoint){x, y};
  }
}

static void
add_chord(PolPoint from, PolPoint to, gpointer data)
{
  Graticule *graticule = data;
  Line *line = &g_array_index(graticule->lines, Line, graticule->lines->len - 1);

  pol_add_chord(from, to, graticule->cr);
  line->shows = TRUE;
  note_exit(graticule->view, line, from);
  note_exit(graticule->view, line, to);
  note_covering(graticule, line, from, to);
}

static void
add_line(Graticule *graticule, Line line, PolPosition from, PolPosition to)
{
  g_array_append_val(graticule->lines, line);
  pol_view_walk(graticule->view, pol_mercator_from_position(from), pol_mercator_from_position(to),
                0, add_chord, graticule);
}

static void
add_lines(Graticule *graticule)
{
  const PolView *view = graticule->view;
  PolBox box = pol_view_get_box(view, 1);
  PolPoint centre = {view->width / 2.0, view->height / 2.0};
  /* Round a pole, meridians are spaced to suit the view's rim. */
  double lon_px = MAX(pol_view_stretch(view, centre), MIN(centre.x, centre.y)) * POL_DEGREE_RAD;
  double lat_px = 60 * POL_NM_M * view->pixels_per_unit /
                  pol_projection_scale_m(&view->projection, pol_view_to_position(view, centre));
  int lat_step = choose_step(lat_px), lon_step = choose_step(lon_px);
  double limit_deg = view->projection.kind == POL_PROJECTION_MERCATOR
                         ? MERCATOR_LIMIT_DEG
                         : (double)(POLE_TENTHS - lat_step) / TENTHS_PER_DEGREE;

  for (int tenths =
           (int)ceil(MAX(box.south_deg, -limit_deg - 1e-9) * TENTHS_PER_DEGREE / lat_step) *
           lat_step;
       tenths <= MIN(box.north_deg, limit_deg + 1e-9) * TENTHS_PER_DEGREE; tenths += lat_step) {
    double lat_deg = (double)tenths / TENTHS_PER_DEGREE;

    add_line(graticule, (Line){TRUE, tenths}, (PolPosition){lat_deg, box.west_deg},
             (PolPosition){lat_deg, box.east_deg});
  }
  if (view->projection.kind != POL_PROJECTION_MERCATOR)
    box.east_deg = MIN(box.east_deg, box.west_deg + 360 - 1e-6);
  for (int tenths = (int)ceil(box.west_deg * TENTHS_PER_DEGREE / lon_step) * lon_step;
       tenths <= box.east_deg * TENTHS_PER_DEGREE; tenths += lon_step) {
    double lon_deg = (double)tenths / TENTHS_PER_DEGREE;
    double end_deg = tenths % POLE_TENTHS == 0 ? 90 : limit_deg;

    add_line(graticule, (Line){FALSE, tenths}, (PolPosition){MAX(box.south_deg, -end_deg), lon_deg},
             (PolPosition){MIN(box.north_deg, end_deg), lon_deg});
  }
}

char *
pol_graticule_format(double degrees, gboolean is_latitude)
{
  double wrapped = is_latitude ? degrees : pol_wrap_lon(degrees);
  g_autofree char *full =
      is_latitude ? pol_latitude_format(wrapped) : pol_longitude_format(wrapped);
  int tenths = (int)round(fabs(wrapped) * TENTHS_PER_DEGREE);
  int whole = tenths / TENTHS_PER_DEGREE, rest = tenths % TENTHS_PER_DEGREE;
  const char *hemisphere = strrchr(full, '\'') + 1;

  if (rest % 10 != 0)
    return g_strdup_printf("%d°%02d.%d'%s", whole, rest / 10, rest % 10, hemisphere);
  if (rest != 0)
    return g_strdup_printf("%d°%02d'%s", whole, rest / 10, hemisphere);
  return g_strdup_printf("%d°%s", whole, whole % 180 == 0 ? "" : hemisphere);
}

/* Shows @label as near to @pixel as the view allows, unless something is there. */
static gboolean
try_label(Graticule *graticule, PangoLayout *label, PolPoint pixel)
{
  PolPoint size = pol_label_get_size(label);
  cairo_rectangle_t place = {
      MAX(INSET_PX, MIN(pixel.x - size.x / 2, graticule->view->width - size.x - INSET_PX)),
      MAX(INSET_PX, MIN(pixel.y - size.y / 2, graticule->view->height - size.y - INSET_PX)),
      size.x + 2 * INSET_PX, size.y + INSET_PX};

  for (guint i = 0; i < graticule->taken->len; i++) {
    const cairo_rectangle_t *other = &g_array_index(graticule->taken, cairo_rectangle_t, i);

    if (place.x < other->x + other->width && other->x < place.x + place.width &&
        place.y < other->y + other->height && other->y < place.y + place.height)
      return FALSE;
  }
  g_array_append_val(graticule->taken, place);
  pol_label_show_backed(graticule->cr, label, place.x, place.y, pol_palette_of(graticule->cr)->ink);
  return TRUE;
}

static void
label_line(Graticule *graticule, const Line *line)
{
  const PolView *view = graticule->view;
  double degrees = (double)line->tenths / TENTHS_PER_DEGREE;
  g_autofree char *text = pol_graticule_format(degrees, line->is_parallel);
  g_autoptr(PangoLayout) label = pol_label_new(graticule->cr, POL_FONT_SMALL, text);

  for (Side i = 0; i < N_SIDES; i++) {
    Side side = (i + (line->is_parallel ? SIDE_LEFT : SIDE_TOP)) % N_SIDES;

    if (line->leaves[side] && try_label(graticule, label, line->exits[side]))
      return;
  }
  /* A parallel may lie wholly within the view. */
  if (line->is_parallel && view->projection.kind != POL_PROJECTION_MERCATOR) {
    PolPoint pixel =
        pol_view_to_pixel(view, (PolPosition){degrees, view->projection.central_lon_deg - 90});

    if (pol_view_holds(view, pixel, 0))
      try_label(graticule, label, pixel);
  }
}

void
pol_render_graticule(cairo_t *cr, const PolView *view, PolPoint covered_px)
{
  /* The corners that the scale, the legend and the caller cover. */
  const cairo_rectangle_t furniture[] = {
      {0, view->height - 64, 260, 64},
      {view->width - 240, view->height - 220, 240, 220},
      {view->width - covered_px.x, 0, covered_px.x, covered_px.y}};
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(cairo_rectangle_t));
  g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(Line));
  Graticule graticule = {cr, view, covered_px, taken, lines};

  g_array_append_vals(taken, furniture, G_N_ELEMENTS(furniture));
  cairo_save(cr);
  cairo_new_path(cr);
  add_lines(&graticule);
  pol_set_colour(cr, pol_palette_of(cr)->graticule, 0.4);
  cairo_set_line_width(cr, 0.8);
  cairo_stroke(cr);
  for (guint i = 0; i < lines->len; i++) {
    if (g_array_index(lines, Line, i).shows)
      label_line(&graticule, &g_array_index(lines, Line, i));
  }
  cairo_restore(cr);
}
