/* A passage as a file for other programs, or for people. Any thread may call. */
#pragma once

#include "render/paper/pol-pdf.h"
#include "render/pol-scene.h"
#include "study/pol-prices.h"
#include "voyage/pol-orders.h"

typedef struct {
  const char *format; /* "pdf", "png", or the id of a PolRouteFormat */
  PolPassage *passage;
  GPtrArray *notes; /* on the files that it was planned from, to join its warnings; or NULL */
  PolPrices prices;
  PolOrders orders;
  double load_ms; /* what reading its data took */
  PolShow show;
  PolPaperSize paper;
  PolNotation notation;
} PolExport;

/* Drops the references to its passage and its notes. */
void pol_export_clear(PolExport *export);

/* The format that @path's ending names, or NULL. */
const char *pol_export_find_format(const char *path);
const char *pol_export_get_ending(const char *format);

/* The contents for a file at @path. Appends sentences on the file to @remarks, which frees them. */
GBytes *pol_export_format(const PolExport *export, const char *path, GPtrArray *remarks,
                          GError **error);

/* The passage plan, for a printer. */
PolPages *pol_export_lay_out(const PolExport *export, GError **error);

/* Replaces @file whole or not at all, unless one of @inputs (of PolDataSource) is read from it. If
 * @bytes is NULL, @error must say why. The error names it.
 */
gboolean pol_export_write(GFile *file, GBytes *bytes, const GPtrArray *inputs, GError **error);

/* Adds those of @notes that it lacks to the warnings of @passage, which no other thread may hold.
 */
void pol_passage_add_notes(PolPassage *passage, const GPtrArray *notes);
