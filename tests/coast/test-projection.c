#include <proj.h>

#include "geo/pol-geodesic.h"
#include "geo/pol-projection.h"
#include "support/pol-test.h"

typedef struct {
  PolProjection projection;
  const char *definition;
  double south_deg;
  double north_deg;
} Case;

static const Case cases[] = {
    {{POL_PROJECTION_MERCATOR, 170}, "+proj=merc +lon_0=170 +ellps=WGS84", -85, 85},
    {{POL_PROJECTION_NORTH_POLAR, 180}, "+proj=stere +lat_0=90 +lon_0=180 +ellps=WGS84", -30, 90},
    {{POL_PROJECTION_SOUTH_POLAR, -45}, "+proj=stere +lat_0=-90 +lon_0=-45 +ellps=WGS84", -90, 30},
};

static void
test_against_proj(gconstpointer data)
{
  const Case *item = data;
  const PolProjection *projection = &item->projection;
  PJ_CONTEXT *context = proj_context_create();
  PJ *proj = proj_create(context, item->definition);
  /* PROJ's scale is true at the chart's centre. */
  double unit_m =
      pol_projection_scale_m(projection, pol_projection_inverse(projection, (PolPoint){0.5, 0.5}));

  for (int lat_deg = (int)item->south_deg; lat_deg <= item->north_deg; lat_deg += 5) {
    for (int lon_deg = -180; lon_deg <= 180; lon_deg += 15) {
      PolPosition position = {lat_deg, lon_deg}, near = pol_geodesic_travel(position, 50, 100);
      PolPoint point = pol_projection_forward(projection, position);
      PolPoint near_point = pol_projection_forward(projection, near);
      PJ_XY wanted =
          proj_trans(proj, PJ_FWD, proj_coord(proj_torad(lon_deg), proj_torad(lat_deg), 0, 0)).xy;

      g_assert_cmpfloat(
          hypot((point.x - 0.5) * unit_m - wanted.x, (0.5 - point.y) * unit_m - wanted.y), <, 1);
      g_assert_cmpfloat(
          pol_geodesic_distance_m(position, pol_projection_inverse(projection, point)), <, 0.2);
      pol_assert_near(hypot(near_point.x - point.x, near_point.y - point.y) *
                          pol_projection_scale_m(projection, position),
                      100.0, 0.003);
    }
  }
  proj_destroy(proj);
  proj_context_destroy(context);
}

static void
test_choice(void)
{
  static const struct {
    PolPosition ends[2];
    PolProjection wanted;
  } voyages[] = {
      {{{-52, -58}, {-74, -40}}, {POL_PROJECTION_SOUTH_POLAR, -49}},
      {{{70, 170}, {65, -168}}, {POL_PROJECTION_NORTH_POLAR, -179}},
      {{{-10, -170}, {20, 150}}, {POL_PROJECTION_MERCATOR, 170}},
      {{{51, 0}, {-67, -68}}, {POL_PROJECTION_MERCATOR, -34}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(voyages); i++) {
    PolProjection chosen = pol_projection_choose(voyages[i].ends, 2);

    g_assert_cmpint(chosen.kind, ==, voyages[i].wanted.kind);
    g_assert_cmpfloat(chosen.central_lon_deg, ==, voyages[i].wanted.central_lon_deg);
  }
  g_assert_cmpint(pol_projection_choose(NULL, 0).kind, ==, POL_PROJECTION_MERCATOR);
}

static void
test_far_pole(void)
{
  PolPoint point = pol_projection_forward(&cases[1].projection, (PolPosition){-90, 10});

  g_assert_true(isfinite(point.x) && isfinite(point.y));
  g_assert_cmpfloat(hypot(point.x, point.y), >, 2);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/projection/mercator", &cases[0], test_against_proj);
  g_test_add_data_func("/projection/north", &cases[1], test_against_proj);
  g_test_add_data_func("/projection/south", &cases[2], test_against_proj);
  g_test_add_func("/projection/choice", test_choice);
  g_test_add_func("/projection/far-pole", test_far_pole);
  return g_test_run();
}
