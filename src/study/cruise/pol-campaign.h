/* What the order of stations and the best cruise share: a request's waypoints as the places of a
 * tour, with fares for the dates that the voyage may span. */
#pragma once

#include "study/cruise/pol-fare-book.h"
#include "study/pol-study.h"

/* She starts at the first waypoint. All others but a fixed end are stations. */
typedef enum {
  POL_CRUISE_END_LAST,   /* at the last waypoint */
  POL_CRUISE_END_FREE,   /* at whichever station is best */
  POL_CRUISE_END_RETURN, /* back at the start */
} PolCruiseEnd;

/* For scripts and files, never translated. Ends with NULL. */
extern const char *const pol_cruise_end_ids[];

typedef struct _PolCampaign PolCampaign;

/* Adds to the study the rows of an order that may yet change. */
typedef void (*PolDraftFunc)(const PolCampaign *campaign, gpointer data);

struct _PolCampaign {
  PolRequest *request; /* with named waypoints and a settled departure, at her planned speed */
  PolCruiseEnd end;
  PolStudy *study;
  PolStudyOptions options; /* with the request's timeline */
  PolDraftFunc draft;
  gpointer draft_data;
  guint n_reports;

  /* Its owner may set the priorities, sections and limits. At first all stations are a must. */
  PolTour tour;
  PolTourPlace *places;

  PolFareBook *book;
  PolRefusal **obstacles; /* for each place, why she cannot get there at all; else NULL */
  GArray *order;          /* of guint: the stations that are chosen */
  PolPassage *passage;    /* the last that was planned, or the best; NULL if she goes nowhere */
};

/* @request must be valid. @options may be NULL. */
void pol_campaign_init(PolCampaign *campaign, const PolRequest *request, PolCruiseEnd end,
                       PolStudy *study, const PolStudyOptions *options);
void pol_campaign_clear(PolCampaign *campaign);

/* Estimates the fares, finds the obstacles and chooses a first order. */
gboolean pol_campaign_survey(PolCampaign *campaign, GError **error);

/* Shows the present order as a draft. */
void pol_campaign_report(PolCampaign *campaign);

/* Shows the study as it ends. */
void pol_campaign_finish(const PolCampaign *campaign);

/* Takes @place out of the choice, because of @refusal. */
void pol_campaign_bar(PolCampaign *campaign, guint place, const PolRefusal *refusal);

/* A GArray of guint: the start, the stations in @order, and any end. */
GArray *pol_campaign_list_calls(const PolCampaign *campaign, const GArray *order);

/* Through those. A last station that has a stay is given twice, so that the stay counts. */
PolRequest *pol_campaign_new_request(const PolCampaign *campaign, const GArray *order);

static inline const char *
pol_campaign_get_name(const PolCampaign *campaign, guint place)
{
  return g_array_index(campaign->request->waypoints, PolWaypoint, place).name;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolCampaign, pol_campaign_clear)
