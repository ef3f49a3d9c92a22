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

static const char *
quantity_id(PolQuantity quantity)
{
  switch (quantity) {
  case POL_QUANTITY_ICE:
    return "ice_pct";
  case POL_QUANTITY_CURRENT_EAST:
    return "current_east_mps";
  case POL_QUANTITY_CURRENT_NORTH:
    return "current_north_mps";
  }
  g_return_val_if_reached(NULL);
}

static void
add_source(PolJsonWriter *json, const char *name, const char *quantity, PolTime first, PolTime last,
           gboolean synthetic)
{
  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "name", name);
  pol_json_add_string(json, "quantity", quantity);
  pol_json_add_time(json, "first_time", first);
  pol_json_add_time(json, "last_time", last);
  pol_json_add_boolean(json, "synthetic", synthetic);
  pol_json_close(json);
}

void
pol_sources_add_to_json(PolJsonWriter *json, const PolRequest *request)
{
  const PolGivenMesh *given = request->mesh;

  pol_json_open_array(json, "sources");
  if (given != NULL)
    add_source(json, given->name, "mesh", given->first, given->last, given->synthetic);
  for (guint i = 0; given == NULL && i < pol_dataset_get_n_layers(request->data); i++) {
    const PolLayer *layer = pol_dataset_get_layer(request->data, i);

    add_source(json, pol_layer_get_name(layer), quantity_id(pol_layer_get_quantity(layer)),
               pol_layer_get_first_time(layer), pol_layer_get_last_time(layer),
               pol_layer_is_synthetic(layer));
  }
  pol_json_close(json);
}
