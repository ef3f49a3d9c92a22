/* The document's table of stations, and the edits of it that ask a question first. */
#pragma once

#include "app/model/pol-document.h"
#include "io/cruise/pol-station-editing.h"

/* A copy to read or change. If there is no table, it has the usual headings and no rows. */
PolStationSheet *pol_document_dup_sheet(PolDocument *document);

/* One step of the history. A sheet without rows removes the table. */
void pol_document_set_sheet(PolDocument *document, const PolStationSheet *sheet);

/* Each asks over the window that @widget is in. @line is of PolPosition. */
void pol_ask_for_section(GtkWidget *widget, PolDocument *document, const GArray *line);
void pol_ask_for_column(GtkWidget *widget, PolDocument *document);
void pol_ask_for_limits(GtkWidget *widget, PolDocument *document);
