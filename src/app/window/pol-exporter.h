/* Exports and prints, on a worker. Actions: export-route, export-geojson, export-pdf, export-png,
 * export-study, export-study-as, print. */
#pragma once

#include "app/study/pol-studies.h"
#include "app/window/pol-saver.h"
#include "workspace/pol-export.h"

typedef struct {
  PolHost *host;
  PolReader *reader;
  PolSaver *saver;
  PolStudies *studies;
  PolExport chosen; /* the route as it stood when the chooser was opened */
  gboolean is_printing;
} PolExporter;

/* For one whose first four members are set. */
void pol_exporter_start(PolExporter *self);

/* Writes the current route in @format, which is as in PolExport. */
void pol_exporter_export(PolExporter *self, const char *format, GFile *file);

/* Writes the study in hand: in the format that @file is named for, or else as CSV. */
void pol_exporter_export_study(PolExporter *self, GFile *file);
