#include "voyage/pol-profile.h"

#include "geo/pol-units.h"
#include "route/pol-leg.h"
#include "voyage/pol-survey.h"

/* On the plane: a few metres, over which she is costed. */
#define STRIDE 1e-6

static void
note_rates(PolProfilePoint *point, const PolRates *rates, PolPoint at, double course_deg)
{
  PolPoint ahead = {at.x + STRIDE * sin(course_deg * POL_DEGREE_RAD),
                    at.y + STRIDE * cos(course_deg * POL_DEGREE_RAD)};
  PolCost cost = pol_leg_cost(rates, at, ahead);

  if (isfinite(cost.time_s)) {
    point->speed_mps = cost.distance_m / cost.time_s;
    point->fuel_kgps = cost.fuel_kg / cost.time_s;
  }
}

/* Water that is only taken to be free of ice has no figure. */
static gboolean
is_ice_assumed_away(const PolPassage *passage, const PolSounding *sounding)
{
  const PolGivenMesh *given = passage->request->mesh;

  return given != NULL ? !given->has_ice
                       : (sounding->flags & (POL_ASSUMED_ALLOWED | POL_ASSUMED_NO_ICE_LAYER)) != 0;
}

GArray *
pol_profile_new(const PolPassage *passage)
{
  g_autoptr(GArray) soundings = pol_survey_route(passage);
  GArray *profile = g_array_sized_new(FALSE, FALSE, sizeof(PolProfilePoint), soundings->len);

  for (guint i = 0; i < soundings->len; i++) {
    const PolSounding *sounding = &g_array_index(soundings, PolSounding, i);
    PolProfilePoint point = {pol_mercator_to_position(sounding->point),
                             sounding->leg,
                             sounding->distance_m,
                             sounding->ice_pct,
                             sounding->rio,
                             NAN,
                             NAN,
                             sounding->depth_m,
                             (sounding->flags & POL_FOUND_COARSE_DEPTH) != 0};

    if (is_ice_assumed_away(passage, sounding))
      point.ice_pct = NAN;
    if (isnan(point.ice_pct) ||
        pol_waters_get_ship(passage->waters)->ice_class == POL_CLASS_UNKNOWN)
      point.rio = NAN;
    if (sounding->rates != NULL)
      note_rates(&point, sounding->rates, sounding->point,
                 g_array_index(passage->legs, PolLeg, sounding->leg).course_deg);
    g_array_append_val(profile, point);
  }
  return profile;
}
