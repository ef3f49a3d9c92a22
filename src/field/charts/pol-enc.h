/* What an electronic nautical chart means for a route. A cell belongs to its PolAreas, and is as
 * immutable and thread-safe. */
#pragma once

#include "field/pol-dataset.h"

typedef struct {
  PolPosition position;
  float depth_m;
} PolSpotDepth;

typedef struct {
  guint scale;                        /* 80000 for 1:80,000 */
  GArray *spot_depths;                /* of PolSpotDepth, the shallowest first */
  GPtrArray *features[POL_N_CHARTED]; /* of PolFeature, by role */
  PolCoast *merged[POL_N_CHARTED];    /* those of the coverage, the land and the doubtful water */

  /* Its own: the land with the shoals, as it was last asked for. */
  GMutex mutex;
  PolCoast *unsafe;
  double unsafe_depth_m;
} PolEnc;

/* Makes finished @areas a cell. Takes over @spot_depths. */
void pol_enc_attach(PolAreas *areas, guint scale, GArray *spot_depths);

/* A GPtrArray of @data's cells, those of the smallest scale first. */
GPtrArray *pol_enc_list(const PolDataset *data);
gboolean pol_enc_is_open(const PolDataset *data);

/* The cell of the largest scale that covers @position, or NULL. */
const PolEnc *pol_enc_find(const PolDataset *data, PolPosition position);

/* Whether a ship that needs @min_depth_m must keep off it. A depth that is not given is too little.
 */
gboolean pol_charted_is_unsafe(const PolCharted *charted, double min_depth_m);

/* A new reference to the land and all that is unsafe. */
PolCoast *pol_enc_dup_unsafe(PolEnc *enc, double min_depth_m);

/* One of @role at @position, or NULL. Of depths and dangers, the shallowest. */
const PolFeature *pol_enc_find_feature(const PolEnc *enc, PolChartedRole role,
                                       PolPosition position);

/* The least that is charted there, which is 0 on land; NaN if none is. */
double pol_enc_get_depth_m(const PolEnc *enc, PolPosition position);

/* A line for each thing there, the most telling first; NULL outside all cells. Dangers within
 * @reach_m count too. */
char *pol_enc_describe(const PolDataset *data, PolPosition position, double reach_m);
