/* What optimising a fixed route would save. */
#pragma once

#include "app/model/pol-checker.h"

/* Plain, translated sentences; empty if no section is fixed. */
char *pol_saving_describe(PolChecker *checker, PolNotation notation);
