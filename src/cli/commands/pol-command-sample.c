#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "cli/commands/pol-commands.h"
#include "cli/commands/pol-sample.h"
#include "cli/options/pol-options.h"
#include "cli/options/pol-ship-options.h"
#include "cli/pol-output.h"
#include "workspace/pol-extent.h"

/* Enough for the pixels round the place, and too little to need coarsening. */
#define ROOM_M 10e3

/* As typed; NULL where an option was not given. */
typedef struct {
  PolDataOptions data;
  PolShipOptions ship;
  char *at;
  char *time;
  gboolean json;
} Options;

static void
clear_options(Options *options)
{
  pol_data_options_clear(&options->data);
  pol_ship_options_clear(&options->ship);
  g_free(options->at);
  g_free(options->time);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, clear_options)

static PolParsed
parse_options(char **arguments, Options *options, GError **error)
{
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  const GOptionEntry entries[] = {
      {"at", 0, 0, G_OPTION_ARG_STRING, &options->at, N_("The place, latitude first"), N_("POS")},
      {"time", 0, 0, G_OPTION_ARG_STRING, &options->time,
       N_("The time, in UTC (default: the data's first)"), N_("TIME")},
      {"json", 0, 0, G_OPTION_ARG_NONE, &options->json, N_("Print JSON")},
      G_OPTION_ENTRY_NULL,
  };

  g_option_context_set_summary(
      context, _("Shows the data's own value at one place, before any gap is filled."));
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  g_option_context_add_group(context, pol_data_options_get_group(&options->data));
  g_option_context_add_group(context,
                             pol_ship_options_get_group(&options->ship, POL_SHIP_OPTIONS_NAME));
  return pol_options_parse(context, arguments, error);
}

/* A value from another day must not pass for the one that was asked for. */
static void
warn_of_dates(const PolDataset *data, PolTime time)
{
  for (guint i = 0; time != POL_TIME_NONE && i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);
    PolTime first = pol_layer_get_first_time(layer);
    PolTime last = pol_layer_get_last_time(layer);
    PolDataKind kind = pol_quantities[pol_layer_get_quantity(layer)].kind;
    PolTime lasts_s = pol_data_kinds[kind].is_weather ? 6 * POL_HOUR_S : POL_DAY_S;

    /* Depths do not change, and the layers of a vector or a chart share their dates. */
    if (pol_layer_get_quantity(layer) == POL_QUANTITY_DEPTH ||
        (i > 0 && g_str_equal(pol_layer_get_name(layer),
                              pol_layer_get_name(pol_dataset_get_layer(data, i - 1)))))
      continue;
    if (first == POL_TIME_NONE) {
      pol_output_remark(_("Warning: “%s” has no date."), pol_layer_get_name(layer));
    } else if (time <= first - lasts_s || time >= last + lasts_s) {
      g_autofree char *date = pol_time_format_date(time < first ? first : last);

      pol_output_remark(_("Warning: “%s” does not cover that time. Its nearest date is %s."),
                        pol_layer_get_name(layer), date);
    }
  }
}

static gboolean
sample(const Options *options, GError **error)
{
  g_autoptr(PolRequest) request = pol_request_new();
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  g_autofree char *ship_options = pol_ship_options_list(&options->ship);
  g_autofree char *text = NULL;
  PolTime time = POL_TIME_NONE;
  PolPosition position;
  PolSample found;
  PolBox window;

  if (options->at == NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("Give the place with --at."));
    return FALSE;
  }
  if (!pol_option_read_position("--at", options->at, &position, error) ||
      !pol_option_read_time("--time", options->time, &time, error) ||
      !pol_data_options_load_exercise(&options->data, request, error) ||
      !pol_ship_options_apply(&options->ship, &request->ship, notes, error))
    return FALSE;
  if (options->data.sources == NULL && options->data.exercise == NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Give the data to sample with --ice or --exercise, or another option "
                          "under Data in --help."));
    return FALSE;
  }
  window = pol_extent_grow(
      (PolBox){position.lat_deg, position.lon_deg, position.lat_deg, position.lon_deg}, ROOM_M);
  if (!pol_data_options_load_files(&options->data, &window, request, NULL, error))
    return FALSE;

  warn_of_dates(request->data, time);
  found = pol_sample_take(request->data, &options->data, position, time);
  if (ship_options != NULL ||
      (found.is_asked[POL_QUANTITY_ICE] && found.is_asked[POL_QUANTITY_THICKNESS]))
    pol_sample_add_rio(&found, &request->ship);
  text = options->json ? pol_sample_format_json(&found) : pol_sample_format_text(&found);
  return pol_output_print(text, error);
}

PolExit
pol_command_sample(char **arguments, GError **error)
{
  g_auto(Options) options = {0};
  PolParsed parsed = parse_options(arguments, &options, error);

  if (parsed != POL_PARSED_RUN)
    return parsed == POL_PARSED_HELP ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
  return sample(&options, error) ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
}
