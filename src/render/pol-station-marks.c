#include "render/pol-station-marks.h"

#include <math.h>

#include "render/pol-label.h"
#include "render/pol-view.h"

#define RADIUS_PX 3.5
#define MAX_NAME_PX 140
#define N_DIRECTIONS 8
#define MAX_NAMES 150
#define IN_ROW_PX 30

static void
clear_mark(gpointer mark)
{
  g_free(((PolStationMark *)mark)->name);
}

GArray *
pol_station_marks_new(void)
{
  GArray *marks = g_array_new(FALSE, FALSE, sizeof(PolStationMark));

  g_array_set_clear_func(marks, clear_mark);
  return marks;
}

void
pol_station_marks_add(GArray *marks, const char *name, PolPosition position, gboolean is_hollow)
{
  g_array_append_vals(marks, &(PolStationMark){g_strdup(name), position, is_hollow}, 1);
}

static void
paint_mark(cairo_t *cr, PolPoint pixel, gboolean is_hollow, cairo_region_t *taken)
{
  const PolPalette *palette = pol_palette_of(cr);
  int reach = (int)ceil(RADIUS_PX);

  pol_fill_disc(cr, pixel, RADIUS_PX + 1, palette->paper);
  pol_fill_disc(cr, pixel, RADIUS_PX, palette->ink);
  if (is_hollow)
    pol_fill_disc(cr, pixel, RADIUS_PX - 1.2, palette->paper);
  cairo_region_union_rectangle(
      taken,
      &(cairo_rectangle_int_t){(int)pixel.x - reach, (int)pixel.y - reach, 2 * reach, 2 * reach});
}

static void
paint_name(cairo_t *cr, const PolView *view, const PolStationMark *mark, gboolean may_lead,
           cairo_region_t *taken)
{
  static const double distances_px[] = {9, 22, 38};
  static const int eighths[N_DIRECTIONS] = {0, 4, 7, 3, 1, 5, 6, 2};
  const PolPalette *palette = pol_palette_of(cr);
  g_autoptr(PangoLayout) label = pol_label_new(cr, POL_FONT_SMALL, mark->name);
  PolPoint pixel = pol_view_to_pixel(view, mark->position), size;

  pango_layout_set_single_paragraph_mode(label, TRUE);
  pango_layout_set_auto_dir(label, FALSE);
  pango_layout_set_width(label, MAX_NAME_PX * PANGO_SCALE);
  pango_layout_set_ellipsize(label, PANGO_ELLIPSIZE_END);
  size = pol_label_get_size(label);
  for (gsize i = 0; i < N_DIRECTIONS * (may_lead ? G_N_ELEMENTS(distances_px) : 1); i++) {
    double angle = eighths[i % N_DIRECTIONS] * G_PI / 4,
           distance_px = distances_px[i / N_DIRECTIONS];
    PolPoint near = {pixel.x + distance_px * cos(angle), pixel.y + distance_px * sin(angle)};
    PolPoint corner = {near.x + size.x * (round(cos(angle)) - 1) / 2,
                       near.y + size.y * (round(sin(angle)) - 1) / 2};
    cairo_rectangle_int_t room = {(int)corner.x - 2, (int)corner.y, (int)size.x + 4, (int)size.y};

    if (!pol_view_holds(view, corner, 0) ||
        !pol_view_holds(view, (PolPoint){corner.x + size.x, corner.y + size.y}, 0) ||
        cairo_region_contains_rectangle(taken, &room) != CAIRO_REGION_OVERLAP_OUT)
      continue;
    cairo_region_union_rectangle(taken, &room);
    cairo_move_to(cr, pixel.x + RADIUS_PX * cos(angle), pixel.y + RADIUS_PX * sin(angle));
    cairo_line_to(cr, near.x, near.y);
    pol_set_colour(cr, palette->ink, 1);
    cairo_stroke(cr);
    pol_label_show_backed(cr, label, corner.x, corner.y,
                          mark->is_hollow ? palette->faint_ink : palette->ink);
    return;
  }
}

/* Whether it lies close between the one before it and the next, as within a section. */
static gboolean
is_in_row(const PolView *view, const GPtrArray *marks, guint index)
{
  PolPoint at[3];

  if (index == 0 || index + 1 == marks->len)
    return FALSE;
  for (guint i = 0; i < 3; i++)
    at[i] =
        pol_view_to_pixel(view, ((const PolStationMark *)marks->pdata[index - 1 + i])->position);

  double before_px = hypot(at[1].x - at[0].x, at[1].y - at[0].y);
  double after_px = hypot(at[2].x - at[1].x, at[2].y - at[1].y);

  return before_px < IN_ROW_PX && fabs(after_px - before_px) < before_px / 4;
}

void
pol_render_station_marks(cairo_t *cr, const PolView *view, const GArray *marks)
{
  g_autoptr(GPtrArray) shown = g_ptr_array_new();
  cairo_region_t *taken = cairo_region_create();

  cairo_save(cr);
  cairo_new_path(cr);
  cairo_set_line_width(cr, 0.7);
  for (guint i = 0; marks != NULL && i < marks->len; i++) {
    PolStationMark *mark = &g_array_index(marks, PolStationMark, i);
    PolPoint pixel = pol_view_to_pixel(view, mark->position);
    const PolStationMark *first = shown->len > 0 ? shown->pdata[0] : NULL;

    if (!pol_view_holds(view, pixel, 0))
      continue;
    paint_mark(cr, pixel, mark->is_hollow, taken);
    /* A port that she comes back to is named once. */
    if (mark->name != NULL && *mark->name != '\0' &&
        (first == NULL || !g_str_equal(first->name, mark->name)))
      g_ptr_array_add(shown, mark);
  }
  for (int in_row = FALSE, n_tried = 0; in_row <= TRUE; in_row++)
    for (guint i = 0; i < shown->len && n_tried < MAX_NAMES; i++)
      if (is_in_row(view, shown, i) == in_row) {
        paint_name(cr, view, shown->pdata[i], !in_row, taken);
        n_tried++;
      }
  cairo_restore(cr);
  cairo_region_destroy(taken);
}
