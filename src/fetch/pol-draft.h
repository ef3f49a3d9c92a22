/* A file on its way down. Beside it lies a label that says which file it is a part of, so that a
 * later run can go on from it. */
#pragma once

#include "fetch/pol-link.h"

typedef struct {
  char *path;
  char *address;
  int fd;
  char *version;         /* as in PolReply; NULL if nothing can be resumed */
  goffset file_bytes;    /* of the whole, or −1 */
  gboolean has_open_end; /* its body ended with the connection, so it may have been cut */
  GByteArray *chunks;    /* for a copy with holes: whether each chunk is here */
} PolDraft;

/* Opens or creates the draft at @path. What it holds is dropped unless it came from @address. */
PolDraft *pol_draft_open(const char *path, const char *address, GError **error);

/* An empty draft is removed. */
void pol_draft_free(PolDraft *draft);

/* Its length. */
goffset pol_draft_get_size(const PolDraft *draft);

/* Empties it, to receive the file that @reply is of, or none if that is NULL. */
gboolean pol_draft_restart(PolDraft *draft, const PolReply *reply, GError **error);

/* Brings the bytes, and then the label, safely to disk. */
gboolean pol_draft_sync(PolDraft *draft, GError **error);

/* Downloads the rest of the file, or all of it if it has changed or the server cannot resume. A
 * link that breaks is tried again a few times while that gains something. */
gboolean pol_draft_complete(PolDraft *draft, PolLink *link, goffset max_bytes, GError **error);

/* Fails if @n_bytes is over a source's limit. */
gboolean pol_check_download_size(goffset n_bytes, goffset max_bytes, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolDraft, pol_draft_free)
