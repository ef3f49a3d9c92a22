/* Finding, among a file's rasters, those that hold a kind of data. */
#pragma once

#include "io/grid/pol-reading.h"

/* What the two parts of a vector are. */
typedef enum {
  POL_VECTOR_EAST_NORTH, /* and the form of whatever is no vector */
  POL_VECTOR_ALONG_GRID,
  POL_VECTOR_SPEED_FROM, /* a speed, and the true direction that it comes from */
  POL_VECTOR_SPEED_TO,
  POL_N_VECTOR_FORMS,
} PolVectorForm;

typedef struct {
  PolRaster *parts[2]; /* one, or a vector's two; the first is NULL if the file has none */
  PolVectorForm form;
  PolRaster *twins[4]; /* the same ice seen by other satellites, and then NULL */
} PolChoice;

/* Fails, with a question, if several would do. @named is the user's answer, or NULL. */
gboolean pol_choose_variables(PolReading *reading, const GPtrArray *rasters, PolDataKind kind,
                              const char *named, PolChoice *choice, GError **error);

/* The raster that is one part of a vector of @kind, if @rasters lack the other; else NULL. Sets
 * @part to 0 or 1. */
PolRaster *pol_find_lone_part(const GPtrArray *rasters, PolDataKind kind, int *part);

/* Whether what the file says of @raster makes it of @kind. */
gboolean pol_variable_is(const PolRaster *raster, PolDataKind kind);

/* Whether its name and description say nothing of what it holds. */
gboolean pol_variable_is_plain(const PolRaster *raster);

/* Explains that the file has no @kind, and asks if a variable that we do not know might be it.
 * Returns FALSE. */
gboolean pol_refuse_as_absent(PolReading *reading, const GPtrArray *rasters, PolDataKind kind,
                              GError **error);
