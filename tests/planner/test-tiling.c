#include "mesh/pol-sides.h"
#include "planner/pol-test-world.h"

static void
test_find_against_every_cell(void)
{
  for (guint32 seed = 0; seed < 4; seed++) {
    g_autoptr(PolMesh) mesh = pol_test_mesh_random(seed);
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    const PolTiling *tiling = pol_mesh_get_tiling(mesh);
    const PolRect *rects = pol_tiling_get_rects(tiling);
    guint n = pol_tiling_get_size(tiling);

    for (int i = 0; i < 200; i++) {
      guint cell = g_rand_int_range(rand, 0, n);
      PolPoint centre = pol_rect_get_centre(&rects[cell]);
      PolRect area = pol_rect_around(centre, g_rand_double_range(rand, 0, 0.2));
      g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(guint));
      guint n_meeting = 0;

      centre.x += 2 * G_PI * (i % 3 - 1);
      g_assert_cmpuint(pol_tiling_locate(tiling, centre), ==, cell);
      pol_tiling_find(tiling, &area, found);
      for (guint other = 0; other < n; other++) {
        PolRect near = pol_rect_unwrap(&rects[other], &area);

        if (pol_rect_meets(&near, &area))
          g_assert_cmpuint(g_array_index(found, guint, n_meeting++), ==, other);
      }
      g_assert_cmpuint(found->len, ==, n_meeting);
    }
    g_assert_cmpuint(pol_mesh_locate(mesh, (PolPosition){30, 90}), ==, POL_NONE);
  }
}

/* The length of boundary that two cells share. */
static gint64
get_shared(const PolRect *a, const PolRect *b)
{
  PolRect near = pol_rect_unwrap(b, a);
  PolRect common = pol_rect_intersect(a, &near);

  return pol_rect_meets(a, &near) ? (gint64)common.east - common.west + common.north - common.south
                                  : 0;
}

static void
test_sides_against_every_pair(void)
{
  for (guint32 seed = 0; seed < 4; seed++) {
    g_autoptr(PolMesh) mesh = pol_test_mesh_random(seed);
    g_autoptr(PolSides) sides = pol_sides_new(pol_mesh_get_tiling(mesh), NULL);
    const PolRect *rects = pol_tiling_get_rects(pol_mesh_get_tiling(mesh));
    guint n = pol_mesh_get_n_cells(mesh);

    for (guint cell = 0; cell < n; cell++) {
      guint n_neighbours = 0;

      for (guint other = 0; other < n; other++)
        n_neighbours += other != cell && get_shared(&rects[cell], &rects[other]) > 0;
      g_assert_cmpuint(sides->first[cell + 1] - sides->first[cell], ==, n_neighbours);
      for (guint i = sides->first[cell]; i < sides->first[cell + 1]; i++) {
        const PolSide *side = &sides->sides[sides->of_cell[i]];

        g_assert_cmpint(side->ends[1] - side->ends[0], ==,
                        get_shared(&rects[cell], &rects[pol_side_get_other(side, cell)]));
      }
    }
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tiling/find-against-every-cell", test_find_against_every_cell);
  g_test_add_func("/tiling/sides-against-every-pair", test_sides_against_every_pair);
  return g_test_run();
}
