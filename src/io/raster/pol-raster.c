#include "io/raster/pol-raster.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"

#define MASKED_ZERO_BITS 0x7fc00001

gboolean
pol_refuse(GError **error, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(POL_ERROR, POL_ERROR_UNREADABLE, format, arguments));
  va_end(arguments);
  return FALSE;
}

gboolean
pol_refuse_as_damaged(GError **error)
{
  return pol_refuse(error, _("It is damaged or cut short. Download or copy it again."));
}

void
pol_note(GString *notes, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_autofree char *note = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  if (strstr(notes->str, note) == NULL)
    g_string_append_printf(notes, "%s%s", notes->len > 0 ? "\n" : "", note);
}

gboolean
pol_matches(const char *text, const char *pattern)
{
  return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

gboolean
pol_bytes_start_with(GBytes *bytes, const char *magic)
{
  return g_bytes_get_size(bytes) >= strlen(magic) &&
         memcmp(g_bytes_get_data(bytes, NULL), magic, strlen(magic)) == 0;
}

gboolean
pol_check_grid_size(guint64 width, guint64 height, guint64 limit, GError **error)
{
  const guint64 max_side = 1000000;
  g_autofree char *size =
      g_strdup_printf("%" G_GUINT64_FORMAT " × %" G_GUINT64_FORMAT, width, height);

  if (width == 0 || height == 0)
    return pol_refuse(error, _("Its grid has no pixels."));
  if (width <= max_side && height <= max_side && width * height <= limit)
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("It has %s pixels, and the limit is %u million, or a million along a side. Crop it "
                "to the voyage."),
              size, (guint)(limit / 1000000));
  return FALSE;
}

static char *
copy_text(const char *text)
{
  return g_strstrip(g_utf8_make_valid(text != NULL ? text : "", -1));
}

PolRaster *
pol_raster_new(const PolRaster *model)
{
  PolRaster *raster = g_memdup2(model, sizeof *model);

  raster->variable = copy_text(model->variable);
  raster->standard_name = copy_text(model->standard_name);
  raster->description = copy_text(model->description);
  raster->unit = copy_text(model->unit);
  raster->product = copy_text(model->product);
  raster->metadata = copy_text(model->metadata);
  raster->times = g_array_new(FALSE, FALSE, sizeof(PolTime));
  raster->notes = g_string_new(NULL);
  return raster;
}

static void
free_raster(PolRaster *raster)
{
  raster->free_data(raster->data);
  pol_georeference_clear(&raster->georeference);
  g_free(raster->variable);
  g_free(raster->standard_name);
  g_free(raster->description);
  g_free(raster->unit);
  g_free(raster->product);
  g_free(raster->metadata);
  g_array_unref(raster->times);
  g_string_free(raster->notes, TRUE);
  g_free(raster);
}

GPtrArray *
pol_raster_array_new(void)
{
  return g_ptr_array_new_with_free_func((GDestroyNotify)free_raster);
}

gboolean
pol_raster_prepare(PolRaster *raster, GError **error)
{
  const PolTime undated = POL_TIME_NONE;

  if (raster->prepare != NULL && !raster->prepare(raster, error))
    return FALSE;
  raster->prepare = NULL;
  if (raster->times->len == 0)
    g_array_append_val(raster->times, undated);
  if (raster->tile_width == 0 || raster->tile_height == 0) {
    raster->tile_width = raster->georeference.width;
    raster->tile_height = raster->georeference.height;
  }
  return TRUE;
}

gboolean
pol_raster_read(const PolRaster *raster, guint step, PolBlock block, float *values, GError **error)
{
  return raster->read(raster, step, block, values) || pol_refuse_as_damaged(error);
}

typedef union {
  guint32 bits;
  float value;
} Word;

float
pol_get_masked_zero(void)
{
  return (Word){MASKED_ZERO_BITS}.value;
}

gboolean
pol_is_masked_zero(float value)
{
  return (Word){.value = value}.bits == MASKED_ZERO_BITS;
}
