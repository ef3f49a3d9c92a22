/* Chooses by the estimates, sails the choice through the dated data, learns from that and chooses
 * again, until a cruise holds and no better one is in sight. */
#pragma once

#include "study/cruise/pol-campaign.h"

/* Sets the campaign's order and passage. If no cruise holds, those are of the bare passage from the
 * start to the end, which shows why. */
gboolean pol_campaign_prove(PolCampaign *campaign, GError **error);

/* Whether @passage, which may be NULL for none, has a route and keeps the campaign's limits. */
gboolean pol_campaign_allows(const PolCampaign *campaign, const PolPassage *passage);
