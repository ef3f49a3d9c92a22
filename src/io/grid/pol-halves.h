/* Vectors whose two parts come in files of their own. */
#pragma once

#include "io/grid/pol-reading.h"

/* A file that has one part. */
typedef struct {
  const PolDataSource *source;
  char *path;
  PolDataKind kind;
  int part;
  char *times; /* as text */
  guint width;
  guint height;
  gboolean is_needed; /* the file was meant for this, or gave nothing else */
} PolHalf;

/* Adds the file at @path to @reading's halves if @rasters have just one part of a vector of @kind,
 * and returns whether they do. */
gboolean pol_halves_add(PolReading *reading, const GPtrArray *rasters, PolDataKind kind,
                        const char *path, gboolean is_needed);

/* Takes out the one that goes with the half @index, which must be before it. Returns its path, or
 * NULL if there is none. */
char *pol_halves_take_partner(GArray *halves, guint index);
