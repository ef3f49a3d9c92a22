/* Sentences, and the links that they come by. */
#include "app/wait.h"
#include "base/pol-error.h"
#include "nmea/pol-receiver.h"
#include "nmea/talker.h"
#include "support/pol-test.h"

#define SECOND_US G_TIME_SPAN_SECOND
#define NOON 1767614400 /* 2026-01-05 */
#define GOOD "GNRMC,120000.50,A,6430.00,S,06315.00,W,10.0,200.5,050126,,,D"

static void
hear(PolNmea *nmea, const char *body, gint64 now_s)
{
  g_autofree char *line = talker_wrap(body);

  pol_nmea_feed(nmea, line, strlen(line), now_s * SECOND_US, NOON + now_s);
}

static void
assert_fix(const PolNmea *nmea, double lat_deg, double lon_deg, PolTime time)
{
  PolFix fix;

  g_assert_cmpint(pol_nmea_get_fix(nmea, 0, G_MAXINT64, &fix), ==, POL_FIX_CURRENT);
  g_assert_cmpfloat_with_epsilon(fix.position.lat_deg, lat_deg, 1e-8);
  g_assert_cmpfloat_with_epsilon(fix.position.lon_deg, lon_deg, 1e-8);
  g_assert_cmpint(fix.time, ==, time);
}

static void
test_positions(void)
{
  static const struct {
    const char *body;
    PolPosition position;
    PolTime time;
  } cases[] = {
      {GOOD, {-64.5, -63.25}, NOON},
      {"GPRMC,000000,A,0000.0,N,18000.0,E,,,010199,,", {0, -180}, 915148800},
      {"INGGA,120010,9000.000,N,00000.000,E,4,08,0.9,5,M,4,M,,", {90, 0}, NOON + 10},
      {"GLGLL,9000.0,S,17959.4,W,115900,A,A", {-90, -179.99}, NOON - 60},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    PolNmea nmea;

    pol_nmea_init(&nmea);
    hear(&nmea, cases[i].body, 0);
    assert_fix(&nmea, cases[i].position.lat_deg, cases[i].position.lon_deg, cases[i].time);
  }
}

static void
test_no_fix(void)
{
  static const char *const bodies[] = {
      "GPRMC,120000,V,6430.0,S,06315.0,W,1,2,050126,,",
      "GPRMC,120000,A,6430.0,S,06315.0,W,1,2,050126,,,E",
      "PGRMC,120000,A,6430.0,S,06315.0,W,1,2,050126,,",
      "GPGGA,120000,6430.0,S,06315.0,W,0",
      "GPGGA,120000,6430.0,S,06315.0,W,6",
      "GPGGA,120000,6460.0,S,06315.0,W,1",
      "GPGGA,120000,9000.1,S,06315.0,W,1",
      "GPGGA,120000,6430.0,,06315.0,W,1",
      "GPGGA,120000,-6430.0,S,06315.0,W,1",
      "GPGGA,120000,6430.0,S,1e3,W,1",
      "GPGGA,250000,6430.0,S,06315.0,W,1",
      "GPGGA,120000,,,,,1",
      "GPGLL,6430.0,S,06315.0,W,120000,V",
      "GPRMC",
  };
  PolNmea nmea;
  PolFix fix;

  pol_nmea_init(&nmea);
  for (gsize i = 0; i < G_N_ELEMENTS(bodies); i++)
    hear(&nmea, bodies[i], 0);
  g_assert_cmpuint(nmea.n_sentences, ==, G_N_ELEMENTS(bodies));
  g_assert_cmpint(pol_nmea_get_fix(&nmea, 0, SECOND_US, &fix), ==, POL_FIX_NONE);
}

static void
test_framing(void)
{
  static const char header[] = "UdPbC\0\\s:A*08\\";
  g_autofree char *good = talker_wrap(GOOD);
  g_autofree char *altered = g_strdelimit(g_strdup(good), "W", 'E');
  g_autofree char *padding = g_strnfill(POL_NMEA_MAX_LINE, ' ');
  g_autofree char *bad =
      g_strconcat(altered, "$" GOOD "\n", "\\s:A*09\\", good, padding, good, "\\s:A*0\n", NULL);
  PolNmea nmea;

  pol_nmea_init(&nmea);
  pol_nmea_feed(&nmea, bad, strlen(bad), 0, NOON);
  g_assert_cmpuint(nmea.n_rejected, ==, 5);
  g_assert_cmpuint(nmea.n_sentences, ==, 0);
  pol_nmea_feed(&nmea, header, sizeof header - 1, 0, NOON);
  for (const char *c = good; *c != '\0'; c++)
    pol_nmea_feed(&nmea, c, 1, 0, NOON);
  assert_fix(&nmea, -64.5, -63.25, NOON);
}

static void
test_midnight(void)
{
  PolNmea nmea;

  pol_nmea_init(&nmea);
  hear(&nmea, "GPRMC,235959,A,0100.0,N,00100.0,E,,,311219,,", 0);
  hear(&nmea, "GPGGA,000000,0200.0,N,00100.0,E,1", 1);
  assert_fix(&nmea, 2, 1, 1577836800);
}

static void
test_lapse(void)
{
  PolNmea nmea;
  PolFix fix;

  pol_nmea_init(&nmea);
  hear(&nmea, GOOD, 0);
  hear(&nmea, "HEHDT,198.0,T", 0);
  hear(&nmea, "GPVTG,054.7,T,034.4,M,3.6,N,6.7,K,A", 4);
  g_assert_cmpint(pol_nmea_get_fix(&nmea, 4 * SECOND_US, 5 * SECOND_US, &fix), ==, POL_FIX_CURRENT);
  pol_assert_near(fix.heading_deg, 198.0, 1e-9);
  pol_assert_near(fix.course_deg, 54.7, 1e-9);
  pol_assert_near(fix.speed_mps, 1.852, 1e-9);

  /* The same fix again is no renewal. */
  hear(&nmea, GOOD, 6);
  g_assert_cmpint(pol_nmea_get_fix(&nmea, 6 * SECOND_US, 5 * SECOND_US, &fix), ==, POL_FIX_LOST);
  g_assert_true(isnan(fix.speed_mps));
  hear(&nmea, "GPGGA,120007,6430.0,S,06315.0,W,1", 7);
  g_assert_cmpint(pol_nmea_get_fix(&nmea, 7 * SECOND_US, 5 * SECOND_US, &fix), ==, POL_FIX_CURRENT);
  g_assert_true(isnan(fix.heading_deg));
}

static void
test_addresses(void)
{
  static const char *const bad[] = {"", " ", "127.0.0.1", ":", "127.0.0.1:0", "127.0.0.1:70000"};

  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(pol_receiver_new(POL_PROTOCOL_TCP, bad[i], POL_FIX_LIFE_US, &error));
    g_assert_error(error, POL_ERROR, POL_ERROR_INVALID);
  }
}

static void
test_reconnection(void)
{
  g_autofree char *address = NULL;
  g_autoptr(GSocket) server = talker_open(G_SOCKET_TYPE_STREAM, &address);
  g_autoptr(PolReceiver) receiver =
      pol_receiver_new(POL_PROTOCOL_TCP, address, SECOND_US / 2, NULL);
  g_autoptr(GSocket) first = talker_accept(server);
  g_autofree char *good = talker_wrap(GOOD);
  g_autofree char *later = talker_wrap("GPGGA,120007,6400.0,S,06300.0,W,1");
  PolFix fix;

  talker_say(first, good);
  talker_say(first, "$GPGGA,1200");
  g_socket_close(first, NULL);
  wait_until(pol_receiver_get_trouble(receiver) != NULL);
  wait_until(pol_receiver_get_fix(receiver, &fix) == POL_FIX_LOST);

  g_autoptr(GSocket) second = talker_accept(server);

  talker_say(second, later);
  wait_until(pol_receiver_get_nmea(receiver)->n_sentences == 2);
  assert_fix(pol_receiver_get_nmea(receiver), -64, -63, NOON + 7);
  g_assert_null(pol_receiver_get_trouble(receiver));
}

static void
test_gpsd(void)
{
  g_autofree char *address = NULL;
  g_autoptr(GSocket) server = talker_open(G_SOCKET_TYPE_STREAM, &address);
  g_autoptr(PolReceiver) receiver =
      pol_receiver_new(POL_PROTOCOL_GPSD, address, POL_FIX_LIFE_US, NULL);
  g_autoptr(GSocket) link = talker_accept(server);
  g_autofree char *good = talker_wrap(GOOD);
  char asked[100] = "";

  talker_say(link, "{\"class\":\"VERSION\",\"proto_major\":3}\r\n");
  wait_until(g_socket_condition_check(link, G_IO_IN) != 0);
  g_socket_receive(link, asked, sizeof asked - 1, NULL, NULL);
  g_assert_cmpstr(asked, ==, "?WATCH={\"enable\":true,\"nmea\":true};\n");
  talker_say(link, good);
  wait_until(pol_receiver_get_nmea(receiver)->n_sentences == 1);
  assert_fix(pol_receiver_get_nmea(receiver), -64.5, -63.25, NOON);
  g_assert_cmpuint(pol_receiver_get_nmea(receiver)->n_rejected, ==, 0);
}

static void
test_udp(void)
{
  g_autofree char *address = NULL, *own = NULL;
  g_autoptr(GSocket) holder = talker_open(G_SOCKET_TYPE_DATAGRAM, &address);
  g_autoptr(GSocket) sender = talker_open(G_SOCKET_TYPE_DATAGRAM, &own);
  g_autoptr(GSocketAddress) target = g_socket_get_local_address(holder, NULL);
  g_autoptr(PolReceiver) receiver =
      pol_receiver_new(POL_PROTOCOL_UDP, address, POL_FIX_LIFE_US, NULL);
  g_autofree char *unended = g_strchomp(talker_wrap(GOOD));

  /* The port is taken at first. */
  g_assert_nonnull(pol_receiver_get_trouble(receiver));
  g_socket_close(holder, NULL);
  wait_until(pol_receiver_is_linked(receiver));
  g_socket_send_to(sender, target, "", 0, NULL, NULL);
  g_socket_send_to(sender, target, unended, strlen(unended), NULL, NULL);
  wait_until(pol_receiver_get_nmea(receiver)->n_sentences == 1);
  assert_fix(pol_receiver_get_nmea(receiver), -64.5, -63.25, NOON);
}

/* From the track's date, time, degrees, minutes and hemispheres, whose figures are sent as they
 * stand. FALSE if @line is no position. */
static gboolean
replay_line(char *line, GString *stream, PolFix *sent)
{
  g_auto(GStrv) word = g_strsplit(g_strdelimit(g_strstrip(line), "/:", ' '), " ", -1);

  if (g_strv_length(word) != 12 || !g_ascii_isdigit(line[0]))
    return FALSE;

  g_autofree char *body = g_strdup_printf("GPRMC,%s%s%s,A,%s%s,%s,%s%s,%s,,,%s%s%s,,", word[3],
                                          word[4], word[5], word[6], word[7], word[8], word[9],
                                          word[10], word[11], word[2], word[1], word[0] + 2);
  g_autofree char *sentence = talker_wrap(body);
  g_autofree char *iso =
      g_strdup_printf("%s-%s-%sT%s:%s:%s", word[0], word[1], word[2], word[3], word[4], word[5]);

  g_string_append(stream, sentence);
  g_assert_true(pol_time_parse(iso, &sent->time, NULL));
  sent->position.lat_deg = g_ascii_strtod(word[6], NULL) + g_ascii_strtod(word[7], NULL) / 60;
  sent->position.lon_deg = (g_ascii_strtod(word[9], NULL) + g_ascii_strtod(word[10], NULL) / 60) *
                           (word[11][0] == 'W' ? -1 : 1);
  return TRUE;
}

static void
test_real_track(void)
{
  g_autofree char *path = pol_test_real_file("track/position_mosaic.dat");

  if (path == NULL)
    return;

  g_autofree char *address = NULL, *text = NULL;
  g_autoptr(GSocket) server = talker_open(G_SOCKET_TYPE_STREAM, &address);
  g_autoptr(PolReceiver) receiver =
      pol_receiver_new(POL_PROTOCOL_TCP, address, POL_FIX_LIFE_US, NULL);
  g_autoptr(GSocket) link = talker_accept(server);
  g_autoptr(GString) stream = g_string_new(NULL);
  const PolNmea *nmea = pol_receiver_get_nmea(receiver);
  guint n = 0;
  PolFix sent;

  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  for (char *rest = text; rest != NULL;) {
    if (!replay_line(strsep(&rest, "\n"), stream, &sent) || ++n % 100 != 0)
      continue;
    talker_say(link, stream->str);
    g_string_truncate(stream, 0);
    wait_until(nmea->n_sentences + nmea->n_rejected == n);
    assert_fix(nmea, sent.position.lat_deg, sent.position.lon_deg, sent.time);
  }
  g_assert_cmpuint(nmea->n_sentences, >, 36000);
  g_assert_cmpuint(nmea->n_rejected, ==, 0);
}

int
main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/nmea/positions", test_positions);
  g_test_add_func("/nmea/no-fix", test_no_fix);
  g_test_add_func("/nmea/framing", test_framing);
  g_test_add_func("/nmea/midnight", test_midnight);
  g_test_add_func("/nmea/lapse", test_lapse);
  g_test_add_func("/receiver/addresses", test_addresses);
  g_test_add_func("/receiver/reconnection", test_reconnection);
  g_test_add_func("/receiver/gpsd", test_gpsd);
  g_test_add_func("/receiver/udp", test_udp);
  g_test_add_func("/receiver/real-track", test_real_track);
  return g_test_run();
}
