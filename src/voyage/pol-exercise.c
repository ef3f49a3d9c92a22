#include "voyage/pol-exercise.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "field/pol-synthetic-ice.h"

typedef struct {
  const char *name;
  int year;
  int month;
  int day;
  guint32 seed;
  struct {
    const char *name;
    PolPosition position;
  } ends[2];
} Exercise;

static const Exercise exercises[] = {
    {.name = "weddell",
     .year = 2026,
     .month = 1,
     .day = 10,
     .seed = 1,
     .ends = {{N_("Falkland Islands"), {-52.6347, -59.88}},
              {N_("Brunt Ice Shelf"), {-74.04, -28.28}}}},
};

static void
load(const Exercise *exercise, PolRequest *request)
{
  PolTime depart = pol_time_from_date(exercise->year, exercise->month, exercise->day);
  g_autoptr(PolLayer) ice = pol_synthetic_ice_new(_("Synthetic ice"), depart, exercise->seed);
  g_autoptr(PolDataset) data = pol_dataset_new(&ice, 1);

  pol_request_set_data(request, data);
  request->settings.depart = depart;
  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < G_N_ELEMENTS(exercise->ends); i++)
    pol_request_add_waypoint(request, _(exercise->ends[i].name), exercise->ends[i].position);
}

gboolean
pol_exercise_load(const char *name, PolRequest *request, GError **error)
{
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < G_N_ELEMENTS(exercises); i++) {
    if (g_str_equal(name, exercises[i].name)) {
      load(&exercises[i], request);
      return TRUE;
    }
    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", exercises[i].name);
  }
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("There is no exercise called “%s”. The exercises are: %s."), name, names->str);
  return FALSE;
}
