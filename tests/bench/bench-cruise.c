/* Science cruises: a real table in dated ice, 300 stations, and the search against the exact
 * answer. */
#include <sys/resource.h>

#include "bench/pol-bench.h"
#include "io/cruise/pol-station-reader.h"
#include "study/cruise/pol-cruise.h"
#include "study/pol-test-tour.h"

#define N_SEEDS 100
#define N_SECTIONS 25
#define N_IN_SECTION 10

typedef struct {
  gint64 began_us;
  double first_ms;
} Watch;

static void
note_first(PolStudy *so_far, guint done, guint total, gpointer data)
{
  Watch *watch = data;

  if (so_far->rows->len > 0 && watch->first_ms == 0)
    watch->first_ms = pol_elapsed_ms(watch->began_us);
}

static gboolean
time_cruise(const PolRequest *request, const PolStations *stations, int days, double first_s,
            double final_s)
{
  Watch watch = {g_get_monotonic_time()};
  g_autoptr(GError) error = NULL;
  g_autoptr(PolStudy) study = pol_study_cruise(
      request, stations, &(PolCruise){POL_CRUISE_END_LAST, (double)days * POL_DAY_S},
      &(PolStudyOptions){.progress = note_first, .progress_data = &watch}, &error);
  gboolean met;

  g_assert_no_error(error);
  g_assert_nonnull(pol_study_get_cruise(study));
  g_print("%s\n", (const char *)study->notes->pdata[0]);
  met = pol_bench_report("First cruise", watch.first_ms / 1000, "s", first_s);
  return pol_bench_report("Final cruise", pol_elapsed_ms(watch.began_us) / 1000, "s", final_s) &&
         met;
}

/* Sections across the shelf and loose stations, in place of those between the two ports. */
static void
scatter(PolStations *stations)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);

  g_array_remove_range(stations->list, 1, stations->list->len - 2);
  for (guint i = 0; i < 300; i++) {
    guint section = i / N_IN_SECTION, step = i % N_IN_SECTION;
    PolStation station = {
        {g_strdup_printf("S%u", i + 1), .stay_s = g_rand_int_range(rand, 2, 9) * POL_HOUR_S},
        g_rand_int_range(rand, 1, 4)};

    station.waypoint.position = section < N_SECTIONS
                                    ? (PolPosition){-62.6 - 0.23 * section - 0.13 * step,
                                                    -64 - 0.55 * section + 0.33 * step}
                                    : (PolPosition){g_rand_double_range(rand, -70, -61),
                                                    g_rand_double_range(rand, -80, -68)};
    station.section = section < N_SECTIONS ? g_strdup_printf("L%u", section) : NULL;
    g_array_insert_val(stations->list, i + 1, station);
  }
}

static gboolean
compare_with_exact(void)
{
  double worst_pct = 0;
  guint n_poorer = 0;

  for (guint32 seed = 1; seed <= N_SEEDS; seed++) {
    g_autoptr(PolTestTour) problem = pol_test_tour_new(POL_TOUR_MAX_EXACT, seed);
    g_autoptr(GArray) exact = pol_tour_solve(&problem->tour, NULL, 1, 0, NULL);
    g_autoptr(GArray) found = pol_tour_search(&problem->tour, NULL, 1, 0, NULL);

    if (pol_tour_tally(&problem->tour, found) < pol_tour_tally(&problem->tour, exact))
      n_poorer++;
    else
      worst_pct = fmax(worst_pct, 100 * (pol_test_tour_price(&problem->tour, found) /
                                             pol_test_tour_price(&problem->tour, exact) -
                                         1));
  }
  g_print("%d cases of %d stations, searched and solved exactly\n", N_SEEDS, POL_TOUR_MAX_EXACT);
  return pol_bench_report("With fewer stations", n_poorer, "cases", 0) &
         pol_bench_report("Worst excess", worst_pct, "%", 1);
}

int
main(void)
{
  g_autofree char *path = pol_bench_real_file("../cases/cruise/stations.csv");
  g_autoptr(PolRequest) request = pol_bench_request_in("ice/peninsula-2013");
  g_autoptr(PolStationSheet) sheet = pol_station_sheet_read(path, NULL);
  g_autoptr(PolStations) stations = pol_stations_parse(sheet, NULL, NULL);
  struct rusage usage;
  gboolean met;

  request->settings.depart = pol_time_from_date(2013, 1, 5);
  request->settings.allow_unknown = TRUE;
  request->ship.bunkers_kg = 450 * POL_TONNE_KG;
  request->ship.reserve_pct = 20;
  met = time_cruise(request, stations, 30, 3, 20);

  scatter(stations);
  request->settings.averaged = TRUE;
  request->settings.average_days = 1;
  request->ship.bunkers_kg *= 2;
  met &= time_cruise(request, stations, 60, INFINITY, 60);
  getrusage(RUSAGE_SELF, &usage);
  met &= pol_bench_report("Memory", (double)usage.ru_maxrss / 1024, "MB", 1024);
  return !(compare_with_exact() && met);
}
