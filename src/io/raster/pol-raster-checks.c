#include "io/raster/pol-raster-checks.h"

#include <glib/gi18n-lib.h>
#include <hdf5.h>
#include <math.h>

#include "base/pol-error.h"
#include "io/raster/pol-raster.h"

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

  if (memchr(text, 0, size) != NULL)
    return pol_refuse_as_damaged(error);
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

gboolean
pol_has_zero_run(const guint8 *bytes, gsize size, gsize length)
{
  for (gsize start = 0; start + length <= size;) {
    gsize end = start + length;

    while (end > start && bytes[end - 1] == 0)
      end--;
    if (end == start)
      return TRUE;
    start = end;
  }
  return FALSE;
}

guint64
pol_read_big_endian(const guint8 *bytes, int n_bytes)
{
  guint64 value = 0;

  for (int i = 0; i < n_bytes; i++)
    value = value << 8 | bytes[i];
  return value;
}

static gboolean
refuse_as_linked(GError **error)
{
  return pol_refuse(error, _("It refers to other files, which are never opened. Save it with all "
                             "its data inside."));
}

/* HDF4 stops short of the checksum of what it has deflated. Anything else passes. */
static gboolean
inflates(const guint8 *bytes, gsize size)
{
  g_autoptr(GConverter) zlib = G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB));
  GConverterResult result = G_CONVERTER_CONVERTED;
  guint8 block[16384];
  gsize n_read, n_written;

  if (size < 2 || bytes[0] != 0x78 || pol_read_big_endian(bytes, 2) % 31 != 0)
    return TRUE;
  for (gsize at = 0; result == G_CONVERTER_CONVERTED; at += n_read)
    result = g_converter_convert(zlib, bytes + at, size - at, block, sizeof block,
                                 G_CONVERTER_INPUT_AT_END, &n_read, &n_written, NULL);
  return result == G_CONVERTER_FINISHED;
}

/* After the signature comes a chain of blocks. Each has a count and the next one's offset, and then
 * for every object its tag, number, offset and length. */
gboolean
pol_check_hdf4(GBytes *file, GError **error)
{
  enum {
    HEAD_SIZE = 6,
    ENTRY_SIZE = 12,
    TAG_UNUSED = 1,
    TAG_COMPRESSED = 40,
    TAG_SPECIAL = 0x4000,
    SPECIAL_EXTERNAL = 2,
  };
  gsize size;
  const guint8 *bytes = g_bytes_get_data(file, &size);
  guint64 block = strlen(POL_HDF4_SIGNATURE);

  while (block + HEAD_SIZE <= size) {
    guint64 end = block + HEAD_SIZE + pol_read_big_endian(bytes + block, 2) * ENTRY_SIZE;
    guint64 next = pol_read_big_endian(bytes + block + 2, 4);

    if (end > size)
      break;
    for (const guint8 *entry = bytes + block + HEAD_SIZE; entry < bytes + end;
         entry += ENTRY_SIZE) {
      guint64 tag = pol_read_big_endian(entry, 2);
      guint64 offset = pol_read_big_endian(entry + 4, 4);
      guint64 length = pol_read_big_endian(entry + 8, 4);

      if (tag == TAG_UNUSED || offset == G_MAXUINT32)
        continue;
      if (offset + length > size || (tag == TAG_COMPRESSED && !inflates(bytes + offset, length)))
        return pol_refuse_as_damaged(error);
      if ((tag & TAG_SPECIAL) && offset + 2 <= size &&
          pol_read_big_endian(bytes + offset, 2) == SPECIAL_EXTERNAL)
        return refuse_as_linked(error);
    }
    if (next == 0)
      return TRUE;
    if (next < end)
      break;
    block = next;
  }
  return pol_refuse_as_damaged(error);
}

/* Stops the visit with 1 at a link or a dataset that leads out of the file. */
static herr_t
find_way_out(hid_t group, const char *name, const H5L_info_t *link, void *data)
{
  if (link->type != H5L_TYPE_HARD)
    return link->type != H5L_TYPE_SOFT;

  hid_t object = H5Oopen(group, name, H5P_DEFAULT);
  herr_t found = 0;

  if (object < 0)
    return -1;
  if (H5Iget_type(object) == H5I_DATASET) {
    hid_t storage = H5Dget_create_plist(object);

    found = H5Pget_layout(storage) == H5D_VIRTUAL || H5Pget_external_count(storage) > 0;
    H5Pclose(storage);
  }
  H5Oclose(object);
  return found;
}

gboolean
pol_check_hdf5(const char *path, GError **error)
{
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);

  hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);

  if (file < 0)
    return pol_refuse_as_damaged(error);

  herr_t found = H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, find_way_out, NULL);

  H5Fclose(file);
  return found == 0 || (found > 0 ? refuse_as_linked(error) : pol_refuse_as_damaged(error));
}

/* A place in a classic NetCDF header. Sizes are doubles so that no claim can overflow them. */
typedef struct {
  const guint8 *bytes;
  double size;
  double at; /* beyond @size once anything is amiss */
  int count_size;
  int offset_size;
} Header;

static double
take(Header *header, int n_bytes)
{
  header->at += n_bytes;
  if (header->at > header->size)
    return 0;
  return (double)pol_read_big_endian(header->bytes + (gsize)header->at - n_bytes, n_bytes);
}

static double
pad(double n_bytes)
{
  return 4 * ceil(n_bytes / 4);
}

/* Of things that each take a byte or more of the file. */
static gsize
take_count(Header *header)
{
  double count = take(header, header->count_size);

  if (count > header->size - header->at)
    header->at = INFINITY;
  return header->at <= header->size ? (gsize)count : 0;
}

static gsize
take_list_length(Header *header)
{
  take(header, 4);
  return take_count(header);
}

static void
skip_items(Header *header, double item_size)
{
  double count = (double)take_count(header);

  header->at += pad(count * item_size);
}

static double
take_type_size(Header *header)
{
  static const int sizes[] = {0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8};
  gsize type = (gsize)take(header, 4);

  if (type > 0 && type < G_N_ELEMENTS(sizes))
    return sizes[type];
  header->at = INFINITY;
  return 0;
}

static void
skip_attributes(Header *header)
{
  for (gsize n = take_list_length(header); n > 0 && header->at <= header->size; n--) {
    skip_items(header, 1);
    skip_items(header, take_type_size(header));
  }
}

/* Where the data ends. A dimension of length 0 is that of the records. */
static double
measure_variables(Header *header, const GArray *lengths, double n_records)
{
  double end = 0, first_record_end = 0, record_size = 0, n_bytes_alone = 0;
  guint n_in_record = 0;

  for (gsize n = take_list_length(header); n > 0 && header->at <= header->size; n--) {
    double n_bytes = 1;
    gboolean in_record = FALSE;

    skip_items(header, 1);
    for (gsize rank = take_count(header); rank > 0; rank--) {
      double dim = take(header, header->count_size);
      double length = dim < lengths->len ? g_array_index(lengths, double, (gsize)dim) : INFINITY;

      in_record |= length == 0;
      n_bytes *= fmax(length, 1);
    }
    skip_attributes(header);
    n_bytes *= take_type_size(header);
    take(header, header->count_size);

    double its_end = take(header, header->offset_size) + n_bytes;

    if (in_record) {
      first_record_end = fmax(first_record_end, its_end);
      record_size += pad(n_bytes);
      n_bytes_alone = n_bytes;
      n_in_record++;
    } else {
      end = fmax(end, its_end);
    }
  }
  if (n_records == 0)
    return end;
  return fmax(end, first_record_end +
                       (n_records - 1) * (n_in_record == 1 ? n_bytes_alone : record_size));
}

gboolean
pol_check_classic_netcdf(GBytes *file, GError **error)
{
  const guint8 *bytes = g_bytes_get_data(file, NULL);
  int version = bytes[3];
  Header header = {bytes, (double)g_bytes_get_size(file), 4, version == 5 ? 8 : 4,
                   version == 1 ? 4 : 8};
  g_autoptr(GArray) lengths = g_array_new(FALSE, FALSE, sizeof(double));
  double n_records = take(&header, header.count_size);

  for (gsize n = take_list_length(&header); n > 0 && header.at <= header.size; n--) {
    skip_items(&header, 1);

    double length = take(&header, header.count_size);

    g_array_append_val(lengths, length);
  }
  skip_attributes(&header);

  double end = measure_variables(&header, lengths, n_records);

  return (header.at <= header.size && end <= header.size) || pol_refuse_as_damaged(error);
}
