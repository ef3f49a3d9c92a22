#include "ship/pol-polaris.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"

#define FIRST_DECAYING_TYPE 6
#define LEAST_ELEVATED_RIO (-10)

/* A thickness or a concentration in single precision is a little beside its boundary. */
#define ROUNDING 1e-4

static const struct {
  const char *id;
  gint8 rivs[POL_N_RISK_TYPES]; /* Liu et al. 2023, table 5 */
  gint8 decayed[3];             /* for the three thickest kinds of first-year ice */
  double limit_kn;
} classes[] = {
    {"PC1", {3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 1, 1}, {2, 2, 2}, 11},
    {"PC2", {3, 3, 3, 3, 2, 2, 2, 2, 2, 1, 1, 0}, {2, 2, 2}, 8},
    {"PC3", {3, 3, 3, 3, 2, 2, 2, 2, 2, 1, 0, -1}, {2, 2, 2}, 5},
    {"PC4", {3, 3, 3, 3, 2, 2, 2, 2, 1, 0, -1, -2}, {2, 2, 1}, 5},
    {"PC5", {3, 3, 3, 3, 2, 2, 1, 1, 0, -1, -2, -2}, {2, 2, 1}, 5},
    {"PC6", {3, 2, 2, 2, 2, 1, 1, 0, -1, -2, -3, -3}, {1, 1, 0}, 3},
    {"PC7", {3, 2, 2, 2, 1, 1, 0, -1, -2, -3, -3, -3}, {1, 0, -1}, 3},
    {"IA Super", {3, 2, 2, 2, 2, 1, 0, -1, -2, -3, -4, -4}, {1, 0, -1}, 3},
    {"IA", {3, 2, 2, 2, 1, 0, -1, -2, -3, -4, -5, -5}, {0, -1, -2}, 3},
    {"IB", {3, 2, 2, 1, 0, -1, -2, -3, -4, -5, -6, -6}, {-1, -2, -3}, 3},
    {"IC", {3, 2, 1, 0, -1, -2, -3, -4, -5, -6, -7, -8}, {-2, -3, -4}, 3},
    {"none", {3, 1, 0, -1, -2, -3, -4, -5, -6, -7, -8, -8}, {-3, -4, -5}, 3},
    {""},
};

const char *
pol_ice_class_get_id(PolIceClass ice_class)
{
  return classes[ice_class].id;
}

/* In capitals, without spaces or dashes, and with a leading 1 as I. */
static char *
squeeze(const char *text)
{
  GString *bare = g_string_new(NULL);

  for (; *text != '\0'; text++)
    if (strchr(" -_", *text) == NULL)
      g_string_append_c(bare, bare->len == 0 && *text == '1' ? 'I' : g_ascii_toupper(*text));
  return g_string_free(bare, FALSE);
}

gboolean
pol_ice_class_parse(const char *text, PolIceClass *ice_class, GError **error)
{
  g_autofree char *bare = squeeze(text);
  const char *wanted = g_str_equal(bare, "IAS")  ? "IASUPER"
                       : g_str_equal(bare, "II") ? "NONE"
                                                 : bare;

  for (guint i = 0; i < POL_N_ICE_CLASSES; i++) {
    g_autofree char *id = squeeze(classes[i].id);

    if (g_str_equal(wanted, id)) {
      *ice_class = i;
      return TRUE;
    }
  }
  g_set_error(
      error, POL_ERROR, POL_ERROR_INVALID,
      _("“%s” is not an ice class. The classes are PC1 to PC7, IA Super, IA, IB, IC and none."),
      text);
  return FALSE;
}

const char *
pol_operation_get_id(PolOperation operation)
{
  static const char *const ids[] = {"normal", "elevated", "special"};

  return ids[operation];
}

int
pol_polaris_get_riv(PolIceClass ice_class, gboolean decayed, guint type)
{
  if (decayed && type >= FIRST_DECAYING_TYPE && type < FIRST_DECAYING_TYPE + 3)
    return classes[ice_class].decayed[type - FIRST_DECAYING_TYPE];
  return classes[ice_class].rivs[type];
}

guint
pol_polaris_get_type(double thickness_m)
{
  /* Li et al. 2020, table 2. */
  static const double tops_m[] = {0.1, 0.15, 0.3, 0.5, 0.7, 1.0, 1.2, 1.7, 2.0, 2.5};
  guint type = 1;

  while (type <= G_N_ELEMENTS(tops_m) && !(thickness_m <= tops_m[type - 1] + ROUNDING))
    type++;
  return type;
}

double
pol_polaris_get_rio(PolIceClass ice_class, gboolean decayed, double ice_pct, double thickness_m)
{
  if (ice_class == POL_CLASS_UNKNOWN)
    return NAN;
  return POL_RIO_ICE_FREE +
         ice_pct *
             (pol_polaris_get_riv(ice_class, decayed, pol_polaris_get_type(thickness_m)) - 3) / 10;
}

double
pol_polaris_sum_rio(PolIceClass ice_class, gboolean decayed, const double tenths[POL_N_RISK_TYPES])
{
  double rio = ice_class != POL_CLASS_UNKNOWN ? POL_RIO_ICE_FREE : NAN;

  for (guint type = 1; type < POL_N_RISK_TYPES; type++)
    rio += tenths[type] * (pol_polaris_get_riv(ice_class, decayed, type) - 3);
  return rio;
}

PolOperation
pol_polaris_get_operation(PolIceClass ice_class, PolRiskPolicy policy, double rio)
{
  if (!(rio < -ROUNDING))
    return POL_OPERATION_NORMAL;
  if (rio < LEAST_ELEVATED_RIO - ROUNDING ||
      (ice_class > POL_CLASS_PC7 && policy != POL_RISK_LENIENT))
    return POL_OPERATION_SPECIAL;
  return POL_OPERATION_ELEVATED;
}

double
pol_polaris_get_least_rio(PolIceClass ice_class, PolRiskPolicy policy)
{
  gboolean may_go_on = policy != POL_RISK_NORMAL &&
                       pol_polaris_get_operation(ice_class, policy, -1) == POL_OPERATION_ELEVATED;

  return (may_go_on ? LEAST_ELEVATED_RIO : 0) - ROUNDING;
}

double
pol_polaris_get_speed_limit_mps(PolIceClass ice_class)
{
  return classes[ice_class].limit_kn * POL_KNOT_MPS;
}
