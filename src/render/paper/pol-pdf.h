/* The passage plan as a PDF file. Any thread may call these; they are too slow for the main one. */
#pragma once

#include <gio/gio.h>

#include "geo/pol-notation.h"
#include "render/paper/pol-pages.h"
#include "voyage/pol-passage.h"

typedef enum {
  POL_PAPER_A4,
  POL_PAPER_LETTER,
} PolPaperSize;

/* Zeroed, they are the defaults. */
typedef struct {
  const char *title; /* plain text; NULL or empty for the first and last waypoints' names */
  PolPaperSize paper;
  PolNotation notation;
  const char *refuges; /* plain text, or NULL */
  const char *contingencies;
} PolPdfOptions;

/* Checks the route and lays the plan out, in landscape. Fails if @passage has no route. */
PolPages *pol_pdf_lay_out(const PolPassage *passage, const PolPdfOptions *options,
                          GCancellable *cancellable, GError **error);

/* The same, as the bytes of a file. */
GBytes *pol_pdf_render(const PolPassage *passage, const PolPdfOptions *options,
                       GCancellable *cancellable, GError **error);
