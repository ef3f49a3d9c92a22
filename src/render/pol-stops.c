#include "render/pol-stops.h"

#include <math.h>

#include "render/pol-label.h"
#include "render/pol-render.h"
#include "render/pol-view.h"

#define MARGIN_PX 12
#define MAX_NAME_PX 220
#define NAME_GAP_PX (POL_WAYPOINT_RADIUS_PX + 6)
#define DOT_RADIUS_PX 4

/* Along the right edge. */
#define LEGEND_PX 230

/* Kept clear round a disc's middle, for some of the route to show between two. */
#define CLEARANCE_PX 14

struct _PolStops {
  const PolView *view;
  const GArray *waypoints;
  const PolPassage *passage;
  guint selected;
  GArray *discs; /* of guint: waypoints */
  GArray *dots;  /* of PolPoint */
  GArray *taken; /* of cairo_rectangle_t */
};

static PolPoint
get_pixel(const PolStops *self, guint index)
{
  PolPoint pixel =
      pol_view_to_pixel(self->view, g_array_index(self->waypoints, PolWaypoint, index).position);

  return (PolPoint){round(pixel.x), round(pixel.y)};
}

static gboolean
is_privileged(const PolStops *self, guint index)
{
  return index == 0 || index == self->waypoints->len - 1 || index == self->selected;
}

static gboolean
is_free(const PolStops *self, const cairo_rectangle_t *box)
{
  for (guint i = 0; i < self->taken->len; i++) {
    const cairo_rectangle_t *other = &g_array_index(self->taken, cairo_rectangle_t, i);

    if (box->x < other->x + other->width && other->x < box->x + box->width &&
        box->y < other->y + other->height && other->y < box->y + box->height)
      return FALSE;
  }
  return TRUE;
}

static void
place(PolStops *self, guint index)
{
  PolPoint pixel = get_pixel(self, index);
  cairo_rectangle_t box = {pixel.x - CLEARANCE_PX, pixel.y - CLEARANCE_PX, 2 * CLEARANCE_PX,
                           2 * CLEARANCE_PX};

  if (!pol_view_holds(self->view, pixel, MARGIN_PX))
    return;
  if (is_privileged(self, index) || is_free(self, &box)) {
    g_array_append_val(self->discs, index);
    g_array_append_val(self->taken, box);
  } else {
    g_array_append_val(self->dots, pixel);
  }
}

PolStops *
pol_stops_new(const PolView *view, const GArray *waypoints, const PolPassage *passage,
              guint selected)
{
  PolStops *self = g_new(PolStops, 1);

  *self = (PolStops){view,
                     waypoints,
                     passage != NULL && passage->stops->len == waypoints->len ? passage : NULL,
                     selected,
                     g_array_new(FALSE, FALSE, sizeof(guint)),
                     g_array_new(FALSE, FALSE, sizeof(PolPoint)),
                     g_array_new(FALSE, FALSE, sizeof(cairo_rectangle_t))};
  for (guint i = 0; i < waypoints->len; i++)
    if (is_privileged(self, i))
      place(self, i);
  for (guint i = 0; i < waypoints->len; i++)
    if (!is_privileged(self, i))
      place(self, i);
  return self;
}

void
pol_stops_free(PolStops *self)
{
  g_array_unref(self->discs);
  g_array_unref(self->dots);
  g_array_unref(self->taken);
  g_free(self);
}

void
pol_stops_keep_clear(PolStops *self, const cairo_rectangle_t *box)
{
  g_array_append_vals(self->taken, box, 1);
}

static void
fill_ringed(cairo_t *cr, PolPoint centre, double radius_px)
{
  pol_fill_disc(cr, centre, radius_px, pol_palette_of(cr)->paper);
  pol_fill_disc(cr, centre, radius_px - 1.5, pol_palette_of(cr)->ink);
}

void
pol_stops_draw_dots(const PolStops *self, cairo_t *cr)
{
  for (guint i = 0; i < self->dots->len; i++)
    fill_ringed(cr, g_array_index(self->dots, PolPoint, i), DOT_RADIUS_PX);
}

guint
pol_stops_get_n_discs(const PolStops *self)
{
  return self->discs->len;
}

/* The places that a name would cover, on either side of a waypoint. */
typedef struct {
  PolPoint centre;
  int balance; /* of the route's pixels: those on the right less those on the left */
} Sides;

static void
weigh_chord(PolPoint from, PolPoint to, gpointer data)
{
  Sides *sides = data;
  int n_steps = (int)ceil(hypot(to.x - from.x, to.y - from.y));

  for (int i = 0; i < n_steps; i++) {
    double x = from.x + (to.x - from.x) * i / n_steps - sides->centre.x;
    double y = from.y + (to.y - from.y) * i / n_steps - sides->centre.y;

    if (fabs(y) < MARGIN_PX && fabs(x) > POL_WAYPOINT_RADIUS_PX && fabs(x) < MAX_NAME_PX / 2.0)
      sides->balance += x > 0 ? 1 : -1;
  }
}

/* Whether more of the route lies just right of @stop than just left, where a name would hide it. */
static gboolean
leaves_right(const PolView *view, const PolPassage *passage, guint stop)
{
  const GArray *track = passage->track;
  Sides sides = {pol_view_to_pixel(view, pol_passage_get_stop(passage, stop)->asked), 0};

  for (guint i = 0; i + 1 < track->len; i++)
    pol_view_walk_leg(view, g_array_index(track, PolPosition, i),
                      g_array_index(track, PolPosition, i + 1), 0, weigh_chord, &sides);
  return sides.balance > 0;
}

static PangoLayout *
lay_out_name(cairo_t *cr, const char *name)
{
  PangoLayout *label = pol_label_new(cr, POL_FONT_STRONG, name);

  pango_layout_set_single_paragraph_mode(label, TRUE);
  pango_layout_set_auto_dir(label, FALSE);
  pango_layout_set_width(label, MAX_NAME_PX * PANGO_SCALE);
  pango_layout_set_ellipsize(label, PANGO_ELLIPSIZE_END);
  return label;
}

void
pol_render_waypoint(cairo_t *cr, PolPoint pixel, guint number, const char *name,
                    gboolean name_on_left)
{
  g_autofree char *digits = g_strdup_printf("%u", number);
  g_autoptr(PangoLayout) label =
      pol_label_new(cr, number < 100 ? POL_FONT_STRONG : POL_FONT_SMALL, digits);
  PolPoint size = pol_label_get_size(label);
  double left, top, right, bottom;

  pixel = (PolPoint){round(pixel.x), round(pixel.y)};
  fill_ringed(cr, pixel, POL_WAYPOINT_RADIUS_PX);
  pol_label_show(cr, label, pixel.x - size.x / 2, pixel.y - size.y / 2 - 0.1,
                 pol_palette_of(cr)->paper);
  if (name == NULL || *name == '\0')
    return;

  g_autoptr(PangoLayout) words = lay_out_name(cr, name);

  size = pol_label_get_size(words);
  cairo_clip_extents(cr, &left, &top, &right, &bottom);
  name_on_left |= pixel.x + NAME_GAP_PX + size.x > right;
  pol_label_show_backed(cr, words,
                        name_on_left ? pixel.x - NAME_GAP_PX - size.x : pixel.x + NAME_GAP_PX,
                        pixel.y - size.y / 2, pol_palette_of(cr)->ink);
}

/* On the side away from the route, else on the other, else not at all. */
static void
show_name(PolStops *self, cairo_t *cr, guint index, const char *name)
{
  g_autoptr(PangoLayout) label = lay_out_name(cr, name);
  PolPoint pixel = get_pixel(self, index);
  PolPoint size = pol_label_get_size(label);
  cairo_rectangle_t right = {pixel.x + NAME_GAP_PX, pixel.y - size.y / 2, size.x, size.y};
  cairo_rectangle_t left = {pixel.x - NAME_GAP_PX - size.x, right.y, size.x, size.y};
  gboolean prefers_left =
      left.x > 0 && (right.x + size.x > self->view->width - LEGEND_PX ||
                     (self->passage != NULL && leaves_right(self->view, self->passage, index)));
  const cairo_rectangle_t *box = prefers_left ? &left : &right;
  const cairo_rectangle_t *other = prefers_left ? &right : &left;

  if (!is_free(self, box) && is_free(self, other))
    box = other;
  if (!is_free(self, box) && !is_privileged(self, index))
    return;
  g_array_append_vals(self->taken, box, 1);
  pol_label_show_backed(cr, label, box->x, box->y, pol_palette_of(cr)->ink);
}

void
pol_stops_draw_disc(PolStops *self, cairo_t *cr, guint rank)
{
  guint index = g_array_index(self->discs, guint, rank);
  const char *name = g_array_index(self->waypoints, PolWaypoint, index).name;
  PolPoint pixel = get_pixel(self, index);

  cairo_save(cr);
  if (index == self->selected)
    fill_ringed(cr, pixel, POL_WAYPOINT_RADIUS_PX + 5);
  pol_render_waypoint(cr, pixel, index + 1, NULL, FALSE);
  if (name != NULL && *name != '\0')
    show_name(self, cr, index, name);
  cairo_restore(cr);
}

void
pol_render_stops(cairo_t *cr, const PolView *view, const PolPassage *passage)
{
  g_autoptr(PolStops) stops = pol_stops_new(view, passage->request->waypoints, passage, POL_NONE);

  pol_stops_draw_dots(stops, cr);
  for (guint i = 0; i < pol_stops_get_n_discs(stops); i++)
    pol_stops_draw_disc(stops, cr, i);
}
