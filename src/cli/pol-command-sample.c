#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "cli/pol-commands.h"
#include "cli/pol-options.h"
#include "cli/pol-output.h"
#include "geo/pol-position-text.h"
#include "io/pol-json-writer.h"

/* As typed; NULL where an option was not given. */
typedef struct {
  PolDataOptions data;
  char *at;
  char *time;
  gboolean json;
} Options;

static void
clear_options(Options *options)
{
  pol_data_options_clear(&options->data);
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
  return pol_options_parse(context, arguments, error);
}

static char *
format_json(double ice_pct, gboolean is_synthetic)
{
  PolJsonWriter *json = pol_json_writer_new();

  pol_json_open_object(json, NULL);
  pol_json_add_number(json, "ice_pct", ice_pct, 3);
  if (is_synthetic)
    pol_json_add_boolean(json, "synthetic", TRUE);
  pol_json_close(json);
  return pol_json_writer_finish(json);
}

static char *
format_text(PolPosition position, double ice_pct, gboolean is_synthetic)
{
  g_autofree char *place = pol_position_format(position);

  if (isnan(ice_pct))
    return g_strdup_printf(_("Ice at %s: no value\n"), place);
  return g_strdup_printf(is_synthetic ? _("Synthetic ice at %s: %.1f %%\n")
                                      : _("Ice at %s: %.1f %%\n"),
                         place, ice_pct);
}

/* A value from another day must not pass for the one that was asked for. */
static void
warn_of_dates(const PolDataset *data, PolTime time)
{
  for (guint i = 0; time != POL_TIME_NONE && i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);
    PolTime first = pol_layer_get_first_time(layer);
    PolTime last = pol_layer_get_last_time(layer);

    if (first == POL_TIME_NONE) {
      pol_output_remark(_("Warning: “%s” has no date."), pol_layer_get_name(layer));
    } else if (time <= first - POL_DAY_S || time >= last + POL_DAY_S) {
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
  g_autofree char *text = NULL;
  PolTime time = POL_TIME_NONE;
  PolPosition position;
  gboolean is_synthetic;
  double ice_pct;

  if (options->at == NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID, _("Give the place with --at."));
    return FALSE;
  }
  if (!pol_option_read_position("--at", options->at, &position, error) ||
      !pol_option_read_time("--time", options->time, &time, error) ||
      !pol_data_options_load(&options->data, request, error))
    return FALSE;
  if (pol_dataset_get_n_layers(request->data) == 0) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Give the data to sample with --ice or --exercise."));
    return FALSE;
  }

  warn_of_dates(request->data, time);
  ice_pct = pol_dataset_sample(request->data, POL_QUANTITY_ICE, position, time);
  is_synthetic = pol_dataset_is_synthetic(request->data);
  text = options->json ? format_json(ice_pct, is_synthetic)
                       : format_text(position, ice_pct, is_synthetic);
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
