#include "cli/options/pol-way-options.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "cli/options/pol-options.h"
#include "cli/pol-output.h"
#include "geo/pol-units.h"
#include "io/vector/pol-way-reader.h"
#include "voyage/pol-canals.h"

typedef struct {
  char *path; /* or the position of open water */
  PolWayKind kind;
  double figure; /* a reach or a zone's limit, in SI; NaN until it is given */
} WayFile;

static void
clear_file(gpointer file)
{
  g_free(((WayFile *)file)->path);
}

static gboolean
add_file(const char *option, const char *path, gpointer data, GError **error)
{
  PolWayOptions *options = data;
  WayFile file = {g_strdup(path),
                  g_str_equal(option, "--icebreaker") ? POL_WAY_TRACK
                  : g_str_equal(option, "--zone")     ? POL_WAY_ZONE
                                                      : POL_WAY_OPEN,
                  NAN};

  if (options->files == NULL) {
    options->files = g_array_new(FALSE, FALSE, sizeof(WayFile));
    g_array_set_clear_func(options->files, clear_file);
  }
  g_array_append_val(options->files, file);
  pol_output_spare(path, POL_DATA_AVOID);
  return TRUE;
}

static gboolean
set_figure(const char *option, const char *text, gpointer data, GError **error)
{
  GArray *files = ((PolWayOptions *)data)->files;
  WayFile *file = files != NULL ? &g_array_index(files, WayFile, files->len - 1) : NULL;
  gboolean is_reach = g_str_equal(option, "--reach");

  if (file == NULL || (file->kind != POL_WAY_ZONE) != is_reach || !isnan(file->figure)) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("Put %s once after each %s that it is about."), option,
                is_reach ? "--icebreaker" : "--zone");
    return FALSE;
  }
  return pol_option_read_number(option, text, is_reach ? POL_NM_M : POL_KNOT_MPS, &file->figure,
                                error);
}

GOptionGroup *
pol_way_options_get_group(PolWayOptions *options)
{
  const char *title = N_("Icebreakers, zones and canals (each is repeatable):");
  GOptionGroup *group = g_option_group_new("ways", title, title, options, NULL);
  const GOptionEntry entries[] = {
      {"icebreaker", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, add_file,
       N_("An icebreaker’s track: a CSV of waypoints, or GeoJSON lines"), N_("FILE")},
      {"open-water", 0, 0, G_OPTION_ARG_CALLBACK, add_file,
       N_("A place that you know to be free of ice, for 5 NM or the --reach after it"), N_("POS")},
      {"reach", 0, 0, G_OPTION_ARG_CALLBACK, set_figure,
       N_("How far either side of the track before it she is escorted (default: 1.08)"), N_("NM")},
      {"zone", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, add_file,
       N_("Polygons with a speed limit"), N_("PATH")},
      {"zone-speed", 0, 0, G_OPTION_ARG_CALLBACK, set_figure, N_("The limit in the zone before it"),
       N_("KNOTS")},
      {"canal", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->canals,
       N_("A canal that she may use: suez, panama or kiel; none shuts an exercise’s"), N_("NAME")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  g_option_group_add_entries(group, entries);
  return group;
}

void
pol_way_options_clear(PolWayOptions *options)
{
  g_clear_pointer(&options->files, g_array_unref);
  g_clear_pointer(&options->canals, g_strfreev);
}

gboolean
pol_way_options_have_track(const PolWayOptions *options)
{
  for (guint i = 0; options->files != NULL && i < options->files->len; i++)
    if (g_array_index(options->files, WayFile, i).kind == POL_WAY_TRACK)
      return TRUE;
  return FALSE;
}

static gboolean
open_canals(char **names, guint *canals, GError **error)
{
  const char *ids[POL_N_CANALS + 2] = {[POL_N_CANALS] = "none"};

  for (PolCanal canal = 0; canal < POL_N_CANALS; canal++)
    ids[canal] = pol_canal_get_id(canal);
  for (guint i = 0; names != NULL && names[i] != NULL; i++) {
    g_autofree char *name = g_ascii_strdown(names[i], -1);
    guint index = 0;

    if (!pol_option_read_choice("--canal", name, ids, &index, error))
      return FALSE;
    *canals = index < POL_N_CANALS ? *canals | 1U << index : 0;
  }
  return TRUE;
}

static GPtrArray *
read_file(const WayFile *file, GPtrArray *notes, GError **error)
{
  if (file->kind == POL_WAY_TRACK)
    return pol_tracks_read(file->path, isnan(file->figure) ? POL_TRACK_REACH_M : file->figure,
                           notes, NULL, error);
  if (!isnan(file->figure))
    return pol_zones_read(file->path, file->figure, notes, NULL, error);
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                      _("Each zone needs its limit after it, as in --zone FILE --zone-speed 10."));
  return NULL;
}

static gboolean
add_open_water(const WayFile *file, PolRequest *request, GError **error)
{
  PolPosition centre;
  PolWay *way =
      pol_option_read_position("--open-water", file->path, &centre, error)
          ? pol_way_new(POL_WAY_OPEN, NULL, &centre, 1,
                        isnan(file->figure) ? POL_OPEN_WATER_REACH_M : file->figure, 0, error)
          : NULL;

  if (way != NULL)
    g_ptr_array_add(request->ways, way);
  return way != NULL;
}

static gboolean
add_ways(const WayFile *file, PolRequest *request, GPtrArray *notes, GError **error)
{
  GPtrArray *ways = read_file(file, notes, error);

  if (ways == NULL) {
    g_prefix_error(error, "%s: ", file->kind == POL_WAY_TRACK ? "--icebreaker" : "--zone");
    return FALSE;
  }
  g_ptr_array_extend_and_steal(request->ways, ways);
  return TRUE;
}

gboolean
pol_way_options_load(const PolWayOptions *options, PolRequest *request, GPtrArray *notes,
                     GError **error)
{
  if (request->mesh != NULL && (options->files != NULL || options->canals != NULL)) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("--icebreaker, --zone and --canal cannot be applied to the mesh in %s. They need "
                  "data, such as --ice."),
                request->mesh->name);
    return FALSE;
  }
  for (guint i = 0; options->files != NULL && i < options->files->len; i++) {
    const WayFile *file = &g_array_index(options->files, WayFile, i);

    if (file->kind == POL_WAY_OPEN ? !add_open_water(file, request, error)
                                   : !add_ways(file, request, notes, error))
      return FALSE;
  }
  return open_canals(options->canals, &request->settings.canals, error);
}
