#include "io/vector/pol-iceberg-reader.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "io/pol-name-date.h"
#include "io/polarroute/pol-place-reader.h"
#include "io/text/pol-table.h"
#include "io/text/pol-text-stream.h"

/* The longest on record was 181 NM. */
#define MAX_SIZE_NM 300
#define MAX_STAND_OFF_NM 200
#define MAX_ICEBERGS 20000

enum {
  NAME,
  LAT,
  LON,
  LENGTH,
  WIDTH,
  UPDATED,
  N_COLUMNS
};

static const PolColumn columns[N_COLUMNS] = {
    {(const char *const[]){"Iceberg", "Name", NULL}},
    {(const char *const[]){"Latitude", "Lat", NULL}, TRUE},
    {(const char *const[]){"Longitude", "Lon", "Long", NULL}, TRUE},
    {(const char *const[]){"Length", NULL}, TRUE},
    {(const char *const[]){"Width", NULL}},
    {(const char *const[]){"Last Update", "Last_Update", "Updated", "Date", NULL}},
};

typedef struct {
  double stand_off_m;
  double length_unit_m;
  double width_unit_m;
  gboolean is_day_first;
} Conventions;

static PolTable *
read_table(const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr(GBufferedInputStream) stream = pol_text_stream_open(path, cancellable, error);

  return stream != NULL
             ? pol_table_read(G_INPUT_STREAM(stream), columns, N_COLUMNS, cancellable, error)
             : NULL;
}

gboolean
pol_iceberg_reader_recognise(const char *path)
{
  g_autoptr(PolTable) table = read_table(path, NULL, NULL);

  return table != NULL;
}

/* Leaves @unit_m as it is for a column that is absent. */
static gboolean
read_unit(const char *heading, double *unit_m, GError **error)
{
  static const struct {
    const char *name;
    double size_m;
  } units[] = {{"nm", POL_NM_M}, {"nmi", POL_NM_M}, {"km", 1000}, {"m", 1}};
  g_autofree char *name =
      g_strstrip(g_strdelimit(g_strdup(heading + strcspn(heading, "([")), "([])", ' '));

  for (guint i = 0; i < G_N_ELEMENTS(units); i++) {
    /* A capital M may be a metre or a navigator's mile. */
    if (g_ascii_strcasecmp(name, units[i].name) == 0 && !g_str_equal(name, "M")) {
      *unit_m = units[i].size_m;
      return TRUE;
    }
  }
  if (*heading == '\0')
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("The heading “%s” needs its unit: (NM), (km) or (m)."), heading);
  return FALSE;
}

/* The three numbers of a date that ends in its year, and what is between them, or else 0. */
static char
split_date(const char *cell, int numbers[3])
{
  char separator = cell[strspn(cell, "0123456789")];

  for (int i = 0; i < 3; i++) {
    gsize n_digits = strspn(cell, "0123456789");

    if (n_digits == 0 || n_digits > (i < 2 ? 2 : 4) ||
        (i < 2 && (separator == '\0' || cell[n_digits] != separator)))
      return 0;
    numbers[i] = (int)g_ascii_strtoll(cell, NULL, 10);
    cell += n_digits + (i < 2);
  }
  return separator;
}

/* The list is American, but a spreadsheet may have rewritten its dates. */
static gboolean
has_day_first(const PolTable *table)
{
  for (guint i = 0; i < table->rows->len; i++) {
    int numbers[3];
    char separator = split_date(g_array_index(table->rows, PolRow, i).cells[UPDATED], numbers);

    if (separator != 0 && (numbers[0] > 12 || (separator == '.' && numbers[1] <= 12)))
      return TRUE;
  }
  return FALSE;
}

static gboolean
read_date(const char *cell, gboolean is_day_first, PolTime *time, GError **error)
{
  g_autofree char *dashed = g_strdelimit(g_strdup(cell), "/", '-');
  int numbers[3];

  if (split_date(cell, numbers) != 0)
    *time = pol_time_from_date(numbers[2] + (numbers[2] < 100 ? 2000 : 0),
                               numbers[is_day_first ? 1 : 0], numbers[is_day_first ? 0 : 1]);
  else
    *time = pol_find_date(dashed);
  if (*time != POL_TIME_NONE || *cell == '\0')
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("“%s” is not a date. Write it as 2026-08-27 or 08/27/2026."), cell);
  return FALSE;
}

static gboolean
read_size(const char *cell, double unit_m, double *size_m, GError **error)
{
  *size_m = pol_table_parse_number(cell) * unit_m;
  if (*size_m >= 0 && *size_m <= MAX_SIZE_NM * POL_NM_M)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("“%s” is not an iceberg’s size. Give a number, of at most %d NM."), cell,
              MAX_SIZE_NM);
  return FALSE;
}

static gboolean
read_iceberg(char **cells, const Conventions *conventions, PolIceberg *berg, GError **error)
{
  *berg = (PolIceberg){.width_m = NAN};
  if (*cells[LAT] == '\0' || *cells[LON] == '\0') {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                        _("An iceberg needs both a latitude and a longitude."));
    return FALSE;
  }
  if (!pol_place_reader_read_position(cells[LAT], cells[LON], &berg->centre, error) ||
      !read_size(cells[LENGTH], conventions->length_unit_m, &berg->length_m, error) ||
      (*cells[WIDTH] != '\0' &&
       !read_size(cells[WIDTH], conventions->width_unit_m, &berg->width_m, error)))
    return FALSE;
  berg->radius_m = fmax(berg->length_m, berg->width_m) / 2 + conventions->stand_off_m;
  return read_date(cells[UPDATED], conventions->is_day_first, &berg->time, error);
}

static gboolean
check_count(guint n_rows, GError **error)
{
  if (n_rows == 0)
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                        _("It has a header but no icebergs. It may have been cut short."));
  else if (n_rows > MAX_ICEBERGS)
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("A table may have at most %d icebergs."),
                MAX_ICEBERGS);
  return n_rows > 0 && n_rows <= MAX_ICEBERGS;
}

PolAreas *
pol_iceberg_reader_read(const char *path, double stand_off_m, GCancellable *cancellable,
                        GError **error)
{
  g_autoptr(PolTable) table = read_table(path, cancellable, error);
  g_autofree char *name = g_filename_display_basename(path);
  g_autoptr(PolAreas) areas = pol_areas_new(POL_DATA_ICEBERGS, name, path);
  g_autofree char *note =
      g_strdup_printf(_("Each iceberg closes the water within half its length and %g NM more of "
                        "its listed position. Drift is not allowed for."),
                      stand_off_m / POL_NM_M);
  Conventions conventions = {stand_off_m};
  PolTime latest = POL_TIME_NONE;

  if (table == NULL || !check_count(table->rows->len, error) ||
      !pol_check_range(stand_off_m / POL_NM_M, 0, MAX_STAND_OFF_NM,
                       _("The stand-off in nautical miles"), error) ||
      !read_unit(table->headings[LENGTH], &conventions.length_unit_m, error) ||
      !read_unit(table->headings[WIDTH], &conventions.width_unit_m, error))
    return NULL;
  conventions.is_day_first = has_day_first(table);
  for (guint i = 0; i < table->rows->len; i++) {
    const PolRow *row = &g_array_index(table->rows, PolRow, i);
    g_autofree char *berg_name = g_utf8_normalize(row->cells[NAME], -1, G_NORMALIZE_NFC);
    PolIceberg berg;

    if (!read_iceberg(row->cells, &conventions, &berg, error)) {
      g_prefix_error(error, _("Line %u: "), row->line);
      return NULL;
    }
    pol_areas_add_iceberg(areas, g_strdelimit(berg_name, "\t\r\n\033", ' '), &berg);
    latest = MAX(latest, berg.time);
  }
  pol_areas_add_note(areas, note);
  if (table->has_no_end)
    pol_areas_add_note(areas, _("No line break ends the list, so it may have been cut short."));
  pol_areas_finish(areas, latest != POL_TIME_NONE ? latest : pol_find_date(name));
  return g_steal_pointer(&areas);
}
