/* The error domain for everything that a user can put right. */
#pragma once

#include <glib.h>

#define POL_ERROR (pol_error_quark())

typedef enum {
  POL_ERROR_INVALID,        /* a value that makes no sense */
  POL_ERROR_UNREADABLE,     /* a file that is missing, damaged or of the wrong kind */
  POL_ERROR_TOO_LARGE,      /* past a stated limit */
  POL_ERROR_UNKNOWN_FORMAT, /* text in which nothing was understood */
  POL_ERROR_INCOMPLETE,     /* a file that is of no use without another */
  POL_ERROR_FAULT,          /* ours, caught before it could mislead */
} PolError;

GQuark pol_error_quark(void);

/* Fails, for NaN too, unless @value is from @least to @most. @what names it, with its unit. */
gboolean pol_check_range(double value, double least, double most, const char *what, GError **error);
