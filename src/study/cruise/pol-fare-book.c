#include "study/cruise/pol-fare-book.h"

/* The estimates as a whole are never corrected by more than this share. */
#define MAX_BIAS 0.1F

typedef struct {
  guint table;
  guint from;
  guint to;
  PolFare fare;
  gboolean is_general; /* it can be compared with its estimate */
} Lesson;

PolFareBook *
pol_fare_book_new(guint n_places)
{
  PolFareBook *book = g_new0(PolFareBook, 1);

  book->n_places = n_places;
  book->lessons = g_array_new(FALSE, FALSE, sizeof(Lesson));
  return book;
}

void
pol_fare_book_free(PolFareBook *book)
{
  for (guint table = 0; table < book->n_tables; table++) {
    g_free(book->tables[table].fares);
    g_free(book->estimates[table]);
  }
  g_array_unref(book->lessons);
  g_free(book);
}

static PolFare *
get_estimate(const PolFareBook *book, guint table, guint from, guint to)
{
  return &book->estimates[table][from * book->n_places + to];
}

static PolFare *
get_fare(const PolFareBook *book, guint table, guint from, guint to)
{
  return &book->tables[table].fares[from * book->n_places + to];
}

/* @a and @times @b. */
static PolFare
combine(PolFare a, float times, PolFare b)
{
  return (PolFare){a.time_s + times * b.time_s, a.fuel_kg + times * b.fuel_kg,
                   a.price + times * b.price, a.distance_m + times * b.distance_m};
}

/* She may leave a place before it closes, for one that opens only afterwards. No one date has a
 * fare for that, so it goes by way of a third place. */
static void
bridge_closing(const PolFareBook *book, guint table, guint from)
{
  for (guint to = 0; to < book->n_places; to++) {
    PolFare *fare = get_estimate(book, table, from, to);

    for (guint via = 0; to != from && via < book->n_places; via++) {
      PolFare sum = combine(*get_estimate(book, table - 1, from, via), 1,
                            *get_estimate(book, table, via, to));

      if (via != from && sum.price < fare->price)
        *fare = sum;
    }
  }
}

void
pol_fare_book_add_table(PolFareBook *book, double from_s, PolFare *estimates)
{
  guint table = book->n_tables++;

  g_assert(table < POL_MAX_FARE_TABLES);
  book->estimates[table] = estimates;
  for (guint from = 0; table > 0 && from < book->n_places; from++)
    if (isinf(get_estimate(book, table, from, from)->time_s))
      bridge_closing(book, table, from);
  book->tables[table] = (PolTourTable){
      from_s, g_memdup2(estimates, sizeof(PolFare) * book->n_places * book->n_places)};
}

void
pol_fare_book_learn(PolFareBook *book, guint table, guint from, guint to, PolFare fare,
                    gboolean waits)
{
  float estimate_s = get_estimate(book, table, from, to)->time_s;
  Lesson lesson = {table, from, to, fare,
                   !waits && isfinite(fare.time_s) && isfinite(estimate_s) && estimate_s > 0};

  g_array_append_val(book->lessons, lesson);
}

void
pol_fare_book_open(PolFareBook *book, guint place, guint neighbour, PolFare hop)
{
  for (guint table = 0; table < book->n_tables; table++) {
    for (guint other = 0; other < book->n_places; other++) {
      *get_estimate(book, table, place, other) =
          other != neighbour ? combine(hop, 1, *get_estimate(book, table, neighbour, other)) : hop;
      *get_estimate(book, table, other, place) =
          other != neighbour ? combine(hop, 1, *get_estimate(book, table, other, neighbour)) : hop;
    }
    *get_estimate(book, table, place, place) = (PolFare){0};
  }
}

static PolFare
get_expected(const PolFareBook *book, const Lesson *lesson)
{
  return *get_estimate(book, lesson->table, lesson->from, lesson->to);
}

static int
compare_floats(gconstpointer a, gconstpointer b)
{
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* The median ratio of true to estimated time. */
static float
find_bias(const PolFareBook *book, guint start, guint end)
{
  g_autoptr(GArray) ratios = g_array_new(FALSE, FALSE, sizeof(float));

  for (guint i = 0; i < book->lessons->len; i++) {
    const Lesson *lesson = &g_array_index(book->lessons, Lesson, i);

    if (lesson->is_general && lesson->from != start && lesson->to != end)
      g_array_append_vals(ratios, &(float){lesson->fare.time_s / get_expected(book, lesson).time_s},
                          1);
  }
  g_array_sort(ratios, compare_floats);
  return ratios->len < 3 ? 1
                         : CLAMP(g_array_index(ratios, float, (ratios->len - 1) / 2), 1 - MAX_BIAS,
                                 1 + MAX_BIAS);
}

/* The least that a way out of @port, or into it, has cost beyond its estimate. */
static PolFare
find_port_excess(const PolFareBook *book, guint port, gboolean is_out, float bias)
{
  PolFare least = POL_NO_FARE;

  for (guint i = 0; i < book->lessons->len; i++) {
    const Lesson *lesson = &g_array_index(book->lessons, Lesson, i);
    PolFare excess = combine(lesson->fare, -bias, get_expected(book, lesson));

    if (lesson->is_general && (is_out ? lesson->from : lesson->to) == port &&
        excess.time_s < least.time_s)
      least = excess;
  }
  return isfinite(least.time_s) ? least : (PolFare){0};
}

static void
add_excess(PolFare *fare, PolFare excess)
{
  PolFare sum = combine(*fare, 1, excess);

  if (sum.time_s > 0 && sum.fuel_kg >= 0 && sum.price > 0)
    *fare = sum;
}

/* To the same pair on other dates, and to its reverse. */
static void
generalise(const PolFareBook *book, const Lesson *lesson)
{
  PolFare excess = combine(lesson->fare, -1, get_expected(book, lesson));

  for (guint i = 0; i < 2 * book->n_tables; i++) {
    guint from = i % 2 == 0 ? lesson->from : lesson->to, to = lesson->from + lesson->to - from;

    *get_fare(book, i / 2, from, to) = *get_estimate(book, i / 2, from, to);
    add_excess(get_fare(book, i / 2, from, to), excess);
  }
}

void
pol_fare_book_revise(PolFareBook *book, guint start, guint end)
{
  const Lesson *lessons = (const Lesson *)book->lessons->data;
  float bias = find_bias(book, start, end);
  PolFare out = find_port_excess(book, start, TRUE, bias);
  PolFare home = find_port_excess(book, end, FALSE, bias);
  guint n = book->n_places;

  for (guint i = 0; i < book->n_tables * n * n; i++) {
    guint table = i / (n * n), from = i / n % n, to = i % n;
    PolFare *fare = get_fare(book, table, from, to);

    *fare = combine((PolFare){0}, bias, *get_estimate(book, table, from, to));
    if (from != to && (from == start) != (to == end))
      add_excess(fare, from == start ? out : home);
  }
  for (guint i = 0; i < book->lessons->len; i++)
    if (lessons[i].is_general)
      generalise(book, &lessons[i]);
  for (guint i = 0; i < book->lessons->len; i++)
    *get_fare(book, lessons[i].table, lessons[i].from, lessons[i].to) = lessons[i].fare;
}

static void
flood_from(const PolFareBook *book, guint from, gboolean *reached)
{
  reached[from] = TRUE;
  for (guint table = 0; table < book->n_tables; table++)
    for (guint to = 0; to < book->n_places; to++)
      if (!reached[to] && isfinite(get_fare(book, table, from, to)->time_s))
        flood_from(book, to, reached);
}

void
pol_fare_book_flood(const PolFareBook *book, guint start, gboolean *reached)
{
  memset(reached, 0, book->n_places * sizeof *reached);
  flood_from(book, start, reached);
}
