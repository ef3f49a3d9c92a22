#include "base/pol-error.h"

#include <glib/gi18n-lib.h>

GQuark
pol_error_quark(void)
{
  return g_quark_from_static_string("pol-error-quark");
}

gboolean
pol_check_range(double value, double least, double most, const char *what, GError **error)
{
  if (value >= least && value <= most)
    return TRUE;
  /* Translators: the first part names a setting, such as "The speed in knots". */
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("%s must be from %g to %g, not %g."), what,
              least, most, value);
  return FALSE;
}
