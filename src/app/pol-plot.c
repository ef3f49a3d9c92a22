#include "app/pol-plot.h"

#include <adwaita.h>
#include <math.h>

#define GAP_PX 6.0
#define SAMPLE_PX 28.0
#define CROSS_PX 3.0
#define CROSS_SPACING_PX 16.0
#define HATCH_PX 9

typedef struct {
  char *label;
  PolPlotPoint *points;
  guint n;
} Curve;

struct _PolPlot {
  GtkDrawingArea parent_instance;
  char *x_title;
  char *y_title;
  char *closed_label;
  GPtrArray *curves;
};

G_DEFINE_FINAL_TYPE(PolPlot, pol_plot, GTK_TYPE_DRAWING_AREA)

typedef struct {
  cairo_t *cr;
  PangoLayout *layout;
  GdkRGBA ink;
  double line_px; /* of text */
  double left, right, top, bottom;
  double most_x, most_y;
} Canvas;

static const struct {
  const char *on_light;
  const char *on_dark;
  double dashes[4];
  int n_dashes;
} pens[] = {
    {"#0072b2", "#56b4e9", {0}, 0},
    {"#c45500", "#f0a030", {9, 4}, 2},
    {"#00805c", "#3cd0a0", {2, 3}, 2},
    {"#9c3f7c", "#e79bc6", {10, 3, 2, 3}, 4},
};

static void
curve_free(Curve *curve)
{
  g_free(curve->label);
  g_free(curve->points);
  g_free(curve);
}

static void
take_ink(const Canvas *canvas, double alpha)
{
  cairo_set_source_rgba(canvas->cr, canvas->ink.red, canvas->ink.green, canvas->ink.blue, alpha);
  cairo_set_dash(canvas->cr, NULL, 0, 0);
  cairo_set_line_width(canvas->cr, 1);
}

static void
take_pen(const Canvas *canvas, guint curve, gboolean is_closed)
{
  gboolean is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  guint pen = curve % G_N_ELEMENTS(pens);
  GdkRGBA colour;

  gdk_rgba_parse(&colour, is_dark ? pens[pen].on_dark : pens[pen].on_light);
  colour.alpha = is_closed ? 0.55F : 1;
  /* At dusk and at night the text is dimmed, and no curve may outshine it. */
  if (is_dark) {
    colour.red *= canvas->ink.red;
    colour.green *= canvas->ink.green;
    colour.blue *= canvas->ink.blue;
  }
  gdk_cairo_set_source_rgba(canvas->cr, &colour);
  cairo_set_dash(canvas->cr, pens[pen].dashes, pens[pen].n_dashes, 0);
  cairo_set_line_width(canvas->cr, is_closed ? 1 : 2.2);
}

static double
measure(const Canvas *canvas, const char *text)
{
  int width_px;

  pango_layout_set_text(canvas->layout, text, -1);
  pango_layout_get_pixel_size(canvas->layout, &width_px, NULL);
  return width_px;
}

/* @align is the share of the text that lies left of @x. @y is its middle. */
static void
write_text(const Canvas *canvas, const char *text, double x, double y, double align)
{
  take_ink(canvas, 0.85);
  cairo_move_to(canvas->cr, round(x - align * measure(canvas, text)),
                round(y - canvas->line_px / 2));
  pango_cairo_show_layout(canvas->cr, canvas->layout);
  cairo_new_path(canvas->cr);
}

static void
stroke_line(const Canvas *canvas, double x, double y, double dx, double dy)
{
  cairo_move_to(canvas->cr, x, y);
  cairo_rel_line_to(canvas->cr, dx, dy);
  cairo_stroke(canvas->cr);
}

static void
draw_cross(const Canvas *canvas, double x, double y)
{
  take_ink(canvas, 0.7);
  stroke_line(canvas, x - CROSS_PX, y - CROSS_PX, 2 * CROSS_PX, 2 * CROSS_PX);
  stroke_line(canvas, x - CROSS_PX, y + CROSS_PX, 2 * CROSS_PX, -2 * CROSS_PX);
}

static double
place_x(const Canvas *canvas, double x)
{
  return canvas->left + (canvas->right - canvas->left) * x / canvas->most_x;
}

static double
place_y(const Canvas *canvas, double y)
{
  return canvas->bottom + (canvas->top - canvas->bottom) * y / canvas->most_y;
}

/* 1, 2 or 5 times a power of ten, so that there are at most six steps up to @most. */
static double
choose_step(double most)
{
  double power = pow(10, floor(log10(most / 6)));
  double least = most / 6 / power;

  return power * (least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10);
}

/* Returns where it ends below. */
static double
draw_legend(PolPlot *self, const Canvas *canvas, double y)
{
  double x = 0;

  for (guint i = 0; i <= self->curves->len; i++) {
    const Curve *curve = i < self->curves->len ? self->curves->pdata[i] : NULL;
    const char *label = curve != NULL ? curve->label : self->closed_label;
    double width_px = SAMPLE_PX + GAP_PX + measure(canvas, label);

    if (x > 0 && x + width_px > canvas->right) {
      x = 0;
      y += canvas->line_px;
    }
    if (curve != NULL) {
      take_pen(canvas, i, FALSE);
      stroke_line(canvas, x, y, SAMPLE_PX, 0);
    } else {
      draw_cross(canvas, x + GAP_PX, y);
      draw_cross(canvas, x + SAMPLE_PX - GAP_PX, y);
    }
    write_text(canvas, label, x + SAMPLE_PX + GAP_PX / 2, y, 0);
    x += width_px + GAP_PX;
  }
  return y + canvas->line_px / 2;
}

static void
draw_axes(const Canvas *canvas)
{
  double x_step = choose_step(canvas->most_x);
  double y_step = choose_step(canvas->most_y);

  for (int i = 0; i * x_step <= canvas->most_x * (1 + 1e-9); i++) {
    g_autofree char *text = g_strdup_printf("%g", i * x_step);
    double x = round(place_x(canvas, i * x_step)) + 0.5;

    take_ink(canvas, i == 0 ? 0.7 : 0.12);
    stroke_line(canvas, x, canvas->top, 0, canvas->bottom - canvas->top);
    write_text(canvas, text, x, canvas->bottom + canvas->line_px * 0.7, 0.5);
  }
  for (int i = 0; i * y_step <= canvas->most_y; i++) {
    g_autofree char *text = g_strdup_printf("%g", i * y_step);
    double y = round(place_y(canvas, i * y_step)) + 0.5;

    take_ink(canvas, i == 0 ? 0.7 : 0.12);
    stroke_line(canvas, canvas->left, y, canvas->right - canvas->left, 0);
    write_text(canvas, text, canvas->left - GAP_PX, y, 1);
  }
}

static void
draw_hatching(PolPlot *self, const Canvas *canvas)
{
  const Curve *first = self->curves->pdata[0];
  double height_px = canvas->bottom - canvas->top;

  cairo_save(canvas->cr);
  for (guint i = 1; i < first->n; i++) {
    double from = round(place_x(canvas, first->points[i - 1].x));
    gboolean is_closed = TRUE;

    for (guint curve = 0; curve < self->curves->len; curve++)
      is_closed &= pol_plot_get_point(self, curve, i)->is_closed;
    if (is_closed)
      cairo_rectangle(canvas->cr, from, canvas->top,
                      round(place_x(canvas, first->points[i].x)) - from, height_px);
  }
  cairo_clip(canvas->cr);
  take_ink(canvas, 0.18);
  for (int x = 0; x < canvas->right + height_px; x += HATCH_PX)
    stroke_line(canvas, x, canvas->top, -height_px, height_px);
  cairo_restore(canvas->cr);
}

/* A stretch is closed if the point at its end is. */
static void
draw_curve(const Canvas *canvas, const Curve *curve, guint index)
{
  const PolPlotPoint *points = curve->points;
  double crossed_x = -INFINITY;

  cairo_move_to(canvas->cr, place_x(canvas, points[0].x), place_y(canvas, points[0].y));
  for (guint i = 1; i < curve->n; i++) {
    double x = place_x(canvas, points[i].x);
    double y = place_y(canvas, points[i].y);

    cairo_line_to(canvas->cr, x, y);
    if (i + 1 == curve->n || points[i + 1].is_closed != points[i].is_closed) {
      take_pen(canvas, index, points[i].is_closed);
      cairo_stroke(canvas->cr);
      cairo_move_to(canvas->cr, x, y);
    }
  }
  cairo_new_path(canvas->cr);
  for (guint i = 0; i < curve->n; i++) {
    if (points[i].is_closed && place_x(canvas, points[i].x) >= crossed_x + CROSS_SPACING_PX) {
      crossed_x = place_x(canvas, points[i].x);
      draw_cross(canvas, crossed_x, place_y(canvas, points[i].y));
    }
  }
}

static void
find_extent(PolPlot *self, Canvas *canvas)
{
  for (guint i = 0; i < self->curves->len; i++) {
    const Curve *curve = self->curves->pdata[i];

    canvas->most_x = fmax(canvas->most_x, curve->points[curve->n - 1].x);
    for (guint j = 0; j < curve->n; j++)
      canvas->most_y = fmax(canvas->most_y, curve->points[j].y * 1.08);
  }
  canvas->most_x = canvas->most_x > 0 ? canvas->most_x : 1;
  canvas->most_y = canvas->most_y > 0 ? canvas->most_y : 1;
}

static void
draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PolPlot *self = POL_PLOT(area);
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(area), "0");
  Canvas canvas = {cr, layout, .right = width - 2 * GAP_PX};
  int line_px;

  if (self->curves->len == 0)
    return;
  gtk_style_context_get_color(gtk_widget_get_style_context(GTK_WIDGET(area)), &canvas.ink);
  pango_layout_get_pixel_size(layout, NULL, &line_px);
  canvas.line_px = line_px;
  find_extent(self, &canvas);
  canvas.top = draw_legend(self, &canvas, line_px / 2.0) + GAP_PX;
  canvas.left = line_px + measure(&canvas, "0000") + GAP_PX;
  canvas.bottom = height - 2.4 * line_px;
  draw_axes(&canvas);
  draw_hatching(self, &canvas);
  for (guint i = 0; i < self->curves->len; i++)
    draw_curve(&canvas, self->curves->pdata[i], i);
  write_text(&canvas, self->x_title, (canvas.left + canvas.right) / 2, height - line_px / 2.0, 0.5);
  cairo_rotate(cr, -G_PI / 2);
  write_text(&canvas, self->y_title, -(canvas.top + canvas.bottom) / 2, line_px / 2.0, 0.5);
}

static void
pol_plot_finalize(GObject *object)
{
  PolPlot *self = POL_PLOT(object);

  g_free(self->x_title);
  g_free(self->y_title);
  g_free(self->closed_label);
  g_ptr_array_unref(self->curves);
  G_OBJECT_CLASS(pol_plot_parent_class)->finalize(object);
}

static void
pol_plot_class_init(PolPlotClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = pol_plot_finalize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
pol_plot_init(PolPlot *self)
{
  self->curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
  gtk_widget_add_css_class(GTK_WIDGET(self), "caption");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}

GtkWidget *
pol_plot_new(const char *x_title, const char *y_title, const char *closed_label)
{
  PolPlot *self = g_object_new(POL_TYPE_PLOT, "content-width", 240, "content-height", 180,
                               "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->x_title = g_strdup(x_title);
  self->y_title = g_strdup(y_title);
  self->closed_label = g_strdup(closed_label);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, y_title,
                                 GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, x_title, -1);
  return GTK_WIDGET(self);
}

void
pol_plot_clear(PolPlot *self)
{
  g_ptr_array_set_size(self->curves, 0);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void
pol_plot_add_curve(PolPlot *self, const char *label, const PolPlotPoint *points, guint n)
{
  Curve curve = {g_strdup(label), g_memdup2(points, n * sizeof *points), n};

  g_ptr_array_add(self->curves, g_memdup2(&curve, sizeof curve));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const PolPlotPoint *
pol_plot_get_point(PolPlot *self, guint curve, guint index)
{
  return &((const Curve *)self->curves->pdata[curve])->points[index];
}
