#include "app/window/pol-heading.h"

#include <glib/gi18n-lib.h>

#include "app/chart/pol-framing.h"
#include "render/pol-age.h"
#include "render/pol-render.h"
#include "workspace/pol-plan-bundle.h"

static char *
name_passage(PolDocument *document)
{
  guint n = pol_document_get_n_waypoints(document);
  const char *from = n >= 2 ? pol_document_get_waypoint(document, 0)->name : NULL;
  const char *to = n >= 2 ? pol_document_get_waypoint(document, n - 1)->name : NULL;

  if (from == NULL || to == NULL || *from == '\0' || *to == '\0')
    return g_strdup(_("Polynya"));
  /* Translators: the names of the first waypoint and the last. */
  return g_strdup_printf(_("%s to %s"), from, to);
}

static char *
name_layers(const PolDataset *data)
{
  GString *names = g_string_new(NULL);

  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++)
    if (pol_layer_get_quantity(pol_dataset_get_layer(data, i)) == POL_QUANTITY_ICE)
      g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                             pol_layer_get_name(pol_dataset_get_layer(data, i)));
  return g_string_free(names, FALSE);
}

/* Which ice is on the chart, and of which days. */
static char *
describe_ice(const PolSea *sea)
{
  if (sea == NULL)
    return g_strdup("");

  g_autofree char *names = name_layers(pol_sea_get_dataset(sea));
  PolSeaDates dates = pol_sea_get_dates(sea);

  if (dates.n_grids == 0)
    return g_strdup(_("No ice data"));
  if (dates.first == POL_TIME_NONE)
    return g_strdup_printf(_("Undated ice · %s"), names);

  g_autofree char *first = pol_time_format_date(dates.first);
  g_autofree char *last = pol_time_format_date(dates.last);

  if (g_str_equal(first, last))
    return g_strdup_printf(_("Ice of %s · %s"), first, names);
  return g_strdup_printf(_("Mean ice of %s to %s · %s"), first, last, names);
}

/* NULL unless some of the plan's data is lost. */
static const char *
describe_loss(PolHost *self)
{
  const PolAttachments *attachments = pol_document_get_attachments(self->document);

  if (!pol_attachments_have_lost_data(attachments))
    return NULL;
  if (attachments->saved_route == NULL)
    return _("Data of this plan is missing or has changed. No route is planned without it.");
  if (pol_plan_bundle_route_answers(attachments, pol_document_get_request(self->document)))
    return _("Data of this plan is missing or has changed, and is not on the chart. The route is "
             "shown as it was saved.");
  return _("Data of this plan is missing or has changed. The route is shown as it was saved, and "
           "does not follow your edits.");
}

/* It speaks of the ice on the chart, which for a moment may be older than the document's. */
static void
update_banner(PolHost *self, const PolScene *scene)
{
  const PolRequest *request = pol_document_get_request(self->document);
  const PolDataset *data = scene->sea != NULL ? pol_sea_get_dataset(scene->sea) : request->data;
  const PolGivenMesh *given = scene->given;
  g_autofree char *age = pol_age_flag_ice(scene, pol_age_get_now());
  const char *loss = describe_loss(self);
  gboolean is_missed = FALSE;
  const char *text = NULL;

  if (loss != NULL)
    text = loss;
  else if (given != NULL ? given->synthetic : pol_dataset_is_synthetic(data))
    text = _("Synthetic ice, for training. Not for navigation.");
  else if (given != NULL && (is_missed = pol_framing_misses_ice(request)))
    text = _("The waypoints lie outside this mesh.");
  else if (given != NULL && !given->has_ice && given->waters != NULL)
    text = _("This mesh has no ice data. Its speeds are taken as they are.");
  else if (given != NULL ? !given->has_ice : !pol_dataset_has(data, POL_QUANTITY_ICE))
    text = _("No ice data. Routes are planned as if there were no ice.");
  else if ((is_missed = pol_framing_misses_ice(request)))
    text = _("The waypoints lie outside this ice data.");
  else
    text = age;
  gtk_label_set_text(pol_host_find(self, "banner_text"), text != NULL ? text : "");
  gtk_widget_set_visible(pol_host_find(self, "banner"), text != NULL);
  gtk_widget_set_visible(pol_host_find(self, "banner_fetch"),
                         given == NULL && loss == NULL && !is_missed);
  gtk_widget_set_visible(pol_host_find(self, "banner_find"), loss != NULL);
  gtk_widget_set_visible(pol_host_find(self, "banner_afresh"), is_missed);
}

void
pol_heading_update(PolHost *self, PolSaver *saver)
{
  PolScene scene = pol_scheduler_get_scene(self->scheduler, 0);
  g_autofree char *title =
      pol_saver_get_path(saver) != NULL ? pol_saver_dup_name(saver) : name_passage(self->document);
  g_autofree char *marked = g_strconcat(pol_saver_has_unsaved_work(saver) ? "• " : "", title, NULL);
  g_autofree char *subtitle =
      scene.given != NULL ? pol_describe_given_mesh(scene.given) : describe_ice(scene.sea);

  gtk_window_set_title(self->window, title);
  adw_window_title_set_title(pol_host_find(self, "title"), marked);
  adw_window_title_set_subtitle(pol_host_find(self, "title"), subtitle);
  /* A banner must not come between the pointer and what it drags. */
  if (!pol_document_is_dragging(self->document))
    update_banner(self, &scene);
}
