/* The solvers of tours, against trying everything. */
#include "study/pol-test-tour.h"
#include "support/pol-test.h"

typedef struct {
  guint64 tally;
  double price;
} Best;

static gboolean
keeps_sections(const PolTour *tour, const GArray *order)
{
  const guint *calls = (const guint *)order->data;

  for (guint i = 0; i < order->len; i++) {
    guint section = tour->places[calls[i]].section;

    for (guint j = i + 2; section != 0 && j < order->len; j++)
      if (tour->places[calls[j]].section == section &&
          (tour->places[calls[j - 1]].section != section ||
           (calls[i] < calls[i + 1]) != (calls[j - 1] < calls[j])))
        return FALSE;
  }
  return TRUE;
}

static void
try_all(const PolTour *tour, GArray *order, guint used, Best *best)
{
  Best own = {pol_tour_tally(tour, order), pol_test_tour_price(tour, order)};

  if (isfinite(own.price) && keeps_sections(tour, order) &&
      (own.tally > best->tally || (own.tally == best->tally && own.price < best->price)))
    *best = own;
  for (guint place = 0; place < tour->n_places; place++) {
    if (used >> place & 1 || tour->places[place].priority == POL_PRIORITY_NEVER)
      continue;
    try_all(tour, g_array_append_val(order, place), used | 1U << place, best);
    g_array_set_size(order, order->len - 1);
  }
}

static void
test_exact(void)
{
  for (guint32 seed = 1; seed <= 24; seed++) {
    g_autoptr(PolTestTour) problem = pol_test_tour_new(7, seed);
    g_autoptr(GArray) order = pol_tour_solve(&problem->tour, NULL, 1, 0, NULL);
    g_autoptr(GArray) trial = g_array_new(FALSE, FALSE, sizeof(guint));
    Best best = {0, INFINITY};

    try_all(&problem->tour, trial, 0, &best);
    g_assert_true((order != NULL) == (isfinite(best.price) != 0));
    if (order == NULL)
      continue;
    g_assert_cmphex(pol_tour_tally(&problem->tour, order), ==, best.tally);
    pol_assert_near(pol_test_tour_price(&problem->tour, order), best.price, 1e-6);
  }
}

/* In the first two a station fits only into a wait for the ice to open. */
static void
test_search(void)
{
  static const guint32 seeds[] = {18, 102, 1, 2};

  for (gsize i = 0; i < G_N_ELEMENTS(seeds); i++) {
    g_autoptr(PolTestTour) problem = pol_test_tour_new(14, seeds[i]);
    g_autoptr(GArray) exact = pol_tour_solve(&problem->tour, NULL, 1, 0, NULL);
    g_autoptr(GArray) found = pol_tour_search(&problem->tour, NULL, 0.3, 0, NULL);

    g_assert_true(keeps_sections(&problem->tour, found));
    g_assert_cmphex(pol_tour_tally(&problem->tour, found), ==,
                    pol_tour_tally(&problem->tour, exact));
    pol_assert_near(pol_test_tour_price(&problem->tour, found),
                    pol_test_tour_price(&problem->tour, exact), 0.01);
  }
}

static void
test_seed(void)
{
  g_autoptr(PolTestTour) problem = pol_test_tour_new(60, 1);
  g_autoptr(GArray) first = pol_tour_solve(&problem->tour, NULL, 0.05, 7, NULL);
  g_autoptr(GArray) again = pol_tour_solve(&problem->tour, NULL, 0.05, 7, NULL);

  g_assert_true(keeps_sections(&problem->tour, first));
  g_assert_true(isfinite(pol_test_tour_price(&problem->tour, first)));
  g_assert_cmpmem(first->data, first->len * sizeof(guint), again->data, again->len * sizeof(guint));
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tour/exact", test_exact);
  g_test_add_func("/tour/search", test_search);
  g_test_add_func("/tour/seed", test_seed);
  return g_test_run();
}
