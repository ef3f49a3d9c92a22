/* The world's shoreline. Ice shelves and lakes count as land. Immutable, reference-counted and
 * thread-safe. */
#pragma once

#include "geo/pol-position.h"

typedef enum {
  POL_GROUND_WATER, /* all of it */
  POL_GROUND_LAND,  /* all of it */
  POL_GROUND_SHORE, /* the shoreline passes through it */
} PolGround;

typedef struct _PolCoast PolCoast;

/* An island. Its sides are straight in latitude and longitude and go the short way round; the last
 * point joins the first. A ring that circles the globe has its land to the south. */
typedef struct {
  const PolPosition *points;
  guint n_points; /* at least 3 */
} PolRing;

/* Synthetic coasts, true to 5 cm. Islands may overlap, but a buried side still counts as shore. */
PolCoast *pol_coast_new_from_rings(const PolRing *rings, guint n_rings);
PolCoast *pol_coast_new_from_boxes(const PolBox *boxes, guint n_boxes);

/* Keeps a reference to @bytes, which the converter made. NULL if they are damaged. */
PolCoast *pol_coast_new_from_bytes(GBytes *bytes);

/* The land of both, but within @extent, which may be NULL, that of @land alone. Takes references.
 */
PolCoast *pol_coast_new_over(PolCoast *under, const PolCoast *land, PolCoast *extent);

/* The planner takes a nautical chart's shoals as land, so that she keeps her room from them and may
 * use a narrow channel between them. The maker of such a coast gives it the true land, before
 * anyone else sees it. Any other coast is its own. */
void pol_coast_set_dry(PolCoast *coast, PolCoast *dry);
const PolCoast *pol_coast_get_dry(const PolCoast *coast);

/* What pol_coast_new_over() was given; NULL for any other coast. */
const PolCoast *pol_coast_get_under(const PolCoast *coast);
const PolCoast *pol_coast_get_extent(const PolCoast *coast);

typedef enum {
  POL_COAST_OTHER,
  POL_COAST_OSM,   /* built in: OpenStreetMap, with GSHHG's rocks */
  POL_COAST_GSHHG, /* built in, by a build that lacked OpenStreetMap */
} PolCoastSource;

/* Of the lowest, where coasts lie over one another. */
PolCoastSource pol_coast_get_source(const PolCoast *coast);

PolCoast *pol_coast_ref(PolCoast *coast);
void pol_coast_unref(PolCoast *coast);

gboolean pol_coast_is_land(const PolCoast *coast, PolPosition position);

/* Exact: the smallest islet makes its box shore. */
PolGround pol_coast_classify(const PolCoast *coast, const PolBox *box);

/* Quicker, but a shore that is buried or replaced counts too. */
gboolean pol_coast_has_shore(const PolCoast *coast, const PolBox *box);

typedef enum {
  POL_OUTLINE_LAND,
  POL_OUTLINE_ICE_FRONT, /* round Antarctica, ice shelves included */
  POL_OUTLINE_GROUNDED,  /* round what is not afloat within the ice front */
} PolOutlineKind;

/* A closed polygon, anticlockwise unless it is a hole, with longitudes in the turn of the box that
 * was asked for. */
typedef void (*PolOutlineFunc)(PolOutlineKind kind, const PolPosition *points, guint n_points,
                               gpointer data);

/* For drawing: calls @func with each outline, clipped to @box, in as much detail as shows at
 * @pixel_m. Sides that lie along the box's are not shore. @box may be wider than a turn. A
 * coast that lies under this one is not traced. */
void pol_coast_trace(const PolCoast *coast, const PolBox *box, double pixel_m, PolOutlineFunc func,
                     gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolCoast, pol_coast_unref)
