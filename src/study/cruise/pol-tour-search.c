/* Ruin and recreate under simulated annealing (Schrimpf et al. 2000; Christiaens and Vanden Berghe
 * 2020). Each priority is filled in turn, and the price is lowered last. */
#include <math.h>

#include "base/pol-parallel.h"
#include "study/cruise/pol-tour-walk.h"

/* So many searches are run, whatever the number of cores: as many as go through this many places
 * in all, within these bounds. */
#define PLACES_IN_ALL 480
#define LEAST_CHAINS 4
#define MAX_CHAINS 32

/* In each phase, at the usual effort. */
#define LEAST_STEPS 2000
#define STEPS_PER_PLACE 25

#define MAX_RUIN 24
#define MAX_NEWCOMERS 10

/* In a longer tour than this a place is mostly tried only beside so many of its neighbours. */
#define LONG_TOUR 50
#define N_NEIGHBOURS 20

/* In shares of one call's strain or price. Further chains begin hotter. */
#define FIRST_HEAT 0.3
#define LAST_HEAT 0.005

typedef struct {
  const PolTour *tour;
  const GArray *choices;
  const guint *neighbours; /* for each place, all the choices from the nearest on */
  const GArray *guess;
  guint n_steps;
  guint32 seed;
  GCancellable *cancellable;
  GArray *results[MAX_CHAINS];
} Search;

typedef struct {
  guint place;
  double key;
} Ranked;

typedef struct {
  const Search *search;
  GRand *rand;
  PolWalk best, present, trial;
  guint priority;   /* that is being filled; POL_PRIORITY_SPARE while the price is lowered */
  PolStrain scarce; /* of what limits the tour */
  GArray *pool;     /* of guint: the places that the next step tries to put in */
  GArray *ranked;
  double first_heat;
} Chain;

static guint
draw(const Chain *chain, guint n)
{
  return (guint)g_rand_int_range(chain->rand, 0, (gint32)MAX(n, 1));
}

static int
compare_ranked(gconstpointer first, gconstpointer second)
{
  const Ranked *a = first, *b = second;

  return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : (int)a->place - (int)b->place;
}

static guint *
list_neighbours(const PolTour *tour, const GArray *choices)
{
  guint *neighbours = g_new(guint, tour->n_places * choices->len + 1);
  g_autofree Ranked *ranked = g_new(Ranked, choices->len + 1);

  for (guint from = 0; from < tour->n_places; from++) {
    for (guint i = 0; i < choices->len; i++) {
      ranked[i] = (Ranked){g_array_index(choices, guint, i), INFINITY};
      for (guint table = 0; table < tour->n_tables; table++)
        ranked[i].key =
            fmin(ranked[i].key,
                 tour->tables[table].fares[from * tour->n_places + ranked[i].place].time_s);
    }
    qsort(ranked, choices->len, sizeof *ranked, compare_ranked);
    for (guint i = 0; i < choices->len; i++)
      neighbours[from * choices->len + i] = ranked[i].place;
  }
  return neighbours;
}

static const guint *
get_neighbours(const Chain *chain, guint place)
{
  return &chain->search->neighbours[(gsize)place * chain->search->choices->len];
}

static gboolean
is_wanted(const Chain *chain, guint place)
{
  guint priority = chain->search->tour->places[place].priority;

  return priority <= chain->priority || priority == POL_PRIORITY_SPARE;
}

/* Takes @n calls out, in runs of up to @longest round those that are nearest to @centre. */
static void
take_out(Chain *chain, guint centre, guint n, guint longest)
{
  PolWalk *walk = &chain->trial;
  guint *order = (guint *)walk->order->data;
  guint n_kept = 0;

  for (guint i = 0; n > 0 && i < chain->search->choices->len; i++) {
    guint position = walk->positions[get_neighbours(chain, centre)[i]];
    guint length = 1 + draw(chain, MIN(n, longest)), back = draw(chain, length);
    guint first = position - MIN(position, back);

    for (guint k = first; position != G_MAXUINT && k < MIN(first + length, walk->order->len); k++) {
      if (walk->positions[order[k]] != G_MAXUINT) {
        walk->positions[order[k]] = G_MAXUINT;
        g_array_append_val(chain->pool, order[k]);
        n--;
      }
    }
  }
  for (guint i = 0; i < walk->order->len; i++)
    if (walk->positions[order[i]] != G_MAXUINT)
      order[n_kept++] = order[i];
  g_array_set_size(walk->order, n_kept);
}

static void
reverse(guint *order, guint first, guint end)
{
  for (; first + 1 < end; first++, end--) {
    guint kept = order[first];

    order[first] = order[end - 1];
    order[end - 1] = kept;
  }
}

/* A gap outside the sections, beside a call near @centre or anywhere. */
static guint
draw_cut(const Chain *chain, guint centre)
{
  const PolWalk *walk = &chain->trial;
  guint gap = walk->positions[get_neighbours(
      chain, centre)[draw(chain, MIN(chain->search->choices->len, N_NEIGHBOURS))]];
  gboolean goes_on = g_rand_boolean(chain->rand);

  gap = gap != G_MAXUINT && draw(chain, 3) > 0 ? gap + goes_on : draw(chain, walk->order->len + 1);
  while (pol_walk_is_in_section(walk, gap))
    gap = goes_on ? gap + 1 : gap - 1;
  return gap;
}

/* Turns a run round, or exchanges two runs and perhaps turns them. */
static void
rearrange(Chain *chain, guint centre)
{
  guint *order = (guint *)chain->trial.order->data;
  guint a = draw_cut(chain, centre), b = draw_cut(chain, centre);
  guint c = g_rand_boolean(chain->rand) ? draw_cut(chain, centre) : b;
  guint first = MIN(MIN(a, b), c), end = MAX(MAX(a, b), c), middle = a + b + c - first - end;

  if (c != b && draw(chain, 3) > 0)
    reverse(order, first, middle);
  if (c != b && draw(chain, 3) > 0)
    reverse(order, middle, end);
  reverse(order, first, end);
}

/* Some that are near @centre, and a few from anywhere. */
static void
invite(Chain *chain, guint centre)
{
  guint n_choices = chain->search->choices->len, n = 0;

  for (guint i = 0; i < n_choices + 2; i++) {
    guint place = get_neighbours(chain, centre)[i < n_choices ? i : draw(chain, n_choices)];

    if ((n < MAX_NEWCOMERS || i >= n_choices) && chain->present.positions[place] == G_MAXUINT &&
        is_wanted(chain, place)) {
      g_array_append_val(chain->pool, place);
      n++;
    }
  }
}

static guint
find_gap(const Chain *chain, guint place, const PolStrain *strain, double *added)
{
  gboolean is_local = chain->trial.order->len > LONG_TOUR && draw(chain, 16) > 0;

  return pol_walk_find_gap(&chain->trial, place, strain,
                           is_local ? get_neighbours(chain, place) : NULL,
                           MIN(N_NEIGHBOURS, chain->search->choices->len), added);
}

/* By priority, and within one at random, by what they add, or from @centre outwards. A port for
 * fuel comes first, or not at all. */
static void
rank_pool(Chain *chain, guint centre, const PolStrain *strain)
{
  const PolTour *tour = chain->search->tour;
  guint way = draw(chain, 4);

  g_array_set_size(chain->ranked, 0);
  for (guint i = 0; i < chain->pool->len; i++) {
    Ranked ranked = {g_array_index(chain->pool, guint, i), g_rand_double(chain->rand)};
    guint priority = tour->places[ranked.place].priority;
    double size = tour->tables[0].fares[centre * tour->n_places + ranked.place].time_s;

    if (priority == POL_PRIORITY_SPARE && ranked.key < 0.5)
      continue;
    if (way == 0)
      find_gap(chain, ranked.place, strain, &size);
    if (way <= 1)
      ranked.key = 1 - 1 / (2 + fabs(size) * (1 + ranked.key / 2));
    ranked.key += priority != POL_PRIORITY_SPARE ? 2.0 * priority : -2;
    g_array_append_val(chain->ranked, ranked);
  }
  g_array_sort(chain->ranked, compare_ranked);
}

static void
recreate(Chain *chain, guint centre)
{
  static const PolStrain by_price = {.per_price = 1};
  gboolean is_for_price = chain->priority == POL_PRIORITY_SPARE && draw(chain, 4) > 0;
  const PolStrain *strain = is_for_price ? &by_price : &chain->scarce;

  rank_pool(chain, centre, strain);
  for (guint i = 0; i < chain->ranked->len; i++) {
    guint place = g_array_index(chain->ranked, Ranked, i).place;
    double added;
    guint gap = chain->trial.positions[place] == G_MAXUINT ? find_gap(chain, place, strain, &added)
                                                           : G_MAXUINT;

    if (gap != G_MAXUINT)
      pol_walk_insert(&chain->trial, place, gap);
  }
}

/* Makes a trial out of the present tour. */
static gboolean
vary(Chain *chain)
{
  const GArray *choices = chain->search->choices;
  guint centre = g_array_index(choices, guint, draw(chain, choices->len));
  guint n_calls = chain->present.order->len;
  guint most = MIN(n_calls, g_rand_boolean(chain->rand) ? MAX_RUIN : MAX_RUIN / 4);
  guint way = draw(chain, 8);

  pol_walk_assign(&chain->trial, &chain->present);
  g_array_set_size(chain->pool, 0);
  if (way < 2) {
    rearrange(chain, centre);
    if (!pol_walk_settle(&chain->trial, chain->pool))
      return FALSE;
  }
  /* Room may be made in one part of the tour for places in another. */
  if (way > 0)
    take_out(chain, way == 2 ? g_array_index(choices, guint, draw(chain, choices->len)) : centre,
             1 + draw(chain, most), way < 5 ? most : 1);
  if (!pol_walk_settle(&chain->trial, chain->pool))
    return FALSE;
  invite(chain, centre);
  recreate(chain, centre);
  return TRUE;
}

static gboolean
is_better(const PolTour *tour, const GArray *order, double price, const GArray *other,
          double other_price)
{
  guint64 tally = pol_tour_tally(tour, order), other_tally = pol_tour_tally(tour, other);

  return tally != other_tally ? tally > other_tally : price < other_price;
}

/* Lower is better. One call of the priority in hand counts for 1, and so does the average call's
 * strain or price. An earlier priority may never be given up. */
static double
measure_energy(const Chain *chain, const PolWalk *walk)
{
  guint shift = POL_TALLY_BITS * (POL_PRIORITY_LAST - MIN(chain->priority, POL_PRIORITY_LAST));
  guint64 most = pol_tour_tally(walk->tour, chain->best.order) >> shift;
  guint64 own = pol_tour_tally(walk->tour, walk->order) >> shift;
  double lack = own > most ? -(double)(own - most) : (double)(most - own);
  double n_calls = chain->best.order->len + 1;
  const PolTourState *end = pol_walk_get_end(walk), *best = pol_walk_get_end(&chain->best);

  if (chain->priority == POL_PRIORITY_SPARE)
    return own < most ? INFINITY : n_calls * end->price / MAX(best->price, 1e-9);
  return lack + 0.7 * n_calls * pol_strain_weigh(&chain->scarce, end) /
                    MAX(pol_strain_weigh(&chain->scarce, best), 1e-9);
}

/* Whether any of the priority in hand is left out. */
static gboolean
has_work(const Chain *chain)
{
  const GArray *choices = chain->search->choices;

  for (guint i = 0; i < choices->len; i++) {
    guint place = g_array_index(choices, guint, i);

    if (chain->search->tour->places[place].priority == chain->priority &&
        chain->best.positions[place] == G_MAXUINT)
      return TRUE;
  }
  return chain->priority == POL_PRIORITY_SPARE;
}

/* Later priorities must not stand in the way of the one in hand. */
static void
begin_phase(Chain *chain)
{
  GArray *order = chain->present.order;

  pol_walk_assign(&chain->present, &chain->best);
  for (guint i = order->len; i-- > 0;)
    if (!is_wanted(chain, g_array_index(order, guint, i)))
      g_array_remove_index(order, i);
  if (!pol_walk_settle(&chain->present, chain->pool))
    pol_walk_assign(&chain->present, &chain->best);
}

static void
anneal(Chain *chain)
{
  const Search *search = chain->search;

  begin_phase(chain);
  for (guint step = 0; step < search->n_steps && has_work(chain) &&
                       !g_cancellable_is_cancelled(search->cancellable);
       step++) {
    double heat =
        chain->first_heat * pow(LAST_HEAT / chain->first_heat, (double)step / search->n_steps);

    if (!vary(chain))
      continue;
    if (is_better(search->tour, chain->trial.order, pol_walk_get_end(&chain->trial)->price,
                  chain->best.order, pol_walk_get_end(&chain->best)->price))
      pol_walk_assign(&chain->best, &chain->trial);
    if (measure_energy(chain, &chain->trial) <=
        measure_energy(chain, &chain->present) - heat * log(1 - g_rand_double(chain->rand)))
      pol_walk_assign(&chain->present, &chain->trial);
  }
}

/* The guess or, if the end cannot be reached so, the ports that get her there. */
static gboolean
set_out(Chain *chain)
{
  const Search *search = chain->search;
  g_autoptr(GArray) ports = NULL;
  guint choices[POL_TOUR_MAX_EXACT], n = 0;

  for (guint i = 0; search->guess != NULL && i < search->guess->len; i++)
    if (search->tour->places[g_array_index(search->guess, guint, i)].priority != POL_PRIORITY_NEVER)
      g_array_append_val(chain->best.order, g_array_index(search->guess, guint, i));
  if (pol_walk_settle(&chain->best, chain->pool))
    return TRUE;
  for (guint i = 0; i < search->choices->len && n < POL_TOUR_MAX_EXACT; i++)
    if (search->tour->places[g_array_index(search->choices, guint, i)].refuels)
      choices[n++] = g_array_index(search->choices, guint, i);
  ports = pol_tour_solve_exactly(search->tour, choices, n);
  if (ports != NULL)
    g_array_append_vals(chain->best.order, ports->data, ports->len);
  return ports != NULL && pol_walk_settle(&chain->best, chain->pool);
}

static PolStrain
find_scarce(const PolTour *tour)
{
  double per_s = 0.5 / MIN(tour->limit_s, 1e7);

  return (PolStrain){per_s, per_s, 1 / MAX(tour->full_kg, 1)};
}

static void
run_chain(guint index, gpointer data)
{
  Search *search = data;
  g_autoptr(GRand) rand = g_rand_new_with_seed(search->seed * MAX_CHAINS + index);
  g_autoptr(GArray) pool = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
  Chain chain = {search, rand,   .scarce = find_scarce(search->tour),
                 pool,   ranked, index < LEAST_CHAINS ? FIRST_HEAT : FIRST_HEAT * (1 << index % 6)};
  PolWalk *walks[] = {&chain.best, &chain.present, &chain.trial};

  for (gsize i = 0; i < G_N_ELEMENTS(walks); i++)
    pol_walk_init(walks[i], search->tour);
  if (set_out(&chain)) {
    for (; search->choices->len > 0 && chain.priority <= POL_PRIORITY_SPARE; chain.priority++)
      anneal(&chain);
    search->results[index] = g_array_ref(chain.best.order);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(walks); i++)
    pol_walk_clear(walks[i]);
}

static double
price_order(const PolTour *tour, const GArray *order)
{
  return pol_tour_follow(tour, (const guint *)order->data, order->len, NULL).price;
}

GArray *
pol_tour_search(const PolTour *tour, const GArray *guess, double effort, guint32 seed,
                GCancellable *cancellable)
{
  g_autoptr(GArray) choices = pol_tour_list_choices(tour);
  g_autofree guint *neighbours = list_neighbours(tour, choices);
  guint n_steps = choices->len + (guint)(effort * (LEAST_STEPS + STEPS_PER_PLACE * choices->len));
  guint n_chains =
      (guint)CLAMP(effort * PLACES_IN_ALL / (choices->len + 1), LEAST_CHAINS, MAX_CHAINS);
  Search search = {tour, choices, neighbours, guess, n_steps, seed, cancellable};
  GArray *best = NULL;

  pol_parallel_for(n_chains, run_chain, &search);
  for (guint i = 0; i < n_chains; i++) {
    g_autoptr(GArray) order = search.results[i];

    if (order != NULL && (best == NULL || is_better(tour, order, price_order(tour, order), best,
                                                    price_order(tour, best)))) {
      g_clear_pointer(&best, g_array_unref);
      best = g_steal_pointer(&order);
    }
  }
  return best;
}
