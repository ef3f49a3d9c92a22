/* The findings of the route check, what it covered, and what optimising would save. Emits "chosen",
 * with a const PolFinding *, when one is clicked, and "violation-chosen" likewise with a const
 * PolReplayPoint *. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-checker.h"
#include "app/model/pol-document.h"

#define POL_TYPE_CHECK_PAGE (pol_check_page_get_type())
G_DECLARE_FINAL_TYPE(PolCheckPage, pol_check_page, POL, CHECK_PAGE, GtkBox)

/* Once, before it is shown. */
void pol_check_page_bind(PolCheckPage *self, PolDocument *document, PolScheduler *scheduler,
                         PolChecker *checker);
