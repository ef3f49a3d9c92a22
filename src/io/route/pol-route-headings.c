#include "io/route/pol-route-headings.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-position-text.h"
#include "io/polarroute/pol-place-reader.h"
#include "io/text/pol-csv.h"

#define MAX_HEADING_BYTES 80

#define ANY_ZONE "( date| time| date time)?( utc| gmt| z| l?t| local( time)?)?$"

static gboolean
matches(const char *pattern, const char *text)
{
  return g_regex_match_simple(pattern, text, 0, 0);
}

/* A lone capital ends a word, as in "lat_degS". */
char *
pol_heading_simplify(const char *heading)
{
  GString *words = g_string_new(NULL);

  for (gsize i = 0; heading[i] != '\0' && i < MAX_HEADING_BYTES; i++) {
    if (i > 0 && g_ascii_islower(heading[i - 1]) && strchr("NSEW", heading[i]) != NULL &&
        !g_ascii_isalpha(heading[i + 1]))
      g_string_append_c(words, ' ');
    if (g_ascii_isalpha(heading[i]) || (i > 0 && g_ascii_isalpha(heading[i - 1])))
      g_string_append_c(words, g_ascii_isalpha(heading[i]) ? g_ascii_tolower(heading[i]) : ' ');
  }
  return g_strchomp(g_string_free(words, FALSE));
}

static guint
find_role(const char *words, guint before, gboolean is_x_y)
{
  static const struct {
    const char *pattern;
    guint role;
  } headings[] = {
      {"^(pos|position|coordinates|lat(itude)? lon(g|gitude)?)$", POL_ROLE_POSITION},
      {"^(\\w+ )?lat(itude)?(dd|deg|min|sec)?\\b|^(n s|ns|s n)$", POL_ROLE_LAT},
      {"^(\\w+ )?(lon(g|gitude)?|lng)(dd|deg|min|sec)?\\b|^(e w|ew|w e)$", POL_ROLE_LON},
      {"^((waypoint|wpt?|station|site|point) ?)?name$", POL_ROLE_NAME},
      {"^(waypoint|wpt?|station|site|place|point|id|no|nr|number)( no| nr| id)?$", POL_ROLE_LABEL},
      {"^(notes?|remarks?|comments?|description)$", POL_DETAIL_NOTES},
      {"^sailing$", POL_DETAIL_SAILING},
      {"^(stay|time on station|station time) (h|hrs?|hours)$|^(hours|hrs) on station$|^station "
       "hours$",
       POL_DETAIL_STAY},
      {"^(stay|station) fuel (tpd|t d|t day)$", POL_DETAIL_STAY_FUEL},
      {"^refuels?$", POL_DETAIL_REFUELS},
      {"^speed kn$", POL_DETAIL_SPEED},
      {"^off track nm$", POL_DETAIL_OFF_TRACK},
      {"^(latest( arrival| start)?|arrive by|deadline|not after|no later than)" ANY_ZONE,
       POL_DETAIL_LATEST},
      {"^(earliest( arrival| start)?|not before|no earlier than)" ANY_ZONE, POL_DETAIL_EARLIEST},
      {"^fixed (date|time|call)" ANY_ZONE, POL_ROLE_FIXED},
      {"^depart(ure)?( utc| gmt| z| l?t| local( time)?)?$", POL_ROLE_DEPART},
  };

  if (is_x_y && matches("^(point )?[xy]( ?coord(inate)?)?( deg(rees)?)?$", words))
    return matches("^(point )?x", words) ? POL_ROLE_LON : POL_ROLE_LAT;
  for (guint i = 0; *words != '\0' && i < G_N_ELEMENTS(headings); i++)
    if (matches(headings[i].pattern, words))
      return headings[i].role;
  /* A coordinate may go on in further columns, perhaps under one merged heading. */
  if ((before == POL_ROLE_LAT || before == POL_ROLE_LON) && !is_x_y &&
      matches("^(|deg(rees)?|min(utes)?|sec(onds)?|hem\\w*|dir\\w*|[nsew])$", words))
    return before;
  return POL_ROLE_OTHER;
}

/* A heading of a time may have any zone in brackets. */
static guint
find_heading_role(const char *heading, guint before, gboolean is_x_y)
{
  g_autofree char *words = pol_heading_simplify(heading);
  g_autofree char *start = g_strndup(heading, strcspn(heading, "(["));
  g_autofree char *first_words = pol_heading_simplify(start);
  guint role = find_role(first_words, before, is_x_y);

  return pol_role_is_time(role) ? role : find_role(words, before, is_x_y);
}

void
pol_layout_qualify(PolLayout *layout, guint role, const char *heading)
{
  g_autofree char *words = pol_heading_simplify(heading);
  g_auto(GStrv) parts = NULL;

  if ((role == POL_ROLE_LAT || role == POL_ROLE_LON) &&
      matches(role == POL_ROLE_LAT ? "\\b(s|south)\\b" : "\\b(w|west)\\b", words) &&
      !matches("\\b(n|north|e|east|d m s|neg\\w*|minus)\\b", words))
    layout->hemispheres[role] = role == POL_ROLE_LAT ? 'S' : 'W';
  /* In one letter case, "lat_degs" is south only beside "lon_degw" or "lon_dege". */
  layout->has_deg_s |= role == POL_ROLE_LAT && matches("deg(ree)?s$", words);
  layout->has_deg_e_w |= role == POL_ROLE_LON && matches("deg(ree)?[ew]$", words);
  if (role == POL_ROLE_LON && matches("deg(rees?)?w$", words))
    layout->hemispheres[role] = 'W';
  if ((layout->has_deg_s && layout->has_deg_e_w) ||
      (role == POL_ROLE_LAT && matches("deg(ree)?ss$", words)))
    layout->hemispheres[POL_ROLE_LAT] = 'S';
  if (!pol_role_is_time(role))
    return;
  parts = g_regex_split_simple("(?|[([] *([^])]*?) *[])]|(?<![a-z])((?:utc|gmt).*|lt|local.*)$)",
                               heading, G_REGEX_CASELESS, 0);
  /* "(yyyy-mm-dd)" is no zone. */
  if (g_strv_length(parts) > 1 &&
      !g_regex_match_simple("yy|hh|iso|^(date|time|optional)", parts[1], G_REGEX_CASELESS, 0))
    g_strlcpy(layout->zones[role], parts[1], sizeof layout->zones[role]);
}

static gboolean
assign_roles(const GPtrArray *row, gboolean is_x_y, PolLayout *layout)
{
  *layout = (PolLayout){.is_x_y = is_x_y};
  for (guint i = 0; i < row->len; i++) {
    g_autofree char *words = pol_heading_simplify(row->pdata[i]);
    guint role =
        find_heading_role(row->pdata[i], i > 0 ? layout->roles[i - 1] : POL_ROLE_OTHER, is_x_y);
    gboolean is_angle = role == POL_ROLE_LAT || role == POL_ROLE_LON;

    /* "Lat 52.5" is a value. */
    if (is_angle && matches("^\\D*\\d+[.,°]", row->pdata[i]))
      return FALSE;
    layout->roles[i] = role;
    if (!is_angle || layout->counts[role] == 0 ||
        !matches("^$|min|sec|hem|dir|\\b(n ?s|s n|e ?w|w e)$|^[nsew]$", words))
      layout->counts[role]++;
    pol_layout_qualify(layout, role, row->pdata[i]);
  }
  return pol_layout_has_angles(layout) || (layout->counts[POL_ROLE_POSITION] > 0 && row->len > 1);
}

gboolean
pol_layout_read(const GPtrArray *row, PolLayout *layout)
{
  gboolean names_angles = FALSE, names_x = FALSE;

  for (guint i = 0; i < row->len && row->len <= POL_LAYOUT_MAX_COLUMNS; i++) {
    g_autofree char *words = pol_heading_simplify(row->pdata[i]);

    names_angles |= strstr(words, "lat") != NULL || strstr(words, "pos") != NULL ||
                    strstr(words, "coord") != NULL;
    names_x |= *words == 'x' || g_str_has_prefix(words, "point x");
  }
  return (names_angles && assign_roles(row, FALSE, layout)) ||
         (names_x && assign_roles(row, TRUE, layout));
}

/* "UTC-3", "GMT+05:30" or "Atlantic/Stanley". NULL for any other, such as "local". */
static GTimeZone *
parse_zone(const char *text)
{
  g_auto(GStrv) parts = g_regex_split_simple(
      "^(?:UTC|GMT|Z)? *(?:([-+−]) *(\\d\\d?)(?::?(\\d\\d))?)? *h?$", text, G_REGEX_CASELESS, 0);
  guint n = g_strv_length(parts);
  gint64 offset_s;

  if (n == 1)
    return matches("^[A-Za-z_]+(/[A-Za-z_-]+){1,2}$", text) ? g_time_zone_new_identifier(text)
                                                            : NULL;
  if (n < 4)
    return g_time_zone_new_utc();
  offset_s =
      g_ascii_strtoll(parts[2], NULL, 10) * POL_HOUR_S + g_ascii_strtoll(parts[3], NULL, 10) * 60;
  return offset_s <= 14L * POL_HOUR_S
             ? g_time_zone_new_offset((int)(*parts[1] == '+' ? offset_s : -offset_s))
             : NULL;
}

char *
pol_layout_complete_time(const PolLayout *layout, guint role, const char *cell, GError **error)
{
  g_autofree char *name = g_utf8_make_valid(layout->zones[role], -1);
  g_autoptr(GTimeZone) zone = NULL;
  PolTime time;

  if (*name == '\0' || !pol_time_parse(cell, &time, NULL) ||
      matches("(?i)(z|utc|[t ][\\d:.]+ *[-+][\\d:]+)$", cell))
    return g_strdup(cell);
  zone = parse_zone(name);
  if (zone == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("“%s” in the heading is no known time zone. Write it as UTC-3."), name);
    return NULL;
  }

  int interval = g_time_zone_adjust_time(zone, G_TIME_TYPE_STANDARD, &time);

  return pol_time_format_iso(time - g_time_zone_get_offset(zone, interval));
}

char *
pol_layout_dup_cell(const PolLayout *layout, const GPtrArray *row, guint role)
{
  gboolean is_angle = role == POL_ROLE_LAT || role == POL_ROLE_LON;
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < row->len; i++) {
    const char *cell = row->pdata[i];

    if (layout->roles[i] != role || *cell == '\0' || (text->len > 0 && !is_angle))
      continue;
    if (cell[0] == '\'' && cell[1] != '\0' && strchr(POL_CSV_FORMULA_STARTS, cell[1]) != NULL)
      cell++;
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", cell);
  }
  if (layout->hemispheres[role] != 0 && text->len > 0 && strpbrk(text->str, "NSEWnsew") == NULL)
    g_string_append_printf(text, " %c", layout->hemispheres[role]);
  return g_string_free(text, FALSE);
}

gboolean
pol_layout_read_position(const PolLayout *layout, const GPtrArray *row, PolPosition *position,
                         GError **error)
{
  g_autofree char *lat = pol_layout_dup_cell(layout, row, POL_ROLE_LAT);
  g_autofree char *lon = pol_layout_dup_cell(layout, row, POL_ROLE_LON);
  g_autofree char *both = pol_layout_dup_cell(layout, row, POL_ROLE_POSITION);

  return pol_layout_has_angles(layout) ? pol_place_reader_read_position(lat, lon, position, error)
                                       : pol_position_parse(both, position, error);
}
