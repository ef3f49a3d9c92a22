#include "app/data/pol-data-facts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "render/pol-age.h"
#include "render/pol-render.h"

typedef struct {
  PolTime first;
  PolTime last;
} Span;

/* A folder may hold several grids, and a vector is two layers that say the same. */
static void
add_line(char **text, const char *line)
{
  g_autofree char *before = *text;
  g_autofree char *valid = g_strstrip(g_utf8_make_valid(line, -1));

  if (*valid == '\0' || strstr(before, valid) != NULL)
    *text = g_steal_pointer(&before);
  else
    *text = g_strconcat(before, *before != '\0' ? "\n" : "", valid, NULL);
}

static void
add_time(Span *span, PolTime time)
{
  if (time != POL_TIME_NONE)
    *span =
        (Span){span->first != POL_TIME_NONE ? MIN(span->first, time) : time, MAX(span->last, time)};
}

static char *
format_degrees(double degrees, gboolean is_latitude)
{
  return pol_graticule_format(round(degrees * 6) / 6, is_latitude);
}

static void
add_coverage(PolDataFacts *facts, PolBox box)
{
  g_autofree char *south = format_degrees(box.south_deg, TRUE);
  g_autofree char *north = format_degrees(box.north_deg, TRUE);
  g_autofree char *west = format_degrees(pol_wrap_lon(box.west_deg), FALSE);
  g_autofree char *east = format_degrees(pol_wrap_lon(box.east_deg), FALSE);
  g_autofree char *text = box.east_deg - box.west_deg > 359.5
                              ? g_strdup_printf(_("%s to %s, all longitudes"), south, north)
                              : g_strdup_printf(_("%s to %s, %s to %s"), south, north, west, east);

  if (*facts->coverage == '\0')
    facts->box = box;
  add_line(&facts->coverage, text);
}

static void
add_layer(PolDataFacts *facts, Span *span, const PolLayer *layer, gboolean is_chart)
{
  const PolProvenance *read = pol_layer_get_provenance(layer);
  double pixel_m = pol_placement_get_resolution_m(pol_layer_get_placement(layer));
  g_autofree char *resolution = pixel_m < 1000 ? g_strdup_printf(_("%.0f m"), pixel_m)
                                               : g_strdup_printf(_("%.1f km"), pixel_m / 1000);
  /* Translators: a unit, and the name of a variable in a file. */
  g_autofree char *unit = *read->variable != '\0' && *read->unit != '\0'
                              ? g_strdup_printf(_("%s (%s)"), read->unit, read->variable)
                              : g_strdup(read->unit);
  /* What a reader gives for a file that it has read nothing of. */
  gboolean is_empty =
      read->windowed && pol_placement_get_n_pixels(pol_layer_get_placement(layer)) == 1;

  add_line(&facts->resolution, is_empty ? "" : resolution);
  add_line(&facts->unit, unit);
  add_line(&facts->notes, read->notes);
  if (is_chart)
    return;
  add_line(&facts->source, pol_layer_get_name(layer));
  add_line(&facts->product, read->product);
  if (is_empty)
    add_line(&facts->coverage, _("None so far"));
  else
    add_coverage(facts, pol_layer_get_coverage(layer));
  add_time(span, pol_layer_get_first_time(layer));
  add_time(span, pol_layer_get_last_time(layer));
  if (pol_layer_is_synthetic(layer))
    add_line(&facts->notes, _("Made up for training. Not for navigation."));
  if (read->windowed)
    add_line(&facts->notes, _("More is read when the waypoints leave this part of the file."));
}

static void
add_areas(PolDataFacts *facts, Span *span, const PolAreas *areas)
{
  guint n = pol_areas_get_n_features(areas);
  g_autofree char *count =
      g_strdup_printf(pol_areas_get_kind(areas) == POL_DATA_ICEBERGS
                          ? g_dngettext(GETTEXT_PACKAGE, "%u iceberg", "%u icebergs", n)
                      : pol_areas_get_kind(areas) == POL_DATA_OVERLAY
                          ? g_dngettext(GETTEXT_PACKAGE, "%u feature", "%u features", n)
                          : g_dngettext(GETTEXT_PACKAGE, "%u polygon", "%u polygons", n),
                      n);

  add_line(&facts->source, pol_areas_get_name(areas));
  add_line(&facts->product, pol_areas_get_path(areas) != NULL ? pol_areas_get_product(areas)
                                                              : _("Drawn on the chart"));
  if (pol_areas_get_kind(areas) != POL_DATA_PICTURE)
    add_line(&facts->contents, count);
  add_line(&facts->notes, pol_areas_get_notes(areas));
  add_coverage(facts, pol_areas_get_coverage(areas));
  add_time(span, pol_areas_get_time(areas));
}

static void
add_dates(PolDataFacts *facts, Span span, PolDataKind kind, gboolean is_synthetic, PolTime now)
{
  gboolean is_hourly = pol_data_kinds[kind].is_weather;
  char *(*format)(PolTime) = is_hourly ? pol_time_format_minute : pol_time_format_date;

  if (kind == POL_DATA_DEPTH || kind == POL_DATA_AVOID || kind == POL_DATA_COAST ||
      kind == POL_DATA_NEW_COAST || kind == POL_DATA_OVERLAY)
    return;
  if (span.first == POL_TIME_NONE) {
    add_line(&facts->date, _("Undated"));
    add_line(&facts->age, _("Unknown"));
    facts->is_old = !is_synthetic;
    return;
  }

  g_autofree char *first = format(span.first);
  g_autofree char *last = format(span.last);
  g_autofree char *both = g_strdup_printf(_("%s to %s"), first, last);
  g_autofree char *age = pol_age_describe(span.last, now);

  add_line(&facts->date, g_str_equal(first, last) ? first : both);
  add_line(&facts->age, is_synthetic ? "" : age);
  facts->is_old = !is_synthetic && kind != POL_DATA_ENC &&
                  now / POL_DAY_S - span.last / POL_DAY_S > POL_FRESH_DAYS;
}

PolDataFacts
pol_data_facts_gather(const PolSource *source, PolDataKind kind, PolTime now)
{
  const PolDataset *data = source->data;
  PolDataFacts facts = {g_strdup(""), g_strdup(""), g_strdup(""), g_strdup(""), g_strdup(""),
                        g_strdup(""), g_strdup(""), g_strdup(""), g_strdup("")};
  Span span = {POL_TIME_NONE, POL_TIME_NONE};

  facts.box = POL_WHOLE_WORLD;
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++)
    if (pol_areas_get_kind(pol_dataset_get_areas(data, i)) == kind)
      add_areas(&facts, &span, pol_dataset_get_areas(data, i));
  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++)
    if (pol_source_get_layer_kind(source, pol_dataset_get_layer(data, i)) == kind)
      add_layer(&facts, &span, pol_dataset_get_layer(data, i), kind == POL_DATA_CHART);
  add_dates(&facts, span, kind, pol_dataset_is_synthetic(data), now);
  return facts;
}

void
pol_data_facts_clear(PolDataFacts *facts)
{
  char **texts[] = {&facts->source,   &facts->product,    &facts->date,
                    &facts->age,      &facts->resolution, &facts->unit,
                    &facts->coverage, &facts->contents,   &facts->notes};

  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    g_clear_pointer(texts[i], g_free);
}
