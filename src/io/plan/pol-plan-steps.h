/* The steps of reading and writing a plan that its parts share. */
#pragma once

#include "io/plan/pol-plan-schema.h"
#include "io/text/pol-json-reader.h"
#include "io/text/pol-json-writer.h"

/* The first fault is kept, and whatever is read after it is harmless, so that each step need not
 * check the one before. */
typedef struct {
  const char *folder;
  GError *error;
} PolPlanReader;

/* Blames @key unless it @holds. Returns whether there has been no fault. */
gboolean pol_plan_require(PolPlanReader *reader, gboolean holds, const char *key);

/* The length of the list @key, which is set in @list; 0 after a fault. */
guint pol_plan_open_list(PolPlanReader *reader, JsonNode *parent, const char *key, JsonNode **list);

void pol_plan_read_members(PolPlanReader *reader, JsonNode *node, const PolMember *member,
                           void *record);
GArray *pol_plan_read_points(PolPlanReader *reader, JsonNode *parent, guint least);

/* NULL for none. */
GPtrArray *pol_plan_read_texts(PolPlanReader *reader, JsonNode *parent, const char *key);
PolRequest *pol_plan_read_request(PolPlanReader *reader, JsonNode *node);

/* It answers @request, unless it has one of its own. */
PolPassage *pol_plan_read_route(PolPlanReader *reader, JsonNode *node, const PolRequest *request);

void pol_plan_write_members(PolJsonWriter *json, const PolMember *member, const void *record);
void pol_plan_write_line(PolJsonWriter *json, const char *key, const PolPosition *points,
                         guint n_points);
void pol_plan_write_texts(PolJsonWriter *json, const char *key, const GPtrArray *texts);
void pol_plan_write_request(PolJsonWriter *json, const PolRequest *request);
void pol_plan_write_route(PolJsonWriter *json, const PolPassage *route, gboolean with_request);

/* The cruise, the studies and the pins. */
void pol_plan_read_studies(PolPlanReader *reader, JsonNode *root, PolPlanFile *plan);
void pol_plan_write_studies(PolJsonWriter *json, const PolPlanFile *plan);
