/* A chart that stands on its own, with a heading above it and its warnings below. */
#include "render/pol-render.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "render/paper/pol-sheet.h"
#include "render/pol-label.h"
#include "render/pol-marks.h"
#include "render/pol-stops.h"
#include "render/pol-view.h"
#include "voyage/check/pol-findings.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-risk.h"

#define INSET_PX 12
#define GAP_PX 3
#define MAX_LINES 2
#define MAX_WARNINGS 4

#define PAPER_SCALE 2
#define MAX_MARKS 20
#define ROOM_PX 26
#define BESIDE_PX 7
#define CROSS_PX 6

#define MIN_WIDTH_PX 480
#define MIN_HEIGHT_PX 480
#define MAX_SIZE_PX 16384

/* Lines of text, written from the top down. */
typedef struct {
  cairo_t *cr;
  int width;
  double y;
} Column;

static void
add_text(Column *column, PolFont font, PolColour colour, const char *text)
{
  g_autoptr(PangoLayout) label = pol_label_new(column->cr, font, text);

  pango_layout_set_width(label, (column->width - 2 * INSET_PX) * PANGO_SCALE);
  pango_layout_set_single_paragraph_mode(label, TRUE);
  pango_layout_set_height(label, font == POL_FONT_TITLE ? -1 : -MAX_LINES);
  pango_layout_set_ellipsize(label, PANGO_ELLIPSIZE_END);
  pol_label_show(column->cr, label, INSET_PX, column->y, colour);
  column->y += pol_label_get_size(label).y + GAP_PX;
}

static char *
describe_totals(const PolPassage *passage)
{
  PolBudget budget = pol_passage_get_budget(passage);
  g_autofree char *duration = pol_duration_format(budget.elapsed_s);
  g_autofree char *departure = pol_time_format_minute(passage->depart);

  /* Translators: distance, duration, fuel, the ship's name and the time of departure. */
  return g_strdup_printf(_("%.0f NM · %s · %.1f t of fuel · %s, departing %s UTC"),
                         passage->total.distance_m / POL_NM_M, duration,
                         budget.fuel_kg / POL_TONNE_KG,
                         passage->waters != NULL ? pol_waters_get_ship(passage->waters)->name
                                                 : passage->request->ship.name,
                         departure);
}

static void
add_heading(Column *column, const PolPassage *passage)
{
  const PolPalette *palette = pol_palette_get();
  g_autofree char *title = pol_passage_dup_title(passage);
  g_autofree char *totals = describe_totals(passage);
  g_autofree char *risk = pol_describe_co2_and_risk(passage);
  g_autofree char *figures = g_strdup_printf("%s · %s", totals, risk);

  add_text(column, POL_FONT_TITLE, palette->ink, title);
  if (passage->refusal != NULL)
    add_text(column, POL_FONT_STRONG, palette->danger, passage->refusal->text);
  else
    add_text(column, POL_FONT_BODY, palette->ink, figures);
}

char *
pol_describe_given_mesh(const PolGivenMesh *given)
{
  if (given->first == POL_TIME_NONE || given->last == POL_TIME_NONE)
    return g_strdup_printf(_("Undated mesh · %s"), given->name);

  g_autofree char *first = pol_time_format_date(given->first);
  g_autofree char *last = pol_time_format_date(given->last);

  if (g_str_equal(first, last))
    return g_strdup_printf(_("Mesh of %s · %s"), first, given->name);
  return g_strdup_printf(_("Mesh of %s to %s · %s"), first, last, given->name);
}

char *
pol_sheet_describe_ice(const PolPassage *passage)
{
  const PolDataset *data = passage->request->data;
  PolSeaDates dates = passage->sea != NULL ? pol_sea_get_dates(passage->sea) : (PolSeaDates){0};
  g_autoptr(GString) names = g_string_new(NULL);
  g_autofree char *first = NULL;
  g_autofree char *last = NULL;

  if (passage->request->mesh != NULL)
    return pol_describe_given_mesh(passage->request->mesh);
  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);

    if (pol_layer_get_quantity(layer) == POL_QUANTITY_ICE)
      g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", pol_layer_get_name(layer));
  }
  if (names->len == 0)
    return g_strdup(_("No ice data."));
  if (dates.n_grids == 0 || dates.first == POL_TIME_NONE)
    return g_strdup_printf(_("Undated ice: %s."), names->str);
  first = pol_time_format_date(dates.first);
  last = pol_time_format_date(dates.last);
  if (g_str_equal(first, last))
    return g_strdup_printf(_("Ice of %s: %s."), first, names->str);
  return g_strdup_printf(_("Mean ice from %s to %s: %s."), first, last, names->str);
}

/* The files besides the ice's, or NULL. */
static char *
describe_other_data(const PolDataset *data)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(0, NULL, TRUE);
  guint n_layers = pol_dataset_get_n_layers(data);

  for (guint i = 0; i < n_layers + pol_dataset_get_n_areas(data); i++) {
    const PolLayer *layer = i < n_layers ? pol_dataset_get_layer(data, i) : NULL;
    const char *name = layer != NULL
                           ? pol_layer_get_name(layer)
                           : pol_areas_get_name(pol_dataset_get_areas(data, i - n_layers));

    if ((layer == NULL || pol_layer_get_quantity(layer) != POL_QUANTITY_ICE) &&
        !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
      g_ptr_array_add(names, (gpointer)name);
  }

  g_autofree char *list = names->len > 0 ? g_strjoinv(", ", (char **)names->pdata) : NULL;

  return list != NULL ? g_strdup_printf(_("Other data: %s."), list) : NULL;
}

static void
add_footing(Column *column, const PolPassage *passage)
{
  const PolPalette *palette = pol_palette_get();
  guint n_shown = MIN(passage->warnings->len, MAX_WARNINGS);
  guint n_more = passage->warnings->len - n_shown;
  const PolGivenMesh *given = passage->request->mesh;
  g_autofree char *data = pol_sheet_describe_ice(passage);
  g_autofree char *other = describe_other_data(passage->request->data);

  for (guint i = 0; i < n_shown; i++)
    add_text(column, POL_FONT_SMALL, palette->danger,
             g_array_index(passage->warnings, PolWarning, i).text);
  if (n_more > 0) {
    g_autofree char *more =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "There is %u more warning.",
                                    "There are %u more warnings.", n_more),
                        n_more);

    add_text(column, POL_FONT_SMALL, palette->danger, more);
  }
  add_text(column, POL_FONT_SMALL, palette->faint_ink, data);
  if (passage->timeline != NULL)
    add_text(column, POL_FONT_STRONG, palette->ink,
             _("The chart shows the conditions at the departure. The route is planned for those "
               "when she is there."));
  if (other != NULL)
    add_text(column, POL_FONT_SMALL, palette->faint_ink, other);
  if (passage->request->coast != NULL) {
    g_autofree char *credit =
        g_strdup_printf(given != NULL ? _("Coastline, not applied: %s. WGS 84.")
                                      : _("Coast: %s. Depths: ETOPO5 (NOAA). WGS 84."),
                        pol_coast_get_credit(passage->request->coast));

    add_text(column, POL_FONT_SMALL, palette->faint_ink, credit);
  }
  add_text(column, POL_FONT_STRONG, palette->ink,
           _("Polynya is a planning aid and no substitute for official charts."));
}

PolView
pol_sheet_fit_places(const GArray *places, int width, int height)
{
  PolProjection projection =
      pol_projection_choose(&g_array_index(places, PolPosition, 0), places->len);
  PolView view = pol_view_fit(&projection, &g_array_index(places, PolPosition, 0), places->len,
                              width - MIN(width / 4, 160), height);

  view.width = width;
  return view;
}

static PolView
fit_passage(const PolPassage *passage, int width, int height)
{
  g_autoptr(GArray) places = g_array_copy(passage->track);

  for (guint i = 0; i < passage->stops->len; i++)
    g_array_append_val(places, pol_passage_get_stop(passage, i)->asked);
  if (passage->refusal != NULL)
    g_array_append_val(places, passage->refusal->place);
  return pol_sheet_fit_places(places, width, height);
}

void
pol_sheet_paint_chart(cairo_t *cr, const PolPassage *passage, PolShow show, PolView view)
{
  const PolRequest *request = passage->request;
  g_autoptr(GPtrArray) ways = request->mesh == NULL ? pol_request_list_ways(request) : NULL;
  PolScene scene = {.coast = request->coast,
                    .relief = request->mesh == NULL ? request->relief : NULL,
                    .sea = passage->sea,
                    .waters = pol_passage_get_chart(passage),
                    .show = show,
                    .given = request->mesh,
                    .ship = &request->ship,
                    .ways = ways,
                    .lines = pol_lines_of(passage)};

  cairo_rectangle(cr, 0, 0, view.width, view.height);
  cairo_clip(cr);
  pol_render_base(cr, &view, &scene);
  pol_render_graticule(cr, &view, (PolPoint){0});
  pol_render_names(cr, &view, &scene);
  pol_render_scale(cr, &view, scene.notation);
  pol_render_credit(cr, &view, scene.coast);
  pol_render_legend(cr, &view, &scene, FALSE);
  pol_render_track(cr, &view, passage->mesh_optimal, POL_TRACK_MESH_OPTIMAL);
  pol_render_track(cr, &view, passage->track,
                   passage->refusal != NULL ? POL_TRACK_REFUSED : POL_TRACK_ROUTE);
  pol_render_fixed_sections(cr, &view, passage);
  pol_render_notes(cr, &view, passage);
}

/* Adds @pixel to @taken, of PolPoint, unless it would crowd one of those. */
static gboolean
take_room(GArray *taken, PolPoint pixel)
{
  for (guint i = 0; i < taken->len; i++) {
    PolPoint other = g_array_index(taken, PolPoint, i);

    if (hypot(other.x - pixel.x, other.y - pixel.y) < ROOM_PX)
      return FALSE;
  }
  g_array_append_val(taken, pixel);
  return TRUE;
}

/* As in the RTZ file, and as many as leave the route in sight. The user's own come first. */
static void
paint_numbers(cairo_t *cr, const PolView *view, const PolPassage *passage)
{
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(PolPoint));

  for (guint i = 0; i < passage->stops->len; i++) {
    const PolStop *stop = pol_passage_get_stop(passage, i);
    PolPoint pixel = pol_view_to_pixel(view, stop->position);

    if (pol_view_holds(view, pixel, 0) && take_room(taken, pixel))
      pol_render_waypoint(cr, pixel, stop->turn + 1,
                          g_array_index(passage->request->waypoints, PolWaypoint, i).name, FALSE);
  }
  for (guint i = 0; i < passage->track->len; i++) {
    PolPoint pixel = pol_view_to_pixel(view, g_array_index(passage->track, PolPosition, i));
    g_autofree char *text = g_strdup_printf("%u", i + 1);
    g_autoptr(PangoLayout) label = pol_label_new(cr, POL_FONT_SMALL, text);

    if (pol_view_holds(view, pixel, 0) && take_room(taken, pixel))
      pol_label_show_backed(cr, label, pixel.x + BESIDE_PX, pixel.y + BESIDE_PX,
                            pol_palette_get()->ink);
  }
}

/* Black within white, to show on anything and in grey. */
static void
stroke_boldly(cairo_t *cr)
{
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_set_line_width(cr, 6.5);
  cairo_stroke_preserve(cr);
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_set_line_width(cr, 2.5);
  cairo_stroke(cr);
}

/* In grey, the route's own colour is the sea's. */
static void
blacken_route(cairo_t *cr, const PolView *view, const GArray *legs)
{
  cairo_new_path(cr);
  for (guint i = 0; i < legs->len; i++) {
    const PolLeg *leg = &g_array_index(legs, PolLeg, i);
    PolPoint turn = pol_view_to_pixel(view, leg->to);

    pol_view_walk_leg(view, leg->from, leg->to, ROOM_PX, pol_add_chord, cr);
    if (legs->len <= MAX_MARKS) {
      cairo_new_sub_path(cr);
      cairo_arc(cr, turn.x, turn.y, 2, 0, 2 * G_PI);
    }
  }
  stroke_boldly(cr);
}

static void
cross_dangers(cairo_t *cr, const PolView *view, const GArray *findings)
{
  guint n_dangers = pol_findings_count_dangers(findings);
  PolPoint last = {INFINITY, INFINITY};

  for (guint i = 0; i < n_dangers; i++) {
    PolPoint at = pol_view_to_pixel(view, g_array_index(findings, PolFinding, i).from);

    /* Crosses that overlap look like something else. */
    if (hypot(at.x - last.x, at.y - last.y) < 3 * CROSS_PX)
      continue;
    last = at;
    cairo_move_to(cr, at.x - CROSS_PX, at.y - CROSS_PX);
    cairo_line_to(cr, at.x + CROSS_PX, at.y + CROSS_PX);
    cairo_move_to(cr, at.x - CROSS_PX, at.y + CROSS_PX);
    cairo_line_to(cr, at.x + CROSS_PX, at.y - CROSS_PX);
  }
  stroke_boldly(cr);
}

/* As one picture, since printers are slow over a coast's many points and patterns. */
void
pol_render_paper_chart(cairo_t *cr, const PolPassage *passage, const GArray *findings,
                       const GArray *places, int width, int height)
{
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, width * PAPER_SCALE, height * PAPER_SCALE);
  cairo_t *painter = cairo_create(image);
  PolView view = places != NULL ? pol_sheet_fit_places(places, width, height)
                                : fit_passage(passage, width, height);

  cairo_scale(painter, PAPER_SCALE, PAPER_SCALE);
  pol_sheet_paint_chart(painter, passage, POL_SHOW_DEFAULT, view);
  blacken_route(painter, &view, passage->legs);
  paint_numbers(painter, &view, passage);
  cross_dangers(painter, &view, findings);
  cairo_destroy(painter);

  cairo_save(cr);
  cairo_scale(cr, 1.0 / PAPER_SCALE, 1.0 / PAPER_SCALE);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_rectangle(cr, 0, 0, width * PAPER_SCALE, height * PAPER_SCALE);
  cairo_fill_preserve(cr);
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_stroke(cr);
  cairo_restore(cr);
  cairo_surface_destroy(image);
}

static void
paint_sheet(cairo_t *cr, const PolPassage *passage, PolShow show, int width, int height)
{
  Column heading = {cr, width, INSET_PX}, footing = {cr, width, height};
  int top, bottom;

  pol_set_colour(cr, pol_palette_get()->paper, 1);
  cairo_paint(cr);
  add_heading(&heading, passage);
  top = (int)heading.y + INSET_PX / 2;

  /* Written first below the sheet's edge, to measure it. */
  add_footing(&footing, passage);
  bottom = height - ((int)footing.y - height) - INSET_PX * 3 / 2;
  footing.y = bottom + INSET_PX;
  add_footing(&footing, passage);

  cairo_translate(cr, 0, top);

  PolView view = fit_passage(passage, width, bottom - top);

  pol_sheet_paint_chart(cr, passage, show, view);
  pol_render_stops(cr, &view, passage);
}

cairo_status_t
pol_append_bytes(void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(closure, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *
pol_render_png(const PolPassage *passage, PolShow show, int width, int height, GError **error)
{
  g_autoptr(GByteArray) png = g_byte_array_new();
  cairo_surface_t *image;
  cairo_status_t status;
  cairo_t *cr;

  if (width < MIN_WIDTH_PX || height < MIN_HEIGHT_PX || MAX(width, height) > MAX_SIZE_PX) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("A chart must measure from %d × %d to %d × %d pixels."), MIN_WIDTH_PX,
                MIN_HEIGHT_PX, MAX_SIZE_PX, MAX_SIZE_PX);
    return NULL;
  }
  image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  cr = cairo_create(image);
  paint_sheet(cr, passage, show, width, height);
  status = cairo_status(cr);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_write_to_png_stream(image, pol_append_bytes, png);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("The chart could not be drawn: %s"),
                cairo_status_to_string(status));
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&png));
}
