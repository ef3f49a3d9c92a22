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

/* In changing ice a second is given only these worths, in shares of her fuel rate. Two deadlines
 * then choose among the same routes, and the earlier cannot hit on a luckier one. */
static const double RUNGS[] = {0, 0.04, 0.15, 0.45, 0.9, 1.8, 4};

/* So many are planned, from the true worth upward. A shorter way may close just before she would
 * get there at her leisure, and a search at that pace never sees it. */
#define N_RUNGS_TRIED 4

/* Two meshes move one closed waypoint alike, to within this factor and this distance. */
#define NEAR_FACTOR 1.1
#define NEAR_M 1000.0

typedef struct {
  const PolRequest *request;
  PolPlanOptions options;
  PolPlanFunc plan;
  guint n_sections;
  double *worths_kg; /* of a second, for each section */
  double *floors_kg; /* at less than these she has been too slow */
  double haste_kg;
  double least_s; /* that the fastest route takes */
} Pacing;

static double
get_rate_kgps(const Pacing *pacing)
{
  return pol_ship_perform(&pacing->request->ship, 0, 0, 0).fuel_kgps;
}

/* With no @worths_kg she only saves time. */
static GArray *
list_paces(const Pacing *pacing, const double *worths_kg)
{
  GArray *paces = g_array_new(FALSE, FALSE, sizeof(PolPace));

  for (guint i = 0; i < pacing->n_sections; i++) {
    double speed_mps = g_array_index(pacing->request->waypoints, PolWaypoint, i).speed_mps;
    PolShip ship = pacing->request->ship;
    PolPace pace = {0, {.per_s = 1}};

    if (speed_mps > 0)
      pol_ship_allow_speed(&ship, speed_mps);
    if (i >= pol_request_find_unpaced(pacing->request))
      pace.weights = pol_request_get_weights(pacing->request, &ship);
    else if (worths_kg != NULL)
      pace = (PolPace){pol_ship_find_best_speed_mps(&ship, worths_kg[i]),
                       {.per_s = worths_kg[i], .per_kg = 1}};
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

/* At another pace she may find a waypoint closed, and stopping short of it is no saving. */
static gboolean
gets_as_near(const PolPassage *passage, const PolPassage *fastest)
{
  for (guint i = 0; i < passage->stops->len; i++)
    if (pol_passage_get_stop(passage, i)->moved_m >
        NEAR_FACTOR * pol_passage_get_stop(fastest, i)->moved_m + NEAR_M)
      return FALSE;
  return TRUE;
}

/* Has @other, which is eased, replace @best if it does what @fastest does for less fuel. */
static void
keep_better(PolPassage **best, PolPassage *other, const PolPassage *fastest)
{
  PolTimings timings = (*best)->timings;

  g_debug("A pace gives %.1f h and %.3f t", other->total.time_s / 3600,
          other->total.fuel_kg / 1000);
  pol_timings_add(&timings, other->timings);
  if (is_on_time(other) && gets_as_near(other, fastest) &&
      other->dangers->len <= (*best)->dangers->len &&
      other->total.fuel_kg < (*best)->total.fuel_kg) {
    pol_passage_unref(*best);
    *best = pol_passage_ref(other);
  }
  (*best)->timings = timings;
}

typedef struct {
  const Pacing *pacing;
  GArray *paces;
  double *worths_kg; /* that its easing shows */
  PolPassage *passage;
  GError *error;
} Rival;

static void
rival_free(gpointer data)
{
  Rival *rival = data;

  g_array_unref(rival->paces);
  g_free(rival->worths_kg);
  g_clear_pointer(&rival->passage, pol_passage_unref);
  g_clear_error(&rival->error);
  g_free(rival);
}

/* Takes over @paces, and does nothing if a rival has them already. */
static void
add_rival(const Pacing *pacing, GPtrArray *rivals, GArray *paces)
{
  for (guint i = 0; i < rivals->len; i++) {
    if (pol_paces_equal(((const Rival *)rivals->pdata[i])->paces, paces)) {
      g_array_unref(paces);
      return;
    }
  }
  g_ptr_array_add(rivals, g_memdup2(&(Rival){pacing, paces, g_new0(double, pacing->n_sections)},
                                    sizeof(Rival)));
}

/* Adds the rungs from the one under each section's true worth. */
static void
add_rungs(const Pacing *pacing, GPtrArray *rivals, const double *true_kg)
{
  g_autofree double *worths_kg = g_new(double, pacing->n_sections);
  double rate_kgps = get_rate_kgps(pacing);

  for (gsize up = 0; up < N_RUNGS_TRIED; up++) {
    for (guint i = 0; i < pacing->n_sections; i++) {
      gsize rung = G_N_ELEMENTS(RUNGS) - 1;

      while (rung > 0 && RUNGS[rung] * rate_kgps > true_kg[i])
        rung--;
      worths_kg[i] = RUNGS[MIN(rung + up, G_N_ELEMENTS(RUNGS) - 1)] * rate_kgps;
    }
    add_rival(pacing, rivals, list_paces(pacing, worths_kg));
  }
}

static void
plan_rival(guint index, gpointer rivals)
{
  Rival *rival = ((Rival **)rivals)[index];
  const Pacing *pacing = rival->pacing;

  rival->passage =
      pol_parts_plan(pacing->request, rival->paces, &pacing->options, pacing->plan, &rival->error);
  if (rival->passage != NULL && rival->passage->refusal == NULL)
    pol_passage_ease_thoroughly(rival->passage, pacing->least_s, rival->worths_kg);
}

/* For changing ice. First comes the plain route of least fuel, which alone may wait for lighter
 * ice. A route that proves better may show a lower worth, and so call for lower rungs. */
static PolPassage *
improve_by_rungs(Pacing *pacing, PolPassage *fastest, GError **error)
{
  g_autoptr(PolPassage) best = pol_passage_ref(fastest);
  g_autoptr(GPtrArray) rivals = g_ptr_array_new_with_free_func(rival_free);
  GArray *patient = list_paces(pacing, NULL);
  const double *true_kg = pacing->worths_kg;

  for (guint i = 0; i < pol_request_find_unpaced(pacing->request); i++)
    g_array_index(patient, PolPace, i) = (PolPace){0, {.per_kg = 1}, .patient = TRUE};
  add_rival(pacing, rivals, patient);
  pacing->least_s =
      (double)(pol_passage_get_arrival_at(fastest, pacing->n_sections) - fastest->depart);
  pol_passage_ease_thoroughly(fastest, pacing->least_s, pacing->worths_kg);
  pacing->options.forerunner = fastest;
  for (guint n_planned = 0; add_rungs(pacing, rivals, true_kg), n_planned < rivals->len;) {
    pol_parallel_for(rivals->len - n_planned, plan_rival, rivals->pdata + n_planned);
    for (; n_planned < rivals->len; n_planned++) {
      Rival *rival = rivals->pdata[n_planned];

      if (rival->passage == NULL) {
        g_propagate_error(error, g_steal_pointer(&rival->error));
        return NULL;
      }
      keep_better(&best, rival->passage, fastest);
      true_kg = best == rival->passage ? rival->worths_kg : true_kg;
    }
  }
  return g_steal_pointer(&best);
}

/* @fastest is on time. */
static PolPassage *
improve(Pacing *pacing, PolPassage *fastest, GError **error)
{
  g_autoptr(PolPassage) best = pol_passage_ref(fastest);
  g_autoptr(PolPassage) last = pol_passage_ref(fastest);
  gboolean settled = FALSE;

  pacing->haste_kg = FIRST_HASTE * get_rate_kgps(pacing);
  learn(pacing, best);
  pacing->options.forerunner = last;
  for (guint i = 0; i < MAX_PLANS && !settled; i++) {
    g_autoptr(GArray) paces = list_paces(pacing, pacing->worths_kg);
    g_autoptr(PolPassage) other =
        pol_parts_plan(pacing->request, paces, &pacing->options, pacing->plan, error);

    if (other == NULL)
      return NULL;
    settled = learn(pacing, other);
    keep_better(&best, other, fastest);
    pol_passage_unref(last);
    pacing->options.forerunner = last = g_steal_pointer(&other);
  }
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
  g_autoptr(GArray) paces = list_paces(&pacing, NULL);
  g_autoptr(PolPassage) passage = plan_as_before(&pacing);

  if (passage != NULL)
    return g_steal_pointer(&passage);
  passage = pol_parts_plan(request, paces, options, plan, error);
  if (passage != NULL && passage->refusal == NULL && !is_on_time(passage))
    pol_refuse_late(passage, pol_passage_find_late(passage));
  if (passage == NULL || passage->refusal != NULL || !pol_request_can_ease(request))
    return g_steal_pointer(&passage);
  pacing.options.sea = passage->sea;
  if (!options->quick && pol_changes_after(passage->timeline, passage->depart))
    return improve_by_rungs(&pacing, passage, error);
  return improve(&pacing, passage, error);
}
