#include "render/pol-test-scene.h"

#include <math.h>

#include "io/pol-builtin.h"
#include "mesh/pol-quadtree.h"
#include "voyage/pol-exercise.h"

PolTestScene *
pol_test_scene_new(const PolBox *meshed)
{
  PolTestScene *world = g_new0(PolTestScene, 1);
  PolRequest *request = pol_request_new();
  g_autoptr(PolCoast) coast = pol_builtin_load_coast(NULL);
  g_autoptr(PolRelief) relief = pol_builtin_load_relief(NULL);
  g_autofree PolRegion *region = g_new0(PolRegion, 1);
  g_autoptr(PolQuadtree) quadtree = pol_quadtree_new();
  PolRect area = pol_rect_from_box(meshed);
  g_autoptr(PolMesh) mesh = NULL;
  PolSplitRules rules = {.coast = coast, .ice_limit_pct = request->ship.max_ice_pct};
  PolSea *sea;

  g_assert_true(pol_exercise_load(POL_FIRST_EXERCISE, request, NULL));
  pol_request_set_world(request, coast, relief);
  sea = pol_sea_new(request->data, &(PolSeaOptions){request->settings.depart, 1, FALSE, NAN});
  rules.sea = sea;
  pol_region_add_rect(region, &area);
  mesh = pol_quadtree_build(quadtree, region, &rules, NULL, NULL);
  world->request = request;
  world->scene =
      (PolScene){coast, relief, sea, pol_waters_new(mesh, &request->ship), POL_SHOW_DEFAULT};
  return world;
}

void
pol_test_scene_free(PolTestScene *world)
{
  pol_waters_unref(world->scene.waters);
  pol_sea_unref(world->scene.sea);
  pol_request_free(world->request);
  g_free(world);
}

PolView
pol_test_view(PolProjection projection, PolPosition centre, int zoom, int size_px)
{
  PolPoint point = pol_projection_forward(&projection, centre);
  double scale = ldexp(256, zoom);
  PolPoint origin = {round(point.x * scale - size_px / 2.0) / scale,
                     round(point.y * scale - size_px / 2.0) / scale};

  return (PolView){projection, origin, scale, size_px, size_px};
}

cairo_t *
pol_test_canvas_new(const PolView *view)
{
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, view->width, view->height);
  cairo_t *cr = cairo_create(image);

  cairo_surface_destroy(image);
  return cr;
}
