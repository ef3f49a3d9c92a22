#include "lesson/pol-lesson-source.h"

#include "voyage/plan/pol-parts.h"
#include "voyage/plan/pol-passage-work.h"
#include "voyage/pol-sailing.h"

static PolStandIn
list_obstacles(const PolPassage *plan, guint section)
{
  PolStandIn reasons = 0;

  if (pol_changes_after(plan->timeline, plan->depart))
    reasons |= POL_STAND_IN_CHANGING;
  if (pol_request_get_waypoint(plan->request, section)->sailing != POL_SAILING_OPTIMISED)
    reasons |= POL_STAND_IN_FIXED;
  if (plan->request->settings.method != POL_METHOD_BEST)
    reasons |= POL_STAND_IN_METHOD;
  if (plan->refusal != NULL && plan->refusal->reason != POL_CLOSED_LATE && section > 0 &&
      section >= plan->refusal->waypoint)
    reasons |= POL_STAND_IN_UNREACHED;
  return reasons;
}

static PolRequest *
new_stand_in(const PolPassage *plan, guint section, PolStandIn reasons)
{
  PolRequest *request = pol_request_copy(plan->request);
  PolSettings *settings = &request->settings;
  PolTime reached = section > 0 ? pol_passage_get_arrival_at(plan, section) : POL_TIME_NONE;

  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < 2; i++) {
    PolWaypoint waypoint = *pol_request_get_waypoint(plan->request, section + i);

    waypoint.name = pol_passage_get_stop(plan, section + i)->name;
    waypoint.sailing = POL_SAILING_OPTIMISED;
    waypoint.latest = 0;
    pol_request_insert_copy(request, i, &waypoint);
  }
  settings->averaged = pol_request_is_averaged(request);
  settings->method = POL_METHOD_BEST;
  settings->depart = plan->depart;
  if (reasons & POL_STAND_IN_CHANGING) {
    settings->averaged = TRUE;
    settings->average_days = 0;
    if (reached != POL_TIME_NONE)
      settings->depart = llround(
          pol_stay_get_end(pol_waypoint_get_stay(pol_request_get_waypoint(plan->request, section)),
                           (double)reached));
  }
  return request;
}

/* In still conditions the optimised runs are the first of a passage's parts, and in order. */
static void
locate(PolLessonSource *source, guint section)
{
  const PolPassage *part = source->passage;
  guint index = 0;

  for (guint i = 0; i < section; i++)
    index += pol_request_get_waypoint(part->request, i)->sailing == POL_SAILING_OPTIMISED;
  for (guint i = 0; source->passage->work->cache == NULL; i++) {
    part = source->passage->work->parts->pdata[i];
    if (index + 1 < part->stops->len)
      break;
    index -= part->stops->len - 1;
  }
  source->part = part;
  source->index = index;
  source->section = index < part->work->sections->len ? part->work->sections->pdata[index] : NULL;
}

gboolean
pol_lesson_source_find(PolLessonSource *source, PolPassage *plan, guint section,
                       GCancellable *cancellable, GError **error)
{
  PolStandIn reasons = list_obstacles(plan, section);
  g_autoptr(PolRequest) request = reasons != 0 ? new_stand_in(plan, section, reasons) : NULL;
  PolPlanOptions options = {.sea = plan->sea, .cancellable = cancellable};

  source->stand_in = reasons;
  source->passage = request != NULL ? pol_plan(request, &options, error) : pol_passage_ref(plan);
  if (source->passage == NULL)
    return FALSE;
  locate(source, request != NULL ? 0 : section);
  return TRUE;
}
