/* The text routes of single makers: JRC's route sheets, the $PTLKP lists of Kongsberg's planning
 * stations, and ROU files. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "io/route/pol-route-codecs.h"
#include "io/text/pol-table.h"

/* Empty past the row's end, and for JRC's stars. */
static const char *
get_cell(const GPtrArray *row, guint index)
{
  const char *cell = index < row->len ? row->pdata[index] : "";

  return cell[strspn(cell, "*")] == '\0' ? "" : cell;
}

/* NaN unless @hemisphere is one of the two @letters, the positive one first. */
static double
make_angle(double degrees, double minutes, const char *hemisphere, const char *letters)
{
  const char *letter =
      strlen(hemisphere) == 1 ? strchr(letters, g_ascii_toupper(*hemisphere)) : NULL;

  if (letter == NULL || !(degrees >= 0 && minutes >= 0 && minutes <= 60))
    return NAN;
  return (letter == letters ? 1 : -1) * (degrees + minutes / 60);
}

static gboolean
blame_line(guint line, GError **error)
{
  g_prefix_error(error, _("Line %u: "), line);
  return FALSE;
}

static gboolean
refuse_as_cut(GError **error)
{
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE, _("It is damaged or cut short."));
  return FALSE;
}

/* A spreadsheet may have saved it with another. */
static char
find_separator(const char *line)
{
  const char *found = strpbrk(line, ",;\t");

  return found != NULL ? *found : ',';
}

enum {
  JRC_LAT = 1, /* this and the next have degrees, minutes and a hemisphere */
  JRC_LON = 4,
  JRC_PORT = 7,
  JRC_STARBOARD,
  JRC_SPEED = 10,
  JRC_SAILING,
  JRC_RADIUS = 13,
  JRC_ZONE,
  JRC_NAME = 16,
};

static double
read_jrc_angle(const GPtrArray *row, guint first, const char *letters)
{
  return make_angle(pol_table_parse_number(get_cell(row, first)),
                    pol_table_parse_number(get_cell(row, first + 1)), get_cell(row, first + 2),
                    letters);
}

/* A leg belongs to the waypoint at which it arrives. */
static gboolean
read_jrc_row(PolRouteFile *route, const GPtrArray *row, GError **error)
{
  PolWaypoint *to = pol_route_file_add_checked(
      route, get_cell(row, JRC_NAME),
      (PolPosition){read_jrc_angle(row, JRC_LAT, "NS"), read_jrc_angle(row, JRC_LON, "EW")}, error);

  if (to == NULL || route->waypoints->len == 1)
    return to != NULL;
  return pol_detail_parse(POL_DETAIL_TURN_RADIUS, get_cell(row, JRC_RADIUS), to, error) &&
         pol_detail_parse(POL_DETAIL_SPEED, get_cell(row, JRC_SPEED), to - 1, error) &&
         pol_route_read_sailing(to - 1, get_cell(row, JRC_SAILING), "RL", "GC", error) &&
         pol_route_read_sides(to - 1, get_cell(row, JRC_PORT), get_cell(row, JRC_STARBOARD),
                              POL_NM_M, error);
}

gboolean
pol_jrc_read(const char *text, GPtrArray *routes, GError **error)
{
  const char *header = strstr(text, "WPT No");
  PolCursor cursor = {text, 1, find_separator(header != NULL ? header : text)};
  PolRouteFile *route = pol_routes_add(routes, NULL);

  while (*cursor.at != '\0') {
    guint line = cursor.line;
    g_autoptr(GPtrArray) row = pol_table_read_row(&cursor);
    const char *first = get_cell(row, 0);

    if (g_str_has_prefix(first, "//") && g_str_has_prefix(get_cell(row, 1), "<")) {
      g_free(route->name);
      route->name = g_strstrip(g_strdup(first + strlen("//")));
    }
    if (row->len == 0 || g_str_has_prefix(first, "//") || (header != NULL && cursor.at < header))
      continue;
    if ((cursor.has_no_end && cursor.n_cells <= JRC_ZONE && !refuse_as_cut(error)) ||
        !read_jrc_row(route, row, error))
      return blame_line(line, error);
  }
  pol_route_file_note_unkept(route, "Arr. Rad, ROT, Time Zone");
  return TRUE;
}

enum {
  PTLK_CODE = 1,
  PTLK_LAT, /* this and the next have a number and a hemisphere */
  PTLK_LON = 4,
  PTLK_LIMIT = 6, /* this and the next in hundredths of a mile */
  PTLK_RADIUS,
  PTLK_SPEED, /* in tenths of a knot */
  PTLK_STOP,  /* in minutes */
  PTLK_SAILING,
  PTLK_ROUTE_NAME = 3,
};

/* As NMEA writes it: degrees in @n_digits, and then minutes in two. */
static double
read_ptlk_angle(const GPtrArray *row, guint first, gsize n_digits, const char *letters)
{
  double number = pol_table_parse_number(get_cell(row, first));

  return strspn(get_cell(row, first), "0123456789") <= n_digits + 2
             ? make_angle(floor(number / 100), fmod(number, 100), get_cell(row, first + 1), letters)
             : NAN;
}

static gboolean
read_ptlk_point(PolRouteFile *route, const GPtrArray *row, GError **error)
{
  PolWaypoint *from =
      pol_route_file_add_checked(route, NULL,
                                 (PolPosition){read_ptlk_angle(row, PTLK_LAT, 2, "NS"),
                                               read_ptlk_angle(row, PTLK_LON, 3, "EW")},
                                 error);

  return from != NULL &&
         pol_detail_parse_in(POL_DETAIL_OFF_TRACK, get_cell(row, PTLK_LIMIT), POL_NM_M / 100, from,
                             error) &&
         pol_detail_parse_in(POL_DETAIL_TURN_RADIUS, get_cell(row, PTLK_RADIUS), POL_NM_M / 100,
                             from, error) &&
         pol_detail_parse_in(POL_DETAIL_SPEED, get_cell(row, PTLK_SPEED), POL_KNOT_MPS / 10, from,
                             error) &&
         pol_detail_parse_in(POL_DETAIL_STAY, get_cell(row, PTLK_STOP), 60, from, error) &&
         pol_route_read_sailing(from, get_cell(row, PTLK_SAILING), "L", "G", error);
}

static gboolean
read_ptlk_row(GPtrArray *routes, PolRouteFile **route, const GPtrArray *row, GError **error)
{
  const char *type = get_cell(row, 0);
  gboolean is_route = g_ascii_strcasecmp(type, "$PTLKR") == 0;

  if (is_route || *route == NULL)
    *route = pol_routes_add(routes, is_route ? get_cell(row, PTLK_ROUTE_NAME) : NULL);
  /* Code 8 repeats the first waypoint, for the route's defaults. */
  if (g_ascii_strcasecmp(type, "$PTLKP") == 0)
    return g_str_equal(get_cell(row, PTLK_CODE), "8") || read_ptlk_point(*route, row, error);
  if (g_ascii_strcasecmp(type, "$PTLKI") == 0 && (*route)->waypoints->len > 0) {
    PolWaypoint *last = pol_route_file_get(*route, (*route)->waypoints->len - 1);

    g_free(last->name);
    last->name = g_strdup(get_cell(row, 1));
  } else if (!is_route && g_ascii_strncasecmp(type, "$PTLK", strlen("$PTLK")) != 0 &&
             (*route)->waypoints->len > 0) {
    return refuse_as_cut(error);
  }
  return pol_routes_check_count(routes->len, error);
}

gboolean
pol_ptlk_read(const char *text, GPtrArray *routes, GError **error)
{
  g_autoptr(GRegex) checksum = g_regex_new("\\*[[:xdigit:]]{2} *$", G_REGEX_MULTILINE, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal(checksum, text, -1, 0, "", 0, NULL);
  const char *start = bare != NULL ? strstr(bare, "$PTLK") : NULL;
  PolCursor cursor = {bare, 1, find_separator(start != NULL ? start : text)};
  guint first = routes->len;
  PolRouteFile *route = NULL;

  while (start != NULL && *cursor.at != '\0') {
    guint line = cursor.line;
    g_autoptr(GPtrArray) row = pol_table_read_row(&cursor);

    if (row->len > 0 && !read_ptlk_row(routes, &route, row, error))
      return blame_line(line, error);
  }
  for (guint i = first; i < routes->len; i++)
    pol_route_file_doubt_legs(routes->pdata[i]);
  return TRUE;
}

/* What a ROU file has said so far. */
typedef struct {
  PolRouteFile *route;
  PolWaypoint *waypoint; /* the one being described, or NULL */
  double n_declared;
} Rou;

/* Of its five numbers, the third and the fifth are the limits to port and to starboard. */
static gboolean
read_circles(PolWaypoint *from, const char *value, GError **error)
{
  g_auto(GStrv) numbers = g_regex_split_simple("\\s+", value, 0, 0);

  return g_strv_length(numbers) == 5
             ? pol_route_read_sides(from, numbers[2], numbers[4], POL_NM_M, error)
             : refuse_as_cut(error);
}

static gboolean
read_rou_detail(PolWaypoint *waypoint, const char *key, const char *value, GError **error)
{
  if (g_str_equal(key, "name")) {
    g_free(waypoint->name);
    waypoint->name = g_strdup(value);
  } else if (g_str_has_prefix(key, "latitude")) {
    waypoint->position.lat_deg = pol_table_parse_number(value);
  } else if (g_str_has_prefix(key, "longitude")) {
    waypoint->position.lon_deg = pol_wrap_lon(pol_table_parse_number(value));
  } else if (g_str_equal(key, "leg type")) {
    waypoint->sailing = *value == '1' ? POL_SAILING_RHUMB : POL_SAILING_GREAT_CIRCLE;
  } else if (g_str_has_prefix(key, "turn radius")) {
    return pol_detail_parse(POL_DETAIL_TURN_RADIUS, value, waypoint, error);
  } else if (g_str_has_prefix(key, "sog")) {
    return pol_detail_parse(POL_DETAIL_SPEED, value, waypoint, error);
  }
  return !g_str_equal(key, "circles") || read_circles(waypoint, value, error);
}

static gboolean
read_rou_line(Rou *rou, const char *line, GError **error)
{
  const char *colon = strchr(line, ':');
  g_autofree char *key = g_strstrip(g_ascii_strdown(line, colon != NULL ? colon - line : 0));
  g_autofree char *value = g_strstrip(g_strdup(colon != NULL ? colon + 1 : ""));

  if (g_str_equal(key, "waypoint")) {
    rou->waypoint = pol_route_file_add_checked(rou->route, NULL, (PolPosition){0}, error);
    if (rou->waypoint != NULL)
      rou->waypoint->position = (PolPosition){NAN, NAN};
    return rou->waypoint != NULL;
  }
  if (g_str_has_suffix(key, "information")) {
    rou->waypoint = NULL;
  } else if (g_str_equal(key, "number of waypoints")) {
    rou->n_declared = pol_table_parse_number(value);
  } else if (g_str_equal(key, "route name")) {
    g_free(rou->route->name);
    rou->route->name = g_strdup(value);
  }
  return rou->waypoint == NULL || read_rou_detail(rou->waypoint, key, value, error);
}

/* Its "number of waypoints" is that of the last, and they are numbered from 0. */
gboolean
pol_rou_read(const char *text, GPtrArray *routes, GError **error)
{
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  Rou rou = {pol_routes_add(routes, NULL)};
  guint n;

  for (guint i = 0; lines[i] != NULL; i++)
    if (!read_rou_line(&rou, lines[i], error))
      return blame_line(i + 1, error);
  n = rou.route->waypoints->len;
  for (guint i = 0; i < n; i++) {
    PolPosition position = pol_route_file_get(rou.route, i)->position;

    if (!(fabs(position.lat_deg) <= 90 && fabs(position.lon_deg) <= 180))
      return refuse_as_cut(error);
  }
  /* A whole file ends in a part on the vessel. */
  if (n < rou.n_declared ||
      (rou.waypoint != NULL && (n == rou.n_declared || !g_str_has_suffix(text, "\n"))))
    return refuse_as_cut(error);
  pol_route_file_note_unkept(rou.route, "Route date, ETA, Reserve");
  pol_route_file_doubt_legs(rou.route);
  return TRUE;
}
