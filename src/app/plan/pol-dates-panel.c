#include "app/plan/pol-dates-panel.h"

#include <glib/gi18n-lib.h>

#include "app/plan/pol-deadline.h"
#include "app/widgets/pol-text-field.h"

struct _PolDatesPanel {
  GtkGrid parent_instance;
  PolTextField *depart;
  PolTextField *arrive_by;
  PolDocument *document;
};

G_DEFINE_FINAL_TYPE(PolDatesPanel, pol_dates_panel, GTK_TYPE_GRID)

static void
update_departure(PolDatesPanel *self, const PolRequest *request)
{
  PolTime depart = request->settings.depart;
  PolTime first =
      request->mesh != NULL ? request->mesh->first : pol_dataset_get_first_time(request->data);
  g_autofree char *value = depart != POL_TIME_NONE ? pol_time_format_minute(depart) : g_strdup("");
  g_autofree char *fallback =
      first != POL_TIME_NONE ? pol_time_format_minute(first) : g_strdup(_("Now"));

  pol_text_field_set_value(self->depart, value);
  pol_text_field_set_placeholder(self->depart, fallback);
}

static void
on_depart_committed(PolDatesPanel *self)
{
  const PolRequest *request = pol_document_get_request(self->document);
  g_autofree char *text = pol_text_field_dup_text(self->depart);
  g_autoptr(GError) error = NULL;
  PolSettings settings = request->settings;

  settings.depart = POL_TIME_NONE;
  if (*text == '\0' || pol_time_parse(text, &settings.depart, &error))
    pol_document_set_settings(self->document, &settings, &request->ship);
  else
    pol_text_field_reject(self->depart, error);
}

static void
on_arrive_by_committed(PolDatesPanel *self)
{
  pol_deadline_commit(self->arrive_by, self->document,
                      pol_document_get_n_waypoints(self->document) - 1);
}

static void
update(PolDatesPanel *self)
{
  const PolRequest *request = pol_document_get_request(self->document);

  update_departure(self, request);
  pol_deadline_show(self->arrive_by, self->document, request->waypoints->len - 1);
}

static void
pol_dates_panel_class_init(PolDatesPanelClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-dates-panel.ui");

  g_type_ensure(POL_TYPE_TEXT_FIELD);
  gtk_widget_class_bind_template_child(widget_class, PolDatesPanel, depart);
  gtk_widget_class_bind_template_child(widget_class, PolDatesPanel, arrive_by);
  gtk_widget_class_bind_template_callback(widget_class, on_arrive_by_committed);
  gtk_widget_class_bind_template_callback(widget_class, on_depart_committed);
}

static void
pol_dates_panel_init(PolDatesPanel *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
pol_dates_panel_bind(PolDatesPanel *self, PolDocument *document)
{
  self->document = pol_keep(self, document);
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
}
