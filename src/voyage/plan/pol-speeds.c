#include "voyage/plan/pol-speeds.h"

#include "base/pol-parallel.h"
#include "route/pol-leg.h"
#include "route/pol-rating.h"
#include "ship/pol-performance.h"

/* From her planned speed down to a quarter of it, under which she would hardly steer. */
#define N_SPEEDS 97
#define SPEED_STEP (0.75 / (N_SPEEDS - 1))

typedef struct {
  double speed_mps;
  PolCost cost;
} Going;

typedef struct {
  Going goings[N_SPEEDS]; /* the fastest first */
  guint chosen;
  Going going;     /* that one, or somewhere between it and the next slower */
  guint next;      /* the faster one that saves time most cheaply */
  double worth_kg; /* what a second costs that way; infinite if none can be saved */
} Row;

struct _PolSpeedTable {
  const GArray *legs;
  guint n_pinned;
  guint unpaced;
  Row *rows;
};

static double
get_speed_mps(const PolShip *ship, guint index)
{
  return ship->speed_mps * (1 - index * SPEED_STEP);
}

static gboolean
is_rated_alike(const PolCell *a, const PolCell *b)
{
  return a != NULL && a->in_track == b->in_track && a->limit_mps == b->limit_mps &&
         a->sea == NULL && b->sea == NULL &&
         memcmp((const guint8 *)&a->conditions, (const guint8 *)&b->conditions,
                sizeof a->conditions) == 0;
}

static PolCost
cost_steps(const GArray *steps, const PolShip *ship)
{
  const PolCell *rated = NULL;
  PolCourseRates by_course;
  PolRates rates;
  PolCost cost = {0};

  for (guint i = 0; i < steps->len; i++) {
    const PolStep *step = &g_array_index(steps, PolStep, i);

    if (step->cell != NULL && !is_rated_alike(rated, step->cell)) {
      rates = pol_rate_cell(ship, rated = step->cell, POL_NO_HOPE, &by_course);
      if (rates.closure != POL_OPEN)
        return (PolCost){0, INFINITY, INFINITY};
    }
    pol_cost_add(&cost,
                 step->cell != NULL ? pol_leg_cost(&rates, step->from, step->to) : step->cost);
  }
  return cost;
}

static void
choose(Row *row, guint index)
{
  const PolCost *now = &row->goings[index].cost;

  row->chosen = index;
  row->going = row->goings[index];
  row->worth_kg = INFINITY;
  for (guint i = index; i-- > 0;) {
    const PolCost *faster = &row->goings[i].cost;
    double worth_kg = (faster->fuel_kg - now->fuel_kg) / (now->time_s - faster->time_s);

    if (faster->time_s < now->time_s && worth_kg < row->worth_kg) {
      row->worth_kg = worth_kg;
      row->next = i;
    }
  }
}

static void
fill_row(guint index, gpointer data)
{
  const PolSpeedTable *table = data;
  const PolLeg *leg = &g_array_index(table->legs, PolLeg, index);
  PolShip ship = *pol_waters_get_ship(leg->waters);
  Row *row = &table->rows[index];
  guint best = 0;

  row->goings[0] = (Going){leg->eased_mps, leg->cost};
  for (guint i = 0; index >= table->n_pinned && leg->section < table->unpaced && i < N_SPEEDS;
       i++) {
    ship.eased_mps = get_speed_mps(&ship, i);
    row->goings[i] = (Going){ship.eased_mps, cost_steps(leg->steps, &ship)};
    best = row->goings[i].cost.fuel_kg < row->goings[best].cost.fuel_kg ? i : best;
  }
  choose(row, best);
}

PolSpeedTable *
pol_speed_table_new(const GArray *legs, guint n_pinned, guint unpaced)
{
  PolSpeedTable *table = g_new(PolSpeedTable, 1);

  *table = (PolSpeedTable){legs, n_pinned, unpaced, g_new(Row, legs->len)};
  pol_parallel_for(legs->len, fill_row, table);
  table->legs = NULL;
  return table;
}

void
pol_speed_table_free(PolSpeedTable *table)
{
  g_free(table->rows);
  g_free(table);
}

/* Raises the row's speed by just enough to take @time_s, which is within its range. */
static void
settle(Row *row, double time_s)
{
  guint index = row->chosen;
  const Going *fast, *slow;
  double share;

  while (row->goings[index].cost.time_s > time_s)
    index--;
  fast = &row->goings[index];
  slow = index < row->chosen ? fast + 1 : fast;
  share = fast != slow ? (time_s - fast->cost.time_s) / (slow->cost.time_s - fast->cost.time_s) : 0;
  row->chosen = (guint)(slow - row->goings);
  row->going = *fast;
  row->going.speed_mps = 1 / ((1 - share) / fast->speed_mps + share / slow->speed_mps);
  row->going.cost.time_s = time_s;
  row->going.cost.fuel_kg += share * (slow->cost.fuel_kg - fast->cost.fuel_kg);
}

double
pol_speed_table_hurry(PolSpeedTable *table, guint first, guint end, double time_s)
{
  double late_s = pol_speed_table_get_cost(table, first, end).time_s - time_s;
  double worth_kg = 0;

  while (late_s > 0 && first < end) {
    Row *row = &table->rows[first];
    double saved_s;

    for (guint i = first + 1; i < end; i++)
      row = table->rows[i].worth_kg < row->worth_kg ? &table->rows[i] : row;
    if (isinf(row->worth_kg))
      break;
    worth_kg = row->worth_kg;
    saved_s = row->going.cost.time_s - row->goings[row->next].cost.time_s;
    if (saved_s > late_s)
      settle(row, row->going.cost.time_s - late_s);
    else
      choose(row, row->next);
    late_s -= saved_s;
  }
  return worth_kg;
}

double
pol_speed_table_get_speed_mps(const PolSpeedTable *table, guint leg)
{
  return table->rows[leg].going.speed_mps;
}

PolCost
pol_speed_table_get_cost(const PolSpeedTable *table, guint first, guint end)
{
  PolCost cost = {0};

  for (guint i = first; i < end; i++)
    pol_cost_add(&cost, table->rows[i].going.cost);
  return cost;
}

double
pol_ship_find_best_speed_mps(const PolShip *ship, double worth_kg)
{
  PolShip eased = *ship;
  double least = INFINITY;
  double best_mps = ship->speed_mps;

  for (guint i = 0; i < N_SPEEDS; i++) {
    PolPerformance open;

    eased.eased_mps = get_speed_mps(ship, i);
    open = pol_ship_perform(&eased, 0, 0, 0);
    if ((open.fuel_kgps + worth_kg) / open.speed_mps < least) {
      least = (open.fuel_kgps + worth_kg) / open.speed_mps;
      best_mps = eased.eased_mps;
    }
  }
  return best_mps;
}
