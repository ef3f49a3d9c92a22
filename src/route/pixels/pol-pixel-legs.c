#include "route/pixels/pol-pixel-legs.h"

/* Shapes are rounded to this share, which changes no length by more than 0.3 %. */
#define SHAPE_STEP 0.006

#define LEAST_LENGTH 0.001F

float
pol_pixel_legs_measure(const PolPixelLegs *legs, PolGridPoint from, PolGridPoint to)
{
  float rows = (float)(to.row - from.row);
  float x = (float)(to.column - from.column) + legs->skew * rows, y = legs->height * rows;
  float length = sqrtf(x * x + y * y);

  return MAX(length, LEAST_LENGTH);
}

static PolPixelLegs *
new_legs(float height, float skew)
{
  PolPixelLegs *legs = g_new(PolPixelLegs, 1);
  PolGridPoint lanes[POL_N_EDGES][POL_N_LANES];

  legs->height = height;
  legs->skew = skew;
  for (guint edge = 0; edge < POL_N_EDGES; edge++)
    for (guint lane = 0; lane < POL_N_LANES; lane++)
      lanes[edge][lane] = pol_edge_get_lane((PolPixel){0}, edge, lane);
  for (guint from = 0; from < POL_N_EDGES; from++)
    for (guint to = 0; to < POL_N_EDGES; to++)
      for (guint i = 0; i < POL_N_LANES; i++)
        for (guint k = 0; k < POL_N_LANES; k++)
          legs->lengths[from][to][i][k] =
              pol_pixel_legs_measure(legs, lanes[from][i], lanes[to][k]);
  return legs;
}

GHashTable *
pol_pixel_legs_new_table(void)
{
  return g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

const PolPixelLegs *
pol_pixel_legs_find(GHashTable *known, double height, double skew)
{
  gint16 heights = (gint16)lround(log(height) / SHAPE_STEP);
  gint16 skews = (gint16)lround(skew / height / (2 * SHAPE_STEP));
  gpointer key = GUINT_TO_POINTER((guint)(guint16)heights << 16 | (guint16)skews);
  PolPixelLegs *legs = g_hash_table_lookup(known, key);

  if (legs == NULL) {
    height = exp(heights * SHAPE_STEP);
    legs = new_legs((float)height, (float)(skews * 2 * SHAPE_STEP * height));
    g_hash_table_insert(known, key, legs);
  }
  return legs;
}
