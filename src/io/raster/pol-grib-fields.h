/* Taking a GRIB file apart, so that a damaged one is refused before ecCodes sees it. */
#pragma once

#include <glib.h>

/* Where the first message starts, at or after @from, or @size. A few bytes of bulletin heading may
 * come before each. */
gsize pol_grib_find_message(const guint8 *bytes, gsize size, gsize from);

/* A message (GBytes) for each field of @file; one of GRIB 2 that holds several is split. NULL if
 * any is damaged or cut short. */
GPtrArray *pol_grib_split(GBytes *file);

/* What a field of GRIB 2 holds. */
typedef struct {
  int discipline;
  int category;
  int number;
} PolGribCode;

/* For one of pol_grib_split()'s fields. FALSE if it is of GRIB 1. A field that is no plain value,
 * such as a spread or a probability, gets a code that no parameter has. */
gboolean pol_grib_get_code(GBytes *field, PolGribCode *code);

/* For the same. FALSE if its bitmap does not fit its values, or its packing could not have made the
 * zeros that are in them. */
gboolean pol_grib_data_is_sound(GBytes *field);
