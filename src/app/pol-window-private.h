/* Shared by the files that make up PolWindow. */
#pragma once

#include "app/pol-chart.h"
#include "app/pol-files.h"
#include "app/pol-legs-table.h"
#include "app/pol-papers-panel.h"
#include "app/pol-settings-panel.h"
#include "app/pol-status-bar.h"
#include "app/pol-summary.h"
#include "app/pol-waypoint-list.h"
#include "app/pol-window.h"

struct _PolWindow {
  AdwApplicationWindow parent_instance;
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkWidget *content;
  GtkWidget *banner;
  GtkLabel *banner_text;
  GtkWidget *banner_open;
  GtkWidget *banner_afresh;
  PolSettingsPanel *settings;
  PolWaypointList *waypoints;
  PolSummary *summary;
  PolPapersPanel *papers;
  PolChart *chart;
  PolLegsTable *legs;
  PolStatusBar *status;

  PolDocument *document;
  PolScheduler *scheduler; /* NULL once the window is closed */
  PolDataset *framed_data; /* what the chart was last fitted for */

  GCancellable *reading;    /* NULL unless something is being read */
  GPtrArray *waiting_files; /* of GFile: asked for before the coast was loaded */
  double load_ms;
  GtkFileChooserNative *chooser;
  PolPassage *exported; /* what the chooser is open for */
  PolExport export_format;
};

/* Without the coast every route would be wrong, so nothing can be done until it is loaded. */
gboolean pol_window_is_ready(PolWindow *self);

/* Fits the chart to the passage or, if that lies outside the data, to the data. */
void pol_window_frame(PolWindow *self);

/* Plans the document as it stands. */
void pol_window_plan(PolWindow *self);

void pol_window_init_actions(PolWindow *self);
void pol_window_update_actions(PolWindow *self);

void pol_window_init_files(PolWindow *self);
void pol_window_dispose_files(PolWindow *self);
void pol_window_load_exercise(PolWindow *self);
void pol_window_stop_reading(PolWindow *self);
void pol_window_choose_ice(PolWindow *self, GtkFileChooserAction action);
void pol_window_choose_export(PolWindow *self, PolExport format);
