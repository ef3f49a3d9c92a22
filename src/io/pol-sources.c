#include "io/pol-sources.h"

gboolean
pol_sources_have_ice(const PolRequest *request)
{
  return request->mesh != NULL ? request->mesh->has_ice
                               : pol_dataset_has(request->data, POL_QUANTITY_ICE);
}

const PolShip *
pol_sources_get_ship(const PolRequest *request)
{
  return request->mesh != NULL && request->mesh->waters != NULL
             ? pol_waters_get_ship(request->mesh->waters)
             : &request->ship;
}

const char *
pol_sources_name_quantity(PolQuantity quantity)
{
  static const char *const names[POL_N_QUANTITIES] = {
      [POL_QUANTITY_ICE] = "ice_pct",
      [POL_QUANTITY_CURRENT_EAST] = "current_east_mps",
      [POL_QUANTITY_CURRENT_NORTH] = "current_north_mps",
      [POL_QUANTITY_THICKNESS] = "thickness_m",
      [POL_QUANTITY_DEPTH] = "depth_m",
      [POL_QUANTITY_WIND_EAST] = "wind_east_mps",
      [POL_QUANTITY_WIND_NORTH] = "wind_north_mps",
      [POL_QUANTITY_WAVE_HEIGHT] = "wave_height_m",
  };

  return names[quantity];
}

typedef struct {
  const char *name;
  const char *quantity;
  PolTime first;
  PolTime last;
  gboolean synthetic;
  const char *product;
  const char *notes;
} Source;

static void
add_source(PolJsonWriter *json, const Source *source)
{
  g_auto(GStrv) notes = g_strsplit(source->notes, "\n", -1);

  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "name", source->name);
  pol_json_add_string(json, "quantity", source->quantity);
  pol_json_add_time(json, "first_time", source->first);
  pol_json_add_time(json, "last_time", source->last);
  pol_json_add_boolean(json, "synthetic", source->synthetic);
  pol_json_add_string(json, "product", *source->product != '\0' ? source->product : NULL);
  pol_json_open_array(json, "notes");
  for (guint i = 0; notes[i] != NULL; i++) {
    if (*notes[i] != '\0')
      pol_json_add_string(json, NULL, notes[i]);
  }
  pol_json_close(json);
  pol_json_close(json);
}

static void
add_dataset(PolJsonWriter *json, const PolDataset *data)
{
  static const char *const kinds[] = {
      [POL_AREAS_CHART] = "chart", [POL_AREAS_ICEBERGS] = "icebergs", [POL_AREAS_AVOID] = "avoid"};

  for (guint i = 0; i < pol_dataset_get_n_layers(data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(data, i);
    const PolProvenance *provenance = pol_layer_get_provenance(layer);

    add_source(json,
               &(Source){pol_layer_get_name(layer),
                         pol_sources_name_quantity(pol_layer_get_quantity(layer)),
                         pol_layer_get_first_time(layer), pol_layer_get_last_time(layer),
                         pol_layer_is_synthetic(layer), provenance->product, provenance->notes});
  }
  for (guint i = 0; i < pol_dataset_get_n_areas(data); i++) {
    const PolAreas *areas = pol_dataset_get_areas(data, i);
    PolTime time = pol_areas_get_time(areas);

    add_source(json,
               &(Source){pol_areas_get_name(areas), kinds[pol_areas_get_kind(areas)], time, time,
                         FALSE, pol_areas_get_product(areas), pol_areas_get_notes(areas)});
  }
}

void
pol_sources_add_to_json(PolJsonWriter *json, const PolRequest *request)
{
  const PolGivenMesh *given = request->mesh;

  pol_json_open_array(json, "sources");
  if (given != NULL)
    add_source(json,
               &(Source){given->name, "mesh", given->first, given->last, given->synthetic, "", ""});
  else
    add_dataset(json, request->data);
  pol_json_close(json);
}
