/* Seeded problems for the solvers of tours. */
#pragma once

#include "study/cruise/pol-tour.h"

typedef struct {
  PolTour tour;
  PolTourPlace *places;
  PolTourTable tables[2];
} PolTestTour;

/* A start and @n stations on a plane, with priorities, two sections, windows, and limits that leave
 * some out. The seed also decides the end, the objective, a tank with a port, and whether some
 * stations open only later. */
PolTestTour *pol_test_tour_new(guint n, guint32 seed);
void pol_test_tour_free(PolTestTour *problem);

static inline double
pol_test_tour_price(const PolTour *tour, const GArray *order)
{
  return pol_tour_follow(tour, (const guint *)order->data, order->len, NULL).price;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTestTour, pol_test_tour_free)
