/* A mesh as one ship finds it: her rates in every cell. Immutable, reference-counted and
 * thread-safe. */
#pragma once

#include "mesh/pol-mesh.h"
#include "route/pol-rates.h"
#include "ship/pol-ship.h"

typedef struct _PolWaters PolWaters;

PolWaters *pol_waters_new(PolMesh *mesh, const PolShip *ship);

/* The same with coarse cells open, to learn where a finer mesh might show a channel. No route in
 * these waters is ever shown. */
PolWaters *pol_waters_new_hopeful(PolMesh *mesh, const PolShip *ship);

/* For a sketch: she is as fast on every course as the cell's current could make her on any. */
PolWaters *pol_waters_new_sketch(PolMesh *mesh, const PolShip *ship);

/* The same with rates that were worked out elsewhere: for each cell its closure and, if it is open,
 * its rates by course. Currents are the mesh's. @ship is only for show. */
PolWaters *pol_waters_new_given(PolMesh *mesh, const PolShip *ship, const PolClosure *closures,
                                const PolCourseRates *rates);

/* The rates of @whole in a @part of its mesh, whose cell i is a piece of its cell @origins[i]. */
PolWaters *pol_waters_new_part(PolWaters *whole, PolMesh *part, const guint *origins);

PolWaters *pol_waters_ref(PolWaters *waters);
void pol_waters_unref(PolWaters *waters);

PolMesh *pol_waters_get_mesh(const PolWaters *waters);
gboolean pol_waters_is_hopeful(const PolWaters *waters);
const PolShip *pol_waters_get_ship(const PolWaters *waters);
const PolRates *pol_waters_get_rates(const PolWaters *waters, guint cell);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolWaters, pol_waters_unref)
