/* Polar stations, ports and research sites, by name. The positions are approximate. */
#pragma once

#include "geo/pol-position.h"

typedef struct {
  const char *name;
  const char *region; /* in English; tells namesakes apart */
  PolPosition position;
} PolKnownPlace;

/* The places (const PolKnownPlace, never freed) in whose name and region every word of @text begins
 * a word, whatever the case and the accents; the best first. An empty @text lists them all. */
GPtrArray *pol_gazetteer_search(const char *text);

/* The one place that @text names, by whole words. Otherwise NULL: with an error that lists the
 * candidates if there are any, and with no error if there are none. */
const PolKnownPlace *pol_gazetteer_find(const char *text, GError **error);
