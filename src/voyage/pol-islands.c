#include "voyage/pol-islands.h"

#include <glib/gi18n-lib.h>

#include "geo/pol-position-text.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

/* From an island's middle: the longest one's half length, and as much again for doubt. */
#define NEAR_NM 8

static const struct {
  const char *name;
  PolPosition middle;
} islands[] = {
    {N_("Franklin Island"), {-76.1, 168.3}},
    {N_("Scott Island"), {-67.38, -179.91}},
    {N_("Signy Island"), {-60.71, -45.62}},
};

/* On the Mercator plane, which is true enough within a few miles of @place. */
static double
measure_clearance_m(const PolLeg *leg, PolPosition place)
{
  PolPoint start, end, point = pol_mercator_from_position(place);

  pol_rhumb_to_plane(leg->from, leg->to, &start, &end);

  PolPoint along = {end.x - start.x, end.y - start.y};
  PolPoint off = {pol_mercator_unwrap(point.x, start.x + along.x / 2) - start.x, point.y - start.y};
  double length2 = along.x * along.x + along.y * along.y;
  double share = length2 > 0 ? CLAMP((off.x * along.x + off.y * along.y) / length2, 0, 1) : 0;

  return hypot(off.x - share * along.x, off.y - share * along.y) *
         pol_mercator_parallel(point.y).scale_m;
}

static gboolean
passes_near(const PolPassage *passage, PolPosition place)
{
  for (guint i = 0; i < passage->legs->len; i++)
    if (measure_clearance_m(&g_array_index(passage->legs, PolLeg, i), place) < NEAR_NM * POL_NM_M)
      return TRUE;
  return FALSE;
}

void
pol_warn_of_islands(PolPassage *passage)
{
  if (passage->request->coast == NULL || passage->request->mesh != NULL)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(islands); i++) {
    if (!passes_near(passage, islands[i].middle))
      continue;

    g_autofree char *where = pol_position_format(islands[i].middle);

    pol_passage_warn(passage, POL_WARNING_SHOAL,
                     _("%s, at %s, is missing from the built-in coast. The route passes within %d "
                       "NM of it, and may cross it. Check an official chart."),
                     _(islands[i].name), where, NEAR_NM);
  }
}
