#include "app/widgets/pol-theme.h"

#define THEME_KEY "pol-theme"

/* Above the user's own style sheet, which knows nothing of the night. */
#define PRIORITY (GTK_STYLE_PROVIDER_PRIORITY_USER + 1)

typedef struct {
  PolLight light;
  GtkCssProvider *provider;
} Theme;

static void
theme_free(gpointer data)
{
  Theme *theme = data;

  g_object_unref(theme->provider);
  g_free(theme);
}

static Theme *
get_theme(GdkDisplay *display)
{
  Theme *theme = g_object_get_data(G_OBJECT(display), THEME_KEY);

  if (theme == NULL) {
    theme = g_new(Theme, 1);
    *theme = (Theme){POL_LIGHT_DAY, gtk_css_provider_new()};
    gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(theme->provider),
                                               PRIORITY);
    g_object_set_data_full(G_OBJECT(display), THEME_KEY, theme, theme_free);
  }
  return theme;
}

/* The style sheet takes its few colours from the palette, so that the two cannot drift apart. */
static char *
write_style(const PolPalette *palette)
{
  /* libadwaita 1.6 derives these from the backgrounds, and no longer reads their names. */
  const char *variables = gtk_check_version(4, 16, 0) != NULL
                              ? ""
                              : ":root { --warning-color: @pol_caution; --error-color: @pol_danger;"
                                " --destructive-color: @pol_danger; --success-color: @pol_accent;"
                                " --accent-color: @pol_accent; }\n";

  return g_strdup_printf("@define-color pol_paper #%06x;\n"
                         "@define-color pol_ink #%06x;\n"
                         "@define-color pol_danger #%06x;\n"
                         "@define-color pol_caution #%06x;\n"
                         "@define-color pol_accent #%06x;\n"
                         "@define-color pol_padding #%06x;\n"
                         "@import url('resource:///org/polynya/Polynya/dim.css');\n%s",
                         palette->paper, palette->ink, palette->danger, palette->mesh_optimal,
                         palette->canal, palette->padding, variables);
}

void
pol_theme_set(GdkDisplay *display, PolLight light)
{
  Theme *theme = get_theme(display);
  gboolean is_day = light == POL_LIGHT_DAY;

  if (light == theme->light)
    return;

  g_autofree char *style = is_day ? g_strdup("") : write_style(pol_palette_for(light));

  theme->light = light;
  gtk_css_provider_load_from_data(theme->provider, style, -1);
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     is_day ? ADW_COLOR_SCHEME_DEFAULT
                                            : ADW_COLOR_SCHEME_FORCE_DARK);
}

static void
load_opaque_style(GdkDisplay *display, GParamSpec *spec, GtkCssProvider *provider)
{
  if (gdk_display_is_composited(display))
    gtk_css_provider_load_from_data(provider, "", -1);
  else
    gtk_css_provider_load_from_resource(provider, "/org/polynya/Polynya/opaque.css");
}

void
pol_theme_follow_compositor(GdkDisplay *display)
{
  g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();

  gtk_style_context_add_provider_for_display(display, GTK_STYLE_PROVIDER(provider),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_signal_connect_object(display, "notify::composited", G_CALLBACK(load_opaque_style), provider,
                          0);
  load_opaque_style(display, NULL, provider);
}
