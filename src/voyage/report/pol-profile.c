#include "voyage/report/pol-profile.h"

#include "voyage/check/pol-survey.h"
#include "voyage/report/pol-totals.h"

GArray *
pol_profile_new(const PolPassage *passage)
{
  g_autoptr(GArray) soundings = pol_survey_route(passage);
  GArray *profile = g_array_sized_new(FALSE, FALSE, sizeof(PolProfilePoint), soundings->len);

  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);
    const PolStep *step = sounding->step;
    PolProfilePoint point = {pol_mercator_to_position(sounding->point),
                             sounding->leg,
                             sounding->distance_m,
                             sounding->ice_pct,
                             sounding->rio,
                             NAN,
                             NAN,
                             sounding->depth_m,
                             (sounding->flags & POL_FOUND_COARSE_DEPTH) != 0,
                             sounding->time_s,
                             sounding->weather};

    if (pol_sounding_lacks_ice(sounding) || !pol_request_has_ice(passage->request))
      point.ice_pct = NAN;
    if (isnan(point.ice_pct) ||
        pol_waters_get_ship(passage->waters)->ice_class == POL_CLASS_UNKNOWN)
      point.rio = NAN;
    if (step != NULL && step->cell != NULL && step->cost.time_s > 0) {
      point.speed_mps = step->cost.distance_m / step->cost.time_s;
      point.fuel_kgps = step->cost.fuel_kg / step->cost.time_s;
    }
    g_array_append_val(profile, point);
  }
  return profile;
}
