#include "render/paper/pol-strips.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "voyage/report/pol-risk.h"

static guint32
get_assumed(const PolPassage *passage, const PolProfilePoint *point)
{
  return pol_sea_at(pol_passage_get_sea_at(passage, point->time_s), point->position).assumed;
}

PolStrips *
pol_strips_new(PolPassage *passage, PolNotation notation)
{
  PolStrips *strips = g_new(PolStrips, 1);

  *strips = (PolStrips){pol_passage_ref(passage), pol_profile_new(passage), notation};
  return strips;
}

void
pol_strips_free(PolStrips *strips)
{
  pol_passage_unref(strips->passage);
  g_array_unref(strips->points);
  g_free(strips);
}

PolUnit
pol_strips_get_unit(const PolStrips *strips, PolStrip strip)
{
  const PolUnit units[POL_N_STRIPS] = {{1, "%"},
                                       pol_notation_get_speed_unit(strips->notation),
                                       {POL_TPD_KGPS, _("t/day")},
                                       {1, ""},
                                       pol_notation_get_depth_unit(strips->notation),
                                       {POL_KNOT_MPS, _("kn")},
                                       {1, _("m")},
                                       {POL_KNOT_MPS, _("kn")}};

  return units[strip];
}

static double
get_value(const PolProfilePoint *point, PolStrip strip)
{
  const double values[POL_N_STRIPS] = {
      point->ice_pct, point->speed_mps,        point->fuel_kgps,      point->rio,
      point->depth_m, point->weather.wind_mps, point->weather.wave_m, point->weather.current_mps};

  return values[strip];
}

gboolean
pol_strips_have(const PolStrips *strips, PolStrip strip)
{
  for (guint i = 0; strip >= POL_STRIP_WIND && i < strips->points->len; i++)
    if (!isnan(get_value(&g_array_index(strips->points, PolProfilePoint, i), strip)))
      return TRUE;
  return strip < POL_STRIP_WIND;
}

static void
add_to_column(PolStripColumn *column, const PolProfilePoint *point, PolStrip strip, double unit)
{
  double value = get_value(point, strip) / unit;
  gboolean more_is_worse =
      strip == POL_STRIP_ICE || strip == POL_STRIP_FUEL || strip >= POL_STRIP_WIND;

  if (isnan(value)) {
    column->has_gap = TRUE;
    return;
  }
  column->worst = more_is_worse ? fmax(column->worst, value) : fmin(column->worst, value);
  column->is_coarse |= strip == POL_STRIP_DEPTH && point->depth_is_coarse;
}

PolStripColumn *
pol_strips_gather(const PolStrips *strips, PolStrip strip, guint n_columns)
{
  PolStripColumn *columns = g_new(PolStripColumn, n_columns);
  const PolProfilePoint *points = (const PolProfilePoint *)strips->points->data;
  guint n = strips->points->len;
  double unit = pol_strips_get_unit(strips, strip).size;
  double per_m = n_columns / fmax(strips->passage->total.distance_m, 1);

  for (guint i = 0; i < n_columns; i++)
    columns[i] = (PolStripColumn){NAN, n == 0, FALSE};

  /* Each point stands for the water half way to its neighbours. */
  for (guint i = 0, first = 0; i < n; i++) {
    double end =
        i + 1 < n ? (points[i].distance_m + points[i + 1].distance_m) / 2 * per_m : n_columns;
    guint last = MIN((guint)end, n_columns - 1);

    for (guint k = first; k <= last; k++)
      add_to_column(&columns[k], &points[i], strip, unit);
    first = last;
  }
  return columns;
}

guint
pol_strips_find_nearest(const PolStrips *strips, PolPosition position, double reach_m)
{
  guint nearest = POL_NONE;

  for (guint i = 0; i < strips->points->len; i++) {
    double distance_m =
        pol_rhumb_distance_m(position, g_array_index(strips->points, PolProfilePoint, i).position);

    if (distance_m <= reach_m) {
      nearest = i;
      reach_m = distance_m;
    }
  }
  return nearest;
}

static PolRisk
get_risk(const PolPassage *passage, const PolProfilePoint *point)
{
  const PolShip *ship = pol_waters_get_ship(passage->waters);
  gboolean is_assumed = passage->sea != NULL
                            ? (get_assumed(passage, point) & POL_ASSUMED_THICKNESS) != 0
                            : g_array_index(passage->legs, PolLeg, point->leg).rio_assumed;

  if (isnan(point->rio))
    return (PolRisk){NAN, POL_OPERATION_SPECIAL, FALSE};
  return (PolRisk){point->rio,
                   pol_polaris_get_operation(ship->ice_class, ship->risk.policy, point->rio),
                   is_assumed};
}

char *
pol_strips_describe(const PolStrips *strips, guint point)
{
  const PolProfilePoint *at = &g_array_index(strips->points, PolProfilePoint, point);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  g_autofree char *distance = pol_notation_format_distance(strips->notation, at->distance_m, 0);
  g_autofree char *speed = pol_notation_format_speed(strips->notation, at->speed_mps);
  g_autofree char *depth = pol_notation_format_depth(strips->notation, at->depth_m);

  g_ptr_array_add(parts, g_strdup_printf(_("Leg %u, at %s"), at->leg + 1, distance));
  g_ptr_array_add(parts, pol_notation_format_position(strips->notation, at->position));
  g_ptr_array_add(parts, isnan(at->ice_pct) ? g_strdup(_("Ice unknown"))
                                            : g_strdup_printf(_("Ice %.0f %%"), at->ice_pct));
  g_ptr_array_add(parts, isnan(at->speed_mps) ? g_strdup(_("Closed water"))
                                              : g_strdup_printf(_("%s · %.1f t/day"), speed,
                                                                at->fuel_kgps / POL_TPD_KGPS));
  g_ptr_array_add(parts, pol_risk_describe(get_risk(strips->passage, at)));
  g_ptr_array_add(
      parts,
      isnan(at->depth_m)
          ? g_strdup(_("Depth unknown"))
          : g_strdup_printf(at->depth_is_coarse ? _("Depth %s, coarse") : _("Depth %s"), depth));
  return g_strjoinv(" · ", (char **)parts->pdata);
}
