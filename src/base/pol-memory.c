#include "base/pol-memory.h"

#include <malloc.h>
#include <string.h>
#include <sys/mman.h>

#define KEPT_BYTES (32 << 20)
#define CACHE_LINE 64
#define HUGE_PAGE ((gsize)2 << 20)

gpointer
pol_alloc_large(gsize n_items, gsize item_size)
{
  gsize n_pages = (n_items * item_size) / HUGE_PAGE + 1;
  gpointer memory;

  if (n_pages <= 4)
    return g_aligned_alloc(n_items * item_size / CACHE_LINE + 1, CACHE_LINE, CACHE_LINE);
  memory = g_aligned_alloc(n_pages, HUGE_PAGE, HUGE_PAGE);
#ifdef MADV_HUGEPAGE
  madvise(memory, n_pages * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  return memory;
}

gpointer
pol_grow_large(gpointer memory, gsize *room, gsize item_size)
{
  gpointer larger = memcpy(pol_alloc_large(2 * *room, item_size), memory, *room * item_size);

  g_aligned_free(memory);
  *room *= 2;
  return larger;
}

void
pol_memory_keep_freed(void)
{
#ifdef M_TRIM_THRESHOLD
  mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
  mallopt(M_MMAP_THRESHOLD, KEPT_BYTES / 2);
#endif
}
