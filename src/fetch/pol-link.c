#include "fetch/pol-link.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

#include "base/pol-error.h"
#include "pol-config.h"

#define MAX_REDIRECTS 5
#define TOO_MANY_REQUESTS 429

/* A busy server is asked again so often. Unless it says when, each wait is twice the one before. */
#define MAX_RETRIES 4
#define FIRST_WAIT_S 2
#define MAX_WAIT_S 120

struct _PolLink {
  SoupSession *direct;  /* for this computer, which a proxy would take for itself */
  SoupSession *proxied; /* as the system's settings say */
  guint timeout_s;
  PolLinkFunc on_news;
  gpointer data;
  GCancellable *cancellable;
};

G_DEFINE_QUARK(pol - link - error - quark, pol_link_error)

/* NOMADS sends a length that HTTP/2 clients reject, and one download at a time gains nothing from
 * HTTP/2. libsoup 3.2 can be told only by the environment, which is safe to change only before any
 * thread starts. */
__attribute__((constructor)) static void
force_http_1(void)
{
  g_setenv("SOUP_FORCE_HTTP1", "1", TRUE);
}

PolLink *
pol_link_new(guint timeout_s, PolLinkFunc on_news, gpointer data, GCancellable *cancellable)
{
  PolLink *link = g_new0(PolLink, 1);

  *link = (PolLink){.timeout_s = timeout_s, .on_news = on_news, .data = data};
  g_set_object(&link->cancellable, cancellable);
  return link;
}

void
pol_link_free(PolLink *link)
{
  g_clear_object(&link->direct);
  g_clear_object(&link->proxied);
  g_clear_object(&link->cancellable);
  g_free(link);
}

void
pol_reply_free(PolReply *reply)
{
  if (reply->body != NULL) {
    /* Otherwise libsoup reads the body to its end, which may never come. */
    g_autoptr(GCancellable) at_once = g_cancellable_new();

    g_cancellable_cancel(at_once);
    g_input_stream_close(reply->body, at_once, NULL);
    g_object_unref(reply->body);
  }
  g_clear_object(&reply->message);
  g_free(reply->version);
  g_free(reply);
}

gboolean
pol_fail_as_cut(GError **error)
{
  g_set_error_literal(error, POL_LINK_ERROR, POL_LINK_ERROR_BROKEN,
                      _("The connection closed before the whole file had come."));
  return FALSE;
}

gboolean
pol_fail_to_store(GError **error)
{
  int number = errno;

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(number),
              _("The download cannot be stored: %s."), g_strerror(number));
  return FALSE;
}

/* A ship's firewall may sign every site with a certificate of its own. */
static void
trust_own_certificates(SoupSession *session)
{
  const char *path = g_getenv("SSL_CERT_FILE");
  g_autofree char *absolute =
      path != NULL && *path != '\0' ? g_canonicalize_filename(path, NULL) : NULL;
  g_autoptr(GTlsDatabase) trusted =
      absolute != NULL ? g_tls_file_database_new(absolute, NULL) : NULL;

  if (trusted != NULL)
    soup_session_set_tls_database(session, trusted);
}

static SoupSession *
get_session(PolLink *link, GUri *uri)
{
  g_autoptr(GInetAddress) number = g_inet_address_new_from_string(g_uri_get_host(uri));
  gboolean is_local = number != NULL ? g_inet_address_get_is_loopback(number)
                                     : g_ascii_strcasecmp(g_uri_get_host(uri), "localhost") == 0;
  SoupSession **session = is_local ? &link->direct : &link->proxied;

  if (*session == NULL) {
    *session = soup_session_new_with_options("timeout", link->timeout_s, "user-agent",
                                             "Polynya/" POL_VERSION, NULL);
    /* Ranges and sizes must count the file's own bytes. */
    soup_session_remove_feature_by_type(*session, SOUP_TYPE_CONTENT_DECODER);
    trust_own_certificates(*session);
    if (is_local)
      soup_session_set_proxy_resolver(*session, NULL);
  }
  return *session;
}

static gboolean
fail_on_link(const PolLink *link, SoupMessage *message, const GError *cause, GError **error)
{
  const char *host = g_uri_get_host(soup_message_get_uri(message));

  if (g_cancellable_set_error_if_cancelled(link->cancellable, error))
    return FALSE;
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
    g_set_error(error, POL_LINK_ERROR, POL_LINK_ERROR_BROKEN, _("Nothing came from %s for %u s."),
                host, link->timeout_s);
  else
    g_set_error(error, POL_LINK_ERROR, POL_LINK_ERROR_BROKEN,
                _("The connection to %s failed (%s)."), host, cause->message);
  return FALSE;
}

static PolReply *
send_once(PolLink *link, const char *method, GUri *uri, const PolRange *range, GError **error)
{
  g_autoptr(PolReply) reply = g_new0(PolReply, 1);
  g_autoptr(GError) cause = NULL;
  SoupMessageHeaders *headers;

  reply->message = soup_message_new_from_uri(method, uri);
  soup_message_add_flags(reply->message, SOUP_MESSAGE_NO_REDIRECT);
  headers = soup_message_get_request_headers(reply->message);
  soup_message_headers_replace(headers, "Accept-Encoding", "identity");
  if (range != NULL)
    soup_message_headers_set_range(headers, range->start, range->end - 1);
  if (range != NULL && range->version != NULL)
    soup_message_headers_replace(headers, "If-Range", range->version);
  reply->body =
      soup_session_send(get_session(link, uri), reply->message, link->cancellable, &cause);
  if (reply->body == NULL) {
    fail_on_link(link, reply->message, cause, error);
    return NULL;
  }
  return g_steal_pointer(&reply);
}

static const char *
get_header(const PolReply *reply, const char *name)
{
  return soup_message_headers_get_one(soup_message_get_response_headers(reply->message), name);
}

/* NOMADS says so by a redirection to nowhere. */
static gboolean
is_busy(const PolReply *reply)
{
  guint status = soup_message_get_status(reply->message);

  return status == TOO_MANY_REQUESTS || status == SOUP_STATUS_SERVICE_UNAVAILABLE ||
         (status == SOUP_STATUS_FOUND && get_header(reply, "Location") == NULL);
}

static gint64
find_wait_s(const PolReply *reply, guint n_retries)
{
  const char *after = get_header(reply, "Retry-After");
  g_autoptr(GDateTime) date = NULL;
  guint64 wait_s;

  if (after != NULL && g_ascii_string_to_unsigned(after, 10, 0, G_MAXINT, &wait_s, NULL))
    return (gint64)wait_s;
  date = after != NULL ? soup_date_time_new_from_http_string(after) : NULL;
  if (date != NULL)
    return MAX(g_date_time_to_unix(date) - g_get_real_time() / G_USEC_PER_SEC, 0);
  return FIRST_WAIT_S << n_retries;
}

void
pol_link_pause(const PolLink *link, double pause_s)
{
  gint64 end_us = g_get_monotonic_time() + (gint64)(pause_s * G_USEC_PER_SEC);

  while (g_get_monotonic_time() < end_us && !g_cancellable_is_cancelled(link->cancellable))
    g_usleep(20 * G_TIME_SPAN_MILLISECOND);
}

static PolReply *
send_patiently(PolLink *link, const char *method, GUri *uri, const PolRange *range, GError **error)
{
  for (guint n_retries = 0;; n_retries++) {
    g_autoptr(PolReply) reply = send_once(link, method, uri, range, error);
    gint64 wait_s;

    if (reply == NULL || !is_busy(reply))
      return g_steal_pointer(&reply);
    wait_s = find_wait_s(reply, n_retries);
    if (n_retries == MAX_RETRIES || wait_s > MAX_WAIT_S) {
      g_set_error(error, POL_LINK_ERROR, POL_LINK_ERROR_BUSY,
                  _("The server is busy (status %u). Try again later."),
                  soup_message_get_status(reply->message));
      return NULL;
    }
    g_clear_pointer(&reply, pol_reply_free);
    link->on_news(0, (guint)wait_s, link->data);
    pol_link_pause(link, (double)wait_s);
  }
}

static gboolean
check_status(SoupMessage *message, GError **error)
{
  guint status = soup_message_get_status(message);
  PolLinkError code = POL_LINK_ERROR_REFUSED;

  if (status == SOUP_STATUS_OK || status == SOUP_STATUS_PARTIAL_CONTENT)
    return TRUE;
  if (status == SOUP_STATUS_NOT_FOUND || status == SOUP_STATUS_GONE ||
      status == SOUP_STATUS_NO_CONTENT)
    code = POL_LINK_ERROR_ABSENT;
  else if (status == SOUP_STATUS_FORBIDDEN)
    code = POL_LINK_ERROR_FORBIDDEN;
  else if (status == SOUP_STATUS_REQUESTED_RANGE_NOT_SATISFIABLE)
    code = POL_LINK_ERROR_CHANGED;
  g_set_error(error, POL_LINK_ERROR, code, _("The server answered “%u %s”."), status,
              soup_status_get_phrase(status));
  return FALSE;
}

static gboolean
read_headers(PolReply *reply, const PolRange *range, GError **error)
{
  SoupMessageHeaders *headers = soup_message_get_response_headers(reply->message);
  const char *tag = soup_message_headers_get_one(headers, "ETag");
  goffset last;

  reply->version = g_strdup(
      tag != NULL && *tag == '"' ? tag : soup_message_headers_get_one(headers, "Last-Modified"));
  if (reply->version != NULL && !g_str_is_ascii(reply->version))
    g_clear_pointer(&reply->version, g_free);
  reply->is_part = soup_message_get_status(reply->message) == SOUP_STATUS_PARTIAL_CONTENT;
  reply->file_bytes = soup_message_headers_get_encoding(headers) == SOUP_ENCODING_CONTENT_LENGTH
                          ? soup_message_headers_get_content_length(headers)
                          : -1;
  reply->has_open_end = soup_message_headers_get_encoding(headers) == SOUP_ENCODING_EOF;
  if (!reply->is_part)
    return TRUE;
  /* Some servers obey Range and ignore If-Range. */
  if (range != NULL &&
      soup_message_headers_get_content_range(headers, &reply->start, &last, &reply->file_bytes) &&
      reply->start == range->start && reply->file_bytes > last &&
      (range->version == NULL || g_strcmp0(range->version, reply->version) == 0))
    return TRUE;
  g_set_error_literal(error, POL_LINK_ERROR, POL_LINK_ERROR_CHANGED,
                      _("The server sent a part that does not belong to the file."));
  return FALSE;
}

/* Whether @uri may be asked, after @former (NULL at first). Encryption is never given up. */
static gboolean
is_allowed(GUri *uri, GUri *former)
{
  if (uri == NULL || g_uri_get_host(uri) == NULL || *g_uri_get_host(uri) == '\0')
    return FALSE;
  return g_str_equal(g_uri_get_scheme(uri), "https") ||
         (g_str_equal(g_uri_get_scheme(uri), "http") &&
          (former == NULL || g_str_equal(g_uri_get_scheme(former), "http")));
}

PolReply *
pol_link_ask(PolLink *link, const char *method, const char *address, const PolRange *range,
             GError **error)
{
  g_autofree char *location = g_strdup(address);
  g_autoptr(GUri) former = NULL;

  for (guint i = 0; i <= MAX_REDIRECTS; i++) {
    g_autoptr(GUri) uri = g_uri_parse_relative(former, location, SOUP_HTTP_URI_FLAGS, NULL);
    g_autoptr(PolReply) reply = NULL;
    const char *next;

    if (!is_allowed(uri, former)) {
      g_set_error(error, POL_LINK_ERROR, POL_LINK_ERROR_REFUSED,
                  _("“%s” is not an address that can safely be followed."), location);
      return NULL;
    }
    reply = send_patiently(link, method, uri, range, error);
    if (reply == NULL)
      return NULL;
    next = get_header(reply, "Location");
    if (next == NULL || !SOUP_STATUS_IS_REDIRECTION(soup_message_get_status(reply->message)))
      return check_status(reply->message, error) && read_headers(reply, range, error)
                 ? g_steal_pointer(&reply)
                 : NULL;
    g_free(location);
    location = g_utf8_make_valid(next, -1);
    g_clear_pointer(&former, g_uri_unref);
    former = g_steal_pointer(&uri);
  }
  g_set_error_literal(error, POL_LINK_ERROR, POL_LINK_ERROR_REFUSED,
                      _("The server redirects without end."));
  return NULL;
}

gboolean
pol_link_save(PolLink *link, PolReply *reply, int fd, goffset *position, goffset limit,
              GError **error)
{
  g_autoptr(GError) cause = NULL;
  char block[16384];
  gssize n;

  while ((n = g_input_stream_read(reply->body, block, sizeof block, link->cancellable, &cause)) >
         0) {
    if (*position + n > limit) {
      g_set_error_literal(error, POL_ERROR, POL_ERROR_TOO_LARGE,
                          _("The server sends more than the file can hold."));
      return FALSE;
    }
    for (gssize done = 0, written; done < n; done += written) {
      written = pwrite(fd, block + done, n - done, *position);
      if (written < 0)
        return pol_fail_to_store(error);
      *position += written;
    }
    link->on_news(n, 0, link->data);
  }
  return n == 0 || fail_on_link(link, reply->message, cause, error);
}
