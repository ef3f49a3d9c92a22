/* The only water that is worth meshing: that which a route could pass and still be the cheapest.
 *
 * Each cell of a sketch holds the best conditions that are anywhere in it. Searching it from both
 * ends therefore gives, for every cell, a price that no route through that cell can beat. The band
 * is the cells where that is under a ceiling. The first ceiling is a guess. If the route in the
 * true mesh proves dearer, the ceiling is raised to its price, so the band hardly ever hides a
 * cheaper route.
 *
 * In still ice a route may also have a strip. Where that is enough, it needs no sketch. */
#pragma once

#include <gio/gio.h>

#include "route/timed/pol-time-price.h"
#include "voyage/plan/pol-berth.h"
#include "voyage/plan/pol-strip.h"

/* One section, for one aim. */
typedef struct {
  guint section;
  PolWeights weights;
  double ceiling;   /* the least that it is to be; 0 at first */
  double height;    /* what it was in the last sketch */
  double bound;     /* the price in the sketch */
  double gap;       /* the true price over that, as last found; 0 if it is not known */
  GArray *corridor; /* in the last sketch; NULL if she did not arrive */
  PolRace race;     /* in changing conditions */
  PolStrip *strip;  /* may be NULL */
} PolBandRoute;

static inline gboolean
pol_band_route_needs_sketch(const PolBandRoute *route)
{
  return route->strip == NULL || !route->strip->is_enough;
}

typedef struct {
  const PolRequest *request;
  GArray *routes;      /* of PolBandRoute */
  GArray *rects;       /* of PolRect; NULL for all of the region, once the band has been given up */
  GArray *rough;       /* of PolRect: where the sketch is to be less rough */
  gboolean has_berths; /* it holds all places that a waypoint may be moved to */
  guint n_widenings;
} PolBand;

/* For @aims (of PolWeights) on each section of @request, which it borrows. */
PolBand *pol_band_new(const PolRequest *request, const GArray *aims);
void pol_band_free(PolBand *band);

/* Takes as its guess what @earlier found, for nearly the same passage. */
void pol_band_learn(PolBand *band, const PolBand *earlier);

/* Gives each route a strip, if it can have one in the still sea of @rules; if @is_quick, only one
 * that is enough. If no route then needs a sketch, the band is drawn. */
void pol_band_find_strips(PolBand *band, const PolSplitRules *rules, gboolean is_quick,
                          GCancellable *cancellable);

gboolean pol_band_needs_sketch(const PolBand *band);

/* These two are of a section for @weights, or NULL. */
PolBandRoute *pol_band_get_route(const PolBand *band, guint section, const PolWeights *weights);
const PolStrip *pol_band_get_strip(const PolBand *band, guint section, const PolWeights *weights);

/* The highest price that pol_band_hold() would accept for @route; 0 for any. */
double pol_band_get_limit(const PolBand *band, const PolBandRoute *route);

/* Draws it in @sketch, where all @berths are connected. Returns whether it should be drawn again in
 * a sketch that is less rough. */
gboolean pol_band_draw(PolBand *band, const PolFairway *sketch, const PolBerth *berths,
                       GCancellable *cancellable);

/* Each returns whether it has to be drawn again: for a route's true @price, because there is no
 * route in it, or because a waypoint has to be moved. */
gboolean pol_band_hold(PolBand *band, guint section, const PolWeights *weights, double price);
gboolean pol_band_widen(PolBand *band);
gboolean pol_band_add_berths(PolBand *band);

void pol_band_give_up(PolBand *band);

/* A PolContrastFunc, whose @data is the band. */
double pol_band_measure_contrast(const PolCell *best, const PolCell *worst, gconstpointer data);
