/* Comparisons for sorting. */
#pragma once

#include <glib.h>

/* A GCompareFunc for doubles, the least first. None may be NaN. */
static inline int
pol_compare_doubles(gconstpointer a, gconstpointer b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}
