/* The layouts are those of ESRI's Shapefile Technical Description, and of dBASE III. */
#include "io/vector/pol-shapefile-check.h"

#include "io/raster/pol-raster-checks.h"
#include "io/raster/pol-raster.h"

#define HEADER_SIZE 100
#define LENGTH_AT 24
#define ENTRY_SIZE 8 /* of the index, and of a record's heading */
#define TYPE_SIZE 4
#define COUNTS_AT 36 /* of a shape's parts and points, after its type and its box */
#define LEAST_POLYGON_SIZE 112
#define POLYGON 5 /* the last digit of its types */
#define TABLE_HEADER_SIZE 32

/* NULL if there is none. */
static GBytes *
map_part(const char *path, const char *ending)
{
  for (int capitals = 0; capitals < 2; capitals++) {
    g_autofree char *own = capitals ? g_ascii_strup(ending, -1) : g_strdup(ending);
    g_autofree char *part = g_strdup_printf("%.*s%s", (int)MAX(strlen(path), 3) - 3, path, own);
    g_autoptr(GMappedFile) file =
        g_file_test(part, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(part, FALSE, NULL) : NULL;

    if (file != NULL)
      return g_mapped_file_get_bytes(file);
  }
  return NULL;
}

/* Lengths and offsets count pairs of bytes. */
static guint64
read_length(const guint8 *bytes)
{
  return 2 * pol_read_big_endian(bytes, 4);
}

static guint64
read_little_endian(const guint8 *bytes, int n_bytes)
{
  guint64 value = 0;

  for (int i = n_bytes; i-- > 0;)
    value = value << 8 | bytes[i];
  return value;
}

/* For a record that is too long to be an empty shape. */
static gboolean
has_parts(const guint8 *shape)
{
  guint64 type = read_little_endian(shape, TYPE_SIZE);

  return type != 0 && read_little_endian(shape + COUNTS_AT, 4) != 0 &&
         (type % 10 != POLYGON || read_little_endian(shape + COUNTS_AT + 4, 4) != 0);
}

static gboolean
has_whole_shapes(GBytes *shapes, GBytes *index)
{
  gsize size, index_size;
  const guint8 *bytes = g_bytes_get_data(shapes, &size);
  const guint8 *entries = g_bytes_get_data(index, &index_size);

  if (index_size < HEADER_SIZE || read_length(entries + LENGTH_AT) > index_size)
    return FALSE;
  for (gsize at = HEADER_SIZE; at + ENTRY_SIZE <= read_length(entries + LENGTH_AT);
       at += ENTRY_SIZE) {
    guint64 start = read_length(entries + at), length = read_length(entries + at + 4);

    if (start < HEADER_SIZE || length < TYPE_SIZE || start + ENTRY_SIZE + length > size ||
        read_length(bytes + start + 4) == 0)
      return FALSE;
    if (length >= LEAST_POLYGON_SIZE && !has_parts(bytes + start + ENTRY_SIZE))
      return FALSE;
  }
  return TRUE;
}

/* A few writers pad their texts with zeros, and do so from the first record on. */
static gboolean
has_whole_rows(GBytes *table, guint64 n_shapes)
{
  gsize size;
  const guint8 *bytes = g_bytes_get_data(table, &size);

  if (size < TABLE_HEADER_SIZE)
    return FALSE;

  guint64 n_rows = read_little_endian(bytes + 4, 4);
  guint64 start = read_little_endian(bytes + 8, 2), length = read_little_endian(bytes + 10, 2);

  if (n_rows != n_shapes || length == 0 || start + n_rows * length > size)
    return FALSE;
  for (guint64 i = 0; i < n_rows; i++) {
    const guint8 *row = bytes + start + i * length;

    if (pol_has_zero_run(row, length, length) ||
        (memchr(row, 0, length) != NULL && memchr(bytes + start, 0, length) == NULL &&
         (i + 1 == n_rows ? row[length - 1] : row[length]) == 0))
      return FALSE;
  }
  return TRUE;
}

gboolean
pol_check_shapefile(const char *path, GError **error)
{
  g_autoptr(GBytes) shapes = map_part(path, "shp");
  g_autoptr(GBytes) index = map_part(path, "shx");
  g_autoptr(GBytes) table = map_part(path, "dbf");
  g_autoptr(GBytes) system = map_part(path, "prj");

  if (shapes == NULL || index == NULL)
    return TRUE;
  if (!has_whole_shapes(shapes, index) ||
      (system != NULL &&
       pol_has_zero_run(g_bytes_get_data(system, NULL), g_bytes_get_size(system), 8)))
    return pol_refuse_as_damaged(error);

  guint64 index_size = read_length((const guint8 *)g_bytes_get_data(index, NULL) + LENGTH_AT);

  return table == NULL ||
         has_whole_rows(table, (MAX(index_size, HEADER_SIZE) - HEADER_SIZE) / ENTRY_SIZE) ||
         pol_refuse_as_damaged(error);
}
