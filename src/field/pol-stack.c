#include "field/pol-stack.h"

static int
compare_precedence(gconstpointer first, gconstpointer second, gpointer data)
{
  const PolAverage *a = first;
  const PolAverage *b = second;
  double a_m = pol_placement_get_resolution_m(a->placement);
  double b_m = pol_placement_get_resolution_m(b->placement);

  if (a->staleness_s != b->staleness_s)
    return a->staleness_s < b->staleness_s ? -1 : 1;
  return (a_m > b_m) - (a_m < b_m);
}

void
pol_stack_add(PolStack *stack, const PolLayer *layer, PolTime start, double days, PolTake take)
{
  stack->averages = g_renew(PolAverage, stack->averages, stack->n + 1);
  pol_average_init(&stack->averages[stack->n++], layer, start, days, take);
  g_qsort_with_data(stack->averages, (int)stack->n, sizeof(PolAverage), compare_precedence, NULL);
}

void
pol_stack_clear(PolStack *stack)
{
  for (guint i = 0; i < stack->n; i++)
    pol_average_clear(&stack->averages[i]);
  g_free(stack->averages);
}

PolRange
pol_stack_get_range(const PolStack *stack, const PolBox *box, double *pixel_m)
{
  PolRange range = POL_RANGE_EMPTY;

  range.has_gap = TRUE;
  for (guint i = 0; i < stack->n && range.has_gap; i++) {
    const PolAverage *average = &stack->averages[i];
    PolRange own = pol_average_get_range(average, box);

    pol_range_merge(&range, own);
    range.has_gap = own.has_gap;
    if (own.min <= own.max) {
      double own_m = pol_placement_pixel_m(average->placement, pol_box_get_centre(box));

      *pixel_m = own_m < *pixel_m ? own_m : *pixel_m;
    }
  }
  return range;
}
