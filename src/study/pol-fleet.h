/* Any study, for several ships. */
#pragma once

#include "study/pol-study.h"

typedef PolStudy *(*PolStudyMaker)(const PolRequest *request, const PolStudyOptions *options,
                                   gpointer data, GError **error);

/* Calls @make for the request's ship and then for each of @others (of PolShip), and joins the rows
 * under a first column "ship". With no others, which may be NULL, it is just the first study. */
PolStudy *pol_study_for_fleet(const PolRequest *request, const GArray *others, PolStudyMaker make,
                              gpointer data, const PolStudyOptions *options, GError **error);
