#include "nmea/talker.h"

#include <math.h>

#include "app/wait.h"

char *
talker_wrap(const char *body)
{
  guint sum = 0;

  for (const char *c = body; *c != '\0'; c++)
    sum ^= (guchar)*c;
  return g_strdup_printf("$%s*%02X\r\n", body, sum);
}

char *
talker_describe(const PolFix *fix)
{
  g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(fix->time);
  g_autofree char *clock = g_date_time_format(time, "%H%M%S");
  g_autofree char *date = g_date_time_format(time, "%d%m%y");
  double lat = fabs(fix->position.lat_deg), lon = fabs(fix->position.lon_deg);
  g_autofree char *body = g_strdup_printf(
      "GPRMC,%s,A,%02d%010.7f,%c,%03d%010.7f,%c,%.1f,%.1f,%s,,,A", clock, (int)lat,
      fmod(lat, 1) * 60, fix->position.lat_deg < 0 ? 'S' : 'N', (int)lon, fmod(lon, 1) * 60,
      fix->position.lon_deg < 0 ? 'W' : 'E', fix->speed_mps * 3600 / 1852, fix->course_deg, date);
  g_autofree char *heading = g_strdup_printf("HEHDT,%.1f,T", fix->heading_deg);
  g_autofree char *rmc = talker_wrap(body);
  g_autofree char *hdt = talker_wrap(heading);

  return g_strconcat(isnan(fix->heading_deg) ? "" : hdt, rmc, NULL);
}

GSocket *
talker_open(GSocketType type, char **address)
{
  GSocket *server = g_socket_new(G_SOCKET_FAMILY_IPV4, type, G_SOCKET_PROTOCOL_DEFAULT, NULL);
  g_autoptr(GSocketAddress) loopback = g_inet_socket_address_new_from_string("127.0.0.1", 0);

  g_assert_true(g_socket_bind(server, loopback, FALSE, NULL));
  if (type == G_SOCKET_TYPE_STREAM)
    g_assert_true(g_socket_listen(server, NULL));

  g_autoptr(GSocketAddress) bound = g_socket_get_local_address(server, NULL);

  *address = g_socket_connectable_to_string(G_SOCKET_CONNECTABLE(bound));
  return server;
}

GSocket *
talker_accept(GSocket *server)
{
  wait_until(g_socket_condition_check(server, G_IO_IN) != 0);
  return g_socket_accept(server, NULL, NULL);
}

void
talker_say(GSocket *link, const char *text)
{
  g_assert_cmpint(g_socket_send(link, text, strlen(text), NULL, NULL), ==, (gssize)strlen(text));
}
