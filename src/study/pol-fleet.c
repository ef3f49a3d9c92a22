#include "study/pol-fleet.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"

#define STEPS_PER_SHIP 100

typedef struct {
  const PolStudyOptions *options;
  PolStudy *joined; /* NULL until the columns are known */
  const char *ship;
  guint n_done;
  guint n_ships;
} Fleet;

static void
join(Fleet *fleet, const PolStudy *part)
{
  if (fleet->joined == NULL) {
    fleet->joined = pol_study_new(part->id, fleet->options);
    pol_study_add_column(fleet->joined, "ship", _("Ship"), POL_MEASURE_TEXT);
    for (guint i = 0; i < part->columns->len; i++) {
      const PolStudyColumn *column = part->columns->pdata[i];

      pol_study_add_column(fleet->joined, column->id, column->title, column->measure);
    }
  }
  for (guint i = 0; i < part->rows->len; i++) {
    PolStudyRow *row = pol_study_row_copy(part->rows->pdata[i]);

    g_array_prepend_vals(row->values, &(PolStudyValue){NAN, g_strdup(fleet->ship)}, 1);
    g_ptr_array_add(fleet->joined->rows, row);
  }
}

static void
pass_on(PolStudy *so_far, guint done, guint total, gpointer data)
{
  Fleet *fleet = data;

  join(fleet, so_far);
  pol_study_report(fleet->joined, fleet->options,
                   STEPS_PER_SHIP * fleet->n_done + STEPS_PER_SHIP * done / MAX(total, 1),
                   STEPS_PER_SHIP * fleet->n_ships);
  g_ptr_array_set_size(fleet->joined->rows, (int)(fleet->joined->rows->len - so_far->rows->len));
}

PolStudy *
pol_study_for_fleet(const PolRequest *request, const GArray *others, PolStudyMaker make,
                    gpointer data, const PolStudyOptions *options, GError **error)
{
  Fleet fleet = {options, .n_ships = others != NULL ? others->len + 1 : 1};
  PolStudyOptions own = options != NULL ? *options : (PolStudyOptions){0};

  if (fleet.n_ships == 1)
    return make(request, options, data, error);
  if (request->mesh != NULL && request->mesh->waters != NULL) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Ships cannot be compared on a mesh that has its own speeds."));
    return NULL;
  }
  own.progress = own.progress != NULL ? pass_on : NULL;
  own.progress_data = &fleet;
  for (; fleet.n_done < fleet.n_ships; fleet.n_done++) {
    PolRequest changed = *request;
    g_autoptr(PolRequest) hers = NULL;
    g_autoptr(PolStudy) part = NULL;

    changed.ship =
        fleet.n_done > 0 ? g_array_index(others, PolShip, fleet.n_done - 1) : request->ship;
    changed.ship.risk = request->ship.risk;
    hers = pol_request_copy(&changed);
    fleet.ship = hers->ship.name;
    part = make(hers, &own, data, error);
    if (part == NULL) {
      g_clear_pointer(&fleet.joined, pol_study_unref);
      return NULL;
    }
    join(&fleet, part);
    pol_study_take_notes(fleet.joined, part);
  }
  return fleet.joined;
}
