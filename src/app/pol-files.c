#include "app/pol-files.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/pol-builtin.h"
#include "io/pol-geojson.h"
#include "render/pol-render.h"
#include "voyage/pol-exercise.h"

#define PNG_WIDTH_PX 1600
#define PNG_HEIGHT_PX 1200

typedef struct {
  PolPassage *passage;
  double load_ms;
  PolExport format;
  GFile *file;
} Export;

static void
load_exercise_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  g_autoptr(PolRequest) request = pol_request_copy(data);
  GError *error = NULL;

  pol_request_set_mesh(request, NULL);
  if ((request->coast != NULL || pol_builtin_load_world(request, &error)) &&
      pol_exercise_load(POL_FIRST_EXERCISE, request, &error))
    g_task_return_pointer(task, g_steal_pointer(&request), (GDestroyNotify)pol_request_free);
  else
    g_task_return_error(task, error);
}

void
pol_files_load_exercise_async(const PolRequest *base, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);

  g_task_set_task_data(task, pol_request_copy(base), (GDestroyNotify)pol_request_free);
  g_task_run_in_thread(task, load_exercise_in_thread);
}

PolRequest *
pol_files_load_exercise_finish(GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer(G_TASK(result), error);
}

static GStrv
get_paths(const GPtrArray *files, GError **error)
{
  g_auto(GStrv) paths = g_new0(char *, files->len + 1);

  for (guint i = 0; i < files->len; i++) {
    paths[i] = g_file_get_path(files->pdata[i]);
    if (paths[i] == NULL) {
      g_autofree char *name = g_file_get_parse_name(files->pdata[i]);

      g_set_error(error, POL_ERROR, POL_ERROR_UNREADABLE,
                  _("“%s” is not on this computer. Save a copy here and open that."), name);
      return NULL;
    }
  }
  return g_steal_pointer(&paths);
}

static void
read_in_thread(GTask *task, gpointer source, gpointer files, GCancellable *cancellable)
{
  GError *error = NULL;
  g_auto(GStrv) paths = get_paths(files, &error);
  PolOpening *opening =
      paths != NULL ? pol_opening_read((const char *const *)paths, cancellable, &error) : NULL;

  if (opening != NULL)
    g_task_return_pointer(task, opening, (GDestroyNotify)pol_opening_free);
  else
    g_task_return_error(task, error);
}

void
pol_files_read_async(GFile *const *files, guint n_files, GCancellable *cancellable,
                     GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr(GTask) task = g_task_new(NULL, cancellable, callback, data);
  GPtrArray *kept = g_ptr_array_new_with_free_func(g_object_unref);

  for (guint i = 0; i < n_files; i++)
    g_ptr_array_add(kept, g_object_ref(files[i]));
  g_task_set_task_data(task, kept, (GDestroyNotify)g_ptr_array_unref);
  g_task_run_in_thread(task, read_in_thread);
}

PolOpening *
pol_files_read_finish(GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer(G_TASK(result), error);
}

static void
export_free(Export *export)
{
  pol_passage_unref(export->passage);
  g_object_unref(export->file);
  g_free(export);
}

static void
export_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Export *export = data;
  g_autofree char *base_name = g_file_get_basename(export->file);
  g_autofree char *name = g_filename_display_name(base_name);
  GError *error = NULL;
  g_autoptr(GBytes) bytes =
      export->format == POL_EXPORT_PNG
          ? pol_render_png(export->passage, PNG_WIDTH_PX, PNG_HEIGHT_PX, &error)
          : pol_geojson_write(export->passage, export->load_ms);

  if (bytes != NULL &&
      g_file_replace_contents(export->file, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                              NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, &error)) {
    g_task_return_pointer(task, g_steal_pointer(&name), g_free);
    return;
  }
  g_prefix_error(&error, _("“%s” was not written: "), name);
  g_task_return_error(task, error);
}

void
pol_files_export_async(PolPassage *passage, double load_ms, PolExport format, GFile *file,
                       GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, data);
  Export *export = g_new(Export, 1);

  *export = (Export){pol_passage_ref(passage), load_ms, format, g_object_ref(file)};
  g_task_set_task_data(task, export, (GDestroyNotify)export_free);
  g_task_run_in_thread(task, export_in_thread);
}

char *
pol_files_export_finish(GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer(G_TASK(result), error);
}
