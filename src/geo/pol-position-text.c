/* The text is cut into tokens, once with commas as separators and once with them as decimal marks,
 * and every division of the tokens into two coordinates is tried. A position is returned only if
 * all the readings that make sense agree. */
#include "geo/pol-position-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"

#define MAX_TOKENS 16
#define DIGITS "0123456789"

typedef enum {
  AXIS_NONE,
  AXIS_LAT,
  AXIS_LON,
} Axis;

typedef enum {
  TOKEN_NUMBER,
  TOKEN_HEMISPHERE,
  TOKEN_LABEL, /* "lat" or "lon" */
  TOKEN_SEPARATOR,
} TokenKind;

/* The marks of degrees, minutes and seconds in plain text, in that order. */
static const char unit_marks[] = "*'\"";

typedef struct {
  TokenKind kind;
  Axis axis;
  int sign; /* 0 if none is written */
  guint n_whole_digits;
  double value;
  gboolean has_fraction;
  char mark;   /* one of unit_marks, or 0 */
  char joiner; /* the hyphen or colon that ties it to the number before, or 0 */
} Token;

typedef struct {
  double value_deg;
  Axis axis;
  guint n_numbers;
  gboolean has_hemisphere;
  gboolean has_degree_mark;
  gboolean overflows; /* 60 minutes or seconds, or more */
} Coordinate;

typedef struct {
  guint n_distinct;
  PolPosition position;
  gboolean overflows;
} Readings;

/* Lower-case ASCII, with one spelling for each mark. What has no place in a position becomes "?".
 */
static char *
to_plain_text(const char *text)
{
  static const struct {
    const char *spellings;
    char plain;
  } marks[] = {
      {"°º˚", '*'},    {"′’‘´`ʹʼ", '\''}, {"″”“ʺ", '"'},
      {"−–—‐‑‒", '-'}, {"·", '.'},        {"()[]\u200b\u200e\u200f\ufeff", ' '},
  };
  GString *plain = g_string_new(NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
    gunichar letter = g_utf8_get_char(at);
    char ascii = letter < 128 ? g_ascii_tolower((char)letter) : '?';

    for (guint i = 0; i < G_N_ELEMENTS(marks); i++)
      if (g_utf8_strchr(marks[i].spellings, -1, letter) != NULL)
        ascii = marks[i].plain;
    g_string_append_c(plain, g_unichar_isspace(letter) ? ' ' : ascii);
  }
  g_string_replace(plain, "''", "\"", 0);
  return g_string_free(plain, FALSE);
}

/* Steps over the first of @words, which are divided by spaces, that the text starts with. */
static gboolean
skip_word(const char **at, const char *words)
{
  while (*words != '\0') {
    size_t length = strcspn(words, " ");

    if (strncmp(*at, words, length) == 0) {
      *at += length;
      return TRUE;
    }
    words += length + (words[length] == ' ');
  }
  return FALSE;
}

static char
scan_mark(const char **at)
{
  static const char *const spellings[] = {"* degrees deg d", "' minutes min", "\" seconds sec"};
  const char *next = *at + strspn(*at, " ");

  for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
    if (skip_word(&next, spellings[i])) {
      *at = next;
      return unit_marks[i];
    }
  }
  return 0;
}

static gboolean
scan_fraction(const char **at, char decimal_mark, GString *digits)
{
  size_t length = **at == decimal_mark ? strspn(*at + 1, DIGITS) : 0;

  if (length == 0)
    return FALSE;
  g_string_append_len(g_string_append_c(digits, '.'), *at + 1, length);
  *at += 1 + length;
  return TRUE;
}

static gboolean
scan_number(const char **at, gboolean after_digit, char decimal_mark, Token *token)
{
  g_autoptr(GString) digits = g_string_new(NULL);

  if (after_digit && (**at == '-' || **at == ':'))
    token->joiner = *(*at)++;
  else if (**at == '-' || **at == '+')
    token->sign = *(*at)++ == '-' ? -1 : 1;
  token->n_whole_digits = strspn(*at, DIGITS);
  g_string_append_len(digits, *at, token->n_whole_digits);
  *at += token->n_whole_digits;
  token->has_fraction = scan_fraction(at, decimal_mark, digits);
  token->mark = scan_mark(at);
  /* Admiralty charts put the mark before the decimals: 38'.1 */
  if (token->mark != 0 && !token->has_fraction)
    token->has_fraction = scan_fraction(at, '.', digits);
  token->value = g_ascii_strtod(digits->str, NULL);

  /* "52.63.10" and "52,63,10" can be divided in two ways. */
  return digits->len > 0 && !(token->has_fraction && token->mark == 0 && **at == decimal_mark &&
                              g_ascii_isdigit((*at)[1]));
}

static gboolean
scan_word(const char **at, Token *token)
{
  static const struct {
    const char *spellings;
    Token token;
  } words[] = {
      {"north n", {TOKEN_HEMISPHERE, AXIS_LAT, 1}},
      {"south s", {TOKEN_HEMISPHERE, AXIS_LAT, -1}},
      {"east e", {TOKEN_HEMISPHERE, AXIS_LON, 1}},
      {"west w", {TOKEN_HEMISPHERE, AXIS_LON, -1}},
      {"latitude lat", {TOKEN_LABEL, AXIS_LAT}},
      {"longitude long lon", {TOKEN_LABEL, AXIS_LON}},
      {", ; /", {TOKEN_SEPARATOR}},
  };

  for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
    if (skip_word(at, words[i].spellings)) {
      *token = words[i].token;
      if (token->kind == TOKEN_LABEL)
        skip_word(at, ": .");
      return TRUE;
    }
  }
  return FALSE;
}

/* The number of tokens, or 0 if the text holds anything else. */
static guint
scan(const char *plain, char decimal_mark, Token *tokens)
{
  const char *at = plain + strspn(plain, " ");
  guint n = 0;

  for (; *at != '\0'; at += strspn(at, " "), n++) {
    gboolean after_digit = at > plain && g_ascii_isdigit(at[-1]);

    if (n == MAX_TOKENS)
      return 0;
    tokens[n] = (Token){TOKEN_NUMBER};
    if (!scan_word(&at, &tokens[n]) && !scan_number(&at, after_digit, decimal_mark, &tokens[n]))
      return 0;
  }
  return n;
}

/* Navigational warnings run the fields together: 5238S 05952W, or with seconds. */
static guint
unpack_fields(const Token *number, Axis axis, double *fields)
{
  guint n_degree_digits = axis == AXIS_LAT ? 2 : 3;
  guint n = number->n_whole_digits == n_degree_digits + 2   ? 2
            : number->n_whole_digits == n_degree_digits + 4 ? 3
                                                            : 1;

  fields[n - 1] = number->value;
  for (guint i = n - 1; i > 0; i--) {
    fields[i - 1] = floor(fields[i] / 100);
    fields[i] -= 100 * fields[i - 1];
  }
  return n;
}

/* Degrees, and perhaps minutes and seconds. */
static gboolean
read_magnitude(const Token *numbers, guint n, Coordinate *coordinate)
{
  double fields[3] = {0};

  if (n == 0 || n > G_N_ELEMENTS(fields) || numbers[0].joiner != 0)
    return FALSE;
  for (guint i = 0; i < n; i++) {
    const Token *number = &numbers[i];

    if (number->kind != TOKEN_NUMBER || (number->mark != 0 && number->mark != unit_marks[i]) ||
        (number->has_fraction && i + 1 < n) ||
        (number->sign != 0 && (i > 0 || coordinate->has_hemisphere)) ||
        (number->joiner == '-' && !coordinate->has_hemisphere))
      return FALSE;
    fields[i] = number->value;
  }
  if (n == 1 && coordinate->has_hemisphere && numbers[0].mark == 0)
    n = unpack_fields(&numbers[0], coordinate->axis, fields);

  coordinate->n_numbers = n;
  coordinate->has_degree_mark = numbers[0].mark != 0;
  coordinate->overflows = fields[1] >= 60 || fields[2] >= 60;
  coordinate->value_deg = fields[0] + fields[1] / 60 + fields[2] / 3600;
  return TRUE;
}

static gboolean
read_coordinate(const Token *tokens, guint n, Coordinate *coordinate)
{
  const Token *hemisphere = NULL;

  *coordinate = (Coordinate){0};
  if (n > 0 && tokens[0].kind == TOKEN_LABEL) {
    coordinate->axis = tokens++->axis;
    n--;
  }
  if (n > 0 && tokens[0].kind == TOKEN_HEMISPHERE)
    hemisphere = tokens++;
  else if (n > 0 && tokens[n - 1].kind == TOKEN_HEMISPHERE)
    hemisphere = &tokens[n - 1];
  if (hemisphere != NULL) {
    if (coordinate->axis != AXIS_NONE && coordinate->axis != hemisphere->axis)
      return FALSE;
    coordinate->axis = hemisphere->axis;
    coordinate->has_hemisphere = TRUE;
    n--;
  }
  if (!read_magnitude(tokens, n, coordinate))
    return FALSE;
  if ((hemisphere != NULL ? hemisphere : tokens)->sign < 0)
    coordinate->value_deg = 0 - coordinate->value_deg;
  return TRUE;
}

static gboolean
make_a_pair(const Coordinate *a, const Coordinate *b, gboolean separated)
{
  if (a->axis != AXIS_NONE || b->axis != AXIS_NONE)
    return a->axis != AXIS_NONE && b->axis != AXIS_NONE && a->axis != b->axis;
  if (a->has_degree_mark && b->has_degree_mark)
    return TRUE;
  /* Otherwise "52°38" would pass for two coordinates. */
  return a->n_numbers == b->n_numbers && (separated || a->has_degree_mark == b->has_degree_mark);
}

static void
collect_readings(const char *plain, char decimal_mark, Readings *readings)
{
  Token tokens[MAX_TOKENS];
  guint n = scan(plain, decimal_mark, tokens);

  for (guint cut = 1; cut < n; cut++) {
    gboolean separated = tokens[cut].kind == TOKEN_SEPARATOR;
    guint second = separated ? cut + 1 : cut;
    PolPosition position;
    Coordinate a, b;

    if (!read_coordinate(tokens, cut, &a) || !read_coordinate(tokens + second, n - second, &b) ||
        !make_a_pair(&a, &b, separated))
      continue;
    position = a.axis == AXIS_LON ? (PolPosition){b.value_deg, a.value_deg}
                                  : (PolPosition){a.value_deg, b.value_deg};
    if (readings->n_distinct == 0 || position.lat_deg != readings->position.lat_deg ||
        position.lon_deg != readings->position.lon_deg)
      readings->n_distinct++;
    readings->position = position;
    readings->overflows = a.overflows || b.overflows;
  }
}

gboolean
pol_position_parse(const char *text, PolPosition *position, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *plain = to_plain_text(valid);
  Readings readings = {0};

  collect_readings(plain, '.', &readings);
  collect_readings(plain, ',', &readings);

  if (readings.n_distinct == 0) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” is not a position. Write it as 52°38.1'S 059°52.8'W or -52.63,-59.88."),
                valid);
  } else if (readings.n_distinct > 1) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” can be read in more than one way. Write it as 52°38.1'S 059°52.8'W or "
                  "-52.63,-59.88."),
                valid);
  } else if (readings.overflows) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("In “%s”, minutes and seconds must be less than 60."), valid);
  } else if (fabs(readings.position.lat_deg) > 90) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("In “%s”, the latitude is more than 90°. The latitude comes first."), valid);
  } else if (fabs(readings.position.lon_deg) > 180) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("In “%s”, the longitude is more than 180°. Give it as east or west."), valid);
  } else {
    *position = (PolPosition){readings.position.lat_deg, pol_wrap_lon(readings.position.lon_deg)};
    return TRUE;
  }
  return FALSE;
}

/* Rounds once, to tenths of a minute, so that 59.96' carries into the degrees. */
static char *
format_angle(double angle_deg, int n_degree_digits, char positive, char negative)
{
  long tenths = lround(fabs(angle_deg) * 600);
  gboolean is_negative = angle_deg < 0 && tenths % (180 * 600) != 0;

  return g_strdup_printf("%0*ld°%02ld.%ld'%c", n_degree_digits, tenths / 600, tenths % 600 / 10,
                         tenths % 10, is_negative ? negative : positive);
}

char *
pol_latitude_format(double lat_deg)
{
  return format_angle(lat_deg, 2, 'N', 'S');
}

char *
pol_longitude_format(double lon_deg)
{
  return format_angle(pol_wrap_lon(lon_deg), 3, 'E', 'W');
}

char *
pol_position_format(PolPosition position)
{
  g_autofree char *lat = pol_latitude_format(position.lat_deg);
  g_autofree char *lon = pol_longitude_format(position.lon_deg);

  return g_strconcat(lat, " ", lon, NULL);
}
