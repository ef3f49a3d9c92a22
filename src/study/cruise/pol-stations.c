#include "study/cruise/pol-stations.h"

static void
clear_station(gpointer data)
{
  PolStation *station = data;

  pol_waypoint_clear(&station->waypoint);
  g_free(station->section);
  g_strfreev(station->own);
}

PolStations *
pol_stations_new(void)
{
  PolStations *stations = g_new(PolStations, 1);

  *stations = (PolStations){g_array_new(FALSE, TRUE, sizeof(PolStation)), NULL, POL_TIME_NONE,
                            g_ptr_array_new_with_free_func(g_free)};
  g_array_set_clear_func(stations->list, clear_station);
  return stations;
}

PolStations *
pol_stations_new_from_request(const PolRequest *request)
{
  PolStations *stations = pol_stations_new();

  for (guint i = 0; i < request->waypoints->len; i++) {
    PolStation station = {g_array_index(request->waypoints, PolWaypoint, i), POL_PRIORITY_USUAL};

    station.waypoint.name = g_strdup(station.waypoint.name);
    station.waypoint.notes = g_strdup(station.waypoint.notes);
    g_array_append_val(stations->list, station);
  }
  return stations;
}

void
pol_stations_free(PolStations *stations)
{
  g_array_unref(stations->list);
  g_strfreev(stations->own_headings);
  g_ptr_array_unref(stations->notes);
  g_free(stations);
}

void
pol_stations_apply(const PolStations *stations, PolRequest *request)
{
  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < stations->list->len; i++)
    pol_request_insert_copy(request, i, &pol_stations_get(stations, i)->waypoint);
}
