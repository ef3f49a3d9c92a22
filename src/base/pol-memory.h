/* Memory for large arrays that are read in no order. */
#pragma once

#include <glib.h>

/* Not zeroed, aligned to a cache line, and in huge pages where the system has them, which spares a
 * large search most of its page faults. Only the part that is touched is really taken. Free it with
 * g_aligned_free(). */
gpointer pol_alloc_large(gsize n_items, gsize item_size);
