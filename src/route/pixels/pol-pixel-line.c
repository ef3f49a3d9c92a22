#include "route/pixels/pol-pixel-line.h"

/* Pixels whose prices differ by more than this share are rough. */
#define ROUGH 0.04F

/* A leg along an edge is moved this share of a pixel into its own, so that it is plainly there. */
#define INSET 0.01

static PolPixelGoing
find_going(PolPixelMap *map, PolPixel pixel)
{
  float own = pol_pixel_map_get_price(map, pixel), most = 0;

  for (int i = 0; i < 9; i++) {
    PolPixel near = {pixel.column + i % 3 - 1, pixel.row + i / 3 - 1};

    most = MAX(most, fabsf(pol_pixel_map_get_price(map, near) - own));
  }
  return isinf(most) ? POL_PIXELS_CLOSED : most > ROUGH * own ? POL_PIXELS_ROUGH : POL_PIXELS_EVEN;
}

static gboolean
is_same_point(PolGridPoint a, PolGridPoint b)
{
  return a.column == b.column && a.row == b.row;
}

/* Moves two coordinates that are both on one edge of the pixel at @first a little way into it. */
static void
draw_in(double *a, double *b, int first)
{
  if (*a == *b && (*a == first || *a == first + 1))
    *a = *b = *a == first ? first + INSET : first + 1 - INSET;
}

static void
add_crossing(PolPixelMap *map, PolPixel pixel, PolGridPoint point, GArray *crossings)
{
  const PolPixelRow *row = pol_pixel_map_get_row(map, pixel);
  PolPixelCrossing crossing = {pol_pixel_map_locate(map, pixel, point),
                               row->width_m * MAX(row->legs->height, 1), find_going(map, pixel)};

  g_array_append_val(crossings, crossing);
}

static GArray *
list_crossings(PolPixelMap *map, const PolPixelStep *steps, guint n)
{
  GArray *crossings = g_array_sized_new(FALSE, FALSE, sizeof(PolPixelCrossing), n);
  PolGridPoint last = steps[0].point;

  add_crossing(map, steps[0].pixel, last, crossings);
  for (guint i = 1; i + 1 < n; i++) {
    PolGridPoint from = steps[i - 1].point, to = steps[i].point;

    if (is_same_point(from, to))
      continue;
    draw_in(&from.column, &to.column, steps[i].pixel.column);
    draw_in(&from.row, &to.row, steps[i].pixel.row);
    if (!is_same_point(from, last))
      add_crossing(map, steps[i].pixel, from, crossings);
    add_crossing(map, steps[i].pixel, last = to, crossings);
  }
  add_crossing(map, steps[n - 1].pixel, steps[n - 1].point, crossings);
  return crossings;
}

PolPixelLine *
pol_pixel_line_new(PolPixelMap *map, const GArray *steps, double price)
{
  GArray *list = list_crossings(map, (const PolPixelStep *)steps->data, steps->len);
  PolPixelCrossing *crossings = (PolPixelCrossing *)list->data;

  for (guint i = 0; !map->is_reversed && i < list->len / 2; i++) {
    PolPixelCrossing crossing = crossings[i];

    crossings[i] = crossings[list->len - 1 - i];
    crossings[list->len - 1 - i] = crossing;
  }
  crossings[0].point = pol_mercator_from_position(map->given[0]);
  crossings[list->len - 1].point = pol_mercator_from_position(map->given[1]);
  for (guint i = 0; i < list->len; i++)
    crossings[i].point.x =
        pol_mercator_unwrap(crossings[i].point.x, i > 0 ? crossings[i - 1].point.x : 0);
  return g_memdup2(&(PolPixelLine){list, price, price / map->least_per_m}, sizeof(PolPixelLine));
}

void
pol_pixel_line_free(PolPixelLine *line)
{
  g_array_unref(line->crossings);
  g_free(line);
}
