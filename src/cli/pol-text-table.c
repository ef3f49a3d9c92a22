#include "cli/pol-text-table.h"

struct _PolTextTable {
  guint n_columns;
  gboolean *is_text;
  GPtrArray *cells; /* row by row, the titles first */
};

PolTextTable *
pol_text_table_new(guint n_columns)
{
  PolTextTable *table = g_new(PolTextTable, 1);

  *table = (PolTextTable){n_columns, g_new0(gboolean, n_columns),
                          g_ptr_array_new_with_free_func(g_free)};
  pol_text_table_add_row(table);
  return table;
}

void
pol_text_table_free(PolTextTable *table)
{
  g_free(table->is_text);
  g_ptr_array_unref(table->cells);
  g_free(table);
}

void
pol_text_table_set_column(PolTextTable *table, guint column, const char *title, gboolean is_text)
{
  g_free(table->cells->pdata[column]);
  table->cells->pdata[column] = g_strdup(title);
  table->is_text[column] = is_text;
}

char **
pol_text_table_add_row(PolTextTable *table)
{
  guint first = table->cells->len;

  g_ptr_array_set_size(table->cells, (int)(first + table->n_columns));
  return (char **)&table->cells->pdata[first];
}

/* In a terminal's character cells. */
static int
measure(const char *text)
{
  int width = 0;

  for (; text != NULL && *text != '\0'; text = g_utf8_next_char(text)) {
    gunichar letter = g_utf8_get_char(text);

    width += g_unichar_iszerowidth(letter) ? 0 : g_unichar_iswide(letter) ? 2 : 1;
  }
  return width;
}

void
pol_text_table_append(const PolTextTable *table, GString *text)
{
  const GPtrArray *cells = table->cells;
  guint n = table->n_columns;
  g_autofree int *widths = g_new0(int, n);

  for (guint first = 0; first < cells->len; first += n)
    for (guint i = 0; i < n; i++)
      widths[i] = MAX(widths[i], measure(cells->pdata[first + i]));
  for (guint first = 0; first < cells->len; first += n) {
    g_autoptr(GString) line = g_string_new(NULL);

    for (guint i = 0; i < n; i++) {
      const char *cell = cells->pdata[first + i] != NULL ? cells->pdata[first + i] : "";
      int spare = widths[i] - measure(cell);
      int before = table->is_text[i] ? 0 : spare;

      if (cells->pdata[i] != NULL)
        g_string_append_printf(line, "%*s%s%*s  ", before, "", cell, spare - before, "");
    }
    g_string_append_printf(text, "%s\n", g_strchomp(line->str));
  }
}

char *
pol_text_flatten(const char *text)
{
  return g_strdelimit(g_utf8_make_valid(text, -1), "\t\r\n\033", ' ');
}
