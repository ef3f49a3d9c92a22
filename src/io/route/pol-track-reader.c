/* Timed tracks, from GPX, a table or a log of NMEA 0183. */
#include <glib/gi18n-lib.h>

#include "base/pol-error.h"
#include "io/route/pol-route-codecs.h"
#include "io/route/pol-route-headings.h"
#include "io/route/pol-track.h"
#include "io/text/pol-text-stream.h"
#include "nmea/pol-nmea.h"

static gboolean
refuse(const char *text, GError **error)
{
  g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE, text);
  return FALSE;
}

static gboolean
add_fix(GArray *fixes, const char *time, PolPosition position, GError **error)
{
  PolTrackFix fix = {0, position};

  if (time == NULL || *time == '\0')
    return refuse(_("This point has no time. A track needs one at every point."), error);
  if (!(fabs(position.lat_deg) <= 90 && fabs(position.lon_deg) <= 360))
    return refuse(_("This point has no position on the Earth."), error);
  if (!pol_time_parse(time, &fix.time, error))
    return FALSE;
  g_array_append_val(fixes, fix);
  return TRUE;
}

static gboolean
read_segment(const xmlNode *segment, GArray *fixes, GError **error)
{
  for (const xmlNode *point = pol_xml_child(segment, "trkpt"); point != NULL;
       point = pol_xml_next(point, "trkpt")) {
    g_autofree char *time = pol_xml_dup_text(point, "time");
    PolPosition position = {pol_xml_get_number(point, "lat"), pol_xml_get_number(point, "lon")};

    if (!add_fix(fixes, time, position, error)) {
      g_prefix_error(error, _("Line %u: "), (guint)xmlGetLineNo(point));
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
read_gpx(const char *text, GArray *fixes, GError **error)
{
  gboolean guessed = FALSE;
  g_autoptr(xmlDoc) document = pol_xml_parse(text, &guessed, error);

  if (document == NULL)
    return FALSE;
  for (const xmlNode *track = pol_xml_child(xmlDocGetRootElement(document), "trk"); track != NULL;
       track = pol_xml_next(track, "trk"))
    for (const xmlNode *segment = pol_xml_child(track, "trkseg"); segment != NULL;
         segment = pol_xml_next(segment, "trkseg"))
      if (!read_segment(segment, fixes, error))
        return FALSE;
  return TRUE;
}

/* Fixes that come before the first sentence with a date are passed over. */
static void
read_nmea(const char *text, GArray *fixes)
{
  const PolTime gps_epoch = pol_time_from_date(1980, 1, 6);
  PolNmea nmea;
  PolFix fix;

  pol_nmea_init(&nmea);
  /* Its clock is made to tick once a line, so a fix is current only on its own. */
  for (gint64 now_us = 2; *text != '\0'; now_us += 2) {
    gsize length = strcspn(text, "\n");

    pol_nmea_feed(&nmea, text, length, now_us, 0);
    pol_nmea_feed(&nmea, "\n", 1, now_us, 0);
    if (pol_nmea_get_fix(&nmea, now_us, 1, &fix) == POL_FIX_CURRENT && fix.time >= gps_epoch)
      g_array_append_vals(fixes, &(PolTrackFix){fix.time, fix.position}, 1);
    text += length + (text[length] != '\0');
  }
}

static guint
find_heading(const GPtrArray *header, const char *pattern)
{
  for (guint i = 0; i < header->len; i++) {
    g_autofree char *words = pol_heading_simplify(header->pdata[i]);

    if (g_regex_match_simple(pattern, words, 0, 0))
      return i;
  }
  return POL_NONE;
}

static const char *
get_cell(const GPtrArray *row, guint column)
{
  return column < row->len ? row->pdata[column] : "";
}

/* The time is in one column, or in two; @date is POL_NONE for one. */
static gboolean
read_row(const GPtrArray *row, const PolLayout *layout, guint date, guint clock, GArray *fixes,
         GError **error)
{
  g_autofree char *cell = g_strjoin(" ", get_cell(row, date), get_cell(row, clock), NULL);
  g_autofree char *time = pol_layout_complete_time(
      layout, POL_ROLE_DEPART, *get_cell(row, clock) != '\0' ? g_strstrip(cell) : "", error);
  PolPosition position;

  return time != NULL && pol_layout_read_position(layout, row, &position, error) &&
         add_fix(fixes, time, position, error);
}

static gboolean
read_table(PolCursor *cursor, const GPtrArray *header, PolLayout *layout, GArray *fixes,
           GError **error)
{
  guint clock = find_heading(header, "^(date ?time|time|utc)");
  guint date = find_heading(header, "^date(?! ?time)");

  if (clock == POL_NONE) {
    clock = date;
    date = POL_NONE;
  }
  if (clock == POL_NONE)
    return refuse(_("The track has no times. It needs a column headed “Time”."), error);
  pol_layout_qualify(layout, POL_ROLE_DEPART, header->pdata[clock]);
  while (*cursor->at != '\0') {
    guint line = cursor->line;
    g_autoptr(GPtrArray) row = pol_table_read_row(cursor);

    if (row->len == 0 || *get_cell(row, 0) == '#')
      continue;
    if (!pol_table_check_row(row, header, cursor, line, error))
      return FALSE;
    if (!read_row(row, layout, date, clock, fixes, error)) {
      g_prefix_error(error, _("Line %u: "), line);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
parse(const char *text, GArray *fixes, GError **error)
{
  PolCursor cursor;
  PolLayout layout;
  g_autoptr(GPtrArray) header = NULL;

  if (text[strspn(text, " \t\n")] == '<')
    return read_gpx(text, fixes, error);
  header = pol_route_table_find_header(text, &cursor, &layout);
  if (header != NULL)
    return read_table(&cursor, header, &layout, fixes, error);
  read_nmea(text, fixes);
  return TRUE;
}

GArray *
pol_track_read(const char *path, GError **error)
{
  g_autoptr(GArray) fixes = g_array_new(FALSE, FALSE, sizeof(PolTrackFix));
  g_autoptr(GBufferedInputStream) stream = pol_text_stream_open(path, NULL, error);
  g_autofree char *name = g_filename_display_basename(path);
  gboolean guessed = FALSE;
  g_autofree char *text =
      stream != NULL ? pol_table_read_text(G_INPUT_STREAM(stream), &guessed, NULL, error) : NULL;

  if (text != NULL && parse(text, fixes, error) &&
      (fixes->len > 0 ||
       refuse(_("It holds no timed track. One is read from GPX, from NMEA with RMC sentences, or "
                "from a table with a time, a latitude and a longitude."),
              error)))
    return g_steal_pointer(&fixes);
  g_prefix_error(error, "%s: ", name);
  return NULL;
}
