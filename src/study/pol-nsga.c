#include "study/pol-nsga.h"

#include <math.h>

/* The weight of the other objectives when the extreme of one is looked for. */
#define OFF_AXIS 1e-6

/* An objective whose range is less than this share of its size plays no part in spreading. */
#define FLAT 1e-9

typedef enum {
  LEFT,
  IN_LAST_FRONT,
  TAKEN,
} Fate;

typedef struct {
  PolScores scores; /* normalised, once the fronts are known */
  Fate fate;
  guint niche;    /* its nearest reference point */
  double offset2; /* from the line through that */
} Entry;

gboolean
pol_scores_cover(const PolScores *a, const PolScores *b)
{
  for (int k = 0; k < POL_N_SCORES; k++)
    if (a->of[k] > b->of[k])
      return FALSE;
  return TRUE;
}

gboolean
pol_scores_dominate(const PolScores *a, const PolScores *b)
{
  return pol_scores_cover(a, b) && !pol_scores_cover(b, a);
}

GArray *
pol_nsga_list_references(guint divisions)
{
  GArray *references = g_array_new(FALSE, FALSE, sizeof(PolScores));
  double step = 1.0 / divisions;

  for (guint a = 0; a <= divisions; a++) {
    for (guint b = 0; a + b <= divisions; b++) {
      for (guint c = 0; a + b + c <= divisions; c++) {
        PolScores point = {{a * step, b * step, c * step, (divisions - a - b - c) * step}};

        g_array_append_val(references, point);
      }
    }
  }
  return references;
}

/* The most that give no more reference points than there are members. */
static guint
choose_divisions(guint n_members)
{
  guint divisions = 1;

  while ((divisions + 2) * (divisions + 3) * (divisions + 4) / 6 <= n_members)
    divisions++;
  return divisions;
}

/* Marks those that nothing left dominates, and returns their number. */
static guint
mark_front(Entry *entries, guint n)
{
  guint size = 0;

  for (guint i = 0; i < n; i++) {
    gboolean beaten = entries[i].fate != LEFT;

    for (guint k = 0; !beaten && k < n; k++)
      beaten =
          entries[k].fate != TAKEN && pol_scores_dominate(&entries[k].scores, &entries[i].scores);
    if (!beaten) {
      entries[i].fate = IN_LAST_FRONT;
      size++;
    }
  }
  return size;
}

/* Takes whole fronts, and returns how many more are wanted from the one that is left marked. */
static guint
take_fronts(Entry *entries, guint n, guint n_pinned, guint n_wanted)
{
  guint room = n_wanted - n_pinned;

  while (room > 0) {
    guint size = mark_front(entries, n);

    /* The pinned are sorted with the rest, since they may dominate some. */
    for (guint i = 0; i < n_pinned; i++)
      size -= entries[i].fate == IN_LAST_FRONT;
    if (size > room)
      break;
    for (guint i = 0; i < n; i++)
      entries[i].fate = entries[i].fate == IN_LAST_FRONT ? TAKEN : entries[i].fate;
    room -= size;
  }
  for (guint i = 0; i < n_pinned; i++)
    entries[i].fate = TAKEN;
  return room;
}

/* Divides each objective by @units, after taking off @origin. */
static void
rescale(Entry *entries, guint n, const PolScores *origin, const PolScores *units)
{
  for (guint i = 0; i < n; i++)
    for (int k = 0; k < POL_N_SCORES; k++)
      entries[i].scores.of[k] = (entries[i].scores.of[k] - origin->of[k]) / units->of[k];
}

static void
fit_unit_box(Entry *entries, guint n)
{
  PolScores ideal, ranges;

  for (int k = 0; k < POL_N_SCORES; k++) {
    double worst = -INFINITY;

    ideal.of[k] = INFINITY;
    for (guint i = 0; i < n; i++) {
      if (entries[i].fate != LEFT) {
        ideal.of[k] = fmin(ideal.of[k], entries[i].scores.of[k]);
        worst = fmax(worst, entries[i].scores.of[k]);
      }
    }
    ranges.of[k] = worst - ideal.of[k] > FLAT * fabs(worst) ? worst - ideal.of[k] : INFINITY;
  }
  rescale(entries, n, &ideal, &ranges);
}

/* The member that lies nearest along @axis. */
static PolScores
find_extreme(const Entry *entries, guint n, int axis)
{
  PolScores extreme = {{0}};
  double least = INFINITY;

  for (guint i = 0; i < n; i++) {
    double reach = 0;

    for (int k = 0; k < POL_N_SCORES; k++)
      reach = fmax(reach, entries[i].scores.of[k] / (k == axis ? 1 : OFF_AXIS));
    if (entries[i].fate != LEFT && reach < least) {
      least = reach;
      extreme = entries[i].scores;
    }
  }
  return extreme;
}

/* Where the plane through the four @rows meets the axes, by Gauss and Jordan, which spoils them.
 * FALSE if there is no such plane, as is usual when two objectives agree. */
static gboolean
find_intercepts(PolScores *rows, PolScores *intercepts)
{
  double sides[POL_N_SCORES] = {1, 1, 1, 1};
  gboolean used[POL_N_SCORES] = {FALSE};
  int pivots[POL_N_SCORES];

  for (int k = 0; k < POL_N_SCORES; k++) {
    int pivot = -1;

    for (int i = 0; i < POL_N_SCORES; i++)
      if (!used[i] && fabs(rows[i].of[k]) > (pivot < 0 ? OFF_AXIS : fabs(rows[pivot].of[k])))
        pivot = i;
    if (pivot < 0)
      return FALSE;
    used[pivot] = TRUE;
    pivots[k] = pivot;
    for (int i = 0; i < POL_N_SCORES; i++) {
      double factor = i != pivot ? rows[i].of[k] / rows[pivot].of[k] : 0;

      for (int column = 0; column < POL_N_SCORES; column++)
        rows[i].of[column] -= factor * rows[pivot].of[column];
      sides[i] -= factor * sides[pivot];
    }
  }
  for (int k = 0; k < POL_N_SCORES; k++) {
    intercepts->of[k] = rows[pivots[k]].of[k] / sides[pivots[k]];
    if (!(intercepts->of[k] > OFF_AXIS && isfinite(intercepts->of[k])))
      return FALSE;
  }
  return TRUE;
}

static void
normalise(Entry *entries, guint n)
{
  PolScores extremes[POL_N_SCORES];
  PolScores intercepts;

  fit_unit_box(entries, n);
  for (int k = 0; k < POL_N_SCORES; k++)
    extremes[k] = find_extreme(entries, n, k);
  if (find_intercepts(extremes, &intercepts))
    rescale(entries, n, &(PolScores){{0}}, &intercepts);
}

static double
dot(const PolScores *a, const PolScores *b)
{
  double sum = 0;

  for (int k = 0; k < POL_N_SCORES; k++)
    sum += a->of[k] * b->of[k];
  return sum;
}

static void
associate(Entry *entry, const GArray *references)
{
  entry->offset2 = INFINITY;
  for (guint i = 0; i < references->len; i++) {
    const PolScores *line = &g_array_index(references, PolScores, i);
    double along = dot(&entry->scores, line);
    double offset2 = dot(&entry->scores, &entry->scores) - along * along / dot(line, line);

    if (offset2 < entry->offset2) {
      entry->offset2 = offset2;
      entry->niche = i;
    }
  }
}

/* One of the emptiest niches in which some member of the last front is still waiting. */
static guint
choose_niche(const Entry *entries, guint n, const guint *counts, guint n_niches, GRand *rand)
{
  g_autofree gboolean *wanted = g_new0(gboolean, n_niches);
  guint least = G_MAXUINT;
  guint chosen = 0;
  int n_ties = 0;

  for (guint i = 0; i < n; i++)
    wanted[entries[i].niche] |= entries[i].fate == IN_LAST_FRONT;
  for (guint niche = 0; niche < n_niches; niche++) {
    if (!wanted[niche] || counts[niche] > least)
      continue;
    n_ties = counts[niche] < least ? 1 : n_ties + 1;
    least = counts[niche];
    if (g_rand_int_range(rand, 0, n_ties) == 0)
      chosen = niche;
  }
  return chosen;
}

/* An empty niche takes its nearest, and any other one at random. */
static guint
choose_member(const Entry *entries, guint n, guint niche, gboolean empty, GRand *rand)
{
  double least = INFINITY;
  guint chosen = 0;

  for (guint i = 0; i < n; i++) {
    if (entries[i].fate == IN_LAST_FRONT && entries[i].niche == niche) {
      double key = empty ? entries[i].offset2 : g_rand_double(rand);

      chosen = key < least ? i : chosen;
      least = fmin(least, key);
    }
  }
  return chosen;
}

static void
fill_niches(Entry *entries, guint n, guint room, guint divisions, GRand *rand)
{
  g_autoptr(GArray) references = pol_nsga_list_references(divisions);
  g_autofree guint *counts = g_new0(guint, references->len);

  normalise(entries, n);
  for (guint i = 0; i < n; i++) {
    associate(&entries[i], references);
    counts[entries[i].niche] += entries[i].fate == TAKEN;
  }
  for (; room > 0; room--) {
    guint niche = choose_niche(entries, n, counts, references->len, rand);

    entries[choose_member(entries, n, niche, counts[niche] == 0, rand)].fate = TAKEN;
    counts[niche]++;
  }
}

GArray *
pol_nsga_select(const PolScores *scores, guint n, guint n_pinned, guint n_wanted, GRand *rand)
{
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree Entry *entries = g_new(Entry, n);
  guint room = 0;

  for (guint i = 0; i < n; i++)
    entries[i] = (Entry){scores[i], n <= n_wanted ? TAKEN : LEFT};
  if (n > n_wanted)
    room = take_fronts(entries, n, MIN(n_pinned, n_wanted), n_wanted);
  if (room > 0)
    fill_niches(entries, n, room, choose_divisions(n_wanted), rand);
  for (guint i = 0; i < n; i++)
    if (entries[i].fate == TAKEN)
      g_array_append_val(chosen, i);
  return chosen;
}
