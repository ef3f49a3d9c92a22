#include "voyage/plan/pol-pace.h"

#include "base/pol-parallel.h"
#include "ship/pol-performance.h"
#include "voyage/plan/pol-easing.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/plan/pol-speeds.h"
#include "voyage/report/pol-economy.h"
#include "voyage/report/pol-refusal.h"

#define MAX_PLANS 5

/* Worths that differ by less than this share of her fuel rate would give the same route. */
#define SETTLED 0.01

/* After a route that is too slow, a second is worth this share of her fuel rate more, and more each
 * time. */
#define FIRST_HASTE 0.15
#define HASTE_GROWTH 4

/* In changing ice, routes are also planned at the speeds that she would keep if a second were worth
 * so many shares of her fuel rate more. */
static const double BRISK_HASTES[] = {0.04, 0.15, 0.45};

typedef struct {
  const PolRequest *request;
  PolPlanOptions options;
  PolPlanFunc plan;
  guint n_sections;
  double *worths_kg; /* of a second, for each section */
  double *floors_kg; /* at less than these she has been too slow */
  double haste_kg;
} Pacing;

static double
get_rate_kgps(const Pacing *pacing)
{
  return pol_ship_perform(&pacing->request->ship, 0, 0, 0).fuel_kgps;
}

/* @haste_kg raises her speeds, but not the weight on time. If it is infinite she only saves time.
 */
static GArray *
list_paces(const Pacing *pacing, double haste_kg)
{
  GArray *paces = g_array_new(FALSE, FALSE, sizeof(PolPace));

  for (guint i = 0; i < pacing->n_sections; i++) {
    double speed_mps = g_array_index(pacing->request->waypoints, PolWaypoint, i).speed_mps;
    PolShip ship = pacing->request->ship;
    PolPace pace = {0, {.per_s = 1}};

    if (speed_mps > 0)
      pol_ship_allow_speed(&ship, speed_mps);
    if (isfinite(haste_kg))
      pace = (PolPace){pol_ship_find_best_speed_mps(&ship, pacing->worths_kg[i] + haste_kg),
                       {.per_s = pacing->worths_kg[i], .per_kg = 1}};
    g_array_append_val(paces, pace);
  }
  return paces;
}

static gboolean
is_on_time(const PolPassage *passage)
{
  return passage->refusal == NULL && pol_passage_find_late(passage) == POL_NONE;
}

/* Eases @passage, and takes the next worths from it. Returns whether they have settled. */
static gboolean
learn(Pacing *pacing, PolPassage *passage)
{
  g_autofree double *worths_kg = g_new0(double, pacing->n_sections);
  gboolean settled = TRUE;
  guint n_slow;

  if (passage->refusal == NULL)
    pol_passage_ease(passage, worths_kg);
  n_slow = passage->refusal != NULL ? passage->refusal->waypoint : pol_passage_find_late(passage);
  for (guint i = 0; i < pacing->n_sections; i++) {
    if (n_slow != POL_NONE && i < MAX(n_slow, 1))
      pacing->floors_kg[i] = pacing->worths_kg[i] + pacing->haste_kg;
    worths_kg[i] = MAX(worths_kg[i], pacing->floors_kg[i]);
    settled &= fabs(worths_kg[i] - pacing->worths_kg[i]) < SETTLED * get_rate_kgps(pacing);
    pacing->worths_kg[i] = worths_kg[i];
  }
  pacing->haste_kg *= n_slow != POL_NONE ? HASTE_GROWTH : 1;
  return settled;
}

/* Has @other, which is eased, replace @best if it is on time for less fuel. */
static void
keep_better(PolPassage **best, PolPassage *other)
{
  PolTimings timings = (*best)->timings;

  g_debug("A pace gives %.1f h and %.3f t", other->total.time_s / 3600,
          other->total.fuel_kg / 1000);
  timings.mesh_ms += other->timings.mesh_ms;
  timings.search_ms += other->timings.search_ms;
  timings.smooth_ms += other->timings.smooth_ms;
  if (is_on_time(other) && other->dangers->len <= (*best)->dangers->len &&
      other->total.fuel_kg < (*best)->total.fuel_kg) {
    pol_passage_unref(*best);
    *best = pol_passage_ref(other);
  }
  (*best)->timings = timings;
}

typedef struct {
  GArray *paces;
  PolPassage *passage;
  GError *error;
} Rival;

typedef struct {
  const Pacing *pacing;
  Rival rivals[G_N_ELEMENTS(BRISK_HASTES) + 1];
} Field;

static void
plan_rival(guint index, gpointer data)
{
  Field *field = data;
  const Pacing *pacing = field->pacing;
  Rival *rival = &field->rivals[index];

  rival->passage =
      pol_parts_plan(pacing->request, rival->paces, &pacing->options, pacing->plan, &rival->error);
  if (rival->passage != NULL && rival->passage->refusal == NULL)
    pol_passage_ease(rival->passage, NULL);
}

/* A shorter way may close just before she would get there at her leisure, and a search at that
 * pace never sees it. Easing then hurries her only as far as she must. First comes the plain route
 * of least fuel, which alone may wait for lighter ice. */
static gboolean
try_brisk_routes(const Pacing *pacing, PolPassage **best, GError **error)
{
  Field field = {pacing, {{g_array_new(FALSE, FALSE, sizeof(PolPace))}}};
  gboolean good = TRUE;

  while (field.rivals[0].paces->len < pacing->n_sections)
    g_array_append_vals(field.rivals[0].paces, &(PolPace){0, {.per_kg = 1}, .patient = TRUE}, 1);
  for (gsize i = 0; i < G_N_ELEMENTS(BRISK_HASTES); i++)
    field.rivals[i + 1].paces = list_paces(pacing, BRISK_HASTES[i] * get_rate_kgps(pacing));
  pol_parallel_for(G_N_ELEMENTS(field.rivals), plan_rival, &field);
  for (gsize i = 0; i < G_N_ELEMENTS(field.rivals); i++) {
    g_autoptr(PolPassage) other = field.rivals[i].passage;
    g_autoptr(GError) failure = field.rivals[i].error;

    g_array_unref(field.rivals[i].paces);
    if (other != NULL)
      keep_better(best, other);
    else if (good)
      g_propagate_error(error, g_steal_pointer(&failure));
    good &= other != NULL;
  }
  return good;
}

/* @fastest is on time. */
static PolPassage *
improve(Pacing *pacing, PolPassage *fastest, GError **error)
{
  g_autoptr(PolPassage) best = pol_passage_ref(fastest);
  g_autoptr(PolPassage) last = pol_passage_ref(fastest);
  gboolean settled = FALSE;

  learn(pacing, best);
  pacing->options.forerunner = last;
  for (guint i = 0; i < MAX_PLANS && !settled; i++) {
    g_autoptr(GArray) paces = list_paces(pacing, 0);
    g_autoptr(PolPassage) other =
        pol_parts_plan(pacing->request, paces, &pacing->options, pacing->plan, error);

    if (other == NULL)
      return NULL;
    settled = learn(pacing, other);
    keep_better(&best, other);
    pol_passage_unref(last);
    pacing->options.forerunner = last = g_steal_pointer(&other);
  }
  if (!pacing->options.quick && pol_changes_after(best->timeline, best->depart) &&
      !try_brisk_routes(pacing, &best, error))
    return NULL;
  return g_steal_pointer(&best);
}

/* While a waypoint is dragged, the earlier paces keep the earlier mesh. NULL unless that works. */
static PolPassage *
plan_as_before(Pacing *pacing)
{
  const PolPassage *earlier = pacing->options.earlier;
  g_autoptr(PolPassage) passage = NULL;

  if (!pacing->options.quick || earlier == NULL || earlier->work->paces == NULL ||
      earlier->work->paces->len != pacing->n_sections || !pol_request_can_ease(pacing->request))
    return NULL;
  passage =
      pol_parts_plan(pacing->request, earlier->work->paces, &pacing->options, pacing->plan, NULL);
  if (passage == NULL || passage->refusal != NULL)
    return NULL;
  pol_passage_ease(passage, NULL);
  return is_on_time(passage) ? g_steal_pointer(&passage) : NULL;
}

PolPassage *
pol_pace_plan(const PolRequest *request, const PolPlanOptions *options, PolPlanFunc plan,
              GError **error)
{
  guint n = request->waypoints->len - 1;
  g_autofree double *worths_kg = g_new0(double, n);
  g_autofree double *floors_kg = g_new0(double, n);
  Pacing pacing = {request, *options, plan, n, worths_kg, floors_kg};
  g_autoptr(GArray) paces = list_paces(&pacing, INFINITY);
  g_autoptr(PolPassage) passage = plan_as_before(&pacing);

  if (passage != NULL)
    return g_steal_pointer(&passage);
  passage = pol_parts_plan(request, paces, options, plan, error);
  if (passage != NULL && passage->refusal == NULL && !is_on_time(passage))
    pol_refuse_late(passage, pol_passage_find_late(passage));
  if (passage == NULL || passage->refusal != NULL || !pol_request_can_ease(request))
    return g_steal_pointer(&passage);
  pacing.options.sea = passage->sea;
  pacing.haste_kg = FIRST_HASTE * get_rate_kgps(&pacing);
  return improve(&pacing, passage, error);
}
