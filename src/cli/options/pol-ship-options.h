/* SHIP: a built-in ship or a file, changes to her figures, and the rules of POLARIS. */
#pragma once

#include "ship/pol-ship.h"

/* As typed; NULL where an option was not given. */
typedef struct {
  char *name;
  char *ice_class;
  char *speed;
  char *max_ice;
  char *max_wave;
  char *max_wind;
  char *escort_speed;
  char *stay_fuel;
  char *bunkers;
  char *reserve;
  char *polaris;
  gboolean decayed;
  gboolean escort;
} PolShipOptions;

typedef enum {
  POL_SHIP_OPTIONS_NAME = 1 << 0,    /* --ship */
  POL_SHIP_OPTIONS_SAILING = 1 << 1, /* all that does not change the RIO of a place */
} PolShipOptionSet;

/* --ice-class and --decayed-ice, and the @sets (of PolShipOptionSet). */
GOptionGroup *pol_ship_options_get_group(PolShipOptions *options, guint sets);
void pol_ship_options_clear(PolShipOptions *options);

/* The options that were given, with commas between; NULL if there are none. */
char *pol_ship_options_list(const PolShipOptions *options);

/* A built-in ship, a ship's file or a vessel configuration. Sentences are added to @notes. */
gboolean pol_ship_options_find(const char *name, PolShip *ship, GPtrArray *notes, GError **error);

/* Replaces @ship if one is named, changes her as asked, and checks her. */
gboolean pol_ship_options_apply(const PolShipOptions *options, PolShip *ship, GPtrArray *notes,
                                GError **error);
