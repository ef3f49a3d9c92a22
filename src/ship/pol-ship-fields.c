#include "ship/pol-ship-fields.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "ship/pol-performance.h"

#define AT(member) offsetof(PolShip, member)
#define KN POL_KNOT_MPS
#define TPD POL_TPD_KGPS
#define DEG POL_DEGREE_RAD

static const PolChoice classes[] = {
    {"PC1", "PC1"},
    {"PC2", "PC2"},
    {"PC3", "PC3"},
    {"PC4", "PC4"},
    {"PC5", "PC5"},
    {"PC6", "PC6"},
    {"PC7", "PC7"},
    {"IA Super", "IA Super"},
    {"IA", "IA"},
    {"IB", "IB"},
    {"IC", "IC"},
    {"none", N_("Not strengthened")},
    {},
};
static const PolChoice ice_models[] = {
    {"pack", N_("Pack ice (Colbourne)")},
    {"level", N_("Level and ridged ice (Riska)")},
    {"floes", N_("Small floes (Huang)")},
    {"table", N_("Own table of speeds")},
    {},
};
static const PolChoice hulls[] = {{"slender", N_("Slender")}, {"blunt", N_("Blunt")}, {}};
static const PolChoice fuel_models[] = {
    {"polynomial", N_("Polynomial")},
    {"table", N_("Table by speed")},
    {"power", N_("From engine power")},
    {},
};
static const PolChoice fuel_types[] = {
    {"mgo", N_("Marine gas oil")}, {"hfo", N_("Heavy fuel oil")}, {"lng", N_("LNG")},
    {"methanol", N_("Methanol")},  {"battery", N_("Battery")},    {},
};

/* clang-format off */
static const PolShipField fields[] = {
  {"hull", "ice_class", N_("Ice class"), AT(ice_class), .kind = POL_FIELD_CHOICE, .choices = classes},
  {"hull", "length_m", N_("Length (m)"), AT(length_m), 1, 0.1, 500},
  {"hull", "beam_m", N_("Beam (m)"), AT(beam_m), 1, 0.1, 100},
  {"hull", "draught_m", N_("Draught (m)"), AT(draught_m), 1, 0, 40},
  {"hull", "bow_length_m", N_("Length of the bow (m)"), AT(bow_length_m), 1, 0.05, 250},
  {"hull", "wind_area_m2", N_("Windage from ahead (m²)"), AT(wind_area_m2), 1, 0, 10000},

  {"limits", "speed_kn", N_("Planned speed (kn)"), AT(speed_mps), KN, 0.1, 50},
  {"limits", "keel_margin_m", N_("Under-keel margin (m)"), AT(keel_margin_m), 1, 0, 11000},
  {"limits", "max_ice_pct", N_("Ice limit (per cent)"), AT(max_ice_pct), 1, 0, 100},
  {"limits", "max_wave_m", N_("Wave limit (m)"), AT(max_wave_m), 1, 0.1, 30, POL_FIELD_OPTIONAL},
  {"limits", "max_wind_kn", N_("Wind limit (kn)"), AT(max_wind_mps), KN, 1, 200, POL_FIELD_OPTIONAL},
  {"limits", "escort_speed_kn", N_("Speed behind an icebreaker (kn)"), AT(escort_speed_mps), KN,
   0.1, 50, POL_FIELD_OPTIONAL},

  {"engine", "power_kw", N_("Propulsion power (kW)"), AT(power_w), 1e3, 0, 200000},
  {"engine", "full_speed_kn", N_("Speed at full power (kn)"), AT(full_speed_mps), KN, 0.1, 60,
   POL_FIELD_ENGINE},
  {"engine", "propellers", N_("Number of propellers"), AT(n_propellers), 1, 1, 3,
   POL_FIELD_ENGINE | POL_FIELD_WHOLE},
  {"engine", "propeller_m", N_("Propeller diameter (m)"), AT(propeller_m), 1, 0.05, 12,
   POL_FIELD_ENGINE},
  {"engine", "specific_g_per_kwh", N_("Specific consumption (g/kWh)"), AT(specific_kgpj),
   1e-3 / 3.6e6, 50, 1000, POL_FIELD_ENGINE},

  {"ice", "model", N_("Ice model"), AT(ice_model), .kind = POL_FIELD_CHOICE, .choices = ice_models},
  {"ice", "form", N_("Hull form"), AT(hull), .flags = POL_FIELD_PACK, POL_FIELD_CHOICE, hulls},
  {"ice", "force_limit_kilonewtons", N_("Force limit (kN)"), AT(force_limit_n), 1e3, 0.001, 1e6,
   POL_FIELD_PACK | POL_FIELD_FLOES | POL_FIELD_OPTIONAL},
  {"ice", "floe_coefficient", N_("Floe coefficient"), AT(floe_coefficient), 1, 0.001, 10,
   POL_FIELD_FLOES},
  {"ice", "floe_diameter_m", N_("Floe diameter (m)"), AT(floe_diameter_m), 1, 0.1, 200,
   POL_FIELD_FLOES},
  {"ice", "parallel_length_m", N_("Length of the parallel body (m)"), AT(level.parallel_length_m),
   1, 0, 500, POL_FIELD_LEVEL},
  {"ice", "stem_angle_deg", N_("Stem angle (°)"), AT(level.stem_angle), DEG, 5, 90, POL_FIELD_LEVEL},
  {"ice", "buttock_angle_deg", N_("Buttock angle at a quarter of the beam (°)"),
   AT(level.buttock_angle), DEG, 5, 89, POL_FIELD_LEVEL},
  {"ice", "entrance_angle_deg", N_("Waterline angle at a quarter of the beam (°)"),
   AT(level.entrance_angle), DEG, 5, 90, POL_FIELD_LEVEL},
  {"ice", "bow_area_m2", N_("Waterplane area of the bow (m²)"), AT(level.bow_area_m2), 1, 0, 10000,
   POL_FIELD_LEVEL},
  {"ice", "friction", N_("Friction between hull and ice"), AT(level.friction), 1, 0, 1,
   POL_FIELD_LEVEL},
  {"ice", "ridge_ratio", N_("Rubble for each metre of level ice (m)"), AT(level.ridge_ratio), 1, 0,
   10, POL_FIELD_LEVEL},
  {"ice", "table", N_("Speeds in ice"), AT(ice_table), .flags = POL_FIELD_TABLED_ICE,
   POL_FIELD_ICE_TABLE},

  {"fuel", "type", N_("Kind of fuel"), AT(fuel_type), .kind = POL_FIELD_CHOICE, .choices = fuel_types},
  {"fuel", "model", N_("Fuel model"), AT(fuel_model), .kind = POL_FIELD_CHOICE,
   .choices = fuel_models},
  {"fuel", "base_tpd", N_("At rest (t/day)"), AT(fuel.base), TPD, 0, 1000, POL_FIELD_POLYNOMIAL},
  {"fuel", "per_knot_tpd", N_("For each knot (t/day)"), AT(fuel.per_speed), TPD / KN, -100, 100,
   POL_FIELD_POLYNOMIAL},
  {"fuel", "per_knot_squared_tpd", N_("For each knot squared (t/day)"), AT(fuel.per_speed2),
   TPD / (KN * KN), 0, 100, POL_FIELD_POLYNOMIAL},
  {"fuel", "per_kilonewton_tpd", N_("For each kN of ice resistance (t/day)"), AT(fuel.per_force),
   TPD / 1e3, 0, 100, POL_FIELD_POLYNOMIAL},
  {"fuel", "per_kilonewton_squared_tpd", N_("For each kN squared (t/day)"), AT(fuel.per_force2),
   TPD / 1e6, 0, 100, POL_FIELD_POLYNOMIAL},
  {"fuel", "table", N_("Fuel by speed"), AT(fuel_table), .flags = POL_FIELD_TABLED_FUEL,
   POL_FIELD_FUEL_TABLE},
  {"fuel", "hotel_tpd", N_("Besides propulsion (t/day)"), AT(hotel_kgps), TPD, 0, 1000,
   POL_FIELD_POWER},
  {"fuel", "stay_tpd", N_("On station, if not as at rest (t/day)"), AT(stay_kgps), TPD, 0, 1000,
   POL_FIELD_SPARE},
  {"fuel", "bunkers_t", N_("Bunkers (t)"), AT(bunkers_kg), POL_TONNE_KG, 0, 100000, POL_FIELD_SPARE},
  {"fuel", "reserve_pct", N_("Reserve (per cent)"), AT(reserve_pct), 1, 0, 90, POL_FIELD_SPARE},
};
/* clang-format on */

G_STATIC_ASSERT(G_N_ELEMENTS(fields) <= 64);

guint
pol_ship_get_n_fields(void)
{
  return G_N_ELEMENTS(fields);
}

const PolShipField *
pol_ship_get_field(guint index)
{
  return &fields[index];
}

int
pol_ship_find_field(const char *path)
{
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++) {
    gsize length = strlen(fields[i].group);

    if (strncmp(path, fields[i].group, length) == 0 && path[length] == '.' &&
        g_str_equal(path + length + 1, fields[i].key))
      return (int)i;
  }
  return -1;
}

gboolean
pol_ship_field_applies(const PolShipField *field, const PolShip *ship)
{
  guint needs = field->flags & ~(POL_FIELD_OPTIONAL | POL_FIELD_WHOLE | POL_FIELD_SPARE);
  guint has = POL_FIELD_PACK << ship->ice_model | POL_FIELD_POLYNOMIAL << ship->fuel_model |
              (ship->power_w > 0 ? POL_FIELD_ENGINE : 0);

  return needs == 0 || (needs & has) != 0;
}

gboolean
pol_ship_field_is_blank(const PolShipField *field, const PolShip *ship)
{
  return field->flags & POL_FIELD_SPARE && pol_ship_field_get(field, ship) == 0;
}

void
pol_ship_assume_all(PolShip *ship)
{
  ship->assumed = 0;
  for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
    ship->assumed |= (guint64) !(fields[i].flags & POL_FIELD_SPARE) << i;
}

double
pol_ship_field_get(const PolShipField *field, const PolShip *ship)
{
  g_assert(field->kind <= POL_FIELD_CHOICE);
  if (field->kind == POL_FIELD_CHOICE)
    return G_STRUCT_MEMBER(const guint, ship, field->offset);
  return G_STRUCT_MEMBER(const double, ship, field->offset) / field->unit;
}

void
pol_ship_field_set(const PolShipField *field, PolShip *ship, double value)
{
  g_assert(field->kind <= POL_FIELD_CHOICE);
  if (field->kind == POL_FIELD_CHOICE)
    G_STRUCT_MEMBER(guint, ship, field->offset) = (guint)value;
  else
    G_STRUCT_MEMBER(double, ship, field->offset) = value * field->unit;
}

/* @complaint is a whole sentence about the field. */
static gboolean
require(gboolean holds, const PolShipField *field, const char *complaint, GError **error)
{
  if (!holds)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, "%s: %s", _(field->label), complaint);
  return holds;
}

static gboolean
is_rising(const double *values, guint n, double most)
{
  for (guint i = 0; i < n; i++)
    if (!(values[i] <= most && (i == 0 ? values[i] >= 0 : values[i] > values[i - 1])))
      return FALSE;
  return TRUE;
}

static gboolean
check_ice_table(const PolShipField *field, const PolIceTable *table, GError **error)
{
  guint columns = table->n_concentrations;
  guint rows = table->n_thicknesses;
  gboolean sane = TRUE;
  gboolean falls = TRUE;

  if (!require(MIN(columns, rows) >= 1 && MAX(columns, rows) <= POL_MAX_TABLE, field,
               _("It needs from 1 to 16 concentrations and thicknesses."), error))
    return FALSE;
  for (guint i = 0; i < rows * columns; i++) {
    guint row = i / columns;
    guint column = i % columns;
    double speed_mps = table->speed_mps[row][column];

    sane &= speed_mps >= 0 && speed_mps <= 60 * KN;
    falls &= (row == 0 || speed_mps <= table->speed_mps[row - 1][column]) &&
             (column == 0 || speed_mps <= table->speed_mps[row][column - 1]);
  }
  return require(is_rising(table->ice_pct, columns, 100) && table->ice_pct[columns - 1] > 1, field,
                 _("The concentrations must rise, in per cent up to 100."), error) &&
         require(is_rising(table->thickness_m, rows, 20), field,
                 _("The thicknesses must rise, in metres up to 20."), error) &&
         require(sane, field, _("The speeds must be from 0 to 60 knots."), error) &&
         require(falls, field, _("She cannot be faster in heavier ice."), error);
}

static gboolean
check_fuel_table(const PolShipField *field, const PolFuelTable *table, GError **error)
{
  return require(table->n >= 2 && table->n <= POL_MAX_TABLE, field,
                 _("It needs from 2 to 16 speeds."), error) &&
         require(is_rising(table->speed_mps, table->n, 60 * KN), field,
                 _("The speeds must rise, in knots up to 60."), error) &&
         require(is_rising(table->fuel_kgps, table->n, 2000 * TPD), field,
                 _("The fuel must rise with the speed, in tonnes a day up to 2000."), error);
}

/* The least of the polynomial over speeds from 0 to the planned one. */
static double
get_least_fuel(const PolShip *ship)
{
  const PolFuelCurve *fuel = &ship->fuel;
  double speed_mps =
      fuel->per_speed >= 0 ? 0 : fmin(-fuel->per_speed / (2 * fuel->per_speed2), ship->speed_mps);

  return fuel->base + speed_mps * (fuel->per_speed + speed_mps * fuel->per_speed2);
}

static gboolean
check_against_others(const PolShipField *field, const PolShip *ship, GError **error)
{
  switch (field->offset) {
  case AT(beam_m):
    return require(ship->beam_m <= ship->length_m, field, _("It is more than the length."), error);
  case AT(bow_length_m):
    return require(ship->bow_length_m <= ship->length_m, field, _("It is more than the length."),
                   error);
  case AT(level.parallel_length_m):
    return require(ship->level.parallel_length_m + ship->bow_length_m <= ship->length_m, field,
                   _("With the bow it is more than the length."), error);
  case AT(speed_mps):
    return require(!(ship->power_w > 0 && ship->speed_mps > ship->full_speed_mps * (1 + 1e-9)),
                   field, _("It is more than her speed at full power."), error);
  case AT(power_w):
    return require(ship->power_w > 0 || !pol_ship_needs_engine(ship), field,
                   _("Her ice model or her fuel model needs it."), error);
  case AT(fuel.per_speed):
    return require(get_least_fuel(ship) >= 0, field,
                   _("It makes her fuel negative at some speeds."), error);
  default:
    return TRUE;
  }
}

gboolean
pol_ship_field_check(const PolShipField *field, const PolShip *ship, GError **error)
{
  double value;

  if (field->kind == POL_FIELD_CHOICE || !pol_ship_field_applies(field, ship))
    return TRUE;
  if (field->kind == POL_FIELD_ICE_TABLE)
    return check_ice_table(field, &ship->ice_table, error);
  if (field->kind == POL_FIELD_FUEL_TABLE)
    return check_fuel_table(field, &ship->fuel_table, error);
  value = pol_ship_field_get(field, ship);
  if (field->flags & POL_FIELD_OPTIONAL && value == INFINITY)
    return TRUE;
  /* A bound may have been rounded on its way through SI. */
  if (fabs(value - CLAMP(value, field->least, field->most)) < 1e-12 * field->most)
    value = CLAMP(value, field->least, field->most);
  return pol_check_range(value, field->least, field->most, _(field->label), error) &&
         require(!(field->flags & POL_FIELD_WHOLE) || value == round(value), field,
                 _("It must be a whole number."), error) &&
         check_against_others(field, ship, error);
}
