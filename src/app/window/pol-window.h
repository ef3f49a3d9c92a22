/* The main window: one passage. It opens on the first exercise. It only puts its parts together,
 * and each of those has its own state and actions. */
#pragma once

#include "app/window/pol-exporter.h"
#include "app/window/pol-opener.h"
#include "app/window/pol-route-pages.h"

#define POL_TYPE_WINDOW (pol_window_get_type())
G_DECLARE_FINAL_TYPE(PolWindow, pol_window, POL, WINDOW, AdwApplicationWindow)

struct _PolWindow {
  AdwApplicationWindow parent_instance;
  PolHost host;
  PolReader *reader;
  PolSaver *saver;
  PolPlanLoader plans;
  PolOpener opener;
  PolRoutePages pages;
  PolExporter exporter;
  PolAttachments seen; /* the document's, at its last change */
  PolRequest *framed;  /* the document as it last was, to tell when the chart must follow */
};

PolWindow *pol_window_new(GtkApplication *application);

/* Takes the size, page and layers that the last such window had, and leaves its own for the next.
 * Call it once at most, before the window is shown. */
void pol_window_remember_layout(PolWindow *self);
