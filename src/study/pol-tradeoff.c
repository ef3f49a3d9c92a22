#include "study/pol-tradeoff.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "geo/pol-units.h"
#include "study/pol-front.h"
#include "study/pol-plain-rows.h"
#include "voyage/pol-planner.h"

/* What the search and the mesh may miss, beside what thinning gives up. */
#define SEARCH_SLACK 0.005

/* An objective in which the ends differ by less than this share is not worth weighing. */
#define FLAT 5e-4

/* Seeds are planned for weights in thirds, or for a population below this in halves. */
#define POPULATION_FOR_THIRDS 20

/* Routes are for the same passage if a closed waypoint was moved to places this near together. */
#define SAME_STOP_M (1 * POL_NM_M)

/* For the progress: a plan takes about as long as this many generations. */
#define PLAN_STEPS 10

typedef enum {
  ENDS,
  MIXES,
  OFFSPRING,
} Stage;

typedef struct {
  PolRequest *request; /* without what would make the planner choose her speeds */
  PolTradeoffSize size;
  const PolStudyOptions *options;
  PolTimeline *timeline;
  PolStudy *study;
  GArray *candidates;
  PolEnds ends;
  GArray *bred_costs; /* of PolCost: the offspring's, on the seeds' meshes */
  GMutex lock;        /* over the study, the count and a batch's results */
  guint done;
  guint total;
} Run;

typedef struct {
  PolCandidate candidate; /* without a row if there is no passage */
  GError *error;
} Result;

typedef struct {
  Run *run;
  Stage stage;
  const GPtrArray *requests;
  Result *results;
} Batch;

static GPtrArray *
new_requests(void)
{
  return g_ptr_array_new_with_free_func((GDestroyNotify)pol_request_free);
}

static gboolean
has_route(const Result *result)
{
  return result->candidate.row != NULL && result->candidate.row->reason == NULL;
}

static gboolean
is_cancelled(const Run *run, GError **error)
{
  return g_cancellable_set_error_if_cancelled(run->options->cancellable, error);
}

/* Reports the front among all that is known, without leaving a trace in the study, since the order
 * in which threads finish must not show in the answer. */
static void
report(Run *run, const Batch *batch)
{
  guint n_notes = run->study->notes->len;
  g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(PolCandidate));
  g_autoptr(GArray) chosen = NULL;

  if (run->options->progress == NULL)
    return;
  g_array_append_vals(known, run->candidates->data, run->candidates->len);
  for (guint i = 0; batch != NULL && i < batch->requests->len; i++)
    if (has_route(&batch->results[i]))
      g_array_append_val(known, batch->results[i].candidate);
  chosen = pol_front_choose(known, &run->ends, run->size.population, run->options->seed);
  pol_front_list(run->study, known, chosen, FALSE);
  pol_study_report(run->study, run->options, run->done, run->total);
  g_ptr_array_set_size(run->study->rows, 0);
  g_ptr_array_set_size(run->study->notes, (int)n_notes);
}

/* The user's own fixed sections may have dangers, as they have in every seed. */
static gboolean
adds_danger(const Run *run, const PolPassage *passage)
{
  const PolPassage *seed = g_array_index(run->candidates, PolCandidate, 0).passage;

  return passage->refusal != NULL || passage->dangers->len > seed->dangers->len;
}

/* How far @passage keeps from the stop of the first candidate that it misses most. A bred route has
 * more stops, so they cannot be paired. */
static double
measure_stray_m(const Run *run, const PolPassage *passage)
{
  const PolPassage *first = g_array_index(run->candidates, PolCandidate, 0).passage;
  double most_m = 0;

  for (guint i = 0; i < first->stops->len; i++) {
    double least_m = INFINITY;

    for (guint k = 0; k < passage->stops->len; k++)
      least_m = fmin(least_m, pol_geodesic_distance_m(pol_passage_get_stop(first, i)->position,
                                                      pol_passage_get_stop(passage, k)->position));
    most_m = fmax(most_m, least_m);
  }
  return most_m;
}

static gboolean
is_wanted(const Run *run, Stage stage, const PolPassage *passage)
{
  if (stage == OFFSPRING && adds_danger(run, passage))
    return FALSE;
  return stage == ENDS || passage->refusal != NULL || measure_stray_m(run, passage) < SAME_STOP_M;
}

static void
plan_one(guint index, gpointer data)
{
  Batch *batch = data;
  Run *run = batch->run;
  PolPlanOptions options = {.timeline = run->timeline, .cancellable = run->options->cancellable};
  g_autoptr(PolPassage) passage = NULL;
  Result result = {0};

  if (is_cancelled(run, NULL))
    return;
  if (batch->stage == MIXES)
    options.forerunner = g_array_index(run->candidates, PolCandidate, 0).passage;
  passage = pol_plan(batch->requests->pdata[index], &options, &result.error);
  if (passage != NULL && is_wanted(run, batch->stage, passage)) {
    result.candidate = (PolCandidate){
        pol_study_row_new(run->study),
        passage->total,
        batch->stage == OFFSPRING ? g_array_index(run->bred_costs, PolCost, index) : passage->total,
        pol_passage_get_wait_s(passage),
        batch->stage == ENDS,
        pol_study_new(run->study->id, NULL),
        batch->stage != OFFSPRING ? pol_passage_ref(passage) : NULL};
    pol_study_set_passage(run->study, result.candidate.row, passage, run->options->keep_passages);
    pol_study_set_number(run->study, result.candidate.row, "bred", batch->stage == OFFSPRING);
    pol_study_note_assumptions(result.candidate.notes, passage);
  }
  g_mutex_lock(&run->lock);
  batch->results[index] = result;
  run->done += PLAN_STEPS;
  report(run, batch);
  g_mutex_unlock(&run->lock);
}

static void
note_end(Run *run, PolObjective objective, const PolPassage *passage)
{
  PolEnds *ends = &run->ends;

  ends->weights[objective] =
      pol_objective_get_weights(objective, pol_waters_get_ship(passage->waters));
  ends->least.of[objective] = pol_cost_get_scores(passage->total).of[objective];
  ends->speed_mps = pol_waters_get_ship(passage->waters)->speed_mps;
  ends->price.of[objective] =
      pol_ends_price(ends, objective, passage->total, pol_passage_get_wait_s(passage));
}

/* Plans @requests side by side, and adds those with routes to the candidates, or else to @refused.
 * An end must not fail; any other that does is left out, under a note. */
static gboolean
plan_batch(Run *run, Stage stage, const GPtrArray *requests, GArray *refused, GError **error)
{
  g_autofree Result *results = g_new0(Result, requests->len);
  gboolean good;

  pol_parallel_for(requests->len, plan_one, &(Batch){run, stage, requests, results});
  good = !is_cancelled(run, error);
  for (guint i = 0; i < requests->len; i++) {
    g_autoptr(GError) own = results[i].error;

    if (results[i].candidate.row != NULL)
      g_array_append_val(has_route(&results[i]) ? run->candidates : refused, results[i].candidate);
    if (stage == ENDS && has_route(&results[i]))
      note_end(run, i, results[i].candidate.passage);
    if (own != NULL && good && stage == ENDS) {
      g_propagate_error(error, g_steal_pointer(&own));
      good = FALSE;
    } else if (own != NULL) {
      pol_study_note(run->study, _("A route was left out. %s"), own->message);
    }
  }
  return good;
}

static GPtrArray *
list_ends(const Run *run)
{
  GPtrArray *requests = new_requests();

  for (int objective = 0; objective < POL_N_SCORES; objective++) {
    PolRequest *request = pol_request_copy(run->request);

    request->settings.objective = objective;
    g_ptr_array_add(requests, request);
  }
  return requests;
}

/* How far the ends differ in each objective; 0 where they hardly do. */
static PolScores
find_ranges(const GArray *candidates)
{
  PolScores ranges;

  for (int k = 0; k < POL_N_SCORES; k++) {
    double least = INFINITY;
    double most = 0;

    for (guint i = 0; i < candidates->len; i++) {
      double score = pol_cost_get_scores(g_array_index(candidates, PolCandidate, i).cost).of[k];

      least = fmin(least, score);
      most = fmax(most, score);
    }
    ranges.of[k] = most - least > FLAT * most ? most - least : 0;
  }
  return ranges;
}

static guint
get_divisions(const Run *run)
{
  return run->size.population >= POPULATION_FOR_THIRDS ? 3 : 2;
}

/* A request for each reference point that mixes objectives in which the ends differ. */
static GPtrArray *
list_mixes(const Run *run)
{
  g_autoptr(GArray) references = pol_nsga_list_references(get_divisions(run));
  PolCost first = g_array_index(run->candidates, PolCandidate, 0).cost;
  PolScores ranges = find_ranges(run->candidates);
  GPtrArray *requests = new_requests();

  for (guint i = 0; i < references->len; i++) {
    PolScores mix = g_array_index(references, PolScores, i);
    gboolean wanted = TRUE;
    double price = 0;
    PolRequest *request;

    for (int k = 0; wanted && k < POL_N_SCORES; k++) {
      wanted = mix.of[k] == 0 || (mix.of[k] < 0.99 && ranges.of[k] > 0);
      mix.of[k] = mix.of[k] > 0 && wanted ? mix.of[k] / ranges.of[k] : 0;
      price += mix.of[k] * pol_cost_get_scores(first).of[k];
    }
    if (!wanted || !(price > 0))
      continue;
    /* Prices are kept about as large as seconds, like those of the plain objectives. */
    for (int k = 0; k < POL_N_SCORES; k++)
      mix.of[k] *= first.time_s / price;
    request = pol_request_copy(run->request);
    request->settings.weights = (PolWeights){.per_m = mix.of[POL_OBJECTIVE_DISTANCE],
                                             .per_s = mix.of[POL_OBJECTIVE_TIME],
                                             .per_kg = mix.of[POL_OBJECTIVE_FUEL],
                                             .per_risk_s = mix.of[POL_OBJECTIVE_RISK]};
    g_ptr_array_add(requests, request);
  }
  return requests;
}

/* Seeds that are beaten or are copies would only hold memory. */
static PolEvolution *
start_evolution(Run *run)
{
  g_autoptr(GArray) chosen = pol_front_choose(run->candidates, &run->ends, G_MAXUINT, 0);
  g_autoptr(GPtrArray) seeds = g_ptr_array_new();
  PolEvolution *evolution;
  guint n_ends = 0;

  for (guint i = 0; i < chosen->len; i++) {
    const PolCandidate *seed =
        &g_array_index(run->candidates, PolCandidate, g_array_index(chosen, guint, i));

    g_ptr_array_add(seeds, seed->passage);
    n_ends += seed->is_end;
  }
  evolution = pol_evolution_new(run->request, seeds, n_ends, &run->ends, run->size.population,
                                run->options->seed);
  /* The first is needed to compare dangers with. */
  for (guint i = 1; i < run->candidates->len; i++)
    g_clear_pointer(&g_array_index(run->candidates, PolCandidate, i).passage, pol_passage_unref);
  return evolution;
}

static GPtrArray *
evolve(Run *run)
{
  g_autoptr(PolEvolution) evolution = start_evolution(run);

  for (guint i = 0; i < run->size.generations && !is_cancelled(run, NULL); i++) {
    pol_evolution_step(evolution);
    run->done++;
    report(run, NULL);
  }
  return pol_evolution_list_offspring(evolution, run->bred_costs);
}

static void
note_stray_ends(const Run *run)
{
  double most_m = 0;

  for (guint i = 1; i < run->candidates->len; i++)
    most_m =
        fmax(most_m, measure_stray_m(run, g_array_index(run->candidates, PolCandidate, i).passage));
  if (most_m >= SAME_STOP_M)
    pol_study_note(
        run->study,
        _("A waypoint is closed, and the plans for single objectives move it to places up "
          "to %.0f NM apart. Move it yourself for a fair comparison."),
        most_m / POL_NM_M);
}

static gboolean
fill_between_ends(Run *run, GError **error)
{
  g_autoptr(GPtrArray) mixes = list_mixes(run);
  g_autoptr(GArray) refused = pol_candidates_new();
  g_autoptr(GPtrArray) offspring = NULL;

  /* The ends then agree, and so nothing lies between them. */
  if (mixes->len == 0)
    return TRUE;
  run->total = run->done + (mixes->len + run->size.population) * PLAN_STEPS + run->size.generations;
  if (!plan_batch(run, MIXES, mixes, refused, error))
    return FALSE;
  offspring = evolve(run);
  run->total = run->done + offspring->len * PLAN_STEPS;
  return plan_batch(run, OFFSPRING, offspring, refused, error);
}

static void
conclude(Run *run, const GArray *refused)
{
  g_autoptr(GArray) chosen =
      pol_front_choose(run->candidates, &run->ends, run->size.population, run->options->seed);
  gboolean has_bred = FALSE;
  gboolean passes_end = FALSE;

  pol_front_list(run->study, run->candidates, chosen, TRUE);
  for (guint i = 0; i < chosen->len; i++) {
    PolScores scores = pol_cost_get_scores(
        g_array_index(run->candidates, PolCandidate, g_array_index(chosen, guint, i)).cost);

    has_bred |= pol_study_get_number(run->study, i, "bred") == 1;
    for (int k = 0; k < POL_N_SCORES; k++)
      passes_end |= scores.of[k] < (1 - run->ends.slack) * run->ends.least.of[k];
  }
  if (has_bred)
    pol_study_note(run->study, "%s",
                   _("Bred routes are fixed rhumb lines. They do not wait, and are not planned "
                     "again when the data changes."));
  if (passes_end)
    pol_study_note(run->study, "%s",
                   _("In some objective, a route here beats the plan that was made for it alone."));
  if (refused->len > 0)
    pol_study_note(run->study, _("One objective alone gave no route. %s"),
                   g_array_index(refused, PolCandidate, 0).row->reason);
}

static gboolean
search(Run *run, GError **error)
{
  g_autoptr(GPtrArray) ends = list_ends(run);
  g_autoptr(GArray) refused = pol_candidates_new();
  g_autoptr(GArray) most_mixes = pol_nsga_list_references(get_divisions(run));

  run->total = (most_mixes->len + run->size.population) * PLAN_STEPS + run->size.generations;
  report(run, NULL);
  if (!plan_batch(run, ENDS, ends, refused, error))
    return FALSE;
  note_stray_ends(run);
  if (run->candidates->len == 0) {
    const PolCandidate *first = &g_array_index(refused, PolCandidate, 0);

    g_ptr_array_add(run->study->rows, pol_study_row_ref(first->row));
    pol_study_take_notes(run->study, first->notes);
  } else if (fill_between_ends(run, error)) {
    conclude(run, refused);
  } else {
    return FALSE;
  }
  if (run->size.with_plain && run->candidates->len > 0 &&
      !pol_study_add_plain_rows(
          run->study, run->request,
          &(PolPlanOptions){.timeline = run->timeline, .cancellable = run->options->cancellable},
          error))
    return FALSE;
  pol_study_report(run->study, run->options, run->total, run->total);
  return TRUE;
}

static PolStudy *
new_study(const PolRequest *request, const PolStudyOptions *options)
{
  PolStudy *study = pol_study_new("tradeoff", options);

  pol_study_add_column(study, "member", _("Route"), POL_MEASURE_COUNT);
  pol_study_add_column(study, "best_for", _("Best For"), POL_MEASURE_TEXT);
  pol_study_add_cost_columns(study);
  pol_study_add_column(study, "wait", _("Waiting"), POL_MEASURE_TIME);
  pol_study_add_column(study, "worst_ice", _("Worst Ice"), POL_MEASURE_PERCENT);
  pol_study_add_column(study, "bred", _("Bred"), POL_MEASURE_FLAG);
  pol_study_note_basis(study, request);
  if (pol_request_is_paced(request))
    pol_study_note(study, "%s",
                   _("Every route is sailed at the planned speeds. Latest arrivals and the "
                     "economic speed are left aside."));
  return study;
}

/* The present must not move on between one plan and the next. */
static PolRequest *
new_unpaced(const PolRequest *request)
{
  PolRequest *unpaced = pol_request_copy(request);

  unpaced->settings.depart = pol_request_get_departure(request);
  unpaced->settings.economic = FALSE;
  unpaced->settings.weights = (PolWeights){0};
  for (guint i = 0; i < unpaced->waypoints->len; i++)
    g_array_index(unpaced->waypoints, PolWaypoint, i).latest = 0;
  return unpaced;
}

double
pol_tradeoff_get_slack(const PolRequest *request)
{
  return SEARCH_SLACK + request->settings.thin_pct / 100;
}

PolStudy *
pol_study_tradeoff(const PolRequest *request, const PolTradeoffSize *size,
                   const PolStudyOptions *options, GError **error)
{
  static const PolStudyOptions no_options;
  g_autoptr(PolRequest) unpaced = new_unpaced(request);
  g_autoptr(GArray) candidates = pol_candidates_new();
  g_autoptr(GArray) bred_costs = g_array_new(FALSE, FALSE, sizeof(PolCost));
  g_autoptr(PolTimeline) timeline = NULL;
  g_autoptr(PolStudy) study = NULL;
  Run run = {unpaced,
             {size != NULL && size->population > 0 ? size->population : POL_TRADEOFF_POPULATION,
              size != NULL && size->generations > 0 ? size->generations : POL_TRADEOFF_GENERATIONS,
              size != NULL && size->with_plain},
             options != NULL ? options : &no_options,
             .candidates = candidates,
             .bred_costs = bred_costs,
             .ends.slack = pol_tradeoff_get_slack(request)};
  gboolean good;

  if (!pol_check_range(run.size.population, POL_N_SCORES, POL_TRADEOFF_MAX_POPULATION,
                       _("The population"), error) ||
      !pol_check_range(run.size.generations, 1, POL_TRADEOFF_MAX_GENERATIONS,
                       _("The number of generations"), error) ||
      !pol_prices_validate(&run.options->prices, error) || !pol_request_validate(unpaced, error))
    return NULL;
  timeline = pol_request_get_timeline(unpaced, run.options->timeline);
  run.timeline = timeline;
  run.study = study = new_study(request, options);
  if (run.size.with_plain)
    pol_study_add_column(study, "plain", _("Plain GA For"), POL_MEASURE_TEXT);
  g_mutex_init(&run.lock);
  good = search(&run, error);
  g_mutex_clear(&run.lock);
  return good ? g_steal_pointer(&study) : NULL;
}
