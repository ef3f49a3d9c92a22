#include "io/grid/pol-halves.h"

#include "io/grid/pol-variables.h"
#include "io/pol-name-date.h"

static void
clear_half(gpointer half)
{
  g_free(((PolHalf *)half)->path);
  g_free(((PolHalf *)half)->times);
}

static char *
list_times(const PolRaster *raster, const char *path)
{
  g_autofree char *name = g_path_get_basename(path);
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < raster->times->len; i++) {
    PolTime time = g_array_index(raster->times, PolTime, i);

    g_string_append_printf(text, " %" G_GINT64_FORMAT,
                           time != POL_TIME_NONE ? time : pol_find_date(name));
  }
  return g_string_free(text, FALSE);
}

gboolean
pol_halves_add(PolReading *reading, const GPtrArray *rasters, PolDataKind kind, const char *path,
               gboolean is_needed)
{
  PolHalf half = {reading->source, .kind = kind, .is_needed = is_needed};
  PolRaster *raster = pol_find_lone_part(rasters, kind, &half.part);

  if (raster == NULL || !pol_raster_prepare(raster, NULL))
    return FALSE;
  if (reading->halves == NULL) {
    reading->halves = g_array_new(FALSE, FALSE, sizeof(PolHalf));
    g_array_set_clear_func(reading->halves, clear_half);
  }
  half.path = g_strdup(path);
  half.times = list_times(raster, path);
  half.width = raster->georeference.width;
  half.height = raster->georeference.height;
  g_array_append_val(reading->halves, half);
  return TRUE;
}

/* The parts of a staggered pair may differ in size by a pixel. */
static gboolean
go_together(const PolHalf *a, const PolHalf *b)
{
  return a->kind == b->kind && a->part != b->part && g_str_equal(a->times, b->times) &&
         ABS((gint64)a->width - b->width) <= 1 && ABS((gint64)a->height - b->height) <= 1;
}

char *
pol_halves_take_partner(GArray *halves, guint index)
{
  for (guint i = index + 1; i < halves->len; i++) {
    PolHalf *other = &g_array_index(halves, PolHalf, i);

    if (go_together(&g_array_index(halves, PolHalf, index), other)) {
      char *path = g_steal_pointer(&other->path);

      g_array_remove_index(halves, i);
      return path;
    }
  }
  return NULL;
}
