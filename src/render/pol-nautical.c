#include "render/pol-nautical.h"

#include <math.h>

#include "field/charts/pol-enc.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "render/pol-features.h"
#include "render/pol-label.h"
#include "render/pol-view.h"

#define DANGER_PX 4.5
#define ARROW_PX 14
#define SOUNDING_PX 52

/* A pixel is about this share of a metre. Small things show until a chart is shrunk so many times.
 */
#define PIXEL_M 0.00028
#define MOST_SHRUNK 6

static gboolean
shows_detail(const PolView *view, const PolEnc *enc)
{
  PolPoint middle = {view->width / 2.0, view->height / 2.0};
  double pixel_m =
      pol_geodesic_distance_m(pol_view_to_position(view, middle),
                              pol_view_to_position(view, (PolPoint){middle.x + 1, middle.y}));

  return pixel_m < MOST_SHRUNK * PIXEL_M * enc->scale;
}

/* Paints and ends the path. */
static void
paint_path(cairo_t *cr, PolChartedRole role, gboolean is_unsafe)
{
  const PolPalette *palette = pol_palette_of(cr);
  gboolean is_edged =
      role == POL_CHARTED_COVERAGE || role == POL_CHARTED_RESTRICTED || role == POL_CHARTED_LANE;

  if (role == POL_CHARTED_DEPTH || role == POL_CHARTED_DANGER)
    pol_set_colour(cr, is_unsafe ? palette->unsafe_water : palette->safe_water,
                   is_unsafe ? 0.92 : 0.35);
  else if (role == POL_CHARTED_UNSURVEYED)
    pol_set_colour(cr, palette->closed_unknown, 0.6);
  else
    pol_set_colour(cr,
                   role == POL_CHARTED_COVERAGE || role == POL_CHARTED_BRIDGE ? palette->ink
                                                                              : palette->zone,
                   role == POL_CHARTED_SEPARATION ? 0.4 : 0.8);
  cairo_set_line_width(cr, 1.2);
  cairo_set_dash(cr, (double[]){7, 4}, is_edged ? 2 : 0, 0);
  (is_edged ? cairo_stroke : cairo_fill)(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

static void
paint_danger(cairo_t *cr, PolPoint at)
{
  cairo_new_path(cr);
  cairo_arc(cr, at.x, at.y, DANGER_PX, 0, 2 * G_PI);
  pol_set_colour(cr, pol_palette_of(cr)->danger, 1);
  cairo_fill(cr);
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cr, at.x - DANGER_PX / 2, at.y + side * DANGER_PX / 2);
    cairo_rel_line_to(cr, DANGER_PX, -side * DANGER_PX);
  }
  pol_set_colour(cr, pol_palette_of(cr)->paper, 1);
  cairo_set_line_width(cr, 1.2);
  cairo_stroke(cr);
}

static void
paint_arrow(cairo_t *cr, PolPoint at, double angle)
{
  cairo_save(cr);
  cairo_translate(cr, at.x, at.y);
  cairo_rotate(cr, angle);
  cairo_move_to(cr, -ARROW_PX, 0);
  cairo_line_to(cr, ARROW_PX, 0);
  cairo_move_to(cr, ARROW_PX - 6, -5);
  cairo_line_to(cr, ARROW_PX, 0);
  cairo_line_to(cr, ARROW_PX - 6, 5);
  pol_set_colour(cr, pol_palette_of(cr)->zone, 1);
  cairo_set_line_width(cr, 2.5);
  cairo_stroke(cr);
  cairo_restore(cr);
}

static void
paint_mark(cairo_t *cr, const PolView *view, const PolFeature *feature)
{
  PolPosition centre = pol_box_get_centre(&feature->outlines->bounds);
  PolPoint at = pol_view_to_pixel(view, centre), ahead;

  if (!pol_view_holds(view, at, 2 * ARROW_PX))
    return;
  if (feature->charted.role == POL_CHARTED_DANGER) {
    paint_danger(cr, at);
    return;
  }
  ahead = pol_view_to_pixel(view, pol_geodesic_travel(centre, feature->charted.course_deg, 100));
  paint_arrow(cr, at, atan2(ahead.y - at.y, ahead.x - at.x));
}

/* Those of one role are filled together, so that no seam shows between them. */
static void
paint_role(cairo_t *cr, const PolView *view, const PolEnc *enc, PolChartedRole role,
           double min_depth_m)
{
  const GPtrArray *features = enc->features[role];
  gboolean is_outline =
      role == POL_CHARTED_COVERAGE || role == POL_CHARTED_RESTRICTED || role == POL_CHARTED_LANE;
  PolBox box = pol_view_get_box(view, 2 * ARROW_PX);

  for (int is_unsafe = role == POL_CHARTED_DANGER; is_unsafe < 2; is_unsafe++) {
    cairo_new_path(cr);
    for (guint i = 0; i < features->len; i++)
      if (pol_charted_is_unsafe(&((PolFeature *)features->pdata[i])->charted, min_depth_m) ==
          is_unsafe)
        pol_add_feature_within(cr, view, &box, features->pdata[i], !is_outline);
    paint_path(cr, role, is_unsafe);
  }
  for (guint i = 0; (role == POL_CHARTED_LANE || role == POL_CHARTED_DANGER) && i < features->len;
       i++) {
    const PolFeature *feature = features->pdata[i];

    if (role == POL_CHARTED_LANE ||
        (feature->charted.is_point && pol_charted_is_unsafe(&feature->charted, min_depth_m)))
      paint_mark(cr, view, feature);
  }
}

/* A cell of a larger scale takes the place of those before it. */
static void
clip_to_own_part(cairo_t *cr, const PolView *view, const GPtrArray *cells, guint index)
{
  for (guint i = index + 1; i < cells->len; i++) {
    const GPtrArray *parts = ((PolEnc *)cells->pdata[i])->features[POL_CHARTED_COVERAGE];

    cairo_new_path(cr);
    cairo_rectangle(cr, 0, 0, view->width, view->height);
    for (guint j = 0; j < parts->len; j++)
      pol_add_feature(cr, view, parts->pdata[j], TRUE);
    cairo_clip(cr);
  }
}

void
pol_paint_nautical(cairo_t *cr, const PolView *view, const PolScene *scene)
{
  g_autoptr(GPtrArray) cells =
      scene->show & POL_SHOW_ENC ? pol_enc_list(pol_sea_get_dataset(scene->sea)) : NULL;

  for (guint i = 0; cells != NULL && i < cells->len; i++) {
    gboolean has_detail = shows_detail(view, cells->pdata[i]);

    cairo_save(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    clip_to_own_part(cr, view, cells, i);
    for (PolChartedRole role = 0; role < POL_N_CHARTED; role++)
      if (role != POL_CHARTED_LAND && role != POL_CHARTED_POOR_SURVEY &&
          (has_detail || role <= POL_CHARTED_UNSURVEYED))
        paint_role(cr, view, cells->pdata[i], role, pol_scene_get_min_depth_m(scene));
    cairo_restore(cr);
  }
}

static void
write_sounding(cairo_t *cr, const PolScene *scene, PolPoint at, double depth_m)
{
  double depth = depth_m / pol_notation_get_depth_unit(scene->notation).size;
  g_autofree char *text =
      g_strdup_printf("%g", depth < 20 ? floor(depth * 10 + 0.01) / 10 : floor(depth));
  g_autoptr(PangoLayout) label = pol_label_new(cr, POL_FONT_SMALL, text);
  PolPoint size = pol_label_get_size(label);

  pol_label_show(cr, label, at.x - size.x / 2, at.y - size.y / 2, pol_palette_of(cr)->ink);
}

void
pol_paint_soundings(cairo_t *cr, const PolView *view, const PolScene *scene)
{
  const PolDataset *data =
      pol_scene_get_shown(scene) & POL_SHOW_ENC ? pol_sea_get_dataset(scene->sea) : NULL;
  g_autoptr(GPtrArray) cells = data != NULL ? pol_enc_list(data) : NULL;
  cairo_region_t *taken = cairo_region_create();
  PolBox box = pol_view_get_box(view, 0);

  for (guint i = 0; cells != NULL && i < cells->len; i++) {
    const PolEnc *enc = cells->pdata[i];

    for (guint j = 0, n = shows_detail(view, enc) ? enc->spot_depths->len : 0; j < n; j++) {
      const PolSpotDepth *spot = &g_array_index(enc->spot_depths, PolSpotDepth, j);
      PolPoint at = pol_box_contains(&box, spot->position) ? pol_view_to_pixel(view, spot->position)
                                                           : (PolPoint){-1, -1};

      /* Those in water that is plainly closed would only crowd out the rest. */
      if (!pol_view_holds(view, at, 0) || spot->depth_m < pol_scene_get_min_depth_m(scene) / 2 ||
          cairo_region_contains_point(taken, (int)at.x, (int)at.y) ||
          pol_enc_find(data, spot->position) != enc)
        continue;
      cairo_region_union_rectangle(
          taken, &(cairo_rectangle_int_t){(int)at.x - SOUNDING_PX, (int)at.y - SOUNDING_PX * 2 / 3,
                                          2 * SOUNDING_PX, SOUNDING_PX * 4 / 3});
      write_sounding(cr, scene, at, spot->depth_m);
    }
  }
  cairo_region_destroy(taken);
}

void
pol_paint_nautical_key(cairo_t *cr, PolChartedRole role, const cairo_rectangle_t *swatch)
{
  PolPoint centre = {swatch->x + swatch->width / 2, swatch->y + swatch->height / 2};

  cairo_save(cr);
  cairo_new_path(cr);
  cairo_rectangle(cr, swatch->x, swatch->y, swatch->width, swatch->height);
  if (role == POL_CHARTED_DANGER)
    paint_danger(cr, centre);
  else
    paint_path(cr, role, TRUE);
  cairo_restore(cr);
}
