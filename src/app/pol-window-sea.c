/* The window's part in the palettes and the ship's own position. */
#include "app/pol-window-private.h"

#include "app/pol-theme.h"

static const char *const light_ids[POL_N_LIGHTS] = {"day", "dusk", "night"};

/* POL_N_LIGHTS if there is none of that name. */
static PolLight
find_light(GVariant *id)
{
  guint light = 0;

  while (light < POL_N_LIGHTS && !g_str_equal(light_ids[light], g_variant_get_string(id, NULL)))
    light++;
  return (PolLight)light;
}

static void
change_palette(GSimpleAction *action, GVariant *id, gpointer data)
{
  PolWindow *self = data;
  PolLight light = find_light(id);

  if (light == POL_N_LIGHTS)
    return;
  g_simple_action_set_state(action, id);
  pol_theme_set(gtk_widget_get_display(GTK_WIDGET(self)), light);
  pol_chart_set_palette(self->chart, pol_palette_for(light));
}

static void
on_own_ship(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  pol_ship_bar_present(POL_WINDOW(data)->ship_bar);
}

void
pol_window_init_sea(PolWindow *self)
{
  static const GActionEntry entries[] = {
      {"palette", NULL, "s", "'day'", change_palette},
      {"own-ship", on_own_ship},
  };

  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  pol_ship_bar_bind(self->ship_bar, self->document, self->scheduler, self->chart);
}
