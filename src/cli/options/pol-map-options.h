/* A map of a cruise. */
#pragma once

#include "study/pol-study.h"

/* As typed; NULL where an option was not given. */
typedef struct {
  char **paths;
  char *title;
  char *size;
  char **corners;
} PolMapOptions;

void pol_map_options_add(PolMapOptions *options, GOptionContext *context);
void pol_map_options_clear(PolMapOptions *options);
gboolean pol_map_options_check(const PolMapOptions *options, GError **error);

/* Appends the path of each map to @paths, and its GBytes to @contents. */
gboolean pol_map_options_format(const PolMapOptions *options, const PolStudy *study,
                                GPtrArray *paths, GPtrArray *contents, GError **error);
