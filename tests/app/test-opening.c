/* Files that are opened together, and how a given mesh is shown. */
#include <math.h>

#include "app/chart/pol-framing.h"
#include "app/chart/pol-readout.h"
#include "app/model/pol-document.h"
#include "render/pol-look.h"
#include "render/pol-render.h"
#include "support/pol-test.h"

static PolOpening *
read_all(const char *const *paths, GError **error)
{
  g_autoptr(PolOpening) opening = pol_opening_new(paths, &POL_WHOLE_WORLD);

  return pol_opening_read(opening, NULL, error) ? g_steal_pointer(&opening) : NULL;
}

static void
test_together(void)
{
  g_autofree char *ship = pol_test_real_file("polarroute/SDA.config.json");
  g_autofree char *mesh = pol_test_real_file("polarroute/peninsula-2023-11-coarse.mesh.json.gz");
  g_autofree char *places = pol_test_real_file("polarroute/waypoints_real.csv");
  g_autofree char *ice = pol_test_real_file("ice/S_20130101_concentration_v3.0.tif");
  g_autofree char *other = pol_test_real_file("polarroute/horizontal_0lat_antimeridian.json");
  g_autoptr(PolDocument) document = pol_document_new();
  g_autoptr(GError) error = NULL;

  if (ship == NULL || mesh == NULL || places == NULL || ice == NULL || other == NULL)
    return;

  g_autoptr(PolOpening) all = read_all((const char *[]){places, ship, mesh, NULL}, &error);
  g_autoptr(PolOpening) grid = read_all((const char *[]){ice, NULL}, NULL);

  g_assert_no_error(error);
  pol_document_open(document, all);
  g_assert_nonnull(pol_document_get_request(document)->mesh);
  g_assert_cmpstr(pol_document_get_waypoint(document, 0)->name, ==, "SDA");
  pol_document_open(document, grid);
  g_assert_null(pol_document_get_request(document)->mesh);
  g_assert_cmpuint(pol_document_get_attachments(document)->places->len, ==, 8);
  pol_document_undo(document);
  pol_document_undo(document);
  g_assert_false(pol_document_can_undo(document));
  g_assert_null(pol_document_get_attachments(document)->places);

  g_assert_null(read_all((const char *[]){ice, mesh, NULL}, &error));
  pol_assert_contains(error->message, "no data can be added");
  g_clear_error(&error);
  g_assert_null(read_all((const char *[]){mesh, other, NULL}, &error));
  pol_assert_contains(error->message, "each hold a mesh");
}

static void
test_columns(void)
{
  g_autofree char *folder = g_dir_make_tmp("polynya-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "stations.csv", NULL);
  g_autoptr(PolOpening) opening = NULL;

  g_assert_true(g_file_set_contents(path, "Nr;Ost;Nord;Tiefe\n1;-59,5;-52,5;200\n2;-50;-58;3000\n",
                                    -1, NULL));
  opening = read_all((const char *[]){path, NULL}, NULL);
  g_assert_cmpint(opening->question->answer, ==, POL_ANSWER_COLUMNS);
  g_assert_cmpuint(opening->question->preview->len, ==, 3);
  pol_opening_answer(opening, "name,lon,lat,skip", FALSE);
  g_assert_true(pol_opening_read(opening, NULL, NULL));
  g_assert_cmpfloat(pol_route_file_get(opening->route, 0)->position.lat_deg, ==, -52.5);
  pol_test_remove_tree(folder);
}

static PolColour
paint_at(const PolScene *scene, PolPosition position)
{
  PolProjection projection = pol_projection_choose(&position, 1);
  PolView view = pol_view_fit(&projection, &position, 1, 200, 200);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 200, 200);
  cairo_t *cr = cairo_create(image);

  pol_render_base(cr, &view, scene);
  cairo_destroy(cr);
  cairo_surface_flush(image);

  PolColour colour = ((PolColour *)cairo_image_surface_get_data(image))[100 * 200 + 100];

  cairo_surface_destroy(image);
  return colour & 0xffffff;
}

/* Water, land and ice side by side across 180°, with nothing around them. */
static void
test_given_mesh(gconstpointer data)
{
  double lat_deg = GPOINTER_TO_INT(data);
  const PolPalette *palette = pol_palette_get();
  const PolBox boxes[] = {{lat_deg - 2, 165, lat_deg + 2, 175},
                          {lat_deg - 2, 175, lat_deg + 2, 185},
                          {lat_deg - 2, 185, lat_deg + 2, 195}};
  const PolCell cells[] = {{.ground = POL_GROUND_WATER},
                           {.ground = POL_GROUND_LAND},
                           {{55, 1, 900}, .ground = POL_GROUND_WATER}};
  const struct {
    double lon_deg;
    PolColour colour;
    const char *readout;
  } cases[] = {{170, palette->shallow_sea, "Ice 0 %"},
               {180, palette->land, "Land in the mesh"},
               {-170, palette->ice[5], "Ice 55 %"},
               {-150, palette->unknown_sea, "outside the mesh"}};
  g_autofree guint32 *origins = NULL;
  g_autoptr(PolMesh) mesh = pol_mesh_new_from_boxes(boxes, cells, 3, &origins, NULL);
  g_autoptr(PolGivenMesh) given = pol_given_mesh_new("three", mesh);
  g_autoptr(PolRequest) request = pol_request_new();
  g_autoptr(PolWaters) waters = pol_waters_new(mesh, &request->ship);
  PolScene scene = {.waters = waters, .show = POL_SHOW_ICE, .given = given};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    PolPosition position = {lat_deg, cases[i].lon_deg};
    g_autofree char *readout = pol_readout_describe(&scene, &request->ship, position);

    pol_assert_contains(readout, cases[i].readout);
    g_assert_cmphex(paint_at(&scene, position), ==, cases[i].colour);
  }
  pol_request_set_mesh(request, given);

  g_auto(PolFraming) framing = pol_framing_for_ice(request);

  for (guint i = 0; i < framing.positions->len; i++)
    g_assert_cmpfloat(fabs(pol_wrap_lon(g_array_index(framing.positions, PolPosition, i).lon_deg)),
                      >, 163);
}

static void
test_limit_without_passage(void)
{
  PolScene scene = {.show = POL_SHOW_DEFAULT, .has_ice_limit = TRUE, .ice_limit_pct = 80};

  g_assert_cmpint(pol_look_of_conditions(&scene, &(PolConditions){81}, (PolPosition){-70, 0}).mark,
                  ==, POL_MARK_CLOSED_ICE);
  g_assert_cmpint(pol_look_of_conditions(&scene, &(PolConditions){80}, (PolPosition){-70, 0}).mark,
                  ==, POL_MARK_NONE);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/opening/together", test_together);
  g_test_add_data_func("/opening/mesh/south", GINT_TO_POINTER(-86), test_given_mesh);
  g_test_add_data_func("/opening/mesh/equator", GINT_TO_POINTER(0), test_given_mesh);
  g_test_add_data_func("/opening/mesh/north", GINT_TO_POINTER(86), test_given_mesh);
  g_test_add_func("/opening/limit-without-passage", test_limit_without_passage);
  g_test_add_func("/opening/columns", test_columns);
  return g_test_run();
}
