#include "io/pol-builtin.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "pol-config.h"

/* Like pol_builtin_find(), but NULL if there is nothing near the program. */
static char *
find_nearby(const char *installed, const char *built)
{
  /* From the program's folder: the bin of any prefix, or one or two deep in the build tree. */
  const char *const places[][2] = {{"../share", installed}, {"..", built}, {"../..", built}};
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname(program) : NULL;

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS(places); i++) {
    g_autofree char *path = g_build_filename(folder, places[i][0], places[i][1], NULL);

    if (g_file_test(path, G_FILE_TEST_EXISTS))
      return g_canonicalize_filename(path, NULL);
  }
  return NULL;
}

char *
pol_builtin_find(const char *installed, const char *built)
{
  g_autofree char *datadir = g_path_get_dirname(POL_PKGDATADIR);
  char *path = find_nearby(installed, built);

  return path != NULL ? path : g_build_filename(datadir, installed, NULL);
}

void
pol_builtin_bind_translations(void)
{
  /* A share/locale near the program is someone else's if ours were configured to go elsewhere. */
  g_autofree char *folder =
      g_str_has_suffix(POL_LOCALEDIR, "/share/locale") ? find_nearby("locale", "po") : NULL;

  bindtextdomain(GETTEXT_PACKAGE, folder != NULL ? folder : POL_LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

static GBytes *
map_file(const char *path, GError **error)
{
  g_autoptr(GError) cause = NULL;
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, &cause);

  if (file == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("The built-in chart cannot be read. Install Polynya again. (%s)"),
                cause->message);
    return NULL;
  }
  return g_mapped_file_get_bytes(file);
}

static void
set_damaged(GError **error, const char *path)
{
  g_autofree char *name = g_filename_display_name(path);

  g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
              _("“%s” is damaged or belongs to another version. Install Polynya again."), name);
}

PolCoast *
pol_builtin_load_coast(GError **error)
{
  g_autofree char *path = pol_builtin_find("polynya/coast.bin", "src/basemap/coast.bin");
  g_autoptr(GBytes) bytes = map_file(path, error);
  PolCoast *coast = bytes != NULL ? pol_coast_new_from_bytes(bytes) : NULL;

  if (bytes != NULL && coast == NULL)
    set_damaged(error, path);
  return coast;
}

PolRelief *
pol_builtin_load_relief(GError **error)
{
  g_autofree char *path = pol_builtin_find("polynya/relief.bin", "src/basemap/relief.bin");
  g_autoptr(GBytes) bytes = map_file(path, error);
  PolRelief *relief = bytes != NULL ? pol_relief_new_from_bytes(bytes) : NULL;

  if (bytes != NULL && relief == NULL)
    set_damaged(error, path);
  return relief;
}

gboolean
pol_builtin_load_world(PolRequest *request, GError **error)
{
  g_autoptr(PolCoast) coast = pol_builtin_load_coast(error);
  g_autoptr(PolRelief) relief = coast != NULL ? pol_builtin_load_relief(error) : NULL;

  if (relief == NULL)
    return FALSE;
  pol_request_set_world(request, coast, relief);
  return TRUE;
}
