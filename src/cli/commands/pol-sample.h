/* What the data says at one place, and its two ways of being printed. */
#pragma once

#include "cli/options/pol-data-options.h"

typedef struct {
  PolPosition position;
  gboolean is_synthetic;
  gboolean is_asked[POL_N_QUANTITIES];
  double values[POL_N_QUANTITIES]; /* NaN for none */
  struct {
    gboolean is_asked;
    const PolAreas *areas; /* NULL if no feature is at the place */
    const PolFeature *feature;
  } found[POL_DATA_AVOID + 1];
  const PolDataset *charts; /* NULL unless it has nautical charts */
  gboolean is_from_chart;   /* both the ice and its thickness are a polygon's */
  const PolShip *ship;      /* NULL unless the RIO is asked for */
  double rio;               /* NaN for none */
} PolSample;

/* Borrows from @data, which @options gave. */
PolSample pol_sample_take(const PolDataset *data, const PolDataOptions *options,
                          PolPosition position, PolTime time);

/* Borrows @ship. No thickness is assumed: ice without one has no RIO. */
void pol_sample_add_rio(PolSample *sample, const PolShip *ship);

char *pol_sample_format_json(const PolSample *sample);
char *pol_sample_format_text(const PolSample *sample);
