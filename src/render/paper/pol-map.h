/* A map of a cruise, for a proposal or a report. Any thread may call; it is too slow for the main.
 */
#pragma once

#include "render/pol-station-marks.h"
#include "study/pol-study.h"

#define POL_MAP_WIDTH_MM 170
#define POL_MAP_HEIGHT_MM 170
#define POL_MAP_LEAST_MM 80
#define POL_MAP_MOST_MM 600

typedef enum {
  POL_MAP_PNG,
  POL_MAP_SVG,
  POL_MAP_PDF,
} PolMapFormat;

/* By that. Ends with NULL. */
extern const char *const pol_map_endings[];

typedef struct {
  const char *title; /* plain text; NULL or empty for none */
  double width_mm;
  double height_mm;
  PolShow show;
  PolView view; /* all that it holds is shown; if it has no width, the whole passage is */
} PolMap;

/* Of its size. */
gboolean pol_map_validate(const PolMap *map, GError **error);

/* The stations among the rows of a cruise. */
GArray *pol_study_list_station_marks(const PolStudy *study);

/* With @marks (of PolStationMark) or, if that is NULL, with the waypoints. A PNG has 300 dots to
 * the inch. In the others the chart is a picture of as many, under stations and text that are
 * drawn. */
GBytes *pol_map_render(const PolMap *map, const PolPassage *passage, const GArray *marks,
                       PolMapFormat format, GError **error);
