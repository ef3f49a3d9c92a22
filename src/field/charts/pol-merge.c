/* Each ring is turned to have its inside on the left. A shared side then runs both ways, and the
 * two cancel. What is left is followed round into new rings. */
#include "field/charts/pol-merge.h"

#include <math.h>

/* As S-57 stores them. */
#define STEPS_PER_DEG 1e7

typedef struct {
  PolPosition position;
  gint64 key;
  GPtrArray *onward; /* the corners that its sides lead to */
  guint place;       /* in the path that is being followed, from 1; or 0 */
} Corner;

static void
corner_free(gpointer corner)
{
  g_ptr_array_unref(((Corner *)corner)->onward);
  g_free(corner);
}

static guint
hash_key(gconstpointer key)
{
  return (guint)(*(const guint64 *)key * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15) >> 32);
}

static Corner *
get_corner(GHashTable *known, GPtrArray *corners, PolPosition position)
{
  gint64 key = llround(position.lat_deg * STEPS_PER_DEG) * G_GINT64_CONSTANT(4000000000) +
               llround(pol_wrap_lon(position.lon_deg) * STEPS_PER_DEG);
  Corner *corner = g_hash_table_lookup(known, &key);

  if (corner == NULL) {
    corner = g_memdup2(&(Corner){position, key, g_ptr_array_new()}, sizeof(Corner));
    g_hash_table_insert(known, &corner->key, corner);
    g_ptr_array_add(corners, corner);
  }
  return corner;
}

static gboolean
runs_anticlockwise(const PolOutline *outline)
{
  const PolPosition *points = outline->points;
  double sum = 0;

  for (guint i = 0; i + 1 < outline->n_border; i++)
    sum += (points[i].lon_deg - points[i + 1].lon_deg) *
           (points[i].lat_deg + points[i + 1].lat_deg - 2 * points[0].lat_deg);
  return sum > 0;
}

static void
add_sides(GHashTable *known, GPtrArray *corners, const PolOutline *outline)
{
  gboolean is_turned = runs_anticlockwise(outline) == outline->is_hole;
  Corner *from = NULL;

  for (guint i = 0; i < outline->n_border; i++) {
    Corner *to =
        get_corner(known, corners, outline->points[is_turned ? outline->n_border - 1 - i : i]);

    if (from != NULL && from != to && !g_ptr_array_remove(to->onward, from))
      g_ptr_array_add(from->onward, to);
    from = to;
  }
}

/* Takes the corners from @first on off @path, as a ring. */
static void
close_ring(GPtrArray *path, guint first, GArray *outlines)
{
  guint n = path->len - first;
  g_autofree PolPosition *points = g_new(PolPosition, n);

  for (guint i = 0; i < n; i++) {
    points[i] = ((Corner *)path->pdata[first + i])->position;
    ((Corner *)path->pdata[first + i])->place = 0;
  }
  g_ptr_array_set_size(path, (int)first);
  if (n >= 3) {
    PolOutline outline = pol_outline_make(&(PolRing){points, n}, FALSE);

    outline.is_hole = !runs_anticlockwise(&outline);
    g_array_append_val(outlines, outline);
  }
}

/* As many sides leave each corner as reach it, so a path can end only where it began. */
static void
follow_sides(Corner *corner, GArray *outlines)
{
  g_autoptr(GPtrArray) path = g_ptr_array_new();

  while (corner->onward->len > 0) {
    g_ptr_array_add(path, corner);
    corner->place = path->len;
    corner = g_ptr_array_steal_index(corner->onward, 0);
    if (corner->place > 0)
      close_ring(path, corner->place - 1, outlines);
  }
}

PolCoast *
pol_features_merge(const GPtrArray *features)
{
  g_autoptr(GHashTable) known = g_hash_table_new(hash_key, g_int64_equal);
  g_autoptr(GPtrArray) corners = g_ptr_array_new_with_free_func(corner_free);
  g_autoptr(GArray) outlines = g_array_new(FALSE, FALSE, sizeof(PolOutline));

  g_array_set_clear_func(outlines, (GDestroyNotify)pol_outline_clear);
  for (guint i = 0; i < features->len; i++) {
    const PolFeature *feature = features->pdata[i];

    for (guint j = 0; j < feature->n_outlines; j++)
      add_sides(known, corners, &feature->outlines[j]);
  }
  for (guint i = 0; i < corners->len; i++)
    follow_sides(corners->pdata[i], outlines);
  return pol_outlines_to_coast((const PolOutline *)outlines->data, outlines->len);
}
