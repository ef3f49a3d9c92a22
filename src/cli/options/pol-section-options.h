/* Options that give a waypoint, or the section that begins at it, a detail: --stay 2=12. */
#pragma once

#include "io/route/pol-waypoint-details.h"

/* As typed; NULL where an option was not given. */
typedef struct {
  char **values[POL_N_OWN_DETAILS];
  gboolean goes_on; /* set by the command: the last waypoint is not the end */
} PolSectionOptions;

void pol_section_options_add(PolSectionOptions *options, GOptionContext *context);
void pol_section_options_clear(PolSectionOptions *options);
gboolean pol_section_options_apply(const PolSectionOptions *options, PolRequest *request,
                                   GError **error);

/* The index of the waypoint that @text, the value of @option, numbers or names. A @text of NULL
 * leaves it as it is. */
gboolean pol_option_read_waypoint(const char *option, const char *text, const PolRequest *request,
                                  guint *index, GError **error);
