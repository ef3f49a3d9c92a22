#include "field/pol-shoreline.h"

#include <math.h>

static gboolean
indices_are_sound(const PolShoreline *shoreline)
{
  const PolShoreHeader *header = shoreline->header;
  gboolean sound = shoreline->bin_starts[POL_SHORE_BINS] == header->n_entries;

  for (guint i = 1; i < POL_N_DETAILS; i++)
    sound &= header->rings_end[i - 1] <= header->rings_end[i];
  for (guint i = 0; i < header->rings_end[POL_N_DETAILS - 1]; i++) {
    const PolShoreRing *ring = &shoreline->rings[i];

    sound &= ring->n_runs > 0 && (guint64)ring->first_run + ring->n_runs <= header->n_runs;
  }
  for (guint i = 0; i < header->n_runs; i++)
    sound &=
        (guint64)shoreline->runs[i].first_point + shoreline->runs[i].n_edges < header->n_points;
  for (guint i = 0; i < POL_SHORE_BINS; i++)
    sound &= shoreline->bin_starts[i] <= shoreline->bin_starts[i + 1];
  for (guint i = 0; i < header->n_entries; i++)
    sound &= shoreline->entries[i] < header->n_runs;
  return sound;
}

gboolean
pol_shoreline_init(PolShoreline *shoreline, GBytes *bytes)
{
  gsize size;
  const PolShoreHeader *header = g_bytes_get_data(bytes, &size);
  guint64 n_rings;

  if (size < sizeof *header || memcmp(header->magic, POL_SHORE_MAGIC, sizeof header->magic) != 0)
    return FALSE;
  n_rings = header->rings_end[POL_N_DETAILS - 1];
  if (size != sizeof *header + n_rings * sizeof(PolShoreRing) +
                  (guint64)header->n_runs * sizeof(PolShoreRun) +
                  (guint64)header->n_points * sizeof(PolShorePoint) +
                  ((guint64)header->n_entries + POL_SHORE_BINS + 1) * sizeof(guint32) +
                  POL_SHORE_BINS)
    return FALSE;

  shoreline->header = header;
  shoreline->rings = (const PolShoreRing *)(header + 1);
  shoreline->runs = (const PolShoreRun *)(shoreline->rings + n_rings);
  shoreline->points = (const PolShorePoint *)(shoreline->runs + header->n_runs);
  shoreline->bin_starts = (const guint32 *)(shoreline->points + header->n_points);
  shoreline->entries = shoreline->bin_starts + POL_SHORE_BINS + 1;
  shoreline->windings = (const gint8 *)(shoreline->entries + header->n_entries);
  return indices_are_sound(shoreline);
}
