#include "app/plan/pol-settings-panel.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "app/plan/pol-rules-panel.h"
#include "app/ship/pol-ship-chooser.h"
#include "app/ship/pol-ship-guess.h"
#include "geo/pol-units.h"

struct _PolSettingsPanel {
  GtkBox parent_instance;
  PolShipChooser *ship_chooser;
  PolRulesPanel *rules;
  GtkSpinButton *speed;
  GtkSpinButton *max_ice;
  GtkLabel *overridden;
  GtkCheckButton *has_thickness;

  PolDocument *document;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(PolSettingsPanel, pol_settings_panel, GTK_TYPE_BOX)

static gpointer
get_control(PolSettingsPanel *self, const char *key)
{
  return gtk_widget_get_template_child(GTK_WIDGET(self), POL_TYPE_SETTINGS_PANEL, key);
}

static void
show_setting(gpointer control, const PolSetting *setting, double value)
{
  if (setting->kind == POL_SETTING_FLAG)
    gtk_check_button_set_active(control, value != 0);
  else if (setting->kind == POL_SETTING_CHOICE)
    gtk_drop_down_set_selected(control, (guint)value);
  else if (!isnan(value))
    gtk_spin_button_set_value(control, value / setting->unit);
}

static void
update_overrides(PolSettingsPanel *self, const PolRequest *request)
{
  gboolean has_mesh = request->mesh != NULL;
  gboolean has_rates = pol_request_get_fixed_ship(request) != NULL;
  gboolean is_ours = request->settings.method == POL_METHOD_BEST;

  gtk_widget_set_sensitive(GTK_WIDGET(self->speed), !has_rates);
  gtk_widget_set_sensitive(GTK_WIDGET(self->max_ice), !has_rates);
  gtk_widget_set_sensitive(get_control(self, "allow_unknown"), !has_rates);
  gtk_widget_set_sensitive(GTK_WIDGET(self->has_thickness), !has_rates);
  gtk_widget_set_sensitive(get_control(self, "thickness_m"),
                           !has_rates && !isnan(request->settings.thickness_m));
  gtk_widget_set_sensitive(get_control(self, "min_cell_m"), !has_mesh);
  gtk_widget_set_sensitive(get_control(self, "averaged"), !has_mesh && is_ours);
  gtk_widget_set_sensitive(get_control(self, "thin_pct"), is_ours);
  gtk_widget_set_sensitive(get_control(self, "turn_penalty_s"), is_ours);
  gtk_widget_set_sensitive(get_control(self, "average_days"),
                           !has_mesh && pol_request_is_averaged(request));
  gtk_widget_set_sensitive(get_control(self, "economic"), !has_rates || request->settings.economic);
  gtk_widget_set_sensitive(get_control(self, "holds_speed"), !request->settings.economic);
  gtk_widget_set_sensitive(get_control(self, "after_deadline"),
                           pol_request_is_paced(request) && !request->settings.economic);
  gtk_widget_set_visible(GTK_WIDGET(self->overridden), has_mesh);
  gtk_label_set_text(
      self->overridden,
      has_rates
          ? _("The open mesh fixes the cells, the ice, the ship, her speeds and the closed water.")
          : _("The open mesh fixes the cells and the ice."));
}

static void
update(PolSettingsPanel *self)
{
  const PolRequest *request = pol_document_get_request(self->document);
  PolSettings shown = request->settings;
  const PolShip *fixed = pol_request_get_fixed_ship(request);
  const PolShip *ship = fixed != NULL ? fixed : &request->ship;

  self->is_updating = TRUE;
  update_overrides(self, request);
  gtk_spin_button_set_value(self->speed, ship->speed_mps / POL_KNOT_MPS);
  gtk_spin_button_set_value(self->max_ice, ship->max_ice_pct);
  shown.averaged = pol_request_is_averaged(request);
  for (const PolSetting *setting = pol_settings_table; setting->key != NULL; setting++)
    if (setting->flags & POL_SETTING_IN_WINDOW)
      show_setting(get_control(self, setting->key), setting, pol_setting_get(setting, &shown));
  gtk_check_button_set_active(self->has_thickness, !isnan(shown.thickness_m));
  self->is_updating = FALSE;
}

/* A spin button rounds what it shows, and reports that as a change when it loses the focus. */
static void
read_spin(GtkSpinButton *spin, double unit, double *figure)
{
  double value = gtk_spin_button_get_value(spin);
  double precision = pow(10, -(double)gtk_spin_button_get_digits(spin));

  if (isnan(*figure) || fabs(value - *figure / unit) > precision / 2)
    *figure = value * unit;
}

static void
read_setting(gpointer control, const PolSetting *setting, PolSettings *settings)
{
  double value = pol_setting_get(setting, settings);

  if (setting->kind == POL_SETTING_FLAG)
    value = gtk_check_button_get_active(control);
  else if (setting->kind == POL_SETTING_CHOICE)
    value = gtk_drop_down_get_selected(control);
  else
    read_spin(control, setting->unit, &value);
  pol_setting_set(setting, settings, value);
}

static void
read_ship(PolSettingsPanel *self, PolShip *ship)
{
  double speed_mps = ship->speed_mps;
  double max_ice_pct = ship->max_ice_pct;

  read_spin(self->speed, POL_KNOT_MPS, &speed_mps);
  read_spin(self->max_ice, 1, &max_ice_pct);
  if (speed_mps != ship->speed_mps) {
    pol_ship_allow_speed(ship, speed_mps);
    pol_ship_vouch_for(ship, "limits.speed_kn");
  }
  if (max_ice_pct != ship->max_ice_pct) {
    ship->max_ice_pct = max_ice_pct;
    pol_ship_vouch_for(ship, "limits.max_ice_pct");
  }
}

static void
on_figure_changed(PolSettingsPanel *self)
{
  if (self->is_updating || self->document == NULL)
    return;

  const PolSettings *before = &pol_document_get_request(self->document)->settings;
  PolSettings settings = *before;
  PolShip ship = pol_document_get_request(self->document)->ship;

  /* Otherwise they show the mesh's ship. */
  if (gtk_widget_get_sensitive(GTK_WIDGET(self->speed)))
    read_ship(self, &ship);
  for (const PolSetting *setting = pol_settings_table; setting->key != NULL; setting++)
    if (setting->flags & POL_SETTING_IN_WINDOW)
      read_setting(get_control(self, setting->key), setting, &settings);
  /* A margin that is given is a hard limit, until narrow water is asked for again. */
  settings.narrows &= settings.margin_m == before->margin_m;
  if (!gtk_check_button_get_active(self->has_thickness))
    settings.thickness_m = NAN;
  /* That control shows what the other methods demand. */
  if (before->method != POL_METHOD_BEST)
    settings.averaged = before->averaged;
  pol_document_set_settings(self->document, &settings, &ship);
}

static void
pol_settings_panel_class_init(PolSettingsPanelClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-settings-panel.ui");

  g_type_ensure(POL_TYPE_RULES_PANEL);
  g_type_ensure(POL_TYPE_SHIP_CHOOSER);
  gtk_widget_class_bind_template_child(widget_class, PolSettingsPanel, ship_chooser);
  gtk_widget_class_bind_template_child(widget_class, PolSettingsPanel, rules);
  gtk_widget_class_bind_template_child(widget_class, PolSettingsPanel, speed);
  gtk_widget_class_bind_template_child(widget_class, PolSettingsPanel, max_ice);
  gtk_widget_class_bind_template_child(widget_class, PolSettingsPanel, overridden);
  gtk_widget_class_bind_template_child(widget_class, PolSettingsPanel, has_thickness);
  for (const PolSetting *setting = pol_settings_table; setting->key != NULL; setting++)
    if (setting->flags & POL_SETTING_IN_WINDOW)
      gtk_widget_class_bind_template_child_full(widget_class, setting->key, FALSE, 0);
  gtk_widget_class_bind_template_callback(widget_class, on_figure_changed);
}

static void
pol_settings_panel_init(PolSettingsPanel *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
pol_settings_panel_bind(PolSettingsPanel *self, PolDocument *document)
{
  self->document = pol_keep(self, document);
  pol_ship_chooser_bind(self->ship_chooser, document);
  pol_rules_panel_bind(self->rules, document);
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  update(self);
}
