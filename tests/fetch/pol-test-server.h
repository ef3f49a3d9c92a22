/* A server on loopback that stands in for every source, and misbehaves to order. */
#pragma once

#include <libsoup/soup.h>

#include "support/pol-test.h"

typedef enum {
  POL_FAULT_NONE,
  POL_FAULT_CUT,         /* closes half-way through the body */
  POL_FAULT_CUT_UNSIZED, /* the same, without having given a length */
  POL_FAULT_STALL,       /* falls silent half-way */
  POL_FAULT_ENDLESS,     /* no length, and no end */
  POL_FAULT_OVERSIZED,   /* announces a terabyte */
  POL_FAULT_REDIRECT_LOOP,
  POL_FAULT_PAGE,        /* an error page, sent as 200 */
  POL_FAULT_UNAVAILABLE, /* 503 */
  POL_FAULT_NO_RANGE,    /* sends the whole file */
  POL_FAULT_NO_IF_RANGE, /* sends the range, even of a file that has changed */
} PolFault;

typedef struct _PolTestServer PolTestServer;

/* Writes to @table_path the program's table of sources, with every https://HOST/PATH turned into
 * /HOST/PATH on this server, no pauses, and a limit of 3 MB. */
PolTestServer *pol_test_server_new(const char *table_path);

/* The same over TLS, by a "certificate.pem" that it writes to the working folder. */
PolTestServer *pol_test_server_new_secure(const char *table_path);
void pol_test_server_free(PolTestServer *server);

/* Serves the file at @path for each request whose path and query match the glob @pattern. Other
 * requests get 404. Each call gives the files a new ETag. */
void pol_test_server_offer(PolTestServer *server, const char *pattern, const char *path);

/* After @n_good more GET requests, all the rest suffer @fault. */
void pol_test_server_set_fault(PolTestServer *server, PolFault fault, guint n_good);

/* The next @n requests for a file get @status, and no Location. */
void pol_test_server_set_busy(PolTestServer *server, guint status, guint n);

/* Each counts since it was last called. */
guint pol_test_server_take_requests(PolTestServer *server);
gsize pol_test_server_take_bytes(PolTestServer *server);

void pol_assert_same_file(const char *path, const char *other_path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PolTestServer, pol_test_server_free)
