/* What all test programs share. */
#pragma once

#include <glib.h>
#include <math.h>

/* The path of a real file under POLYNYA_TEST_DATA. If it is absent the test is marked as skipped
 * (as failed, in CI) and NULL is returned. */
char *pol_test_real_file(const char *relative_path);

/* Removes a file, or a folder and all that is in it. Links are not followed. */
void pol_test_remove_tree(const char *path);

#define pol_assert_near(value, wanted, relative)                                                   \
  g_assert_cmpfloat(fabs((value) - (wanted)), <=, fabs(wanted) * (relative))

#define pol_assert_contains(text, part)                                                            \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr(text, part) == NULL)                                                                \
      g_error("“%s” is not in “%s”", part, text);                                                  \
  }                                                                                                \
  G_STMT_END
