#include "route/timed/pol-rate-cache.h"

#include "mesh/pol-resample.h"
#include "route/pol-rating.h"

/* Hopeful cells are less slow than in frozen water, since lost time may lose her a race. */
#define HOPE 0.87

/* A square of the quadtree is the same in every mesh, so scouting's rounds share their work. */
typedef struct {
  gint32 west;
  gint32 south;
  gint32 east;
  guint32 epoch;
} Key;

typedef struct {
  Key key;
  PolCell cell;
  PolRates rates[2]; /* true, and hopeful */
  PolCourseRates by_course;
} Entry;

struct _PolRateCache {
  PolTimeline *timeline;
  PolHeldSeas *seas;
  guint first;
  guint last;
  guint final; /* in sight; it lasts for ever */
  PolSplitRules rules;
  PolShip ship;
  GMutex lock;
  GHashTable *entries;
};

static guint
hash_key(gconstpointer data)
{
  const Key *key = data;
  guint64 mixed = ((guint64)(guint32)key->west << 32 | (guint32)key->south) +
                  (guint64)(guint32)(key->east - key->west) * 3 + key->epoch;

  mixed = (mixed ^ mixed >> 31) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  return (guint)(mixed >> 32);
}

static gboolean
are_equal_keys(gconstpointer a, gconstpointer b)
{
  return memcmp(a, b, sizeof(Key)) == 0;
}

PolRateCache *
pol_rate_cache_new(PolTimeline *timeline, PolTime depart, guint last, const PolSplitRules *rules,
                   const PolShip *ship)
{
  PolRateCache *rate_cache = g_new(PolRateCache, 1);

  *rate_cache = (PolRateCache){timeline,
                               pol_held_seas_new(timeline),
                               pol_timeline_find(timeline, depart),
                               last,
                               pol_timeline_find_last_in_sight(timeline, depart),
                               *rules,
                               *ship};
  rate_cache->rules.changing = FALSE;
  rate_cache->entries = g_hash_table_new_full(hash_key, are_equal_keys, g_free, NULL);
  g_mutex_init(&rate_cache->lock);
  return rate_cache;
}

void
pol_rate_cache_free(PolRateCache *rate_cache)
{
  pol_held_seas_free(rate_cache->seas);
  g_hash_table_unref(rate_cache->entries);
  g_mutex_clear(&rate_cache->lock);
  g_free(rate_cache);
}

guint
pol_rate_cache_find_epoch(const PolRateCache *rate_cache, double time)
{
  guint epoch = pol_timeline_find(rate_cache->timeline, (PolTime)floor(time + POL_MOMENT_S));

  return MIN(epoch, rate_cache->final);
}

double
pol_rate_cache_get_end(const PolRateCache *rate_cache, guint epoch)
{
  return epoch < rate_cache->final ? (double)pol_timeline_get_start(rate_cache->timeline, epoch + 1)
                                   : INFINITY;
}

static gboolean
is_known(const PolRateCache *rate_cache, const PolCell *cell, guint epoch)
{
  return !cell->changes && epoch >= rate_cache->first && epoch <= rate_cache->last;
}

static Entry *
make_entry(const PolRateCache *rate_cache, const PolMesh *mesh, guint index, Key key)
{
  const PolRect *rect = &pol_tiling_get_rects(pol_mesh_get_tiling(mesh))[index];
  PolSplitRules rules = rate_cache->rules;
  Entry *entry = g_new(Entry, 1);
  gboolean coarse = FALSE;

  entry->key = key;
  rules.sea = pol_held_seas_get(rate_cache->seas, key.epoch);
  entry->cell = pol_resample_cell(&rules, mesh, index);
  entry->rates[0] = pol_rate_cell(&rate_cache->ship, &entry->cell, POL_NO_HOPE, &entry->by_course);
  if (entry->rates[0].closure == POL_OPEN &&
      pol_split_is_crowded(&rules, rect, &entry->cell, &coarse)) {
    entry->rates[0].closure = POL_CLOSED_MARGIN;
    entry->cell.coarse |= coarse;
  }
  entry->cell.coarse &= entry->rates[0].closure != POL_OPEN;
  entry->rates[1] = entry->cell.coarse
                        ? pol_rate_cell(&rate_cache->ship, &entry->cell, HOPE, &entry->by_course)
                        : entry->rates[0];
  entry->rates[1].toll = entry->cell.room.hoped_toll;
  return entry;
}

/* Adds @fresh, unless it is NULL or another thread was first. */
static Entry *
find_entry(PolRateCache *rate_cache, const Key *key, Entry *fresh)
{
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&rate_cache->lock);
  Entry *entry = g_hash_table_lookup(rate_cache->entries, key);

  if (entry == NULL && fresh != NULL)
    g_hash_table_add(rate_cache->entries, entry = fresh);
  else
    g_free(fresh);
  return entry;
}

PolOutlook
pol_rate_cache_look_at_mesh(PolRateCache *rate_cache, const PolWaters *waters, guint index,
                            guint epoch)
{
  const PolMesh *mesh = pol_waters_get_mesh(waters);
  const PolRect *rect = &pol_tiling_get_rects(pol_mesh_get_tiling(mesh))[index];
  Key key = {rect->west, rect->south, rect->east, epoch};
  const Entry *entry;

  if (is_known(rate_cache, pol_mesh_get_cell(mesh, index), epoch))
    return (PolOutlook){pol_waters_get_rates(waters, index), pol_mesh_get_cell(mesh, index)};
  entry = find_entry(rate_cache, &key, NULL);
  if (entry == NULL)
    entry = find_entry(rate_cache, &key, make_entry(rate_cache, mesh, index, key));
  return (PolOutlook){&entry->rates[pol_waters_is_hopeful(waters)], &entry->cell};
}

guint
pol_rate_cache_find_closure(PolRateCache *rate_cache, const PolFairway *fairway, guint cell,
                            double from, double to)
{
  guint last = pol_rate_cache_find_epoch(rate_cache, to);

  for (guint epoch = pol_rate_cache_find_epoch(rate_cache, from); epoch <= last; epoch++)
    if (pol_rate_cache_look(rate_cache, fairway, cell, epoch).rates->closure != POL_OPEN)
      return epoch;
  return POL_NONE;
}
