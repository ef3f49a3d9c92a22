#include "voyage/pol-survey.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-position-text.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"

#define SPACING_M POL_NM_M

/* Stretches with less than this between them are listed as one. */
#define JOIN_M (10 * POL_NM_M)

static void
note_conditions(PolSounding *sounding, const PolConditions *conditions)
{
  sounding->flags = conditions->assumed;
  sounding->thickness_m = conditions->thickness_m;
}

static void
sound_sea(const PolPassage *passage, PolSounding *sounding)
{
  const PolRequest *request = passage->request;
  PolPosition position = pol_mercator_to_position(sounding->point);
  PolConditions conditions = pol_sea_at(passage->sea, position);

  note_conditions(sounding, &conditions);
  if (request->relief != NULL &&
      isnan(pol_sea_sample(passage->sea, POL_QUANTITY_DEPTH, position)) &&
      pol_relief_depth_m(request->relief, position) < request->ship.min_depth_m)
    sounding->flags |= POL_FOUND_SHOAL;
}

/* @cell is the last sounding's, which is likely to be this one's too. */
static void
sound_mesh(const PolPassage *passage, PolSounding *sounding, guint *cell)
{
  const PolMesh *mesh = pol_waters_get_mesh(passage->waters);
  const PolTiling *tiling = pol_mesh_get_tiling(mesh);

  if (*cell == POL_NONE || !pol_rect_holds(&pol_tiling_get_rects(tiling)[*cell], sounding->point))
    *cell = pol_tiling_locate(tiling, sounding->point);
  if (*cell == POL_NONE || pol_waters_get_rates(passage->waters, *cell)->closure != POL_OPEN)
    return;
  note_conditions(sounding, &pol_mesh_get_cell(mesh, *cell)->conditions);
  if (passage->request->mesh->has_ice && isnan(pol_mesh_get_cell(mesh, *cell)->conditions.ice_pct))
    sounding->flags |= POL_FOUND_NO_ICE_VALUE;
}

GArray *
pol_survey_route(const PolPassage *passage)
{
  GArray *soundings = g_array_new(FALSE, FALSE, sizeof(PolSounding));
  guint cell = POL_NONE;
  double start_m = 0;

  for (guint i = 0; passage->refusal == NULL && i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);
    guint n = 1 + (guint)(leg->cost.distance_m / SPACING_M);
    PolPoint a, b;
    double scale_m;

    pol_rhumb_to_plane(leg->from, leg->to, &a, &b);
    scale_m = pol_mercator_mean_scale(a.y, b.y);
    for (guint k = 0; k < n; k++) {
      double t = (k + 0.5) / n;
      PolPoint at = {a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)};
      double share = t * pol_mercator_mean_scale(a.y, at.y) / scale_m;
      PolSounding sounding = {at, start_m + share * leg->cost.distance_m,
                              leg->start_s + share * leg->cost.time_s};

      if (passage->sea != NULL)
        sound_sea(passage, &sounding);
      else
        sound_mesh(passage, &sounding, &cell);
      g_array_append_val(soundings, sounding);
    }
    start_m += leg->cost.distance_m;
  }
  return soundings;
}

static char *
describe_stretch(const PolSounding *first, const PolSounding *last)
{
  double miles = (last->distance_m - first->distance_m + SPACING_M) / POL_NM_M;
  g_autofree char *from = pol_position_format(pol_mercator_to_position(first->point));
  g_autofree char *to = pol_position_format(pol_mercator_to_position(last->point));

  if (miles < 5)
    return g_strdup_printf(_("%.0f NM at %s"), miles, from);
  return g_strdup_printf(_("%.0f NM from %s to %s"), miles, from, to);
}

char *
pol_survey_describe(const GArray *soundings, guint32 flag)
{
  const PolSounding *all = (const PolSounding *)soundings->data;
  g_autoptr(GPtrArray) stretches = g_ptr_array_new_null_terminated(0, g_free, TRUE);

  for (guint first = 0; first < soundings->len; first++) {
    guint last = first;

    if ((all[first].flags & flag) == 0)
      continue;
    for (guint i = first; i < soundings->len && all[i].distance_m < all[last].distance_m + JOIN_M;
         i++)
      last = all[i].flags & flag ? i : last;
    g_ptr_array_add(stretches, describe_stretch(&all[first], &all[last]));
    first = last;
  }
  return stretches->len > 0 ? g_strjoinv("; ", (char **)stretches->pdata) : NULL;
}
