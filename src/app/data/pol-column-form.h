/* The first rows of a table, with a choice above each column of what it holds. */
#pragma once

#include <gtk/gtk.h>

#include "io/pol-data-source.h"

typedef void (*PolColumnFunc)(GtkWidget *form, gpointer data);

/* For a @question that has a preview. @changed is called after each choice. */
GtkWidget *pol_column_form_new(const PolQuestion *question, PolColumnFunc changed, gpointer data);

/* The ids of the choices, with commas between. */
char *pol_column_form_dup_answer(GtkWidget *form);
