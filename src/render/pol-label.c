#include "render/pol-label.h"

#include <math.h>

#include "render/pol-render.h"

#define MAX_STORED 512

static const cairo_user_data_key_t store_key;

static PangoLayout *
lay_out(cairo_t *cr, PolFont font, const char *text)
{
  static const char *const fonts[] = {
      [POL_FONT_SMALL] = "Sans 11px",
      [POL_FONT_BODY] = "Sans 13px",
      [POL_FONT_STRONG] = "Sans Bold 12px",
      [POL_FONT_TITLE] = "Sans Bold 19px",
  };
  PangoFontDescription *description = pango_font_description_from_string(fonts[font]);
  PangoLayout *label = pango_cairo_create_layout(cr);
  g_autofree char *valid = g_utf8_make_valid(text, -1);

  pango_layout_set_font_description(label, description);
  pango_font_description_free(description);
  pango_layout_set_text(label, valid, -1);
  return label;
}

GHashTable *
pol_label_store_new(void)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
}

void
pol_label_store_attach(GHashTable *store, cairo_t *cr)
{
  if (g_hash_table_size(store) > MAX_STORED)
    g_hash_table_remove_all(store);
  cairo_set_user_data(cr, &store_key, store, NULL);
}

PangoLayout *
pol_label_new(cairo_t *cr, PolFont font, const char *text)
{
  GHashTable *store = cairo_get_user_data(cr, &store_key);

  if (store == NULL)
    return lay_out(cr, font, text);

  g_autofree char *key = g_strdup_printf("%d %s", font, text);
  PangoLayout *label = g_hash_table_lookup(store, key);

  if (label == NULL) {
    label = lay_out(cr, font, text);
    g_hash_table_insert(store, g_steal_pointer(&key), label);
  }
  return g_object_ref(label);
}

PolPoint
pol_label_get_size(PangoLayout *label)
{
  int width, height;

  pango_layout_get_pixel_size(label, &width, &height);
  return (PolPoint){width, height};
}

void
pol_label_show(cairo_t *cr, PangoLayout *label, double x, double y, PolColour colour)
{
  pol_set_colour(cr, colour, 1);
  cairo_move_to(cr, round(x), round(y));
  pango_cairo_show_layout(cr, label);
  cairo_new_path(cr);
}

void
pol_label_show_backed(cairo_t *cr, PangoLayout *label, double x, double y, PolColour colour)
{
  PolPoint size = pol_label_get_size(label);

  pol_paint_panel(cr, round(x) - 3, round(y) - 1, size.x + 6, size.y + 2, 0.78);
  pol_label_show(cr, label, x, y, colour);
}

void
pol_paint_panel(cairo_t *cr, double x, double y, double width, double height, double alpha)
{
  double radius = MIN(6, height / 4);

  cairo_new_path(cr);
  cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
  cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
  cairo_arc(cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
  cairo_arc(cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
  pol_set_colour(cr, pol_palette_of(cr)->paper, alpha);
  cairo_fill(cr);
}

void
pol_fill_disc(cairo_t *cr, PolPoint centre, double radius_px, PolColour colour)
{
  cairo_new_path(cr);
  cairo_arc(cr, centre.x, centre.y, radius_px, 0, 2 * G_PI);
  pol_set_colour(cr, colour, 1);
  cairo_fill(cr);
}
