/* The units that grids come in. */
#pragma once

#include "io/grid/pol-reading.h"

typedef struct {
  const char *id;    /* as an answer */
  const char *label; /* to be translated */
  double factor;     /* to per cent, metres or metres a second */
  const char *spellings;
} PolDataUnit;

/* The unit of @kind that @text spells, or NULL. @text may be NULL. */
const PolDataUnit *pol_data_unit_find(PolDataKind kind, const char *text);

/* Asks which unit the values are in, after the sentence @doubt. Returns NULL. */
const PolDataUnit *pol_data_unit_ask(PolReading *reading, PolDataKind kind, const char *doubt,
                                     GError **error);

/* The unit that @raster declares, else the one that the user gave; else asks. Not for ice. */
const PolDataUnit *pol_data_unit_settle(PolReading *reading, const PolRaster *raster,
                                        PolDataKind kind, GError **error);

/* Sets @unit so that a displacement of the ice becomes its mean velocity. Fails unless the file
 * says over what time it was measured. */
gboolean pol_data_unit_of_displacement(const PolRaster *raster, PolDataUnit *unit, GError **error);

/* The unit of a direction, with a factor to degrees. Fails unless it is one. */
const PolDataUnit *pol_data_unit_of_angle(const PolRaster *raster, GError **error);

/* For any kind but ice: blanks the values that no sea has, which are undeclared flags, and fails if
 * they are so many and various that the unit must be wrong. */
gboolean pol_check_values(PolDataKind kind, float *values, gsize n, GString *notes, GError **error);
