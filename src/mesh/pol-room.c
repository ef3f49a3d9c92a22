#include "mesh/pol-room.h"

#include "field/charts/pol-enc.h"
#include "field/pol-coast-distance.h"
#include "geo/pol-units.h"

/* Any water within the offing costs this much more, so that she does not shave its edge. */
#define FIRST_TOLL 0.25

/* The middle of a channel costs more as the channel narrows, by this power: twice as much at 1.5 NM
 * on either side, and seven times at 200 m. So she takes it only to save real distance. */
#define NARROW_POWER 0.5
#define MOST_TOLL 30.0

/* From this share of the room outwards is all the middle, so that legs can be long and straight. */
#define MIDDLE_SHARE 0.8

/* A shoal doubles the price of a mile in open water. The built-in depths know nothing of channels,
 * so in those it counts for less. */
#define SHOAL_TOLL 1.0
#define SHOAL_CELL_M 3000.0

/* One toll serves a cell that is no larger than these shares of the room, and of its own distance
 * from land. */
#define ROOM_SHARE 0.25
#define DISTANCE_SHARE 0.6

/* A cell that is too large for one toll at the offing, and over this size, is not measured: it is
 * rough if any land is near. */
#define MEASURED_M 1400.0
#define UNMEASURED_TOLL 1.0F

/* What a chart marks is followed to cells of this size, at 1:80,000. */
#define CHARTED_CELL_M 250.0

/* For water @distance_m from land, where the water is @room_m wide on either side. */
static double
get_toll(double offing_m, double distance_m, double room_m)
{
  double off_middle;

  if (distance_m >= offing_m)
    return 0;
  distance_m = fmax(distance_m, 1);
  room_m = CLAMP(MIDDLE_SHARE * room_m, MIDDLE_SHARE * distance_m, offing_m);
  /* The way round a point grows with its radius, so a lower power than 1 would have her hug it. */
  off_middle = fmax(room_m * room_m / (distance_m * distance_m), 1);
  return fmin((1 + FIRST_TOLL) * pow(offing_m / room_m, NARROW_POWER) * off_middle - 1, MOST_TOLL);
}

static gboolean
has_land_near(const PolRoomRules *rules, const PolRect *rect, const PolBox *box)
{
  double y = MAX(fabs((double)rect->south), fabs((double)rect->north)) * POL_STEP_RAD;
  double reach_m = 1.05 * rules->offing_m / POL_DEGREE_RAD;
  double lat_deg = reach_m / POL_WGS84_RADIUS_M;
  double lon_deg = fmin(reach_m / pol_mercator_scale(y), 90);
  PolBox near = {box->south_deg - lat_deg, box->west_deg - lon_deg, box->north_deg + lat_deg,
                 box->east_deg + lon_deg};

  /* The cell itself is afloat, so land that is near has its shore near too. */
  return pol_coast_has_shore(rules->coast, &near);
}

/* Shore is closed, but may hide a channel. That can be no wider than the cell's farthest reach from
 * land. */
static PolRoom
measure_shore(const PolRoomRules *rules, PolPosition centre, double size_m)
{
  double distance_m = pol_coast_find_shore(rules->coast, centre, size_m).distance_m;
  double reach_m = size_m / 2 + (pol_coast_is_land(rules->coast, centre) ? -1 : 1) * distance_m;
  float toll = (float)get_toll(rules->offing_m, reach_m, reach_m);

  return (PolRoom){toll, toll};
}

/* Sets @room_m, if there is a toll. */
static PolRoom
measure_water(const PolRoomRules *rules, PolPosition centre, double size_m, double *room_m)
{
  double offing_m = rules->offing_m;
  PolShoreOffset shore = pol_coast_find_shore(rules->coast, centre, offing_m + size_m);
  double to_edge_m = size_m / 2 * (fabs(shore.east_m) + fabs(shore.north_m)) / shore.distance_m;
  PolRoom room;

  if (!(shore.distance_m - to_edge_m < offing_m))
    return (PolRoom){0};
  *room_m = pol_coast_measure_room_m(rules->coast, centre, shore, offing_m / MIDDLE_SHARE);
  room.rough =
      size_m > MAX(MIN(ROOM_SHARE * MIN(*room_m, offing_m), DISTANCE_SHARE * shore.distance_m),
                   rules->least_cell_m);
  room.toll = (float)fmax(get_toll(offing_m, shore.distance_m, *room_m), FIRST_TOLL);
  room.hoped_toll =
      room.rough ? (float)get_toll(offing_m, shore.distance_m + size_m / 4, *room_m) : room.toll;
  return room;
}

static void
add_shoal(const PolRoomRules *rules, const PolBox *box, double size_m, double toll, PolRoom *room)
{
  double depths_m[2];

  pol_relief_get_range(rules->relief, box, depths_m);
  if (depths_m[0] >= rules->min_depth_m)
    return;
  if (depths_m[1] >= rules->min_depth_m && size_m > MAX(SHOAL_CELL_M, rules->least_cell_m)) {
    room->rough = TRUE;
    room->toll += (float)(toll / 2);
  } else if (pol_relief_depth_m(rules->relief, pol_box_get_centre(box)) < rules->min_depth_m) {
    room->toll += (float)toll;
    room->hoped_toll += (float)toll;
  }
}

static gboolean
is_near_lane(const PolEnc *enc, const PolBox *box)
{
  const GPtrArray *lanes = enc->features[POL_CHARTED_LANE];

  for (guint i = 0; i < lanes->len; i++) {
    const PolBox *bounds = &((const PolFeature *)lanes->pdata[i])->outlines->bounds;
    double apart_deg =
        pol_wrap_lon(pol_box_get_centre(bounds).lon_deg - pol_box_get_centre(box).lon_deg);

    if (bounds->south_deg < box->north_deg && bounds->north_deg > box->south_deg &&
        2 * fabs(apart_deg) < bounds->east_deg - bounds->west_deg + box->east_deg - box->west_deg)
      return TRUE;
  }
  return FALSE;
}

static void
add_charted(const PolRoomRules *rules, const PolEnc *enc, const PolBox *box, double size_m,
            PolRoom *room)
{
  static const float tolls[POL_N_CHARTED] = {[POL_CHARTED_POOR_SURVEY] = 0.25F,
                                             [POL_CHARTED_UNSURVEYED] = 4,
                                             [POL_CHARTED_SEPARATION] = 8};
  gboolean is_large =
      size_m > fmax(CHARTED_CELL_M * fmax(enc->scale / 80000.0, 1), rules->least_cell_m);
  const PolFeature *lane =
      is_large ? NULL : pol_enc_find_feature(enc, POL_CHARTED_LANE, pol_box_get_centre(box));

  for (PolChartedRole role = 0; role < POL_N_CHARTED; role++) {
    PolGround ground =
        tolls[role] > 0 ? pol_coast_classify(enc->merged[role], box) : POL_GROUND_WATER;
    gboolean is_rough = ground == POL_GROUND_SHORE && is_large;

    room->rough |= is_rough;
    room->toll += ground != POL_GROUND_WATER ? tolls[role] : 0;
    room->hoped_toll += ground != POL_GROUND_WATER && !is_rough ? tolls[role] : 0;
  }
  room->rough |= is_large && is_near_lane(enc, box);
  if (lane != NULL)
    room->lane_deg = (guint16)(1 + lround(lane->charted.course_deg + 359) % 360);
}

PolRoom
pol_room_measure(const PolRoomRules *rules, const PolRect *rect, const PolBox *box,
                 PolGround ground)
{
  double size_m = pol_rect_get_size_m(rect);
  double room_m = rules->offing_m;
  const PolEnc *enc =
      rules->charts != NULL ? pol_enc_find(rules->charts, pol_box_get_centre(box)) : NULL;
  PolRoom room = {0};

  if (rules->coast == NULL || rules->offing_m == 0)
    room = (PolRoom){0};
  else if (size_m <= fmax(fmax(ROOM_SHARE * rules->offing_m, MEASURED_M), rules->least_cell_m))
    room = ground == POL_GROUND_SHORE
               ? measure_shore(rules, pol_box_get_centre(box), size_m)
               : measure_water(rules, pol_box_get_centre(box), size_m, &room_m);
  else if (ground == POL_GROUND_SHORE || has_land_near(rules, rect, box))
    room = (PolRoom){UNMEASURED_TOLL, 0, ground != POL_GROUND_SHORE};
  /* A cell may hold part of a chart, or all of one, away from its centre. */
  for (guint i = 0; rules->charts != NULL && i < pol_dataset_get_n_areas(rules->charts); i++) {
    const PolEnc *other =
        pol_areas_get_attached(pol_dataset_get_areas(rules->charts, i), POL_DATA_ENC);
    PolRoom beside = {0};

    if (other != NULL && other != enc &&
        pol_coast_classify(other->merged[POL_CHARTED_COVERAGE], box) == POL_GROUND_SHORE)
      add_charted(rules, other, box, size_m, &beside);
    room.rough |= beside.rough;
  }
  if (enc != NULL)
    add_charted(rules, enc, box, size_m, &room);
  else if (rules->relief != NULL && rules->offing_m > 0)
    add_shoal(rules, box, size_m, SHOAL_TOLL * fmin(room_m / rules->offing_m, 1), &room);
  return room;
}
