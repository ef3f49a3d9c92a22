/* What one file, folder or series gave, with all that is needed to read it again. Also an
 * exercise's ice or a drawn area, which have no sources. Immutable, reference-counted and
 * thread-safe. */
#pragma once

#include "io/pol-data-reader.h"

typedef struct {
  GPtrArray *sources;   /* of PolDataSource, with their answers; several only in a series */
  guint left_out;       /* a bit for each PolDataKind that the user has removed */
  PolDataset *data;     /* without those */
  PolBox window;        /* that it was read for */
  GPtrArray *checksums; /* of the sources, when they were read */
  char *loss;           /* NULL, or why a plan's sources could not be read; there is no data then */
} PolHolding;

/* For a passage that has no waypoints yet. */
#define POL_WHOLE_WORLD ((PolBox){-90, -180, 90, 180})

PolHolding *pol_holding_new_made(PolDataset *data);

/* With no data: only the name and checksum of a file that gave something else. */
PolHolding *pol_holding_new_reference(const char *path, GCancellable *cancellable);

/* Keeps the place of data that a plan needs. */
PolHolding *pol_holding_new_lost(const GPtrArray *sources, const GPtrArray *checksums,
                                 guint left_out, const char *loss);

/* Fails as pol_read_data() does. */
PolHolding *pol_holding_read(const PolDataSource *source, const PolBox *window,
                             PolQuestion **question, GCancellable *cancellable, GError **error);
PolHolding *pol_holding_read_sources(const GPtrArray *sources, guint left_out, const PolBox *window,
                                     GCancellable *cancellable, GError **error);
PolHolding *pol_holding_read_again(const PolHolding *holding, const PolBox *window,
                                   GCancellable *cancellable, GError **error);

/* @holdings, each of which pol_holding_continues() the first, as one series. */
PolHolding *pol_holding_new_series(const GPtrArray *holdings);

/* Without the kinds whose bits are in @kinds; NULL if nothing would be left. */
PolHolding *pol_holding_new_without(const PolHolding *holding, guint kinds);

PolHolding *pol_holding_ref(PolHolding *holding);
void pol_holding_unref(PolHolding *holding);

/* A chart's layers of ice and thickness count as the chart. */
PolDataKind pol_holding_get_layer_kind(const PolHolding *holding, const PolLayer *layer);
PolDataKind pol_areas_get_data_kind(const PolAreas *areas);

/* A bit for each PolDataKind in it. */
guint pol_holding_get_kinds(const PolHolding *holding);

/* Whether the two hold the same product on the same grids, and nothing else. */
gboolean pol_holding_continues(const PolHolding *holding, const PolHolding *other);

/* Whether each is one file, and the same. */
gboolean pol_holding_is_same_file(const PolHolding *a, const PolHolding *b);

/* The kinds of @older that @newer takes the place of: those from the same file or the same product,
 * and synthetic ice. */
guint pol_holding_find_superseded(const PolHolding *newer, const PolHolding *older);

/* Whether reading it for @window would give what it lacks of @needed, or finer pixels. */
gboolean pol_holding_falls_short(const PolHolding *holding, const PolBox *needed,
                                 const PolBox *window);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolHolding, pol_holding_unref)
