#include "app/window/pol-cruise-actions.h"

#include <glib/gi18n-lib.h>

#include "app/chart/pol-ship-bar.h"
#include "app/cruise/pol-station-edits.h"
#include "app/widgets/pol-form.h"
#include "base/pol-error.h"
#include "geo/pol-position-text.h"
#include "io/cruise/pol-station-reader.h"
#include "render/paper/pol-map.h"
#include "workspace/pol-export.h"

/* Round the stations, when the chart is fitted to them. */
#define ROOM_DEG 0.2

static void
frame_stations(PolRoutePages *self)
{
  const PolStations *stations = pol_studies_get_stations(self->studies, NULL);
  PolBox box = {90, INFINITY, -90, -INFINITY};

  for (guint i = 0; stations != NULL && i < stations->list->len; i++) {
    PolPosition at = pol_stations_get(stations, i)->waypoint.position;
    double first_deg = pol_stations_get(stations, 0)->waypoint.position.lon_deg;
    double lon_deg = first_deg + pol_wrap_lon(at.lon_deg - first_deg);

    box = (PolBox){fmax(fmin(box.south_deg, at.lat_deg - ROOM_DEG), -90),
                   fmin(box.west_deg, lon_deg - ROOM_DEG),
                   fmin(fmax(box.north_deg, at.lat_deg + ROOM_DEG), 90),
                   fmax(box.east_deg, lon_deg + ROOM_DEG)};
  }
  if (box.south_deg < box.north_deg)
    pol_chart_fit_box(self->host->chart, &box);
}

static void
on_plan_cruise(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PolRoutePages *self = data;

  pol_study_page_show_stations(self->study_page);
  pol_divider_open(self->divider);
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->study_page));
  frame_stations(self);
}

typedef struct {
  GStrv paths;
  PolStationSheet *sheet;
} Reading;

static void
free_reading(gpointer data)
{
  g_strfreev(((Reading *)data)->paths);
  g_clear_pointer(&((Reading *)data)->sheet, pol_station_sheet_free);
  g_free(data);
}

static gboolean
read_table(gpointer data, GCancellable *cancellable, GError **error)
{
  Reading *reading = data;
  g_autoptr(PolStations) stations = NULL;

  reading->sheet = pol_station_sheet_read(reading->paths[0], error);
  stations = reading->sheet != NULL ? pol_stations_parse(reading->sheet, NULL, error) : NULL;
  return stations != NULL;
}

static void
take_table(gpointer data, gpointer reading, const GError *error)
{
  PolRoutePages *self = data;

  if (error != NULL) {
    pol_host_tell(self->host, _("Could Not Open"), error->message);
    return;
  }
  pol_document_set_sheet(self->host->document, ((Reading *)reading)->sheet);
  on_plan_cruise(NULL, NULL, self);
}

static void
on_table_chosen(PolRoutePages *self, int response, GtkFileChooser *chooser)
{
  g_autoptr(GFile) file = pol_chooser_dup_file(chooser, response);
  g_autoptr(GError) error = NULL;
  Reading reading = {file != NULL ? pol_files_get_paths(&file, 1, &error) : NULL};

  if (reading.paths != NULL)
    pol_host_run(self->host, (PolWork){read_table, take_table, free_reading},
                 g_memdup2(&reading, sizeof reading), self, NULL);
  else if (error != NULL)
    pol_host_tell(self->host, _("Could Not Open"), error->message);
}

static void
on_open_stations(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(
      pol_host_make_chooser(((PolRoutePages *)self)->host, _("Open a Table of Stations"),
                            GTK_FILE_CHOOSER_ACTION_OPEN, G_CALLBACK(on_table_chosen), self)));
}

static void
on_draw_section(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pol_chart_begin_sketch(((PolRoutePages *)self)->host->chart, POL_SKETCH_SECTION);
}

/* The days are counted from the cruise's own departure, and so it ends when it was to. */
static gboolean
resume(char **texts, gpointer data, GError **error)
{
  PolRoutePages *self = data;
  const PolCruiseOrders *orders = &pol_document_get_attachments(self->host->document)->cruise;
  const PolStations *stations = pol_studies_get_stations(self->studies, NULL);
  PolTime depart = stations != NULL && stations->depart != POL_TIME_NONE
                       ? stations->depart
                       : pol_request_get_departure(pol_document_get_request(self->host->document));
  g_auto(PolStudySpec) spec = {POL_STUDY_CRUISE, .cruise = {orders->end, 0, TRUE},
                               .aboard_kg = NAN};

  if (!pol_position_parse(texts[0], &spec.cruise.here, error) ||
      !pol_time_parse(texts[1], &spec.resumed, error) ||
      !pol_form_read_number(texts[2], _("Fuel aboard, t"), 0, 1e6, POL_TONNE_KG, &spec.aboard_kg,
                            error))
    return FALSE;
  if (orders->limit_s > 0)
    spec.cruise.limit_s = orders->limit_s - (double)(spec.resumed - depart);
  if (spec.resumed < depart || (orders->limit_s > 0 && spec.cruise.limit_s <= 0))
    g_set_error_literal(
        error, POL_ERROR, POL_ERROR_INVALID,
        _("That time is outside the days of the cruise, which count from the plan’s departure."));
  else if (isnan(spec.aboard_kg) &&
           pol_document_get_request(self->host->document)->ship.bunkers_kg > 0)
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Give the fuel that is aboard now."));
  else
    pol_study_page_start(self->study_page, &spec);
  return *error == NULL;
}

/* The last call of the cruise in hand whose station is done, or POL_NONE. */
static guint
find_last_done(PolRoutePages *self, const PolStudy *study)
{
  const PolStations *stations = pol_studies_get_stations(self->studies, NULL);
  guint last = POL_NONE;

  for (guint i = 0; stations != NULL && study != NULL && i < study->rows->len; i++) {
    double index = pol_study_get_number(study, i, "index") - 1;

    if (index >= 0 && index < stations->list->len &&
        pol_stations_get(stations, (guint)index)->is_done &&
        isfinite(pol_study_get_number(study, i, "depart")))
      last = i;
  }
  return last;
}

static void
on_resume(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PolRoutePages *self = data;
  const PolStudy *study = pol_studies_get_run(self->studies)->study;
  guint row = find_last_done(self, study);
  PolFix fix = {0};
  gboolean has_fix =
      pol_ship_bar_get_fix(pol_host_find(self->host, "ship_bar"), &fix) == POL_FIX_CURRENT;

  if (!has_fix && row != POL_NONE)
    fix = (PolFix){{pol_study_get_number(study, row, "latitude"),
                    pol_study_get_number(study, row, "longitude")},
                   llround(pol_study_get_number(study, row, "depart"))};

  g_autofree char *position = has_fix || row != POL_NONE ? pol_position_format(fix.position) : NULL;
  g_autofree char *time = position != NULL ? pol_time_format_minute(fix.time) : NULL;
  g_autofree char *fuel = pol_decimal_format(
      row != POL_NONE ? pol_study_get_number(study, row, "fuel_left") / POL_TONNE_KG : NAN, 1);

  pol_form_present(
      GTK_WIDGET(self->host->window),
      &(PolForm){
          _("Plan the Rest from Here"),
          _("Stations that are marked as done are left out. Figures that are filled in come from "
            "her receiver or from the last cruise: correct them."),
          _("_Plan"),
          {{_("Position"), position}, {_("Time, UTC"), time}, {_("Fuel aboard, t"), fuel}},
          resume,
          self});
}

typedef struct {
  PolMap map;
  PolStudy *study;
  GPtrArray *inputs;
  GFile *file;
} Drawing;

static void
free_drawing(gpointer data)
{
  Drawing *drawing = data;

  g_free((char *)drawing->map.title);
  pol_study_unref(drawing->study);
  g_ptr_array_unref(drawing->inputs);
  g_clear_object(&drawing->file);
  g_free(drawing);
}

static gboolean
draw_map(gpointer data, GCancellable *cancellable, GError **error)
{
  const Drawing *drawing = data;
  g_autofree char *name = g_file_get_basename(drawing->file);
  g_autofree char *lower = g_ascii_strdown(name, -1);
  g_autoptr(PolPassage) cruise = pol_study_plan_cruise(drawing->study, cancellable, error);
  g_autoptr(GArray) marks = pol_study_list_station_marks(drawing->study);
  g_autoptr(GBytes) bytes = NULL;
  PolMapFormat format = POL_MAP_PNG;

  for (guint i = 0; pol_map_endings[i] != NULL; i++)
    format = g_str_has_suffix(lower, pol_map_endings[i]) ? i : format;
  bytes = cruise != NULL ? pol_map_render(&drawing->map, cruise, marks, format, error) : NULL;
  return pol_export_write(drawing->file, bytes, drawing->inputs, error);
}

static void
on_map_drawn(gpointer host, gpointer drawing, const GError *error)
{
  if (error != NULL)
    pol_host_tell(host, _("Could Not Export"), error->message);
  else
    pol_host_remark(host, _("Exported the map"));
}

static void
on_map_file_chosen(PolHost *host, int response, GtkFileChooser *chooser)
{
  Drawing *drawing = g_object_steal_data(G_OBJECT(chooser), "drawing");

  drawing->file = pol_chooser_dup_file(chooser, response);
  if (drawing->file != NULL)
    pol_host_run(host, (PolWork){draw_map, on_map_drawn, free_drawing}, drawing, host, NULL);
  else
    free_drawing(drawing);
}

static gboolean
choose_map_file(char **texts, gpointer data, GError **error)
{
  PolRoutePages *self = data;
  PolHost *host = self->host;
  PolStudy *study = pol_studies_get_run(self->studies)->study;
  PolMap map = {NULL, POL_MAP_WIDTH_MM, POL_MAP_HEIGHT_MM, pol_chart_get_show(host->chart),
                pol_chart_get_view(host->chart)};
  GtkFileChooser *chooser;

  if (!pol_form_read_number(texts[1], _("Width, mm"), POL_MAP_LEAST_MM, POL_MAP_MOST_MM, 1,
                            &map.width_mm, error) ||
      !pol_form_read_number(texts[2], _("Height, mm"), POL_MAP_LEAST_MM, POL_MAP_MOST_MM, 1,
                            &map.height_mm, error))
    return FALSE;
  if (study == NULL)
    return TRUE;
  map.title = g_strdup(texts[0]);
  chooser =
      pol_host_make_chooser(host, _("Export the Map as .png, .svg or .pdf"),
                            GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK(on_map_file_chosen), host);
  g_object_set_data_full(G_OBJECT(chooser), "drawing",
                         g_memdup2(&(Drawing){map, pol_study_ref(study),
                                              pol_attachments_list_files(
                                                  pol_document_get_attachments(host->document))},
                                   sizeof(Drawing)),
                         free_drawing);
  gtk_file_chooser_set_current_name(chooser, "map.png");
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
  return TRUE;
}

static void
on_export_map(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PolRoutePages *self = data;
  PolView view = pol_chart_get_view(self->host->chart);
  g_autofree char *height =
      g_strdup_printf("%d", CLAMP(POL_MAP_WIDTH_MM * view.height / MAX(view.width, 1) + 20,
                                  POL_MAP_LEAST_MM, POL_MAP_MOST_MM));

  pol_form_present(
      GTK_WIDGET(self->host->window),
      &(PolForm){_("Export a Map"),
                 _("It shows what the chart does now, with the cruise and its stations."),
                 _("_Export…"),
                 {{_("Title")},
                  {_("Width, mm"), G_STRINGIFY(POL_MAP_WIDTH_MM)},
                  {_("Height, mm"), height}},
                 choose_map_file,
                 self});
}

static void
update_actions(PolRoutePages *self)
{
  const PolStudy *study = pol_studies_get_run(self->studies)->study;

  pol_host_enable(self->host, "export-map", study != NULL && pol_study_get_cruise(study) != NULL);
}

void
pol_cruise_actions_add(PolRoutePages *pages)
{
  static const GActionEntry entries[] = {
      {"plan-cruise", on_plan_cruise},   {"open-stations", on_open_stations},
      {"draw-section", on_draw_section}, {"resume-cruise", on_resume},
      {"export-map", on_export_map},     {NULL}};

  pol_host_add_actions(pages->host, entries, pages);
  g_signal_connect_swapped(pages->studies, "changed", G_CALLBACK(update_actions), pages);
  update_actions(pages);
}
