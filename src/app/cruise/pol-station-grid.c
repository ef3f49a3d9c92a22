#include "app/cruise/pol-station-grid.h"

#include "app/cruise/pol-station-edits.h"
#include "io/text/pol-table.h"

#define MAX_CELL_CHARS 28
#define LEAST_CELL_CHARS 4

struct _PolStationGrid {
  AdwBin parent_instance;
  GtkColumnView *view;
  GtkStringList *rows; /* each is its own index, in digits */
  GtkSelectionModel *selection;
  PolDocument *document;
  char *table; /* the GRefString that is shown */
  PolStationSheet *sheet;
  GHashTable *cells; /* of Cell: those that are bound */
};

G_DEFINE_FINAL_TYPE(PolStationGrid, pol_station_grid, ADW_TYPE_BIN)

typedef struct {
  PolStationGrid *grid;
  guint column;
} Column;

typedef struct {
  PolStationGrid *grid;
  guint column;
  guint row;
  AdwBin *bin; /* it holds a label, or an entry while it is edited */
} Cell;

static guint
get_index(gconstpointer item)
{
  return (guint)g_ascii_strtoull(gtk_string_object_get_string((GtkStringObject *)item), NULL, 10);
}

/* The sheet changes a moment before the view does. */
static const char *
get_text(PolStationGrid *self, guint row, guint column)
{
  return row < self->sheet->rows->len && column < self->sheet->headings->len
             ? pol_station_sheet_get(self->sheet, row, column)
             : "";
}

static void
show_text(const Cell *cell)
{
  const char *text = get_text(cell->grid, cell->row, cell->column);
  gboolean is_long = g_utf8_strlen(text, -1) > MAX_CELL_CHARS;
  g_autofree char *start = g_strdelimit(
      is_long ? g_utf8_substring(text, 0, MAX_CELL_CHARS - 1) : g_strdup(text), "\n", ' ');
  g_autofree char *shown = g_strconcat(start, is_long ? "…" : "", NULL);

  if (!GTK_IS_LABEL(adw_bin_get_child(cell->bin)))
    adw_bin_set_child(cell->bin, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "width-chars",
                                              LEAST_CELL_CHARS, NULL));
  gtk_label_set_text(GTK_LABEL(adw_bin_get_child(cell->bin)), shown);
  gtk_widget_set_tooltip_text(GTK_WIDGET(cell->bin), is_long ? text : NULL);
}

static gboolean
is_edited(const Cell *cell)
{
  return GTK_IS_ENTRY(adw_bin_get_child(cell->bin)) && cell->row != POL_NONE;
}

static void
end_editing(Cell *cell, gboolean keeps)
{
  PolDocument *document = cell->grid->document;
  g_autofree char *text =
      g_strdup(gtk_editable_get_text(GTK_EDITABLE(adw_bin_get_child(cell->bin))));
  g_autoptr(PolStationSheet) sheet = pol_document_dup_sheet(document);
  guint row = cell->row, column = cell->column;

  if (gtk_widget_get_focus_child(GTK_WIDGET(cell->bin)) != NULL)
    gtk_widget_grab_focus(GTK_WIDGET(cell->bin));
  show_text(cell);
  if (keeps && row < sheet->rows->len && column < sheet->headings->len) {
    pol_station_sheet_set(sheet, row, column, text);
    pol_document_set_sheet(document, sheet);
  }
}

static void
on_entered(Cell *cell)
{
  end_editing(cell, TRUE);
}

static gboolean
end_if_left(gpointer bin)
{
  Cell *cell = g_object_get_data(bin, "cell");

  if (is_edited(cell) && gtk_widget_get_focus_child(bin) == NULL)
    end_editing(cell, TRUE);
  return G_SOURCE_REMOVE;
}

/* An entry must not go while the focus is still on its way out. */
static void
on_left(Cell *cell)
{
  g_idle_add_full(G_PRIORITY_DEFAULT, end_if_left, g_object_ref(cell->bin), g_object_unref);
}

/* With @typed in place of its text, unless that is NULL. */
static void
begin_editing(Cell *cell, const char *typed)
{
  GtkWidget *entry = g_object_new(
      GTK_TYPE_ENTRY, "text", typed != NULL ? typed : get_text(cell->grid, cell->row, cell->column),
      "width-chars", 12, "truncate-multiline", TRUE, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new();

  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 cell->grid->sheet->headings->pdata[cell->column], -1);
  gtk_widget_add_controller(entry, focus);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_entered), cell);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_left), cell);
  adw_bin_set_child(cell->bin, entry);
  gtk_widget_grab_focus(entry);
  if (typed != NULL)
    gtk_editable_set_position(GTK_EDITABLE(entry), -1);
}

static gboolean
on_key(Cell *cell, guint key, guint code, GdkModifierType modifiers)
{
  gunichar character = gdk_keyval_to_unicode(key);
  char typed[8] = {0};

  if (is_edited(cell) && key == GDK_KEY_Escape)
    end_editing(cell, FALSE);
  else if (is_edited(cell) || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2)
    begin_editing(cell, NULL);
  else if (g_unichar_isgraph(character) && g_unichar_to_utf8(character, typed) > 0)
    begin_editing(cell, typed);
  else
    return FALSE;
  return TRUE;
}

static void
on_pressed(Cell *cell, int n_presses, double x, double y, GtkGesture *click)
{
  if (n_presses != 2 || is_edited(cell))
    return;
  gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
  begin_editing(cell, NULL);
}

static void
set_up_cell(GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  AdwBin *bin = g_object_new(ADW_TYPE_BIN, "focusable", TRUE, NULL);
  Cell *cell = g_memdup2(&(Cell){column->grid, column->column, POL_NONE, bin}, sizeof *cell);
  GtkGesture *click = gtk_gesture_click_new();
  GtkEventController *keys = gtk_event_controller_key_new();

  g_object_set_data_full(G_OBJECT(bin), "cell", cell, g_free);
  gtk_widget_add_css_class(GTK_WIDGET(bin), "station-cell");
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), cell);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), cell);
  gtk_widget_add_controller(GTK_WIDGET(bin), GTK_EVENT_CONTROLLER(click));
  gtk_widget_add_controller(GTK_WIDGET(bin), keys);
  gtk_list_item_set_activatable(item, FALSE);
  gtk_list_item_set_child(item, GTK_WIDGET(bin));
}

static void
bind_cell(GtkListItemFactory *factory, GtkListItem *item)
{
  Cell *cell = g_object_get_data(G_OBJECT(gtk_list_item_get_child(item)), "cell");

  cell->row = get_index(gtk_list_item_get_item(item));
  g_hash_table_add(cell->grid->cells, cell);
  show_text(cell);
}

static void
unbind_cell(GtkListItemFactory *factory, GtkListItem *item)
{
  Cell *cell = g_object_get_data(G_OBJECT(gtk_list_item_get_child(item)), "cell");

  cell->row = POL_NONE;
  g_hash_table_remove(cell->grid->cells, cell);
}

/* Numbers come before other text, and empty cells last. */
static int
compare_rows(gconstpointer first, gconstpointer second, gpointer data)
{
  const Column *column = data;
  const char *a = get_text(column->grid, get_index(first), column->column);
  const char *b = get_text(column->grid, get_index(second), column->column);
  double x = pol_table_parse_number(a), y = pol_table_parse_number(b);

  if (column->column == POL_NONE)
    return gtk_ordering_from_cmpfunc((int)get_index(first) - (int)get_index(second));
  if (*a == '\0' || *b == '\0')
    return (*a == '\0') - (*b == '\0');
  if (isnan(x) && isnan(y))
    return gtk_ordering_from_cmpfunc(g_utf8_collate(a, b));
  return isnan(x) || isnan(y) ? (isnan(x) != 0) - (isnan(y) != 0) : (x > y) - (x < y);
}

static void
bind_number(GtkListItemFactory *factory, GtkListItem *item)
{
  g_autofree char *number = g_strdup_printf("%u", get_index(gtk_list_item_get_item(item)) + 1);

  gtk_list_item_set_child(item,
                          g_object_new(GTK_TYPE_LABEL, "label", number, "xalign", 1.0,
                                       "css-classes", (const char *[]){"dim-label", NULL}, NULL));
}

/* That of POL_NONE has the rows' numbers. */
static void
add_column(PolStationGrid *self, guint index)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  Column *column = g_memdup2(&(Column){self, index}, sizeof *column);
  g_autoptr(GtkColumnViewColumn) shown = gtk_column_view_column_new(
      index != POL_NONE ? self->sheet->headings->pdata[index] : "#", factory);
  g_autoptr(GtkSorter) sorter =
      GTK_SORTER(gtk_custom_sorter_new(compare_rows, g_memdup2(column, sizeof *column), g_free));

  g_object_set_data_full(G_OBJECT(factory), "column", column, g_free);
  if (index != POL_NONE) {
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), column);
    g_signal_connect(factory, "unbind", G_CALLBACK(unbind_cell), NULL);
  }
  g_signal_connect(factory, "bind",
                   index != POL_NONE ? G_CALLBACK(bind_cell) : G_CALLBACK(bind_number), NULL);
  gtk_column_view_column_set_sorter(shown, sorter);
  gtk_column_view_column_set_expand(shown, index + 1 == self->sheet->headings->len);
  gtk_column_view_append_column(self->view, shown);
}

static void
set_n_rows(PolStationGrid *self, guint n)
{
  guint before = g_list_model_get_n_items(G_LIST_MODEL(self->rows)), kept = MIN(n, before);
  g_auto(GStrv) indices = g_new0(char *, n - kept + 1);

  for (guint i = kept; i < n; i++)
    indices[i - kept] = g_strdup_printf("%u", i);
  gtk_string_list_splice(self->rows, kept, before - kept, (const char *const *)indices);
}

static void
make_columns(PolStationGrid *self)
{
  GListModel *columns = gtk_column_view_get_columns(self->view);

  set_n_rows(self, 0);
  gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
  while (g_list_model_get_n_items(columns) > 0) {
    g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, 0);

    gtk_column_view_remove_column(self->view, column);
  }
  add_column(self, POL_NONE);
  for (guint i = 0; i < self->sheet->headings->len; i++)
    add_column(self, i);
}

static gboolean
have_same_headings(const PolStationSheet *a, const PolStationSheet *b)
{
  gboolean are_same = a != NULL && a->headings->len == b->headings->len;

  for (guint i = 0; are_same && i < a->headings->len; i++)
    are_same = g_str_equal(a->headings->pdata[i], b->headings->pdata[i]);
  return are_same;
}

/* Rows keep their widgets, and so the focus and the scrolling stay as they are. */
static void
update(PolStationGrid *self)
{
  char *table = pol_document_get_attachments(self->document)->cruise.table;
  g_autoptr(PolStationSheet) before = NULL;
  GHashTableIter iterator;
  gpointer cell;

  if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || (self->sheet != NULL && table == self->table))
    return;
  g_clear_pointer(&self->table, g_ref_string_release);
  self->table = table != NULL ? g_ref_string_acquire(table) : NULL;
  before = self->sheet;
  self->sheet = pol_document_dup_sheet(self->document);
  if (!have_same_headings(before, self->sheet))
    make_columns(self);
  else if (before->rows->len != self->sheet->rows->len)
    gtk_selection_model_unselect_all(self->selection);
  set_n_rows(self, self->sheet->rows->len);
  for (g_hash_table_iter_init(&iterator, self->cells);
       g_hash_table_iter_next(&iterator, &cell, NULL);)
    if (!is_edited(cell))
      show_text(cell);
  if (before != NULL && before->rows->len != self->sheet->rows->len)
    gtk_sorter_changed(gtk_column_view_get_sorter(self->view), GTK_SORTER_CHANGE_DIFFERENT);
}

static void
pol_station_grid_finalize(GObject *object)
{
  PolStationGrid *self = POL_STATION_GRID(object);

  g_object_unref(self->selection);
  g_hash_table_unref(self->cells);
  g_clear_pointer(&self->table, g_ref_string_release);
  g_clear_pointer(&self->sheet, pol_station_sheet_free);
  G_OBJECT_CLASS(pol_station_grid_parent_class)->finalize(object);
}

static void
pol_station_grid_class_init(PolStationGridClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = pol_station_grid_finalize;
  gtk_widget_class_bind_template_child(pol_use_template(klass, "pol-station-grid.ui"),
                                       PolStationGrid, view);
}

static void
pol_station_grid_init(PolStationGrid *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->cells = g_hash_table_new(NULL, NULL);
  self->rows = gtk_string_list_new(NULL);
  self->selection =
      GTK_SELECTION_MODEL(gtk_multi_selection_new(G_LIST_MODEL(gtk_sort_list_model_new(
          G_LIST_MODEL(self->rows), g_object_ref(gtk_column_view_get_sorter(self->view))))));
  gtk_column_view_set_model(self->view, self->selection);
}

void
pol_station_grid_bind(PolStationGrid *self, PolDocument *document)
{
  self->document = pol_keep(self, document);
  g_signal_connect_object(document, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

static guint
get_row_at(PolStationGrid *self, guint position)
{
  g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->selection), position);

  return get_index(item);
}

GtkBitset *
pol_station_grid_list_selected(PolStationGrid *self)
{
  GtkBitset *rows = gtk_bitset_new_empty();

  for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(self->selection)); i++)
    if (gtk_selection_model_is_selected(self->selection, i))
      gtk_bitset_add(rows, get_row_at(self, i));
  return rows;
}

void
pol_station_grid_select(PolStationGrid *self, guint row)
{
  for (guint i = 0; i < g_list_model_get_n_items(G_LIST_MODEL(self->selection)); i++) {
    if (get_row_at(self, i) != row)
      continue;
    gtk_selection_model_select_item(self->selection, i, TRUE);
    gtk_widget_activate_action(gtk_widget_get_last_child(GTK_WIDGET(self->view)),
                               "list.scroll-to-item", "u", i);
  }
}
