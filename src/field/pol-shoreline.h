/* How a coast is laid out, in memory and on disk alike. Private to the coast and its converter.
 *
 * The shore is a set of closed rings with land on their left, cut into short runs of edges. A grid
 * of bins lists the runs that come near each bin, and records how many rings surround one point in
 * it, its anchor. So every question about a place is answered from that place's bin alone. */
#pragma once

#include <math.h>

#include "field/pol-coast.h"

#define POL_SHORE_MAGIC "Polynya coast 2"

/* About 5 cm, and a divisor of GSHHG's steps, which are 1/65535 of a whole number of degrees. */
#define POL_SHORE_DEGREE (65535 * 32)
#define POL_SHORE_TURN (360 * POL_SHORE_DEGREE)
#define POL_SHORE_POLE (90 * POL_SHORE_DEGREE)

/* Columns run east from Greenwich, and rows north from the South Pole. */
#define POL_SHORE_BIN (65535 * 16)
#define POL_SHORE_COLUMNS 720
#define POL_SHORE_ROWS 360
#define POL_SHORE_BINS (POL_SHORE_COLUMNS * POL_SHORE_ROWS)

typedef enum {
  POL_DETAIL_HIGH, /* the only one that is binned, and planned with */
  POL_DETAIL_MEDIUM,
  POL_DETAIL_LOW,
  POL_N_DETAILS,
} PolDetail;

/* Longitude and latitude. Longitude runs on along a ring without wrapping. */
typedef struct {
  gint32 x;
  gint32 y;
} PolShorePoint;

typedef struct {
  gint32 west;
  gint32 south;
  gint32 east;
  gint32 north;
} PolShoreBounds;

typedef struct {
  PolShoreBounds bounds;
  guint32 first_point;
  guint32 n_edges;
} PolShoreRun;

/* It ends where it began or, if it circles the South Pole, a turn west of there. */
typedef struct {
  PolShoreBounds bounds;
  guint32 first_run;
  guint32 n_runs;
  guint32 kind; /* PolOutlineKind */
} PolShoreRing;

typedef struct {
  char magic[16];
  guint32 rings_end[POL_N_DETAILS]; /* the rings are in order of detail */
  guint32 n_runs;
  guint32 n_points;
  guint32 n_entries;
  guint32 source; /* PolCoastSource */
} PolShoreHeader;

/* The parts follow each other in this order, in the machine's byte order. */
typedef struct {
  const PolShoreHeader *header;
  const PolShoreRing *rings;
  const PolShoreRun *runs;
  const PolShorePoint *points;
  const guint32 *bin_starts; /* into the entries; one more than there are bins */
  const guint32 *entries;    /* runs */
  const gint8 *windings;     /* at each bin's anchor */
} PolShoreline;

/* An anchor's coordinate: near the middle of the bin, and off the lattice so that no edge meets it.
 */
static inline double
pol_shore_anchor_x(int column)
{
  return (column + 0.5) * POL_SHORE_BIN + 0.3183098;
}

static inline double
pol_shore_anchor_y(int row)
{
  return (row + 0.5) * POL_SHORE_BIN - POL_SHORE_POLE + 0.7071067;
}

static inline PolShorePoint
pol_shore_point_from_position(PolPosition position)
{
  return (PolShorePoint){(gint32)round(position.lon_deg * POL_SHORE_DEGREE),
                         (gint32)round(position.lat_deg * POL_SHORE_DEGREE)};
}

/* What moves @x into the turn of the globe that @run is in. */
static inline double
pol_shore_shift_to_run(const PolShoreRun *run, double x)
{
  double shift = 0;

  while (run->bounds.west - (x + shift) > POL_SHORE_TURN / 2.0)
    shift += POL_SHORE_TURN;
  while (x + shift - run->bounds.west > POL_SHORE_TURN / 2.0)
    shift -= POL_SHORE_TURN;
  return shift;
}

/* The column at @x, which pol_shore_bin() wraps. */
static inline int
pol_shore_column(double x)
{
  return (int)floor(x / POL_SHORE_BIN);
}

static inline int
pol_shore_row(double y)
{
  double row = (y + POL_SHORE_POLE) / POL_SHORE_BIN;

  return row > 0 ? (int)MIN(row, POL_SHORE_ROWS - 1) : 0;
}

static inline guint
pol_shore_bin(int column, int row)
{
  column %= POL_SHORE_COLUMNS;
  return row * POL_SHORE_COLUMNS + (column < 0 ? column + POL_SHORE_COLUMNS : column);
}

/* Points @shoreline into @bytes. FALSE if they are not a whole coast with every index in range. */
gboolean pol_shoreline_init(PolShoreline *shoreline, GBytes *bytes);

struct _PolCoast {
  GBytes *bytes;
  PolShoreline shoreline;
  PolCoast *under;  /* whose land is this one's too; may be NULL */
  PolCoast *extent; /* except within this; may be NULL */
  PolCoast *dry;    /* the true land, if this has shoals too; else NULL */
};

typedef struct _PolShoreBuilder PolShoreBuilder;

PolShoreBuilder *pol_shore_builder_new(void);
void pol_shore_builder_free(PolShoreBuilder *builder);

/* Adds a ring whose last point repeats its first, or lies a turn from it, and whose longitudes are
 * within two turns of Greenwich. It may run either way round. The finest detail comes first. */
void pol_shore_builder_add(PolShoreBuilder *builder, PolDetail detail, PolOutlineKind kind,
                           const PolShorePoint *points, guint n_points);

/* The same for water within a ring of land. */
void pol_shore_builder_add_hole(PolShoreBuilder *builder, const PolShorePoint *points,
                                guint n_points);

void pol_shore_builder_set_source(PolShoreBuilder *builder, PolCoastSource source);

GBytes *pol_shore_builder_to_bytes(const PolShoreBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolShoreBuilder, pol_shore_builder_free)
