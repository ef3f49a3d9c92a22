#include "nmea/pol-receiver.h"

#include <glib/gi18n-lib.h>

#include "base/pol-error.h"

#define TICK_MS 1000

/* A cut cable closes nothing, so a connection that is silent for this long is made afresh. */
#define SILENCE_S 15

/* Holds any datagram. */
#define BUFFER_SIZE 65536

struct _PolReceiver {
  GObject parent_instance;
  PolProtocol protocol;
  GSocketConnectable *address; /* for UDP, a GSocketAddress */
  gint64 life_us;
  guint tick;

  GCancellable *connecting; /* NULL unless a try is under way */
  GSocketConnection *connection;
  GSocket *socket;
  GSource *watch;
  char *trouble;

  PolNmea nmea;
  char *buffer;
};

G_DEFINE_FINAL_TYPE(PolReceiver, pol_receiver, G_TYPE_OBJECT)

static guint changed_signal;

static void
feed(PolReceiver *self, const char *bytes, gsize size)
{
  pol_nmea_feed(&self->nmea, bytes, size, g_get_monotonic_time(),
                g_get_real_time() / G_USEC_PER_SEC);
}

static void
unlink_socket(PolReceiver *self)
{
  if (self->watch != NULL)
    g_source_destroy(self->watch);
  g_clear_pointer(&self->watch, g_source_unref);
  g_clear_object(&self->connection);
  g_clear_object(&self->socket);
}

static void
fail(PolReceiver *self, const char *trouble)
{
  unlink_socket(self);
  /* Half a line must not spoil the first of the next connection. */
  feed(self, "\n", 1);
  g_free(self->trouble);
  self->trouble = g_strdup(trouble);
  g_signal_emit(self, changed_signal, 0);
}

static gboolean
on_readable(GSocket *socket, GIOCondition condition, gpointer data)
{
  PolReceiver *self = data;
  g_autoptr(GError) error = NULL;
  gssize size =
      g_socket_receive_with_blocking(socket, self->buffer, BUFFER_SIZE, FALSE, NULL, &error);
  PolFix fix;
  PolFixState before = pol_receiver_get_fix(self, &fix);

  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    return G_SOURCE_CONTINUE;
  if (size < 0 || (size == 0 && self->protocol != POL_PROTOCOL_UDP)) {
    fail(self, size < 0 ? error->message : _("The other end closed the connection"));
    return G_SOURCE_REMOVE;
  }
  feed(self, self->buffer, size);
  /* Some senders leave the line's end off a datagram, and some cut lines between datagrams. */
  if (self->protocol == POL_PROTOCOL_UDP && size >= 3 && self->buffer[size - 3] == '*')
    feed(self, "\n", 1);
  if (pol_receiver_get_fix(self, &fix) != before)
    g_signal_emit(self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
link_socket(PolReceiver *self, GSocket *socket)
{
  self->socket = g_object_ref(socket);
  self->watch = g_socket_create_source(socket, G_IO_IN, NULL);
  g_source_set_callback(self->watch, G_SOURCE_FUNC(on_readable), self, NULL);
  /* A flood must not keep the window from being drawn. */
  g_source_set_priority(self->watch, G_PRIORITY_DEFAULT_IDLE);
  g_source_attach(self->watch, NULL);
  g_clear_pointer(&self->trouble, g_free);
  g_signal_emit(self, changed_signal, 0);
}

static void
on_connected(GObject *client, GAsyncResult *result, gpointer data)
{
  static const char watch[] = "?WATCH={\"enable\":true,\"nmea\":true};\n";
  g_autoptr(GError) error = NULL;
  GSocketConnection *connection =
      g_socket_client_connect_finish(G_SOCKET_CLIENT(client), result, &error);

  /* The receiver is gone. */
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  PolReceiver *self = data;
  GSocket *socket = connection != NULL ? g_socket_connection_get_socket(connection) : NULL;

  g_clear_object(&self->connecting);
  self->connection = connection;
  if (socket == NULL || (self->protocol == POL_PROTOCOL_GPSD &&
                         g_socket_send(socket, watch, sizeof watch - 1, NULL, &error) < 0))
    fail(self, error->message);
  else
    link_socket(self, socket);
}

static void
dial(PolReceiver *self)
{
  g_autoptr(GSocketClient) client = g_socket_client_new();

  /* A proxy would be an address that the user did not give. */
  g_socket_client_set_enable_proxy(client, FALSE);
  g_socket_client_set_timeout(client, SILENCE_S);
  self->connecting = g_cancellable_new();
  g_socket_client_connect_async(client, self->address, self->connecting, on_connected, self);
}

static void
listen_for_datagrams(PolReceiver *self)
{
  GSocketAddress *address = G_SOCKET_ADDRESS(self->address);
  g_autoptr(GError) error = NULL;
  g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(address),
                                           G_SOCKET_TYPE_DATAGRAM, G_SOCKET_PROTOCOL_UDP, &error);

  /* Shared, as other programs on the bridge may want the same broadcasts. */
  if (socket != NULL && g_socket_bind(socket, address, TRUE, &error))
    link_socket(self, socket);
  else
    fail(self, error->message);
}

static gboolean
on_tick(gpointer data)
{
  g_autoptr(PolReceiver) self = g_object_ref(data);

  if (self->socket == NULL && self->protocol == POL_PROTOCOL_UDP)
    listen_for_datagrams(self);
  else if (self->socket == NULL && self->connecting == NULL)
    dial(self);
  g_signal_emit(self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static GSocketConnectable *
parse_address(PolProtocol protocol, const char *address, GError **error)
{
  g_autofree char *text = g_strstrip(g_strdup(address));
  g_autoptr(GSocketConnectable) parsed = g_network_address_parse(text, 0, NULL);
  const char *host =
      parsed != NULL ? g_network_address_get_hostname(G_NETWORK_ADDRESS(parsed)) : "";
  guint16 port = parsed != NULL ? g_network_address_get_port(G_NETWORK_ADDRESS(parsed)) : 0;

  if (*host == '\0' || port == 0) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("Give the address as a host, a colon and a port from 1 to 65535."));
    return NULL;
  }
  if (protocol != POL_PROTOCOL_UDP)
    return g_steal_pointer(&parsed);

  g_autoptr(GInetAddress) own = g_inet_address_new_from_string(host);

  if (own == NULL || g_inet_address_get_is_multicast(own)) {
    g_set_error_literal(error, POL_ERROR, POL_ERROR_INVALID,
                        _("For UDP, give an address of this computer, in figures. Names and "
                          "multicast groups cannot be listened on."));
    return NULL;
  }
  return G_SOCKET_CONNECTABLE(g_inet_socket_address_new(own, port));
}

static void
pol_receiver_finalize(GObject *object)
{
  PolReceiver *self = POL_RECEIVER(object);

  g_clear_handle_id(&self->tick, g_source_remove);
  g_cancellable_cancel(self->connecting);
  g_clear_object(&self->connecting);
  unlink_socket(self);
  g_clear_object(&self->address);
  g_free(self->trouble);
  g_free(self->buffer);
  G_OBJECT_CLASS(pol_receiver_parent_class)->finalize(object);
}

static void
pol_receiver_class_init(PolReceiverClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = pol_receiver_finalize;
  changed_signal = g_signal_new("changed", POL_TYPE_RECEIVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
pol_receiver_init(PolReceiver *self)
{
  pol_nmea_init(&self->nmea);
  self->buffer = g_malloc(BUFFER_SIZE);
}

PolReceiver *
pol_receiver_new(PolProtocol protocol, const char *address, gint64 life_us, GError **error)
{
  GSocketConnectable *parsed = parse_address(protocol, address, error);

  if (parsed == NULL)
    return NULL;

  PolReceiver *self = g_object_new(POL_TYPE_RECEIVER, NULL);

  self->protocol = protocol;
  self->address = parsed;
  self->life_us = life_us;
  self->tick = g_timeout_add(TICK_MS, on_tick, self);
  on_tick(self);
  return self;
}

PolFixState
pol_receiver_get_fix(PolReceiver *self, PolFix *fix)
{
  return pol_nmea_get_fix(&self->nmea, g_get_monotonic_time(), self->life_us, fix);
}

const PolNmea *
pol_receiver_get_nmea(PolReceiver *self)
{
  return &self->nmea;
}

gboolean
pol_receiver_is_linked(PolReceiver *self)
{
  return self->socket != NULL;
}

const char *
pol_receiver_get_trouble(PolReceiver *self)
{
  return self->trouble;
}
