/* Downloads an order from one source, or says what that would take. */
#pragma once

#include <gio/gio.h>

#include "fetch/pol-order.h"

typedef struct {
  guint n_files;        /* to download */
  goffset total_bytes;  /* to download, or −1 if the server does not say */
  gboolean is_estimate; /* of @total_bytes */
  goffset done_bytes;
  guint wait_s; /* that has just begun, for a busy server; else 0 */
} PolTally;

/* A sentence on the size, or on the progress once that has begun. */
char *pol_tally_describe(const PolTally *tally);

/* Called in the thread of pol_fetch(): when the size is known, and then as bytes arrive. */
typedef void (*PolTallyFunc)(const PolTally *tally, gpointer data);

typedef struct {
  GStrv paths;  /* in order of time; with only_measure, just those that are already here */
  GStrv notes;  /* sentences for the user: days that were missing, and so on */
  PolTime time; /* the last day, or the model run; POL_TIME_NONE if the source has no dates */
  PolTally tally;
} PolDelivery;

/* Blocks until the order is filled. A file takes its place only when it is whole and its reader
 * accepts it. After a failure, whole files and parts stay for the next call to go on from.
 * @on_tally may be NULL. */
PolDelivery *pol_fetch(const PolOrder *order, PolTallyFunc on_tally, gpointer data,
                       GCancellable *cancellable, GError **error);
void pol_delivery_free(PolDelivery *delivery);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolDelivery, pol_delivery_free)
