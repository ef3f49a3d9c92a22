#pragma once

#include <gtk/gtk.h>

/* The first widget under @parent that has this name in its template, or NULL. */
static inline gpointer
find(gpointer parent, const char *id)
{
  for (GtkWidget *child = gtk_widget_get_first_child(parent); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    const char *child_id = gtk_buildable_get_buildable_id(GTK_BUILDABLE(child));
    GtkWidget *found = g_strcmp0(child_id, id) == 0 ? child : find(child, id);

    if (found != NULL)
      return found;
  }
  return NULL;
}
