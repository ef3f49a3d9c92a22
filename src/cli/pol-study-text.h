/* Studies as plain text, for people. */
#pragma once

#include "study/pol-reach.h"

/* The table, and under it each row's refusal or caution. */
char *pol_study_text_format_rows(const PolStudy *study);

/* The same under @heading and what it was planned from. The notes are left to the caller. */
char *pol_study_text_format(const PolStudy *study, const char *heading, const PolRequest *request);

/* Likewise, with a row for each level of @reach. */
char *pol_study_text_format_reach(const PolReach *reach, const PolRequest *request);
