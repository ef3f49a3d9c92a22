/* The names in a plan's file, shared by its reader and its writer. None may ever change. */
#pragma once

#include "io/plan/pol-plan-file.h"

#define POL_PLAN_FORMAT "polynya-plan"
#define POL_PLAN_VERSION 2
#define POL_PLAN_MAX_MB 32

typedef enum {
  POL_MEMBER_NUMBER,   /* double */
  POL_MEMBER_OPTIONAL, /* double; null for NaN */
  POL_MEMBER_COUNT,    /* guint */
  POL_MEMBER_FLAG,     /* gboolean */
  POL_MEMBER_CHOICE,   /* an enumeration */
  POL_MEMBER_TEXT,     /* char *, never NULL */
  POL_MEMBER_REMARK,   /* char *, or NULL */
  POL_MEMBER_CLOSURE,
  POL_MEMBER_POSITION,
  POL_MEMBER_TIME,
  POL_MEMBER_DEADLINE, /* PolTime; null for 0 */
  POL_MEMBER_PRICE,    /* double, of any size */
  POL_MEMBER_SIZE,     /* double, not negative; left out if it is 0 */
  POL_MEMBER_LABEL,    /* interned text; left out if it is NULL */
} PolMemberKind;

/* A member of a structure. A list of them ends with a NULL key. */
typedef struct {
  const char *key;
  PolMemberKind kind;
  gsize offset;
  const char *const *ids; /* of a choice, in the order of its enumeration; ends with NULL */
  gboolean may_be_absent; /* files were saved before it was added; it then keeps its value */
} PolMember;

const PolMember *pol_settings_get_members(void);
extern const PolMember pol_orders_members[];
extern const PolMember pol_prices_members[];
extern const PolMember pol_risk_members[];
extern const PolMember pol_waypoint_members[];
extern const PolMember pol_way_members[];
extern const PolMember pol_place_members[];
extern const PolMember pol_given_route_members[];
extern const PolMember pol_stop_members[];
extern const PolMember pol_leg_members[];
extern const PolMember pol_warning_members[];
extern const PolMember pol_danger_members[];
