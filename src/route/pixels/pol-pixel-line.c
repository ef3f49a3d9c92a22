#include "route/pixels/pol-pixel-line.h"

/* Pixels whose prices differ by more than this share are rough. */
#define ROUGH 0.04F

/* Pixels are placed only to some tens of metres, so a leg that grazes an edge may in truth be in
 * either. Where that matters, the line turns this far inside one. */
#define INSET_M 75.0
#define MOST_INSET 0.1 /* of a pixel */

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

static void
add_crossing(PolPixelMap *map, PolPixel pixel, PolGridPoint point, double inset_m,
             GArray *crossings)
{
  const PolPixelRow *row = pol_pixel_map_get_row(map, pixel);
  double inset = MIN(inset_m / (row->width_m * MIN(row->legs->height, 1)), MOST_INSET);
  PolGridPoint inside = {CLAMP(point.column, pixel.column + inset, pixel.column + 1 - inset),
                         CLAMP(point.row, pixel.row + inset, pixel.row + 1 - inset)};
  PolPixelCrossing crossing = {pol_pixel_map_locate(map, pixel, inside),
                               row->width_m * MAX(row->legs->height, 1), find_going(map, pixel)};

  g_array_append_val(crossings, crossing);
}

/* At @point the line leaves the pixel @from for @to. */
static void
add_turn(PolPixelMap *map, PolPixel from, PolGridPoint point, PolPixel to, GArray *crossings)
{
  if (find_going(map, from) == POL_PIXELS_EVEN) {
    add_crossing(map, to, point, 0, crossings);
  } else if (point.column == floor(point.column) && point.row == floor(point.row)) {
    add_crossing(map, from, point, INSET_M, crossings);
    add_crossing(map, to, point, INSET_M, crossings);
  } else {
    gboolean is_cheaper = pol_pixel_map_get_price(map, to) < pol_pixel_map_get_price(map, from);

    add_crossing(map, is_cheaper ? to : from, point, INSET_M, crossings);
  }
}

static GArray *
list_crossings(PolPixelMap *map, const PolPixelStep *steps, guint n)
{
  GArray *crossings = g_array_sized_new(FALSE, FALSE, sizeof(PolPixelCrossing), n);

  add_crossing(map, steps[0].pixel, steps[0].point, 0, crossings);
  /* Round a corner, steps of no length lead through the pixels that meet there. */
  for (guint last = 1, i = 2; i < n; i++) {
    if (!is_same_point(steps[i].point, steps[last].point)) {
      add_turn(map, steps[last].pixel, steps[last].point, steps[i].pixel, crossings);
      last = i;
    }
  }
  add_crossing(map, steps[n - 1].pixel, steps[n - 1].point, 0, crossings);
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
