/* Reading and writing, on worker threads. */
#pragma once

#include <gio/gio.h>

#include "app/pol-opening.h"
#include "voyage/pol-passage.h"

typedef enum {
  POL_EXPORT_GEOJSON,
  POL_EXPORT_PNG,
} PolExport;

/* The first exercise, with the built-in coast and relief. Those of @base are kept if it has any. */
void pol_files_load_exercise_async(const PolRequest *base, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer data);
PolRequest *pol_files_load_exercise_finish(GAsyncResult *result, GError **error);

/* Files and folders of any kind that can be opened. */
void pol_files_read_async(GFile *const *files, guint n_files, GCancellable *cancellable,
                          GAsyncReadyCallback callback, gpointer data);
PolOpening *pol_files_read_finish(GAsyncResult *result, GError **error);

/* Replaces @file whole or not at all. @load_ms is what reading the passage's data took. */
void pol_files_export_async(PolPassage *passage, double load_ms, PolExport format, GFile *file,
                            GAsyncReadyCallback callback, gpointer data);

/* The file's name, for people. */
char *pol_files_export_finish(GAsyncResult *result, GError **error);
