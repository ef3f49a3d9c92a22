#include "io/raster/pol-tiff-checks.h"

#include "io/raster/pol-raster-checks.h"

/* Neither LZW nor PackBits, which have no checksums, ever makes so many zeros together. */
#define MAX_PACKED_ZEROS 32

#define MAX_TILES 4000000

#define CLASSIC_TIFF 42
#define TAG_BYTES 12
#define GEO_KEYS_TAG 34735

/* Where a tile lies in the file. Both are 0 if it is not listed. */
typedef struct {
  guint64 start;
  guint64 length;
} Extent;

static guint64
get_figure(GDALRasterBandH band, const char *what, guint column, guint row)
{
  g_autofree char *key = g_strdup_printf("BLOCK_%s_%u_%u", what, column, row);
  const char *text = GDALGetMetadataItem(band, key, "TIFF");

  return text != NULL ? g_ascii_strtoull(text, NULL, 10) : 0;
}

/* A GArray of Extent, for the tiles that hold @block. */
static GArray *
list_tiles(GDALRasterBandH band, PolBlock block)
{
  GArray *tiles = g_array_new(FALSE, FALSE, sizeof(Extent));
  int wide, high;

  GDALGetBlockSize(band, &wide, &high);
  for (guint row = block.row / high; row * high < block.row + block.height; row++)
    for (guint i = block.column / wide;
         i * wide < block.column + block.width && tiles->len < MAX_TILES; i++)
      g_array_append_vals(
          tiles, &(Extent){get_figure(band, "OFFSET", i, row), get_figure(band, "SIZE", i, row)},
          1);
  return tiles;
}

static guint
read_number(const guint8 *bytes, gsize at, int n_bytes)
{
  guint number = (guint)pol_read_big_endian(bytes + at, n_bytes);

  return bytes[0] == 'M' ? number : GUINT32_SWAP_LE_BE(number) >> (32 - 8 * n_bytes);
}

/* Whether the first directory, unless it is a BigTIFF's, has keys of a coordinate system that are
 * all zeros. */
static gboolean
has_wiped_keys(const guint8 *bytes, gsize size)
{
  gsize at = read_number(bytes, 2, 2) == CLASSIC_TIFF ? read_number(bytes, 4, 4) : size;
  guint n_tags = at + 2 <= size ? read_number(bytes, at, 2) : 0;

  for (at += 2; n_tags > 0 && at + TAG_BYTES <= size; n_tags--, at += TAG_BYTES) {
    gsize keys = read_number(bytes, at + 8, 4);

    if (read_number(bytes, at, 2) == GEO_KEYS_TAG)
      return keys + 2 > size || read_number(bytes, keys, 2) == 0;
  }
  return FALSE;
}

gboolean
pol_check_tiff_index(GDALDatasetH dataset, GBytes *file, GError **error)
{
  gsize size;
  const guint8 *bytes = g_bytes_get_data(file, &size);

  if (has_wiped_keys(bytes, size))
    return pol_refuse_as_damaged(error);
  if (size < POL_LONG_RUN_BYTES ||
      !pol_has_zero_run(bytes + size - POL_LONG_RUN_BYTES, POL_LONG_RUN_BYTES, POL_LONG_RUN_BYTES))
    return TRUE;

  PolBlock whole = {0, 0, GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset)};
  g_autoptr(GArray) tiles =
      list_tiles(GDALGetRasterBand(dataset, GDALGetRasterCount(dataset)), whole);
  gboolean has_gaps = FALSE;
  guint64 end = 0;

  for (guint i = 0; i < tiles->len; i++) {
    Extent tile = g_array_index(tiles, Extent, i);

    has_gaps |= tile.start == 0 || tile.length == 0;
    end = MAX(end, tile.start + tile.length);
  }
  return !has_gaps || end + POL_LONG_RUN_BYTES > size || pol_refuse_as_damaged(error);
}

gboolean
pol_check_tiff_tiles(GDALRasterBandH band, GBytes *file, PolBlock block)
{
  const char *compression =
      GDALGetMetadataItem(GDALGetBandDataset(band), "COMPRESSION", "IMAGE_STRUCTURE");
  gboolean is_unchecked = compression != NULL && pol_matches(compression, "^(LZW|PACKBITS)$");
  g_autoptr(GArray) tiles = is_unchecked ? list_tiles(band, block) : NULL;
  gsize size;
  const guint8 *bytes = g_bytes_get_data(file, &size);

  for (guint i = 0; is_unchecked && i < tiles->len; i++) {
    Extent tile = g_array_index(tiles, Extent, i);

    if (tile.start < size &&
        pol_has_zero_run(bytes + tile.start, MIN(tile.length, size - tile.start), MAX_PACKED_ZEROS))
      return FALSE;
  }
  return TRUE;
}
