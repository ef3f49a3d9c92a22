/* Files that are opened together, and what they change. One thread at a time may use it. */
#pragma once

#include "io/route/pol-route-file.h"
#include "workspace/pol-attachments.h"
#include "workspace/pol-source-list.h"

typedef struct {
  GPtrArray *unread;     /* of PolDataSource */
  PolQuestion *question; /* about the one of those that it numbers, or NULL */
  char *columns;         /* what the user has said those of the first hold, or NULL */
  gboolean is_route;     /* the user has said that the first is one */
  PolBox window;
  GHashTable *standing; /* answers that hold for all the files, by the question's text */

  GPtrArray *sources;   /* of PolSource */
  GPtrArray *imports;   /* of PolImport; one with a mesh comes first */
  PolSource *mesh_file; /* that one's */
  PolRouteFile *route;  /* to take the place of the waypoints, or NULL */
  char *stations;       /* a GRefString: the table of a cruise, or NULL */
  double load_ms;
} PolOpening;

/* Nothing is read yet. Large files will be cut to @window. */
PolOpening *pol_opening_new(const char *const *paths, const PolBox *window);
void pol_opening_free(PolOpening *opening);

/* Reads on, telling the files apart by what they hold, until all are read or there is a question.
 * Fails if any cannot be read, or if two give a mesh or a route, or one a mesh and one data. */
gboolean pol_opening_read(PolOpening *opening, GCancellable *cancellable, GError **error);

/* Answers the question with the choice @id and, if @for_all, whenever another file raises it. */
void pol_opening_answer(PolOpening *opening, const char *id, gboolean for_all);

/* Fails if @request has a mesh, and the files have data for it but no ice to take its place. */
gboolean pol_opening_suits(const PolOpening *opening, const PolRequest *request, GError **error);

/* Changes only what the files give. Of several sources and destinations, it takes the first.
 * A route's sections are fixed, and those of a bare list are optimised. Returns whether data from
 * an earlier file was superseded. */
gboolean pol_opening_apply(const PolOpening *opening, PolRequest *request,
                           PolAttachments *attachments);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolOpening, pol_opening_free)
