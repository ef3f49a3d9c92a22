/* Tables of text, as people and spreadsheets save them: with commas, semicolons, tabs or bars
 * between the values, any line ending, blank rows, and a title above the header. */
#pragma once

#include <gio/gio.h>

typedef struct {
  const char *const *names; /* the usual one first, up to NULL; case and a unit do not matter */
  gboolean is_needed;
} PolColumn;

typedef struct {
  guint line;   /* from 1 */
  char **cells; /* trimmed UTF-8, one for each column asked for; empty where there is none */
} PolRow;

typedef struct {
  GArray *rows;    /* of PolRow */
  char **headings; /* as written, one for each column asked for; empty where there is none */
  gboolean guessed_charset; /* it was not Unicode, and was taken as Windows-1252 */
  gboolean has_no_end;      /* no line break follows its last row */
} PolTable;

/* Reads @stream, from pol_text_stream_open(). The header is the first row with all the needed
 * columns. Other columns are ignored. */
PolTable *pol_table_read(GInputStream *stream, const PolColumn *columns, guint n_columns,
                         GCancellable *cancellable, GError **error);
void pol_table_free(PolTable *table);

/* The steps of that, for tables that are laid out more freely. */
typedef struct {
  const char *at;
  guint line;
  char separator;
  gboolean keeps_breaks; /* within a cell; otherwise they become spaces */
  gboolean is_unclosed;  /* the text ended inside quotation marks */
  gboolean has_no_end;   /* no line break follows the last row that was read */
  guint n_cells;         /* of that row, with the empty ones at its end */
  gboolean has_full_row; /* among those checked */
  gboolean is_ragged;    /* some of those had fewer cells than the header */
} PolCursor;

/* UTF-8 with every line ending as "\n", and spreadsheets' odd spaces as plain ones. */
char *pol_table_read_text(GInputStream *stream, gboolean *guessed, GCancellable *cancellable,
                          GError **error);

/* The next row's trimmed cells, without the empty ones at its end. */
GPtrArray *pol_table_read_row(PolCursor *cursor);

/* Fails if @row, just read from @line, was left unclosed, is longer than @header, or is a last one
 * that was cut short. */
gboolean pol_table_check_row(const GPtrArray *row, const GPtrArray *header, PolCursor *cursor,
                             guint line, GError **error);

/* A cell with a decimal point or comma and no unit, or else NaN. */
double pol_table_parse_number(const char *cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTable, pol_table_free)
