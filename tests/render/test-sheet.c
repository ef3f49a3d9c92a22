#include <gio/gio.h>

#include "base/pol-error.h"
#include "render/pol-palette.h"
#include "render/pol-test-scene.h"
#include "support/pol-test.h"
#include "voyage/plan/pol-passage-work.h"

#define WIDTH_PX 900
#define HEIGHT_PX 700

static cairo_status_t
read_bytes(void *stream, unsigned char *data, unsigned int length)
{
  return g_input_stream_read(stream, data, length, NULL, NULL) == length ? CAIRO_STATUS_SUCCESS
                                                                         : CAIRO_STATUS_READ_ERROR;
}

static guint
count_colour(const PolPassage *passage, PolColour colour)
{
  g_autoptr(GBytes) png = pol_render_png(passage, POL_SHOW_DEFAULT, WIDTH_PX, HEIGHT_PX, NULL);
  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(png);
  cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_bytes, stream);
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
  guint count = 0;

  g_assert_cmpint(cairo_image_surface_get_width(image), ==, WIDTH_PX);
  g_assert_cmpint(cairo_image_surface_get_height(image), ==, HEIGHT_PX);
  for (int i = 0; i < WIDTH_PX * HEIGHT_PX; i++)
    count += (pixels[i] & 0xffffff) == colour;
  cairo_surface_destroy(image);
  return count;
}

static void
test_sheet(void)
{
  static const PolPosition turns[] = {{-52.6, -59.9}, {-60, -50}, {-62, -30}};
  const PolPalette *palette = pol_palette_get();
  g_autoptr(PolTestScene) world = pol_test_scene_new(&(PolBox){-62, -60, -52, -30});
  g_autofree char *long_name = g_strnfill(5000, '<');
  const PolStop ends[] = {{long_name, turns[0], turns[0]}, {long_name, turns[2], turns[2]}};
  g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(PolStop));
  g_autoptr(GArray) track = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  g_autoptr(GArray) legs = g_array_new(FALSE, FALSE, sizeof(PolLeg));
  g_autoptr(GArray) warnings = g_array_new(FALSE, FALSE, sizeof(PolWarning));
  g_autoptr(GError) error = NULL;
  PolRefusal refusal = {POL_CLOSED_ICE, 1, {-70, -45}, long_name};
  PolPassage passage = {
      .work = &(PolPassageWork){.chart = world->scene.waters},
      .request = world->request,
      .stops = g_array_append_vals(stops, ends, G_N_ELEMENTS(ends)),
      .track = g_array_append_vals(track, turns, G_N_ELEMENTS(turns)),
      .legs = legs,
      .warnings = warnings,
      .sea = world->scene.sea,
      .waters = world->scene.waters,
  };

  /* However long the text, there is room for the chart. */
  for (int i = 0; i < 50; i++)
    g_array_append_vals(warnings, &(PolWarning){POL_WARNING_SHOAL, long_name}, 1);
  g_assert_cmpuint(count_colour(&passage, palette->route), >, 500);
  g_assert_cmpuint(count_colour(&passage, palette->land), >, 500);

  /* A refusal must not look like a route, however far the ship gets. */
  passage.refusal = &refusal;
  g_assert_cmpuint(count_colour(&passage, palette->route), ==, 0);
  g_array_set_size(track, 0);
  g_assert_cmpuint(count_colour(&passage, palette->danger), >, 100);

  g_assert_null(pol_render_png(&passage, POL_SHOW_DEFAULT, 10, 10, &error));
  g_assert_error(error, POL_ERROR, POL_ERROR_INVALID);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sheet/route-and-refusal", test_sheet);
  return g_test_run();
}
