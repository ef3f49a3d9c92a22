#include "render/paper/pol-pdf.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "geo/pol-units.h"
#include "pol-config.h"
#include "render/paper/pol-close-ups.h"
#include "render/paper/pol-pdf-private.h"
#include "render/paper/pol-sheet.h"
#include "render/pol-age.h"
#include "voyage/check/pol-findings.h"
#include "voyage/report/pol-budget.h"
#include "voyage/report/pol-risk.h"

/* The size on paper of the pictures' pixels, which makes their small text about 7 points. */
#define PIXEL_PT 0.66
#define MIN_CHART_PT 300.0
#define CAPTION_PT 16.0
#define CLOSE_UP_PT 440.0
#define PROFILE_PT 250.0
#define HEADING_PT 36.0
#define WRITING_LINE_PT 22.0
#define APPROVAL_PT (4 * 34.0 + HEADING_PT)

static const PolPoint papers_pt[] = {
    [POL_PAPER_A4] = {841.89, 595.276}, [POL_PAPER_LETTER] = {792, 612}};

static char *
make_title(const PolPassage *passage, const PolPdfOptions *options)
{
  if (options->title != NULL && *options->title != '\0')
    return g_utf8_make_valid(options->title, -1);

  g_autofree char *title = pol_passage_dup_title(passage);

  return g_utf8_make_valid(title, -1);
}

static char *
make_notice(const PolPassage *passage, const GArray *findings)
{
  GString *notice =
      g_string_new(_("Polynya is a planning aid and no substitute for official charts."));

  if (pol_request_is_synthetic(passage->request))
    g_string_append_printf(notice, " %s", _("SYNTHETIC ICE: for training only."));
  if (pol_findings_count_dangers(findings) > 0)
    g_string_append_printf(notice, " %s", _("THIS ROUTE HAS DANGERS."));
  return g_string_free(notice, FALSE);
}

static void
add_totals(PolPages *pages, const PolPassage *passage, PolNotation notation)
{
  g_autofree char *distance = pol_notation_format_distance(notation, passage->total.distance_m, 1);
  g_autofree char *departure = pol_time_format_minute(passage->depart);
  g_autofree char *arrival = pol_time_format_minute(pol_passage_get_arrival(passage));
  double wait_s = pol_passage_get_wait_s(passage);
  g_autofree char *wait = pol_duration_format(wait_s);
  PolBudget budget = pol_passage_get_budget(passage);
  g_autofree char *duration = pol_duration_format(budget.elapsed_s);
  g_autofree char *parts = pol_budget_describe(&budget);
  g_autofree char *risk = pol_describe_co2_and_risk(passage);

  pol_pages_add_printf(pages, POL_TYPEFACE_STRONG,
                       _("Passage plan for %s · Depart %s UTC · Arrive %s UTC"),
                       pol_waters_get_ship(passage->waters)->name, departure, arrival);
  /* Translators: the last part gives the CO₂ and the RIO. */
  pol_pages_add_printf(pages, POL_TYPEFACE_BODY, _("%s · %s in all · %.1f t of fuel · %s"),
                       distance, duration, budget.fuel_kg / POL_TONNE_KG, risk);
  if (parts != NULL)
    pol_pages_add_text(pages, POL_TYPEFACE_BODY, parts);
  if (wait_s > 0)
    pol_pages_add_printf(
        pages, POL_TYPEFACE_STRONG,
        _("Of that she waits %s for better conditions. The table of legs says where."), wait);
}

static void
add_verdict(PolPages *pages, const PolPassage *passage, const GArray *findings)
{
  guint n_dangers = pol_findings_count_dangers(findings);

  if (n_dangers > 0) {
    g_autofree char *alert = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "DANGER: the route check found %u danger. See the findings.",
                    "DANGER: the route check found %u dangers. See the findings.", n_dangers),
        n_dangers);

    pol_pages_add_alert(pages, alert);
  }
  pol_pages_add_printf(pages, POL_TYPEFACE_BODY,
                       _("Dangers found in the data: %u · Other findings: %u · Warnings: %u"),
                       n_dangers, findings->len - n_dangers, passage->warnings->len);
  pol_pages_add_text(pages, POL_TYPEFACE_BODY, pol_findings_get_proviso(passage->request));
  for (guint i = 0; i < passage->warnings->len; i++) {
    const PolWarning *warning = &g_array_index(passage->warnings, PolWarning, i);

    /* Without ice, or inshore, a count of no dangers must not stand alone. */
    if (warning->kind == POL_WARNING_NO_ICE_DATA || warning->kind == POL_WARNING_COAST ||
        warning->kind == POL_WARNING_INSHORE)
      pol_pages_add_text(pages, POL_TYPEFACE_STRONG, warning->text);
  }
}

static void
add_chart(PolPages *pages, const PolPassage *passage, const GArray *findings)
{
  int height = (int)((pol_pages_need(pages, MIN_CHART_PT) - CAPTION_PT) / PIXEL_PT);
  int width = (int)(pol_pages_get_width(pages) / PIXEL_PT);
  cairo_t *cr = pol_pages_add_picture(pages, height * PIXEL_PT);

  cairo_scale(cr, PIXEL_PT, PIXEL_PT);
  pol_render_paper_chart(cr, passage, findings, NULL, width, height);
  cairo_destroy(cr);
  pol_pages_add_text(
      pages, POL_TYPEFACE_BODY,
      passage->timeline != NULL
          ? _("Waypoints are numbered as in the RTZ file, and crosses mark dangers. The ice is "
              "that at the departure, and changes as she sails.")
          : _("Waypoints are numbered as in the RTZ file, and crosses mark dangers."));
}

static void
add_close_ups(PolPages *pages, const PolStrips *strips, const GArray *findings)
{
  g_autoptr(GArray) close_ups = pol_close_ups_choose(strips);

  for (guint i = 0; i < close_ups->len; i++) {
    const PolCloseUp *close_up = &g_array_index(close_ups, PolCloseUp, i);
    cairo_t *cr;

    pol_pages_need(pages, CLOSE_UP_PT + HEADING_PT);
    pol_pages_add_text(pages, POL_TYPEFACE_HEADING, close_up->title);
    cr = pol_pages_add_picture(pages, CLOSE_UP_PT);
    cairo_scale(cr, PIXEL_PT, PIXEL_PT);
    pol_render_paper_chart(cr, strips->passage, findings, close_up->places,
                           (int)(pol_pages_get_width(pages) / PIXEL_PT),
                           (int)(CLOSE_UP_PT / PIXEL_PT));
    cairo_destroy(cr);
  }
}

static void
add_profile(PolPages *pages, const PolStrips *strips)
{
  PolStripsLook look = {(int)(pol_pages_get_width(pages) / PIXEL_PT), (int)(PROFILE_PT / PIXEL_PT),
                        0x000000, 0x900000};
  cairo_t *cr;

  pol_pages_need(pages, PROFILE_PT + HEADING_PT);
  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Profile"));
  cr = pol_pages_add_picture(pages, PROFILE_PT);
  cairo_scale(cr, PIXEL_PT, PIXEL_PT);
  pol_strips_draw(cr, strips, &look);
  cairo_destroy(cr);
}

static void
add_findings(PolPages *pages, const GArray *findings)
{
  const PolColumn columns[] = {{_("Level"), 1}, {_("Finding"), 13}};

  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Findings of the route check"));
  if (findings->len == 0) {
    pol_pages_add_text(pages, POL_TYPEFACE_BODY, _("The check found nothing in the data."));
    return;
  }
  pol_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
  for (guint i = 0; i < findings->len; i++) {
    const PolFinding *finding = &g_array_index(findings, PolFinding, i);
    gboolean is_danger = finding->kind == POL_FINDING_CLOSED;

    pol_pages_add_row(pages, is_danger ? POL_TYPEFACE_STRONG : POL_TYPEFACE_BODY,
                      (const char *[]){is_danger ? _("DANGER") : _("Caution"), finding->text});
  }
  pol_pages_end_table(pages);
}

static void
add_warnings(PolPages *pages, const GArray *warnings)
{
  if (warnings->len > 0)
    pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Warnings and assumptions"));
  for (guint i = 0; i < warnings->len; i++)
    pol_pages_add_printf(pages, POL_TYPEFACE_BODY, "• %s",
                         g_array_index(warnings, PolWarning, i).text);
}

/* With @text, which may be NULL, and room to add to it by hand. The last of it stays with the
 * @kept_pt that follow. */
static void
add_writing_room(PolPages *pages, const char *heading, const char *text, double kept_pt)
{
  gboolean is_typed = text != NULL && *text != '\0';
  int n_lines = is_typed ? 1 : 3;
  cairo_t *cr;

  pol_pages_need(pages, 4 * WRITING_LINE_PT + HEADING_PT + kept_pt);
  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, heading);
  if (is_typed) {
    const char *last = strrchr(text, '\n');
    g_autofree char *rest = last != NULL ? g_strndup(text, last - text) : NULL;

    if (rest != NULL)
      pol_pages_add_text(pages, POL_TYPEFACE_BODY, rest);
    pol_pages_need(pages, 3 * WRITING_LINE_PT + kept_pt);
    pol_pages_add_text(pages, POL_TYPEFACE_BODY, last != NULL ? last + 1 : text);
  }
  cr = pol_pages_add_picture(pages, n_lines * WRITING_LINE_PT);
  for (int i = 1; i <= n_lines; i++)
    cairo_rectangle(cr, 0, i * WRITING_LINE_PT, pol_pages_get_width(pages), 0.2);
  cairo_fill(cr);
  cairo_destroy(cr);
}

static void
add_approval(PolPages *pages)
{
  const PolColumn columns[] = {
      {_("Role"), 2}, {_("Name"), 3}, {_("Signature"), 3}, {_("Date and time (UTC)"), 2}};
  const char *roles[] = {_("Prepared by"), _("Checked by"), _("Approved by the master")};

  pol_pages_need(pages, APPROVAL_PT);
  pol_pages_add_text(pages, POL_TYPEFACE_HEADING, _("Approval"));
  pol_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
  for (guint i = 0; i < G_N_ELEMENTS(roles); i++) {
    g_autofree char *tall = g_strconcat("\n", roles[i], "\n", NULL);

    pol_pages_add_row(pages, POL_TYPEFACE_BODY, (const char *[]){tall, "", "", ""});
  }
  pol_pages_end_table(pages);
}

static PolPages *
lay_out(const PolStrips *strips, const GArray *findings, const PolPdfOptions *options)
{
  const PolPassage *passage = strips->passage;
  g_autofree char *title = make_title(passage, options);
  g_autofree char *notice = make_notice(passage, findings);
  g_autofree char *now = pol_time_format_minute(pol_age_get_now());
  /* Translators: a plan's title, a time and a version. */
  g_autofree char *foot =
      g_strdup_printf(_("%s · Printed %s UTC by Polynya %s"), title, now, POL_VERSION);
  PolPages *pages =
      pol_pages_new(papers_pt[options->paper].x, papers_pt[options->paper].y, foot, notice);

  pol_pages_add_text(pages, POL_TYPEFACE_TITLE, title);
  add_totals(pages, passage, options->notation);
  add_verdict(pages, passage, findings);
  add_chart(pages, passage, findings);
  add_findings(pages, findings);
  add_warnings(pages, passage->warnings);
  pol_pdf_add_schedule(pages, passage, options->notation);
  pol_pdf_add_legs(pages, strips, findings);
  add_close_ups(pages, strips, findings);
  add_profile(pages, strips);
  pol_pdf_add_ship(pages, passage);
  pol_pdf_add_data(pages, passage);
  add_writing_room(pages, _("Places of refuge"), options->refuges, 0);
  add_writing_room(pages, _("Contingencies"), options->contingencies, APPROVAL_PT);
  add_approval(pages);
  pol_pages_finish(pages);
  return pages;
}

PolPages *
pol_pdf_lay_out(const PolPassage *passage, const PolPdfOptions *options, GCancellable *cancellable,
                GError **error)
{
  if (passage->refusal != NULL || passage->waters == NULL || passage->legs->len == 0) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("There is no route to make a passage plan of."));
    return NULL;
  }

  g_autoptr(GArray) findings = pol_findings_list(passage, cancellable);

  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;

  g_autoptr(PolStrips) strips = pol_strips_new((PolPassage *)passage, options->notation);

  return lay_out(strips, findings, options);
}

GBytes *
pol_pdf_render(const PolPassage *passage, const PolPdfOptions *options, GCancellable *cancellable,
               GError **error)
{
  g_autoptr(PolPages) pages = pol_pdf_lay_out(passage, options, cancellable, error);

  if (pages == NULL)
    return NULL;

  g_autoptr(GByteArray) pdf = g_byte_array_new();
  g_autofree char *title = make_title(passage, options);
  PolPoint size = papers_pt[options->paper];
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(pol_append_bytes, pdf, size.x, size.y);
  cairo_t *cr = cairo_create(surface);
  cairo_status_t status;

  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Polynya " POL_VERSION);
  for (guint i = 0; i < pol_pages_count(pages); i++) {
    pol_pages_paint(pages, i, cr, size.x, size.y);
    cairo_show_page(cr);
  }
  status = cairo_status(cr);
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, POL_ERROR, POL_ERROR_FAULT, _("The passage plan could not be drawn: %s"),
                cairo_status_to_string(status));
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&pdf));
}
