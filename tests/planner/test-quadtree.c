#include "mesh/pol-quadtree.h"
#include "mesh/pol-sides.h"
#include "planner/pol-test-passage.h"

#define PIXEL_DEG 0.1

static const PolBox ISLANDS[] = {{-66.3, 179.2, -65.9, 180.7}, {-64.001, 177, -64, 177.002}};

typedef struct {
  PolRequest *request;
  PolSea *sea;
  PolQuadtree *quadtree;
  PolRegion region;
  PolSplitRules rules;
} Fixture;

static void
set_up(Fixture *fixture)
{
  static const PolTestPatch ice[] = {{{-69, 174, -67, 186}, 95}, {{-67, 174, -66.5, 178}, 40}, {}};
  PolRect area = pol_rect_from_box(&(PolBox){-68, 176, -63, 184});
  PolRequest *request = pol_test_request((PolPosition){0}, (PolPosition){0});

  pol_test_add_patches(request, POL_QUANTITY_ICE, (PolBox){-75, 160, -55, 200}, PIXEL_DEG, ice);
  pol_test_set_islands(request, ISLANDS, G_N_ELEMENTS(ISLANDS));
  *fixture = (Fixture){
      request,
      pol_sea_new(request->data, &(PolSeaOptions){request->settings.depart, 1, FALSE, NAN}),
      pol_quadtree_new()};
  fixture->rules = (PolSplitRules){fixture->sea, request->coast, 80, .fine_shore_m = 400};
  pol_region_add_rect(&fixture->region, &area);
}

static void
tear_down(Fixture *fixture)
{
  pol_quadtree_free(fixture->quadtree);
  pol_sea_unref(fixture->sea);
  pol_request_free(fixture->request);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fixture, tear_down)

static const PolRect *
get_rect(const PolMesh *mesh, guint cell)
{
  return &pol_tiling_get_rects(pol_mesh_get_tiling(mesh))[cell];
}

static double
get_size_at_m(const PolMesh *mesh, double lat_deg, double lon_deg)
{
  return pol_rect_get_size_m(
      get_rect(mesh, pol_mesh_locate(mesh, (PolPosition){lat_deg, lon_deg})));
}

/* Checks what must hold of every mesh. */
static PolMesh *
build(Fixture *fixture)
{
  PolMesh *mesh =
      pol_quadtree_build(fixture->quadtree, &fixture->region, &fixture->rules, NULL, NULL);
  g_autoptr(PolSides) sides = pol_sides_new(pol_mesh_get_tiling(mesh), NULL);
  double roots = 0;

  for (guint cell = 0; cell < pol_mesh_get_n_cells(mesh); cell++) {
    PolBox box = pol_mesh_get_box(mesh, cell);
    double share =
        (double)(get_rect(mesh, cell)->east - get_rect(mesh, cell)->west) / POL_ROOT_STEPS;

    roots += share * share;
    g_assert_cmpint(pol_mesh_get_cell(mesh, cell)->ground, ==,
                    pol_coast_classify(fixture->request->coast, &box));
  }
  for (guint root = 0; root < POL_N_ROOTS; root++)
    roots -= fixture->region.holds[root];
  g_assert_cmpfloat(roots, ==, 0);
  for (guint i = 0; i < sides->n_sides; i++) {
    const PolRect *a = get_rect(mesh, sides->sides[i].cells[0]);
    const PolRect *b = get_rect(mesh, sides->sides[i].cells[1]);

    g_assert_cmpint(a->east - a->west, <=, 2 * (b->east - b->west));
    g_assert_cmpint(b->east - b->west, <=, 2 * (a->east - a->west));
  }
  return mesh;
}

static void
test_detail_follows_the_data(void)
{
  g_auto(Fixture) fixture;
  g_autoptr(PolMesh) mesh = NULL;
  double pixel_m;

  set_up(&fixture);
  mesh = build(&fixture);
  pixel_m = pol_sea_survey(fixture.sea, &(PolBox){-67.01, 182, -66.99, 182.01}).ice_pixel_m;
  g_assert_cmpfloat(get_size_at_m(mesh, -63.2, -177), >, 50000);
  g_assert_cmpfloat(get_size_at_m(mesh, -67, -178), <=, pixel_m / 2);
  g_assert_cmpfloat(get_size_at_m(mesh, -67, -178), >, pixel_m / 4);
  g_assert_cmpfloat(get_size_at_m(mesh, -66.5, 177), >, pixel_m / 2);
  g_assert_cmpfloat(get_size_at_m(mesh, -66.5, 177), <, 1.1 * pixel_m);
  g_assert_cmpfloat(pol_mesh_get_cell(mesh, pol_mesh_locate(mesh, (PolPosition){-66.75, 177}))
                        ->conditions.ice_pct,
                    ==, 40);
  g_assert_cmpint(
      pol_mesh_get_cell(mesh, pol_mesh_locate(mesh, (PolPosition){-64.0005, 177.001}))->ground, ==,
      POL_GROUND_SHORE);
}

static void
test_channels_refine_a_kept_tree(void)
{
  PolRect channel = pol_rect_from_box(&(PolBox){-66, 179.8, -65.8, 180.2});
  PolRect further = pol_rect_from_box(&(PolBox){-68, 184, -63, 188});
  g_autoptr(PolTiling) channels = pol_tiling_new(g_memdup2(&channel, sizeof channel), 1);
  g_auto(Fixture) fixture;
  g_autoptr(PolMesh) first = NULL;
  g_autoptr(PolMesh) second = NULL;

  set_up(&fixture);
  first = build(&fixture);
  fixture.rules.channels = channels;
  pol_region_add_rect(&fixture.region, &further);
  second = build(&fixture);
  g_assert_cmpfloat(get_size_at_m(first, -65.9, 179.9), >, 4000);
  g_assert_cmpfloat(get_size_at_m(second, -65.9, 179.9), <=, 400);
  g_assert_cmpfloat(get_size_at_m(second, -66.3, 179.9), >, 4000);
  g_assert_cmpuint(pol_mesh_locate(first, (PolPosition){-65, -173}), ==, POL_NONE);
  g_assert_cmpuint(pol_mesh_locate(second, (PolPosition){-65, -173}), !=, POL_NONE);
}

static void
test_shore_is_fine_at_a_waypoint(void)
{
  PolPoint waypoint = pol_mercator_from_position((PolPosition){-65.898, -179.9});
  g_auto(Fixture) fixture;
  g_autoptr(PolMesh) mesh = NULL;

  set_up(&fixture);
  fixture.rules.waypoints = &waypoint;
  fixture.rules.n_waypoints = 1;
  mesh = build(&fixture);
  g_assert_cmpfloat(get_size_at_m(mesh, -65.9, -179.9), <=, 150);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/quadtree/detail-follows-the-data", test_detail_follows_the_data);
  g_test_add_func("/quadtree/channels-refine-a-kept-tree", test_channels_refine_a_kept_tree);
  g_test_add_func("/quadtree/shore-is-fine-at-a-waypoint", test_shore_is_fine_at_a_waypoint);
  return g_test_run();
}
