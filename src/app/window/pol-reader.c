#include "app/window/pol-reader.h"

#include <glib/gi18n-lib.h>

#include "app/chart/pol-framing.h"
#include "app/data/pol-question-dialog.h"
#include "io/pol-builtin.h"
#include "voyage/pol-exercise.h"
#include "workspace/pol-extent.h"

struct _PolReader {
  GObject parent_instance;
  PolHost *host;
  PolOpening *asking;    /* NULL unless a question is being asked */
  GQueue waiting;        /* of PolOpening: asked for while something else was being read */
  PolSource *unreadable; /* the last that could not be read again, which is not tried twice */
  double load_ms;

  /* Of the job in hand. */
  GCancellable *cancellable; /* NULL if there is none */
  const char *heading;
  PolWork work;
  gpointer part;
};

/* The job for any of the reader's own work. */
typedef struct {
  char *exercise;
  PolRequest *request;
  PolOpening *opening;
  PolSource *stale;
  PolSource *fresh;
  PolBox window;
  GError *error; /* of reading again */
} Job;

G_DEFINE_FINAL_TYPE(PolReader, pol_reader, G_TYPE_OBJECT)

static void read_on(PolReader *self);

static void
free_job(gpointer data)
{
  Job *job = data;

  g_free(job->exercise);
  g_clear_pointer(&job->request, pol_request_free);
  g_clear_pointer(&job->opening, pol_opening_free);
  g_clear_pointer(&job->stale, pol_source_unref);
  g_clear_pointer(&job->fresh, pol_source_unref);
  g_clear_error(&job->error);
  g_free(job);
}

static void
on_done(gpointer data, gpointer job, const GError *error)
{
  PolReader *self = data;

  g_clear_object(&self->cancellable);
  self->load_ms = error != NULL ? self->load_ms : 0;
  if (error != NULL)
    pol_host_tell(self->host, self->heading, error->message);
  else
    self->work.done(self->part, job, NULL);
  read_on(self);
  g_object_notify(G_OBJECT(self), "busy");
}

void
pol_reader_run(PolReader *self, const char *heading, PolWork work, gpointer job, gpointer part)
{
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  self->cancellable = g_cancellable_new();
  self->heading = heading;
  self->work = work;
  self->part = part;
  pol_host_run(self->host, (PolWork){work.run, on_done, work.free}, job, self, self->cancellable);
  g_object_notify(G_OBJECT(self), "busy");
}

static gboolean
load_exercise(gpointer data, GCancellable *cancellable, GError **error)
{
  const Job *job = data;

  pol_request_set_mesh(job->request, NULL);
  return (job->request->coast != NULL || pol_builtin_load_world(job->request, error)) &&
         pol_exercise_load(job->exercise, job->request, error);
}

static void
take_exercise(gpointer data, gpointer job, const GError *error)
{
  PolHost *host = POL_READER(data)->host;

  if (pol_host_is_ready(host)) {
    pol_document_replace(host->document, ((Job *)job)->request);
    pol_host_offer(host, _("The exercise has replaced your passage and data"), _("_Undo"),
                   "win.undo");
  } else {
    pol_document_reset(host->document, ((Job *)job)->request);
    gtk_widget_grab_focus(GTK_WIDGET(host->chart));
  }
  pol_host_frame(host);
}

void
pol_reader_load_exercise(PolReader *self, const char *name)
{
  Job job = {g_strdup(name), pol_request_copy(pol_document_get_request(self->host->document))};

  pol_reader_run(self, _("Could Not Load the Chart"),
                 (PolWork){load_exercise, take_exercise, free_job}, g_memdup2(&job, sizeof job),
                 self);
}

/* Data that lies away from the passage is shown, or nothing would seem to have happened. */
static void
frame_opened(PolReader *self, const PolOpening *opening)
{
  const PolRequest *request = pol_document_get_request(self->host->document);
  const PolBox *box = NULL;
  PolBox coverage;

  for (guint i = 0;
       opening->imports->len == 0 && opening->route == NULL && i < opening->sources->len; i++) {
    const PolDataset *data = ((PolSource *)opening->sources->pdata[i])->data;

    coverage = pol_dataset_get_n_areas(data) > 0
                   ? pol_areas_get_coverage(pol_dataset_get_areas(data, 0))
                   : pol_layer_get_coverage(pol_dataset_get_layer(data, 0));
    box = pol_framing_misses_box(request, &coverage) ? &coverage : NULL;
    if (box == NULL)
      break;
  }
  if (box != NULL)
    pol_chart_fit_box(self->host->chart, box);
  else if (opening->route != NULL)
    pol_chart_fit_passage(self->host->chart);
  else
    pol_host_frame(self->host);
}

static void
announce(PolReader *self, const PolOpening *opening, gboolean has_superseded, PolTime before)
{
  g_autoptr(GString) labels = g_string_new(NULL);
  guint kinds = 0;

  for (guint i = 0; i < opening->sources->len; i++)
    kinds |= pol_source_get_kinds(opening->sources->pdata[i]);
  for (PolDataKind kind = 0; kind < POL_N_DATA_KINDS; kind++)
    if (kinds & 1U << kind)
      g_string_append_printf(labels, "%s%s", labels->len > 0 ? ", " : "",
                             pol_data_kind_get_label(kind));
  if (kinds == 0)
    return;

  g_autofree char *title = g_strdup_printf(
      has_superseded ? _("Opened in place of earlier data: %s") : _("Opened: %s"), labels->str);

  PolTime depart = pol_request_get_departure(pol_document_get_request(self->host->document));
  g_autofree char *moment = pol_time_format_minute(depart);
  g_autofree char *moved = g_strdup_printf(_("%s. The departure is now %s UTC."), title, moment);

  /* With no dated data she leaves now, which moves by itself. */
  pol_host_remark(self->host, ABS(depart - before) > 60 ? moved : title);
}

static void
on_answered(PolReader *self, const char *response)
{
  g_autoptr(PolOpening) opening = g_steal_pointer(&self->asking);

  if (opening == NULL || self->host->is_closed)
    return;
  if (opening->question == NULL)
    g_queue_push_head(&self->waiting, g_steal_pointer(&opening));
  read_on(self);
}

static gboolean
read_files(gpointer job, GCancellable *cancellable, GError **error)
{
  return pol_opening_read(((Job *)job)->opening, cancellable, error);
}

static void
take_files(gpointer data, gpointer job, const GError *unused)
{
  PolReader *self = data;
  PolOpening *opening = ((Job *)job)->opening;
  g_autoptr(GError) error = NULL;

  if (opening->question != NULL) {
    self->asking = g_steal_pointer(&((Job *)job)->opening);
    pol_host_ask(self->host, pol_question_dialog_new(self->host->window, opening), NULL,
                 G_CALLBACK(on_answered), self);
  } else if (!pol_opening_suits(opening, pol_document_get_request(self->host->document), &error)) {
    pol_host_tell(self->host, _("Could Not Open"), error->message);
  } else {
    PolTime depart = pol_request_get_departure(pol_document_get_request(self->host->document));

    self->load_ms = opening->load_ms;
    announce(self, opening, pol_document_open(self->host->document, opening), depart);
    frame_opened(self, opening);
    if (opening->stations != NULL)
      g_action_group_activate_action(G_ACTION_GROUP(self->host->window), "plan-cruise", NULL);
  }
}

static gboolean
read_again(gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->fresh = pol_source_read(job->stale->files, job->stale->left_out, &job->window, NULL,
                               cancellable, &job->error);
  if (job->fresh != NULL)
    pol_source_take_checksums(job->fresh, cancellable);
  return TRUE;
}

static void
take_again(gpointer data, gpointer done, const GError *unused)
{
  PolReader *self = data;
  Job *job = done;

  if (job->fresh != NULL) {
    pol_document_refresh_data(self->host->document, job->stale, job->fresh);
    return;
  }
  g_clear_pointer(&self->unreadable, pol_source_unref);
  self->unreadable = g_steal_pointer(&job->stale);
  pol_host_tell(self->host, self->heading, job->error->message);
}

/* Starts on the files that wait or, if there are none, on a large one that the waypoints have left.
 */
static void
read_on(PolReader *self)
{
  PolDocument *document = self->host->document;
  const PolRequest *request = pol_document_get_request(document);
  Job job = {0};

  if (!pol_host_is_ready(self->host) || self->cancellable != NULL || self->asking != NULL ||
      pol_document_is_dragging(document))
    return;
  job.window = pol_extent_of_passage(request);
  job.opening = g_queue_pop_head(&self->waiting);
  if (job.opening != NULL) {
    job.opening->window = job.window;
    pol_reader_run(self, _("Could Not Open"), (PolWork){read_files, take_files, free_job},
                   g_memdup2(&job, sizeof job), self);
    return;
  }
  job.stale = pol_source_list_find_short(pol_document_get_attachments(document)->sources, request,
                                         self->unreadable);
  if (job.stale != NULL) {
    pol_source_ref(job.stale);
    pol_reader_run(self, _("Could Not Read More of the Data"),
                   (PolWork){read_again, take_again, free_job}, g_memdup2(&job, sizeof job), self);
  }
}

void
pol_reader_open(PolReader *self, PolOpening *opening)
{
  g_queue_push_tail(&self->waiting, opening);
  read_on(self);
}

void
pol_reader_stop(PolReader *self)
{
  g_queue_clear_full(&self->waiting, (GDestroyNotify)pol_opening_free);
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  if (!self->host->is_closed)
    g_object_notify(G_OBJECT(self), "busy");
}

gboolean
pol_reader_is_busy(PolReader *self)
{
  return self->cancellable != NULL;
}

double
pol_reader_get_load_ms(PolReader *self)
{
  return self->load_ms;
}

static void
on_open_exercise(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  pol_reader_load_exercise(self, g_variant_get_string(parameter, NULL));
}

/* Reads a table of icebergs again. The parameter has its path, its kind and the distance in metres.
 */
static void
on_set_stand_off(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  PolDataSource given;
  PolOpening *opening;

  g_variant_get(parameter, "(^&ayud)", &given.path, &given.kind, &given.stand_off_m);
  opening = pol_opening_new((const char *[]){given.path, NULL}, &POL_WHOLE_WORLD);
  ((PolDataSource *)opening->unread->pdata[0])->kind = given.kind;
  ((PolDataSource *)opening->unread->pdata[0])->stand_off_m = given.stand_off_m;
  pol_reader_open(self, opening);
}

static void
on_cancel(GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (pol_reader_is_busy(self))
    pol_reader_stop(self);
  else
    pol_scheduler_cancel(POL_READER(self)->host->scheduler);
}

static void
update_actions(PolReader *self)
{
  pol_host_enable(self->host, "cancel",
                  pol_host_is_ready(self->host) &&
                      (pol_reader_is_busy(self) ||
                       pol_scheduler_get_state(self->host->scheduler) == POL_PLAN_WORKING));
}

static void
pol_reader_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
  g_value_set_boolean(value, pol_reader_is_busy(POL_READER(object)));
}

static void
pol_reader_finalize(GObject *object)
{
  g_clear_pointer(&POL_READER(object)->asking, pol_opening_free);
  g_clear_pointer(&POL_READER(object)->unreadable, pol_source_unref);
  G_OBJECT_CLASS(pol_reader_parent_class)->finalize(object);
}

static void
pol_reader_class_init(PolReaderClass *klass)
{
  G_OBJECT_CLASS(klass)->get_property = pol_reader_get_property;
  G_OBJECT_CLASS(klass)->finalize = pol_reader_finalize;
  g_object_class_install_property(
      G_OBJECT_CLASS(klass), 1, g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE));
}

static void
pol_reader_init(PolReader *self)
{
}

PolReader *
pol_reader_new(PolHost *host)
{
  static const GActionEntry entries[] = {{"open-exercise", on_open_exercise, "s"},
                                         {"set-stand-off", on_set_stand_off, "(ayud)"},
                                         {"cancel", on_cancel},
                                         {NULL}};
  PolReader *self = g_object_new(POL_TYPE_READER, NULL);

  self->host = host;
  pol_host_add_actions(host, entries, self);
  g_signal_connect_swapped(host->document, "changed", G_CALLBACK(read_on), self);
  g_signal_connect_swapped(host->scheduler, "changed", G_CALLBACK(update_actions), self);
  g_signal_connect(self, "notify::busy", G_CALLBACK(update_actions), NULL);
  return self;
}
