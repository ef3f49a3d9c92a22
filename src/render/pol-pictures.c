#include "render/pol-pictures.h"

#include <math.h>

#include "field/charts/pol-image.h"
#include "render/pol-features.h"
#include "render/pol-palette.h"

/* Places in the picture are found at the corners of such blocks, and interpolated. */
#define BLOCK_PX 8

static PolGridPoint
find_point(const PolView *view, const PolImage *image, int x, int y)
{
  return pol_placement_project(pol_image_get_placement(image),
                               pol_view_to_position(view, (PolPoint){x + 0.5, y + 0.5}));
}

static void
paint_block(const PolView *view, const PolImage *image, cairo_surface_t *surface, int left, int top)
{
  PolGridPoint corners[4];
  guint32 *pixels = (guint32 *)cairo_image_surface_get_data(surface);
  int stride = cairo_image_surface_get_stride(surface) / 4, n_outside = 0;
  double span = NAN;

  for (int i = 0; i < 4; i++) {
    corners[i] = find_point(view, image, left + i % 2 * BLOCK_PX, top + i / 2 * BLOCK_PX);
    n_outside += isnan(corners[i].column);
  }
  for (int i = 1; i < 4; i++)
    span = fmin(span, hypot(corners[i].column - corners->column, corners[i].row - corners->row) /
                          BLOCK_PX);
  for (int y = top; n_outside < 4 && y < MIN(top + BLOCK_PX, view->height); y++) {
    for (int x = left; x < MIN(left + BLOCK_PX, view->width); x++) {
      double across = (double)(x - left) / BLOCK_PX, down = (double)(y - top) / BLOCK_PX;
      PolGridPoint point = {0};

      for (int i = 0; i < 4; i++) {
        double weight = (i % 2 == 1 ? across : 1 - across) * (i / 2 == 1 ? down : 1 - down);

        point = (PolGridPoint){point.column + weight * corners[i].column,
                               point.row + weight * corners[i].row};
      }
      pixels[y * stride + x] =
          pol_image_sample(image, n_outside > 0 ? find_point(view, image, x, y) : point, span);
    }
  }
}

static void
paint_picture(cairo_t *cr, const PolView *view, const PolAreas *areas, double opacity)
{
  const PolImage *image = pol_areas_get_attached(areas, POL_DATA_PICTURE);
  double left, top, right, bottom;
  cairo_surface_t *surface;
  cairo_t *dimmer;

  cairo_new_path(cr);
  pol_add_feature(cr, view, pol_areas_get_feature(areas, 0), TRUE);
  cairo_path_extents(cr, &left, &top, &right, &bottom);
  cairo_new_path(cr);
  if (right <= left)
    return;
  surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, view->width, view->height);
  for (int y = (int)fmax(top, 0);
       cairo_image_surface_get_data(surface) != NULL && y < fmin(bottom, view->height);
       y += BLOCK_PX)
    for (int x = (int)fmax(left, 0); x < fmin(right, view->width); x += BLOCK_PX)
      paint_block(view, image, surface, x, y);
  cairo_surface_mark_dirty(surface);
  dimmer = cairo_create(surface);
  cairo_set_operator(dimmer, CAIRO_OPERATOR_ATOP);
  cairo_set_source_rgba(dimmer, 0, 0, 0, pol_palette_of(cr)->picture_shade / 255.0);
  cairo_paint(dimmer);
  cairo_destroy(dimmer);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_paint_with_alpha(cr, opacity);
  cairo_surface_destroy(surface);
}

static int
compare_times(gconstpointer a, gconstpointer b)
{
  PolTime first = pol_areas_get_time(*(PolAreas *const *)a),
          second = pol_areas_get_time(*(PolAreas *const *)b);

  return (first > second) - (first < second);
}

static GPtrArray *
list_pictures(const PolDataset *data)
{
  GPtrArray *pictures = g_ptr_array_new();

  for (guint i = 0; data != NULL && i < pol_dataset_get_n_areas(data); i++)
    if (pol_areas_get_kind(pol_dataset_get_areas(data, i)) == POL_DATA_PICTURE)
      g_ptr_array_add(pictures, pol_dataset_get_areas(data, i));
  g_ptr_array_sort(pictures, compare_times);
  return pictures;
}

void
pol_paint_pictures(cairo_t *cr, const PolView *view, const PolScene *scene)
{
  g_autoptr(GPtrArray) pictures =
      list_pictures(scene->show & POL_SHOW_PICTURES ? pol_sea_get_dataset(scene->sea) : NULL);

  for (guint i = 0; i < pictures->len; i++)
    paint_picture(cr, view, pictures->pdata[i], 1 - scene->picture_fade);
}

const PolAreas *
pol_find_newest_picture(const PolDataset *data)
{
  g_autoptr(GPtrArray) pictures = list_pictures(data);

  return pictures->len > 0 ? pictures->pdata[pictures->len - 1] : NULL;
}
