/* Gives each parser its seeds, and every input that fuzzing has found to break it. A warning, a
 * crash or a leak fails the test. */
#include "fuzz/pol-fuzz-targets.h"

static void
test_target(gconstpointer data)
{
  const PolFuzzTarget *target = data;
  g_autofree char *folder =
      g_test_build_filename(G_TEST_DIST, "fuzz", "corpus", target->name, NULL);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  guint n_inputs = 0;

  g_assert_nonnull(dir);
  for (const char *name; (name = g_dir_read_name(dir)) != NULL; n_inputs++) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);

    target->parse(bytes);
  }
  g_assert_cmpuint(n_inputs, >, 0);
}

int
main(int argc, char **argv)
{
  const PolFuzzTarget *target;

  g_test_init(&argc, &argv, NULL);
  for (guint i = 0; (target = pol_fuzz_get_target(i)) != NULL; i++) {
    g_autofree char *path = g_strconcat("/corpus/", target->name, NULL);

    g_test_add_data_func(path, target, test_target);
  }
  return g_test_run();
}
