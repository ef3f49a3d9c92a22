#include "render/paper/pol-close-ups.h"

#include <glib/gi18n-lib.h>

#include "field/pol-coast-distance.h"
#include "geo/pol-units.h"

#define MAX_CLOSE_UPS 8

/* Each shows so much of the route to either side. */
#define INSHORE_REACH_M (8 * POL_NM_M)
#define ICE_REACH_M (40 * POL_NM_M)

#define APPROACH_M (10 * POL_NM_M)
#define NARROW_M (2 * POL_NM_M)
#define LEAST_ICE_PCT 15

typedef struct {
  PolCloseUp close_up;
  double distance_m;
  double reach_m;
} Choice;

static const PolProfilePoint *
get_point(const PolStrips *strips, guint index)
{
  return &g_array_index(strips->points, PolProfilePoint, index);
}

/* Takes over @title. Nothing is added that another shows, or that the whole chart shows as well. */
static void
add(GArray *choices, const PolStrips *strips, double distance_m, double reach_m, char *title)
{
  Choice choice = {{title}, distance_m, reach_m};
  gboolean is_shown =
      strips->passage->total.distance_m < 3 * reach_m || choices->len == MAX_CLOSE_UPS;

  for (const Choice *other = (Choice *)choices->data;
       other < (Choice *)choices->data + choices->len; other++)
    is_shown |= other->reach_m == reach_m && fabs(other->distance_m - distance_m) < 1.5 * reach_m;
  if (is_shown) {
    g_free(title);
    return;
  }
  choice.close_up.places = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  for (guint i = 0; i < strips->points->len; i++)
    if (fabs(get_point(strips, i)->distance_m - distance_m) <= reach_m)
      g_array_append_val(choice.close_up.places, get_point(strips, i)->position);
  g_array_append_val(choices, choice);
}

static double
find_offing_m(const PolPassage *passage, PolPosition position, double reach_m)
{
  return passage->request->coast != NULL && passage->request->mesh == NULL
             ? pol_coast_find_shore(passage->request->coast, position, reach_m).distance_m
             : INFINITY;
}

static void
add_approach(GArray *choices, const PolStrips *strips, guint stop_index)
{
  const PolStop *stop = pol_passage_get_stop(strips->passage, stop_index);
  double distance_m = 0;

  for (guint i = 0; i < stop->turn; i++)
    distance_m += g_array_index(strips->passage->legs, PolLeg, i).cost.distance_m;
  if (isfinite(find_offing_m(strips->passage, stop->position, APPROACH_M)))
    add(choices, strips, distance_m, INSHORE_REACH_M,
        g_strdup_printf(_("Approach: %s"), stop->name));
}

static void
add_worst_ice(GArray *choices, const PolStrips *strips)
{
  const PolProfilePoint *worst = NULL;

  for (guint i = 0; i < strips->points->len; i++)
    if (get_point(strips, i)->ice_pct > (worst != NULL ? worst->ice_pct : LEAST_ICE_PCT))
      worst = get_point(strips, i);
  if (worst != NULL)
    add(choices, strips, worst->distance_m, ICE_REACH_M,
        g_strdup_printf(_("The worst ice, on leg %u"), worst->leg + 1));
}

/* The narrowest first, so that those are kept if there are too many. */
static void
add_narrows(GArray *choices, const PolStrips *strips)
{
  for (int quarters = 1; quarters <= 4; quarters *= 2) {
    for (guint i = 0; i < strips->points->len; i++) {
      const PolProfilePoint *point = get_point(strips, i);
      double narrow_m = NARROW_M * quarters / 4;

      if (g_array_index(strips->passage->legs, PolLeg, point->leg).least_offing_m < narrow_m &&
          isfinite(find_offing_m(strips->passage, point->position, narrow_m)))
        add(choices, strips, point->distance_m, INSHORE_REACH_M,
            g_strdup_printf(_("Narrow water, on leg %u"), point->leg + 1));
    }
  }
}

static int
compare_choices(gconstpointer a, gconstpointer b)
{
  double first = ((const Choice *)a)->distance_m, second = ((const Choice *)b)->distance_m;

  return (first > second) - (first < second);
}

static void
clear_close_up(gpointer close_up)
{
  g_free(((PolCloseUp *)close_up)->title);
  g_array_unref(((PolCloseUp *)close_up)->places);
}

GArray *
pol_close_ups_choose(const PolStrips *strips)
{
  g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
  GArray *close_ups = g_array_new(FALSE, FALSE, sizeof(PolCloseUp));

  add_approach(choices, strips, 0);
  add_approach(choices, strips, strips->passage->stops->len - 1);
  add_worst_ice(choices, strips);
  add_narrows(choices, strips);
  g_array_sort(choices, compare_choices);
  g_array_set_clear_func(close_ups, clear_close_up);
  for (guint i = 0; i < choices->len; i++)
    g_array_append_val(close_ups, g_array_index(choices, Choice, i).close_up);
  return close_ups;
}
