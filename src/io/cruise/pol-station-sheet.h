/* A science planner's table of stations, cell by cell as it was typed. Any thread may call. */
#pragma once

#include "io/route/pol-route-headings.h"

typedef struct {
  GPtrArray *headings;
  GPtrArray *rows; /* each a GPtrArray of text, as long as the headings */
  GArray *lines;   /* of guint: where each row is in its file; NULL if it has none */
  PolLayout layout;
} PolStationSheet;

/* With the usual headings, and no rows. */
PolStationSheet *pol_station_sheet_new(void);
void pol_station_sheet_free(PolStationSheet *sheet);

/* A table of text, or the first sheet with positions in a spreadsheet. The error names the file. It
 * is POL_ERROR_UNKNOWN_FORMAT if there is no header that names positions. */
PolStationSheet *pol_station_sheet_read(const char *path, GError **error);

/* @text is as from pol_table_read_text(), or from the next. */
PolStationSheet *pol_station_sheet_parse(const char *text, GError **error);

/* With tabs between the cells. */
char *pol_station_sheet_format(const PolStationSheet *sheet);

/* Whether it has a column of priorities or sections, which only a cruise can use. */
gboolean pol_station_sheet_is_for_cruise(const PolStationSheet *sheet);

/* The first with @role, or POL_NONE. */
guint pol_station_sheet_find_column(const PolStationSheet *sheet, guint role);

/* Returns its index. Its role follows from @heading. */
guint pol_station_sheet_add_column(PolStationSheet *sheet, const char *heading);

/* An empty one, which @sheet owns. */
GPtrArray *pol_station_sheet_insert_row(PolStationSheet *sheet, guint index);

static inline const char *
pol_station_sheet_get(const PolStationSheet *sheet, guint row, guint column)
{
  return ((const GPtrArray *)sheet->rows->pdata[row])->pdata[column];
}

void pol_station_sheet_set(PolStationSheet *sheet, guint row, guint column, const char *text);

/* Fails if it has more rows or columns than a cruise may. */
gboolean pol_station_sheet_check_size(guint n_rows, guint n_columns, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolStationSheet, pol_station_sheet_free)
