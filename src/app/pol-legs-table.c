#include "app/pol-legs-table.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "app/pol-stale.h"
#include "geo/pol-position-text.h"
#include "geo/pol-units.h"
#include "render/pol-risk.h"

#define ROWS_AT_ONCE 12

typedef enum {
  COLUMN_LEG,
  COLUMN_TO,
  COLUMN_WAYPOINT,
  COLUMN_COURSE,
  COLUMN_DISTANCE,
  COLUMN_SPEED,
  COLUMN_TIME,
  COLUMN_FUEL,
  COLUMN_ICE,
  COLUMN_RIO,
  COLUMN_ARRIVAL,
  N_COLUMNS,
} Column;

static const char *const titles[N_COLUMNS] = {
    N_("Leg"),  N_("To"),   N_("Waypoint"),  N_("Course"), N_("Distance"),      N_("Speed"),
    N_("Time"), N_("Fuel"), N_("Worst Ice"), N_("RIO"),    N_("Arrival (UTC)"),
};

struct _PolLegsTable {
  AdwBin parent_instance;
  GtkColumnView *view;
  GListStore *rows;  /* of GtkStringList: a row's cells */
  PolPassage *shown; /* or NULL */
  guint filling;
};

G_DEFINE_FINAL_TYPE(PolLegsTable, pol_legs_table, ADW_TYPE_BIN)

static const char *
find_stop_name(const PolPassage *passage, guint turn)
{
  for (guint i = 0; i < passage->stops->len; i++)
    if (g_array_index(passage->stops, PolStop, i).turn == turn)
      return g_array_index(passage->stops, PolStop, i).name;
  return "";
}

static GtkStringList *
make_row(const PolPassage *passage, guint index)
{
  const PolLeg *leg = &g_array_index(passage->legs, PolLeg, index);
  const PolCost *cost = &leg->cost;
  const PolRequest *request = passage->request;
  gboolean has_ice = request->mesh != NULL ? request->mesh->has_ice
                                           : pol_dataset_has(request->data, POL_QUANTITY_ICE);
  gboolean has_way = cost->time_s > 0;
  char *cells[N_COLUMNS] = {
      [COLUMN_LEG] = g_strdup_printf("%u", index + 1),
      [COLUMN_TO] = pol_position_format(leg->to),
      [COLUMN_WAYPOINT] = g_strdup(find_stop_name(passage, index + 1)),
      [COLUMN_COURSE] =
          has_way ? g_strdup_printf(_("%05.1f°T"), fmod(round(leg->course_deg * 10), 3600) / 10)
                  : g_strdup("–"),
      [COLUMN_DISTANCE] = g_strdup_printf(_("%.1f NM"), cost->distance_m / POL_NM_M),
      [COLUMN_SPEED] =
          has_way ? g_strdup_printf(_("%.1f kn"), cost->distance_m / cost->time_s / POL_KNOT_MPS)
                  : g_strdup("–"),
      [COLUMN_TIME] = pol_duration_format(cost->time_s),
      [COLUMN_FUEL] = g_strdup_printf(_("%.1f t"), cost->fuel_kg / POL_TONNE_KG),
      [COLUMN_ICE] =
          has_ice ? g_strdup_printf(_("%.0f %%"), leg->worst_ice_pct) : g_strdup(_("no data")),
      [COLUMN_RIO] = has_way ? pol_risk_format(pol_risk_of_leg(passage, index)) : g_strdup("–"),
      [COLUMN_ARRIVAL] =
          pol_time_format_minute(passage->depart + llround(leg->start_s + cost->time_s)),
  };
  GtkStringList *row = gtk_string_list_new(NULL);

  for (int i = 0; i < N_COLUMNS; i++)
    gtk_string_list_take(row, cells[i]);
  return row;
}

/* A few at a time: making the labels of a hundred legs at once would stall the window. */
static gboolean
add_rows(gpointer data)
{
  PolLegsTable *self = data;
  guint first = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
  guint end = MIN(first + ROWS_AT_ONCE, self->shown->legs->len);

  for (guint i = first; i < end; i++) {
    g_autoptr(GtkStringList) row = make_row(self->shown, i);

    g_list_store_append(self->rows, row);
  }
  if (end < self->shown->legs->len)
    return G_SOURCE_CONTINUE;
  self->filling = 0;
  return G_SOURCE_REMOVE;
}

static void
show_passage(PolLegsTable *self, PolPassage *passage)
{
  g_clear_handle_id(&self->filling, g_source_remove);
  g_clear_pointer(&self->shown, pol_passage_unref);
  g_list_store_remove_all(self->rows);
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

  pol_mark_stale(GTK_WIDGET(self), !is_current);
  /* The way to an obstacle is not a passage to steer by. */
  if (passage != NULL && is_current && passage->refusal != NULL)
    passage = NULL;
  if (passage != self->shown && (is_current || passage == NULL))
    show_passage(self, passage);
}

static void
set_up_cell(GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  Column column = GPOINTER_TO_INT(data);
  GtkLabel *label = GTK_LABEL(gtk_label_new(NULL));

  gtk_label_set_xalign(label, column == COLUMN_WAYPOINT ? 0 : 1);
  if (column == COLUMN_WAYPOINT) {
    gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_END);
    gtk_label_set_max_width_chars(label, 14);
  }
  if (column == COLUMN_RIO)
    gtk_widget_set_tooltip_text(
        GTK_WIDGET(label),
        _("The lowest on the leg, by POLARIS. An asterisk marks an assumed thickness."));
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
add_column(PolLegsTable *self, Column which)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(_(titles[which]), factory);

  g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), GINT_TO_POINTER(which));
  g_signal_connect(factory, "bind", G_CALLBACK(bind_cell), GINT_TO_POINTER(which));
  gtk_column_view_column_set_expand(column, which == COLUMN_WAYPOINT);
  gtk_column_view_append_column(self->view, column);
}

static void
pol_legs_table_finalize(GObject *object)
{
  PolLegsTable *self = POL_LEGS_TABLE(object);

  g_clear_handle_id(&self->filling, g_source_remove);
  g_object_unref(self->rows);
  g_clear_pointer(&self->shown, pol_passage_unref);
  G_OBJECT_CLASS(pol_legs_table_parent_class)->finalize(object);
}

static void
pol_legs_table_class_init(PolLegsTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = pol_legs_table_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/polynya/Polynya/pol-legs-table.ui");
  gtk_widget_class_bind_template_child(widget_class, PolLegsTable, view);
}

static void
pol_legs_table_init(PolLegsTable *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->rows = g_list_store_new(GTK_TYPE_STRING_LIST);

  g_autoptr(GtkNoSelection) model = gtk_no_selection_new(g_object_ref(G_LIST_MODEL(self->rows)));

  gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(model));
  for (int i = 0; i < N_COLUMNS; i++)
    add_column(self, i);
}

void
pol_legs_table_bind(PolLegsTable *self, PolScheduler *scheduler)
{
  g_signal_connect_object(scheduler, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}
