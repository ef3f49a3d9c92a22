#include "app/chart/pol-feature-popover.h"

#include <glib/gi18n-lib.h>

#include "render/figures/pol-egg-picture.h"
#include "render/pol-age.h"

struct _PolFeaturePopover {
  GtkPopover parent_instance;
  GtkLabel *title;
  GtkDrawingArea *egg;
  GtkLabel *words;
  GtkLabel *source;
  GtkWidget *remove;
  GtkWidget *add;

  PolDocument *document;
  PolSource *drawn; /* the area, if the user drew it */
  PolPosition position;
  PolEgg code;
};

G_DEFINE_FINAL_TYPE(PolFeaturePopover, pol_feature_popover, GTK_TYPE_POPOVER)

static void
draw_egg(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
  GdkRGBA ink;

  gtk_style_context_get_color(gtk_widget_get_style_context(GTK_WIDGET(area)), &ink);
  gdk_cairo_set_source_rgba(cr, &ink);
  pol_render_egg(cr, &POL_FEATURE_POPOVER(self)->code);
}

static void
on_add(PolFeaturePopover *self)
{
  pol_document_insert_waypoint(self->document, pol_document_get_n_waypoints(self->document),
                               self->position);
}

static void
on_remove(PolFeaturePopover *self)
{
  pol_document_remove_data(self->document, self->drawn, POL_DATA_AVOID);
}

static void
pol_feature_popover_finalize(GObject *object)
{
  PolFeaturePopover *self = POL_FEATURE_POPOVER(object);

  g_clear_pointer(&self->drawn, pol_source_unref);
  G_OBJECT_CLASS(pol_feature_popover_parent_class)->finalize(object);
}

static void
pol_feature_popover_class_init(PolFeaturePopoverClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-feature-popover.ui");

  G_OBJECT_CLASS(klass)->finalize = pol_feature_popover_finalize;
  gtk_widget_class_bind_template_child(widget_class, PolFeaturePopover, title);
  gtk_widget_class_bind_template_child(widget_class, PolFeaturePopover, egg);
  gtk_widget_class_bind_template_child(widget_class, PolFeaturePopover, words);
  gtk_widget_class_bind_template_child(widget_class, PolFeaturePopover, source);
  gtk_widget_class_bind_template_child(widget_class, PolFeaturePopover, remove);
  gtk_widget_class_bind_template_child(widget_class, PolFeaturePopover, add);
  gtk_widget_class_bind_template_callback(widget_class, on_add);
  gtk_widget_class_bind_template_callback(widget_class, on_remove);
}

static void
pol_feature_popover_init(PolFeaturePopover *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_content_width(self->egg, POL_EGG_WIDTH_PX);
  gtk_drawing_area_set_content_height(self->egg, POL_EGG_HEIGHT_PX);
  gtk_drawing_area_set_draw_func(self->egg, draw_egg, self, NULL);
}

void
pol_feature_popover_bind(PolFeaturePopover *self, PolDocument *document)
{
  self->document = pol_keep(self, document);
  g_signal_connect_object(document, "changed", G_CALLBACK(gtk_popover_popdown), self,
                          G_CONNECT_SWAPPED);
}

static PolSource *
find_drawn(const GPtrArray *sources, const PolAreas *areas)
{
  for (guint i = 0; sources != NULL && i < sources->len; i++) {
    PolSource *source = sources->pdata[i];

    if (source->files->len == 0 && pol_dataset_get_n_areas(source->data) == 1 &&
        pol_dataset_get_areas(source->data, 0) == areas)
      return pol_source_ref(source);
  }
  return NULL;
}

static char *
describe_source(PolFound found)
{
  const char *name = pol_areas_get_name(found.areas);
  PolTime time = pol_areas_get_kind(found.areas) == POL_DATA_ICEBERGS
                     ? found.feature->iceberg.time
                     : pol_areas_get_time(found.areas);

  if (pol_areas_get_path(found.areas) == NULL)
    return g_strdup(_("Drawn on the chart"));
  if (time == POL_TIME_NONE)
    return g_strdup(name);

  g_autofree char *date = pol_time_format_date(time);
  g_autofree char *age = pol_age_describe(time, pol_age_get_now());

  return g_strdup_printf("%s · %s · %s", name, date, age);
}

static void
pop_up(PolFeaturePopover *self, PolPosition position, PolPoint pixel)
{
  self->position = position;
  gtk_widget_set_visible(self->remove, self->drawn != NULL);
  gtk_widget_set_visible(self->add, !pol_document_is_locked(self->document));
  gtk_popover_set_pointing_to(GTK_POPOVER(self), &(GdkRectangle){(int)pixel.x, (int)pixel.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self));
  gtk_widget_grab_focus(self->add);
}

void
pol_feature_popover_show_charted(PolFeaturePopover *self, const char *words, PolPosition position,
                                 PolPoint pixel)
{
  g_clear_pointer(&self->drawn, pol_source_unref);
  gtk_label_set_text(self->title, pol_data_kind_get_label(POL_DATA_ENC));
  gtk_label_set_text(self->words, words);
  gtk_label_set_text(self->source, _("Not an ECDIS"));
  gtk_widget_hide(GTK_WIDGET(self->egg));
  pop_up(self, position, pixel);
}

void
pol_feature_popover_show(PolFeaturePopover *self, const PolScene *scene, PolFound found,
                         PolPosition position, PolPoint pixel)
{
  g_autofree char *title = pol_readout_name_feature(found);
  g_autofree char *facts = pol_readout_explain_feature(found);
  g_autofree char *risk = pol_readout_explain_risk(scene, found, position);
  g_autofree char *words = g_strjoin("\n", facts, risk, NULL);
  g_autofree char *source = describe_source(found);

  g_clear_pointer(&self->drawn, pol_source_unref);
  self->drawn = find_drawn(pol_document_get_attachments(self->document)->sources, found.areas);
  self->code = found.feature->egg;
  gtk_label_set_text(self->title, title);
  gtk_label_set_text(self->words, words);
  gtk_label_set_text(self->source, source);
  gtk_widget_set_visible(GTK_WIDGET(self->egg), pol_areas_get_kind(found.areas) == POL_DATA_CHART &&
                                                    self->code.codes[POL_EGG_CT] >= 0);
  gtk_widget_queue_draw(GTK_WIDGET(self->egg));
  pop_up(self, position, pixel);
}
