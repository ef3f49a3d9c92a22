#include "field/pol-thickness.h"

#include "field/pol-conditions.h"

typedef enum {
  SUMMER,
  AUTUMN,
  WINTER,
  SPRING,
  N_SEASONS,
} Season;

static const struct {
  double east_deg;
  float thickness_m[N_SEASONS];
} sectors[] = {
    {-130, {1.32F, 0.82F, 0.72F, 0.67F}}, /* Ross */
    {-60, {2.14F, 0.79F, 0.65F, 0.79F}},  /* Bellingshausen and Amundsen */
    {-45, {1.20F, 1.38F, 1.33F, 1.33F}},  /* western Weddell */
    {20, {0.87F, 0.44F, 0.54F, 0.89F}},   /* eastern Weddell */
    {90, {1.05F, 0.45F, 0.59F, 0.78F}},   /* Indian */
    {160, {1.17F, 0.75F, 0.72F, 0.68F}},  /* western Pacific; then the Ross again */
};

/* The southern summer is December to February. */
static Season
get_season(PolPosition position, int month)
{
  return (month + (position.lat_deg < 0 ? 0 : 6)) % 12 / 3;
}

/* Its bounds lie on land, but for the one across the Skagerrak. */
static gboolean
is_baltic(PolPosition position)
{
  double lon_deg = pol_wrap_lon(position.lon_deg);

  return position.lat_deg >= 53 && position.lat_deg <= (lon_deg < 16 ? 60 : 67) && lon_deg >= 9 &&
         lon_deg <= 31;
}

float
pol_regional_thickness_m(PolPosition position, int month)
{
  if (position.lat_deg >= 0)
    return is_baltic(position) ? POL_BALTIC_THICKNESS_M : POL_ARCTIC_THICKNESS_M;

  double lon_deg = pol_wrap_lon(position.lon_deg);
  guint sector = 0;

  while (sector < G_N_ELEMENTS(sectors) && lon_deg >= sectors[sector].east_deg)
    sector++;
  return sectors[sector % G_N_ELEMENTS(sectors)].thickness_m[get_season(position, month)];
}

float
pol_seasonal_density_kgm3(PolPosition position, int month)
{
  static const float densities_kgm3[N_SEASONS] = {POL_LEAST_DENSITY_KGM3, 900, 920, 900};

  return densities_kgm3[get_season(position, month)];
}
