#include "io/pol-builtin.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "pol-config.h"

/* From the program's folder: installed under any prefix, or one or two deep in the build tree. */
static const char *const nearby_folders[] = {"../share/polynya", "../src/basemap",
                                             "../../src/basemap"};

static char *
find_file(const char *name)
{
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname(program) : NULL;

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS(nearby_folders); i++) {
    g_autofree char *path = g_build_filename(folder, nearby_folders[i], name, NULL);

    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
      return g_canonicalize_filename(path, NULL);
  }
  return g_build_filename(POL_PKGDATADIR, name, NULL);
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
  g_autofree char *path = find_file("coast.bin");
  g_autoptr(GBytes) bytes = map_file(path, error);
  PolCoast *coast = bytes != NULL ? pol_coast_new_from_bytes(bytes) : NULL;

  if (bytes != NULL && coast == NULL)
    set_damaged(error, path);
  return coast;
}

PolRelief *
pol_builtin_load_relief(GError **error)
{
  g_autofree char *path = find_file("relief.bin");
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
