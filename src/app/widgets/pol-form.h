/* A dialog that asks for a few short texts. */
#pragma once

#include <adwaita.h>

#define POL_FORM_MAX_FIELDS 6

typedef struct {
  const char *label;
  const char *value; /* may be NULL */
} PolFormField;

/* Gets a trimmed text for each field. If it fails, the form comes back with the error. */
typedef gboolean (*PolFormFunc)(char **texts, gpointer data, GError **error);

typedef struct {
  const char *heading; /* these three, and the labels, must outlast the form */
  const char *body;
  const char *accept;
  PolFormField fields[POL_FORM_MAX_FIELDS + 1];
  PolFormFunc func;
  gpointer data;
  GDestroyNotify free; /* for that; may be NULL */
} PolForm;

/* Over the window that @widget is in. */
void pol_form_present(GtkWidget *widget, const PolForm *form);

/* For a PolFormFunc: a number from @least to @most, times @unit. An empty @text leaves @value
 * alone.
 * @label names it in the error. */
gboolean pol_form_read_number(const char *text, const char *label, double least, double most,
                              double unit, double *value, GError **error);
