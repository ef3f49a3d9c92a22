/* What new data has changed on a fixed route, and what optimising would save. Emits "chosen", with
 * the index of a leg, when one is clicked. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-checker.h"

#define POL_TYPE_CHANGES_PAGE (pol_changes_page_get_type())
G_DECLARE_FINAL_TYPE(PolChangesPage, pol_changes_page, POL, CHANGES_PAGE, GtkBox)

/* Once, before it is shown. */
void pol_changes_page_bind(PolChangesPage *self, PolChecker *checker);
