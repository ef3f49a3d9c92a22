#include "render/pol-ways.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "render/pol-features.h"
#include "render/pol-palette.h"
#include "render/pol-view.h"

#define MARGIN_PX 10.0
#define BAND_ALPHA 0.4
#define ZONE_ALPHA 0.22

/* The scale is taken as even along this much of a band. */
#define STEP_PX 24.0

/* Keeps cairo's fixed-point numbers in range. */
#define MAX_REACH_PX 1e5

typedef struct {
  cairo_t *cr;
  const PolView *view;
  double reach_m;
} Band;

static PolColour
get_colour(const PolPalette *palette, PolWayKind kind)
{
  return kind == POL_WAY_TRACK  ? palette->track
         : kind == POL_WAY_ZONE ? palette->zone
                                : palette->canal;
}

/* A track is a light line in a dark casing, a canal a broader one, and a zone's edge the reverse.
 */
static void
stroke_line(cairo_t *cr, PolWayKind kind)
{
  const PolPalette *palette = pol_palette_of(cr);

  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width(cr, kind == POL_WAY_CANAL ? 6 : 4);
  pol_set_colour(cr, kind == POL_WAY_ZONE ? palette->paper : palette->ink, 1);
  cairo_stroke_preserve(cr);
  cairo_set_line_width(cr, cairo_get_line_width(cr) - 2);
  pol_set_colour(cr, get_colour(pol_palette_of(cr), kind), 1);
  cairo_stroke(cr);
}

static double
measure_reach_px(const Band *band, PolPoint pixel)
{
  double scale_m = pol_mercator_scale(pol_view_to_mercator(band->view, pixel).y);

  return fmin(band->reach_m / scale_m * pol_view_stretch(band->view, pixel), MAX_REACH_PX);
}

/* Adds shapes with round ends, all wound the same way, so that one fill joins them. */
static void
add_band(PolPoint from, PolPoint to, gpointer data)
{
  const Band *band = data;
  double dx = to.x - from.x, dy = to.y - from.y, angle = atan2(dy, dx);
  int n = (int)fmax(ceil(hypot(dx, dy) / fmax(STEP_PX, measure_reach_px(band, from))), 1);

  for (int i = 0; i < n; i++) {
    cairo_new_sub_path(band->cr);
    for (int end = 0; end < 2; end++) {
      PolPoint at = {from.x + dx * (i + end) / n, from.y + dy * (i + end) / n};
      double start = angle + G_PI_2 + end * G_PI;

      cairo_arc(band->cr, at.x, at.y, measure_reach_px(band, at), start, start + G_PI);
    }
    cairo_close_path(band->cr);
  }
}

static void
walk(const PolView *view, const PolWay *way, double margin_px, PolChordFunc func, gpointer data)
{
  const PolPosition *points = (const PolPosition *)way->points->data;

  for (guint i = 0; i + 1 < way->points->len; i++)
    pol_view_walk_leg(view, points[i], points[i + 1], margin_px, func, data);
}

static void
paint_line(cairo_t *cr, const PolView *view, const PolWay *way)
{
  Band band = {cr, view, way->reach_m};
  double reach_px = measure_reach_px(&band, (PolPoint){view->width / 2.0, view->height / 2.0});

  walk(view, way, MARGIN_PX + 2 * reach_px, add_band, &band);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_WINDING);
  pol_set_colour(cr, get_colour(pol_palette_of(cr), way->kind), BAND_ALPHA);
  cairo_fill(cr);
  walk(view, way, MARGIN_PX, pol_add_chord, cr);
  stroke_line(cr, way->kind);
}

static void
paint_circle(cairo_t *cr, const PolView *view, const PolWay *way)
{
  PolPoint centre = pol_view_to_pixel(view, g_array_index(way->points, PolPosition, 0));

  cairo_new_sub_path(cr);
  cairo_arc(cr, centre.x, centre.y, measure_reach_px(&(Band){cr, view, way->reach_m}, centre), 0,
            2 * G_PI);
  pol_set_colour(cr, get_colour(pol_palette_of(cr), way->kind), BAND_ALPHA);
  cairo_fill_preserve(cr);
  stroke_line(cr, way->kind);
}

static void
paint_zone(cairo_t *cr, const PolView *view, const PolWay *way)
{
  const PolFeature *feature = pol_areas_get_feature(way->inside, 0);

  pol_add_feature(cr, view, feature, TRUE);
  cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
  pol_set_colour(cr, get_colour(pol_palette_of(cr), POL_WAY_ZONE), ZONE_ALPHA);
  cairo_fill(cr);
  pol_add_feature(cr, view, feature, FALSE);
  stroke_line(cr, POL_WAY_ZONE);
}

void
pol_paint_ways(cairo_t *cr, const PolView *view, const PolScene *scene)
{
  cairo_save(cr);
  cairo_new_path(cr);
  for (guint i = 0; scene->ways != NULL && i < scene->ways->len; i++) {
    const PolWay *way = scene->ways->pdata[i];

    if (way->kind == POL_WAY_OPEN)
      paint_circle(cr, view, way);
    else if (way->kind != POL_WAY_ZONE)
      paint_line(cr, view, way);
    else if (pol_areas_get_n_features(way->inside) > 0)
      paint_zone(cr, view, way);
  }
  cairo_restore(cr);
}

void
pol_paint_way_key(cairo_t *cr, PolWayKind kind, const cairo_rectangle_t *swatch)
{
  cairo_save(cr);
  cairo_rectangle(cr, swatch->x, swatch->y, swatch->width, swatch->height);
  pol_set_colour(cr, get_colour(pol_palette_of(cr), kind),
                 kind == POL_WAY_ZONE ? ZONE_ALPHA : BAND_ALPHA);
  cairo_fill(cr);
  if (kind == POL_WAY_ZONE || kind == POL_WAY_OPEN) {
    cairo_rectangle(cr, swatch->x + 2, swatch->y + 2, swatch->width - 4, swatch->height - 4);
  } else {
    cairo_move_to(cr, swatch->x, swatch->y + swatch->height / 2);
    cairo_rel_line_to(cr, swatch->width, 0);
  }
  stroke_line(cr, kind);
  cairo_restore(cr);
}

char *
pol_way_dup_title(const PolWay *way)
{
  if (*way->name != '\0')
    return g_strdelimit(g_utf8_make_valid(way->name, -1), "\r\n", ' ');
  if (way->kind == POL_WAY_OPEN)
    return pol_position_format(g_array_index(way->points, PolPosition, 0));
  return g_strdup(way->kind == POL_WAY_ZONE ? _("Speed zone") : _("Icebreaker’s track"));
}

char *
pol_way_describe(const PolWay *way)
{
  g_autofree char *title = pol_way_dup_title(way);

  if (way->kind == POL_WAY_TRACK || way->kind == POL_WAY_OPEN)
    return g_strdup_printf(_("%s, ±%.3g NM"), title, way->reach_m / POL_NM_M);
  return g_strdup_printf(_("%s, %.3g kn"), title, way->limit_mps / POL_KNOT_MPS);
}
