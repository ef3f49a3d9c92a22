#include "geo/pol-geodesic.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "render/pol-palette.h"
#include "render/pol-stops.h"
#include "render/pol-test-scene.h"
#include "support/pol-test.h"

#define MERCATOR POL_PROJECTION_MERCATOR
#define NORTH POL_PROJECTION_NORTH_POLAR
#define SOUTH POL_PROJECTION_SOUTH_POLAR

static const PolBox weddell = {-72, -60, -60, -40};

static const struct {
  PolProjection projection;
  PolPosition centre;
  int zoom;
} sights[] = {
    {{SOUTH, -45}, {-90, 0}, 2},     {{SOUTH, 0}, {-90, 0}, 12},
    {{SOUTH, -45}, {-64, -56}, 7},   {{SOUTH, 0}, {-78, 180}, 6},
    {{SOUTH, 180}, {-70, 0}, 6},     {{SOUTH, -60}, {-67.57, -68.13}, 13},
    {{NORTH, 180}, {90, 0}, 2},      {{NORTH, 30}, {90, 0}, 18},
    {{NORTH, 0}, {71, 180}, 8},      {{NORTH, 0}, {60, 100}, 19},
    {{MERCATOR, 0}, {0, 180}, 0},    {{MERCATOR, 0}, {-16.8, 180}, 9},
    {{MERCATOR, 170}, {38, -10}, 5}, {{MERCATOR, 0}, {-80, 180}, 3},
};

static guint32
pixel_at(cairo_t *cr, int x, int y)
{
  cairo_surface_t *image = cairo_get_target(cr);
  int width = cairo_image_surface_get_width(image);

  g_assert_true(x >= 0 && x < width && y >= 0 && y < cairo_image_surface_get_height(image));
  cairo_surface_flush(image);
  return ((const guint32 *)cairo_image_surface_get_data(image))[y * width + x];
}

static PolColour
colour_at(cairo_t *cr, int x, int y)
{
  return pixel_at(cr, x, y) & 0xffffff;
}

static cairo_t *
paint_base(const PolView *view, const PolScene *scene)
{
  cairo_t *cr = pol_test_canvas_new(view);

  pol_render_base(cr, view, scene);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  return cr;
}

/* What lies within three pixels of @pixel. */
static PolGround
ground_near(const PolView *view, const PolCoast *coast, PolPoint pixel)
{
  PolPosition at = pol_view_to_position(view, pixel);
  double lat_deg =
      3 * pol_projection_scale_m(&view->projection, at) / view->pixels_per_unit / 111e3;
  double lon_deg = MIN(lat_deg / cos(at.lat_deg * POL_DEGREE_RAD), 180);

  return pol_coast_classify(coast, &(PolBox){at.lat_deg - lat_deg, at.lon_deg - lon_deg,
                                             at.lat_deg + lat_deg, at.lon_deg + lon_deg});
}

static void
test_land_is_where_the_planner_has_it(void)
{
  const PolPalette *palette = pol_palette_get();
  g_autoptr(PolTestScene) world = pol_test_scene_new(&weddell);
  PolScene scene = {.coast = world->scene.coast};

  for (guint i = 0; i < G_N_ELEMENTS(sights); i++) {
    PolView view = pol_test_view(sights[i].projection, sights[i].centre, sights[i].zoom, 192);
    g_autoptr(cairo_t) cr = paint_base(&view, &scene);
    guint n_judged = 0;

    for (int y = 0; y < view.height; y += 3) {
      for (int x = 0; x < view.width; x++) {
        PolGround ground = ground_near(&view, scene.coast, (PolPoint){x + 0.5, y + 0.5});
        PolColour colour = colour_at(cr, x, y);
        gboolean buff = colour >> 16 >= palette->land >> 16;

        n_judged += ground != POL_GROUND_SHORE;
        if ((ground == POL_GROUND_LAND && !buff) ||
            (ground == POL_GROUND_WATER && colour != palette->shallow_sea))
          g_error("pixel %d, %d of sight %u is %06x", x, y, i, colour);
      }
    }
    g_assert_cmpuint(n_judged, >, 4000);
  }
}

static guint
count_differences(const PolView *view, const PolScene *scene, cairo_t *whole, int left, int top)
{
  PolView tile = {
      view->projection,
      {view->origin.x + left / view->pixels_per_unit, view->origin.y + top / view->pixels_per_unit},
      view->pixels_per_unit,
      view->width - left,
      view->height - top};
  g_autoptr(cairo_t) cr = paint_base(&tile, scene);
  guint count = 0;

  for (int y = 0; y < tile.height; y++) {
    for (int x = 0; x < tile.width; x++) {
      g_assert_cmphex(pixel_at(cr, x, y) >> 24, ==, 0xff);
      count += colour_at(cr, x, y) != colour_at(whole, left + x, top + y);
    }
  }
  return count;
}

/* The sea is compared alone: the shoreline is thinned by a fraction of a pixel, tile by tile. */
static void
test_tiles_join(void)
{
  g_autoptr(PolTestScene) world = pol_test_scene_new(&weddell);
  PolScene scene = world->scene;

  scene.coast = NULL;
  scene.show |= POL_SHOW_MESH;
  for (guint i = 0; i < G_N_ELEMENTS(sights); i++) {
    PolView view = pol_test_view(sights[i].projection, sights[i].centre, sights[i].zoom, 160);
    g_autoptr(cairo_t) whole = paint_base(&view, &scene);

    g_assert_cmpuint(count_differences(&view, &scene, whole, 67, 33), ==, 0);
  }
}

/* The commonest colour of a pattern's square about @place, and whether there are others. */
static PolColour
look_at(const PolScene *scene, PolPosition place, gboolean *marked)
{
  PolView view = pol_test_view((PolProjection){place.lat_deg < 0 ? SOUTH : NORTH}, place, 16, 8);
  g_autoptr(cairo_t) cr = paint_base(&view, scene);

  for (int x = 0; x < 8; x++) {
    int count = 0;

    for (int i = 0; i < 64; i++)
      count += colour_at(cr, i % 8, i / 8) == colour_at(cr, x, 0);
    *marked = count < 64;
    if (count > 32)
      return colour_at(cr, x, 0);
  }
  g_assert_not_reached();
}

static double
banded_ice(PolPosition position, gpointer data)
{
  return position.lat_deg > -62 ? 0 : position.lat_deg > -64 ? 45 : 95;
}

static void
test_looks_of_water(void)
{
  const PolPalette *palette = pol_palette_get();
  g_autoptr(PolTestScene) world = pol_test_scene_new(&(PolBox){-54, -50, -53, -49});
  g_autoptr(PolLayer) layer =
      pol_layer_new_synthetic(POL_QUANTITY_ICE, "bands", &(PolBox){-66, 170, -60, 190}, 0.1,
                              POL_TIME_NONE, banded_ice, NULL);
  g_autoptr(PolDataset) data = pol_dataset_new(&layer, 1);
  g_autoptr(PolSea) sea = pol_sea_new(data, &(PolSeaOptions){0, 1, FALSE, NAN});
  const struct {
    PolShow show;
    PolPosition place;
    PolColour colour;
    gboolean marked;
  } cases[] = {
      {POL_SHOW_DEFAULT, {-61, 180}, palette->shallow_sea, FALSE},
      {POL_SHOW_DEFAULT, {-63, 180}, palette->ice[4], FALSE},
      {POL_SHOW_DEFAULT, {-65, 180}, palette->ice[9], TRUE},
      {POL_SHOW_ICE, {-65, 180}, palette->ice[9], FALSE},
      {POL_SHOW_SPEED, {-65, 180}, palette->ice[9], FALSE},
      {POL_SHOW_SPEED, {-53.5, -49.5}, palette->effort[0], FALSE},
      {POL_SHOW_DEFAULT, {-68, 180}, palette->unknown_sea, TRUE},
      {0, {-68, 180}, palette->unknown_sea, FALSE},
      {POL_SHOW_DEFAULT, {90, 0}, palette->unknown_sea, TRUE},
      {POL_SHOW_DEFAULT, {0, 180}, palette->shallow_sea, FALSE},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    PolScene scene = {NULL, NULL, sea, world->scene.waters, cases[i].show};
    gboolean marked;

    g_assert_cmphex(look_at(&scene, cases[i].place, &marked), ==, cases[i].colour);
    g_assert_cmpint(marked, ==, cases[i].marked);
  }
}

static double
lightness(PolColour colour)
{
  static const double weights[] = {0.0722, 0.7152, 0.2126};
  double luminance = 0;

  for (int i = 0; i < 3; i++)
    luminance += weights[i] * pow(((colour >> 8 * i & 0xff) / 255.0 + 0.055) / 1.055, 2.4);
  return 116 * cbrt(luminance) - 16;
}

static void
test_scales_are_even(void)
{
  const PolPalette *palette = pol_palette_get();

  g_assert_cmpfloat(lightness(palette->ice[0]) - lightness(palette->shallow_sea), >, 8);
  for (int i = 1; i < POL_N_BANDS; i++) {
    pol_assert_near(lightness(palette->ice[i]) - lightness(palette->ice[i - 1]), 4.3, 0.15);
    pol_assert_near(lightness(palette->effort[i]) - lightness(palette->effort[i - 1]), -7.1, 0.15);
  }
}

static void
test_track_follows_the_rhumb_line(void)
{
  static const struct {
    PolProjection projection;
    PolPosition ends[2];
  } legs[] = {
      {{MERCATOR, 0}, {{-5, 175}, {5, -175}}},
      {{SOUTH, 0}, {{-70, 100}, {-70, -100}}},
      {{NORTH, 0}, {{70, 0}, {89.9, 170}}},
      {{SOUTH, 90}, {{-60, 10}, {-90, 0}}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(legs); i++) {
    g_autoptr(GArray) track = g_array_new(FALSE, FALSE, sizeof(PolPosition));

    g_array_append_vals(track, legs[i].ends, 2);
    for (int zoom = 4; zoom <= 20; zoom += 4) {
      PolPosition on = pol_rhumb_interpolate(legs[i].ends[0], legs[i].ends[1], zoom / 24.0);
      PolView view = pol_test_view(legs[i].projection, on, zoom, 64);
      PolPoint pixel = pol_view_to_pixel(&view, on);
      g_autoptr(cairo_t) cr = pol_test_canvas_new(&view);
      guint n_painted = 0;

      pol_render_track(cr, &view, track, POL_TRACK_ROUTE);
      g_assert_cmphex(colour_at(cr, (int)pixel.x, (int)pixel.y), ==, pol_palette_get()->route);
      g_assert_cmpuint(pol_view_pick_leg(&view, track, pixel, 0.5), ==, 0);
      for (int j = 0; j < 64 * 64; j++)
        n_painted += pixel_at(cr, j % 64, j / 64) != 0;
      g_assert_cmpuint(n_painted, <, 700);
    }
  }
}

static void
test_fit_and_pick(void)
{
  static const PolPosition turns[] = {{-70, 175}, {-70, -175}, {-66, -175}};
  g_autoptr(GArray) track = g_array_new(FALSE, FALSE, sizeof(PolPosition));

  g_array_append_vals(track, turns, 3);
  for (PolProjectionKind kind = MERCATOR; kind <= SOUTH; kind++) {
    PolProjection projection = pol_projection_centre(kind, turns, 3);
    PolView view = pol_view_fit(&projection, turns, 3, 800, 600);
    PolView lone = pol_view_fit(&projection, turns, 1, 800, 600);

    for (guint i = 0; i < 3; i++) {
      PolPoint pixel = pol_view_to_pixel(&view, turns[i]);

      g_assert_true(pixel.x > 50 && pixel.x < 750 && pixel.y > 50 && pixel.y < 550);
    }
    g_assert_cmpuint(
        pol_view_pick_leg(&view, track, pol_view_to_pixel(&view, (PolPosition){-68, -175}), 5), ==,
        1);
    g_assert_cmpuint(
        pol_view_pick_leg(&view, track, pol_view_to_pixel(&view, (PolPosition){-68, 180}), 5), ==,
        POL_NONE);
    pol_assert_near(pol_view_to_pixel(&lone, turns[0]).x, 400.0, 1e-6);
  }
}

static void
test_scale_and_graticule(void)
{
  for (guint i = 0; i < G_N_ELEMENTS(sights); i++) {
    PolView view = pol_test_view(sights[i].projection, sights[i].centre, sights[i].zoom, 400);
    g_autoptr(cairo_t) cr = pol_test_canvas_new(&view);
    double length_px, length_nm = pol_scale_choose(&view, POL_NM_M, &length_px);
    double pixel_m = pol_geodesic_distance_m(pol_view_to_position(&view, (PolPoint){199.5, 200}),
                                             pol_view_to_position(&view, (PolPoint){200.5, 200}));
    guint n_lines = 0;

    pol_assert_near(length_px * pixel_m, length_nm * POL_NM_M, 0.005);
    g_assert_true(length_px > 60 && length_px <= 170);
    pol_render_graticule(cr, &view, (PolPoint){0});
    for (int x = 1; x < view.width; x++)
      n_lines += pixel_at(cr, x, 150) != 0 && pixel_at(cr, x - 1, 150) == 0;
    /* The finest lines are a tenth of a minute apart, which is more than the closest views span. */
    g_assert_cmpuint(n_lines, >=, sights[i].zoom < 18);
    g_assert_cmpuint(n_lines, <, 40);

    double length_km = pol_scale_choose(&view, 1000, &length_px);

    pol_assert_near(length_px * pixel_m, length_km * 1000, 0.005);
    pol_render_scale(cr, &view, (PolNotation){POL_DISTANCE_KM});
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  }
}

static void
test_graticule_labels(void)
{
  static const struct {
    double degrees;
    gboolean is_latitude;
    const char *wanted;
  } labels[] = {
      {203, FALSE, "157°W"},       {-180, FALSE, "180°"}, {360, FALSE, "0°"},
      {-0.5, FALSE, "0°30'W"},     {0, TRUE, "0°"},       {-64.5, TRUE, "64°30'S"},
      {70.005, TRUE, "70°00.3'N"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(labels); i++) {
    g_autofree char *text = pol_graticule_format(labels[i].degrees, labels[i].is_latitude);

    g_assert_cmpstr(text, ==, labels[i].wanted);
  }
}

static int
name_width_px(const char *name)
{
  PolView view = pol_test_view((PolProjection){MERCATOR, 0}, (PolPosition){0, 0}, 6, 400);
  g_autoptr(cairo_t) cr = pol_test_canvas_new(&view);
  g_autoptr(PolRequest) request = pol_request_new();
  int x = 399;

  pol_request_add_waypoint(request, name, pol_view_to_position(&view, (PolPoint){20, 20}));

  g_autoptr(PolStops) stops = pol_stops_new(&view, request->waypoints, NULL, POL_NONE);

  pol_stops_draw_disc(stops, cr, 0);
  while (pixel_at(cr, x, 20) == 0)
    x--;
  return x;
}

/* Forty-one waypoints 5 pixels apart, across 180°. A disc needs 28, so every sixth can have one. */
static void
test_crowded_stops(void)
{
  PolView view = pol_test_view((PolProjection){MERCATOR, 180}, (PolPosition){0, 180}, 6, 400);
  g_autoptr(cairo_t) cr = pol_test_canvas_new(&view);
  g_autoptr(PolRequest) request = pol_request_new();

  for (int i = 0; i <= 40; i++)
    pol_request_add_waypoint(request, "A",
                             pol_view_to_position(&view, (PolPoint){100 + 5 * i, 200}));

  g_autoptr(PolStops) stops = pol_stops_new(&view, request->waypoints, NULL, POL_NONE);
  g_autoptr(PolStops) with_selected = pol_stops_new(&view, request->waypoints, NULL, 39);

  /* The ends, and 6 to 30. */
  g_assert_cmpuint(pol_stops_get_n_discs(stops), ==, 7);
  g_assert_cmpuint(pol_stops_get_n_discs(with_selected), ==, 8);
  pol_stops_draw_dots(stops, cr);
  g_assert_cmpuint(pixel_at(cr, 100 + 5 * 35, 200), !=, 0);
}

static void
test_names_are_plain(void)
{
  g_assert_cmpint(name_width_px("<i>Rothera</i>"), >, name_width_px("Rothera") + 20);
  g_assert_cmpint(name_width_px("R&D \xff\nline"), >, name_width_px("R&D"));
  g_assert_cmpint(name_width_px(""), ==, name_width_px(NULL));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/render/land", test_land_is_where_the_planner_has_it);
  g_test_add_func("/render/tiles-join", test_tiles_join);
  g_test_add_func("/render/looks-of-water", test_looks_of_water);
  g_test_add_func("/render/scales-are-even", test_scales_are_even);
  g_test_add_func("/render/track", test_track_follows_the_rhumb_line);
  g_test_add_func("/render/fit-and-pick", test_fit_and_pick);
  g_test_add_func("/render/scale-and-graticule", test_scale_and_graticule);
  g_test_add_func("/render/graticule-labels", test_graticule_labels);
  g_test_add_func("/render/crowded-stops", test_crowded_stops);
  g_test_add_func("/render/names-are-plain", test_names_are_plain);
  return g_test_run();
}
