#include "route/pol-rates.h"

#include <glib/gi18n-lib.h>

static const struct {
  const char *id;
  const char *label;
} closures[] = {
    [POL_OPEN] = {"open", N_("open")},
    [POL_CLOSED_LAND] = {"land", N_("land")},
    [POL_CLOSED_ICE] = {"ice", N_("ice over the limit")},
    [POL_CLOSED_NO_DATA] = {"no data", N_("no data")},
    [POL_CLOSED_MARGIN] = {"margin", N_("safety margin")},
    [POL_CLOSED_CURRENT] = {"current", N_("current")},
    [POL_CLOSED_SHOAL] = {"shoal", N_("too shallow")},
    [POL_CLOSED_BY_FILE] = {"closed", N_("closed in the mesh file")},
    [POL_CLOSED_ICEBERG] = {"iceberg", N_("near an iceberg")},
    [POL_CLOSED_AVOID] = {"avoid", N_("area to avoid")},
    [POL_CLOSED_POLARIS] = {"polaris", N_("RIO too low")},
    [POL_CLOSED_WAVES] = {"waves", N_("waves over the limit")},
    [POL_CLOSED_WIND] = {"wind", N_("wind over the limit")},
    [POL_CLOSED_BESET] = {"beset", N_("the ship cannot move")},
    [POL_CLOSED_LATE] = {"late", N_("too late")},
};

const char *
pol_closure_get_id(PolClosure closure)
{
  return closures[closure].id;
}

const char *
pol_closure_get_label(PolClosure closure)
{
  return _(closures[closure].label);
}
