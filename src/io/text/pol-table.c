#include "io/text/pol-table.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/text/pol-text-stream.h"

#define MAX_TABLE_MB 16
#define MAX_TITLE_ROWS 100

static void
clear_row(gpointer row)
{
  g_strfreev(((PolRow *)row)->cells);
}

void
pol_table_free(PolTable *table)
{
  g_array_unref(table->rows);
  g_strfreev(table->headings);
  g_free(table);
}

char *
pol_table_read_text(GInputStream *stream, gboolean *guessed, GCancellable *cancellable,
                    GError **error)
{
  static const char *const plain[][2] = {{"\r\n", "\n"},  {"\r", "\n"},   {"\u00A0", " "},
                                         {"\u202F", " "}, {"\u200B", ""}, {"\uFEFF", ""},
                                         {"\x1A", ""}};
  gsize size, most = (gsize)MAX_TABLE_MB << 20;
  g_autofree char *bytes = g_malloc(most + 1);
  g_autofree char *text = NULL;

  if (!g_input_stream_read_all(stream, bytes, most + 1, &size, cancellable, error))
    return NULL;
  if (memchr(bytes, 0, size) != NULL) {
    g_set_error_literal(
        error, POL_ERROR, POL_ERROR_UNREADABLE,
        pol_text_is_wiped(bytes, size)
            ? _("It is damaged or cut short. Download or copy it again.")
            : _("It is neither JSON nor a table of text. Save a spreadsheet as CSV."));
    return NULL;
  }
  if (size > most) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("A table may have at most %d MB."),
                MAX_TABLE_MB);
    return NULL;
  }
  bytes[size] = '\0';
  text = pol_text_decode(bytes, guessed);
  for (guint i = 0; i < G_N_ELEMENTS(plain); i++) {
    g_autoptr(GString) changed = g_string_new(NULL);
    const char *at = text;

    /* g_string_replace() moves the rest of the text at every match. */
    for (; *at != '\0'; at++) {
      if (strncmp(at, plain[i][0], strlen(plain[i][0])) != 0) {
        g_string_append_c(changed, *at);
        continue;
      }
      g_string_append(changed, plain[i][1]);
      at += strlen(plain[i][0]) - 1;
    }
    g_free(text);
    text = g_strdup(changed->str);
  }
  return g_steal_pointer(&text);
}

/* A quotation mark is special only at the start, since it also stands for seconds of arc. */
static char *
read_cell(PolCursor *cursor)
{
  GString *cell = g_string_new(NULL);
  const char *at = cursor->at + strspn(cursor->at, " ");

  if (*at == '"') {
    for (at++; *at != '\0' && (*at != '"' || at[1] == '"'); at += 1 + (*at == '"')) {
      cursor->line += *at == '\n';
      g_string_append_c(cell, *at == '\n' && !cursor->keeps_breaks ? ' ' : *at);
    }
    cursor->is_unclosed = *at == '\0';
    at += *at == '"';
  }
  for (; *at != '\0' && *at != '\n' && *at != cursor->separator; at++)
    g_string_append_c(cell, *at);
  cursor->at = at;
  return g_strstrip(g_string_free(cell, FALSE));
}

GPtrArray *
pol_table_read_row(PolCursor *cursor)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
  char end;

  do {
    g_ptr_array_add(cells, read_cell(cursor));
    end = *cursor->at;
    cursor->at += end != '\0';
  } while (end == cursor->separator);
  cursor->line++;
  cursor->has_no_end = end == '\0';
  cursor->n_cells = cells->len;
  while (cells->len > 0 && *(char *)cells->pdata[cells->len - 1] == '\0')
    g_ptr_array_set_size(cells, (int)cells->len - 1);
  return cells;
}

static gboolean
is_heading(const char *cell, const PolColumn *column)
{
  g_autofree char *name = g_strchomp(g_strndup(cell, strcspn(cell, "([")));

  for (guint i = 0; column->names[i] != NULL; i++)
    if (g_ascii_strcasecmp(name, column->names[i]) == 0)
      return TRUE;
  return FALSE;
}

/* Whether @row is a header. Sets where each column is in it, or else to its length. */
static gboolean
match_header(const GPtrArray *row, const PolColumn *columns, guint n_columns, guint *places)
{
  for (guint i = 0; i < n_columns; i++) {
    places[i] = 0;
    while (places[i] < row->len && !is_heading(row->pdata[places[i]], &columns[i]))
      places[i]++;
    if (places[i] == row->len && columns[i].is_needed)
      return FALSE;
  }
  return TRUE;
}

/* Leaves @cursor after the header, with the separator that reveals it. */
static GPtrArray *
find_header(const char *text, const PolColumn *columns, guint n_columns, PolCursor *cursor,
            guint *places, GError **error)
{
  g_autoptr(GString) needed = g_string_new(NULL);

  for (const char *separator = ",;\t|"; *separator != '\0'; separator++) {
    *cursor = (PolCursor){text, 1, *separator};
    while (*cursor->at != '\0' && cursor->line <= MAX_TITLE_ROWS) {
      g_autoptr(GPtrArray) row = pol_table_read_row(cursor);

      if (match_header(row, columns, n_columns, places))
        return g_steal_pointer(&row);
    }
  }
  for (guint i = 0; i < n_columns; i++)
    if (columns[i].is_needed)
      g_string_append_printf(needed, "%s%s", needed->len > 0 ? ", " : "", columns[i].names[0]);
  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("It is neither JSON nor a table whose header has these columns: %s."), needed->str);
  return NULL;
}

static gboolean
check_header(const GPtrArray *header, const PolColumn *columns, guint n_columns,
             const guint *places, GError **error)
{
  for (guint i = 0; i < n_columns; i++) {
    for (guint j = places[i] + 1; j < header->len; j++) {
      if (is_heading(header->pdata[j], &columns[i])) {
        g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                    _("There are two columns for “%s”. Remove one."), columns[i].names[0]);
        return FALSE;
      }
    }
  }
  return TRUE;
}

gboolean
pol_table_check_row(const GPtrArray *row, const GPtrArray *header, PolCursor *cursor, guint line,
                    GError **error)
{
  gboolean is_short = cursor->n_cells < header->len && row->len > 0;
  gboolean is_cut = is_short && cursor->has_no_end && cursor->has_full_row && !cursor->is_ragged;

  cursor->has_full_row |= !is_short && row->len > 0;
  cursor->is_ragged |= is_short;
  if (cursor->is_unclosed)
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("Line %u: A quotation mark is never closed."), line);
  else if (row->len > header->len)
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("Line %u: There are more values than columns. Put quotation marks round a value "
                  "that holds “%c”."),
                line, cursor->separator);
  else if (is_cut)
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("Line %u: The file seems to be cut short, since this last row has fewer columns "
                  "than all the others. If it is whole, end it with a line break."),
                line);
  return !cursor->is_unclosed && row->len <= header->len && !is_cut;
}

static char **
pick_cells(const GPtrArray *row, const guint *places, guint n_columns)
{
  char **cells = g_new0(char *, n_columns + 1);

  for (guint i = 0; i < n_columns; i++)
    cells[i] = g_strdup(places[i] < row->len ? row->pdata[places[i]] : "");
  return cells;
}

PolTable *
pol_table_read(GInputStream *stream, const PolColumn *columns, guint n_columns,
               GCancellable *cancellable, GError **error)
{
  gboolean guessed = FALSE;
  g_autofree char *text = pol_table_read_text(stream, &guessed, cancellable, error);
  g_autofree guint *places = g_new0(guint, n_columns);
  g_autofree guint *spare = g_new0(guint, n_columns);
  g_autoptr(GPtrArray) header = NULL;
  g_autoptr(PolTable) table = g_new(PolTable, 1);
  PolCursor cursor;

  *table = (PolTable){g_array_new(FALSE, FALSE, sizeof(PolRow)), NULL, guessed};
  g_array_set_clear_func(table->rows, clear_row);
  header = text != NULL ? find_header(text, columns, n_columns, &cursor, places, error) : NULL;
  if (header == NULL || !check_header(header, columns, n_columns, places, error))
    return NULL;
  table->headings = pick_cells(header, places, n_columns);
  while (*cursor.at != '\0') {
    PolRow row = {cursor.line};
    g_autoptr(GPtrArray) cells = pol_table_read_row(&cursor);

    if (!pol_table_check_row(cells, header, &cursor, row.line, error))
      return NULL;
    /* Files that were joined repeat their header. */
    if (cells->len == 0 || (match_header(cells, columns, n_columns, spare) &&
                            memcmp(spare, places, n_columns * sizeof(guint)) == 0))
      continue;
    row.cells = pick_cells(cells, places, n_columns);
    g_array_append_val(table->rows, row);
  }
  table->has_no_end = cursor.has_no_end;
  return g_steal_pointer(&table);
}

double
pol_table_parse_number(const char *cell)
{
  g_autoptr(GString) text = g_string_new(cell);
  double number;
  char *end;

  g_string_replace(text, "−", "-", 1);
  g_string_replace(text, ",", ".", 1);
  number = g_ascii_strtod(text->str, &end);
  return end != text->str && *end == '\0' && isfinite(number) && strpbrk(cell, "xX") == NULL
             ? number
             : NAN;
}
