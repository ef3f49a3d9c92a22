#include "study/pol-pairs.h"

#include <glib/gi18n-lib.h>

#include "base/pol-parallel.h"
#include "voyage/pol-planner.h"

typedef struct {
  const PolRequest *request;
  const GArray *links;
  const PolPairsOptions *options;
  PolTimeline *timeline;
  GError **errors; /* for each link */
  gint failed;     /* atomic */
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
  plain->settings.with_rival = plain->settings.with_mesh_optimal = FALSE;
  return plain;
}

static void
plan_alone(guint index, gpointer data)
{
  Pairing *pairing = data;
  g_autoptr(PolRequest) request = NULL;
  g_autoptr(PolPassage) passage = NULL;

  if (g_atomic_int_get(&pairing->failed))
    return;
  request = pol_link_new_request(g_array_index(pairing->links, PolLink, index), pairing->request);
  passage = pol_plan(request,
                     &(PolPlanOptions){.timeline = pairing->timeline,
                                       .cancellable = pairing->options->cancellable},
                     &pairing->errors[index]);
  if (passage != NULL)
    pairing->options->func(index, passage, pairing->options->data);
  else
    g_atomic_int_set(&pairing->failed, TRUE);
}

gboolean
pol_pairs_plan(const PolRequest *request, const GArray *links, const PolPairsOptions *options,
               GError **error)
{
  g_autoptr(PolTimeline) timeline = pol_request_get_timeline(request, options->timeline);
  g_autofree GError **errors = g_new0(GError *, links->len);
  Pairing pairing = {request, links, options, timeline, errors};
  GError *first = NULL;

  pol_parallel_for(links->len, plan_alone, &pairing);
  for (guint i = 0; i < links->len; i++) {
    if (first == NULL)
      first = g_steal_pointer(&errors[i]);
    g_clear_error(&errors[i]);
  }
  if (first != NULL)
    g_propagate_error(error, first);
  return first == NULL;
}
