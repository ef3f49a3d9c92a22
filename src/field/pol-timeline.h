/* A dataset through time. A grid holds from its own date to the next one's, the first also before
 * and the last for ever after. An epoch is a span in which nothing changes. Seas are made when they
 * are first asked for, and share the layers that they have in common. Only a few are kept
 * that nobody holds. Reference-counted and thread-safe. */
#pragma once

#include "field/pol-sea.h"

typedef struct _PolTimeline PolTimeline;

/* The options' start and window play no part. */
PolTimeline *pol_timeline_new(PolDataset *dataset, const PolSeaOptions *options);
PolTimeline *pol_timeline_ref(PolTimeline *timeline);
void pol_timeline_unref(PolTimeline *timeline);

/* Whether pol_timeline_new() would make the same. */
gboolean pol_timeline_matches(const PolTimeline *timeline, const PolDataset *dataset,
                              const PolSeaOptions *options);

/* At least one. */
guint pol_timeline_get_n_epochs(const PolTimeline *timeline);

/* The date of its newest grid; POL_TIME_NONE if none has one. */
PolTime pol_timeline_get_start(const PolTimeline *timeline, guint epoch);

/* The start of the last epoch. */
PolTime pol_timeline_get_last_date(const PolTimeline *timeline);

/* The epoch that holds at @time. */
guint pol_timeline_find(const PolTimeline *timeline, PolTime time);

/* The last epoch that a ship that sets out at @time may wait for: that before the first break of
 * more than four months in the data ahead. What lies beyond is another season's. */
guint pol_timeline_find_last_in_sight(const PolTimeline *timeline, PolTime time);

/* Whether the epoch at @time is the last of all. */
gboolean pol_timeline_has_ended(const PolTimeline *timeline, PolTime time);

/* Whether any value differs in an epoch after @epoch. */
gboolean pol_timeline_changes_after(PolTimeline *timeline, guint epoch);

/* How many seas it has in memory. */
guint pol_timeline_count_seas(PolTimeline *timeline);

/* One user's hold on a timeline's seas. Those that it has asked for last until it is freed. */
typedef struct _PolHeldSeas PolHeldSeas;

PolHeldSeas *pol_held_seas_new(PolTimeline *timeline);
void pol_held_seas_free(PolHeldSeas *held);

/* Thread-safe. It may take some tens of milliseconds to make. */
PolSea *pol_held_seas_get(PolHeldSeas *held, guint epoch);

/* A new sea that is only for surveys, whose bounds hold in every epoch from @first to @last. */
PolSea *pol_held_seas_new_envelope(PolHeldSeas *held, guint first, guint last);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTimeline, pol_timeline_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolHeldSeas, pol_held_seas_free)
