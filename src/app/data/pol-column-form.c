#include "app/data/pol-column-form.h"

#include <glib/gi18n-lib.h>

#define MAX_COLUMNS 40
#define MAX_CELL_CHARS 18
#define COLUMN_PX 130
#define MAX_WIDTH_PX 720
#define STATE_KEY "pol-column-form"

typedef struct {
  GPtrArray *ids;
  GPtrArray *choosers; /* of GtkDropDown */
  PolColumnFunc changed;
  gpointer data;
} State;

static void
state_free(gpointer data)
{
  g_ptr_array_unref(((State *)data)->ids);
  g_ptr_array_unref(((State *)data)->choosers);
  g_free(data);
}

static void
on_chosen(GtkWidget *form)
{
  const State *state = g_object_get_data(G_OBJECT(form), STATE_KEY);

  state->changed(form, state->data);
}

static GtkWidget *
new_chooser(const PolQuestion *question, guint column)
{
  GtkStringList *labels = gtk_string_list_new(NULL);
  GtkWidget *chooser = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
  g_autofree char *title = g_strdup_printf(_("Column %u"), column + 1);

  for (guint i = 0; i < question->labels->len; i++)
    gtk_string_list_append(labels, question->labels->pdata[i]);
  gtk_accessible_update_property(GTK_ACCESSIBLE(chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  return chooser;
}

/* Returns the number of columns. */
static guint
add_cells(GtkGrid *grid, const GPtrArray *preview)
{
  guint n_columns = 0;

  for (guint row = 0; row < preview->len; row++) {
    const GPtrArray *cells = preview->pdata[row];

    for (guint i = 0; i < MIN(cells->len, MAX_COLUMNS); i++)
      gtk_grid_attach(grid,
                      g_object_new(GTK_TYPE_LABEL, "label", cells->pdata[i], "xalign", 0.0,
                                   "margin-start", 10, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "max-width-chars", MAX_CELL_CHARS, NULL),
                      (int)i, (int)row + 1, 1, 1);
    n_columns = MAX(n_columns, MIN(cells->len, MAX_COLUMNS));
  }
  return n_columns;
}

GtkWidget *
pol_column_form_new(const PolQuestion *question, PolColumnFunc changed, gpointer data)
{
  GtkGrid *grid =
      g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, "margin-bottom", 12, NULL);
  guint n_columns = add_cells(grid, question->preview);
  GtkWidget *form = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "vscrollbar-policy",
                                 GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "min-content-width",
                                 MIN((int)n_columns * COLUMN_PX, MAX_WIDTH_PX), NULL);
  State state = {g_ptr_array_ref(question->ids), g_ptr_array_new(), changed, data};

  for (guint i = 0; i < n_columns; i++) {
    GtkWidget *chooser = new_chooser(question, i);

    gtk_grid_attach(grid, chooser, (int)i, 0, 1, 1);
    g_ptr_array_add(state.choosers, chooser);
    g_signal_connect_object(chooser, "notify::selected", G_CALLBACK(on_chosen), form,
                            G_CONNECT_SWAPPED);
  }
  g_object_set_data_full(G_OBJECT(form), STATE_KEY, g_memdup2(&state, sizeof state), state_free);
  return form;
}

char *
pol_column_form_dup_answer(GtkWidget *form)
{
  const State *state = g_object_get_data(G_OBJECT(form), STATE_KEY);
  GString *answer = g_string_new(NULL);

  for (guint i = 0; i < state->choosers->len; i++) {
    guint chosen = gtk_drop_down_get_selected(state->choosers->pdata[i]);

    g_string_append_printf(answer, "%s%s", i > 0 ? "," : "",
                           chosen < state->ids->len ? (const char *)state->ids->pdata[chosen] : "");
  }
  return g_string_free(answer, FALSE);
}
