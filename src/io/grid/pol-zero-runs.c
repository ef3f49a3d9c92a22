#include "io/grid/pol-zero-runs.h"

#include <math.h>

#include "geo/pol-units.h"
#include "io/raster/pol-raster.h"

#define N_WITNESSES 40000
#define LEAST_RUN 64

/* Inland is so many pixels from the sea, and so far. Products disagree on ice shelves, so in
 * Antarctica it is further, and the two great shelves do not count. */
#define INLAND_PIXELS 2
#define INLAND_M 25e3
#define ANTARCTIC_INLAND_M 150e3
static const PolBox SHELVES[] = {{-86, 157, -76, 215}, {-84, -86, -74, -20}};

static const PolBox NEVER_OPEN[] = {{86, -180, 90, 180}, {-74, -58, -71, -52}};

/* So many witnesses convict a file, and so many show how it treats land. */
#define LEAST_DROWNED 3
#define LEAST_SEEN 5
#define LEAST_ROUGH 20
#define ENOUGH_SEEN 200

/* No edge of close ice runs straight along so many pixels of a row. */
#define LEAST_TORN 16

typedef enum {
  PLACE_UNKNOWN,
  PLACE_SEA,
  PLACE_COASTAL,
  PLACE_INLAND,
} Place;

typedef struct {
  PolPosition position;
  gssize pixel;
  Place place; /* found when it is first needed */
} Witness;

struct _PolWitnesses {
  PolPlacement *placement;
  PolCoast *coast;
  GArray *all; /* of Witness. Any number from the first are spread evenly */
};

typedef struct {
  gsize start;
  gsize end;
  guint n_sea;
  guint n_inland;
  guint n_never_open;
} Run;

PolWitnesses *
pol_witnesses_new(PolPlacement *placement, PolCoast *coast)
{
  PolWitnesses *witnesses = g_new(PolWitnesses, 1);
  PolBox box = pol_placement_get_coverage(placement);
  gsize n = MIN(N_WITNESSES, pol_placement_get_n_pixels(placement) / 4);

  *witnesses = (PolWitnesses){pol_placement_ref(placement), pol_coast_ref(coast),
                              g_array_new(FALSE, FALSE, sizeof(Witness))};
  for (guint i = 0; i < n; i++) {
    PolGridPoint share = pol_scatter(i);
    Witness witness = {{box.south_deg + share.row * (box.north_deg - box.south_deg),
                        pol_wrap_lon(box.west_deg + share.column * (box.east_deg - box.west_deg))}};

    witness.pixel = pol_placement_find(placement, witness.position);
    if (witness.pixel >= 0)
      g_array_append_val(witnesses->all, witness);
  }
  return witnesses;
}

void
pol_witnesses_free(PolWitnesses *witnesses)
{
  pol_placement_unref(witnesses->placement);
  pol_coast_unref(witnesses->coast);
  g_array_unref(witnesses->all);
  g_free(witnesses);
}

gboolean
pol_witnesses_serve(const PolWitnesses *witnesses, const PolPlacement *placement)
{
  return witnesses->placement == placement;
}

static gboolean
is_in_either(const PolBox boxes[2], PolPosition position)
{
  return pol_box_contains(&boxes[0], position) || pol_box_contains(&boxes[1], position);
}

static Place
get_place(const PolWitnesses *witnesses, Witness *witness)
{
  PolPosition at = witness->position;

  if (witness->place != PLACE_UNKNOWN)
    return witness->place;
  if (!pol_coast_is_land(witnesses->coast, at))
    return witness->place = PLACE_SEA;

  PolBox round =
      pol_box_around(at, fmax(INLAND_PIXELS * pol_placement_get_resolution_m(witnesses->placement),
                              at.lat_deg < -60 ? ANTARCTIC_INLAND_M : INLAND_M));

  return witness->place = is_in_either(SHELVES, at) || pol_coast_has_shore(witnesses->coast, &round)
                              ? PLACE_COASTAL
                              : PLACE_INLAND;
}

static gboolean
is_zero(float value, float zero)
{
  return value == zero || (isnan(value) && pol_is_masked_zero(value));
}

static GArray *
list_runs(const PolRawGrid *grid, float zero)
{
  GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));

  for (gsize start = 0, end, n = (gsize)grid->width * grid->height; start < n; start = end + 1) {
    for (end = start; end < n && is_zero(grid->values[end], zero);)
      end++;
    if (end - start >= LEAST_RUN)
      g_array_append_vals(runs, &(Run){start, end}, 1);
  }
  return runs;
}

static int
compare_with_run(const void *pixel, const void *run)
{
  return (*(const gsize *)pixel >= ((const Run *)run)->end) -
         (*(const gsize *)pixel < ((const Run *)run)->start);
}

/* −1 if there is none. */
static gssize
find_pixel(const PolRawGrid *grid, const Witness *witness)
{
  return grid->map != NULL ? grid->map[witness->pixel] : witness->pixel;
}

static void
visit_runs(PolWitnesses *witnesses, const PolRawGrid *grid, float zero, GArray *runs)
{
  for (guint i = 0; runs->len > 0 && i < witnesses->all->len; i++) {
    Witness *witness = &g_array_index(witnesses->all, Witness, i);
    gssize pixel = find_pixel(grid, witness);
    Run *run = pixel >= 0 && is_zero(grid->values[pixel], zero)
                   ? bsearch(&pixel, runs->data, runs->len, sizeof(Run), compare_with_run)
                   : NULL;

    if (run != NULL) {
      run->n_sea += get_place(witnesses, witness) == PLACE_SEA;
      run->n_inland += witness->place == PLACE_INLAND;
      run->n_never_open += is_in_either(NEVER_OPEN, witness->position);
    }
  }
}

/* Sets @is_suspect for the rows of the runs that cross a coast. A lake's run does not. */
static void
count_drowned(const PolRawGrid *grid, const GArray *runs, gboolean *is_suspect,
              PolTestimony *testimony)
{
  for (guint i = 0; i < runs->len; i++) {
    const Run *run = &g_array_index(runs, Run, i);

    if (run->n_inland == 0 || (run->n_sea == 0 && run->end - run->start < grid->width))
      continue;
    testimony->n_drowned += run->n_inland;
    testimony->n_thawed += grid->is_ice ? run->n_never_open : 0;
    for (gsize row = run->start / grid->width; row * grid->width < run->end; row++)
      is_suspect[row] = TRUE;
  }
}

/* Ice products flag their land with numbers just over 100, or over 1,000. */
static gboolean
is_blank(const PolRawGrid *grid, float value)
{
  return isnan(value) || (grid->is_ice && ((value > 100 && value <= 255) || value > 1000));
}

static void
study_the_rest(PolWitnesses *witnesses, const PolRawGrid *grid, float zero,
               const gboolean *is_suspect, PolTestimony *testimony)
{
  for (guint i = 0; i < witnesses->all->len && testimony->n_land < ENOUGH_SEEN; i++) {
    Witness *witness = &g_array_index(witnesses->all, Witness, i);
    gssize pixel = find_pixel(grid, witness);

    if (pixel < 1 || is_suspect[pixel / grid->width])
      continue;

    float value = grid->values[pixel];
    gboolean is_rough = !is_blank(grid, value) && value != grid->values[pixel - 1];

    if (get_place(witnesses, witness) == PLACE_SEA) {
      testimony->n_sea++;
      testimony->n_sea_known += !is_blank(grid, value);
      testimony->n_sea_rough += is_rough;
    } else if (witness->place == PLACE_INLAND) {
      testimony->n_land++;
      testimony->n_land_marked += !is_zero(value, zero) && (is_blank(grid, value) || !grid->is_ice);
    }
  }
}

/* The least value, or with a @sign of −1 the greatest. */
static float
find_extreme(const PolRawGrid *grid, float sign)
{
  float least = NAN;

  for (gsize i = 0, n = (gsize)grid->width * grid->height; i < n; i++)
    if (!is_blank(grid, grid->values[i]) && !(least <= sign * grid->values[i]))
      least = sign * grid->values[i];
  return sign * least;
}

/* Whether real data breaks off at a run, whose whole rows end at the row @near. The next, @far,
 * lies along the part of the run that is in @near. */
static gboolean
is_torn(const PolRawGrid *grid, const float *near, const float *far, float zero)
{
  gsize last = grid->width - 1;
  float close = grid->is_ice ? find_extreme(grid, -1) / 2 : 0, former = NAN;
  guint n_known = 0, n_zero = 0, n_close = 0, n_rough = 0;

  for (gsize i = 0; i <= last; i++) {
    float value = near[i] == zero ? far[i] : near[i];
    gboolean is_known = !is_blank(grid, value);

    n_known += is_known;
    n_zero += value == zero;
    n_rough += is_known && value != former;
    former = value;
    if (grid->is_ice && !(is_known && value > close))
      n_close = n_rough = 0;
    else if (grid->is_ice && ++n_close >= LEAST_TORN && n_rough >= LEAST_TORN / 2)
      return TRUE;
  }
  /* Padding ends with a row, and damage anywhere. */
  return !grid->is_ice && (near[0] == zero) != (near[last] == zero) && n_known >= LEAST_TORN &&
         n_zero <= n_known / 20;
}

/* The rows may have been read in reverse, so a run's ends say nothing. */
static void
count_tears(const PolRawGrid *grid, float zero, const GArray *runs, PolTestimony *testimony)
{
  gsize width = grid->width;

  for (guint i = 0; i < runs->len; i++) {
    const Run *run = &g_array_index(runs, Run, i);
    gsize first = (run->start + width - 1) / width, end = run->end / width;
    const float *above = grid->values + first * width, *below = grid->values + end * width;

    if (end >= first + 2 && first >= 2)
      testimony->n_tears += is_torn(grid, above - width, above - 2 * width, zero);
    if (end >= first + 2 && end + 2 <= grid->height)
      testimony->n_tears += is_torn(grid, below, below + width, zero);
  }
}

gboolean
pol_witnesses_examine(PolWitnesses *witnesses, const PolRawGrid *grid, PolTestimony *testimony)
{
  float zero = isnan(grid->zero) ? find_extreme(grid, 1) : grid->zero;
  g_autoptr(GArray) runs = list_runs(grid, zero);
  g_autofree gboolean *is_suspect = g_new0(gboolean, grid->height);
  const PolTestimony *seen = testimony;

  visit_runs(witnesses, grid, zero, runs);
  count_drowned(grid, runs, is_suspect, testimony);
  count_tears(grid, zero, runs, testimony);
  if (!seen->must_mark_land)
    study_the_rest(witnesses, grid, zero, is_suspect, testimony);

  /* Blanks that cover the sea as well are the corners of a grid that was reprojected. */
  gboolean marks_land = seen->n_land >= LEAST_SEEN && seen->n_land_marked >= 0.8 * seen->n_land &&
                        seen->n_sea_known >= 0.5 * seen->n_sea;

  /* Made-up ice may have straight edges, but it has no coast. */
  if (seen->n_tears > 0 && (!grid->is_ice || seen->must_mark_land || marks_land))
    return TRUE;
  return seen->n_drowned >= LEAST_DROWNED &&
         (seen->must_mark_land || marks_land ||
          (seen->n_thawed > 0 && seen->n_sea_rough >= LEAST_ROUGH));
}
