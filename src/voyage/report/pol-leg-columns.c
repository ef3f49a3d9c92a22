#include "voyage/report/pol-leg-columns.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-units.h"
#include "voyage/report/pol-risk.h"

/* A saved route has no data, so only its warnings tell. */
static gboolean
has_ice(const PolLegRow *row)
{
  return row->passage->waters != NULL
             ? pol_request_has_ice(row->passage->request)
             : !pol_passage_has_warning(row->passage, POL_WARNING_NO_ICE_DATA);
}

/* A leg that is all on land has met no water, which is not to have met no ice. */
static gboolean
is_ice_partial(const PolLegRow *row)
{
  const GArray *dangers = row->passage->dangers;

  for (guint i = 0; isnan(row->leg.least_rio) && i < dangers->len; i++)
    if (g_array_index(dangers, PolDanger, i).leg == row->index)
      return TRUE;
  return row->leg.ice_is_partial || !has_ice(row);
}

#define GETTER(name, value)                                                                        \
  static double get_##name(const PolLegRow *row)                                                   \
  {                                                                                                \
    return value;                                                                                  \
  }

GETTER(course, row->leg.course_deg)
GETTER(steer, row->leg.steer_deg)
GETTER(distance, row->leg.cost.distance_m)
GETTER(eased, row->leg.eased_mps > 0 ? row->leg.eased_mps : NAN)
GETTER(speed, row->leg.cost.time_s > 0 ? row->leg.cost.distance_m / row->leg.cost.time_s : NAN)
GETTER(hours, row->leg.cost.time_s / POL_HOUR_S)
GETTER(departure, (double)row->passage->depart + round(row->leg.start_s))
GETTER(arrival, (double)row->passage->depart + round(row->leg.start_s + row->leg.cost.time_s))
GETTER(fuel, row->leg.cost.fuel_kg / POL_TONNE_KG)
GETTER(co2, pol_request_weigh_co2_kg(row->passage->request, row->leg.cost.fuel_kg) / POL_TONNE_KG)
GETTER(ice, is_ice_partial(row) && !(row->leg.worst_ice_pct >= 1) ? NAN : row->leg.worst_ice_pct)
GETTER(ice_partial, is_ice_partial(row))
GETTER(rio, has_ice(row) ? row->leg.least_rio : NAN)
GETTER(rio_assumed, isnan(get_rio(row)) ? NAN : (double)row->leg.rio_assumed)
GETTER(risk, isnan(get_rio(row)) ? NAN : row->leg.cost.risk_s / POL_HOUR_S)
GETTER(depth, row->leg.least_depth_m)
GETTER(depth_coarse, isnan(row->leg.least_depth_m) ? NAN : (double)row->leg.depth_is_coarse)
GETTER(wait, row->leg.wait_s / POL_HOUR_S)
GETTER(wait_fuel, row->leg.wait_kg / POL_TONNE_KG)
GETTER(offing, row->leg.least_offing_m)
GETTER(off_track, row->leg.off_track_m)
GETTER(wind, row->leg.weather.wind_mps / POL_KNOT_MPS)
GETTER(wave, row->leg.weather.wave_m)
GETTER(current, row->leg.weather.current_mps / POL_KNOT_MPS)
GETTER(section, row->leg.section + 1)

/* From the leg's end. */
static double
get_to_go(const PolLegRow *row)
{
  double distance_m = 0;

  for (guint i = row->index + 1; i < row->passage->legs->len; i++)
    distance_m += g_array_index(row->passage->legs, PolLeg, i).cost.distance_m;
  return distance_m;
}

/* Of the turn at the leg's end, if that is a waypoint which has one. */
static double
get_radius(const PolLegRow *row)
{
  for (guint i = 0; i < row->passage->stops->len; i++) {
    double radius_m =
        g_array_index(row->passage->request->waypoints, PolWaypoint, i).ecdis.turn_radius_m;

    if (pol_passage_get_stop(row->passage, i)->turn == row->index + 1 && radius_m > 0)
      return radius_m;
  }
  return NAN;
}

static char *
format_radius(const PolLegRow *row)
{
  double radius = get_radius(row) / pol_notation_get_distance_unit(row->notation).size;

  return isnan(radius) ? g_strdup("–") : g_strdup_printf("%.2f", radius);
}

static char *
format_number(const PolLegRow *row)
{
  return g_strdup_printf("%u", row->index + 1);
}

static char *
format_end(const PolLegRow *row)
{
  return pol_notation_format_position(row->notation, row->leg.to);
}

static char *
format_waypoints(const PolLegRow *row)
{
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < row->passage->stops->len; i++) {
    const PolStop *stop = pol_passage_get_stop(row->passage, i);

    if (stop->turn == row->index + 1)
      g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", stop->name);
  }
  return g_string_free(names, FALSE);
}

static char *
format_ice(const PolLegRow *row)
{
  if (isnan(get_ice(row)))
    return g_strdup(_("unknown"));
  return g_strdup_printf("%s%.0f", is_ice_partial(row) ? "≥" : "", get_ice(row));
}

static char *
format_rio(const PolLegRow *row)
{
  return pol_risk_format(pol_risk_judge(pol_request_get_ship(row->passage->request), get_rio(row),
                                        row->leg.rio_assumed));
}

/* Rounded down, to the safe side. */
static char *
format_depth(const PolLegRow *row)
{
  if (isnan(get_depth(row)))
    return g_strdup(_("unknown"));
  return g_strdup_printf(
      "%s%.0f", row->leg.depth_is_coarse ? "≈" : "",
      floor(fmax(get_depth(row), 0) / pol_notation_get_depth_unit(row->notation).size));
}

static char *
format_offing(const PolLegRow *row)
{
  return pol_offing_format(get_offing(row), pol_notation_get_distance_unit(row->notation).size);
}

static char *
format_off_track(const PolLegRow *row)
{
  return g_strdup_printf("%.2f",
                         get_off_track(row) / pol_notation_get_distance_unit(row->notation).size);
}

#define SUMMED POL_COLUMN_SUMMED
#define WAIT POL_COLUMN_OF_WAIT

const PolLegColumn pol_leg_columns[] = {
    {.csv_decimals = -1, .title = N_("Leg"), .pdf_title = N_("Leg"), 42, format_number},
    {NULL, POL_COLUMN_TEXT, .csv_decimals = -1, .title = N_("To"), .pdf_title = N_("To (WGS 84)"),
     114, format_end},
    {NULL, POL_COLUMN_TEXT, .csv_decimals = -1, .title = N_("Waypoint"),
     .format = format_waypoints},
    {"course_deg", POL_COLUMN_COURSE, get_course, 3, 1, 0, N_("Course"), N_("°T"),
     N_("True, over the ground"), N_("Course"), 40},
    {"steer_deg", POL_COLUMN_COURSE, get_steer, 3, 1, 0, N_("Steer"), N_("°T"),
     N_("The course to steer, allowing for the current"), N_("Course to steer"), 44},
    {"distance_nm", POL_COLUMN_LENGTH, get_distance, 6, 3, SUMMED, N_("Dist."), NULL, NULL,
     N_("Distance"), 49},
    {NULL, POL_COLUMN_LENGTH, get_to_go, .csv_decimals = -1, .pdf_title = N_("To go"), 44},
    {NULL, POL_COLUMN_LENGTH, get_radius, .csv_decimals = -1, POL_COLUMN_OPTIONAL,
     .pdf_title = N_("Turn radius"), 40, format_radius},
    {"chosen_speed_kn", POL_COLUMN_SPEED, get_eased, 6, -1, POL_COLUMN_OPTIONAL, N_("Set"), NULL,
     N_("The speed through the water that was chosen for the leg")},
    {"leg_speed_kn", POL_COLUMN_SPEED, get_speed, 0, 2,
     SUMMED | POL_COLUMN_TIMED | POL_COLUMN_NOT_IN_JSON, N_("Speed"), NULL,
     N_("The mean, over the ground"), N_("Speed"), 40},
    {"time_h", POL_COLUMN_FIGURE, get_hours, 6, 3, SUMMED | WAIT | POL_COLUMN_NOT_IN_WINDOW,
     N_("Hours")},
    {"depart", POL_COLUMN_TIME, get_departure, 0, -1},
    {"arrive", POL_COLUMN_TIME, get_arrival, 0, -1, POL_COLUMN_TIMED | WAIT, N_("Arrival"),
     N_("UTC"), N_("At the end of the leg or the wait"), N_("Arrival"), 88},
    {"fuel_t", POL_COLUMN_FIGURE, get_fuel, 6, 3, SUMMED | WAIT, N_("Fuel"), N_("t"), NULL,
     N_("Fuel"), 38},
    {"co2_t", POL_COLUMN_FIGURE, get_co2, 6, 3, SUMMED | WAIT, N_("CO₂"), N_("t"), NULL, N_("CO₂"),
     38},
    {"worst_ice_pct", POL_COLUMN_FIGURE, get_ice, 1, 1, 0, N_("Ice"), N_("%"),
     N_("The worst on the leg. ≥ marks a leg that is partly unknown."), N_("Worst ice"), 49,
     format_ice},
    {"lowest_rio", POL_COLUMN_FIGURE, get_rio, 3, 3, SUMMED, N_("RIO"), NULL,
     N_("The lowest on the leg, by POLARIS. An asterisk marks an assumed thickness."),
     N_("Lowest RIO"), 49, format_rio},
    {"rio_assumed", POL_COLUMN_FLAG, get_rio_assumed, 0, 0, SUMMED},
    {"risk_h", POL_COLUMN_FIGURE, get_risk, 6, -1, SUMMED},
    {"least_depth_m", POL_COLUMN_DEPTH, get_depth, 1, 1, 0, N_("Depth"), NULL,
     N_("The least on the leg. ≈ marks the coarse built-in depths, which miss shoals."),
     N_("Least depth"), 54, format_depth},
    {"depth_is_coarse", POL_COLUMN_FLAG, get_depth_coarse},
    {"wait_h", POL_COLUMN_FIGURE, get_wait, 6, 3, SUMMED},
    {"wait_fuel_t", POL_COLUMN_FIGURE, get_wait_fuel, 6, 3},
    {"least_offing_nm", POL_COLUMN_LENGTH, get_offing, 3, 3, 0, N_("Offing"), NULL,
     N_("The least distance from land on the leg"), N_("Least offing"), 44, format_offing},
    {"off_track_nm", POL_COLUMN_LENGTH, get_off_track, 3, -1, 0, N_("XTL"), NULL,
     N_("The off-track limit, to either side"), N_("Off-track limit"), 55, format_off_track},
    {"after_waypoint", POL_COLUMN_FIGURE, get_section, 0, -1},
    {"ice_is_partial", POL_COLUMN_FLAG, get_ice_partial},
    {"max_wind_kn", POL_COLUMN_FIGURE, get_wind, 1, -1, POL_COLUMN_OPTIONAL, N_("Wind"), N_("kn"),
     N_("The worst on the leg"), N_("Wind"), 36},
    {"max_wave_m", POL_COLUMN_FIGURE, get_wave, 2, -1, POL_COLUMN_OPTIONAL, N_("Sea"), N_("m"),
     N_("The worst on the leg"), N_("Sea"), 32},
    {"max_current_kn", POL_COLUMN_FIGURE, get_current, 2, -1, POL_COLUMN_OPTIONAL, N_("Current"),
     N_("kn"), N_("The worst on the leg"), N_("Current"), 46},
};
const guint pol_n_leg_columns = G_N_ELEMENTS(pol_leg_columns);

PolLegRow
pol_leg_row(const PolPassage *passage, guint leg, PolNotation notation)
{
  return (PolLegRow){passage, g_array_index(passage->legs, PolLeg, leg), leg, notation};
}

PolLegRow
pol_leg_row_of_wait(const PolPassage *passage, guint leg, PolNotation notation)
{
  const PolLeg *next = &g_array_index(passage->legs, PolLeg, leg);
  PolLeg wait = {next->from,
                 next->from,
                 .cost = {0, next->wait_s, next->wait_kg},
                 .start_s = next->start_s - next->wait_s,
                 .least_rio = NAN,
                 .weather = POL_NO_WEATHER};

  return (PolLegRow){passage, wait, POL_NONE, notation};
}

PolLegRow
pol_leg_row_of_total(const PolPassage *passage, PolNotation notation)
{
  const PolLeg *riskiest = pol_passage_find_riskiest_leg(passage);
  PolLeg total = {.cost = passage->total,
                  .least_rio = riskiest != NULL ? riskiest->least_rio : NAN,
                  .rio_assumed = riskiest != NULL && riskiest->rio_assumed,
                  .wait_s = pol_passage_get_wait_s(passage)};

  return (PolLegRow){passage, total, POL_NONE, notation};
}

gboolean
pol_leg_column_suits(const PolLegColumn *column, const PolPassage *passage)
{
  for (guint i = 0;
       column->flags & POL_COLUMN_OPTIONAL && passage != NULL && i < passage->legs->len; i++) {
    PolLegRow row = pol_leg_row(passage, i, (PolNotation){0});

    if (!isnan(column->get(&row)))
      return TRUE;
  }
  return !(column->flags & POL_COLUMN_OPTIONAL);
}

static PolUnit
find_unit(const PolLegColumn *column, PolNotation notation)
{
  if (column->kind == POL_COLUMN_LENGTH)
    return pol_notation_get_distance_unit(notation);
  if (column->kind == POL_COLUMN_SPEED)
    return pol_notation_get_speed_unit(notation);
  if (column->kind == POL_COLUMN_DEPTH)
    return pol_notation_get_depth_unit(notation);
  return (PolUnit){.size = 1, .symbol = column->unit != NULL ? _(column->unit) : ""};
}

const char *
pol_leg_column_get_unit(const PolLegColumn *column, PolNotation notation)
{
  return find_unit(column, notation).symbol;
}

double
pol_leg_column_get(const PolLegColumn *column, const PolLegRow *row)
{
  return column->get(row) / find_unit(column, row->notation).size;
}

char *
pol_leg_column_format(const PolLegColumn *column, const PolLegRow *row)
{
  double value;

  if (column->format != NULL)
    return column->format(row);
  value = pol_leg_column_get(column, row);
  if (isnan(value) || (column->kind == POL_COLUMN_COURSE && row->leg.cost.distance_m == 0))
    return g_strdup("–");
  if (column->kind == POL_COLUMN_TIME)
    return pol_time_format_minute((PolTime)value);
  if (column->kind == POL_COLUMN_COURSE)
    return g_strdup_printf("%05.1f°", fmod(round(value * 10), 3600) / 10);
  return g_strdup_printf("%.1f", value);
}
