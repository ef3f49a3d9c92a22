#include "voyage/plan/pol-berth.h"

#include <math.h>

#include "field/pol-coast-distance.h"
#include "geo/pol-units.h"
#include "route/pol-beside.h"
#include "route/pol-trace.h"
#include "voyage/pol-planner.h"

#define MAX_MOVE_M (POL_MAX_MOVE_NM * POL_NM_M)

/* A moved waypoint goes this far into the open water, so that it is plainly there. */
#define CLEARANCE_M 5.0

/* One that is moved to the very edge of the land's margin goes on to this far off, if it can. */
#define SHORE_ROOM_M 300.0

/* A waypoint in a dock or a creek that is too narrow to plan through is brought out this far. */
#define DOCK_M (0.5 * POL_NM_M)

/* The highest toll counts as a move that is 6 % longer. */
#define TOLL_SHARE 0.002

static PolBerth *
find_in_basin(const PolFairway *fairway, GArray *options, guint basin)
{
  for (guint i = 0; i < options->len; i++) {
    if (fairway->basin_of[g_array_index(options, PolBerth, i).spot.cell] == basin)
      return &g_array_index(options, PolBerth, i);
  }
  return NULL;
}

static PolBerth
make_berth(const PolFairway *fairway, guint cell, PolPoint point, gboolean moved)
{
  PolRect rect = fairway->rects[cell];
  double steps = CLEARANCE_M / pol_rect_get_size_m(&rect) * (rect.east - rect.west);
  PolBerth berth = {.spot.cell = cell};

  if (moved) {
    steps = MIN(steps, MIN(rect.east - rect.west, rect.north - rect.south) / 2.0);
    rect = pol_rect_grow(&rect, -(gint32)steps);
    berth.moved_m = pol_rect_distance_m(&rect, point);
  }
  berth.spot.point = pol_rect_clamp(&rect, point);
  return berth;
}

/* One that has far to go anyway goes a little further to lie in the middle of the channel. */
static double
weigh_move_m(const PolFairway *fairway, const PolBerth *berth)
{
  return berth->moved_m *
         (1 + (berth->moved_m > DOCK_M ? TOLL_SHARE : 0) * fairway->rates[berth->spot.cell].toll);
}

/* Adds to @options the nearest place in each basin within @distance_m. */
static void
add_options(const PolFairway *fairway, PolPoint point, double distance_m, GArray *options)
{
  g_autoptr(GArray) cells = distance_m > POL_TOUCH_M
                                ? pol_fairway_find_beside(fairway, point, distance_m)
                                : pol_fairway_find_within(fairway, point, distance_m);

  for (guint i = 0; i < cells->len; i++) {
    guint cell = g_array_index(cells, guint, i);
    PolBerth berth;
    PolBerth *known;

    if (fairway->basin_of[cell] == POL_NONE ||
        pol_rect_distance_m(&fairway->rects[cell], point) > distance_m)
      continue;
    berth = make_berth(fairway, cell, point, distance_m > POL_TOUCH_M);
    known = find_in_basin(fairway, options, fairway->basin_of[cell]);
    if (known == NULL)
      g_array_append_val(options, berth);
    else if (weigh_move_m(fairway, &berth) < weigh_move_m(fairway, known))
      *known = berth;
  }
}

/* Otherwise it would lie in a notch between two cells of shore, and need a last, tiny leg. */
static void
stand_off(const PolFairway *fairway, PolPoint asked, PolBerth *berth)
{
  PolPoint from = berth->spot.point;
  double scale_m = pol_mercator_scale(from.y);
  PolShoreOffset shore =
      pol_coast_find_shore(fairway->coast, pol_mercator_to_position(from), SHORE_ROOM_M);
  double room_m, share;
  PolSpot spot;

  if (isinf(shore.distance_m))
    return;
  room_m =
      pol_coast_measure_room_m(fairway->coast, pol_mercator_to_position(from), shore, SHORE_ROOM_M);
  share = (1 - room_m / shore.distance_m) / scale_m;
  spot = pol_fairway_find_spot(
      fairway, (PolPoint){from.x + share * shore.east_m, from.y + share * shore.north_m});
  if (spot.cell != POL_NONE && fairway->basin_of[spot.cell] == fairway->basin_of[berth->spot.cell])
    *berth = (PolBerth){spot, hypot(spot.point.x - asked.x, spot.point.y - asked.y) *
                                  pol_mercator_mean_scale(asked.y, spot.point.y)};
}

static double
get_area_m2(const PolFairway *fairway, const PolBerth *berth)
{
  return g_array_index(fairway->basins, PolBasin, fairway->basin_of[berth->spot.cell]).area_m2;
}

/* Whether the berth's water is small, and only land and its margin are round it. */
static gboolean
is_in_dock(const PolFairway *fairway, const PolBerth *berth)
{
  g_autoptr(GArray) cells = NULL;

  if (get_area_m2(fairway, berth) > DOCK_M * DOCK_M)
    return FALSE;
  cells = pol_fairway_find_within(fairway, berth->spot.point, DOCK_M);
  for (guint i = 0; i < cells->len; i++) {
    PolClosure closure = fairway->rates[g_array_index(cells, guint, i)].closure;

    if (closure != POL_OPEN && closure != POL_CLOSED_LAND && closure != POL_CLOSED_MARGIN)
      return FALSE;
  }
  return TRUE;
}

static int
compare_moves(gconstpointer a, gconstpointer b)
{
  double difference = ((const PolBerth *)a)->moved_m - ((const PolBerth *)b)->moved_m;

  return (difference > 0) - (difference < 0);
}

/* The nearest first. */
static GArray *
list_options(const PolFairway *fairway, PolPosition position)
{
  PolPoint point = pol_mercator_from_position(position);
  GArray *options = g_array_new(FALSE, FALSE, sizeof(PolBerth));

  point.x = pol_mercator_unwrap(point.x, 0);
  add_options(fairway, point, POL_TOUCH_M, options);
  if (options->len == 0)
    add_options(fairway, point, MAX_MOVE_M, options);
  else if (is_in_dock(fairway, &g_array_index(options, PolBerth, 0)))
    add_options(fairway, point, DOCK_M, options);
  for (guint i = 0; fairway->coast != NULL && i < options->len; i++)
    if (g_array_index(options, PolBerth, i).moved_m > 0 &&
        pol_coast_is_land(fairway->coast, position))
      stand_off(fairway, point, &g_array_index(options, PolBerth, i));
  g_array_sort(options, compare_moves);
  return options;
}

typedef struct {
  guint basin;
  guint n_connected;
  double demerit;
} Choice;

static Choice
try_basin(const PolFairway *fairway, GPtrArray *options, const PolBerth *first)
{
  Choice choice = {fairway->basin_of[first->spot.cell]};

  for (; choice.n_connected < options->len; choice.n_connected++) {
    const PolBerth *berth =
        find_in_basin(fairway, options->pdata[choice.n_connected], choice.basin);

    if (berth == NULL) {
      /* To show how far the ship can get, the open sea is better than a nearer pool. */
      choice.demerit = -get_area_m2(fairway, first);
      break;
    }
    choice.demerit += berth->moved_m;
  }
  return choice;
}

static PolBerth
pick_unconnected(const PolFairway *fairway, const GArray *options)
{
  PolBerth best = {.spot.cell = POL_NONE};

  for (guint i = 0; i < options->len; i++) {
    const PolBerth *berth = &g_array_index(options, PolBerth, i);

    if (i == 0 || get_area_m2(fairway, berth) > get_area_m2(fairway, &best))
      best = *berth;
  }
  return best;
}

guint
pol_berths_find(const PolFairway *fairway, const PolRequest *request, PolBerth *berths)
{
  g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  Choice best = {.basin = POL_NONE};
  const GArray *firsts;

  for (guint i = 0; i < request->waypoints->len; i++)
    g_ptr_array_add(options, list_options(fairway, pol_request_get_position(request, i)));
  firsts = options->pdata[0];
  for (guint i = 0; i < firsts->len; i++) {
    Choice choice = try_basin(fairway, options, &g_array_index(firsts, PolBerth, i));

    if (choice.n_connected > best.n_connected ||
        (choice.n_connected == best.n_connected && choice.demerit < best.demerit))
      best = choice;
  }
  for (guint i = 0; i < options->len; i++)
    berths[i] = i < best.n_connected ? *find_in_basin(fairway, options->pdata[i], best.basin)
                                     : pick_unconnected(fairway, options->pdata[i]);
  return best.n_connected;
}

PolTerminus
pol_berth_get_terminus(const PolBerth *berth, const PolRequest *request, guint waypoint)
{
  const PolWaypoint *asked = &g_array_index(request->waypoints, PolWaypoint, waypoint);

  return (PolTerminus){berth->spot,
                       berth->moved_m > 0 ? pol_mercator_from_position(asked->position)
                                          : berth->spot.point,
                       MAX_MOVE_M, pol_waypoint_get_stay(asked)};
}
