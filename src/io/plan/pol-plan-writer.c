/* A plan as text. */
#include "field/synthetic/pol-synthetic-paint.h"
#include "io/plan/pol-plan-steps.h"
#include "io/plan/pol-ship-file.h"
#include "voyage/pol-canals.h"

/* A path may hold any bytes, and JSON only Unicode. */
#define PLAIN_IN_PATHS "/ !#$&'()*+,:;=@[]"

static void
write_position(PolJsonWriter *json, const char *key, PolPosition position)
{
  pol_json_add_exact_list(json, key, (double[]){position.lat_deg, position.lon_deg}, 2, 1);
}

void
pol_plan_write_line(PolJsonWriter *json, const char *key, const PolPosition *points, guint n_points)
{
  pol_json_open_array(json, key);
  for (guint i = 0; i < n_points; i++)
    write_position(json, NULL, points[i]);
  pol_json_close(json);
}

void
pol_plan_write_members(PolJsonWriter *json, const PolMember *member, const void *record)
{
  for (; member->key != NULL; member++) {
    const void *field = (const char *)record + member->offset;

    switch (member->kind) {
    case POL_MEMBER_NUMBER:
    case POL_MEMBER_OPTIONAL:
    case POL_MEMBER_PRICE:
      pol_json_add_exact(json, member->key, *(const double *)field, 1);
      break;
    case POL_MEMBER_SIZE:
      if (*(const double *)field != 0)
        pol_json_add_exact(json, member->key, *(const double *)field, 1);
      break;
    case POL_MEMBER_LABEL:
      if (*(char *const *)field != NULL)
        pol_json_add_string(json, member->key, *(char *const *)field);
      break;
    case POL_MEMBER_COUNT:
      pol_json_add_number(json, member->key, *(const guint *)field, 0);
      break;
    case POL_MEMBER_FLAG:
      pol_json_add_boolean(json, member->key, *(const gboolean *)field);
      break;
    case POL_MEMBER_CHOICE:
      pol_json_add_string(json, member->key, member->ids[*(const guint *)field]);
      break;
    case POL_MEMBER_CLOSURE:
      pol_json_add_string(json, member->key, pol_closures[*(const PolClosure *)field].saved_id);
      break;
    case POL_MEMBER_TEXT:
    case POL_MEMBER_REMARK:
      pol_json_add_string(json, member->key, *(char *const *)field);
      break;
    case POL_MEMBER_POSITION:
      write_position(json, member->key, *(const PolPosition *)field);
      break;
    case POL_MEMBER_TIME:
      pol_json_add_time(json, member->key, *(const PolTime *)field);
      break;
    case POL_MEMBER_DEADLINE:
      pol_json_add_time(json, member->key,
                        *(const PolTime *)field != 0 ? *(const PolTime *)field : POL_TIME_NONE);
      break;
    }
  }
}

/* @records may be NULL. */
static void
write_records(PolJsonWriter *json, const char *key, const PolMember *members, GArray *records)
{
  pol_json_open_array(json, key);
  for (gsize i = 0; records != NULL && i < records->len; i++) {
    pol_json_open_object(json, NULL);
    pol_plan_write_members(json, members, records->data + i * g_array_get_element_size(records));
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
write_lined(PolJsonWriter *json, const PolMember *members, const void *record, const GArray *points)
{
  pol_json_open_object(json, NULL);
  pol_plan_write_members(json, members, record);
  pol_plan_write_line(json, "points", (const PolPosition *)points->data, points->len);
  pol_json_close(json);
}

void
pol_plan_write_texts(PolJsonWriter *json, const char *key, const GPtrArray *texts)
{
  pol_json_open_array(json, key);
  for (guint i = 0; texts != NULL && i < texts->len; i++)
    pol_json_add_string(json, NULL, texts->pdata[i]);
  pol_json_close(json);
}

void
pol_plan_write_request(PolJsonWriter *json, const PolRequest *request)
{
  pol_ship_json_write(json, "ship", &request->ship);
  pol_json_open_object(json, "risk");
  pol_plan_write_members(json, pol_risk_members, &request->ship.risk);
  pol_json_close(json);
  pol_json_open_object(json, "settings");
  pol_plan_write_members(json, pol_settings_get_members(), &request->settings);
  pol_json_open_array(json, "canals");
  for (PolCanal canal = 0; canal < POL_N_CANALS; canal++)
    if (request->settings.canals >> canal & 1)
      pol_json_add_string(json, NULL, pol_canal_get_id(canal));
  pol_json_close(json);
  pol_json_close(json);
  write_records(json, "waypoints", pol_waypoint_members, request->waypoints);
  pol_json_open_array(json, "ways");
  for (guint i = 0; i < request->ways->len; i++) {
    const PolWay *way = request->ways->pdata[i];

    write_lined(json, pol_way_members, way, way->points);
  }
  pol_json_close(json);
}

static void
write_path(PolJsonWriter *json, const char *key, const char *path, const char *folder)
{
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autoptr(GFile) file = g_file_new_for_path(absolute);
  g_autoptr(GFile) base = g_file_new_for_path(folder);
  g_autoptr(GString) relative = g_string_new(NULL);

  while (!g_file_equal(file, base) && !g_file_has_prefix(file, base)) {
    g_autoptr(GFile) child = base;

    base = g_file_get_parent(child);
    g_string_append(relative, "../");
  }

  g_autofree char *rest = g_file_get_relative_path(base, file);

  g_string_append_uri_escaped(relative, rest != NULL ? rest : ".", PLAIN_IN_PATHS, TRUE);
  pol_json_add_string(json, key, relative->str);
}

static void
write_data_kinds(PolJsonWriter *json, const char *key, guint kinds)
{
  pol_json_open_array(json, key);
  for (PolDataKind kind = 0; kind < POL_N_DATA_KINDS; kind++)
    if (kinds >> kind & 1)
      pol_json_add_string(json, NULL, pol_data_kinds[kind].id);
  pol_json_close(json);
}

static void
write_sources(PolJsonWriter *json, const PolPlanData *data, const char *folder)
{
  pol_json_open_array(json, "sources");
  for (guint i = 0; i < data->sources->len; i++) {
    const PolDataSource *source = data->sources->pdata[i];

    pol_json_open_object(json, NULL);
    write_path(json, "path", source->path, folder);
    pol_json_add_string(json, "checksum", data->checksums->pdata[i]);
    pol_json_add_string(json, "kind", pol_data_kinds[source->kind].id);
    pol_json_add_exact(json, "stand_off_m", source->stand_off_m, 1);
    for (PolAnswer answer = 0; answer < POL_N_ANSWERS; answer++)
      if (source->answers[answer] != NULL)
        pol_json_add_string(json, pol_answer_get_id(answer), source->answers[answer]);
    pol_json_close(json);
  }
  pol_json_close(json);
  write_data_kinds(json, "left_out", data->left_out);
}

static void
write_drawn(PolJsonWriter *json, const PolAreas *areas)
{
  pol_json_add_string(json, "name", pol_areas_get_name(areas));
  pol_json_open_array(json, "areas");
  for (guint i = 0; i < pol_areas_get_n_features(areas); i++) {
    const PolFeature *feature = pol_areas_get_feature(areas, i);

    pol_json_open_object(json, NULL);
    pol_json_add_string(json, "name", feature->name);
    pol_plan_write_line(json, "points", feature->outlines->points, feature->outlines->n_border - 1);
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
write_strokes(PolJsonWriter *json, const GPtrArray *strokes)
{
  pol_json_open_array(json, "strokes");
  for (guint i = 0; i < strokes->len; i++) {
    const PolStroke *stroke = strokes->pdata[i];

    pol_json_open_object(json, NULL);
    pol_json_add_exact(json, "radius_m", stroke->radius_m, 1);
    pol_json_add_exact(json, "ice_pct", stroke->ice_pct, 1);
    pol_plan_write_line(json, "points", stroke->points, stroke->n_points);
    pol_json_close(json);
  }
  pol_json_close(json);
}

static void
write_data(PolJsonWriter *json, const PolPlanData *data, const char *folder)
{
  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "kind", pol_plan_data_ids[data->kind]);
  if (data->kind == POL_PLAN_DATA_FILES || data->kind == POL_PLAN_DATA_MESH) {
    write_sources(json, data, folder);
  } else if (data->kind == POL_PLAN_DATA_DRAWN) {
    write_drawn(json, data->drawn);
  } else if (data->kind == POL_PLAN_DATA_PAINTED) {
    write_strokes(json, data->strokes);
  } else if (data->kind == POL_PLAN_DATA_EXERCISE) {
    pol_json_add_string(json, "name", data->exercise);
    write_data_kinds(json, "kept", data->kept);
  } else if (data->kind != POL_PLAN_DATA_ICE_FREE) {
    pol_json_add_time(json, "time", data->time);
  }
  pol_json_close(json);
}

void
pol_plan_write_route(PolJsonWriter *json, const PolPassage *route, gboolean with_request)
{
  pol_json_open_object(json, "route");
  if (with_request) {
    pol_json_open_object(json, "planned_from");
    pol_plan_write_request(json, route->request);
    pol_json_close(json);
  }
  pol_json_add_time(json, "depart", route->depart);
  pol_plan_write_line(json, "points", (const PolPosition *)route->track->data, route->track->len);
  write_records(json, "stops", pol_stop_members, route->stops);
  write_records(json, "legs", pol_leg_members, route->legs);
  write_records(json, "dangers", pol_danger_members, route->dangers);
  write_records(json, "warnings", pol_warning_members, route->warnings);
  pol_json_close(json);
}

GBytes *
pol_plan_file_format(const PolPlanFile *plan, const char *folder)
{
  PolJsonWriter *json = pol_json_writer_new();

  pol_json_open_object(json, NULL);
  pol_json_add_string(json, "format", POL_PLAN_FORMAT);
  pol_json_add_number(json, "version", POL_PLAN_VERSION, 0);
  if (plan->origin != NULL)
    write_path(json, "origin", plan->origin, folder);
  pol_plan_write_request(json, plan->request);
  pol_plan_write_members(json, pol_orders_members, &plan->orders);
  if (pol_prices_are_set(&plan->prices)) {
    pol_json_open_object(json, "prices");
    pol_plan_write_members(json, pol_prices_members, &plan->prices);
    pol_json_close(json);
  }
  pol_json_open_array(json, "data");
  for (guint i = 0; i < plan->data->len; i++)
    write_data(json, plan->data->pdata[i], folder);
  pol_json_close(json);
  write_records(json, "places", pol_place_members, plan->places);
  pol_json_open_array(json, "other_routes");
  for (guint i = 0; plan->routes != NULL && i < plan->routes->len; i++) {
    const PolGivenRoute *route = &g_array_index(plan->routes, PolGivenRoute, i);

    write_lined(json, pol_given_route_members, route, route->track);
  }
  pol_json_close(json);
  pol_plan_write_texts(json, "ship_notes", plan->ship_notes);
  pol_plan_write_texts(json, "place_notes", plan->place_notes);
  pol_plan_write_studies(json, plan);
  if (plan->route != NULL)
    pol_plan_write_route(json, plan->route, plan->route_is_earlier);
  pol_json_close(json);

  char *text = pol_json_writer_finish(json);

  return g_bytes_new_take(text, strlen(text));
}
