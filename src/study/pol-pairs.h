/* Many passages among the same waypoints, which share their mesh and their searches. */
#pragma once

#include "study/pol-study.h"
#include "voyage/pol-links.h"

/* @passage is that of link @index, and may be a refusal. Called on any thread, several at once. */
typedef void (*PolPairFunc)(guint index, PolPassage *passage, gpointer data);

typedef struct {
  /* Only costs and refusals are wanted: passages have no warnings. */
  gboolean bare;
  PolTimeline *timeline; /* may be NULL */
  GCancellable *cancellable;
  PolPairFunc func;
  gpointer data;
} PolPairsOptions;

/* A copy of @request whose waypoints are only named places, and whose departure is settled. */
PolRequest *pol_pairs_new_request(const PolRequest *request);

/* Plans each of @links (of PolLink) among the waypoints of @request, which is such a copy and is
 * valid. */
gboolean pol_pairs_plan(const PolRequest *request, const GArray *links,
                        const PolPairsOptions *options, GError **error);
