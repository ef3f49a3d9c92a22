/* The planner's warnings and then its assumptions, each with any remedy. */
#pragma once

#include <gtk/gtk.h>

#include "app/model/pol-document.h"
#include "app/model/pol-scheduler.h"

#define POL_TYPE_WARNING_LIST (pol_warning_list_get_type())
G_DECLARE_FINAL_TYPE(PolWarningList, pol_warning_list, POL, WARNING_LIST, GtkBox)

/* Once, before it is shown. */
void pol_warning_list_bind(PolWarningList *self, PolDocument *document, PolScheduler *scheduler);

/* Those that are neither dangers nor only assumptions. */
guint pol_warnings_count_cautions(const PolPassage *passage);

typedef enum {
  POL_GRAVITY_DANGER,
  POL_GRAVITY_CAUTION,
  POL_GRAVITY_NOTE,
} PolGravity;

/* A box of an icon and plain @text. */
GtkWidget *pol_notice_new(PolGravity gravity, const char *text);

/* @button keeps a copy of @remedy, and the second applies that. */
void pol_offer_remedy(GtkButton *button, const PolRemedy *remedy);
void pol_take_remedy(GtkButton *button, PolDocument *document);
