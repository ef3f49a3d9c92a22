/* A plan from text. */
#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/pol-error.h"
#include "field/synthetic/pol-synthetic-paint.h"
#include "io/plan/pol-plan-steps.h"
#include "io/plan/pol-ship-file.h"
#include "voyage/pol-canals.h"
#include "voyage/pol-exercise.h"

#define MAX_FIGURE 1e10 /* in seconds, three centuries */
#define MAX_LON_DEG 3600
#define MAX_ELEMENTS 200000
#define MAX_DATA_PARTS 1000
#define MAX_EXERCISES 2

gboolean
pol_plan_require(PolPlanReader *reader, gboolean holds, const char *key)
{
  if (!holds && reader->error == NULL)
    g_set_error(&reader->error, POL_ERROR, POL_ERROR_UNREADABLE,
                _("It is damaged: “%s” is missing or makes no sense."), key);
  return reader->error == NULL;
}

guint
pol_plan_open_list(PolPlanReader *reader, JsonNode *parent, const char *key, JsonNode **list)
{
  *list = pol_node_get_member(parent, key);
  if (!pol_plan_require(reader, *list != NULL && JSON_NODE_HOLDS_ARRAY(*list), key))
    return 0;

  guint length = json_array_get_length(json_node_get_array(*list));

  if (length <= MAX_ELEMENTS)
    return length;
  g_set_error(&reader->error, POL_ERROR, POL_ERROR_TOO_LARGE,
              _("The list “%s” has more than %d entries."), key, MAX_ELEMENTS);
  return 0;
}

static const char *
read_text(PolPlanReader *reader, JsonNode *node, const char *key)
{
  const char *text = pol_node_get_text(node);

  pol_plan_require(reader, text != NULL, key);
  return text != NULL ? text : "";
}

static const char *
read_member_text(PolPlanReader *reader, JsonNode *parent, const char *key)
{
  return read_text(reader, pol_node_get_member(parent, key), key);
}

static PolPosition
read_position(PolPlanReader *reader, JsonNode *node, const char *key)
{
  PolPosition position = {pol_node_get_number(pol_node_get_element(node, 0)),
                          pol_node_get_number(pol_node_get_element(node, 1))};
  gboolean is_valid = fabs(position.lat_deg) <= 90 && fabs(position.lon_deg) <= MAX_LON_DEG;

  return pol_plan_require(reader, is_valid, key) ? position : (PolPosition){0, 0};
}

static PolTime
read_time(PolPlanReader *reader, JsonNode *node, const char *key)
{
  PolTime time = POL_TIME_NONE;

  pol_plan_require(reader, pol_time_parse(read_text(reader, node, key), &time, NULL), key);
  return time;
}

static guint
read_choice(PolPlanReader *reader, JsonNode *node, const PolMember *member)
{
  for (guint i = 0; member->ids[i] != NULL; i++)
    if (g_strcmp0(member->ids[i], pol_node_get_text(node)) == 0)
      return i;
  pol_plan_require(reader, FALSE, member->key);
  return 0;
}

static void
read_member(PolPlanReader *reader, JsonNode *node, const PolMember *member, void *field)
{
  const char *key = member->key;
  gboolean is_null = node != NULL && JSON_NODE_HOLDS_NULL(node);
  gboolean is_flag = node != NULL && json_node_get_value_type(node) == G_TYPE_BOOLEAN;
  double number = pol_node_get_number(node);

  switch (member->kind) {
  case POL_MEMBER_NUMBER:
    *(double *)field = pol_plan_require(reader, fabs(number) <= MAX_FIGURE, key) ? number : 0;
    break;
  case POL_MEMBER_OPTIONAL:
    *(double *)field =
        pol_plan_require(reader, is_null || fabs(number) <= MAX_FIGURE, key) ? number : 0;
    break;
  case POL_MEMBER_COUNT:
    if (pol_plan_require(reader, number >= 0 && number <= MAX_ELEMENTS && number == floor(number),
                         key))
      *(guint *)field = (guint)number;
    break;
  case POL_MEMBER_FLAG:
    *(gboolean *)field = pol_plan_require(reader, is_flag, key) && json_node_get_boolean(node);
    break;
  case POL_MEMBER_CHOICE:
    *(guint *)field = read_choice(reader, node, member);
    break;
  case POL_MEMBER_CLOSURE:
    pol_plan_require(reader, pol_closure_parse_saved(pol_node_get_text(node), field), key);
    break;
  case POL_MEMBER_TEXT:
    *(char **)field = g_strdup(read_text(reader, node, key));
    break;
  case POL_MEMBER_REMARK:
    *(char **)field = is_null ? NULL : g_strdup(read_text(reader, node, key));
    break;
  case POL_MEMBER_POSITION:
    *(PolPosition *)field = read_position(reader, node, key);
    break;
  case POL_MEMBER_TIME:
    *(PolTime *)field = is_null ? POL_TIME_NONE : read_time(reader, node, key);
    break;
  case POL_MEMBER_DEADLINE:
    *(PolTime *)field = is_null ? 0 : read_time(reader, node, key);
    break;
  case POL_MEMBER_LABEL:
    *(const char **)field = g_intern_string(read_text(reader, node, key));
    break;
  case POL_MEMBER_SIZE:
  case POL_MEMBER_PRICE:
    *(double *)field = pol_plan_require(reader, number >= 0, key) ? number : 0;
    break;
  }
}

void
pol_plan_read_members(PolPlanReader *reader, JsonNode *node, const PolMember *member, void *record)
{
  for (; member->key != NULL; member++) {
    JsonNode *value = pol_node_get_member(node, member->key);

    if (value != NULL || !member->may_be_absent)
      read_member(reader, value, member, (char *)record + member->offset);
    else if (member->kind == POL_MEMBER_OPTIONAL)
      memcpy((char *)record + member->offset, &(double){NAN}, sizeof(double));
  }
}

/* Appends to @records, which frees their texts. */
static void
read_records(PolPlanReader *reader, JsonNode *parent, const char *key, const PolMember *members,
             GArray *records)
{
  JsonNode *list;

  for (guint i = 0, n = pol_plan_open_list(reader, parent, key, &list); i < n && !reader->error;
       i++) {
    g_autofree void *record = g_malloc0(g_array_get_element_size(records));

    pol_plan_read_members(reader, pol_node_get_element(list, i), members, record);
    g_array_append_vals(records, record, 1);
  }
}

GArray *
pol_plan_read_points(PolPlanReader *reader, JsonNode *parent, guint least)
{
  GArray *points = g_array_new(FALSE, FALSE, sizeof(PolPosition));
  JsonNode *list;

  for (guint i = 0, n = pol_plan_open_list(reader, parent, "points", &list); i < n; i++) {
    PolPosition point = read_position(reader, pol_node_get_element(list, i), "points");

    g_array_append_val(points, point);
  }
  pol_plan_require(reader, points->len >= least, "points");
  return points;
}

GPtrArray *
pol_plan_read_texts(PolPlanReader *reader, JsonNode *parent, const char *key)
{
  JsonNode *list;
  guint n = pol_plan_open_list(reader, parent, key, &list);
  GPtrArray *texts = n > 0 ? g_ptr_array_new_with_free_func(g_free) : NULL;

  for (guint i = 0; i < n; i++)
    g_ptr_array_add(texts, g_strdup(read_text(reader, pol_node_get_element(list, i), key)));
  return texts;
}

static void
read_way(PolPlanReader *reader, JsonNode *node, PolRequest *request)
{
  g_autoptr(GArray) points = pol_plan_read_points(reader, node, 1);
  PolWay read = {0};

  pol_plan_read_members(reader, node, pol_way_members, &read);

  g_autofree char *name = read.name;
  PolWay *way = reader->error == NULL
                    ? pol_way_new(read.kind, name, (PolPosition *)points->data, points->len,
                                  read.reach_m, read.limit_mps, &reader->error)
                    : NULL;

  if (way != NULL)
    g_ptr_array_add(request->ways, way);
}

PolRequest *
pol_plan_read_request(PolPlanReader *reader, JsonNode *node)
{
  PolRequest *request = pol_request_new();
  JsonNode *ship = pol_node_get_member(node, "ship");
  JsonNode *settings = pol_node_get_member(node, "settings");
  JsonNode *list;

  if (pol_plan_require(reader, ship != NULL && JSON_NODE_HOLDS_OBJECT(ship), "ship"))
    pol_ship_json_read(ship, &request->ship, &reader->error);
  pol_plan_read_members(reader, pol_node_get_member(node, "risk"), pol_risk_members,
                        &request->ship.risk);
  /* A file that does not say was planned when dated data was always averaged. */
  request->settings.averaged = TRUE;
  /* In version 1 the margin is a hard limit from land too. */
  request->settings.narrows = FALSE;
  pol_plan_read_members(reader, settings, pol_settings_get_members(), &request->settings);
  for (guint i = 0, n = pol_plan_open_list(reader, settings, "canals", &list); i < n; i++) {
    const char *id = read_text(reader, pol_node_get_element(list, i), "canals");
    PolCanal canal = 0;

    while (canal < POL_N_CANALS && !g_str_equal(id, pol_canal_get_id(canal)))
      canal++;
    if (pol_plan_require(reader, canal < POL_N_CANALS, "canals"))
      request->settings.canals |= 1U << canal;
  }
  read_records(reader, node, "waypoints", pol_waypoint_members, request->waypoints);
  for (guint i = 0, n = pol_plan_open_list(reader, node, "ways", &list); i < n; i++)
    read_way(reader, pol_node_get_element(list, i), request);
  if (reader->error == NULL)
    pol_request_validate_settings(request, &reader->error);
  return request;
}

static char *
read_path(PolPlanReader *reader, JsonNode *parent, const char *key)
{
  g_autofree char *path = g_uri_unescape_string(read_member_text(reader, parent, key), NULL);

  pol_plan_require(reader, path != NULL && *path != '\0', key);
  return g_canonicalize_filename(path != NULL ? path : ".", reader->folder);
}

static PolDataKind
read_data_kind(PolPlanReader *reader, JsonNode *node, const char *key)
{
  PolDataKind kind = POL_DATA_ANY;

  pol_plan_require(reader, pol_data_kind_parse(read_text(reader, node, key), &kind), key);
  return kind;
}

static guint
read_data_kinds(PolPlanReader *reader, JsonNode *node, const char *key)
{
  JsonNode *list;
  guint kinds = 0;

  for (guint i = 0, n = pol_plan_open_list(reader, node, key, &list); i < n; i++)
    kinds |= 1U << read_data_kind(reader, pol_node_get_element(list, i), key);
  return kinds;
}

static void
read_sources(PolPlanReader *reader, JsonNode *node, PolPlanData *data)
{
  static const PolMember stand_off[] = {
      {"stand_off_m", POL_MEMBER_OPTIONAL, offsetof(PolDataSource, stand_off_m)}, {NULL}};
  JsonNode *list;

  for (guint i = 0, n = pol_plan_open_list(reader, node, "sources", &list); i < n && !reader->error;
       i++) {
    JsonNode *entry = pol_node_get_element(list, i);
    g_autofree char *path = read_path(reader, entry, "path");
    PolDataSource *source = pol_data_source_new(
        path, read_data_kind(reader, pol_node_get_member(entry, "kind"), "kind"));

    pol_plan_read_members(reader, entry, stand_off, source);
    for (PolAnswer answer = 0; answer < POL_N_ANSWERS; answer++)
      if (pol_node_get_member(entry, pol_answer_get_id(answer)) != NULL)
        pol_data_source_answer(source, answer,
                               read_member_text(reader, entry, pol_answer_get_id(answer)));
    g_ptr_array_add(data->sources, source);
    g_ptr_array_add(data->checksums, g_strdup(read_member_text(reader, entry, "checksum")));
  }
  pol_plan_require(
      reader, data->kind == POL_PLAN_DATA_MESH ? data->sources->len == 1 : data->sources->len > 0,
      "sources");
  data->left_out = read_data_kinds(reader, node, "left_out");
}

static PolAreas *
read_drawn(PolPlanReader *reader, JsonNode *node)
{
  PolAreas *areas = pol_areas_new(POL_DATA_AVOID, read_member_text(reader, node, "name"), NULL);
  JsonNode *list;
  guint n = pol_plan_open_list(reader, node, "areas", &list);

  for (guint i = 0; i < n; i++) {
    JsonNode *entry = pol_node_get_element(list, i);
    const char *name = read_member_text(reader, entry, "name");
    g_autoptr(GArray) points = pol_plan_read_points(reader, entry, 3);

    if (reader->error != NULL)
      break;
    pol_areas_add_feature(areas, name, NULL);
    pol_areas_add_ring(areas, &(PolRing){(PolPosition *)points->data, points->len}, FALSE);
  }
  if (pol_plan_require(reader, n > 0, "areas"))
    pol_areas_finish(areas, POL_TIME_NONE);
  return areas;
}

static GPtrArray *
read_strokes(PolPlanReader *reader, JsonNode *node)
{
  static const PolMember members[] = {
      {"radius_m", POL_MEMBER_NUMBER, offsetof(PolStroke, radius_m)},
      {"ice_pct", POL_MEMBER_OPTIONAL, offsetof(PolStroke, ice_pct)},
      {NULL}};
  GPtrArray *strokes = pol_strokes_new();
  JsonNode *list;

  for (guint i = 0, n = pol_plan_open_list(reader, node, "strokes", &list); i < n; i++) {
    g_autoptr(GArray) points = pol_plan_read_points(reader, pol_node_get_element(list, i), 1);
    PolStroke read = {0};

    pol_plan_read_members(reader, pol_node_get_element(list, i), members, &read);
    pol_plan_require(reader, read.radius_m >= POL_MIN_BRUSH_M && read.radius_m <= POL_MAX_BRUSH_M,
                     "radius_m");
    if (!pol_plan_require(reader, !(read.ice_pct < 0 || read.ice_pct > 100), "ice_pct"))
      break;
    g_ptr_array_add(strokes, pol_stroke_new((PolPosition *)points->data, points->len, read.radius_m,
                                            read.ice_pct));
  }
  pol_plan_require(reader,
                   strokes->len > 0 && pol_strokes_count_points(strokes) <= POL_MAX_PAINT_POINTS,
                   "strokes");
  return strokes;
}

static void
read_part(PolPlanReader *reader, JsonNode *node, PolPlanData *data)
{
  data->kind = read_choice(reader, pol_node_get_member(node, "kind"),
                           &(PolMember){"kind", .ids = pol_plan_data_ids});
  if (data->kind == POL_PLAN_DATA_FILES || data->kind == POL_PLAN_DATA_MESH) {
    read_sources(reader, node, data);
  } else if (data->kind == POL_PLAN_DATA_DRAWN) {
    data->drawn = read_drawn(reader, node);
  } else if (data->kind == POL_PLAN_DATA_PAINTED) {
    data->strokes = read_strokes(reader, node);
  } else if (data->kind == POL_PLAN_DATA_EXERCISE) {
    data->exercise = g_strdup(read_member_text(reader, node, "name"));
    pol_plan_require(reader, pol_exercise_get_title(data->exercise) != NULL, "name");
    data->kept = read_data_kinds(reader, node, "kept");
  } else if (data->kind != POL_PLAN_DATA_ICE_FREE) {
    data->time = read_time(reader, pol_node_get_member(node, "time"), "time");
  }
}

static void
read_data(PolPlanReader *reader, JsonNode *root, PolPlanFile *plan)
{
  JsonNode *list;
  guint n = pol_plan_open_list(reader, root, "data", &list);
  guint n_meshes = 0, n_paints = 0, n_exercises = 0;

  for (guint i = 0; i < n && pol_plan_require(reader, n <= MAX_DATA_PARTS, "data"); i++) {
    PolPlanData *data = pol_plan_file_add_data(plan, POL_PLAN_DATA_FILES);

    read_part(reader, pol_node_get_element(list, i), data);
    n_meshes += data->kind == POL_PLAN_DATA_MESH;
    n_paints += data->strokes != NULL;
    n_exercises += data->sources->len == 0 && data->drawn == NULL && data->strokes == NULL;
  }
  pol_plan_require(reader, n_meshes <= 1 && n_paints <= 1 && n_exercises <= MAX_EXERCISES, "data");
}

static void
read_papers(PolPlanReader *reader, JsonNode *root, PolPlanFile *plan)
{
  g_autoptr(PolImport) import = pol_import_new("");
  JsonNode *list;

  read_records(reader, root, "places", pol_place_members, import->places);
  for (guint i = 0, n = pol_plan_open_list(reader, root, "other_routes", &list); i < n; i++) {
    PolGivenRoute route = {.track = pol_plan_read_points(reader, pol_node_get_element(list, i), 2)};

    pol_plan_read_members(reader, pol_node_get_element(list, i), pol_given_route_members, &route);
    g_array_append_val(import->routes, route);
  }
  plan->places = import->places->len > 0 ? g_array_ref(import->places) : NULL;
  plan->routes = import->routes->len > 0 ? g_array_ref(import->routes) : NULL;
  plan->ship_notes = pol_plan_read_texts(reader, root, "ship_notes");
  plan->place_notes = pol_plan_read_texts(reader, root, "place_notes");
}

/* Every index in a route is trusted by those who show it. */
static void
join_route(PolPlanReader *reader, PolPassage *route)
{
  guint turn = 0;

  pol_plan_require(reader, route->legs->len + 1 == route->track->len, "legs");
  for (guint i = 0; i < route->legs->len && reader->error == NULL; i++) {
    PolLeg *leg = &g_array_index(route->legs, PolLeg, i);

    leg->from = g_array_index(route->track, PolPosition, i);
    leg->to = g_array_index(route->track, PolPosition, i + 1);
    pol_cost_add(&route->total, leg->cost);
    route->total.time_s += leg->wait_s;
    route->total.fuel_kg += leg->wait_kg;
    pol_plan_require(reader,
                     leg->section + 1 < route->stops->len && leg->start_s >= 0 &&
                         leg->cost.time_s >= 0 && leg->wait_s >= 0 && leg->eased_mps >= 0 &&
                         route->total.time_s <= MAX_FIGURE,
                     "legs");
  }
  for (guint i = 0; i < route->stops->len; i++) {
    guint next = g_array_index(route->stops, PolStop, i).turn;

    pol_plan_require(reader, next >= turn && next < route->track->len, "turn");
    turn = next;
  }
  for (guint i = 0; i < route->dangers->len; i++)
    pol_plan_require(reader, g_array_index(route->dangers, PolDanger, i).leg < route->legs->len,
                     "dangers");
}

PolPassage *
pol_plan_read_route(PolPlanReader *reader, JsonNode *node, const PolRequest *request)
{
  JsonNode *from = pol_node_get_member(node, "planned_from");
  g_autoptr(PolRequest) earlier = from != NULL ? pol_plan_read_request(reader, from) : NULL;
  PolPassage *route = pol_passage_new(earlier != NULL ? earlier : request);
  JsonNode *list;
  guint n_stops = pol_plan_open_list(reader, node, "stops", &list);

  route->depart = read_time(reader, pol_node_get_member(node, "depart"), "depart");
  g_array_unref(route->track);
  route->track = pol_plan_read_points(reader, node, 1);
  if (!pol_plan_require(reader, n_stops >= 2 && n_stops == route->stops->len, "stops"))
    return route;
  for (guint i = 0; i < n_stops; i++)
    pol_plan_read_members(reader, pol_node_get_element(list, i), pol_stop_members,
                          &g_array_index(route->stops, PolStop, i));
  read_records(reader, node, "legs", pol_leg_members, route->legs);
  read_records(reader, node, "dangers", pol_danger_members, route->dangers);
  read_records(reader, node, "warnings", pol_warning_members, route->warnings);
  join_route(reader, route);
  return route;
}

static JsonNode *
read_root(GBytes *bytes, GError **error)
{
  if (g_bytes_get_size(bytes) > POL_PLAN_MAX_MB << 20) {
    g_set_error(error, POL_ERROR, POL_ERROR_TOO_LARGE, _("A plan may not be larger than %d MB."),
                POL_PLAN_MAX_MB);
    return NULL;
  }

  g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_bytes(bytes);
  PolJsonReader *json = pol_json_reader_new(stream, NULL);
  g_autoptr(JsonNode) root = pol_json_read_tree(json);
  double version = pol_node_get_number(pol_node_get_member(root, "version"));

  pol_json_be_strict(json);
  if (pol_json_has_guessed_charset(json))
    pol_json_fail(json, _("Some of the text before this is not Unicode. Save the file as UTF-8."));
  if (!pol_json_reader_finish(json, error))
    return NULL;
  if (g_strcmp0(pol_node_get_text(pol_node_get_member(root, "format")), POL_PLAN_FORMAT) != 0 ||
      !(version >= 1))
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE, _("It is not a Polynya plan."));
  else if (version > POL_PLAN_VERSION)
    g_set_error_literal(error, POL_ERROR, POL_ERROR_UNREADABLE,
                        _("It was saved by a newer Polynya, which is needed to open it. The file "
                          "has not been changed."));
  else
    return g_steal_pointer(&root);
  return NULL;
}

PolPlanFile *
pol_plan_file_parse(GBytes *bytes, const char *folder, GError **error)
{
  g_autoptr(JsonNode) root = read_root(bytes, error);
  PolPlanReader reader = {folder};

  if (root == NULL)
    return NULL;

  g_autoptr(PolRequest) request = pol_plan_read_request(&reader, root);
  g_autoptr(PolPlanFile) plan = pol_plan_file_new(request);
  JsonNode *route = pol_node_get_member(root, "route");

  if (pol_node_get_member(root, "origin") != NULL)
    plan->origin = read_path(&reader, root, "origin");
  pol_plan_read_members(&reader, root, pol_orders_members, &plan->orders);
  if (pol_node_get_member(root, "prices") != NULL)
    pol_plan_read_members(&reader, pol_node_get_member(root, "prices"), pol_prices_members,
                          &plan->prices);
  if (reader.error == NULL)
    pol_prices_validate(&plan->prices, &reader.error);
  read_data(&reader, root, plan);
  read_papers(&reader, root, plan);
  pol_plan_read_studies(&reader, root, plan);
  if (reader.error == NULL && route != NULL)
    plan->route = pol_plan_read_route(&reader, route, request);
  plan->route_is_earlier = pol_node_get_member(route, "planned_from") != NULL;
  if (reader.error == NULL)
    return g_steal_pointer(&plan);
  g_propagate_error(error, reader.error);
  return NULL;
}
