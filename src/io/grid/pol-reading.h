/* What the steps of reading grids share, and the ways in which they settle a doubt. */
#pragma once

#include <gio/gio.h>

#include "field/pol-coast.h"
#include "io/grid/pol-open-sea.h"
#include "io/grid/pol-zero-runs.h"
#include "io/pol-data-source.h"
#include "io/raster/pol-raster.h"

typedef struct {
  const PolDataSource *source; /* the one being read */
  const PolBox *window;        /* may be NULL */
  GCancellable *cancellable;
  PolQuestion *question;  /* that goes with the latest error, or NULL */
  PolDataKind plain_kind; /* of this source's grids that do not name what they hold, once known */
  guint64 n_bytes;        /* of all the grids kept */
  GArray *halves; /* the vectors that wait for another file: see pol-halves.h. May be NULL */

  /* Kept to save work. */
  PolCoast *coast;
  PolGeoreference placed;
  PolPlacement *placement;
  PolWitnesses *witnesses;
  PolOffshore *offshore;
} PolReading;

void pol_reading_clear(PolReading *reading);

/* Sets @error and returns the question, for its choices to be added. */
PolQuestion *pol_reading_ask(PolReading *reading, PolAnswer answer, GError **error,
                             const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Counts @n_values as kept, and fails if memory would pass its bound. */
gboolean pol_reading_reserve(PolReading *reading, guint64 n_values, GError **error);

/* pol_georeference_place(), remembering the latest. */
PolPlacement *pol_reading_place(PolReading *reading, const PolGeoreference *georeference,
                                GError **error);

/* Gives a raster that does not say where it lies the grid that the user named, or asks. */
gboolean pol_reading_settle_grid(PolReading *reading, PolRaster *raster, GError **error);

/* The built-in one, which @reading owns. */
PolCoast *pol_reading_get_coast(PolReading *reading, GError **error);

/* Fails if @grid, on @placement, shows its file to be damaged. */
gboolean pol_reading_check_zeros(PolReading *reading, PolPlacement *placement,
                                 const PolRawGrid *grid, PolTestimony *testimony, GError **error);

/* Some of a raster's values, from all over it, by what the built-in coast has at their places. */
typedef struct {
  guint n_sea_below; /* zero */
  guint n_sea_above;
  float least_at_sea;
  guint n_land;
  guint n_land_blank; /* with no value, or a flag above 100 */
} PolSoundings;

/* Stops once it has @enough values at sea other than zero. */
gboolean pol_reading_sound(PolReading *reading, const PolRaster *raster, guint enough,
                           PolSoundings *soundings, GError **error);

/* Sets @sign to 1 if @raster holds depths, or −1 if heights. Asks if that is not plain. */
gboolean pol_reading_settle_sign(PolReading *reading, const PolRaster *raster, int *sign,
                                 GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PolReading, pol_reading_clear)
