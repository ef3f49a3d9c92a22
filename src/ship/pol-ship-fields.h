/* One table of all that describes a ship, from which she is checked, compared, read, written and
 * edited. */
#pragma once

#include "ship/pol-ship.h"

typedef enum {
  POL_FIELD_NUMBER,
  POL_FIELD_CHOICE,
  POL_FIELD_ICE_TABLE,
  POL_FIELD_FUEL_TABLE,
} PolFieldKind;

typedef struct {
  const char *id;    /* never translated */
  const char *label; /* untranslated */
} PolChoice;

typedef struct {
  const char *group; /* "hull", "limits", "engine", "ice" or "fuel" */
  const char *key;   /* within the group, with the unit; never translated */
  const char *label; /* untranslated, with the unit */
  gsize offset;
  double unit;  /* what one of the key's unit is in SI */
  double least; /* in that unit */
  double most;
  guint flags;
  PolFieldKind kind;
  const PolChoice *choices; /* in the order of the enumeration; ends with a NULL id */
} PolShipField;

enum {
  POL_FIELD_OPTIONAL = 1 << 0, /* a limit that may be absent, and is then infinite */
  POL_FIELD_WHOLE = 1 << 1,
  /* With any of these it applies only under one of the models named. */
  POL_FIELD_PACK = 1 << 2,
  POL_FIELD_LEVEL = 1 << 3,
  POL_FIELD_FLOES = 1 << 4,
  POL_FIELD_TABLED_ICE = 1 << 5,
  POL_FIELD_POLYNOMIAL = 1 << 6,
  POL_FIELD_TABLED_FUEL = 1 << 7,
  POL_FIELD_POWER = 1 << 8,
  POL_FIELD_ENGINE = 1 << 9, /* applies only if she has power */
  POL_FIELD_SPARE = 1 << 10, /* it may be left out, and is then 0. It is never assumed */
};

guint pol_ship_get_n_fields(void);
const PolShipField *pol_ship_get_field(guint index);

/* The index of the field called "group.key", or −1. */
int pol_ship_find_field(const char *path);

/* Whether @ship's models use it. One that they do not may hold anything. */
gboolean pol_ship_field_applies(const PolShipField *field, const PolShip *ship);

/* Whether it is a spare one that was left out. */
gboolean pol_ship_field_is_blank(const PolShipField *field, const PolShip *ship);

/* Marks all her figures as assumed. */
void pol_ship_assume_all(PolShip *ship);

/* A number in the key's unit, or the index of a choice. A choice that is set must exist. */
double pol_ship_field_get(const PolShipField *field, const PolShip *ship);
void pol_ship_field_set(const PolShipField *field, PolShip *ship, double value);

/* Whether the field makes sense, in itself and beside the others. The error names it by its label.
 */
gboolean pol_ship_field_check(const PolShipField *field, const PolShip *ship, GError **error);
