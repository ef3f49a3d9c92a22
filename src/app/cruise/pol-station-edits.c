#include "app/cruise/pol-station-edits.h"

#include <glib/gi18n-lib.h>

#include "app/model/pol-preferences.h"
#include "app/widgets/pol-form.h"
#include "base/pol-error.h"
#include "io/cruise/pol-station-cells.h"

PolStationSheet *
pol_document_dup_sheet(PolDocument *document)
{
  const char *table = pol_document_get_attachments(document)->cruise.table;
  PolStationSheet *sheet = table != NULL ? pol_station_sheet_parse(table, NULL) : NULL;

  if (sheet == NULL)
    sheet = pol_station_sheet_new();
  g_clear_pointer(&sheet->lines, g_array_unref);
  return sheet;
}

void
pol_document_set_sheet(PolDocument *document, const PolStationSheet *sheet)
{
  PolCruiseOrders cruise = pol_document_get_attachments(document)->cruise;
  g_autofree char *text = pol_station_sheet_format(sheet);
  g_autoptr(GRefString) table = sheet->rows->len > 0 ? g_ref_string_new(text) : NULL;

  cruise.table = table;
  pol_document_set_cruise(document, &cruise);
}

typedef struct {
  PolDocument *document;
  GArray *line;
  double unit_m;
} Section;

static void
free_section(gpointer data)
{
  g_array_unref(((Section *)data)->line);
  g_free(data);
}

static gboolean
add_section(char **texts, gpointer data, GError **error)
{
  const Section *section = data;
  g_autoptr(PolStationSheet) sheet = pol_document_dup_sheet(section->document);
  double spacing_m = INFINITY, stay_s = 0;
  guint priority = POL_PRIORITY_USUAL;

  if (!pol_form_read_number(texts[0], _("The distance between stations"), 0.1, 5000,
                            section->unit_m, &spacing_m, error) ||
      (*texts[1] != '\0' && !pol_cell_parse_stay(texts[1], "", &stay_s, error)) ||
      (*texts[2] != '\0' && !pol_cell_parse_priority(texts[2], &priority, error)) ||
      !pol_station_sheet_add_section(sheet, section->line, MIN(spacing_m, 1e9), stay_s, priority,
                                     error))
    return FALSE;
  pol_document_set_sheet(section->document, sheet);
  return TRUE;
}

void
pol_ask_for_section(GtkWidget *widget, PolDocument *document, const GArray *line)
{
  g_autoptr(GSettings) preferences = pol_preferences_new();
  PolNotation notation = pol_preferences_get_notation(preferences);
  Section section = {document, g_array_copy((GArray *)line),
                     pol_notation_get_distance_unit(notation).size};

  pol_form_present(widget,
                   &(PolForm){_("New Section"),
                              _("It has a station at each end, and others between."),
                              _("_Add"),
                              {{notation.distance == POL_DISTANCE_NM ? _("Stations every, NM")
                                                                     : _("Stations every, km"),
                                "20"},
                               {_("Hours on station"), "4"},
                               {_("Priority"), "1"}},
                              add_section,
                              g_memdup2(&section, sizeof section),
                              free_section});
}

static gboolean
add_column(char **texts, gpointer document, GError **error)
{
  g_autoptr(PolStationSheet) sheet = pol_document_dup_sheet(document);

  if (!pol_station_sheet_check_size(0, sheet->headings->len + 1, error))
    return FALSE;
  if (*texts[0] != '\0')
    pol_station_sheet_add_column(sheet, texts[0]);
  pol_document_set_sheet(document, sheet);
  return TRUE;
}

void
pol_ask_for_column(GtkWidget *widget, PolDocument *document)
{
  pol_form_present(
      widget,
      &(PolForm){_("New Column"),
                 _("The headings Priority, Section, Earliest, Latest, Fixed date and Refuel steer "
                   "the cruise. Any other column is kept as it is."),
                 _("_Add"),
                 {{_("Heading")}},
                 add_column,
                 document});
}

static gboolean
set_limits(char **texts, gpointer document, GError **error)
{
  g_autoptr(PolRequest) request = pol_request_copy(pol_document_get_request(document));
  g_auto(PolAttachments) attachments = pol_attachments_copy(pol_document_get_attachments(document));
  PolShip *ship = &request->ship;

  attachments.cruise.limit_s = ship->bunkers_kg = ship->reserve_pct = ship->stay_kgps = 0;
  request->settings.allowance_pct = 0;
  if (!pol_form_read_number(texts[0], _("The number of days"), 0.01, POL_MAX_CRUISE_DAYS, POL_DAY_S,
                            &attachments.cruise.limit_s, error) ||
      !pol_form_read_number(texts[1], _("Bunkers, t"), 0, 1e6, POL_TONNE_KG, &ship->bunkers_kg,
                            error) ||
      !pol_form_read_number(texts[2], _("Reserve, %"), 0, 100, 1, &ship->reserve_pct, error) ||
      !pol_form_read_number(texts[3], _("Fuel on station, t a day"), 0, 1e3, POL_TPD_KGPS,
                            &ship->stay_kgps, error) ||
      !pol_form_read_number(texts[4], _("Weather allowance, %"), 0, 100, 1,
                            &request->settings.allowance_pct, error) ||
      !pol_request_validate_settings(request, error))
    return FALSE;
  pol_document_restore(document, request, &attachments);
  return TRUE;
}

void
pol_ask_for_limits(GtkWidget *widget, PolDocument *document)
{
  const PolRequest *request = pol_document_get_request(document);
  const double figures[] = {pol_document_get_attachments(document)->cruise.limit_s / POL_DAY_S,
                            request->ship.bunkers_kg / POL_TONNE_KG, request->ship.reserve_pct,
                            request->ship.stay_kgps / POL_TPD_KGPS,
                            request->settings.allowance_pct};
  g_auto(GStrv) texts = g_new0(char *, G_N_ELEMENTS(figures) + 1);

  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
    texts[i] = pol_decimal_format(figures[i] > 0 ? figures[i] : NAN, 6);
  pol_form_present(
      widget,
      &(PolForm){_("Days and Fuel"),
                 _("Without days or bunkers there is no such limit. Without a rate on station she "
                   "burns what she does at rest."),
                 _("_Apply"),
                 {{_("Days"), texts[0]},
                  {_("Bunkers, t"), texts[1]},
                  {_("Reserve, %"), texts[2]},
                  {_("Fuel on station, t a day"), texts[3]},
                  {_("Weather allowance, %"), texts[4]}},
                 set_limits,
                 document});
}
