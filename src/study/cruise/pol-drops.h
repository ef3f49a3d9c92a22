/* What it would take to add a station to a cruise that leaves it out. */
#pragma once

#include "study/cruise/pol-tour.h"

/* All is for the best gap in the order, with nothing else changed. */
typedef struct {
  gboolean is_closed; /* whenever she could come; the rest is then of no use */
  double added_s;
  double added_kg;
  double lack_s; /* these three are 0 if that limit is kept */
  double lack_kg;
  double late_s;
  guint late_place; /* the one at which she is latest */
} PolDrop;

PolDrop pol_drop_find(const PolTour *tour, const GArray *order, guint place);
