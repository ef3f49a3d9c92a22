/* A folder that lasts for one test, and reading ice from it. */
#pragma once

#include <glib/gstdio.h>

#include "base/pol-error.h"
#include "support/pol-test-ice.h"
#include "support/pol-test.h"

typedef struct {
  char *folder;
  GPtrArray *paths;
} Scratch;

static inline void
scratch_set_up(Scratch *scratch, gconstpointer data)
{
  scratch->folder = g_dir_make_tmp("polynya-XXXXXX", NULL);
  scratch->paths = g_ptr_array_new_with_free_func(g_free);
}

/* Fails if reading has left a file behind. */
static inline void
scratch_tear_down(Scratch *scratch, gconstpointer data)
{
  for (guint i = 0; i < scratch->paths->len; i++)
    g_remove(scratch->paths->pdata[i]);
  g_assert_cmpint(g_rmdir(scratch->folder), ==, 0);
  g_ptr_array_unref(scratch->paths);
  g_free(scratch->folder);
}

static inline const char *
scratch_path(Scratch *scratch, const char *name)
{
  char *path = g_build_filename(scratch->folder, name, NULL);

  g_ptr_array_add(scratch->paths, path);
  return path;
}

static inline const char *
scratch_write(Scratch *scratch, const char *name, const char *contents, gssize length)
{
  const char *path = scratch_path(scratch, name);

  g_assert_true(g_file_set_contents(path, contents, length, NULL));
  return path;
}

#define scratch_add_test(name, func)                                                               \
  g_test_add(name, Scratch, NULL, scratch_set_up, func, scratch_tear_down)

static inline PolDataset *
read_ice(const char *path)
{
  g_autoptr(GError) error = NULL;
  PolDataset *data = pol_test_read_ice((const char *[]){path, NULL}, NULL, &error);

  g_assert_no_error(error);
  return data;
}

static inline double
ice_at(const PolDataset *data, double lat_deg, double lon_deg)
{
  return pol_dataset_sample(data, POL_QUANTITY_ICE, (PolPosition){lat_deg, lon_deg}, POL_TIME_NONE);
}

static inline void
assert_refused(const char *path, const char *cause)
{
  g_autoptr(GError) error = NULL;

  g_assert_null(pol_test_read_ice((const char *[]){path, NULL}, NULL, &error));
  g_assert_cmpuint(error->domain, ==, POL_ERROR);
  pol_assert_contains(error->message, path);
  pol_assert_contains(error->message, cause);
}

/* Wherever @path is cut. */
static inline void
assert_refused_when_cut(Scratch *scratch, const char *path)
{
  g_autofree char *contents = NULL;
  gsize size;

  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  for (int tenths = 1; tenths < 10; tenths += 4)
    assert_refused(scratch_write(scratch, "cut", contents, size * tenths / 10), "cut short");
}
