# The studies: departures, trade-offs, matrices and orders.
