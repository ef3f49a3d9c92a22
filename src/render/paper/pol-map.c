#include "render/paper/pol-map.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "render/paper/pol-sheet.h"
#include "render/pol-label.h"
#include "render/pol-render.h"

/* The chart's pixels are of the size that makes its small text about 7 points. */
#define PIXELS_PER_MM 4.4
#define DOTS_PER_PIXEL (300 / 25.4 / PIXELS_PER_MM)
#define POINTS_PER_PIXEL (72 / 25.4 / PIXELS_PER_MM)
#define INSET_PX 6

const char *const pol_map_endings[] = {".png", ".svg", ".pdf", NULL};

typedef struct {
  const PolMap *map;
  const PolPassage *passage;
  const GArray *marks;
  int width;
  int height;
} Drawing;

GArray *
pol_study_list_station_marks(const PolStudy *study)
{
  GArray *marks = pol_station_marks_new();

  for (guint i = 0; i < study->rows->len; i++) {
    PolPosition position = {pol_study_get_number(study, i, "latitude"),
                            pol_study_get_number(study, i, "longitude")};

    if (fabs(position.lat_deg) <= 90 && isfinite(position.lon_deg) &&
        g_strcmp0(pol_study_get_text(study, i, "ship"), pol_study_get_text(study, 0, "ship")) == 0)
      pol_station_marks_add(marks, pol_study_get_text(study, i, "name"), position,
                            pol_study_get_number(study, i, "dropped") == 1);
  }
  return marks;
}

gboolean
pol_map_validate(const PolMap *map, GError **error)
{
  return pol_check_range(map->width_mm, POL_MAP_LEAST_MM, POL_MAP_MOST_MM,
                         _("The map’s width in millimetres"), error) &&
         pol_check_range(map->height_mm, POL_MAP_LEAST_MM, POL_MAP_MOST_MM,
                         _("The map’s height in millimetres"), error);
}

static PolView
choose_view(const Drawing *drawing, int height)
{
  PolView view = drawing->map->view;
  g_autoptr(GArray) places = g_array_copy(drawing->passage->track);
  PolPoint centre;

  for (guint i = 0; i < drawing->marks->len; i++)
    g_array_append_val(places, g_array_index(drawing->marks, PolStationMark, i).position);
  if (view.width == 0)
    return pol_sheet_fit_places(places, drawing->width, height);
  centre = (PolPoint){view.origin.x + view.width / 2.0 / view.pixels_per_unit,
                      view.origin.y + view.height / 2.0 / view.pixels_per_unit};
  view.pixels_per_unit *= fmin((double)drawing->width / view.width, (double)height / view.height);
  view.width = drawing->width;
  view.height = height;
  view.origin = (PolPoint){centre.x - view.width / 2.0 / view.pixels_per_unit,
                           centre.y - view.height / 2.0 / view.pixels_per_unit};
  return view;
}

static cairo_surface_t *
new_picture(int width, int height)
{
  cairo_surface_t *picture = cairo_image_surface_create(
      CAIRO_FORMAT_RGB24, (int)round(width * DOTS_PER_PIXEL), (int)round(height * DOTS_PER_PIXEL));

  cairo_surface_set_device_scale(picture, DOTS_PER_PIXEL, DOTS_PER_PIXEL);
  return picture;
}

static void
paint_chart(cairo_t *cr, const Drawing *drawing, int height)
{
  PolView view = choose_view(drawing, height);
  cairo_surface_t *picture = new_picture(view.width, view.height);
  cairo_t *painter = cairo_create(picture);

  pol_sheet_paint_chart(painter, drawing->passage, drawing->map->show, view);
  cairo_destroy(painter);
  cairo_set_source_surface(cr, picture, 0, 0);
  cairo_rectangle(cr, 0, 0, view.width, view.height);
  cairo_fill_preserve(cr);
  pol_set_colour(cr, pol_palette_get()->ink, 1);
  cairo_set_line_width(cr, 1);
  cairo_stroke_preserve(cr);
  cairo_clip(cr);
  cairo_surface_destroy(picture);
  pol_render_station_marks(cr, &view, drawing->marks);
}

static char *
describe_basis(const Drawing *drawing)
{
  g_autofree char *ice = pol_sheet_describe_ice(drawing->passage);
  GString *text = g_string_new(ice);
  gboolean has_hollow = FALSE;

  for (guint i = 0; i < drawing->marks->len; i++)
    has_hollow |= g_array_index(drawing->marks, PolStationMark, i).is_hollow;
  if (pol_request_is_synthetic(drawing->passage->request))
    g_string_append_printf(text, " %s", _("SYNTHETIC ICE: for training only."));
  if (has_hollow)
    g_string_append_printf(text, " %s", _("Open circles are stations that are left out."));
  g_string_append_printf(text, " %s", _("Not for navigation."));
  return g_string_free(text, FALSE);
}

static PangoLayout *
new_text(cairo_t *cr, const Drawing *drawing, PolFont font, const char *text)
{
  PangoLayout *label = pol_label_new(cr, font, text);

  pango_layout_set_width(label, (drawing->width - 2 * INSET_PX) * PANGO_SCALE);
  pango_layout_set_single_paragraph_mode(label, TRUE);
  pango_layout_set_height(label, -3);
  pango_layout_set_ellipsize(label, PANGO_ELLIPSIZE_END);
  return label;
}

static cairo_status_t
paint(cairo_surface_t *surface, const Drawing *drawing, double scale)
{
  cairo_t *cr = cairo_create(surface);
  const char *words = drawing->map->title != NULL ? drawing->map->title : "";
  g_autofree char *basis = describe_basis(drawing);
  cairo_status_t status;

  cairo_scale(cr, scale, scale);

  g_autoptr(PangoLayout) title = new_text(cr, drawing, POL_FONT_TITLE, words);
  g_autoptr(PangoLayout) foot = new_text(cr, drawing, POL_FONT_SMALL, basis);
  int top = *words != '\0' ? (int)pol_label_get_size(title).y + 2 * INSET_PX : 0;
  int bottom = drawing->height - (int)pol_label_get_size(foot).y - 2 * INSET_PX;

  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  pol_label_show(cr, title, INSET_PX, INSET_PX, pol_palette_get()->ink);
  pol_label_show(cr, foot, INSET_PX, bottom + INSET_PX, pol_palette_get()->ink);
  cairo_translate(cr, 0, top);
  paint_chart(cr, drawing, bottom - top);
  status = cairo_status(cr);
  cairo_destroy(cr);
  return status;
}

static cairo_status_t
write_file(const Drawing *drawing, PolMapFormat format, GByteArray *file)
{
  double width_pt = drawing->width * POINTS_PER_PIXEL,
         height_pt = drawing->height * POINTS_PER_PIXEL;
  cairo_surface_t *surface =
      format == POL_MAP_PNG ? new_picture(drawing->width, drawing->height)
      : format == POL_MAP_SVG
          ? cairo_svg_surface_create_for_stream(pol_append_bytes, file, width_pt, height_pt)
          : cairo_pdf_surface_create_for_stream(pol_append_bytes, file, width_pt, height_pt);
  cairo_status_t status;

  if (format == POL_MAP_SVG)
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
  status = paint(surface, drawing, format == POL_MAP_PNG ? 1 : POINTS_PER_PIXEL);
  if (status == CAIRO_STATUS_SUCCESS && format == POL_MAP_PNG)
    status = cairo_surface_write_to_png_stream(surface, pol_append_bytes, file);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  return status;
}

GBytes *
pol_map_render(const PolMap *map, const PolPassage *passage, const GArray *marks,
               PolMapFormat format, GError **error)
{
  g_autoptr(GByteArray) file = g_byte_array_new();
  g_autoptr(GArray) stops = pol_station_marks_new();
  cairo_status_t status;

  if (!pol_map_validate(map, error))
    return NULL;
  for (guint i = 0; i < passage->stops->len; i++)
    pol_station_marks_add(stops, pol_passage_get_stop(passage, i)->name,
                          pol_passage_get_stop(passage, i)->asked, FALSE);
  status = write_file(&(Drawing){map, passage, marks != NULL && marks->len > 0 ? marks : stops,
                                 (int)round(map->width_mm * PIXELS_PER_MM),
                                 (int)round(map->height_mm * PIXELS_PER_MM)},
                      format, file);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(g_steal_pointer(&file));
  g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("The chart could not be drawn: %s"),
              cairo_status_to_string(status));
  return NULL;
}
