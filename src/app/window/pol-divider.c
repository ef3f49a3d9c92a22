#include "app/window/pol-divider.h"

/* Of the whole height, until the user drags. */
#define SHARE 0.4

/* On a taller screen, the chart takes the rest. */
#define MAX_SHARED_PX 880

struct _PolDivider {
  GObject parent_instance;
  GtkPaned *panes;
  GtkStack *pages;
  int chosen_px;  /* the height that the user gave the end child, or 0 */
  int divided_px; /* the height last divided; 0 while a move is not the user's */
  guint tick;
};

G_DEFINE_FINAL_TYPE(PolDivider, pol_divider, G_TYPE_OBJECT)

enum {
  PROP_OPEN = 1,
};

static gboolean
is_open(PolDivider *self)
{
  return gtk_widget_get_visible(GTK_WIDGET(self->pages));
}

static int
choose_height(PolDivider *self, int whole_px)
{
  return self->chosen_px > 0 ? self->chosen_px : (int)(MIN(whole_px, MAX_SHARED_PX) * SHARE);
}

static int
measure_handle(PolDivider *self)
{
  int handle_px = 0;

  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->panes)); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    if (g_str_equal(gtk_widget_get_css_name(child), "separator"))
      gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, -1, NULL, &handle_px, NULL, NULL);
  return handle_px;
}

static void
divide(PolDivider *self)
{
  int whole_px = gtk_widget_get_height(GTK_WIDGET(self->panes)), least_px;

  if (whole_px == 0)
    return;
  gtk_widget_measure(gtk_paned_get_end_child(self->panes), GTK_ORIENTATION_VERTICAL,
                     gtk_widget_get_width(GTK_WIDGET(self->panes)), &least_px, NULL, NULL, NULL);

  int height_px = is_open(self) ? MAX(choose_height(self, whole_px), least_px) : least_px;

  self->divided_px = 0;
  gtk_paned_set_position(self->panes, MAX(whole_px - height_px - measure_handle(self), 0));
  self->divided_px = whole_px;
}

static gboolean
on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  POL_DIVIDER(data)->tick = 0;
  divide(data);
  return G_SOURCE_REMOVE;
}

/* This comes during layout, when nothing may be moved. */
static void
on_resized(PolDivider *self)
{
  if (self->tick == 0)
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self->panes), on_tick, self, NULL);
}

static void
on_moved(PolDivider *self)
{
  int whole_px = gtk_widget_get_height(GTK_WIDGET(self->panes));

  if (whole_px == 0 || whole_px != self->divided_px || !is_open(self))
    return;
  self->chosen_px = whole_px - gtk_paned_get_position(self->panes) - measure_handle(self);
}

static void
pol_divider_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean(value, is_open(POL_DIVIDER(object)));
}

static void
pol_divider_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  PolDivider *self = POL_DIVIDER(object);

  gtk_widget_set_visible(GTK_WIDGET(self->pages), g_value_get_boolean(value));
  divide(self);
}

static void
pol_divider_finalize(GObject *object)
{
  PolDivider *self = POL_DIVIDER(object);

  if (self->tick != 0)
    gtk_widget_remove_tick_callback(GTK_WIDGET(self->panes), self->tick);
  G_OBJECT_CLASS(pol_divider_parent_class)->finalize(object);
}

static void
pol_divider_class_init(PolDividerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->get_property = pol_divider_get_property;
  object_class->set_property = pol_divider_set_property;
  object_class->finalize = pol_divider_finalize;
  g_object_class_install_property(
      object_class, PROP_OPEN,
      g_param_spec_boolean("open", NULL, NULL, TRUE, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
}

static void
pol_divider_init(PolDivider *self)
{
}

PolDivider *
pol_divider_new(GtkPaned *panes, GtkStack *pages)
{
  PolDivider *self = g_object_new(POL_TYPE_DIVIDER, NULL);

  self->panes = panes;
  self->pages = pages;
  g_signal_connect_object(panes, "notify::position", G_CALLBACK(on_moved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(panes, "notify::max-position", G_CALLBACK(on_resized), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(pages, "notify::visible-child", G_CALLBACK(pol_divider_open), self,
                          G_CONNECT_SWAPPED);
  return self;
}

GVariant *
pol_divider_list_heights(PolDivider *self)
{
  return g_variant_new_parsed("{'legs': %i}", self->chosen_px);
}

void
pol_divider_set_heights(PolDivider *self, GVariant *heights)
{
  g_variant_lookup(heights, "legs", "i", &self->chosen_px);
  divide(self);
}

void
pol_divider_open(PolDivider *self)
{
  g_object_set(self, "open", TRUE, NULL);
}
