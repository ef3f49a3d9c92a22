#include <glib/gi18n-lib.h>
#include <locale.h>

#include "app/pol-application.h"
#include "base/pol-memory.h"
#include "base/pol-parallel.h"
#include "io/pol-builtin.h"
#include "io/raster/pol-raster.h"

int
main(int argc, char **argv)
{
  setlocale(LC_ALL, "");
  pol_builtin_bind_translations();
  pol_raster_isolate(POL_RASTER_PATIENCE_S);
  pol_parallel_start();
  pol_memory_keep_freed();
  g_set_application_name(_("Polynya"));

  g_autoptr(PolApplication) application = pol_application_new();
  g_autofree char *state_folder = g_build_filename(g_get_user_state_dir(), "polynya", NULL);

  pol_application_set_state_folder(application, state_folder);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
