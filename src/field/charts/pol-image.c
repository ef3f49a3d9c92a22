#include "field/charts/pol-image.h"

#define N_LEVELS 10

/* Each is half as wide as the one before. */
typedef struct {
  guint32 *pixels;
  gsize width;
  gsize height;
} Level;

struct _PolImage {
  PolPlacement *placement;
  Level levels[N_LEVELS];
};

static void
image_free(gpointer data)
{
  PolImage *image = data;

  for (int i = 0; i < N_LEVELS; i++)
    g_free(image->levels[i].pixels);
  pol_placement_unref(image->placement);
  g_free(image);
}

static guint32
mix(guint32 a, guint32 b)
{
  return a == 0 || b == 0 ? a | b : (a & b) + (((a ^ b) & 0xfefefefe) >> 1);
}

static Level
halve(const Level *level)
{
  Level half = {NULL, (level->width + 1) / 2, (level->height + 1) / 2};

  half.pixels = g_new0(guint32, half.width * half.height);
  for (gsize y = 0; y < half.height; y++) {
    const guint32 *top = level->pixels + 2 * y * level->width;
    const guint32 *bottom = 2 * y + 1 < level->height ? top + level->width : top;

    for (gsize x = 0; x < half.width; x++) {
      gsize left = 2 * x, right = MIN(left + 1, level->width - 1);

      half.pixels[y * half.width + x] =
          mix(mix(top[left], top[right]), mix(bottom[left], bottom[right]));
    }
  }
  return half;
}

void
pol_image_attach(PolAreas *areas, PolPlacement *placement, guint32 *pixels)
{
  PolImage *image = g_new(PolImage, 1);

  image->placement = pol_placement_ref(placement);
  image->levels[0].pixels = pixels;
  image->levels[0].width = pol_placement_get_width(placement);
  image->levels[0].height = pol_placement_get_height(placement);
  for (int i = 1; i < N_LEVELS; i++)
    image->levels[i] = halve(&image->levels[i - 1]);
  pol_areas_attach(areas, image, image_free);
}

const PolPlacement *
pol_image_get_placement(const PolImage *image)
{
  return image->placement;
}

guint32
pol_image_sample(const PolImage *image, PolGridPoint point, double span)
{
  guint i = span >= 1.5 ? g_bit_storage((gulong)MIN(span / 1.5, 1 << (N_LEVELS - 2))) : 0;

  if (!(point.column >= 0 && point.row >= 0 && point.column < (double)image->levels->width &&
        point.row < (double)image->levels->height))
    return 0;
  return image->levels[i]
      .pixels[((gsize)point.row >> i) * image->levels[i].width + ((gsize)point.column >> i)];
}
