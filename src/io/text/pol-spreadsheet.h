/* Excel's .xlsx and OpenDocument's .ods, through GDAL, as tables of text. */
#pragma once

#include <glib.h>

typedef struct {
  char *name;
  char *text; /* as pol_table_read_text() gives it, with tabs between the cells */
} PolSheetText;

/* The sheets (of PolSheetText) of the ZIP @file that are not empty; none if it is no spreadsheet.
 * An error gives the cause, but not the file. */
GPtrArray *pol_spreadsheet_read(GBytes *file, GError **error);
