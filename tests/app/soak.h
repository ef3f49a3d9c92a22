/* A restless user at the real window. */
#pragma once

#include "app/pol-window-private.h"
#include "app/screen.h"

typedef struct {
  Screen *screen;
  PolWindow *window;
  GSettings *preferences;
  const char *folder; /* for the files that are saved and opened */
  GRand *dice;
} Soak;

/* Does one thing, chosen by the dice, and mostly does not wait for what follows from it. */
void soak_act(Soak *soak);

/* Opens a made-up series of dated ice, which drifts across 180° off Cape Adare. */
void soak_open_series(Soak *soak);

/* Answers every dialog and closes every popover. */
void soak_dismiss(Soak *soak);

/* Ends whatever the actions have left going, and undoes their choices of what is shown. */
void soak_tidy(Soak *soak);

/* Runs the main loop. */
void soak_pause(guint duration_ms);

/* Adds the descendants of @parent that are of @type and that a user could work. */
void soak_list_usable(gpointer parent, GType type, GPtrArray *widgets);
