/* What the user has asked for, with the history of every edit. Emits "changed" after each edit,
 * undo and redo, and at the end of a drag. */
#pragma once

#include <glib-object.h>

#include "app/widgets/pol-object.h"
#include "workspace/pol-opening.h"

#define POL_TYPE_DOCUMENT (pol_document_get_type())
G_DECLARE_FINAL_TYPE(PolDocument, pol_document, POL, DOCUMENT, GObject)

PolDocument *pol_document_new(void);

/* Valid until the next change. */
const PolRequest *pol_document_get_request(PolDocument *self);
const PolAttachments *pol_document_get_attachments(PolDocument *self);
const PolWaypoint *pol_document_get_waypoint(PolDocument *self, guint index);
guint pol_document_get_n_waypoints(PolDocument *self);

/* Starts again from a copy of @request, with no history. */
void pol_document_reset(PolDocument *self, const PolRequest *request);
void pol_document_reset_with_attachments(PolDocument *self, const PolRequest *request,
                                         const PolAttachments *attachments);

/* Never 0. Each edit gives a new one, and undoing it gives the old one back. */
guint pol_document_get_revision(PolDocument *self);

/* Each of these is one step of the history, unless it changes nothing. */
void pol_document_replace(PolDocument *self, const PolRequest *request);
void pol_document_restore(PolDocument *self, const PolRequest *request,
                          const PolAttachments *attachments);
void pol_document_remove_data(PolDocument *self, const PolSource *source, PolDataKind kind);
void pol_document_add_area(PolDocument *self, const PolRing *ring);   /* to avoid; not on a mesh */
void pol_document_add_ways(PolDocument *self, const GPtrArray *ways); /* of PolWay */
void pol_document_replace_way(PolDocument *self, guint index, PolWay *way); /* NULL removes it */
void pol_document_insert_waypoint(PolDocument *self, guint index, PolPosition position);
void pol_document_set_waypoint(PolDocument *self, guint index, const PolWaypoint *waypoint);
void pol_document_move_waypoint(PolDocument *self, guint index, PolPosition position);
void pol_document_rename_waypoint(PolDocument *self, guint index, const char *name);
void pol_document_set_deadline(PolDocument *self, guint index, PolTime latest); /* 0 for none */
void pol_document_reorder_waypoint(PolDocument *self, guint from, guint to);
void pol_document_remove_waypoint(PolDocument *self, guint index);
void pol_document_clear_waypoints(PolDocument *self);
void pol_document_set_settings(PolDocument *self, const PolSettings *settings, const PolShip *ship);
void pol_document_set_prices(PolDocument *self, const PolPrices *prices);
void pol_document_set_orders(PolDocument *self, const PolRequest *request, PolOrders orders);
void pol_document_set_cruise(PolDocument *self, const PolCruiseOrders *cruise);

/* They are to be saved, but are no step: undoing an edit leaves them. @results may be NULL. */
void pol_document_keep_results(PolDocument *self, PolResults *results);

/* Whether the chart and the list are to leave the waypoints alone. Only a fixed route can be. */
gboolean pol_document_is_locked(PolDocument *self);

/* One step too. Returns whether data from an earlier file was superseded. */
gboolean pol_document_open(PolDocument *self, const PolOpening *opening);

/* Takes @fresh, a new reading of @stale, without a step. Does nothing during a drag, or if @stale
 * is no longer held. */
void pol_document_refresh_data(PolDocument *self, const PolSource *stale, PolSource *fresh);

/* Keeps the waypoints, and leaves any mesh. An exercise's departure goes with its ice. */
void pol_document_set_data(PolDocument *self, PolDataset *data);

/* All edits between the beginning and the end make one step. Cancelling takes them back. */
void pol_document_begin_drag(PolDocument *self);
void pol_document_end_drag(PolDocument *self);
void pol_document_cancel_drag(PolDocument *self);
gboolean pol_document_is_dragging(PolDocument *self);

/* Neither is possible during a drag. */
gboolean pol_document_can_undo(PolDocument *self);
gboolean pol_document_can_redo(PolDocument *self);
void pol_document_undo(PolDocument *self);
void pol_document_redo(PolDocument *self);
