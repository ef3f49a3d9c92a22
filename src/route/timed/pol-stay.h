/* Time that is spent at the end of a section. */
#pragma once

#include <glib.h>

typedef struct {
  double length_s;
  double earliest; /* it does not begin before this time; 0 for at once */
} PolStay;

/* When she goes on, if she comes at @arrive. */
static inline double
pol_stay_get_end(PolStay stay, double arrive)
{
  return (stay.earliest != 0 ? MAX(arrive, stay.earliest) : arrive) + stay.length_s;
}
