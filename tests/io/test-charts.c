/* Nautical charts and pictures: what is read, what is refused, and what a route makes of them. */
#include <gdal.h>

#include "field/charts/pol-enc.h"
#include "field/charts/pol-image.h"
#include "io/raster/pol-picture-reader.h"
#include "io/vector/pol-enc-reader.h"
#include "support/pol-test.h"
#include "voyage/check/pol-findings.h"
#include "voyage/pol-planner.h"

static void
assert_refused(const char *bytes, gsize size, const char *cause)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "CELL.000", NULL);
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);
  g_autoptr(GError) error = NULL;

  g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
  g_assert_false(pol_enc_reader_read(path, cells, NULL, &error));
  pol_assert_contains(error->message, cause);
  pol_test_remove_tree(folder);
}

static void
test_refusals(void)
{
  g_autofree char *old_path = pol_test_real_file("enc/AA3NAVHZ.000");
  g_autofree char *new_path = pol_test_real_file("enc/101AA00AA1NPOL3.000");
  g_autofree char *old = NULL, *newer = NULL;
  gsize size;

  if (old_path == NULL || new_path == NULL)
    return;
  g_assert_true(g_file_get_contents(new_path, &newer, &size, NULL));
  assert_refused(newer, size, "S-101");
  g_assert_true(g_file_get_contents(old_path, &old, &size, NULL));
  assert_refused(old, size / 2, "damaged");
  for (gsize i = 0; i < 4096; i++)
    old[i] = (char)(old[i] ^ (i * 89 + 151));
  assert_refused(old, 4096, "encrypted");
}

static void
test_updates(void)
{
  g_autofree char *path = pol_test_real_file("enc/US1AK90M/US1AK90M.000");
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func((GDestroyNotify)pol_areas_unref);

  if (path == NULL)
    return;
  g_assert_true(pol_enc_reader_read(path, cells, NULL, NULL));
  pol_assert_contains(pol_areas_get_notes(cells->pdata[0]), "update 2");
}

static void
add_box(PolAreas *cell, PolCharted charted, PolBox box)
{
  PolPosition corners[] = {{box.south_deg, box.west_deg},
                           {box.south_deg, box.east_deg},
                           {box.north_deg, box.east_deg},
                           {box.north_deg, box.west_deg}};

  pol_areas_add_charted(cell, "Box", &charted);
  pol_areas_add_ring(cell, &(PolRing){corners, 4}, FALSE);
}

/* A lane northwards to the east of the meridian, one southwards to the west, and a bank of 5 m. */
static PolRequest *
make_request(PolPosition from, PolPosition to, PolSailing sailing)
{
  g_autoptr(PolAreas) cell = pol_areas_new(POL_DATA_ENC, "Scheme", NULL);
  g_autoptr(PolCoast) far_island = pol_coast_new_from_boxes(&(PolBox){20, 20, 21, 21}, 1);
  PolRequest *request = pol_request_new();

  add_box(cell, (PolCharted){POL_CHARTED_COVERAGE, NAN}, (PolBox){0, -1, 2, 1});
  add_box(cell, (PolCharted){POL_CHARTED_DEPTH, 50}, (PolBox){0, -1, 2, 0.5});
  add_box(cell, (PolCharted){POL_CHARTED_DEPTH, 5}, (PolBox){0, 0.5, 2, 1});
  add_box(cell, (PolCharted){POL_CHARTED_LANE, NAN, 0}, (PolBox){0.7, 0.01, 1.3, 0.1});
  add_box(cell, (PolCharted){POL_CHARTED_SEPARATION, NAN}, (PolBox){0.7, -0.01, 1.3, 0.01});
  add_box(cell, (PolCharted){POL_CHARTED_LANE, NAN, 180}, (PolBox){0.7, -0.1, 1.3, -0.01});
  pol_areas_finish(cell, POL_TIME_NONE);
  pol_enc_attach(cell, 80000, g_array_new(FALSE, FALSE, sizeof(PolSpotDepth)));

  g_autoptr(PolDataset) data = pol_dataset_new_with_areas(NULL, 0, &cell, 1);

  pol_request_set_world(request, far_island, NULL);
  pol_request_set_data(request, data);
  pol_request_add_waypoint(request, NULL, from);
  pol_request_add_waypoint(request, NULL, to);
  g_array_index(request->waypoints, PolWaypoint, 0).sailing = sailing;
  return request;
}

static guint
count(PolFindingKind kind, PolPosition from, PolPosition to, PolSailing sailing)
{
  g_autoptr(PolRequest) request = make_request(from, to, sailing);
  g_autoptr(PolPassage) passage = pol_plan(request, NULL, NULL);
  g_autoptr(GArray) findings = pol_findings_list(passage, NULL);
  guint n = 0;

  g_assert_null(passage->refusal);

  for (guint i = 0; i < findings->len; i++)
    n += g_array_index(findings, PolFinding, i).kind == kind;
  return n;
}

static void
test_lanes(void)
{
  for (int side = -1; side <= 1; side += 2) {
    PolPosition south = {0.4, 0.05 * side}, north = {1.6, 0.05 * side};

    g_assert_cmpuint(count(POL_FINDING_WRONG_WAY, south, north, POL_SAILING_RHUMB), ==, side < 0);
    g_assert_cmpuint(count(POL_FINDING_WRONG_WAY, north, south, POL_SAILING_RHUMB), ==, side > 0);
    g_assert_cmpuint(count(POL_FINDING_WRONG_WAY, south, north, POL_SAILING_OPTIMISED), ==, 0);
    g_assert_cmpuint(count(POL_FINDING_WRONG_WAY, north, south, POL_SAILING_OPTIMISED), ==, 0);
  }
}

static void
test_bank(void)
{
  PolPosition south = {-0.3, 0.7}, north = {2.3, 0.7};

  g_assert_cmpuint(count(POL_FINDING_CLOSED, south, north, POL_SAILING_RHUMB), >, 0);
  g_assert_cmpuint(count(POL_FINDING_CLOSED, south, north, POL_SAILING_OPTIMISED), ==, 0);
}

/* Each control point must come back at its own pixel. */
static void
test_control_points(void)
{
  g_autofree char *path = pol_test_real_file("picture/nansat_gcps.tif");

  if (path == NULL)
    return;

  g_autoptr(PolAreas) picture = pol_picture_reader_read(path, NULL, NULL);
  const PolPlacement *placement =
      pol_image_get_placement(pol_areas_get_attached(picture, POL_DATA_PICTURE));
  GDALDatasetH file = GDALOpen(path, GA_ReadOnly);
  const GDAL_GCP *points = GDALGetGCPs(file);

  g_assert_cmpint(GDALGetGCPCount(file), >, 3);
  for (int i = 0; i < GDALGetGCPCount(file); i++) {
    PolGridPoint found =
        pol_placement_project(placement, (PolPosition){points[i].dfGCPY, points[i].dfGCPX});

    g_assert_cmpfloat(hypot(found.column - points[i].dfGCPPixel, found.row - points[i].dfGCPLine),
                      <, 2);
  }
  GDALClose(file);
}

static void
test_no_place(void)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "photo.tif", NULL);
  g_autoptr(GError) error = NULL;

  GDALAllRegister();
  GDALClose(GDALCreate(GDALGetDriverByName("GTiff"), path, 8, 8, 3, GDT_Byte, NULL));
  g_assert_null(pol_picture_reader_read(path, NULL, &error));
  pol_assert_contains(error->message, "where on the Earth");
  pol_test_remove_tree(folder);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/charts/refusals", test_refusals);
  g_test_add_func("/charts/updates", test_updates);
  g_test_add_func("/charts/lanes", test_lanes);
  g_test_add_func("/charts/bank", test_bank);
  g_test_add_func("/pictures/control-points", test_control_points);
  g_test_add_func("/pictures/no-place", test_no_place);
  return g_test_run();
}
