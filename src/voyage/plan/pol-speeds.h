/* The speeds that burn least on a given route, and still keep its times. */
#pragma once

#include "voyage/pol-passage.h"

/* Each leg's cost at a range of speeds, in the conditions that it met. */
typedef struct _PolSpeedTable PolSpeedTable;

/* @legs (of PolLeg) must have their steps. The first @n_pinned keep the speeds that they have,
 * and so do those of the sections from @unpaced on. */
PolSpeedTable *pol_speed_table_new(const GArray *legs, guint n_pinned, guint unpaced);
void pol_speed_table_free(PolSpeedTable *table);

/* Every leg starts at the speed that burns least. This raises those from @first up to but not
 * including @end, where a second is cheapest, until they take no more than @time_s or can go no
 * faster. Returns the fuel that the last second cost, in kg; 0 if none was needed. */
double pol_speed_table_hurry(PolSpeedTable *table, guint first, guint end, double time_s);

double pol_speed_table_get_speed_mps(const PolSpeedTable *table, guint leg);
PolCost pol_speed_table_get_cost(const PolSpeedTable *table, guint first, guint end);

/* The speed in calm open water that is best for @ship if a second is worth @worth_kg. */
double pol_ship_find_best_speed_mps(const PolShip *ship, double worth_kg);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolSpeedTable, pol_speed_table_free)
