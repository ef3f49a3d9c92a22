/* The passage plan, read back by Poppler, and the profile in it. */
#include <glib/gstdio.h>

#include "base/pol-error.h"
#include "planner/pol-test-passage.h"
#include "render/paper/pol-pdf.h"
#include "render/paper/pol-strips.h"

#define N_LEGS 150
#define N_WORDS 2500

static PolWaypoint *
get_waypoint(PolRequest *request, guint index)
{
  return &g_array_index(request->waypoints, PolWaypoint, index);
}

static PolPassage *
plan_as_drawn(PolRequest *request)
{
  PolPassage *passage;

  for (guint i = 0; i < request->waypoints->len; i++)
    get_waypoint(request, i)->sailing = POL_SAILING_RHUMB;
  passage = pol_plan(request, NULL, NULL);
  g_assert_null(passage->refusal);
  return passage;
}

static char *
run(const char *const *argv)
{
  g_autoptr(GError) error = NULL;
  char *output = NULL;
  int status;

  g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, &status,
               &error);
  g_assert_no_error(error);
  g_assert_cmpint(status, ==, 0);
  return output;
}

/* With single spaces between words, and a form feed after each page. */
static char *
read_back(const PolPassage *passage, const PolPdfOptions *options, const char *paper)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, "plan.pdf", NULL);
  g_autoptr(GRegex) spaces = g_regex_new("[ \n]+", 0, 0, NULL);
  g_autoptr(GBytes) pdf = pol_pdf_render(passage, options, NULL, NULL);

  g_assert_true(
      g_file_set_contents(path, g_bytes_get_data(pdf, NULL), (gssize)g_bytes_get_size(pdf), NULL));

  g_autofree char *info = run((const char *[]){"pdfinfo", path, NULL});
  g_autofree char *text = run((const char *[]){"pdftotext", "-layout", path, "-", NULL});

  pol_assert_contains(info, paper);
  g_assert_cmpint(g_remove(path), ==, 0);
  g_assert_cmpint(g_rmdir(folder), ==, 0);
  return g_regex_replace_literal(spaces, text, -1, 0, " ", 0, NULL);
}

/* A degree of the equator is 111.319 km or 60.108 NM, which takes 6 h 0.6 min at 10 kn. */
static void
test_legs_across_180(void)
{
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){0, 179.5}, (PolPosition){0, -179.5});
  PolPdfOptions metric = {"<i>Trial</i> & co",
                          POL_PAPER_LETTER,

                          {POL_DISTANCE_KM, POL_DEPTH_FEET, POL_POSITION_DEGREES}};

  request->ship.speed_mps = 10 * POL_KNOT_MPS;
  pol_request_add_waypoint(request, "=cmd|<b>&\" Ny-Ålesund %s", (PolPosition){0, 179.5});
  get_waypoint(request, 1)->stay_s = 2 * POL_HOUR_S;

  g_autoptr(PolPassage) passage = plan_as_drawn(request);

  pol_passage_warn(passage, POL_WARNING_GIVEN_MESH, "A note.");

  g_autofree char *text = read_back(passage, &(PolPdfOptions){0}, "(A4)");
  g_autofree char *other = read_back(passage, &metric, "(letter)");

  pol_assert_contains(text,
                      "1–2 00°00.0'N 179°30.0'W 090.0° 090.0° 60.1 60.1 10.0 2020-01-01 06:0");
  pol_assert_contains(text,
                      "2–3 00°00.0'N 179°30.0'E 270.0° 270.0° 60.1 0.0 10.0 2020-01-01 14:01");
  pol_assert_contains(text, "unknown unknown unknown");
  pol_assert_contains(text, "Depart 2020-01-01 08:0");
  pol_assert_contains(text, "=cmd|<b>&\" Ny-Ålesund %s");
  pol_assert_contains(text, "No ice data.");
  pol_assert_contains(text, "Approved by the master");
  g_assert_null(strstr(text, "DANGER"));
  g_assert_null(strstr(text, "SYNTHETIC"));
  pol_assert_contains(other, "179.5000°W 090.0° 090.0° 111.3 111.3 18.5");
  pol_assert_contains(other, "<i>Trial</i> & co");
  pol_assert_contains(other, "A note.");
}

static void
test_orders(void)
{
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){0, 179.5}, (PolPosition){0, -179.5});
  g_autoptr(PolPassage) passage = plan_as_drawn(request);
  PolLeg *leg = &g_array_index(passage->legs, PolLeg, 0);
  g_autofree char *text = NULL;

  leg->start_s = leg->wait_s = 5.5 * POL_HOUR_S;
  leg->wait_kg = 1200;
  leg->eased_mps = 8.5 * POL_KNOT_MPS;
  passage->total.time_s += leg->wait_s;
  get_waypoint(passage->request, 1)->latest = pol_time_from_date(2020, 1, 2);
  text = read_back(passage, &(PolPdfOptions){0}, "(A4)");
  pol_assert_contains(text, "Wait here 5 h 30 min, until 2020-01-01 05:30 UTC");
  pol_assert_contains(text, "Set 8.5 kn through the water");
  pol_assert_contains(text, "Arrive by 2020-01-02 00:00 UTC");
  pol_assert_contains(text, "Least fuel that is on time");
}

static void
assert_pages_are_whole(const char *text)
{
  g_auto(GStrv) pages = g_strsplit(text, "\f", -1);
  guint n_pages = g_strv_length(pages) - 1;

  g_assert_cmpuint(n_pages, >, 6);
  pol_assert_contains(pages[0], "DANGER: the route check found 1 danger.");
  for (guint i = 0; i < n_pages; i++) {
    g_autofree char *number = g_strdup_printf("Page %u of %u", i + 1, n_pages);

    pol_assert_contains(pages[i], number);
    pol_assert_contains(pages[i], "no substitute for official charts");
    pol_assert_contains(pages[i], "SYNTHETIC ICE");
    if (strstr(pages[i], "000.0° 000.0°") != NULL)
      pol_assert_contains(pages[i], "To (WGS 84)");
  }
}

static void
test_long_plan_loses_nothing(void)
{
  static const PolBox rock = {-69.955, 9.99, -69.95, 10.01};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-70, 10}, (PolPosition){-69.98, 10});
  GString *notes = g_string_new(NULL);

  for (guint i = 2; i <= N_LEGS; i++)
    pol_request_add_waypoint(request, NULL, (PolPosition){-70 + 0.02 * i, 10});
  for (guint i = 0; i < N_WORDS; i++)
    g_string_append_printf(notes, "word%u. ", i);
  get_waypoint(request, 7)->notes = g_string_free(notes, FALSE);
  pol_test_set_islands(request, &rock, 1);
  pol_test_add_patches(request, POL_QUANTITY_ICE, (PolBox){-72, 5, -65, 15}, 0.1,
                       (PolTestPatch[]){{{-69, 5, -68, 15}, 30}, {}});

  g_autoptr(PolPassage) passage = plan_as_drawn(request);
  g_autofree char *text = read_back(passage, &(PolPdfOptions){0}, "(A4)");
  const char *rest = text;

  assert_pages_are_whole(text);
  pol_assert_contains(text, "DANGER Leg 3 enters closed water (land)");
  pol_assert_contains(text, "! 69°56.4'S");
  pol_assert_contains(text, " 150–151 67°00.0'S 010°00.0'E");
  for (guint i = 0; i < N_WORDS; i++) {
    g_autofree char *word = g_strdup_printf("word%u.", i);

    rest = g_strstr_len(rest, -1, word);
    g_assert_nonnull(rest);
  }
}

static void
test_no_route_no_plan(void)
{
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){0, 0}, (PolPosition){0, 1});
  g_autoptr(PolPassage) routeless = pol_passage_new(request);
  g_autoptr(GError) error = NULL;

  g_assert_null(pol_pdf_render(routeless, &(PolPdfOptions){0}, NULL, &error));
  g_assert_error(error, POL_ERROR, POL_ERROR_INVALID);
}

/* Four columns of 2° each: clear water, then a strip of ice a fortieth as wide, then no data. */
static void
check_columns(double side)
{
  PolBox known = {MIN(side * 75, side * 81), 175, MAX(side * 75, side * 81), 185};
  PolBox strip = {side * 79 - 0.05, 175, side * 79, 185};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){side * 76, 180}, (PolPosition){side * 84, 180});

  request->settings.allow_unknown = TRUE;
  pol_test_add_patches(request, POL_QUANTITY_ICE, known, 0.05, (PolTestPatch[]){{strip, 40}, {}});

  g_autoptr(PolPassage) passage = plan_as_drawn(request);
  g_autoptr(PolStrips) strips = pol_strips_new(passage, (PolNotation){0});
  g_autofree PolStripColumn *ice = pol_strips_gather(strips, POL_STRIP_ICE, 4);
  g_autofree PolStripColumn *rio = pol_strips_gather(strips, POL_STRIP_RIO, 4);
  g_autofree char *far = pol_strips_describe(
      strips, pol_strips_find_nearest(strips, (PolPosition){side * 83, -179.99}, 2000));

  g_assert_cmpfloat(ice[0].worst, ==, 0);
  g_assert_false(ice[0].has_gap);
  g_assert_cmpfloat(ice[1].worst, ==, 40);
  g_assert_cmpfloat(rio[1].worst, <, POL_RIO_ICE_FREE);
  g_assert_true(ice[2].has_gap);
  g_assert_true(isnan(ice[3].worst));
  g_assert_true(isnan(rio[3].worst));
  pol_assert_contains(far, "Ice unknown");
  pol_assert_contains(far, "RIO unknown");
  pol_assert_contains(far, "Depth unknown");
  g_assert_cmpuint(pol_strips_find_nearest(strips, (PolPosition){side * 83, 170}, 2000), ==,
                   POL_NONE);
}

static void
test_profile_keeps_the_worst_and_the_gaps(void)
{
  check_columns(1);
  check_columns(-1);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pdf/legs-across-180", test_legs_across_180);
  g_test_add_func("/pdf/orders", test_orders);
  g_test_add_func("/pdf/long-plan-loses-nothing", test_long_plan_loses_nothing);
  g_test_add_func("/pdf/no-route-no-plan", test_no_route_no_plan);
  g_test_add_func("/pdf/profile-keeps-the-worst-and-the-gaps",
                  test_profile_keeps_the_worst_and_the_gaps);
  return g_test_run();
}
