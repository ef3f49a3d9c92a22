/* The passage plan's schedule, for a voyage with stays, and its fuel curve. */
#include <glib/gi18n-lib.h>

#include "render/figures/pol-fuel-curve.h"
#include "render/paper/pol-pdf-private.h"
#include "study/cruise/pol-days.h"
#include "voyage/report/pol-budget.h"

#define CURVE_PT 170.0
#define PIXEL_PT 0.66
#define HEADING_PT 36.0

static char *
format_figure(const PolStudy *days, guint row, const char *id, double unit)
{
  double value = pol_study_get_number(days, row, id) / unit;

  return isnan(value) ? g_strdup("–") : g_strdup_printf("%.1f", value);
}

static void
add_days(PolPages *pages, const PolPassage *passage, PolNotation notation)
{
  PolUnit unit = pol_notation_get_distance_unit(notation);
  const PolColumn columns[] = {{_("Day"), 0.5, TRUE},
                               {_("Date"), 1.2},
                               {_("Work"), 4.5},
                               {unit.symbol, 0.8, TRUE},
                               {_("Under way, h"), 1.2, TRUE},
                               {_("On station, h"), 1.2, TRUE},
                               {_("Fuel burnt, t"), 1.2, TRUE},
                               {_("Fuel left, t"), 1.2, TRUE},
                               {_("Position at its end"), 2.6}};
  g_autoptr(PolStudy) days = pol_study_days(passage);

  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Day by day, in UTC"));
  pol_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
  for (guint i = 0; i < days->rows->len; i++) {
    char *cells[] = {g_strdup_printf("%u", i + 1),
                     g_strdup(pol_study_get_text(days, i, "date")),
                     g_strdup(pol_study_get_text(days, i, "work")),
                     format_figure(days, i, "distance", unit.size),
                     format_figure(days, i, "time", POL_HOUR_S),
                     format_figure(days, i, "stay", POL_HOUR_S),
                     format_figure(days, i, "fuel", POL_TONNE_KG),
                     format_figure(days, i, "fuel_left", POL_TONNE_KG),
                     pol_notation_format_position(
                         notation, (PolPosition){pol_study_get_number(days, i, "latitude"),
                                                 pol_study_get_number(days, i, "longitude")})};

    pol_pages_add_row(pages, POL_TYPEFACE_BODY, (const char *const *)cells);
    for (gsize j = 0; j < G_N_ELEMENTS(cells); j++)
      g_free(cells[j]);
  }
  pol_pages_end_table(pages);
}

void
pol_pdf_add_schedule(PolPages *pages, const PolPassage *passage, PolNotation notation)
{
  PolBudget budget = pol_passage_get_budget(passage);
  cairo_t *cr;

  if (budget.stay_s > 0)
    add_days(pages, passage, notation);
  if (budget.stay_s == 0 && isnan(budget.left_kg))
    return;
  pol_pages_need(pages, CURVE_PT + HEADING_PT);
  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Fuel"));
  cr = pol_pages_add_picture(pages, CURVE_PT);
  cairo_scale(cr, PIXEL_PT, PIXEL_PT);
  pol_render_fuel_curve(cr, passage, (int)(pol_pages_get_width(pages) / PIXEL_PT),
                        (int)(CURVE_PT / PIXEL_PT), 0x000000, 0x900000);
  cairo_destroy(cr);
}
