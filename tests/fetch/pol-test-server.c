#include "fetch/pol-test-server.h"

struct _PolTestServer {
  GMainContext *context;
  GThread *thread;
  SoupServer *soup;
  GSocketService *listener;
  GTlsCertificate *certificate; /* or NULL */
  GPtrArray *stalled;           /* connections */
  int is_stopping;

  GMutex mutex; /* for the rest */
  GHashTable *files;
  guint version;
  PolFault fault;
  guint n_good;
  guint n_busy;
  guint busy_status;
  guint n_requests;
  gsize n_bytes;
};

static GBytes *
read_file(const char *path)
{
  char *contents;
  gsize size;

  g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
  return g_bytes_new_take(contents, size);
}

void
pol_assert_same_file(const char *path, const char *other_path)
{
  g_autoptr(GBytes) bytes = read_file(path);
  g_autoptr(GBytes) other = read_file(other_path);

  g_assert_true(g_bytes_equal(bytes, other));
}

static gboolean
matches(gpointer pattern, gpointer bytes, gpointer target)
{
  return g_pattern_match_simple(pattern, target);
}

static void
add_header(const char *name, const char *value, gpointer text)
{
  g_string_append_printf(text, "%s: %s\r\n", name, value);
}

/* libsoup will not break the protocol, so this writes to the connection itself. */
static void
send_badly(PolTestServer *server, SoupServerMessage *message, PolFault fault, const char *body,
           gsize size)
{
  g_autoptr(GString) head = g_string_new(NULL);
  g_autoptr(GIOStream) connection = NULL;
  GOutputStream *output;

  g_string_printf(head, "HTTP/1.1 %u OK\r\nConnection: close\r\n",
                  soup_server_message_get_status(message));
  soup_message_headers_foreach(soup_server_message_get_response_headers(message), add_header, head);
  if (fault != POL_FAULT_CUT_UNSIZED && fault != POL_FAULT_ENDLESS)
    g_string_append_printf(head, "Content-Length: %" G_GUINT64_FORMAT "\r\n",
                           fault == POL_FAULT_OVERSIZED ? (guint64)1e12 : size);
  g_string_append_len(g_string_append(head, "\r\n"), body, (gssize)size / 2);
  server->n_bytes += size / 2;
  connection = soup_server_message_steal_connection(message);
  output = g_io_stream_get_output_stream(connection);
  g_output_stream_write_all(output, head->str, head->len, NULL, NULL, NULL);
  while (fault == POL_FAULT_ENDLESS)
    if (!g_output_stream_write_all(output, body, size, NULL, NULL, NULL))
      break;
  if (fault == POL_FAULT_STALL)
    g_ptr_array_add(server->stalled, g_steal_pointer(&connection));
  else
    g_io_stream_close(connection, NULL, NULL);
}

static void
send_file(PolTestServer *server, SoupServerMessage *message, PolFault fault, GBytes *file)
{
  SoupMessageHeaders *request = soup_server_message_get_request_headers(message);
  SoupMessageHeaders *response = soup_server_message_get_response_headers(message);
  const char *condition = soup_message_headers_get_one(request, "If-Range");
  g_autofree char *tag = g_strdup_printf("\"%u\"", server->version);
  gsize size;
  const char *body = g_bytes_get_data(file, &size);
  SoupRange *ranges;
  int n_ranges;

  soup_message_headers_replace(response, "ETag", tag);
  soup_server_message_set_status(message, SOUP_STATUS_OK, NULL);
  if (fault != POL_FAULT_NO_RANGE &&
      (condition == NULL || g_str_equal(condition, tag) || fault == POL_FAULT_NO_IF_RANGE) &&
      soup_message_headers_get_ranges(request, (goffset)size, &ranges, &n_ranges)) {
    soup_server_message_set_status(message, SOUP_STATUS_PARTIAL_CONTENT, NULL);
    soup_message_headers_set_content_range(response, ranges->start, ranges->end, (goffset)size);
    body += ranges->start;
    size = ranges->end - ranges->start + 1;
    soup_message_headers_free_ranges(request, ranges);
  }
  /* Or libsoup would apply it. */
  soup_message_headers_remove(request, "Range");
  if (fault >= POL_FAULT_CUT && fault <= POL_FAULT_OVERSIZED) {
    send_badly(server, message, fault, body, size);
    return;
  }
  soup_server_message_set_response(message, "application/octet-stream", SOUP_MEMORY_COPY, body,
                                   size);
  if (soup_server_message_get_method(message) == SOUP_METHOD_GET)
    server->n_bytes += size;
}

static void
on_request(SoupServer *soup, SoupServerMessage *message, const char *path, GHashTable *query,
           gpointer data)
{
  PolTestServer *server = data;
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&server->mutex);
  g_autofree char *target =
      g_strjoin("?", path, g_uri_get_query(soup_server_message_get_uri(message)), NULL);
  GBytes *file = g_hash_table_find(server->files, matches, target);
  PolFault fault = POL_FAULT_NONE;

  server->n_requests++;
  if (soup_server_message_get_method(message) == SOUP_METHOD_GET && server->n_good > 0)
    server->n_good--;
  else if (soup_server_message_get_method(message) == SOUP_METHOD_GET)
    fault = server->fault;

  if (file == NULL) {
    soup_server_message_set_status(message, SOUP_STATUS_NOT_FOUND, NULL);
  } else if (fault == POL_FAULT_UNAVAILABLE || server->n_busy > 0) {
    soup_server_message_set_status(
        message, server->n_busy > 0 ? server->busy_status : SOUP_STATUS_SERVICE_UNAVAILABLE, NULL);
    server->n_busy -= server->n_busy > 0;
    soup_message_headers_replace(soup_server_message_get_response_headers(message), "Retry-After",
                                 "0");
  } else if (fault == POL_FAULT_REDIRECT_LOOP) {
    soup_server_message_set_redirect(message, SOUP_STATUS_FOUND, target);
  } else if (fault == POL_FAULT_PAGE) {
    g_autofree char *page = g_strdup_printf("<html>%1000s</html>", "Please log in");

    soup_server_message_set_status(message, SOUP_STATUS_OK, NULL);
    soup_server_message_set_response(message, "image/tiff", SOUP_MEMORY_COPY, page, strlen(page));
  } else {
    send_file(server, message, fault, file);
  }
}

/* NULL if the client will not have it, or wants HTTP/2, which NOMADS offers and gets wrong. */
static GIOStream *
secure(GIOStream *connection, GTlsCertificate *certificate)
{
  g_autoptr(GIOStream) stream = g_tls_server_connection_new(connection, certificate, NULL);
  GTlsConnection *tls = G_TLS_CONNECTION(stream);

  g_tls_connection_set_advertised_protocols(tls, (const char *[]){"h2", "http/1.1", NULL});
  return g_tls_connection_handshake(tls, NULL, NULL) &&
                 g_strcmp0(g_tls_connection_get_negotiated_protocol(tls), "h2") != 0
             ? g_steal_pointer(&stream)
             : NULL;
}

/* libsoup 3.2's own listener leaks every socket that it accepts. */
static gboolean
on_incoming(GSocketService *listener, GSocketConnection *connection, GObject *source,
            PolTestServer *server)
{
  g_autoptr(GSocketAddress) local = g_socket_connection_get_local_address(connection, NULL);
  g_autoptr(GSocketAddress) remote = g_socket_connection_get_remote_address(connection, NULL);
  g_autoptr(GIOStream) stream = server->certificate != NULL
                                    ? secure(G_IO_STREAM(connection), server->certificate)
                                    : g_object_ref(G_IO_STREAM(connection));

  return stream != NULL && soup_server_accept_iostream(server->soup, stream, local, remote, NULL);
}

static gpointer
serve(gpointer data)
{
  PolTestServer *server = data;

  g_main_context_push_thread_default(server->context);
  while (!g_atomic_int_get(&server->is_stopping))
    g_main_context_iteration(server->context, TRUE);
  g_socket_service_stop(server->listener);
  g_socket_listener_close(G_SOCKET_LISTENER(server->listener));
  g_object_unref(server->listener);
  soup_server_disconnect(server->soup);
  g_object_unref(server->soup);
  while (g_main_context_iteration(server->context, FALSE))
    continue;
  g_main_context_pop_thread_default(server->context);
  return NULL;
}

static void
write_table(const char *path, const char *scheme, int port)
{
  g_autofree char *root = g_strdup_printf("%s://127.0.0.1:%d/", scheme, port);
  g_autoptr(GBytes) shipped = read_file(g_getenv("POLYNYA_SHIPPED_FEEDS"));
  g_autoptr(GString) text =
      g_string_new_len(g_bytes_get_data(shipped, NULL), (gssize)g_bytes_get_size(shipped));
  g_autoptr(GKeyFile) table = g_key_file_new();
  g_auto(GStrv) groups = NULL;

  g_assert_null(strstr(text->str, "http://"));
  g_string_replace(text, "https://", root, 0);
  g_assert_true(g_key_file_load_from_data(table, text->str, text->len, 0, NULL));
  groups = g_key_file_get_groups(table, NULL);
  for (char **group = groups; *group != NULL; group++) {
    g_key_file_set_integer(table, *group, "PauseSeconds", 0);
    g_key_file_set_integer(table, *group, "MaxMegabytes", 3);
  }
  g_assert_true(g_key_file_save_to_file(table, path, NULL));
}

static PolTestServer *
start(const char *table_path, GTlsCertificate *certificate)
{
  PolTestServer *server = g_new0(PolTestServer, 1);
  g_autoptr(GSocketAddress) loopback = g_inet_socket_address_new_from_string("127.0.0.1", 0);
  g_autoptr(GSocketAddress) address = NULL;

  g_mutex_init(&server->mutex);
  server->certificate = certificate;
  server->context = g_main_context_new();
  server->stalled = g_ptr_array_new_with_free_func(g_object_unref);
  server->files =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
  server->soup = soup_server_new(NULL, NULL);
  soup_server_add_handler(server->soup, NULL, on_request, server, NULL);
  g_main_context_push_thread_default(server->context);
  server->listener = g_socket_service_new();
  g_signal_connect(server->listener, "incoming", G_CALLBACK(on_incoming), server);
  g_assert_true(g_socket_listener_add_address(G_SOCKET_LISTENER(server->listener), loopback,
                                              G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL,
                                              &address, NULL));
  g_main_context_pop_thread_default(server->context);
  write_table(table_path, certificate != NULL ? "https" : "http",
              g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(address)));
  server->thread = g_thread_new("server", serve, server);
  return server;
}

PolTestServer *
pol_test_server_new(const char *table_path)
{
  return start(table_path, NULL);
}

PolTestServer *
pol_test_server_new_secure(const char *table_path)
{
  g_autofree char *said = NULL;
  int status;

  g_assert_true(g_spawn_command_line_sync(
      "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 "
      "-subj /CN=loopback -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem",
      NULL, &said, &status, NULL));
  g_assert_cmpint(status, ==, 0);
  return start(table_path, g_tls_certificate_new_from_files("certificate.pem", "key.pem", NULL));
}

void
pol_test_server_free(PolTestServer *server)
{
  g_atomic_int_set(&server->is_stopping, TRUE);
  g_main_context_wakeup(server->context);
  g_thread_join(server->thread);
  g_ptr_array_unref(server->stalled);
  g_clear_object(&server->certificate);
  g_hash_table_unref(server->files);
  g_main_context_unref(server->context);
  g_mutex_clear(&server->mutex);
  g_free(server);
}

void
pol_test_server_offer(PolTestServer *server, const char *pattern, const char *path)
{
  g_mutex_lock(&server->mutex);
  g_hash_table_replace(server->files, g_strdup(pattern), read_file(path));
  server->version++;
  g_mutex_unlock(&server->mutex);
}

void
pol_test_server_set_fault(PolTestServer *server, PolFault fault, guint n_good)
{
  g_mutex_lock(&server->mutex);
  server->fault = fault;
  server->n_good = n_good;
  g_mutex_unlock(&server->mutex);
}

void
pol_test_server_set_busy(PolTestServer *server, guint status, guint n)
{
  g_mutex_lock(&server->mutex);
  server->busy_status = status;
  server->n_busy = n;
  g_mutex_unlock(&server->mutex);
}

guint
pol_test_server_take_requests(PolTestServer *server)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&server->mutex);
  guint n = server->n_requests;

  server->n_requests = 0;
  return n;
}

gsize
pol_test_server_take_bytes(PolTestServer *server)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&server->mutex);
  gsize n = server->n_bytes;

  server->n_bytes = 0;
  return n;
}
