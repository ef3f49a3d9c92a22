#include "study/pol-matrix.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "study/pol-pairs.h"

/* Each report copies the table, so there are no more of them than this. */
#define MAX_REPORTS 50

/* Pairs finish in any order. Each has a study of one row, with its own notes, and the whole is put
 * together from those, so that it does not depend on that order. */
typedef struct {
  PolStudy *study;
  const PolStudyOptions *options;
  const PolRequest *request;
  const GArray *links;
  GMutex lock; /* over what follows, and the study's rows and notes */
  PolStudy **parts;
  guint n_done;
} Matrix;

/* Sets which waypoints are in @list. */
static gboolean
mark_places(const PolRequest *request, const GArray *list, gboolean *marks, GError **error)
{
  for (guint i = 0; i < (list != NULL ? list : request->waypoints)->len; i++) {
    guint waypoint = list != NULL ? g_array_index(list, guint, i) : i;

    if (waypoint >= request->waypoints->len) {
      g_set_error(error, POL_ERROR, POL_ERROR_INVALID, _("There is no waypoint %u."), waypoint + 1);
      return FALSE;
    }
    marks[waypoint] = TRUE;
  }
  return TRUE;
}

static GArray *
list_links(const PolRequest *request, const PolMatrixPlaces *places, GError **error)
{
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(PolLink));
  gboolean is_source[POL_MAX_PLACES] = {0};
  gboolean is_destination[POL_MAX_PLACES] = {0};
  guint n = request->waypoints->len;

  if (n > POL_MAX_PLACES) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("A matrix takes at most %d waypoints, and there are %u."), POL_MAX_PLACES, n);
    return NULL;
  }
  if (!mark_places(request, places->sources, is_source, error) ||
      !mark_places(request, places->destinations, is_destination, error))
    return NULL;
  for (guint from = 0; from < n; from++)
    for (guint to = 0; to < n; to++)
      if (from != to && is_source[from] && is_destination[to])
        g_array_append_vals(links, &(PolLink){from, to}, 1);
  if (links->len == 0) {
    g_set_error(error, POL_ERROR, POL_ERROR_INVALID,
                _("A matrix needs a source, and a destination other than that."));
    return NULL;
  }
  return g_steal_pointer(&links);
}

static PolStudy *
new_study(const PolStudyOptions *options)
{
  PolStudy *study = pol_study_new("matrix", options);

  pol_study_add_column(study, "from", _("From"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "to", _("To"), POL_MEASURE_TEXT);
  pol_study_add_column(study, "from_index", _("From No."), POL_MEASURE_COUNT);
  pol_study_add_column(study, "to_index", _("To No."), POL_MEASURE_COUNT);
  pol_study_add_cost_columns(study);
  pol_study_add_column(study, "wait", _("Waiting"), POL_MEASURE_TIME);
  pol_study_add_column(study, "worst_ice", _("Worst Ice"), POL_MEASURE_PERCENT);
  return study;
}

static gboolean
has_elevated_risk(const PolPassage *passage)
{
  for (guint i = 0; i < passage->legs->len; i++)
    if (g_array_index(passage->legs, PolLeg, i).least_rio < 0)
      return TRUE;
  return FALSE;
}

/* Most warnings hold for nearly every row, and as cautions would bury the few that matter. */
static void
take_warnings(PolStudy *part, PolStudyRow *row, const PolPassage *passage)
{
  pol_study_note_assumptions(part, passage);
  for (guint i = 0; i < passage->warnings->len; i++) {
    const PolWarning *warning = &g_array_index(passage->warnings, PolWarning, i);

    if (warning->kind == POL_WARNING_MOVED)
      pol_study_note(part, "%s", warning->text);
    if (warning->kind == POL_WARNING_RISK && row->caution == NULL && has_elevated_risk(passage))
      row->caution = g_strdup(warning->text);
  }
}

static void
gather(Matrix *matrix)
{
  PolStudy *study = matrix->study;

  g_ptr_array_set_size(study->rows, 0);
  g_ptr_array_set_size(study->notes, 0);
  pol_study_note_basis(study, matrix->request);
  pol_study_note(study, "%s",
                 _("Every passage leaves at the same time. Stays, deadlines and the settings of "
                   "sections play no part."));
  for (guint i = 0; i < matrix->links->len; i++) {
    const PolStudy *part = matrix->parts[i];

    if (part == NULL)
      continue;
    g_ptr_array_add(study->rows, pol_study_row_ref(part->rows->pdata[0]));
    for (guint k = 0; k < part->notes->len; k++)
      pol_study_note(study, "%s", (const char *)part->notes->pdata[k]);
  }
}

static void
add_pair(guint index, PolPassage *passage, gpointer data)
{
  Matrix *matrix = data;
  const PolStudy *study = matrix->study;
  PolLink link = g_array_index(matrix->links, PolLink, index);
  PolStudy *part = pol_study_new(study->id, NULL);
  PolStudyRow *row = pol_study_row_new(study);
  guint n = matrix->links->len;

  pol_study_set_text(study, row, "from", pol_passage_get_stop(passage, 0)->name);
  pol_study_set_text(study, row, "to", pol_passage_get_stop(passage, 1)->name);
  pol_study_set_number(study, row, "from_index", link.from + 1);
  pol_study_set_number(study, row, "to_index", link.to + 1);
  pol_study_set_passage(study, row, passage, matrix->options->keep_passages);
  take_warnings(part, row, passage);
  g_ptr_array_add(part->rows, row);

  g_mutex_lock(&matrix->lock);
  matrix->parts[index] = part;
  if (++matrix->n_done == n || matrix->n_done % (1 + n / MAX_REPORTS) == 0) {
    gather(matrix);
    pol_study_report(study, matrix->options, matrix->n_done, n);
  }
  g_mutex_unlock(&matrix->lock);
}

PolStudy *
pol_study_matrix(const PolRequest *request, const PolMatrixPlaces *places,
                 const PolStudyOptions *options, GError **error)
{
  static const PolStudyOptions no_options;
  g_autoptr(PolRequest) plain = pol_pairs_new_request(request);
  g_autoptr(PolStudy) study = new_study(options);
  g_autoptr(GArray) links = NULL;
  Matrix matrix = {study, options != NULL ? options : &no_options, plain};
  gboolean planned;

  if (!pol_request_validate(plain, error) || !pol_prices_validate(&study->prices, error))
    return NULL;
  matrix.links = links = list_links(plain, places != NULL ? places : &(PolMatrixPlaces){0}, error);
  if (links == NULL)
    return NULL;
  matrix.parts = g_new0(PolStudy *, links->len);
  g_mutex_init(&matrix.lock);
  pol_study_report(study, options, 0, links->len);
  planned = pol_pairs_plan(plain, links,
                           &(PolPairsOptions){FALSE, matrix.options->timeline,
                                              matrix.options->cancellable, add_pair, &matrix},
                           error);
  g_mutex_clear(&matrix.lock);
  for (guint i = 0; i < links->len; i++)
    g_clear_pointer(&matrix.parts[i], pol_study_unref);
  g_free(matrix.parts);
  return planned ? g_steal_pointer(&study) : NULL;
}
