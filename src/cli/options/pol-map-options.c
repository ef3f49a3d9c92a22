#include "cli/options/pol-map-options.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/options/pol-options.h"
#include "cli/pol-output.h"
#include "render/paper/pol-map.h"
#include "render/paper/pol-sheet.h"
#include "study/cruise/pol-cruise.h"

/* A view is first fitted to this many pixels for each millimetre. */
#define FITTED_PER_MM 4

void
pol_map_options_add(PolMapOptions *options, GOptionContext *context)
{
  const GOptionEntry entries[] = {
      {"map", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->paths,
       N_("Draw a map with the stations, as .png, .svg or .pdf; repeatable"), N_("FILE")},
      {"map-title", 0, 0, G_OPTION_ARG_STRING, &options->title, N_("Its title"), N_("TEXT")},
      {"map-size", 0, 0, G_OPTION_ARG_STRING, &options->size,
       N_("Its width and height in millimetres (default: 170x170)"), N_("WxH")},
      {"map-corner", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->corners,
       N_("A place that it must show; give two or more (default: the whole cruise)"), N_("POS")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

void
pol_map_options_clear(PolMapOptions *options)
{
  g_strfreev(options->paths);
  g_free(options->title);
  g_free(options->size);
  g_strfreev(options->corners);
}

static gboolean
read_map(const PolMapOptions *options, PolMap *map, GError **error)
{
  g_auto(GStrv) sides = g_strsplit(options->size != NULL ? options->size : "", "x", 2);
  g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(PolPosition));

  *map = (PolMap){options->title, POL_MAP_WIDTH_MM, POL_MAP_HEIGHT_MM, POL_SHOW_DEFAULT};
  if (options->size != NULL &&
      (!pol_option_read_number("--map-size", sides[0] != NULL ? sides[0] : "", 1, &map->width_mm,
                               error) ||
       !pol_option_read_number("--map-size", sides[0] != NULL && sides[1] != NULL ? sides[1] : "",
                               1, &map->height_mm, error)))
    return FALSE;
  if (!pol_map_validate(map, error))
    return FALSE;
  for (char **text = options->corners; text != NULL && *text != NULL; text++) {
    PolPosition corner;

    if (!pol_option_read_position("--map-corner", *text, &corner, error))
      return FALSE;
    g_array_append_val(corners, corner);
  }
  if (corners->len > 0)
    map->view = pol_sheet_fit_places(corners, (int)(FITTED_PER_MM * map->width_mm),
                                     (int)(FITTED_PER_MM * map->height_mm));
  return TRUE;
}

gboolean
pol_map_options_check(const PolMapOptions *options, GError **error)
{
  for (char **path = options->paths; path != NULL && *path != NULL; path++)
    if (!pol_output_find_ending(*path, pol_map_endings, &(guint){0}, error) ||
        !pol_output_check_path(*path, error))
      return FALSE;
  return read_map(options, &(PolMap){0}, error);
}

gboolean
pol_map_options_format(const PolMapOptions *options, const PolStudy *study, GPtrArray *paths,
                       GPtrArray *contents, GError **error)
{
  const PolPassage *cruise = pol_study_get_cruise(study);
  g_autoptr(GArray) marks = pol_study_list_station_marks(study);
  PolMap map;

  if (options->paths == NULL || !read_map(options, &map, error))
    return options->paths == NULL;
  if (cruise == NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("There is no cruise to draw."));
    return FALSE;
  }
  for (char **path = options->paths; *path != NULL; path++) {
    guint format = POL_MAP_PNG;
    GBytes *bytes;

    pol_output_find_ending(*path, pol_map_endings, &format, NULL);
    bytes = pol_map_render(&map, cruise, marks, format, error);
    if (bytes == NULL)
      return FALSE;
    g_ptr_array_add(paths, *path);
    g_ptr_array_add(contents, bytes);
  }
  return TRUE;
}
