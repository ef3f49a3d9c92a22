/* An X server of the test's own, and a user's hands on it. Each move of a hand returns when the
 * window has received it. */
#pragma once

#include <gtk/gtk.h>

#include "geo/pol-mercator.h"

typedef struct _Screen Screen;

/* Starts Xvfb and points the environment at it. Call it before there are threads. */
Screen *screen_start(void);
void screen_stop(Screen *screen);

/* The window that the hands work on from now on. */
void screen_watch(Screen *screen, GtkWindow *window);

/* Returns when all that was pending has been laid out and painted. */
void screen_await_frame(Screen *screen);

/* @pixel is in @widget's coordinates. */
void screen_move(Screen *screen, GtkWidget *widget, PolPoint pixel);
void screen_press(Screen *screen);
void screen_release(Screen *screen);
void screen_click(Screen *screen, GtkWidget *widget);

/* When the last move had been sent, by the monotonic clock. */
gint64 screen_get_motion_us(Screen *screen);

/* @keys as xdotool names them, such as "ctrl+z". */
void screen_key(Screen *screen, const char *keys);
void screen_type(Screen *screen, const char *text);

/* Returns when it is gone. */
void screen_close(GtkWindow *window);
