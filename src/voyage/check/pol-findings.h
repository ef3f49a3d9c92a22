/* The route check: what a passage meets in the data at its full resolution. It does not use the
 * mesh, unless a mesh from a file is all the data that there is. */
#pragma once

#include <gio/gio.h>

#include "voyage/pol-passage.h"

typedef enum {
  POL_FINDING_CLOSED,        /* the line enters closed water. Only this is a danger */
  POL_FINDING_OFF_TRACK,     /* there is some within the off-track limit */
  POL_FINDING_ELEVATED_RISK, /* by POLARIS */
  POL_FINDING_GLACIER_ICE,
  POL_FINDING_COARSE_SHOAL, /* by the built-in depths */
  POL_FINDING_MISSING_DATA, /* the ice is assumed */
  POL_FINDING_OLD_DATA,     /* the ice will be old when she is there, or has no date */
  POL_FINDING_HEAVY_WEATHER,

  /* By a nautical chart. */
  POL_FINDING_WRONG_WAY, /* in a traffic separation scheme */
  POL_FINDING_UNSURVEYED,
  POL_FINDING_POOR_SURVEY,
  POL_FINDING_RESTRICTED,
  POL_FINDING_BRIDGE,

  POL_FINDING_OVERLAY, /* within a polygon of a reference layer */
} PolFindingKind;

/* For scripts, never translated. */
const char *pol_finding_kind_get_id(PolFindingKind kind);

typedef struct {
  PolFindingKind kind;
  PolClosure reason; /* for the first two kinds; otherwise POL_OPEN */
  guint leg;         /* where it begins, from 0. The first two kinds end on the same one */
  PolPosition from;
  PolPosition to;
  double start_m; /* from the passage's start */
  double distance_m;
  char *text;       /* names the leg, the place and the cause */
  const char *name; /* of the charted thing, or NULL. It lasts as long as the passage */
} PolFinding;

/* A GArray of PolFinding that frees their texts: the dangers first, and each group in the order
 * that it is met. Empty if there is no route; NULL only if cancelled. Too slow for the main thread.
 */
GArray *pol_findings_list(const PolPassage *passage, GCancellable *cancellable);

guint pol_findings_count_dangers(const GArray *findings);

/* What must stand beside any count of dangers. Translated. */
const char *pol_findings_get_proviso(const PolRequest *request);

/* The cause alone, in a few words. */
char *pol_finding_dup_title(const PolFinding *finding);
