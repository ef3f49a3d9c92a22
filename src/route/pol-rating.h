/* How one ship fares in one cell. */
#pragma once

#include "mesh/pol-mesh.h"
#include "route/pol-rates.h"
#include "ship/pol-ship.h"

/* The lowest in the cell, with any escort. NaN if the ice or her class is unknown. */
double pol_cell_get_rio(const PolCell *cell, const PolShip *ship);
PolOperation pol_cell_get_operation(const PolCell *cell, const PolShip *ship);

#define POL_NO_HOPE 0.0

/* Unless @hope is POL_NO_HOPE a coarse cell is open, at that share of her speed. Rates that depend
 * on the course are kept in @by_course. */
PolRates pol_rate_cell(const PolShip *ship, const PolCell *cell, double hope,
                       PolCourseRates *by_course);

/* Sets the speed and fuel of @rates from @table, and keeps that in @by_course if the course makes a
 * difference. */
void pol_rates_set_by_course(PolRates *rates, const PolCourseRates *table,
                             PolCourseRates *by_course);

/* Spares rating the same pixels again, while one thread works on one ship's line. */
typedef struct _PolRateMemo PolRateMemo;

PolRateMemo *pol_rate_memo_new(void);

/* pol_rate_cell() with no hope, for a pixel of an open cell. @memo may be NULL, and is freed with
 * g_free(). */
PolRates pol_rate_pixel(PolRateMemo *memo, const PolShip *ship, const PolCell *pixel,
                        PolCourseRates *by_course);
