#include "io/route/pol-waypoint-details.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "io/text/pol-table.h"

#define DECIMALS 6
#define NEXT_TO_NO_KGPS 1e-12

#define NUMBER(key, field, unit, most, fault)                                                      \
  {                                                                                                \
    key, G_STRUCT_OFFSET(PolWaypoint, field), unit, most, fault                                    \
  }

#define NO_LIMIT N_("“%s” is not an off-track limit in nautical miles.")
#define NO_DEPTH N_("“%s” is not a depth in metres.")

static const struct {
  const char *key;
  glong offset;
  double unit; /* 0 unless it is a number */
  double most;
  const char *fault; /* with "%s" for the text */
} details[POL_N_DETAILS] = {
    {"notes"},
    {"sailing"},
    NUMBER("stay_h", stay_s, POL_HOUR_S, 1e5, N_("“%s” is not a stay in hours.")),
    NUMBER("speed_kn", speed_mps, POL_KNOT_MPS, 1e3, N_("“%s” is not a speed in knots.")),
    NUMBER("off_track_nm", off_track_m, POL_NM_M, 1e3, NO_LIMIT),
    {"latest"},
    {"earliest"},
    NUMBER("stay_fuel_tpd", stay_kgps, POL_TPD_KGPS, 1e3,
           N_("“%s” is not a number of tonnes a day.")),
    {"refuels"},
    NUMBER("turn_radius_nm", ecdis.turn_radius_m, POL_NM_M, 1e3,
           N_("“%s” is not the radius of a turn.")),
    NUMBER("port_nm", ecdis.sides_m[0], POL_NM_M, 1e3, NO_LIMIT),
    NUMBER("starboard_nm", ecdis.sides_m[1], POL_NM_M, 1e3, NO_LIMIT),
    NUMBER("safety_contour_m", ecdis.safety_contour_m, 1, 2e4, NO_DEPTH),
    NUMBER("safety_depth_m", ecdis.safety_depth_m, 1, 2e4, NO_DEPTH),
};

gboolean
pol_detail_is_number(PolDetail detail)
{
  return details[detail].unit > 0;
}

const char *
pol_detail_get_key(PolDetail detail)
{
  return details[detail].key;
}

char *
pol_decimal_format(double value, int decimals)
{
  g_autofree char *format = g_strdup_printf("%%.%df", decimals);
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  gsize length;

  if (!isfinite(value))
    return g_strdup("");
  length = strlen(g_ascii_formatd(text, sizeof text, format, value));
  while (decimals > 0 && text[length - 1] == '0')
    length--;
  text[length - (text[length - 1] == '.')] = '\0';
  return g_strdup(g_str_equal(text, "-0") ? "0" : text);
}

char *
pol_detail_format(PolDetail detail, const PolWaypoint *waypoint)
{
  double value;

  if (detail == POL_DETAIL_NOTES)
    return waypoint->notes != NULL && *waypoint->notes != '\0' ? g_strdup(waypoint->notes) : NULL;
  if (detail == POL_DETAIL_SAILING)
    return g_strdup(pol_sailing_get_id(waypoint->sailing));
  if (detail == POL_DETAIL_LATEST)
    return waypoint->latest != 0 ? pol_time_format_iso(waypoint->latest) : NULL;
  if (detail == POL_DETAIL_EARLIEST)
    return waypoint->earliest != 0 ? pol_time_format_iso(waypoint->earliest) : NULL;
  if (detail == POL_DETAIL_REFUELS)
    return waypoint->refuels ? g_strdup("yes") : NULL;
  if ((detail == POL_DETAIL_PORT || detail == POL_DETAIL_STARBOARD) &&
      MAX(waypoint->ecdis.sides_m[0], waypoint->ecdis.sides_m[1]) != waypoint->off_track_m)
    return NULL;
  value = G_STRUCT_MEMBER(double, waypoint, details[detail].offset);
  return value > 0 ? pol_decimal_format(value / details[detail].unit, DECIMALS) : NULL;
}

static gboolean
parse_sailing(const char *text, PolSailing *sailing, GError **error)
{
  for (PolSailing each = POL_SAILING_OPTIMISED; each <= POL_SAILING_GREAT_CIRCLE; each++) {
    if (g_ascii_strcasecmp(text, pol_sailing_get_id(each)) == 0) {
      *sailing = each;
      return TRUE;
    }
  }
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("“%s” is not a sailing. Write rhumb, great-circle or optimised."), text);
  return FALSE;
}

static gboolean
parse_time(const char *text, PolTime *time, GError **error)
{
  if (g_ascii_strcasecmp(text, "none") == 0) {
    *time = 0;
    return TRUE;
  }
  if (!pol_time_parse(text, time, error))
    return FALSE;
  /* The first second of 1970 would pass for none. */
  *time += *time == 0;
  return TRUE;
}

gboolean
pol_flag_parse(const char *text, gboolean *flag, GError **error)
{
  *flag = g_regex_match_simple("^(y(es)?|true|1|x|✓|✔|done|s[ií]|ja)$", text, G_REGEX_CASELESS, 0);
  if (*flag || g_regex_match_simple("^(|no?|false|0|-|–|nei)$", text, G_REGEX_CASELESS, 0))
    return TRUE;
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("“%s” is neither yes nor no."), text);
  return FALSE;
}

gboolean
pol_detail_parse_in(PolDetail detail, const char *text, double unit, PolWaypoint *waypoint,
                    GError **error)
{
  g_autoptr(GString) fault = NULL;
  double value;

  if (text == NULL || *text == '\0')
    return TRUE;
  value = pol_table_parse_number(text) * unit;
  if (value >= 0 && value <= details[detail].most * details[detail].unit) {
    /* A rate of nothing at all would pass for none given. */
    G_STRUCT_MEMBER(double, waypoint, details[detail].offset) =
        detail == POL_DETAIL_STAY_FUEL ? MAX(value, NEXT_TO_NO_KGPS) : value;
    return TRUE;
  }
  fault = g_string_new(_(details[detail].fault));
  g_string_replace(fault, "%s", text, 1);
  g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, fault->str);
  return FALSE;
}

gboolean
pol_detail_parse(PolDetail detail, const char *text, PolWaypoint *waypoint, GError **error)
{
  if (pol_detail_is_number(detail))
    return pol_detail_parse_in(detail, text, details[detail].unit, waypoint, error);
  if (text == NULL || *text == '\0')
    return TRUE;
  if (detail == POL_DETAIL_SAILING)
    return parse_sailing(text, &waypoint->sailing, error);
  if (detail == POL_DETAIL_LATEST || detail == POL_DETAIL_EARLIEST)
    return parse_time(text, detail == POL_DETAIL_LATEST ? &waypoint->latest : &waypoint->earliest,
                      error);
  if (detail == POL_DETAIL_REFUELS)
    return pol_flag_parse(text, &waypoint->refuels, error);
  g_free(waypoint->notes);
  waypoint->notes = g_strdup(text);
  return TRUE;
}
