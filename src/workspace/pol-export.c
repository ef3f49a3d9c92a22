#include "workspace/pol-export.h"

#include <glib/gi18n-lib.h>

#include "io/pol-data-folder.h"
#include "io/pol-replace.h"
#include "io/route/pol-geojson.h"
#include "io/route/pol-route-formats.h"
#include "render/pol-render.h"

#define PNG_WIDTH_PX 1600
#define PNG_HEIGHT_PX 1200

void
pol_export_clear(PolExport *export)
{
  g_clear_pointer(&export->passage, pol_passage_unref);
  g_clear_pointer(&export->notes, g_ptr_array_unref);
}

const char *
pol_export_find_format(const char *path)
{
  const PolRouteFormat *format = pol_route_format_from_path(path);
  g_autofree char *lower = g_ascii_strdown(path, -1);

  if (format != NULL)
    return format->id;
  return g_str_has_suffix(lower, ".pdf") ? "pdf" : g_str_has_suffix(lower, ".png") ? "png" : NULL;
}

const char *
pol_export_get_ending(const char *format)
{
  const PolRouteFormat *route = pol_route_format_find(format);

  return route != NULL ? route->ending : g_str_equal(format, "pdf") ? ".pdf" : ".png";
}

void
pol_passage_add_notes(PolPassage *passage, const GPtrArray *notes)
{
  for (guint i = 0; notes != NULL && i < notes->len; i++) {
    gboolean is_known = FALSE;

    for (guint j = 0; j < passage->warnings->len; j++)
      is_known |=
          g_str_equal(g_array_index(passage->warnings, PolWarning, j).text, notes->pdata[i]);
    if (!is_known)
      pol_passage_warn(passage, POL_WARNING_GIVEN_MESH, "%s", (const char *)notes->pdata[i]);
  }
}

/* Other threads read the passage, so the notes go into a copy that borrows all but its warnings. */
typedef PolPassage Noted;

static Noted *
add_notes(const PolExport *export)
{
  Noted *noted = g_atomic_rc_box_dup(sizeof(PolPassage), export->passage);

  noted->warnings = g_array_copy(noted->warnings);
  for (guint i = 0; i < noted->warnings->len; i++) {
    PolWarning *warning = &g_array_index(noted->warnings, PolWarning, i);

    warning->text = g_strdup(warning->text);
  }
  pol_passage_add_notes(noted, export->notes);
  return noted;
}

static void
free_noted(Noted *noted)
{
  for (guint i = 0; i < noted->warnings->len; i++)
    g_free(g_array_index(noted->warnings, PolWarning, i).text);
  g_array_unref(noted->warnings);
  g_atomic_rc_box_release(noted);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Noted, free_noted)

GBytes *
pol_export_format(const PolExport *export, const char *path, GPtrArray *remarks, GError **error)
{
  g_autoptr(Noted) noted = add_notes(export);
  g_autoptr(GPtrArray) found = g_ptr_array_new();
  g_autoptr(PolRouteFile) route = NULL;

  g_ptr_array_add(found, noted);
  if (g_str_equal(export->format, "pdf"))
    return pol_pdf_render(noted,
                          &(PolPdfOptions){NULL, export->paper, export->notation,
                                           export->orders.refuges, export->orders.contingencies},
                          NULL, error);
  if (g_str_equal(export->format, "png"))
    return pol_render_png(noted, export->show, PNG_WIDTH_PX, PNG_HEIGHT_PX, error);
  if (g_str_equal(export->format, "geojson"))
    return pol_geojson_write_several(
        &(PolPlanReport){found, .prices = export->prices, .load_ms = export->load_ms});
  route = pol_route_file_new_from_passage(export->passage, NULL);
  return pol_route_file_format(route, pol_route_format_find(export->format), path, remarks, error);
}

PolPages *
pol_export_lay_out(const PolExport *export, GError **error)
{
  g_autoptr(Noted) noted = add_notes(export);

  return pol_pdf_lay_out(noted,
                         &(PolPdfOptions){NULL, export->paper, export->notation,
                                          export->orders.refuges, export->orders.contingencies},
                         NULL, error);
}

static gboolean
replace(GFile *file, GBytes *bytes, const GPtrArray *inputs, GError **error)
{
  const char *path = g_file_is_native(file) ? g_file_peek_path(file) : NULL;
  gsize size;
  const void *data = g_bytes_get_data(bytes, &size);

  if (path == NULL)
    return g_file_replace_contents(file, data, size, NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL,
                                   error);
  return pol_check_not_input(inputs, path, error) && pol_replace_file(path, data, size, error);
}

gboolean
pol_export_write(GFile *file, GBytes *bytes, const GPtrArray *inputs, GError **error)
{
  g_autofree char *base_name = g_file_get_basename(file);
  g_autofree char *name = g_filename_display_name(base_name);

  if (bytes != NULL && replace(file, bytes, inputs, error))
    return TRUE;
  g_prefix_error(error, _("“%s” was not written: "), name);
  return FALSE;
}
