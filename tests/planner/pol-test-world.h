/* Meshes made by hand or at random, and slow but plain ways of judging routes in them. */
#pragma once

#include "route/pol-corridor.h"

typedef void (*PolTestCellFunc)(PolPosition centre, PolCell *cell, gpointer data);

/* Equal cells that fill @box, open water unless @func, which may be NULL, says otherwise. */
PolMesh *pol_test_mesh_grid(const PolBox *box, guint columns, guint rows, PolTestCellFunc func,
                            gpointer data);

/* Cells of mixed sizes, with islands, floes and an eddy. The seed also picks the place: astride
 * 180° or the equator, or round either pole. */
PolMesh *pol_test_mesh_random(guint32 seed);

/* For the SDA, with no waypoints. */
PolFairway *pol_test_fairway(PolMesh *mesh, double margin_m);

PolSpot pol_test_spot(const PolFairway *fairway, double lat_deg, double lon_deg);

/* Two places that open water joins. */
void pol_test_pick_ends(const PolFairway *fairway, GRand *rand, PolSpot *start, PolSpot *goal);

/* Searches and smooths; the goal must be reached. */
GArray *pol_test_solve(const PolProblem *problem, PolSpot start, PolSpot goal);

double pol_test_price(const PolProblem *problem, const GArray *corridor);

/* Dijkstra's algorithm over @n_points on every side. */
double pol_test_brute_force(const PolProblem *problem, PolSpot start, PolSpot goal, guint n_points);

/* The least distance from @points' legs to a closed cell of the mesh, looked for up to @reach_m at
 * many places along them. It is −1 if they are a metre or more inside one. */
double pol_test_clearance_m(const PolWaters *waters, const GArray *points, double reach_m);
