/* The Studies page, in the real window. */
#include <glib/gstdio.h>

#include "app/find.h"
#include "app/launch.h"
#include "app/screen.h"
#include "app/study/pol-study-plot.h"
#include "app/study/pol-study-text.h"
#include "app/wait.h"
#include "app/widgets/pol-text-field.h"
#include "app/window/pol-window.h"
#include "render/pol-extras.h"
#include "study/pol-methods.h"
#include "study/pol-test-series.h"
#include "study/pol-years.h"

static Screen *screen;
static PolWindow *window;

static gpointer
part(const char *id)
{
  gpointer widget = find(window->pages.study_page, id);

  g_assert_nonnull(widget);
  return widget;
}

static const PolRequest *
get_plan(void)
{
  return pol_document_get_request(window->host.document);
}

static const PolPassage *
await_plan(void)
{
  wait_until(pol_scheduler_get_state(window->host.scheduler) == POL_PLAN_CURRENT);
  return pol_scheduler_get_passage(window->host.scheduler);
}

/* Across 180°, round a patch that closes the direct line until it melts on the third day. */
static void
begin(PolStudyKind kind)
{
  static const PolTestPatch patch[] = {{{-62.5, 179, -61.5, 181}, 100}, {{0}}}, none[] = {{{0}}};
  g_autoptr(PolRequest) request =
      pol_test_request((PolPosition){-62, 177}, (PolPosition){-62, -177});

  pol_test_set_series(request, (PolBox){-66, 170, -58, 190}, 0.5, (int[]){0, 2},
                      (const PolTestPatch *[]){patch, none}, 2);
  pol_request_set_world(request, get_plan()->coast, NULL);
  pol_document_reset(window->host.document, request);
  await_plan();
  gtk_drop_down_set_selected(part("kind"), kind);
}

static const PolStudyRun *
run(void)
{
  const PolStudyRun *result = pol_studies_get_run(window->pages.studies);

  gtk_widget_activate_action(part("start"), "study.run", NULL);
  wait_until(result->state != POL_RUN_WORKING);
  g_assert_no_error(result->error);
  return result;
}

static void
assert_status(const char *words)
{
  const char *text = gtk_label_get_text(part("remark"));

  if (strstr(text, words) == NULL)
    g_error("“%s” is not in “%s”", words, text);
}

static guint
count_extras(PolExtraKind kind)
{
  g_autoptr(GArray) extras = pol_studies_list_extras(window->pages.studies, TRUE);
  guint n = 0;

  for (guint i = 0; i < extras->len; i++)
    n += g_array_index(extras, PolExtra, i).kind == kind;
  return n;
}

static void
activate(const char *action)
{
  g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), action));
  g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
}

static char *export(const char *name)
{
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  char *text = NULL;
  GStatBuf status;

  /* A file that exists is replaced in one step, so it is never seen half written. */
  g_assert_true(g_file_set_contents(path, "", 0, NULL));
  pol_exporter_export_study(&window->exporter, file);
  wait_until(g_stat(path, &status) == 0 && status.st_size > 0);
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_remove(path);
  g_rmdir(folder);
  return text;
}

static void
test_text(void)
{
  static const char *const good[] = {"2013, 2017-2018", " 2018;2013 2017 2013\n",
                                     "2013,\u00a02017 – 2018"};
  static const char *const bad[] = {"", " , ", "13", "2018-2017", "2013-", "20130", "2013\xff"};
  g_autofree char *saving = pol_study_format_value(&(PolStudyValue){-1.5 * POL_DAY_S},
                                                   POL_MEASURE_TIME, (PolNotation){0});
  g_autofree char *km = pol_study_format_value(&(PolStudyValue){185200}, POL_MEASURE_DISTANCE,
                                               (PolNotation){POL_DISTANCE_KM});

  g_assert_cmpstr(saving, ==, "−1 d 12.0 h");
  g_assert_cmpstr(km, ==, "185");
  for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
    g_autoptr(GArray) years = pol_years_parse(good[i], NULL);
    const int expected[] = {2013, 2017, 2018};

    g_assert_cmpmem(years->data, years->len * sizeof(int), expected, sizeof expected);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
    g_assert_null(pol_years_parse(bad[i], NULL));
}

static void
click_point(const PolStudyRow *row)
{
  PolPoint pixel;

  screen_await_frame(screen);
  g_assert_true(pol_study_plot_locate(part("plot"), row, &pixel));
  screen_move(screen, part("area"), pixel);
  screen_press(screen);
  screen_release(screen);
  g_assert_true(pol_studies_get_chosen(window->pages.studies) == row);
}

static void
test_departures(void)
{
  PolClock *clock = pol_scheduler_get_clock(window->host.scheduler);
  PolTime third = pol_time_from_date(2020, 1, 3);

  begin(POL_STUDY_DEPARTURES);
  gtk_editable_set_text(part("first"), "soon");
  g_assert_null(run()->study);
  assert_status("soon");
  gtk_editable_set_text(part("first"), "");

  /* Left open, the range ends with the ice. */
  const PolStudy *study = run()->study;
  g_autofree char *csv = export("departures.csv");

  g_assert_cmpuint(study->rows->len, ==, 3);
  g_assert_nonnull(strstr(csv, "2020-01-03"));
  click_point(study->rows->pdata[2]);
  g_assert_cmpuint(gtk_single_selection_get_selected(
                       GTK_SINGLE_SELECTION(gtk_column_view_get_model(part("view")))),
                   ==, 2);
  g_assert_cmpuint(count_extras(POL_EXTRA_CHOSEN), ==, 1);
  g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(window)), <=, 760);

  /* The chart has that route's ice, but only beside this page. */
  wait_until(pol_clock_get_start(clock) == third);
  gtk_stack_set_visible_child_name(pol_host_find(&window->host, "route_pages"), "legs");
  g_assert_false(pol_clock_has_guest(clock));
  gtk_stack_set_visible_child_name(pol_host_find(&window->host, "route_pages"), "studies");

  activate("adopt-study");
  g_assert_cmpint(get_plan()->settings.depart, ==, third);
  g_assert_cmpfloat_with_epsilon(await_plan()->total.time_s, pol_study_get_number(study, 2, "time"),
                                 60);
  g_assert_false(pol_studies_is_stale(window->pages.studies));
  activate("undo");
  g_assert_cmpint(get_plan()->settings.depart, ==, pol_time_from_date(2020, 1, 1));

  pol_document_move_waypoint(window->host.document, 1, (PolPosition){-61, -177});
  assert_status("has changed");
  activate("close-ice");
  g_assert_null(pol_studies_get_adoptable(window->pages.studies));
}

static void
test_cancel(void)
{
  begin(POL_STUDY_DEPARTURES);
  gtk_editable_set_text(part("last"), "2020-02-10");
  gtk_spin_button_set_value(part("step"), 1);
  gtk_widget_activate_action(part("start"), "study.run", NULL);

  const PolStudyRun *result = pol_studies_get_run(window->pages.studies);

  g_assert_true(gtk_widget_get_visible(part("cancel")));
  gtk_widget_activate_action(part("cancel"), "study.cancel", NULL);
  g_assert_cmpint(result->state, ==, POL_RUN_CANCELLED);
  assert_status("incomplete");

  /* The worker that was cancelled must not answer for the next. */
  gtk_drop_down_set_selected(part("by_years"), 1);
  gtk_editable_set_text(part("years"), "2020-2021");
  g_assert_cmpuint(run()->study->rows->len, ==, 2);
  assert_status("1 row has a caution");
}

static void
test_chances(void)
{
  static const PolTestPatch shut[] = {{{-66, 181, -58, 190}, 100}, {{0}}}, none[] = {{{0}}};
  g_autoptr(PolRequest) request = NULL;

  begin(POL_STUDY_CHANCES);
  request = pol_request_copy(pol_document_get_request(window->host.document));
  pol_test_set_series(request, (PolBox){-66, 170, -58, 190}, 0.5, (int[]){0, 366},
                      (const PolTestPatch *[]){none, shut}, 2);
  pol_document_reset(window->host.document, request);
  await_plan();
  g_assert_cmpfloat(pol_study_get_number(run()->study, 0, "chance"), ==, 0.5);
  assert_status("1 row has a caution");
}

static void
test_tradeoff(void)
{
  begin(POL_STUDY_TRADEOFF);
  gtk_spin_button_set_value(part("population"), 4);
  gtk_spin_button_set_value(part("generations"), 1);

  const PolStudy *study = run()->study;
  guint last = study->rows->len - 1;

  gtk_selection_model_select_item(gtk_column_view_get_model(part("view")), last, TRUE);
  g_assert_true(pol_studies_get_chosen(window->pages.studies) == study->rows->pdata[last]);
  wait_until(pol_studies_get_passage(window->pages.studies) != NULL);
  g_assert_cmpfloat_with_epsilon(pol_studies_get_passage(window->pages.studies)->total.fuel_kg,
                                 pol_study_get_number(study, last, "fuel"), 1);
}

static void
test_stations(void)
{
  begin(POL_STUDY_MATRIX);
  pol_document_insert_waypoint(window->host.document, 1, (PolPosition){-60, -178});
  pol_document_insert_waypoint(window->host.document, 2, (PolPosition){-60, 178});
  pol_document_rename_waypoint(window->host.document, 2, "<b>A & B");
  g_assert_cmpuint(run()->study->rows->len, ==, 12);

  gtk_drop_down_set_selected(part("kind"), POL_STUDY_ORDER);
  g_signal_emit_by_name(find(part("optional"), "all"), "clicked");
  g_assert_cmpfloat(pol_study_get_number(run()->study, 1, "added_time"), >, 0);
  activate("adopt-study");
  g_assert_cmpstr(pol_document_get_waypoint(window->host.document, 1)->name, ==, "<b>A & B");

  gtk_drop_down_set_selected(part("kind"), POL_STUDY_REACH);
  gtk_spin_button_set_value(part("n_contours"), 4);
  gtk_spin_button_set_value(part("contour_step"), 0.25);
  g_assert_cmpuint(run()->study->rows->len, ==, 4);
  g_assert_cmpfloat_with_epsilon(
      pol_study_get_number(pol_studies_get_run(window->pages.studies)->study, 0, "farthest"),
      6 * POL_HOUR_S * get_plan()->ship.speed_mps, 5 * POL_NM_M);
  g_assert_cmpuint(count_extras(POL_EXTRA_CONTOUR), >, 0);

  g_autofree char *geojson = export("reach.geojson");

  g_assert_nonnull(strstr(geojson, "LineString"));
  activate("undo");
  g_assert_cmpuint(count_extras(POL_EXTRA_CONTOUR), ==, 0);
}

static void
type_into(gpointer field, const char *text)
{
  gtk_editable_set_text(GTK_EDITABLE(pol_text_field_get_entry(field)), text);
  g_signal_emit_by_name(pol_text_field_get_entry(field), "activate");
}

static void
test_methods(void)
{
  const PolStudyRun *result;

  begin(POL_STUDY_MATRIX);
  activate("compare-methods");
  result = pol_studies_get_run(window->pages.studies);
  wait_until(result->state == POL_RUN_FINISHED);
  g_assert_cmpuint(count_extras(POL_EXTRA_RIVAL), ==, POL_N_RIVALS);
  pol_studies_choose(window->pages.studies, result->study->rows->pdata[POL_RIVAL_GRID]);
  activate("adopt-study");
  g_assert_cmpint(await_plan()->request->settings.method, ==, POL_METHOD_GRID);
  g_assert_cmpuint(count_extras(POL_EXTRA_RIVAL), ==, POL_N_RIVALS);
  g_assert_cmpuint(gtk_drop_down_get_selected(find(window, "method")), ==, POL_METHOD_GRID);
  gtk_drop_down_set_selected(find(window, "method"), POL_METHOD_BEST);
  g_assert_cmpint(await_plan()->request->settings.method, ==, POL_METHOD_BEST);
  gtk_drop_down_set_selected(part("kind"), POL_STUDY_MATRIX);
  g_assert_cmpuint(count_extras(POL_EXTRA_RIVAL), ==, 0);
}

static void
test_pins(void)
{
  begin(POL_STUDY_DEPARTURES);

  PolCost first = await_plan()->total;

  activate("pin");
  activate("pin");
  g_assert_cmpuint(count_extras(POL_EXTRA_PINNED), ==, 1);
  type_into(gtk_grid_get_child_at(part("grid"), 1, 0), "612,50");
  type_into(gtk_grid_get_child_at(part("grid"), 1, 1), "25,000");
  g_assert_cmpfloat(pol_document_get_attachments(window->host.document)->prices.per_day, ==, 0);
  type_into(gtk_grid_get_child_at(part("grid"), 1, 1), "25000");
  pol_document_move_waypoint(window->host.document, 1, (PolPosition){-62, 178});

  PolCost second = await_plan()->total;
  const PolStudyRun *pins = pol_studies_get_run(window->pages.studies);

  g_assert_cmpuint(pins->study->rows->len, ==, 2);
  g_assert_cmpfloat_with_epsilon(pol_study_get_number(pins->study, 0, "money"),
                                 first.fuel_kg * 0.6125 + first.time_s / POL_DAY_S * 25000, 1);
  g_assert_cmpfloat(pol_study_get_number(pins->study, 1, "extra_fuel"), ==,
                    second.fuel_kg - first.fuel_kg);
  g_assert_nonnull(strstr(((PolStudyRow *)pins->study->rows->pdata[1])->caution, "elsewhere"));

  pol_studies_choose(window->pages.studies, pins->study->rows->pdata[0]);
  type_into(part("pin_name"), "Round the <patch>");
  g_assert_cmpstr(pol_study_get_text(pins->study, 0, "name"), ==, "Round the <patch>");
  activate("adopt-study");
  g_assert_cmpfloat(pol_request_get_position(get_plan(), 1).lon_deg, ==, -177);
  gtk_widget_activate_action(part("unpin"), "study.unpin", NULL);
  g_assert_cmpuint(count_extras(POL_EXTRA_PINNED), ==, 0);
}

/* Must come last. */
static void
test_close_while_working(void)
{
  PolStudies *studies = window->pages.studies;

  begin(POL_STUDY_MATRIX);
  gtk_widget_activate_action(part("start"), "study.run", NULL);
  g_object_add_weak_pointer(G_OBJECT(studies), (gpointer *)&studies);
  g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
  gtk_window_destroy(GTK_WINDOW(window));
  wait_until(window == NULL && studies == NULL);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  screen = screen_start();

  g_autoptr(PolApplication) application = launch_application();

  window = launch_window(screen);
  wait_until(pol_host_is_ready(&window->host));
  gtk_stack_set_visible_child_name(pol_host_find(&window->host, "route_pages"), "studies");
  g_test_add_func("/studies/text", test_text);
  g_test_add_func("/studies/departures", test_departures);
  g_test_add_func("/studies/cancel", test_cancel);
  g_test_add_func("/studies/chances", test_chances);
  g_test_add_func("/studies/tradeoff", test_tradeoff);
  g_test_add_func("/studies/stations", test_stations);
  g_test_add_func("/studies/methods", test_methods);
  g_test_add_func("/studies/pins", test_pins);
  g_test_add_func("/studies/close-while-working", test_close_while_working);

  int status = g_test_run();

  screen_stop(screen);
  return status;
}
