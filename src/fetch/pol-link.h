/* HTTP over a slow link that often breaks. Every call blocks; a link belongs to one thread. */
#pragma once

#include <libsoup/soup.h>

#define POL_LINK_ERROR (pol_link_error_quark())

typedef enum {
  POL_LINK_ERROR_ABSENT,    /* the server has no such file, or sent a page in its place */
  POL_LINK_ERROR_FORBIDDEN, /* which some servers say of a folder that does not exist yet */
  POL_LINK_ERROR_REFUSED,   /* any other answer that is not the file */
  POL_LINK_ERROR_BUSY,      /* and has stayed so */
  POL_LINK_ERROR_BROKEN,    /* no connection, or one that was cut or stalled */
  POL_LINK_ERROR_CHANGED,   /* the file is not the one of which we have a part */
} PolLinkError;

GQuark pol_link_error_quark(void);

typedef struct _PolLink PolLink;

/* Told of each block of a body as it arrives, and of each wait for a busy server. */
typedef void (*PolLinkFunc)(gsize n_bytes, guint wait_s, gpointer data);

/* Gives up on a server that is silent for @timeout_s. */
PolLink *pol_link_new(guint timeout_s, PolLinkFunc on_news, gpointer data,
                      GCancellable *cancellable);
void pol_link_free(PolLink *link);

/* Ends early if the link is cancelled. */
void pol_link_pause(const PolLink *link, double pause_s);

/* The bytes of a file from @start up to @end (0 for all the rest), if it is still @version. */
typedef struct {
  goffset start;
  goffset end;
  const char *version; /* may be NULL */
} PolRange;

typedef struct {
  SoupMessage *message;
  GInputStream *body;
  gboolean is_part;      /* the server obeyed the range */
  gboolean has_open_end; /* only the connection's closing ends the body */
  goffset start;         /* of the body within the file */
  goffset file_bytes;    /* of the whole file, or −1 if the server does not say */
  char *version;         /* a strong ETag, else the time of the last change, else NULL */
} PolReply;

/* Sends @method, follows redirects, waits for a busy server, and returns once a successful answer's
 * headers have come.
 * @range may be NULL. A part of any version but the range's is POL_LINK_ERROR_CHANGED. */
PolReply *pol_link_ask(PolLink *link, const char *method, const char *address,
                       const PolRange *range, GError **error);

/* Writes the body to @fd from offset *@position, which follows what has been written, even on
 * failure. Fails with POL_ERROR_TOO_LARGE rather than write past @limit. */
gboolean pol_link_save(PolLink *link, PolReply *reply, int fd, goffset *position, goffset limit,
                       GError **error);

/* Abandons what has not been read. */
void pol_reply_free(PolReply *reply);

/* Sets @error for a body that ended early, and returns FALSE. */
gboolean pol_fail_as_cut(GError **error);

/* Sets @error from errno, for a download that cannot be stored, and returns FALSE. */
gboolean pol_fail_to_store(GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolLink, pol_link_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolReply, pol_reply_free)
