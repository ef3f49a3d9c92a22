/* Reading one source of any kind, and the questions that it raises. */
#pragma once

#include "io/scratch.h"

static inline PolDataset *
try_source(PolDataSource *source, const PolBox *window, PolQuestion **question, GError **error)
{
  g_autoptr(GPtrArray) sources = g_ptr_array_new();

  g_ptr_array_add(sources, source);
  return pol_read_data(sources, window, question, NULL, error);
}

static inline PolDataset *
read_within(const char *path, PolDataKind kind, const PolBox *window)
{
  g_autoptr(PolDataSource) source = pol_data_source_new(path, kind);
  g_autoptr(GError) error = NULL;
  PolDataset *data = try_source(source, window, NULL, &error);

  g_assert_no_error(error);
  return data;
}

/* The file must ask for @answer and offer @id, and then be read. */
static inline PolDataset *
read_answering(const char *path, PolDataKind kind, PolAnswer answer, const char *id)
{
  g_autoptr(PolDataSource) source = pol_data_source_new(path, kind);
  g_autoptr(PolQuestion) question = NULL;
  g_autoptr(GError) error = NULL;

  g_assert_null(try_source(source, NULL, &question, NULL));
  g_assert_nonnull(question);
  g_assert_cmpint(question->answer, ==, answer);
  g_assert_true(g_ptr_array_find_with_equal_func(question->ids, id, g_str_equal, NULL));
  pol_data_source_answer(source, answer, id);

  PolDataset *data = try_source(source, NULL, NULL, &error);

  g_assert_no_error(error);
  return data;
}

static inline void
assert_refused_as(const char *path, PolDataKind kind, const char *cause)
{
  g_autoptr(PolDataSource) source = pol_data_source_new(path, kind);
  g_autoptr(GError) error = NULL;

  g_assert_null(try_source(source, NULL, NULL, &error));
  pol_assert_contains(error->message, cause);
}

static inline double
value_at(const PolDataset *data, PolQuantity quantity, double lat_deg, double lon_deg)
{
  return pol_dataset_sample(data, quantity, (PolPosition){lat_deg, lon_deg}, POL_TIME_NONE);
}
