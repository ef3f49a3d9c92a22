/* Estimated fares for several dates, corrected by what true plans have shown. */
#pragma once

#include "study/cruise/pol-fares.h"

#define POL_MAX_FARE_TABLES 10

typedef struct {
  guint n_places;
  guint n_tables;
  PolTourTable tables[POL_MAX_FARE_TABLES];
  PolFare *estimates[POL_MAX_FARE_TABLES];
  GArray *lessons;
} PolFareBook;

PolFareBook *pol_fare_book_new(guint n_places);
void pol_fare_book_free(PolFareBook *book);

/* Takes @estimates, which hold from a later time than the last. */
void pol_fare_book_add_table(PolFareBook *book, double from_s, PolFare *estimates);

/* Notes a true fare. One with a wait in it, or with no way, tells nothing of other dates. */
void pol_fare_book_learn(PolFareBook *book, guint table, guint from, guint to, PolFare fare,
                         gboolean waits);

/* Opens @place, which the estimates had closed, as lying @hop beyond @neighbour. */
void pol_fare_book_open(PolFareBook *book, guint place, guint neighbour, PolFare hop);

/* Makes the tables again. What a way out of @start or into @end has cost beyond its estimate is
 * taken to hold for all such ways, since it mostly comes of the port's narrow approaches. */
void pol_fare_book_revise(PolFareBook *book, guint start, guint end);

/* Sets @reached for each place to whether any chain of fares leads to it from @start. */
void pol_fare_book_flood(const PolFareBook *book, guint start, gboolean *reached);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolFareBook, pol_fare_book_free)
