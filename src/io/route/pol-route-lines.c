/* Waypoint lists without columns: a position on each line, perhaps with a name. This only finds
 * where the position is; pol_position_parse() reads it. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-position-text.h"
#include "io/pol-gazetteer.h"
#include "io/route/pol-route-codecs.h"
#include "io/text/pol-table.h"

#define MAX_LINE_BYTES 1000
#define MAX_TITLE_LINES 100
#define MAX_FIELDS 3
#define MARKS "°º˚*'′’‘´`\"″”“"
#define GAP " \t,;|"

typedef enum {
  ORDER_UNKNOWN,
  ORDER_LAT_FIRST,
  ORDER_LON_FIRST,
  ORDER_UNSIGNED, /* a heading speaks of south or west */
} Order;

typedef struct {
  PolRouteFile *route;
  GRegex *lettered[MAX_FIELDS][2]; /* by the number of fields, and whether letters come first */
  Order order;
  double last_number; /* of the waypoint before, in a numbered list */
} Reader;

/* Both coordinates have the same number of fields, which tells them from numbers beside them. */
static GRegex *
compile(guint n_fields, gboolean letter_first)
{
  g_autofree char *angle = g_strdup_printf("(?:\\d+(?:[-:" MARKS GAP
                                           "]|deg|min|d)+){%u}\\d+(?:['′’]?[.,]\\d+)?[ " MARKS "]*",
                                           n_fields - 1);
  g_autofree char *pattern = g_strdup_printf(
      letter_first ? "(?<![\\pL\\d])[NSEW][" GAP "]*%s[" GAP "/]*[NSEW][" GAP "]*%s(?![\\d.])"
                   : "(?<![\\pL\\d._+−-])%s[" GAP "]*(?:north|south|east|west|[NSEW])[" GAP
                     "/]*%s[" GAP "]*(?:north|south|east|west|[NSEW])(?!\\pL)",
      angle, angle);

  return g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
}

static gboolean
matches(const char *pattern, const char *text)
{
  return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

static char *
trim(const char *text, gsize length)
{
  gsize start = MIN(strspn(text, GAP), length);

  while (length > start && strchr(GAP ":=", text[length - 1]) != NULL)
    length--;
  if (length > start + 1 && text[start] == '"' && text[length - 1] == '"')
    return g_strndup(text + start + 1, length - start - 2);
  return g_strndup(text + start, length - start);
}

static gboolean
fail_unclear(const char *line, GError **error)
{
  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("“%s” does not hold one clear position. Write it as 52°38.1'S 059°52.8'W, or put "
                "the header Name, Latitude, Longitude above the list."),
              line);
  return FALSE;
}

/* Whether @number counts the waypoints, and so is no part of a position. */
static gboolean
counts_on(Reader *reader, double number)
{
  gboolean counts = reader->route->waypoints->len == 0 ? number == 0 || number == 1
                                                       : number == reader->last_number + 1;

  reader->last_number = number;
  return counts;
}

/* In "52 38 S 59 W", the 52 is not a name. */
static gboolean
may_have_more_fields(Reader *reader, const char *line, int start, int end, gboolean letter_first)
{
  g_autofree char *before = g_strndup(line, start);
  g_autofree char *position = g_strndup(line + start, end - start);
  g_auto(GStrv) parts = NULL;

  if (letter_first)
    return matches("^[" GAP "]*\\d", line + end) && !matches("[.,]\\d+\\D*$", position);
  if (matches("^\\d+ *[°º˚]", position))
    return FALSE;
  if (matches("\\d[-:" MARKS "]+ *$", before) && !matches("\\d: +$", before))
    return TRUE;
  parts = g_regex_split_simple("(?:^|[" GAP "])(\\d+) +$", before, 0, 0);
  return g_strv_length(parts) > 1 && !counts_on(reader, g_ascii_strtod(parts[1], NULL));
}

static gboolean
add_lettered(Reader *reader, const char *line, int start, int end, GError **error)
{
  g_autofree char *text = g_strndup(line + start, end - start);
  g_autofree char *spaced = g_strdelimit(g_strdup(text), "\t;|", ' ');
  g_autofree char *bare = g_strdelimit(g_strdup(spaced), ",", ' ');
  g_autofree char *before = trim(line, start);
  g_autofree char *after = trim(line + end, strlen(line + end));
  PolPosition position;

  if (!(strchr(text, '.') != NULL && pol_position_parse(bare, &position, NULL)) &&
      !pol_position_parse(spaced, &position, error))
    return FALSE;
  if (*before != '\0' && *after != '\0')
    pol_route_file_note(reader->route, _("What follows each position is not read."));
  return pol_route_file_add_checked(reader->route,
                                    g_strdelimit(*before != '\0' ? before : after, "\t", ' '),
                                    position, error) != NULL;
}

/* Leaves @error unset if the line has no position with hemispheres. */
static gboolean
read_lettered(Reader *reader, const char *line, GError **error)
{
  for (guint n_fields = MAX_FIELDS; n_fields > 0; n_fields--) {
    int start = 0, end = 0;
    gboolean letter_first = FALSE;
    guint n_found = 0;

    for (guint i = 0; i < 2; i++) {
      g_autoptr(GMatchInfo) match = NULL;

      g_regex_match(reader->lettered[n_fields - 1][i], line, 0, &match);
      for (; g_match_info_matches(match); g_match_info_next(match, NULL), n_found++) {
        g_match_info_fetch_pos(match, 0, &start, &end);
        letter_first = i == 1;
      }
    }
    if (n_found > 1 || (n_found == 1 && n_fields < MAX_FIELDS &&
                        may_have_more_fields(reader, line, start, end, letter_first)))
      return fail_unclear(line, error);
    if (n_found == 1)
      return add_lettered(reader, line, start, end, error);
  }
  return FALSE;
}

static char **
split_cells(const char *line)
{
  if (strpbrk(line, "\t;|") != NULL)
    return g_strsplit_set(line, "\t;|", -1);
  /* With no point anywhere, and a space between numbers, the commas are decimal. */
  return g_strsplit_set(
      line, strchr(line, '.') == NULL && matches(",\\d+ +\\S?\\d+,\\d", line) ? " " : ", ", -1);
}

/* Two signed numbers side by side. Leaves @error unset if that is not what the line holds. */
static gboolean
read_decimal(Reader *reader, const char *line, GError **error)
{
  g_auto(GStrv) cells = split_cells(line);
  g_autoptr(GString) name = g_string_new(NULL);
  double numbers[3];
  guint n = 0, n_together = 0;
  PolPosition position;

  for (guint i = 0, run = 0; cells[i] != NULL; i++) {
    g_autofree char *cell = trim(cells[i], strlen(cells[i]));
    double number = pol_table_parse_number(cell);

    if ((!isnan(number) && n == G_N_ELEMENTS(numbers)) ||
        matches("^([NSEW]|north|south|east|west|lat\\w*|lon|long|longitude)$", cell))
      return FALSE;
    if (!isnan(number)) {
      numbers[n++] = number;
      n_together = ++run;
    } else if (*cell != '\0') {
      g_string_append_printf(name, "%s%s", name->len > 0 ? " " : "", cell);
      run = 0;
    }
  }
  /* "Leg 3 24" is a title. */
  if (n_together < 2 || (n_together == 3 && !counts_on(reader, numbers[0])) ||
      (name->len > 0 && strpbrk(line, ".,;|\t") == NULL))
    return FALSE;
  position = reader->order == ORDER_LON_FIRST ? (PolPosition){numbers[n - 1], numbers[n - 2]}
                                              : (PolPosition){numbers[n - 2], numbers[n - 1]};
  if (reader->order == ORDER_UNSIGNED || fabs(position.lat_deg) > 90 ||
      fabs(position.lon_deg) > 180)
    return fail_unclear(line, error);
  if (reader->order == ORDER_UNKNOWN)
    pol_route_file_note_order(reader->route);
  if (n == 3 && (name->len == 0 || n_together == 3))
    g_string_append_printf(name, "%s%.0f", name->len > 0 ? " " : "", numbers[0]);
  return pol_route_file_add_checked(reader->route, name->str, position, error) != NULL;
}

static void
read_title(Reader *reader, const char *line)
{
  gboolean lat_first = matches("\\blat.*\\b(lon|lng)", line);

  if (lat_first || matches("\\b(lon|lng).*\\blat", line))
    reader->order = matches("\\b(s|w|south|west)\\b", line) ? ORDER_UNSIGNED
                    : lat_first                             ? ORDER_LAT_FIRST
                                                            : ORDER_LON_FIRST;
  else if (*reader->route->name == '\0' && *line != '#') {
    g_free(reader->route->name);
    reader->route->name = trim(line, strlen(line));
  }
}

/* Leaves @error unset unless @line is nothing but a known place's name. */
static gboolean
read_place(Reader *reader, const char *line, GError **error)
{
  g_autofree char *name = trim(line, strlen(line));
  const PolKnownPlace *place = *line != '#' && strlen(name) > 3 && !matches("\\d", name)
                                   ? pol_gazetteer_find(name, NULL)
                                   : NULL;
  g_autofree char *position = place != NULL ? pol_position_format(place->position) : NULL;
  g_autofree char *note = NULL;

  /* One word of a longer name, such as "Stations", is too little. */
  if (place == NULL || !(g_str_match_string(place->name, name, TRUE) ||
                         g_ascii_strncasecmp(place->name, name, strlen(name)) == 0))
    return FALSE;
  note = g_strdup_printf(_("“%s” is taken as a waypoint at %s. If it is a title, put # before it."),
                         name, position);
  pol_route_file_note(reader->route, note);
  return pol_route_file_add_checked(reader->route, name, place->position, error) != NULL;
}

static gboolean
read_line(Reader *reader, const char *line, guint number, GError **error)
{
  g_autoptr(GError) cause = NULL;
  PolPosition position;

  if (*line != '#' && (read_lettered(reader, line, &cause) ||
                       (cause == NULL && read_decimal(reader, line, &cause))))
    return TRUE;
  /* The rarer spellings are safe where marks show what each number is. */
  if (reader->order <= ORDER_LAT_FIRST && matches("^[^\\d]*\\d+([.,]\\d+)? *°|^lat", line) &&
      pol_position_parse(line, &position, NULL)) {
    if (reader->order == ORDER_UNKNOWN && !matches("[NS]|lat", line))
      pol_route_file_note_order(reader->route);
    return pol_route_file_add_checked(reader->route, NULL, position, error) != NULL;
  }
  if (cause == NULL && read_place(reader, line, &cause))
    return TRUE;
  if (cause != NULL) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return FALSE;
  }
  /* A first waypoint with a slip in it must not pass for a title. */
  if (*line != '#' &&
      (reader->route->waypoints->len > 0 || number > MAX_TITLE_LINES ||
       matches("\\d *[°′]|\\d[.,]\\d+[^\\d.].*\\d[.,]\\d|\\d'? *[NSEW]\\b|\\d[" GAP "]+-\\d",
               line)))
    return fail_unclear(line, error);
  if (reader->route->waypoints->len == 0 && number <= MAX_TITLE_LINES)
    read_title(reader, line);
  return TRUE;
}

static gboolean
read_lines(Reader *reader, const char *text, GError **error)
{
  for (guint number = 1; *text != '\0'; number++) {
    gsize length = strcspn(text, "\n");
    g_autofree char *line = g_strstrip(g_strndup(text, length));

    text += length + (text[length] != '\0');
    if (length > MAX_LINE_BYTES) {
      g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                  _("Line %u is too long for a list of waypoints."), number);
      return FALSE;
    }
    if (line[strspn(line, GAP)] != '\0' && !read_line(reader, line, number, error)) {
      g_prefix_error(error, _("Line %u: "), number);
      return FALSE;
    }
  }
  return TRUE;
}

gboolean
pol_route_lines_read(const char *text, PolRouteFile *route, GError **error)
{
  Reader reader = {route, .last_number = NAN};
  gboolean is_read;

  for (guint i = 0; i < 2 * MAX_FIELDS; i++)
    reader.lettered[i / 2][i % 2] = compile(i / 2 + 1, i % 2 == 1);
  is_read = read_lines(&reader, text, error);
  for (guint i = 0; i < 2 * MAX_FIELDS; i++)
    g_regex_unref(reader.lettered[i / 2][i % 2]);
  return is_read;
}
