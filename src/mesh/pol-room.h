/* Sea room: what it costs to sail near land, where the built-in depths are shoal, or
 * where a nautical chart would have her keep out or keep to a lane.
 *
 * That cost is a toll: a share that is added to the price of the miles in a cell. It steers the
 * search and the smoothing, and is never part of the time or fuel that is reported. */
#pragma once

#include "field/pol-dataset.h"
#include "field/pol-relief.h"
#include "mesh/pol-rect.h"

typedef struct {
  const PolCoast *coast;   /* may be NULL */
  const PolRelief *relief; /* NULL unless its shoals are avoided */
  double offing_m;         /* 0 for no toll near land */
  double min_depth_m;
  double least_cell_m;      /* a cell of this size cannot be split */
  const PolDataset *charts; /* whose nautical charts count; may be NULL */
} PolRoomRules;

/* All zeros in the open sea. */
typedef struct {
  float toll;
  float hoped_toll; /* what the best part of a rough cell may come to; otherwise the toll */
  gboolean rough;   /* too large for one toll to be true of all of it */
  guint16 lane_deg; /* the course of a lane's traffic, from 1 to 360; 0 outside one */
} PolRoom;

/* @rect and @box are the same cell, which is not all land. */
PolRoom pol_room_measure(const PolRoomRules *rules, const PolRect *rect, const PolBox *box,
                         PolGround ground);
