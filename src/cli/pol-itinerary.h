/* Which passages to plan, from --via and a file's waypoints. */
#pragma once

#include "io/pol-import.h"

/* Copies of @base (PolRequest), one for each passage. @via and @file may each be NULL. */
GPtrArray *pol_itinerary_list(const PolRequest *base, char **via, const PolImport *file,
                              GError **error);

/* Whether the two are one name, whatever their case and however their accents are encoded. */
gboolean pol_names_match(const char *a, const char *b);
