/* The dynamic programme of Held and Karp 1962, over the places that have been visited and the last
 * of them. With a clock and a tank no one way to such a state is the best, so each keeps all that
 * no other beats. */
#include <math.h>

#include "study/cruise/pol-tour.h"

/* Figures that differ by less than this share are equal. */
#define ROUNDING 1e-12

typedef struct {
  PolTourState state;
  guint last;     /* among the choices; their number for the start */
  guint previous; /* label; 0 for none, which is the start's */
  guint next;     /* at the same state; 0 for none */
} Label;

typedef struct {
  const PolTour *tour;
  const guint *choices;
  guint n;
  gboolean has_clock; /* being early can be worth more than its price */
  GArray *labels;
  guint *firsts;                   /* of each state's labels, at set × n + last */
  guint mates[POL_TOUR_MAX_EXACT]; /* each choice's section, as a set */
} Programme;

static Label *
get_label(const Programme *programme, guint index)
{
  return &g_array_index(programme->labels, Label, index);
}

static gboolean
is_at_most(double a, double b)
{
  return a <= b + ROUNDING * fabs(b);
}

/* The earlier may have to wait for as long as it is ahead. */
static gboolean
beats(const Programme *programme, const PolTourState *a, const PolTourState *b)
{
  const PolTour *tour = programme->tour;
  double ahead_s = programme->has_clock ? b->time_s - a->time_s : 0;
  double wait_kg = ahead_s * tour->wait_kgps;

  return ahead_s >= 0 &&
         is_at_most(a->price + tour->per_s * ahead_s + tour->per_kg * wait_kg, b->price) &&
         (isinf(tour->limit_s) || a->time_s <= b->time_s) &&
         (isinf(tour->full_kg) || is_at_most(a->drawn_kg + wait_kg, b->drawn_kg));
}

static void
offer(Programme *programme, guint set, Label label)
{
  guint *first = &programme->firsts[set * programme->n + label.last];
  guint spare = 0;

  for (guint *link = first; *link != 0;) {
    Label *rival = get_label(programme, *link);

    if (beats(programme, &rival->state, &label.state))
      return;
    if (beats(programme, &label.state, &rival->state)) {
      spare = *link;
      *link = rival->next;
    } else {
      link = &rival->next;
    }
  }
  if (spare == 0)
    spare = g_array_set_size(programme->labels, programme->labels->len + 1)->len - 1;
  label.next = *first;
  *get_label(programme, spare) = label;
  *first = spare;
}

/* A section that has been begun goes on from its last place, away from the others. */
static gboolean
may_follow(const Programme *programme, guint set, guint last, guint to)
{
  guint begun = set & programme->mates[to];

  if (begun == 0)
    return TRUE;
  if (!(begun >> last & 1))
    return FALSE;
  return to > last ? begun >> last == 1 : (begun & ((1U << last) - 1)) == 0;
}

static guint
get_place(const Programme *programme, const Label *label)
{
  return label->last < programme->n ? programme->choices[label->last] : programme->tour->start;
}

static void
extend(Programme *programme, guint set, guint index)
{
  Label from = *get_label(programme, index);

  for (guint to = 0; to < programme->n; to++) {
    Label label = {from.state, to, index};

    if (!(set >> to & 1) && may_follow(programme, set, from.last, to) &&
        pol_tour_advance(programme->tour, &label.state, get_place(programme, &from),
                         programme->choices[to]))
      offer(programme, set | 1U << to, label);
  }
}

typedef struct {
  guint64 tally;
  double price;
  guint label;
} Best;

static void
try_ending(const Programme *programme, guint64 tally, guint index, Best *best)
{
  const Label *label = get_label(programme, index);
  PolTourState state = label->state;

  if (tally >= best->tally &&
      pol_tour_advance(programme->tour, &state, get_place(programme, label),
                       programme->tour->end) &&
      (tally > best->tally || state.price < best->price))
    *best = (Best){tally, state.price, index};
}

static void
prepare(Programme *programme)
{
  const PolTour *tour = programme->tour;

  programme->has_clock = tour->n_tables > 1;
  for (guint i = 0; i < tour->n_places; i++)
    programme->has_clock |= tour->places[i].earliest_s > 0 || isfinite(tour->places[i].latest_s);
  for (guint i = 0; i < programme->n; i++) {
    guint section = tour->places[programme->choices[i]].section;

    for (guint k = 0; section != 0 && k < programme->n; k++)
      programme->mates[i] |= (guint)(tour->places[programme->choices[k]].section == section) << k;
  }
  g_array_append_vals(programme->labels, &(Label){pol_tour_begin(tour), programme->n}, 1);
}

GArray *
pol_tour_solve_exactly(const PolTour *tour, const guint *choices, guint n)
{
  g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(Label));
  g_autofree guint *firsts = g_new0(guint, ((gsize)n << n) + 1);
  Programme programme = {tour, choices, n, .labels = labels, firsts};
  Best best = {0, INFINITY};
  GArray *order;

  g_return_val_if_fail(n <= POL_TOUR_MAX_EXACT, NULL);
  prepare(&programme);
  try_ending(&programme, 0, 0, &best);
  extend(&programme, 0, 0);
  for (guint set = 1; set < 1U << n; set++) {
    guint64 tally = 0;

    for (guint i = 0; i < n; i++)
      tally += set >> i & 1 ? pol_priority_get_worth(tour->places[choices[i]].priority) : 0;
    for (guint last = 0; last < n; last++) {
      for (guint i = firsts[set * n + last]; i != 0; i = get_label(&programme, i)->next) {
        try_ending(&programme, tally, i, &best);
        extend(&programme, set, i);
      }
    }
  }
  if (isinf(best.price))
    return NULL;
  order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = best.label; i != 0; i = get_label(&programme, i)->previous)
    g_array_prepend_val(order, choices[get_label(&programme, i)->last]);
  return order;
}
