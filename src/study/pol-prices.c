#include "study/pol-prices.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-rhumb.h"
#include "geo/pol-units.h"
#include "voyage/report/pol-budget.h"

/* Leaves room for currencies of many noughts. */
#define MAX_PRICE 1e12

/* A leg is looked at this often for whether it lies in a track: a twentieth of the usual width. */
#define STEP_M 200.0

gboolean
pol_prices_are_set(const PolPrices *prices)
{
  return !pol_prices_equal(prices, &(PolPrices){0});
}

gboolean
pol_prices_equal(const PolPrices *a, const PolPrices *b)
{
  return a->fuel_per_t == b->fuel_per_t && a->per_day == b->per_day &&
         a->escort_per_h == b->escort_per_h && a->escort_per_nm == b->escort_per_nm &&
         a->escort_per_call == b->escort_per_call;
}

gboolean
pol_prices_validate(const PolPrices *prices, GError **error)
{
  return pol_check_range(prices->fuel_per_t, 0, MAX_PRICE, _("The price of a tonne of fuel"),
                         error) &&
         pol_check_range(prices->per_day, 0, MAX_PRICE, _("The cost of a day"), error) &&
         pol_check_range(prices->escort_per_h, 0, MAX_PRICE, _("The icebreaker’s fee for an hour"),
                         error) &&
         pol_check_range(prices->escort_per_nm, 0, MAX_PRICE, _("The icebreaker’s fee for a mile"),
                         error) &&
         pol_check_range(prices->escort_per_call, 0, MAX_PRICE,
                         _("The icebreaker’s fee for a call"), error);
}

double
pol_prices_weigh(const PolPrices *prices, PolCost cost)
{
  return prices->fuel_per_t * cost.fuel_kg / POL_TONNE_KG +
         prices->per_day * cost.time_s / POL_DAY_S;
}

/* The index of the first track in @ways that covers @position, or POL_NONE. */
static guint
find_track(const GPtrArray *ways, PolPosition position)
{
  for (guint i = 0; i < ways->len; i++)
    if (pol_ways_cover_position(&(GPtrArray){&ways->pdata[i], 1}, position).in_track)
      return i;
  return POL_NONE;
}

/* @called has a flag for each way, and one more for an escort that goes everywhere with her. */
static void
add_escort(PolBill *bill, const PolRequest *request, const PolLeg *leg, gboolean *called)
{
  guint n = request->ways->len > 0 ? 1 + (guint)(leg->cost.distance_m / STEP_M) : 1;

  for (guint i = 0; i < n; i++) {
    guint track =
        request->ship.risk.escorted
            ? request->ways->len
            : find_track(request->ways, pol_rhumb_interpolate(leg->from, leg->to, (i + 0.5) / n));

    if (track == POL_NONE)
      continue;
    bill->escort_s += leg->cost.time_s / n;
    bill->escort_m += leg->cost.distance_m / n;
    bill->n_calls += !called[track];
    called[track] = TRUE;
  }
}

PolBill
pol_prices_bill(const PolPrices *prices, const PolPassage *passage)
{
  g_autofree gboolean *called = g_new0(gboolean, passage->request->ways->len + 1);
  PolBudget budget = pol_passage_get_budget(passage);
  PolBill bill = {0};

  for (guint i = 0; i < passage->legs->len; i++) {
    const PolLeg *leg = &g_array_index(passage->legs, PolLeg, i);

    if (leg->worst_ice_pct > 0)
      add_escort(&bill, passage->request, leg, called);
  }
  bill.escort = prices->escort_per_h * bill.escort_s / POL_HOUR_S +
                prices->escort_per_nm * bill.escort_m / POL_NM_M +
                prices->escort_per_call * bill.n_calls;
  bill.fuel = prices->fuel_per_t * budget.fuel_kg / POL_TONNE_KG;
  bill.days = prices->per_day * budget.elapsed_s / POL_DAY_S;
  bill.total = bill.fuel + bill.days + bill.escort;
  return bill;
}
