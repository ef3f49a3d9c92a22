/* Reads files and folders as ice, for the programs that link with io/. */
#pragma once

#include "io/pol-data-reader.h"

/* @paths is NULL-terminated. */
static inline PolDataset *
pol_test_read_ice(const char *const *paths, GCancellable *cancellable, GError **error)
{
  g_autoptr(GPtrArray) sources =
      g_ptr_array_new_with_free_func((GDestroyNotify)pol_data_source_free);

  for (; *paths != NULL; paths++)
    g_ptr_array_add(sources, pol_data_source_new(*paths, POL_DATA_ICE));
  return pol_read_data(sources, NULL, NULL, cancellable, error);
}
