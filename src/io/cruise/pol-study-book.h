/* A study as a file of several tables, through GDAL. Both end with a table of the notes. */
#pragma once

#include "study/pol-study.h"

/* A sheet of its rows and, for a cruise, one of the days. */
GBytes *pol_study_format_xlsx(const PolStudy *study, GError **error);

/* For a cruise, the layers "stations" and "legs". Otherwise its rows are "routes". */
GBytes *pol_study_format_geopackage(const PolStudy *study, GError **error);
