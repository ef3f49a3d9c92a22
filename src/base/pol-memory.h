/* Memory that costs few page faults. */
#pragma once

#include <glib.h>

/* Not zeroed, aligned to a cache line, and in huge pages where the system has them, which spares a
 * large search most of its page faults. Only the part that is touched is really taken. Free it with
 * g_aligned_free(). */
gpointer pol_alloc_large(gsize n_items, gsize item_size);

/* Doubles the @room of such memory, all of which is in use. */
gpointer pol_grow_large(gpointer memory, gsize *room, gsize item_size);

/* Has the C library keep some freed memory, since each round of a plan asks for as much again. */
void pol_memory_keep_freed(void);
