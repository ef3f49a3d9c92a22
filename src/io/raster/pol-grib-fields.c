#include "io/raster/pol-grib-fields.h"

#include "io/raster/pol-raster-checks.h"

#define END_MARK "7777"
#define MARK_SIZE 4
#define HEAD_SIZE 16 /* of GRIB 2, and the least that a message of GRIB 1 needs */

/* More than this between messages, or after the last, is no heading or padding. */
#define MAX_GAP 1024

/* Only simple packing, or a field that is mostly one value, makes so many zero bytes together. */
#define MAX_PACKED_ZEROS 512

enum {
  SECTION_LOCAL = 2,
  SECTION_PRODUCT = 4,
  SECTION_PACKING = 5,
  SECTION_BITMAP = 6,
  SECTION_DATA = 7,
  BITMAP_AS_BEFORE = 254,
};

gsize
pol_grib_find_message(const guint8 *bytes, gsize size, gsize from)
{
  for (gsize at = from; at + MARK_SIZE <= size; at++) {
    if (memcmp(bytes + at, "GRIB", MARK_SIZE) == 0 &&
        (at + 8 > size || bytes[at + 7] == 1 || bytes[at + 7] == 2))
      return at;
  }
  return size;
}

/* NULL if a section is missing. */
static GBytes *
join_sections(const guint8 *head, const guint8 *const *sections)
{
  g_autoptr(GByteArray) field = g_byte_array_new();

  g_byte_array_append(field, head, HEAD_SIZE);
  for (int i = 1; i <= SECTION_DATA; i++) {
    if (sections[i] != NULL)
      g_byte_array_append(field, sections[i], pol_read_big_endian(sections[i], 4));
    else if (i != SECTION_LOCAL)
      return NULL;
  }
  g_byte_array_append(field, (const guint8 *)END_MARK, MARK_SIZE);

  guint64 length = GUINT64_TO_BE(field->len);

  memcpy(field->data + 8, &length, sizeof length);
  return g_byte_array_free_to_bytes(g_steal_pointer(&field));
}

/* A section holds for the fields after it until it is given again. */
static gboolean
split_edition_2(GBytes *message, GPtrArray *fields)
{
  gsize size;
  const guint8 *bytes = g_bytes_get_data(message, &size);
  const guint8 *sections[SECTION_DATA + 1] = {NULL};
  gsize end = size - MARK_SIZE;
  guint n_before = fields->len;

  for (gsize at = HEAD_SIZE, length; at < end; at += length) {
    length = pol_read_big_endian(bytes + at, 4);
    if (length < 5 || length > end - at || bytes[at + 4] < 1 || bytes[at + 4] > SECTION_DATA)
      return FALSE;

    int number = bytes[at + 4];

    if (number != SECTION_BITMAP || bytes[at + 5] != BITMAP_AS_BEFORE)
      sections[number] = bytes + at;
    if (number != SECTION_DATA)
      continue;

    gboolean alone = fields->len == n_before && at + length == end;
    GBytes *field = alone ? g_bytes_ref(message) : join_sections(bytes, sections);

    if (field == NULL)
      return FALSE;
    g_ptr_array_add(fields, field);
  }
  return fields->len > n_before;
}

/* Whether its sections lie within it: the product, perhaps a grid and a bitmap, and the data. */
static gboolean
is_sound_edition_1(const guint8 *bytes, gsize size)
{
  const guint8 flags = bytes[15];
  const gboolean present[] = {TRUE, flags & 0x80, flags & 0x40, TRUE};
  const gsize least[] = {28, 32, 6, 11};
  gsize at = 8;

  for (guint i = 0; i < G_N_ELEMENTS(present); i++) {
    gsize length = present[i] ? pol_read_big_endian(bytes + at, 3) : 0;

    at += length;
    if ((present[i] && length < least[i]) || at > size - MARK_SIZE)
      return FALSE;
  }
  return TRUE;
}

/* Whether what lies outside the messages is the remains of one. */
static gboolean
is_wreck(const guint8 *gap, gsize size)
{
  for (gsize at = 0; at + MARK_SIZE <= size; at++)
    if (memcmp(gap + at, END_MARK, MARK_SIZE) == 0 && memchr(gap, 0, size) != NULL)
      return TRUE;
  return (size > MAX_GAP && pol_has_zero_run(gap, size, POL_LONG_RUN_BYTES)) ||
         (size > 0 && gap[0] == 'G' && (size < MARK_SIZE || gap[MARK_SIZE - 1] <= 'B') &&
          (size < 2 || gap[1] == 'R' || gap[1] == 0));
}

GPtrArray *
pol_grib_split(GBytes *file)
{
  g_autoptr(GPtrArray) fields = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  gsize size;
  const guint8 *bytes = g_bytes_get_data(file, &size);

  for (gsize end = 0, at, length; end < size; end = at + length) {
    at = pol_grib_find_message(bytes, size, end);
    if (is_wreck(bytes + end, at - end) || (at < size && size - at < HEAD_SIZE))
      return NULL;
    if (at == size)
      break;

    int edition = bytes[at + 7];

    length = edition == 1 ? pol_read_big_endian(bytes + at + 4, 3)
                          : pol_read_big_endian(bytes + at + 8, 8);
    if (length < HEAD_SIZE + MARK_SIZE || length > MIN(size - at, G_MAXINT) ||
        memcmp(bytes + at + length - MARK_SIZE, END_MARK, MARK_SIZE) != 0)
      return NULL;

    g_autoptr(GBytes) message = g_bytes_new_from_bytes(file, at, length);

    if (edition == 1 ? !is_sound_edition_1(bytes + at, length) : !split_edition_2(message, fields))
      return NULL;
    if (edition == 1)
      g_ptr_array_add(fields, g_steal_pointer(&message));
  }
  return g_steal_pointer(&fields);
}

/* In a field of GRIB 2. NULL unless it has at least @least bytes. */
static const guint8 *
find_section(GBytes *field, int number, gsize least)
{
  gsize size;
  const guint8 *bytes = g_bytes_get_data(field, &size);

  for (gsize at = HEAD_SIZE; at < size - MARK_SIZE; at += pol_read_big_endian(bytes + at, 4))
    if (bytes[at + 4] == number && pol_read_big_endian(bytes + at, 4) >= least)
      return bytes + at;
  return NULL;
}

gboolean
pol_grib_get_code(GBytes *field, PolGribCode *code)
{
  const guint8 *bytes = g_bytes_get_data(field, NULL);
  const guint8 *product = bytes[7] == 2 ? find_section(field, SECTION_PRODUCT, 11) : NULL;
  guint64 template = product != NULL ? pol_read_big_endian(product + 7, 2) : G_MAXUINT;

  *code = template == 0 || template == 1 || template == 8 || template == 11
              ? (PolGribCode){bytes[6], product[9], product[10]}
              : (PolGribCode){-1, -1, -1};
  return bytes[7] == 2;
}

static gboolean
bitmap_fits(const guint8 *bitmap, guint64 n_values)
{
  guint64 n_set = 0;

  if (bitmap == NULL || bitmap[5] != 0)
    return TRUE;
  for (gsize i = 6, size = pol_read_big_endian(bitmap, 4); i < size; i++)
    n_set += __builtin_popcount(bitmap[i]);
  /* The last byte may be padded with ones. */
  return n_set >= n_values && n_set < n_values + 8;
}

gboolean
pol_grib_data_is_sound(GBytes *field)
{
  enum {
    COMPLEX = 2,
    DIFFERENCED = 3,
    JPEG_2000 = 40,
    CCSDS = 42,
    OCEAN = 10,
    ICE = 2,
  };
  PolGribCode code;

  if (!pol_grib_get_code(field, &code))
    return TRUE;

  const guint8 *packing = find_section(field, SECTION_PACKING, 11);
  const guint8 *data = find_section(field, SECTION_DATA, 5);

  if (packing == NULL || data == NULL)
    return FALSE;

  guint64 template = pol_read_big_endian(packing + 9, 2);
  gboolean is_dense = template == JPEG_2000 || template == CCSDS ||
                      ((template == COMPLEX || template == DIFFERENCED) &&
                       !(code.discipline == OCEAN && code.category == ICE));

  return bitmap_fits(find_section(field, SECTION_BITMAP, 6), pol_read_big_endian(packing + 5, 4)) &&
         !(is_dense && pol_has_zero_run(data, pol_read_big_endian(data, 4), MAX_PACKED_ZEROS));
}
