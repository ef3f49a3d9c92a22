/* The cells of a table of stations, as people fill them in. None of them is empty. */
#pragma once

#include "base/pol-time.h"

/* "12.5", "12,5", "2:30", "90 min" or "1 d 6 h". A bare number is in the unit of @heading, or else
 * in hours. */
gboolean pol_cell_parse_stay(const char *cell, const char *heading, double *stay_s, GError **error);

/* A number from 0 to 5, a letter from A, or a word such as "high". */
gboolean pol_cell_parse_priority(const char *cell, guint *priority, GError **error);

typedef enum {
  POL_DAY_FIRST = 1 << 0,
  POL_MONTH_FIRST = 1 << 1,
} PolDateOrder;

/* What a date such as 22/01/2013 proves, or 0. */
PolDateOrder pol_cell_find_date_order(const char *cell);

/* Rewrites "22/01/2013 08:00" or "22 Jan 2013" as ISO 8601, and leaves any other text as it is.
 * Fails if the day cannot be told from the month by @order, which is that of all the table. */
char *pol_cell_rewrite_date(const char *cell, PolDateOrder order, GError **error);
