#include "app/plan/pol-legs-table.h"

#include <glib/gi18n-lib.h>

#include "app/model/pol-preferences.h"
#include "app/widgets/pol-stale.h"
#include "voyage/report/pol-leg-columns.h"

#define ROWS_AT_ONCE 12

struct _PolLegsTable {
  AdwBin parent_instance;
  GtkColumnView *view;
  GtkWidget *nothing;
  GPtrArray *columns; /* of PolLegColumn: those that it has */
  GListStore *rows;   /* of GtkStringList: a row's cells */
  PolPassage *shown;  /* or NULL */
  guint n_listed;     /* of its legs */
  guint filling;
  GSettings *preferences;
};

G_DEFINE_FINAL_TYPE(PolLegsTable, pol_legs_table, ADW_TYPE_BIN)

static gboolean
is_shown(const PolLegColumn *column)
{
  return column->title != NULL && !(column->flags & POL_COLUMN_NOT_IN_WINDOW);
}

static char *
format_wait(guint index, const PolLegRow *row)
{
  if (index == POL_COLUMN_LEG)
    return g_strdup(_("Wait"));
  if (index == POL_COLUMN_WAYPOINT)
    return pol_duration_format(row->leg.cost.time_s);
  if (index == POL_COLUMN_TO || pol_leg_columns[index].flags & POL_COLUMN_OF_WAIT)
    return pol_leg_column_format(&pol_leg_columns[index], row);
  return g_strdup("");
}

static void
append_row(PolLegsTable *self, PolLegRow row)
{
  g_autoptr(GtkStringList) cells = gtk_string_list_new(NULL);

  for (guint i = 0; i < pol_n_leg_columns; i++)
    if (is_shown(&pol_leg_columns[i]))
      gtk_string_list_take(cells, row.index == POL_NONE
                                      ? format_wait(i, &row)
                                      : pol_leg_column_format(&pol_leg_columns[i], &row));
  g_list_store_append(self->rows, cells);
}

/* A few at a time: making the labels of a hundred legs at once would stall the window. */
static gboolean
add_rows(gpointer data)
{
  PolLegsTable *self = data;
  guint end = MIN(self->n_listed + ROWS_AT_ONCE, self->shown->legs->len);
  PolNotation notation = pol_preferences_get_notation(self->preferences);

  for (; self->n_listed < end; self->n_listed++) {
    const PolLeg *leg = &g_array_index(self->shown->legs, PolLeg, self->n_listed);

    if (leg->wait_s > 0)
      append_row(self, pol_leg_row_of_wait(self->shown, self->n_listed, notation));
    append_row(self, pol_leg_row(self->shown, self->n_listed, notation));
  }
  if (end < self->shown->legs->len)
    return G_SOURCE_CONTINUE;
  self->filling = 0;
  return G_SOURCE_REMOVE;
}

static void
show_passage(PolLegsTable *self, PolPassage *passage)
{
  PolNotation notation = pol_preferences_get_notation(self->preferences);

  /* The units stand in the titles, or the columns would not fit. */
  for (guint i = 0; i < self->columns->len; i++) {
    const PolLegColumn *column = self->columns->pdata[i];
    g_autoptr(GtkColumnViewColumn) view =
        g_list_model_get_item(gtk_column_view_get_columns(self->view), i);
    g_autofree char *title =
        g_strconcat(_(column->title), "\n", pol_leg_column_get_unit(column, notation), NULL);

    gtk_column_view_column_set_title(view, title);
    gtk_column_view_column_set_visible(view, pol_leg_column_suits(column, passage));
  }
  self->n_listed = 0;
  g_clear_handle_id(&self->filling, g_source_remove);
  g_clear_pointer(&self->shown, pol_passage_unref);
  g_list_store_remove_all(self->rows);
  gtk_widget_set_visible(self->nothing, passage == NULL);
  if (passage == NULL)
    return;
  self->shown = pol_passage_ref(passage);
  if (add_rows(self) == G_SOURCE_CONTINUE)
    self->filling = g_idle_add(add_rows, self);
}

/* Filling the table takes longer than a quick plan, so it only dims until the next full one. */
static void
update(PolLegsTable *self, PolScheduler *scheduler)
{
  PolPassage *passage = pol_scheduler_get_passage(scheduler);
  gboolean is_current = pol_scheduler_get_state(scheduler) == POL_PLAN_CURRENT;
  gboolean is_saved = pol_scheduler_get_state(scheduler) == POL_PLAN_SAVED;

  pol_mark_stale(GTK_WIDGET(self), !pol_scheduler_has_answer(scheduler));
  /* The way to an obstacle is not a passage to steer by. */
  if (passage != NULL && is_current && passage->refusal != NULL)
    passage = NULL;
  if (passage != self->shown && (is_current || is_saved || passage == NULL))
    show_passage(self, passage);
}

static void
set_up_cell(GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  const PolLegColumn *column = data;
  gboolean is_name = column == &pol_leg_columns[POL_COLUMN_WAYPOINT];
  GtkLabel *label = GTK_LABEL(gtk_label_new(NULL));

  gtk_label_set_xalign(label, is_name ? 0 : 1);
  if (is_name) {
    gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_END);
    gtk_label_set_max_width_chars(label, 14);
  }
  if (column->tip != NULL)
    gtk_widget_set_tooltip_text(GTK_WIDGET(label), _(column->tip));
  gtk_list_item_set_activatable(item, FALSE);
  gtk_list_item_set_child(item, GTK_WIDGET(label));
}

static void
bind_cell(GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  gtk_label_set_text(
      GTK_LABEL(gtk_list_item_get_child(item)),
      gtk_string_list_get_string(gtk_list_item_get_item(item), GPOINTER_TO_INT(data)));
}

static void
add_column(PolLegsTable *self, const PolLegColumn *which)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(NULL, factory);

  g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), (gpointer)which);
  g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), GINT_TO_POINTER(self->columns->len));
  g_ptr_array_add(self->columns, (gpointer)which);
  gtk_column_view_append_column(self->view, column);
}

static void
follow_preferences(PolLegsTable *self)
{
  g_autoptr(PolPassage) shown = g_steal_pointer(&self->shown);

  show_passage(self, shown);
}

static void
pol_legs_table_dispose(GObject *object)
{
  g_clear_handle_id(&POL_LEGS_TABLE(object)->filling, g_source_remove);
  G_OBJECT_CLASS(pol_legs_table_parent_class)->dispose(object);
}

static void
pol_legs_table_finalize(GObject *object)
{
  PolLegsTable *self = POL_LEGS_TABLE(object);

  g_object_unref(self->rows);
  g_ptr_array_unref(self->columns);
  g_clear_pointer(&self->shown, pol_passage_unref);
  G_OBJECT_CLASS(pol_legs_table_parent_class)->finalize(object);
}

static void
pol_legs_table_class_init(PolLegsTableClass *klass)
{
  GtkWidgetClass *widget_class = pol_use_template(klass, "pol-legs-table.ui");

  G_OBJECT_CLASS(klass)->dispose = pol_legs_table_dispose;
  G_OBJECT_CLASS(klass)->finalize = pol_legs_table_finalize;
  gtk_widget_class_bind_template_child(widget_class, PolLegsTable, view);
  gtk_widget_class_bind_template_child(widget_class, PolLegsTable, nothing);
}

static void
pol_legs_table_init(PolLegsTable *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->rows = g_list_store_new(GTK_TYPE_STRING_LIST);

  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(g_object_ref(G_LIST_MODEL(self->rows)));

  gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(model));
  self->columns = g_ptr_array_new();
  for (guint i = 0; i < pol_n_leg_columns; i++)
    if (is_shown(&pol_leg_columns[i]))
      add_column(self, &pol_leg_columns[i]);
  self->preferences = pol_preferences_watch(self, G_CALLBACK(follow_preferences));
  follow_preferences(self);
}

void
pol_legs_table_bind(PolLegsTable *self, PolScheduler *scheduler)
{
  g_signal_connect_object(scheduler, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}
