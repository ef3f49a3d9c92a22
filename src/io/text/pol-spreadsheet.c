#include "io/text/pol-spreadsheet.h"

#include <cpl_conv.h>
#include <gdal.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "base/pol-time.h"
#include "io/pol-archive.h"
#include "io/pol-gdal.h"
#include "io/raster/pol-raster.h"
#include "io/text/pol-table.h"

#define MAX_UNPACKED_MB 64
#define MAX_SHEETS 100
#define MAX_CELLS 4000000

/* Excel on a Mac may count its dates from 1904, which GDAL does not notice. */
#define DAYS_TO_1904 1462

typedef struct {
  const char *ending; /* NULL if it is no spreadsheet */
  gboolean is_from_1904;
  gint64 n_cells; /* so far */
} Book;

static void
sheet_free(gpointer data)
{
  g_free(((PolSheetText *)data)->name);
  g_free(((PolSheetText *)data)->text);
  g_free(data);
}

static gboolean
inspect(const char *name, GBytes *contents, gpointer data, GError **error)
{
  Book *book = data;

  if (g_str_equal(name, "xl/workbook.xml")) {
    g_autofree char *text = g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));

    book->ending = "xlsx";
    book->is_from_1904 = text != NULL && pol_matches(text, "date1904\\s*=\\s*.(1|true)");
  } else if (pol_bytes_start_with(contents, "application/vnd.oasis.opendocument.spreadsheet")) {
    book->ending = "ods";
  }
  return TRUE;
}

/* GDAL writes a date as 2026/01/05. */
static void
append_cell(GString *text, const Book *book, const char *cell, char end)
{
  gboolean is_date = g_ascii_isdigit(*cell) && pol_matches(cell, "^\\d{4}/\\d\\d/\\d\\d");
  g_autofree char *day =
      is_date ? g_strdelimit(g_strndup(cell, strlen("2026/01/05")), "/", '-') : NULL;
  PolTime time;

  g_string_append_c(text, '"');
  if (is_date && pol_time_parse(day, &time, NULL)) {
    g_autofree char *date =
        pol_time_format_date(time + (book->is_from_1904 ? DAYS_TO_1904 * POL_DAY_S : 0));

    g_string_append(text, date);
    cell += strlen(day);
  }
  for (const char *at = cell; *at != '\0'; at++) {
    if (*at == '"')
      g_string_append_c(text, '"');
    g_string_append_c(text, *at);
  }
  g_string_append_printf(text, "\"%c", end);
}

static char *
write_sheet(OGRLayerH layer, Book *book, GError **error)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GInputStream) stream = NULL;
  OGRFeatureH row;

  book->n_cells +=
      OGR_L_GetFeatureCount(layer, TRUE) * OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer));
  if (book->n_cells > MAX_CELLS) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                _("A spreadsheet may have at most %d million cells."), MAX_CELLS / 1000000);
    return NULL;
  }
  for (GIntBig line = 1;
       text->len < (gsize)MAX_UNPACKED_MB << 20 && (row = OGR_L_GetNextFeature(layer)) != NULL;
       line++) {
    /* Empty rows are not given, but a message must name the right one. */
    for (; line < MIN(OGR_F_GetFID(row), MAX_CELLS); line++)
      g_string_append_c(text, '\n');
    for (int i = 0, n = OGR_F_GetFieldCount(row); i < n; i++)
      append_cell(text, book, OGR_F_GetFieldAsString(row, i), i + 1 < n ? '\t' : '\n');
    OGR_F_Destroy(row);
  }
  stream = g_memory_input_stream_new_from_data(text->str, (gssize)text->len, NULL);
  return pol_table_read_text(stream, NULL, NULL, error);
}

static gboolean
read_sheets(GDALDatasetH opened, Book *book, GPtrArray *sheets, GError **error)
{
  for (int i = 0; i < MIN(GDALDatasetGetLayerCount(opened), MAX_SHEETS); i++) {
    OGRLayerH layer = GDALDatasetGetLayer(opened, i);
    g_autofree char *text = write_sheet(layer, book, error);

    if (text == NULL)
      return FALSE;
    if (text[strspn(text, "\"\t\n")] != '\0')
      g_ptr_array_add(sheets, g_memdup2(&(PolSheetText){g_utf8_make_valid(OGR_L_GetName(layer), -1),
                                                        g_steal_pointer(&text)},
                                        sizeof(PolSheetText)));
  }
  if (CPLGetLastErrorType() >= CE_Failure)
    return pol_refuse_as_damaged(error);
  return sheets->len > 0 || pol_refuse(error, _("It is empty."));
}

static gboolean
open_book(GBytes *file, Book *book, GPtrArray *sheets, GError **error)
{
  G_GNUC_UNUSED g_autoptr(PolGdal) gdal = pol_gdal_acquire();
  static guint n_books; /* GDAL remembers what a ZIP holds by its name */
  g_autofree char *path = g_strdup_printf("/vsimem/polynya-book-%u.%s", n_books++, book->ending);
  GDALDatasetH opened;
  gboolean is_read;

  VSIFCloseL(VSIFileFromMemBuffer(path, (GByte *)g_bytes_get_data(file, NULL),
                                  g_bytes_get_size(file), FALSE));
  opened = GDALOpenEx(path, GDAL_OF_VECTOR, (const char *const[]){"XLSX", "ODS", NULL}, NULL, NULL);
  is_read =
      opened != NULL ? read_sheets(opened, book, sheets, error) : pol_refuse_as_damaged(error);
  g_clear_pointer(&opened, GDALClose);
  VSIUnlink(path);
  return is_read;
}

GPtrArray *
pol_spreadsheet_read(GBytes *file, GError **error)
{
  g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func(sheet_free);
  Book book = {0};

  return pol_zip_read(file, "^(xl/.*\\.xml|mimetype|content\\.xml|settings\\.xml)$",
                      MAX_UNPACKED_MB, inspect, &book, error) &&
                 (book.ending == NULL || open_book(file, &book, sheets, error))
             ? g_steal_pointer(&sheets)
             : NULL;
}
