/* Drawing the strips. Every meaning has a pattern of its own, so none depends on colour. */
#include "render/paper/pol-strips.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "render/pol-label.h"

#define LEFT_PX 136
#define RIGHT_PX 16
#define TOP_PX 17
#define BOTTOM_PX 34
#define GAP_PX 5
#define HATCH_PX 6
#define TICK_SPACING_PX 70
#define TWO_LABELS_PX 24

typedef struct {
  cairo_t *cr;
  const PolStrips *strips;
  const PolStripsLook *look;
  int width; /* of the plotted part, which begins at LEFT_PX */
} Drawing;

typedef struct {
  PolStrip strip;
  PolStripColumn *columns;
  double top_px;
  double height_px;
  double least;
  double most;
  double limit; /* NaN for none */
} Band;

static double
get_x(const PolStrips *strips, int width, double distance_m)
{
  return LEFT_PX +
         (width - LEFT_PX - RIGHT_PX) * distance_m / fmax(strips->passage->total.distance_m, 1);
}

/* Depth runs down, and by its logarithm, or a shoal would not show beside the ocean. */
static double
get_y(const Band *band, double value)
{
  double share = band->strip == POL_STRIP_DEPTH ? log1p(fmax(value, 0)) / log1p(band->most)
                                                : (band->most - value) / (band->most - band->least);

  return band->top_px + CLAMP(share, 0, 1) * band->height_px;
}

/* The least of 1, 2 and 5 times a power of ten that is at least @value. */
static double
round_up(double value)
{
  double power = pow(10, floor(log10(value)));

  if (value > 2 * power)
    return value > 5 * power ? 10 * power : 5 * power;
  return value > power ? 2 * power : power;
}

static void
choose_range(Band *band, const Drawing *drawing)
{
  const PolShip *ship = pol_waters_get_ship(drawing->strips->passage->waters);
  double least = 0, most = 1;

  band->limit = NAN;
  if (band->strip == POL_STRIP_ICE && ship->max_ice_pct < 100)
    band->limit = ship->max_ice_pct;
  else if (band->strip == POL_STRIP_DEPTH && pol_ship_get_min_depth_m(ship) > 0)
    band->limit =
        pol_ship_get_min_depth_m(ship) / pol_strips_get_unit(drawing->strips, band->strip).size;
  else if (band->strip == POL_STRIP_RIO && ship->ice_class != POL_CLASS_UNKNOWN)
    band->limit = pol_polaris_get_least_rio(ship->ice_class, ship->risk.policy);
  for (int i = 0; i < drawing->width; i++) {
    least = fmin(least, band->columns[i].worst);
    most = fmax(most, band->columns[i].worst);
  }
  most = fmax(most, band->limit);
  band->most = band->strip == POL_STRIP_ICE ? 100 : round_up(most);
  if (band->strip == POL_STRIP_RIO) {
    band->least = 10 * floor((fmin(least, band->limit) - 1) / 10);
    band->most = fmax(POL_RIO_ICE_FREE, 10 * ceil(most / 10));
  }
}

/* The point at the shares @across and @down of the text goes to @at. Returns its size. */
static PolPoint
write_text(const Drawing *drawing, const char *text, PolPoint at, double across, double down)
{
  g_autoptr(PangoLayout) label = pol_label_new(drawing->cr, POL_FONT_SMALL, text);
  PolPoint size = pol_label_get_size(label);

  pol_label_show(drawing->cr, label, at.x - across * size.x, at.y - down * size.y,
                 drawing->look->ink);
  return size;
}

static void
write_number(const Drawing *drawing, double value, PolPoint at, double across, double down)
{
  g_autofree char *text = g_strdup_printf("%s%g", value < 0 ? "−" : "", fabs(value));

  write_text(drawing, text, at, across, down);
}

static void
stroke(const Drawing *drawing, double width, double alpha, double dash_px, double space_px)
{
  const double dashes[] = {dash_px, space_px};

  pol_set_colour(drawing->cr, drawing->look->ink, alpha);
  cairo_set_line_width(drawing->cr, width);
  cairo_set_dash(drawing->cr, dashes, dash_px > 0 ? 2 : 0, 0);
  cairo_stroke(drawing->cr);
}

static void
draw_gaps(const Drawing *drawing, const Band *band)
{
  cairo_t *cr = drawing->cr;

  cairo_save(cr);
  for (int i = 0, end; i < drawing->width; i = end + 1) {
    for (end = i; end < drawing->width && band->columns[end].has_gap;)
      end++;
    if (end > i)
      cairo_rectangle(cr, LEFT_PX + i, band->top_px, end - i, band->height_px);
  }
  cairo_clip(cr);
  for (int x = -(int)band->height_px; x < drawing->width; x += HATCH_PX) {
    cairo_move_to(cr, LEFT_PX + x, band->top_px + band->height_px);
    cairo_rel_line_to(cr, band->height_px, -band->height_px);
  }
  stroke(drawing, 1, 0.5, 0, 0);
  cairo_restore(cr);
}

/* The columns from @first up to @end, which are all known and equally coarse. */
static void
draw_run(const Drawing *drawing, const Band *band, int first, int end)
{
  cairo_t *cr = drawing->cr;
  double floor_px = band->top_px + band->height_px;
  cairo_path_t *line;

  cairo_move_to(cr, LEFT_PX + first, get_y(band, band->columns[first].worst));
  for (int i = first; i < end; i++)
    cairo_line_to(cr, LEFT_PX + i + 0.5, get_y(band, band->columns[i].worst));
  cairo_line_to(cr, LEFT_PX + end, get_y(band, band->columns[end - 1].worst));
  line = cairo_copy_path(cr);
  cairo_line_to(cr, LEFT_PX + end, floor_px);
  cairo_line_to(cr, LEFT_PX + first, floor_px);
  pol_set_colour(cr, drawing->look->ink, 0.14);
  cairo_fill(cr);
  cairo_append_path(cr, line);
  cairo_path_destroy(line);
  stroke(drawing, 1.4, 1, band->columns[first].is_coarse ? 5 : 0, 3);
}

static void
draw_values(const Drawing *drawing, const Band *band)
{
  const PolStripColumn *columns = band->columns;

  for (int i = 0, end; i < drawing->width; i = end) {
    end = i + 1;
    if (isnan(columns[i].worst))
      continue;
    while (end < drawing->width && !isnan(columns[end].worst) &&
           columns[end].is_coarse == columns[i].is_coarse)
      end++;
    draw_run(drawing, band, i, end);
  }
}

static void
draw_limit(const Drawing *drawing, const Band *band)
{
  double y = get_y(band, band->limit);

  cairo_move_to(drawing->cr, LEFT_PX, y);
  cairo_rel_line_to(drawing->cr, drawing->width, 0);
  stroke(drawing, 1.2, 1, 1.2, 2.4);
  for (int i = 0; i < drawing->width; i++) {
    double worst = band->columns[i].worst;

    if (band->strip == POL_STRIP_ICE ? worst > band->limit : worst < band->limit)
      cairo_rectangle(drawing->cr, LEFT_PX + i - 1, y - 3, 3, 6);
  }
  pol_set_colour(drawing->cr, drawing->look->danger, 1);
  cairo_fill(drawing->cr);
}

static void
draw_band(const Drawing *drawing, PolStrip strip, double top_px, double height_px)
{
  static const char *const titles[POL_N_STRIPS] = {N_("Ice"), N_("Speed"),  N_("Fuel"),
                                                   N_("RIO"), N_("Depth"),  N_("Wind"),
                                                   N_("Sea"), N_("Current")};
  const char *unit = pol_strips_get_unit(drawing->strips, strip).symbol;
  g_autofree char *title = *unit != '\0' ? g_strdup_printf("%s (%s)", _(titles[strip]), unit)
                                         : g_strdup(_(titles[strip]));
  g_autofree PolStripColumn *columns = pol_strips_gather(drawing->strips, strip, drawing->width);
  Band band = {strip, columns, top_px, height_px};
  gboolean runs_down = strip == POL_STRIP_DEPTH;

  choose_range(&band, drawing);
  cairo_rectangle(drawing->cr, LEFT_PX - 0.5, top_px - 0.5, drawing->width + 1, height_px + 1);
  stroke(drawing, 1, 0.3, 0, 0);
  draw_gaps(drawing, &band);
  draw_values(drawing, &band);
  if (!isnan(band.limit))
    draw_limit(drawing, &band);
  write_text(drawing, title, (PolPoint){6, top_px + height_px / 2}, 0, 0.5);
  if (!runs_down || height_px >= TWO_LABELS_PX)
    write_number(drawing, runs_down ? 0 : band.most, (PolPoint){LEFT_PX - 5, top_px}, 1, 0.15);
  if (runs_down || height_px >= TWO_LABELS_PX)
    write_number(drawing, runs_down ? band.most : band.least,
                 (PolPoint){LEFT_PX - 5, top_px + height_px}, 1, 0.85);
}

static void
draw_waypoints(const Drawing *drawing)
{
  const PolPassage *passage = drawing->strips->passage;
  double distance_m = 0, free_px = 0;

  write_text(drawing, _("Waypoint"), (PolPoint){6, 0}, 0, 0);
  for (guint i = 0, leg = 0; i < passage->stops->len; i++) {
    for (; leg < MIN(pol_passage_get_stop(passage, i)->turn, passage->legs->len); leg++)
      distance_m += g_array_index(passage->legs, PolLeg, leg).cost.distance_m;

    double x = get_x(drawing->strips, drawing->look->width, distance_m);
    g_autofree char *number = g_strdup_printf("%u", i + 1);

    /* One that has no room for its number gets only a tick. */
    cairo_move_to(drawing->cr, x, TOP_PX - 3);
    cairo_line_to(drawing->cr, x, x >= free_px ? drawing->look->height - BOTTOM_PX : TOP_PX);
    stroke(drawing, 1, 0.4, 0, 0);
    if (x >= free_px)
      free_px = x + write_text(drawing, number, (PolPoint){x, 0}, 0.5, 0).x + 14;
  }
}

static void
draw_axis(const Drawing *drawing)
{
  const PolPassage *passage = drawing->strips->passage;
  PolUnit unit = pol_notation_get_distance_unit(drawing->strips->notation);
  g_autofree char *title = g_strdup_printf(_("Distance (%s)"), unit.symbol);
  double total = fmax(passage->total.distance_m, 1) / unit.size;
  double step = round_up(total * TICK_SPACING_PX / drawing->width);
  double y = drawing->look->height - BOTTOM_PX;

  write_text(drawing, title, (PolPoint){6, y + 4}, 0, 0);
  for (int i = 0; i * step <= total; i++) {
    double x = get_x(drawing->strips, drawing->look->width, i * step * unit.size);

    cairo_move_to(drawing->cr, x, y);
    cairo_rel_line_to(drawing->cr, 0, 4);
    stroke(drawing, 1, 0.6, 0, 0);
    write_number(drawing, i * step, (PolPoint){x, y + 4}, 0.5, 0);
  }
  write_text(drawing,
             _("Dotted: her limit · Bar: past it · Hatched: unknown or closed · Dashed: coarse "
               "built-in depths · Depth is logarithmic"),
             (PolPoint){6, drawing->look->height}, 0, 1);
}

void
pol_strips_draw(cairo_t *cr, const PolStrips *strips, const PolStripsLook *look)
{
  Drawing drawing = {cr, strips, look, look->width - LEFT_PX - RIGHT_PX};
  PolStrip shown[POL_N_STRIPS];
  int n = 0;
  double pitch_px;

  for (PolStrip strip = 0; strip < POL_N_STRIPS; strip++)
    if (pol_strips_have(strips, strip))
      shown[n++] = strip;
  pitch_px = (double)(look->height - TOP_PX - BOTTOM_PX + GAP_PX) / MAX(n, 1);
  if (strips->points->len == 0 || drawing.width < 1 || pitch_px <= GAP_PX + 1)
    return;
  cairo_save(cr);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  draw_waypoints(&drawing);
  for (int i = 0; i < n; i++)
    draw_band(&drawing, shown[i], round(TOP_PX + i * pitch_px), round(pitch_px - GAP_PX));
  draw_axis(&drawing);
  cairo_restore(cr);
}

void
pol_strips_draw_mark(cairo_t *cr, const PolStrips *strips, const PolStripsLook *look, guint point)
{
  double x =
      get_x(strips, look->width, g_array_index(strips->points, PolProfilePoint, point).distance_m);

  cairo_rectangle(cr, round(x) - 1, TOP_PX, 2, look->height - TOP_PX - BOTTOM_PX);
  pol_set_colour(cr, look->ink, 1);
  cairo_fill(cr);
}

guint
pol_strips_pick(const PolStrips *strips, int width, double x)
{
  guint nearest = POL_NONE;
  double least_px = INFINITY;

  if (x < LEFT_PX || x > width - RIGHT_PX)
    return POL_NONE;
  for (guint i = 0; i < strips->points->len; i++) {
    double off_px = fabs(
        get_x(strips, width, g_array_index(strips->points, PolProfilePoint, i).distance_m) - x);

    if (off_px < least_px) {
      nearest = i;
      least_px = off_px;
    }
  }
  return nearest;
}
