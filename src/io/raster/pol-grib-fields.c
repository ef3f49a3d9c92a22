#include "io/raster/pol-grib-fields.h"

#include "io/raster/pol-raster-checks.h"

#define END_MARK "7777"
#define MARK_SIZE 4
#define HEAD_SIZE 16 /* of GRIB 2, and the least that a message of GRIB 1 needs */

enum {
  SECTION_LOCAL = 2,
  SECTION_PRODUCT = 4,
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

GPtrArray *
pol_grib_split(GBytes *file)
{
  g_autoptr(GPtrArray) fields = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  gsize size;
  const guint8 *bytes = g_bytes_get_data(file, &size);
  gsize length = 0;

  for (gsize at = 0; (at = pol_grib_find_message(bytes, size, at + length)) < size;) {
    if (size - at < HEAD_SIZE)
      return NULL;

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

gboolean
pol_grib_get_code(GBytes *field, PolGribCode *code)
{
  gsize size;
  const guint8 *bytes = g_bytes_get_data(field, &size);

  if (bytes[7] != 2)
    return FALSE;
  *code = (PolGribCode){-1, -1, -1};
  for (gsize at = HEAD_SIZE, length; at < size - MARK_SIZE; at += length) {
    const guint8 *section = bytes + at;

    length = pol_read_big_endian(section, 4);
    if (section[4] != SECTION_PRODUCT || length < 11)
      continue;

    guint64 template = pol_read_big_endian(section + 7, 2);

    if (template == 0 || template == 1 || template == 8 || template == 11)
      *code = (PolGribCode){bytes[6], section[9], section[10]};
  }
  return TRUE;
}
