/* The outcome of planning: totals, the verdict and the other objective's difference, or why there
 * is no route. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-checker.h"
#include "app/model/pol-document.h"

#define POL_TYPE_SUMMARY (pol_summary_get_type())
G_DECLARE_FINAL_TYPE(PolSummary, pol_summary, POL, SUMMARY, GtkBox)

/* Once, before it is shown. */
void pol_summary_bind(PolSummary *self, PolDocument *document, PolScheduler *scheduler,
                      PolChecker *checker);

/* The button that counts the dangers and cautions. */
GtkWidget *pol_summary_get_verdict(PolSummary *self);
