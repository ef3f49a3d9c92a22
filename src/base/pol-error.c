#include "base/pol-error.h"

GQuark
pol_error_quark(void)
{
  return g_quark_from_static_string("pol-error-quark");
}
