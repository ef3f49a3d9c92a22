#include "render/pol-own-ship.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-geodesic.h"
#include "render/pol-label.h"
#include "render/pol-view.h"

/* Wider than a waypoint, which after a replan lies under her. */
#define RING_PX 14
#define HEADING_LINE_PX 46
#define N_VECTOR_CHORDS 8

static void
stroke_cased(cairo_t *cr, PolColour colour)
{
  pol_set_colour(cr, pol_palette_of(cr)->paper, 0.95);
  cairo_set_line_width(cr, 4.5);
  cairo_stroke_preserve(cr);
  pol_set_colour(cr, colour, 1);
  cairo_set_line_width(cr, 2);
  cairo_stroke(cr);
}

static void
draw_vector(cairo_t *cr, const PolView *view, const PolFix *fix)
{
  static const double dashes[] = {6, 5};
  PolPosition from = fix->position;

  for (int i = 1; i <= N_VECTOR_CHORDS; i++) {
    PolPosition to = pol_geodesic_travel(fix->position, fix->course_deg,
                                         fix->speed_mps * POL_VECTOR_S * i / N_VECTOR_CHORDS);

    pol_view_walk_leg(view, from, to, RING_PX, pol_add_chord, cr);
    from = to;
  }
  cairo_set_dash(cr, dashes, G_N_ELEMENTS(dashes), 0);
  stroke_cased(cr, pol_palette_of(cr)->ink);
  cairo_set_dash(cr, NULL, 0, 0);
}

/* Puts the origin at @position and the x axis along @heading_deg. North is not up on a polar chart,
 * so the angle is taken from a short step ahead. */
static void
turn_to(cairo_t *cr, const PolView *view, PolPosition position, double heading_deg)
{
  PolPoint pixel = pol_view_to_pixel(view, position);
  PolPoint ahead = pol_view_to_pixel(view, pol_geodesic_travel(position, heading_deg, 1));

  cairo_translate(cr, pixel.x, pixel.y);
  cairo_rotate(cr, atan2(ahead.y - pixel.y, ahead.x - pixel.x));
}

static void
draw_hull(cairo_t *cr, const PolView *view, const PolFix *fix)
{
  turn_to(cr, view, fix->position, fix->heading_deg);
  cairo_move_to(cr, HEADING_LINE_PX, 0);
  cairo_line_to(cr, 16, 0);
  cairo_move_to(cr, 16, 0);
  cairo_curve_to(cr, 8, 7, 0, 6, -13, 6);
  cairo_line_to(cr, -13, -6);
  cairo_curve_to(cr, 0, -6, 8, -7, 16, 0);
  pol_set_colour(cr, pol_palette_of(cr)->own_ship, 1);
  cairo_fill_preserve(cr);
  stroke_cased(cr, pol_palette_of(cr)->ink);
}

static void
draw_rings(cairo_t *cr, PolPoint pixel)
{
  cairo_arc(cr, pixel.x, pixel.y, 6, 0, 2 * G_PI);
  pol_set_colour(cr, pol_palette_of(cr)->own_ship, 1);
  cairo_fill_preserve(cr);
  cairo_new_sub_path(cr);
  cairo_arc(cr, pixel.x, pixel.y, RING_PX, 0, 2 * G_PI);
  stroke_cased(cr, pol_palette_of(cr)->ink);
}

static void
draw_lost(cairo_t *cr, PolPoint pixel)
{
  PolColour colour = pol_palette_of(cr)->danger;
  g_autoptr(PangoLayout) label = pol_label_new(cr, POL_FONT_STRONG, _("Position lost"));

  cairo_arc(cr, pixel.x, pixel.y, RING_PX, 0, 2 * G_PI);
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cr, pixel.x - RING_PX, pixel.y - side * RING_PX);
    cairo_line_to(cr, pixel.x + RING_PX, pixel.y + side * RING_PX);
  }
  stroke_cased(cr, colour);
  pol_label_show_backed(cr, label, pixel.x - pol_label_get_size(label).x / 2, pixel.y + RING_PX + 6,
                        colour);
}

void
pol_render_own_ship(cairo_t *cr, const PolView *view, const PolFix *fix, gboolean is_lost)
{
  PolPoint pixel = pol_view_to_pixel(view, fix->position);

  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  if (!is_lost && fix->speed_mps > 0 && !isnan(fix->course_deg))
    draw_vector(cr, view, fix);
  if (pol_view_holds(view, pixel, HEADING_LINE_PX)) {
    if (is_lost)
      draw_lost(cr, pixel);
    else if (isnan(fix->heading_deg))
      draw_rings(cr, pixel);
    else
      draw_hull(cr, view, fix);
  }
  cairo_restore(cr);
}

void
pol_render_planned_ship(cairo_t *cr, const PolView *view, const PolPassage *passage, double time_s)
{
  const PolPalette *palette = pol_palette_of(cr);
  PolWhereabouts where = pol_passage_locate(passage, time_s);

  if (!pol_view_holds(view, pol_view_to_pixel(view, where.position), RING_PX))
    return;
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  turn_to(cr, view, where.position, g_array_index(passage->legs, PolLeg, where.leg).course_deg);
  cairo_move_to(cr, RING_PX, 0);
  cairo_line_to(cr, -10, 9);
  cairo_line_to(cr, -5, 0);
  cairo_line_to(cr, -10, -9);
  cairo_close_path(cr);
  pol_set_colour(cr, where.under_way ? palette->route : palette->paper, 1);
  cairo_fill_preserve(cr);
  stroke_cased(cr, palette->ink);
  cairo_restore(cr);
}
