#include "study/pol-results.h"

static void
clear_result(gpointer data)
{
  PolResult *result = data;

  pol_study_unref(result->study);
  pol_request_free(result->request);
  g_free(result->stamp);
}

PolResults *
pol_results_new(void)
{
  PolResults *results = g_atomic_rc_box_new(PolResults);

  *results =
      (PolResults){g_array_new(FALSE, FALSE, sizeof(PolResult)), pol_pins_new(), g_ptr_array_new()};
  g_array_set_clear_func(results->studies, clear_result);
  return results;
}

PolResults *
pol_results_ref(PolResults *results)
{
  return g_atomic_rc_box_acquire(results);
}

static void
clear_results(gpointer data)
{
  PolResults *results = data;

  g_array_unref(results->studies);
  g_array_unref(results->pins);
  g_ptr_array_unref(results->waiting);
}

void
pol_results_unref(PolResults *results)
{
  g_atomic_rc_box_release_full(results, clear_results);
}

void
pol_results_add(PolResults *results, PolStudy *study, const PolRequest *request, const char *stamp)
{
  PolResult result = {pol_study_ref(study), pol_request_copy(request), g_strdup(stamp)};

  g_array_append_val(results->studies, result);
}

void
pol_results_settle(PolResults *results, const PolRequest *plan)
{
  for (guint i = 0; plan != NULL && i < results->waiting->len; i++) {
    pol_request_set_data(results->waiting->pdata[i], plan->data);
    pol_request_set_mesh(results->waiting->pdata[i], plan->mesh);
    pol_request_set_world(results->waiting->pdata[i], plan->base_coast, plan->relief);
  }
  g_ptr_array_set_size(results->waiting, 0);
  for (guint i = 0; plan == NULL && i < results->studies->len; i++) {
    const GPtrArray *rows = g_array_index(results->studies, PolResult, i).study->rows;

    for (guint j = 0; j < rows->len; j++)
      g_clear_pointer(&((PolStudyRow *)rows->pdata[j])->request, pol_request_free);
  }
}
