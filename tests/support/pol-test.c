#include "support/pol-test.h"

#include <glib/gstdio.h>

char *
pol_test_real_file(const char *relative_path)
{
  const char *folder = g_getenv("POLYNYA_TEST_DATA");
  g_autofree char *path = g_build_filename(folder != NULL ? folder : "", relative_path, NULL);

  if (folder != NULL && g_file_test(path, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&path);
  if (g_getenv("CI") != NULL)
    g_test_fail_printf("CI needs the real file %s", path);
  else
    g_test_skip_printf("the real file %s is absent", relative_path);
  return NULL;
}

void
pol_test_remove_tree(const char *path)
{
  g_autoptr(GDir) folder =
      g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);
  const char *name;

  while (folder != NULL && (name = g_dir_read_name(folder)) != NULL) {
    g_autofree char *child = g_build_filename(path, name, NULL);

    pol_test_remove_tree(child);
  }
  g_assert_no_errno(g_remove(path));
}
