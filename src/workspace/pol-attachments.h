/* What opened files hold besides the request: the sources of its data, places to choose from,
 * routes to compare with, and notes on what was assumed. Each array is shared and never changed,
 * and is NULL for none. */
#pragma once

#include "io/polarroute/pol-import.h"
#include "study/cruise/pol-cruise.h"
#include "study/pol-prices.h"
#include "study/pol-results.h"
#include "voyage/pol-orders.h"
#include "voyage/pol-passage.h"
#include "workspace/pol-source.h"

typedef struct {
  GPtrArray *sources; /* of PolSource; see pol-source-list.h */
  GArray *places;     /* of PolPlace */
  GArray *routes;     /* of PolGivenRoute */
  GPtrArray *mesh_notes;
  GPtrArray *ship_notes;
  GPtrArray *place_notes;  /* on the places and routes */
  PolSource *mesh_file;    /* where the mesh came from */
  PolPassage *saved_route; /* as the plan's file had it */
  PolPrices prices;
  PolOrders orders;
  PolCruiseOrders cruise;
  PolResults *results;
} PolAttachments;

PolAttachments pol_attachments_copy(const PolAttachments *attachments);
void pol_attachments_clear(PolAttachments *attachments);
gboolean pol_attachments_equal(const PolAttachments *a, const PolAttachments *b);

/* Drops what belongs to one mesh or one set of ice data. */
void pol_attachments_leave_world(PolAttachments *attachments);

/* Why data that a plan needs could not be read: an array of borrowed sentences. */
GPtrArray *pol_attachments_list_losses(const PolAttachments *attachments);
gboolean pol_attachments_have_lost_data(const PolAttachments *attachments);

/* A new array of copies of the PolDataSource of all its data, and of its mesh. */
GPtrArray *pol_attachments_list_files(const PolAttachments *attachments);

/* All the notes, as a new array of new strings. */
GPtrArray *pol_attachments_list_notes(const PolAttachments *attachments);

/* What @import has takes the place of what was there. */
void pol_attachments_take(PolAttachments *attachments, const PolImport *import);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolAttachments, pol_attachments_clear)
