#include "io/pol-raster-checks.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"

static gboolean
is_number(const char *word, gsize length)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE * 2] = "";
  char *end;

  if (length >= sizeof text)
    return FALSE;
  memcpy(text, word, length);
  g_strdelimit(text, ",", '.');

  /* GDAL knows these spellings of NaN, and takes the others for 0. */
  if (isnan(g_ascii_strtod(text, &end)))
    return g_str_equal(text, "nan") || g_str_equal(text, "NaN");
  return end == text + length;
}

static gboolean
is_header_key(const char *word, gsize length)
{
  static const char *const keys[] = {"ncols",     "nrows",       "xllcorner", "yllcorner",
                                     "xllcenter", "yllcenter",   "cellsize",  "dx",
                                     "dy",        "nodata_value"};

  for (guint i = 0; i < G_N_ELEMENTS(keys); i++) {
    if (strlen(keys[i]) == length && g_ascii_strncasecmp(word, keys[i], length) == 0)
      return TRUE;
  }
  return FALSE;
}

gboolean
pol_check_ascii_grid(GBytes *file, gsize n_pixels, GError **error)
{
  gsize size;
  const char *text = g_bytes_get_data(file, &size);
  gssize n_values = 0;
  guint line = 1;

  for (gsize at = 0, end; at < size; at = end + 1) {
    for (end = at; end < size && !g_ascii_isspace(text[end]); end++)
      continue;
    if (end > at && n_values <= 0 && is_header_key(text + at, end - at)) {
      n_values--;
    } else if (end > at && is_number(text + at, end - at)) {
      n_values++;
    } else if (end > at) {
      g_set_error(
          error, POL_ERROR, POL_ERROR_UNREADABLE,
          _("Line %u holds something that is not a number. Save it as plain ASCII, with the "
            "NODATA_value for what is missing."),
          line);
      return FALSE;
    }
    line += end < size && text[end] == '\n';
  }
  if (n_values == (gssize)n_pixels)
    return TRUE;
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                      n_values > (gssize)n_pixels
                          ? _("It holds more numbers than its header says.")
                          : _("It is cut short: it holds fewer numbers than its header says."));
  return FALSE;
}

static guint64
read_big_endian(const guint8 *bytes, int n_bytes)
{
  guint64 value = 0;

  for (int i = 0; i < n_bytes; i++)
    value = value << 8 | bytes[i];
  return value;
}

/* After the signature comes a chain of blocks. Each has a count and the next one's offset, and then
 * for every object its tag, number, offset and length. */
gboolean
pol_check_hdf4_is_whole(GBytes *file)
{
  enum {
    HEAD_SIZE = 6,
    ENTRY_SIZE = 12,
    TAG_UNUSED = 1
  };
  gsize size;
  const guint8 *bytes = g_bytes_get_data(file, &size);
  guint64 block = strlen(POL_HDF4_SIGNATURE);

  while (block + HEAD_SIZE <= size) {
    guint64 end = block + HEAD_SIZE + read_big_endian(bytes + block, 2) * ENTRY_SIZE;
    guint64 next = read_big_endian(bytes + block + 2, 4);

    if (end > size)
      return FALSE;
    for (const guint8 *entry = bytes + block + HEAD_SIZE; entry < bytes + end;
         entry += ENTRY_SIZE) {
      guint64 offset = read_big_endian(entry + 4, 4);

      if (read_big_endian(entry, 2) != TAG_UNUSED && offset != G_MAXUINT32 &&
          offset + read_big_endian(entry + 8, 4) > size)
        return FALSE;
    }
    if (next < end)
      return next == 0;
    block = next;
  }
  return FALSE;
}
