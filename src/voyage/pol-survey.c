#include "voyage/pol-survey.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "geo/pol-position-text.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "route/pol-rating.h"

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
  const PolFeature *polygon =
      pol_dataset_find_chart_polygon(request->data, position, passage->depart, NULL);

  note_conditions(sounding, &conditions);
  if (polygon != NULL && polygon->egg.has_glacier_ice && polygon->egg.tenths >= 0)
    sounding->flags |= POL_FOUND_GLACIER_ICE;
  if (request->relief != NULL &&
      isnan(pol_sea_sample(passage->sea, POL_QUANTITY_DEPTH, position)) &&
      pol_relief_depth_m(request->relief, position) < pol_ship_get_min_depth_m(&request->ship))
    sounding->flags |= POL_FOUND_SHOAL;
}

/* The open cell at @point, or NULL. @index is the last sounding's, which is likely to be this one's
 * too. */
static const PolCell *
find_cell(const PolPassage *passage, PolPoint point, guint *index)
{
  const PolMesh *mesh = pol_waters_get_mesh(passage->waters);
  const PolTiling *tiling = pol_mesh_get_tiling(mesh);

  if (*index == POL_NONE || !pol_rect_holds(&pol_tiling_get_rects(tiling)[*index], point))
    *index = pol_tiling_locate(tiling, point);
  if (*index == POL_NONE || pol_waters_get_rates(passage->waters, *index)->closure != POL_OPEN)
    return NULL;
  return pol_mesh_get_cell(mesh, *index);
}

static void
sound(const PolPassage *passage, PolSounding *sounding, guint *index)
{
  const PolGivenMesh *given = passage->request->mesh;
  const PolCell *cell = find_cell(passage, sounding->point, index);

  if (cell != NULL && cell->in_canal) {
    sounding->flags = POL_FOUND_CANAL;
    return;
  }
  if (given == NULL)
    sound_sea(passage, sounding);
  if (cell == NULL)
    return;
  if (given != NULL) {
    note_conditions(sounding, &cell->conditions);
    sounding->flags |=
        given->has_ice && isnan(cell->conditions.ice_pct) ? POL_FOUND_NO_ICE_VALUE : 0;
  }
  if (cell->in_track && cell->conditions.ice_pct > 0)
    sounding->flags |= POL_FOUND_TRACK;
  if ((given == NULL || given->waters == NULL) &&
      pol_cell_get_operation(cell, &passage->request->ship) == POL_OPERATION_ELEVATED)
    sounding->flags |= POL_FOUND_ELEVATED_RISK;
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

      sound(passage, &sounding, &cell);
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
