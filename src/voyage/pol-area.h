/* The mesh of an area, without a passage: for export. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-request.h"

/* With no route to say where detail is needed, shore is split to this size throughout, unless the
 * settings give a smallest cell. */
#define POL_AREA_SHORE_M 2000.0

/* @request's ship in a mesh that is cut to @area. Waypoints and the margin play no part. With a
 * given mesh @area may be NULL, for all of it. */
PolWaters *pol_area_new_waters(const PolRequest *request, const PolBox *area,
                               GCancellable *cancellable, GError **error);
