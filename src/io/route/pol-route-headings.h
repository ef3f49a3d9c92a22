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
  POL_ROLE_FIXED,    /* the earliest time and the latest at once */
  POL_ROLE_PRIORITY, /* these three are only for a cruise */
  POL_ROLE_SECTION,
  POL_ROLE_DONE,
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

/* Lower-case words with one space between them. */
char *pol_heading_simplify(const char *heading);

/* The text of @role in @row: the first that is given or, of a coordinate, all its parts. */
char *pol_layout_dup_cell(const PolLayout *layout, const GPtrArray *row, guint role);

/* Whether the position is in a column for each coordinate. */
static inline gboolean
pol_layout_has_angles(const PolLayout *layout)
{
  return layout->counts[POL_ROLE_LAT] > 0 && layout->counts[POL_ROLE_LON] > 0;
}

gboolean pol_layout_read_position(const PolLayout *layout, const GPtrArray *row,
                                  PolPosition *position, GError **error);

static inline gboolean
pol_role_is_time(guint role)
{
  return role == POL_DETAIL_LATEST || role == POL_DETAIL_EARLIEST || role == POL_ROLE_DEPART ||
         role == POL_ROLE_FIXED;
}
