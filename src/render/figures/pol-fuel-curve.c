#include "render/figures/pol-fuel-curve.h"

#include <glib/gi18n-lib.h>

#include "render/pol-label.h"
#include "ship/pol-performance.h"
#include "voyage/report/pol-budget.h"

#define LEFT_PX 44
#define RIGHT_PX 14
#define TOP_PX 22
#define BOTTOM_PX 20
#define TICK_GAP_PX 34

typedef struct {
  cairo_t *cr;
  cairo_rectangle_t frame;
  double days;
  double least_t;
  double most_t;
  PolColour ink;
} Plot;

static double
to_x(const Plot *plot, double days)
{
  return plot->frame.x + plot->frame.width * days / plot->days;
}

static double
to_y(const Plot *plot, double tonnes)
{
  return plot->frame.y +
         plot->frame.height * (plot->most_t - tonnes) / (plot->most_t - plot->least_t);
}

static double
get_tonnes(const PolGauge *gauge)
{
  return (isnan(gauge->left_kg) ? gauge->burnt_kg : gauge->left_kg) / POL_TONNE_KG;
}

/* 1, 2 or 5 times a power of ten. */
static double
round_step(double least)
{
  double power = pow(10, floor(log10(least)));

  return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/* @anchor is the share of its size that lies before @at. Takes @text. */
static void
show(const Plot *plot, char *text, PolPoint at, PolPoint anchor, PolColour colour)
{
  g_autoptr(PangoLayout) label = pol_label_new(plot->cr, POL_FONT_SMALL, text);
  PolPoint size = pol_label_get_size(label);

  pol_label_show(plot->cr, label, at.x - anchor.x * size.x, at.y - anchor.y * size.y, colour);
  g_free(text);
}

static void
rule(const Plot *plot, PolPoint from, PolPoint to, PolColour colour, double alpha)
{
  cairo_new_path(plot->cr);
  cairo_move_to(plot->cr, from.x, from.y);
  cairo_line_to(plot->cr, to.x, to.y);
  pol_set_colour(plot->cr, colour, alpha);
  cairo_stroke(plot->cr);
}

static void
draw_axes(const Plot *plot)
{
  double step_t = round_step((plot->most_t - plot->least_t) * TICK_GAP_PX / plot->frame.height);
  double step_days = round_step(plot->days * 2 * TICK_GAP_PX / plot->frame.width);
  double bottom = to_y(plot, plot->least_t);

  cairo_set_line_width(plot->cr, 1);
  for (int i = (int)ceil(plot->least_t / step_t); i * step_t <= plot->most_t; i++) {
    double y = to_y(plot, i * step_t);

    rule(plot, (PolPoint){LEFT_PX, y}, (PolPoint){to_x(plot, plot->days), y}, plot->ink,
         i == 0 ? 0.8 : 0.15);
    show(plot, g_strdup_printf("%g", i * step_t), (PolPoint){LEFT_PX - 4, y}, (PolPoint){1, 0.5},
         plot->ink);
  }
  for (int i = 0; i * step_days <= plot->days; i++) {
    double x = to_x(plot, i * step_days);

    rule(plot, (PolPoint){x, TOP_PX}, (PolPoint){x, bottom}, plot->ink, 0.15);
    show(plot, g_strdup_printf(_("%g d"), i * step_days), (PolPoint){x, bottom + 3},
         (PolPoint){0.5, 0}, plot->ink);
  }
}

void
pol_render_fuel_curve(cairo_t *cr, const PolPassage *passage, int width, int height, PolColour ink,
                      PolColour alarm)
{
  g_autoptr(GArray) list = pol_passage_list_gauges(passage);
  const PolGauge *gauges = (const PolGauge *)list->data;
  double reserve_t = pol_ship_get_reserve_kg(&passage->request->ship) / POL_TONNE_KG;
  Plot plot = {cr,
               {LEFT_PX, TOP_PX, width - LEFT_PX - RIGHT_PX, height - TOP_PX - BOTTOM_PX},
               fmax(gauges[list->len - 1].time_s / POL_DAY_S, 0.01),
               0,
               fmax(reserve_t, 0.01),
               ink};

  if (plot.frame.width < TICK_GAP_PX || plot.frame.height < TICK_GAP_PX)
    return;
  for (guint i = 0; i < list->len; i++) {
    plot.least_t = fmin(plot.least_t, get_tonnes(&gauges[i]));
    plot.most_t = fmax(plot.most_t, get_tonnes(&gauges[i]));
  }
  cairo_save(cr);
  show(&plot, g_strdup(isnan(gauges->left_kg) ? _("Fuel burnt, t") : _("Fuel left, t")),
       (PolPoint){LEFT_PX, 2}, (PolPoint){0, 0}, ink);
  draw_axes(&plot);
  cairo_new_path(cr);
  for (guint i = 0; i < list->len; i++)
    cairo_line_to(cr, to_x(&plot, gauges[i].time_s / POL_DAY_S),
                  to_y(&plot, get_tonnes(&gauges[i])));
  cairo_set_line_width(cr, 2);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  pol_set_colour(cr, ink, 1);
  cairo_stroke(cr);
  if (reserve_t > 0) {
    PolPoint start = {LEFT_PX, to_y(&plot, reserve_t)};

    cairo_set_dash(cr, (double[]){5, 4}, 2, 0);
    cairo_set_line_width(cr, 1.2);
    rule(&plot, start, (PolPoint){to_x(&plot, plot.days), start.y}, alarm, 1);
    show(&plot, g_strdup(_("Reserve")), (PolPoint){start.x + 4, start.y - 1}, (PolPoint){0, 1},
         alarm);
  }
  cairo_restore(cr);
}
