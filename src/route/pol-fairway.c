#include "route/pol-fairway.h"

#include <math.h>

#include "base/pol-time.h"

static void
add_divided(GArray *pieces, PolPiece piece, gint32 max_steps)
{
  gint64 width = (gint64)piece.rect.east - piece.rect.west;
  gint64 height = (gint64)piece.rect.north - piece.rect.south;
  PolPiece second = piece;

  if (width <= max_steps && height <= max_steps) {
    g_array_append_val(pieces, piece);
    return;
  }
  if (width > height)
    piece.rect.east = second.rect.west = (gint32)(piece.rect.west + width / 2);
  else
    piece.rect.north = second.rect.south = (gint32)(piece.rect.south + height / 2);
  add_divided(pieces, piece, max_steps);
  add_divided(pieces, second, max_steps);
}

static GArray *
cut_pieces(const PolWaters *waters, const PolMargin *margin, gint32 max_steps)
{
  const PolTiling *tiling = pol_mesh_get_tiling(pol_waters_get_mesh(waters));
  const PolRect *rects = pol_tiling_get_rects(tiling);
  guint n_cells = pol_tiling_get_size(tiling);
  g_autoptr(GArray) pieces = g_array_sized_new(FALSE, FALSE, sizeof(PolPiece), n_cells);

  for (guint cell = 0; cell < n_cells; cell++)
    add_divided(pieces, (PolPiece){rects[cell], cell}, max_steps);
  return margin->width_m > 0 ? pol_margin_cut(margin, waters, pieces) : g_steal_pointer(&pieces);
}

static guint
find_leader(guint32 *leaders, guint cell)
{
  while (leaders[cell] != cell)
    cell = leaders[cell] = leaders[leaders[cell]];
  return cell;
}

static double
get_area_m2(const PolRect *rect)
{
  double step_m = POL_STEP_RAD * pol_mercator_scale(pol_rect_get_centre(rect).y);

  return step_m * step_m * (rect->east - rect->west) * (rect->north - rect->south);
}

/* Union-find, in which a basin's leader is its first cell. */
static void
find_basins(PolFairway *fairway, guint n_cells)
{
  g_autofree guint32 *leaders = g_new(guint32, n_cells);

  for (guint cell = 0; cell < n_cells; cell++)
    leaders[cell] = cell;
  for (guint i = 0; i < fairway->sides->n_sides; i++) {
    guint a = find_leader(leaders, fairway->sides->sides[i].cells[0]);
    guint b = find_leader(leaders, fairway->sides->sides[i].cells[1]);

    leaders[MAX(a, b)] = MIN(a, b);
  }
  fairway->basin_of = g_new(guint32, n_cells);
  fairway->basins = g_array_new(FALSE, TRUE, sizeof(PolBasin));
  for (guint cell = 0; cell < n_cells; cell++) {
    guint leader = find_leader(leaders, cell);
    guint basin = leader == cell ? fairway->basins->len : fairway->basin_of[leader];

    if (fairway->rates[cell].closure != POL_OPEN) {
      fairway->basin_of[cell] = POL_NONE;
      continue;
    }
    if (leader == cell)
      g_array_set_size(fairway->basins, basin + 1);
    fairway->basin_of[cell] = basin;
    g_array_index(fairway->basins, PolBasin, basin).area_m2 += get_area_m2(&fairway->rects[cell]);
  }
}

static PolCost
find_least_per_m(const PolRates *rates, guint n_cells)
{
  PolCost least = {1, G_MAXFLOAT, G_MAXFLOAT, G_MAXFLOAT};

  for (guint cell = 0; cell < n_cells; cell++) {
    PolCost own = rates[cell].closure == POL_OPEN ? pol_rates_get_least_per_m(&rates[cell]) : least;

    least.time_s = MIN(least.time_s, own.time_s);
    least.fuel_kg = MIN(least.fuel_kg, own.fuel_kg);
    least.risk_s = MIN(least.risk_s, own.risk_s);
  }
  return least;
}

/* Takes over @rates, one for each of @pieces. */
static PolFairway *
new_fairway(PolWaters *waters, PolCoast *coast, const GArray *pieces, PolRates *rates)
{
  PolFairway *fairway = g_atomic_rc_box_new0(PolFairway);
  g_autofree guint8 *open = g_new(guint8, pieces->len);
  gint64 began_us;

  fairway->waters = pol_waters_ref(waters);
  fairway->coast = coast != NULL ? pol_coast_ref(coast) : NULL;
  fairway->tiling = pol_pieces_index(pieces);
  fairway->rects = pol_tiling_get_rects(fairway->tiling);
  fairway->rates = rates;
  fairway->mesh_cells = g_new(guint32, pieces->len);
  for (guint i = 0; i < pieces->len; i++) {
    fairway->mesh_cells[i] = g_array_index(pieces, PolPiece, i).cell;
    open[i] = rates[i].closure == POL_OPEN;
  }
  began_us = g_get_monotonic_time();
  fairway->sides = pol_sides_new(fairway->tiling, open);
  fairway->sides_ms = pol_elapsed_ms(began_us);
  fairway->least_per_m = find_least_per_m(fairway->rates, pieces->len);
  find_basins(fairway, pieces->len);
  return fairway;
}

PolFairway *
pol_fairway_new(PolWaters *waters, const PolMargin *margin, gint32 max_steps)
{
  g_autoptr(GArray) pieces = cut_pieces(waters, margin, max_steps);
  PolRates *rates = g_new(PolRates, pieces->len);

  for (guint i = 0; i < pieces->len; i++) {
    const PolPiece *piece = &g_array_index(pieces, PolPiece, i);

    rates[i] = *pol_waters_get_rates(waters, piece->cell);
    if (piece->in_margin)
      rates[i].closure = POL_CLOSED_MARGIN;
  }
  return new_fairway(waters, margin->coast, pieces, rates);
}

PolFairway *
pol_fairway_new_part(const PolFairway *whole, const guint *cells, const PolRates *rates, guint n)
{
  g_autoptr(GArray) pieces = g_array_sized_new(FALSE, FALSE, sizeof(PolPiece), n);

  for (guint i = 0; i < n; i++)
    g_array_append_vals(pieces, &(PolPiece){whole->rects[cells[i]], whole->mesh_cells[cells[i]]},
                        1);
  return new_fairway(whole->waters, whole->coast, pieces, g_memdup2(rates, n * sizeof(PolRates)));
}

PolFairway *
pol_fairway_ref(PolFairway *fairway)
{
  return g_atomic_rc_box_acquire(fairway);
}

static void
clear_fairway(gpointer data)
{
  PolFairway *fairway = data;

  pol_waters_unref(fairway->waters);
  g_clear_pointer(&fairway->coast, pol_coast_unref);
  pol_tiling_free(fairway->tiling);
  pol_sides_free(fairway->sides);
  g_array_unref(fairway->basins);
  g_free(fairway->rates);
  g_free(fairway->mesh_cells);
  g_free(fairway->basin_of);
}

void
pol_fairway_unref(PolFairway *fairway)
{
  g_atomic_rc_box_release_full(fairway, clear_fairway);
}

PolSpot
pol_fairway_find_spot(const PolFairway *fairway, PolPoint point)
{
  PolRect area = pol_rect_around(point, POL_STEP_RAD / 2);
  g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(guint));

  pol_tiling_find(fairway->tiling, &area, near);
  for (guint i = 0; i < near->len; i++)
    if (fairway->rates[g_array_index(near, guint, i)].closure == POL_OPEN)
      return (PolSpot){point, g_array_index(near, guint, i)};
  return (PolSpot){point, POL_NONE};
}

gboolean
pol_fairway_has_toll_at(const PolFairway *fairway, PolPoint point)
{
  g_autoptr(GArray) near = pol_fairway_find_within(fairway, point, 1);

  for (guint i = 0; i < near->len; i++)
    if (fairway->rates[g_array_index(near, guint, i)].toll > 0)
      return TRUE;
  return FALSE;
}

GArray *
pol_fairway_find_within(const PolFairway *fairway, PolPoint point, double distance_m)
{
  /* The scale falls towards a pole, at most as e to the power −y. */
  double share = distance_m / pol_mercator_scale(point.y);
  PolRect area = pol_rect_around(point, share < 1 ? -log1p(-share) : INFINITY);
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint));

  pol_tiling_find(fairway->tiling, &area, cells);
  return cells;
}

gboolean
pol_fairway_is_reversible(const PolFairway *fairway)
{
  for (guint cell = 0; cell < pol_tiling_get_size(fairway->tiling); cell++) {
    const PolRates *rates = &fairway->rates[cell];

    if (rates->closure == POL_OPEN && (rates->by_course != NULL || pol_rates_have_current(rates)))
      return FALSE;
  }
  return TRUE;
}
