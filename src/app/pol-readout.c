#include "app/pol-readout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-units.h"

static const struct {
  PolAssumed flag;
  const char *text;
} assumptions[] = {
    {POL_ASSUMED_NEARBY_ICE, N_("no ice value here, so the worst nearby is assumed")},
    {POL_ASSUMED_POLE_ICE, N_("unseen by the satellite, so the worst around it is assumed")},
    {POL_ASSUMED_TEMPERATE, N_("no ice value, assumed ice-free in these latitudes")},
    {POL_ASSUMED_ALLOWED, N_("no ice value, assumed ice-free as you have allowed")},
    {POL_ASSUMED_NO_ICE_LAYER, N_("no ice data is open, so it is assumed ice-free")},
    {POL_ASSUMED_TABLE_ICE, N_("thickness from the regional table")},
    {POL_ASSUMED_ARCTIC_ICE, N_("thickness assumed for Arctic ice")},
    {POL_ASSUMED_GIVEN_THICKNESS, N_("thickness as you have given it")},
};

#define NO_VALUE (POL_ASSUMED_TEMPERATE | POL_ASSUMED_ALLOWED | POL_ASSUMED_NO_ICE_LAYER)

static char *
describe_ice(const PolConditions *conditions)
{
  if (isnan(conditions->ice_pct) || (conditions->assumed & NO_VALUE))
    return g_strdup(_("Ice unknown"));
  if (conditions->ice_pct == 0)
    return g_strdup(_("Ice 0 %"));
  if (isnan(conditions->thickness_m))
    return g_strdup_printf(_("Ice %.0f %%"), conditions->ice_pct);
  return g_strdup_printf(_("Ice %.0f %%, %.1f m thick"), conditions->ice_pct,
                         conditions->thickness_m);
}

/* The planner's own figures where it has a cell, else those of the spot itself. */
static PolRates
find_rates(const PolScene *scene, const PolShip *ship, PolPosition position,
           const PolConditions *conditions)
{
  guint cell = scene->waters != NULL ? pol_mesh_locate(pol_waters_get_mesh(scene->waters), position)
                                     : POL_NONE;

  if (cell != POL_NONE)
    return *pol_waters_get_rates(scene->waters, cell);
  if (isnan(conditions->ice_pct))
    return (PolRates){.closure = POL_CLOSED_NO_DATA};
  if (conditions->ice_pct > ship->max_ice_pct)
    return (PolRates){.closure = POL_CLOSED_ICE};

  PolPerformance performance = pol_ship_perform(ship, conditions->ice_pct, conditions->thickness_m,
                                                conditions->density_kgm3);

  return (PolRates){(float)performance.speed_mps, (float)performance.fuel_kgps};
}

static char *
describe_rates(PolRates rates, const PolShip *ship)
{
  switch (rates.closure) {
  case POL_OPEN:
    if (rates.by_course != NULL)
      return g_strdup_printf(_("At best %.1f kn and %.1f t a day, depending on the course"),
                             rates.speed_mps / POL_KNOT_MPS, rates.fuel_kgps / POL_TPD_KGPS);
    return g_strdup_printf(_("%.1f kn, %.1f t a day"), rates.speed_mps / POL_KNOT_MPS,
                           rates.fuel_kgps / POL_TPD_KGPS);
  case POL_CLOSED_LAND:
    return g_strdup(_("Closed: this cell touches the shore"));
  case POL_CLOSED_ICE:
    return g_strdup_printf(_("Closed: ice in this cell is over the limit of %.0f %%"),
                           ship->max_ice_pct);
  default:
    return g_strdup_printf(_("Closed: %s"), pol_closure_get_label(rates.closure));
  }
}

static char *
describe_water(const PolScene *scene, const PolShip *ship, PolPosition position,
               PolConditions conditions)
{
  g_autofree char *ice = describe_ice(&conditions);
  g_autofree char *rates = describe_rates(find_rates(scene, ship, position, &conditions), ship);
  GString *text = g_string_new(NULL);

  g_string_printf(text, "%s  ·  %s", ice, rates);
  for (gsize i = 0; i < G_N_ELEMENTS(assumptions); i++)
    if (conditions.assumed & assumptions[i].flag)
      g_string_append_printf(text, "  ·  %s", _(assumptions[i].text));
  return g_string_free(text, FALSE);
}

static char *
describe_given_cell(const PolScene *scene, const PolShip *ship, PolPosition position)
{
  const PolMesh *mesh = pol_waters_get_mesh(scene->waters);
  guint cell = pol_mesh_locate(mesh, position);

  if (cell == POL_NONE)
    return g_strdup(_("Closed: outside the mesh"));
  if (pol_waters_get_rates(scene->waters, cell)->closure == POL_CLOSED_LAND)
    return g_strdup(_("Land in the mesh"));
  return describe_water(scene, ship, position, pol_mesh_get_cell(mesh, cell)->conditions);
}

char *
pol_readout_describe(const PolScene *scene, const PolShip *ship, PolPosition position)
{
  if (scene->given != NULL)
    return describe_given_cell(scene, ship, position);
  if (scene->coast != NULL && pol_coast_is_land(scene->coast, position))
    return g_strdup(_("Land or ice shelf"));
  if (scene->sea == NULL)
    return g_strdup("");
  return describe_water(scene, ship, position, pol_sea_at(scene->sea, position));
}
