/* Cells set in columns, for a terminal. */
#pragma once

#include <glib.h>

typedef struct _PolTextTable PolTextTable;

PolTextTable *pol_text_table_new(guint n_columns);
void pol_text_table_free(PolTextTable *table);

/* Figures are set to the right, and text to the left. A column without a title is left out. */
void pol_text_table_set_column(PolTextTable *table, guint column, const char *title,
                               gboolean is_text);

/* The new row's cells, all NULL, which the table frees. They are valid until the next is added. */
char **pol_text_table_add_row(PolTextTable *table);

void pol_text_table_append(const PolTextTable *table, GString *text);

/* A copy of a user's text that cannot break a line or steer the terminal. */
char *pol_text_flatten(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTextTable, pol_text_table_free)
