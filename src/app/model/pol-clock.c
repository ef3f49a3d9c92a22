#include "app/model/pol-clock.h"

#include "app/widgets/pol-object.h"
#include <math.h>

/* What is followed. */
typedef struct {
  PolPassage *passage;
  PolTimeline *timeline;
  PolTime start;
} Subject;

typedef struct {
  Subject subject;
  guint epoch;
  PolSea *sea;
  PolWaters *waters;
} Moment;

struct _PolClock {
  GObject parent_instance;
  Subject plan;
  Subject guest; /* comes first, if it has a passage */
  double time_s;
  Moment *shown;
  GTask *task; /* makes the next; no other's answer is wanted */
};

G_DEFINE_FINAL_TYPE(PolClock, pol_clock, G_TYPE_OBJECT)

static guint ticked_signal;
static guint changed_signal;

static gboolean catch_up(PolClock *self);

static void
subject_set(Subject *subject, Subject to)
{
  if (to.passage != NULL)
    pol_passage_ref(to.passage);
  if (to.timeline != NULL)
    pol_timeline_ref(to.timeline);
  g_clear_pointer(&subject->passage, pol_passage_unref);
  g_clear_pointer(&subject->timeline, pol_timeline_unref);
  *subject = to;
}

static gboolean
subject_equal(const Subject *a, const Subject *b)
{
  return a->passage == b->passage && a->timeline == b->timeline && a->start == b->start;
}

static void
moment_clear(gpointer data)
{
  Moment *moment = data;

  subject_set(&moment->subject, (Subject){0});
  g_clear_pointer(&moment->sea, pol_sea_unref);
  g_clear_pointer(&moment->waters, pol_waters_unref);
}

static void
moment_unref(gpointer moment)
{
  g_atomic_rc_box_release_full(moment, moment_clear);
}

static const Subject *
get_subject(PolClock *self)
{
  return self->guest.passage != NULL ? &self->guest : &self->plan;
}

static guint
find_epoch(PolClock *self)
{
  const Subject *subject = get_subject(self);

  return subject->timeline != NULL
             ? pol_timeline_find(subject->timeline, subject->start + (PolTime)self->time_s)
             : 0;
}

static void
make_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Moment *moment = data;
  const PolPassage *passage = moment->subject.passage;
  PolTimeline *timeline = moment->subject.timeline;
  gboolean has_waters = passage != NULL && passage->waters != NULL;

  if (has_waters &&
      (timeline == NULL || moment->epoch == pol_timeline_find(timeline, passage->depart))) {
    moment->sea = pol_sea_ref(passage->sea);
    moment->waters = pol_waters_ref(pol_passage_get_chart(passage));
  } else {
    g_autoptr(PolHeldSeas) seas = pol_held_seas_new(timeline);

    moment->sea = pol_sea_ref(pol_held_seas_get(seas, moment->epoch));
    if (has_waters)
      moment->waters = pol_passage_new_waters_at(
          passage, (double)(pol_timeline_get_start(timeline, moment->epoch) - passage->depart));
  }
  g_task_return_boolean(task, TRUE);
}

static void
on_made(GObject *source, GAsyncResult *result, gpointer data)
{
  PolClock *self = POL_CLOCK(source);

  if (G_TASK(result) != self->task)
    return;
  g_clear_pointer(&self->shown, moment_unref);
  self->shown = g_atomic_rc_box_acquire(g_task_get_task_data(self->task));
  g_clear_object(&self->task);
  catch_up(self);
  g_signal_emit(self, changed_signal, 0);
}

/* A worker that is running is left to finish, or a moving slider would starve them all. Returns
 * whether what was shown has gone. */
static gboolean
catch_up(PolClock *self)
{
  const Subject *subject = get_subject(self);
  gboolean has_other_sea =
      subject == &self->guest && subject->passage->sea != NULL && subject->passage->waters != NULL;

  self->time_s = CLAMP(self->time_s, 0, pol_clock_get_span_s(self));
  if (subject->timeline == NULL && !has_other_sea) {
    gboolean was_shown = self->shown != NULL;

    g_clear_pointer(&self->shown, moment_unref);
    return was_shown;
  }
  if (self->task != NULL || (self->shown != NULL && self->shown->epoch == find_epoch(self) &&
                             subject_equal(&self->shown->subject, subject)))
    return FALSE;

  Moment *moment = g_atomic_rc_box_new0(Moment);

  subject_set(&moment->subject, *subject);
  moment->epoch = find_epoch(self);
  self->task = g_task_new(self, NULL, on_made, NULL);
  g_task_set_task_data(self->task, moment, moment_unref);
  g_task_run_in_thread(self->task, make_in_thread);
  return FALSE;
}

static void
forget(PolClock *self)
{
  g_clear_object(&self->task);
  subject_set(&self->plan, (Subject){0});
  subject_set(&self->guest, (Subject){0});
  g_clear_pointer(&self->shown, moment_unref);
  self->time_s = 0;
}

static void
pol_clock_dispose(GObject *object)
{
  forget(POL_CLOCK(object));
  G_OBJECT_CLASS(pol_clock_parent_class)->dispose(object);
}

static void
pol_clock_class_init(PolClockClass *klass)
{
  G_OBJECT_CLASS(klass)->dispose = pol_clock_dispose;
  ticked_signal = pol_signal_new(klass, "ticked");
  changed_signal = pol_signal_new(klass, "changed");
}

static void
pol_clock_init(PolClock *self)
{
}

PolClock *
pol_clock_new(void)
{
  return g_object_new(POL_TYPE_CLOCK, NULL);
}

void
pol_clock_follow(PolClock *self, PolPassage *passage, PolTimeline *timeline, PolTime start)
{
  Subject plan = {passage, timeline, start};

  if (timeline != NULL && pol_timeline_has_ended(timeline, start))
    plan.timeline = NULL;
  if (subject_equal(&plan, &self->plan))
    return;
  subject_set(&self->plan, plan);
  g_clear_object(&self->task);
  catch_up(self);
  g_signal_emit(self, ticked_signal, 0);
}

void
pol_clock_reset(PolClock *self)
{
  forget(self);
  g_signal_emit(self, ticked_signal, 0);
}

void
pol_clock_set_guest(PolClock *self, PolPassage *guest)
{
  if (guest == self->guest.passage)
    return;
  subject_set(&self->guest,
              guest != NULL ? (Subject){guest, guest->timeline, guest->depart} : (Subject){0});
  g_clear_object(&self->task);
  if (catch_up(self))
    g_signal_emit(self, changed_signal, 0);
  g_signal_emit(self, ticked_signal, 0);
}

gboolean
pol_clock_has_guest(PolClock *self)
{
  return self->guest.passage != NULL;
}

PolTime
pol_clock_get_start(PolClock *self)
{
  return get_subject(self)->start;
}

double
pol_clock_get_span_s(PolClock *self)
{
  const Subject *subject = get_subject(self);
  const PolTimeline *timeline = subject->timeline;

  if (pol_clock_get_passage(self) != NULL)
    return (double)(pol_passage_get_arrival(subject->passage) - subject->start);
  if (timeline == NULL)
    return 0;
  return (double)(pol_timeline_get_last_date(timeline) - subject->start);
}

double
pol_clock_get_time_s(PolClock *self)
{
  return self->time_s;
}

void
pol_clock_set_time_s(PolClock *self, double time_s)
{
  if (time_s == self->time_s)
    return;
  self->time_s = time_s;
  catch_up(self);
  g_signal_emit(self, ticked_signal, 0);
}

double
pol_clock_find_change_s(PolClock *self, gboolean forwards)
{
  const Subject *subject = get_subject(self);
  guint n_epochs = subject->timeline != NULL ? pol_timeline_get_n_epochs(subject->timeline) : 0;
  double before_s = 0, after_s = pol_clock_get_span_s(self);

  /* The first epoch has no beginning. */
  for (guint epoch = 1; epoch < n_epochs; epoch++) {
    double change_s = (double)(pol_timeline_get_start(subject->timeline, epoch) - subject->start);

    if (change_s < self->time_s)
      before_s = fmax(before_s, change_s);
    else if (change_s > self->time_s)
      after_s = fmin(after_s, change_s);
  }
  return forwards ? after_s : before_s;
}

PolPassage *
pol_clock_get_passage(PolClock *self)
{
  PolPassage *passage = get_subject(self)->passage;

  if (passage == NULL || passage->legs->len == 0)
    return NULL;
  return passage->refusal == NULL || passage->refusal->reason == POL_CLOSED_LATE ? passage : NULL;
}

PolTimeline *
pol_clock_get_timeline(PolClock *self)
{
  return get_subject(self)->timeline;
}

PolSea *
pol_clock_get_sea(PolClock *self)
{
  return self->shown != NULL ? self->shown->sea : NULL;
}

PolWaters *
pol_clock_get_waters(PolClock *self)
{
  return self->shown != NULL ? self->shown->waters : NULL;
}

gboolean
pol_clock_is_busy(PolClock *self)
{
  return self->task != NULL;
}
