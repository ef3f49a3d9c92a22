#include "render/figures/pol-egg-picture.h"

#include <math.h>

#include "render/pol-label.h"

#define HALF_WIDTH_PX 52.0
#define HALF_HEIGHT_PX 72.0
#define ROW_PX 30.0
#define COLUMN_PX 27.0
#define OUTSIDE_PX 64.0

#define UNDETERMINED "X"

static char *
write_concentration(int code)
{
  int low = code / 10, high = code % 10;

  if (code == 0 || code == 55 || code == 98)
    return g_strdup("0");
  if (code == 1 || code == 2)
    return g_strdup("<1");
  if (code == 81)
    return g_strdup("8–10");
  if (code == 91 || code == 92)
    return g_strdup(code == 91 ? "9+" : "10");
  if (low > 0 && high == 0)
    return g_strdup_printf("%d", low);
  return low > 0 && high > low ? g_strdup_printf("%d–%d", low, high) : g_strdup(UNDETERMINED);
}

static char *
write_stage(int code)
{
  static const char *const from_80[] = {
      "0", "1", "2",         "3",         "4",         "5",         "6",         "7",
      "8", "9", [11] = "1•", [13] = "4•", [15] = "7•", [16] = "8•", [17] = "9•", [18] = "▲•"};
  int index = code == 0 ? 0 : code - 80;
  gboolean is_known = index >= 0 && index < (int)G_N_ELEMENTS(from_80) && from_80[index] != NULL;

  return g_strdup(is_known ? from_80[index] : UNDETERMINED);
}

static char *
write_form(int code)
{
  /* The oval has one figure for growlers and icebergs, and SIGRID-3 two for pancake ice. */
  if (code <= 10)
    return g_strdup_printf("%d", MIN(code, 9));
  if (code <= 20)
    return g_strdup_printf("~%d", code - 10);
  return g_strdup(code == 22 ? "0" : UNDETERMINED);
}

char *
pol_egg_get_symbol(const PolEgg *egg, PolEggField field)
{
  int code = egg->codes[field];

  /* Some services fill the traces that they do not report with "unknown". */
  if (code < 0 || (field >= POL_EGG_CN && code == POL_EGG_UNKNOWN))
    return g_strdup("");
  if (field <= POL_EGG_CC)
    return write_concentration(code);
  return field >= POL_EGG_FA && field <= POL_EGG_FC ? write_form(code) : write_stage(code);
}

/* Rows count from 0 at the top. */
static void
show_symbol(cairo_t *cr, const PolEgg *egg, PolEggField field, double x, int row)
{
  g_autofree char *symbol = pol_egg_get_symbol(egg, field);
  g_autoptr(PangoLayout) label = pol_label_new(cr, POL_FONT_STRONG, symbol);
  PolPoint size = pol_label_get_size(label);

  cairo_move_to(cr, round(x - size.x / 2), round((row - 1.5) * ROW_PX - size.y / 2));
  pango_cairo_show_layout(cr, label);
}

void
pol_render_egg(cairo_t *cr, const PolEgg *egg)
{
  static const PolEggField rows[] = {POL_EGG_CA, POL_EGG_SA, POL_EGG_FA};
  int n_columns = 1;

  for (int i = 0; i < 9; i++)
    if (egg->codes[rows[i / 3] + i % 3] >= 0)
      n_columns = MAX(n_columns, i % 3 + 1);
  cairo_save(cr);
  cairo_translate(cr, POL_EGG_WIDTH_PX / 2.0, POL_EGG_HEIGHT_PX / 2.0);
  cairo_save(cr);
  cairo_scale(cr, HALF_WIDTH_PX, HALF_HEIGHT_PX);
  cairo_new_path(cr);
  cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
  cairo_restore(cr);
  for (int line = -1; line <= 1; line++) {
    double half_px = HALF_WIDTH_PX * sqrt(1 - pow(line * ROW_PX / HALF_HEIGHT_PX, 2));

    cairo_move_to(cr, -half_px, line * ROW_PX);
    cairo_line_to(cr, half_px, line * ROW_PX);
  }
  cairo_set_line_width(cr, 1.3);
  cairo_stroke(cr);

  show_symbol(cr, egg, POL_EGG_CT, 0, 0);
  for (int row = 0; row < 3; row++)
    for (int column = 0; column < n_columns; column++)
      show_symbol(cr, egg, rows[row] + column, (column - (n_columns - 1) / 2.0) * COLUMN_PX,
                  row + 1);
  show_symbol(cr, egg, POL_EGG_CN, -OUTSIDE_PX, 2);
  show_symbol(cr, egg, POL_EGG_CD, OUTSIDE_PX, 2);
  cairo_restore(cr);
}
