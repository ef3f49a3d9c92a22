/* Processor time taken by the coast and by the chart's tiles. */
#include <math.h>
#include <time.h>

#include "io/pol-builtin.h"
#include "render/pol-test-scene.h"

#define N_BOXES 1000000
#define TILE_PX 256
#define N_TILES_ACROSS 4

static double
processor_ms(void)
{
  return clock() * 1e3 / CLOCKS_PER_SEC;
}

/* From 2.8° down to 100 m, among the fjords of Patagonia and the Antarctic Peninsula. */
static void
time_coast(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  g_autofree PolBox *boxes = g_new(PolBox, N_BOXES);
  double start_ms = processor_ms();
  g_autoptr(PolCoast) coast = pol_builtin_load_coast(NULL);
  guint n_shore = 0;

  g_print("load the coast: %.1f ms\n", processor_ms() - start_ms);
  for (guint i = 0; i < N_BOXES; i++) {
    double lat_deg = g_rand_double_range(rand, -70, -48);
    double lon_deg = g_rand_double_range(rand, -76, -62);
    double size_deg = ldexp(2.8, -g_rand_int_range(rand, 0, 12));

    boxes[i] = (PolBox){lat_deg, lon_deg, lat_deg + size_deg / 2, lon_deg + size_deg};
  }
  start_ms = processor_ms();
  for (guint i = 0; i < N_BOXES; i++)
    n_shore += pol_coast_classify(coast, &boxes[i]) == POL_GROUND_SHORE;
  g_print("classify a box: %.2f us (%u of %d are shore)\n",
          (processor_ms() - start_ms) * 1e3 / N_BOXES, n_shore, N_BOXES);
}

static void
time_tiles(const PolScene *scene, int zoom)
{
  PolView view = pol_test_view((PolProjection){POL_PROJECTION_SOUTH_POLAR, -45},
                               (PolPosition){-64.3, -57}, zoom, N_TILES_ACROSS * TILE_PX);
  double sum_ms = 0, worst_ms = 0;

  for (int row = 0; row < N_TILES_ACROSS; row++) {
    for (int column = 0; column < N_TILES_ACROSS; column++) {
      double size = TILE_PX / view.pixels_per_unit;
      PolView tile = {view.projection,
                      {view.origin.x + column * size, view.origin.y + row * size},
                      view.pixels_per_unit,
                      TILE_PX,
                      TILE_PX};
      g_autoptr(cairo_t) cr = pol_test_canvas_new(&tile);
      double start_ms = processor_ms(), taken_ms;

      pol_render_base(cr, &tile, scene);
      taken_ms = processor_ms() - start_ms;
      sum_ms += taken_ms;
      worst_ms = MAX(worst_ms, taken_ms);
    }
  }
  g_print("tile at zoom %d: %.1f ms, at worst %.1f ms\n", zoom,
          sum_ms / (N_TILES_ACROSS * N_TILES_ACROSS), worst_ms);
}

int
main(void)
{
  g_autoptr(PolTestScene) world = pol_test_scene_new(&(PolBox){-80, -180, -48, 180});

  time_coast();
  world->scene.show |= POL_SHOW_MESH;
  g_print("%u cells\n", pol_mesh_get_n_cells(pol_waters_get_mesh(world->scene.waters)));
  for (int zoom = 3; zoom <= 15; zoom += 3)
    time_tiles(&world->scene, zoom);
  return 0;
}
