#include "study/pol-pairs.h"

#include <glib/gi18n-lib.h>

#include "base/pol-parallel.h"
#include "geo/pol-geodesic.h"
#include "study/pol-batch.h"
#include "voyage/plan/pol-parts.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/report/pol-refusal.h"
#include "voyage/report/pol-report.h"

typedef struct {
  PolPassage *refused; /* in changing conditions: what to say if no route turns up */
  gboolean done;
} Pair;

typedef struct {
  const PolRequest *request;
  const GArray *links;
  const PolPairsOptions *options;
  PolTimeline *timeline;
  gboolean changing;
  Pair *pairs;       /* for each link */
  GArray *left;      /* of guint: the links that are being planned */
  PolTime frozen_at; /* while reasons are looked for */

  GMutex lock; /* over what follows */
  GError *error;
} Pairing;

PolRequest *
pol_pairs_new_request(const PolRequest *request)
{
  PolRequest *plain = pol_request_copy(request);

  g_array_set_size(plain->waypoints, 0);
  for (guint i = 0; i < request->waypoints->len; i++) {
    const PolWaypoint *waypoint = &g_array_index(request->waypoints, PolWaypoint, i);
    g_autofree char *number = g_strdup_printf(_("Waypoint %u"), i + 1);

    pol_request_add_waypoint(
        plain, waypoint->name != NULL && *waypoint->name != '\0' ? waypoint->name : number,
        waypoint->position);
  }
  plain->settings.depart = pol_request_get_departure(request);
  plain->settings.refine_for = POL_REFINE_FOR_ONE;
  plain->settings.with_mesh_optimal = FALSE;
  return plain;
}

/* Lists the links that are not done, less those with a reason unless @with_refused. Returns them as
 * PolLinks. */
static GArray *
list_left(Pairing *pairing, gboolean with_refused)
{
  GArray *links = g_array_new(FALSE, FALSE, sizeof(PolLink));

  g_array_set_size(pairing->left, 0);
  for (guint i = 0; i < pairing->links->len; i++) {
    if (!pairing->pairs[i].done && (with_refused || pairing->pairs[i].refused == NULL)) {
      g_array_append_val(pairing->left, i);
      g_array_append_val(links, g_array_index(pairing->links, PolLink, i));
    }
  }
  return links;
}

/* Adds what pol_plan() would. */
static void
deliver(Pairing *pairing, guint link, PolPassage *passage)
{
  if (!pairing->options->bare) {
    pol_report_keep_timeline(passage, pairing->timeline);
    if (pairing->changing)
      passage->sea = pol_passage_get_sea_at(passage, 0);
    pol_report_finish(passage);
  }
  pairing->pairs[link].done = TRUE;
  pairing->options->func(link, passage, pairing->options->data);
}

static void
take_passage(guint index, PolPassage *passage, gpointer data)
{
  Pairing *pairing = data;

  deliver(pairing, g_array_index(pairing->left, guint, index), passage);
}

static PolTime
get_last_date(const Pairing *pairing)
{
  return pol_timeline_get_start(
      pairing->timeline,
      pol_timeline_find_last_in_sight(pairing->timeline, pairing->request->settings.depart));
}

/* Waiting helps neither against land, nor if she cannot set out. */
static void
take_reason(guint index, PolPassage *passage, gpointer data)
{
  Pairing *pairing = data;
  guint link = g_array_index(pairing->left, guint, index);
  gboolean at_departure = pairing->frozen_at == pairing->request->settings.depart;

  passage->depart = passage->request->settings.depart = pairing->request->settings.depart;
  if (passage->refusal->reason == POL_CLOSED_LAND ||
      (at_departure && passage->refusal->waypoint == 0)) {
    deliver(pairing, link, passage);
  } else {
    pol_refusal_add_dates(passage, pairing->frozen_at, get_last_date(pairing));
    pairing->pairs[link].refused = pol_passage_ref(passage);
  }
}

/* Plans what is left on one mesh: through @horizon, or frozen if that is NULL. */
static gboolean
plan_left(Pairing *pairing, const PolHorizon *horizon, GError **error)
{
  g_autoptr(GArray) links = list_left(pairing, TRUE);
  PolBatch batch = {pairing->request,
                    links,
                    horizon,
                    pairing->options->cache,
                    .cancellable = pairing->options->cancellable,
                    .func = take_passage,
                    .data = pairing};

  return pol_batch_plan(&batch, error);
}

/* Looks for what bars the pairs that are left in the conditions at @time. */
static gboolean
explain_left(Pairing *pairing, PolTime time, GError **error)
{
  g_autoptr(PolRequest) request = pol_request_copy(pairing->request);
  g_autoptr(GArray) links = list_left(pairing, FALSE);
  PolBatch batch = {request,
                    links,
                    .only_refusals = TRUE,
                    .cancellable = pairing->options->cancellable,
                    .func = take_reason,
                    .data = pairing};

  request->settings.depart = pairing->frozen_at = time;
  return pol_batch_plan(&batch, error);
}

static double
get_longest_m(const Pairing *pairing)
{
  double longest_m = 0;

  for (guint i = 0; i < pairing->links->len; i++) {
    PolLink link = g_array_index(pairing->links, PolLink, i);

    longest_m = fmax(longest_m,
                     pol_geodesic_distance_m(pol_request_get_position(pairing->request, link.from),
                                             pol_request_get_position(pairing->request, link.to)));
  }
  return longest_m;
}

static gboolean
plan_changing(Pairing *pairing, GError **error)
{
  PolTime depart = pairing->request->settings.depart;
  PolHorizon horizon =
      pol_horizon_guess(pairing->timeline, depart, &pairing->request->ship, get_longest_m(pairing));

  if (!plan_left(pairing, &horizon, error) || !explain_left(pairing, depart, error))
    return FALSE;
  while (isfinite(horizon.until)) {
    horizon = pol_horizon_widen(horizon, depart);
    if (!plan_left(pairing, &horizon, error))
      return FALSE;
  }
  if (!explain_left(pairing, get_last_date(pairing), error))
    return FALSE;
  for (guint i = 0; i < pairing->links->len; i++)
    if (!pairing->pairs[i].done && pairing->pairs[i].refused != NULL)
      deliver(pairing, i, pairing->pairs[i].refused);
  return TRUE;
}

static void
plan_alone(guint index, gpointer data)
{
  Pairing *pairing = data;
  PolPlanOptions options = {.timeline = pairing->timeline,
                            .cancellable = pairing->options->cancellable};
  g_autoptr(PolRequest) request = NULL;
  g_autoptr(PolPassage) passage = NULL;
  g_autoptr(GError) error = NULL;

  if (pairing->pairs[index].done || g_cancellable_is_cancelled(options.cancellable))
    return;
  request = pol_link_new_request(g_array_index(pairing->links, PolLink, index), pairing->request);
  passage = pol_plan(request, &options, &error);
  if (passage != NULL)
    pairing->options->func(index, passage, pairing->options->data);
  g_mutex_lock(&pairing->lock);
  if (pairing->error == NULL)
    pairing->error = g_steal_pointer(&error);
  g_mutex_unlock(&pairing->lock);
}

static gboolean
plan_all(Pairing *pairing, GError **error)
{
  const PolSettings *settings = &pairing->request->settings;

  if (settings->method == POL_METHOD_BEST && !settings->economic &&
      !(pairing->changing && pairing->options->cache == NULL ? plan_changing(pairing, error)
                                                             : plan_left(pairing, NULL, error)))
    return FALSE;
  /* What cannot share a mesh, and the few pairs to which that gave no answer. */
  pol_parallel_for(pairing->links->len, plan_alone, pairing);
  if (pairing->error != NULL) {
    g_propagate_error(error, pairing->error);
    return FALSE;
  }
  return !g_cancellable_set_error_if_cancelled(pairing->options->cancellable, error);
}

gboolean
pol_pairs_plan(const PolRequest *request, const GArray *links, const PolPairsOptions *options,
               GError **error)
{
  g_autoptr(PolTimeline) timeline = pol_request_get_timeline(request, options->timeline);
  g_autofree Pair *pairs = g_new0(Pair, links->len);
  g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(guint));
  Pairing pairing = {
      request, links, options, timeline, pol_changes_after(timeline, request->settings.depart),
      pairs,   left};
  gboolean planned;

  g_mutex_init(&pairing.lock);
  planned = plan_all(&pairing, error);
  g_mutex_clear(&pairing.lock);
  for (guint i = 0; i < links->len; i++)
    g_clear_pointer(&pairs[i].refused, pol_passage_unref);
  return planned;
}
