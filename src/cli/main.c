#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>

#include "base/pol-error.h"
#include "base/pol-memory.h"
#include "base/pol-parallel.h"
#include "cli/commands/pol-commands.h"
#include "cli/pol-output.h"
#include "io/pol-builtin.h"
#include "io/raster/pol-raster.h"
#include "pol-config.h"

static const struct {
  const char *name;
  PolCommandFunc run;
  const char *summary;
} commands[] = {
    {"plan", pol_command_plan, N_("Plan a passage through waypoints")},
    {"check", pol_command_check, N_("Cost a given route and list its dangers")},
    {"study", pol_command_study,
     N_("Compare departures, routes, pairs of waypoints or orders of stations")},
    {"convert", pol_command_convert, N_("Write a route in another format")},
    {"mesh", pol_command_mesh, N_("Write the mesh of an area, for PolarRoute or GIS")},
    {"sample", pol_command_sample, N_("Show what the data says at one place")},
    {"ship", pol_command_ship, N_("Show a ship’s speed, fuel and ice risk, or write her file")},
    {"fetch", pol_command_fetch, N_("Download ice, charts, icebergs, wind, waves or depth")},
};

static void
set_up_locale(void)
{
  setlocale(LC_ALL, "");
  /* Scripts and remote shells often run in the C locale, in which GLib would refuse a degree sign.
   */
  if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
    setlocale(LC_CTYPE, "C.UTF-8");
  pol_builtin_bind_translations();
}

static char *
describe_usage(void)
{
  GString *text = g_string_new(_("Usage:\n"
                                 "  polynya-cli COMMAND [OPTION…]\n"
                                 "  polynya-cli COMMAND --help\n"
                                 "  polynya-cli --version\n"
                                 "\n"
                                 "Commands:\n"));

  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    g_string_append_printf(text, "  %-8s %s\n", commands[i].name, _(commands[i].summary));
  g_string_append_printf(
      text, "\n%s\n",
      _("Exit status: 0 done, 1 no route or a danger, 2 wrong usage or bad input."));
  return g_string_free(text, FALSE);
}

static PolExit
run(char **arguments, GError **error)
{
  g_autofree char *usage = describe_usage();
  g_autofree char *name = NULL;

  if (arguments[0] == NULL) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID, "%s\n\n%s", _("A command is needed."),
                g_strchomp(usage));
    return POL_EXIT_BAD_INPUT;
  }
  name = g_utf8_make_valid(arguments[0], -1);
  if (g_str_equal(name, "--help") || g_str_equal(name, "-h"))
    return pol_output_print(usage, error) ? POL_EXIT_DONE : POL_EXIT_BAD_INPUT;
  if (g_str_equal(name, "--version"))
    return pol_output_print("polynya-cli " POL_VERSION "\n", error) ? POL_EXIT_DONE
                                                                    : POL_EXIT_BAD_INPUT;
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(name, commands[i].name)) {
      g_autofree char *program = g_strconcat("polynya-cli ", name, NULL);

      g_set_prgname(program);
      return commands[i].run(arguments, error);
    }
  }
  g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
              _("“%s” is not a command. polynya-cli --help lists them."), name);
  return POL_EXIT_BAD_INPUT;
}

int
main(int argc, char **argv)
{
  g_autoptr(GError) error = NULL;
  PolExit status;

  set_up_locale();
  pol_raster_isolate(POL_RASTER_PATIENCE_S);
  pol_parallel_start();
  pol_memory_keep_freed();
  /* A limit on the size of files is then an error like a full disk, and leaves no draft behind. */
  signal(SIGXFSZ, SIG_IGN);
  status = run(argv + MIN(argc, 1), &error);
  if (error != NULL)
    pol_output_remark(_("Error: %s"), error->message);
  return status;
}
