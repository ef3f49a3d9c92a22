#include "cli/options/pol-ship-options.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "cli/options/pol-options.h"
#include "cli/pol-output.h"
#include "geo/pol-units.h"
#include "io/plan/pol-ship-file.h"
#include "io/route/pol-plan-basis.h"
#include "ship/pol-ship-fields.h"

GOptionGroup *
pol_ship_options_get_group(PolShipOptions *options, guint sets)
{
  GOptionGroup *group = g_option_group_new("ship", N_("Ship:"), N_("Ship:"), NULL, NULL);
  const GOptionEntry name[] = {
      {"ship", 0, 0, G_OPTION_ARG_FILENAME, &options->name,
       N_("A built-in ship (default: sda), a ship’s file or a vessel configuration"),
       N_("NAME|FILE")},
      G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry risk[] = {
      {"ice-class", 0, 0, G_OPTION_ARG_STRING, &options->ice_class,
       N_("PC1 to PC7, IAS, IA, IB, IC or none"), N_("CLASS")},
      {"decayed-ice", 0, 0, G_OPTION_ARG_NONE, &options->decayed,
       N_("Use POLARIS’s table for decayed ice")},
      G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry sailing[] = {
      {"polaris", 0, 0, G_OPTION_ARG_STRING, &options->polaris,
       N_("standard (default); strict: RIO ≥ 0; lenient: RIO ≥ −10 for any class"), N_("RULE")},
      {"escort", 0, 0, G_OPTION_ARG_NONE, &options->escort,
       N_("An icebreaker escorts her throughout, which adds 10 to the RIO")},
      {"speed", 0, 0, G_OPTION_ARG_STRING, &options->speed,
       N_("Her planned speed through the water"), N_("KNOTS")},
      {"escort-speed", 0, 0, G_OPTION_ARG_STRING, &options->escort_speed,
       N_("Her speed in an icebreaker’s track"), N_("KNOTS")},
      {"max-ice", 0, 0, G_OPTION_ARG_STRING, &options->max_ice,
       N_("The highest ice concentration that she may enter"), N_("PCT")},
      {"max-wave", 0, 0, G_OPTION_ARG_STRING, &options->max_wave,
       N_("The highest significant wave height that she may meet, or none"), N_("METRES")},
      {"max-wind", 0, 0, G_OPTION_ARG_STRING, &options->max_wind,
       N_("The strongest wind that she may meet, or none"), N_("KNOTS")},
      {"fuel-on-station", 0, 0, G_OPTION_ARG_STRING, &options->stay_fuel,
       N_("What she burns in a day of a stay (default: as at rest)"), N_("TONNES")},
      {"bunkers", 0, 0, G_OPTION_ARG_STRING, &options->bunkers,
       N_("The fuel that she can carry, and sets out with"), N_("TONNES")},
      {"reserve", 0, 0, G_OPTION_ARG_STRING, &options->reserve,
       N_("The share of that which must be left (default: 0)"), N_("PCT")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  if (sets & POL_SHIP_OPTIONS_NAME)
    g_option_group_add_entries(group, name);
  g_option_group_add_entries(group, risk);
  if (sets & POL_SHIP_OPTIONS_SAILING)
    g_option_group_add_entries(group, sailing);
  return group;
}

void
pol_ship_options_clear(PolShipOptions *options)
{
  g_free(options->name);
  g_free(options->ice_class);
  g_free(options->speed);
  g_free(options->max_ice);
  g_free(options->max_wave);
  g_free(options->max_wind);
  g_free(options->escort_speed);
  g_free(options->stay_fuel);
  g_free(options->bunkers);
  g_free(options->reserve);
  g_free(options->polaris);
}

char *
pol_ship_options_list(const PolShipOptions *options)
{
  const struct {
    const char *name;
    gboolean is_given;
  } all[] = {
      {"--ship", options->name != NULL},
      {"--speed", options->speed != NULL},
      {"--max-ice", options->max_ice != NULL},
      {"--ice-class", options->ice_class != NULL},
      {"--max-wave", options->max_wave != NULL},
      {"--max-wind", options->max_wind != NULL},
      {"--escort-speed", options->escort_speed != NULL},
      {"--fuel-on-station", options->stay_fuel != NULL},
      {"--bunkers", options->bunkers != NULL},
      {"--reserve", options->reserve != NULL},
      {"--polaris", options->polaris != NULL},
      {"--decayed-ice", options->decayed},
      {"--escort", options->escort},
  };
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(all); i++)
    if (all[i].is_given)
      g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", all[i].name);
  return g_string_free(list, list->len == 0);
}

gboolean
pol_ship_options_find(const char *name, PolShip *ship, GPtrArray *notes, GError **error)
{
  g_autoptr(PolImport) file = NULL;

  if (pol_ship_find_preset(name, ship, NULL))
    return TRUE;
  if (strpbrk(name, "./") == NULL && !g_file_test(name, G_FILE_TEST_EXISTS))
    return pol_ship_find_preset(name, ship, error);
  pol_output_spare(name, POL_DATA_ANY);
  /* Its error is the better one for what is not even JSON. */
  if (g_file_test(name, G_FILE_TEST_IS_REGULAR) && !pol_import_recognises(name))
    return pol_ship_file_read(name, ship, error);
  file = pol_import_read(name, NULL, error);
  if (file == NULL)
    return FALSE;
  if (!file->has_ship || file->mesh != NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” is not a vessel configuration or a ship’s file."), file->name);
    return FALSE;
  }
  for (guint i = 0; i < file->notes->len; i++)
    g_ptr_array_add(notes, g_strdup(file->notes->pdata[i]));
  *ship = file->ship;
  return TRUE;
}

/* A figure that the user gives is no longer assumed. */
static const PolShipField *
claim(PolShip *ship, const char *path)
{
  int index = pol_ship_find_field(path);

  ship->assumed &= ~((guint64)1 << index);
  return pol_ship_get_field(index);
}

static gboolean
set_figure(const char *option, const char *text, const char *path, PolShip *ship, GError **error)
{
  const PolShipField *field;
  double value = INFINITY;

  if (text == NULL)
    return TRUE;
  field = claim(ship, path);
  if (!(field->flags & POL_FIELD_OPTIONAL && g_str_equal(text, "none")) &&
      !pol_option_read_number(option, text, 1, &value, error))
    return FALSE;
  if (field->offset == offsetof(PolShip, speed_mps))
    pol_ship_allow_speed(ship, value * POL_KNOT_MPS);
  else
    pol_ship_field_set(field, ship, value);
  if (pol_ship_field_check(field, ship, error))
    return TRUE;
  g_prefix_error(error, "%s: ", option);
  return FALSE;
}

static gboolean
set_risk(const PolShipOptions *options, PolShip *ship, GError **error)
{
  const char *const policies[] = {pol_plan_basis_name_policy(POL_RISK_STANDARD),
                                  pol_plan_basis_name_policy(POL_RISK_NORMAL),
                                  pol_plan_basis_name_policy(POL_RISK_LENIENT), NULL};
  guint policy = ship->risk.policy;

  if (!pol_option_read_choice("--polaris", options->polaris, policies, &policy, error))
    return FALSE;
  ship->risk = (PolRiskRules){policy, ship->risk.decayed || options->decayed,
                              ship->risk.escorted || options->escort};
  if (options->ice_class == NULL)
    return TRUE;
  claim(ship, "hull.ice_class");
  if (pol_ice_class_parse(options->ice_class, &ship->ice_class, error))
    return TRUE;
  g_prefix_error(error, "--ice-class: ");
  return FALSE;
}

gboolean
pol_ship_options_apply(const PolShipOptions *options, PolShip *ship, GPtrArray *notes,
                       GError **error)
{
  PolRiskRules rules = ship->risk;

  if (options->name != NULL && !pol_ship_options_find(options->name, ship, notes, error)) {
    g_prefix_error(error, "--ship: ");
    return FALSE;
  }
  /* They are the plan's, whichever ship sails it. */
  ship->risk = rules;
  return set_risk(options, ship, error) &&
         set_figure("--speed", options->speed, "limits.speed_kn", ship, error) &&
         set_figure("--max-ice", options->max_ice, "limits.max_ice_pct", ship, error) &&
         set_figure("--max-wave", options->max_wave, "limits.max_wave_m", ship, error) &&
         set_figure("--max-wind", options->max_wind, "limits.max_wind_kn", ship, error) &&
         set_figure("--escort-speed", options->escort_speed, "limits.escort_speed_kn", ship,
                    error) &&
         set_figure("--fuel-on-station", options->stay_fuel, "fuel.stay_tpd", ship, error) &&
         set_figure("--bunkers", options->bunkers, "fuel.bunkers_t", ship, error) &&
         set_figure("--reserve", options->reserve, "fuel.reserve_pct", ship, error) &&
         pol_ship_validate(ship, error);
}
