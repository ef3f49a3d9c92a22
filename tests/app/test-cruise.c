/* A cruise in the real window, from its table to its saved plan. */
#include "app/cruise/pol-station-edits.h"
#include "app/find.h"
#include "app/launch.h"
#include "app/screen.h"
#include "app/wait.h"
#include "app/window/pol-window.h"
#include "study/pol-test-series.h"

#define TABLE                                                                                      \
  "Station,Lat,Lon,Hours on "                                                                      \
  "station,Priority\nPort,0,-120,,\nNear,0,-119,10,1\nFar,0,-110,10,2\nHome,0,-120,,\n"

static Screen *screen;
static PolWindow *window;
static char *folder;

static void
open_file(const char *name, const char *contents)
{
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);

  g_assert_true(contents == NULL || g_file_set_contents(path, contents, -1, NULL));
  pol_opener_open(&window->opener, &file, 1);
}

static const char *
get_table(void)
{
  return pol_document_get_attachments(window->host.document)->cruise.table;
}

static void
begin(void)
{
  g_autoptr(PolRequest) request = pol_test_request((PolPosition){0, -120}, (PolPosition){1, -120});

  pol_request_set_world(request, pol_document_get_request(window->host.document)->coast, NULL);
  pol_document_reset(window->host.document, request);
  open_file("stations.csv", TABLE);
  wait_until(get_table() != NULL && !pol_reader_is_busy(window->reader));
  screen_await_frame(screen);
}

static void
answer(const char *response)
{
  AdwMessageDialog *dialog;

  wait_until((dialog = find_dialog(ADW_TYPE_MESSAGE_DIALOG)) != NULL);
  adw_message_dialog_response(dialog, response);
  gtk_window_destroy(GTK_WINDOW(dialog));
}

static void
test_table(void)
{
  g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  GtkWidget *cell;

  begin();
  g_assert_cmpint(pol_studies_get_kind(window->pages.studies), ==, POL_STUDY_CRUISE);
  g_assert_cmpuint(pol_document_get_n_waypoints(window->host.document), ==, 2);
  cell = gtk_widget_get_parent(find_label(find(window->pages.study_page, "stations"), "Near"));
  screen_click(screen, cell);
  gtk_widget_grab_focus(cell);
  screen_key(screen, "F2");
  screen_type(screen, "Buoy");
  screen_key(screen, "Return");
  wait_until(strstr(get_table(), "\nBuoy\t") != NULL);
  pol_document_undo(window->host.document);
  g_assert_nonnull(find_label(find(window->pages.study_page, "stations"), "Near"));

  gdk_clipboard_set_text(gtk_widget_get_clipboard(cell), "Pasted\t0\t-118\tlong\t1\n");
  screen_key(screen, "ctrl+v");
  wait_until(strstr(get_table(), "Near\t0\t-119\t10\t1\nPasted") != NULL);
  pol_assert_contains(read_label(window->pages.study_page, "remark"),
                      "Row 3, column “Hours on station”");
  pol_document_undo(window->host.document);

  g_array_append_vals(line, (PolPosition[]){{0, -118}, {0, -117}}, 2);
  pol_sketch_add(POL_SKETCH_SECTION, line, window->host.document, GTK_WIDGET(window));
  answer("accept");
  pol_assert_contains(get_table(), "S1-04\t0\t-117\t4 h\t1\tS1\nHome");

  open_file("bad.csv", TABLE "Bad,0,-100,1,first-rate\n");
  answer("close");
  pol_assert_contains(get_table(), "S1-04");
}

static void
test_saved_results(void)
{
  PolStudies *studies = window->pages.studies;
  g_autofree char *path = g_build_filename(folder, "cruise.polynya", NULL);
  g_autoptr(PolRequest) empty = NULL;
  PolCruiseOrders orders;
  const PolStudyRun *run;
  double fuel_kg;

  begin();
  orders = pol_document_get_attachments(window->host.document)->cruise;
  orders.limit_s = 2.0 * POL_DAY_S;
  pol_document_set_cruise(window->host.document, &orders);
  screen_click(screen, find(window->pages.study_page, "start"));
  run = pol_studies_get_run(studies);
  wait_until(run->state == POL_RUN_FINISHED);
  pol_assert_contains(read_label(window->pages.study_page, "remark"), "works 1 of 2 stations");
  fuel_kg = pol_study_get_number(run->study, 2, "total_fuel");
  g_assert_true(pol_studies_pin(studies, "First", pol_studies_get_passage(studies)));
  pol_saver_save_as(window->saver, path);
  wait_until(!pol_saver_has_unsaved_work(window->saver));

  empty = pol_request_copy(pol_document_get_request(window->host.document));
  pol_document_reset(window->host.document, empty);
  g_assert_null(run->study);
  pol_saver_mark_saved(window->saver, NULL, pol_document_get_revision(window->host.document));
  open_file("cruise.polynya", NULL);
  wait_until(run->study != NULL && !pol_reader_is_busy(window->reader));
  g_assert_cmpfloat(pol_study_get_number(run->study, 2, "total_fuel"), ==, fuel_kg);
  g_assert_cmpuint(pol_studies_find_pin(studies), ==, 0);
  g_assert_false(pol_studies_is_stale(studies));
  g_assert_false(pol_saver_has_unsaved_work(window->saver));
  g_assert_nonnull(pol_studies_get_adoptable(studies));

  orders = pol_document_get_attachments(window->host.document)->cruise;
  orders.limit_s *= 2;
  pol_document_set_cruise(window->host.document, &orders);
  g_assert_true(pol_studies_is_stale(studies));
}

static void
test_track_is_asked_about(void)
{
  g_autofree char *path = g_build_filename(folder, "old.gpx", NULL);
  static const char *const answers[] = {"overlay", "route"};

  g_assert_true(g_file_set_contents(
      path,
      "<gpx version=\"1.1\" xmlns=\"http://www.topografix.com/GPX/1/1\"><trk><trkseg><trkpt "
      "lat=\"0\" lon=\"-120\"/>"
      "<trkpt lat=\"1\" lon=\"-119\"/></trkseg></trk></gpx>",
      -1, NULL));
  for (guint i = 0; i < G_N_ELEMENTS(answers); i++) {
    g_autoptr(PolOpening) opening = pol_opening_new((const char *[]){path, NULL}, &POL_WHOLE_WORLD);

    g_assert_true(pol_opening_read(opening, NULL, NULL));
    pol_opening_answer(opening, answers[i], FALSE);
    g_assert_true(pol_opening_read(opening, NULL, NULL));
    g_assert_cmpuint(opening->sources->len, ==, i == 0);
    g_assert_cmpint(opening->route != NULL, ==, i == 1);
  }
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  screen = screen_start();
  folder = g_dir_make_tmp(NULL, NULL);

  g_autoptr(PolApplication) application = launch_application();

  window = launch_window(screen);
  wait_until(pol_host_is_ready(&window->host));
  g_test_add_func("/cruise/table", test_table);
  g_test_add_func("/cruise/saved-results", test_saved_results);
  g_test_add_func("/cruise/track-is-asked-about", test_track_is_asked_about);

  int status = g_test_run();

  pol_test_remove_tree(folder);
  g_free(folder);
  screen_stop(screen);
  return status;
}
