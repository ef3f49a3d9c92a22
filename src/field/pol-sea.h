/* The conditions that a passage is planned in: a dataset at a moment, or averaged over some days,
 * with its gaps filled or closed. Knows nothing of land. Immutable, reference-counted and
 * thread-safe. */
#pragma once

#include "field/pol-conditions.h"
#include "field/pol-dataset.h"
#include "ship/pol-polaris.h"

typedef struct {
  PolTime start;          /* of the window; also gives the season for the thickness table */
  double average_days;    /* the window's length (Smith et al. 2022, section 6.1.2) */
  gboolean allow_unknown; /* polar water without an ice value is taken as ice-free */
  double thickness_m;     /* where no layer gives one; NaN for the regional figures */
  PolIceClass ice_class;  /* whose RIO is given */
  gboolean decayed;
  gboolean instant;      /* no window: each layer gives its last grid that is not after the start */
  gboolean spares_young; /* new and grey ice do not count towards her limit on concentration */
  double thickness_factor; /* on every thickness that is assumed; 0 counts as 1 */
  double iceberg_growth_m; /* of its circle, for each day since it was reported */
} PolSeaOptions;

gboolean pol_sea_options_equal(const PolSeaOptions *a, const PolSeaOptions *b);

/* Bounds on the conditions in a box. They may be wider than the truth, never narrower. */
typedef struct {
  gboolean has_known;   /* somewhere there is an ice value, perhaps an assumed one */
  gboolean has_unknown; /* somewhere there is none */
  float ice_min_pct;    /* of the known values */
  float ice_max_pct;
  float counted_min_pct; /* the same, without what her limit does not count */
  float counted_max_pct;
  float current_spread_mps;  /* the larger of the two components' ranges */
  float current_most_mps[2]; /* of each component, the value that is furthest from 0 */
  double ice_pixel_m;        /* on the ground, of the finest ice layer here; infinite if none */
  double current_pixel_m;
  float thickness_min_m;
  float thickness_max_m;
  gboolean thickness_is_assumed; /* anywhere */
  guint32 assumed;               /* PolAssumed, of the ice and its thickness */
  double thickness_pixel_m;
  float ridges_m[2]; /* the least and the most, as in PolConditions */
  gboolean pressure_varies;
  float depth_min_m; /* of the values that there are; infinite if there are none */
  float depth_max_m; /* infinite if any is missing */
  double depth_pixel_m;
  PolHazard hazard; /* one that covers some of it */
  gboolean hazard_throughout;
  gboolean hazard_moves; /* it is an iceberg's, and not the same on every day */
  float rio_min;         /* without an escort */
  float rio_max;
  float wind_spread_mps;
  float wave_spread_m;
  float worst_wind_mps[2]; /* the least and the most of the highest in the window of days */
  float worst_wave_m[2];
  double weather_pixel_m;
} PolSurvey;

/* Makes @survey that of water which is known to be free of ice. */
static inline void
pol_survey_clear_ice(PolSurvey *survey)
{
  survey->has_known = TRUE;
  survey->has_unknown = FALSE;
  survey->ice_min_pct = survey->ice_max_pct = 0;
  survey->counted_min_pct = survey->counted_max_pct = 0;
  survey->rio_min = survey->rio_max = POL_RIO_ICE_FREE;
}

/* The grids that went into an average. */
typedef struct {
  guint n_grids;
  guint n_undated;
  PolTime first; /* POL_TIME_NONE if none is dated */
  PolTime last;
  gboolean is_forecast; /* any is */
} PolSeaDates;

typedef struct _PolSea PolSea;

/* Each layer gives the mean of its undated grids and those in the window, which opens at midnight
 * on the day of the start; if none is in it, the nearest stands in. Where layers overlap, one with
 * grids in the window wins over one without, and then the finer. At an instant, grids
 * of the POL_FRESH_DAYS before the dataset's newest one count as in the window. Beside a
 * forecast, an observation wins on its own day and the next, and after that the forecast does. */
PolSea *pol_sea_new(PolDataset *dataset, const PolSeaOptions *options);
PolSea *pol_sea_ref(PolSea *sea);
void pol_sea_unref(PolSea *sea);

PolDataset *pol_sea_get_dataset(const PolSea *sea);
const PolSeaOptions *pol_sea_get_options(const PolSea *sea);
PolSeaDates pol_sea_get_dates(const PolSea *sea); /* of all the ice */

/* Of the layer of ice that wins wherever it has a value. */
PolSeaDates pol_sea_get_leading_dates(const PolSea *sea);

/* The dataset's areas of that index, with any icebergs where they may be at the sea's time. */
const PolAreas *pol_sea_get_areas(const PolSea *sea, guint index);

/* Of the one layer that gives @quantity at @position; no grids if none does. */
PolSeaDates pol_sea_get_dates_at(const PolSea *sea, PolQuantity quantity, PolPosition position);

/* The averaged value, with gaps in the ice filled; NaN if there is none. */
double pol_sea_sample(const PolSea *sea, PolQuantity quantity, PolPosition position);

PolConditions pol_sea_at(const PolSea *sea, PolPosition position);

/* The highest in the window of days, which limits are held against; 0 where there is none. */
void pol_sea_get_worst_weather(const PolSea *sea, PolPosition position, float *wind_mps,
                               float *wave_m);

/* The share of a short, straight way at which it first meets the edge of a pixel, or anything else
 * that may change how a ship sails; 1 if it meets none. Edges before @least_share are passed over.
 */
double pol_sea_find_edge(const PolSea *sea, PolPosition from, PolPosition to, double least_share);

/* The size of the finest of those pixels at @position; infinite if there is none. */
double pol_sea_get_pixel_m(const PolSea *sea, PolPosition position);

/* The grid of the ice, if its pixels tell how a ship sails: other layers are on
 * it too or much coarser, and no current or wind makes one course differ from another. Otherwise
 * NULL. */
const PolPlacement *pol_sea_get_plain_grid(const PolSea *sea);

/* For a box at most 3° wide. A pixel that only touches a side is not in it. */
PolSurvey pol_sea_survey(const PolSea *sea, const PolBox *box);

/* The mean over a box that has been surveyed, with every assumption made in it. The ice is unknown
 * if any part's is. */
PolConditions pol_sea_mean(const PolSea *sea, const PolBox *box, const PolSurvey *survey);

/* The ice in the lightest lane, one pixel wide, that could cross a box that has been surveyed: the
 * mean of as many of its lightest pixels as that would take. None counts for more than @most_pct.
 * Sets @mean_pct to about the mean of them all.
 */
float pol_sea_find_lane_pct(const PolSea *sea, const PolBox *box, const PolSurvey *survey,
                            float most_pct, float *mean_pct);

/* Fills what is NaN in the conditions of @box, which came from elsewhere, by the same rules.
 * @has_ice says whether their source has ice values at all. */
void pol_conditions_complete(PolConditions *conditions, const PolBox *box, gboolean has_ice,
                             int month, const PolSeaOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolSea, pol_sea_unref)
