#include "app/pol-preferences.h"

#include "pol-config.h"

/* Programs lie this far below the top of a build folder, as src/app/polynya does. */
#define BUILD_DEPTH 3

/* The schema in the build folder that the program runs from, or NULL. */
static GSettingsSchema *
find_built_schema(void)
{
  g_autofree char *folder = g_file_read_link("/proc/self/exe", NULL);

  for (int i = 0; folder != NULL && i < BUILD_DEPTH; i++) {
    g_autofree char *child = folder;

    folder = g_path_get_dirname(child);

    g_autofree char *resources = g_build_filename(folder, "resources", NULL);
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(resources, NULL, FALSE, NULL);

    if (source != NULL)
      return g_settings_schema_source_lookup(source, POL_APP_ID, FALSE);
  }
  return NULL;
}

/* GLib does not look under every prefix that the program may be installed in. */
static GSettingsSchema *
find_installed_schema(void)
{
  g_autoptr(GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory(
      POL_PKGDATADIR "/../glib-2.0/schemas", NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup(source, POL_APP_ID, FALSE) : NULL;
}

GSettings *
pol_preferences_new(void)
{
  g_autoptr(GSettingsSchema) schema = find_built_schema();

  if (schema == NULL)
    schema = find_installed_schema();
  return schema != NULL ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(POL_APP_ID);
}

PolNotation
pol_preferences_get_notation(GSettings *preferences)
{
  return (PolNotation){g_settings_get_enum(preferences, "distance-unit"),
                       g_settings_get_enum(preferences, "depth-unit"),
                       g_settings_get_enum(preferences, "position-format")};
}

GSettings *
pol_preferences_watch(gpointer owner, GCallback changed)
{
  GSettings *preferences = pol_preferences_new();

  g_signal_connect_object(preferences, "changed", changed, owner, G_CONNECT_SWAPPED);
  /* GSettings promises the signal only for keys that have been read since. */
  pol_preferences_get_notation(preferences);
  return preferences;
}
