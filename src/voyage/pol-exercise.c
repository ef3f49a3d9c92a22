#include "voyage/pol-exercise.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "field/pol-synthetic-ice.h"
#include "voyage/pol-canals.h"

#define MAX_CALLS 4

typedef struct {
  const char *name;
  const char *title;
  const char *companion; /* the one to set beside it, or NULL */
  const char *ship;      /* NULL to keep the user's */
  int date[3];
  gboolean is_arctic;
  guint canals;
  struct {
    const char *name;
    PolPosition position;
  } calls[MAX_CALLS];
} Exercise;

static const Exercise exercises[] = {
    {"weddell", N_("The Falklands to the Weddell Sea"), .date = {2026, 1, 10},
     .calls = {{N_("Falkland Islands"), {-52.6347, -59.88}},
               {N_("Brunt Ice Shelf"), {-74.04, -28.28}}}},
    /* Li et al. 2020, section 6. */
    {"northern-sea-route",
     N_("Rotterdam to Shanghai by the Northern Sea Route"),
     "suez",
     "cargo",
     {2026, 9, 10},
     TRUE,
     .calls = {{N_("Rotterdam"), {52.02, 3.9}}, {N_("Shanghai"), {31.1, 122.5}}}},
    {"suez",
     N_("Rotterdam to Shanghai by Suez"),
     "northern-sea-route",
     "cargo",
     {2026, 9, 10},
     TRUE,
     1U << POL_CANAL_SUEZ,
     {{N_("Rotterdam"), {52.02, 3.9}},
      {N_("Port Said"), {31.5, 32.35}},
      {N_("Gulf of Aden"), {12.3, 46}},
      {N_("Shanghai"), {31.1, 122.5}}}},
};

static const Exercise *
find(const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS(exercises); i++)
    if (g_str_equal(name, exercises[i].name))
      return &exercises[i];
  return NULL;
}

const char *
pol_exercise_get_name(guint index)
{
  return index < G_N_ELEMENTS(exercises) ? exercises[index].name : NULL;
}

const char *
pol_exercise_get_title(const char *name)
{
  return find(name) != NULL ? _(find(name)->title) : NULL;
}

const char *
pol_exercise_get_companion(const char *name)
{
  return find(name) != NULL ? find(name)->companion : NULL;
}

static void
set_course(const Exercise *exercise, PolRequest *request)
{
  request->settings.canals = exercise->canals;
  g_array_set_size(request->waypoints, 0);
  for (guint i = 0; i < MAX_CALLS && exercise->calls[i].name != NULL; i++)
    pol_request_add_waypoint(request, _(exercise->calls[i].name), exercise->calls[i].position);
}

void
pol_exercise_set_course(const char *name, PolRequest *request)
{
  set_course(find(name), request);
}

static void
load(const Exercise *exercise, PolRequest *request)
{
  PolTime depart = pol_time_from_date(exercise->date[0], exercise->date[1], exercise->date[2]);
  g_autoptr(PolLayer) ice = exercise->is_arctic
                                ? pol_synthetic_arctic_new(_("Synthetic ice"), depart)
                                : pol_synthetic_ice_new(_("Synthetic ice"), depart, 1);
  g_autoptr(PolDataset) data = pol_dataset_new(&ice, 1);

  pol_request_set_data(request, data);
  request->settings.depart = depart;
  if (exercise->ship != NULL)
    pol_ship_find_preset(exercise->ship, &request->ship, NULL);
  set_course(exercise, request);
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
