/* What the columns of a waypoint table hold, by their headings. */
#pragma once

#include "io/route/pol-waypoint-details.h"

#define POL_LAYOUT_MAX_COLUMNS 200

/* A column's role is a PolDetail that a user sets, or one of these. */
enum {
  POL_ROLE_LAT = POL_N_OWN_DETAILS,
  POL_ROLE_LON,
  POL_ROLE_POSITION,
  POL_ROLE_NAME,
  POL_ROLE_LABEL, /* a number, which serves if there is no name */
  POL_ROLE_DEPART,
  POL_ROLE_OTHER,
  POL_N_ROLES,
};

typedef struct {
  guint roles[POL_LAYOUT_MAX_COLUMNS];
  guint counts[POL_N_ROLES];
  char hemispheres[POL_N_ROLES]; /* the S or W of a heading such as "Lon (°W)", or 0 */
  gboolean has_deg_s;
  gboolean has_deg_e_w;
  char zones[POL_N_ROLES][48]; /* the "UTC-3" of one such as "Deadline (UTC-3)", or empty */
  gboolean is_x_y;             /* the coordinates are headed so */
} PolLayout;

/* Whether @row is a header. */
gboolean pol_layout_read(const GPtrArray *row, PolLayout *layout);

/* Notes any hemisphere or time zone that @heading gives to a column of @role. */
void pol_layout_qualify(PolLayout *layout, guint role, const char *heading);

/* The time @cell of a column of @role, with its zone. What is no time is returned as it is. Fails
 * if the heading's zone is needed and not known. */
char *pol_layout_complete_time(const PolLayout *layout, guint role, const char *cell,
                               GError **error);
