/* NSGA-III over routes, from seeds that the planner found. */
#pragma once

#include "study/pol-nsga.h"
#include "voyage/pol-passage.h"

/* Time, fuel, distance and risk, by PolObjective. */
PolScores pol_cost_get_scores(PolCost cost);

/* The planner's best in each objective. */
typedef struct {
  PolScores least; /* each from its own optimum; 0 where there is none */
  PolScores price; /* of that optimum, by these weights */
  PolWeights weights[POL_N_SCORES];
  double speed_mps; /* the ship's */
  double slack;     /* the share by which the planner may miss the true optimum */
} PolEnds;

/* What the planner minimises for @objective. To it, a wait also counts as some miles. */
double pol_ends_price(const PolEnds *ends, PolObjective objective, PolCost cost, double wait_s);

/* Whether @cost passes an end, and by no more than the planner's slack. Such a route has only won
 * back what thinning gave up for fewer legs, and the ends are to stay those of a plain plan. A
 * route that is costed on a finer mesh than theirs must also pass the end by its cost on theirs,
 * @alike. */
gboolean pol_ends_are_shaved(const PolEnds *ends, PolCost cost, PolCost alike, double wait_s);

typedef struct _PolEvolution PolEvolution;

/* Takes a reference to each of @seeds, which are passages with routes for @request; there is one or
 * more. The first @n_pinned never die out. Borrows @request and @ends. */
PolEvolution *pol_evolution_new(const PolRequest *request, const GPtrArray *seeds, guint n_pinned,
                                const PolEnds *ends, guint population, guint32 random_seed);
void pol_evolution_free(PolEvolution *evolution);

/* One generation. The result does not depend on the number of cores. */
void pol_evolution_step(PolEvolution *evolution);

/* A GPtrArray of PolRequest: the members that were bred and that no other dominates. Appends to
 * @costs (of PolCost) what each cost on the seeds' meshes. */
GPtrArray *pol_evolution_list_offspring(const PolEvolution *evolution, GArray *costs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolEvolution, pol_evolution_free)
