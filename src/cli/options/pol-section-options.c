#include "cli/options/pol-section-options.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/options/pol-itinerary.h"

static const GOptionEntry entries[POL_N_OWN_DETAILS] = {
    {"note", .description = N_("Notes on a waypoint"), N_("WAYPOINT=TEXT")},
    {"sailing", .description = N_("Fixes the section from it as rhumb or great-circle"),
     N_("WAYPOINT=KIND")},
    {"stay", .description = N_("Time spent at a waypoint"), N_("WAYPOINT=HOURS")},
    {"section-speed", .description = N_("Planned speed on the section from it"),
     N_("WAYPOINT=KNOTS")},
    {"off-track", .description = N_("Off-track limit on the section from it"), N_("WAYPOINT=NM")},
    {"latest", .description = N_("Latest arrival at it, which chooses her speeds"),
     N_("WAYPOINT=TIME")},
    {"earliest", .description = N_("Its stay does not begin before this; she waits"),
     N_("WAYPOINT=TIME")},
    {"stay-fuel", .description = N_("What she burns in a day of its stay"), N_("WAYPOINT=TONNES")},
    {"refuel", .description = N_("Her bunkers are filled there"), N_("WAYPOINT=yes")},
};

void
pol_section_options_add(PolSectionOptions *options, GOptionContext *context)
{
  GOptionEntry bound[POL_N_OWN_DETAILS + 1] = {G_OPTION_ENTRY_NULL};

  for (guint i = 0; i < POL_N_OWN_DETAILS; i++) {
    bound[i] = entries[i];
    bound[i].arg = G_OPTION_ARG_STRING_ARRAY;
    bound[i].arg_data = (gpointer)&options->values[i];
  }
  g_option_context_add_main_entries(context, bound, GETTEXT_PACKAGE);
}

void
pol_section_options_clear(PolSectionOptions *options)
{
  for (guint i = 0; i < POL_N_OWN_DETAILS; i++)
    g_strfreev(options->values[i]);
}

/* From 1; 0 unless @key numbers or names just one. */
static guint
find_waypoint(const GArray *waypoints, const char *key)
{
  guint64 number = 0;
  guint n_named = 0;

  if (g_ascii_string_to_unsigned(key, 10, 1, waypoints->len, &number, NULL))
    return number;
  for (guint i = 0; i < waypoints->len; i++) {
    const char *name = g_array_index(waypoints, PolWaypoint, i).name;

    if (name != NULL && pol_names_match(key, name)) {
      number = i + 1;
      n_named++;
    }
  }
  return n_named == 1 ? number : 0;
}

gboolean
pol_option_read_waypoint(const char *option, const char *text, const PolRequest *request,
                         guint *index, GError **error)
{
  guint number = text != NULL ? find_waypoint(request->waypoints, text) : *index + 1;

  if (number == 0) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("%s: “%s” is not one waypoint’s number or name."), option, text);
    return FALSE;
  }
  *index = number - 1;
  return TRUE;
}

static gboolean
apply(PolDetail detail, const char *text, GArray *waypoints, gboolean goes_on, GError **error)
{
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  guint number =
      g_strv_length(sides) == 2 && *sides[1] != '\0' ? find_waypoint(waypoints, sides[0]) : 0;
  gboolean is_end = number == waypoints->len && !goes_on;

  if (number == 0)
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("“%s” is not one waypoint’s number or name, then “=” and a value."), text);
  else if ((detail == POL_DETAIL_STAY || detail > POL_DETAIL_LATEST) && (number == 1 || is_end))
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("The first and last waypoints have no stay. --depart sets the start."));
  else if (detail == POL_DETAIL_LATEST && number == 1)
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("She does not arrive at the first waypoint. --depart sets the start."));
  else if (detail != POL_DETAIL_NOTES && detail != POL_DETAIL_LATEST && is_end)
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("No section begins at the last waypoint. Name the one before it."));
  else
    return pol_detail_parse(detail, sides[1], &g_array_index(waypoints, PolWaypoint, number - 1),
                            error);
  return FALSE;
}

gboolean
pol_section_options_apply(const PolSectionOptions *options, PolRequest *request, GError **error)
{
  for (PolDetail detail = 0; detail < POL_N_OWN_DETAILS; detail++) {
    for (char **text = options->values[detail]; text != NULL && *text != NULL; text++) {
      if (!apply(detail, *text, request->waypoints, options->goes_on, error)) {
        g_prefix_error(error, "--%s: ", entries[detail].long_name);
        return FALSE;
      }
    }
  }
  return TRUE;
}
